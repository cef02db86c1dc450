"""Compiling the solver, and solving one tile."""

import time
from pathlib import Path

from hazardmap.config import Project
from hazardmap.errors import HazardmapError
from hazardmap.mapping import kernels
from hazardmap.mapping.solving import key_of, solve_task
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.tiles import Cache
from hazardmap.pipeline.built import stored_study
from hazardmap.pipeline.records import Plan
from hazardmap.strings import Message


def compile_kernels(part: str, out: Path) -> None:
    """The machine code goes to numba's cache, which all projects share. ``out`` only gets the time that it took."""
    started = time.process_time()
    kernels.compile_part(part)
    (out / "compiled.txt").write_text(f"{time.process_time() - started:.1f} s of CPU\n", encoding="ascii")


def solve_tile(project: Project, ground: Path, plan: Path, tile: Path) -> None:
    """Write the file ``tile``, whose name is the key of one of the plan's sweeps."""
    planned = Plan.read(plan)
    wanted = next(one for one in planned.sweeps if one.key == tile.stem)
    cells = Tile(stored_study(project, ground, [plan]), wanted.window, planned.scenario)
    task = cells.task(planned.scenario, wanted.map)
    if key_of(cells, planned.scenario, task) != wanted.key:
        raise HazardmapError(Message("errors.plan_changed", tile=tile))
    started = time.process_time()
    solved, more = solve_task(cells, planned.scenario, wanted.map, task)
    Cache(tile.parent).save(wanted.key, solved, time.process_time() - started, more)
