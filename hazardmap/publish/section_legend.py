"""The legend of a section's figure: its slides and loads, and the strength of each material."""

from collections.abc import Iterator, Sequence

import numpy as np

from hazardmap.publish.section_ground import (
    BEDS,
    DRAINS,
    ROOT_SPACING,
    ROOTS,
    WATER_TABLE,
    WET_WASH,
    draw_strokes,
    wet_strokes,
)
from hazardmap.publish.section_loads import CRACK_DEPTH, arrow, draw_crack
from hazardmap.publish.section_parts import (
    BODY,
    HEAD,
    MARGIN,
    SMALL,
    WIDTH,
    Pen,
    Record,
    Stretch,
    Unit,
    fs_text,
    pen_of,
    value_range,
)
from hazardmap.publish.section_supports import BONDED, FREE
from hazardmap.publish.sheet import MUTED, RULE, Box, Sheet, text_width
from hazardmap.publish.terms import number
from hazardmap.strings import text

_COLUMNS = {"c kPa": "cohesion", "φ °": "friction_angle", "γ kN/m³": "unit_weight"}
_OPTIONAL_COLUMNS = {"γ sat": "saturated_unit_weight", "ru": "ru"}


def slides_legend(
    sheet: Sheet, top: float, stretches: Sequence[Stretch], slides: Sequence[Record], language: str
) -> float:
    right = 218

    def entry(words: str, pen: Pen | None, width: float = right - MARGIN - 24) -> float:
        if pen:
            sheet.line([(MARGIN, top + 5.2), (MARGIN + 18, top + 5.2)], *pen)
        return sheet.paragraph(MARGIN + 24, top, words, BODY, width) + 1.5

    def listed(key: str) -> list[Record]:
        return [one for section in sections for one in section.get(key) or []]

    if slides:
        sheet.text(MARGIN, top + 7, text("report.slip_surface", language), HEAD)
        sheet.text(right, top + 7, "FS", HEAD, 1)
        sheet.line([(MARGIN, top + 10.5), (right, top + 10.5)], RULE)
        top += 13
    for index, slide in enumerate(slides):
        sheet.text(right, top + BODY.size, fs_text(slide, language), BODY._replace(bold=index == 0), 1)
        top = entry(str(slide.get("label") or "–"), pen_of(index), right - MARGIN - 56)

    sections = [stretch.section for stretch in stretches]
    if any(section.get("water_table") for section in sections):
        top = entry(text("report.water_table", language), WATER_TABLE)
    if ratios := [ru for stretch in stretches for unit in stretch.units if unit for ru in unit.values("ru") if ru]:
        _wet_key(sheet, Box(MARGIN, top + 1, MARGIN + 18, top + 9.5))
        top = entry(text("figure.wet", language, ru=value_range(ratios, language)), None)
    if depths := [drain["depth"] for drain in listed("drains")]:
        top = entry(text("report.drains", language, depth=value_range(depths, language)), DRAINS)
    if crack := sections[0].get("tension_crack"):
        fill = crack.get("water_fill", 0)
        depth, water = (number(round(crack["depth"] * share, 2), language) for share in (1, fill))
        if slides:
            draw_crack(sheet, MARGIN + 9, top + 10, top + 1, top + 10 - 9 * fill)
        top = entry(text("report.crack", language, depth=depth, water=water), None if slides else CRACK_DEPTH)
    for is_normal, key in ((False, "report.load"), (True, "figure.face_pressure")):
        loads = [one for one in listed("loads") if (one.get("direction") == "normal") == is_normal]
        if pressures := [load["pressure"] for load in loads if load["pressure"]]:
            push = np.array([0.7, 0.7] if is_normal else [0, 1])
            arrow(sheet, np.array([MARGIN + 9, top + 5.5]) + 4.5 * push, push, 9)
            top = entry(text(key, language, pressure=value_range(pressures, language, 1)), None)
    if bars := listed("supports"):
        has_free = any(bar.get("free_length") for bar in bars)
        sheet.line([(MARGIN + 9 * has_free, top + 5.2), (MARGIN + 18, top + 5.2)], *BONDED)
        top = entry(text("figure.supports_free" if has_free else "figure.supports", language), FREE)
    shaking = {key: [section.get(key) or 0 for section in sections] for key in ("kh", "kv")}
    if words := " · ".join(f"{key} {value_range(k, language)}" for key, k in shaking.items() if any(k)):
        sheet.line(np.add((MARGIN, top + 5), [(0, 0), (4, 0), (7, -4), (11, 4), (14, 0), (18, 0)]))
        top = entry(text("report.earthquake", language, coefficients=words), None)
    return top


