"""A scenario of the project file, turned into the loads and strengths that the solver takes."""

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from hazardmap.config.ranges import RU, WATER_DEPTH, WATER_LEVEL
from hazardmap.config.scenarios import Probability, Scenario, Water
from hazardmap.errors import InputError, Problems
from hazardmap.grid import Field
from hazardmap.ground.soil_depth import assumed_depth
from hazardmap.inputs.names import Names
from hazardmap.inputs.rain_properties import RAIN_PROPERTIES
from hazardmap.inputs.site import Material, Site
from hazardmap.scenarios import strengths
from hazardmap.scenarios.fields import Derived, Quantity, Sources, derived, shown
from hazardmap.scenarios.patterns import Pattern
from hazardmap.scenarios.rainstorm import Rainstorm
from hazardmap.scenarios.seismic import shaking_of
from hazardmap.stability.partial_factors import rock_factor
from hazardmap.strings import Message, figure

if TYPE_CHECKING:
    from hazardmap.ground.model import GroundModel
    from hazardmap.scenarios.earthworks import Regraded


@dataclass(frozen=True)
class Conditions:
    """Each quantity is a number, a field, or None if absent. A cell where a field is NaN is not analysed."""

    materials: tuple[Material, ...]  # with only the properties that are used, as design values
    material_fields: tuple[Mapping[str, Field], ...] = ()  # for each, those that vary from cell to cell
    rock_factor: float = 1.0  # divides the strength of rock masses
    kh: Quantity = 0.0
    kv: Quantity = 0.0  # a magnitude: both signs are tried
    ru: Quantity | None = None
    water_depth: Quantity | None = None  # m below the ground; negative for a pond, 1e4 for dry
    drain_depth: Quantity | None = None  # m; 0 outside drains
    mesh_pressure: Quantity | None = None  # kPa normal to the face; 0 outside meshes
    anchor_length: Quantity | None = None  # m; 1e4 where none is stated
    surcharge: Quantity | None = None  # kPa on the plan area
    crack_depth: float | None = None  # m
    crack_fill: float | None = None
    support_pattern: Quantity | None = None  # 0 for none, else 1 + a place in `patterns`
    patterns: tuple[Pattern, ...] = ()
    regraded: "Regraded | None" = None
    storm: Rainstorm | None = None  # a real one; a steady storm is already in `water_depth`
    storm_loads: Mapping[str, Quantity] = field(default_factory=dict)
    pga: Quantity | None = None  # g; present if displacements are asked for
    probability: bool = False
    distribution: Literal["lognormal", "normal"] = "lognormal"
    correlations: tuple[float, float, float] = (0.0, 0.0, 0.0)  # c-φ, c-γ, φ-γ within a material
    balance: list[dict[str, Any]] | None = None  # the soil-water balance, a row a month
    triggered: bool = (
        False  # the FS map includes an earthquake, water, or some other change from the ground as it stands
    )
    notes: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    @property
    def ground_change(self) -> Quantity | None:
        return self.regraded.change if self.regraded else None


