"""Opening what the stages ``ground``, ``plan`` and ``tile`` wrote, as a study that can be solved."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hazardmap.config import Project
from hazardmap.mapping.cases import Study
from hazardmap.mapping.stored_layers import StoredLayers
from hazardmap.mapping.tiles import Cache, TiledMap
from hazardmap.pipeline.records import Cells, Ground, Mapped, Plan
from hazardmap.pipeline.workspace import link_tree
from hazardmap.results import slides

LAYERS, FINE = "layers", "fine"  # folders beside ground.json and plan.json


def stored_study(project: Project, ground: Path, plans: Sequence[Path] = ()) -> Study:
    """The study of ``ground.json``, with the scenario of each ``plan.json``."""
    record, cases, prefixes = Ground.read(ground), {}, {ground.parent: ""}
    for number, path in enumerate(plans):
        plan, prefix = Plan.read(path), prefixes.setdefault(path.parent, f"{number}/")
        loads = {name: prefix + load if isinstance(load, str) else load for name, load in plan.case.loads.items()}
        properties = tuple((index, name, prefix + layer) for index, name, layer in plan.case.properties)
        cases[plan.scenario] = replace(plan.case, loads=loads, properties=properties)
    analysis = project.analysis.model_copy(update={"max_length": record.max_length})
    project = project.model_copy(update={"analysis": analysis})

    def files(kind: str) -> dict[str, Path]:
        return {prefix + f.stem: f for folder, prefix in prefixes.items() for f in (folder / kind).glob("*.tif")}

    def study(kind: str, cells: Cells) -> Study:
        layers = StoredLayers(files(kind), cells.grid)
        return Study(project, cells.grid, layers, cases, cells.optional, cells.resampled)

    return study(LAYERS, record.cells)._replace(fine=record.fine and study(FINE, record.fine))


def tiled_maps(plan: Plan, tiles: Path) -> dict[str, TiledMap]:
    """Each of a scenario's maps, from the folder of ``tiles``."""
    return {
        name: TiledMap(Cache(tiles), {sweep.window: sweep.key for sweep in plan.sweeps if sweep.map == name})
        for name in plan.case.maps
    }


def gather_rasters(project: Project, ground: Path, mapped: Sequence[Path], results: Path) -> dict[str, Mapped]:
    """Link the rasters of the ground and of each scenario where a result folder has them."""
    link_tree(ground.with_name("results"), results)
    maps = dict(zip(project.scenarios, map(Mapped.read, mapped), strict=True))
    for path, one in zip(mapped, maps.values(), strict=True):
        for pattern in ("*.tif", slides.FILE):
            link_tree(path.parent, results / "maps" / one.scenario.folder, pattern)
    return maps
