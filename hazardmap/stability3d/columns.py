"""The weight, water, strength and loads of each column.

A column at the rim, or one whose base crosses a contact, is clipped. Its base has a part in each layer and a part on
the floor, and each part is a column of its own, taken at its own centroid.
"""

from math import inf, sqrt
from typing import NamedTuple

from hazardmap.stability.arrays import Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, any_lane, lane_truths, lanes, load, where
from hazardmap.stability.physics import layer_weight, pore_pressure
from hazardmap.stability.strength import FIRST_Q, added_cohesion, soil_cohesion
from hazardmap.stability3d.arrays import FAR_BELOW, ROW, Ground, Plot, Shape
from hazardmap.stability3d.mass import clearance, depth_of_surface, with_rim

LEAST_SHARE = 1e-3


class Part(NamedTuple):
    """A share of each column's plan, and its centroid's distance from the column's point, in columns."""

    share: Number
    along: Number
    across: Number


@inlined
def _above_surface(plot: Plot, shape: Shape, line: int, point: int, u: Number, v: float, most: Number) -> Part:
    """Where a line of the plot is above the ellipsoid. Within a column, the edge of that is taken as straight."""
    grid, level = plot.grid[0], load(plot.level[line], point)
    steepening = max(shape.z - level, 0.0) * (2 / shape.vertical**2)
    along = steepening * load(plot.rise[line], point) - (u - shape.u) * (2 * grid.du / shape.along**2)
    across = steepening * load(plot.tilt[line], point) - 2 * v * grid.dv / shape.across**2
    per_column = 1 / sqrt(along * along + across * across + 1e-20)
    share = min(max(0.5 + clearance(shape, u, v, level) * per_column, 0.0), most)
    inward = 0.5 * (1 - share) * per_column
    return Part(share, inward * along, inward * across)


@inlined
def _between(outer: Part, inner: Part) -> Part:
    share = outer.share - inner.share
    per_share = 1 / max(share, LEAST_SHARE)
    along = (outer.share * outer.along - inner.share * inner.along) * per_share
    across = (outer.share * outer.across - inner.share * inner.across) * per_share
    return Part(share, min(max(along, -0.5), 0.5), min(max(across, -0.5), 0.5))


@inlined
def _level_in(plot: Plot, line: int, point: int, part: Part) -> Number:
    level = load(plot.level[line], point)
    return level + part.along * load(plot.rise[line], point) + part.across * load(plot.tilt[line], point)


@inlined
def _on_ellipsoid(grid: Record, shape: Shape, u: Number, v: Number, share: Number) -> tuple[Number, ...]:
    """A base's level, its depth below the axis, and its mean gradients along and across.

    Near a steep rim the mean is well above the gradient at the middle, so it is taken from the part's two sides.
    So is the depth: Bishop's method multiplies the two, and a sphere's must give the distance from the axis.
    """
    below = depth_of_surface(shape, u, v)
    along, across = (u - shape.u) * (shape.vertical / shape.along) ** 2, v * (shape.vertical / shape.across) ** 2
    change = min(share * sqrt(along * along * grid.du**2 + across * across * grid.dv**2), below * below)
    per_depth = 2 / (sqrt(below * below + change) + sqrt(max(below * below - change, 0.0)))
    return shape.z - below, 1 / per_depth, along * per_depth, across * per_depth


