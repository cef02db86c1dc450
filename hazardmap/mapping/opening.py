"""From a project file to a study: its grids, its layers and its cases."""

from dataclasses import replace
from itertools import product
from math import ceil, isqrt

from hazardmap.config import Project
from hazardmap.errors import InputError, Problems
from hazardmap.grid import Field
from hazardmap.ground.model import GroundModel, build_model
from hazardmap.ground.weakness import each_strength
from hazardmap.inputs.load import load_site
from hazardmap.inputs.site import Site
from hazardmap.mapping.cases import (
    CAUTIOUS_GROUND,
    DRAWN_DOWN,
    GROUND_CHANGE,
    LOGGED_WATER,
    SMALLER_SLIDES,
    Case,
    Study,
)
from hazardmap.mapping.computed_layers import ComputedLayers
from hazardmap.mapping.gaps import missed_polygons
from hazardmap.mapping.possible_sources import possible_sources
from hazardmap.mapping.search3d.limits import Limits
from hazardmap.mapping.sweep.beds import STRESSES, is_weak
from hazardmap.scenarios.conditions import Conditions, conditions_of
from hazardmap.stability.strength import least_strength, most_strength
from hazardmap.strings import Message

QUANTITIES: tuple[str, ...] = (
    "kh",
    "kv",
    "ru",
    "water_depth",
    "drain_depth",
    "mesh_pressure",
    "anchor_length",
    "pga",
    GROUND_CHANGE,
)
QUANTITIES += ("surcharge", "crack_depth", "crack_fill", "support_pattern")
MOST_DIVIDED = {1.0: 10_000_000, 0.25: 1_000_000}  # cells in all, by the least size in metres that they may have
LENGTH_PER_DEPTH = 8  # of a slide that follows a deep bed


