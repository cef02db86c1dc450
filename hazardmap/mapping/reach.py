"""How far slides can travel, by the energy-line method.

A line leaves each cell of the worst class and drops by tan(travel angle) for each metre along the way. A
slide goes wherever the line stays above the ground. The highest line over each cell solves the eikonal
equation |grad line| = tan(travel angle), which has no favoured bearing and one solution in any order of work.

Where the angle goes by volume, the gentlest lines are drawn first. A steeper line that runs under one of them
can reach nothing new, so one raster holds them all.
"""

from collections import defaultdict
from collections.abc import Callable, Set
from functools import lru_cache, partial
from math import sqrt
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.reach import Reach
from hazardmap.grid import BLOCK, Window
from hazardmap.mapping.travel_angle import gradient_steps, travel_gradients
from hazardmap.results.geotiff import Scratch, open_raster, scratch_raster, write_raster
from hazardmap.results.rasters import REACH
from hazardmap.stability.compiled import inlined, kernel

_GRAZING = 0.001  # metres: a line that runs along the ground is not stopped by rounding
_DIAGONAL = sqrt(2)
_NO_SOURCE = 255

Levels = Callable[[Window], NDArray[np.float32]]


@inlined
def _across(side: float, corner: float, drop: float) -> float:
    """The highest line that reaches a cell from between a side neighbour and the corner one next to it."""
    rise = corner - side
    if rise * _DIAGONAL >= drop:
        return corner - drop * _DIAGONAL
    if rise > 0:
        return side - sqrt(drop * drop - rise * rise)
    return side - drop


@inlined
def _arriving(line: NDArray[np.float32], row: int, col: int, drop: float) -> float:
    """The highest line that reaches a cell from any side."""
    best = -np.inf
    for step in (-1, 1):
        corner = max(line[row + step, col - 1], line[row + step, col + 1])
        best = max(best, _across(float(line[row + step, col]), float(corner), drop))
        corner = max(line[row - 1, col + step], line[row + 1, col + step])
        best = max(best, _across(float(line[row, col + step]), float(corner), drop))
    return best


@kernel
def settle_lines(
    line: NDArray[np.float32], ground: NDArray[np.float32], pending: NDArray[np.bool_], drop: float
) -> None:
    """Raise ``line`` inside its one-cell rim until nothing is ``pending``, sweeping from each corner."""
    height, width = line.shape
    sweep, busy = 0, True
    while busy:
        busy = False
        for down in range(1, height - 1):
            row = height - 1 - down if sweep & 2 else down
            for along in range(1, width - 1):
                col = width - 1 - along if (sweep + 1) & 2 else along
                if not pending[row, col]:
                    continue
                pending[row, col] = False
                level = np.float32(_arriving(line, row, col, drop))
                if level > line[row, col] and level >= ground[row - 1, col - 1] - _GRAZING:
                    line[row, col] = level
                    busy = True
                    for near_row in range(row - 1, row + 2):
                        for near_col in range(col - 1, col + 2):
                            pending[near_row, near_col] |= line[near_row, near_col] < level
        sweep += 1


def _neighbours_fed(window: Window, raised: NDArray[np.bool_], size: int) -> list[tuple[int, int]]:
    """The corners of the windows that touch a raised cell of this one."""
    edge = {-size: slice(0, 1), 0: slice(None), size: slice(-1, None)}
    return [
        (window.row + down, window.col + along)
        for down in edge
        for along in edge
        if (down or along) and raised[edge[down], edge[along]].any()
    ]


@kernel
def start_lines(line: NDArray[np.float32], levels: NDArray[np.float32], pending: NDArray[np.bool_]) -> None:
    """Raise ``line`` to the ``levels`` of new sources inside its rim, and mark the cells around them."""
    for row in range(levels.shape[0]):
        for col in range(levels.shape[1]):
            if levels[row, col] > line[row + 1, col + 1]:
                line[row + 1, col + 1] = levels[row, col]
                for near_row in range(row, row + 3):
                    for near_col in range(col, col + 3):
                        pending[near_row, near_col] = True


