"""The cells that a chord's slide covers, and whether any of them may accept it."""

from math import ceil, floor, sqrt

import numpy as np

from hazardmap.mapping.sweep.canvas import (
    ANY,
    POLYLINES,
    Canvas,
    Ellipse,
    find_blocks,
)
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.settings import SweepSettings
from hazardmap.mapping.sweep.terrain import Line, Terrain
from hazardmap.mapping.sweep.track import Track, place_on
from hazardmap.results import SLIDE_WIDTH
from hazardmap.stability.arrays import Record
from hazardmap.stability.compiled import inlined, kernel

EDGE_OVERSHOOT = 1.5  # cells
HAIR = 1e-4  # cells, so that rounding leaves out none on the very rim of a slide


@inlined
def rough_depth(line: Line, chord: Record, width: float, settings: SweepSettings) -> float:
    """The depth of a chord's circle under its middle."""
    level, first, last = line.profile.level, int(chord.start), int(chord.end - 1e-6)
    middle, run, rise = (first + last) // 2, (chord.end - chord.start) * width, level[last, 0] - level[first, 0]
    sag = chord.bulge / (1 + sqrt(1.0 + chord.bulge * chord.bulge)) * 0.5 * (run + rise * rise / run)
    depth = level[middle, 0] - 0.5 * (level[first, 0] + level[last, 0]) + sag
    return max(min(depth, level[middle, 0] - level[middle, chord.floor + 1]), settings.min_depth, 0.1)


@inlined
def outline_of(track: Track, spacing: float, cell: float, start: float, end: float) -> Ellipse:
    """The ellipse between two chainages, no narrower than the ``spacing`` of its sections."""
    row, col = place_on(track, (start + end) * (0.5 / cell), 0.0)
    along, core = (end - start) * (0.5 / cell) + HAIR, spacing * (0.5 / cell) + HAIR
    return Ellipse(row, col, along, max(SLIDE_WIDTH * along, core), core, track.d_row, track.d_col)


@inlined
def _ends_at_edge(line: Line, strip: int) -> bool:
    return 0 <= strip < len(line.column) and line.column[np.uintp(strip)] < 0


@inlined
def painted_ends(
    line: Line, level: Level, settings: SweepSettings, track: Track, chord: Record, cell: float
) -> tuple[float, float]:
    """Their chainages. A slide that the edge of the data cuts short would have gone on, so it covers that edge."""
    width = level.step / level.stations
    x0, x1, beyond = (
        (track.first + chord.start) * width,
        (track.first + chord.end) * width,
        width + EDGE_OVERSHOOT * cell,
    )
    start, end = (
        x0 - beyond * _ends_at_edge(line, floor(chord.start) - 1),
        x1 + beyond * _ends_at_edge(line, ceil(chord.end)),
    )
    return (x0, x1) if end - start > settings.max_length + level.step else (start, end)


@kernel
def may_govern(
    canvas: Canvas, terrain: Terrain, level: Level, track: Track, chord: Record, score: float, may_bend: bool
) -> bool:
    """Whether any cell might accept this score from a chord whose ends are yet to move by up to a step."""
    width, cell = level.step / level.stations, terrain.cell_size
    x0, x1 = (track.first + chord.start) * width, (track.first + chord.end) * width
    outline, longer = (
        outline_of(track, max(level.spacing, cell), cell, x0, x1),
        (level.step + width) / cell + EDGE_OVERSHOOT,
    )
    for sheet in range(ANY, (POLYLINES if may_bend else ANY) + 1):
        if find_blocks(canvas, sheet, outline, score, longer, SLIDE_WIDTH * longer):
            return True
    return False
