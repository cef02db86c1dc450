"""The weight, water, strength and loads of each slice."""

from math import inf, sqrt

from numpy import uintp

from hazardmap.stability.arrays import IN_CRACK, MISSES_GROUND, NO_WATER_LEVEL, SOLVED, TOO_MANY_SLICES, Profile, Record
from hazardmap.stability.compiled import inlined, kernel, summing
from hazardmap.stability.geometry import crack_position, divide, ends_in_crack, lay_base, line_in
from hazardmap.stability.interslice import follow_envelope
from hazardmap.stability.physics import anchor_holds, drained, layer_weight, pore_pressure
from hazardmap.stability.strength import FIRST_Q, added_cohesion, rough_normal, strength_line
from hazardmap.stability.supports import add_supports

ONE = uintp(1)
ON_CONTACT = 1e-6  # a base this close to a contact takes the strength of the layer above


@inlined
def above_base(left: float, right: float) -> tuple[float, float]:
    """For a line at these heights over a base: the share of the width where it is above, and its mean height."""
    above = max(left, 0.0) + max(right, 0.0)
    if not max(left, right) > ON_CONTACT:
        return 0.0, 0.0
    share = 1.0 if min(left, right) >= 0 else above / (abs(left) + abs(right))
    return share, 0.5 * above * share


@inlined
def layer_top(profile: Profile, strip: int, layer: int, x: float) -> float:
    """The level at which a layer's material first appears from above; a lens does not start it anew."""
    for above in range(layer):
        top, is_same = (
            line_in(profile, strip, above, x),
            profile.material[strip, above] == profile.material[strip, layer],
        )
        if is_same and top - line_in(profile, strip, above + 1, x) > ON_CONTACT:
            return top
    return line_in(profile, strip, layer, x)


@kernel
def _clear_rock(slide: Record) -> None:
    for j in range(slide.count):
        slide.rock_share[j], slide.normal[j], slide.q[j] = 0.0, 0.0, FIRST_Q
        slide.ucs[j] = slide.mb[j] = slide.s[j] = slide.a[j] = 1.0
    slide.has_rock = 1


@inlined
def _modelled_line(
    profile: Profile, slide: Record, i: int, layer: int, share: float, overburden: float, ru: float, tan_slide: float
) -> tuple[float, float]:
    """c and tan φ of the ``share`` of a base that lies in a layer, but for any rock mass, which is only noted."""
    strip, x0, x1, z0, z1 = slide.strip[i], slide.x[i], slide.x[i + ONE], slide.z[i], slide.z[i + ONE]
    material, x, z = profile.materials[uintp(profile.material[uintp(strip), layer])], 0.5 * (x0 + x1), 0.5 * (z0 + z1)
    table, tan_base = line_in(profile, strip, profile.material.shape[1] + 1, x), slide.direction * (z1 - z0) / (x1 - x0)
    effective = overburden - pore_pressure(ru, overburden, max(table - z, 0.0), slide.water_weight)
    normal, cohesion, tan_phi, rock = rough_normal(effective, tan_base, tan_slide), 0.0, 0.0, 1.0
    if material.bed_beyond or not material.ucs:  # else it is all rock mass
        top = layer_top(profile, strip, int(layer), x)
        cohesion, tan_phi, rock = strength_line(material, normal, tan_base, slide.direction, z, top)
    if rock > 0:
        if not slide.has_rock:
            _clear_rock(slide)
        share *= rock / material.rock_factor
        if share > slide.rock_share[i]:  # a base in two rock masses takes the one that holds more of it
            slide.ucs[i], slide.mb[i], slide.s[i], slide.a[i] = material.ucs, material.mb, material.s, material.a
        slide.rock_share[i], slide.normal[i] = slide.rock_share[i] + share, normal
    if material.tan_suction or material.root_cohesion:
        suction = slide.water_weight * (z - table) if table > 0.5 * NO_WATER_LEVEL and ru == 0 else 0.0
        deepening = profile.gradient[strip, 0] * (x1 - x0) - (z1 - z0)
        cohesion += added_cohesion(material, line_in(profile, strip, 0, x) - z, deepening, suction)
    return cohesion, tan_phi


@kernel
def _add_rock(slide: Record) -> None:
    for i in range(slide.count):
        slide.soil_cohesion[i], slide.soil_tan_phi[i] = slide.cohesion[i], slide.tan_phi[i]
    follow_envelope(slide)


