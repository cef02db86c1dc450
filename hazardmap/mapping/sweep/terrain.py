"""The ground under one scenario, as the sweep reads it, and the cutting of a section from it."""

from math import floor, hypot, isnan, nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.batch import new_batch
from hazardmap.mapping.sweep.variants import NO_VARIATION, ByCell, Variation, by_cell
from hazardmap.scenarios.patterns import Pattern
from hazardmap.stability.arrays import NO_WATER_LEVEL, STRIP, SUPPORT, WATER_WEIGHT, Floats, Profile
from hazardmap.stability.compiled import formula, inlined, kernel, record_type
from hazardmap.stability.lanes import LANES, multiply_add
from hazardmap.stability.wedges import MEASURES

Singles = NDArray[np.float32]
ABSENT = np.zeros((0, 0), np.float32)

PATTERN = record_type([(name, "f8") for name in Pattern._fields])
BARS_PER_STRIP = 8
ONE = np.uintp(1)  # unsigned indices spare numba its tests for negative ones


class Terrain(NamedTuple):
    """A window of cells. Places are given in cells from the grid's first, so that no value depends on the window.

    A raster that the scenario lacks is empty.
    """

    row: int  # of the window's first cell
    col: int
    cell_size: float
    elevation: Singles
    depth: Singles  # [layers, rows, cols], of each layer's base
    depth_by_cell: Singles  # the same as [rows, cols, layers], which is faster to cut
    column: NDArray[np.int32]  # a row of `columns`; -1 where the ground cannot be analysed
    columns: NDArray[np.int32]  # [kinds of column, layers], each layer's material
    column_id: NDArray[np.int32]  # for each kind of column, the first kind with the same materials
    uniform_depth: NDArray[np.bool_]  # for each kind of column, whether its depths are the same in every cell
    has_bottom: bool  # a firm bottom lies within reach somewhere
    materials: NDArray[Any]  # MATERIAL
    water_depth: Singles = ABSENT
    ru: Singles = ABSENT
    mesh_pressure: Singles = ABSENT
    anchor_length: Singles = ABSENT
    kh_raster: Singles = ABSENT
    kv_raster: Singles = ABSENT
    kh: float = 0.0
    kv: float = 0.0
    drain_depth: Singles = ABSENT  # 0 where there is no drain
    bed_depth: Singles = ABSENT  # how deep slides may go to follow a weak bed; 0 where none lies beyond max_depth
    strength_ratio: Singles = ABSENT[None]  # [depths, rows, cols]; see `sides`
    bridged: NDArray[np.bool_] = ABSENT > 0  # the cell has no data of its own, and takes its neighbours'
    variation: Variation = NO_VARIATION
    is_modelled: bool = False  # some material here needs more than Mohr-Coulomb
    bed_ways: int = 0  # in which a slide here may follow beds; see `stability.bedding`
    surcharge: Singles = ABSENT
    crack_depth: float = 0.0
    crack_fill: float = 0.0
    pattern: Singles = ABSENT  # of each cell's supports: 0 for none, else 1 + a row of `patterns`
    patterns: NDArray[Any] = np.zeros(0, PATTERN)


def in_cells(terrain: Terrain) -> ByCell:
    return by_cell(terrain.materials, terrain.columns, terrain.column, terrain.variation)


class Line(NamedTuple):
    """A section cut from the terrain. Where a strip's ``column`` is -1, the rest of it means nothing."""

    profile: Profile
    column: NDArray[np.int32]
    changes: NDArray[np.int32]  # at each station, the strips so far with new materials or a raster's ru
    gaps: NDArray[np.int32]  # at each station, the strips so far that cannot be analysed
    cell: NDArray[np.int32]  # [strips, 2], each strip's row and column in the window
    first_layer: NDArray[np.int32]  # those above it are absent from the strip
    bed_depth: Floats
    kh: Floats
    kv: Floats
    surcharge_sum: Floats  # at each station, of the strips so far
    pattern: NDArray[np.int32]  # a row of the terrain's `patterns`, or -1
    first_variant: NDArray[np.int32]  # the row of the profile's materials at which each strip's variants start
    fields: Floats  # those materials, as a table of numbers
    few_fields: Singles  # the same as [fields, lanes], if the lanes hold them all and none varies; else empty
    means: NDArray[Any]  # the same, kept while a reliability analysis shifts them
    ends: Floats  # working space: the level of each line at both ends of a strip
    polyline: Floats  # working space: the measures of its shape, and a copy
    pieces: NDArray[Any]  # working space: a batch for its slices
    sampled: Floats  # working space: the ground, and the water's depth, at each station


