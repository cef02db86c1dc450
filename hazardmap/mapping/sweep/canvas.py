"""Painting slides onto a tile as ellipses.

Each cell has a threshold, a little above the lowest screening score among the slides solved for it, and accepts only
slides that score below it. So a cell's value depends only on the slides that cover it, and tiling cannot change it.

The canvas has a *sheet* of values and thresholds for each kind of slide. Its cells are kept in square blocks, each of
which fills the `lanes`, and only the blocks that might accept a score are visited.
"""

from math import ceil, floor, isqrt, sqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.stability.compiled import formula, inlined, kernel, record_type
from hazardmap.stability.lanes import LANES, Number, any_lane, first_bit, get, lane_bits, lane_max, lane_numbers, put

BLOCK = isqrt(LANES)  # cells on a side
# The sheets. The last has only thresholds, for making polylines; their values go to `ANY`.
SHALLOW, DEEP, ANY, POLYLINES = range(4)

# A slide that governs some cell. A circle starts and ends at stations of its section; an infinite slope has its
# cell's row and column there.
PAINTED = record_type(
    [
        *((name, "f4") for name in ("depth", "length", "azimuth", "rise")),
        ("cohesive", "f4"),  # the share of its strength that is cohesion, which counts for less in a larger slide
        ("mechanism", "u1"),
        ("flags", "u1"),
        ("level", "u1"),
        ("floor", "u1"),
        ("way", "u1"),  # in which it follows the beds; see `stability.bedding`
        ("cracked", "u1"),
        ("axis", "i4"),
        ("line", "i4"),
        *((name, "f8") for name in ("start", "end", "bulge", "kh")),
    ]
)


class Canvas(NamedTuple):
    row: int  # of the tile's first cell
    col: int
    rows: int
    cols: int
    value: NDArray[np.float32]  # [sheets, rows of blocks, columns of blocks, lanes]; NaN where it is not wanted
    score_threshold: NDArray[np.float32]  # a slide is of interest to a cell if its score is below this
    block_threshold: NDArray[np.float32]  # the highest in each block
    is_fresh: NDArray[np.bool_]  # for each block, whether `follow_thresholds` has yet to see its latest thresholds
    slide: NDArray[np.int32]  # a row of `slides`, or -1
    slides: NDArray[Any]  # PAINTED
    new_index: NDArray[np.int32]  # working space for `compact`
    found: NDArray[np.uint32]  # working space: the row and column of each block that `find_blocks` found
    used: NDArray[np.int64]  # one number: the rows of `slides` in use
    trials: NDArray[np.int64]  # one number: the circles screened
    strength_ratio: NDArray[np.float32]  # for each depth, in blocks; see `sides`. On uniform ground, one band of 0


class Ellipse(NamedTuple):
    """A slide in plan, with its semi-axes in cells. The first runs in the direction (d_row, d_col)."""

    row: float
    col: float
    along: float
    across: float
    core: float  # across the part that takes any ground, however strong
    d_row: float
    d_col: float


class Sides(NamedTuple):
    """Beside its core, a slide takes the cells up to a strength ratio, at the depth of one band."""

    band: int
    max_ratio: float


class Stroke(NamedTuple):
    """What a solved slide does to the cells that accept its score."""

    score: float
    value: float
    threshold: float
    kind: int  # the sheet of its own depth, if that is to take it too; else -1
    kind_threshold: float


