"""The methods of slices.

Every method starts from two forces on each slice, both divided by cos α. With V the vertical load, H the
horizontal load out of the slope, b the width, t = tan α and u the pore pressure (kN, m, kPa):

    driving     T = V t + H
    resisting   R = c b (1 + t²) + (V − H t − u b (1 + t²)) tan φ

If the interslice forces lean at λ = X/E, the net horizontal interslice force on a slice is

    P = (F T − R) / (F (1 + λ t) + (t − λ) tan φ)

Janbu asks that ΣP = 0 with λ = 0. Bishop asks the same of the moments of P about the centre. Spencer finds the
F and λ that meet both, and Morgenstern-Price lets λ vary along the slide.

A passive support's force is divided by F, so it leaves T and joins R: R gains −(V t + H) + (V − H t) tan φ / F.
"""

from math import inf, nan, pi, sin

from hazardmap.stability.arrays import (
    BISHOP,
    JANBU,
    JANBU_CORRECTED,
    MORGENSTERN_PRICE,
    NOT_CONVERGED,
    NOT_DRIVEN,
    ORDINARY,
    SOLVED,
    STEEP_TOE,
    Loading,
    Record,
)
from hazardmap.stability.compiled import formula, inlined, kernel, summing
from hazardmap.stability.interslice import base_forces, flatten_tangents, follow_envelope
from hazardmap.stability.lanes import Number
from hazardmap.stability.strength import shear_strength

LEAST_M_ALPHA = 0.2  # of mα / cos α. Below it the normal force on a toe slice grows without physical meaning
LEAST_RIGOROUS_M = 0.05  # the same ratio with inclined interslice forces
LEAST_LAMBDA, GREATEST_LAMBDA = -1.0, 8.0  # of λ
LEVEL_LAMBDA = -0.02  # interslice forces that lean back less than this, about 1°, count as level
BACKWARD_LAMBDA = -0.2  # where Bishop may stand in, it does so for a root whose interslice forces lean back this far


MOST_ROUNDS = 30  # of `settle`
SETTLED, NEARLY_SETTLED = 1e-4, 2e-2  # changes in strength; a tangent's next is under a fiftieth of its last


@formula
def base_terms(
    vertical: Number, horizontal: Number, uplift: Number, cohesion: Number, tan_phi: Number, tan_base: Number
) -> tuple[Number, Number]:
    """T and R of a slice, from V, H, u b and c b."""
    secant2 = 1 + tan_base * tan_base
    normal = vertical - horizontal * tan_base - min(uplift, vertical) * secant2  # water cannot lift more than is there
    return vertical * tan_base + horizontal, shear_strength(cohesion * secant2, tan_phi, normal)


@summing
def resolve(slide: Record, kh: float, kv: float) -> None:
    """The driving and resisting force on each slice under one earthquake, and their arms about the centre."""
    overturning, centre_x, centre_z, direction = 0.0, slide.centre_x, slide.centre_z, slide.direction
    for i in range(slide.count):
        tan_base, width = slide.tan_base[i], slide.width[i]
        vertical = slide.weight[i] * (1 + kv) + slide.load_down[i]
        horizontal = slide.weight[i] * kh + slide.load_out[i]
        slide.driving[i], slide.resisting[i] = base_terms(
            vertical, horizontal, slide.pore_pressure[i] * width, slide.cohesion[i] * width, slide.tan_phi[i], tan_base
        )
        slide.arm[i] = centre_z - 0.5 * (slide.z[i] + slide.z[i + 1])
        slide.lever[i] = direction * (0.5 * (slide.x[i] + slide.x[i + 1]) - centre_x)
        overturning += slide.weight_moment[i] * kh + slide.load_moment[i]
    for i in range(slide.count if slide.has_passive else 0):
        tan_base, down, out = slide.tan_base[i], slide.passive_down[i], slide.passive_out[i]
        slide.resisting[i] += (down - out * tan_base) * slide.tan_phi[i] * slide.passive_share - (down * tan_base + out)
    slide.overturning = overturning + slide.has_passive * slide.passive_moment * slide.passive_share


