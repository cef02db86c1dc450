"""The first trials at a place: their direction, their floors and their depths."""

from math import atan2, hypot, inf, pi

import numpy as np

from hazardmap.mapping.search3d.trials import Outcome, Rules, Trial, attempt
from hazardmap.results.codes import SHALLOW_SLACK
from hazardmap.stability.arrays import SOLVED, Record
from hazardmap.stability.compiled import inlined, kernel, record_type
from hazardmap.stability.lanes import LANES, any_lane, lane_sum, lanes, load, where
from hazardmap.stability.strength import least_strength, most_strength, shear_strength
from hazardmap.stability3d.arrays import PRESENT, ROW, Frame, Ground, Mass, Plot, Singles
from hazardmap.stability3d.plot import interpolate, nearest, places_at

BULGES = (0.07, 0.28, 0.55, 0.85)
INSIDE_LIMIT = 0.04  # how far within a limit a trial aims, since a finer plot measures it a little otherwise
SOIL_WEIGHT = 18.0  # kN/m³; only to count a surcharge as higher ground, and to compare the strengths of layers

# u and v of two rings round a place, in lengths of its slides.
_TURNS = np.arange(32) * (2 * pi / 16) + np.repeat([0, pi / 16], 16)
RING = (np.array([np.cos(_TURNS), np.sin(_TURNS)]) * np.repeat([0.5, 0.25], 16)).astype(np.float32)

# The best trial so far of one kind.
BEST = record_type(
    [*((name, "f8") for name in ("fs", *Trial._fields[:-1], "u", "z", "radius", "across")), ("floor", "i8")]
)


@kernel
def fall_at(ground: Ground, ring: Singles, row: float, col: float, length: float, datum: float) -> tuple[float, float]:
    """The azimuth and the gradient of the ground's fall round a place, from the plane that fits it best."""
    frame = Frame(row, col, 0.0, 0.0, 0.0, 0.0, 0.0, 1)
    count = su = sv = sz = uu = uv = vv = uz = vz = 0.0
    for k in range(0, ring.shape[1], LANES):
        u, v = load(ring[0], k), load(ring[1], k)
        at = places_at(ground, frame, length * u, length * v)
        z = interpolate(ground.elevation, at) - datum
        if ground.surcharge.size:
            z += nearest(ground.surcharge, at) * (1 / SOIL_WEIGHT)
        known = where(z == z, 1.0, 0.0)
        u, v, z = known * u, known * v, where(z == z, z, 0.0)
        count, su, sv, sz = count + known, su + u, sv + v, sz + z
        uu, uv, vv, uz, vz = uu + u * u, uv + u * v, vv + v * v, uz + u * z, vz + v * z
    n, mean_u, mean_v = lane_sum(count), lane_sum(su), lane_sum(sv)
    if n < 6:
        return 0.0, 0.0
    a, b = lane_sum(uu) - mean_u * mean_u / n, lane_sum(uv) - mean_u * mean_v / n
    c = lane_sum(vv) - mean_v * mean_v / n
    p, q = lane_sum(uz) - mean_u * lane_sum(sz) / n, lane_sum(vz) - mean_v * lane_sum(sz) / n
    along, across = c * p - b * q, a * q - b * p
    return atan2(across, along), hypot(along, across) / (max(a * c - b * b, 1e-9) * length)


@kernel
def room_towards(ground: Ground, plot: Plot, row: float, col: float, azimuth: float, u: float) -> float:
    """``u``, or as much of it as stays on the terrain. So slides may end at the DEM's edge."""
    frame, known, unknown = Frame(row, col, azimuth, 0.0, 0.0, 0.0, 0.0, 1), 0.0, u
    for step in range(8):
        tried = 0.5 * (known + unknown) if step else u
        level = interpolate(ground.elevation, places_at(ground, frame, 0 * load(plot.number, 0) + 1.01 * tried, 0.0))
        if any_lane(level == level):
            known = tried
        else:
            unknown = tried
        if known == u:
            break
    return known


@kernel
def is_floor(ground: Ground, plot: Plot, layer: int) -> bool:
    """Whether slides may follow a layer's base: somewhere on the plot's axis, stronger ground lies under it."""
    grid, layers = plot.grid[0], len(ground.depth)
    for i in range(0, grid.points, LANES):
        point = ROW * (grid.rows // 2 + 1) + i
        base, own = load(plot.level[layer + 1], point), lanes(plot.material[layer, point // LANES])
        stress, is_there = (
            SOIL_WEIGHT * (load(plot.level[0], point) - base),
            load(plot.level[layer], point) - base > PRESENT,
        )
        weak = least_strength(own, stress) if ground.is_modelled else shear_strength(own.cohesion, own.tan_phi, stress)
        for below in range(layer + 1, layers):
            its = lanes(plot.material[below, point // LANES])
            strong = (
                most_strength(its, stress) if ground.is_modelled else shear_strength(its.cohesion, its.tan_phi, stress)
            )
            is_next = is_there & (base - load(plot.level[below + 1], point) > PRESENT)
            if any_lane(is_next & (1.05 * weak < strong)):
                return True
            is_there &= base - load(plot.level[below + 1], point) <= PRESENT
    return False


@inlined
def kind_of(rules: Rules, mass: Mass) -> int:
    """0 for a shallow slide and 1 for a deep one."""
    return int(mass.depth > rules.shallow_depth + SHALLOW_SLACK)


@inlined
def trial_of(best: Record) -> Trial:
    return Trial(best.azimuth, best.toe, best.head, best.width, best.bulge, best.floor)


@kernel
def keep(best: Record, trial: Trial, outcome: Outcome) -> bool:
    if not outcome.fs < best.fs:
        return False
    best.azimuth, best.toe, best.head, best.width, best.bulge, best.floor = trial
    best.fs, (best.u, best.z, best.radius, best.across, _, _) = outcome.fs, outcome.shape
    return True


@inlined
def _share_to(before: float, after: float, limit: float) -> float:
    """How far from one measure to another a limit lies; 0 if it is not between them."""
    return (limit - before) / (after - before) if before < limit < after else 0.0


@kernel
def try_depths(ground: Ground, plot: Plot, rules: Rules, first: Trial, bests: np.ndarray) -> None:
    """Try each of `BULGES` on a plot that is laid, and between two of them the bulge that just meets any limit."""
    flatter, before = 0.0, Mass(SOLVED, 0.0, 0.0, False, False, 0.0)
    for bulge in BULGES:
        after = before
        for step in range(6):
            share = 1.0
            if step > 0:
                least, most = 1 + INSIDE_LIMIT, 1 - INSIDE_LIMIT
                depths = (rules.min_depth * least, rules.shallow_depth * most, rules.max_depth * most)
                volumes = (rules.min_volume * least, rules.max_volume * most)
                if step <= 3:
                    share = _share_to(before.depth, after.depth, depths[step - 1])
                else:
                    share = _share_to(before.volume, after.volume, volumes[step - 4])
            tried = flatter + share * (bulge - flatter)
            if share == 0 or tried < 0.01:
                continue
            trial = Trial(first.azimuth, first.toe, first.head, first.width, tried, first.floor)
            outcome = attempt(ground, plot, rules, trial, inf)
            keep(bests[kind_of(rules, outcome.mass)], trial, outcome)
            if step == 0 and outcome.mass.status == SOLVED:
                after = outcome.mass
        if after.depth > rules.max_depth or after.volume > rules.max_volume:
            break
        flatter, before = bulge, after
