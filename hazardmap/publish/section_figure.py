"""The figure of a section: strata, water, loads, supports and slides, true to scale."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from hazardmap.publish.section_ground import draw_ground
from hazardmap.publish.section_legend import materials_legend, slides_legend
from hazardmap.publish.section_loads import ARROW, draw_cracks, draw_loads, with_crack
from hazardmap.publish.section_parts import (
    CRITICAL,
    HEAD,
    MARGIN,
    SMALL,
    WIDTH,
    Record,
    Stretch,
    View,
    fs_text,
    pen_of,
    stretches_of,
)
from hazardmap.publish.section_supports import draw_crossings, draw_supports, supports_table
from hazardmap.publish.sheet import ALERT, MUTED, RULE, Box, Sheet, Type, text_width, ticks
from hazardmap.publish.strata import Floats, on_strips
from hazardmap.publish.terms import number
from hazardmap.results import MaterialRecord
from hazardmap.strings import text

AXIS, DPI = 48, 160
TALLEST, TALLEST_DETAIL = 230, 110
SMALL_SLIDE = 70  # points. A critical slide drawn smaller than this gets an enlarged view


def plot_section(
    section: Record | Sequence[Record],
    slides: Sequence[Record],
    path: Path,
    *,
    title: str = "",
    notice: str | None = None,
    language: str = "en",
    materials: Sequence[MaterialRecord] = (),
    factors: Record | None = None,
) -> None:
    """Draw a section, or several that share one chainage, in the format that the suffix of ``path`` names.

    Each slide is ``{label, fs, points}``. The first is the critical one, and may have its result's ``supports``.
    ``materials`` gives a ``label`` and a ``color`` by unit, unless the section's own materials have them.
    ``factors`` are the partial factors that are already in the section's values.
    """
    stretches, units = stretches_of([section] if isinstance(section, Mapping) else section, materials)
    slides = [with_crack(slide, stretches) for slide in slides]
    sheet = Sheet(WIDTH)
    foot = sheet.paragraph(MARGIN, 7, title, Type(10.5, bold=True), WIDTH - 2 * MARGIN)
    foot = sheet.paragraph(MARGIN, foot, notice or "", Type(7.5, ALERT), WIDTH - 2 * MARGIN)

    view = _whole_view(stretches, slides, foot + 5)
    _draw_view(sheet, view, stretches, slides, language)
    middle = (view.box.top + view.box.bottom) / 2
    sheet.text(view.box.left - 31, middle, text("report.elevation_axis", language), SMALL, 0.5, up=True)
    foot = view.box.bottom + 23
    sheet.text(view.box.right, foot, text("report.distance_axis", language), SMALL, 1)

    if slides and 0 < np.ptp(view.place(slides[0]["points"]), axis=0).max() < SMALL_SLIDE:
        sheet.text(AXIS, foot + 5, text("report.critical_enlarged", language), HEAD)
        detail = _detail_view(stretches, slides[0], foot + 10)
        _draw_view(sheet, detail, stretches, slides, language)
        foot = detail.box.bottom + 14

    left = slides_legend(sheet, foot + 6, stretches, slides, language)
    foot = max(left, materials_legend(sheet, foot + 6, units, factors, language))
    sheet.height = supports_table(sheet, foot, stretches, slides, language) + 6
    sheet.save(Path(path), DPI, colors=96)


def _whole_view(stretches: list[Stretch], slides: Sequence[Record], top: float) -> View:
    """All the length, and down to the firm bottom unless that lies far below the slides."""
    start, end = min(s.strata.x[0] for s in stretches), max(s.strata.x[-1] for s in stretches)
    waters = [on_strips(w, s.strata.x) for s in stretches if (w := s.section.get("water_table"))]
    grounds = np.concatenate([s.strata.levels[0] for s in stretches])
    high = max([grounds.max(), *(water.max() for water in waters)])
    tips = [bar["tip"][1] for s in stretches for bar in s.section.get("supports") or []]
    lowest = min([grounds.min(), *(z for slide in slides for _, z in slide["points"]), *tips])
    firm = min(s.strata.levels[-1].min() for s in stretches)
    room = max(0.6 * (high - lowest), 0.06 * (end - start))
    low = min(firm, lowest) if lowest - firm < 1.5 * room else lowest - room / 2

    loaded = any(s.section.get("loads") for s in stretches)
    sky = 18 + (ARROW if loaded else 0)
    scale = min((WIDTH - MARGIN - AXIS) / (end - start), TALLEST / max(high - low, 1e-9))
    height = max((high - low) * scale + sky, 64)
    left = AXIS + (WIDTH - MARGIN - AXIS - (end - start) * scale) / 2
    box = Box(left, top, left + (end - start) * scale, top + height)
    return View(box, start, low + height / scale, scale)


def _ground(stretches: list[Stretch]) -> Floats:
    """The points of the surface, by rising x."""
    points = np.vstack([np.c_[s.strata.x, s.strata.levels[0]] for s in stretches])
    return points[np.argsort(points[:, 0], kind="stable")]


def _detail_view(stretches: list[Stretch], slide: Record, top: float) -> View:
    """The slide with the ground over it, which an infinite slope's plane never meets."""
    points = np.asarray(slide["points"], float)
    points = np.vstack([points, np.c_[points[:, 0], np.interp(points[:, 0], *_ground(stretches).T)]])
    width = WIDTH - MARGIN - AXIS
    length, height = np.maximum(np.ptp(points, axis=0), 1e-3)
    scale = min(0.4 * width / length, 0.6 * TALLEST_DETAIL / height)
    x, z = (points.min(axis=0) + points.max(axis=0)) / 2
    box = Box(AXIS, top, AXIS + width, top + TALLEST_DETAIL)
    return View(box, x - width / 2 / scale, z + 0.55 * TALLEST_DETAIL / scale, scale)


