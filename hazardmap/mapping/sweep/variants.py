"""Materials that differ from cell to cell, or with the bearing of a section.

A material *varies* if a raster gives any of its properties, or if it has beds, whose apparent dip follows the section.
Each strip of a section then has its own row for it, a *variant*.
"""

from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.stability.arrays import MATERIAL
from hazardmap.stability.materials import FIELDS, material_fields

Singles = NDArray[np.float32]
ByCell = Callable[..., Singles]  # given a layer, a formula and its other arguments: that of its material in each cell


class Variation(NamedTuple):
    slot: NDArray[np.int32]  # for each material, its place among those that vary; else -1
    slots: int  # in all
    values: Singles  # [rasters, rows, cols]
    target: NDArray[np.int32]  # [rasters, 2]: the material, and the number of the field of `MATERIAL`


NO_VARIATION = Variation(np.zeros(0, np.int32), 0, np.zeros((0, 0, 0), np.float32), np.zeros((0, 2), np.int32))


def variation_of(
    rows: NDArray[Any], properties: Sequence[Mapping[str, Any]], rasters: Mapping[int, Mapping[str, Singles]]
) -> Variation:
    """From each material's row and properties, and the ``rasters`` of some, which replace them and have no gaps."""
    varies = (rows["bed_beyond"] > 0) | np.isin(np.arange(len(rows)), list(rasters))
    if not varies.any():
        return NO_VARIATION
    values, target = [], []
    for index, own in rasters.items():
        fields = material_fields({**properties[index], **{name: one.astype(float) for name, one in own.items()}})
        rows["is_modelled"][index] = fields["is_modelled"]
        for name in (name for name, one in fields.items() if np.ndim(one)):
            values.append(fields[name].astype(np.float32))
            target.append((index, FIELDS.index(name)))
    slot = np.where(varies, np.cumsum(varies) - 1, -1).astype(np.int32)
    stacked = np.array(values) if values else NO_VARIATION.values
    return Variation(slot, int(varies.sum()), stacked, np.array(target, np.int32).reshape(-1, 2))


def by_cell(
    materials: NDArray[Any], columns: NDArray[np.int32], column: NDArray[np.int32], variation: Variation = NO_VARIATION
) -> ByCell:
    """For ranking layers. Each cell has a kind of ``column``, and ``columns`` holds each kind's materials."""

    def in_cells(layer: int, formula: Callable[..., Any], *more: float) -> Singles:
        index = columns[:, layer]
        found: Singles = np.asarray(formula(materials.view(np.recarray), *more), np.float32)[index].take(column)
        for material in set(variation.target[:, 0].tolist()).intersection(index.tolist()):
            own = dict(zip(FIELDS, materials[material].tolist(), strict=True))
            pairs = zip(variation.target.tolist(), variation.values, strict=True)
            own |= {FIELDS[field]: values for (owner, field), values in pairs if owner == material}
            np.copyto(
                found, formula(SimpleNamespace(**own), *more), where=(index == material)[column], casting="same_kind"
            )
        return found

    return in_cells


def merged(material: NDArray[np.int32], materials: NDArray[Any], source: NDArray[np.int32]) -> NDArray[np.int32]:
    """A profile's ``material``, with the variants that are alike all given the same row."""
    used, inverse = np.unique(material, return_inverse=True)
    table = np.c_[source[used], np.ascontiguousarray(materials[used]).view(float).reshape(len(used), -1).round(7)]
    _, first, kind = np.unique(table, axis=0, return_index=True, return_inverse=True)
    rows: NDArray[np.int32] = used[first][kind.ravel()][inverse].reshape(material.shape)
    return rows


assert MATERIAL.itemsize == 8 * len(FIELDS)  # kernels set a field by its number, through a view of floats
