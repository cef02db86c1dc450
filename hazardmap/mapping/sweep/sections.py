"""The sweep along one family of parallel sections."""

from math import ceil, floor, inf, isnan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.canvas import ANY, Canvas, follow_thresholds
from hazardmap.mapping.sweep.chords import (
    Nodes,
    find_weak_bases,
    is_minimum,
    least_refined_score,
    list_bar_chords,
    list_bed_chords,
    list_candidates,
    list_chords,
    pick_chords,
    refine_seeds,
)
from hazardmap.mapping.sweep.cover import EDGE_OVERSHOOT, may_govern
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.sampling import locate, sample
from hazardmap.mapping.sweep.screen import screen
from hazardmap.mapping.sweep.settings import SweepSettings
from hazardmap.mapping.sweep.slides import try_slides
from hazardmap.mapping.sweep.split import BySheet
from hazardmap.mapping.sweep.terrain import Line, Terrain
from hazardmap.mapping.sweep.track import Track, bearing, cut_track, place_on, track_of
from hazardmap.results import SLIDE_WIDTH
from hazardmap.stability.arrays import Floats, Record
from hazardmap.stability.compiled import inlined, kernel

POLYLINE_GAIN = 1.08  # with the margin of the thresholds, about the most that a polyline gains on its circle
WORTH_REFINING = (4.0, 1.2, 16.0)  # scores, for each quantity


@inlined
def _onto_ground(line: Line, station: int, within: int) -> int:
    """The nearest station that has ground on one side. A node just off the data moves to its edge."""
    last = len(line.column) - 1
    for distance in range(within):
        for moved in (station + distance, station - distance):
            if (0 <= moved <= last and line.column[moved] >= 0) or (
                0 < moved <= last + 1 and line.column[moved - 1] >= 0
            ):
                return moved
    return station


@kernel
def _describe_nodes(
    terrain: Terrain,
    line: Line,
    nodes: Nodes,
    level: Level,
    settings: SweepSettings,
    track: Track,
    count: int,
    places: Floats,
) -> None:
    """Describe the ground at each node of a cut section."""
    aside = max(0.1 * level.longest * level.step, terrain.cell_size) / terrain.cell_size
    aside = min(aside, 0.3 * settings.max_length / terrain.cell_size)
    profile = line.profile
    for number in range(count):
        node, station = np.uintp(number), number * level.stations
        strip = min(station, len(line.column) - 1)
        if line.column[np.uintp(strip)] < 0:
            station = _onto_ground(line, station, level.stations)
            strip = min(station, len(line.column) - 1)
            strip = max(strip - 1, 0) if line.column[strip] < 0 else strip
        at = np.uintp(station)
        nodes.station[node], nodes.gaps[node], nodes.elevation[node] = station, line.gaps[at], line.sampled[0, at]
        if line.column[np.uintp(strip)] < 0:
            for layer in range(nodes.weak_depth.shape[1]):
                nodes.weak_depth[node, layer] = inf
        elif nodes.weak_depth.shape[1] > 1:
            max_depth = max(settings.max_depth, line.bed_depth[np.uintp(strip)])
            find_weak_bases(profile, strip, max_depth, nodes.weak_depth[node])
    for side, offset in ((2, aside), (3, -aside)):
        for k in range(np.uintp(count)):
            along = profile.x[np.uintp(nodes.station[k])] / terrain.cell_size
            places[0, k], places[1, k] = place_on(track, along, offset)
        locate(line.work, places[0], places[1], count, terrain.row, terrain.col)
        sample(line.work, terrain.elevation, line.sampled[side, :count])
    for k in range(np.uintp(count)):
        rise = line.sampled[2, k] - line.sampled[3, k]
        nodes.across[k] = 0.0 if isnan(rise) else rise / (2 * aside * terrain.cell_size)


@inlined
def _extent(row: int, col: int, shape: tuple[int, ...], track: Track, reach: float) -> tuple[float, float]:
    """The stretch of the section, in cells, that lies level with some cell of a window within ``reach`` of it."""
    first, last = -inf, inf
    for origin, size, step, aside in (
        (row - track.row, shape[0], track.d_row, track.d_col),
        (col - track.col, shape[1], track.d_col, track.d_row),
    ):
        if abs(step) > 1e-9:
            low, high = (origin - reach * abs(aside)) / step, (origin + size - 1 + reach * abs(aside)) / step
            first, last = max(first, min(low, high)), min(last, max(low, high))
    return first, last