WHOLE_LINE = (
    "profile",
    "fields",
    "few_fields",
    "means",
    "ends",
    "polyline",
    "pieces",
    "sampled",
)  # the fields that do not run strip by strip


def new_line(terrain: Terrain, strips: int) -> Line:
    layers, count = len(terrain.depth), len(terrain.materials)
    source = np.r_[np.arange(count), np.tile(np.flatnonzero(terrain.variation.slot >= 0), strips)].astype(np.int32)
    loads = terrain.mesh_pressure, terrain.drain_depth, terrain.water_depth < 0, terrain.surcharge
    profile = Profile(
        x=np.zeros(strips + 1),
        level=np.full((strips, layers + 2), NO_WATER_LEVEL),
        gradient=np.zeros((strips, layers + 2)),
        material=np.zeros((strips, layers), np.int32),
        strips=np.zeros(strips, STRIP),
        materials=terrain.materials[source],
        source=source,
        supports=np.zeros(BARS_PER_STRIP * strips * int(terrain.patterns["more"].max(initial=-1) + 1), SUPPORT),
        water_weight=WATER_WEIGHT,
        crack_depth=terrain.crack_depth,
        crack_fill=terrain.crack_fill,
        loaded=any(load.any() for load in loads),
        is_modelled=terrain.is_modelled,
    )
    fields = profile.materials.view(float).reshape(len(source), -1)
    are_few = count <= LANES and not terrain.variation.slots
    return Line(
        profile=profile,
        column=np.zeros(strips, np.int32),
        changes=np.zeros(strips + 1, np.int32),
        gaps=np.zeros(strips + 1, np.int32),
        cell=np.zeros((strips, 2), np.int32),
        first_layer=np.zeros(strips, np.int32),
        bed_depth=np.zeros(strips),
        kh=np.full(strips, terrain.kh),
        kv=np.full(strips, terrain.kv),
        surcharge_sum=np.zeros(strips + 1),
        pattern=np.full(strips, -1, np.int32),
        first_variant=count + terrain.variation.slots * np.arange(strips, dtype=np.int32),
        fields=fields,
        few_fields=np.ascontiguousarray(np.pad(fields, [(0, LANES - count), (0, 0)]).T, np.float32)
        if are_few
        else ABSENT,
        means=profile.materials.copy(),
        ends=np.zeros((2, layers + 1)),
        polyline=np.zeros((2, MEASURES)),
        pieces=new_batch(),
        sampled=np.zeros((2, strips + 1)),
    )


@formula
def depth_limit(line: Line, start: float, end: float, max_depth: float) -> float:
    """How deep a slide between two stations may go: to ``max_depth``, or on down to a weak bed under it."""
    for quarter in range(1, 4):
        max_depth = max(max_depth, line.bed_depth[np.uintp(start + (end - start) * quarter / 4)])
    return max_depth


@inlined
def local(raster: Singles, otherwise: float, r: int, c: int) -> float:
    return np.float64(raster[r, c]) if raster.size else otherwise


@inlined
def sample(terrain: Terrain, raster: Singles, row: float, col: float) -> float:
    """Bilinear interpolation between cell centres; NaN beside a cell with no value."""
    top, left = floor(row + 1e-6), floor(col + 1e-6)
    down, across = row - top, col - left
    r, c = top - terrain.row, left - terrain.col
    r1, c1 = r + (down > 1e-6), c + (across > 1e-6)
    if (r | c | (raster.shape[0] - 1 - r1) | (raster.shape[1] - 1 - c1)) < 0:
        return nan
    i, j, i1, j1 = np.uintp(r), np.uintp(c), np.uintp(r1), np.uintp(c1)
    upper = raster[i, j] + across * (np.float64(raster[i, j1]) - raster[i, j])
    lower = raster[i1, j] + across * (np.float64(raster[i1, j1]) - raster[i1, j])
    return upper + down * (lower - upper)


