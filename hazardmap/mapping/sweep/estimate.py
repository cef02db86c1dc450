"""A quick estimate of one circle on each chord of a batch.

These are the steps of `stability.slices` and `stability.methods` on a few slices of equal width, for all `lanes` at
once. Forces are per unit of a slice's width. The estimates only choose which slides to solve: none reaches a map.
"""

from math import log, sqrt
from typing import NamedTuple

import numpy as np

from hazardmap.mapping.sweep.batch import SLICES
from hazardmap.mapping.sweep.extras import TINY, crack_thrust, support_terms
from hazardmap.mapping.sweep.settings import BETA, BETA_OFFSET, KY, KY_OFFSET, SweepSettings
from hazardmap.mapping.sweep.soil import Soil, soil_of
from hazardmap.stability.arrays import JANBU, JANBU_CORRECTED, ORDINARY, WATER_WEIGHT, Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import Number, any_lane, lane_numbers, lanes, multiply_add, where
from hazardmap.stability.methods import LEAST_M_ALPHA
from hazardmap.stability.physics import (
    anchor_holds,
    drained,
)
from hazardmap.stability.strength import shear_strength

NO_SLIDE = 1e9  # the score of a circle that is inadmissible
LONG_STEP = 0.05  # of Newton's method, as a share of the FS; a shorter one leaves an error of about 0.01%


class Sums(NamedTuple):
    """Over the slices so far. With t = tan α tan φ, the three after the first are of the capacity times 1, t and t²."""

    driving: Number
    total: Number
    first: Number
    second: Number
    least: Number  # of t


@inlined
def _no_sums(push: Number) -> Sums:
    zero = 0 * lane_numbers()
    return Sums(zero + push, zero, zero, zero, zero + NO_SLIDE)


@inlined
def _add_slice(
    sums: Sums, own: Record, soil: Soil, tan_base: Number, arm: Number, vertical: Number, kh: Number
) -> Sums:
    """Set a slice's terms of `methods.simplified`, under a ``vertical`` load, and add them up."""
    strength = shear_strength(soil.cohesion, soil.tan_phi, max(vertical - soil.pore_pressure, 0.0))
    capacity, tan_alpha_tan_phi = arm * strength * multiply_add(tan_base, tan_base, 1.0), tan_base * soil.tan_phi
    own.capacity, own.tan_alpha_tan_phi, weighted = capacity, tan_alpha_tan_phi, capacity * tan_alpha_tan_phi
    return Sums(
        sums.driving + multiply_add(arm, multiply_add(soil.overburden, kh, vertical * tan_base), -(soil.moment * kh)),
        sums.total + capacity,
        sums.first + weighted,
        multiply_add(weighted, tan_alpha_tan_phi, sums.second),
        min(sums.least, tan_alpha_tan_phi),
    )


@inlined
def _lay_edge(batch: Record, i: int, centre_z: Number) -> Number:
    """Set the circle's level at an edge. Returns whether it is underground there."""
    chord, edge = lanes(batch.chord[0]), lanes(batch.edges[i])
    x = chord.run * np.float32(i / SLICES)
    arc = centre_z - sqrt(max(multiply_add(x, chord.centre_x + chord.centre_x - x, centre_z * centre_z), 0.0))
    edge.z = z = max(arc, edge.floor)
    return z < edge.ground


