"""A scenario's real storm: its periods and its loads, and whether the materials can take it."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazardmap.config import ranges
from hazardmap.config.base import Raster
from hazardmap.config.storm import BACKGROUND, INTENSITY, MOST_PERIODS, Gauge, Storm
from hazardmap.errors import InputError
from hazardmap.grid import Window
from hazardmap.inputs.notes import Notes
from hazardmap.inputs.site import Material
from hazardmap.scenarios import rainstorm
from hazardmap.scenarios.fields import Quantity, Sources, shown
from hazardmap.scenarios.rainstorm import Rainstorm
from hazardmap.strings import Message, figure

if TYPE_CHECKING:
    from hazardmap.ground.model import GroundModel

MOST_WORK = {"finite": 1e10, "infinite": 2e9, "unsaturated": 1e9}  # cells times periods: about an hour on one core
HEAVY_BACKGROUND = 0.25  # of the conductivity
TOO_STRONG_TO_SLIDE = 100.0  # kPa of cohesion, of the ground under an impermeable base
MM_AN_HOUR = 1 / 3.6e6  # in m/s


def _periods(storm: Storm, sources: Sources, loads: dict[str, Quantity]) -> tuple[list[tuple[float, float | str]], str]:
    """The hours and intensity of each period, and when the first began if that is known."""
    if isinstance(storm.periods, Gauge):
        from hazardmap.inputs.gauge import read_gauge

        hours, intensities, start = read_gauge(storm.periods, notes := Notes())
        sources.warnings += notes.warnings
        return list(
            zip(hours.tolist(), intensities.round(9).tolist(), strict=True)
        ), f"{start:%Y-%m-%d %H:%M}" if start else ""
    names: dict[Raster, str] = {}
    periods: list[tuple[float, float | str]] = []
    for number, period in enumerate(storm.periods or (), 1):
        if isinstance(rain := period.intensity, Raster) and rain not in names:
            names[rain] = f"storm_rain_{number}"
            loads[names[rain]] = sources.open(rain, f"storm.periods[{number}].intensity", INTENSITY)
        periods.append((period.hours, names[rain] if isinstance(rain, Raster) else float(rain)))
    return periods, ""


def _at_surface(model: "GroundModel") -> list[int]:
    found: set[int] = set()
    for window in model.site.grid.blocks():
        depth, material = model.stack(window)
        found.update(np.unique(np.take_along_axis(material, (depth > 0).argmax(axis=0)[None], 0)).tolist())
    return sorted(found - {-1})


def _under_surface(model: "GroundModel") -> list[int]:
    """The materials that are buried within ``shallow_depth``."""
    found: set[int] = set()
    for window in model.site.grid.blocks():
        depth, material = model.stack(window)
        near = (depth[:-1] > 0) & (depth[:-1] < np.minimum(depth[1:], model.site.project.analysis.shallow_depth))
        found.update(np.unique(material[1:][near]).tolist())
    return sorted(found - {-1})


def _check_materials(
    model: "GroundModel", materials: Sequence[Material], rain: Rainstorm, storm: Storm, sources: Sources
) -> None:
    """Ground that lacks a column is taken as saturated, unless all does."""
    lacking = {i: [name for name in rain.needs if getattr(one, name) is None] for i, one in enumerate(materials)}
    exposed = _at_surface(model) if any(lacking.values()) else list(lacking)
    background = 0 if isinstance(storm.background, Raster) else storm.background
    for index in exposed:
        one, about = materials[index], {"scenario": sources.scenario, "unit": materials[index].unit}
        if lacking[index]:
            about["names"] = ", ".join(f"`{name}`" for name in lacking[index])
            if all(lacking[other] for other in exposed):
                raise InputError(Message("storms.lacks", **about))
            sources.warnings.append(Message("storms.taken_as_saturated", **about))
        elif rain.unsaturated and (one.residual_water_content or 0) >= (one.saturated_water_content or 0):
            raise InputError(Message("storms.no_pores", **about))
        elif background * MM_AN_HOUR > HEAVY_BACKGROUND * (one.conductivity or 0):
            sources.warnings.append(Message("storms.heavy_background", **about))
    soft = [i for i, names in lacking.items() if names and not materials[i].cohesion > rainstorm.STRONGEST_SOIL]
    soft = [i for i in soft if materials[i].ucs is None]
    for index in sorted({*soft} & {*_under_surface(model)}) if soft and storm.soil_depth is None else ():
        names = ", ".join(f"`{name}`" for name in lacking[index])
        unit = materials[index].unit
        sources.warnings.append(Message("storms.stays_dry", scenario=sources.scenario, unit=unit, names=names))


def _dry_under_base(
    model: "GroundModel", materials: Sequence[Material], soil_depth: Quantity | None, water_depth: Quantity | None
) -> list[str]:
    """The units that deep slides may enter below an impermeable base, where the water table is lower than that base."""
    analysis, found = model.site.project.analysis, set[int]()
    for window in model.site.grid.blocks() if analysis.max_depth > analysis.shallow_depth else ():
        depth, material = model.stack(window)
        base = np.where(depth > 0, depth, np.inf).min(axis=0)
        base[base > max(rainstorm.THICKEST, analysis.shallow_depth)] = analysis.shallow_depth
        base = base if soil_depth is None else _values(soil_depth, window)
        is_perched = _values(np.inf if water_depth is None else water_depth, window) > base + 1e-3
        top = np.maximum(np.insert(depth[:-1], 0, 0, axis=0), np.maximum(base, analysis.shallow_depth))
        found.update(np.unique(material[is_perched & (top + 0.1 < depth.clip(max=analysis.max_depth))]).tolist())
    under = (materials[index] for index in sorted(found - {-1}))
    return [one.unit for one in under if one.ucs is None and not one.cohesion > TOO_STRONG_TO_SLIDE]


def _values(quantity: Quantity, window: Window) -> NDArray[np.float32]:
    return np.full(window.shape, quantity, np.float32) if isinstance(quantity, int | float) else quantity.read(window)


def _notes(rain: Rainstorm, storm: Storm, is_wet: bool) -> list[Message]:
    told = {"hours": figure(sum(rain.hours), ".5g"), "count": len(rain.hours)}
    numbers = [one for one in rain.intensities if not isinstance(one, str)]
    if len(numbers) < len(rain.hours):
        notes = [Message("storms.rain_by_raster", **told)]
    else:
        total = figure(float(np.dot(rain.hours, numbers)), ".5g")
        notes = [Message("storms.rain", **told, total=total, peak=figure(max(numbers), ".4g"))]
    if rain.start:
        notes.append(Message("storms.began", start=rain.start))
    kind = storm.model + "_permeable" * (storm.base == "permeable")
    notes.append(Message(f"storms.model_{kind}", background=shown(storm.background)))
    if storm.until:
        notes.append(Message("storms.until", hours=storm.until))
    if storm.soil_depth is not None:
        notes.append(Message("storms.soil_depth", depth=shown(storm.soil_depth)))
    return [*notes, Message("storms.table_before" if is_wet else "storms.table_at_base")]


def rainstorm_of(
    model: "GroundModel", storm: Storm, sources: Sources, materials: Sequence[Material], water_depth: Quantity | None
) -> tuple[Rainstorm, dict[str, Quantity], list[Message]]:
    """The storm, its loads by name, and the notes that describe it."""
    loads = {rainstorm.BACKGROUND: sources.open(storm.background, "storm.background", BACKGROUND)}
    if storm.soil_depth is not None:
        loads[rainstorm.SOIL_DEPTH] = sources.open(storm.soil_depth, "storm.soil_depth", ranges.SOIL_DEPTH)
    periods, start = _periods(storm, sources, loads)
    runs = [(sum(hours for hours, _ in run), intensity) for intensity, run in groupby(periods, lambda one: one[1])]
    grid = sources.site.grid
    if len(runs) > (most := int(min(MOST_PERIODS, MOST_WORK[storm.model] / (grid.height * grid.width) + 100))):
        raise InputError(Message("storms.too_long", scenario=sources.scenario, count=len(runs), most=most))
    rain = Rainstorm(
        hours=tuple(hours for hours, _ in runs),
        intensities=tuple(intensity for _, intensity in runs),
        impermeable=storm.model != "infinite" and storm.base == "impermeable",
        unsaturated=storm.model == "unsaturated",
        depth_steps=storm.depth_steps,
        durations=tuple(map(float, storm.durations)),
        until=storm.until,
        start=start or None,
    )
    _check_materials(model, materials, rain, storm, sources)
    if rain.impermeable and (dry := _dry_under_base(model, materials, loads.get(rainstorm.SOIL_DEPTH), water_depth)):
        sources.warnings.append(Message("storms.dry_under_base", scenario=sources.scenario, units=", ".join(dry)))
    if storm.until:
        sources.warnings.append(Message("storms.stopped", scenario=sources.scenario, hours=storm.until))
    return rain, loads, _notes(rain, storm, water_depth is not None)
