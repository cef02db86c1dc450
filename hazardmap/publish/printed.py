"""A scenario's map for print: one A4 sheet, as PDF and PNG."""

from dataclasses import dataclass
from datetime import date
from math import ceil, floor, log10
from pathlib import Path

import numpy as np

from hazardmap.grid import Grid
from hazardmap.publish.contours import HEAVY
from hazardmap.publish.legend import NOT_ANALYSED, Entry, map_legend
from hazardmap.publish.mapframe import (
    METRES_PER_POINT,
    WORKS,
    MapFrame,
    reach_keys,
    swatch,
    worst_ranks,
)
from hazardmap.publish.sheet import ALERT, INK, MUTED, RULE, Box, Sheet, Type
from hazardmap.publish.terms import (
    area_text,
    cause_names,
    crs_name,
    number,
    scenario_alert,
)
from hazardmap.results import MapRecord, ZoningRecord, rasters
from hazardmap.results.classes import hectares
from hazardmap.results.codes import ANY, CAUSES
from hazardmap.results.layers import EARTHWORKS, read_features
from hazardmap.strings import text

WIDTH, HEIGHT, DPI = 841.89, 595.28, 200
FRAME = Box(38, 36, 598, 548)
PANEL = Box(614, 30, 818, 572)


def round_scale(grid: Grid, box: Box) -> float:
    """The denominator of the largest round scale at which the whole grid fits the box."""
    cells = max(grid.width / (box.right - box.left), grid.height / (box.bottom - box.top))
    exact = cells * grid.cell_size / METRES_PER_POINT
    power = 10.0 ** floor(log10(exact))
    step = power / (10 if exact < 3 * power else 2)
    return step * ceil(exact / step)


def write_maps(record: MapRecord, maps: Path, elevation: Path, works: Path | None, out: Path) -> None:
    """Write ``map.pdf`` and ``map.png`` in ``out``. The sheet bears the day on which it is drawn.

    ``maps`` is the folder of the scenario's rasters, and ``works`` a GeoPackage that may have a layer ``works``.
    """
    language, about, grid = record.language, record.scenario, record.grid
    scale = round_scale(grid, FRAME)
    frame = MapFrame(
        elevation, grid, FRAME, scale, DPI, maps / rasters.GROUND_CHANGE.file if about.earthworks else None
    )
    rows = rasters.of_map(about)
    ranks, counts = worst_ranks(maps / rows.classes.file, frame.shape)
    reach = frame.reach(ranks, maps / rows.reach.file)
    doubt = maps / rows.doubt.file if about.doubt else None

    sheet = Sheet(WIDTH, HEIGHT)
    sheet.image(frame.extent, frame.picture(ranks, [c.color for c in about.classes], reach, doubt))
    contours = frame.draw_contours(sheet, language)
    kinds = frame.draw_works(sheet, read_features(works, "works") if record.has_works else [])
    kinds += frame.draw_works(sheet, read_features(maps / f"{EARTHWORKS}.gpkg", EARTHWORKS))
    frame.draw_margin(sheet, language)
    stated = text("report.scale", language, scale=number(round(scale), language))
    sheet.text(FRAME.right, FRAME.bottom + 12, stated, Type(7), 1)
    sheet.text(FRAME.right, FRAME.bottom + 22, crs_name(grid.crs), Type(7, MUTED), 1)

    panel = _Panel(record, counts, reach_keys(reach, language), kinds, contours, frame.is_reduced)
    size = next((s for s in (1, 0.92, 0.84, 0.76) if panel.draw(Sheet(WIDTH), s) <= PANEL.bottom), 0.68)
    sheet.height = max(HEIGHT, panel.draw(sheet, size) + HEIGHT - PANEL.bottom)
    sheet.save(out / "map.pdf", DPI)
    sheet.save(out / "map.png", DPI)