def _strengths(unit: Unit, language: str) -> Iterator[tuple[str, str]]:
    """What a unit's strength has besides c and φ: each kind, and its words."""

    def said(key: str, decimals: int = 1, **named: str) -> str:
        values = {name: value_range(unit.values(one) or [0], language, decimals) for name, one in named.items()}
        return text(f"figure.{key}", language, **values)

    def has(key: str, unset: float = 0) -> bool:
        return any(value != unset for value in unit.values(key))

    if has("hoek_brown.ucs"):
        rock = {name: f"hoek_brown.{name}" for name in ("ucs", "gsi", "mi", "disturbance")}
        divided = said("divided", 2, factor="hoek_brown.factor") if has("hoek_brown.factor", 1) else ""
        yield "rock", said("rock", 2, **rock) + divided
    is_undrained = unit.values("friction_angle") and not has("friction_angle")
    if is_undrained or has("cohesion_gradient"):
        words = said("undrained" if is_undrained else "cohesion", cohesion="cohesion")
        if has("cohesion_gradient"):
            words += said("gradient", 2, gradient="cohesion_gradient")
            words += (
                said("below_level", 2, level="cohesion_level") if unit.values("cohesion_level") else said("below_top")
            )
        yield "cohesion", words
    if has("cohesion_ratio", 1):
        plane = said("failure_plane", angle="failure_plane_angle") if unit.values("failure_plane_angle") else ""
        yield "anisotropy", said("anisotropy", 2, ratio="cohesion_ratio") + plane
    if dips := unit.values("bedding.dip"):
        dip = value_range([abs(one) for one in dips] + [0] * (min(dips) < 0 < max(dips)), language, 1)
        strength = said("bed_strength", cohesion="bedding.cohesion", friction="bedding.friction_angle")
        yield "beds", text("figure.beds", language, dip=dip, strength=strength)
    if has("suction_angle"):
        most = said("most_suction", most="max_suction") if unit.values("max_suction") else ""
        yield "suction", said("suction", angle="suction_angle") + most
    if has("root_cohesion"):
        yield "roots", said("roots", 2, cohesion="root_cohesion", depth="root_depth")


def materials_legend(sheet: Sheet, top: float, units: Sequence[Unit], factors: Record | None, language: str) -> float:
    used = {head: key for head, key in _OPTIONAL_COLUMNS.items() if any(any(unit.values(key)) for unit in units)}
    columns = {
        heading: [
            value_range(values, language, 3 if key == "ru" else 1) if (values := unit.values(key)) else "–"
            for unit in units
        ]
        for heading, key in (_COLUMNS | used).items()
    }
    left, right, edges = 238, WIDTH - MARGIN, {}
    edge = float(right)
    for heading, cells in reversed(columns.items()):
        sheet.text(edge, top + 7, heading, HEAD, 1)
        edges[heading] = edge
        edge -= 9 + max([text_width(heading, HEAD), *(text_width(cell, BODY) for cell in cells)])
    sheet.text(left, top + 7, text("report.material", language), HEAD)
    sheet.line([(left, top + 10.5), (right, top + 10.5)], RULE)
    top += 13
    for row, unit in enumerate(units):
        sheet.shape((patch := Box(left, top + 1, left + 13, top + 9.5)).corners, unit.color, MUTED, 0.4)
        if all(unit.values("ru")):
            _wet_key(sheet, patch)
        for heading, cells in columns.items():
            sheet.text(edges[heading], top + BODY.size, cells[row], BODY, 1)
        top = sheet.paragraph(left + 18, top, unit.label, BODY, max(edge - left - 18, 30)) + 1.5
        for kind, words in _strengths(unit, language):
            _key(sheet, Box(left + 3, top + 1.5, left + 13, top + 8), kind, unit.color)
            top = sheet.paragraph(left + 18, top, words, SMALL, right - left - 18) + 1
    notes = [text("figure.varies", language)] * any("from" in one for unit in units for one in unit.variants)
    if factors:
        notes.append(text("figure.design_values", language, **factors))
    return sheet.paragraph(left, top + 2, " ".join(notes), SMALL, right - left) if notes else top


def _wet_key(sheet: Sheet, box: Box) -> None:
    sheet.shape(box.corners, WET_WASH)
    draw_strokes(sheet, wet_strokes(box))


def _key(sheet: Sheet, box: Box, kind: str, color: str) -> None:
    """A sample of how the figure shows roots or beds."""
    if kind in ("roots", "beds"):
        sheet.shape(box.corners, color)
    for x in np.arange(box.left + 1.2, box.right, ROOT_SPACING) if kind == "roots" else ():
        sheet.line([(x, box.top), (x, box.bottom)], *ROOTS)
    for drop in (0, 2, 4) if kind == "beds" else ():
        sheet.line([(box.left, box.top + drop + 2.5), (box.right, box.top + drop)], *BEDS)
