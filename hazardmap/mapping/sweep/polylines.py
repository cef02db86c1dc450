"""A quick guide for the search that turns a circle into a polyline.

The guide lays a polyline's straight *pieces* side by side in `lanes`, each in a few slices, and estimates its FS by
Spencer's method. A round of the search follows these estimates, and the shape that it ends with is solved in full. If
the two disagree, the round is done again with full solutions. So no estimate reaches a map.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from hazardmap.mapping.sweep.batch import MOST_PARTS, PIECES
from hazardmap.mapping.sweep.gather import MODELLED, PLAIN, gather_levels, gather_materials, set_layers
from hazardmap.mapping.sweep.soil import soil_of
from hazardmap.mapping.sweep.terrain import Line
from hazardmap.stability.arrays import BISHOP, NO_WATER_LEVEL, SPENCER, Floats, Profile, Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.geometry import strip_at
from hazardmap.stability.lanes import LANES, any_lane, get, lane_max, lane_sum, lanes, take_four
from hazardmap.stability.methods import BACKWARD_LAMBDA, LEAST_RIGOROUS_M, base_terms, net_force_of
from hazardmap.stability.noncircular import STEEPEST_HEAD, STEEPEST_TOE
from hazardmap.stability.slices import seepage_factor
from hazardmap.stability.wedges import (
    MEASURES,
    PolylineLimits,
    Round,
    compass_round,
    set_vertices,
    shape_fs,
    solved_round,
)

STRIPS_PER_PART = 20  # of a slide, for each slice of its pieces
SURPRISE = 0.004  # the share of the FS by which a round may gain less than the guide foresaw
# Each piece's segment of the polyline, and the shares of it at which the piece begins and ends.
SEGMENT = np.array([0, 1, 2, *[3] * 5, *[4] * 5, 5, 6, 7], np.float32)
BEGINS = np.array([0, 0, 0, *np.arange(5) / 5, *np.arange(5) / 5, 0, 0, 0], np.float32)
ENDS = np.array([1, 1, 1, *np.arange(1, 6) / 5, *np.arange(1, 6) / 5, 1, 1, 1], np.float32)


class Guide(NamedTuple):
    """What stays the same during one round."""

    line: Line
    slide: Record
    limits: PolylineLimits
    least_lambda: float
    width: float  # of a strip
    direction: float
    kv: float
    origin: int  # the first station that the slide may reach; places are measured from its ground
    parts: int  # of each piece
    is_wet: bool
    has_ru: bool  # from a raster


@inlined
def _lay_pieces(guide: Guide, batch: Record) -> None:
    """Each piece runs from its end that is nearer the toe."""
    profile, x, z, flip = guide.line.profile, guide.slide.vertex_x, guide.slide.vertex_z, guide.direction < 0
    left, datum = profile.x[guide.origin], np.float64(batch.chord[0].datum[0])
    segments = guide.line.segments
    for k in range(8):
        segments[k, 0], segments[k, 1], segments[k, 2], segments[k, 3] = (
            x[k] - left,
            x[k + 1] - left,
            z[k] - datum,
            z[k + 1] - datum,
        )
    for group in range(PIECES // LANES):
        own, first = lanes(batch.pieces[group]), (group * LANES,)
        x0, x1, z0, z1 = take_four(segments, get(SEGMENT, first), 0)
        near, far = (get(ENDS, first), get(BEGINS, first)) if flip else (get(BEGINS, first), get(ENDS, first))
        own.x0, own.x1 = (1 - near) * x0 + near * x1, (1 - far) * x0 + far * x1
        own.z0, own.z1 = (1 - near) * z0 + near * z1, (1 - far) * z0 + far * z1


@inlined
def _lay_base(guide: Guide, batch: Record, group: int) -> tuple[float, bool]:
    """Lay some pieces. Returns their depth, or infinity if they leave the ground, and if they are cut off."""
    slide, chord, own = guide.slide, lanes(batch.chord[0]), lanes(batch.pieces[group])
    left, run = guide.line.profile.x[guide.origin], (own.x1 - own.x0) * (1 / guide.parts)
    chord.toe, chord.stride, chord.per_metre = own.x0 * (1 / guide.width), run * (1 / guide.width), 1 / abs(run)
    gather_levels(batch, guide.line, guide.parts, guide.width, True, guide.is_wet)
    deepest, is_cut_off, is_out = 0.0, False, False
    for i in range(guide.parts + 1):
        edge, share, x = lanes(batch.edges[i]), i / guide.parts, own.x0 + i * run
        z = (1 - share) * own.z0 + share * own.z1
        is_inside = (x > slide.vertex_x[0] - left + 0.01) & (x < slide.vertex_x[8] - left - 0.01)
        is_out |= is_inside & (max(z, edge.floor) > edge.ground - 1e-3)
        edge.z, is_cut_off = min(max(z, edge.floor), edge.ground), is_cut_off | (edge.floor > z + 1e-3)
        deepest = max(deepest, edge.ground - edge.z)
    return inf if any_lane(is_out) else lane_max(deepest), any_lane(is_cut_off)


@inlined
def _water_weight(guide: Guide, depth: float, is_cut_off: bool) -> float:
    """As `slices.cut` finds it, from the slide's ends alone."""
    profile, slide = guide.line.profile, guide.slide
    if not guide.is_wet or depth > slide.shallow_depth:
        return profile.water_weight
    slide.count, slide.depth, slide.cut_off = 1, depth, is_cut_off
    for edge, vertex in ((0, 0), (1, 8)):
        slide.x[edge], slide.z[edge] = slide.vertex_x[vertex], slide.vertex_z[vertex]
        slide.strip[edge] = strip_at(profile, slide.x[edge])
    return profile.water_weight * seepage_factor(profile, slide)