def conditions_of(site: Site, model: "GroundModel", name: str) -> Conditions:
    """The conditions of the scenario ``name``. Each of its rasters is read once, to check it."""
    scenario = site.project.scenarios[name]
    sources = Sources(site, name)
    kh, kv, pga, notes = shaking_of(scenario, sources)
    ru, water_depth = _water(scenario.water, model, sources, notes)
    replaced, balance, warnings = site.replaced.get(name, {}), None, sources.warnings
    rasters = model.material_fields
    each = [strengths.varied(material, rasters.get(material.unit, {}), site.grid) for material in model.materials]
    each = [strengths.with_replacements(one, replaced.get(one.material.unit, {}), site.grid) for one in each]

    if scenario.rain:
        from hazardmap.scenarios.rain import after_rain

        season = after_rain(site, name, scenario.rain, tuple(one.material for one in each), water_depth)
        each = [one.changed_to(moist) for one, moist in zip(each, season.materials, strict=True)]
        water_depth, balance = season.water_depth, season.balance
        notes += season.notes
        warnings += season.warnings
    each = _chosen(site, name, each, notes, warnings)
    notes += filter(None, map(strengths.described, each, model.materials))
    if factors := scenario.partial_factors:
        each = [strengths.factored(one, factors) for one in each]
        notes.append(Message("scenarios.partial_factors", **{key: figure(factor) for key, factor in factors}))
        if any(one.has("ucs") for one in each):
            notes.append(Message("strength.rock_factor", factor=figure(rock_factor(factors))))
    surcharge, crack = _surcharge(site, name, notes), scenario.tension_crack
    if crack and crack.depth >= 0.9 * site.project.analysis.max_depth:
        limit = site.project.analysis.max_depth
        raise InputError(Message("strength.deep_crack", scenario=name, depth=crack.depth, limit=limit))
    if crack and crack.depth:
        notes.append(Message("strength.crack", depth=figure(crack.depth), percent=figure(100 * crack.water_fill)))
    storm, storm_loads = None, dict[str, Quantity]()
    if scenario.storm and scenario.storm.periods:
        from hazardmap.scenarios.transient import rainstorm_of

        soils = [one.material for one in each]
        storm, storm_loads, told = rainstorm_of(model, scenario.storm, sources, soils, water_depth)
        notes += told
    elif scenario.storm:
        from hazardmap.scenarios.storm import after_storm

        water_depth, note = after_storm(model, scenario.storm, sources, water_depth)
        notes.append(note)
    each = [one.without(*(n for n in RAIN_PROPERTIES if not storm or n not in storm.needs)) for one in each]
    wet = ru is not None or water_depth is not None or storm is not None
    if not wet:
        notes.append(Message("scenarios.dry"))

    regraded = None
    if scenario.earthworks:
        from hazardmap.scenarios.earthworks import with_earthworks

        regraded = with_earthworks(site, name)
        water_depth = regraded.water_depth(water_depth)
        each = [strengths.stripped(one, regraded.change) for one in each]
        if (fill := each[regraded.fill]).material.strength_gradient:  # else the ground under it would gain strength
            each.append(strengths.Varied(replace(fill.material, unit=f"{fill.material.unit} (fill)"), fill.fields))
            regraded = replace(regraded, fill=len(each) - 1)
        notes += regraded.notes
        warnings += regraded.warnings

    materials = tuple(one.material for one in each)
    drain_depth = mesh_pressure = anchor_length = support_pattern = None
    patterns: tuple[Pattern, ...] = ()
    if scenario.works:
        from hazardmap.scenarios.works import with_works

        ground = Derived(operator.add, (site.elevation, regraded.change if regraded else 0.0))
        works = with_works(site, name, ru, water_depth, ground)
        support_pattern, patterns = works.support_pattern, works.patterns
        water_depth, drain_depth = works.water_depth, works.drain_depth
        mesh_pressure, anchor_length = works.mesh_pressure, works.anchor_length
        notes += works.notes
        warnings += works.warnings
    if scenario.probability:
        warnings += _check_deviations(name, materials)
        notes += _probability_notes(scenario.probability)
    if chance := scenario.annual_chance:
        notes.append(Message("scenarios.annual", chance=figure(chance, ".3g")))
    notes += assumed_depth(site)
    if fitted := site.project.calibration.fitted:
        notes.append(fitted.note(name))

    probability = scenario.probability or Probability()
    return Conditions(
        materials=materials,
        material_fields=tuple(one.fields for one in each),
        rock_factor=rock_factor(factors) if factors else 1.0,
        surcharge=surcharge,
        crack_depth=crack.depth if crack else None,
        crack_fill=crack.water_fill if crack else None,
        support_pattern=support_pattern,
        patterns=patterns,
        kh=kh,
        kv=kv,
        ru=ru,
        water_depth=water_depth,
        drain_depth=drain_depth,
        mesh_pressure=mesh_pressure,
        anchor_length=anchor_length,
        regraded=regraded,
        storm=storm,
        storm_loads=storm_loads,
        pga=pga,
        probability=scenario.probability is not None,
        distribution=probability.distribution,
        correlations=probability.correlations.values,
        balance=balance,
        triggered=wet or bool(kh or kv or balance) or _is_hypothetical(scenario),
        notes=notes,
        warnings=warnings,
    )


