"""The soil of one slice in each of a batch's `lanes`, as `stability.slices.weigh` finds it."""

from typing import NamedTuple

import numpy as np

from hazardmap.mapping.sweep.extras import TINY, modelled_line
from hazardmap.stability.arrays import Record
from hazardmap.stability.compiled import inlined
from hazardmap.stability.lanes import Number, any_lane, lane_numbers, lanes, multiply_add
from hazardmap.stability.physics import layer_weight, pore_pressure, weight_above_water


class Soil(NamedTuple):
    """What rests on a slice's base, and the strength there."""

    overburden: Number
    moment: Number  # of the overburden, about the base
    cohesion: Number
    tan_phi: Number
    pore_pressure: Number


@inlined
def _weight(material: Record, top: Number, bottom: Number, head: Number, is_wet: bool) -> tuple[Number, Number]:
    if is_wet:
        return layer_weight(material, material.ru, top, bottom, head)
    return weight_above_water(material, material.ru, top, bottom)


@inlined
def soil_of(
    batch: Record,
    i: int,
    used: Number,
    water_weight: float,
    is_wet: bool,
    is_modelled: bool,
    one_layer: bool,
    keeps_shares: bool,
) -> Soil:
    """Of a slice whose base is laid. It looks down to the deepest layer that a ``used`` lane enters.

    If the batch has only ``one_layer``, a shortcut gives the very same numbers. The reliability index needs each
    layer's share of the base, so it ``keeps_shares``.
    """
    left, right = lanes(batch.edges[i]), lanes(batch.edges[i + 1])
    top = 0.5 * ((left.ground - left.z) + (right.ground - right.z))
    head = max(0.5 * ((left.water - left.z) + (right.water - right.z)), 0.0) if is_wet else 0.0
    if one_layer:
        material = lanes(batch.materials[np.uintp(batch.floor), np.uintp(i * batch.varies)])
        overburden, moment = _weight(material, top, 0.0, head, is_wet)
        pore = pore_pressure(material.ru, overburden, head, water_weight)
        return Soil(overburden, 0.5 * moment, material.cohesion, material.tan_phi, pore)
    overburden = moment = cohesion = tan_phi = ru = 0 * lane_numbers()
    remaining = 1.0  # the share of the base that lies below the layers so far
    for layer in range(batch.first_layer, batch.floor + 1):
        k, deeper, bottom = np.uintp(layer), 0.0, 0.0
        if layer < batch.floor:  # as `slices.above_base`
            over_left = lanes(batch.layers[k, i]).bottom - left.z
            over_right = lanes(batch.layers[k, i + 1]).bottom - right.z
            over = max(over_left, 0.0) + max(over_right, 0.0)
            deeper = over / max(abs(over_left) + abs(over_right), TINY)
            bottom = 0.5 * over * deeper
        material, share = lanes(batch.materials[k, np.uintp(i * batch.varies)]), remaining - deeper
        stress, twice_moment = _weight(material, top, bottom, head, is_wet)
        overburden, moment = overburden + stress, moment + twice_moment
        own_cohesion, own_tan_phi = material.cohesion, material.tan_phi
        if is_modelled:
            own_cohesion, own_tan_phi = modelled_line(batch, layer, i, top, overburden, is_wet)
        cohesion, tan_phi = multiply_add(share, own_cohesion, cohesion), multiply_add(share, own_tan_phi, tan_phi)
        ru, top, remaining = multiply_add(share, material.ru, ru), bottom, deeper
        if keeps_shares:
            lanes(batch.layers[k, i]).share, batch.last_layer[i] = share, layer
        if not any_lane(used & (deeper > 0)):
            break
    return Soil(overburden, 0.5 * moment, cohesion, tan_phi, pore_pressure(ru, overburden, head, water_weight))
