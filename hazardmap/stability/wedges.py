"""Refining a circle in layered or bedded ground into a polyline.

The polyline has a wedge at each end and a base between them. Each part may sag, and the base may instead follow
the bottom of the weak layer. A compass search moves one measure of the shape at a time.
"""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from hazardmap.stability.arrays import SOLVED, Floats, Loading, Profile, Record
from hazardmap.stability.bedding import follow_beds
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.geometry import ABOVE_FLOOR, bed_at, divide, ground_at, line_in, strip_at, surface_at
from hazardmap.stability.methods import LEVEL_LAMBDA, solve
from hazardmap.stability.noncircular import can_slide
from hazardmap.stability.slices import cut
from hazardmap.stability.strength import most_strength, shear_strength

STEPS = (1.0, 0.5, 0.5, 0.25, 0.125, 0.35, 0.18, 0.09, 0.04)  # of the search, in each round
ROUNDS, PROMISING_SHARE = 5, 0.97  # the later rounds are only for a polyline below this share of its circle's FS
GIVE_UP_SHARE = 0.02  # a search ends if a round leaves it above its circle by more than this times the step
LEAST_GAIN = 1e-4  # of the FS, for which a move is kept
FIRST_SHARE_STEP = 0.25  # the first step of a measure that is a share
ON_FLOOR = 1e4  # the depth and the sag of a base that follows its floor

# The measures of a shape: the x of the knees and the ends, and a shift of each wedge as a whole; where each wedge
# bends, as a share of its width, and by how many metres; the share of its lower part that rounds each knee. The
# last three are idle where the base follows its floor.
LEFT_KNEE, RIGHT_KNEE, LEFT, RIGHT, LEFT_WEDGE, RIGHT_WEDGE = range(6)
LEFT_BEND, RIGHT_BEND, LEFT_ROUND, RIGHT_ROUND = range(6, 10)
LEFT_SAG, RIGHT_SAG, LEFT_DEPTH, RIGHT_DEPTH, BASE_SAG, MEASURES = range(10, 16)


class PolylineLimits(NamedTuple):
    """What a polyline may be, and how it is solved."""

    left: float  # the least x of its ends
    right: float
    min_depth: float
    max_depth: float
    max_length: float
    method: int
    slices: int
    loading: Loading


class Round(NamedTuple):
    """One round of the search: how many measures it moves, and by how much."""

    measures: int
    along: float  # m
    share: float
    down: float  # m
    least_lambda: float


@kernel
def is_layered(profile: Profile, slide: Record) -> bool:
    """Whether a slide follows a contact, or runs through a layer that is weaker than the one at the surface.

    A thin sheet on a contact is neither: the infinite slope is already as low as any polyline there.
    """
    buried = 0.0
    for i in range(slide.count):
        strip, top = slide.strip[i], 0
        while top < profile.material.shape[1] - 1 and profile.level[strip, top + 1] >= profile.level[strip, 0]:
            top += 1
        surface, stress = profile.materials[profile.material[strip, top]], slide.weight[i] / slide.width[i]
        if surface.is_modelled and not surface.bed_beyond and slide.material[i] == profile.material[strip, top]:
            continue
        if 1.2 * shear_strength(slide.cohesion[i], slide.tan_phi[i], stress) < most_strength(surface, stress):
            buried += slide.width[i]
    return buried > 0.25 * (slide.x[slide.count] - slide.x[0]) or (
        slide.cut_off != 0 and slide.depth > slide.shallow_depth
    )


@inlined
def _floor_at(profile: Profile, slide: Record, strip: int, x: float) -> float:
    return max(line_in(profile, strip, slide.floor + 1, x) + ABOVE_FLOOR, bed_at(slide, x))


@inlined
def _knee(profile: Profile, slide: Record, x: float, depth: float) -> float:
    strip = strip_at(profile, x)
    return max(line_in(profile, strip, 0, x) - depth, _floor_at(profile, slide, strip, x))


@inlined
def _round_knees(profile: Profile, slide: Record, shape: Floats) -> None:
    """Cut the corner at each knee, which makes nine vertices of the seven."""
    x, z = slide.vertex_x, slide.vertex_z
    middle_x, middle_z = x[3], z[3]
    x[8], z[8], x[7], z[7], x[6], z[6] = x[6], z[6], x[5], z[5], x[4], z[4]
    x[4], z[4], slide.vertices = middle_x, middle_z, 9
    for knee, way, share in ((2, 1, shape[LEFT_ROUND]), (6, -1, shape[RIGHT_ROUND])):
        run = share * (x[knee] - x[knee - way])
        inward = way * min(abs(run), 0.9 * abs(middle_x - x[knee]))
        on_base = z[knee] + (middle_z - z[knee]) * inward / (middle_x - x[knee])
        x[knee + way] = x[knee] + inward
        z[knee + way] = _knee(profile, slide, x[knee + way], ground_at(profile, x[knee + way]) - on_base)
        x[knee], z[knee] = x[knee] - run, z[knee] + share * (z[knee - way] - z[knee])


