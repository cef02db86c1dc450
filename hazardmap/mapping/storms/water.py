"""The water under which each of a storm's slides was solved, kept with its tile so that the page can draw it."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.infiltration.weakest import water_on_planes
from hazardmap.mapping.storms.ground import batches
from hazardmap.mapping.sweep.task import Task
from hazardmap.mapping.sweep.terrain import ABSENT, Singles
from hazardmap.mapping.tiles import Solved
from hazardmap.results.slides import Water

if TYPE_CHECKING:
    from hazardmap.mapping.storms.tile import InStorm

FAR_BELOW = 1.0  # m under a dry plane, where its section has the water table

SOURCE = np.dtype([("water", "u1"), ("table", "u1"), ("head", "f4"), ("dryness", "f4")])


class Waters(NamedTuple):
    sources: NDArray[Any]  # SOURCE, for each of the tile's slides
    tables: Singles  # [tables, 2, rows, cols] in the tile and its halo: the depth to water, and to the firm bottom


def under_table(task: Task, water: Singles, bottom: Singles | None = None) -> Task:
    """The task with another depth to water. With a ``bottom``, no slide goes below that depth."""
    terrain = task.terrain._replace(water_depth=water)
    if bottom is not None:
        terrain = terrain._replace(
            depth=np.minimum(terrain.depth, bottom),
            depth_by_cell=np.minimum(terrain.depth_by_cell, bottom[..., None]),
            uniform_depth=np.zeros_like(terrain.uniform_depth),
            has_bottom=True,
        )
    return task._replace(terrain=terrain, data=None)


def at_head(task: Task, at: Any, tan_slope: Any, depth: Any, head: Any) -> Task:
    """The task with the table that puts this head on the planes ``at`` some cells. They count no nails or anchors."""
    water = np.zeros(task.terrain.column.shape, np.float32)
    water[at] = np.where(head > 0, depth - head * (1 + tan_slope**2), depth + FAR_BELOW).clip(0)
    return task._replace(terrain=task.terrain._replace(water_depth=water, pattern=ABSENT))


def waters_of(found: "InStorm", solved: Solved) -> Waters:
    """``solved`` is the least of all that was ``found``."""
    values = [one.value for one in (found.before, found.planes, *(risen.solved for risen in found.risen))]
    of_cell, has_slide = np.argmax(np.equal(values, solved.value), axis=0), solved.slide >= 0
    origin, sources = np.zeros(len(solved.slides), int), np.zeros(len(solved.slides), SOURCE)
    origin[solved.slide[has_slide]] = of_cell[has_slide]
    tables: list[tuple[Singles, Singles]] = []
    for number, (name, task, _, _) in enumerate(found.risen, 2):
        if (own := origin == number).any():
            sources[own] = Water.DEEP if name == "deep" else Water.IN_SOIL, len(tables), 0, 0
            tables.append((task.terrain.water_depth, task.terrain.depth[-1]))
    soil = found.soil
    for (own,) in batches(np.nonzero(origin == 1)):
        planes = solved.slides[own]
        at = planes["start"].astype(np.intp) - soil.window.row, planes["end"].astype(np.intp) - soil.window.col
        water = water_on_planes(soil.columns(at), soil.model, soil.rain(at), found.outcomes["depth"][at])
        sources["water"][own], sources["head"][own], sources["dryness"][own] = Water.ON_PLANE, *water.T
    return Waters(sources, np.array(tables, np.float32))