@inlined
def _weigh(profile: Profile, slide: Record, is_modelled: bool) -> None:
    layers, water_weight = uintp(profile.material.shape[1]), slide.water_weight
    slide.has_rock, tan_slide = 0, abs(slide.z[slide.count] - slide.z[0]) / (slide.x[slide.count] - slide.x[0])
    for i in range(uintp(slide.count)):  # unsigned indices spare numba its tests for negative ones
        strip, z0, z1, width = uintp(slide.strip[i]), slide.z[i], slide.z[i + ONE], slide.x[i + ONE] - slide.x[i]
        level, gradient, on, left = (
            profile.level[strip],
            profile.gradient[strip],
            profile.strips[strip],
            profile.x[strip],
        )
        x, z = 0.5 * (slide.x[i] + slide.x[i + ONE]) - left, 0.5 * (z0 + z1)
        depth, head = level[0] + gradient[0] * x - z, max(level[layers + ONE] + gradient[layers + ONE] * x - z, 0.0)
        top = max(depth, 0.0)
        overburden = moment = cohesion = tan_phi = mean_ru = 0.0
        remaining = 1.0  # the share of the base that lies below the layers so far
        for layer in range(layers):
            deeper = bottom = 0.0
            if layer + ONE < layers:
                contact, dip = level[layer + ONE], gradient[layer + ONE]
                if contact == level[layer] and dip == gradient[layer]:
                    continue  # the layer is absent here
                deeper, bottom = above_base(
                    contact + dip * (slide.x[i] - left) - z0, contact + dip * (slide.x[i + ONE] - left) - z1
                )
                deeper, bottom = min(deeper, remaining), min(bottom, top)
            index, share = profile.material[strip, layer], remaining - deeper
            material = profile.materials[uintp(index)]
            ru = max(material.ru, on.ru)
            stress, twice_moment = layer_weight(material, ru, top, bottom, head)
            overburden, moment = overburden + stress, moment + twice_moment
            own_cohesion, own_tan_phi = material.cohesion, material.tan_phi
            if is_modelled and material.is_modelled and share > 0:
                own_cohesion, own_tan_phi = _modelled_line(profile, slide, i, layer, share, overburden, ru, tan_slide)
            cohesion, tan_phi = cohesion + share * own_cohesion, tan_phi + share * own_tan_phi
            if remaining > 0.5:
                slide.material[i] = index
            mean_ru, top, remaining = mean_ru + share * ru, bottom, deeper
            if not deeper > 0:
                break
        slide.weight[i], slide.weight_moment[i] = overburden * width, moment * (0.5 * width)
        slide.cohesion[i], slide.tan_phi[i] = cohesion, tan_phi
        pore = pore_pressure(mean_ru, overburden, head, water_weight)
        slide.pore_pressure[i] = drained(pore, depth, on.drain, water_weight)


@kernel
def _weigh_modelled(profile: Profile, slide: Record) -> None:
    _weigh(profile, slide, True)
    if slide.has_rock:
        _add_rock(slide)


@kernel
def weigh(profile: Profile, slide: Record) -> None:
    """Fill in each slice's soil, for a base that is already laid.

    A base that crosses a contact takes each layer's strength in proportion, so that the FS changes smoothly
    as a surface moves and a thin seam is never stepped over.
    """
    if profile.is_modelled:  # two copies of the loop, so that the plain one keeps its numbers in registers
        _weigh_modelled(profile, slide)
    else:
        _weigh(profile, slide, False)


@kernel
def _measure_depth(profile: Profile, slide: Record) -> bool:
    """Note the slide's depth. False if the surface rises out of the ground between its ends."""
    deepest, shallowest = 0.0, 0.0
    for i in range(slide.count + 1):
        depth = line_in(profile, slide.strip[i], 0, slide.x[i]) - slide.z[i]
        deepest, shallowest = max(deepest, depth), min(shallowest, depth)
    slide.depth = deepest
    return deepest > 1e-6 and shallowest > -2e-3 * (slide.x[slide.count] - slide.x[0])


@kernel
def seepage_factor(profile: Profile, slide: Record) -> float:
    """cos² of the water table's slope under a sheet of thin soil, as in the infinite slope; else 1."""
    if not slide.cut_off or slide.on_beds or slide.depth > slide.shallow_depth:
        return 1.0
    for strip in range(slide.strip[0], slide.strip[slide.count] + 1):
        if profile.level[strip, -1] > profile.level[strip, 0] + 0.01:
            return 1.0
    last, water, x0, x1 = slide.count, profile.material.shape[1] + 1, slide.x[0], slide.x[slide.count]
    fall = line_in(profile, slide.strip[last], water, x1) - line_in(profile, slide.strip[0], water, x0)
    slope = min(abs(fall), abs(slide.z[last] - slide.z[0])) / (x1 - x0)
    return 1 / (1 + slope * slope)


@kernel
def _anchors_hold(profile: Profile, slide: Record) -> bool:
    """Whether every anchor, drilled square to the face, ends beyond the surface."""
    for i in range(slide.count):
        strip = slide.strip[i]
        if profile.strips[strip].anchored > 0:
            tan_base = (slide.z[i + 1] - slide.z[i]) / (slide.x[i + 1] - slide.x[i])
            depth = line_in(profile, strip, 0, slide.x[i + 1]) - slide.z[i + 1]
            depth = max(depth, line_in(profile, strip, 0, slide.x[i]) - slide.z[i])
            if not anchor_holds(profile.strips[strip].anchor_length, depth, profile.gradient[strip, 0], tan_base):
                return False
    return True


