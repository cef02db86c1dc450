"""The slides of real storms, each of which has its own water, against `explain`."""

import json

import numpy as np
from pytest import approx

from hazardmap.cli.section import SectionFile
from tests.publish.web.solved_site import SolvedSite
from tests.publish.web.test_slides import DRAWN, assert_drawn_as_explained
from tests.sites import HEADER, box, slope, write_site

TABLE = f"""{HEADER},saturated_unit_weight,thickness,below,conductivity,diffusivity,alpha,θs,θr
loam,5,30,14,19,2.5,weak,1e-5,1e-4,8,0.45,0.05
sand,1,34,17,19,2.5,rock,1e-5,1e-4,2,0.4,0.05
weak,12,24,19,20,6,rock,,,,,
rock,200,40,23,,,,,,,,
"""
RAIN = {"periods": [{"hours": 3, "intensity": 20}], "durations": []}
SCENARIOS = {
    "perched": {"kh": 0.05, "kv": 0.03, "storm": RAIN},
    "risen": {"water": {"depth": 2.4}, "storm": RAIN},
    "damp": {"storm": RAIN | {"model": "unsaturated", "soil_depth": 3.125, "until": 0.5}},
}
# A scenario, a cell, what governs it, and what the page says of its water.
CELLS = [
    ("perched", (1, 5), "before", "before the rain"),
    ("perched", (16, 5), "wet", "holds only that soil"),
    ("perched", (16, 10), "soil", "on the slip plane at the storm's worst"),
    ("risen", (3, 15), "deep", "table is at its highest"),
    ("damp", (3, 10), "soil", "Suction on the slip plane"),
]


def test_each_kind_is_drawn_and_saved_with_the_water_that_it_was_solved_with(results, read, tmp_path):
    ground = slope(12, 30, 11, (20, 22)) + 0.3 * np.sin(np.arange(20) / 3)[:, None]
    units = [(box(0, 0, 44, 20), "loam"), (box(0, 20, 44, 40), "sand")]
    analysis = {"quality": "draft", "max_length": 32, "tile_size": 24}
    project = write_site(tmp_path, ground, 2, TABLE, units, scenarios=SCENARIOS, analysis=analysis)
    site = SolvedSite(project, type(results.new()))
    reader = read(site.results)
    for scenario, cell, governs, words in CELLS:
        explained = site.explain(scenario, *cell)
        assert explained["storm"]["governs"] == governs, "the site no longer has this kind of slide"
        reader.page.select_option("#scenario", label=scenario)
        reader.click(*cell)
        assert words in reader.text("#slide") and "mesh" not in reader.text("#slide")
        reader.save_section().save_as(path := tmp_path / "saved.json")
        saved = json.loads(path.read_bytes())
        (result,) = SectionFile(path, [saved["method"]], None, 50).solve()[1]
        assert result.fs == approx(explained["fs"], rel=0.005), (scenario, governs)
        if governs == "soil":
            assert saved["section"]["water_table"][0] == approx(explained["section"]["water_table"][0], abs=0.002)
        else:
            assert_drawn_as_explained(reader.page.evaluate(DRAWN), explained)
