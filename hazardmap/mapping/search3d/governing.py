"""The slide behind one cell of a map in three dimensions, with all that an engineer needs to solve it again."""

from dataclasses import replace
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.export import material_entry, section_of
from hazardmap.mapping.governing import MARGIN, Governing, slide_in
from hazardmap.mapping.layers import BRIDGED
from hazardmap.mapping.search3d.replay import Placed, Replay, on_axis, plot_frame
from hazardmap.mapping.search3d.run import search
from hazardmap.mapping.sweep.task import BELOW_SLIDES, Task, Tile
from hazardmap.mapping.sweep.terrain import cut_line, new_line
from hazardmap.results import Flag, Mechanism
from hazardmap.stability import Section, factor_of_safety, surface_from_dict
from hazardmap.stability.arrays import METHODS, Floats, Record
from hazardmap.stability3d.arrays import Ground
from hazardmap.stability3d.surfaces import Ellipsoid

MOST_STRIPS = 300
_ROCK = ("ucs", "gsi", "mi", "disturbance")


def _listed(values: NDArray[Any]) -> Any:
    """A grid for JSON, to the millimetre; or one value, if it has no other."""
    values = np.where(np.isnan(values), None, values.astype(float).round(3)) if values.dtype.kind == "f" else values  # type: ignore[call-overload]
    return values.tolist()[0][0] if (values == values.flat[0]).all() else values.tolist()


def _cells_round(study: Study, ground: Ground, painted: Record) -> Window:
    """Those that its plot samples, within the task's window."""
    frame, grid = plot_frame(painted), study.solving.grid
    ends = np.array([grid.cell(*point) for point in on_axis(grid, painted, frame.u0, frame.u1)])
    aside = np.ceil(frame.v1 / grid.cell_size * np.abs([np.sin(frame.azimuth), np.cos(frame.azimuth)])).astype(int) + 2
    first, last = ends.min(axis=0) - aside, ends.max(axis=0) + aside
    return Window(*first.tolist(), *(last - first + 1).tolist()).overlap(
        Window(ground.row, ground.col, *ground.elevation.shape)
    )


def _terrain(study: Study, scenario: str, task: Task, ground: Ground, painted: Record) -> dict[str, Any]:
    """For `Terrain.from_dict`."""
    case, grid, window = study.cases[scenario], study.solving.grid, _cells_round(study, ground, painted)
    cells, rows = window.inside(Window(ground.row, ground.col, *ground.elevation.shape)), task.terrain.materials
    level, index = ground.elevation[cells].astype(float), ground.material[(..., *cells)].astype(int)
    entries = {n: material_entry(case.materials[n], rows[n], float(rows[n]["ru"])) for n in np.unique(index).tolist()}
    for number, name, layer in (one for one in case.properties if one[0] in entries):
        own = entries[number].get("hoek_brown", {}) if name in _ROCK else entries[number]
        if (key := name.replace("strength_gradient", "cohesion_gradient")) in own or key == "saturated_unit_weight":
            own[key] = _listed(np.nan_to_num(study.solving.layers.read(layer + BRIDGED, window), nan=own.get(key, 20)))
    units = np.array([material.unit for material in case.materials])
    layers = [
        {"material": _listed(units[own]), "base": _listed(level - depth[cells])}
        for own, depth in zip(index, ground.depth, strict=True)
    ]
    if not ground.has_bottom:
        del layers[-1]["base"]
    loads = {name: _listed(raster[cells]) for name in ("ru", "surcharge") if (raster := getattr(ground, name)).size}
    if ground.water_depth.size:
        loads |= {
            "water_table": _listed(level - ground.water_depth[cells]),
            "water_unit_weight": painted["water_weight"],
        }
    west, _, _, north = grid.bounds(window)
    return {
        **{"west": west, "north": north, "cell_size": grid.cell_size},
        "ground": np.where(np.isnan(level), None, level.round(3)).tolist(),  # type: ignore[call-overload]
        "materials": {case.materials[number].unit: entry for number, entry in entries.items()},
        "layers": layers,
        **loads,
        **{"kh": float(painted["kh"]), "kv": float(painted["kv"])},
    }


