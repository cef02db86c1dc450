"""The page in Chromium. The `read` fixture fails any test in which a script throws or a request leaves."""

import io
import shutil
from dataclasses import replace

import numpy as np
import pytest
import rasterio
import shapely
from PIL import Image

from hazardmap.publish.web import features, store
from hazardmap.results import Doubt, Flag

AWKWARD = "<img src=x onerror=alert(1)>{{7*7}}{% `${1}` </script><!-- $& ñ"
RED, GREEN = (0xB2, 0x18, 0x2B), (0xB4, 0xE6, 0xBE)


@pytest.fixture(params=["one file", "folder"])
def layout(request, monkeypatch):
    if request.param == "folder":
        monkeypatch.setattr(store, "PAGE_BYTES", 1000)
    return request.param


def colours(reader):
    """The window's pixels, with the classes drawn unmixed."""
    reader.page.add_style_tag(content=".leaflet-view-pane {opacity: 1 !important; mix-blend-mode: normal !important}")
    reader.settle()
    return np.array(Image.open(io.BytesIO(reader.page.screenshot())).convert("RGB"), int)


def near(picture, position, radius=0):
    x, y = map(int, position)
    return picture[y - radius : y + radius + 1, x - radius : x + radius + 1].reshape(-1, 3)


def test_clicks_show_the_geotiffs_values_out_to_the_corners_of_ten_kilometres(results, read, layout):
    site, random = results.new(results.ten_kilometres), np.random.default_rng(2)
    for name in ("dry", "wet"):
        fs, depth = random.integers(50, 300, (2, *site.shape))
        site.scenario(name, fs / 100, slide=(depth / 10, 40, 225, 1, 0))
    path = site.publish()
    if layout == "one file":
        path = path.rename(site.folder.with_name("mailed.html"))
    reader = read(site, path.as_uri())
    for cell in [(0, 0, 0.1, 0.1), (0, 624, 0.9, 0.1), (624, 0, 0.1, 0.9), (624, 624, 0.9, 0.9), (511, 512)]:
        reader.click(*cell)
        for name in ("dry", "wet"):
            stored = {}
            for raster in ("fs", "hazard", "slide"):
                with rasterio.open(site.folder / "maps" / name / f"{raster}.tif") as dataset:
                    stored[raster] = next(dataset.sample([site.xy(*cell)]))[0]
            said = " ".join(reader.text(f"[data-scenario={name}]").split())
            assert f"{['High', 'Medium', 'Low'][stored['hazard'] - 1]} FS {stored['fs']:.2f}" in said
            assert f"{stored['slide']:.1f} m deep and 40 m long, moving south-west" in said


def test_classes_sit_on_their_ground_and_specks_survive_zooming_out(results, read):
    site = results.new(results.ten_kilometres)
    fs = np.full(site.shape, 3.0)
    specks = [(3, 3), (3, 621), (621, 3), (621, 621), (301, 317)]
    fs[*zip(*specks, strict=True)], fs[150, 451] = 0.9, np.nan
    site.scenario("dry", fs)
    reader = read(site)
    for row, col in specks[:4]:
        reader.look_at(row, col, zoom=18)
        picture = colours(reader)
        for inside, outside in [((0.1, 0.1), (-0.1, 0.1)), ((0.9, 0.9), (0.9, 1.1))]:
            assert (near(picture, reader.position(row, col, *inside)) == RED).all()
            assert (near(picture, reader.position(row, col, *outside)) == GREEN).all()
    reader.look_at(312, 312, zoom=10)
    picture = colours(reader)
    for speck in specks:
        red, green, _ = near(picture, reader.position(*speck), 3).T
        assert (red - green > 60).any()
    red, green, _ = near(picture, reader.position(150, 451), 3).T
    assert (abs(red - green) < 25).any()


def test_a_click_says_all_that_is_known_and_never_contradicts_the_class(results, read):
    site = results.new()
    fs = np.full(site.shape, 2.5)
    fs[10, 10], fs[20, 20] = 1.1996, np.nan
    site.scenario("dry", fs, slide=(6.25, 40, 90, 2, 8 + 4))
    site.scenario("wet", 10, slide=(np.nan, np.nan, np.nan, 0, 0))
    site.raster("maps/dry/reach.tif", np.arange(80) == 30, "uint8")
    site.raster("ground/borehole_distance.tif", 137.2)
    reader = read(site)
    said = reader.click(10, 10)
    for words in ("FS 1.19", "planar slide", "moving east", "Bishop's", "edge of the data", "clay", "137 m"):
        assert words in said
    assert "FS ≥ 10.00" in said and "hazardmap explain config.yaml 842052.5 1645347.5" in said
    assert reader.text(".verdict") == "High"
    assert "Within reach" in reader.click(30, 30) and "Within reach" not in reader.click(30, 31)
    assert "not known to be safe" in reader.click(20, 20)
    assert reader.text(".verdict") == "Not analysed"
    assert "outside the mapped area" in reader.click(-1, 20)


