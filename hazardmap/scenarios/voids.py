"""Ground for water to run on, across the voids of a DEM."""

from math import hypot, inf, isnan, nan

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import label

from hazardmap.scenarios.bands import DiskRaster, banded, settle
from hazardmap.stability.compiled import kernel

WIDEST_GAP = 100.0  # m, of a void that is open to the DEM's edge; a wider one is the end of the data
_SLANTS = (0, 1, -1)  # columns for each row, of the lines that cross the rows
_OUTSIDE, _IN_WIDE_VOID, _GROUND = range(3)

Singles = NDArray[np.float32]


@kernel
def _look_back(elevation: NDArray, slant: int, shore: NDArray, steps: NDArray) -> None:
    """The level of the last ground on each cell's line, and the steps to it. The results start with the row before."""
    height, width = elevation.shape
    for row in range(height):
        for col in range(width):
            if not isnan(elevation[row, col]):
                shore[row + 1, col], steps[row + 1, col] = elevation[row, col], 0
            elif 0 <= col - slant < width:
                shore[row + 1, col], steps[row + 1, col] = shore[row, col - slant], steps[row, col - slant] + 1
            else:
                shore[row + 1, col], steps[row + 1, col] = nan, 0


def _shores(elevation: Singles, slant: int, before: Singles | float = nan) -> Singles:
    """`_look_back` as [level or steps, row, column], given the same for the row ``before``."""
    found = np.empty((2, len(elevation) + 1, elevation.shape[1]), np.float32)
    found[:, 0] = before
    _look_back(np.ascontiguousarray(elevation), slant, *found)
    return found[:, 1:]


@kernel
def _join(behind: NDArray, ahead: NDArray, step: float, length: NDArray, level: NDArray) -> None:
    for row in range(level.shape[0]):
        for col in range(level.shape[1]):
            first, gone = behind[0, row, col], int(behind[1, row, col])
            rise = ahead[0, row, col] - first
            if not isnan(rise):
                steps = gone + int(ahead[1, row, col])
                length[row, col], level[row, col] = steps * step, first + gone * (rise / max(steps, 1))


def _line(behind: Singles, ahead: Singles, step: float) -> tuple[NDArray[np.float64], Singles]:
    """The length in cells of the straight line between two `_shores`, and its level; infinite if either is missing."""
    length, level = np.full(behind.shape[1:], inf), np.full(behind.shape[1:], inf, np.float32)
    _join(behind, ahead, step, length, level)
    return length, level


def _lay_lines(elevation: DiskRaster) -> tuple[DiskRaster, DiskRaster]:
    """Cross each void by straight lines in four directions. Returns the shortest span over each cell, and a level.

    That is the lowest of the lines that are at most twice as long, so that a valley is not dammed.
    """
    bands, width = elevation.bands(), elevation.width
    span, lowest = DiskRaster(elevation.shape), DiskRaster(elevation.shape)
    above, below = np.full((2, len(_SLANTS), 2, width), nan, np.float32)
    kept = DiskRaster((len(bands), above.size))
    for number, band in enumerate(elevation):
        kept.write(number, above)
        for k, slant in enumerate(_SLANTS):
            above[k] = _shores(band, slant, above[k])[:, -1]
    for number, rows in reversed(list(enumerate(bands))):
        band, above = elevation.rows(rows), kept.rows(range(number, number + 1)).reshape(below.shape)
        lines = [[one.T for one in _line(_shores(band.T, 0), _shores(band.T[::-1], 0)[:, ::-1], 1.0)]]
        for k, slant in enumerate(_SLANTS):
            ahead = _shores(band[::-1], -slant, below[k])[:, ::-1]
            lines.append([*_line(_shores(band, slant, above[k]), ahead, hypot(1, slant))])
            below[k] = ahead[:, 0]
        shortest, least = np.full((2, *band.shape), inf, np.float32)
        for length, _ in lines:
            np.minimum(shortest, length, out=shortest)
        for length, level in lines:
            np.minimum(least, level, out=least, where=length <= 2 * shortest)
        span.write(rows.start, shortest)
        lowest.write(rows.start, least)
    return span, lowest


def _open_to_outside(kinds: NDArray[np.uint8]) -> None:
    voids, count = label(kinds != _GROUND)
    is_open = np.zeros(count + 1, bool)
    is_open[voids[kinds == _OUTSIDE]] = True
    kinds[1:-1, 1:-1][is_open[voids[1:-1, 1:-1]]] = _OUTSIDE


def bridge_voids(elevation: DiskRaster, cell_size: float) -> DiskRaster:
    """The DEM with its enclosed voids and narrow gaps filled. A plane stays a plane."""
    if not any(np.isnan(band).any() for band in elevation):
        return elevation
    (span, lowest), widest = _lay_lines(elevation), max(WIDEST_GAP / cell_size, 3) + 1
    kinds = banded(lambda cells: np.where(cells <= widest, np.uint8(_GROUND), np.uint8(_IN_WIDE_VOID)), span)
    settle(_open_to_outside, kinds)
    return banded(
        lambda kind, level: np.where((kind != _OUTSIDE) & (level < inf), level, np.float32(nan)), kinds, lowest
    )
