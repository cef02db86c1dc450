"""An invented site with every kind of slide, and its maps as the stage `maps` writes them."""

from functools import cache
from types import SimpleNamespace

import numpy as np
from pyproj import Transformer

from hazardmap.config import load_project
from hazardmap.mapping.cases import open_study
from hazardmap.mapping.drawn import Trace, solve_line
from hazardmap.mapping.drawn_slides import slides_of
from hazardmap.mapping.mosaic import write_ground, write_scenario
from hazardmap.mapping.solving import solve_task
from hazardmap.mapping.storms.rasters import write_storm
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.tiles import Cache, TiledMap, divide_grid
from hazardmap.pipeline.describe import classes_of
from hazardmap.pipeline.explain import explain_in
from tests.sites import HEADER, box, edit, line, slope, write_layer, write_raster, write_site

AWKWARD = "<img src=x onerror=alert(1)> ñ"
TABLE = f"""{HEADER},thickness,below
cap,25,32,19,4,seam
seam,3,16,18,1,rock
{AWKWARD},6,30,18,1.5,rock
rock,80,40,23,,
shale,60,38,23,,
fill,4,27,18,,
"""
BEDS = {"dip": 22, "dip_direction": 260, "bedding_cohesion": 6, "bedding_friction_angle": 20}
NAILS = {"anchor_length": 8, "vertical_spacing": 2, "horizontal_spacing": 2, "capacity": 150, "bond": 20}
SCENARIOS = {
    "quake": {"kh": "kh.tif", "kv": 0.08, "water": {"ru": "ru.tif"}},
    "cracked": {"water": {"depth": 1}, "tension_crack": {"depth": 1.2, "water_fill": 1}, "surcharge": "houses.tif"},
    "works": {"water": {"depth": 0.5}, "works": True},
    "planned": {"earthworks": {"path": "pad.tif", "fill": "fill"}},
}


@cache
def to_lonlat(crs):
    return Transformer.from_crs(crs, 4326, always_xy=True)


def write_project(folder):
    """A rough slope in three bands of ground, solved on cells half as large as the map's, in two tiles."""
    random, (south, east) = np.random.default_rng(4), np.indices((36, 36)) * 2.0
    ground = slope(16, 52, 19, (36, 36)) + 0.8 * np.sin(south / 7) + random.normal(0, 0.03, south.shape)
    ground[:6, :14] = np.nan
    units = [(box(0, 0, 72, 28), "cap"), (box(0, 28, 72, 52), AWKWARD), (box(0, 52, 72, 72), "shale")]
    inputs = {"works": "works.geojson", "sections": {"path": "lines.geojson", "name_field": "name"}}
    analysis = {"quality": "draft", "max_length": 32, "cell_size": 4, "solve_cell_size": 2, "tile_size": 40}
    path = write_site(folder, ground, 2, TABLE, units, inputs, analysis=analysis, scenarios=SCENARIOS)
    classes = [*({"name": f"under {fs}", "below": fs} for fs in (0.5, 0.7, 1, 1.5, 2)), {"name": "Low"}]
    edit(path, classes=classes, materials={"shale": BEDS, AWKWARD: {"cohesion": "cohesion.tif"}})
    rasters = {"kh": 0.05 + east / 900, "ru": 0.1 + east / 500, "cohesion": 3 + east / 12, "houses": 30.0 * (east > 44)}
    rasters["pad"] = np.where(abs(east - 34) < 9, 109.5, np.nan)
    for name, values in rasters.items():
        write_raster(folder / f"{name}.tif", values, 2)
    works = [
        (box(16, 8, 56, 20), NAILS | {"kind": "nails"}),
        (box(0, 22, 72, 56), {"kind": "mesh", "pressure": 8, "anchor_length": 6}),
        (box(0, 34, 72, 60), {"kind": "drain", "depth": 1}),
    ]
    write_layer(folder / "works.geojson", *works)
    write_layer(folder / "lines.geojson", (line((3, 64), (69, 64)), {"name": "A"}))
    return path


class SolvedSite:
    def __init__(self, project_file, make_results):
        self.project, folder = load_project(project_file), project_file.parent
        self.opened = study, computed, _ = open_study(self.project)
        self.results = results = make_results(folder / "results", study.grid)
        results.run["materials"] = [{"unit": material.unit} for material in computed.model.materials]
        results.run["settings"]["analysis"]["method"] = self.project.analysis.method
        write_ground(study, results.folder)
        tiles, cache = divide_grid(study.grid, self.project.analysis, study.divisions), Cache(folder)
        self.lines = {"quake": computed.model.site.sections}  # one scenario's are enough, and take a second
        for name in self.project.scenarios:
            keys = {window: f"{name}-{number}" for number, window in enumerate(tiles)}
            for window, key in keys.items():
                tile = Tile(study, window, name)
                solved, more = solve_task(tile, name, "fs", tile.task(name, "fs"))
                cache.save(key, solved, 0, more)
            lines = (Trace.along(one.coords, study) for one in self.lines.get(name, {}).values())
            drawn = [slide for trace in lines for slide in slides_of(study, name, "A", solve_line(study, name, trace))]
            about, out = classes_of(self.project, name, name), results.folder / "maps" / name
            about = write_scenario(study, name, about, tiles, {"fs": TiledMap(cache, keys)}, drawn, out).scenario
            if study.cases[name].storm:
                about.storm = write_storm(study, name, TiledMap(cache, keys), out)
            results.run["scenarios"][name] = about.model_dump()

    def explain(self, scenario, row, col):
        only = self.project.model_copy(update={"scenarios": {scenario: self.project.scenarios[scenario]}})
        study, _, conditions = self.opened
        computed = SimpleNamespace(model=SimpleNamespace(site=SimpleNamespace(sections=self.lines.get(scenario, {}))))
        return explain_in(only, (study, computed, conditions), *self.results.xy(row, col), False)["scenarios"][scenario]
