"""Filling the closed hollows of a DEM, and finding the way across its flats.

Both give what the priority flood of Wang and Liu (2006) gives on the whole DEM, with ties broken as in pyflwdir.
Water leaves at the *rim*: the cells beside the edge of the raster, or beside one without elevation.
"""

from heapq import heapify, heappop, heappush
from math import inf, isnan

import numpy as np
from numpy.typing import NDArray

from hazardmap.scenarios.bands import DiskRaster, banded, settle
from hazardmap.stability.compiled import allocating, formula, kernel

# A cell's `WAY` is the `way_to` the neighbour that takes its water across a flat.
WAY, NO_WAY, UNREACHED = 15, 4, 9
_ON_RIM, _SLOPING = 16, 32


@formula
def way_to(down: int, across: int) -> int:
    return NO_WAY + 3 * down + across


@allocating
def _drain(level: NDArray, ground: NDArray) -> None:
    """Lower the water in each cell to the ground, or to the lowest level beside it."""
    height, width = level.shape
    front = [(level[0, 0], 0) for _ in range(0)]
    for row in range(1, height - 1):
        for col in range(1, width - 1):
            if level[row, col] > ground[row, col]:
                lowest = level[row, col]
                for r in range(row - 1, row + 2):
                    for c in range(col - 1, col + 2):
                        lowest = ground[row, col] if isnan(level[r, c]) else min(lowest, level[r, c])
                if lowest < level[row, col]:
                    front.append((max(lowest, ground[row, col]), row * width + col))
    for spill, index in front:
        level[index // width, index % width] = spill
    heapify(front)
    while front:
        spill, index = heappop(front)
        row, col = index // width, index % width
        for r in range(max(row - 1, 1), min(row + 2, height - 1)):
            for c in range(max(col - 1, 1), min(col + 2, width - 1)):
                if level[r, c] > spill and level[r, c] > ground[r, c]:
                    level[r, c] = max(spill, ground[r, c])
                    heappush(front, (level[r, c], r * width + c))


def filled(ground: DiskRaster) -> DiskRaster:
    """The ground with each closed hollow filled to where it overflows."""
    level = banded(lambda values: values + np.float32(inf), ground)
    settle(_drain, level, ground)
    return level


@kernel
def _mark(level: NDArray, ways: NDArray) -> None:
    """``level`` is framed, and ``ways`` is not."""
    for row in range(ways.shape[0]):
        for col in range(ways.shape[1]):
            own, kind = level[row + 1, col + 1], 0
            for r in range(row, row + 3):
                for c in range(col, col + 3):
                    kind |= _ON_RIM * isnan(level[r, c]) + _SLOPING * (level[r, c] < own)
            ways[row, col] = NO_WAY if isnan(own) else kind + (NO_WAY if kind & _SLOPING else UNREACHED)


@allocating
def _spread(
    level: NDArray, ways: NDArray, top: int, height: int, from_rim: bool, start: int, queued: NDArray
) -> tuple[int, int, NDArray]:
    """Spread over the flats from each cell that water can leave by, in the order of the cells' numbers.

    The arrays hold the rows from ``top``, and ``start`` is the next cell to look at. On coming to a cell whose
    neighbours they lack, returns that cell's row, the new ``start``, and the cells still ``queued``.
    """
    rows, width = level.shape
    front = [index for index in queued]  # noqa: C416
    while True:
        is_queued = len(front) > 0 and (from_rim or front[0] < start)
        index = front[0] if is_queued else start
        row, col = index // width, index % width
        if row == height or max(row - 1, 0) < top or min(row + 1, height - 1) >= top + rows:
            return row, start, np.array(front)
        if is_queued:
            heappop(front)
        else:
            start, kind = start + 1, ways[row - top, col]
            if not (kind & _ON_RIM > 0 if from_rim else kind & (_ON_RIM | _SLOPING) == _SLOPING):
                continue
        for r in range(max(row - 1, 0), min(row + 2, height)):
            for c in range(max(col - 1, 0), min(col + 2, width)):
                kind = ways[r - top, c]
                if kind & WAY == UNREACHED and level[r - top, c] == level[row - top, col]:
                    ways[r - top, c] = kind - UNREACHED + way_to(row - r, col - c)
                    if not kind & _ON_RIM:
                        heappush(front, r * width + c)


def ways_across_flats(level: DiskRaster) -> DiskRaster:
    """The `WAY` of each cell of a `filled` DEM. A flat drains inland where it can, and else over the rim."""
    ways = DiskRaster(level.shape, np.uint8)
    for band in level.bands():
        _mark(level.framed(band), marks := np.empty((len(band), level.width), np.uint8))
        ways.write(band.start, marks)
    for from_rim in (False, True):
        row, start, queued = 0, 0, np.empty(0, np.int64)
        while row < level.height:
            rows = level.grown(range(row, row + 1), level.band_height // 2)
            marks = ways.rows(rows)
            row, start, queued = _spread(level.rows(rows), marks, rows.start, level.height, from_rim, start, queued)
            ways.write(rows.start, marks)
    return ways
