"""One scenario of a small site, mapped in memory without the workflow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.cases import READINGS, Study
from hazardmap.mapping.doubt import doubts
from hazardmap.mapping.drawn_slides import DrawnSlide, lowered
from hazardmap.mapping.larger_slides import LargerSlides, sway_cells
from hazardmap.mapping.limited_slides import limited_slides
from hazardmap.mapping.solving import solve_map
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.untried_planes import shallow_fs
from hazardmap.results import Doubt
from hazardmap.results.classes import classify


class ScenarioMap(NamedTuple):
    fs: NDArray[np.float32]
    doubt: NDArray[np.uint8]


def map_scenario(
    study: Study, scenario: str, window: Window | None = None, drawn: Sequence[DrawnSlide] = ()
) -> ScenarioMap:
    """What a run writes in ``fs.tif`` and ``doubt.tif`` in a window, or on the whole grid."""
    window, project = window or study.grid.whole, study.as_searched(scenario)
    tile = Tile(study, window, scenario)
    swept = solve_map(tile, scenario, "fs")
    solved = lowered(study, scenario, window, swept, drawn)
    readings = {name: solve_map(tile, scenario, name) for name in study.cases[scenario].maps if name in READINGS}
    untried = shallow_fs(study, scenario, window, solved)
    flags = doubts(solved, readings, untried, project, scenario)
    rank = classify(solved.value, [one.below for one in project.classes_of(scenario)])
    if ((rank > 1) & (flags & Doubt.SEARCH_LIMIT == 0)).any():  # else no slide around the window can add a flag
        around = window.grown(sway_cells(study)).overlap(study.grid.whole)
        if around != window and not tile.limits_3d:
            swept = solve_map(Tile(study, around), scenario, "fs")
        larger = LargerSlides(study, scenario, [limited_slides(study, scenario, around, swept)])
        flags = doubts(solved, readings, np.fmin(untried, larger.fs(window)), project, scenario)
    return ScenarioMap(solved.value, flags)