@inlined
def _slice_up(
    batch: Record, centre_z: Number, by_moments: bool, is_wet: bool, is_modelled: bool, one_layer: bool, is_plain: bool
) -> tuple[Sums, Number]:
    """Lay the circle and weigh its slices. Returns their sums if it `is_plain`, and whether it stays underground.

    Otherwise it keeps each slice's soil, for `_resolve`.
    """
    chord, toe, sums = lanes(batch.chord[0]), lanes(batch.edges[0]), _no_sums(0.0)
    toe.z, lanes(batch.edges[SLICES]).z, used, kh = toe.ground, chord.rise, chord.is_used > 0, chord.kh
    underground = used & _lay_edge(batch, 1, centre_z) & _lay_edge(batch, 2, centre_z)
    for i in range(SLICES):
        if i + 3 < SLICES:  # ahead of its turn, so that nothing waits for the square root
            underground &= _lay_edge(batch, i + 3, centre_z)
        left, right, own = lanes(batch.edges[i]), lanes(batch.edges[i + 1]), lanes(batch.slices[i])
        tan_base = (right.z - left.z) * chord.per_metre
        arm = multiply_add(-0.5, left.z + right.z, centre_z) if by_moments else 1.0
        soil = soil_of(batch, i, used, WATER_WEIGHT, is_wet, is_modelled, one_layer, not is_plain)
        if is_plain:
            sums = _add_slice(sums, own, soil, tan_base, arm, soil.overburden, kh)
        else:
            own.tan_base, own.arm, own.overburden, own.pore_pressure = (
                tan_base,
                arm,
                soil.overburden,
                soil.pore_pressure,
            )
            own.cohesion, own.tan_phi, own.moment = soil.cohesion, soil.tan_phi, soil.moment if by_moments else 0.0
    return sums, underground


@kernel
def _load(batch: Record, is_wet: bool, by_moments: bool) -> Number:
    """Apply drains, ponds, meshes and surcharge. Returns what their horizontal push adds to the driving sum."""
    per_metre, anchored, push = lanes(batch.chord[0]).per_metre, True, 0.0
    for i in range(SLICES):
        left, right, own = lanes(batch.edges[i]), lanes(batch.edges[i + 1]), lanes(batch.slices[i])
        depth, tan_face = max(left.ground - left.z, right.ground - right.z), (right.ground - left.ground) * per_metre
        anchored &= (own.mesh_pressure <= 0) | anchor_holds(own.anchor_length, depth, tan_face, own.tan_base)
    for i in range(SLICES):
        left, right, own = lanes(batch.edges[i]), lanes(batch.edges[i + 1]), lanes(batch.slices[i])
        depth = 0.5 * (left.ground + right.ground - left.z - right.z)
        own.pore_pressure = drained(own.pore_pressure, depth, own.drain_depth, WATER_WEIGHT)
        pond = max(left.water - left.ground, 0.0) + max(right.water - right.ground, 0.0) if is_wet else 0.0
        own.load_down = 0.5 * WATER_WEIGHT * pond + where(anchored, own.mesh_pressure, 0.0)
        own.load_out = -own.load_down * (right.ground - left.ground) * per_metre
        own.load_down += own.surcharge
        push = multiply_add(own.load_out, own.arm - depth if by_moments else 1.0, push)
    return push


@kernel
def _resolve(batch: Record, kh: Number, kv: Number, push: Number) -> Sums:
    """The sums of slices that are already weighed and loaded, under one earthquake."""
    sums = _no_sums(push)
    for i in range(SLICES):
        own = lanes(batch.slices[i])
        soil = Soil(own.overburden, own.moment, own.cohesion, own.tan_phi, own.pore_pressure)
        sums = _add_slice(
            sums, own, soil, own.tan_base, own.arm, multiply_add(own.overburden, 1 + kv, own.load_down), kh
        )
    return sums


@inlined
def _first_guess(sums: Sums) -> Number:
    """The FS, from the mean and the variance of tan α tan φ."""
    per_total, ratio = 1 / max(sums.total, TINY), sums.total / sums.driving
    mean = sums.first * per_total
    return ratio - mean + min((sums.second * per_total - mean * mean) / max(ratio, TINY), 0.3 * ratio)


@inlined
def _resistance(batch: Record, fs: Number) -> tuple[Number, Number]:
    """Σ capacity / mα at this FS, and how fast it falls as the FS rises."""
    total, slope = 0.0, 0.0
    for i in range(SLICES):
        own = lanes(batch.slices[i])
        inverse = 1 / (fs + own.tan_alpha_tan_phi)
        term = own.capacity * inverse
        total, slope = total + term, multiply_add(term, inverse, slope)
    return total, slope


