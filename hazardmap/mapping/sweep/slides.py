"""Solving a screened chord in full, and painting its slide on the cells that it covers."""

from math import atan2, ceil, degrees, floor, inf, isnan, nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.canvas import (
    DEEP,
    POLYLINES,
    SHALLOW,
    Canvas,
    Sides,
    Stroke,
    find_blocks,
    is_wanted,
    paint,
)
from hazardmap.mapping.sweep.cover import outline_of, painted_ends, rough_depth
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.polylines import guided_round
from hazardmap.mapping.sweep.reliability import point_estimates, reliability_index
from hazardmap.mapping.sweep.settings import FS, KY, SweepSettings, score_of
from hazardmap.mapping.sweep.sides import band_of, max_strength_ratio
from hazardmap.mapping.sweep.split import SCORE_MARGIN
from hazardmap.mapping.sweep.terrain import Line, Terrain, depth_limit
from hazardmap.mapping.sweep.track import Track
from hazardmap.results import Flag, Mechanism, is_shallow
from hazardmap.stability.arrays import SOLVED, Loading, Profile, Record
from hazardmap.stability.bedding import follow_beds
from hazardmap.stability.compiled import formula, inlined, kernel
from hazardmap.stability.geometry import bulge_limits, divide, is_one_mass, line_in, set_circle
from hazardmap.stability.methods import solve, yield_coefficient
from hazardmap.stability.slices import cut
from hazardmap.stability.strength import shear_strength
from hazardmap.stability.wedges import PolylineLimits, refine_by

SLICES = 50
POLYLINE_GROWTH = 2  # steps of the level by which each end of a polyline may move outwards
# The scores of FS, ky and β between which a polyline might change a class. They cannot follow the project's own
# classes, since a tile's result serves any.
POLYLINE_FROM, POLYLINE_TO = (0.8, 0.35, 10.0), (2.4, 0.85, 16.0)
REFINE_AGAIN_SHARE = 0.99  # a circle is refined if its score is below this share of that of the last one refined

ROTATIONAL, COMPOSITE = int(Mechanism.ROTATIONAL), int(Mechanism.COMPOSITE)
MAX_DEPTH, MAX_LENGTH, EDGE, BISHOP, POLYLINE, GAP = (
    int(flag) for flag in (Flag.MAX_DEPTH, Flag.MAX_LENGTH, Flag.EDGE, Flag.BISHOP, Flag.POLYLINE, Flag.GAP)
)
_is_shallow = formula(is_shallow)


@kernel
def cut_slide(
    profile: Profile,
    slide: Record,
    settings: SweepSettings,
    x0: float,
    x1: float,
    bulge: float,
    base: int,
    way: int,
    max_depth: float,
) -> float:
    """Slice the admissible circle nearest this bulge, cut off at layer ``base`` and along the beds.

    With a tension crack, its head is the foot of that. Returns its bulge; NaN if it is no slide, and −∞ if no
    circle between these ends is admissible.
    """
    slide.vertices, slide.floor, slide.shallow_depth = 0, base, settings.shallow_depth + 1e-3
    if not divide(profile, slide, x0, x1, SLICES) or not follow_beds(profile, slide, x0, x1, way):
        return nan
    rises = line_in(profile, slide.strip[0], 0, x0) <= line_in(profile, slide.strip[slide.count], 0, x1)
    slide.left_drop, slide.right_drop = profile.crack_depth * (not rises), profile.crack_depth * rises
    least, most = bulge_limits(profile, slide, settings.min_depth, min(max_depth, settings.deepest), True)
    if not least <= most:
        return -inf
    bulge = min(max(bulge, least), most)
    set_circle(profile, slide, bulge)
    return bulge if cut(profile, slide, SLICES) == SOLVED and is_one_mass(profile, slide) else nan


