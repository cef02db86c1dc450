"""The slides of drawn sections, on the map. Each lowers the cells that it finds in a worse class than the sweep did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import atan2, ceil, degrees
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray

from hazardmap.grid import Grid, Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.tiles import Solved
from hazardmap.results import SLIDE_WIDTH, Flag, Mechanism
from hazardmap.results.classes import classify

if TYPE_CHECKING:
    from hazardmap.mapping.drawn import SolvedLine


@dataclass(frozen=True)
class DrawnSlide:
    name: str  # of its section
    fs: float
    method: str
    depth: float
    mechanism: int
    flags: int
    axis: list[list[float]]  # its way over the map, from the head to the toe
    hold: float  # the most that ground beside the section may hold and still take part; see `sweep.sides`
    line: list[list[float]]  # the ends of the drawn line
    section: dict[str, Any]
    surface: dict[str, Any]

    @property
    def length(self) -> float:
        return float(shapely.linestrings(self.axis).length)

    @property
    def azimuth(self) -> float:
        return degrees(atan2(*np.subtract(self.axis[-1], self.axis[0]))) % 360

    def window(self, grid: Grid) -> Window:
        """Cells among which it lies."""
        west, south, east, north = shapely.linestrings(self.axis).bounds
        (top, left), (bottom, right) = grid.cell(west, north), grid.cell(east, south)
        margin = ceil(0.5 * SLIDE_WIDTH * self.length / grid.cell_size) + 1
        return Window(top, left, bottom - top + 1, right - left + 1).grown(margin)

    def covers(self, study: Study, scenario: str, window: Window, among: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Its cells ``among`` the given ones: those on its section, and those in its ellipse that could take part."""
        covered, part = np.zeros(window.shape, bool), self.window(study.grid).overlap(window)
        if 0 in part.shape:
            return covered
        axis, on_line, half_width = (
            shapely.linestrings(self.axis),
            0.71 * study.grid.cell_size,
            0.5 * SLIDE_WIDTH * self.length,
        )
        (x, y), (rows, cols) = study.grid.centres(part), np.nonzero(among[part.inside(window)])
        # The axis has a vertex in every cell, which makes distances slow. A rough outline rules out most cells first.
        near = shapely.contains_xy(axis.simplify(0.1).buffer(1.01 * max(half_width, on_line) + 0.2), x[cols], y[rows])
        rows, cols = rows[near], cols[near]
        points = shapely.points(x[cols], y[rows])
        aside, along = shapely.distance(axis, points), 2 * shapely.line_locate_point(axis, points, normalized=True) - 1
        inside = aside <= half_width * np.sqrt(1 - along**2)
        if inside.any():
            inside &= hold_of(study, scenario, part, self.depth)[rows, cols] <= self.hold
        covered[part.inside(window)][rows, cols] = inside | (aside <= on_line)
        return covered


def hold_of(study: Study, scenario: str, window: Window, depth: float) -> NDArray[np.float32]:
    """The least hold in each cell of the maps, against a slide of this depth."""
    from hazardmap.mapping.sweep.sides import band_of, strength_ratios
    from hazardmap.mapping.sweep.task import Patch

    terrain, parts = Patch(study, study.divided(window), scenario=scenario).terrain(scenario), study.divisions
    if not terrain.columns.size:
        return np.full(window.shape, np.inf, np.float32)
    hold = strength_ratios(terrain)[band_of(depth)]
    return hold.reshape(window.height, parts, window.width, parts).min(axis=(1, 3))


def lowering(
    study: Study, scenario: str, window: Window, fs: NDArray[np.float32], slides: Sequence[DrawnSlide]
) -> Iterator[tuple[DrawnSlide, NDArray[np.bool_]]]:
    """Each slide that lowers some cells of the sweep's ``fs``, with those cells. The lowest slide comes last."""
    limits = [one.below for one in study.project.classes_of(scenario)]
    for slide in sorted(slides, key=lambda slide: (-slide.fs, slide.name)):
        worse = classify(slide.fs, limits) < classify(fs, limits)
        if worse.any() and (cells := slide.covers(study, scenario, window, worse)).any():
            yield slide, cells


def lowered(study: Study, scenario: str, window: Window, solved: Solved, slides: Sequence[DrawnSlide]) -> Solved:
    """A tile's map with the drawn slides on it."""
    for slide, cells in lowering(study, scenario, window, solved.value, slides):
        painted = np.zeros(1, solved.slides.dtype)
        for name in ("depth", "length", "azimuth", "mechanism", "flags"):
            painted[name] = getattr(slide, name)
        solved = solved._replace(
            value=np.where(cells, np.float32(slide.fs), solved.value),
            slide=np.where(cells, np.int32(len(solved.slides)), solved.slide),
            slides=np.concatenate([solved.slides, painted]),
        )
    return solved


def slides_of(study: Study, scenario: str, name: str, solved: "SolvedLine") -> list[DrawnSlide]:
    """Those of a line's critical slides, by the project's method, that are not in the best class.

    A map in three dimensions takes none.
    """
    from hazardmap.mapping.sweep.sides import SIMILAR_RATIO
    from hazardmap.stability.surfaces import Polyline

    limits, slides = [one.below for one in study.project.classes_of(scenario)], {}
    trace, bridged = solved.trace, solved.bridged
    for critical in () if study.cases[scenario].limits_3d else solved.slides:
        result = critical.result
        if not (result.converged and result.surface and classify(result.fs, limits) < len(limits)):
            continue
        start, end = result.points[[0, -1], 0]
        between = trace.chainage[(trace.chainage > start) & (trace.chainage < end)]
        axis = trace.at(np.r_[start, between, end])
        cells = (Window(*study.grid.cell(x, y), 1, 1) for x, y in trace.at(np.linspace(start, end, 7)[1:-1]))
        hold = np.mean([hold_of(study, scenario, cell, result.depth) for cell in cells])
        crosses_gap = bridged[(trace.chainage[1:] > start) & (trace.chainage[:-1] < end)].any()
        slides[result.fs] = DrawnSlide(
            name=name,
            fs=float(np.float32(result.fs)),
            method=result.method,
            depth=result.depth,
            mechanism=Mechanism.COMPOSITE if isinstance(result.surface, Polyline) else Mechanism.ROTATIONAL,
            flags=Flag.DRAWN
            + Flag.BISHOP * (result.method != study.project.analysis.method)
            + Flag.POLYLINE * critical.refined
            + Flag.MAX_DEPTH * critical.is_at_limit
            + Flag.GAP * bool(crosses_gap),
            axis=(axis[::-1] if result.direction == "left" else axis).tolist(),
            hold=float(SIMILAR_RATIO * hold),
            line=trace.points[[0, -1]].tolist(),
            section=critical.solved_section,
            surface=result.surface.to_dict(),
        )
    return list(slides.values())
