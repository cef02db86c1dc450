"""A project as a calibration sees it: the cells, the soil, the water, and what may move."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.config import Project
from hazardmap.config.scenarios import Scenario
from hazardmap.errors import InputError
from hazardmap.grid import Field, Window
from hazardmap.ground.model import GroundModel, build_model
from hazardmap.ground.soil_depth import shape_of
from hazardmap.inputs.load import load_site
from hazardmap.mapping.validation import slope_angle
from hazardmap.prediction.fast_model import Cells, FastModel
from hazardmap.prediction.soils import Soils, soils_of
from hazardmap.prediction.unknowns import Unknown, Unknowns
from hazardmap.scenarios.fields import Sources
from hazardmap.scenarios.seismic import shaking_of
from hazardmap.scenarios.storm import FlowGradient, catchment_of
from hazardmap.strings import Message

RAINFALL = 100.0  # mm a day, of an added storm. Only its ratio to the transmissivity counts
TRANSMISSIVITY = (1.0, 3000.0)  # m² a day
STORM_FACTOR = 10.0  # each way from a stated transmissivity or conductivity


class Form(NamedTuple):
    """One way to describe the water, with all the values that it leaves to be fitted."""

    model: FastModel
    unknowns: tuple[Unknown, ...]


@dataclass(frozen=True)
class Problem:
    ground: GroundModel
    scenario: str
    soils: Soils
    forms: tuple[Form, ...]
    scored: NDArray[np.bool_]  # on the grid: the cells that are surveyed and can be analysed
    cells: Cells  # these three have a value for each of those
    slid: NDArray[np.bool_]
    slope: NDArray[Any]


def has_trigger(scenario: Scenario) -> bool:
    return bool(scenario.water or scenario.storm or scenario.rain or scenario.kh or scenario.seismic)


def _hypothetical(scenario: Scenario) -> str | None:
    keys = [key for key in ("works", "earthworks", "partial_factors") if getattr(scenario, key)]
    return next(iter(keys), None if scenario.strength == "drained" else "strength")


def chosen_scenario(project: Project, name: str | None) -> str:
    """By default the first with a storm, else with water, else with shaking."""
    scenarios = project.scenarios
    if name is None:
        ranks = {
            n: (bool(_hypothetical(s)) or project.dimensions_of(n) == 3, not s.storm, not s.water, not has_trigger(s))
            for n, s in scenarios.items()
        }
        name = min(ranks, key=ranks.__getitem__)
    if name not in scenarios:
        raise InputError(Message("calibration.no_scenario", name=name, names=", ".join(scenarios)))
    if project.dimensions_of(name) == 3:
        raise InputError(Message("three_d.no_calibration", scenario=name))
    if key := _hypothetical(scenarios[name]):
        raise InputError(Message("calibration.hypothetical", name=name, key=key))
    return name


def top_layer(ground: GroundModel, window: Window) -> tuple[NDArray[np.int16], NDArray[Any]]:
    """Its material, or -1, and its thickness."""
    stack = ground.stack(window)
    first = (stack.depth > 0).argmax(axis=0)[None]
    return np.take_along_axis(stack.material, first, 0)[0], np.take_along_axis(stack.depth, first, 0)[0]


def strength_rasters(ground: GroundModel, window: Window, on_top: NDArray[np.int16]) -> dict[str, NDArray[Any]]:
    found = {key: np.full(window.shape, np.nan, np.float32) for key in ("cohesion", "friction_angle")}
    for unit, fields in ground.site.material_fields.items():
        for key in found.keys() & fields.keys():
            found[key] = np.where(on_top == ground.succession.index[unit], fields[key].read(window), found[key])
    return found


def _loads(ground: GroundModel, name: str) -> dict[str, Field | float]:
    """The scenario's shaking and water, for those of `Cells` that it gives."""
    site, scenario = ground.site, ground.site.project.scenarios[name]
    kh, kv, *_ = shaking_of(scenario, Sources(site, name))
    catchment, water, storm = catchment_of(site), scenario.water, scenario.storm
    loads: dict[str, Any] = {"kh": kh, "kv": kv, "ru": 0.0, "rainfall": RAINFALL}
    loads |= {"catchment": catchment, "flow_gradient": FlowGradient(catchment)}
    if water and water.ru is None:
        loads["water_depth"] = ground.water_depth(water)
    elif water and not isinstance(water.ru, float | None):
        loads["ru"] = site.open_field(water.ru)
    if storm and storm.rainfall is not None:
        given = {"rainfall": storm.rainfall, "storm_depth": storm.soil_depth}
        given["permeability"] = storm.conductivity or storm.transmissivity
        loads |= {key: site.open_field(value) for key, value in given.items() if value is not None}
    return loads


