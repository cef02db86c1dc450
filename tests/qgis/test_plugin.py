"""The plugin, installed from its zip and used in QGIS on a tiny invented site."""

import json
import os
import shlex
import shutil
import sys
from html import escape
from pathlib import Path
from types import SimpleNamespace

import geopandas
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from pyproj import Transformer

from hazardmap import open_results
from hazardmap.pipeline.folder import intact
from hazardmap_qgis.make_zip import make_zip
from tests.qgis.driver import in_qgis

CHECKOUT = Path(__file__).parents[2]
RELEASED = CHECKOUT / "tests/released/site"
WORDS = "<b>ñ</b> & [% 7*7 %] \"a\": 'b' \\n #c"
X, Y = 500_062, 3_999_986


def write_site(site):
    """The first release's bank, with a hole in its DEM and a unit that a filter must hide."""
    with rasterio.open(RELEASED / "dem.tif") as dem, rasterio.open(site / "dem.tif", "w", **dem.profile) as copy:
        levels = dem.read(1)
        levels[:, -4:] = -5
        copy.write(levels, 1)
    shapes = [shapely.box(500_000, 3_999_976, 500_160, 4_000_000), shapely.box(500_020, 3_999_976, 500_100, 4_000_000)]
    layers = {
        "roads": {"name": ["007"], "geometry": [shapely.LineString([(500_010, 3_999_980), (500_010, 3_999_996)])]},
        "geology": {"unit": ["soil", "rock"], "state": ["current", "old"], "geometry": shapes},
    }
    for name, columns in layers.items():
        frame = geopandas.GeoDataFrame(columns, crs="EPSG:32618")
        frame.to_file(site / "site.gpkg", layer=name, dataset_options={"VERSION": "1.2"})
    with pd.ExcelWriter(site / "tables.xlsx") as book:
        materials = pd.read_csv(RELEASED / "materials.csv")
        materials.assign(cohesion=99).to_excel(book, sheet_name="Viejos", index=False)
        materials.to_excel(book, sheet_name="Materiales", index=False)
    (site / "logs.csv").write_text("id,from,to,unit\n01,0,4,soil\n01,4,15,rock\n")


@pytest.fixture(scope="module")
def sitting(tmp_path_factory):
    site, home = tmp_path_factory.mktemp("site"), tmp_path_factory.mktemp("qgis")
    write_site(site)
    shutil.unpack_archive(make_zip(home), home / "plugins")
    paths = shlex.quote(os.pathsep.join(filter(None, (str(CHECKOUT), os.environ.get("PYTHONPATH")))))
    command = home / "hazardmap"
    command.write_text(f'#!/bin/sh\nPYTHONPATH={paths} exec {shlex.quote(sys.executable)} -m hazardmap "$@"\n')
    command.chmod(0o755)
    longitude, latitude = Transformer.from_crs(32618, 4326, always_xy=True).transform(X, Y)
    point = f"{longitude},{latitude} [EPSG:4326]"
    found, errors = in_qgis("use_plugin.py", home, home / "plugins", site, command, WORDS, point)
    return SimpleNamespace(**found, site=site, stderr=errors, results=open_results(site / "moved (año 2)"))


def test_the_layers_are_used_as_qgis_shows_them(sitting):
    results = sitting.results
    assert set(results.raster("units").values.compressed()) == {1}  # the filter hides the rock
    assert np.isnan(results.raster("elevation").values).sum() == 6 * 4
    assert [material.cohesion for material in results.record.materials] == [8, 60]
    assert [(one.id, one.geometry.x) for one in results.layer("boreholes").itertuples()] == [("01", 500_058)]
    assets = results.layer("assets")
    assert list(zip(assets.name, assets.kind, strict=True)) == [(WORDS, "casas_viejas"), ("007", "roads")]
    assert {"../site.gpkg", "../tables.xlsx", "../logs.csv"} <= set(results.record.inputs)  # these needed no copy
    assert sitting.changed_copies == []


def test_the_form_reaches_the_project_file_as_typed(sitting):
    record = sitting.results.record
    assert (record.name, record.notice, record.language) == (WORDS, WORDS, "es")
    scenario = record.settings["scenarios"]["no"]
    assert (scenario["description"], scenario["kh"], scenario["water"]["depth"]) == (WORDS, 0.1, 1)
    assert [record.settings["analysis"][key] for key in ("quality", "max_depth")] == ["draft", 15]


def test_a_run_shows_progress_and_warnings_and_a_rerun_replaces_its_layers(sitting):
    assert sitting.run["progress"][-1] == 100  # a quick run prints no earlier share; test_without_qgis.py reads one
    assert any(line.startswith("advertencia: ") for line in sitting.run["log"])
    assert sitting.rerun["ok"] and len(sitting.groups) == 1 and sitting.own_layers == 8
    assert all(layer["valid"] for layer in sitting.loaded)

    def looks(layers):
        return [[layer.get(key) for key in ("name", "groups", "visible", "legend", "top_row")] for layer in layers]

    assert looks(sitting.loaded) == looks(sitting.moved["layers"])


def test_a_moved_folder_opens_whole_on_its_zoning_map(sitting):
    moved, folder = sitting.moved, sitting.results.folder
    assert all(layer["valid"] and layer["source"].startswith(f"{folder}/") for layer in moved["layers"])
    files = {Path(layer["source"].partition("|")[0]) for layer in moved["layers"]}
    assert files == {*folder.rglob("*.tif"), *folder.glob("*.gpkg")}
    assert all(layer["drawn"] == layer["features"] > 0 for layer in moved["layers"] if "features" in layer)
    (shown,) = (layer for layer in moved["layers"] if layer["visible"] and layer["renderer"] == "paletted")
    assert (shown["source"], shown["groups"][1]) == (f"{folder}/maps/zoning.tif", "Mapa de zonificación")
    colors = ["#c4c4c8", *(one.color for one in sitting.results.record.zoning.classes)]
    assert shown["top_row"] == [colors[rank] for rank in sitting.results.raster("zoning").values.filled(0)[0]]
    assert moved["notice"] == WORDS
    assert "Warning 1:" not in sitting.stderr  # as GDAL says for a GeoPackage 1.4
    assert intact(folder)  # looking changed no file


def test_a_point_is_explained_as_the_map_has_it(sitting):
    assert sitting.explain["ok"], sitting.explain
    page = (sitting.site / "point.html").read_text(encoding="utf-8")
    assert escape(WORDS) in page and "<b>" not in page and "data:image/png" in page
    assert "A landslide is mapped here" in page
    (slide,) = json.loads((sitting.site / "slides.geojson").read_bytes())["features"]
    fs = sitting.results.raster("fs")
    column, row = ~fs.transform * (X, Y)
    assert slide["properties"]["fs"] == pytest.approx(fs.values[int(row), int(column)], abs=1e-3)
    ends = np.array(slide["geometry"]["coordinates"])
    assert ends[:, 0].min() <= X <= ends[:, 0].max()


def test_a_cancelled_run_leaves_no_results(sitting):
    assert "cancelled" in sitting.cancelled["log"][-1] and not sitting.cancelled["has_results"]


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("missing", "pip install ."),
        ("lost_layer", "no such layer"),
        ("edited", "se editó a mano"),
        ("faulty", "min_zone_area"),
    ],
)
def test_a_fault_stops_the_algorithm_and_says_why(sitting, step, words):
    outcome = getattr(sitting, step)
    assert not outcome["ok"] and words in outcome["errors"]
