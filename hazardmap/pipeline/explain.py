"""Why one place has its class."""

from collections.abc import Mapping
from dataclasses import replace
from math import isfinite, isnan
from pathlib import Path
from typing import Any

import numpy as np
from shapely import LineString, Point

from hazardmap.config import Project, load_project
from hazardmap.errors import InputError
from hazardmap.grid import Window
from hazardmap.inputs.inventory import Inventory
from hazardmap.mapping.cases import Study, open_study
from hazardmap.mapping.computed_layers import ComputedLayers
from hazardmap.mapping.drawn import Trace, solve_line
from hazardmap.mapping.drawn_slides import lowering, slides_of
from hazardmap.mapping.governing import Governing, governing, of_drawn
from hazardmap.mapping.regraded import elevation_of, ground_change
from hazardmap.mapping.scenario_map import map_scenario
from hazardmap.mapping.slid import SlidGround
from hazardmap.mapping.sweep.split import KINDS, SHALLOW
from hazardmap.pipeline.describe import classes_of
from hazardmap.results import SLIDE_WIDTH, ClassRecord, Doubt, ScenarioRecord, file_names, is_shallow
from hazardmap.results.classes import class_names, classify
from hazardmap.results.geotiff import open_raster, read_grid
from hazardmap.scenarios.conditions import Conditions
from hazardmap.strings import Message


def locate(study: Study, x: float, y: float, lonlat: bool) -> tuple[float, float, Window]:
    grid, given = study.grid, f"{x:.10g} {y:.10g}"
    if lonlat:
        from pyproj import Transformer

        x, y = Transformer.from_crs("EPSG:4326", grid.crs, always_xy=True).transform(x, y)
    west, south, east, north = grid.bounds()
    if not (west <= x < east and south < y <= north):
        order = Message("commands.give_lonlat") if lonlat else Message("commands.give_easting")
        raise InputError(
            Message("commands.outside_map", given=given, west=west, east=east, south=south, north=north, order=order)
        )
    return x, y, Window(*grid.cell(x, y), 1, 1)


def _column(study: Study, x: float, y: float, scenario: str | None = None) -> list[dict[str, Any]]:
    """The layers under a place, as they are or as a ``scenario``'s earthworks leave them."""
    study, cell = study.solving, Window(*study.solving.grid.cell(x, y), 1, 1)
    if study.layers.read("known", cell)[0, 0] <= 0:
        return []
    materials, top = next(iter(study.cases.values())).materials, 0.0
    column: list[dict[str, Any]] = []
    layers = list(zip(*(study.layers.read(name, cell).ravel().tolist() for name in ("material", "depth")), strict=True))
    if scenario is not None:
        change = float(ground_change(study, scenario, cell)[0, 0])
        layers = [(study.cases[scenario].fill, change), *((index, base + change) for index, base in layers)]
    for index, base in layers:
        if index >= 0 and base > top + 5e-4:
            if column and column[-1]["unit"] == materials[index].unit:
                top = column.pop()["from"]
            column.append(
                {
                    "unit": materials[index].unit,
                    "from": round(top, 3),
                    "to": round(base, 3) if isfinite(base) else None,
                }
            )
            top = base
    return column


def _regraded(study: Study, name: str, x: float, y: float) -> dict[str, Any]:
    """The ground at a place in a scenario with earthworks, on the cells that are solved."""
    if study.cases[name].fill is None:
        return {}
    cell = Window(*study.solving.grid.cell(x, y), 1, 1)
    elevation, change = (float(read(study.solving, name, cell)[0, 0]) for read in (elevation_of, ground_change))
    return {
        "elevation": None if isnan(elevation) else round(elevation, 3),
        "ground_change": round(change, 3),
        "column": _column(study, x, y, name),
    }


def _slide(found: Governing) -> dict[str, Any]:
    names = ("method", "depth", "length", "azimuth", "line", "ends", "section", "surface")
    mechanism = None if isnan(found.value) else found.mechanism.name.lower()
    flags = [str(flag.name).lower() for flag in found.flags]
    return (
        {"mechanism": mechanism, "flags": flags} | {name: getattr(found, name) for name in names} | (found.solid or {})
    )


def _published(study: Study, folder: str, name: str, cell: Window) -> float | None:
    path = study.project.output / "maps" / folder / name
    if not path.exists() or read_grid(path).bounds() != study.grid.bounds():
        return None
    with open_raster(path) as raster:
        return float(raster.read(cell)[0, 0])


