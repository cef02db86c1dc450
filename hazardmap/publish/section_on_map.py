"""What the finished map holds along each section's line, and why that differs from the section's own FS."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from math import atan2, ceil, degrees
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from hazardmap.grid import BLOCK, Grid, Window
from hazardmap.publish.tables import Row, grouped, rounded_down, value_of
from hazardmap.results import FS_CAP, Flag, Mechanism, Run, ScenarioRecord, rasters, read_table
from hazardmap.results.classes import class_names, classify
from hazardmap.results.codes import SLIDE_BANDS
from hazardmap.results.geotiff import Reader, open_raster
from hazardmap.results.layers import read_features

COLUMNS = (
    *("section", "scenario", "fs", "class", "map_fs", "map_class"),
    *("distance", "x", "y", "angle", "length", "depth", "reason"),
)
REASONS = (
    *("oblique", "beyond", "beside", "wide", "thin_soil", "storm", "drawn", "from_map"),
    *("section_lower", "three_dimensions", "partly_mapped", "unsolved", "not_analysed"),
)
AGREEMENT = 0.02  # two values this close, in one class, need no reason
ALIGNED = 15  # degrees: the sweep's own bearings are up to this far apart


class _Line(NamedTuple):
    """Stations along a line, a quarter of a cell apart."""

    distance: NDArray[np.float64]
    points: NDArray[np.float64]
    cells: NDArray[np.int64]

    @classmethod
    def along(cls, shape: Any, grid: Grid) -> "_Line":
        distance = np.linspace(0, shape.length, ceil(4 * shape.length / grid.cell_size) + 2)
        points = shapely.get_coordinates(shapely.line_interpolate_point(shape, distance))
        cells = np.floor((points[:, ::-1] - (grid.north, grid.west)) * (-1, 1) / grid.cell_size)
        return cls(distance, points, cells.astype(np.int64))

    def values(self, raster: Reader) -> NDArray[np.float32]:
        values, blocks = np.full(len(self.cells), np.nan, np.float32), self.cells // BLOCK
        for block in np.unique(blocks, axis=0):
            cells = self.cells[inside := (blocks == block).all(axis=1)]
            corner = cells.min(axis=0)
            window = Window(*corner.tolist(), *(np.ptp(cells, axis=0) + 1).tolist())
            values[inside] = raster.read(window)[*(cells - corner).T]
        return values

    def angle_to(self, azimuth: float, station: int) -> float:
        """From 0 to 90°, at a station."""
        first = min(station, len(self.points) - 2)
        return abs((azimuth - degrees(atan2(*(self.points[first + 1] - self.points[first]))) + 90) % 180 - 90)


def classifying(rows: Sequence[Row], method: str) -> Row:
    """Of one section's rows: the infinite slope where it governs; else ``method``, or Bishop if that found nothing."""
    solved = {row["method"]: row for row in rows if row["fs"]}
    return next((solved[one] for one in ("infinite_slope", method, "bishop") if one in solved), rows[0])


def sections_on_map(folder: Path, run: Run) -> list[dict[str, Any]]:
    """The rows of ``sections_on_map.csv``, from the rasters, ``sections.csv`` and the lines of a result folder."""
    shapes = {line["name"]: line["geometry"] for line in read_features(folder / "layers.gpkg", "sections")}
    whole = [row for row in read_table(folder / "tables/sections.csv") if row["material"] == "all"]
    lines = {name: _Line.along(shapes[name], run.grid) for name in grouped(whole, "section") if name in shapes}
    found = [
        row
        for scenario, rows in grouped(whole, "scenario").items()
        for row in _of_scenario(folder, run, run.scenarios[scenario], rows, lines)
    ]
    order = {name: place for place, name in enumerate(grouped(whole, "section"))}
    return sorted(found, key=lambda row: order[row["section"]])


def _of_scenario(
    folder: Path, run: Run, about: ScenarioRecord, rows: list[Row], lines: dict[str, _Line]
) -> Iterator[dict[str, Any]]:
    paths = [row.path(folder, about) for row in (rasters.FS, rasters.SLIDE)]
    with ExitStack() as files:
        opened = [files.enter_context(open_raster(path)) for path in paths if path.exists()]
        for name, by_method in grouped(rows, "section").items():
            own = classifying(by_method, run.search.method)
            row = dict.fromkeys(COLUMNS) | {key: own[key] for key in ("section", "scenario", "class")}
            row["fs"] = value_of(own["fs"])
            is_mapped = name in lines and len(opened) == len(paths)
            row |= _on_line(row["fs"], about, lines[name], *opened) if is_mapped else {}
            yield row | ({"reason": "from_map"} if own["method"] == "infinite_slope" and row["reason"] == "" else {})


def _on_line(own: float | None, about: ScenarioRecord, line: _Line, fs: Reader, slides: Reader) -> dict[str, Any]:
    """The lowest cell on a line, its slide, and how that compares with the section's ``own`` FS."""
    values, names = line.values(fs), class_names(about.classes)
    if np.isnan(values).all():
        return {"map_class": names[0], "reason": "not_analysed"}
    least = float(np.nanmin(values))
    covered = np.flatnonzero(values == least)  # being the lowest, its slide shows wherever it covers the line
    station = int(covered[len(covered) // 2])
    row, col = line.cells[station].tolist()
    cell = Window(row, col, 1, 1)
    slide = {name: float(slides.read(cell, band)[0, 0]) for band, name in enumerate(SLIDE_BANDS, 1)}
    found: dict[str, Any] = {
        "map_fs": rounded_down(least, 4),
        "map_class": names[int(classify(least, about.limits))],
        **dict(zip("xy", line.points[station].round(2).tolist(), strict=True)),
        "distance": round(float(line.distance[station]), 1),
    }
    if slide["mechanism"] != Mechanism.NONE:
        found["angle"] = round(line.angle_to(slide["azimuth"], station)) if np.isfinite(slide["azimuth"]) else None
        found |= {key: round(slide[key], 1) for key in ("length", "depth")}

    if own is None:
        reasons = ["unsolved"]
    elif abs(min(own, FS_CAP) - least) <= AGREEMENT * least and np.ptp(classify([own, least], about.limits)) == 0:
        reasons = []
    elif own < least:
        reasons = ["three_dimensions" if about.dimensions == 3 else "section_lower"]
        reasons += ["partly_mapped"] * bool(np.isnan(values).any())
    else:
        overruns = covered[0] == 0 or covered[-1] == len(values) - 1 or slide["length"] > line.distance[-1]
        reasons = ["storm"] * bool(about.storm) + _why_lower(slide, found.get("angle") or 0, overruns)
        reasons = reasons or ["wide" if about.dimensions == 3 else "beside"]
    return found | {"reason": " ".join(reasons)}


def _why_lower(slide: dict[str, float], angle: float, overruns: bool) -> list[str]:
    """What keeps a section from holding the map's slide."""
    if int(slide["flags"]) & Flag.DRAWN:
        return ["drawn"]
    if slide["mechanism"] == Mechanism.TRANSLATIONAL:
        return ["thin_soil"]
    return ["oblique"] * (angle > ALIGNED) + ["beyond"] * bool(overruns)