@kernel
def bend_slide(
    line: Line, slide: Record, level: Level, settings: SweepSettings, max_depth: float, loading: Loading
) -> bool:
    """Refine a sliced circle to a polyline, which may grow a little over ground that is known."""
    x, first, last = line.profile.x, slide.strip[0], slide.strip[slide.count - 1]
    left, right = slide.x[0], slide.x[slide.count]
    growth = min(
        POLYLINE_GROWTH * level.step, settings.max_length + level.step - (right - left)
    )  # it must keep within the halo
    while first > 0 and x[first] > left - growth and line.column[first - 1] >= 0:
        first -= 1
    while last + 1 < len(line.column) and x[last + 1] < right + growth and line.column[last + 1] >= 0:
        last += 1
    left, right = max(x[first] + 1e-6, left - growth), min(x[last + 1] - 1e-6, right + growth)
    limits = PolylineLimits(
        left, right, settings.min_depth, max_depth, settings.max_length, settings.method, SLICES, loading
    )
    return refine_by(guided_round, (line, level.step / level.stations), line.profile, slide, line.polyline[0], limits)


@inlined
def _stations_to_edge(line: Line, level: Level, place: float, way: int) -> float:
    """The stations from a slide's end to the edge of the data, if that is within a step; else infinite."""
    nearest = ceil(place) if way > 0 else floor(place) - 1
    for strip in range(nearest, nearest + way * level.stations, way):
        if 0 <= strip < len(line.column) and line.column[strip] < 0:
            return abs(strip + (way < 0) - place)
    return inf


@kernel
def _value(line: Line, slide: Record, settings: SweepSettings, loading: Loading) -> float:
    if settings.quantity == KY:
        return yield_coefficient(slide, settings.method, loading)
    fs = solve(slide, settings.method, loading)[0]
    if settings.quantity == FS or isnan(fs):
        return fs
    mean, variance = point_estimates(line.profile, line.means, slide, settings, loading, fs)
    return nan if isnan(mean + variance) else reliability_index(mean, variance, settings.lognormal)


@kernel
def _describe(
    painted: Record,
    terrain: Terrain,
    line: Line,
    slide: Record,
    level: Level,
    settings: SweepSettings,
    track: Track,
    chord: Record,
) -> None:
    """Note what a painted slide is like, and how to find it again."""
    max_depth, crosses_gap = depth_limit(line, chord.start, chord.end, settings.max_depth), False
    for strip in range(slide.strip[0], slide.strip[slide.count - 1] + 1 if terrain.bridged.size else 0):
        crosses_gap |= terrain.bridged[line.cell[strip, 0], line.cell[strip, 1]]
    at_edge = min(_stations_to_edge(line, level, chord.start, -1), _stations_to_edge(line, level, chord.end, 1)) < inf
    painted.depth, painted.length = min(slide.depth, max_depth), slide.x[slide.count] - slide.x[0]
    painted.azimuth = degrees(atan2(-slide.direction * track.d_col, slide.direction * track.d_row)) % 360
    cohesion = strength = 1e-9
    for i in range(slide.count):
        cohesion += slide.cohesion[i] * slide.width[i]
        effective = max(slide.weight[i] - slide.pore_pressure[i] * slide.width[i], 0.0) / (1 + slide.tan_base[i] ** 2)
        strength += shear_strength(slide.cohesion[i] * slide.width[i], slide.tan_phi[i], effective)
    painted.rise, painted.cohesive = abs(slide.z[slide.count] - slide.z[0]), cohesion / strength
    painted.mechanism = COMPOSITE if slide.cut_off or slide.vertices else ROTATIONAL
    painted.flags = (
        MAX_DEPTH * (slide.depth > 0.98 * max_depth)
        + MAX_LENGTH * (painted.length > 0.95 * settings.max_length)
        + EDGE * at_edge
        + BISHOP * slide.fell_back
        + POLYLINE * (slide.vertices > 0)
        + GAP * crosses_gap
    )
    painted.level, painted.axis, painted.line, painted.floor = track.level, track.axis, track.line, chord.floor
    painted.way, painted.cracked = chord.way, line.profile.crack_depth > 0
    painted.start, painted.end = track.first + chord.start, track.first + chord.end


@inlined
def _stroke(settings: SweepSettings, slide: Record, score: float, value: float) -> Stroke:
    # Where the full solution is well above the estimate, slides with a higher estimate may yet govern.
    solved, kind = (
        score_of(settings.quantity, value),
        SHALLOW if _is_shallow(slide.depth, settings.shallow_depth) else DEEP,
    )
    threshold = max(score * (1 + settings.score_margin), solved * (0.94 + settings.score_margin)) * (solved > 0)
    of_kind = max(score * (1 + SCORE_MARGIN), solved * (0.94 + SCORE_MARGIN)) * (solved > 0)
    return Stroke(score, value, threshold, kind if settings.splits else -1, of_kind)


