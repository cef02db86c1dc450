"""The arrays that the kernels work on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import minimum_filter

from hazardmap.stability.arrays import PLAIN_FIELDS, TOO_MANY_SLICES, WATER_WEIGHT
from hazardmap.stability.compiled import record_type
from hazardmap.stability.lanes import LANES, lane_record
from hazardmap.stability.materials import FIELDS

Singles = NDArray[np.float32]
ABSENT = np.zeros((0, 0), np.float32)
FAR_BELOW = 1e5  # the depth of a base or a water table that is not there
PRESENT = 0.01  # a thinner layer is absent
USUAL_STRESS = 50.0  # kPa, at which materials are ranked by strength

# A plot of detail n has 15 n + 1 points along and 14 n + 1 across. Its rim is no part of any slide.
ALONG, ACROSS, MOST_DETAIL = 15, 14, 4
ROW = 64  # numbers kept for each row of points, which is also the bits of an integer
POINTS = ROW * (ACROSS * MOST_DETAIL + 3) + 16  # with a spare row at each end
PLAIN, ALL_FIELDS = len(PLAIN_FIELDS), len(FIELDS)

# Further reasons why a surface has no factor of safety.
OFF_TERRAIN, OFF_PLOT = TOO_MANY_SLICES + 1, TOO_MANY_SLICES + 2


class Ground(NamedTuple):
    """A window of cells. Places are counted in cells from the grid's first, so no value depends on the window.

    A raster that is not needed is empty. Make one with `new_ground`.
    """

    row: int  # of the window's first cell
    col: int
    cell_size: float
    elevation: Singles  # NaN where there is no ground, and all round the grid
    depth: Singles  # [layers, rows, cols], of each layer's base
    material: Singles  # [layers, rows, cols], a row of `materials`
    sole_material: NDArray[np.int32]  # of each layer, or -1 if it has several
    materials: Singles  # [materials, fields of `MATERIAL`]
    values: Singles  # [rasters, rows, cols] of properties
    target: NDArray[np.int32]  # [rasters, 2]: the material and the field of each
    water_depth: Singles
    ru: Singles
    surcharge: Singles
    is_modelled: bool  # some material needs more than Mohr-Coulomb
    has_rock: bool
    has_bottom: bool  # the last layer has a base within reach


def _filled(material: NDArray[Any], depth: NDArray[Any], materials: NDArray[Any]) -> Singles:
    """A material for each layer where it is absent, since its base is interpolated into those cells.

    It is that of the next layer there; or its own in a cell alongside, if weaker, so that a seam reaches its outcrop.
    """
    is_present, filled = np.diff(depth, axis=0, prepend=0) > PRESENT, material.clip(0)
    for layer in range(len(depth) - 2, -1, -1):
        np.copyto(filled[layer], filled[layer + 1], where=~is_present[layer])
    for layer in range(1, len(depth)):
        np.copyto(filled[layer], filled[layer - 1], where=~is_present[layer])
    by_strength = np.argsort(
        materials["cohesion"] + USUAL_STRESS * materials["tan_phi"] + materials["ucs"], kind="stable"
    )
    rank = np.argsort(by_strength).astype(np.int32)
    for layer, (own, is_there) in enumerate(zip(filled, is_present, strict=True)):
        alongside = minimum_filter(np.where(is_there, rank[own], len(rank)), 3, mode="nearest")
        np.copyto(own, by_strength[np.minimum(alongside, rank[own])], "unsafe", where=~is_there)
        np.copyto(own, filled[max(layer - 1, 0)], where=alongside == len(rank))  # as if a tile had no such layer
    return filled.astype(np.float32)


def new_ground(
    corner: tuple[int, int],
    cell_size: float,
    elevation: NDArray[Any],
    depth: NDArray[Any],
    material: NDArray[Any],
    materials: NDArray[Any],
    rasters: tuple[Singles, NDArray[np.int32]],
    loads: Sequence[NDArray[Any]],
) -> Ground:
    """``materials`` has rows of `MATERIAL`, and ``loads`` are the water's depth, ru and the surcharge."""
    has_ground, material = ~np.isnan(elevation), _filled(material, depth, materials)
    used = [np.unique(layer[has_ground]).astype(int) for layer in material]
    here = materials[np.concatenate(used)]
    table = np.ascontiguousarray(materials).view(float).reshape(len(materials), -1)
    water_depth, ru, surcharge = (np.ascontiguousarray(np.nan_to_num(one), np.float32) for one in loads)
    return Ground(
        row=corner[0],
        col=corner[1],
        cell_size=float(cell_size),
        elevation=np.ascontiguousarray(elevation, np.float32),
        depth=np.ascontiguousarray(depth, np.float32),
        material=np.ascontiguousarray(material),
        sole_material=np.array([one[0] if len(one) == 1 else -1 for one in used], np.int32),
        materials=table.astype(np.float32),
        values=rasters[0],
        target=rasters[1],
        water_depth=water_depth,
        ru=ru,
        surcharge=surcharge,
        is_modelled=bool(here["is_modelled"].any()),
        has_rock=bool(here["ucs"].any()),
        has_bottom=bool((depth[-1][has_ground] < FAR_BELOW).any()),
    )


