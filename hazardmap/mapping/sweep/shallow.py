"""The infinite slope: under thin soil, and wherever no trial surface fits."""

from math import atan2, ceil, degrees, floor, hypot, inf, isnan, sqrt
from typing import NamedTuple

import numpy as np

from hazardmap.mapping.sweep.bars import bars_on_plane, patterns_end
from hazardmap.mapping.sweep.canvas import ANY, SHALLOW, Canvas, compact, place_of
from hazardmap.mapping.sweep.reliability import move_material, point_weight, reliability_index
from hazardmap.mapping.sweep.settings import CAPS, FS, KY, SweepSettings
from hazardmap.mapping.sweep.split import BySheet
from hazardmap.mapping.sweep.terrain import Line, Singles, Terrain, column_at, local, vary_materials
from hazardmap.results import Flag, Mechanism
from hazardmap.stability.arrays import WATER_WEIGHT, Profile
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.methods import infinite_slope
from hazardmap.stability.physics import anchor_holds, drained, layer_weight, pore_pressure
from hazardmap.stability.strength import added_cohesion, rock_tangent, shear_strength, strength_line

MIN_SLOPE_LENGTH = 30.0  # metres of slope, below which trial slides cannot be trusted to find the worst
GENTLE_SLOPE = 0.09  # a slope of 5°
TREAD_LENGTH = 12.0  # m, over which rounding to whole metres leaves a slope within about 3°
MIN_THICKNESS = 0.01  # a layer thinner than this is absent

TRANSLATIONAL, NO_TRIAL, EDGE = int(Mechanism.TRANSLATIONAL), int(Flag.NO_TRIAL), int(Flag.EDGE)


class Plane(NamedTuple):
    """A slip plane parallel to the ground, under one cell."""

    r: int
    c: int
    tan_slope: float
    depth: float


@inlined
def _height(elevation: Singles, r: int, c: int) -> float:
    inside = 0 <= r < elevation.shape[0] and 0 <= c < elevation.shape[1]
    return np.float64(elevation[r, c]) if inside else np.nan


@inlined
def _rise(before: float, here: float, after: float) -> float:
    if isnan(before) or isnan(after):
        return after - here if isnan(before) else here - before
    return 0.5 * (after - before)


@kernel
def gradient_at(terrain: Terrain, r: int, c: int) -> tuple[float, float]:
    """The ground's rise per metre down a column and along a row, one-sided beside a hole; NaN if unknown."""
    z, here = terrain.elevation, _height(terrain.elevation, r, c)
    south = _rise(_height(z, r - 1, c), here, _height(z, r + 1, c))
    east = _rise(_height(z, r, c - 1), here, _height(z, r, c + 1))
    return south / terrain.cell_size, east / terrain.cell_size


@kernel
def plane_gradient(terrain: Terrain, r: int, c: int) -> tuple[float, float]:
    """As `gradient_at`. A DEM in whole metres has level treads, so there the slope over `TREAD_LENGTH` may count."""
    z, cells = terrain.elevation, min(ceil(0.5 * TREAD_LENGTH / terrain.cell_size), 12)
    south, east = gradient_at(terrain, r, c)
    here, whole = _height(z, r, c), True
    for k in range(-cells, cells + 1):
        whole = whole and not (_height(z, r + k, c) % 1 > 0 or _height(z, r, c + k) % 1 > 0)
    if not whole:
        return south, east
    down = _rise(_height(z, r - cells, c), here, _height(z, r + cells, c)) / (cells * terrain.cell_size)
    along = _rise(_height(z, r, c - cells), here, _height(z, r, c + cells)) / (cells * terrain.cell_size)
    return (down, along) if hypot(down, along) > hypot(south, east) else (south, east)


@kernel
def cut_column(terrain: Terrain, line: Line, r: int, c: int, south: float, east: float) -> None:
    """Give a line of one strip the materials of a cell, as they are on a section that runs up this gradient."""
    for layer in range(len(terrain.depth)):
        line.profile.material[0, layer] = terrain.columns[terrain.column[r, c], layer]
    if terrain.variation.slots:
        vary_materials(terrain, line, 0, r, c, east if east or south else 1.0, -south)