def _ellipsoid(study: Study, painted: Record) -> Ellipsoid:
    frame, ((x, y),) = plot_frame(painted), on_axis(study.solving.grid, painted, painted["u"])
    cut_off = int(painted["floor"]) + 1 if painted["mechanism"] == Mechanism.COMPOSITE else None
    extent = frame.u0 - painted["u"], frame.u1 - painted["u"], frame.v0, frame.v1
    return Ellipsoid(x, y, painted["z"], (painted["radius"], painted["across"], painted["radius"]), cut_off, extent)


def _middle_section(study: Study, scenario: str, task: Task, painted: Record, placed: Placed) -> dict[str, Any]:
    """The section along its axis, from beyond the toe."""
    terrain, grid, length = task.terrain, study.solving.grid, placed.head - placed.toe
    inner = min(max(ceil(length / grid.cell_size), 20), MOST_STRIPS)
    outer = ceil(MARGIN * inner)
    x: Floats = placed.toe + length / inner * np.arange(-outer, inner + outer + 1)
    line, points = new_line(terrain, len(x) - 1), on_axis(grid, painted, *x)
    line.profile.x[:] = x
    rows, cols = (grid.north - points[:, 1]) / grid.cell_size - 0.5, (points[:, 0] - grid.west) / grid.cell_size - 0.5
    cut_line(terrain, line, rows, cols, len(x) - 1)
    gaps, middle = np.flatnonzero(line.column < 0), len(x) // 2
    kept = slice(int(gaps[gaps < middle].max(initial=-1)) + 1, int(gaps[gaps >= middle].min(initial=len(x) - 1)))
    origin, is_wet, profile = float(x[kept.start]), terrain.water_depth.size > 0, line.profile
    section = section_of(
        profile, kept, origin, study.cases[scenario].materials, is_wet, painted["depth"] + BELOW_SLIDES
    )
    section |= {"kh": float(painted["kh"]), "kv": float(painted["kv"])}
    section |= {"water_unit_weight": float(painted["water_weight"])} if is_wet else {}

    stations = np.arange(max(outer, kept.start), min(outer + inner, kept.stop) + 1)
    strips, along = stations.clip(kept.start, kept.stop - 1), x[stations]
    levels = profile.level[strips] + profile.gradient[strips] * (along - x[strips])[:, None]
    z = painted["z"] - np.sqrt((painted["radius"] ** 2 - (along - painted["u"]) ** 2).clip(0))
    z = np.minimum(np.maximum(z, levels[:, painted["floor"] + 1] + 0.002), levels[:, 0] - 0.002)
    z[[0, -1]] = levels[[0, -1], 0]
    surface = {"polyline": np.c_[along - origin, z].round(4).tolist(), "axis": [painted["u"] - origin, painted["z"]]}
    as_pairs = [tuple(map(tuple, points[list(pair)].tolist())) for pair in ((kept.start, kept.stop), stations[[0, -1]])]
    return {"line": as_pairs[0], "ends": as_pairs[1], "section": section, "surface": surface}


def governing_in_3d(study: Study, row: int, col: int, scenario: str, kind: int | None = None) -> Governing:
    """The cell is searched alone, which finds the very slide of the map."""
    tile = Tile(study, Window(row, col, 1, 1), scenario)
    task = tile.task(scenario, "fs")
    solved = search(task, kind, remembered=tile.key(task))
    if solved.slide[0, 0] < 0 or (painted := solved.slides[solved.slide[0, 0]])["mechanism"] == Mechanism.TRANSLATIONAL:
        return slide_in(study, scenario, task, solved)
    replay, method = Replay(study.solving.grid, task), METHODS[task.settings.method]
    placed, kinds = replay.place(painted), (Mechanism(painted["mechanism"]), Flag(int(painted["flags"])))
    sizes = float(painted["depth"]), float(painted["length"]), float(np.degrees(painted["bearing"]) % 360)
    middle = _middle_section(study, scenario, task, painted, placed)
    in_section = factor_of_safety(Section.from_dict(middle["section"]), surface_from_dict(middle["surface"]), method)
    solid = {
        "volume": float(painted["volume"]),
        "outline": placed.outline.round(2).tolist(),
        "section_fs": in_section.fs if in_section.converged else None,
        "surface_3d": _ellipsoid(study, painted).to_dict(),
        "terrain": _terrain(study, scenario, task, replay.ground, painted),
    }
    return replace(Governing(float(solved.value[0, 0]), *kinds, method, *sizes, solid=solid), **middle)
