"""Where a surface runs: its ends, the edges of its slices, and the circles that fit between two points."""

from math import inf, sqrt

from numpy import uintp

from hazardmap.stability.arrays import CAPACITY, Profile, Record
from hazardmap.stability.compiled import inlined, kernel

ABOVE_FLOOR = 0.002  # a surface cut off along a contact runs this far above it, inside the weak layer
FLATTEST = 0.01  # the least bulge of a trial circle


@inlined
def strip_at(profile: Profile, x: float) -> int:
    low, high = 0, len(profile.x) - 1
    place = (x - profile.x[0]) / (profile.x[uintp(high)] - profile.x[0]) * high
    if 0 <= place < high and profile.x[uintp(place)] <= x < profile.x[uintp(int(place) + 1)]:
        return int(place)  # as it is where the strips are equally wide
    while high - low > 1:
        middle = (low + high) // 2
        if profile.x[middle] <= x:
            low = middle
        else:
            high = middle
    return low


@inlined
def line_in(profile: Profile, strip: int, line: int, x: float) -> float:
    k, which = uintp(strip), uintp(line)
    return profile.level[k, which] + profile.gradient[k, which] * (x - profile.x[k])


@inlined
def ground_at(profile: Profile, x: float) -> float:
    return line_in(profile, strip_at(profile, x), 0, x)


@inlined
def arc_at(slide: Record, x: float) -> float:
    offset = x - slide.centre_x
    return slide.centre_z - sqrt(max((slide.radius - offset) * (slide.radius + offset), 0.0))


@inlined
def _polyline_at(slide: Record, x: float, first: int) -> tuple[float, int]:
    """The polyline's level at x, and its segment there, which is ``first`` or a later one."""
    k = first
    while k < slide.vertices - 2 and slide.vertex_x[uintp(k + 1)] < x:
        k += 1
    start, end = uintp(k), uintp(k + 1)
    share = (x - slide.vertex_x[start]) / (slide.vertex_x[end] - slide.vertex_x[start])
    return slide.vertex_z[start] + share * (slide.vertex_z[end] - slide.vertex_z[start]), k


@kernel
def surface_at(slide: Record, x: float) -> float:
    return _polyline_at(slide, x, 0)[0] if slide.vertices else arc_at(slide, x)


@kernel
def divide(profile: Profile, slide: Record, x0: float, x1: float, slices: int) -> bool:
    """Place the slices' edges: near-equal widths, with an edge at every station and every vertex."""
    strip, vertex, count = strip_at(profile, x0 + 1e-9), 0, 0
    last_strip, per_metre, left = len(profile.x) - 2, slices / (x1 - x0), x0
    while left < x1:
        while strip < last_strip and profile.x[uintp(strip + 1)] <= left + 1e-9:
            strip += 1
        right = profile.x[uintp(strip + 1)] if strip < last_strip else x1
        while vertex < slide.vertices and slide.vertex_x[vertex] <= left + 1e-9:
            vertex += 1
        if vertex < slide.vertices:
            right = min(right, slide.vertex_x[vertex])
        if right > x1 - 1e-9:
            right = x1
        parts = max(1, int((right - x0) * per_metre + 0.5) - int((left - x0) * per_metre + 0.5))
        if count + parts >= CAPACITY:
            return False
        slide.x[uintp(count)], slide.strip[uintp(count)] = left, strip
        for i in range(1, parts):
            slide.x[uintp(count + i)], slide.strip[uintp(count + i)] = left + i * ((right - left) / parts), strip
        count += parts
        left = right
    slide.x[count], slide.strip[count], slide.count = x1, strip, count
    return True


@inlined
def bed_at(slide: Record, x: float) -> float:
    """The level of the bedding plane along which a slide is cut off."""
    return slide.bed_z + slide.bed_gradient * (x - slide.bed_x) if slide.on_beds else -inf