@kernel
def _load(profile: Profile, slide: Record) -> float:
    """Put ponds and loads on the slices' tops. Returns the vertical loads' moment about the centre."""
    water_line, anchored, moment = profile.material.shape[1] + 1, _anchors_hold(profile, slide), 0.0
    for i in range(slide.count):
        strip, x0, x1 = slide.strip[i], slide.x[i], slide.x[i + 1]
        on = profile.strips[strip]
        z0, z1 = line_in(profile, strip, 0, x0), line_in(profile, strip, 0, x1)
        pond0 = profile.water_weight * max(line_in(profile, strip, water_line, x0) - z0, 0.0)
        pond1 = profile.water_weight * max(line_in(profile, strip, water_line, x1) - z1, 0.0)
        normal = 0.5 * (pond0 + pond1) + on.normal + (on.anchored if anchored else 0.0)
        width, rise = x1 - x0, z1 - z0
        height = 0.5 * (z0 + z1 - slide.z[i] - slide.z[i + 1])
        vertical = on.vertical * sqrt(width * width + rise * rise) + on.surcharge * width
        slide.load_down[i] = normal * width + vertical
        slide.load_out[i] = -slide.direction * normal * rise
        off_centre = (pond1 - pond0) * (width * width + rise * rise) / 12
        slide.load_moment[i] = slide.load_out[i] * height - slide.direction * off_centre
        moment += vertical * (slide.z[i + 1] - slide.z[i]) / width * (slide.centre_z - slide.z[i])
    return moment


@kernel
def _fill_crack(profile: Profile, slide: Record) -> None:
    """Push on the head of the slide with the water in its crack, or that of a pond above it."""
    i, edge = (slide.count - 1, slide.count) if slide.direction > 0 else (0, 0)
    depth = line_in(profile, slide.strip[i], 0, slide.x[edge]) - slide.z[edge]
    head = line_in(profile, slide.strip[i], profile.material.shape[1] + 1, slide.x[edge]) - slide.z[edge]
    if head <= depth + 1e-6:
        head = profile.crack_fill * min(depth, profile.crack_depth)
    wet = min(head, depth)
    force = profile.water_weight * wet * (head - 0.5 * wet)
    slide.load_out[i] += force
    slide.load_moment[i] += profile.water_weight * wet * wet * (head / 2 - wet / 3)
    slide.load_moment[i] += force * (slide.z[edge] - 0.5 * (slide.z[i] + slide.z[i + 1]))


@summing
def _set_bases(slide: Record) -> tuple[float, float]:
    """Set widths and base angles, and clear the loads. Returns the weight's driving moment and its scale."""
    direction, centre_z, moment, scale = slide.direction, slide.centre_z, 0.0, 0.0
    for i in range(slide.count):
        width = slide.x[i + 1] - slide.x[i]
        tan_base = direction * (slide.z[i + 1] - slide.z[i]) / width
        slide.width[i], slide.tan_base[i] = width, tan_base
        slide.load_down[i] = slide.load_out[i] = slide.load_moment[i] = 0.0
        turning = slide.weight[i] * tan_base * (centre_z - 0.5 * (slide.z[i] + slide.z[i + 1]))
        moment += turning
        scale += abs(turning)
    return moment, scale


@kernel
def cut(profile: Profile, slide: Record, slices: int) -> int:
    """Slice the mass above the surface, between the ends of a divided slide. Returns a status.

    The mass slides towards its lower end, unless its weight turns it the other way.
    """
    x0, x1 = slide.x[0], slide.x[slide.count]
    lay_base(profile, slide)
    if not _measure_depth(profile, slide):
        return MISSES_GROUND
    slide.water_weight = profile.water_weight * seepage_factor(profile, slide)
    slide.direction = 1.0 if slide.z[slide.count] >= slide.z[0] else -1.0
    is_cracked_left, is_cracked_right = ends_in_crack(profile, slide, 0), ends_in_crack(profile, slide, slide.count)
    if is_cracked_left != is_cracked_right:
        slide.direction = 1.0 if is_cracked_right else -1.0
    for attempt in range(2):
        if profile.crack_depth > 0:
            if attempt:
                divide(profile, slide, x0, x1, slices)
                lay_base(profile, slide)
            crack = crack_position(profile, slide)
            start, end = (x0, crack) if slide.direction > 0 else (crack, x1)
            if crack == inf or end - start < 1e-6:
                return IN_CRACK
            if not divide(profile, slide, start, end, slices):
                return TOO_MANY_SLICES
            lay_base(profile, slide)
        weigh(profile, slide)
        moment, scale = _set_bases(slide)
        if profile.loaded:
            moment += slide.direction * _load(profile, slide)
        if attempt or is_cracked_left != is_cracked_right or moment >= -1e-9 * scale:
            break
        slide.direction = -slide.direction
    if profile.crack_depth > 0:
        _fill_crack(profile, slide)
    slide.has_passive = slide.crossed = 0
    if len(profile.supports):
        add_supports(profile, slide)
    return SOLVED
