"""Putting the result folder together, with its tables and ``run.json``."""

import shutil
from collections.abc import Mapping, Sequence
from datetime import datetime
from math import ceil
from pathlib import Path

import shapely
from geopandas import GeoDataFrame, read_file
from pandas import concat

from hazardmap.config import Project
from hazardmap.errors import InputError
from hazardmap.mapping.against_2d import record_ratios
from hazardmap.mapping.changes import compare, describe
from hazardmap.mapping.classes import AREA_COLUMNS
from hazardmap.mapping.doubted import DOUBT_COLUMNS, doubt_rows
from hazardmap.mapping.earthworks_effects import record_effects
from hazardmap.mapping.mosaic import write_annual
from hazardmap.mapping.zones import merge_layers
from hazardmap.mapping.zoning import changed_hectares
from hazardmap.pipeline.build import Identity
from hazardmap.pipeline.built import gather_rasters, stored_study
from hazardmap.pipeline.describe import describe_run
from hazardmap.pipeline.doubt_warnings import doubt_warnings
from hazardmap.pipeline.effort import count_effort
from hazardmap.pipeline.records import CutLine, Findings, Ground, Lines, Mapped, Zoned
from hazardmap.pipeline.warnings import Extents, Record, arrange, published
from hazardmap.pipeline.workspace import link_tree
from hazardmap.publish import section_on_map
from hazardmap.publish.gis import write_zone_styles
from hazardmap.publish.terms import higher_in_3d
from hazardmap.results import Run, rasters, read_run, write_run, write_table
from hazardmap.results.layers import EARTHWORKS, read_layer, write_layer
from hazardmap.strings import Message, figure, joined

SECTION_COLUMNS = ("section", "scenario", "material", "method", "fs", "class", "spread", "note")
NOTES = ("run.more_places",)  # messages that bear on no class, and so are no warnings


def record(
    project: Project,
    identity: Identity,
    ground: Path,
    plans: Sequence[Path],
    tiles: Path,
    lines: Path,
    mapped: Sequence[Path],
    zones: Sequence[Path],
    zoned: Path,
    findings: Sequence[Path],
    out: Path,
) -> None:
    """Write ``results``, but for the printed maps, the page and the report, and ``changes.txt``."""
    results, parts = out / "results", [Findings.read(path) for path in findings]
    maps = gather_rasters(project, ground, mapped, results)
    for path in findings:
        link_tree(path.with_name("results"), results)
    run = describe_run(project, Ground.read(ground), {name: one.scenario for name, one in maps.items()})
    run.settings = identity.settings | {"analysis": run.settings["analysis"]}
    run.key, run.inputs, run.project_file = identity.key, identity.inputs, identity.project_file
    run.created = datetime.now().astimezone().isoformat(timespec="seconds")
    count_effort(run, plans, tiles)

    write_table(results / "tables/areas.csv", AREA_COLUMNS, [row for one in maps.values() for row in one.areas])
    _record_zoning(run, zoned, results)
    run.susceptibility = next((part.susceptibility for part in parts if part.susceptibility), None)
    doubts = [row for name, about in run.scenarios.items() for row in doubt_rows(name, about.doubt)]
    write_table(results / "tables/doubt.csv", DOUBT_COLUMNS, doubts)
    merge_layers(
        {a.folder: path for a, path in zip(run.scenarios.values(), zones, strict=True)}, results / "zones.gpkg"
    )
    record_ratios(project, results, run.scenarios)
    write_annual(stored_study(project, ground, plans), run.scenarios, results)
    write_zone_styles(results, run)
    _join_layers([path.with_name("layers.gpkg") for path in findings], results / "layers.gpkg")
    _join_earthworks(mapped, results / "layers.gpkg")
    of_earthworks = [warning.record() for warning in record_effects(results, run.scenarios)]
    of_sections = _record_sections(run, Lines.read(lines), parts, results)
    _record_warnings(run, maps, [warning for part in parts for warning in part.warnings] + of_sections + of_earthworks)
    (out / "changes.txt").write_text(_record_changes(run, project.output, results), encoding="utf-8")
    write_run(results, run)


def _record_zoning(run: Run, path: Path, results: Path) -> None:
    zoned = Zoned.read(path)
    run.zoning = zoned.zoning
    link_tree(path.parent, results / "maps", "*.tif")
    write_table(results / "tables/zoning_areas.csv", AREA_COLUMNS[1:], zoned.areas)


