"""The ground under one scenario, as the sweep reads it, and the cutting of a section from it."""

from math import hypot
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.batch import new_batch
from hazardmap.mapping.sweep.sampling import (
    COL,
    DEPTHS,
    FIRST_LAYER,
    KIND,
    ONE,
    ROW,
    ZERO,
    Singles,
    find_columns,
    find_depths,
    locate,
    new_work,
    sample,
)
from hazardmap.mapping.sweep.variants import NO_VARIATION, ByCell, Variation, by_cell
from hazardmap.scenarios.patterns import Pattern
from hazardmap.stability.arrays import NO_WATER_LEVEL, STRIP, SUPPORT, WATER_WEIGHT, Floats, Profile
from hazardmap.stability.compiled import formula, inlined, kernel, record_type
from hazardmap.stability.wedges import MEASURES

ABSENT = np.zeros((0, 0), np.float32)

PATTERN = record_type([(name, "f8") for name in Pattern._fields])
BARS_PER_STRIP = 8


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
    levels: Singles  # [strips, 2 × lines + 2]: each line's level and gradient, for `take_four`
    changes: NDArray[np.int32]  # at each station, the strips so far whose materials or ru may differ from the last's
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
    single_fields: Singles  # the same in single precision, with room for `take_four`
    means: NDArray[Any]  # the same, kept while a reliability analysis shifts them
    polyline: Floats  # working space: the measures of its shape, and a copy
    segments: Singles  # working space: the x and the z of both ends of each of its segments
    pieces: NDArray[Any]  # working space: a batch for its slices
    sampled: Floats  # working space: the ground and the water's depth at each station, and two rows to spare
    work: Singles  # for `sampling`


# The fields that do not run strip by strip.
WHOLE_LINE = ("profile", "fields", "single_fields", "means", "polyline", "segments", "pieces", "sampled", "work")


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
    return Line(
        profile=profile,
        column=np.zeros(strips, np.int32),
        levels=np.zeros((strips, 2 * layers + 6), np.float32),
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
        single_fields=np.pad(fields, [(0, 0), (0, 3)]).astype(np.float32),
        means=profile.materials.copy(),
        polyline=np.zeros((2, MEASURES)),
        segments=np.zeros((8, 4), np.float32),
        pieces=new_batch(),
        sampled=np.zeros((4, strips + 1)),
        work=new_work(strips, layers),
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
def column_at(terrain: Terrain, r: int, c: int) -> int:
    inside = 0 <= r < terrain.column.shape[0] and 0 <= c < terrain.column.shape[1]
    return terrain.column[np.uintp(r), np.uintp(c)] if inside else -1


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
        for field in range(line.fields.shape[1]):
            line.single_fields[np.uintp(row), field] = line.fields[np.uintp(row), field]
    return varies


@kernel
def _note_columns(terrain: Terrain, line: Line, strips: int) -> None:
    """Each strip's cell and kind of column, and the gaps and the changes of material so far."""
    work, before, changes, gaps = line.work, np.int32(-1), line.changes[0], line.gaps[0]
    for k in range(np.uintp(strips)):
        kind = np.int32(work[KIND, k + ONE])
        column_id = terrain.column_id[np.uintp(kind)] if kind >= 0 else np.int32(-1)
        changes, gaps, before = changes + (column_id != before), gaps + (kind < 0), column_id
        line.column[k], line.cell[k, 0], line.cell[k, 1] = kind, np.int32(work[ROW, k]), np.int32(work[COL, k])
        line.changes[k + ONE], line.gaps[k + ONE], line.first_layer[k] = changes, gaps, np.int32(work[FIRST_LAYER, k])


@inlined
def _lay_line(line: Line, which: int, strips: int, starts: NDArray[Any], ends: NDArray[Any]) -> None:
    """One of the profile's lines, from its depths at the start and at the end of each strip."""
    ground, per_metre, profile, column = line.sampled[0], line.sampled[2], line.profile, np.uintp(which)
    for k in range(np.uintp(strips)):
        left, right = ground[k] - starts[k], ground[k + ONE] - ends[k + ONE]
        profile.level[k, column] = line.levels[k, column + column] = left
        profile.gradient[k, column] = line.levels[k, column + column + ONE] = (right - left) * per_metre[k]


@kernel
def _lay_lines(terrain: Terrain, line: Line, strips: int) -> None:
    """Each strip's ground, bases, water table and materials."""
    x, per_metre, layers = line.profile.x, line.sampled[2], len(terrain.depth)
    for k in range(np.uintp(strips)):
        per_metre[k] = 1 / (x[k + ONE] - x[k])
    _lay_line(line, 0, strips, line.work[ZERO], line.work[ZERO])
    for layer in range(layers):
        _lay_line(line, layer + 1, strips, line.work[DEPTHS + 2 * layer], line.work[DEPTHS + 2 * layer + 1])
        for k in range(np.uintp(strips)):
            if line.column[k] >= 0:
                line.profile.material[k, np.uintp(layer)] = terrain.columns[np.uintp(line.column[k]), np.uintp(layer)]
    if terrain.water_depth.size:
        _lay_line(line, layers + 1, strips, line.sampled[1], line.sampled[1])


@kernel
def _copy_rasters(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """What only some scenarios have: each strip's loads, works, shaking and variants."""
    changes, differed = 0, False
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
            differs = strip.ru > 0
            if terrain.variation.slots:
                differs |= vary_materials(terrain, line, k, r, c, cols[k + 1] - cols[k], rows[k] - rows[k + 1])
            changes, differed = changes + (differs or differed), differs
        line.changes[k + 1] += changes


@kernel
def cut_line(terrain: Terrain, line: Line, rows: Floats, cols: Floats, strips: int) -> None:
    """Fill the line's first strips from the terrain at these stations, whose chainage is already in place."""
    work, is_uniform = line.work, True
    locate(work, rows, cols, strips + 1, terrain.row, terrain.col)
    sample(work, terrain.elevation, line.sampled[0, : strips + 1])
    if terrain.water_depth.size:
        sample(work, terrain.water_depth, line.sampled[1, : strips + 1])
    find_columns(work, terrain.column, rows, cols, line.sampled, strips, (terrain.row, terrain.col))
    for kind in range(len(terrain.uniform_depth)):
        is_uniform &= terrain.uniform_depth[kind]
    find_depths(work, terrain.column, terrain.depth_by_cell, is_uniform, strips)
    _note_columns(terrain, line, strips)
    _lay_lines(terrain, line, strips)
    for k in range(np.uintp(strips if terrain.bed_depth.size else 0)):
        if line.column[k] >= 0:
            line.bed_depth[k] = terrain.bed_depth[np.uintp(line.cell[k, 0]), np.uintp(line.cell[k, 1])]
    works = terrain.mesh_pressure.size + terrain.drain_depth.size + terrain.surcharge.size + terrain.pattern.size
    if works + terrain.ru.size + terrain.kh_raster.size + terrain.kv_raster.size + terrain.variation.slots:
        _copy_rasters(terrain, line, rows, cols, strips)