@kernel
def _try_chords(
    canvas: Canvas,
    terrain: Terrain,
    section: Line,
    nodes: Nodes,
    batch: Record,
    slide: Record,
    level: Level,
    by_sheet: BySheet,
    track: Track,
    count: int,
    chords: NDArray[Any],
    may_bend: bool,
) -> None:
    """Screen some chords with one floor, refine the best, and solve those that may govern a cell of any sheet."""
    settings, seeds = by_sheet[ANY], 0
    canvas.trials[0] += screen(batch, terrain, section, chords, level.step / level.stations, settings, settings.splits)
    for sheet in range(ANY, -1 if settings.splits else ANY - 1, -1):
        picked = nodes.picked[: pick_chords(nodes, level, count, chords, sheet)]
        for chord in chords[: len(chords) if sheet == ANY else 0]:
            if is_minimum(nodes, chord) & (chord.score < WORTH_REFINING[settings.quantity]):
                nodes.seeds[seeds] = chord
                seeds += may_govern(canvas, terrain, level, track, chord, least_refined_score(chord), may_bend)
        if sheet == ANY and seeds:
            canvas.trials[0] += refine_seeds(batch, terrain, section, nodes, level, settings, seeds)
            try_slides(canvas, ANY, terrain, section, slide, level, settings, track, nodes.seeds[:seeds], may_bend)
        try_slides(canvas, sheet, terrain, section, slide, level, by_sheet[sheet], track, picked, False)


@kernel
def sweep_axis(
    canvas: Canvas,
    terrain: Terrain,
    line: Line,
    nodes: Nodes,
    batch: Record,
    slide: Record,
    places: Floats,
    level: Level,
    by_sheet: BySheet,
    level_number: int,
    axis: int,
) -> None:
    """Try the slides of one level on every section of one bearing that passes near the tile."""
    settings = by_sheet[ANY]
    cell, (d_row, d_col), width = terrain.cell_size, bearing(level, axis), level.step / level.stations
    longest = min((level.longest + 4) * level.step + 2 * EDGE_OVERSHOOT * cell, settings.max_length + level.step)
    reach = max(0.5 * SLIDE_WIDTH * longest, 0.5 * level.spacing, cell) / cell + 0.01
    rows, cols = canvas.rows, canvas.cols
    centre = (canvas.row + 0.5 * (rows - 1) - settings.middle_row) * d_col
    centre -= (canvas.col + 0.5 * (cols - 1) - settings.middle_col) * d_row
    half = 0.5 * (rows * abs(d_col) + cols * abs(d_row)) + reach
    lowest, highest = ceil((centre - half) * cell / level.spacing), floor((centre + half) * cell / level.spacing)
    layers = len(terrain.depth)
    may_bend = settings.polylines and (layers > 1 or terrain.has_bottom or terrain.bed_ways > 0)
    # Distant sections first: they soon bring the thresholds down, and fewer of the slides between them are solved.
    for phase in (0, 4, 2, 6, 1, 5, 3, 7):
        if may_bend:
            follow_thresholds(canvas, POLYLINE_GAIN)
        for number in range(lowest + (phase - lowest) % 8, highest + 1, 8):
            track = track_of(level, settings, cell, level_number, axis, number, 0)
            start, end = _extent(canvas.row, canvas.col, (rows, cols), track, reach)
            data_start, data_end = _extent(terrain.row, terrain.col, terrain.column.shape, track, 1.0)
            if not (start <= end and data_start <= data_end):
                continue
            # Each section's nodes are shifted from its neighbour's, so that together they sample more ends.
            shift = number * level.stagger % level.stations
            # Chords short of the tile matter too: refining, or an edge of the data, may bring them into it.
            short = 3 + ceil(EDGE_OVERSHOOT * cell / level.step)
            first = floor((start * cell - shift * width) / level.step) - short
            last = ceil((end * cell - shift * width) / level.step) + short
            origin = max(first - level.longest - 3, floor(data_start * cell / level.step) - 5)
            count = min(last + level.longest + 4, ceil(data_end * cell / level.step) + 5) - origin
            if count < 2:
                continue
            track = track_of(level, settings, cell, level_number, axis, number, origin * level.stations + shift)
            section = cut_track(terrain, line, level, track, (count - 1) * level.stations, places)
            _describe_nodes(terrain, section, nodes, level, settings, track, count, places)
            candidates = list_candidates(nodes, section, level, settings, count, first - origin, last - origin)
            for bar in section.profile.supports:
                for base in range(layers):
                    chords = nodes.chords[: list_bar_chords(nodes, section, level, bar, base)]
                    canvas.trials[0] += screen(batch, terrain, section, chords, width, settings, False)
                    try_slides(canvas, ANY, terrain, section, slide, level, settings, track, chords, False)
            for base in range(layers + terrain.bed_ways):
                if base < layers - 1:
                    chords = nodes.chords[: list_chords(nodes, level, candidates, base)]
                elif base < layers:
                    chords = nodes.candidates[:candidates]
                else:
                    chords = nodes.chords[: list_bed_chords(nodes, section.profile, candidates, base - layers + 1)]
                if len(chords):
                    _try_chords(
                        canvas, terrain, section, nodes, batch, slide, level, by_sheet, track, count, chords, may_bend
                    )
