"""The search at each place of one row of a level's lattice."""

from math import degrees, floor, hypot, inf, isnan
from typing import Any, NamedTuple

from numpy.typing import NDArray

from hazardmap.mapping.search3d.canvas import Canvas, is_near, paint
from hazardmap.mapping.search3d.hints import is_weak_strip, turn_to_dip
from hazardmap.mapping.search3d.limits import Level
from hazardmap.mapping.search3d.seeds import fall_at, is_floor, keep, kind_of, room_towards, trial_of, try_depths
from hazardmap.mapping.search3d.trials import Rules, Trial, attempt, frame_of, rise_of
from hazardmap.mapping.sweep.terrain import local
from hazardmap.results import FS_CAP, Flag, Mechanism
from hazardmap.stability.arrays import SOLVED, Record
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability3d.arrays import MOST_DETAIL, Ground, Mass, Plot, Shape, Singles
from hazardmap.stability3d.mass import is_at_edge
from hazardmap.stability3d.methods import totals
from hazardmap.stability3d.plot import lay_plot

USUAL, WIDE, NARROW, OBLIQUE = range(4)  # the first trials; the last two are oblique
WIDTHS = (0.8, 2.2, 0.28, 1.2, 0.4)  # of each, in lengths
STRIP_DEPTH = 0.1  # of a narrow slide, in lengths
TOWARDS_DIP = 0.6  # how far an oblique one is turned, from the slope's direction to its floor's
FINER_PLOTS = ((2, 0.97), (MOST_DETAIL, 0.993))  # each one's detail, and about the most by which it lowers an FS
OFFERS = 70  # the most slides that one place paints
LEVEL_GROUND = 0.01  # a gradient that drives nothing without an earthquake
WORTH_REFINING = 3.6  # FS
WIDER_GAIN, REFINED_GAIN = 0.7, 0.85  # about the most by which the FS falls
OTHER_KIND = 1.3  # a shallow slide is not refined if the deep one beside it is this much weaker, nor the reverse
LONG = 16  # cells. Longer slides are refined even where a still longer one is weaker, for the sake of their rims
LEAST_ROOM = 0.75  # of a level's length, for a slide that ends at the terrain's edge
NEAR_LIMIT = 0.85
TURN, WIDENING, BULGING, SHIFT = 0.26, 1.4, 0.13, 0.45  # first steps: radians, a ratio, a bulge, spacings

ROTATIONAL, COMPOSITE = int(Mechanism.ROTATIONAL), int(Mechanism.COMPOSITE)
MAX_DEPTH, MAX_LENGTH, EDGE = int(Flag.MAX_DEPTH), int(Flag.MAX_LENGTH), int(Flag.EDGE)


class Lattice(NamedTuple):
    """Some places of a level, and for each the least FS of a shallow and of a deep slide there or at a longer level."""

    level: Level
    first_row: int
    first_col: int
    least: Singles  # [rows, cols, 2]


class Setting(NamedTuple):
    rules: Rules
    rounds: int
    middle_row: float  # of the whole grid, from which places are counted
    middle_col: float
    kh: Singles  # each is empty if the scenario has no such raster
    kv: Singles
    bed_depth: Singles
    ring: Singles
    bests: NDArray[Any]  # working space, [3, kinds] of `BEST`: of one width, of all, and the latest


