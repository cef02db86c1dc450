"""Planning one scenario: its loads, and the name of each of its tiles."""

from pathlib import Path

from hazardmap.config import Project
from hazardmap.errors import InputError
from hazardmap.mapping.opening import opened
from hazardmap.mapping.solving import key_of
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.tiles import divide_grid
from hazardmap.pipeline.built import stored_study
from hazardmap.pipeline.effort import storm_seconds, sweep_megabytes, sweep_seconds
from hazardmap.pipeline.records import Plan, Sweep
from hazardmap.pipeline.stages.ground import store
from hazardmap.results import Words
from hazardmap.results.layers import write_layer
from hazardmap.strings import Message


def plan_scenario(project: Project, ground: Path, out: Path) -> None:
    """Write ``plan.json`` and the layers of the project's one scenario, and ``works.gpkg`` if it has works."""
    (name,), (study, computed, conditions) = project.scenarios, opened(project)
    store(study, out, of_scenarios=True)
    if (works := computed.model.site.works) is not None and len(works):
        write_layer(works, out / "works.gpkg", "works")
    plan = Plan(
        scenario=name,
        case=study.cases[name],
        conditions=[Words(**note.record()) for note in conditions[name].notes],
        triggered=conditions[name].triggered,
        balance=conditions[name].balance or None,
        tiles=divide_grid(study.grid, study.project.analysis, study.divisions),
        sweeps=[],
    )
    plan.write(out / "plan.json")

    study, is_mapped = stored_study(project, ground, [out / "plan.json"]), False
    for window in plan.tiles:
        tile = Tile(study, window, name)
        for quantity in plan.case.maps:
            task = tile.task(name, quantity)
            is_mapped |= bool(task.shown.any())
            if cells := int(task.wanted.sum()):
                seconds = sweep_seconds(study, plan.case, quantity, cells, len(tile.depth)) + storm_seconds(
                    plan.case.storm, cells
                )
                plan.sweeps.append(
                    Sweep(key_of(tile, name, task), quantity, window, seconds, sweep_megabytes(tile.depth.shape))
                )
    if not is_mapped:
        raise InputError(Message("errors.nothing_to_map", name=name))
    plan.write(out / "plan.json")