@kernel
def _solve_and_paint(
    canvas: Canvas,
    sheet: int,
    terrain: Terrain,
    line: Line,
    slide: Record,
    level: Level,
    settings: SweepSettings,
    track: Track,
    chord: Record,
    sides: Sides,
    refine: bool,
) -> None:
    """Solve a chord's circle and paint it; then, if it is to ``refine`` it, its polyline."""
    width, cell, score = level.step / level.stations, terrain.cell_size, np.float64(chord.score)
    x0, x1 = (track.first + chord.start) * width, (track.first + chord.end) * width
    (start, end), spacing = painted_ends(line, level, settings, track, chord, cell), max(level.spacing, cell)
    middle = int(0.5 * (chord.start + chord.end))
    max_depth = depth_limit(line, chord.start, chord.end, settings.max_depth)
    loading, bulge, value = Loading(line.kh[middle], line.kv[middle], True, True), nan, nan
    base, way = chord.floor, chord.way
    for share in (1.0, 0.7, 0.4):  # a circle that passed on a few slices may fail on many; then try shallower ones
        bulge = cut_slide(line.profile, slide, settings, x0, x1, share * chord.bulge, base, way, max_depth)
        value = _value(line, slide, settings, loading) if bulge > 0 else nan
        if not isnan(value) or bulge < 0:
            break
    if isnan(value):
        return
    outline, stroke = outline_of(track, spacing, cell, start, end), _stroke(settings, slide, score, value)
    index = paint(canvas, sheet, outline, sides, stroke)
    if index >= 0:
        _describe(canvas.slides[index], terrain, line, slide, level, settings, track, chord)
        canvas.slides[index].bulge, canvas.slides[index].kh = bulge, loading.kh
    shaken = Loading(value if settings.quantity == KY else loading.kh, loading.kv, True, True)
    if refine and bend_slide(line, slide, level, settings, max_depth, shaken):
        value, left, right = _value(line, slide, settings, loading), slide.x[0], slide.x[slide.count]
        # It is painted only within the circle's ellipse, whose cells alone decided that it be tried.
        left, right = start if left <= x0 else left, end if right >= x1 else right
        if right - left < 0.2 * (end - start):
            return
        outline = outline_of(track, spacing * (right - left) / (end - start), cell, left, right)
        stroke = Stroke(score, value, REFINE_AGAIN_SHARE * score, _stroke(settings, slide, score, value).kind, inf)
        index = paint(canvas, POLYLINES, outline, sides, stroke)
        if index >= 0:
            _describe(canvas.slides[index], terrain, line, slide, level, settings, track, chord)
            canvas.slides[index].bulge, canvas.slides[index].kh = bulge, shaken.kh


@kernel
def try_slides(
    canvas: Canvas,
    sheet: int,
    terrain: Terrain,
    line: Line,
    slide: Record,
    level: Level,
    settings: SweepSettings,
    track: Track,
    chords: NDArray[Any],
    may_bend: bool,
) -> None:
    """Solve and paint each screened chord whose score some cell of a sheet accepts, or would make a polyline of."""
    width, cell = level.step / level.stations, terrain.cell_size
    for chord in chords:
        start, end = painted_ends(line, level, settings, track, chord, cell)
        outline, score = outline_of(track, max(level.spacing, cell), cell, start, end), np.float64(chord.score)
        is_seed = may_bend and score > POLYLINE_FROM[settings.quantity]
        for asked in range(POLYLINES if is_seed else sheet, sheet - 1, -1):
            found, sides = find_blocks(canvas, asked, outline, score, 0.0, 0.0), Sides(0, inf)
            if not is_wanted(canvas, asked, outline, sides, score, found):
                continue
            if terrain.strength_ratio.size:
                depth = rough_depth(line, chord, width, settings)
                sides = Sides(band_of(depth), max_strength_ratio(terrain, line, chord.start, chord.end, depth, width))
                if not is_wanted(canvas, asked, outline, sides, score, found):
                    continue
            refine = asked == POLYLINES
            _solve_and_paint(canvas, sheet, terrain, line, slide, level, settings, track, chord, sides, refine)
            break
