"""The slide that a click draws, against `explain`, which solves each cell afresh from the inputs."""

import json
import re
import shutil

import numpy as np
import pytest
import shapely
from pytest import approx

from hazardmap import Section, factor_of_safety, surface_from_dict
from hazardmap.cli.section import SectionFile
from hazardmap.errors import InputError
from hazardmap.publish.web import page, write_page
from hazardmap.results import Flag, Mechanism
from tests.publish.web.solved_site import AWKWARD, to_lonlat
from tests.sites import read as read_band

CIRCLE, PLANE, CUT_OFF = Mechanism.ROTATIONAL, Mechanism.TRANSLATIONAL, Mechanism.COMPOSITE
KINDS = Flag.POLYLINE | Flag.NO_TRIAL | Flag.DRAWN
CAP, THIN_SOIL, BEDS, ANYWHERE = range(2, 5), range(8, 12), range(14, 18), range(18)  # rows
# A scenario, a kind of slide, its rows, and a key that its section must have.
CELLS = [
    ("quake", CUT_OFF, 0, THIN_SOIL, "kv"),
    ("quake", PLANE, 0, THIN_SOIL, "kv"),
    ("quake", PLANE, Flag.NO_TRIAL, ANYWHERE, "kh"),
    ("works", CUT_OFF, 0, BEDS, "water_table"),
    ("works", CUT_OFF, Flag.POLYLINE, BEDS, "water_table"),
    ("quake", None, Flag.DRAWN, ANYWHERE, "kh"),
    ("cracked", CUT_OFF, 0, THIN_SOIL, "water_table"),
    ("cracked", CUT_OFF, Flag.POLYLINE, ANYWHERE, "tension_crack"),
    ("works", CUT_OFF, 0, CAP, "supports"),
    ("works", PLANE, 0, range(9, 12), "drains"),
    ("works", CUT_OFF, 0, THIN_SOIL, "loads"),
    ("planned", CIRCLE, 0, THIN_SOIL, "layers"),
]
DRAWN = """() => {
    const lines = (name) => [...document.querySelectorAll(`svg.slide .${name}`)].map(
        (line) => [...line.points].map(({ x, y }) => [x, y]));
    let outline = null;
    map_page.eachLayer((layer) => {
        if (layer.options.className === "slide-outline") outline = layer.toGeoJSON(9).geometry.coordinates[0];
    });
    const units = [...document.querySelectorAll("svg.slide .layer")].map((layer) => layer.textContent);
    const [slip, ground, water] = ["slip", "ground", "water"].map((name) => lines(name)[0]);
    return { slip, ground, water, layers: lines("layer"), units, outline };
}"""


def worst_cell(solved, scenario, mechanism, flags, rows):
    maps = solved.results.folder / "maps" / scenario
    fs, own, raised = read_band(maps / "fs.tif"), *(np.nan_to_num(read_band(maps / "slide.tif", n)) for n in (4, 5))
    chosen = (raised.astype(int) & (Flag.DRAWN if mechanism is None else KINDS)) == flags
    chosen &= np.isin(np.indices(fs.shape)[0], rows) & ((own == mechanism) | (mechanism is None))
    assert chosen.any(), "the site no longer has this kind of slide"
    return tuple(map(int, np.unravel_index(np.where(chosen, fs, np.inf).argmin(), fs.shape)))


def outline_of(solved, drawn):
    ring = to_lonlat(solved.results.grid.crs).transform(*np.transpose(drawn["outline"]), direction="INVERSE")
    return shapely.Polygon(np.transpose(ring))


def assert_on(drawn, line):
    assert shapely.distance(shapely.points(drawn), shapely.LineString(line)).max() < 0.02


def assert_drawn_as_explained(drawn, explained):
    section = explained["section"]
    expected = factor_of_safety(Section.from_dict(section), surface_from_dict(explained["surface"]), "janbu").points
    slip = np.array(drawn["slip"])
    assert slip[[0, -1]] == approx(expected[[0, -1]], abs=0.02)
    assert np.interp(expected[:, 0], *slip.T) == approx(expected[:, 1], abs=0.03)
    assert_on(drawn["ground"], section["ground"])
    assert bool(drawn.get("water")) == ("water_table" in section)
    if "water_table" in section:
        assert_on(drawn["water"], section["water_table"])
    random = np.random.default_rng(0)
    x = random.uniform(*slip[[0, -1], 0], 100)
    z = random.uniform(np.interp(x, *slip.T) - 0.3, np.interp(x, *np.transpose(section["ground"])))
    above = np.array([np.interp(x, *np.transpose(layer["base"])) < z for layer in section["layers"]])
    for point, layer in zip(shapely.points(x, z)[above[-1]], above.argmax(axis=0)[above[-1]], strict=True):
        near = [
            unit
            for unit, ring in zip(drawn["units"], drawn["layers"], strict=True)
            if shapely.Polygon(ring).distance(point) < 0.02
        ]
        assert section["layers"][layer]["material"].split(" (ru ")[0] in near