@kernel
def _modelled_line(
    terrain: Terrain, profile: Profile, plane: Plane, index: int, normal: float, suction: float
) -> tuple[float, float]:
    """c and tan φ on a plane that lies in this material, under an effective normal stress."""
    material, top = profile.materials[index], 0.0
    for layer in range(len(terrain.depth)):
        if profile.material[0, layer] == index and terrain.depth[layer, plane.r, plane.c] > top:
            break
        top = np.float64(terrain.depth[layer, plane.r, plane.c])
    cohesion, tan_phi, rock = strength_line(material, normal, plane.tan_slope, 1.0, -plane.depth, -top)
    of_rock, tan_of_rock = rock_tangent(material, normal, 4) if rock > 0 else (0.0, 0.0)
    return cohesion + rock * of_rock + added_cohesion(material, plane.depth, 0.0, suction), tan_phi + rock * tan_of_rock


@kernel
def _strength_and_stress(terrain: Terrain, profile: Profile, plane: Plane, kh: float, kv: float) -> tuple[float, float]:
    """On the plane, with seepage parallel to the slope. ``profile`` holds the cell's column.

    Water above the ground counts as water at it. If it flows, the soil seeps just so; if it is still, it may fall.
    """
    r, c, tan_slope, depth = plane
    table = max(local(terrain.water_depth, inf, r, c), 0.0)
    head, stress, top, index, ru = max(depth - table, 0.0), 0.0, 0.0, 0, 0.0
    for layer in range(len(terrain.depth)):
        base = min(np.float64(terrain.depth[layer, r, c]), depth)
        if base > top:
            index = profile.material[0, layer]
            ru = max(profile.materials[index].ru, local(terrain.ru, 0.0, r, c))
            stress += layer_weight(profile.materials[index], ru, depth - top, depth - base, head)[0]
            top = base
    material, water_weight = profile.materials[index], WATER_WEIGHT / (1 + tan_slope**2)
    pore = pore_pressure(ru, stress, head, water_weight)
    pore = drained(pore, depth, local(terrain.drain_depth, 0.0, r, c), water_weight)
    is_anchored = anchor_holds(local(terrain.anchor_length, 0.0, r, c), depth, tan_slope, tan_slope)
    normal, shear = infinite_slope(stress, local(terrain.surcharge, 0.0, r, c), tan_slope, kh, kv)
    normal += local(terrain.mesh_pressure, 0.0, r, c) * is_anchored - pore
    along = across = 0.0
    first = int(local(terrain.pattern, 0.0, r, c)) - 1
    for pattern in terrain.patterns[first : patterns_end(terrain, first)]:
        up, down = bars_on_plane(pattern, tan_slope, depth)
        if pattern.passive:
            along, across = along + up, across + down
        else:
            normal, shear = normal + down, shear - up
    normal, cohesion, tan_phi = max(normal, 0.0), material.cohesion, material.tan_phi
    if material.is_modelled:
        suction = water_weight * (table - depth) if table < inf and ru == 0 else 0.0
        cohesion, tan_phi = _modelled_line(terrain, profile, plane, index, normal, suction)
    strength = shear_strength(cohesion, tan_phi, normal) + along
    if across > 0 and shear > 0:  # F shear = strength + across tan φ / F
        strength = 0.5 * (strength + sqrt(strength * strength + 4 * shear * across * tan_phi))
    return strength, shear


@kernel
def plane_fs(terrain: Terrain, profile: Profile, plane: Plane, kh: float) -> tuple[float, float]:
    """The lower FS with kv up and down, and that kv."""
    size = local(terrain.kv_raster, terrain.kv, plane.r, plane.c)
    lowest, governing = inf, size
    for kv in (size, -size):
        strength, shear = _strength_and_stress(terrain, profile, plane, kh, kv)
        if shear > 0 and strength / shear < lowest:
            lowest, governing = strength / shear, kv
    return lowest, governing