@summing
def ordinary(slide: Record) -> tuple[float, int]:
    """F = Σ (c l + (W cos α − u l) tan φ) r / Σ driving moments, with r the base's distance from the centre."""
    resisting, driving, scale = 0.0, -slide.overturning, 0.0
    for i in range(slide.count):
        tan_base = slide.tan_base[i]
        arm = (slide.arm[i] + tan_base * slide.lever[i]) / (1 + tan_base * tan_base)
        resisting += slide.resisting[i] * arm
        driving += slide.driving[i] * arm
        scale += abs(slide.driving[i] * arm)
    if not driving > 1e-9 * scale:
        return nan, NOT_DRIVEN
    return max(resisting / driving, 0.0), SOLVED


@summing
def simplified(slide: Record, moments: bool) -> tuple[float, int]:
    """Bishop's method (``moments``) or Janbu's: Σ a S / (F + tan α tan φ) = Σ a T.

    S = (c b + (V − u b) tan φ) / cos² α, and a is the base's depth below the centre for Bishop, 1 for Janbu.
    The reciprocal of the left side is concave in F, so Newton's method on it rises straight to the root.
    """
    by_arm = 1.0 if moments else 0.0
    driving, scale, strength, weighted = -by_arm * slide.overturning, 0.0, 0.0, 0.0
    for i in range(slide.count):
        arm, tan_alpha_tan_phi = by_arm * slide.arm[i] + (1 - by_arm), slide.tan_base[i] * slide.tan_phi[i]
        capacity = max(arm * (slide.resisting[i] + slide.driving[i] * tan_alpha_tan_phi), 0.0)
        slide.capacity[i] = capacity
        driving += arm * slide.driving[i]
        scale += abs(arm * slide.driving[i])
        strength += capacity
        weighted += capacity * tan_alpha_tan_phi
    if not driving > 1e-9 * scale:
        return nan, NOT_DRIVEN
    if strength <= 0:
        return 0.0, SOLVED

    fs = max(strength / driving - weighted / strength, 1e-6)
    for _ in range(60):
        total = slope = past_pole = steep = 0.0
        for i in range(slide.count):
            m_alpha = fs + slide.tan_base[i] * slide.tan_phi[i]
            inverse = 1 / m_alpha
            total += slide.capacity[i] * inverse
            slope += slide.capacity[i] * inverse * inverse
            past_pole += 1.0 if m_alpha <= 0 else 0.0
            steep += 1.0 if m_alpha < LEAST_M_ALPHA * fs else 0.0
        if past_pole:
            for i in range(slide.count):
                fs = max(fs, -1.001 * slide.tan_base[i] * slide.tan_phi[i])
            continue
        step = total * (total / driving - 1) / slope
        if step < 0 and steep:
            return nan, STEEP_TOE
        if fs + step <= 0:
            return 0.0, SOLVED  # the water leaves no strength that could hold it
        fs += step
        if abs(step) < 1e-4 * fs:
            return (nan, STEEP_TOE) if steep else (fs, SOLVED)
    return nan, NOT_CONVERGED


@kernel
def janbu_correction(slide: Record) -> float:
    """f0 = 1 + b1 (d/L − 1.4 (d/L)²), with d the surface's depth square to its chord L."""
    count = slide.count
    run, rise = slide.x[count] - slide.x[0], slide.z[count] - slide.z[0]
    sag, cohesive, frictional = 0.0, False, False
    for i in range(count):
        sag = max(sag, (slide.x[i] - slide.x[0]) * rise - (slide.z[i] - slide.z[0]) * run)
        cohesive |= slide.cohesion[i] > 0
        frictional |= slide.tan_phi[i] > 0
    ratio = min(sag / (run * run + rise * rise), 1 / 2.8)  # the curve's peak; Janbu's chart goes no further
    b1 = 0.5 if cohesive and frictional else 0.69 if cohesive else 0.31
    return 1 + b1 * (ratio - 1.4 * ratio * ratio)


Imbalance = tuple[float, float, float, float, float, float, float]


@formula
def net_force_of(
    driving: Number, resisting: Number, tan_base: Number, tan_phi: Number, fs: float, ratio: float
) -> tuple[Number, Number, Number, Number]:
    """P of a slice, its derivatives by F and by λ, and its denominator."""
    along = 1 + ratio * tan_base
    m_alpha = fs * along + (tan_base - ratio) * tan_phi
    inverse = 1 / m_alpha
    net_force = (fs * driving - resisting) * inverse
    return net_force, (driving - net_force * along) * inverse, net_force * (tan_phi - fs * tan_base) * inverse, m_alpha


