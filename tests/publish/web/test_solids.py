"""A scenario in three dimensions on the page."""

import json

import numpy as np
import shapely
from pytest import approx

from hazardmap.mapping.against_2d import record_ratios
from hazardmap.results import ScenarioRecord
from tests.publish.web.solved_site import SolvedSite
from tests.publish.web.test_slides import DRAWN, assert_drawn_as_explained, outline_of
from tests.sites import HEADER, hills, write_site
from tests.sites import read as read_band


def test_a_click_draws_the_true_outline_and_the_page_gives_the_ratio(results, read, tmp_path):
    wet, table = {"water": {"depth": 2}}, f"{HEADER},thickness,below\nsoil,6,27,19,4,rock\nrock,40,33,22,,\n"
    more = {
        "scenarios": {"flat": wet, "solid": wet | {"dimensions": 3}},
        "analysis": {"quality": "draft", "max_length": 50},
    }
    site = SolvedSite(write_site(tmp_path, 1.5 * hills((30, 30), 4, 1), 4, table, **more), type(results.new()))
    records = {name: ScenarioRecord(**about) for name, about in site.results.run["scenarios"].items()}
    record_ratios(site.project, site.results.folder, records)
    site.results.run["scenarios"]["solid"] = records["solid"].model_dump()
    flat, solid, volume = (
        read_band(site.results.folder / "maps" / one) for one in ("flat/fs.tif", "solid/fs.tif", "solid/volume.tif")
    )
    ratio = np.median((solid / flat)[flat < 3])
    assert records["solid"].ratio_to_2d.median == approx(ratio, abs=0.005)

    reader = read(site.results)
    assert f"is {ratio:.2f} times that of scenario flat" in reader.page.text_content("body")
    reader.page.select_option("#scenario", label="solid")
    for cell in ((8, 12), (20, 9), (15, 24)):
        explained = site.explain("solid", *cell)
        reader.click(*cell)
        drawn = reader.page.evaluate(DRAWN)
        assert_drawn_as_explained(drawn, explained)
        on_page, true = outline_of(site, drawn), shapely.Polygon(explained["outline"])
        assert on_page.symmetric_difference(true).area < 0.05 * true.area
        assert explained["volume"] == volume[cell]
        said = reader.text("#slide").split("holds ")[1].split("m³")[0]
        assert float(said.strip().replace(",", "")) == approx(explained["volume"], rel=0.006)
    reader.save_section().save_as(path := tmp_path / "saved.json")
    assert "fs" not in json.loads(path.read_bytes())  # the section alone has another
