"""What the page draws and what a click reads, as bands made from the result rasters."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from pathlib import Path

import numpy as np

from hazardmap.publish import susceptibility
from hazardmap.publish.web import legends
from hazardmap.publish.web.codes import in_hundredths, in_steps, in_three_digits
from hazardmap.publish.web.legends import Legend
from hazardmap.publish.web.pyramid import Band, Cells, Rasters, worse_class
from hazardmap.publish.web.storm import failure_ranks, of_failure
from hazardmap.results import FS_CAP, SLIDE_BANDS, ClassRecord, Run, ScenarioRecord, ZoningRecord
from hazardmap.results import rasters as table
from hazardmap.results.classes import classify, highest_first
from hazardmap.results.codes import ClassChange

Values = Callable[[Rasters], Cells]
Paths = Mapping[table.Raster, Path]

_SHADES = 63
_FS_NOISE = 0.005  # a smaller change of FS is not drawn
_CHANGE = {key: rank for rank, key in enumerate(legends.CHANGES, 1)}
_CLASS_CHANGE = {
    ClassChange.WORSE: "worse",
    ClassChange.BETTER: "better",
    ClassChange.NEWLY_ANALYSED: "gained",
    ClassChange.NO_LONGER_ANALYSED: "lost",
}


@dataclass
class Group:
    """The bands of the ground, of a scenario, or of the worst of all. Those with a legend can be shown."""

    id: str
    bands: dict[str, Band] = field(default_factory=dict)
    legends: dict[str, Legend] = field(default_factory=dict)

    def add(self, key: str, values: Values, merge: Callable[[Cells, Cells], Cells] | None = None) -> None:
        self.bands[key] = Band(f"{self.id}-{key}", values, merge)

    def add_raster(self, key: str, path: Path, code: Callable[[Cells], Cells], band: int = 1) -> None:
        self.add(key, lambda rasters: code(rasters.read(path, band)))

    def add_classes(self, key: str, values: Values, legend: Legend) -> None:
        self.bands[key] = Band(f"{self.id}-{key}", values, worse_class, len(legend))
        self.legends[key] = legend


def ground_group(folder: Path, run: Run) -> Group:
    group, language = Group("ground"), run.language
    _add_shade(group, [table.ELEVATION.path(folder)], run.grid.cell_size)
    group.add("geology", lambda r: r.read(table.UNITS.path(folder)).astype(np.int16), lambda first, _: first)
    group.legends["geology"] = legends.of_units(run.materials)
    if (distance := table.BOREHOLE_DISTANCE.path(folder)).exists():
        limits = [share * run.settings["ground"]["borehole_range"] for share in legends.DISTANCE_SHARES]
        group.add_raster("metres", distance, partial(in_steps, per_unit=1))
        group.add_classes("distance", _highest_first(distance, limits), legends.of_distance(limits, language))
    if (annual := table.ANNUAL_PF.path(folder)).exists():
        _add_probability(group, "annual", annual, language)
    if learned := run.susceptibility:
        path, levels = table.SUSCEPTIBILITY.path(folder), susceptibility.levels(learned, language)
        group.add_classes("susceptibility", _highest_first(path, learned.limits), legends.of_rows(levels))
        group.add_raster(
            "susceptibility-value", path, lambda cells: in_steps(np.nan_to_num(cells), 100).astype(np.uint8)
        )
        conflicts = legends.of_rows(susceptibility.conflicts(language))
        group.add_classes("disagreement", _raw(table.DISAGREEMENT.path(folder)), conflicts)
    return group


def zoning_group(folder: Path, about: ZoningRecord, language: str) -> Group:
    """It has no FS band: the page takes the lowest of its scenarios' own."""
    group, reach = Group("zoning"), table.ZONING_REACH.path(folder)
    group.add_classes("classes", _raw(table.ZONING.path(folder)), legends.of_zoning(about, language))
    group.add("reason", _raw(table.ZONING_REASON.path(folder)))
    if reach.exists():
        group.add("reach", lambda r: (r.read(reach) == 1).view(np.uint8), np.maximum)
    _add_doubt(group, _raw(table.ZONING_DOUBT.path(folder)))
    return group


