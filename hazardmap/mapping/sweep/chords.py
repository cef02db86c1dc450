"""Which chords of a section are tried, and how the best of them are refined."""

from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.batch import CHORD, LEVEL
from hazardmap.mapping.sweep.canvas import ANY
from hazardmap.mapping.sweep.gather import load_between
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.screen import screen
from hazardmap.mapping.sweep.settings import FS, SweepSettings
from hazardmap.mapping.sweep.terrain import Line, Singles, Terrain
from hazardmap.stability.arrays import Floats, Profile, Record
from hazardmap.stability.bedding import bedding_plane
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, first_bit, get, lane_bits, lane_numbers, put
from hazardmap.stability.strength import least_strength, most_strength

ABRUPT_RATIO = 1.2
REFINING_STEPS = 3  # see `least_refined_score`
PARTS = 64  # of a station, to which a toe above a bar is rounded
STRONGER_BASE_RATIO = 1.1  # circles are also cut off along a contact where the ground below is this much stronger


class Nodes(NamedTuple):
    """The places along one section where slides may end, and working space for their chords."""

    elevation: Singles
    across: Singles  # the ground's slope across the section
    station: Singles
    gaps: Singles  # as `Line.gaps`
    weak_depth: Floats  # [nodes, layers], of each base that a slide could follow; else infinite
    scores: Singles  # [lengths, nodes], by length in steps and first node
    lowest: Singles  # likewise, the lowest score of any chord that contains this one
    candidates: NDArray[Any]  # CHORD, for the last floor
    chords: NDArray[Any]  # those of them that are tried for another floor
    picked: NDArray[Any]  # those that may govern a cell
    seeds: NDArray[Any]
    probes: NDArray[Any]


def new_nodes(count: int, layers: int, level: Level) -> Nodes:
    table, chords = (level.longest + 2, count + LANES + 2), count * (level.longest + 1)
    return Nodes(
        elevation=np.zeros(count + LANES, np.float32),
        across=np.zeros(count + LANES, np.float32),
        station=np.zeros(count + LANES, np.float32),
        gaps=np.zeros(count + LANES, np.float32),
        weak_depth=np.zeros((count, layers)),
        scores=np.full(table, inf, np.float32),
        lowest=np.full(table, inf, np.float32),
        candidates=np.zeros(chords, CHORD),
        chords=np.zeros(chords, CHORD),
        picked=np.zeros(chords, CHORD),
        seeds=np.zeros(2 * chords, CHORD),
        probes=np.zeros(5 * chords, CHORD),
    )


@kernel
def find_weak_bases(profile: Profile, strip: int, max_depth: float, out: Floats) -> None:
    above, stress = -1, 0.0
    for layer in range(len(out)):
        out[layer] = inf
        thickness = profile.level[strip, layer] - profile.level[strip, layer + 1]
        if thickness < 0.01:
            continue
        lower = profile.materials[profile.material[strip, layer]]
        depth = profile.level[strip, 0] - profile.level[strip, layer]
        if above >= 0 and depth <= max_depth:
            upper = profile.materials[profile.material[strip, above]]
            for effective in (stress, 0.4 * stress):  # dry, and under water
                if most_strength(lower, effective) > STRONGER_BASE_RATIO * least_strength(upper, effective):
                    out[above] = depth
        above, stress = layer, stress + thickness * lower.unit_weight


@inlined
def _is_gradual(nodes: Nodes, start: int, steps: int, drop: Number) -> Any:
    """Whether a chord is not steeper than the ground around it. There a longer slide is as bad."""
    around = abs(get(nodes.elevation, (start + steps + 2,)) - get(nodes.elevation, (start - 2,))) * (1 / (steps + 4))
    return drop * (1 / steps) < ABRUPT_RATIO * around + 1e-3


