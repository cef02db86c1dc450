"""The page as a resident, an authority and an analyst use it: on a phone, on paper, and beside its files."""

import functools
import http.server
import re
import shutil
import threading

import numpy as np
import pytest
import shapely

from hazardmap.results import write_table
from tests.publish.web.test_browser import GREEN, RED, colours, near

PHONE = (390, 844)


def zoned(site, classes, **about):
    for name, values in {"zoning": classes, "zoning_reason": 1, "zoning_doubt": 0}.items():
        site.raster(f"maps/{name}.tif", values, "uint8")
    site.run["settings"] |= {"scenarios": {name: {} for name in site.run["scenarios"]}, "inputs": {}}
    site.run["zoning"] = {"classes": next(iter(site.run["scenarios"].values()))["classes"], **about}


def test_on_a_phone_the_site_fills_the_screen_and_the_first_tap_answers_in_plain_words(results, read):
    site = results.new()
    site.scenario("CS-CNA", np.where(np.arange(80) < 40, 0.9, 1.3), description="Earthquake and water")
    site.layer("works", [shapely.box(*site.xy(55, 5), *site.xy(5, 75))], kind=["mesh"])
    reader = read(site, size=PHONE)
    frame = reader.page.locator("#map_page").bounding_box()
    assert frame["width"] == PHONE[0] and frame["height"] > 0.8 * PHONE[1]
    assert reader.position(59, 40)[1] - reader.position(0, 40)[1] > 0.7 * frame["height"]
    assert "High" in reader.text("#short-legend") and "CS-CNA" not in reader.text("body")
    assert (near(colours(reader), reader.position(30, 35)) == RED).all()  # the works do not pale it

    reader.page.mouse.click(*reader.position(50, 35))
    assert "slides in the scenario “Earthquake and water”. Do not build" in reader.text(".meaning")
    words, panel = (reader.page.locator(one).first.bounding_box() for one in (".meaning", "#place"))
    assert words["y"] + words["height"] < PHONE[1] and reader.position(50, 35)[1] < panel["y"]
    assert "reduced margin" in reader.click(30, 45)


def test_the_page_opens_on_the_zoning_map_and_tells_of_a_worse_scenario_that_it_leaves_out(results, read):
    site = results.new()
    site.scenario("a", 2.0, description="Dry")
    site.scenario("b", 1.7, description="Wet")
    site.scenario("c", 1.1, description="Wet")
    zoned(site, 3, ranks={"a": [1, 2, 3], "b": [1, 2, 3]})
    reader = read(site)
    assert reader.page.input_value("#scenario") == "zoning"
    assert "Dry; Wet (b). These scenarios are left out, and may be worse: Wet (c)." in reader.text("#scenario-note")
    assert "strength over what pulls it downhill" in reader.text("#legend")
    assert "zoning leaves out. Wet (c): High." in reader.click(30, 30)
    site.run["zoning"]["proposed"] = ["b"]
    assert read(site).page.input_value("#scenario") == "worst"


def test_any_two_maps_are_compared_and_a_click_answers_for_its_own_side(results, read):
    site = results.new()
    for name, fs in {"dry": 2.0, "damp": 1.3, "wet": 1.0}.items():
        site.scenario(name, fs)
    first = read(site)
    first.page.select_option("#scenario", label="dry")
    first.page.get_by_label("Compare with another map").check()
    first.page.select_option("#against", label="wet")
    reader = read(site, first.page.url)
    picture = colours(reader)
    for col, colour, name in ((30, RED, "High"), (50, GREEN, "Low")):
        assert (near(picture, reader.position(30, col)) == colour).all()
        reader.page.keyboard.press("Escape")
        reader.page.mouse.click(*reader.position(30, col))
        assert reader.text(".verdict") == name
    assert reader.text("#divider").split() == ["wet", "dry"]


def test_assets_are_found_by_name_and_a_shared_name_is_never_guessed(results, read):
    site = results.new()
    site.scenario("dry", 1.6)
    names = ["Escuela San José", "Casa", "Casa", None]
    houses = [shapely.Point(site.xy(10 * n, 20)).buffer(6) for n in range(1, 5)]
    site.layer("assets", houses, name=names, class_dry=["High", "Low", "Medium", "Low"], fs_dry=[1.1, 1.6, 1.3, 2])
    reader = read(site)

    def find(typed):
        reader.page.fill("#coordinate", typed)
        reader.page.press("#coordinate", "Enter")
        reader.settle()

    find("jose escuela")
    assert "Escuela San José" in reader.text("#place")
    assert reader.text(".verdict") == "High"  # of the worst ground under it, and not of the cell at its middle
    find("casa")
    assert reader.page.is_hidden("#place") and reader.page.locator("#matches button").count() == 2
    reader.page.click("#matches button >> nth=1")
    assert reader.text(".verdict") == "Medium"


