"""The report's maps, each a picture with a table of its classes."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from copy import copy
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from hazardmap.publish.legend import (
    NOT_ANALYSED,
    Entry,
    displacement_legend,
    map_legend,
    performance_legend,
    probability_legend,
)
from hazardmap.publish.mapframe import METRES_PER_POINT, MapFrame, Ranks, reach_keys, worst_ranks
from hazardmap.publish.report_blocks import TEXT_WIDTH, Figure, Picture
from hazardmap.publish.report_keys import FAULT_DASHES, Key, draw_keys, draw_place
from hazardmap.publish.sheet import ALERT, INK, Box, Sheet, Type, text_width
from hazardmap.publish.tables import Cell, ReportData, Table
from hazardmap.publish.web.legends import PROBABILITY_LIMITS
from hazardmap.publish.web.storm import failure_ranks, of_failure
from hazardmap.publish.zoning import is_proposal
from hazardmap.results import ScenarioRecord, rasters
from hazardmap.results.classes import classify, hectares, highest_first
from hazardmap.results.layers import EARTHWORKS, read_features

DPI = 180
SIDE, SHORTEST, TALLEST = 14, 150, 245  # points
LESSER = 170  # the height of a scenario's further maps, two of which fit a page
MOST_LABELS = 60
MOST_UNITS = 60

Counts = NDArray[np.int64]  # of the cells that hold each rank


def data_url(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{b64encode(content).decode()}"


class Atlas:
    """Draws maps in one frame, no more than ``tallest`` points high, of which ``across`` fit side by side."""

    def __init__(self, results: ReportData, across: int = 1, tallest: float = TALLEST) -> None:
        self.results, self.grid, self.width = results, results.run.grid, (TEXT_WIDTH - across + 1) / across
        width = self.width - 2 * SIDE
        cells = max(self.grid.width / width, self.grid.height / tallest * across)  # in a point
        box = Box(SIDE, SIDE, SIDE + width, SIDE + max(self.grid.height / cells, SHORTEST / across))
        scale = cells * self.grid.cell_size / METRES_PER_POINT
        self._frame_of = partial(MapFrame, rasters.ELEVATION.path(results.folder), self.grid, box, scale, DPI)
        self.frame = self._frame_of()

    @cached_property
    def _halves(self) -> "Atlas":
        return Atlas(self.results, across=2)

    @cached_property
    def _lesser(self) -> "Atlas":
        return Atlas(self.results, tallest=LESSER)

    def _on_ground_of(self, about: ScenarioRecord) -> "Atlas":
        atlas = copy(self)
        if about.earthworks:
            atlas.frame = self._frame_of(rasters.GROUND_CHANGE.path(self.results.folder, about))
        return atlas

    def opening(self, about: ScenarioRecord, scenario: str | None) -> Figure:
        """The zoning map, or the ``scenario`` that stands in for it, with no title and no table."""
        atlas = self._on_ground_of(about)
        return atlas._figure("", atlas._hazard(about, scenario)[0], None, [])

    def of_scenario(self, name: str) -> list[Figure]:
        """The hazard map, its shallow and its deep slides, then any maps of displacement, reliability and time."""
        about = self.results.scenarios[name]
        return self._hazard_figures(name) + self._lesser._on_ground_of(about)._further(name)

    def _hazard(self, about: ScenarioRecord, scenario: str | None) -> tuple[Picture, Counts]:
        """The classes under their hatches, with the works that a scenario counts on."""
        results, rows, layers = self.results, rasters.of_map(about), self.results.folder / "layers.gpkg"
        reach = rows.reach.path(results.folder, about)
        doubt = rows.doubt.path(results.folder, about) if about.doubt else None
        legend = map_legend(about, results.language)
        sheet, counts, keys = self._classes(rows.classes.path(results.folder, about), legend, None, reach, doubt)
        if scenario is not None and is_proposal(results.run, scenario):
            works = read_features(layers, "works") if results.run.map_record(scenario).has_works else []
            works += [outline for outline in read_features(layers, EARTHWORKS) if outline["scenario"] == scenario]
            keys += [Key(kind, results.say(f"works_{kind}")) for kind in self.frame.draw_works(sheet, works)]
        return self._finished(sheet, keys), counts

    def _half(self, about: ScenarioRecord, kind: str, path: Path) -> tuple[Picture, Counts]:
        """The classes that a scenario's shallow slides alone would give, or its deep ones."""
        results, ranks = self.results, partial(classify, limits=about.limits)
        doubt = rasters.DOUBT.path(results.folder, about) if about.doubt else None
        sheet, counts, keys = self._classes(path, map_legend(about, results.language), ranks, doubt=doubt)
        named = Key("title", results.say(f"only_{kind}"))
        return self._finished(sheet, [named, *(key for key in keys if key.kind == "contours")]), counts

    def _hazard_figures(self, name: str) -> list[Figure]:
        results, about, say = self.results, self.results.scenarios[name], self.results.say
        picture, counts = self._on_ground_of(about)._hazard(about, name)
        paths = {kind: row.path(results.folder, about) for kind, row in rasters.BY_DEPTH.items()}
        halves = self._halves._on_ground_of(about)
        by_depth = {kind: halves._half(about, kind, path) for kind, path in paths.items() if path.exists()}
        legend = map_legend(about, results.language)
        table = self._areas(
            legend, counts, {f"{say(f'only_{kind}')} (ha)": cells for kind, (_, cells) in by_depth.items()}
        )
        figures = [self._figure(f"{say('hazard_map')} · {name}", picture, table, [say("terms.classes_mark_starts")])]
        if by_depth:
            note = say("by_depth_note", depth=results.number(results.run.settings["analysis"]["shallow_depth"]).text)
            pictures = [half for half, _ in by_depth.values()]
            figures.append(Figure(f"{say('by_depth')} · {name}", pictures, None, [note], results.run.notice))
        return figures

    def _further(self, name: str) -> list[Figure]:
        results, about = self.results, self.results.scenarios[name]
        maps, language = rasters.FS.path(results.folder, about).parent, results.language
        figures = []
        for key, raster, legend_of in (
            ("displacement", rasters.DISPLACEMENT_CLASS, displacement_legend),
            ("performance", rasters.PERFORMANCE, performance_legend),
        ):
            if classes := raster.classes_in(about):
                figures.append(self._plain(key, f" · {name}", maps / raster.file, legend_of(classes, language)))
        if (maps / rasters.PF.file).exists():
            figures.append(self._probability("probability", f" · {name}", maps / rasters.PF.file))
        if storm := about.storm:
            legend = [Entry("", entry["name"], entry["color"]) for entry in of_failure(storm, language)]
            ranks = partial(failure_ranks, storm=storm)
            figures.append(self._plain("failure", f" · {name}", maps / rasters.FAILURE_TIME.file, legend, ranks))
        return figures

    def annual(self) -> Figure | None:
        path = rasters.ANNUAL_PF.path(self.results.folder)
        return self._probability("annual", "", path) if path.exists() else None

    def geology(self, colors: Sequence[str]) -> Figure:
        """The mapped units, with faults, boreholes and sections."""
        results, frame = self.results, self.frame
        legend = [Entry("", "", color) for color in (colors if len(colors) <= MOST_UNITS else ["#e8e4da"])]
        sheet, _, keys = self._classes(
            rasters.UNITS.path(results.folder),
            legend,
            lambda units: units.clip(0, len(legend)).astype(np.uint8),
        )
        layers = {
            layer: read_features(results.folder / "layers.gpkg", layer)
            for layer in ("faults", "sections", "boreholes", "next_boreholes")
        }
        frame.draw_lines(sheet, [fault["geometry"] for fault in layers["faults"]], ALERT, FAULT_DASHES)
        frame.draw_lines(sheet, [line["geometry"] for line in layers["sections"]], INK)
        taken: list[Any] = []
        with sheet.clipped(frame.box):
            for layer, field in (("sections", "name"), ("next_boreholes", "rank"), ("boreholes", "id")):
                for feature in layers[layer]:
                    place = frame.place(shapely.get_coordinates(feature["geometry"])[0])
                    draw_place(sheet, place, layer)
                    if len(layers[layer]) <= MOST_LABELS:
                        self._label(sheet, place, str(feature[field]), Type(6, bold=layer == "sections"), taken)
        keys += [Key(layer, results.say(f"key_{layer}")) for layer, features in layers.items() if features]
        picture, notes = self._finished(sheet, keys), [results.say("geology_map_note")]
        return Figure(results.say("geology_map"), [picture], None, notes, results.run.notice)

    def _label(self, sheet: Sheet, place: NDArray[Any], words: str, style: Type, taken: list[Any]) -> None:
        """Words beside a place, on the first side that has room; nothing if none has."""
        width, inside = text_width(words, style) + 2, shapely.box(*self.frame.box)
        for x, y in place + np.array([(-width - 4, -4), (4, -4), (-width / 2, -12), (-width / 2, 4)]):
            box = Box(x, y, x + width, y + 8)
            if inside.contains(room := shapely.box(*box)) and not any(map(room.intersects, taken)):
                taken.append(room)
                sheet.shape(box.corners, "#ffffffd0")
                sheet.text(x + 1, y + 6.2, words, style)
                return

    def _probability(self, key: str, suffix: str, path: Path) -> Figure:
        ranks = partial(highest_first, limits=PROBABILITY_LIMITS)
        return self._plain(key, suffix, path, probability_legend(self.results.language), ranks)

    def _plain(
        self,
        key: str,
        suffix: str,
        path: Path,
        legend: list[Entry],
        ranks: Callable[[Any], Ranks] | None = None,
    ) -> Figure:
        title, note = self.results.say(f"{key}_map") + suffix, self.results.say(f"{key}_map_note")
        return self.plain(title, note, path, legend, ranks)

    def plain(
        self,
        title: str,
        note: str,
        path: Path,
        legend: list[Entry],
        ranks: Callable[[Any], Ranks] | None = None,
    ) -> Figure:
        """A raster of classes, or of values that ``ranks`` puts in classes, with their areas."""
        sheet, counts, keys = self._classes(path, legend, ranks)
        return self._figure(title, self._finished(sheet, keys), self._areas(legend, counts, {}), [note])

    def _classes(
        self,
        path: Path,
        legend: list[Entry],
        to_ranks: Callable[[Any], Ranks] | None = None,
        reach: Path | None = None,
        doubt: Path | None = None,
    ) -> tuple[Sheet, Counts, list[Key]]:
        sheet, say = Sheet(self.width), self.results.say
        ranks, counts = worst_ranks(path, self.frame.shape, to_ranks)
        struck = self.frame.reach(ranks, reach) if reach else None
        sheet.image(self.frame.extent, self.frame.picture(ranks, [entry.color for entry in legend], struck, doubt))
        keys = [Key("doubt", say("terms.in_doubt"))] if doubt else []
        keys += [Key("reach", words, mark) for mark, words in reach_keys(struck, self.results.language).items()]
        if contours := self.frame.draw_contours(sheet, self.results.language):
            keys.append(Key("contours", contours))
        return sheet, counts, keys

    def _finished(self, sheet: Sheet, keys: list[Key]) -> Picture:
        self.frame.draw_margin(sheet, self.results.language)
        left, _, right, bottom = self.frame.box
        room = Box(left + min(205, 0.56 * (right - left)), bottom + 5, right, bottom + 24)  # beside the scale bar
        sheet.height = draw_keys(sheet, room, keys, DPI)
        return Picture.of_sheet(sheet, DPI, "jpeg")

    def _areas(self, legend: list[Entry], counts: Counts, further: dict[str, Counts]) -> Table:
        """With a column for each of the ``further`` maps. Ground outside the study area is left out."""
        results = self.results

        def areas(cells: Counts) -> list[float]:
            mapped = [hectares(one, self.grid.cell_size) for one in cells[1 : len(legend) + 1]]
            return [*mapped, max(round(results.hectares_studied - sum(mapped), 5), 0)]

        entries, own = [*legend, Entry(results.say("terms.not_analysed"), "", NOT_ANALYSED)], areas(counts)
        rows = [
            [
                Cell(entry.name or entry.limits, color=entry.color),
                Cell(entry.limits if entry.name else "", "whole"),
                results.hectares(area),
                results.percent(area / (sum(own) or 1)),
                *map(results.hectares, more),
            ]
            for entry, area, *more in zip(entries, own, *map(areas, further.values()), strict=True)
        ]
        return Table("", [results.say("class"), "", *results.heads("hectares", "share"), *further], rows)

    def _figure(self, title: str, picture: Picture, table: Table | None, notes: list[str]) -> Figure:
        if self.frame.is_reduced:
            notes = [" ".join([*notes, self.results.say("reduced")])]
        return Figure(title, [picture], table, notes, self.results.run.notice)
