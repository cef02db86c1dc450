"""The slides of a real storm, each with its own water. They join the ``slides.zip`` that has the ground."""

from pathlib import Path

import numpy as np

from hazardmap.grid import Window
from hazardmap.mapping.cases import Study
from hazardmap.mapping.kept.ground import length_steps
from hazardmap.mapping.kept.table import Rows, Shapes, TileSlides, fs_of_slides, packed_rows
from hazardmap.mapping.storms.ground import fill_gradients
from hazardmap.mapping.storms.water import Waters, at_head, under_table
from hazardmap.mapping.sweep.task import Task
from hazardmap.mapping.tiles import Solved, TiledMap
from hazardmap.results.slides import STORM_COLUMNS, Put, Water, packed_window, read_about, slides_writer

STORM_ROW = np.dtype([(name, "f8") for name in STORM_COLUMNS])


def _on_planes(task: Task, painted: Rows, heads: Rows) -> Task:
    terrain = task.terrain
    fill_gradients(terrain, *(gradient := np.zeros((2, *terrain.column.shape))))
    at = painted["start"].astype(int) - terrain.row, painted["end"].astype(int) - terrain.col
    return at_head(task, at, np.hypot(*gradient)[at], painted["depth"], heads)


def _write_tile(tile: TileSlides, solved: Solved, waters: Waters, name: str, put: Put) -> None:
    fs, (sources, tables) = fs_of_slides(solved), waters
    rows, governs = np.zeros(len(fs) + 1, STORM_ROW), ~np.isnan(fs)
    shapes: Shapes = {}
    for water, table in np.unique(sources[["water", "table"]][governs]).tolist():
        own, task = np.flatnonzero(governs & (sources["water"] == water) & (sources["table"] == table)), tile.task
        if water == Water.ON_PLANE:
            task = _on_planes(task, solved.slides[own], sources["head"][own])
        elif water != Water.BEFORE:
            grids = tables[table, : 1 + (water == Water.IN_SOIL)]
            task, steps = under_table(task, *grids), length_steps(task.terrain.cell_size)
            if tile.has_ground:
                put(f"water{table}_{name}", packed_window(task.terrain.row, task.terrain.col, grids, steps))
        found, more = tile.under(task).rows(solved.slides[own], fs[own])
        for column in found.dtype.names or ():
            rows[column][own] = found[column]
        shapes |= {int(own[number]): shape for number, shape in more.items()}
    for column in sources.dtype.names or ():
        rows[column][:-1] = sources[column]
    put(f"storm_{name}", packed_rows(solved.slide, rows, shapes))


def add_storm_slides(study: Study, scenario: str, fs: TiledMap, out: Path) -> None:
    """In the folder ``out``."""
    about = read_about(out)
    assert about is not None
    first = Window(0, 0, *about["tile"])
    with slides_writer(out, adding=True) as put:
        for window, key in fs.keys.items():
            tile = TileSlides(study, scenario, window, about["ground"] is not None)
            waters = Waters(*(fs.cache.part(key, name) for name in Waters._fields))
            name = f"{window.row // first.height}_{window.col // first.width}"
            _write_tile(tile, fs.cache.load(key), waters, name, put)