@kernel
def _offer(
    canvas: Canvas, ground: Ground, plot: Plot, rules: Rules, row: float, col: float, best: Record, kind: int
) -> None:
    """Solve a trial on ever finer plots for as long as it might lower any cell, and then paint it."""
    trial, fs, score, water_weight = trial_of(best), best.fs, 0.0, 0.0
    frame, mass = frame_of(row, col, trial, 1), Mass(SOLVED, 0.0, 0.0, False, False, 0.0)
    shape = Shape(best.u, best.z, best.radius, best.across, best.radius, best.floor)
    for detail, margin in FINER_PLOTS:
        score = max(score, margin * fs)
        if not (fs < inf and paint(canvas, ground, plot, frame, shape, kind, -1, score, fs)):
            return
        lay_plot(ground, plot, frame_of(row, col, trial, detail), True)
        fs, mass, shape, water_weight = attempt(ground, plot, rules, trial, shape.across)
    if not (fs < inf and paint(canvas, ground, plot, frame, shape, kind, kind_of(rules, mass), score, min(fs, FS_CAP))):
        return
    slide, length = canvas.slides[canvas.used[0]], trial.head - trial.toe
    canvas.used[0] += 1
    slide.volume, _, _, slide.cohesive = totals(plot)
    slide.depth, slide.length, slide.rise = mass.depth, length, rise_of(plot)
    slide.azimuth, slide.mechanism = degrees(trial.azimuth) % 360, COMPOSITE if mass.is_cut_off else ROTATIONAL
    is_large = length > NEAR_LIMIT * rules.max_length or mass.volume > NEAR_LIMIT * rules.max_volume
    slide.flags = (
        MAX_LENGTH * is_large + MAX_DEPTH * (mass.depth > NEAR_LIMIT * rules.max_depth) + EDGE * is_at_edge(plot)
    )
    slide.row, slide.col, slide.kh, slide.kv, slide.water_weight = row, col, rules.kh, plot.grid[0].kv, water_weight
    slide.bearing, slide.toe, slide.head, slide.width, slide.bulge, slide.floor = trial
    slide.u, slide.z, slide.radius, slide.across = shape.u, shape.z + plot.grid[0].datum, shape.along, shape.across


@inlined
def _fits(trial: Trial, rules: Rules, level: Level) -> bool:
    frame = frame_of(0.0, 0.0, trial, 1)
    is_within = hypot(max(-frame.u0, frame.u1), frame.v1) <= level.radius
    return is_within and max(trial.head - trial.toe, trial.width) <= rules.max_length and 0.01 <= trial.bulge <= 1


@inlined
def _moved(trial: Trial, move: int, step: float, spacing: float) -> Trial:
    """One of five moves, so many first steps long."""
    return Trial(
        trial.azimuth + (move == 1) * step * TURN,
        trial.toe + (move == 0) * step * SHIFT * spacing,
        trial.head + (move == 4) * step * SHIFT * spacing,
        trial.width * WIDENING ** ((move == 3) * step),
        trial.bulge + (move == 2) * step * min(BULGING, 0.5 * trial.bulge),
        trial.floor,
    )


@kernel
def _refine(
    canvas: Canvas,
    ground: Ground,
    plot: Plot,
    rules: Rules,
    level: Level,
    setting: Setting,
    row: float,
    col: float,
    best: Record,
    kind: int,
) -> None:
    """Move the best trial in halving steps. Those that are no better are painted too: they include other cells."""
    for turn in range(setting.rounds):
        for move in range(5):
            start = trial_of(best)
            for sign in (1, -1):
                trial = _moved(start, move, sign * 0.5**turn, level.spacing)
                if not _fits(trial, rules, level):
                    continue
                lay_plot(ground, plot, frame_of(row, col, trial, 1), True)
                outcome, latest = attempt(ground, plot, rules, trial, inf), setting.bests[2, 0]
                latest.fs = inf
                keep(latest, trial, outcome)
                _offer(canvas, ground, plot, rules, row, col, latest, kind_of(rules, outcome.mass))
                if kind_of(rules, outcome.mass) == kind and keep(best, trial, outcome):
                    break


@kernel
def _seed(
    canvas: Canvas,
    ground: Ground,
    plot: Plot,
    rules: Rules,
    level: Level,
    setting: Setting,
    row: float,
    col: float,
    fall: float,
    least: Singles,
) -> None:
    """Paint the first trials, and keep the best of each kind. The first plot shows which others are worth trying."""
    own, overall, layers = setting.bests[0], setting.bests[1], len(ground.depth)
    overall[0].fs = overall[1].fs = inf
    is_strip, turn, dipping = False, 0.0, -1
    for start, ratio in enumerate(WIDTHS):
        is_far_safer = WIDER_GAIN * overall[0].fs > least[0] and WIDER_GAIN * overall[1].fs > least[1]
        if start == WIDE and is_far_safer and min(overall[0].fs, overall[1].fs) < inf:
            continue
        if (start == NARROW and not is_strip) or (start >= OBLIQUE and dipping < 0):
            continue
        azimuth = fall + (start >= OBLIQUE) * TOWARDS_DIP * turn
        toe = room_towards(ground, plot, row, col, azimuth, -0.5 * level.length)
        head = room_towards(ground, plot, row, col, azimuth, 0.5 * level.length)
        if head - toe < LEAST_ROOM * level.length:
            return
        own[0].fs = own[1].fs = inf
        width = min(ratio * (head - toe), rules.max_length)
        lay_plot(ground, plot, frame_of(row, col, Trial(azimuth, toe, head, width, 0.0, 0), 1), True)
        for layer in range(layers):
            if (start >= OBLIQUE and layer != dipping) or not (layer == layers - 1 or is_floor(ground, plot, layer)):
                continue
            try_depths(ground, plot, rules, Trial(azimuth, toe, head, width, 0.0, layer), own)
            if start == USUAL and dipping < 0 and (layer < layers - 1 or ground.has_bottom):
                turn = turn_to_dip(plot, layer, min(0.5 * level.length, rules.max_depth))
                dipping = layer if turn else -1
        if start == USUAL:
            is_strip = is_weak_strip(ground, plot, max(STRIP_DEPTH * level.length, rules.min_depth))
        for kind in range(2):
            _offer(canvas, ground, plot, rules, row, col, own[kind], kind)
            if own[kind].fs < overall[kind].fs:
                overall[kind] = own[kind]