def test_names_show_exactly_as_typed(results, read):
    site = results.new(name=f"project {AWKWARD}", unit=f"unit {AWKWARD}")
    site.run["notice"] = f"notice {AWKWARD}"
    limits = results.classes(1.2, 1.5, names=["a", f"class {AWKWARD}", "c"])
    site.scenario(f"scenario {AWKWARD}", 1.3, limits, description=f"about {AWKWARD}")
    site.borehole(f"borehole {AWKWARD}", 40, 40)
    site.section(f"section {AWKWARD}", 10)
    site.layer("assets", [shapely.Point(site.xy(25, 25))], name=[f"asset {AWKWARD}"], kind=[f"kind {AWKWARD}"])
    reader = read(site, site.publish().as_uri() + "#layers=assets,boreholes,sections")
    assert reader.page.title() == reader.text("h1") == f"project {AWKWARD}"
    said = reader.text("body") + reader.click(25, 25) + reader.click(40, 40) + reader.click(10, 30)
    for what in ("notice", "unit", "class", "scenario", "about", "borehole", "section", "asset", "kind"):
        assert f"{what} {AWKWARD}" in said
    reader.page.mouse.move(*reader.position(10, 28))
    assert reader.text(".leaflet-tooltip >> nth=-1") == f"section {AWKWARD}"
    reader.page.fill("#coordinate", "asset")
    assert f"asset {AWKWARD}" in reader.text("#matches")
    reader.page.click("#open-about")
    assert f"unit {AWKWARD}" in reader.text("#about")
    assert reader.page.locator("img[src=x]").count() == 0


def test_boreholes_sections_and_works_show_their_records(results, read):
    site = results.new()
    site.scenario("dry", 1.3)
    site.borehole("BH-1", 40, 40)
    site.section("A", 10)
    zone = shapely.box(*site.xy(55, 60), *site.xy(45, 70))
    site.layer("mitigation", [zone], rank=[1], measure=["mesh"], fs=[0.9], target_fs=[1.5], drawdown=[np.nan])
    reader = read(site)
    assert "BH-1" not in reader.click(40, 40) and "1.37" not in reader.click(10, 30)  # both start switched off
    for layer in ("Boreholes", "Sections"):
        reader.page.get_by_label(layer, exact=True).check()
    said = reader.click(40, 40)
    assert "0–3.5 m" in said and "2.25 m" in said
    said = reader.click(10, 30)
    assert "† 1.37" in said and "by Bishop's method" in said
    reader.page.get_by_role("button", name="Enlarge").click()
    reader.page.wait_for_function("document.querySelector('#enlarged[open] img')?.naturalWidth === 300")
    reader.page.keyboard.press("Escape")
    reader.page.get_by_label("Where works are needed").check()
    said = reader.click(50, 65)
    assert "Anchored mesh" in said and "None is enough" in said


def test_displacement_probability_and_changes_have_views_and_values(results, read):
    site = results.new()
    site.scenario("plain", 1.3)
    displacements = results.classes(None, None, names=["Fails without shaking", "High", "Low"])
    displacements[-1]["below"] = 0.05
    site.scenario(
        "quake",
        1.3,
        displacement_classes=displacements,
        performance_classes=results.classes(1.5, 3, names=["Hazardous", "Poor", "Good"]),
    )
    for name, value in {"ky": 0.083, "displacement": 0.0721, "beta": -0.52, "pf": 0.698}.items():
        site.raster(f"maps/quake/{name}.tif", value)
    site.raster("maps/quake/displacement_class.tif", 2, "uint8")
    site.raster("maps/quake/performance.tif", 1, "uint8")
    site.raster("maps/annual_pf.tif", 3.2e-9)
    site.raster("changes/plain/class_change.tif", np.arange(80) < 20, "int8")
    site.raster("changes/plain/fs_change.tif", -0.1)
    site.run["changes"] = {"since": "2029-01-02T00:00:00"}
    reader = read(site)
    said = reader.click(5, 5)
    for words in ("0.083 g", "7.21 cm · High", "β -0.52 · Hazardous", "69.8 %", "3.2 × 10⁻⁹", "Worse class"):
        assert words in said
    for view, row in {
        "Changes": "Worse class 3.0 ha",
        "Earthquake displacement": "High 5 cm or more 12.0 ha",
        "Yield acceleration": "0.05 to 0.1 g 12.0 ha",
        "Reliability": "Hazardous β below 1.5 12.0 ha",
        "Probability of failure": "10 % or more 12.0 ha",
        "Annual probability": "below 0.01 % 12.0 ha",
        "Geology": "clay",
        "Factor of safety": "≤ 0.5 1.2 1.5",
    }.items():
        reader.page.get_by_role("radio", name=view).check()
        assert row in " ".join(reader.text("#legend").split())
    assert reader.page.input_value("#scenario") == "s1"


