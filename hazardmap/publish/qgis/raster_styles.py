"""The style of each row of the table of rasters. A row that is not named here is styled by its type and its values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle
from math import inf
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from hazardmap.publish import legend, susceptibility
from hazardmap.publish.legend import NOT_ANALYSED, Entry
from hazardmap.publish.qgis.markup import rgba
from hazardmap.publish.qgis.renderers import DARKEN, as_overlay, paletted, stepped
from hazardmap.publish.terms import cause_names, class_name
from hazardmap.publish.web import legends, storm
from hazardmap.results import ClassRecord, Run, ScenarioRecord, ZoningRecord, rasters
from hazardmap.results.classes import palette
from hazardmap.results.codes import CAUSES, MAPPED_LANDSLIDE, ClassChange, causes_of
from hazardmap.results.geotiff import open_raster
from hazardmap.results.rasters import Raster
from hazardmap.strings import text

Scale = dict[float | None, str]  # colours by the value below which they hold

# None is green, which is kept for ground that is known to be stable.
DEPTHS: Scale = {2: "#fde9c9", 5: "#f3b97a", 10: "#d97f4a", 20: "#a34a2c", None: "#5c2318"}
VOLUMES: Scale = dict(zip((100, 1000, 10_000, 100_000, None), DEPTHS.values(), strict=True))
GROUND_CHANGES: Scale = {
    -5: "#8c510a",
    -2: "#d8b365",
    -0.01: "#f6e8c3",
    0.01: "#ffffff",
    2: "#d9c2e6",
    5: "#a678c2",
    None: "#6b2d8f",
}
FS_CHANGES = {-0.2: "#a3126b", -0.005: "#f0b9da", 0.005: "#ffffff", 0.2: "#b5d5f2", None: "#1a66b3"}
INTENSITIES = {2: "#67001f", 5: "#ce1256", 10: "#f1693c", 25: "#fdb84f", 50: "#fee391", None: "#fff7d6"}  # mm/h
NEUTRAL = ("#fcf3e3", "#ecd5b0", "#d4ab85", "#b0806d", "#835b62", "#513d58")
KINDS = ("#5e2b8a", "#1d2730", "#00707a", "#1a55b3", "#7a5230", "#c2188f", "#00a0e0")
# Each channel is at least that of the worst class's red, which DARKEN therefore leaves as it is.
REACH_TINT, DOUBTED_REACH_TINT = "#b284d8", "#d9a8c8"
OVERLAYS = (rasters.DOUBT, rasters.ZONING_DOUBT, rasters.REACH, rasters.ZONING_REACH, rasters.REACH_IN_DOUBT)
_MOST_CODES = 32
_SMALLEST = 1e-30  # stands for "over 0"


@dataclass
class Subject:
    """A raster to style, and what is known of it."""

    row: Raster
    path: Path
    language: str
    scenario: ScenarioRecord | None = None  # its own, or the zoning map
    record: Run | None = None
    band: int = 1
    is_alone: bool = True  # no other layer draws its infinite values

    @property
    def about(self) -> ScenarioRecord:
        assert self.scenario is not None
        return self.scenario

    @property
    def run(self) -> Run:
        assert self.record is not None
        return self.record

    def entry(self, key: str, color: str) -> Entry:
        return Entry(text(key, self.language), "", color)

    def coded(self, entries: dict[int, Entry]) -> Element:
        """A palette that also names the ground with no value."""
        if self.row.nodata is not None and np.isfinite(self.row.nodata):
            entries = entries | {int(self.row.nodata): self.entry("terms.not_analysed", NOT_ANALYSED)}
        return paletted(entries, self.band)

    def ranked(self, entries: Sequence[Entry]) -> Element:
        return self.coded(dict(enumerate(entries, 1)))

    def up_to_infinity(self, entries: Sequence[Entry], limits: Sequence[float]) -> Element:
        """QGIS draws infinity as no data. If that cannot be helped, both take the more cautious colour."""
        if not self.is_alone:
            return stepped(entries, limits, self.band)
        last = infinities(self)[inf]
        color = last.color if self.row is rasters.DISPLACEMENT else NOT_ANALYSED
        both = Entry(text("qgis.or_not_analysed", self.language, meaning=last.name), "", color)
        style = stepped([*entries, both], [*limits, inf], self.band)
        next(style.iter("rasterrenderer")).set("nodataColor", rgba(color))
        return style

    def codes(self) -> list[int]:
        """The whole numbers that it holds."""
        with open_raster(self.path) as raster:
            found = {int(one) for w in raster.grid.blocks() for one in np.unique(raster.read(w, self.band))}
        return sorted(found - {self.row.nodata})

    def span(self) -> tuple[float, float]:
        """Its least and greatest finite values."""
        low, high = inf, -inf
        with open_raster(self.path) as raster:
            for window in raster.grid.blocks():
                values = raster.read(window, self.band).astype(float)
                values = values[np.isfinite(values) & (values != self.row.nodata)]
                low, high = min(low, values.min(initial=inf)), max(high, values.max(initial=-inf))
        return (float(low), float(high)) if low <= high else (0.0, 1.0)


def infinities(it: Subject) -> dict[float, Entry]:
    """What the infinite values mean, in a raster that may have them."""
    if it.row is rasters.DISPLACEMENT:
        return {inf: legend.displacement_legend(it.about.displacement_classes or [], it.language)[0]}
    if it.row is rasters.BETA:
        worst, *_, best = legend.performance_legend(it.about.performance_classes or [], it.language)
        return {-inf: worst._replace(limits="β = −∞"), inf: best._replace(limits="β = ∞")}
    is_of_storm = it.row in (rasters.FAILURE_TIME, rasters.CRITICAL_INTENSITY)
    return {inf: it.entry("page.never_fails", "#f2f0e6")} if is_of_storm else {}


def _limits(classes: Sequence[ClassRecord]) -> list[float]:
    return [c.below for c in classes if c.below is not None]


def _entries(of_page: legends.Legend) -> list[Entry]:
    return [Entry(one["name"], one.get("range", ""), one["color"]) for one in of_page]


def _steps(it: Subject, symbol: str, limits: Sequence[float | None], colors: Sequence[str]) -> Element:
    classes = [ClassRecord(name="", below=below, color=color) for below, color in zip(limits, colors, strict=True)]
    return stepped(legend.rising_legend(classes, symbol, it.language), _limits(classes), it.band)


def _scale(symbol: str, colors: Scale) -> Callable[[Subject], Element]:
    return lambda it: _steps(it, symbol, list(colors), list(colors.values()))


def _fs(it: Subject) -> Element:
    if it.about.limits:
        return stepped(legend.hazard_legend(it.about.classes, it.language), it.about.limits, it.band)
    # The zoning's scenarios have limits of their own. Only an FS that is in the best class of all may be green.
    limits = sorted({limit for name in it.run.scenarios for limit in it.run.scenarios[name].limits})
    return _steps(it, "FS", [*limits, None], palette(len(limits) + 1))


def _displacement(it: Subject) -> Element:
    classes = it.about.displacement_classes or []
    return it.up_to_infinity(legend.displacement_legend(classes, it.language)[:0:-1], _limits(classes)[::-1])


def _beta(it: Subject) -> Element:
    classes = it.about.performance_classes or []
    return stepped(legend.performance_legend(classes, it.language), _limits(classes))


def _probability(it: Subject) -> Element:
    return stepped(legend.probability_legend(it.language)[::-1], legends.PROBABILITY_LIMITS)


def _doubt(it: Subject) -> Element:
    """An entry for each sum of flags that the raster holds, in the colour of its first cause. 0 is left clear."""
    colors, doubt = dict(zip(CAUSES, cycle(KINDS))), text("terms.in_doubt", it.language)
    sums = {flags: causes_of(flags) for flags in it.codes() if flags}
    entries = {n: Entry(doubt, cause_names(causes, it.language), colors[causes[0]]) for n, causes in sums.items()}
    return as_overlay(paletted(entries))  # opaque, since a blend with amber could pass for green


def _tint(key: str, color: str) -> Callable[[Subject], Element]:
    def style(it: Subject) -> Element:
        entries = {1: it.entry(key, color)}
        if it.row.nodata is None:
            return as_overlay(paletted(entries), DARKEN)
        unknown = {int(it.row.nodata): it.entry("qgis.reach_unknown", NOT_ANALYSED)}
        overlay = as_overlay(paletted(entries | {0: it.entry("qgis.out_of_reach", "#ffffff")} | unknown), DARKEN)
        next(overlay.iter("rasterrenderer")).set("nodataColor", rgba(NOT_ANALYSED))
        return overlay

    return style


def _failure_time(it: Subject) -> Element:
    assert it.about.storm is not None
    limits = [_SMALLEST, *storm.failure_limits(it.about.storm)]
    return it.up_to_infinity(_entries(storm.of_failure(it.about.storm, it.language))[:-1], limits)


def _critical_intensity(it: Subject) -> Element:
    classes = [ClassRecord(name="", below=below, color=color) for below, color in INTENSITIES.items()]
    rains = legend.rising_legend(classes, "I (mm/h)", it.language)
    return it.up_to_infinity([it.entry("page.fails_before_rain", "#3d3d3d"), *rains], [_SMALLEST, *_limits(classes)])


def _reason(it: Subject) -> Element:
    assert isinstance(it.about, ZoningRecord)
    names, colors, entries = it.about.scenarios, cycle(KINDS[2:] + KINDS[:1]), {}
    for code in it.codes():
        if code < MAPPED_LANDSLIDE:
            entries[code] = Entry(names[code - 1], "", next(colors))
        else:
            name = names[code - MAPPED_LANDSLIDE - 1] if code > MAPPED_LANDSLIDE else ""
            entries[code] = Entry(text("qgis.mapped_landslide", it.language), name, KINDS[1])
    return it.coded(entries)


def _susceptibility(it: Subject) -> Element:
    assert it.run.susceptibility is not None
    levels = susceptibility.levels(it.run.susceptibility, it.language)
    return stepped([Entry(*level) for level in levels[::-1]], it.run.susceptibility.limits)


def _units(it: Subject) -> Element:
    units = _entries(legends.of_units(it.run.materials))
    return paletted(
        {code: units[code - 1] for code in it.codes() if code} | {0: it.entry("page.no_unit", NOT_ANALYSED)}
    )


def _distance(it: Subject) -> Element:
    limits = [share * it.run.settings["ground"]["borehole_range"] for share in legends.DISTANCE_SHARES]
    return stepped(_entries(legends.of_distance(limits, it.language))[::-1], limits)


def _class_change(it: Subject) -> Element:
    keys = {
        ClassChange.WORSE: "worse",
        ClassChange.NO_LONGER_ANALYSED: "lost",
        ClassChange.NEWLY_ANALYSED: "gained",
        ClassChange.BETTER: "better",
        ClassChange.BETTER % 256: "better",  # as GDAL before 3.7 reads a signed byte
        0: "same",
    }
    return it.coded({int(code): it.entry(f"page.change_{key}", legends.CHANGES[key]) for code, key in keys.items()})


def _by_its_values(it: Subject, symbol: str = "x") -> Element:
    """Colours that say nothing about hazard."""
    from matplotlib.ticker import MaxNLocator

    if np.dtype(it.row.dtype).kind in "iu" and len(codes := it.codes()) <= _MOST_CODES:
        return it.coded({code: Entry(str(code), "", color) for code, color in zip(codes, cycle(KINDS))})
    low, high = it.span()
    ticks = MaxNLocator(len(NEUTRAL) - 1).tick_values(low, high)
    limits = [float(tick) for tick in ticks if low < tick < high][: len(NEUTRAL) - 1] or [low]
    return _steps(it, symbol, [*limits, None], NEUTRAL[: len(limits) + 1])


_STYLES: dict[Raster, Callable[[Subject], Element]] = {
    **dict.fromkeys((rasters.HAZARD, rasters.ZONING), lambda it: it.ranked(legend.map_legend(it.about, it.language))),
    **dict.fromkeys((rasters.FS, rasters.ZONING_FS, *rasters.BY_DEPTH.values()), _fs),
    **dict.fromkeys((rasters.DOUBT, rasters.ZONING_DOUBT), _doubt),
    **dict.fromkeys((rasters.REACH, rasters.ZONING_REACH), _tint("terms.reach", REACH_TINT)),
    **dict.fromkeys((rasters.PF, rasters.ANNUAL_PF), _probability),
    rasters.REACH_IN_DOUBT: _tint("qgis.raster_reach_in_doubt", DOUBTED_REACH_TINT),
    rasters.SLIDE: lambda it: _scale(text("report.depth", it.language), DEPTHS)(it),
    rasters.VOLUME: _scale("V (m³)", VOLUMES),
    rasters.KY: lambda it: _steps(it, "ky (g)", [*legends.KY_LIMITS, None], palette(len(legends.KY_LIMITS) + 1)),
    rasters.DISPLACEMENT: _displacement,
    rasters.DISPLACEMENT_CLASS: lambda it: it.ranked(
        legend.displacement_legend(it.about.displacement_classes or [], it.language)
    ),
    rasters.BETA: _beta,
    rasters.PERFORMANCE: lambda it: it.ranked(
        legend.performance_legend(it.about.performance_classes or [], it.language)
    ),
    rasters.GROUND_CHANGE: _scale("Δz (m)", GROUND_CHANGES),
    rasters.FAILURE_TIME: _failure_time,
    rasters.CRITICAL_INTENSITY: _critical_intensity,
    rasters.ZONING_REASON: _reason,
    rasters.SUSCEPTIBILITY: _susceptibility,
    rasters.DISAGREEMENT: lambda it: it.ranked([Entry(*one) for one in susceptibility.conflicts(it.language)]),
    rasters.ELEVATION: lambda it: _by_its_values(it, "z (m)"),
    rasters.UNITS: _units,
    rasters.BOREHOLE_DISTANCE: _distance,
    rasters.FS_CHANGE: _scale("ΔFS", FS_CHANGES),
    rasters.CLASS_CHANGE: _class_change,
}


def raster_style(it: Subject) -> Element:
    """Every limit is written out, so that no style depends on the statistics that QGIS keeps of a raster."""
    if it.row in _STYLES:
        return _STYLES[it.row](it)
    if it.scenario and (classes := it.row.classes_in(it.scenario)):
        return it.ranked([Entry(class_name(c.name, it.language), "", c.color) for c in classes])
    is_fs = it.row.name.startswith("fs_") and it.row.folder == rasters.FS.folder
    return _fs(it) if is_fs else _by_its_values(it)