def _spread(lines: Scratch, starting: Set[Window], start: Levels, ground: Levels, drop: float, size: int) -> None:
    """Raise ``lines`` from the ``start`` levels in some windows, going back to any that a higher line enters."""
    windows = {(window.row, window.col): window for window in lines.grid.blocks(size)}
    unstarted = {(window.row, window.col) for window in starting}
    waiting, backwards = set(unstarted), False
    while waiting:
        for corner in sorted(windows, reverse=backwards):
            if corner not in waiting:
                continue
            window = windows[corner]
            line = lines.read(window.grown(1))
            inner = line[1:-1, 1:-1]
            before = inner.copy()
            pending = np.ones(line.shape, np.bool_)
            pending[2:-2, 2:-2] = False
            if corner in unstarted:
                start_lines(line, start(window), pending)
            unstarted.discard(corner)
            waiting.discard(corner)
            settle_lines(line, ground(window), pending, drop)
            if (raised := inner > before).any():
                lines.write(window, inner)
                waiting.update(windows.keys() & _neighbours_fed(window, raised, size))
        backwards = not backwards


def _write_steps(steps: Scratch, sources: Levels, reach: Reach, size: int) -> dict[int, set[Window]]:
    """Write each source's place among the travel gradients. Returns the windows that hold each place."""
    holding = defaultdict(set)
    for window in steps.grid.blocks(size):
        depth, length = sources(window)
        if (is_source := ~np.isnan(depth)).any():
            found = np.full(window.shape, _NO_SOURCE, np.uint8)
            found[is_source] = gradient_steps(depth[is_source], length[is_source], steps.grid.cell_size, reach)
            steps.write(window, found)
            for step in np.flatnonzero(np.bincount(found[is_source])):
                holding[int(step)].add(window)
    return holding


def write_reach(sources: Levels, elevation_tif: Path, out: Path, reach: Reach, block: int = BLOCK) -> None:
    """Write 1 on the sources and where their slides can arrive, 0 elsewhere, and 255 with no elevation.

    ``sources(window)`` is [2, rows, columns]: the depth and the length in metres of the governing slide in each
    cell of the worst class, and NaN elsewhere.
    """
    gradients = travel_gradients(reach)
    with (
        open_raster(elevation_tif) as elevation,
        scratch_raster(out, elevation.grid, np.uint8, _NO_SOURCE) as steps,
        scratch_raster(out, elevation.grid, np.float32, -np.inf) as lines,
        scratch_raster(out, elevation.grid, np.float32, -np.inf) as distance_left,
    ):
        grid = elevation.grid
        lowest, highest = np.float32(np.inf), np.float32(-np.inf)
        for window in grid.blocks():
            levels = elevation.read(window)
            lowest = np.fmin.reduce(levels, axis=None, initial=lowest)
            highest = np.fmax.reduce(levels, axis=None, initial=highest)

        @lru_cache(maxsize=4)
        def ground(window: Window) -> NDArray[np.float32]:
            """A hole in the DEM stops nothing."""
            return np.fmax(elevation.read(window), lowest)

        steps_in = lru_cache(maxsize=4)(steps.read)

        def ground_at_step(step: int, window: Window) -> NDArray[np.float32]:
            return np.where(steps_in(window) == step, ground(window), np.float32(-np.inf))

        def whole_distance(window: Window) -> NDArray[np.float32]:
            return np.where(steps_in(window) == _NO_SOURCE, np.float32(-np.inf), np.float32(reach.max_distance))

        def under_a_line(window: Window) -> NDArray[np.float32]:
            return np.where(lines.read(window) > -np.inf, np.float32(0), np.float32(np.inf))

        holding = _write_steps(steps, sources, reach, block)
        for step, windows in sorted(holding.items()):
            _spread(lines, windows, partial(ground_at_step, step), ground, gradients[step] * grid.cell_size, block)
        arrived = lines
        if holding and highest - lowest > gradients[min(holding)] * reach.max_distance:
            arrived = distance_left
            _spread(arrived, set().union(*holding.values()), whole_distance, under_a_line, grid.cell_size, block)

        def reached(window: Window) -> NDArray[np.uint8]:
            return np.where(np.isnan(elevation.read(window)), np.array(REACH.nodata), arrived.read(window) > -np.inf)

        tags = reach.model_dump(exclude_none=True)
        write_raster(out, grid, reached, dtype=REACH.dtype, nodata=REACH.nodata, tags=tags)