@inlined
def _resolve(guide: Guide, batch: Record, group: int, water_weight: float) -> float:
    """Note the forces of `methods.resolve` on some pieces. Returns their overturning moment; NaN if too steep."""
    profile, slide, chord, own = guide.line.profile, guide.slide, lanes(batch.chord[0]), lanes(batch.pieces[group])
    if batch.varies:
        gather_materials(batch, guide.line, guide.parts, MODELLED if batch.is_modelled else PLAIN, guide.has_ru)
    centre_x, centre_z = slide.centre_x - profile.x[guide.origin], slide.centre_z - batch.chord[0].datum[0]
    width, kh, overturning, is_steep = abs(own.x1 - own.x0) * (1 / guide.parts), guide.limits.loading.kh, 0.0, False
    for i in range(guide.parts):
        left, right, forces = lanes(batch.edges[i]), lanes(batch.edges[i + 1]), lanes(batch.forces[group, i])
        soil = soil_of(batch, i, width > 0, water_weight, guide.is_wet, batch.is_modelled != 0, False, False)
        weight, tan_base = soil.overburden * width, (right.z - left.z) * chord.per_metre
        forces.driving, forces.resisting = base_terms(
            weight * (1 + guide.kv),
            weight * kh,
            soil.pore_pressure * width,
            soil.cohesion * width,
            soil.tan_phi,
            tan_base,
        )
        forces.tan_base, forces.tan_phi, forces.arm = tan_base, soil.tan_phi, centre_z - 0.5 * (left.z + right.z)
        forces.lever = guide.direction * (own.x0 - centre_x) + (i + 0.5) * width
        overturning += soil.moment * width
        is_steep |= (tan_base < -STEEPEST_TOE) | (tan_base > STEEPEST_HEAD)
    return np.nan if any_lane(is_steep) else lane_sum(overturning) * kh