def _is_hypothetical(scenario: Scenario) -> bool:
    changes = scenario.materials, scenario.surcharge, scenario.tension_crack, scenario.earthworks
    return scenario.strength != "drained" or any(changes)


def _chosen(
    site: Site, name: str, each: list[strengths.Varied], notes: list[Message], warnings: list[Message]
) -> list[strengths.Varied]:
    """Each material with the strength that the scenario asks for."""
    scenario, problems, chosen = site.project.scenarios[name], Problems(), []
    units = Names(one.material.unit for one in each)
    in_project = {units.find(unit): properties for unit, properties in site.project.materials.items()}
    for one in each:
        unit = one.material.unit
        chooser, written = strengths.Chooser(name, scenario, unit), site.replaced.get(name, {}).get(unit, {})
        with problems.gather():
            chosen.append(chooser.choose(one, (written, in_project.get(unit, {}))))
        warnings += chooser.warnings
    problems.raise_if_any()
    if scenario.strength != "drained":
        notes.append(Message(f"strength.{scenario.strength}"))
    return chosen


def _surcharge(site: Site, name: str, notes: list[Message]) -> Quantity | None:
    scenario = site.project.scenarios[name]
    if not (source := scenario.surcharge):
        return None
    if isinstance(source, int | float):
        notes.append(Message("strength.surcharge", value=figure(source)))
    else:
        notes.append(Message("strength.surcharge_file", file=source.path.name))
    pressure = float(source) if isinstance(source, int | float) else site.surcharges[name]
    if not scenario.partial_factors or scenario.partial_factors.surcharge == 1:
        return pressure
    notes.append(Message("strength.surcharge_factor", factor=figure(scenario.partial_factors.surcharge)))
    return derived(operator.mul, pressure, scenario.partial_factors.surcharge)


def _water(
    water: Water | None, model: "GroundModel", sources: Sources, notes: list[Message]
) -> tuple[Quantity | None, Quantity | None]:
    """ru and the depth to water; one of them at most is present."""
    if water is None or water.ru == 0:
        return None, None
    if water.ru is not None:
        notes.append(Message("scenarios.ru", ru=shown(water.ru)))
        return sources.open(water.ru, "water.ru", RU), None
    for key, allowed in (("depth", WATER_DEPTH), ("level", WATER_LEVEL)):
        if (source := getattr(water, key)) is not None:
            sources.open(source, f"water.{key}", allowed)
            notes.append(Message(f"scenarios.water_{key}", value=shown(source)))
    if isinstance(water.depth, float) and water.depth < 0:
        sources.warnings.append(Message("scenarios.pond", scenario=sources.scenario))
    if water.boreholes:
        notes.append(Message("scenarios.water_boreholes", rise=figure(water.boreholes.rise)))
    return None, model.water_depth(water)


def _check_deviations(name: str, materials: tuple[Material, ...]) -> list[Message]:
    certain = [m.unit for m in materials if not (m.cohesion_sd or m.friction_angle_sd or m.unit_weight_sd)]
    if len(certain) == len(materials):
        raise InputError(Message("errors.no_deviation", name=name))
    rocks = [Message("strength.certain_rock", scenario=name, unit=m.unit) for m in materials if m.ucs]
    return rocks + ([Message("scenarios.certain", scenario=name, units=", ".join(certain))] if certain else [])


def _probability_notes(probability: Probability) -> list[Message]:
    notes = [Message(f"scenarios.{probability.distribution}")]
    if any(probability.correlations.values):
        notes.append(Message("scenarios.correlations", **{k: figure(v) for k, v in probability.correlations}))
    return notes
