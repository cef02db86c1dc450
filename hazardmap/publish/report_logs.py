"""The report's annex of boreholes: their places, their water and their logs."""

import json
from math import ceil, inf
from typing import NamedTuple

from hazardmap.publish.charts import DPI
from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.report_blocks import TEXT_WIDTH, Block, Figure, Paragraph, Picture
from hazardmap.publish.section_parts import WATER
from hazardmap.publish.sheet import INK, MUTED, RULE, Box, Sheet, Type, text_width, ticks, wrap
from hazardmap.publish.tables import NOTHING, Cell, ReportData, Row, value_of
from hazardmap.publish.terms import number
from hazardmap.publish.web.legends import of_units

MOST_BOREHOLES = 60
MOST_ACROSS = 10
MOST_LAYERS = 12  # that the table lists for one hole
AXIS, HEIGHT, COLUMN = 30, 130, 12  # points
NAME, DEPTH = Type(7, bold=True), Type(6, MUTED)


class _Layer(NamedTuple):
    top: float
    base: float
    unit: str | None


class _Hole(NamedTuple):
    name: str
    x: float
    y: float
    elevation: float | None
    water_depth: float | None
    layers: list[_Layer]

    @classmethod
    def of(cls, feature: Row) -> "_Hole":
        layers = [_Layer(*(one[key] for key in _Layer._fields)) for one in json.loads(feature.get("log") or "[]")]
        elevation, water = (value_of(feature.get(key)) for key in ("elevation", "water_depth"))
        return cls(str(feature["id"]), feature["geometry"].x, feature["geometry"].y, elevation, water, layers)

    @property
    def depth(self) -> float | None:
        return max((layer.base for layer in self.layers), default=None)


def borehole_logs(results: ReportData) -> list[Block]:
    if not (holes := [_Hole.of(feature) for feature in results.boreholes]):
        return []
    say, shown = results.say, holes[:MOST_BOREHOLES]
    told = say("no_water_levels")
    if depths := [hole.water_depth for hole in holes if hole.water_depth is not None]:
        least, most = (results.number(end(depths)).text for end in (min, max))
        told = say("water_levels", count=len(depths), total=len(holes), least=least, most=most)
    heads = results.heads("key_boreholes", "east", "north", "collar", "water_depth", "water_level", "log")
    (table,) = results.table("logs", heads, [_row(results, hole) for hole in shown])
    if len(holes) > len(shown):
        table.notes.append(results.cut(len(shown), len(holes), "layers.gpkg"))
    drawn = [hole for hole in shown if hole.layers or hole.water_depth is not None]
    across = ceil(len(drawn) / ceil(len(drawn) / MOST_ACROSS)) if drawn else 1
    figures = []
    for first in range(0, len(drawn), across):
        some = drawn[first : first + across]
        title = say("logs_figure", names=" – ".join(dict.fromkeys((some[0].name, some[-1].name))))
        figures.append(Figure(title, [Picture.of_sheet(_draw(results, some), DPI)], notice=results.run.notice))
    return [Paragraph(told), *figures, table]


def _unit(results: ReportData, layer: _Layer) -> str:
    return results.say("no_unit") if layer.unit is None else results.unit(layer.unit)


def _row(results: ReportData, hole: _Hole) -> list[Cell]:
    log = [
        f"{results.number(layer.top).text}–{results.number(layer.base).text}\N{NO-BREAK SPACE}{_unit(results, layer)}"
        for layer in hole.layers
    ]
    if len(log) > MOST_LAYERS:
        log[MOST_LAYERS - 1 : -1] = ["…"]
    level = None if hole.elevation is None or hole.water_depth is None else hole.elevation - hole.water_depth
    return [
        Cell(hole.name, "strong whole" if len(hole.name) < 12 else "strong"),
        *results.coordinates(hole._asdict()),
        *(results.number(value) for value in (hole.elevation, hole.water_depth, level)),
        Cell("; ".join(log) or NOTHING),
    ]


def _draw(results: ReportData, holes: list[_Hole]) -> Sheet:
    """Columns on one scale of depth, with the water and a legend."""
    sheet, step, language = Sheet(TEXT_WIDTH), (TEXT_WIDTH - AXIS) / MOST_ACROSS, results.language
    depths = [depth for hole in holes for depth in (hole.depth, hole.water_depth) if depth is not None]
    high, low = min(0, *depths), max(1, *depths)
    names = [wrap(hole.name, NAME, step - 3)[:3] for hole in holes]
    top = 9.0 * max(map(len, names)) + 10

    def level(depth: float) -> float:
        return top + HEIGHT * (depth - high) / (low - high)

    sheet.text(7, top + HEIGHT / 2, results.say("depth"), Type(7, MUTED), 0.5, up=True)
    sheet.line([(AXIS - 3, top), (AXIS - 3, top + HEIGHT)], RULE)
    for depth in ticks(high, low, 7):
        sheet.line([(AXIS - 5, level(depth)), (AXIS - 3, level(depth))], MUTED)
        sheet.text(AXIS - 7, level(depth) + 2.2, number(depth, language), DEPTH, 1)
    colors, keys = {unit["unit"]: unit["color"] for unit in of_units(results.run.materials)}, {}
    for index, (hole, name) in enumerate(zip(holes, names, strict=True)):
        left, written = AXIS + index * step + 10, inf
        for line, words in enumerate(name):
            sheet.text(left - 8, 8 + 9 * line, words, NAME)
        for layer in sorted(hole.layers, key=lambda layer: -layer.base):
            color = keys[_unit(results, layer)] = colors.get(layer.unit or "", NOT_ANALYSED)
            sheet.shape(Box(left, level(layer.top), left + COLUMN, foot := level(layer.base)).corners, color, INK, 0.4)
            if written - foot > DEPTH.size:
                sheet.text(left + COLUMN + 2, foot + 2.2, results.number(layer.base).text, DEPTH)
                written = foot
        if hole.water_depth is not None:
            _water_mark(sheet, left, level(hole.water_depth), COLUMN)
    has_water = any(hole.water_depth is not None for hole in holes)
    sheet.height = _legend(
        sheet, top + HEIGHT + 10, [*sorted(keys.items()), *[(results.say("water_mark"), None)] * has_water]
    )
    return sheet


def _water_mark(sheet: Sheet, left: float, level: float, width: float) -> None:
    sheet.shape([(left - 8, level - 5), (left - 1, level - 5), (left - 4.5, level)], WATER)
    sheet.line([(left - 8, level), (left + width, level)], WATER, 1.1)


def _legend(sheet: Sheet, top: float, keys: list[tuple[str, str | None]]) -> float:
    """Units by their colours, and the water, which has none. Returns the level of its foot."""
    left, style = float(AXIS), Type(7)
    for words, color in keys:
        width = 15 + text_width(words, style)
        if left > AXIS and left + width > sheet.width:
            left, top = AXIS, top + 11
        if color:
            sheet.shape(Box(left, top, left + 11, top + 7.5).corners, color, INK, 0.4)
        else:
            _water_mark(sheet, left + 9, top + 6.5, 2)
        sheet.text(left + 15, top + 6.4, words, style)
        left += width + 12
    return top + 11
