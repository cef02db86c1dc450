"""``project.qgz`` and the styles, as QGIS reads them from an invented folder that has every raster."""

import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np
import pytest
import shapely
from geopandas import GeoDataFrame

from hazardmap import open_results
from hazardmap.mapping.hatches import write_hatches
from hazardmap.publish.mapframe import IN_REACH, PERHAPS_IN_REACH, sample
from hazardmap.publish.qgis.project import prepare_for_qgis
from hazardmap.results import ZoningRecord, rasters, read_run, write_run
from hazardmap.results.geotiff import output_writer
from hazardmap.results.layers import layer_names, read_layer, write_layer
from hazardmap.results.record import SusceptibilityRecord
from hazardmap.results.storm import StormRecord
from tests.publish.conftest import GRID, HOSTILE, invent_results
from tests.qgis.driver import in_qgis

GREY, RED, AMBER, GREEN = "#c4c4c8", "#b2182b", "#e8961e", "#b4e6be"
NOTICE = f"{HOSTILE} [% 7*7 %] 'a'"
NEW = [rasters.Raster("runout", rasters.FS.folder), rasters.Raster("kinds", "maps", "uint8", 0)]
# The values of four strips, from the west. They are 20, 30, 40 and 10 cells wide, and the last was not analysed.
STRIPS = {
    "failure_time": (0, 2, np.inf),
    "critical_intensity": (0, 7, np.inf),
    "zoning_reason": (128, 1, 129),
    "zoning_reach": (1, 1, 255),
    "zoning_doubt": (4, 0, 1),
    "class_change": (1, 0, -1),
}
ASSETS = {
    "name": ["house", "road", "farm", "nowhere"],
    "reach_dry": np.array([1, None, 0, None], object),
    "geometry": shapely.from_wkt(
        [
            "POLYGON ((0 0, 9 0, 9 9, 0 0))",
            "LINESTRING (0 0, 50 50)",
            "GEOMETRYCOLLECTION (MULTIPOINT (1 1, 2 2), POLYGON ((20 0, 29 0, 29 9, 20 0)))",
            None,
        ]
    ),
}


def add_raster(row, folder, about):
    if not (path := row.path(folder, about)).exists():
        row = row._replace(bands=("1 h", "6 h")) if row is rasters.CRITICAL_INTENSITY else row
        strips = [*STRIPS.get(row.name, (1, 2, 3) if row.dtype != "float32" else (0.9, 1.3, 2.5)), row.nodata or 0]
        values = np.tile(np.repeat(strips, [20, 30, 40, 10]), (len(row.bands) or 1, GRID.height, 1))
        with output_writer(row, path.parent, GRID, about) as write:
            write(GRID.whole, values)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    run = invent_results(folder, "es")
    odd = run.scenarios[HOSTILE]
    run.notice, odd.classes[0].name = NOTICE, "[% 7*7 %]"
    run.zoning = ZoningRecord(classes=run.scenarios["dry"].classes, ranks={HOSTILE: [1, 2, 3]})
    run.scenarios["dry"].dimensions = 3
    run.susceptibility = SusceptibilityRecord.model_construct(limits=[0.2, 0.5, 0.8])
    odd.storm = StormRecord(start=None, hours=[6], intensities=[9], first_failure=2, thresholds=[], heaviest=[])
    assets = GeoDataFrame(ASSETS, crs=GRID.crs).astype({"reach_dry": "Int16"})
    write_layer(assets, folder / "layers.gpkg", "assets")
    with pytest.MonkeyPatch.context() as patch:
        for row in NEW:
            patch.setitem(rasters.RASTERS, row.name, row)
        patch.setattr(rasters.Raster, "words", lambda row, _: row.name)
        for row in rasters.RASTERS.values():
            add_raster(row, folder, odd if row.per_scenario else run.zoning)
        write_hatches(folder, run)
        prepare_for_qgis(folder, run)
    write_run(folder, run.model_copy(update={"susceptibility": None}))
    return shutil.move(folder, folder.with_name("moved & más"))


@pytest.fixture(scope="module")
def seen(folder, tmp_path_factory):
    found, _ = in_qgis("look.py", tmp_path_factory.mktemp("qgis"), folder)
    for layer in found["layers"] + found["views"]:
        layer["file"] = layer["source"].removeprefix(f"{folder}/")
    return SimpleNamespace(**found)


def strips(layer):
    return [layer["top_row"][column] for column in (10, 35, 70, 95)]


def test_every_raster_is_in_the_project_and_has_the_same_style_alone(seen, folder):
    assert all(layer["valid"] and layer["crs"] == GRID.crs for layer in seen.layers)
    for path in folder.rglob("*.tif"):
        file = path.relative_to(folder).as_posix()
        alone = seen.alone[file]
        assert alone["renderer"] in ("paletted", "singlebandpseudocolor") and alone["legend"], file
        assert strips(alone)[:2] in [strips(layer)[:2] for layer in seen.layers if layer["file"] == file], file
    assert {path.stem for path in folder.rglob("*.tif")} == {*rasters.RASTERS, *(row.name for row in NEW)}


def test_ground_that_was_not_analysed_is_grey_in_every_view_and_around_the_site(seen):
    views = [view for view in seen.views if not view["file"].startswith("ground/")]
    assert len(views) > 25
    for view in views:
        assert [color == GREY for color in strips(view)] == [False, False, False, True], view["file"]
    assert seen.canvas == GREY