def _read_cells(ground: GroundModel, name: str) -> tuple[NDArray[np.bool_], dict[str, NDArray[Any]]]:
    site, loads = ground.site, _loads(ground, name)
    assert site.landslides
    scored, parts = np.zeros(site.grid.whole.shape, bool), []
    for row in range(0, site.grid.height, 128):  # whole rows, so that the cells come in the grid's order
        window = Window(row, 0, 128, site.grid.width).overlap(site.grid.whole)
        found: dict[str, NDArray[Any]] = {
            k: np.full(window.shape, v) if isinstance(v, int | float) else v.read(window) for k, v in loads.items()
        }
        found["slid"] = site.landslides.read(window)
        found["slope"] = slope_angle(site.elevation.read(window.grown(1)), site.grid.cell_size)
        found["gradient"], found["curvature"] = shape_of(site, window)
        found["soil"], found["depth"] = top_layer(ground, window)
        known = (found["soil"] >= 0) & ~np.any([np.isnan(values) for values in found.values()], axis=0)
        if site.area:
            known &= site.area.read(window) == 1
        scored[window.inside(site.grid.whole)] = known
        found |= strength_rasters(ground, window, found["soil"])
        parts.append({key: values[known].astype(np.float32) for key, values in found.items()})
    return scored, {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}


def _forms(project: Project, name: str, soils: Soils, unknowns: Unknowns) -> list[Form]:
    """A steady storm, over any water table. A stated ru cannot lie under a storm, so it is tried in its place."""
    water, storm = project.scenarios[name].water, project.scenarios[name].storm
    deepest, forms = project.analysis.shallow_depth, []

    def form(key: str | None) -> Form:
        own = (one for one in unknowns.found.values() if not (key and one.name == "water.ru"))
        return Form(FastModel(soils.each, soils.rule, key, deepest), tuple(own))

    if water and water.ru is not None:
        if not isinstance(water.ru, float):
            return [form(None)]
        unknowns.add("water.ru", 0, max(water.ru, 0.5), water.ru)
        forms.append(form(None))
        if unknowns.is_asked_for("water.ru"):
            return forms
    elif water and isinstance(water.depth, float) and not water.boreholes:
        unknowns.add("water.depth", 0, max(water.depth, deepest), max(water.depth, 0))
    key = "transmissivity"
    if storm and storm.rainfall is not None:
        key = "conductivity" if storm.conductivity else key
        if isinstance(stated := getattr(storm, key), float):
            unknowns.times(f"storm.{key}", stated, STORM_FACTOR)
    else:
        unknowns.add(f"storm.{key}", *TRANSMISSIVITY, is_ratio=True)
    return [form(key), *forms]


def problem_of(project: Project, scenario: str | None) -> Problem:
    if not project.inputs.landslides:
        raise InputError(Message("calibration.no_inventory"))
    if project.calibration.fitted:
        raise InputError(Message("calibration.already_fitted"))
    name, ground = chosen_scenario(project, scenario), build_model(load_site(project))
    scored, found = _read_cells(ground, name)
    if not scored.any():
        raise InputError(Message("maps.no_landslides", scenario=name))
    unknowns, found["soil"] = Unknowns(project.calibration.ranges), found["soil"].astype(np.int16)
    soils = soils_of(ground, found["soil"], found["depth"], unknowns)
    forms = _forms(project, name, soils, unknowns)
    unknowns.check_all_used()
    found["tan_slope"] = np.tan(np.radians(found["slope"]))
    found["depth"] = found["depth"].clip(max=max(project.analysis.shallow_depth, 1))
    absent = np.broadcast_to(np.float32("nan"), len(found["slid"]))
    cells = Cells(*(found.get(key, absent) for key in Cells._fields))
    return Problem(ground, name, soils, tuple(forms), scored, cells, found["slid"] > 0, found["slope"])
