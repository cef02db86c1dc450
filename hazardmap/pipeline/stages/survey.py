"""What the maps mean for the site's boreholes, assets and known landslides."""

import json
import shutil
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import shapely
from geopandas import GeoDataFrame

from hazardmap.config import Project
from hazardmap.ground.model import build_model
from hazardmap.inputs.load import load_site
from hazardmap.mapping.exposure import assess
from hazardmap.mapping.knowledge import write_knowledge
from hazardmap.mapping.validation import validate
from hazardmap.pipeline.built import gather_rasters
from hazardmap.pipeline.records import Findings, Zoned
from hazardmap.pipeline.workspace import link_tree
from hazardmap.results.layers import write_layer
from hazardmap.results.tables import read_table, write_table
from hazardmap.strings import text


def survey(project: Project, ground: Path, mapped: Sequence[Path], zoned: Path, out: Path) -> None:
    """Write the tables under ``results``, and the site's layers in ``layers.gpkg``."""
    inputs, findings = project.inputs, Findings()
    if any((inputs.boreholes, inputs.samples, inputs.assets, inputs.landslides, inputs.works, inputs.faults)):
        findings = _survey(project, ground, mapped, zoned, out)
    findings.write(out / "findings.json")


def _mark_as_fitted(path: Path, language: str) -> None:
    if rows := read_table(path):
        mark = {"held_out": "no", "note": text("calibration.not_held_out", language)}
        write_table(path, [*(rows[0] | mark)], [row | mark for row in rows])


def _survey(project: Project, ground: Path, mapped: Sequence[Path], zoned: Path, out: Path) -> Findings:
    site, maps, results = load_site(project), out / "rasters", out / "results"
    scenarios = {name: one.scenario for name, one in gather_rasters(project, ground, mapped, maps).items()}
    link_tree(zoned.parent, maps / "maps", "*.tif")
    zoning = Zoned.read(zoned).zoning

    def layer(rows: list[dict[str, Any]], shapes: Any) -> GeoDataFrame:
        return GeoDataFrame(rows, geometry=list(shapes), crs=site.grid.crs)

    suggested = write_knowledge(site, build_model(site), maps, scenarios, results)
    logs = [
        {
            "id": b.id,
            "log": json.dumps([asdict(one) for one in b.layers]),
            "elevation": b.elevation,
            "water_depth": b.water_depth,
        }
        for b in site.boreholes
    ]
    layers = {
        "boreholes": layer(logs, (shapely.Point(b.x, b.y) for b in site.boreholes)),
        "next_boreholes": layer(suggested, (shapely.Point(row["x"], row["y"]) for row in suggested)),
        "faults": layer([{}] * len(site.faults), site.faults),
        "works": site.works,
        "assets": None if site.assets is None else assess(site.assets, maps, scenarios, results, zoning=zoning),
    }
    existing = {name: about for name, about in scenarios.items() if not about.earthworks}
    warnings = validate(site.landslides, maps, existing, out=results) if site.landslides else []
    if project.calibration.fitted:
        _mark_as_fitted(results / "tables/validation.csv", project.language)
    for name, frame in layers.items():
        if frame is not None and len(frame):
            write_layer(frame, out / "layers.gpkg", name)
    shutil.rmtree(maps)
    return Findings(warnings=[warning.record() for warning in warnings])