def test_the_drawn_slide_and_its_saved_file_agree_with_explain(solved, read, tmp_path):
    reader = read(solved.results)
    for scenario, *kind, key in CELLS:
        cell = worst_cell(solved, scenario, *kind)
        explained, where = solved.explain(scenario, *cell), (scenario, kind, cell)
        reader.page.select_option("#scenario", label=scenario)
        reader.click(*cell)
        said, drawn = " ".join(reader.text("#slide").split()), reader.page.evaluate(DRAWN)
        assert float(said.split("FS ")[1].split()[0]) == approx(explained["fs"], abs=0.0101), where
        assert float(said.split(" m deep")[0].split()[-1]) == approx(explained["depth"], abs=0.06), where
        assert abs((int(re.search(r"\((\d+)°\)", said)[1]) - explained["azimuth"] + 180) % 360 - 180) < 0.6, where

        outline, size = outline_of(solved, drawn), solved.results.grid.cell_size
        assert outline.distance(shapely.Point(solved.results.xy(*cell))) < 0.4 * size, where
        assert shapely.distance(outline, shapely.points(explained["ends"])).max() < 0.05, where
        assert outline.area < max(explained["length"] + 2 * size, size) ** 2 / 3, where

        reader.save_section().save_as(path := tmp_path / "saved.json")
        saved = json.loads(path.read_bytes())
        assert saved["section"].get(key) and explained["section"].get(key), where
        assert np.array(saved["line"]) == approx(np.array(explained["line"]), abs=0.01), where
        (result,) = SectionFile(path, [saved["method"]], None, 50).solve()[1]
        assert result.fs == approx(explained["fs"], rel=0.005), where
        if kind[0] == PLANE:
            (x0, z0), (x1, z1) = drawn["slip"][0], drawn["slip"][-1]
            run, rise = explained["section"]["ground"][-1]
            assert (z1 - z0) / (x1 - x0) == approx(rise / run, abs=0.003), where
            assert drawn["ground"][0][1] - z0 == approx(explained["depth"], abs=0.02), where
        else:
            assert_drawn_as_explained(drawn, explained)


def test_another_scenarios_slide_is_drawn_on_asking_and_names_stay_text(solved, read):
    reader = read(solved.results)
    reader.page.select_option("#scenario", label="quake")
    reader.click(*worst_cell(solved, "quake", PLANE, 0, THIN_SOIL))
    assert AWKWARD in reader.text("#slide") and "Wet ground (ru" in reader.text("#slide")
    reader.page.locator("[data-scenario=cracked]").get_by_role("button", name="Draw this slide").click()
    assert "Water table" in reader.text("#slide") and "Earthquake" not in reader.text("#slide")
    reader.page.get_by_role("button", name="Larger").click()
    assert reader.text("#enlarged code").startswith("hazardmap section slide_cracked_5000")
    assert reader.page.locator("img").count() == 0
    reader.page.keyboard.press("Escape")


def test_slides_that_do_not_fit_go_beside_the_page_which_still_answers_alone(solved, read, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "PAGE_BYTES", solved.results.publish().stat().st_size - 1)
    write_page(solved.results.folder, tmp_path)
    assert all("-slides" in chunk.name for chunk in (tmp_path / "web").iterdir())
    cell = worst_cell(solved, "works", CUT_OFF, 0, CAP)
    reader = read(solved.results, (tmp_path / "index.html").as_uri() + "#scenario=works")
    reader.click(*cell)
    words = reader.text("[data-scenario=works]")
    assert reader.page.locator("svg.slide").count() == 1 and " m deep and " in words
    shutil.rmtree(tmp_path / "web")
    reader.page.reload()
    assert "not beside this page" in reader.text("#slide") and reader.text("[data-scenario=works]") == words
    assert reader.text("#failure") == ""


def test_results_of_the_first_release_give_the_command_in_place_of_the_slide(released, read):
    write_page(released)
    reader = read(None, (released / "index.html").as_uri())
    reader.page.click("#map_page")
    assert "made without their slides" in reader.text("#slide") and " m deep" in reader.text("#place")


def test_damaged_slides_are_named(results):
    site = results.new()
    site.scenario("dry", 1.3)
    (site.folder / "maps/dry/slides.zip").write_bytes(b"PK cut short")
    with pytest.raises(InputError, match=r"slides\.zip"):
        site.publish()
