"""A painted slide, laid on the ground again: its true outline, and the stretch of its axis that lies in it."""

from typing import NamedTuple

import numpy as np

from hazardmap.grid import Grid
from hazardmap.mapping.search3d.run import ground_of
from hazardmap.mapping.search3d.trials import Trial, frame_of
from hazardmap.mapping.sweep.task import Task
from hazardmap.stability.arrays import Floats, Record
from hazardmap.stability.compiled import kernel
from hazardmap.stability3d.arrays import MOST_DETAIL, ROW, Frame, Ground, Plot, Shape, new_plot
from hazardmap.stability3d.mass import find_mass
from hazardmap.stability3d.outline import on_map, outline_of
from hazardmap.stability3d.plot import lay_plot


class Placed(NamedTuple):
    outline: Floats  # a closed ring of x and y
    toe: float  # m uphill of its place, along its axis
    head: float


def plot_frame(painted: Record) -> Frame:
    bearing, toe, head, width = (float(painted[name]) for name in ("bearing", "toe", "head", "width"))
    return frame_of(float(painted["row"]), float(painted["col"]), Trial(bearing, toe, head, width, 0.0, 0), MOST_DETAIL)


def on_axis(grid: Grid, painted: Record, *uphill: float) -> Floats:
    """The x and y of points of a slide's axis, by their metres uphill of its place."""
    x, y = grid.west + (painted["col"] + 0.5) * grid.cell_size, grid.north - (painted["row"] + 0.5) * grid.cell_size
    return on_map(x, y, painted["bearing"], np.array(uphill, float), np.zeros(len(uphill)))


@kernel
def lay_again(ground: Ground, plot: Plot, frame: Frame, shape: Shape) -> None:
    lay_plot(ground, plot, frame, True)
    find_mass(plot, shape, -1, -1)


class Replay:
    """For the slides of one task, which was solved on a ``grid``."""

    def __init__(self, grid: Grid, task: Task) -> None:
        self.grid, self.ground = grid, ground_of(task.terrain)
        self.plot = new_plot(self.ground)

    def place(self, painted: Record) -> Placed:
        ground, plot, state = self.ground, self.plot, self.plot.grid[0]
        cell = (int(np.floor(painted[name] + 0.5)) - getattr(ground, name) for name in ("row", "col"))
        state["datum"], radius = ground.elevation[*cell], float(painted["radius"])
        centre = float(painted["u"]), float(painted["z"] - state["datum"])
        lay_again(
            ground, plot, plot_frame(painted), Shape(*centre, radius, painted["across"], radius, int(painted["floor"]))
        )
        middle, count = int(state["rows"]) // 2, int(state["points"])
        inside, clear = (
            np.flatnonzero(state["mass"][middle] >> np.arange(count) & 1),
            plot.clearance[ROW * (middle + 1) :],
        )

        def end(last: int, step: int) -> float:
            beyond = clear[last + step]
            share = (
                min(clear[last] / (clear[last] - beyond), 1) if np.isfinite(beyond) and beyond < clear[last] else 0.5
            )
            return float(state["u0"] + (last + step * share) * state["du"])

        ((x, y),) = on_axis(self.grid, painted, 0)
        outline = outline_of(plot, x, y, painted["bearing"])
        return Placed(outline, end(inside[0], -1), end(inside[-1], 1))
