"""Fitting a plot round the mass that a given ellipsoid cuts from the ground, and solving it."""

from math import atan2, cos, inf, isnan, nan, sin

from numpy.typing import NDArray

from hazardmap.stability.arrays import SOLVED, Record
from hazardmap.stability.compiled import inlined, kernel, record_type
from hazardmap.stability.lanes import LANES, any_lane, lane_bits, lane_max, lane_sum, lane_truths, load, where
from hazardmap.stability3d.arrays import (
    MOST_DETAIL,
    OFF_PLOT,
    OFF_TERRAIN,
    ROW,
    Frame,
    Ground,
    Plot,
    Shaking,
    Shape,
)
from hazardmap.stability3d.columns import cut_columns
from hazardmap.stability3d.mass import find_mass, flood, mark_inside
from hazardmap.stability3d.methods import solve
from hazardmap.stability3d.plot import lay_plot

# An ellipsoid, whose centre is at a row and a column. The azimuth and the extent are NaN until they are found.
GIVEN = record_type(
    [
        *((name, "f8") for name in ("row", "col", "z", "along", "across", "vertical", "azimuth")),
        *((name, "f8") for name in ("u0", "u1", "v0", "v1", "fs", "depth", "overhang")),
        *((name, "i8") for name in ("floor", "status", "at_edge")),
    ]
)
MOST_FITS = 12
WELL_FILLED = 0.45  # of each side of a plot, by the mass


@kernel
def _deepest_point(plot: Plot, shape: Shape) -> tuple[int, int]:
    """The point that is best inside. High ground counts for more, so a slope is preferred to the plain beyond it."""
    grid, most, best_i, best_j = plot.grid[0], -inf, -1, -1
    for j in range(grid.rows):
        for i in range(0, grid.points, LANES):
            clear, level = load(plot.clearance, ROW * (j + 1) + i), load(plot.sampled[0], ROW * (j + 1) + i)
            merit = where(clear > 0, clear * (min(level, shape.z) - shape.z + shape.vertical), clear)
            merit = where(lane_truths(grid.known[j] >> i), merit, -inf)
            if any_lane(merit > most):
                most, best_i, best_j = lane_max(merit), i, j
                while not lane_bits(merit >= most) >> best_i - i & 1:
                    best_i += 1
    return best_i, best_j


@inlined
def _round_mass(plot: Plot, frame: Frame, i: int, j: int) -> tuple[Frame, bool]:
    """A frame round the mass, or round point i of row j if there is none; and whether the plot's own fits it well."""
    grid, bits, low, high = plot.grid[0], 1 << i, j, j
    for row in range(grid.rows):
        if grid.mass[row]:
            bits, low, high = bits | grid.mass[row], min(low, row), max(high, row)
    first, last = 0, grid.points - 1
    while not bits >> first & 1:
        first += 1
    while not bits >> last & 1:
        last -= 1
    near, far = 1.4 + 0.03 * grid.rows, 0.5 * grid.rows  # points of margin, and how far to grow at an open side
    u0, u1 = first - (near if first else far), last + (near if last < grid.points - 1 else far)
    v0, v1 = low - (near if low else far), high + (near if high < grid.rows - 1 else far)
    is_closed = first > 0 and low > 0 and last < grid.points - 1 and high < grid.rows - 1
    fits = is_closed and min((last - first + 1) / grid.points, (high - low + 1) / grid.rows) > WELL_FILLED
    u0, u1, v0, v1 = grid.u0 + u0 * grid.du, grid.u0 + u1 * grid.du, grid.v0 + v0 * grid.dv, grid.v0 + v1 * grid.dv
    return Frame(frame.row, frame.col, frame.azimuth, u0, u1, v0, v1, frame.detail), fits


@kernel
def _fall(plot: Plot) -> float:
    """The turn that would point the plot down the summed gradient of the mass's ground."""
    grid, z, along, across = plot.grid[0], plot.sampled[0], 0.0, 0.0
    for j in range(1, grid.rows - 1):
        for i in range(0, grid.points, LANES):
            point = ROW * (j + 1) + i
            rise, tilt = load(z, point + 1) - load(z, point - 1), load(z, point + ROW) - load(z, point - ROW)
            counts = lane_truths(grid.mass[j] >> i) & (rise + tilt == rise + tilt)
            along, across = along + where(counts, rise, 0.0), across + where(counts, tilt, 0.0)
    return atan2(lane_sum(across) / grid.dv, lane_sum(along) / grid.du)