@inlined
def _simplified(batch: Record, driving: Number, guess: Number, least: Number, held: Number) -> Number:
    """Bishop's or Janbu's FS, by Newton's method: one step, or two after a long one. Supports add ``held``."""
    fs, goes_on = max(guess, 0.01, -1.3 * least), (driving > TINY) & (lanes(batch.chord[0]).is_used > 0)
    for _ in range(2):
        total, slope = _resistance(batch, fs)
        if batch.bar_count:
            total, slope = total + held / fs, slope + held / (fs * fs)
        step = total * (total - driving) / (driving * max(slope, TINY))
        fs = where(goes_on, where(total > 0, max(fs + step, 0.001), 0.001), fs)
        goes_on &= abs(step) > LONG_STEP * fs
        if not any_lane(goes_on):
            break
    return where((driving > TINY) & (fs + least >= LEAST_M_ALPHA * fs), fs, NO_SLIDE)


@kernel
def _ordinary(batch: Record, kh: Number, kv: Number, driving: Number, held: Number) -> Number:
    total = held
    for i in range(SLICES):
        own = lanes(batch.slices[i])
        vertical = own.overburden * (1 + kv) + own.load_down
        along_base = vertical * own.tan_base + own.overburden * kh + own.load_out
        total += own.capacity - own.arm * along_base * own.tan_alpha_tan_phi
    return where(driving > TINY, max(total / driving, 0.0), NO_SLIDE)


@kernel
def _yield_score(batch: Record, driving: Number, least: Number) -> Number:
    """Bishop's normal forces do not depend on kh, so at F = 1 it follows directly."""
    total, per_kh = _resistance(batch, 1.0)[0], 0.0
    for i in range(SLICES):
        own = lanes(batch.slices[i])
        per_kh += own.overburden * own.arm - own.moment
    return where(1 + least >= LEAST_M_ALPHA, max(KY_OFFSET + (total - driving) / per_kh, 0.0), NO_SLIDE)


@kernel
def _reliability_score(batch: Record, fs: Number, settings: SweepSettings) -> Number:
    """β from the FS, to first order, with each layer's properties independent of the others'."""
    total = variance = 0.0
    for k in range(batch.first_layer, batch.floor + 1):
        total = c = phi = gamma = 0.0  # the resistance, and how much one deviation of each property changes it
        for i in range(SLICES):
            own, material = lanes(batch.slices[i]), lanes(batch.materials[k, i * batch.varies])
            inverse = 1 / (fs + own.tan_alpha_tan_phi)
            effective = max(own.overburden + own.load_down - own.pore_pressure, 0.0)
            shear = shear_strength(own.cohesion, own.tan_phi, effective) * inverse
            influence = own.arm * (1 + own.tan_base * own.tan_base) * inverse
            total += influence * shear * fs
            if k <= batch.last_layer[i]:
                share = influence * lanes(batch.layers[k, i]).share
                c += share * material.cohesion_sd
                phi += (
                    share
                    * material.friction_sd
                    * (1 + material.tan_phi * material.tan_phi)
                    * (effective - shear * own.tan_base)
                )
                gamma += share * material.weight_sd / material.unit_weight * own.cohesion
        variance += c * c + phi * phi + gamma * gamma + 2 * settings.correlations[0] * c * phi
    cov2 = max(variance / max(total * total, TINY), 1e-4)
    log_variance = cov2 / (1 + 0.5 * cov2)  # about ln(1 + cov²)
    if settings.lognormal:
        beta = (log(max(fs, TINY)) - 0.5 * log_variance) / sqrt(log_variance)
    else:
        beta = (fs - 1) / (fs * sqrt(cov2))
    return where(fs < 10, max(beta + BETA_OFFSET, 0.0), NO_SLIDE)


