"""The slide behind one cell of a map, with a section that an engineer can solve again."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, cos, floor, hypot, radians, sin
from typing import Any, NamedTuple

import numpy as np

from hazardmap.grid import Grid, Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.drawn_slides import DrawnSlide
from hazardmap.mapping.export import material_entry, plane_section, plane_supports, section_of
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.reliability import point_estimates
from hazardmap.mapping.sweep.run import sweep, with_beds
from hazardmap.mapping.sweep.settings import BETA, SweepSettings
from hazardmap.mapping.sweep.shallow import Plane, cut_column, plane_fs, plane_gradient
from hazardmap.mapping.sweep.slides import POLYLINE_GROWTH, bend_slide, cut_slide
from hazardmap.mapping.sweep.task import BELOW_SLIDES, Task, Tile
from hazardmap.mapping.sweep.terrain import Line, Terrain, depth_limit, new_line
from hazardmap.mapping.sweep.track import Track, cut_track, place_on, track_of
from hazardmap.mapping.tiles import Solved, TiledMap, has_volumes
from hazardmap.results import Flag, Mechanism
from hazardmap.stability.arrays import METHODS, Loading, Record, new_slide
from hazardmap.stability.methods import solve
from hazardmap.stability.searching import surface_of

Point = tuple[float, float]
MARGIN = 0.3  # of a slide's length, shown beyond each end


@dataclass(frozen=True)
class Governing:
    """``value`` is NaN where the cell is not analysed. Without a slide below the cap, the rest is empty."""

    value: float
    mechanism: Mechanism = Mechanism.NONE
    flags: Flag = field(default=Flag(0))
    method: str | None = None
    depth: float | None = None
    length: float | None = None
    azimuth: float | None = None
    line: tuple[Point, Point] | None = None  # where the section lies on the map, from its x = 0
    ends: tuple[Point, Point] | None = None  # of the slide
    section: dict[str, Any] | None = None
    surface: dict[str, Any] | None = None
    moments: tuple[float, float] | None = None  # the mean and variance of a circle's FS, on a map of β
    storm: dict[str, Any] | None = None  # what a real storm does to the cell
    solid: dict[str, Any] | None = None  # of a slide in three dimensions, of which the section is the middle one


def _track(level: Level, settings: SweepSettings, painted: Record, first: int, cell_size: float) -> Track:
    number, axis, line = (int(painted[name]) for name in ("level", "axis", "line"))
    return track_of(level, settings, float(cell_size), number, axis, line, first)


def _on_map(grid: Grid, level: Level, track: Track, station: float) -> Point:
    row, col = place_on(track, station * level.step / level.stations / grid.cell_size, 0.0)
    return grid.west + (col + 0.5) * grid.cell_size, grid.north - (row + 0.5) * grid.cell_size


def slide_ends(grid: Grid, task: Task, painted: Record) -> tuple[Point, Point]:
    """Where a slide of the sweep begins and ends. ``grid`` is the one it was solved on."""
    if painted["mechanism"] == Mechanism.TRANSLATIONAL:
        (x,), (y,) = grid.centres(Window(int(painted["start"]), int(painted["end"]), 1, 1))
        east, north = (0.5 * grid.cell_size * f(radians(painted["azimuth"])) for f in (sin, cos))
        return (float(x + east), float(y + north)), (float(x - east), float(y - north))
    if has_volumes(painted):
        from hazardmap.mapping.search3d.replay import on_axis

        (x0, y0), (x1, y1) = on_axis(grid, painted, painted["toe"], painted["head"]).tolist()
        return (x0, y0), (x1, y1)
    level = task.levels[painted["level"]]
    track = _track(level, task.settings, painted, 0, grid.cell_size)
    return _on_map(grid, level, track, painted["start"]), _on_map(grid, level, track, painted["end"])


def of_drawn(slide: DrawnSlide) -> Governing:
    (x0, y0), (x1, y1), (head_x, head_y), (toe_x, toe_y) = *slide.line, slide.axis[0], slide.axis[-1]
    line, ends = ((x0, y0), (x1, y1)), ((toe_x, toe_y), (head_x, head_y))
    sizes = slide.depth, slide.length, slide.azimuth
    kind = Mechanism(slide.mechanism), Flag(slide.flags), slide.method
    return Governing(slide.fs, *kind, *sizes, line, ends, slide.section, slide.surface)


def governing(
    study: Study,
    row: int,
    col: int,
    scenario: str,
    quantity: str = "fs",
    tiled: TiledMap | None = None,
    kind: int | None = None,
) -> Governing:
    """The slide of a ``tiled`` map. Without one the cell is swept alone, which finds the very same slide.

    A ``kind`` of `sweep.split` asks for the worst shallow or deep slide, and is always swept.
    """
    if study.cases[scenario].limits_3d:
        from hazardmap.mapping.search3d.governing import governing_in_3d

        return governing_in_3d(study, row, col, scenario, kind)
    if study.cases[scenario].storm:
        from hazardmap.mapping.storms.governing import governing_in_storm

        return governing_in_storm(study, row, col, scenario, kind)
    tile = Tile(study, Window(row, col, 1, 1))
    task = tile.task(scenario, quantity)
    solved, home = tiled.cell(row, col) if tiled else (sweep(task, kind), None)
    if home and solved.slide[0, 0] >= 0:  # each window numbers only the layers that it holds
        painted = solved.slides[solved.slide[0, 0]]
        slot = Tile(study, home).patch(scenario).slots[painted["floor"]]
        painted["floor"] = max(np.searchsorted(tile.patch(scenario).slots, slot, "right") - 1, 0)
    return slide_in(study, scenario, task, solved, quantity)


def slide_in(study: Study, scenario: str, task: Task, solved: Solved, quantity: str = "fs") -> Governing:
    """The slide that a task of one cell found."""
    value = float(solved.value[0, 0])
    if solved.slide[0, 0] < 0:
        return Governing(value)
    painted = solved.slides[solved.slide[0, 0]]
    mechanism, flags = Mechanism(painted["mechanism"]), Flag(int(painted["flags"]))
    ends = slide_ends(study.solving.grid, task, painted)
    depth, length, azimuth = (float(painted[name]) for name in ("depth", "length", "azimuth"))
    found = Governing(value, mechanism, flags, "infinite_slope", depth, length, azimuth, ends, ends)
    yields_at = value if quantity == "ky" else None
    if mechanism == Mechanism.TRANSLATIONAL:
        section, surface = _plane(study, scenario, task, painted, yields_at)
        return replace(found, section=section, surface=surface)
    method = "bishop" if Flag.BISHOP in flags else METHODS[task.settings.method]
    return replace(found, method=method, **_circle(study, scenario, task, painted, yields_at))


class Cut(NamedTuple):
    """A slide of the sweep, sliced again on a stretch of its section."""

    line: Line
    slide: Record
    level: Level
    track: Track
    middle: int  # the strip under the slide's middle
    max_depth: float
    loading: Loading


class Cutter:
    """Cuts the slides of one task again. Each `Cut` holds only until the next."""

    def __init__(self, task: Task) -> None:
        self.task, self._slide = task, new_slide()[0]
        self._lines: dict[bool, Line] = {}

    @cached_property
    def _terrains(self) -> dict[bool, Terrain]:
        """With the scenario's tension crack, and without."""
        terrain = with_beds(self.task.terrain, self.task.settings)[0]
        return {True: terrain, False: terrain._replace(crack_depth=0.0)}

    def _line(self, is_cracked: bool, strips: int) -> Line:
        """Working space of just this length, since Python gets back the whole of an array that a kernel sliced."""
        if is_cracked not in self._lines or len(self._lines[is_cracked].column) < strips:
            self._lines[is_cracked] = new_line(self._terrains[is_cracked], strips)
        line = self._lines[is_cracked]
        line.profile.supports.fill(0)
        return line._replace(profile=line.profile._replace(x=line.profile.x[: strips + 1]), column=line.column[:strips])

    def cut(self, painted: Record) -> Cut:
        settings, level, slide = self.task.settings, self.task.levels[painted["level"]], self._slide
        is_cracked, is_polyline = bool(painted["cracked"]), bool(int(painted["flags"]) & Flag.POLYLINE)
        terrain, width = self._terrains[is_cracked], level.step / level.stations
        start, end = float(painted["start"]), float(painted["end"])
        margin = ceil(max(MARGIN * (end - start), POLYLINE_GROWTH * level.stations * is_polyline)) + 2
        first = floor(start) - margin
        strips, track = ceil(end) + margin - first, _track(level, settings, painted, first, terrain.cell_size)
        line = cut_track(terrain, self._line(is_cracked, strips), level, track, strips, np.zeros((2, strips + 1)))
        middle, max_depth = (
            int(0.5 * (start + end) - first),
            depth_limit(line, start - first, end - first, settings.max_depth),
        )
        bulge, base, way = float(painted["bulge"]), int(painted["floor"]), int(painted["way"])
        cut_slide(line.profile, slide, settings, start * width, end * width, bulge, base, way, max_depth)
        loading = Loading(float(line.kh[middle]), float(line.kv[middle]), True, True)
        if is_polyline:
            bend_slide(line, slide, level, settings, max_depth, loading._replace(kh=float(painted["kh"])))
        return Cut(line, slide, level, track, middle, max_depth, loading)


