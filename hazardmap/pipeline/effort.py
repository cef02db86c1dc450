"""What the sweeps of a run are likely to cost, and what they did cost."""

from collections.abc import Sequence
from pathlib import Path

from hazardmap.mapping.cases import READINGS, Case, Study
from hazardmap.mapping.search3d.limits import density_of, ellipsoids_per_square_metre
from hazardmap.mapping.sweep.levels import QUALITIES, trials_per_square_metre
from hazardmap.mapping.tiles import Cache, divide_grid
from hazardmap.pipeline.records import Plan
from hazardmap.pipeline.workspace import STARTED
from hazardmap.results import Run, TileCounts
from hazardmap.scenarios.rainstorm import Rainstorm

TRIALS_PER_SECOND, ELLIPSOIDS_PER_SECOND = 5e6, 2e5  # on one core, in one soil; see docs/performance.md


def _trials(study: Study, case: Case, quantity: str, cells: float) -> float:
    """On this many of the cells on which slides are solved."""
    analysis, size = study.project.analysis, study.solving.grid.cell_size
    quality = "draft" if quantity in READINGS else analysis.quality
    if case.limits_3d:
        return cells * size**2 * ellipsoids_per_square_metre(size, case.limits_3d, density_of(quality, cells))
    return cells * size**2 * trials_per_square_metre(size, analysis.max_length, QUALITIES[quality])


def _seconds(study: Study, case: Case, quantity: str, cells: float) -> float:
    return _trials(study, case, quantity, cells) / (ELLIPSOIDS_PER_SECOND if case.limits_3d else TRIALS_PER_SECOND)


def sweep_seconds(study: Study, case: Case, quantity: str, cells: int, layers: int) -> float:
    return round(_seconds(study, case, quantity, cells) * (1 + layers) / 2, 2)


def storm_seconds(storm: Rainstorm | None, cells: float) -> float:
    """What a real storm adds for its soil, roughly, by ``benchmarks/storms.py``."""
    if storm is None:
        return 0.0
    fixed, per_period, per_duration = (
        (300, 1.5, 450) if storm.unsaturated else (25, 0.15, 13) if storm.impermeable else (130, 0.6, 60)
    )
    return round(1e-6 * cells * (2 * (fixed + per_period * len(storm.hours)) + per_duration * len(storm.durations)), 2)


def sweep_megabytes(shape: Sequence[int]) -> int:
    """A generous guess at a job's peak, from the layers, rows and columns of its tile and halo."""
    layers, rows, cols = shape
    return 700 + rows * cols * (150 + 40 * layers) // 2**20


def estimate(study: Study, analysed_share: float) -> dict[str, float]:
    """The size of a run from nothing, roughly."""
    grid, maps = study.grid, [(case, quantity) for case in study.cases.values() for quantity in case.maps]
    cells = grid.height * grid.width
    solved = cells * study.divisions**2 * analysed_share
    trials, seconds = (sum(effort(study, *one, solved) for one in maps) for effort in (_trials, _seconds))
    in_storms = sum(storm_seconds(case.storm, solved) for case in study.cases.values())
    return {
        "cells": cells,
        "tiles": len(divide_grid(grid, study.project.analysis, study.divisions)),
        "scenarios": len(study.cases),
        "trial_surfaces": int(float(f"{trials:.2g}")),
        "core_minutes": round(0.3 + (seconds + in_storms) / 60, 1),
        "disk_mb": round(5 + cells * (35 + 30 * len(maps)) / 1e6),
    }


def count_effort(run: Run, plans: Sequence[Path], tiles: Path) -> None:
    """Fill in what this run has solved: the tiles that were written after it began."""
    began, cache = tiles.with_name(STARTED).stat().st_mtime_ns, Cache(tiles)
    sweeps = [(plan.scenario, sweep) for plan in map(Plan.read, plans) for sweep in plan.sweeps]
    new = [(name, sweep) for name, sweep in sweeps if (tiles / f"{sweep.key}.npz").stat().st_mtime_ns > began]
    total = sum(sweep.map == "fs" for _, sweep in sweeps)
    solved = len({(name, sweep.window) for name, sweep in new if sweep.map not in READINGS})
    efforts = [cache.effort(key) for key in {sweep.key for _, sweep in new}]
    run.tiles = TileCounts(total=total, solved=solved, reused=total - solved)
    run.doubt_sweeps = sum(sweep.map in READINGS for _, sweep in new)
    run.trial_surfaces = sum(trials for trials, _ in efforts)
    run.sweep_seconds = round(sum(seconds for _, seconds in efforts), 2)