def scenario_group(folder: Path, run: Run, index: int, scenario: ScenarioRecord) -> Group:
    group, language, limits = Group(f"s{index}"), run.language, [*scenario.limits, 1.0]
    paths = {raster: raster.path(folder, scenario) for raster in table.RASTERS.values()}
    group.add_classes("classes", _raw(paths[table.HAZARD]), legends.of_classes(scenario.classes, language))
    group.add("fs", lambda r: in_hundredths(r.read(paths[table.FS]), limits), np.minimum)
    group.add("kind", partial(_mechanism_and_flags, paths[table.SLIDE]))
    if all(paths[row].exists() for row in table.BY_DEPTH.values()):
        for kind, row in table.BY_DEPTH.items():
            group.add_classes(kind, _lowest_first(paths[row], scenario.limits), group.legends["classes"])
        group.add("other-fs", partial(_other_fs, paths))
    if paths[table.REACH].exists():
        group.add("reach", lambda r: (r.read(paths[table.REACH]) == 1).view(np.uint8), np.maximum)
    if paths[table.DOUBT].exists():
        _add_doubt(group, _raw(paths[table.DOUBT]))
    if scenario.earthworks:
        _add_shade(group, [table.ELEVATION.path(folder), paths[table.GROUND_CHANGE]], run.grid.cell_size)
        group.add_raster("ground-change", paths[table.GROUND_CHANGE], _in_decimetres)
    if scenario.displacement_classes:
        _add_shaking(group, paths, scenario.displacement_classes, language)
    if scenario.performance_classes:
        _add_reliability(group, paths, scenario.performance_classes, language)
    if storm := scenario.storm:
        hours = paths[table.FAILURE_TIME]
        group.add_classes("failure", lambda r: failure_ranks(r.read(hours), storm), of_failure(storm, language))
        group.add_raster("failure-value", hours, in_three_digits)
    if paths[table.CLASS_CHANGE].exists():
        group.add_classes("changes", partial(_changes, paths), legends.of_changes(language))
    return group


def size_bands(folder: Path, group: Group, scenario: ScenarioRecord) -> list[Band]:
    """Add to a scenario's group the depth, length and direction of each cell's slide, and return those bands."""
    steps = {"depth": 10, "length": 1, "azimuth": 1}
    for key, per_unit in steps.items():
        path = table.SLIDE.path(folder, scenario)
        group.add_raster(key, path, partial(in_steps, per_unit=per_unit), 1 + SLIDE_BANDS.index(key))
    return [group.bands[key] for key in steps]


def worst_group(scenarios: Sequence[Group], language: str) -> Group:
    """In each cell the worst of the scenarios: by class, not by FS, since each may have its own limits.

    It has no FS band: the page takes the lowest of the scenarios' own.
    """
    group = Group("worst")

    def merged(key: str) -> Values:
        bands = [scenario.bands[key] for scenario in scenarios if key in scenario.bands]
        merge = bands[0].merge
        assert merge
        return lambda rasters: reduce(merge, map(rasters.made, bands))

    def in_three_classes(key: str, rasters: Rasters) -> Cells:
        bands = [scenario.bands[key] for scenario in scenarios]
        common = (np.array([0, 1, *[2] * (b.classes - 2), 3], np.uint8)[rasters.made(b)] for b in bands)
        return reduce(worse_class, common)

    each = [scenario.legends["classes"] for scenario in scenarios]
    for key in ("classes", *table.BY_DEPTH):
        if all(key in scenario.bands for scenario in scenarios):
            classes = merged(key) if legends.names_agree(each) else partial(in_three_classes, key)
            group.add_classes(key, classes, legends.of_worst(each, language))
    if any("reach" in scenario.bands for scenario in scenarios):
        group.add("reach", merged("reach"), np.maximum)
    if any("doubt" in scenario.bands for scenario in scenarios):
        _add_doubt(group, partial(_doubt_of_worst, scenarios))
    if any("changes" in scenario.bands for scenario in scenarios):
        group.add_classes("changes", merged("changes"), legends.of_changes(language))
    return group


