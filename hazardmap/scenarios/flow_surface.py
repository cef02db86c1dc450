"""The surfaces that water in the soil follows: the ground without its rounding, and without its benches.

Each is the DEM drawn taut, like a sheet, within some slack. That leaves a plane as it is, gives every flat a fall
from where water enters to where it leaves, and keeps all relief that is deeper than the slack.
"""

from collections.abc import Callable, Iterator
from functools import partial
from math import isnan

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter, uniform_filter

from hazardmap.scenarios.bands import DiskRaster, banded
from hazardmap.stability.compiled import kernel

Levels = NDArray[np.float32]
Slack = Callable[..., tuple[Levels, Levels, Levels]]  # the lowest level, the highest, and the patches

FLAT_TOLERANCE = 0.02  # m; it tilts a flat
HIGHEST_LIP = 2.0  # m; water in the soil may pass under a lower rise
HILLSIDE_LENGTH = 60.0  # m over which the general fall of a slope is taken
_GENTLEST_HILLSIDE = 0.03
_BENCH_FALL = 0.6  # of the general fall
_BENCH_MARGIN = 6.0  # m
_WIDEST_FLAT = 256.0  # m
_PASSES = 8


@kernel
def _is_wide(patch: NDArray, row: int, col: int, stride: int) -> bool:
    """Whether a cell's patch of equal values goes on for a stride, along both its row and its column."""
    height, width = patch.shape
    own = patch[row, col]
    return bool(
        (patch[max(row - stride, 0), col] == own or patch[min(row + stride, height - 1), col] == own)
        and (patch[row, max(col - stride, 0)] == own or patch[row, min(col + stride, width - 1)] == own)
    )


@kernel
def _relax(level: NDArray, low: NDArray, high: NDArray, patch: NDArray, stride: int, relaxed: NDArray) -> None:
    """Move each cell toward its neighbours a stride away. They count only in opposite pairs, which keeps a plane."""
    height, width = level.shape
    for row in range(height):
        for col in range(width):
            here, bend = np.float64(level[row, col]), 0.0
            if stride == 1 or _is_wide(patch, row, col, stride):
                if stride <= row < height - stride:
                    pair = (level[row - stride, col] - here) + (level[row + stride, col] - here)
                    bend += 0.0 if isnan(pair) else pair
                if stride <= col < width - stride:
                    pair = (level[row, col - stride] - here) + (level[row, col + stride] - here)
                    bend += 0.0 if isnan(pair) else pair
            relaxed[row, col] = min(max(here + bend / 5, low[row, col]), high[row, col]) if bend else here


def _relaxed(slack: Slack, stride: int, passes: int, level: Levels, *given: NDArray) -> Levels:
    limits, relaxed = slack(*given), np.empty_like(level)
    for _ in range(passes):
        _relax(level, *limits, stride, relaxed)
        level, relaxed = relaxed, level
    return level


def _smoothed_within(slack: Slack, cell_size: float, level: DiskRaster, *more: DiskRaster) -> DiskRaster:
    """``level`` smoothed within the ``slack`` that it and ``more`` give, at each cell over about its patch's width."""
    given = level, *more
    for power in range(int(np.log2(max(_WIDEST_FLAT / 4 / cell_size, 2))), -1, -1):
        stride = 2**power
        at_once = max(level.band_height // (4 * stride), 1)  # each pass needs a stride more of halo
        for done in range(0, _PASSES, at_once):
            passes = min(at_once, _PASSES - done)
            level = banded(partial(_relaxed, slack, stride, passes), level, *given, halo=passes * stride)
    return level


def _sloping(elevation: DiskRaster) -> Iterator[Levels]:
    """In each band, the elevations that differ from the one above or to the left."""
    for rows in elevation.bands():
        band = elevation.rows(range(max(rows.start - 1, 0), rows.stop))
        differs = np.zeros(band.shape, np.bool_)
        differs[1:] = band[1:] != band[:-1]
        differs[:, 1:] |= band[:, 1:] != band[:, :-1]
        yield band[-len(rows) :][(differs & ~np.isnan(band))[-len(rows) :]]


def rounding_step(elevation: DiskRaster) -> float:
    """The step in metres to which a DEM was rounded, at most 1; 0 if it shows none.

    A DEM that was resampled afterwards still has many of its cells at whole metres.
    """
    least_step, farthest = 2 * FLAT_TOLERANCE, max(np.nan_to_num(abs(band)).max() for band in elevation)
    too_many = 4 * farthest / least_step + 3  # levels, for half of their gaps to be a step
    levels, whole, count = np.empty(0, np.float32), 0, 0
    for sloping in _sloping(elevation):
        levels = np.union1d(levels, sloping) if len(levels) < too_many else levels
        whole, count = whole + int((abs(sloping - sloping.round()) < 1e-3).sum()), count + len(sloping)
    if len(levels) < 2:
        return 0.0
    if (step := float(np.median(np.diff(levels)))) > least_step:
        return min(step, 1.0)
    return float(whole / count > 0.05)


def unrounded(ground: DiskRaster, step: float, cell_size: float) -> DiskRaster:
    """A smooth surface that rounds to the ground."""
    slack = np.float32(max(step / 2, FLAT_TOLERANCE))
    return _smoothed_within(lambda level: (level - slack, level + slack, level), cell_size, ground)


def _benches(level: Levels, cell_size: float, radius: int) -> NDArray[np.bool_]:
    """Where the ground falls much less than the hillside around it, in the direction that the hillside falls.

    A hollow or a valley that runs down the hillside is no bench.
    """
    own_fall, general_fall = np.zeros((2, *level.shape), np.float32)
    for axis in (0, 1):
        if level.shape[axis] > 1:
            rise = np.gradient(level, axis=axis) / np.float32(cell_size)
            general = uniform_filter(np.nan_to_num(rise), 2 * radius + 1)
            own_fall += rise * general
            general_fall += general * general
    return np.asarray((own_fall < _BENCH_FALL * general_fall) & (general_fall > _GENTLEST_HILLSIDE**2))


def near_benches(level: DiskRaster, cell_size: float) -> DiskRaster:
    """True on the benches, and for a margin around them."""
    radius, margin = (max(round(metres / cell_size), 2) for metres in (HILLSIDE_LENGTH / 2, _BENCH_MARGIN))
    return banded(
        lambda band: maximum_filter(_benches(band, cell_size, radius), 2 * margin + 1), level, halo=radius + margin + 1
    )


def _slack_on_benches(level: Levels, near: NDArray[np.bool_], unfilled: Levels) -> tuple[Levels, Levels, Levels]:
    slack = near * np.float32(HIGHEST_LIP / 2)
    return level - slack, np.where((level > unfilled) & near, np.float32(np.inf), level + slack), slack


def without_benches(level: DiskRaster, near: DiskRaster, unfilled: DiskRaster, cell_size: float) -> DiskRaster:
    """The surface ramped where it is ``near`` a bench, and spanned over any filled hollow there."""
    return _smoothed_within(_slack_on_benches, cell_size, level, near, unfilled)
