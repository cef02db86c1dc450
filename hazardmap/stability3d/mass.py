"""Which points of a plot lie in a slide. One ellipsoid may cut several masses from the ground, and each is a slide."""

from math import inf, sqrt

from hazardmap.stability.arrays import MISSES_GROUND, SOLVED, Record
from hazardmap.stability.compiled import formula, inlined, kernel
from hazardmap.stability.lanes import (
    LANES,
    Number,
    any_lane,
    lane_bits,
    lane_max,
    lane_sum,
    lane_truths,
    load,
    store,
    where,
)
from hazardmap.stability3d.arrays import OFF_PLOT, OFF_TERRAIN, PRESENT, ROW, Mass, Plot, Shape

TOUCHING = 1e-5  # a clearance that counts as none, so that a toe on a point parts the slide from the ground beyond
THIN_NECK = 0.04  # of the greatest clearance. A grid rounds a toe, and so leaves a neck over a circle through it
LEAST_KEPT = 0.7  # of a mass that ends at the terrain's edge


@formula
def clearance(shape: Shape, u: Number, v: Number, level: Number) -> Number:
    """1 − (x/a)² − (v/b)² − (z/c)², from the centre. It is positive above the ellipsoid's lower half."""
    x, y = (u - shape.u) * (1 / shape.along), v * (1 / shape.across)
    z = (shape.z - level) * (1 / shape.vertical)
    return 1 - x * x - y * y - where(z > 0, z * z, 0.0)


@inlined
def depth_of_surface(shape: Shape, u: Number, v: Number) -> Number:
    """Below the centre. It is never quite 0, where the surface would be vertical."""
    return shape.vertical * sqrt(max(clearance(shape, u, v, shape.z + 0 * u), 1e-4))


@inlined
def widened(bits: int) -> int:
    return bits | bits << 1 | bits >> 1


@inlined
def _steps_to(thin: float, near: Number, far: Number) -> Number:
    """How many steps past the ``near`` point the clearance would be ``thin``, if it fell on straight."""
    return where(far > near, (near - thin) / max(far - near, 1e-20), inf)


@kernel
def _part_at_necks(plot: Plot, thin: float) -> None:
    """Leave out a point at each neck, as where a circle passes through a toe. It may fall between two points."""
    grid = plot.grid[0]
    for j in range(grid.rows):
        inside = grid.inside[j]
        inner = inside & inside << 1 & inside >> 1 & (1 << grid.points - 2) - 4
        for i in range(0, grid.points if inner else 0, LANES):
            point = ROW * (j + 1) + i
            before, here = load(plot.clearance, point - 1), load(plot.clearance, point)
            after = load(plot.clearance, point + 1)
            is_least = lane_truths(inner >> i) & (here < before) & (here <= after)
            if any_lane(is_least):
                behind = _steps_to(thin, before, load(plot.clearance, point - 2)) + _steps_to(thin, here, after)
                ahead = _steps_to(thin, here, before) + _steps_to(thin, after, load(plot.clearance, point + 2))
                grid.inside[j] &= ~(lane_bits(is_least & ((here < thin) | (min(behind, ahead) < 1))) << i)


@kernel
def mark_inside(plot: Plot, shape: Shape, has_floor: bool) -> None:
    """Note the points whose ground is above the surface."""
    grid, most = plot.grid[0], 0.0
    for j in range(grid.rows):
        inside = 0
        for i in range(0, grid.points, LANES):
            point = ROW * (j + 1) + i
            level = load(plot.sampled[0], point)
            clear = clearance(shape, grid.u0 + grid.du * load(plot.number, i), grid.v0 + grid.dv * j, level)
            if has_floor:  # where the floor crops out, there is nothing left to slide on it
                clear = where(level - load(plot.sampled[shape.floor + 1], point) <= PRESENT, -inf, clear)
            store(plot.clearance, point, clear)
            inside |= lane_bits(clear > TOUCHING) << i
            most = max(most, where(lane_truths(grid.known[j] >> i), clear, 0.0))
        grid.inside[j] = inside & grid.known[j]
    _part_at_necks(plot, THIN_NECK * lane_max(most))


@kernel
def flood(grid: Record, i: int, j: int) -> None:
    """Make ``grid.mass`` the points inside that are joined to point i of row j."""
    for row in range(grid.rows):
        grid.mass[row] = 0
    grid.mass[j], is_growing = grid.inside[j] & 1 << i, True
    while is_growing:
        is_growing = False
        for k in range(2 * grid.rows):
            row = k if k < grid.rows else 2 * grid.rows - 1 - k
            inside = grid.inside[row]
            bits = grid.mass[row] | (grid.mass[max(row - 1, 0)] | grid.mass[min(row + 1, grid.rows - 1)]) & inside
            if bits and not inside & inside + (inside & -inside):  # the row has one run of points
                bits = inside
            while widened(bits) & inside != bits:
                bits = widened(bits) & inside
            is_growing |= bits != grid.mass[row] and k >= grid.rows
            grid.mass[row] = bits


@inlined
def _goes_on(plot: Plot, i: int, j: int, di: int, dj: int) -> bool:
    """Whether the mass, from the point before point i of row j, would reach that point if the ground went on."""
    grid, before = plot.grid[0], ROW * (j - dj + 1) + i - di
    if not (0 <= i - di < grid.points and 0 <= j - dj < grid.rows and grid.mass[j - dj] >> i - di & 1):
        return False
    return not 2 * plot.clearance[before] - plot.clearance[before - ROW * dj - di] <= 0