class Frame(NamedTuple):
    """Where a plot lies. Lengths are in metres."""

    row: float  # of the place where u and v are 0
    col: float
    azimuth: float  # of the motion, in radians clockwise from north
    u0: float  # of the first and last points
    u1: float
    v0: float
    v1: float
    detail: int


class Shape(NamedTuple):
    """An ellipsoid whose centre is at v = 0, cut off along the base of the layer ``floor``."""

    u: float
    z: float
    along: float  # its semi-axes
    across: float
    vertical: float
    floor: int


class Mass(NamedTuple):
    """What lies above a surface, roughly, before it is cut into columns."""

    status: int
    volume: float = 0.0
    depth: float = 0.0
    is_cut_off: bool = False
    at_edge: bool = False  # a flank leaves the terrain
    overhang: float = 0.0  # how far its ground rises above the centre, so that its rim is a wall


class Shaking(NamedTuple):
    kh: float
    kv: float
    water_weight: float = WATER_WEIGHT  # pore pressure per metre below the water table


# The columns, `LANES` to a record. Forces are in kN; ``arm`` is the base's depth below the axis and ``lever`` its
# distance uphill of it. ``area`` is in plan, and 0 in a lane that holds no column.
COLUMN = lane_record(
    *("area", "height", "tan_alpha", "sec_alpha", "sec_dip", "arm", "lever"),
    *("weight", "weight_moment", "load_down", "load_out", "pore_pressure", "cohesion", "tan_phi"),
    *("capacity", "lean"),  # of `methods.bishop`
    *("ucs", "mb", "s", "a", "rock_factor", "q", "soil_cohesion"),
)
GRID = record_type(
    [
        *((name, "i8") for name in ("points", "rows", "columns")),  # along, across, and the records of `COLUMN` in use
        *((name, "f8") for name in ("u0", "v0", "du", "dv", "datum")),  # levels are measured from the datum
        *(("solved", "i8"), ("kv", "f8")),  # for a search: the surfaces so far, and the kv that governed the last
        *((name, "i8", (ROW,)) for name in ("known", "inside", "mass")),  # by row, a bit for each point
    ]
)


class Plot(NamedTuple):
    """Working space. Point i of row j is number ``ROW * (j + 1) + i`` of a line."""

    grid: NDArray[Any]  # one `GRID`
    number: Singles  # 0, 1, 2, ...
    sampled: Singles  # [lines, points]: the ground, each layer's base, then the water table; NaN where unknown
    level: Singles  # the same without NaN
    rise: Singles  # from one point to the next, along the row
    tilt: Singles  # and across the rows
    loads: Singles  # [2, points]: ru and the surcharge
    source: Singles  # [layers, points], the number of each ``material``
    material: NDArray[Any]  # [layers, points / LANES], with the fields of `MATERIAL`
    fields: Singles  # the same, as [layers, numbers]
    clearance: Singles  # of each point; see `mass.clearance`
    columns: NDArray[Any]  # COLUMN


def new_plot(ground: Ground) -> Plot:
    layers = len(ground.depth)
    material = np.zeros((layers, POINTS // LANES), lane_record(*FIELDS))
    sampled, level, rise, tilt = np.zeros((4, layers + 2, POINTS), np.float32)
    return Plot(
        grid=np.zeros(1, GRID),
        number=np.arange(ROW, dtype=np.float32),
        sampled=sampled,
        level=level,
        rise=rise,
        tilt=tilt,
        loads=np.zeros((2, POINTS), np.float32),
        source=np.full((layers, POINTS), -1, np.float32),
        material=material,
        fields=material.view(np.float32),
        clearance=np.zeros(POINTS, np.float32),
        columns=np.zeros((layers + 1) * POINTS // LANES, COLUMN),
    )
