"""One tile's governing slides, as rows of `results.slides.COLUMNS`."""

from copy import copy
from functools import cached_property
from math import hypot, isclose
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.governing import Cutter
from hazardmap.mapping.sweep.shallow import Plane, cut_column, plane_fs, plane_gradient
from hazardmap.mapping.sweep.task import Task, Tile
from hazardmap.mapping.sweep.terrain import new_line
from hazardmap.mapping.tiles import Solved, has_volumes
from hazardmap.results import Flag, Mechanism
from hazardmap.results.slides import BOTTOM, COLUMNS, SHAPE_STEPS, STORM_COLUMNS, Kind, Trait, packed_slides
from hazardmap.stability.arrays import WATER_WEIGHT, Record
from hazardmap.stability.methods import solve

ROW = np.dtype([(name, "f8") for name in COLUMNS])
SAME_FS = 1e-4  # the share by which a slide that is cut again may differ from the map
Rows = NDArray[Any]
Shapes = dict[int, list[int]]  # the further numbers of some rows


def fs_of_slides(solved: Solved) -> NDArray[np.float32]:
    """NaN for one that governs no cell."""
    fs = np.full(len(solved.slides) + 1, np.nan, np.float32)  # the last is for cells with no slide
    fs[solved.slide] = solved.value
    return fs[:-1]


def packed_rows(index: NDArray[np.int32], rows: Rows, shapes: Shapes) -> bytes:
    """As `packed_slides`, with one row for all the planes that are alike, and one for no slide."""
    steps = [STORM_COLUMNS[name] for name in rows.dtype.names or ()]
    table, same = np.rint(rows.view(float).reshape(-1, len(steps)) * steps).astype(np.int32), np.arange(len(rows))
    placeless = np.flatnonzero(np.isin(rows["kind"], (Kind.PLANE, Kind.NONE)))
    alike = table[placeless].view(f"V{table.strides[0]}").ravel()
    _, first, inverse = np.unique(alike, return_index=True, return_inverse=True)
    same[placeless] = placeless[first][inverse]
    return packed_slides(same[index], table, shapes)


