"""One trial slide: an ellipsoid through a toe and a head on the ground, as wide as its plot allows."""

from math import atan2, hypot, inf, isnan, pi, sin, sqrt, tan
from typing import NamedTuple

from hazardmap.results.codes import SHALLOW_SLACK
from hazardmap.stability.arrays import SOLVED, WATER_WEIGHT
from hazardmap.stability.compiled import formula, inlined, kernel
from hazardmap.stability.lanes import LANES, lane_max, lane_truths, load, where
from hazardmap.stability3d.arrays import ACROSS, ALONG, OFF_PLOT, ROW, Frame, Ground, Mass, Plot, Shape
from hazardmap.stability3d.columns import cut_columns
from hazardmap.stability3d.mass import clearance, find_mass
from hazardmap.stability3d.methods import solve

MARGIN = 2  # points of a coarse plot beyond the toe, and beyond the head
CLOSED_AT = 0.93  # of the plot's half-width
OVERHANG = 0.02  # of the radius: how far the ground may rise above the centre


class Rules(NamedTuple):
    """What a slide must keep to at one place, and how it is solved."""

    method: int
    min_depth: float
    max_depth: float
    shallow_depth: float
    max_length: float
    min_volume: float
    max_volume: float
    kh: float
    kv: float


class Trial(NamedTuple):
    """From its place, ``toe`` and ``head`` are metres uphill. ``bulge`` runs from 0 (flat) to 1 (a vertical head)."""

    azimuth: float
    toe: float
    head: float
    width: float
    bulge: float
    floor: int


class Outcome(NamedTuple):
    fs: float  # infinite if it breaks the rules or has none
    mass: Mass
    shape: Shape
    water_weight: float


@formula
def frame_of(row: float, col: float, trial: Trial, detail: int) -> Frame:
    margin, half = MARGIN * (trial.head - trial.toe) / (ALONG - 2 * MARGIN), 0.5 * trial.width / CLOSED_AT
    return Frame(row, col, trial.azimuth, trial.toe - margin, trial.head + margin, -half, half, detail)


@inlined
def _ends(plot: Plot, line: int) -> tuple[float, float]:
    """The level of a line at the toe and at the head."""
    grid = plot.grid[0]
    axis, margin = ROW * (grid.rows // 2 + 1), MARGIN * (grid.rows // ACROSS)
    return float(plot.sampled[line, axis + margin]), float(plot.sampled[line, axis + grid.points - 1 - margin])


@inlined
def rise_of(plot: Plot) -> float:
    toe, head = _ends(plot, 0)
    return abs(head - toe)


@kernel
def _fitted(plot: Plot, trial: Trial, widest: float) -> Shape:
    """The widest ellipsoid that leaves the ground within the plot. It is narrow in a hollow, and wide on a spur."""
    grid, (toe, head), run = plot.grid[0], _ends(plot, 0), trial.head - trial.toe
    angle = trial.bulge * (0.5 * pi - atan2(abs(head - toe), run))
    radius, out = 0.5 * hypot(run, head - toe) / sin(angle), 0.5 / tan(angle)
    u, z = 0.5 * (trial.toe + trial.head) - out * (head - toe), 0.5 * (toe + head) + out * run
    cylinder, at_flanks, on_axis = Shape(u, z, radius, inf, radius, trial.floor), 0.0, 0.0
    for i in range(0, grid.points, LANES):
        along = grid.u0 + grid.du * load(plot.number, i)
        counts = (along > trial.toe - 0.5 * grid.du) & (along < trial.head + 0.5 * grid.du)
        for j in (0, grid.rows - 1, grid.rows // 2):
            level = load(plot.sampled[0], ROW * (j + 1) + i)
            clear = where(counts & (level == level), clearance(cylinder, along, 0.0, level), 0.0)
            if j == grid.rows // 2:
                on_axis = max(on_axis, clear)
            else:
                at_flanks = max(at_flanks, clear)
    deepest = max(lane_max(at_flanks), 0.2 * lane_max(on_axis), 1e-9)
    return Shape(u, z, radius, min(0.5 * trial.width / sqrt(deepest), widest), radius, trial.floor)


@inlined
def _water_weight(ground: Ground, plot: Plot, rules: Rules, trial: Trial, mass: Mass, usual: float) -> float:
    """A sheet of thin soil has seepage parallel to the slope, as in a section; but not under a pond."""
    grid, water = plot.grid[0], len(ground.depth) + 1
    if not (ground.water_depth.size and mass.is_cut_off and mass.depth <= rules.shallow_depth + SHALLOW_SLACK):
        return usual
    pond = 0.0
    for j in range(grid.rows):
        for i in range(0, grid.points, LANES):
            above = load(plot.level[water], ROW * (j + 1) + i) - load(plot.level[0], ROW * (j + 1) + i)
            pond = max(pond, where(lane_truths(grid.mass[j] >> i), above, 0.0))
    (toe, head), (low, high) = _ends(plot, 0), _ends(plot, water)
    slope = min(abs(head - toe), abs(high - low)) / (trial.head - trial.toe)
    return usual if lane_max(pond) > 0.01 else usual / (1 + slope * slope)


@inlined
def keeps_to(rules: Rules, mass: Mass) -> bool:
    """Soil that is thinner than ``min_depth`` may still slide on its base."""
    is_deep_enough = mass.depth >= rules.min_depth or mass.is_cut_off
    return is_deep_enough and mass.depth <= rules.max_depth and rules.min_volume <= mass.volume <= rules.max_volume


@kernel
def attempt(ground: Ground, plot: Plot, rules: Rules, trial: Trial, widest: float) -> Outcome:
    """Solve a trial whose plot is laid. ``widest`` limits its semi-axis across."""
    usual, shape = WATER_WEIGHT, _fitted(plot, trial, widest)
    mass = Mass(OFF_PLOT, 0.0, 0.0, False, False, 0.0)
    for _ in range(0 if isnan(shape.z) else 3):
        mass = find_mass(plot, shape, -1, -1)
        if mass.status != OFF_PLOT:
            break
        shape = Shape(shape.u, shape.z, shape.along, 0.7 * shape.across, shape.vertical, shape.floor)
    is_repeated = trial.floor < len(ground.depth) - 1 and not mass.is_cut_off
    if mass.status != SOLVED or is_repeated or mass.overhang > OVERHANG * shape.along or not keeps_to(rules, mass):
        return Outcome(inf, mass, shape, usual)
    water_weight, least = _water_weight(ground, plot, rules, trial, mass, usual), inf
    cut_columns(ground, plot, shape, water_weight)
    plot.grid[0].solved += 1
    for way in range(1 + (rules.kv != 0)):
        kv = rules.kv * (1 - 2 * way)
        fs, status = solve(ground, plot, rules.method, rules.kh, kv)
        if status == SOLVED and fs < least:
            least, plot.grid[0].kv = fs, kv
    return Outcome(least, mass, shape, water_weight)