@summing
def _spencer(slide: Record, fs: float, ratio: float) -> Imbalance:
    """The unbalanced force and moment, each with its slopes in F and λ, and how many slices are inadmissible.

    ``net_force`` is P, a slice's net interslice force. ``_df`` and ``_dl`` mark derivatives by F and by λ.
    """
    force = force_df = force_dl = moment_df = moment_dl = inadmissible = 0.0
    moment = -slide.overturning
    for i in range(slide.count):
        net_force, net_force_df, net_force_dl, m_alpha = net_force_of(
            slide.driving[i], slide.resisting[i], slide.tan_base[i], slide.tan_phi[i], fs, ratio
        )
        arm = slide.arm[i] + ratio * slide.lever[i]
        force += net_force
        force_df += net_force_df
        force_dl += net_force_dl
        moment += net_force * arm
        moment_df += net_force_df * arm
        moment_dl += net_force_dl * arm + net_force * slide.lever[i]
        inadmissible += 1.0 if m_alpha < LEAST_RIGOROUS_M * fs else 0.0
    return force, force_df, force_dl, moment, moment_df, moment_dl, inadmissible


@kernel
def _morgenstern_price(slide: Record, fs: float, ratio: float) -> Imbalance:
    """As `_spencer`, carrying the thrust E from the toe to the head, with X = λ f(x) E."""
    thrust = thrust_df = thrust_dl = moment_df = moment_dl = inadmissible = 0.0
    moment = -slide.overturning
    for k in range(slide.count):
        i = k if slide.direction > 0 else slide.count - 1 - k
        left, right = slide.interslice_function[i], slide.interslice_function[i + 1]
        below, above = (left, right) if slide.direction > 0 else (right, left)
        tan_base, tan_phi, inclination = slide.tan_base[i], slide.tan_phi[i], ratio * above
        along, across = 1 + inclination * tan_base, tan_phi - fs * tan_base
        m_alpha = fs * along + (tan_base - inclination) * tan_phi
        inverse = 1 / m_alpha
        # The shear that the change in f(x) leaves on this slice, upwards.
        lift = ratio * (below - above) * thrust
        lift_df, lift_dl = ratio * (below - above) * thrust_df, (below - above) * (thrust + ratio * thrust_dl)
        net_force = (fs * slide.driving[i] - slide.resisting[i] + lift * across) * inverse
        net_force_df = (slide.driving[i] - lift * tan_base + lift_df * across - net_force * along) * inverse
        net_force_dl = (lift_dl + net_force * above) * across * inverse
        lever = slide.lever[i]
        arm = slide.arm[i] + inclination * lever
        moment += net_force * arm + lift * lever
        moment_df += net_force_df * arm + lift_df * lever
        moment_dl += net_force_dl * arm + (net_force * above + lift_dl) * lever
        thrust, thrust_df, thrust_dl = thrust - net_force, thrust_df - net_force_df, thrust_dl - net_force_dl
        inadmissible += 1.0 if m_alpha < LEAST_RIGOROUS_M * fs else 0.0
    return -thrust, -thrust_df, -thrust_dl, moment, moment_df, moment_dl, inadmissible


@inlined
def _imbalance(slide: Record, half_sine: bool, fs: float, ratio: float) -> Imbalance:
    return _morgenstern_price(slide, fs, ratio) if half_sine else _spencer(slide, fs, ratio)


@kernel
def _newton(slide: Record, half_sine: bool, fs: float, ratio: float, least_lambda: float) -> float:
    """The F that balances forces and moments, from one starting point; NaN if it leads to none."""
    step_fs = step_lambda = 0.0
    retreats = 0
    for iteration in range(25):
        force, force_df, force_dl, moment, moment_df, moment_dl, inadmissible = _imbalance(slide, half_sine, fs, ratio)
        if inadmissible or not least_lambda <= ratio <= GREATEST_LAMBDA:
            retreats += 1
            if iteration == 0 or retreats > 4:
                return nan
            step_fs, step_lambda = 0.5 * step_fs, 0.5 * step_lambda
            fs, ratio = fs - step_fs, ratio - step_lambda
            continue
        if abs(force) < 1e-10 * fs * abs(force_df) and abs(moment) < 1e-10 * fs * abs(moment_df):
            slide.interslice_ratio = ratio  # balanced at any λ, as a plane without cohesion is
            return fs
        determinant = force_df * moment_dl - force_dl * moment_df
        step_fs = (force_dl * moment - moment_dl * force) / determinant
        step_lambda = (moment_df * force - force_df * moment) / determinant
        damping = max(1.0, abs(step_fs) / (0.5 * fs), abs(step_lambda) / (0.3 + 0.3 * abs(ratio)))
        if not damping < inf or step_fs != step_fs:
            return nan
        step_fs, step_lambda = step_fs / damping, step_lambda / damping
        fs, ratio = fs + step_fs, ratio + step_lambda
        if abs(step_fs) < 1e-5 * fs and abs(step_lambda) < 1e-4:
            slide.interslice_ratio = ratio
            return fs
    return nan