def divisions_of(site: Site) -> int:
    """Into how many parts to divide each cell's side, so that slides are solved at about the DEM's detail."""
    analysis, grid = site.project.analysis, site.grid

    def parts(size: float) -> int:
        return max(ceil(grid.cell_size / size - 0.25), 1)

    if analysis.solve_cell_size or not analysis.cell_size:
        return parts(analysis.solve_cell_size or grid.cell_size)
    own, cells = site.dem_cell_size or grid.cell_size, grid.height * grid.width
    return max(1, *(min(parts(max(own, least)), isqrt(most // cells)) for least, most in MOST_DIVIDED.items()))


def _deepest_bed(model: GroundModel) -> float:
    """The base of the deepest weak bed that the materials table or a log declares within ``bed_depth``; else 0."""
    site, deepest = model.site, 0.0
    columns = [[(layer.unit, layer.top, layer.base) for layer in hole.layers] for hole in site.boreholes]
    for units in model.succession.columns:
        top, column = 0.0, []
        for material in (model.materials[unit] for unit in units):
            column.append((material.unit, top, top + (material.thickness or 0)))
            top += material.thickness or float("inf")
        columns.append(list(column))
    for layers, by_name in product(columns, each_strength(model.materials)):
        strongest = [0.0] * len(STRESSES)
        for unit, top, base in layers:
            if unit in by_name and top < site.project.analysis.bed_depth:
                if is_weak([least_strength(by_name[unit], stress) for stress in STRESSES], strongest, top):
                    deepest = max(deepest, min(base, site.project.analysis.bed_depth))
                strongest = list(map(max, (most_strength(by_name[unit], s) for s in STRESSES), strongest))
    return deepest


def _with_room_for_beds(project: Project, model: GroundModel) -> Project:
    """Unless the project gives ``max_length``, double it until slides along its deepest weak bed have room."""
    analysis, needed = project.analysis, LENGTH_PER_DEPTH * _deepest_bed(model)
    while "max_length" not in project.analysis.model_fields_set and analysis.max_length < needed:
        analysis = analysis.model_copy(update={"max_length": 2 * analysis.max_length})
        analysis.model_fields_set.discard("max_length")  # it is still not the user's
    return project.model_copy(update={"analysis": analysis})


def _conditions(model: GroundModel) -> dict[str, Conditions]:
    problems, conditions = Problems(), {}
    for name in model.site.project.scenarios:
        with problems.gather():
            conditions[name] = conditions_of(model.site, model, name)
    problems.raise_if_any()
    return conditions


def _limits_3d(project: Project, scenario: str, conditions: Conditions) -> Limits | None:
    """They are added to the notes of its ``conditions``."""
    if project.dimensions_of(scenario) == 2:
        return None
    if bedded := [one.unit for one in conditions.materials if one.bedding_friction_angle is not None]:
        raise InputError(Message("three_d.no_bedding", scenario=scenario, units=", ".join(bedded)))
    limits, method = Limits.of(project.analysis), Message(f"terms.method_{project.method_of(scenario)}")
    key = "three_d.between_volumes" if limits.max_volume else "three_d.from_volume"
    volumes = Message(key, least=limits.min_volume, **{"most": limits.max_volume} if limits.max_volume else {})
    told = {"length": limits.max_length, "depth": limits.max_depth}
    conditions.notes.append(Message("three_d.searched", method=method, volumes=volumes, **told))
    return limits


def _cases(model: GroundModel, conditions: dict[str, Conditions]) -> tuple[dict[str, Case], dict[str, Field]]:
    """Each scenario's case, and the fields that they name. Logs that contradict one add to its warnings."""
    cases, fields = {}, {}
    for number, (name, one) in enumerate(conditions.items()):
        values = {quantity: getattr(one, quantity) for quantity in QUANTITIES}
        values.update(one.storm_loads)
        water, readings = model.site.project.scenarios[name].water, [CAUTIOUS_GROUND] * model.has_cautious_reading
        if logged := (one.regraded or model).logged_water(values["water_depth"], one.ru):
            values[LOGGED_WATER] = logged.field
            readings.append(LOGGED_WATER)
            if values["drain_depth"] is None:  # else the logs may only be older than the drains
                one.warnings.append(logged.warning([name]))
        if water and (water.level is not None or not isinstance(water.depth, float | None) or (water.depth or 0) < 0):
            readings.append(DRAWN_DOWN)
        limits = _limits_3d(model.site.project, name, one)
        readings += [SMALLER_SLIDES] * bool(limits and limits.leaves_out_small_slides)
        loads: dict[str, float | str] = {}
        for quantity, value in values.items():
            if isinstance(value, int | float):
                loads[quantity] = float(value)
            elif value is not None:
                fields[f"{quantity}-{number}"], loads[quantity] = value, f"{quantity}-{number}"
        maps = ("fs",) + ("ky",) * ("pga" in loads) + ("beta",) * one.probability + tuple(readings)
        properties = []
        for index, own in enumerate(one.material_fields):
            for key, raster in own.items():
                properties.append((index, key, layer := f"{key}-{index}-{number}"))
                fields[layer] = raster
        fill = one.regraded.fill if one.regraded else None
        cases[name] = Case(
            one.materials,
            loads,
            maps,
            one.correlations,
            one.distribution == "lognormal",
            fill,
            tuple(properties),
            one.rock_factor,
            one.patterns,
            one.storm,
            limits,
        )
    return cases, fields


def _study(model: GroundModel) -> tuple[Study, ComputedLayers, dict[str, Conditions]]:
    site, conditions = model.site, _conditions(model)
    cases, fields = _cases(model, conditions)
    given = {"area": site.area, "relief": site.relief}
    if site.area and site.project.reach:
        given["sources"] = possible_sources(site.grid, site.elevation, site.area, site.project.reach)
    optional = {name: field for name, field in given.items() if field is not None}
    computed = ComputedLayers(model, fields, optional)
    return (
        Study(site.project, site.grid, computed, cases, frozenset(optional), site.understood["dem"]["resampled"]),
        computed,
        conditions,
    )


def opened(project: Project) -> tuple[Study, ComputedLayers, dict[str, Conditions]]:
    site = load_site(project)
    project = _with_room_for_beds(project, build_model(site))
    study, computed, conditions = _study(build_model(replace(site, project=project)))
    if (divisions := divisions_of(site)) > 1:
        site = load_site(project, divisions)
        fine, _, finer = _study(build_model(site))
        conditions |= {name: one for name, one in finer.items() if one.regraded}  # their volumes and fill, as solved
        study = study._replace(cases=fine.cases, fine=fine)
    computed.model.site.warnings += missed_polygons(replace(site, materials=computed.model.materials))
    return study, computed, conditions