@kernel
def _plane_value(terrain: Terrain, line: Line, plane: Plane, settings: SweepSettings) -> float:
    profile = line.profile
    if settings.quantity == KY:
        stands, fails = 0.0, CAPS[KY]
        if plane_fs(terrain, profile, plane, 0.0)[0] <= 1:
            return 0.0
        for _ in range(20):
            kh = 0.5 * (stands + fails)
            stands, fails = (kh, fails) if plane_fs(terrain, profile, plane, kh)[0] > 1 else (stands, kh)
        return fails
    kh = local(terrain.kh_raster, terrain.kh, plane.r, plane.c)
    central = plane_fs(terrain, profile, plane, kh)[0]
    if settings.quantity == FS or central == inf:
        return central
    mean, variance, column = central, 0.0, terrain.columns[terrain.column[plane.r, plane.c]]
    for layer in range(len(column)):
        index, first, second, repeated = column[layer], 0.0, 0.0, False
        for above in range(layer):
            repeated |= column[above] == index
        for point in range(0 if repeated else 8):
            weight = point_weight(line.means[index], settings.correlations, point)
            if weight != 0:
                move_material(profile, line.means, 0, 0, index, point)
                change = plane_fs(terrain, profile, plane, kh)[0] - central
                first, second = first + weight * change, second + weight * change * change
        move_material(profile, line.means, 0, 0, index, -1)
        mean, variance = mean + first, variance + max(second - first * first, 0.0)
    return reliability_index(mean, variance, settings.lognormal)


@inlined
def _depth_beside(terrain: Terrain, layer: int, r: int, c: int, own: int) -> float:
    return np.float64(terrain.depth[layer, r, c]) if column_at(terrain, r, c) == own else np.nan


@kernel
def _is_mantle(
    terrain: Terrain, layer: int, r: int, c: int, south: float, east: float, settings: SweepSettings
) -> bool:
    """Whether a layer's base is shallow and follows the slope.

    A level stratum is thin too where it crops out, but nothing slides on its base parallel to the ground.
    """
    depth, own = np.float64(terrain.depth[layer, r, c]), terrain.column[r, c]
    if depth > settings.shallow_depth + 1e-5 or (layer > 0 and depth == terrain.depth[layer - 1, r, c]):
        return False
    down = _rise(_depth_beside(terrain, layer, r - 1, c, own), depth, _depth_beside(terrain, layer, r + 1, c, own))
    along = _rise(_depth_beside(terrain, layer, r, c - 1, own), depth, _depth_beside(terrain, layer, r, c + 1, own))
    deepening = (0.0 if isnan(down) else down * south) + (0.0 if isnan(along) else along * east)
    return deepening / terrain.cell_size <= 0.5 * (south * south + east * east)


@kernel
def _is_cut_short(terrain: Terrain, r: int, c: int, d_row: float, d_col: float, settings: SweepSettings) -> bool:
    """Whether the data ends on a slope, and leaves too little of it along the fall line for its worst slide."""
    needed = ceil(min(max(MIN_SLOPE_LENGTH, 3 * terrain.cell_size), 0.5 * settings.max_length) / terrain.cell_size)
    cells, is_cut_short, meets_edge = 1, False, False
    for k in range(1 - needed, needed):
        meets_edge |= column_at(terrain, r + floor(k * d_row + 0.5), c + floor(k * d_col + 0.5)) < 0
    if not meets_edge:
        return False
    for sign in (1, -1):
        for k in range(1, needed):
            i, j = r + floor(sign * k * d_row + 0.5), c + floor(sign * k * d_col + 0.5)
            if column_at(terrain, i, j) < 0:
                is_cut_short = True
                break
            south, east = gradient_at(terrain, i, j)
            if south * d_row + east * d_col < GENTLE_SLOPE:
                break  # the slope's own top or foot
            cells += 1
            if cells >= needed:
                return False
    return is_cut_short