def test_works_are_compared_side_by_side(results, read):
    site = results.new()
    site.scenario("bare", 1.0)
    site.scenario("meshed", 2.0, before="bare")
    reader = read(site)
    reader.page.select_option("#scenario", label="meshed")
    reader.page.get_by_label("Compare before and after").check()
    picture = colours(reader)
    assert (near(picture, reader.position(30, 30)) == RED).all()
    assert (near(picture, reader.position(30, 50)) == GREEN).all()
    assert "High FS below 1.2 12.0 ha 0.0 ha" in " ".join(reader.text("#legend").split())


def test_proposed_earthworks_are_not_among_the_worst_and_are_outlined_only_in_their_scenario(results, read):
    site = results.new()
    volumes = {"cut_volume": 900, "cut_hectares": 0.1, "deepest_cut": 2.5}
    volumes |= {"fill_volume": 0, "fill_hectares": 0, "highest_fill": 0}
    site.scenario("planned", 1.0, before="dry", earthworks=volumes)
    site.scenario("dry", 2.0)
    site.scenario("wet", 1.7)
    site.raster("maps/planned/ground_change.tif", -2.5)
    outline = shapely.box(*site.xy(40, 20), *site.xy(20, 60))
    site.layer("earthworks", [outline], scenario=["planned"], kind=["cut"])
    reader = read(site)
    assert "High FS below 1.2 0.0 ha" in " ".join(reader.text("#legend").split())
    assert "900 m³" not in reader.click(30, 20)
    reader.page.select_option("#scenario", label="planned (proposal)")
    said = " ".join(reader.click(30, 20).split())
    assert "Cut 900 m³, up to 2.5 m" in said and "Cut 2.5 m" in said
    reader.page.select_option("#scenario", label="dry")
    assert "900 m³" not in reader.click(30, 20)


def test_a_link_keeps_the_view_and_a_broken_one_does_no_harm(results, read):
    site = results.new()
    site.scenario("dry", 1.6)
    site.scenario("rain & 50% #2", np.linspace(1, 2, 80))
    first = read(site)
    first.page.select_option("#scenario", index=2)
    first.page.get_by_role("radio", name="Factor of safety").check()
    said = first.click(12, 34)
    legend, position = first.text("#legend"), first.position(0, 0)
    second = read(site, first.page.url)
    assert (second.text("#place"), second.text("#legend")) == (said, legend)
    assert second.position(0, 0) == pytest.approx(position, abs=1)
    broken = read(site, first.page.url.split("#")[0] + "#map=x,,&scenario=%&show=depth&at=1&opacity=z")
    assert "Hazard classes" in broken.text("#legend")


def test_coordinates_are_understood_as_people_write_them(results, read):
    site = results.new()
    site.scenario("dry", 1.6)
    site.borehole("BH-7", 40, 40)
    reader = read(site)
    lat, lon = site.latlon(40, 40)
    minutes = [f"{int(angle)}°{int(angle % 1 * 60)}'{angle * 3600 % 60:.3f}\"" for angle in (lat, -lon)]

    def go(typed):
        reader.page.fill("#coordinate", typed)
        reader.page.press("#coordinate", "Enter")
        return reader.text("body")

    for typed in (
        f"{lat}, {lon}",
        f"{lon},{lat}",
        f"{lat}; {lon}".replace(".", ","),
        f"{lat} N {-lon} O",
        f"{minutes[0]}N {minutes[1]}W",
        "842202 1645197",
        "N 1.645.197,5 E 842.202,5",
        "bh-7",
    ):
        assert "outside the map" in go("48.1, 11.5")
        assert "842202.5 1645197.5" in go(typed), typed
    assert "Write two numbers" in go("my house")