@kernel
def _forces_balanced(slide: Record, half_sine: bool, fs: float, ratio: float) -> tuple[float, float]:
    """At one λ: the F that balances the forces, and the moment that is left over. NaN if there is none."""
    for _attempt in range(30):
        force, force_df, _, moment, _, _, inadmissible = _imbalance(slide, half_sine, fs, ratio)
        step = 0.3 * fs if inadmissible else min(max(-force / force_df, -0.1 * fs), 0.5 * fs)
        if abs(step) < 1e-4 * fs:
            return fs, moment
        fs += step
    return nan, nan


@kernel
def _forward_root(slide: Record, half_sine: bool, start: float, slope: float) -> float:
    """The F of the first root with λ > 0, or NaN. A steep toe puts it near a pole of mα, so it is bracketed first."""
    step = (0.5 + slope) / 16
    fs, moment = _forces_balanced(slide, half_sine, start, 0.0)
    for k in range(1, 17):
        next_fs, next_moment = _forces_balanced(slide, half_sine, fs, k * step)
        if moment * next_moment <= 0:
            share = moment / (moment - next_moment)
            return _newton(slide, half_sine, fs + share * (next_fs - fs), (k - 1 + share) * step, 0.0)
        if not next_fs > 0:
            break
        fs, moment = next_fs, next_moment
    return nan


@kernel
def rigorous(slide: Record, half_sine: bool, start: float) -> tuple[float, int]:
    """Spencer's method, or Morgenstern-Price with a half-sine, from a first guess at F.

    The equations can have a second root with the interslice forces leaning the wrong way, so the search for λ
    starts near the slope of the ground, and such a root stands only if no forward one is found. A slide that
    ``persists`` also scans λ for a root that the usual starts miss.
    """
    count = slide.count
    run = slide.x[count] - slide.x[0]
    if half_sine:
        for i in range(count + 1):
            slide.interslice_function[i] = sin(pi * (slide.x[i] - slide.x[0]) / run)
    slope = abs(slide.z[count] - slide.z[0]) / run
    for ratio in (min(0.05 + 0.85 * slope, 4.0), 0.3 * slope, 0.5 + slope, -0.1):
        fs = _newton(slide, half_sine, start, ratio, LEAST_LAMBDA)
        if fs > 0:
            forward = _forward_root(slide, half_sine, start, slope) if slide.interslice_ratio < LEVEL_LAMBDA else nan
            return (forward if forward > 0 else fs), SOLVED
    fs = _forward_root(slide, half_sine, start, slope) if slide.persists else nan
    return (fs, SOLVED) if fs > 0 else (nan, NOT_CONVERGED)


@kernel
def solve_resolved(slide: Record, method: int, fallback: bool) -> tuple[float, int]:
    """The FS and a status, by any method, for forces that are already resolved."""
    slide.interslice_ratio, slide.fell_back = 0.0, 0
    if method == ORDINARY:
        return ordinary(slide)
    fs, status = simplified(slide, method != JANBU and method != JANBU_CORRECTED)
    if method == JANBU_CORRECTED:
        return fs * janbu_correction(slide), status
    if method in (BISHOP, JANBU) or status == NOT_DRIVEN:
        return fs, status
    start = fs
    if status != SOLVED:
        if slide.vertices == 0 and not slide.cut_off:
            return fs, status
        start = 1.1 * simplified(slide, False)[0]
    balanced, outcome = nan, NOT_CONVERGED
    if start == start:
        balanced, outcome = rigorous(slide, method == MORGENSTERN_PRICE, max(start, 0.1))
    if fallback and status == SOLVED and slide.interslice_ratio < BACKWARD_LAMBDA:
        outcome, slide.interslice_ratio = NOT_CONVERGED, 0.0
    if outcome != SOLVED and (fallback or status != SOLVED):
        slide.fell_back = 1
        return fs, status
    return balanced, outcome