@inlined
def _set_centre(batch: Record, sag: Number) -> Number:
    """Note the x of the circle's centre, and return its level."""
    chord, flatness = lanes(batch.chord[0]), 0.5 * (1 - sag * sag) / sag  # 1 / bulge
    chord.centre_x = 0.5 * (chord.run - chord.rise * flatness)
    return 0.5 * (chord.rise + chord.run * flatness)


@kernel
def plain_estimate(batch: Record, sag: Number, is_wet: bool) -> Number:
    """`estimate` in one pass, for Bishop's FS of Mohr-Coulomb ground with no load, crack, support or kv."""
    centre_z = _set_centre(batch, sag)
    if batch.first_layer < batch.floor and is_wet:  # copies of the loop, so that each keeps its numbers in registers
        sums, underground = _slice_up(batch, centre_z, True, True, False, False, True)
    elif batch.first_layer < batch.floor:
        sums, underground = _slice_up(batch, centre_z, True, False, False, False, True)
    elif is_wet:
        sums, underground = _slice_up(batch, centre_z, True, True, False, True, True)
    else:
        sums, underground = _slice_up(batch, centre_z, True, False, False, True, True)
    driving = where(underground, sums.driving, 0.0)
    return min(NO_SLIDE, _simplified(batch, driving, _first_guess(sums), sums.least, 0.0))


@kernel
def estimate(
    batch: Record,
    sag: Number,
    settings: SweepSettings,
    is_wet: bool,
    loaded: bool,
    has_kv: bool,
    crack: tuple[float, float],
) -> Number:
    """Each lane's score for its circle of this ``sag``; `NO_SLIDE` where that circle is inadmissible.

    ``crack`` is the depth of the tension crack, and its share of water.
    """
    chord, by_moments = lanes(batch.chord[0]), settings.method != JANBU and settings.method != JANBU_CORRECTED
    centre_z = _set_centre(batch, sag)
    if batch.is_modelled:
        underground = _slice_up(batch, centre_z, by_moments, is_wet, True, False, False)[1]
    else:
        underground = _slice_up(batch, centre_z, by_moments, is_wet, False, False, False)[1]
    push, score = _load(batch, is_wet, by_moments) if loaded else 0.0, NO_SLIDE
    if crack[0] > 0:
        push += crack_thrust(batch, crack[0] * crack[1], centre_z, by_moments)
        underground &= lanes(batch.edges[SLICES]).floor < chord.rise + 1e-3
    relief = gain = passive_gain = 0.0
    if batch.bar_count:
        relief, gain, passive_gain = support_terms(batch, centre_z, by_moments)
    for way in range(1 + has_kv):
        kh, kv = 0.0 if settings.quantity == KY else chord.kh, -chord.kv if way else chord.kv
        sums = _resolve(batch, kh, kv, push)
        driving, guess, held = sums.driving, _first_guess(sums), 0.0
        if batch.bar_count:
            guess = where(relief > 0, guess * driving / (driving - relief), guess)
            driving -= relief
            guess += gain / driving
            held = gain + passive_gain / (1.0 if settings.quantity == KY else max(guess, 0.5))
        if settings.quantity == KY:
            score = min(score, _yield_score(batch, driving - held, sums.least))
        elif settings.method == ORDINARY:
            score = min(score, _ordinary(batch, kh, kv, driving, held))
        else:
            score = min(score, _simplified(batch, driving, guess, sums.least, held))
    if settings.method == JANBU_CORRECTED and settings.quantity != KY:
        ratio = min(0.5 * sag, 1 / 2.8)  # as `methods.janbu_correction`
        score *= 1 + 0.5 * ratio * (1 - 1.4 * ratio)
    if settings.quantity == BETA:
        score = _reliability_score(batch, score, settings)
    return where(underground & (score < NO_SLIDE), score, NO_SLIDE)