@kernel
def set_vertices(profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits) -> bool:
    """Give the slide the nine vertices of a shape. False if that is out of bounds."""
    x, z = slide.vertex_x, slide.vertex_z
    x[0], x[2] = shape[LEFT] + shape[LEFT_WEDGE], shape[LEFT_KNEE] + shape[LEFT_WEDGE]
    x[6], x[4] = shape[RIGHT] + shape[RIGHT_WEDGE], shape[RIGHT_KNEE] + shape[RIGHT_WEDGE]
    for measure in range(LEFT_BEND, RIGHT_ROUND + 1):
        if not 0.02 < shape[measure] < 0.98:
            return False
    length = x[6] - x[0]
    if min(x[2] - x[0], x[4] - x[2], x[6] - x[4]) < 5e-3 * length or not 0 < length <= limits.max_length:
        return False
    if min(shape[LEFT_SAG], shape[RIGHT_SAG], shape[BASE_SAG]) < 0 or x[0] < limits.left or x[6] > limits.right:
        return False
    z[0], z[6] = ground_at(profile, x[0]) - slide.left_drop, ground_at(profile, x[6]) - slide.right_drop
    z[2], z[4] = _knee(profile, slide, x[2], shape[LEFT_DEPTH]), _knee(profile, slide, x[4], shape[RIGHT_DEPTH])
    for k, bend, sag in ((1, LEFT_BEND, LEFT_SAG), (3, -1, BASE_SAG), (5, RIGHT_BEND, RIGHT_SAG)):
        share = 0.5 if k == 3 else shape[bend]
        x[k], z[k] = x[k - 1] + share * (x[k + 1] - x[k - 1]), z[k - 1] + share * (z[k + 1] - z[k - 1]) - shape[sag]
    for k in (2, 4) if shape[BASE_SAG] < ON_FLOOR else (1, 5):  # off its floor, it is concave upwards
        if (z[k] - z[k - 1]) * (x[k + 1] - x[k]) > (z[k + 1] - z[k]) * (x[k] - x[k - 1]) + 1e-6:
            return False
    _round_knees(profile, slide, shape)
    return True


@kernel
def shape_fs(profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits, least_lambda: float) -> float:
    """Slice and solve a shape. Infinite if it is no slide within the bounds."""
    if not set_vertices(profile, slide, shape, limits):
        return inf
    x = slide.vertex_x
    if not divide(profile, slide, x[0], x[8], limits.slices) or cut(profile, slide, limits.slices) != SOLVED:
        return inf
    for i in range(1, slide.count):
        if slide.z[i] > line_in(profile, slide.strip[i], 0, slide.x[i]) - 1e-3:
            return inf
    if not limits.min_depth <= slide.depth <= limits.max_depth or not can_slide(slide):
        return inf
    fs, status = solve(slide, limits.method, limits.loading)
    return fs if status == SOLVED and not slide.fell_back and slide.interslice_ratio >= least_lambda else inf


@kernel
def _first_shape(profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits) -> None:
    """Wedges that leave the sliced circle where it is deep, and at no more than about 60°."""
    left, right, first, last = slide.x[0], slide.x[slide.count], slide.count, 0
    for i in range(1, slide.count):
        depth = line_in(profile, slide.strip[i], 0, slide.x[i]) - slide.z[i]
        on_floor = slide.z[i] < _floor_at(profile, slide, slide.strip[i], slide.x[i]) + ABOVE_FLOOR
        if on_floor if slide.cut_off else depth > 0.6 * slide.depth:
            first, last = min(first, i), i
    length = right - left
    shape[LEFT], shape[RIGHT] = max(left, limits.left), min(right, limits.right)
    shape[LEFT_BEND] = shape[RIGHT_BEND] = 0.5
    shape[LEFT_ROUND] = shape[RIGHT_ROUND] = 0.3
    shape[LEFT_KNEE] = left + min(max(slide.x[first] - left, 0.6 * abs(slide.z[first] - slide.z[0])), 0.45 * length)
    drop = abs(slide.z[slide.count] - slide.z[last])
    shape[RIGHT_KNEE] = right - min(max(right - slide.x[last], 0.6 * drop), 0.45 * length)
    shape[LEFT_SAG] = shape[RIGHT_SAG] = shape[LEFT_WEDGE] = shape[RIGHT_WEDGE] = 0.0
    if slide.cut_off:
        shape[LEFT_DEPTH] = shape[RIGHT_DEPTH] = shape[BASE_SAG] = ON_FLOOR
        return
    z_left, z_right = surface_at(slide, shape[LEFT_KNEE]), surface_at(slide, shape[RIGHT_KNEE])
    shape[LEFT_DEPTH] = ground_at(profile, shape[LEFT_KNEE]) - z_left
    shape[RIGHT_DEPTH] = ground_at(profile, shape[RIGHT_KNEE]) - z_right
    shape[BASE_SAG] = 0.5 * (z_left + z_right) - surface_at(slide, 0.5 * (shape[LEFT_KNEE] + shape[RIGHT_KNEE]))


