"""Reading rasters along a section, a station or a strip to each of the `lanes`.

The steps pass their results on in the rows of one table, ``work``, with a column for each station and some to spare.
"""

from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.stability.arrays import Floats
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, any_lane, get, multiply_add, prefetch, put, take, where

Singles = NDArray[np.float32]

# For each station: the cell above and to the left of it, and how far it lies from that; its value, and the rest.
TOP, LEFT, DOWN, ACROSS, VALUE, REST = range(6)
# For each strip: its cell and its kind of column, and the layers above its first. Then the depth of the ground, which
# is 0, and that of each layer's base at the strip's start and end.
ROW, COL, KIND, FIRST_LAYER, ZERO, DEPTHS = range(6, 12)
ON_CENTRE = 1e-6  # cells
AHEAD = 2 * LANES  # stations
ONE = np.uintp(1)  # unsigned indices spare numba its tests for negative ones


def new_work(strips: int, layers: int) -> Singles:
    return np.zeros((DEPTHS + 2 * layers, strips + 2 + LANES + AHEAD), np.float32)


@kernel
def locate(work: Singles, rows: Floats, cols: Floats, count: int, first_row: int, first_col: int) -> None:
    """Find some places in a window that begins at this cell."""
    for places, first, whole, part in (
        (rows, first_row, work[TOP], work[DOWN]),
        (cols, first_col, work[LEFT], work[ACROSS]),
    ):
        for k in range(np.uintp(count)):
            cell = np.floor(places[k] + ON_CENTRE)
            whole[k], part[k] = cell - first, places[k] - cell if places[k] - cell > ON_CENTRE else 0.0


@inlined
def _look_ahead(work: Singles, array: NDArray[Any], k: int, more: tuple[int, ...]) -> None:
    """Ask for the cells of later stations. A `take` would wait for each in turn."""
    for station in range(np.uintp(k + AHEAD), np.uintp(k + AHEAD + LANES)):
        r, c = int(work[TOP, station]), int(work[LEFT, station])
        prefetch(array, (r, c, *more))
        prefetch(array, (r + 1, c, *more))


@inlined
def _is_inside(shape: tuple[int, ...], r: Number, c: Number) -> Number:
    return (r >= 0) & (c >= 0) & (r < shape[0]) & (c < shape[1])


@kernel
def sample(work: Singles, raster: Singles, out: Floats) -> None:
    """Bilinear interpolation between cell centres, at the places just located; NaN beside a cell with no value."""
    for k in range(0, len(out), LANES):
        _look_ahead(work, raster, k, ())
        r, c, down, across = get(work, (TOP, k)), get(work, (LEFT, k)), get(work, (DOWN, k)), get(work, (ACROSS, k))
        r1, c1 = r + where(down > 0, 1.0, 0.0), c + where(across > 0, 1.0, 0.0)
        inside = _is_inside(raster.shape, r, c) & _is_inside(raster.shape, r1, c1)
        r, c, r1, c1 = where(inside, r, 0.0), where(inside, c, 0.0), where(inside, r1, 0.0), where(inside, c1, 0.0)
        corner, below = take(raster, (r, c)), take(raster, (r1, c))
        upper = across * (take(raster, (r, c1)) - corner)  # from the corner, which keeps the digits of a high level
        lower = multiply_add(across, take(raster, (r1, c1)) - below, below - corner)
        put(work, (VALUE, k), where(inside, corner, np.nan), True)
        put(work, (REST, k), multiply_add(down, lower - upper, upper), True)
    values, rests = work[VALUE], work[REST]
    for k in range(np.uintp(len(out))):
        out[k] = np.float64(values[k]) + rests[k]


@inlined
def _kind_at(column: NDArray[np.int32], r: Number, c: Number) -> Number:
    inside = _is_inside(column.shape, r, c)
    return where(inside, take(column, (where(inside, r, 0.0), where(inside, c, 0.0))), -1.0)


