"""Cells whose data might hide a worse slide, whatever their FS. `doubt` sets them against the classes."""

from math import ceil
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter, minimum_filter

from hazardmap.mapping.sweep.shallow import GENTLE_SLOPE
from hazardmap.mapping.sweep.terrain import Singles, Terrain, in_cells
from hazardmap.mapping.tiles import DISTANT_OPEN_SLOPE, OPEN_ABOVE, OPEN_SLOPE
from hazardmap.results import Doubt
from hazardmap.stability.strength import least_strength

WIDEST_RING = 60.0  # m of doubt round a wide gap
BESIDE_EDGE = 30.0  # m of doubt inside an edge that cuts a slope
LEAST_SCARP = 1.5  # m, and a third of a cell

Mask = NDArray[np.bool_]


class Data(NamedTuple):
    """What the inputs themselves give in a window."""

    on_grid: Mask
    has_elevation: Mask
    relief: Singles | None  # within each cell, on a DEM that is finer than the cells
    resampled: bool  # which spreads a step over more cells


def near(mask: Mask, cells: int) -> Mask:
    """The cells within so many rows and columns of the mask."""
    grown = mask.copy()
    for view in (grown, grown.T) if mask.any() else ():
        reached = 0
        while step := min(reached + 1, cells - reached):  # each shift about doubles the distance covered
            before = view.copy(order="K")
            view[step:] |= before[:-step]
            view[:-step] |= before[step:]
            reached += step
    return grown


def _ring(gap: Mask, widest: int, counts: Mask | None = None) -> Mask:
    """The ground round a gap, to about twice the gap's width, since it could hide a slope of that size."""
    ring, half = np.zeros_like(gap), 1
    while (core := ~near(~gap, half - 1)).any():
        ring |= near(core if counts is None else core & near(counts, half), half - 1 + min(3 * half, widest))
        if 3 * half >= widest:
            break
        half *= 2
    return ring


def _rise_out(elevation: Singles) -> tuple[Singles, Singles]:
    """At the edge of the DEM, the most that the ground rises and falls in the last cell on its way out; else 0."""
    rises, falls = np.zeros((2, *elevation.shape), np.float32)
    for z, up, down in ((elevation, rises, falls), (elevation.T, rises.T, falls.T)):
        missing = np.isnan(z)
        for way, beyond in ((-1, missing[:-2]), (1, missing[2:])):
            rows, cols = np.nonzero(beyond & ~missing[1:-1])
            cells = rows + 1, cols
            outwards = np.nan_to_num(z[cells] - z[rows + 1 - way, cols])
            up[cells], down[cells] = np.maximum(up[cells], outwards), np.maximum(down[cells], -outwards)
    return rises, falls


def _steps(elevation: Singles, half: int) -> Singles:
    """The height of each drop that twice ``half`` cells hold between gentler ground: it may really be a scarp."""
    found, end = np.zeros_like(elevation), half + 1
    for z, out in ((elevation, found), (elevation.T, found.T)):
        outer, before, after, beyond = (z[end + k : len(z) - end + k] for k in (-end, -half, half, end))
        drop = abs(after - before)
        flanks = half * (abs(beyond - after) + abs(before - outer))
        rounding = (before == before.round()) & (after == after.round())  # whole metres add up to one
        height = np.where(drop > 2 * flanks, drop - flanks - rounding, 0)
        np.fmax(out[end:-end], height, out=out[end:-end])
    return found


def _critical_height(material: Any) -> Any:
    """Of a vertical cut, from the material's strength at the surface and how fast it grows."""
    cohesion = least_strength(material, 0.0)
    tan_phi = (least_strength(material, 100.0) - cohesion) / 100
    return 3.83 * cohesion / material.unit_weight * (tan_phi + np.hypot(1, tan_phi))


def _standing_height(terrain: Terrain) -> Singles:
    """The height of a vertical cut that the weakest layer near the surface holds with an FS of about 2."""
    found, each = np.full(terrain.column.shape, np.inf, np.float32), in_cells(terrain)
    top = np.zeros_like(found)
    for layer, base in enumerate(terrain.depth):
        np.minimum(found, each(layer, _critical_height) / 2, out=found, where=(base > top) & (top < 3))
        top = base
    return found


def suspects(terrain: Terrain, data: Data, bed_beyond: Singles, max_length: float) -> NDArray[np.uint8]:
    """`Doubt` and open slopes. ``bed_beyond`` is the top of a weak bed that the search cannot reach, or 0.

    A cell's flags rest on no ground farther than ``max_length`` from it.
    """
    z, size = terrain.elevation, terrain.cell_size

    def cells(metres: float) -> int:
        return max(ceil(min(metres, max_length / 3) / size), 1)

    has_ground, rise = ~np.isnan(z), np.nan_to_num(np.abs(np.gradient(z)))
    unmapped = data.has_elevation & (terrain.column < 0)
    if terrain.bridged.size:
        unmapped |= data.has_elevation & terrain.bridged
    sloping = rise.max(axis=0) > GENTLE_SLOPE * size
    gap = _ring(has_ground & ~data.has_elevation, cells(WIDEST_RING)) | _ring(unmapped, cells(WIDEST_RING), sloping)
    edge = _ring(data.on_grid & ~has_ground, cells(WIDEST_RING))

    hidden = np.fmax(_steps(z, 1), _steps(z, 2)) if data.resampled else _steps(z, 1)
    if data.relief is not None:
        hidden = np.fmax(hidden, 1.5 * (data.relief - rise.sum(axis=0)))
    scarp = hidden > max(LEAST_SCARP, size / 3)
    if scarp.any():
        scarp = near(scarp & (hidden > _standing_height(terrain)), cells(5))

    beyond = bed_beyond > 0
    if beyond.any():  # it matters only under a slope that is high beside its depth
        side = 2 * cells(max_length) + 1
        highest, lowest = (
            f(np.nan_to_num(z, nan=off), side) for f, off in ((maximum_filter, -1e4), (minimum_filter, 1e4))
        )
        beyond &= highest - lowest > 0.2 * bed_beyond

    rises, falls = (step > GENTLE_SLOPE * size for step in _rise_out(z))
    flags, open_slopes = np.zeros(z.shape, np.uint8), rises | falls
    for flag, mask in (
        (Doubt.GAP, gap),
        (Doubt.EDGE, edge),
        (Doubt.COARSE_DEM, scarp),
        (Doubt.SEARCH_LIMIT, beyond),
        (OPEN_SLOPE, near(open_slopes, cells(BESIDE_EDGE))),
        (DISTANT_OPEN_SLOPE, near(open_slopes, int(max_length / size))),
        (OPEN_ABOVE, near(rises, int(max_length / size))),
    ):
        flags |= mask * np.uint8(flag)
    return flags