def test_my_location_answers_with_its_accuracy_and_says_when_it_is_off_the_map(results, read, browser):
    site = results.new()
    site.scenario("dry", np.where(np.arange(80) == 20, 1.0, 2.0))
    reader, (latitude, longitude) = read(site, size=PHONE), site.latlon(30, 20)
    reader.page.get_by_role("button", name="My location").click()
    reader.page.get_by_text("Your location is not available").wait_for()
    browser.grant_permissions(["geolocation"])
    for place, words in (((longitude, latitude), "You are outside"), ((latitude, longitude), "known to about 12")):
        browser.set_geolocation({"latitude": place[0], "longitude": place[1], "accuracy": 12})
        reader.page.get_by_role("button", name="My location").click()
        reader.page.get_by_text(words).wait_for()
    assert reader.text(".verdict") == "High"
    browser.clear_permissions()


def test_ground_outside_the_study_area_has_its_own_row_and_the_page_opens_on_the_rest(results, read):
    site, fs = results.new(), np.full((60, 80), np.nan)
    fs[10:30, 50:70] = 1.3
    site.scenario("dry", fs)
    write_table(site.folder / "tables/areas.csv", ["scenario", "hectares"], [{"scenario": "dry", "hectares": 1}])
    reader = read(site)
    legend = " ".join(reader.text("#legend").split())
    assert "Not analysed in the study area 0.0 ha Outside the study area 11.0 ha" in legend
    assert reader.position(29, 60)[1] - reader.position(10, 60)[1] > 0.6 * reader.page.viewport_size["height"]
    assert "outside the study area. Ground that was not analysed is not known" in reader.click(40, 40)


def test_the_first_answer_is_never_better_than_the_ground_that_was_tapped(results, read):
    site, columns = results.new(), np.arange(80)
    names = ["Very high", "High", "Medium", "Low", "Very low"]
    five = results.classes(1, 1.2, 1.5, 2, names=names, colors=["#aa0000"] * 5)
    site.scenario("wet", np.where(columns < 21, 1.05, 3), five)
    site.scenario("fixed", 3, five)
    zoned(site, np.where(columns < 21, 2, 5), ranks={"wet": [1, 2, 3, 4, 5]}, landslides=True)
    site.run["settings"]["scenarios"]["fixed"] = {"works": True}
    houses = [shapely.Point(site.xy(row, 21, 0.5, 0.2)) for row in (20, 40)]
    found = {"class_wet": ["Very low"] * 2, "fs_wet": [3, 3], "zoning_class": ["Very low", "Very high"]}
    site.layer("assets", houses, name=["Beside it", "On a scar"], **found)
    site.layer("works", [shapely.box(*site.xy(55, 5), *site.xy(50, 15))], kind=["mesh"])
    reader = read(site)
    assert "Beside it" in reader.click(20, 20, 0.5, 0.9) and reader.text(".verdict") == "High"
    assert "too little margin against sliding. Do not build" in reader.text(".meaning")
    reader.click(40, 21, 0.5, 0.2)
    assert "lies on a mapped landslide" in reader.text(".meaning")
    assert "the ground without these works" in reader.click(52, 10)
    reader.page.select_option("#scenario", label="fixed (proposal)")
    assert "not the ground as it is" in reader.text("#scenario-note") and "counts on these" in reader.text("#place")


def links(page):
    page.get_by_role("button", name="Report and files").click()
    page.wait_for_selector("body[aria-busy=false]")
    return [link.get_attribute("href") for link in page.locator("#files a:visible").all()]


def test_only_files_that_were_published_too_are_linked(results, read, browser, tmp_path):
    site = results.new()
    site.scenario("año 50+ (a)", 1.6)
    (published := tmp_path / "www").mkdir()
    shutil.copy(site.publish(), published)
    alone = read(site, (published / "index.html").as_uri())
    assert links(alone.page) == [] and "No other file" in alone.text("#files")
    for name in ("report.html", "project.qgz", "maps/año 50+ (a)/map.pdf"):
        (published / name).parent.mkdir(parents=True, exist_ok=True)
        (published / name).write_text("throw new Error('run')")
    expected = ["report.html", "maps/a%C3%B1o%2050%2B%20%28a%29/map.pdf", "project.qgz"]
    assert links(read(site, (published / "index.html").as_uri()).page) == expected

    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=published)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, browser.browser.new_page() as page:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        found = links(page)
        server.shutdown()
    assert found == expected


def test_the_map_and_its_legend_print_on_one_sheet_with_a_true_scale(results, read):
    site = results.new()
    site.run["notice"] = "Invented ground. " * 12
    eight = results.classes(*np.linspace(1, 2, 7), names="abcdefgh", colors=["#aa0000"] * 8)
    site.scenario("dry", 0.9, eight, triggered=False)
    site.raster("maps/dry/doubt.tif", 1, "uint8")
    site.raster("maps/dry/reach.tif", 1, "uint8")
    reader = read(site)
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", reader.page.pdf(format=paper))) == 1
    reader.page.emulate_media(media="print")
    frame, bar = (reader.page.locator(one).bounding_box()["width"] for one in ("main", "#sheet-bar"))
    assert frame / bar * float(reader.text("#sheet-bar").split()[0]) == pytest.approx(400, rel=0.02)
    assert "FS 2 or more" in reader.text("#legend") and reader.page.is_hidden("#go")
