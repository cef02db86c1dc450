from pathlib import Path

import pytest

from hazardmap.config import load_project
from hazardmap.pipeline.build import Build
from hazardmap.pipeline.settings import USES

EXAMPLE = Path(__file__).parents[2] / "config/config.yaml"
LAST = {"record", "page", "report"}
AFTER_MAPS = LAST | {"maps", "zones", "printed", "zoning", "zoning_sheet", "survey", "mitigation"}
EVERY = set(USES) - {"susceptibility"}


def touched(change):
    whole = {"inputs": {"area": None}}  # with an area, `reach` also says which ground to solve
    old, new = (Build(load_project(EXAMPLE, one), EXAMPLE).places for one in ([whole], [whole, change]))
    return {place.partition("/")[0] for place in set(new) - set(old)}


@pytest.mark.parametrize(
    ("change", "stages"),
    [
        ({}, set()),
        ({"name": "Other"}, LAST | {"printed", "zoning_sheet"}),
        ({"report": {"author": "A", "license": 7, "revision": "B", "sections": "all"}}, LAST),
        ({"min_zone_area": 50}, LAST | {"zones", "printed", "zoning_sheet", "mitigation"}),
        ({"zoning": {"scenarios": ["CS-CNA"]}}, LAST | {"zoning", "zoning_sheet", "survey"}),
        ({"mitigation": {"places": 2}}, LAST | {"mitigation"}),
        ({"reach": {"travel_angle": 20}}, AFTER_MAPS),
        ({"classes": [{"name": "High", "below": 1.3}, {"name": "Low"}]}, AFTER_MAPS | {"sections"}),
        ({"analysis": {"method": "bishop"}}, AFTER_MAPS | {"sections", "plan"}),
        ({"analysis": {"max_length": 200}}, EVERY),
        ({"ground": {"borehole_range": 100}}, EVERY),
    ],
)
def test_a_setting_names_the_stages_that_use_it(change, stages):
    assert touched(change) == stages


def test_a_new_scenario_leaves_the_others_maps_alone():
    old, new = (Build(load_project(EXAMPLE, one), EXAMPLE) for one in ([], [{"scenarios": {"more": {"kh": 0.3}}}]))
    assert all(old.place(stage, "CS-CNA") == new.place(stage, "CS-CNA") for stage in ("plan", "sections", "maps"))
    assert old.place("ground") == new.place("ground")