@dataclass
class _Panel:
    """The title, legend and notes beside the map."""

    record: MapRecord
    counts: np.ndarray
    reach: dict[int, str]  # the words of its hatches
    works: list[str]
    contours: str | None  # their words
    is_reduced: bool

    def draw(self, sheet: Sheet, size: float) -> float:
        """Draw with all lengths times ``size``, and return the level of the foot."""
        record, language, about = self.record, self.record.language, self.record.scenario
        top = PANEL.top

        def write(words: str | None, points: float, color: str = INK, bold: bool = False, gap: float = 3) -> None:
            nonlocal top
            if words:
                style = Type(points * size, color, bold)
                top = sheet.paragraph(PANEL.left, top, words, style, PANEL.right - PANEL.left) + gap * size

        def heading(words: str) -> None:
            nonlocal top
            sheet.line([(PANEL.left, top + 4 * size), (PANEL.right, top + 4 * size)], RULE)
            top += 10 * size
            write(words, 9.5, bold=True)

        write(text("terms.landslide_hazard", language).upper(), 8, MUTED, bold=True)
        write(record.project_name, 16, bold=True, gap=4)
        write(record.notice, 7.8, ALERT, bold=True)

        is_zoning = isinstance(about, ZoningRecord)
        heading(record.name if is_zoning else text("report.scenario_named", language, scenario=record.name))
        write(about.description, 8.5)
        is_proposal = about.earthworks or (record.has_works and not is_zoning)
        write(text("page.proposal_note", language) if is_proposal else None, 7.8, ALERT, bold=True)
        for condition in about.conditions:
            write(condition.to(language), 7.3, gap=2)
        for warning in (*record.alerts, scenario_alert(record.name, about, language)):
            write(warning, 7.5, ALERT, bold=True)

        heading(text("report.legend", language))
        top = self._legend(sheet, top, size) + 3 * size
        write(text("terms.classes_mark_starts", language), 7.8, bold=True)
        write(text("terms.not_analysed_note", language), 7.8)
        if about.doubt:
            causes = cause_names((cause for cause in CAUSES if cause in about.doubt), language)
            write(f"{text('terms.doubt_note', language)} {text('report.doubt_sources', language, causes=causes)}", 7.8)
        if self.is_reduced:
            write(text("report.reduced", language), 7.3)

        heading(text("report.about_map", language))
        search = record.search
        facts = {"max_depth": number(search.max_depth, language), "max_length": number(search.max_length, language)}
        facts["method"] = text(f"terms.method_{search.method}", language)
        facts["cell"] = number(round(record.grid.cell_size, 2), language)
        method = [text("report.map_method", language, **facts)]
        if about.dimensions == 3:  # its conditions give the rest
            method = [text("three_d.sheet", language, cell=facts["cell"])]
        elif depth := search.bed_depth:
            method.append(text("report.to_bed", language, depth=number(depth, language)))
        if finer := search.finer_cell_size:
            method.append(text("report.solved_finer", language, size=number(round(finer, 2), language)))
        write(" ".join(method), 7.3)
        write(text("terms.limit_zoning", language), 7.3)
        write(f"{date.today()} · hazardmap {record.version}", 7.3, MUTED)
        return top

    def _legend(self, sheet: Sheet, top: float, size: float) -> float:
        language, about, body = self.record.language, self.record.scenario, Type(8.3 * size)
        entries = map_legend(about, language)
        outside = text("report.or_outside", language) if self.record.has_area else ""
        entries.append(Entry(text("terms.not_analysed", language), outside, NOT_ANALYSED))
        start, room = PANEL.left + 28 * size, PANEL.right - PANEL.left - 28 * size

        def key() -> Box:
            return Box(PANEL.left, top + size, PANEL.left + 21 * size, top + 14 * size)

        def row(name: str, detail: str, area: float) -> float:
            sheet.text(PANEL.right, top + body.size, f"{area_text(area, language)} ha", body, 1)
            foot = sheet.paragraph(start, top, name, body._replace(bold=True), room - 62 * size)
            foot = sheet.paragraph(start, foot - size, detail, Type(7.3 * size, MUTED), room)
            return max(foot, key().bottom + size) + 3 * size

        for entry, cells in zip(entries, [*self.counts[1 : len(entries)], self.counts[0]], strict=True):
            swatch(sheet, key(), entry.color, DPI)
            top = row(entry.name, entry.limits, hectares(cells, self.record.grid.cell_size))
        if about.doubt:
            areas = list(about.doubt[ANY].values())
            swatch(sheet, key(), "white", DPI, doubt=True)
            of_best = text("terms.doubt_of_best", language, best=entries[-2].name)
            top = row(text("terms.in_doubt", language), f"{of_best}: {area_text(areas[-1], language)} ha", sum(areas))
        for mark, words in self.reach.items():
            swatch(sheet, key(), "white", DPI, mark)
            top = max(sheet.paragraph(start, top + 2 * size, words, body, room), key().bottom) + 4 * size
        for kind in self.works:
            color, dashes = WORKS[kind]
            sheet.line([*key().corners, key().corners[0]], color, 1.1, dashes)
            sheet.text(start, top + 10.5 * size, text(f"report.works_{kind}", language), body)
            top = key().bottom + 4 * size
        if self.contours:
            sheet.line([(PANEL.left, top + 6 * size), (key().right, top + 6 * size)], *HEAVY)
            top = sheet.paragraph(start, top, self.contours, body, room) + 2 * size
        return top
