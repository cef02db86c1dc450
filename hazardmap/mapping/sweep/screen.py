"""Screening: for each chord, the depth of its worst circle and an estimate of how bad it is.

A circle's *sag* is its depth below its chord over half the chord. Unlike the bulge, it stays below 1.
"""

from math import inf, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.batch import SLICES
from hazardmap.mapping.sweep.estimate import NO_SLIDE, estimate, plain_estimate
from hazardmap.mapping.sweep.extras import TINY
from hazardmap.mapping.sweep.gather import gather
from hazardmap.mapping.sweep.settings import FS, SweepSettings
from hazardmap.mapping.sweep.terrain import Line, Terrain
from hazardmap.stability.arrays import BISHOP, SPENCER, Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.geometry import FLATTEST
from hazardmap.stability.lanes import LANES, Number, any_lane, lane_sum, lanes, where

FIRST_DEPTHS = (0.0, 0.22, 0.56, 1.0)  # from the least sag to the greatest, tried before interpolating
FAR = 1e9  # a bulge or a sag beyond any limit


@inlined
def _bulge(run: Number, rise: Number, x: Number, z: Number) -> Number:
    """`geometry.bulge_through`, without branches."""
    return max(x * rise - z * run, 0.0) / max(x * (run - x) + z * (rise - z), TINY)


@inlined
def _sag(bulge: Number) -> Number:
    return bulge / (1 + sqrt(1 + bulge * bulge))


@inlined
def _bulge_of(sag: Number) -> Number:
    return 2 * sag / (1 - sag * sag)


@kernel
def _sag_limits(batch: Record, min_depth: float) -> tuple[Number, Number]:
    """`geometry.bulge_limits`, as sags. A circle that is to follow its floor must also reach it."""
    chord = lanes(batch.chord[0])
    run, rise = chord.run, chord.rise
    underground, deep_enough, at_floor, most = FLATTEST, FAR, FAR, min(run / max(abs(rise), TINY), 5.0)
    for i in range(1, SLICES):
        x, ground, floor = i / SLICES * run, lanes(batch.edges[i]).ground, lanes(batch.edges[i]).floor
        at_min, at_max = _bulge(run, rise, x, ground - min_depth), _bulge(run, rise, x, ground - chord.max_depth)
        underground = max(underground, 1.02 * _bulge(run, rise, x, ground))
        deep_enough = min(deep_enough, where(ground - floor >= min_depth, at_min, FAR))
        most = min(most, where(ground - floor > chord.max_depth, at_max, FAR))
        if any_lane(chord.follows_floor > 0):
            at_floor = min(at_floor, _bulge(run, rise, x, floor))
    return _sag(min(max(underground, deep_enough, at_floor * chord.follows_floor), 9.0)), _sag(most)


@kernel
def _best_of_each_kind(batch: Record, tried: int, shallow_depth: float) -> None:
    """Among the trials, and the circle that is just ``shallow_depth`` deep, whose score is interpolated."""
    chord, shallow, deep = lanes(batch.chord[0]), lanes(batch.kinds[0]), lanes(batch.kinds[1])
    bulge = 9.0
    for i in range(1, SLICES):
        x, edge = i / SLICES * chord.run, lanes(batch.edges[i])
        at_limit = _bulge(chord.run, chord.rise, x, edge.ground - shallow_depth)
        bulge = min(bulge, where(edge.ground - edge.floor > shallow_depth, at_limit, FAR))
    limit, before, after, score_before, score_after = _sag(bulge), -FAR, FAR, NO_SLIDE, NO_SLIDE
    shallow.score = deep.score = NO_SLIDE
    for k in range(tried):
        sag, score = lanes(batch.trials[k]).sag, lanes(batch.trials[k]).score
        is_before, is_after = (sag <= limit) & (sag > before), (sag > limit) & (sag < after)
        before, score_before = where(is_before, sag, before), where(is_before, score, score_before)
        after, score_after = where(is_after, sag, after), where(is_after, score, score_after)
        for kind, own in ((shallow, where(sag <= limit, score, NO_SLIDE)), (deep, where(sag > limit, score, NO_SLIDE))):
            kind.sag, kind.score = where(own < kind.score, sag, kind.sag), min(own, kind.score)
    between = score_before * score_after * (after - before)
    between /= max(score_after * (after - limit) + score_before * (limit - before), TINY)
    between = where((before > -FAR) & (after < FAR), between, NO_SLIDE)
    for kind in (shallow, deep):
        sag, score = where(between < kind.score, limit, kind.sag), min(between, kind.score)
        kind.bulge, kind.score = _bulge_of(sag), where(score < 0.5 * NO_SLIDE, score, inf)


