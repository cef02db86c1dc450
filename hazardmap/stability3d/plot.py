"""Sampling the ground at the points of a plot."""

from math import cos, floor, sin
from typing import NamedTuple

from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, any_lane, lane_bits, load, store, take, take_pair, where
from hazardmap.stability3d.arrays import ACROSS, ALL_FIELDS, ALONG, FAR_BELOW, PLAIN, ROW, Frame, Ground, Plot, Singles


class Places(NamedTuple):
    """The cell above and to the left of each place, in the window, and how far past its centre the place is."""

    row: Number
    col: Number
    down: Number
    across: Number


@inlined
def places_at(ground: Ground, frame: Frame, u: Number, v: Number) -> Places:
    """Places off the window are moved to its rim."""
    north, east = cos(frame.azimuth) / ground.cell_size, sin(frame.azimuth) / ground.cell_size
    row0, col0 = floor(frame.row), floor(frame.col)
    row, col = (frame.row - row0) + u * north - v * east, (frame.col - col0) - u * east - v * north
    top, left = floor(row), floor(col)
    height, width = ground.elevation.shape
    r, c = top + (row0 - ground.row), left + (col0 - ground.col)
    return Places(min(max(r, 0.0), height - 2), min(max(c, 0.0), width - 2), row - top, col - left)


@inlined
def interpolate(raster: Singles, at: Places) -> Number:
    """Bilinear, between the centres of cells."""
    (upper, upper_right), (lower, lower_right) = (
        take_pair(raster, at.row, at.col),
        take_pair(raster, at.row + 1, at.col),
    )
    upper, lower = upper + at.across * (upper_right - upper), lower + at.across * (lower_right - lower)
    return upper + at.down * (lower - upper)


@inlined
def nearest(raster: Singles, at: Places) -> Number:
    return take(raster, (floor(at.down + 0.5) + at.row, floor(at.across + 0.5) + at.col))


@kernel
def _set_materials(ground: Ground, plot: Plot, layer: int, point: int, at: Places) -> None:
    sole, fields, first = ground.sole_material[layer], plot.fields[layer], point * ALL_FIELDS
    index = nearest(ground.material[layer], at) if sole < 0 else 0 * at.row + sole
    if any_lane(abs(index - load(plot.source[layer], point)) > 0):  # else they are still there from the last plot
        store(plot.source[layer], point, index)
        for field in range(ALL_FIELDS if ground.is_modelled else PLAIN):
            store(fields, first + field * LANES, take(ground.materials, (index, 0 * index + field)))
    for raster in range(len(ground.target)):
        is_its, start = index == ground.target[raster, 0], first + ground.target[raster, 1] * LANES
        if any_lane(is_its):
            store(fields, start, where(is_its, nearest(ground.values[raster], at), load(fields, start)))


@inlined
def _step(before: Number, here: Number, after: Number) -> Number:
    """The change from one point to the next; one-sided beside a point that is unknown."""
    back, on = here - before, after - here
    step = where(back == back, where(on == on, 0.5 * (back + on), back), on)
    return where(step == step, step, 0.0)


@kernel
def _set_line(plot: Plot, line: int, slopes: bool) -> None:
    grid, z = plot.grid[0], plot.sampled[line]
    for j in range(grid.rows):
        for i in range(0, grid.points, LANES):
            point = ROW * (j + 1) + i
            here = load(z, point)
            store(plot.level[line], point, where(here == here, here, 0.0))
            if not slopes:
                continue
            store(plot.rise[line], point, _step(load(z, point - 1), here, load(z, point + 1)))
            store(plot.tilt[line], point, _step(load(z, point - ROW), here, load(z, point + ROW)))


@kernel
def lay_plot(ground: Ground, plot: Plot, frame: Frame, is_whole: bool) -> None:
    """Sample the terrain. Unless the plot ``is_whole``, only the ground's own level is sampled."""
    grid, layers = plot.grid[0], len(ground.depth)
    grid.points, grid.rows = ALONG * frame.detail + 1, ACROSS * frame.detail + 1
    grid.u0, grid.du = frame.u0, (frame.u1 - frame.u0) / (grid.points - 1)
    grid.v0, grid.dv = frame.v0, (frame.v1 - frame.v0) / (grid.rows - 1)
    for j in range(grid.rows):
        known = 0
        for i in range(0, grid.points, LANES):
            point = ROW * (j + 1) + i
            at = places_at(ground, frame, grid.u0 + grid.du * load(plot.number, i), grid.v0 + grid.dv * j)
            level = interpolate(ground.elevation, at) - grid.datum
            known |= lane_bits((level == level) & (load(plot.number, i) < grid.points)) << i
            store(plot.sampled[0], point, level)
            if not is_whole:
                continue
            for layer in range(layers):
                is_bottomless = layer == layers - 1 and not ground.has_bottom
                depth = 0 * at.row + FAR_BELOW if is_bottomless else interpolate(ground.depth[layer], at)
                store(plot.sampled[layer + 1], point, level - depth)
                _set_materials(ground, plot, layer, point, at)
            if ground.water_depth.size:
                store(plot.sampled[layers + 1], point, level - interpolate(ground.water_depth, at))
            if ground.ru.size:
                store(plot.loads[0], point, nearest(ground.ru, at))
            if ground.surcharge.size:
                store(plot.loads[1], point, nearest(ground.surcharge, at))
        grid.known[j] = known
    for line in range(layers + 1 + (ground.water_depth.size > 0) if is_whole else 0):
        _set_line(plot, line, line != layers or ground.has_bottom)