def _add_shade(group: Group, levels: Sequence[Path], cell_size: float) -> None:
    """The relief of the ground that is the sum of some rasters."""
    group.add("shade", partial(_hillshade, levels, cell_size), lambda a, b: (a + b + (a & 1)) // 2)


def _in_decimetres(metres: Cells) -> Cells:
    return np.rint(10 * np.nan_to_num(metres)).astype(np.int16)


def _add_doubt(group: Group, flags: Values) -> None:
    """``doubt`` has the flags, for clicks. ``doubted`` has the class of each flagged cell, to draw and count."""
    classes = group.bands["classes"]

    def doubted(rasters: Rasters) -> Cells:
        return rasters.made(classes) * (rasters.made(group.bands["doubt"]) > 0)

    group.add("doubt", flags)
    group.bands["doubted"] = Band(f"{group.id}-doubted", doubted, np.maximum, classes.classes)


def _doubt_of_worst(scenarios: Sequence[Group], rasters: Rasters) -> Cells:
    """The flags of any scenario, since any could turn out the worst; none where one is surely in the worst class."""
    flags, settled = np.zeros(rasters.window.shape, np.uint8), np.zeros(rasters.window.shape, np.bool_)
    for scenario in scenarios:
        own = rasters.made(scenario.bands["doubt"]) if "doubt" in scenario.bands else np.uint8(0)
        flags |= own
        settled |= (rasters.made(scenario.bands["classes"]) == 1) & (own == 0)
    return flags * ~settled


def _add_shaking(group: Group, paths: Paths, classes: Sequence[ClassRecord], language: str) -> None:
    ky, limits = paths[table.KY], (1e-9, *legends.KY_LIMITS)
    legend = legends.of_displacement(classes, language)
    group.add_classes("displacement", _raw(paths[table.DISPLACEMENT_CLASS]), legend)
    group.add_raster("displacement-value", paths[table.DISPLACEMENT], in_three_digits)
    group.add_classes("ky", lambda rasters: classify(rasters.read(ky), limits), legends.of_ky(language))
    group.add_raster("ky-value", ky, partial(in_steps, per_unit=1000))


def _add_reliability(group: Group, paths: Paths, classes: Sequence[ClassRecord], language: str) -> None:
    limits = [c.below for c in classes]
    group.add_classes("beta", _raw(paths[table.PERFORMANCE]), legends.of_classes(classes, language, "β"))
    group.add_raster("beta-value", paths[table.BETA], partial(in_hundredths, limits=limits))
    _add_probability(group, "pf", paths[table.PF], language)


def _add_probability(group: Group, key: str, path: Path, language: str) -> None:
    group.add_classes(key, _highest_first(path, legends.PROBABILITY_LIMITS), legends.of_probability(language))
    group.add_raster(f"{key}-value", path, in_three_digits)


def _raw(path: Path) -> Values:
    return lambda rasters: rasters.read(path)


def _highest_first(path: Path, limits: Sequence[float]) -> Values:
    return lambda rasters: highest_first(rasters.read(path), limits)


def _lowest_first(path: Path, limits: Sequence[float]) -> Values:
    return lambda rasters: classify(rasters.read(path), limits)


def _other_fs(paths: Paths, rasters: Rasters) -> Cells:
    """The higher of the shallow and the deep FS in whole tenths, plus 128 if it is the shallow. ``fs`` is the lower."""
    shallow, deep = (rasters.read(paths[row]) for row in table.BY_DEPTH.values())
    tenths = np.floor(10 * np.nan_to_num(np.maximum(shallow, deep)).clip(0, FS_CAP))
    return (tenths + 128 * (shallow > deep)).astype(np.uint8)


def _mechanism_and_flags(slide: Path, rasters: Rasters) -> Cells:
    mechanism, flags = (rasters.read(slide, 1 + SLIDE_BANDS.index(key)) for key in ("mechanism", "flags"))
    return np.fmax(mechanism + 4 * flags, 0).astype(np.int16)


def _changes(paths: Paths, rasters: Rasters) -> Cells:
    fs_change, class_change = rasters.read(paths[table.FS_CHANGE]), rasters.read(paths[table.CLASS_CHANGE])
    ranks = np.where(rasters.read(paths[table.HAZARD]) == 0, np.uint8(0), np.uint8(_CHANGE["same"]))
    ranks[fs_change <= -_FS_NOISE] = _CHANGE["lower"]
    ranks[fs_change >= _FS_NOISE] = _CHANGE["higher"]
    for code, key in _CLASS_CHANGE.items():
        ranks[class_change == code] = _CHANGE[key]
    return ranks


def _hillshade(levels: Sequence[Path], cell_size: float, rasters: Rasters) -> Cells:
    """Light from the north-west, 45° high, from 0 to 63. Ground without a slope to go by is drawn level."""
    z = reduce(np.add, (rasters.read(path, halo=1) for path in levels))
    rise_east = np.nan_to_num((z[1:-1, 2:] - z[1:-1, :-2]) / (2 * cell_size), copy=False)
    rise_south = np.nan_to_num((z[2:, 1:-1] - z[:-2, 1:-1]) / (2 * cell_size), copy=False)
    light = (0.5**0.5 + (rise_east + rise_south) / 2) / np.sqrt(1 + rise_east**2 + rise_south**2)
    return np.rint(_SHADES * np.clip(light, 0, 1)).astype(np.uint8)