@pytest.mark.parametrize(
    ("file", "colors"),
    [
        ("maps/dry/fs.tif", [RED, AMBER, GREEN]),
        ("maps/odd/failure_time.tif", ["#3d3d3d", "#ce1256", "#f2f0e6"]),
        ("maps/odd/critical_intensity.tif", ["#3d3d3d", "#f1693c", "#f2f0e6"]),
        ("changes/odd/class_change.tif", ["#a3126b", "#ffffff", "#1a66b3"]),
    ],
)
def test_values_get_the_colours_of_the_page(seen, file, colors):
    assert {tuple(strips(view)[:3]) for view in seen.views if view["file"] == file} == {tuple(colors)}


def test_a_raster_opened_alone_takes_the_cautious_colour_where_qgis_cannot_tell(seen):
    assert strips(seen.alone["maps/odd/failure_time.tif"])[2:] == [GREY, GREY]
    assert strips(seen.alone["maps/odd/displacement.tif"])[3] != GREY
    assert seen.alone["maps/odd/displacement.tif"]["legend"][-1] == "Falla sin necesidad de sismo, o sin analizar"
    assert strips(seen.alone["maps/dry/reach.tif"])[2] == "#ffffff"
    assert strips(seen.alone["maps/zoning_reach.tif"])[2] == GREY


def test_it_opens_on_the_site_with_the_zoning_map_alone(seen):
    west, south, east, north = GRID.bounds()
    assert seen.crs == GRID.crs and shapely.box(*seen.view).contains(shapely.box(west, south, east, north))
    assert shapely.box(*seen.view).area < 2 * (east - west) * (north - south)
    shown = [layer["file"] for layer in seen.layers if layer["visible"] and layer["groups"][:1] == ["Mapas"]]
    assert shown == [*(f"hatches.gpkg|layername=zoning_{one}" for one in ("doubt", "reach")), "maps/zoning.tif"]


def test_the_hatches_lean_as_they_do_in_print(seen):
    def rises(pattern):
        shades = np.array(pattern, float)
        return np.abs(shades[1:, :-1] - shades[:-1, 1:]).sum() < np.abs(shades[1:, 1:] - shades[:-1, :-1]).sum()

    drawn = [rises(one) for layer in seen.layers if "=zoning_" in layer["file"] for one in layer["patterns"]]
    printed = [{"doubt": True}, {"reach": IN_REACH}, {"reach": PERHAPS_IN_REACH}]
    assert drawn == [rises(sample((60, 60), "white", 200, **one).convert("L")) for one in printed]


def test_titles_and_the_notice_tell_what_makes_a_map_look_safer(seen):
    titles = {layer["file"]: layer["groups"][1:2] for layer in seen.layers}
    assert titles["maps/zoning.tif"] == ["Mapa de zonificación · propuesta"]
    assert titles["maps/dry/hazard.tif"] == ["dry · 3D"]
    assert "peores: dry" in " ".join(seen.notice.split())


def test_users_text_stays_text(seen):
    assert seen.shows_notice and seen.notice.startswith(NOTICE) and seen.title == HOSTILE
    (hazard,) = (layer for layer in seen.layers if layer["file"] == "maps/odd/hazard.tif")
    assert hazard["groups"][1].startswith(f"{HOSTILE} ({HOSTILE})")
    assert hazard["legend"][-4].replace("\N{WORD JOINER}", "") == "[% 7*7 %] (FS < 1,2)"
    assert not any("[%" in label for layer in seen.layers for label in layer["legend"])


def test_every_asset_is_drawn_and_every_layer_has_its_style_when_opened_alone(seen):
    drawn = {name: (one["shapes"], one["drawn"]) for name, one in seen.alone.items() if name.startswith("assets")}
    assert drawn == {"assets_points": ("Point", 1), "assets_lines": ("Line", 1), "assets_polygons": ("Polygon", 2)}
    assert seen.alone["works"]["legend"] == ["Malla anclada"] and seen.alone["boreholes"]["labelled"]


def test_the_layer_of_mixed_assets_stays_whole(folder):
    results = open_results(folder)
    assert results.layer("assets").name.tolist() == ASSETS["name"]
    assert results.layer("assets_polygons").reach_dry.tolist() == [1, 0]
    assert results.layer("assets_polygons").reach_dry.dtype.kind == "i"
    assert "layer_styles" not in layer_names(folder / "layers.gpkg")


def test_the_hatches_cover_doubt_and_reach_outside_the_worst_class(folder):
    def hectares(layer):
        polygons = read_layer(folder / "hatches.gpkg", layer)
        return (polygons.area / 10_000).groupby(polygons["kind"]).sum().to_dict()

    assert hectares("zoning_doubt") == {"doubt": 24}
    assert hectares("zoning_reach") == {"reach": 18, "reach_in_doubt": 24}
    assert read_layer(folder / "hatches.gpkg", "reach_dry").total_bounds.tolist() == [
        500_200,
        699_400,
        500_300,
        700_000,
    ]
    with closing(sqlite3.connect(folder / "hatches.gpkg")) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (10200,)


def test_a_folder_of_the_first_release_opens_on_its_first_scenario(released, tmp_path):
    folder = released.rename(tmp_path / "old")
    write_hatches(folder, run := read_run(folder))
    prepare_for_qgis(folder, run)
    tree = ElementTree.fromstring(ZipFile(folder / "project.qgz").read("project.qgs"))
    maps = tree.findall("layer-tree-group/layer-tree-group[@name='Maps']/layer-tree-group")
    assert [(one.get("name"), one.get("checked")) for one in maps[:2]] == [
        ("dry", "Qt::Checked"),
        ("wet", "Qt::Unchecked"),
    ]
    assert all((folder / one.text.partition("|")[0]).is_file() for one in tree.iter("datasource"))