@inlined
def _step(guide: Guide, batch: Record, overturning: float, fs: float, ratio: float) -> tuple[float, float]:
    """Newton's step in F and λ, as in `methods._spencer`; by Bishop's method λ stays 0. NaN if there is none."""
    force = force_df = force_dl = moment = moment_df = moment_dl = 0.0
    inadmissible = False
    for group in range(PIECES // LANES):
        for i in range(guide.parts):
            own = lanes(batch.forces[group, i])
            net, net_df, net_dl, m_alpha = net_force_of(
                own.driving, own.resisting, own.tan_base, own.tan_phi, fs, ratio
            )
            arm, inadmissible = own.arm + ratio * own.lever, inadmissible | (m_alpha < LEAST_RIGOROUS_M * fs)
            force, force_df, force_dl = force + net, force_df + net_df, force_dl + net_dl
            moment, moment_df, moment_dl = (
                moment + net * arm,
                moment_df + net_df * arm,
                moment_dl + (net_dl * arm + net * own.lever),
            )
    if any_lane(inadmissible):
        return np.nan, np.nan
    m, m_df, m_dl = lane_sum(moment) - overturning, lane_sum(moment_df), lane_sum(moment_dl)
    if guide.limits.method == BISHOP:
        return -m / m_df, 0.0
    f, f_df, f_dl = lane_sum(force), lane_sum(force_df), lane_sum(force_dl)
    per_determinant = 1 / (f_df * m_dl - f_dl * m_df)
    return (f_dl * m - m_dl * f) * per_determinant, (m_df * f - f_df * m) * per_determinant


@kernel
def _estimated_fs(guide: Guide, shape: Floats, to_beat: float) -> float:
    """Infinite if the shape is no slide, and rough if it is well above the FS ``to_beat``."""
    slide, limits, batch = guide.slide, guide.limits, guide.line.pieces[0]
    if not set_vertices(guide.line.profile, slide, shape, limits):
        return inf
    _lay_pieces(guide, batch)
    depth, is_cut_off, overturning = 0.0, False, 0.0
    for group in range(PIECES // LANES):
        own_depth, own_cut_off = _lay_base(guide, batch, group)
        depth, is_cut_off = max(depth, own_depth), is_cut_off or own_cut_off
    if not limits.min_depth <= depth <= limits.max_depth:
        return inf
    for group in range(PIECES // LANES):
        if LANES < PIECES:  # then the batch holds one group at a time
            _lay_base(guide, batch, group)
        overturning += _resolve(guide, batch, group, _water_weight(guide, depth, is_cut_off))
    fs, ratio = batch.solution[0], batch.solution[1]
    for _ in range(6):
        step_fs, step_lambda = _step(guide, batch, overturning, fs, ratio)
        if not abs(step_fs) < 0.5 * fs or not abs(step_lambda) < 0.5:
            break
        fs, ratio = fs + step_fs, ratio + step_lambda
        error = 2 * step_fs * step_fs / fs + fs * step_lambda * step_lambda  # about the most that is left
        if fs - error > to_beat:
            return fs
        if error < 1e-4 * fs:
            if ratio < max(guide.least_lambda, BACKWARD_LAMBDA):
                break
            if fs < to_beat:
                batch.solution[0], batch.solution[1] = fs, ratio
            return fs
    return inf


@inlined
def _can_guide(profile: Profile, limits: PolylineLimits) -> bool:
    """The guide knows no crack, support, load, drain or pond, and only some methods.

    Nor does it serve in bedded ground, where its wide slices would blur the sharp change of strength with angle.
    """
    is_known = not profile.crack_depth and (limits.method == BISHOP or limits.method >= SPENCER)
    for bar in profile.supports:
        is_known &= not limits.left <= bar.x <= limits.right
    first, last = strip_at(profile, limits.left), strip_at(profile, limits.right)
    for k in range(first, last + 1 if profile.loaded or profile.is_modelled else first):
        on, level = profile.strips[k], profile.level[k]
        is_known &= not (on.anchored or on.drain or on.surcharge or level[-1] > level[0])
        for layer in range(profile.material.shape[1] if profile.is_modelled else 0):
            is_known &= level[layer] == level[layer + 1] or not profile.materials[profile.material[k, layer]].bed_beyond
    return is_known


@inlined
def _prepare(line: Line, slide: Record, limits: PolylineLimits) -> tuple[int, int, bool, bool]:
    """Make the line's batch ready for a round, and return the last four fields of its `Guide`."""
    profile, batch, chord = line.profile, line.pieces[0], lanes(line.pieces[0].chord[0])
    first, last, has_ru = strip_at(profile, limits.left), strip_at(profile, limits.right), False
    for k in range(np.uintp(first), np.uintp(last + 1)):
        has_ru |= profile.strips[k].ru > 0
    chord.origin, chord.last, chord.datum = first, last - first, profile.level[first, 0]
    chord.toe, chord.stride, chord.direction = 0.0, 0.0, slide.direction
    chord.run, chord.rise = limits.right - limits.left, abs(profile.level[last, 0] - profile.level[first, 0])
    set_layers(batch, line, first, last, slide.floor)
    batch.is_modelled, batch.varies = profile.is_modelled, line.changes[last + 1] != line.changes[first + 1]
    gather_materials(batch, line, 1, MODELLED if batch.is_modelled else PLAIN, has_ru)
    parts = min(max((last - first) // STRIPS_PER_PART + 1, 2), MOST_PARTS)
    is_wet = profile.level[first, -1] > 0.5 * NO_WATER_LEVEL
    return first, parts, is_wet, has_ru


@kernel
def guided_round(
    given: tuple[Line, float],
    profile: Profile,
    slide: Record,
    shape: Floats,
    limits: PolylineLimits,
    moves: Round,
    best: float,
) -> float:
    """As `wedges.solved_round`, on a line whose strips are equally wide. The slide must hold a solution."""
    if slide.on_beds or not _can_guide(profile, limits):
        return solved_round(0, profile, slide, shape, limits, moves, best)
    (line, width), batch, before = given, given[0].pieces[0], given[0].polyline[1]
    origin, parts, is_wet, has_ru = _prepare(line, slide, limits)
    guide = Guide(
        line, slide, limits, moves.least_lambda, width, slide.direction, slide.kv, origin, parts, is_wet, has_ru
    )
    batch.solution[0], batch.solution[1] = best if best < inf else 1.0, slide.interslice_ratio
    for measure in range(MEASURES):
        before[measure] = shape[measure]
    start = _estimated_fs(guide, shape, inf)
    if start < inf and best < inf:
        estimate = compass_round(_estimated_fs, guide, shape, moves, start)
        fs = best if estimate == start else shape_fs(profile, slide, shape, limits, moves.least_lambda)
        if not fs < best:
            for measure in range(MEASURES):
                shape[measure] = before[measure]
        if fs / best < estimate / start + SURPRISE:
            slide.direction, slide.kv, slide.interslice_ratio = guide.direction, guide.kv, batch.solution[1]
            return min(fs, best)
        best = min(fs, best)
    best = solved_round(0, profile, slide, shape, limits, moves, best)
    return shape_fs(profile, slide, shape, limits, moves.least_lambda) if best < inf else best
