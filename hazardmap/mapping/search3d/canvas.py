"""Painting slides on a tile, each on the cells that it includes, wholly or in part."""

from math import ceil, cos, floor, sin
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.canvas import PAINTED
from hazardmap.results import FS_CAP
from hazardmap.stability.compiled import inlined, kernel, record_type
from hazardmap.stability.lanes import LANES, Number, any_lane, lane_truths, load, store, take, where
from hazardmap.stability3d.arrays import PRESENT, ROW, Frame, Ground, Plot, Shape, Singles
from hazardmap.stability3d.mass import clearance, with_rim

# As a slide of the sweep, with its ellipsoid and plot. u and v are measured from its place, at a row and a column.
SHAPE_FIELDS = ("row", "col", "bearing", "toe", "head", "width", "u", "z", "radius", "across", "kv", "water_weight")
PAINTED_3D = record_type([*PAINTED.descr, ("volume", "f4"), *((name, "f8") for name in SHAPE_FIELDS)])


class Canvas(NamedTuple):
    """Each row of cells has room for `LANES` more. Shallow slides have the first grid, and deep ones the second."""

    row: int  # of the tile's first cell
    col: int
    height: int
    width: int
    ground: Singles  # [3, rows, cols]: the level, NaN if not wanted; and its rise to the south and the east side
    value: Singles  # [2, rows, cols]; infinite until a slide comes
    slide: Singles  # a row of `slides`, or -1
    slides: NDArray[Any]  # PAINTED_3D
    used: NDArray[np.int64]  # one number: the rows of `slides` in use
    wanted: NDArray[np.int64]  # [rows + 1, cols + 1]: how many cells above and to the left are wanted
    mask: Singles  # working space: 1 at the points of a plot's mass


def new_canvas(row: int, col: int, elevation: Singles, wanted: NDArray[np.bool_]) -> Canvas:
    """``elevation`` has one more cell all round."""
    south, east = 0.5 * np.nan_to_num(np.array(np.gradient(elevation))[:, 1:-1, 1:-1])
    ground = np.stack([np.where(wanted, elevation[1:-1, 1:-1], np.float32("nan")), south, east])
    ground = np.pad(ground, ((0, 0), (0, 0), (0, LANES)), constant_values=np.nan)
    return Canvas(
        row,
        col,
        len(wanted),
        wanted.shape[1],
        ground,
        np.full((2, *ground.shape[1:]), np.inf, np.float32),
        np.full((2, *ground.shape[1:]), -1, np.float32),
        np.zeros(0, PAINTED_3D),
        np.zeros(1, np.int64),
        np.pad(wanted.cumsum(axis=0, dtype=np.int64).cumsum(axis=1), ((1, 0), (1, 0))),
        np.zeros((ROW, ROW), np.float32),
    )


def with_room(canvas: Canvas, more: int) -> Canvas:
    """The canvas with room for so many more slides. Those that no longer govern any cell may be dropped."""
    if more and canvas.used[0] + more <= len(canvas.slides):
        return canvas
    has_slide = canvas.slide >= 0
    kept, canvas.slide[has_slide] = np.unique(canvas.slide[has_slide].astype(np.intp), return_inverse=True)
    slides = np.zeros(len(kept) + (more and max(4 * more, len(kept), 4096)), PAINTED_3D)
    slides[: len(kept)], canvas.used[0] = canvas.slides[kept], len(kept)
    return canvas._replace(slides=slides)


@inlined
def _span(middle: float, half: float, first: int, count: int) -> tuple[int, int]:
    """The tile's rows or columns within a distance of one of the grid's."""
    start = min(max(ceil(middle - half) - first, 0), count)
    return start, max(min(floor(middle + half) - first + 1, count), start)


@inlined
def is_near(canvas: Canvas, row: float, col: float, cells: float) -> bool:
    """Whether any cell that is wanted lies in a square round a place."""
    top, bottom = _span(row, cells, canvas.row, canvas.height)
    left, right = _span(col, cells, canvas.col, canvas.width)
    sums = canvas.wanted
    return sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left] > 0