@inlined
def column_at(terrain: Terrain, r: int, c: int) -> int:
    inside = 0 <= r < terrain.column.shape[0] and 0 <= c < terrain.column.shape[1]
    return terrain.column[np.uintp(r), np.uintp(c)] if inside else -1


@inlined
def _corner(terrain: Terrain, r: int, c: int, weight: float, own: tuple[np.uintp, np.uintp]) -> tuple[Singles, float]:
    """A cell's depths and its weight, which is 0 unless it has the same kind of column as the strip's ``own`` cell."""
    if column_at(terrain, r, c) == terrain.column[own]:
        return terrain.depth_by_cell[np.uintp(r), np.uintp(c)], weight
    return terrain.depth_by_cell[own], 0.0


@inlined
def _bases(
    terrain: Terrain, row: float, col: float, own: tuple[np.uintp, np.uintp], ground: float, out: Floats
) -> None:
    """The level of each base at a place, interpolated among the cells around it that have the strip's own column.

    Interpolating from the strip's own cell keeps a constant thickness exactly constant.
    """
    top, left = floor(row), floor(col)
    down, across, r, c = row - top, col - left, top - terrain.row, left - terrain.col
    d0, w0 = _corner(terrain, r, c, (1 - down) * (1 - across), own)
    d1, w1 = _corner(terrain, r, c + 1, (1 - down) * across, own)
    d2, w2 = _corner(terrain, r + 1, c, down * (1 - across), own)
    d3, w3 = _corner(terrain, r + 1, c + 1, down * across, own)
    per_weight, level, depths = 1 / (1e-12 + w0 + w1 + w2 + w3), ground, terrain.depth_by_cell[own]
    for layer in range(np.uintp(len(depths))):
        depth = np.float64(depths[layer])
        change = multiply_add(w1, d1[layer] - depth, w0 * (d0[layer] - depth))
        change = multiply_add(w3, d3[layer] - depth, multiply_add(w2, d2[layer] - depth, change))
        out[layer] = level = min(ground - multiply_add(change, per_weight, depth), level)


@kernel
def vary_materials(terrain: Terrain, line: Line, k: int, r: int, c: int, east: float, north: float) -> bool:
    """Give a strip its variants, in this cell and for a section that runs this way. False if it has none."""
    profile, variation, varies = line.profile, terrain.variation, False
    for layer in range(profile.material.shape[1]):
        index = profile.material[k, layer]
        if variation.slot[index] < 0:
            continue
        row = profile.material[k, layer] = line.first_variant[k] + variation.slot[index]
        for raster in range(len(variation.target)):
            if variation.target[raster, 0] == index:
                line.fields[row, variation.target[raster, 1]] = variation.values[raster, r, c]
        variant, varies = profile.materials[row], True
        variant.tan_dip = (variant.bed_east * east + variant.bed_north * north) / hypot(east, north)
        line.means[row] = variant
    return varies


@kernel
def _sample_along(terrain: Terrain, raster: Singles, rows: Floats, cols: Floats, out: Floats) -> None:
    for k in range(np.uintp(len(out))):
        out[k] = sample(terrain, raster, rows[k], cols[k])


