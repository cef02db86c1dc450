"""Bishop's and the Ordinary method on columns, after Hungr (1987) and Reid and others (2015).

The mass turns about a level axis through the centre, square to its motion. A column has a plan area A, a vertical
load V and a horizontal load H. Its base dips at ε, and at α along the motion. It lies h below the axis and x uphill of
it, and H acts e below the axis (kN, m, kPa). The moment of the normal forces is counted, so any shape will do.

    Bishop     Σ h (c A + (V − u A) tan φ) / (cos α (F cos ε + sin α tan φ)) = Σ (V h tan α + H e)

    Ordinary   F = Σ r (c A + (N − u A) tan φ) / cos ε / Σ (V x + H e − N (x − h tan α))
               with N = (V − H tan α) cos² α and r = h cos α + x sin α

On a sphere x = h tan α, and these are the published forms. Water cannot make a friction term negative.
"""

from math import nan

from hazardmap.stability.arrays import BISHOP, NOT_CONVERGED, NOT_DRIVEN, SOLVED, STEEP_TOE, Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import Number, any_lane, lane_max, lane_sum, lanes, where
from hazardmap.stability.methods import LEAST_M_ALPHA
from hazardmap.stability.strength import next_tangent, shear_strength
from hazardmap.stability3d.arrays import Ground, Plot

ROCK_ROUNDS = 5
LEAST_DRIVE = 1e-4  # of the moments' sizes, which single precision can tell from none


@inlined
def _loads(column: Record, kh: float, kv: float) -> tuple[Number, Number, Number]:
    """V, H and H e."""
    horizontal = column.weight * kh + column.load_out
    moment = horizontal * column.arm - column.weight_moment * kh - column.load_out * column.height
    return column.weight * (1 + kv) + column.load_down, horizontal, moment


@inlined
def _normal(column: Record, vertical: Number, horizontal: Number) -> Number:
    """N of the Ordinary method."""
    return (vertical - horizontal * column.tan_alpha) / (column.sec_alpha * column.sec_alpha)


@inlined
def _strength(column: Record, load: Number) -> Number:
    effective = max(load - column.pore_pressure * column.area, 0.0)
    return shear_strength(column.cohesion * column.area, column.tan_phi, effective)


@kernel
def ordinary(plot: Plot, kh: float, kv: float) -> tuple[float, int]:
    resisting = driving = scale = 0.0
    for k in range(plot.grid[0].columns):
        column = lanes(plot.columns[k])
        vertical, horizontal, moment = _loads(column, kh, kv)
        normal, radius = _normal(column, vertical, horizontal), column.arm + column.lever * column.tan_alpha
        resisting += _strength(column, normal) * column.sec_dip * radius / column.sec_alpha
        turning = vertical * column.lever + moment - normal * (column.lever - column.arm * column.tan_alpha)
        driving, scale = driving + turning, scale + abs(turning)
    if not lane_sum(driving) > LEAST_DRIVE * lane_sum(scale):
        return nan, NOT_DRIVEN
    return max(lane_sum(resisting) / lane_sum(driving), 0.0), SOLVED


@kernel
def bishop(plot: Plot, kh: float, kv: float) -> tuple[float, int]:
    """As Σ capacity / (F + lean) = driving, which is solved as `stability.methods.simplified` does."""
    count, turnings, scale, capacities, leans, steepest = plot.grid[0].columns, 0.0, 0.0, 0.0, 0.0, 0.0
    for k in range(count):
        column = lanes(plot.columns[k])
        vertical, _, moment = _loads(column, kh, kv)
        column.capacity = max(column.arm * _strength(column, vertical) * column.sec_alpha * column.sec_dip, 0.0)
        column.lean = where(column.area > 0, column.tan_alpha * column.tan_phi * column.sec_dip / column.sec_alpha, 0.0)
        turning = vertical * column.arm * column.tan_alpha + moment
        turnings, scale, steepest = turnings + turning, scale + abs(turning), max(steepest, -column.lean)
        capacities, leans = capacities + column.capacity, leans + column.capacity * column.lean
    driving, strength, pole = lane_sum(turnings), lane_sum(capacities), lane_max(steepest)
    if not driving > LEAST_DRIVE * lane_sum(scale):
        return nan, NOT_DRIVEN
    if not strength > 0:
        return 0.0, SOLVED
    least = pole / (1 - LEAST_M_ALPHA)
    fs = max(strength / driving - lane_sum(leans) / strength, least, 1e-6)
    for _ in range(60):
        totals = slopes = 0.0
        for k in range(count):
            column = lanes(plot.columns[k])
            inverse = 1 / (fs + column.lean)
            totals, slopes = totals + column.capacity * inverse, slopes + column.capacity * inverse * inverse
        total = lane_sum(totals)
        step = total * (total / driving - 1) / lane_sum(slopes)
        if fs + step < least and fs <= least:
            return (nan, STEEP_TOE) if pole > 0 else (0.0, SOLVED)
        if fs + step <= 0 and not pole > 0:
            return 0.0, SOLVED  # the water leaves no strength that could hold it
        fs = max(fs + step, least)
        if abs(step) < 2e-3 * fs:  # the next would be about its square
            return fs, SOLVED
    return nan, NOT_CONVERGED


@kernel
def _follow_envelope(plot: Plot, method: int, kh: float, kv: float, fs: float) -> None:
    """Move each base in a rock mass to the tangent at its effective normal stress under this FS."""
    for k in range(plot.grid[0].columns):
        column = lanes(plot.columns[k])
        is_rock = (column.ucs > 0) & (column.area > 0)
        if not any_lane(is_rock):
            continue
        vertical, horizontal, _ = _loads(column, kh, kv)
        normal = (vertical if method == BISHOP else _normal(column, vertical, horizontal)) / column.area
        normal -= column.pore_pressure
        if method == BISHOP:
            share = column.tan_alpha * column.sec_dip / (column.sec_alpha * fs)
            normal = (normal - column.cohesion * share) / max(1 + column.tan_phi * share, LEAST_M_ALPHA)
        cohesion, tan_phi, q = next_tangent(column.ucs, column.mb, column.s, column.a, normal, column.q)
        column.cohesion = where(is_rock, column.soil_cohesion + cohesion / column.rock_factor, column.cohesion)
        column.tan_phi, column.q = where(is_rock, tan_phi / column.rock_factor, column.tan_phi), q


@kernel
def solve(ground: Ground, plot: Plot, method: int, kh: float, kv: float) -> tuple[float, int]:
    """The FS of the plot's columns, and a status."""
    fs, status = 2.0, SOLVED
    for _ in range(ROCK_ROUNDS if ground.has_rock else 1):
        if ground.has_rock:
            _follow_envelope(plot, method, kh, kv, max(fs, 0.1) if status == SOLVED else 2.0)
        fs, status = bishop(plot, kh, kv) if method == BISHOP else ordinary(plot, kh, kv)
    return fs, status


@kernel
def totals(plot: Plot) -> tuple[float, float, float, float]:
    """The columns' volume, plan area and weight, and the share of their strength that is cohesion."""
    volume = area = weight = cohesion = strength = 0.0
    for k in range(plot.grid[0].columns):
        column = lanes(plot.columns[k])
        volume, area, weight = volume + column.area * column.height, area + column.area, weight + column.weight
        cohesion += column.cohesion * column.area * column.sec_dip
        strength += _strength(column, _normal(column, column.weight, 0.0)) * column.sec_dip
    share = lane_sum(cohesion) / max(lane_sum(strength), 1e-12)
    return lane_sum(volume), lane_sum(area), lane_sum(weight), share