@inlined
def _best(batch: Record, tried: int) -> tuple[Number, Number]:
    """The sag with the lowest score so far, and that score."""
    sag, score = lanes(batch.trials[0]).sag, lanes(batch.trials[0]).score
    for k in range(1, tried):
        trial = lanes(batch.trials[k])
        sag, score = where(trial.score < score, trial.sag, sag), min(trial.score, score)
    return sag, score


@kernel
def _interpolate(batch: Record, tried: int) -> Number:
    """The sag at the foot of the parabola through the best trial so far and its two neighbours."""
    sag, score = _best(batch, tried)
    before, after, rise_before, rise_after = -FAR, FAR, NO_SLIDE, NO_SLIDE  # each measured from the best
    for k in range(tried):
        step, rise = lanes(batch.trials[k]).sag - sag, lanes(batch.trials[k]).score - score
        is_before, is_after = (step < 0) & (step > before), (step > 0) & (step < after)
        before, rise_before = where(is_before, step, before), where(is_before, rise, rise_before)
        after, rise_after = where(is_after, step, after), where(is_after, rise, rise_after)
    step = 0.5 * (after * after * rise_before - before * before * rise_after)
    step /= max(after * rise_before - before * rise_after, TINY)
    # Where the best is at a limit, look just inside it.
    return sag + where(after == FAR, 0.4 * before, where(before == -FAR, 0.4 * after, step))


@kernel
def screen(
    batch: Record,
    terrain: Terrain,
    line: Line,
    chords: NDArray[Any],
    width: float,
    settings: SweepSettings,
    splits: bool,
) -> int:
    """Give each chord its score and bulge, and if it ``splits``, those of each kind. Returns the circles tried."""
    is_wet, has_kv = terrain.water_depth.size > 0, terrain.kv != 0 or terrain.kv_raster.size > 0
    loaded, crack = line.profile.loaded, (line.profile.crack_depth, line.profile.crack_fill)
    is_plain = settings.quantity == FS and (settings.method == BISHOP or settings.method >= SPENCER)
    is_plain &= not (loaded or has_kv or crack[0] > 0 or terrain.is_modelled or len(line.profile.supports))
    rounds, tried, chord = len(FIRST_DEPTHS) + settings.depth_rounds, 0, lanes(batch.chord[0])
    for first in range(0, len(chords), LANES):
        some = chords[first : first + LANES]
        gather(batch, terrain, line, some, width, settings)
        least, most = _sag_limits(batch, settings.min_depth)
        chord.is_used = where(least <= most, chord.is_used, 0.0)
        for k in range(rounds):
            if k < len(FIRST_DEPTHS):
                sag = least + FIRST_DEPTHS[k] * (most - least)
            else:
                sag = min(max(_interpolate(batch, k), least), most)
            trial = lanes(batch.trials[k])
            if not any_lane(chord.is_used > 0):
                trial.sag, trial.score = sag, NO_SLIDE
            elif is_plain:
                trial.sag, trial.score = sag, plain_estimate(batch, sag, is_wet)
            else:
                trial.sag, trial.score = sag, estimate(batch, sag, settings, is_wet, loaded, has_kv, crack)
        if splits:
            _best_of_each_kind(batch, rounds, settings.shallow_depth)
        best, (sag, score) = lanes(batch.trials[0]), _best(batch, rounds)
        best.bulge, best.score = _bulge_of(sag), where(score < NO_SLIDE, score, inf)
        for lane in range(np.uintp(len(some))):
            one = some[lane]
            one.score, one.bulge = batch.trials[0].score[lane], batch.trials[0].bulge[lane]
            for kind in range(2):
                one.scores[kind], one.bulges[kind] = batch.kinds[kind].score[lane], batch.kinds[kind].bulge[lane]
        tried += rounds * int(lane_sum(chord.is_used))
    return tried
