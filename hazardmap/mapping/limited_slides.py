"""The slides that the limits of the search kept from growing: the worst in each small square of the grid."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.project import Analysis
from hazardmap.grid import Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.regraded import elevation_of
from hazardmap.mapping.search3d.limits import DENSITIES
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.tiles import Solved
from hazardmap.mapping.untried_planes import MEAN_DEPTH, too_deep, too_shallow
from hazardmap.results import FS_CAP, Flag, Mechanism

NEAR_LIMIT = 0.9  # slides are tried at a few lengths and depths, so the last may fall this short of its limit
SQUARE = 20.0  # m
TAYLOR = 0.181  # c / (FS γ H) of a slope on deep clay
DEEP_CIRCLE = TAYLOR / MEAN_DEPTH  # the depth per metre of length at which a slab of clay has that FS

# A longer slide is `deepening` times as deep as it is long, but within `least_depth` and `most_depth`.
_MEASURES = "fs", "azimuth", "gradient", "kh", "length", "depth", "cohesive", "deepening", "least_depth", "most_depth"
LIMITED = np.dtype([("row", "i8"), ("col", "i8"), *((name, "f4") for name in _MEASURES)])

Mask = NDArray[np.bool_]


def at_limits(flags: NDArray, depth: NDArray, length: NDArray, analysis: Analysis) -> tuple[Mask, Mask]:
    """Whether slides are as deep as the search allows, and whether as long."""
    is_deep = (flags & Flag.MAX_DEPTH > 0) | ((depth > NEAR_LIMIT * analysis.max_depth) & (depth <= analysis.max_depth))
    is_long = (flags & Flag.MAX_LENGTH > 0) | (length > NEAR_LIMIT * analysis.max_length)
    return is_deep, is_long & (flags & Flag.DRAWN == 0)


def square_cells(study: Study) -> int:
    """The side of a square."""
    return max(round(SQUARE / study.grid.cell_size), 1)


def worst_in_squares(study: Study, parts: Iterable[NDArray[Any]]) -> NDArray[Any]:
    """Of some arrays of `LIMITED`. The result is the same however the cells were shared among them."""
    slides, side = np.concatenate([np.zeros(0, LIMITED), *parts]), square_cells(study)
    return slides[_worst(slides["row"], slides["col"], slides["fs"], side)]


def _worst(row: NDArray, col: NDArray, fs: NDArray, side: int) -> NDArray[np.intp]:
    square = (row // side << 32) + col // side
    order = np.lexsort((col, row, fs, square))
    return order[np.diff(square[order], prepend=-1) != 0]


def _governing(study: Study, window: Window, solved: Solved, chosen: Mask) -> tuple[NDArray[Any], NDArray[Any]]:
    """The worst of the ``chosen`` slides in each square: as `LIMITED`, with what the sweep gives, and as painted."""
    rows, cols = np.nonzero(np.append(chosen, False)[solved.slide] & (solved.value < FS_CAP))
    worst = _worst(rows + window.row, cols + window.col, solved.value[rows, cols], square_cells(study))
    rows, cols = rows[worst], cols[worst]
    found, painted = np.zeros(len(rows), LIMITED), solved.slides[solved.slide[rows, cols]]
    found["row"], found["col"], found["fs"] = rows + window.row, cols + window.col, solved.value[rows, cols]
    found["azimuth"], found["depth"] = painted["azimuth"], painted["depth"]
    return found, painted


def _circles(study: Study, scenario: str, window: Window, solved: Solved) -> NDArray[Any]:
    def limits(slides: NDArray[Any]) -> tuple[Mask, Mask]:
        """Only slides that the depth limit stopped: one merely near it may lie where a weak bed moved that limit."""
        _, is_long = at_limits(slides["flags"], slides["depth"], slides["length"], study.as_searched(scenario).analysis)
        return slides["flags"] & Flag.MAX_DEPTH > 0, is_long

    chosen = np.logical_or(*limits(solved.slides)) & (solved.slides["mechanism"] != Mechanism.TRANSLATIONAL)
    found, painted = _governing(study, window, solved, chosen)
    for name in ("kh", "length", "cohesive"):
        found[name] = painted[name]
    found["gradient"] = painted["rise"] / painted["length"]
    # A slide that stopped short of the depth limit keeps its shape, or else the floor that it slides on.
    shape = (painted["mechanism"] == Mechanism.ROTATIONAL) * painted["depth"] / painted["length"]
    found["deepening"] = np.where(limits(painted)[0], DEEP_CIRCLE, shape)
    found["least_depth"], found["most_depth"] = painted["depth"], np.inf
    return found


def _between(before: NDArray, after: NDArray) -> NDArray:
    """The mean of two steps, or the one that is known."""
    return np.nan_to_num(np.fmin(before, after) + np.fmax(before, after)) / 2


def _slabs(study: Study, scenario: str, window: Window, planes: Solved) -> NDArray[Any]:
    """Infinite slopes, as slides that keep their depth at any length."""
    found, _ = _governing(study, window, planes, np.ones(len(planes.slides), bool))
    ground = elevation_of(study, scenario, window.grown(1))
    south, east = np.diff(ground[:, 1:-1], axis=0), np.diff(ground[1:-1], axis=1)
    rise = np.hypot(_between(south[:-1], south[1:]), _between(east[:, :-1], east[:, 1:]))
    cells = found["row"] - window.row, found["col"] - window.col
    found["gradient"] = rise[cells] / study.grid.cell_size
    if isinstance(kh := study.cases[scenario].loads.get("kh", 0.0), str):
        shaking = study.solving.layers.read(kh, study.divided(window))
        found["kh"] = np.nan_to_num(shaking[:: study.divisions, :: study.divisions][cells])
    else:
        found["kh"] = kh
    found["least_depth"] = found["most_depth"] = found["depth"]
    return found


def _deep_slabs(study: Study, scenario: str, window: Window, planes: Solved) -> NDArray[Any]:
    """As circles in clay: only cohesion can make a slope so much safer at a small depth than at a great one."""
    found = _slabs(study, scenario, window, planes)
    found["depth"] = found["most_depth"] = found["depth"] / MEAN_DEPTH
    found["cohesive"], found["deepening"], found["least_depth"] = 1, DEEP_CIRCLE, 0
    return found


def _longest_in_3d(study: Study, scenario: str, window: Window) -> Solved:
    """Roughly, and without the many short ones, so that `explain` can afford all the ground round a place."""
    from hazardmap.mapping.search3d.run import search

    task, limits = Tile(study, window, scenario).task(scenario, "fs"), study.cases[scenario].limits_3d
    assert limits is not None
    return search(task._replace(search3d=(limits, DENSITIES["draft"]), data=None), shortest=0.5 * limits.max_length)


def limited_slides(study: Study, scenario: str, window: Window, solved: Solved) -> NDArray[Any]:
    """Those of one tile of the sweep's FS map, as `LIMITED`. In three dimensions the longest are searched afresh."""
    if limits := study.cases[scenario].limits_3d:
        solved = _longest_in_3d(study, scenario, window)
    found = [_circles(study, scenario, window, solved)]
    if shallow := too_shallow(study, scenario, window, solved):
        found.append(_slabs(study, scenario, window, shallow))
    if limits and limits.max_volume:  # the sides hold a small slide so well that it says little of a large one
        study = study._replace(project=study.as_searched(scenario))
        solved = solved._replace(value=np.maximum(solved.value, FS_CAP))
    if deep := too_deep(study, scenario, window, solved):
        found.append(_deep_slabs(study, scenario, window, deep))
    return worst_in_squares(study, found)