@kernel
def _leaves_terrain(plot: Plot, j: int, dj: int) -> bool:
    """Whether the mass runs into unknown ground in a row, along it or from the row ``dj`` before."""
    grid = plot.grid[0]
    beside = (widened(grid.mass[j]) | grid.mass[j - dj]) & ~grid.known[j]
    for i in range(grid.points if beside else 0):
        if not beside >> i & 1:
            continue
        if _goes_on(plot, i, j, 1, 0) or _goes_on(plot, i, j, -1, 0) or (dj != 0 and _goes_on(plot, i, j, 0, dj)):
            return True
    return False


@kernel
def _end_at_edges(plot: Plot, seed: int) -> bool:
    """End the mass at the first row on each side that leaves the terrain, so that every row is a whole section."""
    grid, at_edge = plot.grid[0], False
    for step in (-1, 1):
        is_cut, row = False, seed + step
        while 0 <= row < grid.rows:
            is_cut = is_cut or _leaves_terrain(plot, row, step)
            if is_cut:
                grid.mass[row], grid.inside[row] = 0, -1
            row += step
        at_edge |= is_cut
    return at_edge


@kernel
def _count(grid: Record) -> float:
    count = 0.0
    for j in range(grid.rows):
        for i in range(0, grid.points, LANES):
            count += where(lane_truths(grid.mass[j] >> i), 1.0, 0.0)
    return lane_sum(count)


@kernel
def _measure(plot: Plot, shape: Shape, at_edge: bool) -> Mass:
    grid = plot.grid[0]
    volume = depth = 0.0
    overhang, is_cut_off = 0.0, False
    for j in range(1, grid.rows - 1):
        for i in range(0, grid.points if grid.mass[j] else 0, LANES):
            point, is_in = ROW * (j + 1) + i, lane_truths(grid.mass[j] >> i)
            base = shape.z - depth_of_surface(shape, grid.u0 + grid.du * load(plot.number, i), grid.v0 + grid.dv * j)
            level, floor = load(plot.level[0], point), load(plot.level[shape.floor + 1], point)
            height = where(is_in, level - max(base, floor), 0.0)
            volume, depth = volume + height, max(depth, height)
            overhang = max(overhang, where(is_in, level - shape.z, 0.0))
            is_cut_off |= any_lane(is_in & (floor > base))
    total = lane_sum(volume) * grid.du * grid.dv
    return Mass(SOLVED, total, lane_max(depth), is_cut_off, at_edge, lane_max(overhang))


@inlined
def _seed(plot: Plot, j: int) -> int:
    """The point of a row that is deepest inside the ellipsoid, among those of the middle half."""
    grid, seed, most = plot.grid[0], 0, 0.0
    for i in range(grid.points // 4, grid.points - grid.points // 4):
        if grid.inside[j] >> i & 1 and plot.clearance[ROW * (j + 1) + i] > most:
            seed, most = i, plot.clearance[ROW * (j + 1) + i]
    return seed if most > 0 else -1


@kernel
def find_mass(plot: Plot, shape: Shape, i: int, j: int) -> Mass:
    """The mass that holds point i of row j; with i = −1, that at the middle of the plot."""
    grid = plot.grid[0]
    mark_inside(plot, shape, True)
    if i < 0:
        j = grid.rows // 2
        i = _seed(plot, j)
    if i < 0 or not grid.inside[j] >> i & 1:
        return Mass(MISSES_GROUND, 0.0, 0.0, False, False, 0.0)
    flood(grid, i, j)
    at_edge, known = False, -1
    for row in range(grid.rows):
        known &= grid.known[row]
    if known != (1 << grid.points) - 1:
        whole, is_off = _count(grid), _leaves_terrain(plot, j, 0)
        at_edge = _end_at_edges(plot, j)
        if is_off or _count(grid) < LEAST_KEPT * whole:  # it is the toe or the head that leaves, and not a flank
            return Mass(OFF_TERRAIN, 0.0, 0.0, False, True, 0.0)
    on_rim = grid.mass[0] | grid.mass[grid.rows - 1]
    for row in range(grid.rows):
        on_rim |= grid.mass[row] & (1 | 1 << grid.points - 1)
    if on_rim:
        return Mass(OFF_PLOT, 0.0, 0.0, False, at_edge, 0.0)
    return _measure(plot, shape, at_edge)


@inlined
def with_rim(grid: Record, j: int) -> int:
    """The points of a row that are in the mass or beside it, and so may have a part of their column in it."""
    near = widened(grid.mass[max(j - 1, 0)] | grid.mass[j] | grid.mass[min(j + 1, grid.rows - 1)])
    return near & (grid.mass[j] | ~grid.inside[j])


@kernel
def is_at_edge(plot: Plot) -> bool:
    """Whether unknown ground lies within two points of the mass."""
    grid = plot.grid[0]
    for j in range(1, grid.rows - 1):
        unknown = ~(grid.known[j - 1] & grid.known[j] & grid.known[j + 1]) & (1 << grid.points) - 1
        if widened(widened(grid.mass[j])) & unknown or (
            grid.mass[j] and -1 in (grid.inside[j - 1], grid.inside[j + 1])
        ):
            return True
    return False