@inlined
def _quarters(start: int, steps: int) -> tuple[np.uintp, np.uintp, np.uintp]:
    """The nodes a quarter, half and three quarters of the way along a chord."""
    quarter = (steps + 2) // 4
    return np.uintp(start + quarter), np.uintp(start + steps // 2), np.uintp(start + steps - quarter)


@inlined
def _is_at_rest(line: Line, start: int, end: int) -> bool:
    """Whether nothing drives a level chord between two stations: no earthquake, and no load that lies to one side."""
    if line.kh[(start + end) // 2] != 0:
        return False
    middle = 0.5 * (start + end)
    return not line.profile.loaded or abs(load_between(line, start, middle) - load_between(line, middle, end)) < 1.0


@kernel
def list_candidates(
    nodes: Nodes, line: Line, level: Level, settings: SweepSettings, count: int, first: int, last: int
) -> int:
    """List the chords that reach nodes ``first`` to ``last`` and run near the fall line. Returns their number."""
    listed, width, floor = 0, level.step / level.stations, nodes.weak_depth.shape[1] - 1
    for steps in range(level.longest, level.shortest - 1, -1):
        stop = min(last + 1, count - 2 - steps)
        for start in range(max(first - steps, 2), stop, LANES):
            (a, b, c), end = _quarters(start, steps), start + steps
            length = (get(nodes.station, (end,)) - get(nodes.station, (start,))) * width
            drop = abs(get(nodes.elevation, (end,)) - get(nodes.elevation, (start,)))
            across = abs(get(nodes.across, (a,)) + get(nodes.across, (b,)) + get(nodes.across, (c,))) * (1 / 3)
            fits = (lane_numbers() < stop - start) & (get(nodes.gaps, (end,)) == get(nodes.gaps, (start,)))
            bits = lane_bits(fits & (length >= 0.5 * level.step))
            bits &= ~lane_bits(across * length > settings.max_obliquity * drop + 0.002 * length)
            bits &= ~lane_bits(_is_gradual(nodes, start, steps, drop)) if level.abrupt else bits
            are_level = lane_bits(drop < LEVEL) if settings.quantity == FS else 0
            while bits:
                lane, bits = first_bit(bits), bits & (bits - 1)
                left, right = int(nodes.station[np.uintp(start + lane)]), int(nodes.station[np.uintp(end + lane)])
                if are_level >> lane & 1 and _is_at_rest(line, left, right):
                    continue
                chord, listed = nodes.candidates[np.uintp(listed)], listed + 1
                chord.start, chord.end, chord.node, chord.steps, chord.floor = left, right, start + lane, steps, floor
                before, after = max(left - level.stations, 0), min(right + level.stations, len(line.column))
                chord.is_near_edge = line.gaps[np.uintp(before)] != line.gaps[np.uintp(after)]
    return listed


@kernel
def list_chords(nodes: Nodes, level: Level, candidates: int, floor: int) -> int:
    """List the candidates that could follow a layer's base. Returns their number."""
    listed, weak, width = 0, nodes.weak_depth[:, floor], level.step / level.stations
    for chord in nodes.candidates[:candidates]:
        a, b, c = _quarters(chord.node, chord.steps)
        if min(weak[a], weak[b], weak[c]) < 0.6 * width * (chord.end - chord.start):
            nodes.chords[np.uintp(listed)] = chord
            nodes.chords[np.uintp(listed)].floor = floor
            listed += 1
    return listed


@kernel
def list_bed_chords(nodes: Nodes, profile: Profile, candidates: int, way: int) -> int:
    """List the candidates that could follow the beds in one way. Returns their number."""
    listed = 0
    for k in range(candidates):
        chord = nodes.candidates[k]
        if bedding_plane(profile, profile.x[int(chord.start)], profile.x[int(chord.end)], way)[0] < inf:
            nodes.chords[listed] = chord
            nodes.chords[listed].way = way
            listed += 1
    return listed


@kernel
def list_bar_chords(nodes: Nodes, line: Line, level: Level, bar: Record, floor: int) -> int:
    """List the chords whose toe is just above the head of a bar, which they so escape. Returns their number."""
    listed, uphill, width = 0, 1.0 if bar.along_x > 0 else -1.0, level.step / level.stations
    toe = (round((bar.x - line.profile.x[0]) / width * PARTS) + uphill) / PARTS
    parts = 8 if level.shortest == 1 else 2  # of a step, between their heads
    for number in range(parts * (level.shortest - 1) + 1, parts * level.longest + 1):
        head = toe + uphill * number * level.stations / parts
        start, end = min(toe, head), max(toe, head)
        if listed < len(nodes.chords) and _is_on_data(line, start, end):
            chord, listed = nodes.chords[listed], listed + 1
            chord.start, chord.end, chord.floor, chord.way = start, end, floor, 0
    return listed


@inlined
def _place(chord: Record) -> tuple[np.uintp, np.uintp]:
    """In the tables of scores, whose first column and outer rows are padding."""
    return np.uintp(chord.steps), np.uintp(chord.node + 1)


@inlined
def _score(chord: Record, sheet: int) -> np.float32:
    return chord.score if sheet == ANY else chord.scores[np.uintp(sheet)]


@kernel
def pick_chords(nodes: Nodes, level: Level, count: int, chords: NDArray[Any], sheet: int) -> int:
    """Put in ``picked`` the chords that may govern a cell of one sheet, with its circles. Returns their number.

    A chord is left out if one that contains it scores lower, and so takes all its cells.
    """
    scores, lowest, picked = nodes.scores, nodes.lowest, 0
    for steps in range(level.shortest, level.longest + 1):
        for column in range(0, count + 2, LANES):
            put(scores, (steps, column), inf, True)
    for chord in chords:
        scores[_place(chord)] = _score(chord, sheet)
    for steps in range(level.longest - 1, level.shortest - 1, -1):
        for column in range(1, count + 1, LANES):
            here = min(get(scores, (steps + 1, column)), get(lowest, (steps + 1, column)))
            before = min(get(scores, (steps + 1, column - 1)), get(lowest, (steps + 1, column - 1)))
            put(lowest, (steps, column), min(here, before), True)
    for chord in chords:
        if _score(chord, sheet) < (inf if chord.is_near_edge else lowest[_place(chord)]):
            nodes.picked[np.uintp(picked)] = chord
            if sheet != ANY:
                copy = nodes.picked[np.uintp(picked)]
                copy.score, copy.bulge = chord.scores[np.uintp(sheet)], chord.bulges[np.uintp(sheet)]
            picked += 1
    return picked


@inlined
def is_minimum(nodes: Nodes, chord: Record) -> bool:
    """Whether a chord beats its four neighbours, by the scores that `pick_chords` has just noted."""
    scores, steps, column = nodes.scores, chord.steps, chord.node + 1
    longer = min(scores[np.uintp(steps + 1), np.uintp(column)], scores[np.uintp(steps + 1), np.uintp(column - 1)])
    shorter = min(scores[np.uintp(steps - 1), np.uintp(column)], scores[np.uintp(steps - 1), np.uintp(column + 1)])
    return (chord.score < longer) & (chord.score <= shorter)


@inlined
def least_refined_score(chord: Record) -> Any:
    """The lowest score that refining may give a chord; a short one may gain most.

    A chord is not refined if no cell would accept this. A refined score is held to it, so no window matters.
    """
    return np.float32(chord.score * chord.steps / (chord.steps + REFINING_STEPS))


@kernel
def refine_seeds(
    batch: Record, terrain: Terrain, line: Line, nodes: Nodes, level: Level, settings: SweepSettings, count: int
) -> int:
    """Move the ends of the first ``seeds`` by up to a step, to lower their scores. Returns the circles tried."""
    seeds, probes, tried = nodes.seeds, nodes.probes, 0
    for s in range(count - 1, -1, -1):
        probes[5 * s] = seeds[s]
        seeds[2 * s] = seeds[2 * s + 1] = probes[5 * s]  # the best so far, and where it began
    for move in (0.5, 0.25, 0.125):
        for s in range(count):
            began, centre = seeds[2 * s + 1], probes[5 * s]
            # A slide within a step of max_length may only shrink: no cell may depend on ground farther than that.
            can_grow = began.end - began.start < (level.limit - 1.5) * level.stations
            for p in range(1, 5):
                probes[5 * s + p] = centre
                probe, change = probes[5 * s + p], (1 if p % 2 else -1) * move * level.stations
                start, end = (probe.start + change, probe.end) if p < 3 else (probe.start, probe.end + change)
                inside = start >= began.start and end <= began.end
                if (inside or can_grow) and end - start > 0.4 * level.stations and _is_on_data(line, start, end):
                    probe.start, probe.end = start, end
        tried += screen(batch, terrain, line, probes[: 5 * count], level.step / level.stations, settings, False)
        for s in range(count):
            best_start = best_end = 5 * s
            for p in range(5 * s, 5 * s + 5):
                if probes[p].score < seeds[2 * s].score:
                    seeds[2 * s] = probes[p]
                if p < 5 * s + 3 and probes[p].score < probes[best_start].score:
                    best_start = p
                if p >= 5 * s + 3 and probes[p].score < probes[best_end].score:
                    best_end = p
            if probes[best_end].end - probes[best_start].start > 0.4 * level.stations:
                probes[5 * s].start, probes[5 * s].end = probes[best_start].start, probes[best_end].end
    for s in range(count):
        least = least_refined_score(seeds[2 * s + 1])
        seeds[s] = seeds[2 * s]
        seeds[s].score = max(seeds[s].score, least)
    return tried


@inlined
def _is_on_data(line: Line, start: float, end: float) -> bool:
    return start >= 0 and end <= len(line.column) and line.gaps[int(start)] == line.gaps[int(end - 1e-6) + 1]