@kernel
def _model_strength(
    plot: Plot, column: Record, layer: int, point: int, part: Part, base: Number, suction: Number
) -> None:
    """Give a column the strength of a material that needs more than Mohr-Coulomb; a rock mass is only noted."""
    grid, material, out = plot.grid[0], lanes(plot.material[layer, point // LANES]), lanes(column)
    top = _level_in(plot, layer, point, part)
    for above in range(layer - 1, -1, -1):  # a lens does not start a material anew
        is_same = load(plot.source[above], point) == load(plot.source[layer], point)
        top = where(is_same, _level_in(plot, above, point, part), top)
    cohesion = soil_cohesion(material, out.tan_alpha, base + grid.datum, top + grid.datum)
    deepening = load(plot.rise[0], point) - out.tan_alpha * grid.du
    is_rock = material.ucs > 0
    out.cohesion = where(is_rock, 0.0, cohesion) + added_cohesion(material, out.height, deepening, suction)
    out.ucs, out.q = material.ucs, 0 * base + FIRST_Q
    out.mb, out.s, out.a, out.rock_factor = material.mb, material.s, material.a, material.rock_factor
    out.soil_cohesion = out.cohesion


@inlined
def _add_column(
    ground: Ground,
    plot: Plot,
    shape: Shape,
    water_weight: float,
    layer: int,
    on_floor: bool,
    point: int,
    u: Number,
    v: float,
    part: Part,
) -> None:
    """Add the columns of one part, whose base is in a layer or along its foot."""
    grid, water = plot.grid[0], len(ground.depth) + 1
    column = plot.columns[grid.columns]
    grid.columns += 1
    out, u_at, v_at = lanes(column), u + part.along * grid.du, v + part.across * grid.dv
    if on_floor:
        base = _level_in(plot, layer + 1, point, part)
        arm, tan_alpha = shape.z - base, load(plot.rise[layer + 1], point) * (1 / grid.du)
        tan_across = load(plot.tilt[layer + 1], point) * (1 / grid.dv)
    else:
        base, arm, tan_alpha, tan_across = _on_ellipsoid(grid, shape, u_at, v_at, part.share)
    area, level = (
        where(part.share > LEAST_SHARE, part.share * (grid.du * grid.dv), 0.0),
        _level_in(plot, 0, point, part),
    )
    height = max(level - base, 0.0)
    table = _level_in(plot, water, point, part) - base if ground.water_depth.size else 0 * base - FAR_BELOW
    top, head = height, max(table, 0.0)
    overburden = moment = ru = 0.0
    for above in range(layer + 1):
        material = lanes(plot.material[above, point // LANES])
        bottom = min(max(_level_in(plot, above + 1, point, part) - base, 0.0), top) if above < layer else 0 * top
        ru = max(material.ru, load(plot.loads[0], point))
        stress, twice_moment = layer_weight(material, ru, top, bottom, head)
        overburden, moment, top = overburden + stress, moment + twice_moment, bottom
    out.area, out.height, out.arm, out.lever = area, height, arm, u_at - shape.u
    out.tan_alpha, out.sec_alpha = tan_alpha, sqrt(1 + tan_alpha * tan_alpha)
    out.sec_dip = sqrt(1 + tan_alpha * tan_alpha + tan_across * tan_across)
    out.weight, out.weight_moment = overburden * area, 0.5 * moment * area
    pond = max(head - height, 0.0) * (water_weight * area)
    out.load_down = pond + load(plot.loads[1], point) * area
    out.load_out = -pond * load(plot.rise[0], point) * (1 / grid.du)
    out.pore_pressure = pore_pressure(ru, overburden, head, water_weight)
    material = lanes(plot.material[layer, point // LANES])
    out.cohesion, out.tan_phi = material.cohesion, material.tan_phi
    if ground.is_modelled:
        suction = where((table > -0.5 * FAR_BELOW) & (ru == 0), -water_weight * table, 0.0)
        _model_strength(plot, column, layer, point, part, base, suction)


@kernel
def cut_columns(ground: Ground, plot: Plot, shape: Shape, water_weight: float) -> None:
    """Fill the plot's columns, for the mass that `find_mass` has found."""
    grid = plot.grid[0]
    grid.columns, interior = 0, (1 << grid.points - 1) - 2
    for j in range(1, grid.rows - 1):
        bits, v = with_rim(grid, j) & grid.known[j] & interior, grid.v0 + grid.dv * j
        for i in range(0, grid.points, LANES):
            point, u = ROW * (j + 1) + i, grid.u0 + grid.du * load(plot.number, i)
            counts = lane_truths(bits >> i) & (load(plot.clearance, point) > -inf)
            if not any_lane(counts):
                continue
            outer = _above_surface(plot, shape, 0, point, u, v, where(counts, 1.0, 0 * u))
            for layer in range(shape.floor + 2):
                on_floor, part = layer > shape.floor, outer
                if not on_floor and (layer < len(ground.depth) - 1 or ground.has_bottom):
                    outer = _above_surface(plot, shape, layer + 1, point, u, v, outer.share)
                    part = _between(part, outer)
                elif not on_floor:
                    outer = Part(0 * u, u, u)
                if any_lane(part.share > LEAST_SHARE):
                    _add_column(ground, plot, shape, water_weight, min(layer, shape.floor), on_floor, point, u, v, part)
                if not any_lane(outer.share > LEAST_SHARE):
                    break
