"""Where works are needed, and the section of each place."""

from pathlib import Path

from geopandas import GeoDataFrame

from hazardmap.config import Project
from hazardmap.inputs.load import load_site
from hazardmap.mapping.regraded import elevation_file
from hazardmap.pipeline.built import stored_study, tiled_maps
from hazardmap.pipeline.records import Line, Lines, Mapped, Plan
from hazardmap.pipeline.stages.sections import SectionWriter
from hazardmap.results import file_names, rasters, write_table
from hazardmap.results.layers import write_layer
from hazardmap.strings import Message
from hazardmap.works.siting import COLUMNS, ranked_places, site_works


def site_mitigation(
    project: Project, ground: Path, plan: Path, tiles: Path, mapped: Path, zones: Path, out: Path
) -> None:
    """Write ``mitigation.csv`` and the sections under ``results``, and the places in ``layers.gpkg``."""
    asked, site, about = project.mitigation, load_site(project), Mapped.read(mapped).scenario
    assert asked is not None
    study, fs = stored_study(project, ground, [plan]), tiled_maps(Plan.read(plan), tiles)["fs"]
    ranked = ranked_places(site, zones)
    places, target = ranked[: asked.places], asked.target or about.limits[0]
    with elevation_file(study, asked.scenario, rasters.ELEVATION.path(ground.parent / "results"), out) as elevation:
        files = mapped.with_name(rasters.FS.file), elevation
        rows, lines = site_works(study, places, asked.scenario, fs, target, *files, taken=site.sections)
    write_table(out / "results/tables/mitigation.csv", COLUMNS, rows)
    if rows:
        frame = GeoDataFrame(rows, geometry=list(places.geometry), crs=site.grid.crs)
        write_layer(frame, out / "layers.gpkg", "mitigation")

    folders = file_names([*site.sections, *lines])
    chosen = Lines(are_drawn=False, lines={name: Line(line, folders[name]) for name, line in lines.items()})
    findings, _ = SectionWriter(study, ground, plan, tiles, about.folder, out).write(chosen)
    if len(ranked) > len(places):
        findings.warnings.append(Message("run.more_places", count=len(ranked), shown=len(places)).record())
    findings.write(out / "findings.json")
