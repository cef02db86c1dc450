"""The ground in a section's figure: strata, beds, roots, water, pore pressure and drains."""

import numpy as np
import shapely

from hazardmap.publish.section_parts import WATER, Record, Stretch, View, property_at
from hazardmap.publish.sheet import INK, MUTED, Box, Sheet
from hazardmap.publish.strata import Floats, Strata, on_strips

POND = "#cfe6f7"
ROOTS, ROOT_SPACING = ("#2e7028", 0.45, None), 2.5
WATER_TABLE = (WATER, 1.0, (5, 1.5))
DRAINS = ("#008c9e", 1.3, (1.3, 1.3))
BEDS = ("#6f6a63", 0.3, None)
BED_SPACING, BED_STROKE = 7, 14  # points
WET, WET_WASH = ("#0b4fa8", 0.55, None), "#1668c024"
WET_SPACING, WET_STROKE = 4, 4  # points


def draw_ground(sheet: Sheet, view: View, stretch: Stretch) -> None:
    section, strata = stretch.section, stretch.strata
    ground = strata.levels[0]
    water = on_strips(table, strata.x) if (table := section.get("water_table")) else None
    if water is not None and (water > ground).any():
        sheet.shape(view.place(strata.ring(water, np.minimum(water, strata.levels[-1]))), POND)
    # Each layer is filled down to the bottom, so that no pale seam shows between two parts of one unit.
    for unit, top in zip(stretch.units, strata.levels, strict=False):
        if unit:
            sheet.shape(view.place(strata.ring(top, strata.levels[-1])), unit.color)
    for unit, name, top, base in zip(stretch.units, strata.materials, strata.levels, strata.levels[1:], strict=False):
        if unit and any(unit.values("ru")):
            _draw_wet(sheet, view, stretch, section["materials"][name], top, base)
        if unit and any(unit.values("root_cohesion")):
            _draw_roots(sheet, view, strata, section["materials"][name], top, base)
        if unit and unit.values("bedding.dip"):
            _draw_beds(sheet, view, section["materials"][name], strata.ring(top, base))
    present = np.diff(strata.levels, axis=0).reshape(len(stretch.units), -1, 2).any(axis=2).repeat(2, axis=1)
    above = np.full(len(ground), None)
    for unit, top, here in zip(stretch.units, strata.levels, present, strict=False):
        contact = here & np.array([other is not None and other is not unit for other in above])
        sheet.line(view.place(strata.line(top, contact)), MUTED, 0.4)
        above[here] = unit
    sheet.line(view.place(np.c_[strata.x, strata.levels[-1]]), MUTED, 1.2)
    sheet.line(view.place(np.c_[strata.x, ground]), INK, 0.9)
    if water is not None:
        sheet.line(view.place(np.c_[strata.x, water]), *WATER_TABLE)
    for drain in section.get("drains") or []:
        _draw_drain(sheet, view, strata, drain)


def _draw_wet(sheet: Sheet, view: View, stretch: Stretch, material: Record, top: Floats, base: Floats) -> None:
    """A blue wash and short level strokes over the part of a layer that has an ru, and lies below any drains."""
    strata, drains = stretch.strata, stretch.section.get("drains") or []
    ends = [one[end] for one in (*drains, *(material.get("varies") or [])) for end in ("from", "to")]
    x = np.unique(np.clip(np.r_[strata.x, ends], strata.x[0], strata.x[-1])).repeat(2)[1:-1]
    middle = x.reshape(-1, 2).mean(axis=1).repeat(2)
    ground, top, base = (on_strips(np.c_[strata.x, level], x) for level in (strata.levels[0], top, base))
    for drain in drains:
        top = np.where((middle > drain["from"]) & (middle < drain["to"]), np.fmin(top, ground - drain["depth"]), top)
    top = np.where(property_at(material, "ru", middle) > 0, np.maximum(top, base), base)
    sheet.shape(view.place(np.c_[np.r_[x, x[::-1]], np.r_[top, base[::-1]]]), WET_WASH)
    strokes = wet_strokes(view.box)
    along, level = np.moveaxis((strokes - view.box[:2]) / (view.scale, -view.scale) + (view.start, view.top), 2, 0)
    high, low = (np.interp(along, x, line, np.nan, np.nan) for line in (top, base))
    draw_strokes(sheet, strokes[((level < high) & (level > low)).all(axis=1)])


