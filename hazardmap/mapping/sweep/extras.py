"""What only some scenarios add to the screen's estimate: other strengths, a tension crack and supports."""

from math import sqrt

import numpy as np

from hazardmap.mapping.sweep.batch import SLICES
from hazardmap.stability.arrays import WATER_WEIGHT, Record
from hazardmap.stability.compiled import kernel
from hazardmap.stability.lanes import Number, any_lane, lanes, where
from hazardmap.stability.physics import pore_pressure
from hazardmap.stability.strength import added_cohesion, rock_tangent, rough_normal, strength_line
from hazardmap.stability.supports import MOST_DRIVE, pull_out, support_force

TINY = 1e-6
TYPICAL_FS = 1.5  # of supported ground


@kernel
def modelled_line(
    batch: Record, layer: int, i: int, top: Number, overburden: Number, is_wet: bool
) -> tuple[Number, Number]:
    """c and tan φ of a slice's base in one layer, whose top is this far above it."""
    chord, left, right = lanes(batch.chord[0]), lanes(batch.edges[i]), lanes(batch.edges[i + 1])
    model = lanes(batch.materials[np.uintp(layer), np.uintp(i * batch.varies)])
    ru = model.ru
    head = 0.5 * ((left.water - left.z) + (right.water - right.z)) if is_wet else 0.0
    tan_base, effective = (right.z - left.z) * chord.per_metre, overburden + lanes(batch.slices[i]).surcharge
    effective -= pore_pressure(ru, overburden, max(head, 0.0), WATER_WEIGHT)
    normal = rough_normal(effective, tan_base, chord.rise / chord.run)
    cohesion, tan_phi, rock = strength_line(model, normal, tan_base, chord.direction, 0.0, top)
    if any_lane(rock > 0):
        of_rock, tan_of_rock = rock_tangent(model, normal, 2)
        cohesion += where(rock > 0, rock * of_rock, 0.0)
        tan_phi += where(rock > 0, rock * tan_of_rock, 0.0)
    before, after = left.ground - left.z, right.ground - right.z
    suction = where(ru > 0, 0.0, -WATER_WEIGHT * head)
    return cohesion + added_cohesion(model, 0.5 * (before + after), after - before, suction), tan_phi


@kernel
def crack_thrust(batch: Record, wet: float, centre_z: Number, by_moments: bool) -> Number:
    """What this depth of water in the crack adds to the driving sum."""
    chord = lanes(batch.chord[0])
    return (
        0.5 * WATER_WEIGHT * wet * wet * SLICES / chord.run * (centre_z - chord.rise - wet / 3 if by_moments else 1.0)
    )


@kernel
def support_terms(batch: Record, centre_z: Number, by_moments: bool) -> tuple[Number, Number, Number]:
    """For the bars: what the active ones take from the driving sum, and what all add to the resisting one.

    The last is in two parts, of which the second is yet to be divided by the FS. A bar is taken to meet the circle
    itself, and not its floor.
    """
    chord, tan_phi = lanes(batch.chord[0]), lanes(batch.slices[SLICES // 2]).tan_phi
    relief = gain = passive_gain = weight = 0.0
    for i in range(SLICES):
        weight += lanes(batch.slices[i]).overburden
    radius2 = chord.centre_x * chord.centre_x + centre_z * centre_z
    for number in range(batch.bar_count):
        bar = lanes(batch.bars[number])
        x, z = bar.x - chord.centre_x, bar.z - centre_z
        ahead = x * bar.along_x + z * bar.along_z
        distance = sqrt(max(ahead * ahead + radius2 - x * x - z * z, 0.0)) - ahead
        in_front, behind = pull_out(bar, 0.0, distance) + bar.head_capacity, pull_out(bar, distance, bar.length)
        force = support_force(bar, in_front, behind) * SLICES / chord.run
        x, z = x + distance * bar.along_x, min(z + distance * bar.along_z, -TINY)
        along = x * bar.along_z - z * bar.along_x  # the base, times the radius
        along = max(along, -MOST_DRIVE * weight * sqrt(radius2) / max(force, TINY))
        force = where(bar.capacity > 0, force if by_moments else force / -z, 0.0)
        friction = -force * bar.along_z * tan_phi * radius2 / (max(x, 0.0) * tan_phi / TYPICAL_FS - z)
        relief += where(bar.passive > 0, 0.0, force * along)
        gain += where(bar.passive > 0, force * along, friction)
        passive_gain += where(bar.passive > 0, friction, 0.0)
    return relief, gain, passive_gain