def in_blocks(cells: NDArray[Any]) -> NDArray[Any]:
    """[..., rows, cols] as a canvas keeps them. The last blocks are filled up with zeros."""
    *more, rows, cols = cells.shape
    padded = np.pad(cells, [(0, 0)] * len(more) + [(0, -rows % BLOCK), (0, -cols % BLOCK)])
    down, along = (size // BLOCK for size in padded.shape[-2:])
    blocks = padded.reshape(*more, down, BLOCK, along, BLOCK).swapaxes(-3, -2)
    return np.ascontiguousarray(blocks).reshape(*more, down, along, LANES)


def in_rows(canvas: Canvas, blocks: NDArray[Any]) -> NDArray[Any]:
    """One sheet of a canvas as [rows, cols]."""
    down, along = blocks.shape[:2]
    cells = blocks.reshape(down, along, BLOCK, BLOCK).swapaxes(1, 2).reshape(down * BLOCK, along * BLOCK)
    return np.ascontiguousarray(cells[: canvas.rows, : canvas.cols])


@formula
def place_of(sheet: int, r: int, c: int) -> tuple[int, int, int, int]:
    """Where a canvas keeps the cell in this row and column of its tile."""
    return sheet, r // BLOCK, c // BLOCK, r % BLOCK * BLOCK + c % BLOCK


def new_canvas(
    row: int, col: int, strength_ratio: NDArray[np.float32], wanted: NDArray[np.bool_], cap: float, threshold: float
) -> Canvas:
    """A canvas for a tile, with ``cap`` in every cell that is ``wanted``. The others take no slide."""
    blocks = in_blocks(wanted)
    (down, along, _), slides = blocks.shape, 3 * wanted.size + wanted.size // 4 + 64
    canvas = Canvas(
        row=row,
        col=col,
        rows=wanted.shape[0],
        cols=wanted.shape[1],
        value=np.stack([np.where(blocks, np.float32(cap), np.float32("nan"))] * (ANY + 1)),
        score_threshold=np.zeros((POLYLINES + 1, *blocks.shape), np.float32),
        block_threshold=np.zeros((POLYLINES + 1, down, along + LANES), np.float32),
        is_fresh=np.ones((down, along), bool),
        slide=np.full((ANY + 1, *blocks.shape), -1, np.int32),
        slides=np.zeros(slides, PAINTED),
        new_index=np.zeros(slides, np.int32),
        found=np.zeros((down * along, 2), np.uint32),
        used=np.zeros(1, np.int64),
        trials=np.zeros(1, np.int64),
        strength_ratio=in_blocks(strength_ratio) if strength_ratio.size else np.zeros((1, *blocks.shape), np.float32),
    )
    set_thresholds(canvas, slice(None), wanted * np.float32(threshold))
    return canvas


def set_thresholds(canvas: Canvas, sheets: int | slice, thresholds: NDArray[Any]) -> None:
    canvas.score_threshold[sheets] = blocks = in_blocks(thresholds.astype(np.float32))
    canvas.block_threshold[sheets, :, : blocks.shape[1]] = blocks.max(axis=-1)
    canvas.is_fresh[:] = True


@inlined
def _in_axes(shape: Ellipse, south: Number, east: Number) -> tuple[Number, Number]:
    """How far along and across its section a place lies, from its distances to the ellipse's centre."""
    return south * shape.d_row + east * shape.d_col, south * shape.d_col - east * shape.d_row


@inlined
def find_blocks(canvas: Canvas, sheet: int, shape: Ellipse, score: float, longer: float, wider: float) -> int:
    """List the blocks in which a slide may find a cell that accepts its score, and return their number.

    They also serve any slide that reaches no more than so many cells ``longer`` at each end, and ``wider``.
    """
    down, right = abs(shape.d_row), abs(shape.d_col)
    height = sqrt((shape.along * down) ** 2 + (shape.across * right) ** 2) + longer * down + wider * right + 0.01
    width = sqrt((shape.along * right) ** 2 + (shape.across * down) ** 2) + longer * right + wider * down + 0.01
    row, col, half = shape.row - canvas.row, shape.col - canvas.col, 0.5 * (BLOCK - 1)
    top, bottom = max(ceil(row - height), 0) // BLOCK, min(floor(row + height), canvas.rows - 1) // BLOCK
    left, last = max(ceil(col - width), 0) // BLOCK, min(floor(col + width), canvas.cols - 1) // BLOCK
    corner, per_along, per_across, count = half * (down + right) + 0.05, 1 / shape.along, 1 / shape.across, 0
    while left <= last:
        south, east = top * BLOCK + half - row, lane_numbers() * BLOCK + (left * BLOCK + half - col)
        ahead, aside = _in_axes(shape, south, east)
        for block_row in range(top, bottom + 1):
            along = max(abs(ahead) - (corner + longer), 0.0) * per_along
            across = max(abs(aside) - (corner + wider), 0.0) * per_across
            ahead, aside = ahead + BLOCK * shape.d_row, aside + BLOCK * shape.d_col
            accepts = score < get(canvas.block_threshold, (sheet, block_row, left))
            bits = lane_bits(accepts & (along * along + across * across <= 1))
            while bits:
                canvas.found[np.uintp(count), 0], canvas.found[np.uintp(count), 1] = block_row, left + first_bit(bits)
                bits, count = bits & (bits - 1), count + 1
        left += LANES
    return count


@inlined
def _accepting(canvas: Canvas, sheet: int, shape: Ellipse, sides: Sides, score: float, r: int, c: int) -> Any:
    """The cells of a block that a slide includes, and that accept its score."""
    top, left, down = floor(shape.row), floor(shape.col), floor(lane_numbers() / BLOCK)
    # Whole cells first, so that rounding does not depend on where the block begins.
    south = down + (r * BLOCK + canvas.row - top) - (shape.row - top)
    east = lane_numbers() - down * BLOCK + (c * BLOCK + canvas.col - left) - (shape.col - left)
    along, across = _in_axes(shape, south, east)
    along, in_whole, in_core = along * (1 / shape.along), across * (1 / shape.across), across * (1 / shape.core)
    room, is_weak = 1 - along * along, get(canvas.strength_ratio, (sides.band, r, c, 0)) <= sides.max_ratio
    is_inside = (in_core * in_core <= room) | is_weak & (in_whole * in_whole <= room)
    return is_inside & (score < get(canvas.score_threshold, (sheet, r, c, 0)))


@inlined
def is_wanted(canvas: Canvas, sheet: int, shape: Ellipse, sides: Sides, score: float, found: int) -> bool:
    """Whether any cell of a slide accepts this score, among the blocks just ``found``."""
    for k in range(np.uintp(found)):
        if any_lane(_accepting(canvas, sheet, shape, sides, score, int(canvas.found[k, 0]), int(canvas.found[k, 1]))):
            return True
    return False


@inlined
def _lower_thresholds(canvas: Canvas, sheet: int, r: int, c: int, cells: Any, threshold: Number) -> None:
    put(canvas.score_threshold, (sheet, r, c, 0), min(get(canvas.score_threshold, (sheet, r, c, 0)), threshold), cells)
    highest = lane_max(get(canvas.score_threshold, (sheet, r, c, 0)))
    canvas.block_threshold[np.uintp(sheet), np.uintp(r), np.uintp(c)] = highest


@inlined
def _lower_values(canvas: Canvas, sheet: int, r: int, c: int, cells: Any, value: float, index: int) -> bool:
    takes = cells & (value < get(canvas.value, (sheet, r, c, 0)))
    put(canvas.value, (sheet, r, c, 0), value, takes)
    put(canvas.slide, (sheet, r, c, 0), index, takes)
    return any_lane(takes)


@kernel
def paint(canvas: Canvas, sheet: int, shape: Ellipse, sides: Sides, stroke: Stroke) -> int:
    """Paint a slide on the cells that accept its score. Returns its row of ``slides`` if it governs any, else -1."""
    if canvas.used[0] == len(canvas.slides):
        compact(canvas)
    index, taken = canvas.used[0], False
    for k in range(np.uintp(find_blocks(canvas, sheet, shape, stroke.score, 0.0, 0.0))):
        r, c = int(canvas.found[k, 0]), int(canvas.found[k, 1])
        cells = _accepting(canvas, sheet, shape, sides, stroke.score, r, c)
        _lower_thresholds(canvas, sheet, r, c, cells, stroke.threshold)
        taken |= _lower_values(canvas, min(sheet, ANY), r, c, cells, stroke.value, index)
        canvas.is_fresh[np.uintp(r), np.uintp(c)] |= sheet == ANY
        if stroke.kind >= 0:
            _lower_thresholds(canvas, stroke.kind, r, c, cells, stroke.kind_threshold)
            taken |= _lower_values(canvas, stroke.kind, r, c, cells, stroke.value, index)
    canvas.used[0] += taken
    return index if taken else -1


@kernel
def follow_thresholds(canvas: Canvas, times: float) -> None:
    """Bring each threshold for polylines down to so many ``times`` that for circles."""
    for r in range(canvas.value.shape[1]):
        for c in range(canvas.value.shape[2]):
            if canvas.is_fresh[r, c]:
                canvas.is_fresh[r, c] = False
                _lower_thresholds(canvas, POLYLINES, r, c, True, times * get(canvas.score_threshold, (ANY, r, c, 0)))


@kernel
def compact(canvas: Canvas) -> None:
    """Drop the slides that no longer govern any cell."""
    for k in range(canvas.used[0]):
        canvas.new_index[k] = -1
    for index in canvas.slide.flat:
        if index >= 0:
            canvas.new_index[index] = 0
    kept = 0
    for k in range(canvas.used[0]):
        if canvas.new_index[k] == 0:
            canvas.slides[kept], canvas.new_index[k] = canvas.slides[k], kept
            kept += 1
    cells = canvas.slide.flat
    for k in range(canvas.slide.size):
        if cells[k] >= 0:
            cells[k] = canvas.new_index[cells[k]]
    canvas.used[0] = kept