@kernel
def _fallback_depth(terrain: Terrain, r: int, c: int, settings: SweepSettings) -> float:
    """The depth at which an infinite slope is about as weak as the hillside's worst circle: an eighth of its height.

    The height is known only where the DEM shows gentle ground at the slope's top or foot.
    """
    deepest = min(max(settings.shallow_depth, 5.0, settings.min_depth), settings.max_depth)
    stride = max(int(0.5 * settings.max_length / terrain.cell_size / 10), 1)
    count = min(10, int(0.5 * settings.max_length / terrain.cell_size))
    low, high, levels_off = inf, -inf, False
    for i in range(r - count * stride, r + count * stride + 1, stride):
        for j in range(c - count * stride, c + count * stride + 1, stride):
            z = _height(terrain.elevation, i, j)
            if not isnan(z):
                low, high = min(low, z), max(high, z)
                levels_off |= hypot(*gradient_at(terrain, i, j)) < GENTLE_SLOPE
    return min(max((high - low) / 8, settings.min_depth, 0.5), deepest) if levels_off else deepest


@kernel
def _lower_to_plane(
    canvas: Canvas, sheet: int, terrain: Terrain, plane: Plane, value: float, south: float, east: float, flags: int
) -> None:
    row, col = plane.r + terrain.row, plane.c + terrain.col
    place = place_of(sheet, row - canvas.row, col - canvas.col)
    if np.float32(value) < canvas.value[place]:
        canvas.slide[place] = -1
        if canvas.used[0] == len(canvas.slides):
            compact(canvas)
        painted = canvas.slides[canvas.used[0]]
        painted.depth, painted.length = plane.depth, terrain.cell_size
        painted.floor, painted.start, painted.end = 0, row, col
        painted.rise, painted.cohesive = 0.0, flags > 0
        painted.azimuth = degrees(atan2(-east, south)) % 360
        painted.mechanism, painted.flags = TRANSLATIONAL, flags
        canvas.value[place], canvas.slide[place] = value, canvas.used[0]
        canvas.used[0] += 1


@kernel
def add_planes(canvas: Canvas, terrain: Terrain, line: Line, by_sheet: BySheet, untried: float) -> None:
    """Lower each cell to the infinite slope where that applies. A cell whose slope is unknown becomes NaN.

    ``line`` is working space, of one strip, and ``untried`` the threshold of a cell that no slide reached.
    """
    settings = by_sheet[ANY]
    sheets = range(ANY, SHALLOW - 1 if settings.splits else ANY - 1, SHALLOW - ANY)
    for i in range(canvas.rows):
        for j in range(canvas.cols):
            if isnan(canvas.value[place_of(ANY, i, j)]):
                continue
            r, c = i + canvas.row - terrain.row, j + canvas.col - terrain.col
            south, east = plane_gradient(terrain, r, c)
            slope = hypot(south, east)
            if isnan(slope):
                canvas.value[place_of(ANY, i, j)], canvas.slide[place_of(ANY, i, j)] = np.nan, -1
                continue
            for layer in range(len(terrain.depth)):
                plane = Plane(r, c, slope, np.float64(terrain.depth[layer, r, c]))
                if plane.depth >= MIN_THICKNESS and _is_mantle(terrain, layer, r, c, south, east, settings):
                    cut_column(terrain, line, r, c, south, east)
                    value = _plane_value(terrain, line, plane, settings)
                    for sheet in sheets:
                        _lower_to_plane(canvas, sheet, terrain, plane, value, south, east, 0)
            if not slope > GENTLE_SLOPE:
                continue
            # A plane stands in for the trials, but not for shallow circles that the project has ruled out.
            cut_short = _is_cut_short(terrain, r, c, south / slope, east / slope, settings)
            for sheet in sheets:
                is_sought = sheet == ANY or settings.min_depth < settings.shallow_depth
                if cut_short or (is_sought and canvas.score_threshold[place_of(sheet, i, j)] >= untried):
                    depth = min(_fallback_depth(terrain, r, c, settings), np.float64(terrain.depth[-1, r, c]))
                    plane = Plane(r, c, slope, min(depth, by_sheet[sheet].deepest))
                    if plane.depth >= MIN_THICKNESS:
                        cut_column(terrain, line, r, c, south, east)
                        value = _plane_value(terrain, line, plane, settings)
                        _lower_to_plane(canvas, sheet, terrain, plane, value, south, east, NO_TRIAL + EDGE * cut_short)