def _circle(study: Study, scenario: str, task: Task, painted: Record, kh: float | None) -> dict[str, Any]:
    line, slide, level, track, middle, max_depth, loading = Cutter(task).cut(painted)
    start, end, width = float(painted["start"]), float(painted["end"]), level.step / level.stations
    terrain, first, gaps = task.terrain, track.first, np.flatnonzero(line.column < 0)
    kept = slice(int(gaps[gaps < middle].max(initial=-1)) + 1, int(gaps[gaps > middle].min(initial=len(line.column))))
    x0, x1 = float(slide["x"][0]), float(slide["x"][slide["count"]])
    loading = loading if kh is None else loading._replace(kh=kh)
    fs, _ = solve(slide, task.settings.method, loading)
    origin = float(line.profile.x[kept.start])
    materials, is_wet = study.cases[scenario].materials, terrain.water_depth.size > 0
    section = section_of(line.profile, kept, origin, materials, is_wet, max_depth + BELOW_SLIDES)
    section |= {"kh": round(loading.kh, 6), "kv": round(float(slide["kv"]), 6)}
    stations = first + kept.start, first + kept.stop, x0 / width, x1 / width
    places = [_on_map(study.solving.grid, level, track, station) for station in stations]
    section |= {"water_unit_weight": float(slide["water_weight"])} if "water_table" in section else {}
    surface = surface_of(slide, -origin, (start * width, end * width)).to_dict()
    moments = None
    if task.settings.quantity == BETA:
        moments = point_estimates(line.profile, line.means, slide, task.settings, loading, fs)
    return {
        "line": tuple(places[:2]),
        "ends": tuple(places[2:]),
        "section": section,
        "surface": surface,
        "moments": moments,
    }


