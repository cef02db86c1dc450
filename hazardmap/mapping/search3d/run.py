"""The whole search of one tile."""

from itertools import product
from math import ceil, floor, inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.mapping.search3d.canvas import PAINTED_3D, Canvas, new_canvas, with_room
from hazardmap.mapping.search3d.limits import Level, plan_levels
from hazardmap.mapping.search3d.places import OFFERS, Lattice, Setting, search_row
from hazardmap.mapping.search3d.seeds import BEST, RING
from hazardmap.mapping.search3d.trials import Rules
from hazardmap.mapping.sweep.canvas import PAINTED
from hazardmap.mapping.sweep.run import sweep, with_beds
from hazardmap.mapping.sweep.task import Task
from hazardmap.mapping.sweep.terrain import Terrain
from hazardmap.mapping.tiles import Solved
from hazardmap.results import FS_CAP, Flag, Mechanism, is_shallow
from hazardmap.stability3d.arrays import FAR_BELOW, Ground, new_ground, new_plot
from hazardmap.stability3d.outline import on_map

_LAST: dict[str | None, tuple[Canvas, int]] = {}


def ground_of(terrain: Terrain) -> Ground:
    """The terrain as the columns read it. Its last layer goes on down wherever it was only cut short."""
    depth = terrain.depth.copy()
    if not terrain.has_bottom:
        depth[-1] = FAR_BELOW
    return new_ground(
        (terrain.row, terrain.col),
        terrain.cell_size,
        np.where(terrain.column >= 0, terrain.elevation, np.float32("nan")),
        depth,
        terrain.columns.T[:, terrain.column],
        terrain.materials,
        (np.ascontiguousarray(terrain.variation.values), terrain.variation.target),
        (terrain.water_depth, terrain.ru, terrain.surcharge),
    )


def _lattice(level: Level, setting: Setting, canvas: Canvas, cell_size: float) -> Lattice:
    """The places within reach of the canvas, and one more all round."""
    cells, reach = level.spacing / cell_size, level.reach / cell_size
    top, left = canvas.row - setting.middle_row - reach, canvas.col - setting.middle_col - reach
    rows, cols = (ceil((count + 2 * reach) / cells) + 4 for count in (canvas.height, canvas.width))
    return Lattice(level, floor(top / cells) - 1, floor(left / cells) - 1, np.full((rows, cols, 2), inf, np.float32))


def painted(task: Task, shortest: float = 0) -> tuple[Canvas, int]:
    """The task's slides, down to the ``shortest`` length; and how many surfaces were solved."""
    assert task.search3d is not None
    (limits, density), settings = task.search3d, task.settings
    terrain = with_beds(task.terrain, settings)[0]
    inside = (
        Window(task.row, task.col, *task.wanted.shape)
        .grown(1)
        .inside(Window(terrain.row, terrain.col, *terrain.column.shape))
    )
    canvas = new_canvas(task.row, task.col, terrain.elevation[inside], task.wanted)
    if not task.wanted.any():
        return canvas, 0
    rules = Rules(
        method=settings.method,
        min_depth=settings.min_depth,
        max_depth=float(limits.max_depth),
        shallow_depth=settings.shallow_depth,
        max_length=float(limits.max_length),
        min_volume=float(limits.min_volume),
        max_volume=float(limits.max_volume or inf),
        kh=terrain.kh,
        kv=terrain.kv,
    )
    kh, kv, bed_depth = map(np.ascontiguousarray, (terrain.kh_raster, terrain.kv_raster, terrain.bed_depth))
    setting = Setting(
        rules, density.rounds, settings.middle_row, settings.middle_col, kh, kv, bed_depth, RING, np.zeros((3, 2), BEST)
    )
    ground, levels = ground_of(terrain), plan_levels(terrain.cell_size, limits, density)
    plot, longer = new_plot(ground), Lattice(levels[0], 0, 0, np.zeros((0, 0, 2), np.float32))
    for level in (level for level in levels if level.length >= shortest):
        lattice = _lattice(level, setting, canvas, terrain.cell_size)
        for number, row in enumerate(lattice.least):
            canvas = with_room(canvas, OFFERS * len(row))
            search_row(canvas, ground, plot, setting, lattice, longer, number)
        longer = lattice
    return with_room(canvas, 0), int(plot.grid[0]["solved"])


def _planes(task: Task) -> Solved:
    """The infinite slope that stands in where no slide fits, on every cell as it is solved."""
    settings = task.settings._replace(splits=False, shallow_depth=-1.0)
    return sweep(task._replace(levels=[], settings=settings, shown=task.wanted, divisions=1))


def _cross_gaps(terrain: Terrain, slides: NDArray[Any]) -> NDArray[np.bool_]:
    """Whether each ellipsoid has bridged ground under any of some points that are spread over it."""
    crosses = np.zeros(len(slides), bool)
    for along, across in product(np.linspace(0.1, 0.9, 9), np.linspace(-0.3, 0.3, 5)) if terrain.bridged.size else ():
        u, v = slides["toe"] + along * (slides["head"] - slides["toe"]), across * slides["width"]
        east, north = on_map(0, 0, slides["bearing"], u, v).T / terrain.cell_size
        rows, cols = np.rint([slides["row"] - north, slides["col"] + east]).astype(int) - [[terrain.row], [terrain.col]]
        crosses |= terrain.bridged.take(np.ravel_multi_index((rows, cols), terrain.bridged.shape, "clip"))
    return crosses & (slides["mechanism"] != Mechanism.TRANSLATIONAL)


def search(task: Task, kind: int | None = None, shortest: float = 0, remembered: str | None = None) -> Solved:
    """The least FS of any slide, or of one ``kind``, at each cell of a tile that is to be mapped; else NaN.

    The slides of a task whose key is given as ``remembered`` serve the next call with that key too.
    """
    canvas, trials = _LAST.get(remembered) or painted(task, shortest)
    if remembered:
        _LAST.clear()
        _LAST[remembered] = canvas, trials
    planes = _planes(task)
    values, index = canvas.value[..., : canvas.width], canvas.slide[..., : canvas.width].astype(np.int32)
    of_planes = np.zeros(len(planes.slides), PAINTED_3D)
    of_planes[list(PAINTED.names or ())], of_planes["volume"] = planes.slides, np.nan
    is_cut_short = np.append(planes.slides["flags"] & Flag.EDGE > 0, False)[planes.slide]
    is_deep = np.append(~is_shallow(planes.slides["depth"], task.settings.shallow_depth), False)[planes.slide]
    stands_in = (np.isinf(values).all(axis=0) | is_cut_short) & (planes.value < values) & (is_deep == [[[0]], [[1]]])
    index = np.where(stands_in, np.where(planes.slide < 0, -1, len(canvas.slides) + planes.slide), index)
    values = np.where(stands_in, planes.value, values).clip(max=FS_CAP) + 0 * planes.value
    index[~(values < FS_CAP)] = -1
    chosen = (values[1] < values[0]).astype(np.intp)[None] if kind is None else np.full((1, *task.wanted.shape), kind)
    value, slide = (np.take_along_axis(one, chosen, 0)[0] for one in (values, index))
    kept, slide[slide >= 0] = np.unique(slide[slide >= 0], return_inverse=True)
    slides = np.concatenate([canvas.slides, of_planes])[kept]
    slides["flags"] |= np.uint8(Flag.GAP) * _cross_gaps(task.terrain, slides)
    by_kind = list(values) if task.settings.splits else []
    return Solved.of_cells(value, slide, slides, trials, planes.suspect, task.shown, task.divisions, by_kind)
