"""How much higher a scenario's FS is in three dimensions than that of the same scenario on sections."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from hazardmap.config import Project
from hazardmap.results import ScenarioRecord, rasters
from hazardmap.results.classes import classify, hectares
from hazardmap.results.geotiff import open_raster, read_grid
from hazardmap.results.record import RatioTo2D

MATTERS_BELOW = 3.0  # the FS on sections; safer ground is left out of the ratio
_EDGES = np.linspace(0, 10, 10_001)


def twin_in_2d(project: Project, name: str) -> str | None:
    """The scenario that differs from this one only in its dimensions."""
    apart = {"description", "classes", "dimensions", "annual_probability", "newmark", "probability"}
    loads = {other: one.model_dump(exclude=apart) for other, one in project.scenarios.items()}
    return next((other for other in loads if project.dimensions_of(other) == 2 and loads[other] == loads[name]), None)


def ratio_to_2d(results: Path, scenarios: Mapping[str, ScenarioRecord], name: str, twin: str) -> RatioTo2D | None:
    """From both FS maps in a result folder; None if no ground has an FS that matters. Both take ``name``'s classes."""
    paths, limits = [rasters.FS.path(results, scenarios[one]) for one in (name, twin)], scenarios[name].limits
    grid, counts, better = read_grid(paths[0]), np.zeros(len(_EDGES) - 1), 0
    with open_raster(paths[0]) as in_3d, open_raster(paths[1]) as in_2d:
        for window in grid.blocks():
            solid, flat = in_3d.read(window), in_2d.read(window)
            matters = (flat > 0) & (flat < MATTERS_BELOW) & ~np.isnan(solid)
            counts += np.histogram((solid[matters] / flat[matters]).clip(max=_EDGES[-1]), _EDGES)[0]
            better += int(((classify(solid, limits) > classify(flat, limits)) & ~np.isnan(flat)).sum())
    if not counts.any():
        return None
    low, median, high = _EDGES[np.searchsorted(counts.cumsum(), counts.sum() * np.array([0.05, 0.5, 0.95]))].round(3)
    return RatioTo2D(twin=twin, low=low, median=median, high=high, hectares=hectares(better, grid.cell_size))


def record_ratios(project: Project, results: Path, scenarios: Mapping[str, ScenarioRecord]) -> None:
    for name, about in scenarios.items():
        if about.dimensions == 3 and (twin := twin_in_2d(project, name)) is not None:
            about.ratio_to_2d = ratio_to_2d(results, scenarios, name, twin)