def wet_strokes(box: Box) -> Floats:
    """The two ends of each stroke of the pattern that marks wet ground, over a whole box."""
    x, y = np.meshgrid(
        np.arange(box.left + 1, box.right, 2.5 * WET_STROKE), np.arange(box.top + 2, box.bottom, WET_SPACING)
    )
    x[1::2] += 1.25 * WET_STROKE
    strokes = np.stack([np.c_[x.ravel(), y.ravel()], np.c_[x.ravel() + WET_STROKE, y.ravel()]], axis=1)
    return strokes[strokes[:, 1, 0] <= box.right]


def draw_strokes(sheet: Sheet, strokes: Floats) -> None:
    if len(strokes):
        sheet.line(np.pad(strokes, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2), *WET)


def _draw_roots(sheet: Sheet, view: View, strata: Strata, material: Record, top: Floats, base: Floats) -> None:
    """Upright strokes over the part of a layer that lies within its rooted depth of the ground."""
    ends = [one[end] for one in material.get("varies") or [] for end in ("from", "to")]
    edges = np.r_[strata.x, ends, np.linspace(strata.x[0], strata.x[-1], 300)]
    x = np.unique(np.clip(edges, strata.x[0], strata.x[-1])).repeat(2)[1:-1]
    middle = x.reshape(-1, 2).mean(axis=1).repeat(2)
    ground, top, base = (on_strips(np.c_[strata.x, level], x) for level in (strata.levels[0], top, base))
    depth = np.where(property_at(material, "root_cohesion", middle) > 0, property_at(material, "root_depth", middle), 0)
    floor = np.clip(ground - np.nan_to_num(depth), base, top)
    sheet.line(view.place(np.c_[x, np.where(floor < top, floor, np.nan)]), *ROOTS)
    at = view.start + np.arange(0, view.box.right - view.box.left, ROOT_SPACING) / view.scale
    high, low = (np.interp(at, x, level, np.nan, np.nan) for level in (top, floor))
    strokes = np.c_[at, high, at, np.where(low < high, low, np.nan), at, at * np.nan]
    sheet.line(view.place(strokes.reshape(-1, 2)), *ROOTS)


def _draw_beds(sheet: Sheet, view: View, material: Record, ring: Floats) -> None:
    """Fine lines across a layer at its apparent dip; or short strokes, where the dip changes along the section."""
    left, top, right, bottom = view.box
    x, y = np.meshgrid(np.arange(left, right, 1.3 * BED_STROKE), np.arange(top, bottom, 1.3 * BED_SPACING))
    x[1::2] += 0.65 * BED_STROKE
    centres, half = np.c_[x.ravel(), y.ravel()], BED_STROKE / 2
    dip = np.radians(property_at(material, "bedding.dip", view.start + (centres[:, 0] - left) / view.scale))
    along = np.c_[np.cos(dip), -np.sin(dip)]
    if np.ptp(dip) == 0:
        half, along = np.hypot(right - left, bottom - top) / 2, along[:1]
        centres = centres.mean(axis=0) + np.arange(-half, half, BED_SPACING)[:, None] * along[:, ::-1] * (-1, 1)
    strokes = np.stack([centres - half * along, centres + half * along], axis=1)
    layer = shapely.make_valid(shapely.Polygon(view.place(ring)), method="structure", keep_collapsed=False)
    lines = shapely.multilinestrings(shapely.linestrings(strokes[np.isfinite(strokes).all(axis=(1, 2))]))
    inside = [part for part in shapely.get_parts(shapely.intersection(lines, layer)) if part.length]
    if inside:
        sheet.line(np.vstack([[*part.coords, (np.nan, np.nan)] for part in inside]), *BEDS)


def _draw_drain(sheet: Sheet, view: View, strata: Strata, drain: Record) -> None:
    """The outline of the drained ground."""
    start, end = np.clip([drain["from"], drain["to"]], strata.x[0], strata.x[-1])
    if start < end:
        x = np.r_[start, strata.x[(strata.x > start) & (strata.x < end)], end]
        within = strata.levels[0][(strata.x > start) & (strata.x < end)]
        first, last = np.interp([start + 1e-9, end - 1e-9], strata.x, strata.levels[0])
        floor = np.c_[x, np.r_[first, within, last] - drain["depth"]]
        sheet.line(view.place([(start, first), *floor, (end, last)]), *DRAINS)