@kernel
def _repeat(slide: Record, method: int, kh: float, kv: float, fallback: bool) -> tuple[float, int]:
    is_last, may_flatten, change = False, slide.has_rock != 0, inf
    for _ in range(MOST_ROUNDS):
        resolve(slide, kh, kv)
        fs, status = solve_resolved(slide, method, fallback)
        if may_flatten and (status in (STEEP_TOE, NOT_CONVERGED) or slide.fell_back):
            flatten_tangents(slide)
            is_last = may_flatten = False
            continue
        if is_last or status != SOLVED or not fs > 0:
            return fs, status
        balanced, change = fs / janbu_correction(slide) if method == JANBU_CORRECTED else fs, 0.0
        if slide.has_rock:
            base_forces(slide, BISHOP if slide.fell_back else method, balanced, kh, kv)
            change = follow_envelope(slide)
            is_last = change < NEARLY_SETTLED and not slide.has_passive
        if slide.has_passive:
            change += abs(1 - balanced * slide.passive_share)
            slide.passive_share = 1 / balanced
        if change < SETTLED:
            return fs, status
    return (fs, status) if change < 30 * SETTLED else (nan, NOT_CONVERGED)


@kernel
def settle(slide: Record, method: int, kh: float, kv: float, fallback: bool) -> tuple[float, int]:
    """The FS under one earthquake. Rock masses and passive supports depend on the solution, so it is repeated.

    On the way, Bishop's method may always stand in to place the tangents to a rock's envelope.
    """
    if not (slide.has_rock or slide.has_passive):
        resolve(slide, kh, kv)
        return solve_resolved(slide, method, fallback)
    fs, status = _repeat(slide, method, kh, kv, fallback or slide.has_rock != 0)
    if slide.has_rock and slide.fell_back and not fallback:
        return _repeat(slide, method, kh, kv, False)
    return fs, status


@kernel
def solve(slide: Record, method: int, loading: Loading) -> tuple[float, int]:
    """The FS of a sliced mass and a status. The slide is left holding the solution returned."""
    kv, other, other_status = loading.kv, nan, NOT_DRIVEN
    if loading.both_ways and kv != 0:
        other, other_status = settle(slide, method, loading.kh, -kv, loading.fallback)
    ratio, fell_back = slide.interslice_ratio, slide.fell_back
    fs, status = settle(slide, method, loading.kh, kv, loading.fallback)
    if other_status == SOLVED and not fs <= other:
        fs, status, kv = other, other_status, -kv
        if slide.has_rock or slide.has_passive:
            settle(slide, method, loading.kh, kv, loading.fallback)
        resolve(slide, loading.kh, kv)
        slide.interslice_ratio, slide.fell_back = ratio, fell_back
    slide.kv = kv
    return fs, status


@kernel
def yield_coefficient(slide: Record, method: int, loading: Loading) -> float:
    """The kh at which the FS is 1: 0 if it is less without shaking, NaN if it cannot be found.

    1/F is close to linear in kh, so the secant method takes two or three steps.
    """
    kh0, kh1 = 0.0, 0.2
    fs, status = solve(slide, method, Loading(kh0, loading.kv, loading.both_ways, loading.fallback))
    if status == SOLVED and fs <= 1:
        return 0.0
    excess0 = -1.0 if status == NOT_DRIVEN else 1 / fs - 1
    for _ in range(20):
        fs, status = solve(slide, method, Loading(kh1, loading.kv, loading.both_ways, loading.fallback))
        if status != SOLVED or not fs > 0:
            kh1 = 0.5 * (kh0 + kh1)
            continue
        excess1 = 1 / fs - 1
        if abs(excess1) < 5e-4:
            return kh1
        kh = kh1 - excess1 * (kh1 - kh0) / (excess1 - excess0)
        kh0, excess0, kh1 = kh1, excess1, min(max(kh, 0.1 * kh1), kh1 + 1) if kh == kh else 0.5 * kh1
    return nan


@kernel
def infinite_slope(stress: float, surcharge: float, tan_slope: float, kh: float, kv: float) -> tuple[float, float]:
    """The total normal stress and the shear stress (kPa) on a plane parallel to the ground.

    ``stress`` is the soil's weight over the plane, and ``surcharge`` the load on it, both per unit of plan area.
    """
    cos2, vertical = 1 / (1 + tan_slope * tan_slope), stress * (1 + kv) + surcharge
    return cos2 * (vertical - stress * kh * tan_slope), cos2 * (vertical * tan_slope + stress * kh)
