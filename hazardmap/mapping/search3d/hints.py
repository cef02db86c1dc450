"""Signs, on a place's first plot, that its weakest slide is narrow or does not run down the slope."""

from math import atan2, hypot, inf

from hazardmap.mapping.search3d.seeds import SOIL_WEIGHT
from hazardmap.stability.arrays import WATER_WEIGHT
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, lane_sum, lane_truths, lanes, load, where
from hazardmap.stability.strength import least_strength, shear_strength
from hazardmap.stability3d.arrays import PRESENT, ROW, Ground, Plot

FLANK = 4  # rows from the axis, which is a quarter of the slide's length
WEAKER = 0.8  # of a strip's strength, against both flanks
LEAST_POINTS = 6  # of the axis
LEAST_DIP = 0.05  # a gradient
LEAST_TURN, MOST_TURN = 0.4, 2.0  # radians between a floor's dip and the slope; beyond the most, it dips inwards


@inlined
def _strength_ratio(ground: Ground, plot: Plot, point: int, deepest: float) -> Number:
    """The least strength of any layer, over the weight on it, at its base or at the ``deepest``."""
    level, layers = load(plot.level[0], point), len(ground.depth)
    least = 0 * level + inf
    for layer in range(layers):
        own = lanes(plot.material[layer, point // LANES])
        depth = min(max(level - load(plot.level[layer + 1], point), PRESENT), deepest)
        uplift = SOIL_WEIGHT * depth * max(own.ru, load(plot.loads[0], point))
        if ground.water_depth.size:
            uplift = max(uplift, WATER_WEIGHT * (depth + min(load(plot.level[layers + 1], point) - level, 0.0)))
        stress = max(SOIL_WEIGHT * depth - uplift, 0.0)
        strength = (
            least_strength(own, stress) if ground.is_modelled else shear_strength(own.cohesion, own.tan_phi, stress)
        )
        is_there = depth - (level - load(plot.level[layer], point)) > PRESENT
        least = min(least, where(is_there, strength / (SOIL_WEIGHT * depth), inf))
    return least


@kernel
def is_weak_strip(ground: Ground, plot: Plot, deepest: float) -> bool:
    """Whether the ground along the axis is weaker, wetter or in deeper soil than that on both sides of it."""
    grid, count = plot.grid[0], 0.0
    j = grid.rows // 2
    for i in range(0, grid.points, LANES):
        point, flanks = ROW * (j + 1) + i, 0 * load(plot.number, i) + inf
        for side in (-FLANK, FLANK):
            flanks = min(flanks, _strength_ratio(ground, plot, point + ROW * side, deepest))
        is_known = lane_truths((grid.known[j - FLANK] & grid.known[j] & grid.known[j + FLANK]) >> i)
        count += where(is_known & (_strength_ratio(ground, plot, point, deepest) < WEAKER * flanks), 1.0, 0.0)
    return lane_sum(count) >= LEAST_POINTS


@kernel
def turn_to_dip(plot: Plot, layer: int, deepest: float) -> float:
    """The turn that would point the plot down the dip of a layer's base; 0 if that is slight, or adds nothing."""
    grid, count, along, across = plot.grid[0], 0.0, 0.0, 0.0
    for j in range(1, grid.rows - 1, 2):
        for i in range(0, grid.points, LANES):
            point = ROW * (j + 1) + i
            base = load(plot.level[layer + 1], point)
            counts = lane_truths((grid.known[j] & (1 << grid.points - 1) - 2) >> i)
            counts &= (load(plot.level[layer], point) - base > PRESENT) & (load(plot.level[0], point) - base < deepest)
            count, along = (
                count + where(counts, 1.0, 0.0),
                along + where(counts, load(plot.rise[layer + 1], point), 0.0),
            )
            across += where(counts, load(plot.tilt[layer + 1], point), 0.0)
    rise, tilt = lane_sum(along) / grid.du, lane_sum(across) / grid.dv
    turn = atan2(tilt, rise)
    return turn if hypot(rise, tilt) > LEAST_DIP * lane_sum(count) and LEAST_TURN < abs(turn) < MOST_TURN else 0.0
