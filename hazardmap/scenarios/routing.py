"""The area that drains through a unit of contour, at each cell of a DEM.

Water is shared among all lower neighbours (Quinn and others 1991), as a single direction leaves dry stripes beside
wet ones. It fills the closed hollows, and crosses them.

Water that meets a bench or a road may run along it, or pass under it through the soil. The DEM cannot tell which,
so both are routed and each cell takes the greater area.

Every step holds only a band of rows in memory, and no value depends on the bands.
"""

from math import isnan, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.scenarios.bands import DiskRaster, banded, settle
from hazardmap.scenarios.flow_surface import Levels, near_benches, rounding_step, unrounded, without_benches
from hazardmap.scenarios.hollows import WAY, filled, way_to, ways_across_flats
from hazardmap.scenarios.voids import bridge_voids
from hazardmap.stability.compiled import allocating, inlined, kernel


@inlined
def _share(level: NDArray, ways: NDArray, row: int, col: int, r: int, c: int) -> float:
    """Of a cell's water, for a neighbour: gradient × contour width, or drop / 2 by a side and drop / 4 by a corner."""
    drop = level[row, col] - level[r, c]
    if drop > 0:
        return float(drop / 2 if r == row or c == col else drop / 4)
    return 1.0 if drop == 0 and (r != row or c != col) and ways[row, col] & WAY == way_to(r - row, c - col) else 0.0


@inlined
def _gathered(flow: NDArray, level: NDArray, ways: NDArray, row: int, col: int) -> float:
    """The cells that drain through this one, itself included; 0 while the flow of any neighbour above is unknown."""
    cells = 1.0
    for r in range(row - 1, row + 2):
        for c in range(col - 1, col + 2):
            share = _share(level, ways, r, c, row, col)
            if share > 0:
                if flow[r, c] == 0:
                    return 0.0
                cells += share * flow[r, c]
    return cells


@allocating
def _share_downhill(flow: NDArray, level: NDArray, ways: NDArray) -> None:
    """Find the ``flow``, the cells that each `_share` carries, wherever all the ground above is done."""
    height, width = level.shape
    pending = [(0, 0) for _ in range(0)]
    for first_row in range(1, height - 1):
        for first_col in range(1, width - 1):
            if flow[first_row, first_col] == 0 and not isnan(level[first_row, first_col]):
                pending.append((first_row, first_col))
            while pending:
                row, col = pending.pop()
                cells = _gathered(flow, level, ways, row, col) if flow[row, col] == 0 else 0.0
                if cells == 0:
                    continue
                shares = 0.0
                for r in range(row - 1, row + 2):
                    for c in range(col - 1, col + 2):
                        share = _share(level, ways, row, col, r, c)
                        shares += share
                        if share > 0 and 0 < r < height - 1 and 0 < c < width - 1:
                            pending.append((r, c))
                flow[row, col] = cells / shares if shares else cells


@kernel
def _per_contour(flow: NDArray, level: NDArray, ways: NDArray, lengths: NDArray) -> None:
    """A cell's area over its width of contour, which is Σ shares / gradient, or one cell on a flat."""
    for row in range(1, level.shape[0] - 1):
        for col in range(1, level.shape[1] - 1):
            gradient_squared = 0.0
            for r in range(row - 1, row + 2):
                for c in range(col - 1, col + 2):
                    if level[r, c] < level[row, col]:
                        gradient_squared += _share(level, ways, row, col, r, c) * (level[row, col] - level[r, c])
            lengths[row - 1, col - 1] = flow[row, col] * (sqrt(gradient_squared) if gradient_squared else 1.0)


def _route(level: DiskRaster) -> DiskRaster:
    """The catchment in cell lengths, on a surface with no closed hollow."""
    ways, flow, lengths = ways_across_flats(level), DiskRaster(level.shape, np.float64), DiskRaster(level.shape)
    settle(_share_downhill, flow, level, ways)
    for band in level.bands():
        values = np.empty((len(band), level.width), np.float32)
        _per_contour(flow.framed(band), level.framed(band), ways.framed(band), values)
        lengths.write(band.start, values)
    return lengths


class Drainage(NamedTuple):
    """Both are NaN without elevation."""

    catchment: DiskRaster  # m² for each metre of contour, counting the cell itself
    level: DiskRaster  # of the ground without its rounding, in m from any datum


def _above_mean(elevation: DiskRaster) -> DiskRaster:
    """Small numbers keep the slight fall of a flat in single precision."""
    total, count = np.sum([(np.nansum(band, dtype=float), np.isfinite(band).sum()) for band in elevation], axis=0)
    return banded(lambda band: band - np.float32(round(total / max(count, 1))), elevation)


def drainage_of(elevation: DiskRaster, cell_size: float) -> Drainage:
    """Route the rain on a whole DEM. Water crosses its voids, and leaves at its edges."""

    def where_known(values: Levels, ground: Levels) -> Levels:
        return np.where(np.isnan(ground), ground, values)

    level = unrounded(bridge_voids(_above_mean(elevation), cell_size), rounding_step(elevation), cell_size)
    lengths = _route(surface := filled(level))
    near = near_benches(surface, cell_size)
    if any(band.any() for band in near):
        surface = filled(without_benches(surface, near, level, cell_size))
        lengths = banded(np.maximum, lengths, _route(surface))
    catchment = banded(lambda values, ground: where_known(values * np.float32(cell_size), ground), lengths, elevation)
    return Drainage(catchment, banded(where_known, level, elevation))
