"""The whole sweep of one tile."""

from math import hypot

import numpy as np

from hazardmap.grid import Window
from hazardmap.mapping.layers import padded
from hazardmap.mapping.suspects import suspects
from hazardmap.mapping.sweep.batch import new_batch
from hazardmap.mapping.sweep.beds import bed_depths
from hazardmap.mapping.sweep.canvas import (
    ANY,
    DEEP,
    POLYLINES,
    SHALLOW,
    Canvas,
    compact,
    in_rows,
    new_canvas,
    set_thresholds,
)
from hazardmap.mapping.sweep.chords import new_nodes
from hazardmap.mapping.sweep.sections import WORTH_REFINING, sweep_axis
from hazardmap.mapping.sweep.settings import CAPS, SweepSettings, score_of
from hazardmap.mapping.sweep.shallow import add_planes
from hazardmap.mapping.sweep.sides import is_uniform, strength_ratios
from hazardmap.mapping.sweep.slides import POLYLINE_TO
from hazardmap.mapping.sweep.split import settings_by_sheet, share
from hazardmap.mapping.sweep.task import Mask, Task
from hazardmap.mapping.sweep.terrain import Singles, Terrain, in_cells, new_line
from hazardmap.mapping.tiles import Solved
from hazardmap.stability.arrays import Floats, new_slide


def with_beds(terrain: Terrain, settings: SweepSettings) -> tuple[Terrain, Singles]:
    """The terrain with its `bed_depth`, and the top of each weak bed that lies too deep for the search."""
    limit, beyond = bed_depths(terrain.depth, terrain.column, in_cells(terrain), settings.cut_depth, settings.bed_depth)
    return terrain._replace(bed_depth=limit) if (limit > settings.max_depth).any() else terrain, beyond


def _polyline_limits(canvas: Canvas, terrain: Terrain, quantity: int) -> Floats:
    """In each cell, the score up to which circles become polylines. Along beds they may gain far more."""
    if not terrain.bed_ways:
        return np.array(POLYLINE_TO[quantity])
    cells = Window(canvas.row, canvas.col, canvas.rows, canvas.cols).inside(
        Window(terrain.row, terrain.col, *terrain.column.shape)
    )
    is_bedded = terrain.materials["bed_beyond"][terrain.columns].max(axis=1) > 0
    return np.where(is_bedded[terrain.column[cells]], WORTH_REFINING[quantity], POLYLINE_TO[quantity])


def add_slides(canvas: Canvas, task: Task, terrain: Terrain, wanted: Mask) -> None:
    """Try the slides of every level and bearing."""
    set_thresholds(canvas, POLYLINES, wanted * _polyline_limits(canvas, terrain, task.settings.quantity))
    batch, slide, by_sheet = new_batch()[0], new_slide()[0], settings_by_sheet(task.settings)
    for number, level in enumerate(task.levels if wanted.any() else []):
        count = int(hypot(*wanted.shape) * terrain.cell_size / level.step) + 4 * level.longest + 60
        line, nodes = new_line(terrain, count * level.stations), new_nodes(count, len(terrain.depth), level)
        places = np.zeros((2, count * level.stations + 1))
        for axis in _scattered(level.axes):
            sweep_axis(canvas, terrain, line, nodes, batch, slide, places, level, by_sheet, number, axis)


def _paint_cells(task: Task, terrain: Terrain, cells: Window) -> Canvas:
    """The slides of some cells of the task's tile."""
    settings, wanted = task.settings, task.wanted[cells.inside(Window(task.row, task.col, *task.wanted.shape))]
    # Slides far above the cap are still solved once, to tell ground that is strong from ground that was not tried.
    untried = float(np.float32(100 * score_of(settings.quantity, CAPS[settings.quantity])))
    ratios = terrain.strength_ratio[(..., *cells.inside(Window(terrain.row, terrain.col, *terrain.column.shape)))]
    canvas = new_canvas(cells.row, cells.col, ratios, wanted, CAPS[settings.quantity], untried)
    if terrain.crack_depth:  # a crack is one more thing that may happen, so it never hides a slide that has none
        add_slides(canvas, task, terrain._replace(crack_depth=0.0), wanted)
    add_slides(canvas, task, terrain, wanted)
    add_planes(canvas, terrain, new_line(terrain, 1), settings_by_sheet(settings), untried)
    if settings.splits:
        share(canvas, settings.shallow_depth)
    return canvas


def sweep(task: Task, kind: int | None = None) -> Solved:
    """The least value of any slide, or of one ``kind``, at each cell of a tile that is to be mapped; else NaN."""
    tile, (terrain, bed_beyond) = Window(task.row, task.col, *task.wanted.shape), with_beds(task.terrain, task.settings)
    if not is_uniform(terrain):
        terrain = terrain._replace(strength_ratio=strength_ratios(terrain))
    rows, cols = (np.flatnonzero(task.wanted.any(axis=axis)).tolist() or [0] for axis in (1, 0))
    cells = Window(tile.row + rows[0], tile.col + cols[0], rows[-1] - rows[0] + 1, cols[-1] - cols[0] + 1)
    canvas, sheet = _paint_cells(task, terrain, cells), ANY if kind is None else kind
    canvas.slide[np.arange(len(canvas.slide)) != sheet] = -1
    compact(canvas)
    sheets = (sheet, SHALLOW, DEEP) if task.settings.splits else (sheet,)
    value, *by_kind = (padded(in_rows(canvas, canvas.value[one]), cells, tile) for one in sheets)
    suspect = np.zeros(tile.shape, np.uint8)
    if task.data:
        inside = tile.inside(Window(terrain.row, terrain.col, *terrain.column.shape))
        suspect = suspects(terrain, task.data, bed_beyond, task.settings.max_length)[inside]
    slide, slides = padded(in_rows(canvas, canvas.slide[sheet]), cells, tile), canvas.slides[: canvas.used[0]].copy()
    return Solved.of_cells(value, slide, slides, int(canvas.trials[0]), suspect, task.shown, task.divisions, by_kind)


def _scattered(count: int) -> list[int]:
    """0 to ``count``, in an order that visits all round the compass early."""
    return sorted(range(count), key=lambda k: f"{k:08b}"[::-1])