@kernel
def find_columns(
    work: Singles,
    column: NDArray[np.int32],
    rows: Floats,
    cols: Floats,
    sampled: Floats,
    strips: int,
    first: tuple[int, int],
) -> None:
    """Each strip's cell and kind of column, which is -1 if the ground or the water that was ``sampled`` has no value.

    The kinds are kept one place to the right, so that the first has one before it.
    """
    for places, origin, cells in ((rows, first[0], work[ROW]), (cols, first[1], work[COL])):
        for k in range(np.uintp(strips)):
            cells[k] = np.floor(0.5 * (places[k] + places[k + ONE]) + (0.5 + ON_CENTRE)) - origin
    total, ground, water = work[VALUE], sampled[0], sampled[1]
    for k in range(np.uintp(strips)):
        total[k] = ground[k] + ground[k + ONE] + water[k] + water[k + ONE]
    work[KIND, 0] = -1
    for start in range(0, strips, LANES):
        _look_ahead(work, column, start, ())
        r, c = get(work, (ROW, start)), get(work, (COL, start))
        kind = where(get(work, (VALUE, start)) < inf, _kind_at(column, r, c), -1.0)
        put(work, (KIND, start + 1), kind, True)
        put(work, (ROW, start), 0.0, kind < 0)
        put(work, (COL, start), 0.0, kind < 0)


@inlined
def _corner(
    column: NDArray[np.int32], r: Number, c: Number, weight: Number, own: tuple[Number, ...]
) -> tuple[Number, ...]:
    """A cell and its weight, if it has the same kind of column as the strip's ``own`` cell; else that, with none."""
    counts = (_kind_at(column, r, c) == own[2]) & (own[2] >= 0)
    return where(counts, r, own[0]), where(counts, c, own[1]), where(counts, weight, 0.0)


@kernel
def _interpolate_depths(work: Singles, column: NDArray[np.int32], depths: Singles, k: int, side: int) -> None:
    """At the start (0) or the end (1) of some strips, among the cells around it that have the strip's own column.

    Interpolating from the strip's own cell keeps a constant thickness exactly constant.
    """
    own, at = (get(work, (ROW, k)), get(work, (COL, k)), get(work, (KIND, k + 1))), k + side
    r, c, down, across = get(work, (TOP, at)), get(work, (LEFT, at)), get(work, (DOWN, at)), get(work, (ACROSS, at))
    corners = (
        _corner(column, r, c, (1 - down) * (1 - across), own),
        _corner(column, r, c + 1, (1 - down) * across, own),
        _corner(column, r + 1, c, down * (1 - across), own),
        _corner(column, r + 1, c + 1, down * across, own),
    )
    per_weight, above = 1 / (1e-12 + corners[0][2] + corners[1][2] + corners[2][2] + corners[3][2]), 0 * down
    for layer in range(depths.shape[2]):
        depth, change = take(depths, (own[0], own[1], layer)), 0 * down
        for row, col, weight in corners:
            change = multiply_add(weight, take(depths, (row, col, layer)) - depth, change)
        above = max(multiply_add(change, per_weight, depth), above)
        put(work, (DEPTHS + 2 * layer + side, at), above, True)


@kernel
def find_depths(work: Singles, column: NDArray[np.int32], depths: Singles, is_uniform: bool, strips: int) -> None:
    """The depth of each base, from ``depths`` by cell, at the ends of each strip. Those at its end are one place on."""
    for k in range(0, strips, LANES):
        r, c, kind = get(work, (ROW, k)), get(work, (COL, k)), get(work, (KIND, k + 1))
        continues, first_layer = kind == get(work, (KIND, k)), 0 * r  # it starts where the last strip ended
        begins = any_lane(where(continues, -1.0, kind) >= 0)
        if not is_uniform and any_lane(kind >= 0):
            _look_ahead(work, depths, k, (0,))
            _interpolate_depths(work, column, depths, k, 1)
            if begins:
                _interpolate_depths(work, column, depths, k, 0)
        for layer in range(depths.shape[2]):
            starts, ends = DEPTHS + 2 * layer, DEPTHS + 2 * layer + 1
            if is_uniform:
                put(work, (ends, k + 1), take(depths, (r, c, layer)) if begins else work[ends, k], True)
                put(work, (starts, k), get(work, (ends, k + 1)), True)
            else:
                put(work, (starts, k), get(work, (ends, k)), continues)
            is_absent = (get(work, (starts, k)) <= 0) & (get(work, (ends, k + 1)) <= 0)
            first_layer += where(is_absent, 1.0, 0.0)
        put(work, (FIRST_LAYER, k), first_layer, True)