class TileSlides:
    """Describes the slides of one tile. Without ``has_ground`` they are only placed, for their outlines."""

    def __init__(self, study: Study, scenario: str, window: Window, has_ground: bool) -> None:
        self.study, self.scenario, self.window, self.has_ground = study, scenario, window, has_ground
        self.has_kv = bool(study.cases[scenario].loads.get("kv"))

    @cached_property
    def tile(self) -> Tile:
        return Tile(self.study, self.window, self.scenario)

    @cached_property
    def task(self) -> Task:
        return self.tile.task(self.scenario, "fs")

    @property
    def slots(self) -> NDArray[np.intp]:
        return self.tile.patch(self.scenario).slots

    def under(self, task: Task) -> "TileSlides":
        """The same tile, under other water."""
        other = copy(self)
        other.task = task
        return other

    def rows(self, painted: Rows, fs: NDArray[np.float32]) -> tuple[Rows, Shapes]:
        """Of slides of any kind but those of drawn sections."""
        rows, is_plane = np.zeros(len(painted), ROW), painted["mechanism"] == Mechanism.TRANSLATIONAL
        rows[is_plane], others = self.planes(painted[is_plane]), np.flatnonzero(~is_plane)
        if has_volumes(painted):
            from hazardmap.mapping.kept.solids import solid_rows

            grid = self.study.solving.grid
            rows[others], shapes = solid_rows(grid, self.task, self.slots, painted[others], self.has_ground)
        else:
            rows[others], shapes = self.swept(painted[others], fs[others])
        return rows, {int(others[number]): shape for number, shape in shapes.items()}

    def planes(self, painted: Rows) -> Rows:
        """They say nothing of their place, so that most cells share a few rows."""
        rows, cells = np.zeros(len(painted), ROW), [painted[name].astype(int) for name in ("start", "end")]
        rows["kind"], (rows["start"], rows["span"]) = Kind.PLANE, np.mod(cells, self.study.divisions)
        if not (self.has_ground and len(rows)):
            rows["traits"] = Trait.OUTLINE_ONLY
            return rows
        terrain = self.task.terrain
        r, c = cells[0] - terrain.row, cells[1] - terrain.col
        at_base = terrain.depth[:, r, c] == painted["depth"]
        rows["floor"] = self.slots[at_base.argmax(axis=0)]
        rows["plane_depth"] = np.where(at_base.any(axis=0), 0, painted["depth"])
        rows["kh"] = terrain.kh_raster[r, c] if terrain.kh_raster.size else terrain.kh
        if self.has_kv:  # up or down, whichever gives the lower FS
            line = new_line(terrain, 1)
            for number, (i, j, depth) in enumerate(zip(r.tolist(), c.tolist(), painted["depth"].tolist(), strict=True)):
                south, east = plane_gradient(terrain, i, j)
                cut_column(terrain, line, i, j, south, east)
                plane = Plane(i, j, hypot(south, east), depth)
                rows["kv"][number] = plane_fs(terrain, line.profile, plane, float(rows["kh"][number]))[1]
        return rows

    def swept(self, painted: Rows, fs: NDArray[np.float32]) -> tuple[Rows, Shapes]:
        """The rows, and the shapes of some. Only a slide of which the sweep kept too little is cut again."""
        rows, task = np.zeros(len(painted), ROW), self.task
        for name in ("level", "axis", "line", "start", "depth", "kh"):
            rows[name] = painted[name]
        rows["kind"], rows["span"] = Kind.SWEPT, painted["end"] - painted["start"]
        rows["log_bulge"] = np.log(painted["bulge"])
        rows["floor"] = np.r_[self.slots[:-1], BOTTOM][painted["floor"]]
        bearing = 90 - 180 * painted["axis"] / np.array([level.axes for level in task.levels])[painted["level"]]
        cut_off = painted["mechanism"] == Mechanism.COMPOSITE
        rows["traits"] = (
            Trait.BACKWARDS * (np.cos(np.radians(painted["azimuth"] - bearing)) < 0)
            + Trait.CUT_OFF * cut_off
            + Trait.CRACKED * (painted["cracked"] > 0)
            + Trait.SEEPS * (cut_off & (painted["depth"] <= task.settings.shallow_depth + 1e-3))
            + Trait.OUTLINE_ONLY * (not self.has_ground)
        )
        again = self.has_ground & ((painted["flags"] & Flag.POLYLINE > 0) | (painted["way"] > 0) | self.has_kv)
        cutter = Cutter(task)
        return rows, {n: _cut_again(cutter, painted[n], float(fs[n]), rows[n]) for n in np.flatnonzero(again).tolist()}


def _cut_again(cutter: Cutter, painted: Record, fs: float, row: Record) -> list[int]:
    """Complete a slide's row, and return the numbers of its shape."""
    cut, traits = cutter.cut(painted), Trait(int(row["traits"])) & ~Trait.SEEPS
    slide, profile, shape = cut.slide, cut.line.profile, []
    if not isclose(solve(slide, cutter.task.settings.method, cut.loading)[0], fs, rel_tol=SAME_FS, abs_tol=1e-6):
        row["traits"] = traits | Trait.OUTLINE_ONLY
        return []
    start = float(painted["start"]) * cut.level.step / cut.level.stations

    def ground(x: Any) -> Any:
        strip = np.searchsorted(profile.x[1:-1], np.add(x, np.where(x <= slide["x"][0], 1e-9, -1e-9)))
        return profile.level[strip, 0] + profile.gradient[strip, 0] * (x - profile.x[strip])

    if count := int(slide["vertices"]):
        x, z = slide["vertex_x"][:count], slide["vertex_z"][:count]
        traits, shape = traits | Trait.POLYLINE, np.c_[x - start, ground(x) - z].ravel().tolist()
    if slide["on_beds"]:
        left, gradient = slide["x"][0], slide["bed_gradient"]
        shape += [
            ground(left) - slide["bed_z"] - gradient * (left - slide["bed_x"]),
            gradient * (slide["x"][slide["count"]] - left),
        ]
        traits |= Trait.ON_BEDS
    row["traits"], row["kv"] = traits | Trait.SEEPS * bool(slide["water_weight"] < WATER_WEIGHT), slide["kv"]
    return [round(SHAPE_STEPS * number) for number in shape]