@kernel
def lay_base(profile: Profile, slide: Record) -> None:
    """The surface's level at each edge, raised where it would pass below its floor."""
    count = slide.count
    if slide.vertices == 0:
        centre_x, centre_z, radius = slide.centre_x, slide.centre_z, slide.radius
        for i in range(uintp(count + 1)):
            offset = slide.x[i] - centre_x
            slide.z[i] = centre_z - sqrt(max((radius - offset) * (radius + offset), 0.0))
    else:
        k = 0
        for i in range(count + 1):
            slide.z[i], k = _polyline_at(slide, slide.x[i], k)

    line = slide.floor + 1
    lift = 0.0 if line == profile.material.shape[1] else ABOVE_FLOOR
    slide.cut_off = 0
    for i in range(count + 1 if slide.on_beds else 0):
        floor = min(bed_at(slide, slide.x[i]), line_in(profile, slide.strip[i], 0, slide.x[i]))
        if floor > slide.z[i] + 1e-6:
            slide.z[i], slide.cut_off = floor, 1
    if slide.vertices == 0:
        highest = -inf
        for strip in range(slide.strip[0], slide.strip[count] + 1):
            at_right = line_in(profile, strip, line, profile.x[uintp(strip + 1)])
            highest = max(highest, max(profile.level[uintp(strip), uintp(line)], at_right))
        if highest + lift <= slide.centre_z - slide.radius:
            return
    before = slide.strip[0]
    for i in range(uintp(count + 1)):
        x = slide.x[i]
        floor = max(line_in(profile, slide.strip[i], line, x), line_in(profile, before, line, x))
        before = slide.strip[i]
        floor = min(floor + lift, line_in(profile, slide.strip[i], 0, x))
        if floor > slide.z[i] + 1e-6:
            slide.z[i], slide.cut_off = floor, 1


@kernel
def is_one_mass(profile: Profile, slide: Record) -> bool:
    """False if a slide's floor comes to the surface between its ends, which makes two slides of it."""
    for i in range(1, slide.count if slide.cut_off else 0):
        if line_in(profile, slide.strip[i], 0, slide.x[i]) - slide.z[i] < 1e-3:
            return False
    return True


@inlined
def ends_in_crack(profile: Profile, slide: Record, edge: int) -> bool:
    """Whether an end of the surface is already as deep as the tension crack, to the millimetre."""
    depth = line_in(profile, slide.strip[edge], 0, slide.x[edge]) - slide.z[edge]
    return profile.crack_depth > 2e-3 and bool(depth >= profile.crack_depth - 1e-3)


@kernel
def crack_position(profile: Profile, slide: Record) -> float:
    """The x nearest the head at which the surface is as deep as the tension crack; infinite if there is none."""
    step, i = (-1, slide.count) if slide.direction > 0 else (1, 0)
    shallow = slide.x[i]
    if ends_in_crack(profile, slide, i):
        return float(shallow)
    while 0 <= i <= slide.count:
        deep = slide.x[i]
        if line_in(profile, slide.strip[i], 0, deep) - slide.z[i] >= profile.crack_depth:
            for _ in range(30):
                middle = 0.5 * (shallow + deep)
                if ground_at(profile, middle) - surface_at(slide, middle) >= profile.crack_depth:
                    deep = middle
                else:
                    shallow = middle
            return deep
        shallow = deep
        i += step
    return inf


@kernel
def circle_ends(profile: Profile, slide: Record) -> tuple[float, float]:
    """The ends of the circle's underground arc; of several, the one whose ends differ most in level.

    Both are 0 if there is none. An arc that stays underground to the end of the section may instead end at a
    corner of the ground that it all but touches, as a rounded toe circle does.
    """
    centre_x, centre_z, radius = slide.centre_x, slide.centre_z, slide.radius
    first, last = max(centre_x - radius, profile.x[0]), min(centre_x + radius, profile.x[-1])
    if not first < last:
        return 0.0, 0.0
    best, best_start, best_end = -1.0, 0.0, 0.0
    start, corner, inside = inf, inf, False
    for strip in range(strip_at(profile, first), strip_at(profile, last) + 1):
        left, right = max(profile.x[strip], first), min(profile.x[strip + 1], last)
        # Along the strip, the ground is inside the circle between the two roots of a quadratic.
        slope, dx, dz = (
            profile.gradient[strip, 0],
            left - centre_x,
            line_in(profile, strip, 0, left) - centre_z,
        )
        a, half_b = 1 + slope * slope, dx + slope * dz
        root = sqrt(max(a * radius * radius - (dz - slope * dx) ** 2, 0.0))
        enters, leaves = left + (-half_b - root) / a, left + (-half_b + root) / a
        touches = abs(dz + centre_z - arc_at(slide, left)) < 1e-3 * radius
        if inside and touches:
            start, corner = (left, corner) if start == inf else (start, left)
        end = inf
        if not inside and root > 0 and enters < right and leaves > left + 1e-9:
            inside, corner = True, inf
            from_above = enters >= left - 1e-9 and dz + slope * (enters - left) <= 1e-9
            start = max(enters, left) if from_above else inf
        if inside and (leaves <= right + 1e-9 or right >= last):
            ends_here = leaves <= right + 1e-9 and dz + slope * (leaves - left) <= 1e-9
            carries_on = right < last and leaves > right - 1e-9 and _dives(profile, slide, strip + 1)
            if not carries_on:
                inside, end = False, min(max(leaves, left), right) if ends_here else corner
        if start < end < inf:
            score = abs(arc_at(slide, end) - arc_at(slide, start)) + 1e-6 * (end - start)
            if score > best:
                best, best_start, best_end = score, start, end
    return best_start, best_end