@kernel
def _fit(ground: Ground, plot: Plot, start: Frame, shape: Shape) -> Frame:
    """Zoom in on the mass. The plot is left with it."""
    frame = start
    for _ in range(MOST_FITS):
        lay_plot(ground, plot, frame, False)
        mark_inside(plot, shape, False)
        i, j = _deepest_point(plot, shape)
        if i < 0:
            break
        flood(plot.grid[0], i, j)
        frame, fits = _round_mass(plot, frame, i, j)
        if fits:
            break
    return frame


@inlined
def _turned(frame: Frame, turn: float) -> Frame:
    """A frame about the same middle, with its azimuth turned."""
    u, v, half = 0.5 * (frame.u0 + frame.u1), 0.5 * (frame.v0 + frame.v1), 0.5 * (frame.u1 - frame.u0)
    u, v, half = u * cos(turn) + v * sin(turn), v * cos(turn) - u * sin(turn), max(half, 0.5 * (frame.v1 - frame.v0))
    return Frame(frame.row, frame.col, frame.azimuth + turn, u - half, u + half, v - half, v + half, frame.detail)


@kernel
def _place(ground: Ground, plot: Plot, given: Record, shape: Shape, detail: int) -> Frame:
    """The plot of an ellipsoid that has no extent. Without an azimuth, it moves down the ground's gradient."""
    azimuth, a, b = 0.0 if isnan(given.azimuth) else given.azimuth, 1.1 * shape.along, 1.1 * shape.across
    if isnan(given.azimuth) and a != b:  # start from a round one, since this may miss the ground if turned wrongly
        in_the_round = Shape(shape.u, shape.z, shape.along, shape.along, shape.vertical, shape.floor)
        _fit(ground, plot, Frame(given.row, given.col, azimuth, -a, a, -a, a, detail), in_the_round)
        azimuth = _fall(plot)
    frame = _fit(ground, plot, Frame(given.row, given.col, azimuth, -a, a, -b, b, detail), shape)
    for _ in range((1 if a == b else 4) if isnan(given.azimuth) else 0):
        frame = _fit(ground, plot, _turned(frame, _fall(plot)), shape)
    return frame


@kernel
def solve_given(ground: Ground, plot: Plot, surfaces: NDArray, method: int, shaking: Shaking, detail: int) -> None:
    """Fill in each record of `GIVEN`. The plot is left with the last one's columns."""
    for given in surfaces:
        plot.grid[0].datum = given.z
        shape, has_extent = Shape(0.0, 0.0, given.along, given.across, given.vertical, given.floor), not isnan(given.u0)
        frame = Frame(given.row, given.col, given.azimuth, given.u0, given.u1, given.v0, given.v1, detail)
        if not has_extent:
            frame = _place(ground, plot, given, shape, MOST_DETAIL if detail == MOST_DETAIL else 1)
        for _ in range(MOST_FITS):
            frame = Frame(frame.row, frame.col, frame.azimuth, frame.u0, frame.u1, frame.v0, frame.v1, detail)
            lay_plot(ground, plot, frame, True)
            mass = find_mass(plot, shape, -1, -1)
            if has_extent or (mass.status == SOLVED and detail < MOST_DETAIL):
                break
            i, j = _deepest_point(plot, shape)
            mass = find_mass(plot, shape, i, j)
            if mass.status != OFF_PLOT:
                break
            frame = _round_mass(plot, frame, i, j)[0]
        given.azimuth, given.u0, given.u1, given.v0, given.v1 = frame.azimuth, frame.u0, frame.u1, frame.v0, frame.v1
        given.depth, given.overhang, given.at_edge = mass.depth, mass.overhang, mass.at_edge
        given.fs, given.status = nan, OFF_TERRAIN if mass.at_edge and not has_extent else mass.status
        if given.status == SOLVED:
            cut_columns(ground, plot, shape, shaking.water_weight)
            given.fs, given.status = solve(ground, plot, method, shaking.kh, shaking.kv)