def _join_layers(parts: Sequence[Path], path: Path) -> None:
    for part in filter(Path.exists, parts):
        if path.exists():
            write_layer(read_file(part), path, part.parents[1].name)  # one layer, named as its stage
        else:
            shutil.copyfile(part, path)


def _join_earthworks(mapped: Sequence[Path], path: Path) -> None:
    parts = filter(Path.exists, (one.with_name(f"{EARTHWORKS}.gpkg") for one in mapped))
    if outlines := [read_layer(part, EARTHWORKS) for part in parts]:
        write_layer(concat(outlines), path, EARTHWORKS)


def _record_sections(run: Run, lines: Lines, parts: Sequence[Findings], results: Path) -> list[Record]:
    """Write the sections' tables and their layer. Returns warnings of drawn lines that lack ground."""
    cuts: dict[str, list[CutLine]] = {name: [] for name in lines.lines}
    for part in parts:
        for name, cut in part.lines.items():
            cuts.setdefault(name, []).append(cut)
    order = {name: place for place, name in enumerate(cuts)}
    rows = sorted((row for part in parts for row in part.section_rows), key=lambda row: order[row["section"]])
    write_table(results / "tables/sections.csv", SECTION_COLUMNS, rows)
    run.sections = {name: found[0].record for name, found in cuts.items() if found}
    if run.sections:
        columns = {"name": list(run.sections), "folder": [one.folder for one in run.sections.values()]}
        shapes = [shapely.LineString(cuts[name][0].vertices) for name in run.sections]
        write_layer(GeoDataFrame(columns, geometry=shapes, crs=run.grid.crs), results / "layers.gpkg", "sections")
        on_map = section_on_map.sections_on_map(results, run)
        write_table(results / "tables/sections_on_map.csv", section_on_map.COLUMNS, on_map)

    warnings = []
    for name in lines.lines if lines.are_drawn else ():
        if not (found := cuts[name]):
            warnings.append(Message("run.section_lost", name=name))
            continue
        if (skipped := found[0].length - found[0].covered) > 1.5 * run.grid.cell_size:
            warnings.append(Message("run.section_skipped", name=name, metres=round(skipped)))
        if bridged := max(cut.bridged for cut in found):
            warnings.append(Message("run.section_bridged", name=name, metres=ceil(bridged)))
    return [warning.record() for warning in warnings]


def _record_warnings(run: Run, maps: Mapping[str, Mapped], found: list[Record]) -> None:
    """Add what the maps show to the jobs' messages, and put them all in order and in their published form."""
    found = found + doubt_warnings(run.scenarios)
    for name, about in run.scenarios.items():
        if reached := maps[name].reach_in_doubt:
            found.append(Message("run.reach_in_doubt", scenario=name, hectares=figure(reached, ".3g")).record())
        if about.dimensions == 3:
            found.append(higher_in_3d(name, about, advises=True).record())
        if about.is_suspect:
            percent = round(100 * (about.share_below_one or 0))
            found.append(Message("run.standing", scenario=name, percent=percent).record())
    if run.zoning and run.zoning.proposed:
        found.append(Message("zoning.proposed", names=", ".join(run.zoning.proposed)).record())
    hectares = sum(row["hectares"] for one in maps.values() for row in one.areas) / len(maps)
    warnings = arrange((one for one in found if one["key"] not in NOTES), Extents(hectares, hectares))
    run.warnings = [str(warning) for warning in warnings]
    run.messages = [published(warning.record()) for warning in warnings]
    run.notes = [published(one) for one in found if one["key"] in NOTES]


def _record_changes(run: Run, installed: Path, results: Path) -> str:
    """Compare with the results that stand now, and say what changed. If nothing did, keep their last comparison."""
    try:
        last = read_run(installed)
        found = compare(installed, results, results / "changes", run)
        rezoned = changed_hectares(rasters.ZONING.path(installed), rasters.ZONING.path(results))
    except (InputError, OSError):  # there are no earlier results, or they are damaged
        shutil.rmtree(results / "changes", ignore_errors=True)
        return ""
    of_zoning = [Message("zoning.changed", hectares=figure(rezoned, ".6g"))] if rezoned else []
    if found.changed:
        run.changes = found.changes
        return joined("\n", [describe(found), *of_zoning]).to(run.language)
    kept = [name for name in last.files or {} if name.startswith("changes/") and ".." not in name.split("/")]
    if last.changes and all((installed / name).is_file() for name in kept):
        run.changes = last.changes
        for name in kept:
            (results / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(installed / name, results / name)
    return (of_zoning[0] if of_zoning else Message("commands.no_map_changed")).to(run.language)