def test_the_keyboard_alone_reaches_a_place_on_a_phone_in_spanish(results, read):
    site = results.new(language="es")
    site.scenario("seco", 1.13)
    reader = read(site, size=(390, 844))
    assert reader.page.evaluate("document.documentElement.scrollWidth") == 390
    for key in ("Tab", "Tab", "Tab", "Enter"):
        reader.page.keyboard.press(key)
    said = reader.text("#place")
    assert "FS 1,13" in said and "hacia el suroeste" in said
    reader.page.keyboard.press("Escape")
    assert reader.page.is_hidden("#place")
    assert reader.page.evaluate("document.activeElement.id") == "map_page"
    reader.page.get_by_role("button", name="Leyenda y opciones").press("Enter")
    legend = " ".join(reader.text("#legend").split())
    assert "Alta FS menor que 1,2 12,0 ha" in legend and "Sin analizar" in legend and "se inician" in legend


def test_a_region_loads_by_view_and_says_so_when_its_data_are_missing(results, read):
    site = results.new(replace(results.ten_kilometres, cell_size=40.0))
    site.scenario("dry", 1.6)
    reader = read(site, size=(800, 480))
    assert len(reader.files) == 3  # the page, and one coarse chunk each of relief and classes
    shutil.rmtree(site.folder / "web")
    reader.page.reload()
    assert "could not be loaded" in reader.text("#failure")


def test_an_online_base_is_asked_for_only_when_switched_on(results, read):
    site = results.new()
    site.scenario("dry", 1.6)
    reader = read(site)
    assert reader.online == []
    reader.page.get_by_role("radio", name="Streets").check()
    reader.page.get_by_text("could not be loaded").wait_for()
    assert "OpenStreetMap" in reader.text(".leaflet-control-attribution")
    reader.page.close()
    assert reader.online and all("openstreetmap" in url for url in reader.online)
    reader.online.clear()


def test_a_layer_in_many_parts_loads_those_in_view(results, read, monkeypatch):
    monkeypatch.setattr(features, "_FEATURES_A_PART", 2)
    monkeypatch.setattr(store, "PAGE_BYTES", 1000)
    site = results.new(results.ten_kilometres)
    site.scenario("dry", 1.6)
    cells = [(row, col) for row in (50, 550) for col in (50, 60, 550, 560)]
    houses = [shapely.Point(site.xy(*cell)).buffer(6) for cell in cells]
    names = [f"house {row} {col}" for row, col in cells]
    site.layer("assets", houses, name=names, class_dry=["High"] * 8, fs_dry=[1.199] * 8, reach_dry=[1] * 8)
    lat, lon = site.latlon(550, 60)
    reader = read(site, f"{site.publish().as_uri()}#map={lat},{lon},18")
    said = " ".join(reader.click(550, 60).split())
    assert "house 550 60" in said and "High FS 1.19 Within reach" in said
    assert len([url for url in reader.files if "assets_" in url]) == 1


def test_doubt_darkens_its_ground_at_any_zoom_and_can_be_switched_off(results, read, layout):
    site = results.new(results.ten_kilometres)
    fs, flags = np.full(site.shape, 3.0), np.zeros(site.shape)
    fs[:, :100], flags[200:400, 50:150] = 0.9, Doubt.GAP
    specks = [(300, 500), (421, 403), (150, 377)]
    flags[*zip(*specks, strict=True)] = Doubt.EDGE
    site.scenario("dry", fs)
    site.raster("maps/dry/doubt.tif", flags, "uint8")
    reader = read(site, site.publish().as_uri() + "#layers=reach")  # a link that knows nothing of doubt
    legend = " ".join(reader.text("#legend").split())
    assert "In doubt 512.1 ha of which Low 256.1 ha" in legend
    reader.look_at(300, 100, zoom=16)
    picture = colours(reader)
    for col, color in ((90, RED), (110, GREEN)):
        pixels = near(picture, reader.position(300, col), 12)
        assert (pixels <= color).all()
        assert 0.1 < (pixels != color).any(axis=1).mean() < 0.5
    reader.look_at(312, 312, zoom=10)
    picture = colours(reader)
    for speck in specks:
        assert near(picture, reader.position(*speck), 3)[:, 1].min() < GREEN[1] - 60
    reader.page.uncheck("input[value=doubt]")
    assert (near(colours(reader), reader.position(*specks[0]), 3) == GREEN).all()
    assert "switched off" in reader.text("#legend") and "doubt=0" in reader.page.url