@kernel
def _search_place(
    canvas: Canvas, ground: Ground, plot: Plot, setting: Setting, level: Level, row: float, col: float, least: Singles
) -> None:
    """``least`` comes with the values of the longer levels, and leaves with this one's too."""
    r, c, given = floor(row + 0.5) - ground.row, floor(col + 0.5) - ground.col, setting.rules
    if not (0 <= r < ground.elevation.shape[0] and 0 <= c < ground.elevation.shape[1]) or isnan(ground.elevation[r, c]):
        return
    rules = Rules(
        given.method,
        given.min_depth,
        max(given.max_depth, local(setting.bed_depth, 0.0, r, c)),
        given.shallow_depth,
        given.max_length,
        given.min_volume,
        given.max_volume,
        local(setting.kh, given.kh, r, c),
        local(setting.kv, given.kv, r, c),
    )
    plot.grid[0].datum = ground.elevation[r, c]
    azimuth, gradient = fall_at(ground, setting.ring, row, col, level.length, plot.grid[0].datum)
    if gradient + rules.kh < LEVEL_GROUND:
        return
    overall = setting.bests[1]
    _seed(canvas, ground, plot, rules, level, setting, row, col, azimuth, least)
    for kind in range(2):
        seeded = overall[kind].fs
        rival = min(inf if level.length > LONG * ground.cell_size else least[kind], OTHER_KIND * overall[1 - kind].fs)
        widest = min(overall[kind].width * WIDENING**2, rules.max_length)
        radius = hypot(0.7 * level.length + 1.3 * level.spacing, 0.54 * widest) / ground.cell_size
        if seeded < WORTH_REFINING and REFINED_GAIN * seeded < rival and is_near(canvas, row, col, radius + 1):
            _refine(canvas, ground, plot, rules, level, setting, row, col, overall[kind], kind)
        least[kind] = min(least[kind], seeded)


@inlined
def _shift(index: int) -> float:
    """From −0.5 to 0.5. It is odd, so the lattice is the same after a quarter turn."""
    return (index * 0.618034 + 0.5) % 1 - 0.5


@kernel
def search_row(
    canvas: Canvas, ground: Ground, plot: Plot, setting: Setting, lattice: Lattice, longer: Lattice, number: int
) -> None:
    """The places of the lattice's row with this index. Each is shifted in its square, so that no two lie in line."""
    level, i = lattice.level, lattice.first_row + number
    cells, longer_cells = level.spacing / ground.cell_size, longer.level.spacing / ground.cell_size
    for k in range(lattice.least.shape[1]):
        j = lattice.first_col + k
        down, across = (i + _shift(j)) * cells, (j - _shift(i)) * cells
        row, col, least = setting.middle_row + down, setting.middle_col + across, lattice.least[number, k]
        if not is_near(canvas, row, col, level.reach / ground.cell_size):
            continue
        if longer.least.size:
            above = longer.least[
                floor(down / longer_cells + 0.5) - longer.first_row,
                floor(across / longer_cells + 0.5) - longer.first_col,
            ]
            least[0], least[1] = above[0], above[1]
        _search_place(canvas, ground, plot, setting, level, row, col, least)