@kernel
def _mark_mass(canvas: Canvas, plot: Plot) -> None:
    grid = plot.grid[0]
    for j in range(grid.rows):
        is_cut = grid.inside[j] == -1  # beyond an open flank, where the last row's mass stands for the edge's cells
        bits = grid.mass[max(j - 1, 0)] | grid.mass[min(j + 1, grid.rows - 1)] if is_cut else with_rim(grid, j)
        for i in range(0, grid.points, LANES):
            store(canvas.mask[j], i, where(lane_truths(bits >> i), 1.0, 0.0))


@inlined
def _most_around(raster: Singles, row: Number, col: Number) -> Number:
    """In a cell and the four beside it, whose values are interpolated into it."""
    beside = max(take(raster, (row, col - 1)), take(raster, (row, col + 1)))
    return max(max(take(raster, (row - 1, col)), take(raster, (row + 1, col))), max(beside, take(raster, (row, col))))


@kernel
def paint(
    canvas: Canvas,
    ground: Ground,
    plot: Plot,
    frame: Frame,
    shape: Shape,
    screened_kind: int,
    kind: int,
    screened: float,
    fs: float,
) -> bool:
    """Put the next slide on the cells that it lowers, and say whether there were any.

    A cell looks only at a slide whose ``screened`` value, from coarser plots, would lower it. With a ``kind``
    below 0, only say whether any cell would.
    """
    grid, size, is_asking = plot.grid[0], ground.cell_size, kind < 0
    north, east, u, half = (
        cos(frame.azimuth),
        sin(frame.azimuth),
        0.5 * (frame.u0 + frame.u1),
        0.5 * (frame.u1 - frame.u0),
    )
    rows = (half * abs(north) + frame.v1 * abs(east)) / size
    cols = (half * abs(east) + frame.v1 * abs(north)) / size
    top, bottom = _span(frame.row + u * north / size, rows, canvas.row, canvas.height)
    left, right = _span(frame.col - u * east / size, cols, canvas.col, canvas.width)
    score, col0, taken = min(screened, FS_CAP), floor(frame.col), False
    if not is_asking:
        _mark_mass(canvas, plot)
    for r in range(top, bottom):
        south = (r + canvas.row - frame.row) * size
        for c in range(left, right, LANES):
            value = load(canvas.value[screened_kind, r], c)
            if not any_lane(score < value):
                continue
            col = load(plot.number, 0) + (c + canvas.col - col0)
            eastward = (col - (frame.col - col0)) * size
            along, across = south * north - eastward * east, -south * east - eastward * north
            level = load(canvas.ground[0, r], c) - grid.datum
            dx, dy = (along - shape.u) * (size / shape.along**2), across * (size / shape.across**2)
            dz = max(shape.z - level, 0.0) * (2 / shape.vertical**2)
            to_corner = abs(dz * load(canvas.ground[1, r], c) - dx * north + dy * east)
            to_corner += abs(dz * load(canvas.ground[2, r], c) + dx * east + dy * north)
            takes = (score < value) & (
                clearance(shape, along, across, level) + (1.5 if is_asking else 1.0) * to_corner > 0
            )
            takes &= (along > frame.u0) & (along < frame.u1) & (abs(across) < frame.v1)
            if not any_lane(takes):
                continue
            if is_asking:
                return True
            i = where(takes, floor((along - grid.u0) * (1 / grid.du) + 0.5), 0.0)
            j = where(takes, floor((across - grid.v0) * (1 / grid.dv) + 0.5), 0.0)
            at = where(takes, col + (col0 - ground.col), 1.0)
            thickness = _most_around(ground.depth[shape.floor], 0 * at + (r + canvas.row - ground.row), at)
            value = load(canvas.value[kind, r], c)
            takes &= (fs < value) & (take(canvas.mask, (j, i)) > 0) & (thickness > PRESENT)
            store(canvas.value[kind, r], c, where(takes, fs, value))
            store(canvas.slide[kind, r], c, where(takes, canvas.used[0], load(canvas.slide[kind, r], c)))
            taken |= any_lane(takes)
    return taken
