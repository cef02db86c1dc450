"""Sampling a section for a `batch`: the levels at each slice's edges, and the materials and loads between them."""

from math import ceil, floor, inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.mapping.sweep.batch import LEVEL, MAX_BARS, NO_FLOOR, SLICES
from hazardmap.mapping.sweep.settings import BETA, SweepSettings
from hazardmap.mapping.sweep.terrain import Line, Terrain
from hazardmap.stability.arrays import MODEL_FIELDS, PLAIN_FIELDS, STRIP, Profile, Record
from hazardmap.stability.bedding import bedding_plane
from hazardmap.stability.compiled import inlined, kernel
from hazardmap.stability.lanes import LANES, Number, any_lane, lanes, multiply_add, set_field, take, take_four, where
from hazardmap.stability.materials import FIELDS

PLAIN, MODELLED, ALL = len(PLAIN_FIELDS), FIELDS.index(MODEL_FIELDS[-1]) + 1, len(FIELDS)  # leading fields
RU, ANCHORED, ANCHOR_LENGTH, DRAIN = map(list(STRIP.names or ()).index, ("ru", "anchored", "anchor_length", "drain"))


@inlined
def load_between(line: Line, start: float, end: float) -> float:
    """The mean surcharge between two places, which are in stations."""
    last, sums, strips = len(line.column) - 1, line.surcharge_sum, line.profile.strips
    a, b = min(max(int(start), 0), last), min(max(int(end), 0), last)
    return float(sums[b] - sums[a] + (end - b) * strips[b].surcharge - (start - a) * strips[a].surcharge) / (
        end - start
    )


@kernel
def _gather_bars(batch: Record, profile: Profile, lane: int, x_toe: float, datum: float) -> None:
    """The bars whose heads lie on a chord, and which hold it back."""
    direction, run, count, used = batch.chord[0].direction[lane], batch.chord[0].run[lane], 0, 0
    for bar in profile.supports:
        count += 0 < direction * (bar.x - x_toe) < run and direction * bar.along_x > 0
    times, seen = ceil(count / MAX_BARS), 0
    for bar in profile.supports:
        if 0 < direction * (bar.x - x_toe) < run and direction * bar.along_x > 0:
            if seen % times == times // 2:
                copy, used = batch.bars[used], used + 1
                copy.x[lane], copy.z[lane] = direction * (bar.x - x_toe), bar.z - datum
                copy.along_x[lane], copy.along_z[lane] = direction * bar.along_x, bar.along_z
                copy.length[lane], copy.free_length[lane], copy.passive[lane] = bar.length, bar.free_length, bar.passive
                copy.capacity[lane], copy.bond[lane] = times * bar.capacity, times * bar.bond
                copy.head_capacity[lane] = times * bar.head_capacity
            seen += 1
    for spare in range(used, MAX_BARS):
        batch.bars[spare].capacity[lane] = 0.0
    batch.bar_count = max(batch.bar_count, used)


@kernel
def _gather_extras(batch: Record, terrain: Terrain, line: Line, chord: Record, lane: int, width: float) -> None:
    """A chord's surcharge, bars and bedding plane."""
    profile, sampled = line.profile, batch.chord[0]
    toe = chord.start if sampled.direction[lane] > 0 else chord.end
    stride, datum = np.float64(sampled.stride[lane]), np.float64(sampled.datum[lane])
    for i in range(SLICES if terrain.surcharge.size else 0):
        batch.slices[i].surcharge[lane] = load_between(line, toe + i * stride, toe + (i + 1) * stride)
    if len(profile.supports):
        _gather_bars(batch, profile, lane, profile.x[0] + toe * width, datum)
    if chord.way:
        x0, x1 = profile.x[0] + chord.start * width, profile.x[0] + chord.end * width
        level, gradient = bedding_plane(profile, x0, x1, chord.way)
        sampled.is_used[lane], sampled.follows_floor[lane] = level == level, True
        for i in range(SLICES + 1 if level == level else 0):
            plane = level - datum + gradient * (toe + i * stride - chord.start) * width
            batch.edges[i].floor[lane] = max(batch.edges[i].floor[lane], plane)