def _mapped(study: Study, name: str, cell: Window, lines: Mapping[str, LineString]) -> tuple[Governing, Doubt]:
    """The slide that the map holds in a cell, from the sweep or from a drawn section, and the doubts on its class."""
    found, place = governing(study, cell.row, cell.col, name), Point(np.ravel(study.grid.centres(cell)))
    limits, drawn = [one.below for one in study.project.classes_of(name)], []
    for label, line in lines.items() if classify(found.value, limits) > 1 else ():
        if line.distance(place) <= 0.5 * SLIDE_WIDTH * line.length + study.grid.cell_size:
            drawn += slides_of(study, name, label, solve_line(study, name, Trace.along(line.coords, study)))
    for slide, _ in lowering(study, name, cell, np.full((1, 1), found.value, np.float32), drawn):
        found = replace(of_drawn(slide), storm=found.storm and found.storm | {"governs": "before"})
    return found, Doubt(int(map_scenario(study, name, cell, drawn).doubt[0, 0]))


def _scenario(
    study: Study,
    name: str,
    about: ScenarioRecord,
    conditions: Conditions,
    cell: Window,
    lines: Mapping[str, LineString],
) -> dict[str, Any]:
    (found, doubt), case = _mapped(study, name, cell, lines), study.cases[name]

    def named(classes: list[ClassRecord] | None, rank: Any) -> str:
        return class_names(classes or [])[int(rank)]

    rank = classify(found.value, about.limits)
    answer = {
        "fs": None if isnan(found.value) else found.value,
        "class": named(about.classes, rank),
        "doubt": [str(flag.name).lower() for flag in doubt],
        **_slide(found),
        **({"dimensions": 3} if case.limits_3d else {}),
    }
    mapped, reach = (_published(study, about.folder, raster, cell) for raster in ("fs.tif", "reach.tif"))
    answer["conditions"] = list(conditions.notes)
    answer |= {"storm": found.storm} if found.storm else {}
    if factors := study.project.scenarios[name].partial_factors:
        answer["partial_factors"] = factors.model_dump()
    answer["map_differs"] = mapped is not None and not np.isclose(mapped, found.value, rtol=1e-4, equal_nan=True)
    answer["reach"] = None if reach is None else reach == 1
    if isnan(found.value):
        return answer
    for kind, label in enumerate(KINDS):
        is_own = found.depth is not None and is_shallow(found.depth, study.project.analysis.shallow_depth) == (
            kind == SHALLOW
        )
        worst = found if is_own else governing(study, cell.row, cell.col, name, kind=kind)
        answer |= {f"fs_{label}": worst.value, f"{label}_slide": _slide(worst)}
    if newmark := study.project.scenarios[name].newmark:
        from hazardmap.scenarios.newmark import displacement, displacement_ranks

        weakest, pga = governing(study, cell.row, cell.col, name, "ky"), case.loads["pga"]
        peak = study.layers.read(pga, cell)[0, 0] if isinstance(pga, str) else pga
        metres = float(displacement(weakest.value, peak, newmark.magnitude))
        answer |= {
            "ky": weakest.value,
            "displacement": metres if isfinite(metres) else None,
            "ky_slide": _slide(weakest),
        }
        answer["displacement_class"] = named(about.displacement_classes, displacement_ranks(metres, newmark))
    if "beta" in case.maps:
        from hazardmap.scenarios.reliability import failure_probability

        least = governing(study, cell.row, cell.col, name, "beta")
        answer |= {
            "beta": least.value,
            "pf": float(failure_probability(least.value)),
            "beta_slide": _slide(least),
        }
        if least.moments:
            answer["beta_slide"] |= {"mean_fs": least.moments[0], "sd_fs": least.moments[1] ** 0.5}
        limits = [one.below for one in about.performance_classes or []]
        answer["performance"] = named(about.performance_classes, classify(least.value, limits))
    return answer


def _slid(project: Project, computed: ComputedLayers, cell: Window) -> dict[str, bool]:
    """Whether a mapped landslide lies in the cell, if the project has an inventory."""
    if not (project.inputs.landslides and isinstance(inventory := computed.model.site.landslides, Inventory)):
        return {}
    return {"mapped_landslide": bool(SlidGround(inventory, computed.grid).read(cell)[0, 0])}


def explain_place(project_file: Path, x: float, y: float, lonlat: bool = False) -> dict[str, Any]:
    """The ground under a place, and its governing slide in each scenario, solved afresh from the inputs."""
    project = load_project(project_file)
    return explain_in(project, open_study(project), x, y, lonlat)


def explain_in(
    project: Project, opened: tuple[Study, ComputedLayers, dict[str, Conditions]], x: float, y: float, lonlat: bool
) -> dict[str, Any]:
    study, computed, conditions = opened
    x, y, cell = locate(study, x, y, lonlat)
    elevation = float(study.layers.read("elevation", cell)[0, 0])
    return {
        **{
            "x": x,
            "y": y,
            "crs": study.grid.crs,
            "elevation": None if isnan(elevation) else round(elevation, 3),
        },
        **{"notice": project.notice, "language": project.language, "column": _column(study, x, y)},
        **_slid(project, computed, cell),
        "scenarios": {
            name: _scenario(
                study, name, classes_of(project, name, folder), conditions[name], cell, computed.model.site.sections
            )
            | _regraded(study, name, x, y)
            for name, folder in file_names(project.scenarios).items()
        },
    }
