"""One tile's governing slides in three dimensions, as rows of `results.slides.COLUMNS` and their shapes."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Grid
from hazardmap.mapping.kept.table import ROW, Rows
from hazardmap.mapping.search3d.replay import Replay
from hazardmap.mapping.sweep.task import Task
from hazardmap.results import Mechanism
from hazardmap.results.slides import BOTTOM, OUTLINE_POINTS, SHAPE_STEPS, Kind, Trait


def _evenly(ring: NDArray[Any]) -> NDArray[Any]:
    along = np.r_[0, np.hypot(*np.diff(ring, axis=0).T).cumsum()]
    wanted = np.linspace(0, along[-1], OUTLINE_POINTS, endpoint=False)
    return np.column_stack([np.interp(wanted, along, one) for one in ring.T])


def solid_rows(
    grid: Grid, task: Task, slots: NDArray[np.intp], painted: Rows, has_ground: bool
) -> tuple[Rows, dict[int, list[int]]]:
    """``grid`` is the one that they were solved on, and ``slots`` each layer's number in the ground model."""
    rows, shapes, replay = np.zeros(len(painted), ROW), {}, Replay(grid, task)
    for name in ("depth", "kh", "kv"):
        rows[name] = painted[name]
    rows["kind"], rows["floor"] = Kind.SOLID, np.r_[slots[:-1], BOTTOM][painted["floor"]]
    rows["start"], rows["span"] = painted["row"], painted["col"]
    rows["axis"], rows["log_bulge"] = 100 * (np.degrees(painted["bearing"]) % 360), np.log(painted["volume"])
    rows["traits"] = Trait.SOLID + Trait.CUT_OFF * (painted["mechanism"] == Mechanism.COMPOSITE)
    rows["traits"] += Trait.OUTLINE_ONLY * (not has_ground)
    for number, one in enumerate(painted):
        outline, toe, head = replay.place(one)
        place = grid.west + (one["col"] + 0.5) * grid.cell_size, grid.north - (one["row"] + 0.5) * grid.cell_size
        measures = np.array(
            [toe, head, one["u"], one["z"], one["radius"], one["water_weight"], one["head"] - one["toe"]]
        )
        ring = np.rint((_evenly(outline) - place) * 256 / measures[-1])
        steps = np.diff(ring, axis=0, prepend=0).ravel()
        shapes[number] = np.r_[np.rint(measures * SHAPE_STEPS / 8), steps].astype(int).tolist()
    return rows, shapes