@inlined
def _dives(profile: Profile, slide: Record, strip: int) -> bool:
    """Whether ground that touches the circle at the strip's left runs on inside it."""
    dx, dz = profile.x[strip] - slide.centre_x, profile.level[strip, 0] - slide.centre_z
    return dx + profile.gradient[strip, 0] * dz < 0 and dx > 0


@inlined
def bulge_through(run: float, rise: float, x: float, z: float) -> float:
    """The bulge of the arc from (0, 0) to (run, rise) that passes through (x, z).

    Bulge is the tangent of half the angle at the centre: 0 for the chord itself, infinite for a half circle.
    """
    below_chord = x * rise - z * run
    inside_half_circle = x * (run - x) + z * (rise - z)
    if below_chord <= 0:
        return 0.0
    return below_chord / inside_half_circle if inside_half_circle > 0 else inf


@inlined
def _end_levels(profile: Profile, slide: Record) -> tuple[float, float]:
    left, right = (
        line_in(profile, slide.strip[0], 0, slide.x[0]),
        line_in(profile, slide.strip[slide.count], 0, slide.x[slide.count]),
    )
    return left - slide.left_drop, right - slide.right_drop


@kernel
def bulge_limits(
    profile: Profile, slide: Record, min_depth: float, max_depth: float, cut_off: bool
) -> tuple[float, float]:
    """The least and greatest bulge of a circle between the ends of a divided slide.

    The arc stays underground, reaches ``min_depth``, keeps above ``max_depth`` and never overhangs. It also
    keeps above its floor, unless it is to be cut off there.
    """
    count, x0 = slide.count, slide.x[0]
    z0, z1 = _end_levels(profile, slide)
    run, rise = slide.x[count] - x0, z1 - z0
    underground, deep_enough, too_deep, at_floor = FLATTEST, inf, inf, inf
    for i in range(uintp(1), uintp(count)):
        x = slide.x[i] - x0
        ground = line_in(profile, slide.strip[i], 0, slide.x[i]) - z0
        floor = max(line_in(profile, slide.strip[i], slide.floor + 1, slide.x[i]), bed_at(slide, slide.x[i])) - z0
        underground = max(underground, bulge_through(run, rise, x, ground))
        if ground - floor >= min_depth:
            deep_enough = min(deep_enough, bulge_through(run, rise, x, ground - min_depth))
        if ground - floor > max_depth:
            too_deep = min(too_deep, bulge_through(run, rise, x, ground - 0.999 * max_depth))
        elif not cut_off:
            at_floor = min(at_floor, bulge_through(run, rise, x, floor + ABOVE_FLOOR))
    upright = min(0.999 * run / max(abs(rise), 1e-9), 20.0)
    return max(1.001 * underground, deep_enough), min(too_deep, at_floor, upright)


@kernel
def set_circle(profile: Profile, slide: Record, bulge: float) -> None:
    """Make the surface the circle of this bulge between the ends of a divided slide."""
    x0, x1 = slide.x[0], slide.x[slide.count]
    z0, z1 = _end_levels(profile, slide)
    run, rise = x1 - x0, z1 - z0
    slide.centre_x = 0.5 * (x0 + x1 - rise / bulge)
    slide.centre_z = 0.5 * (z0 + z1 + run / bulge)
    slide.radius = 0.5 * sqrt((run * run + rise * rise) * (1 + 1 / (bulge * bulge)))