def test_a_click_says_what_the_class_rests_on_and_what_would_settle_it(results, read):
    site = results.new()
    columns = np.arange(80)
    site.scenario("dry", np.where(columns < 20, 1.0, 2.0), slide=(6, 40, 90, 3, Flag.DRAWN | Flag.GAP))
    site.scenario("wet", 1.8)
    site.raster("maps/wet/doubt.tif", (columns < 60) * (Doubt.ASSUMED_GROUND | Doubt.STANDING_WATER), "uint8")
    reader = read(site)
    said = reader.click(30, 40)
    assert reader.text(".verdict").split() == ["Low", "In", "doubt"]
    for words in ("assumed, not seen", "A borehole or trial pit", "pond", "drawn section", "crosses a gap"):
        assert said.count(words) == 1
    assert "In doubt: assumed ground, standing water." in reader.text("[data-scenario=wet]")
    assert "doubt" not in reader.text("[data-scenario=dry]")
    assert "doubt" not in reader.click(30, 70)
    assert "A borehole or trial pit" in reader.click(30, 10)
    assert reader.text(".verdict") == "High"  # beyond doubt when dry


def test_an_asset_tells_of_its_doubt_and_of_being_partly_analysed_on_a_phone(results, read):
    site = results.new(language="es")
    site.run["settings"]["reach"]["travel_angle"] = None
    site.scenario("dry", 1.3)
    found = {"class_dry": ["Medium"], "fs_dry": [1.3], "analysed_dry": ["part"], "doubt_dry": ["gap edge"]}
    site.layer("assets", [shapely.Point(site.xy(25, 25))], name=["Escuela"], kind=[""], **found)
    reader = read(site, size=(390, 800))
    said = reader.click(25, 25)
    for words in ("Solo se analizó una parte", "En duda: vacío en los datos, borde de los datos", "Qué lo aclararía"):
        assert words in said
    assert "Corominas" in reader.page.text_content("#about")


def test_a_click_gives_the_zoning_class_both_kinds_of_slide_and_the_statistics(results, read):
    site = results.new()
    shallow, deep = np.full(site.shape, 1.62), np.full(site.shape, 2.38)
    shallow[5, 5], deep[5, 5] = 10, 1.31
    site.scenario(AWKWARD, np.minimum(shallow, deep))
    maps = f"maps/{site.run['scenarios'][AWKWARD]['folder']}"
    site.raster(f"{maps}/fs_shallow.tif", shallow)
    site.raster(f"{maps}/fs_deep.tif", deep)
    zoning, reason = np.where(deep < 1.5, 2, 3), np.ones(site.shape)
    zoning[9, 9], reason[9, 9] = 1, 128
    for name, values in {"zoning": zoning, "zoning_reason": reason, "zoning_doubt": 0, "disagreement": 1}.items():
        site.raster(f"maps/{name}.tif", values, "uint8")
    site.raster("maps/susceptibility.tif", 0.83)
    site.run["settings"] |= {"scenarios": {AWKWARD: {}}, "inputs": {}}
    site.run["settings"]["analysis"]["shallow_depth"] = 4
    site.run["zoning"] = {"classes": results.classes(1.2, 1.5), "ranks": {AWKWARD: [1, 2, 3]}, "landslides": True}
    fold = {"auc": 0.6, "slope_auc": 0.6, "fs_auc": 0.5, "landslide_cells": 9, "cells": 99}
    scores = {"auc": 0.6, "slope_auc": 0.6, "gain": 0, "auc_sd": 0.1, "slope_auc_sd": 0.1, "gain_sd": 0.1}
    learned = {"scenarios": [AWKWARD], "seed": 0, "block_size": 100, "folds": [fold] * 4, "drivers": []}
    site.run["susceptibility"] = scores | learned | {"limits": [0.2, 0.5, 0.8], "disagreement": {}}
    reader = read(site)

    def said(*cell):
        return " ".join(reader.click(*cell).split())

    slid = said(9, 9)
    assert "zoning map high a landslide is mapped here" in slid.lower()
    assert "Shallow slides FS 1.62 Deep slides FS ≥ 2.3 " in slid
    standing = said(5, 5)
    assert f"{AWKWARD}: the ground's strength is 1.31 times" in standing
    assert "Shallow slides FS ≥ 10.0 Deep slides FS 1.31" in standing
    assert "Susceptibility (statistical) 0.83 · Highest 5%" in standing
    assert "Investigate it before building" in standing
    for view, words in {"Deep slides": "over 4 m deep", "Susceptibility (statistical)": "Do not rely"}.items():
        reader.page.get_by_role("radio", name=view).check()
        assert words in reader.text("#legend")