def _draw_view(sheet: Sheet, view: View, stretches: list[Stretch], slides: Sequence[Record], language: str) -> None:
    left, top, right, bottom = view.box
    with sheet.clipped(view.box):
        for stretch in stretches:
            draw_ground(sheet, view, stretch)
            draw_loads(sheet, view, stretch)
            draw_supports(sheet, view, stretch)
        for index, slide in enumerate(slides):
            sheet.line(view.place(slide["points"]), *pen_of(index))
        if slides:
            sheet.line(critical := view.place(slides[0]["points"]), *CRITICAL)
        draw_cracks(sheet, view, stretches, slides)
        draw_crossings(sheet, view, stretches, slides)
    if slides:
        label, style = f"FS {fs_text(slides[0], language)}", Type(8.5, CRITICAL[0], bold=True)
        half = text_width(label, style) / 2 + 3
        x = float(np.clip(critical[:, 0].mean(), left + half, right - half))
        under = np.interp(np.linspace(x - half, x + half, 12), *view.place(_ground(stretches)).T).min()
        loaded = any(s.section.get("loads") for s in stretches)
        sheet.text(x, max(under - 5 - (ARROW if loaded else 0), top + 10), label, style, 0.5)

    sheet.shape(view.box.corners, None, RULE)
    for x in ticks(view.start, view.start + (right - left) / view.scale, (right - left) / 55):
        at = view.place((x, 0))[0]
        sheet.line([(at, bottom), (at, bottom + 3)], MUTED)
        sheet.text(at, bottom + 11.5, number(x, language), SMALL, 0.5)
    for z in ticks(view.top - (bottom - top) / view.scale, view.top, (bottom - top) / 16):
        at = view.place((0, z))[1]
        sheet.line([(left - 3, at), (left, at)], MUTED)
        sheet.text(left - 5, at + 2.7, number(z, language), SMALL, 1)