@kernel
def _toe_along_beds(profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits) -> bool:
    """Start from a toe that rides up beds which dip into the hill, as no circle can. False if there are none."""
    left, right = slide.x[0], slide.x[slide.count]
    if not follow_beds(profile, slide, left, right, 1) or slide.direction * slide.bed_gradient >= 0:
        slide.on_beds = 0
        return False
    _first_shape(profile, slide, shape, limits)
    near, far = (0.08, 0.22) if slide.direction > 0 else (0.78, 0.92)
    shape[LEFT_KNEE], shape[RIGHT_KNEE] = left + near * (right - left), left + far * (right - left)
    shape[LEFT_DEPTH] = shape[RIGHT_DEPTH] = shape[BASE_SAG] = ON_FLOOR
    return True


@inlined
def compass_round(fs_of: Callable[..., float], given: Any, shape: Floats, moves: Round, best: float) -> float:
    """Move each measure for as long as ``fs_of(given, shape, best)`` falls, and return the last FS."""
    for measure in range(moves.measures):
        size, improved = (
            moves.along if measure <= RIGHT_WEDGE else moves.share if measure <= RIGHT_ROUND else moves.down,
            False,
        )
        for move in (size, -size):
            for _ in range(0 if improved else 4):
                before = shape[measure]
                shape[measure] += move
                fs = fs_of(given, shape, best * (1 - LEAST_GAIN))
                if not fs < best * (1 - LEAST_GAIN):
                    shape[measure] = before
                    break
                best, improved = fs, True
    return best


@inlined
def _solved_fs(given: tuple[Profile, Record, PolylineLimits, float], shape: Floats, _: float) -> float:
    return shape_fs(given[0], given[1], shape, given[2], given[3])


@kernel
def solved_round(
    _: Any, profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits, moves: Round, best: float
) -> float:
    """A round in which every shape is solved in full."""
    return compass_round(_solved_fs, (profile, slide, limits, moves.least_lambda), shape, moves, best)


@inlined
def refine_by(
    one_round: Callable[..., float], given: Any, profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits
) -> bool:
    """`refine_to_polyline`, with rounds such as `solved_round`, whose first argument is ``given``."""
    in_layers = is_layered(profile, slide)
    if not in_layers and (slide.on_beds or not _toe_along_beds(profile, slide, shape, limits)):
        return False
    along, down = min((slide.x[slide.count] - slide.x[0]) / 10, slide.depth), slide.depth / 6
    measures = LEFT_DEPTH if slide.cut_off or not in_layers else MEASURES
    # Interslice forces that lean far less than the circle's belong to a second, spurious root, with a low FS.
    circle = solve(slide, limits.method, limits.loading)[0]
    least_lambda = min(slide.interslice_ratio, 0.4 * slide.interslice_ratio) + LEVEL_LAMBDA
    if in_layers:
        _first_shape(profile, slide, shape, limits)
    else:
        least_lambda = min(least_lambda, LEVEL_LAMBDA)
    best = shape_fs(profile, slide, shape, limits, least_lambda)
    fruitless = 0.0  # the step of the last round, if that gained nothing
    for number, shrink in enumerate(STEPS):
        if number == ROUNDS and best > PROMISING_SHARE * circle:
            break
        moves = Round(measures, shrink * along, shrink * FIRST_SHARE_STEP, shrink * down, least_lambda)
        if shrink != fruitless:
            before, best = best, one_round(given, profile, slide, shape, limits, moves, best)
            fruitless = shrink * (best == before)
        if not best < circle * (1 + GIVE_UP_SHARE * shrink):
            return False
    return shape_fs(profile, slide, shape, limits, least_lambda) < inf


@kernel
def refine_to_polyline(profile: Profile, slide: Record, shape: Floats, limits: PolylineLimits) -> bool:
    """Turn a sliced circle in layered or bedded ground into the polyline of least FS near it, and leave that sliced.

    Returns False if there is none. ``shape`` is working space for its `MEASURES`.
    """
    return refine_by(solved_round, 0, profile, slide, shape, limits)