@inlined
def _strip_and_offset(batch: Record, place: Number, width: float) -> tuple[Number, Number]:
    """Of a place, which is in stations from the chord's origin so that its rounding does not depend on the window."""
    chord = lanes(batch.chord[0])
    strip = min(max(floor(place), 0.0), chord.last)
    return chord.origin + strip, (place - strip) * width


@inlined
def _two_levels(line: Line, strip: Number, offset: Number, first: int) -> tuple[Number, Number]:
    """Of one of the profile's lines, and of the next."""
    level, gradient, next_level, next_gradient = take_four(line.levels, strip, 2 * first)
    return multiply_add(gradient, offset, level), multiply_add(next_gradient, offset, next_level)


@kernel
def gather_levels(batch: Record, line: Line, slices: int, width: float, has_floor: bool, is_wet: bool) -> None:
    """The ground, the contacts, the floor and the water table at the edges of so many slices, above the datum."""
    chord, bases = lanes(batch.chord[0]), batch.floor + has_floor
    for i in range(np.uintp(slices + 1)):
        edge, (strip, offset) = lanes(batch.edges[i]), _strip_and_offset(batch, chord.toe + i * chord.stride, width)
        ground, base = _two_levels(line, strip, offset, 0)
        edge.ground = ground - chord.datum
        lanes(batch.layers[0, i]).bottom = level = min(ground, base) - chord.datum
        for layer in range(1, bases, 2):
            base, next_base = _two_levels(line, strip, offset, layer + 1)
            lanes(batch.layers[np.uintp(layer), i]).bottom = level = min(level, base - chord.datum)
            lanes(batch.layers[np.uintp(layer + 1), i]).bottom = level = min(level, next_base - chord.datum)
        edge.floor = lanes(batch.layers[np.uintp(batch.floor), i]).bottom if has_floor else NO_FLOOR
        if is_wet:
            edge.water = _two_levels(line, strip, offset, line.profile.level.shape[1] - 1)[0] - chord.datum


@kernel
def gather_materials(batch: Record, line: Line, slices: int, fields: int, has_ru: bool) -> None:
    """The leading ``fields`` of each layer's material in so many slices; in the first alone, unless they vary."""
    chord = lanes(batch.chord[0])
    for layer in range(batch.first_layer, batch.floor + 1):
        before = -1.0
        for i in range(slices if batch.varies else 1):
            strip = _strip_and_offset(batch, chord.toe + (i + 0.5) * chord.stride, 0.0)[0]
            index, copy = take(line.profile.material, (strip, layer)), batch.materials[np.uintp(layer), np.uintp(i)]
            if fields == PLAIN and not has_ru and not any_lane(abs(index - before) > 0):
                own, last = lanes(copy), lanes(batch.materials[np.uintp(layer), np.uintp(i - 1)])
                own.cohesion, own.tan_phi, own.ru = last.cohesion, last.tan_phi, last.ru
                own.unit_weight, own.saturated_weight = last.unit_weight, last.saturated_weight
                continue
            for field in range(0, fields, 4):
                for k, values in enumerate(take_four(line.single_fields, index, field)):
                    set_field(copy, field + k, values)
            if has_ru:
                lanes(copy).ru = max(lanes(copy).ru, take(line.profile.strips, (strip, RU)))
            before = index


@kernel
def _gather_works(batch: Record, profile: Profile) -> None:
    chord = lanes(batch.chord[0])
    for i in range(SLICES):
        own, strip = lanes(batch.slices[i]), _strip_and_offset(batch, chord.toe + (i + 0.5) * chord.stride, 0.0)[0]
        own.mesh_pressure, own.drain_depth = (
            take(profile.strips, (strip, ANCHORED)),
            take(profile.strips, (strip, DRAIN)),
        )
        own.anchor_length = take(profile.strips, (strip, ANCHOR_LENGTH))


