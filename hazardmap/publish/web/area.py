"""The part of the grid that the project's ``inputs.area`` asks for."""

from pathlib import Path

import numpy as np

from hazardmap.grid import Grid, Window
from hazardmap.results import Run, read_table
from hazardmap.results.classes import hectares
from hazardmap.results.geotiff import open_raster
from hazardmap.results.rasters import HAZARD


def hectares_beyond_area(folder: Path, grid: Grid) -> float:
    """The rest of the grid, which ``areas.csv`` leaves out."""
    rows = read_table(folder / "tables" / "areas.csv")
    counted = [float(row["hectares"]) for row in rows if row["scenario"] == rows[0]["scenario"]]
    beyond = hectares(grid.height * grid.width, grid.cell_size) - sum(counted)
    return beyond if counted and beyond > 1e-4 * len(counted) else 0.0  # the table's figures are rounded


def mapped_window(folder: Path, run: Run) -> Window:
    """Around the cells that some scenario analysed; the whole grid if there are none."""
    rows, cols = np.zeros(run.grid.height, bool), np.zeros(run.grid.width, bool)
    for scenario in run.scenarios.values():
        with open_raster(HAZARD.path(folder, scenario)) as raster:
            for block in run.grid.blocks():
                classes, (down, across) = raster.read(block), block.inside(run.grid.whole)
                rows[down] |= classes.any(axis=1)
                cols[across] |= classes.any(axis=0)
    top, left = int(rows.argmax()), int(cols.argmax())
    return Window(top, left, len(rows) - int(rows[::-1].argmax()) - top, len(cols) - int(cols[::-1].argmax()) - left)