@kernel
def _find_columns(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """Each strip's cell and kind of column, and the gaps and the changes of material so far."""
    ground, water, before, changes, gaps = line.sampled[0], line.sampled[1], -1, line.changes[0], line.gaps[0]
    for k in range(np.uintp(strips)):
        r = floor(0.5 * (rows[k] + rows[k + ONE]) + 0.500001) - terrain.row
        c = floor(0.5 * (cols[k] + cols[k + ONE]) + 0.500001) - terrain.col
        kind = -1 if isnan(ground[k] + ground[k + ONE] + water[k] + water[k + ONE]) else column_at(terrain, r, c)
        column_id = terrain.column_id[np.uintp(kind)] if kind >= 0 else -1
        changes, gaps, before = changes + ((k > 0) & (column_id != before)), gaps + (kind < 0), column_id
        line.column[k], line.cell[k, 0], line.cell[k, 1] = kind, r * (kind >= 0), c * (kind >= 0)
        line.changes[k + ONE], line.gaps[k + ONE] = changes, gaps


@kernel
def _lay_lines(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """Each strip's ground, bases, water table and materials."""
    profile, layers, before = line.profile, np.uintp(len(terrain.depth)), -1
    starts, ends = line.ends[0], line.ends[1]
    for k in range(np.uintp(strips)):
        kind, continues, before = line.column[k], line.column[k] == before, line.column[k]
        if kind < 0:
            continue
        own, level, gradient = (
            (np.uintp(line.cell[k, 0]), np.uintp(line.cell[k, 1])),
            profile.level[k],
            profile.gradient[k],
        )
        left, right, per_metre = line.sampled[0, k], line.sampled[0, k + ONE], 1 / (profile.x[k + ONE] - profile.x[k])
        is_uniform, absent = terrain.uniform_depth[np.uintp(kind)], 0
        if not is_uniform:
            starts, ends = ends, starts
            if not continues:  # else it starts where the last strip ended
                _bases(terrain, rows[k], cols[k], own, left, starts)
            _bases(terrain, rows[k + ONE], cols[k + ONE], own, right, ends)
        level[0], gradient[0] = left, (right - left) * per_metre
        for layer in range(layers):
            if not is_uniform:
                start, end = starts[layer], ends[layer]
            else:  # those of the first strip serve all of the kind
                if not continues:
                    ends[layer] = terrain.depth_by_cell[own][layer]
                start, end = left - ends[layer], right - ends[layer]
            level[layer + ONE], gradient[layer + ONE] = start, (end - start) * per_metre
            profile.material[k, layer] = terrain.columns[np.uintp(kind), layer]
            absent += (absent == np.intp(layer)) & (start == left) & (end == right)
        line.first_layer[k] = absent
        if terrain.water_depth.size:
            level[layers + ONE] = left - line.sampled[1, k]
            gradient[layers + ONE] = (right - line.sampled[1, k + ONE] - level[layers + ONE]) * per_metre


@kernel
def _copy_rasters(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """What only some scenarios have: each strip's loads, works, shaking and variants."""
    changes = 0
    for k in range(strips):
        line.surcharge_sum[k + 1], strip = line.surcharge_sum[k], line.profile.strips[k]
        if line.column[k] >= 0:
            r, c = int(line.cell[k, 0]), int(line.cell[k, 1])
            strip.ru, strip.drain = local(terrain.ru, 0.0, r, c), local(terrain.drain_depth, 0.0, r, c)
            strip.anchored = local(terrain.mesh_pressure, 0.0, r, c)
            strip.anchor_length = local(terrain.anchor_length, 0.0, r, c)
            strip.surcharge = local(terrain.surcharge, 0.0, r, c)
            line.surcharge_sum[k + 1] += strip.surcharge
            line.pattern[k] = int(local(terrain.pattern, 0.0, r, c)) - 1
            line.kh[k] = local(terrain.kh_raster, terrain.kh, r, c)
            line.kv[k] = local(terrain.kv_raster, terrain.kv, r, c)
            changes += strip.ru > 0
            if terrain.variation.slots:
                changes += vary_materials(terrain, line, k, r, c, cols[k + 1] - cols[k], rows[k] - rows[k + 1])
        line.changes[k + 1] += changes


@kernel
def cut_line(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """Fill the line's first strips from the terrain at these stations, whose chainage is already in place."""
    _sample_along(terrain, terrain.elevation, rows, cols, line.sampled[0, : strips + 1])
    if terrain.water_depth.size:
        _sample_along(terrain, terrain.water_depth, rows, cols, line.sampled[1, : strips + 1])
    _find_columns(terrain, line, rows, cols, strips)
    _lay_lines(terrain, line, rows, cols, strips)
    for k in range(np.uintp(strips if terrain.bed_depth.size else 0)):
        if line.column[k] >= 0:
            line.bed_depth[k] = terrain.bed_depth[np.uintp(line.cell[k, 0]), np.uintp(line.cell[k, 1])]
    works = terrain.mesh_pressure.size + terrain.drain_depth.size + terrain.surcharge.size + terrain.pattern.size
    if works + terrain.ru.size + terrain.kh_raster.size + terrain.kv_raster.size + terrain.variation.slots:
        _copy_rasters(terrain, line, rows, cols, strips)