def _plane(
    study: Study, scenario: str, task: Task, painted: Record, kh: float | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    terrain = task.terrain
    r, c, depth = int(painted["start"]) - terrain.row, int(painted["end"]) - terrain.col, float(painted["depth"])

    def here(raster: np.ndarray, otherwise: float) -> float:
        return round(float(raster[r, c]), 6) if raster.size else otherwise

    (south, east), line = plane_gradient(terrain, r, c), new_line(terrain, 1)
    cut_column(terrain, line, r, c, south, east)
    plane, profile = Plane(r, c, hypot(south, east), depth), line.profile
    kh = here(terrain.kh_raster, terrain.kh) if kh is None else kh
    bases, materials, column = terrain.depth[:, r, c].astype(float), study.cases[scenario].materials, []
    for row, base, thick in zip(profile.material[0], bases.tolist(), np.diff(bases, prepend=0), strict=True):
        if thick > 0:
            material, ru = materials[profile.source[row]], max(float(profile.materials[row]["ru"]), here(terrain.ru, 0))
            column.append((material.unit, material_entry(material, profile.materials[row], ru), base))
    water_depth = here(terrain.water_depth, 0) if terrain.water_depth.size else None
    section, surface = plane_section(column, plane.tan_slope, depth, water_depth, here(terrain.drain_depth, 0))
    span, loads = {"from": 0, "to": section["ground"][-1][0]}, []
    if pressure := here(terrain.mesh_pressure, 0):
        loads.append({"pressure": pressure, "direction": "normal", "anchor_length": here(terrain.anchor_length, 0)})
    if pressure := here(terrain.surcharge, 0):
        loads.append({"pressure": pressure, "per": "plan"})
    if pattern := int(here(terrain.pattern, 0)):
        patterns = study.cases[scenario].patterns[pattern - 1 :]
        on_it = patterns[: 1 + int(patterns[0].more)]
        section["supports"] = [bar for one in on_it for bar in plane_supports(one, section["ground"][-1])]
    section |= {"loads": [span | load for load in loads]} if loads else {}
    return section | {"kh": kh, "kv": plane_fs(terrain, profile, plane, kh)[1]}, surface
