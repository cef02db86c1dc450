"""The slide behind one cell in a real storm, and what the rain does to the cell's soil."""

from dataclasses import replace
from math import isfinite
from typing import Any

import numpy as np

from hazardmap.grid import Window
from hazardmap.infiltration.arrays import History
from hazardmap.infiltration.solve import history_of
from hazardmap.mapping.cases import Study
from hazardmap.mapping.governing import Governing, slide_in
from hazardmap.mapping.storms.ground import HOUR, MM_AN_HOUR, Cells
from hazardmap.mapping.storms.tile import InStorm, critical_rain, failure_hours, solve_storm
from hazardmap.mapping.storms.water import at_head
from hazardmap.mapping.sweep.task import Task, Tile
from hazardmap.results import FS_CAP
from hazardmap.stability.arrays import WATER_WEIGHT

SETTLED = 1e-4  # an FS this near its least has reached it


def _unsaturated(section: dict[str, Any], head: float, dryness: float) -> dict[str, Any]:
    """The section with its soil as light as it then is, and with its suction as a pressure on the ground."""
    materials = {}
    for unit, entry in section["materials"].items():
        weight = (entry.get("saturated_unit_weight") or entry["unit_weight"]) - dryness
        materials[unit] = {k: v for k, v in entry.items() if k != "saturated_unit_weight"} | {"unit_weight": weight}
    suction = {"from": 0, "to": section["ground"][-1][0], "pressure": -head * WATER_WEIGHT, "direction": "normal"}
    return section | {"materials": materials} | ({"loads": [*section.get("loads", []), suction]} if head < 0 else {})


def _worst_part(found: InStorm, tile: Tile, task: Task) -> Cells | None:
    has_plane = np.isfinite(found.outcomes["fs"][tile.cells.inside(found.soil.window)])
    rows, cols = found.soil.cells(tile.cells, task.shown & has_plane)
    at = found.outcomes["fs"][rows, cols].astype(np.float32).argsort(kind="stable")[:1]
    return (rows[at], cols[at]) if len(rows) else None


def _finite(value: Any) -> float | None:
    return float(value) if isfinite(value) else None


def _story(found: InStorm, at: Cells, history: History, step: int) -> dict[str, Any]:
    """The soil's weakest plane, through time."""
    rain, fs = found.soil.rain(at), history.fs[:, step].clip(max=FS_CAP)
    hours = rain.clock.times[: len(fs)] / HOUR
    worst = int((fs <= fs.min() + SETTLED).argmax())
    return {
        "fs": float(fs.min()),
        "depth": float(found.outcomes["depth"][at][0]),
        "time": float(hours[worst]),
        "pressure_head": float(history.head[fs.argmin(), step]),
        "soil_depth": float(found.soil.depth[at][0]),
        "conductivity": float(found.soil.columns(at).cells["conductivity"][0] / MM_AN_HOUR),
        "periods": [
            {"hours": length, "intensity": float(rain.varying.get(n, rain.intensities[n:])[0] / MM_AN_HOUR)}
            for n, length in enumerate(found.soil.storm.hours)
        ],
        "history": {
            "hours": hours.round(4).tolist(),
            "pressure_head": history.head[:, step].round(4).tolist(),
            "fs": fs.round(4).tolist(),
            "least_fs": history.fs.min(axis=1).clip(max=FS_CAP).round(4).tolist(),
        },
    }


def governing_in_storm(study: Study, row: int, col: int, scenario: str, kind: int | None) -> Governing:
    """Its ``storm`` has hours, metres and mm/h. A time or an intensity that never comes is None."""
    tile = Tile(study, Window(row, col, 1, 1))
    task = tile.task(scenario, "fs")
    found = solve_storm(tile, scenario, "fs", task, kind)
    if np.isnan(found.before.value[0, 0]):
        return Governing(float("nan"))
    slides = [("before", task, found.before), ("soil", task, found.planes), *(one[:3] for one in found.risen)]
    governs, swept, solved = min(slides, key=lambda one: np.nan_to_num(one[2].value[0, 0], nan=np.inf))
    rain = zip(found.soil.storm.durations, critical_rain(found, tile, task).ravel(), strict=True)
    storm = {
        "governs": governs,
        "start": found.soil.storm.start,
        "fs_before": float(found.before.value[0, 0]),
        "failure_time": _finite(failure_hours(found, tile, task)[0, 0]),
        "critical_intensities": [{"hours": hours, "intensity": _finite(intensity)} for hours, intensity in rain],
    }
    if at := _worst_part(found, tile, task):
        ground, depth = found.soil.columns(at, kind), float(found.outcomes["depth"][at][0])
        history = history_of(ground, found.soil.model, found.soil.rain(at))
        step = round(depth / ground.cells["depth"][0] * found.soil.model.steps)
        storm |= _story(found, at, history, step)
        if governs == "soil":
            worst = history.fs[:, step].argmin()
            head, dryness = float(history.effective_head[worst, step]), float(history.dryness[worst, step])
            soaked = at_head(task, ..., ground.cells["tan_slope"][0], depth, head)
            slide = slide_in(study, scenario, soaked, found.planes)
            if dryness >= 0 and slide.section:
                slide = replace(slide, section=_unsaturated(slide.section, head, dryness))
            return replace(slide, storm=storm)
    return replace(slide_in(study, scenario, swept, solved), storm=storm)
