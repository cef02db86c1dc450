"""Weight, pore pressure and anchors, for every solver: the slices, the screen and the infinite slope.

Units are m, kPa and kN/m³. A ``material`` has the fields of `arrays.MATERIAL`. The screen passes `lanes` of numbers,
so these functions choose with `where` and never with ``if``.
"""

from math import sqrt

from hazardmap.stability.arrays import Record
from hazardmap.stability.compiled import formula
from hazardmap.stability.lanes import Number, multiply_add, where


@formula
def layer_weight(material: Record, ru: Number, top: Number, bottom: Number, head: Number) -> tuple[Number, Number]:
    """The stress Σ γ h (kPa) from a layer, and twice its moment about the slip surface (kN/m).

    ``top``, ``bottom`` and the water table's ``head`` are heights above the slip surface. The layer is saturated
    below the table, and throughout if ru > 0.
    """
    table = min(max(head, bottom), top)
    above = where(ru > 0, material.saturated_weight, material.unit_weight) * (top - table)
    below = material.saturated_weight * (table - bottom)
    return above + below, multiply_add(above, top + table, below * (table + bottom))


@formula
def weight_above_water(material: Record, ru: Number, top: Number, bottom: Number) -> tuple[Number, Number]:
    """`layer_weight`, with less work, where there is no water table."""
    stress = where(ru > 0, material.saturated_weight, material.unit_weight) * (top - bottom)
    return stress, stress * (top + bottom)


@formula
def pore_pressure(ru: Number, overburden: Number, head: Number, water_weight: Number) -> Number:
    """u = max(γw hw, ru σv), in kPa, under a height of water hw and a static overburden σv."""
    return max(water_weight * head, ru * overburden)


@formula
def drained(pore: Number, depth: Number, drain_depth: Number, water_weight: Number) -> Number:
    """u = min(u, γw (depth − drain depth)), in kPa and never below 0. A drain depth of 0 means no drain."""
    return where(drain_depth > 0, min(pore, water_weight * max(depth - drain_depth, 0.0)), pore)


@formula
def anchor_holds(length: Number, depth: Number, tan_face: Number, tan_base: Number) -> Number:
    """Whether an anchor, drilled square to the face, ends beyond a slip surface at this vertical depth.

    With β the face's slope and α the surface's: depth / cos β ≤ length × max(1 + tan β tan α, 1).
    """
    return depth * sqrt(1 + tan_face * tan_face) <= length * max(1 + tan_face * tan_base, 1.0)