@inlined
def set_layers(batch: Record, line: Line, first: int, last: int, floor: int) -> None:
    """Note the layers that slides with this floor may enter, from the ``first`` strip to the ``last``."""
    top = np.int32(floor)
    for strip in range(np.uintp(first), np.uintp(last + 1 if floor else first)):
        top = min(top, line.first_layer[strip])
    batch.first_layer, batch.floor = top, floor


@kernel
def gather(
    batch: Record, terrain: Terrain, line: Line, chords: NDArray[Any], width: float, settings: SweepSettings
) -> None:
    """Sample up to `LANES` chords from the line, whose strips are ``width`` wide. All have the same floor."""
    profile, sampled, chord, least, most = line.profile, batch.chord[0], lanes(batch.chord[0]), inf, 0.0
    for lane in range(LANES):
        one = chords[np.uintp(min(lane, len(chords) - 1))]
        origin, least, most = np.floor(one.start), min(least, one.start), max(most, one.end)
        sampled.origin[lane], sampled.start[lane], sampled.end[lane] = origin, one.start - origin, one.end - origin
        sampled.is_used[lane] = lane < len(chords)
    set_layers(batch, line, int(least), int(most - 1e-6), chords[0].floor)
    follows_floor, chord.last = batch.floor + 1 < profile.material.shape[1], -floor(-chord.end) - 1
    z_start = _two_levels(line, *_strip_and_offset(batch, chord.start, width), 0)[0]
    z_end = _two_levels(line, *_strip_and_offset(batch, chord.end, width), 0)[0]
    chord.direction, chord.rise = where(z_start <= z_end, 1.0, -1.0), abs(z_end - z_start) - profile.crack_depth
    for lane in range(len(chords) if terrain.surcharge.size and not profile.crack_depth else 0):
        if sampled.rise[lane] < LEVEL:  # then the load decides
            start, middle, end = chords[lane].start, 0.5 * (chords[lane].start + chords[lane].end), chords[lane].end
            sampled.direction[lane] = 1 if load_between(line, start, middle) <= load_between(line, middle, end) else -1
    stations, chord.datum, chord.follows_floor = chord.end - chord.start, min(z_start, z_end), 1.0 * follows_floor
    chord.toe, chord.stride = where(chord.direction > 0, chord.start, chord.end), chord.direction * stations / SLICES
    chord.run, middle = stations * width, chord.origin + floor(0.5 * (chord.start + chord.end))
    chord.per_metre, chord.max_depth = SLICES / chord.run, settings.max_depth
    chord.kh = take(line.kh, (middle,)) if terrain.kh_raster.size else terrain.kh
    chord.kv = take(line.kv, (middle,)) if terrain.kv_raster.size else terrain.kv
    for quarter in range(1, 4 if terrain.bed_depth.size else 0):  # as `terrain.depth_limit`
        strip = chord.origin + floor(chord.start + stations * (quarter / 4))
        chord.max_depth = max(chord.max_depth, take(line.bed_depth, (strip,)))
    gather_levels(batch, line, SLICES, width, follows_floor or terrain.has_bottom, terrain.water_depth.size > 0)

    batch.is_modelled, batch.bar_count = terrain.is_modelled, 0
    changes = take(line.changes, (chord.origin + chord.last + 1,)) - take(line.changes, (chord.origin + 1,))
    batch.varies = any_lane(changes > 0)
    fields = ALL if settings.quantity == BETA else MODELLED if terrain.is_modelled else PLAIN
    gather_materials(batch, line, SLICES, fields, terrain.ru.size > 0)
    if terrain.mesh_pressure.size or terrain.drain_depth.size:
        _gather_works(batch, profile)
    for lane in range(len(chords) if terrain.surcharge.size or len(profile.supports) or terrain.bed_ways else 0):
        _gather_extras(batch, terrain, line, chords[lane], lane, width)
