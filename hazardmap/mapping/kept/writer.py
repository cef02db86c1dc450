"""Writing a scenario's ``slides.zip``, a tile at a time."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from hazardmap.grid import Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.drawn_slides import DrawnSlide
from hazardmap.mapping.governing import of_drawn
from hazardmap.mapping.kept.ground import write_ground
from hazardmap.mapping.kept.table import ROW, TileSlides, fs_of_slides, packed_rows
from hazardmap.mapping.sweep.levels import QUALITIES, plan_levels
from hazardmap.mapping.tiles import Solved
from hazardmap.results import SLIDE_WIDTH, Flag
from hazardmap.results.slides import VERSION, Kind, Put, packed_json, slides_writer


def _outline(slide: DrawnSlide, cell_size: float) -> list[list[float]]:
    """Its ellipse, which bends with a drawn line, and the cells on that line."""
    axis, along = shapely.linestrings(slide.axis), np.cos(np.linspace(0, np.pi, 25))
    places = shapely.get_coordinates(shapely.line_interpolate_point(axis, (1 + along) / 2, normalized=True))
    forward = np.gradient(places, axis=0)
    aside = forward[:, ::-1] * [1, -1] / np.hypot(*forward.T).clip(1e-9)[:, None]
    aside *= 0.5 * SLIDE_WIDTH * slide.length * np.sqrt(1 - along**2)[:, None]
    ellipse = shapely.make_valid(shapely.polygons(np.r_[places + aside, (places - aside)[::-1]]))
    whole = shapely.union(ellipse.buffer(0), axis.buffer(0.71 * cell_size, quad_segs=3))
    ring: list[list[float]] = shapely.get_coordinates(whole.simplify(0.05).exterior).round(2).tolist()
    return ring


def _whole(slide: DrawnSlide, cell_size: float) -> dict[str, Any]:
    found = vars(of_drawn(slide))
    names = ("method", "depth", "length", "azimuth", "line", "ends", "section", "surface")
    return {name: found[name] for name in names} | {"outline": _outline(slide, cell_size), "axis": slide.axis}


class SlideWriter:
    """Get one from `slide_writer`."""

    def __init__(self, study: Study, scenario: str, tile: Window, drawn: Sequence[DrawnSlide], put: Put) -> None:
        self.study, self.scenario, self.tile, self.drawn, self.put = study, scenario, tile, drawn, put
        self.ground = write_ground(study, scenario, put)
        self._written: set[int] = set()

    def _drawn_number(self, painted: Any, fs: np.float32) -> int:
        """Which drawn slide it is. It is written when first met."""
        known = [np.array([one.fs, one.depth, one.azimuth], np.float32).tolist() for one in self.drawn]
        number = known.index([fs, painted["depth"], painted["azimuth"]])
        if number not in self._written:
            self.put(f"whole_{number}", packed_json(_whole(self.drawn[number], self.study.grid.cell_size)))
            self._written.add(number)
        return number

    def write(self, window: Window, solved: Solved) -> None:
        """One tile of the FS map, with any drawn slides on it. `kept.storm` adds the others of a real storm."""
        fs, painted = fs_of_slides(solved), solved.slides
        rows, shapes, governs = np.zeros(len(fs) + 1, ROW), {}, ~np.isnan(fs)
        if governs.any():
            is_drawn = painted["flags"] & Flag.DRAWN > 0
            for number in np.flatnonzero(governs & is_drawn):
                rows["kind"][number], rows["line"][number] = Kind.WHOLE, self._drawn_number(painted[number], fs[number])
            if self.study.cases[self.scenario].storm is None:
                tile = TileSlides(self.study, self.scenario, window, self.ground is not None)
                own = np.flatnonzero(governs & ~is_drawn)
                rows[own], found = tile.rows(painted[own], fs[own])
                shapes = {int(own[number]): shape for number, shape in found.items()}
        name = f"cells_{window.row // self.tile.height}_{window.col // self.tile.width}"
        self.put(name, packed_rows(solved.slide, rows, shapes))

    def about(self) -> dict[str, Any]:
        analysis, grid = self.study.project.analysis, self.study.solving.grid
        levels = plan_levels(float(grid.cell_size), float(analysis.max_length), QUALITIES[analysis.quality])
        return {
            "version": VERSION,
            "tile": self.tile.shape,
            "divisions": self.study.divisions,
            "levels": [
                {name: getattr(one, name) for name in ("step", "stations", "spacing", "axes")} for one in levels
            ],
            "isStorm": self.study.cases[self.scenario].storm is not None,
            "maxDepth": analysis.max_depth,
            "ground": self.ground,
        }


@contextmanager
def slide_writer(
    study: Study, scenario: str, tiles: Sequence[Window], drawn: Sequence[DrawnSlide], out: Path
) -> Iterator[SlideWriter]:
    """For the folder ``out``. ``tiles`` are all those of the grid."""
    with slides_writer(out) as put:
        yield (writer := SlideWriter(study, scenario, tiles[0], drawn, put))
        put("about", packed_json(writer.about()))
