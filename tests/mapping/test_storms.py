"""A real storm on the map. The slope and its expected values are those of ``storm-infinite.json``, from TRIGRS."""

import numpy as np
import pytest

from hazardmap.config import load_project
from hazardmap.errors import InputError
from hazardmap.grid import Window
from hazardmap.mapping.cases import open_study
from hazardmap.mapping.governing import governing
from hazardmap.mapping.solving import key_of, solve_task
from hazardmap.mapping.sweep.split import SHALLOW
from hazardmap.mapping.sweep.task import Tile
from hazardmap.results import Mechanism
from tests.sites import HEADER, edit, hills, plane, slope, solved_again, study_of, write_raster, write_site

RAIN = [{"hours": hours, "intensity": rain} for hours, rain in ((6, 3.6), (6, 0), (6, 72), (6, 7.2))]
SOIL = f"{HEADER},thickness,Ksat (mm/h),difusividad\nsoil,6,33,20,3,36,1e-4\n"
PORES = {"alpha": 2, "saturated_water_content": "42 %", "residual_water_content": 0.07}


def site(folder, ground=None, table=SOIL, storm=None, **scenario):
    storm = {"periods": RAIN, "model": "infinite", "background": 0.36, "durations": [3, 24]} | (storm or {})
    scenarios = {"s": {"water": {"depth": 2.5}, "storm": storm} | scenario}
    ground, analysis = plane(35, 4, (9, 16)) if ground is None else ground, {"quality": "draft", "max_length": 40}
    return write_site(folder, ground, 4, table, scenarios=scenarios, analysis=analysis)


def solve(study, window=None):
    tile = Tile(study, window or study.grid.whole)
    solved, more = solve_task(tile, "s", "fs", tile.task("s", "fs"))
    rasters = {name: more[name] for name in ("failure_time", "critical_intensity")}
    return {"fs": solved.value, "shallow": solved.shallow, "deep": solved.deep} | rasters


def test_a_plane_fails_when_trigrs_says_whether_numbers_or_rasters_give_the_storm(tmp_path):
    for name, value in (("rain", 72), ("k", 1e-5)):
        write_raster(tmp_path / f"{name}.tif", np.full((9, 16), value), 4)
    periods = [*RAIN[:2], {"hours": 6, "intensity": "rain.tif"}, RAIN[3]]
    project = site(tmp_path, None, SOIL.replace(",36,", ",1,"), {"periods": periods})
    edit(project, materials={"soil": {"conductivity": "k.tif"}})
    by_rasters, found = solve(study_of(project)), solve(study_of(site(tmp_path)))
    assert 0.92 < found["fs"][4, 8] <= 0.9261
    assert found["failure_time"][4, 8] == pytest.approx(62460 / 3600, rel=0.002)
    assert found["critical_intensity"][:, 4, 8] == pytest.approx([np.inf, 1.546e-6 * 3.6e6], rel=0.005)
    for name, values in found.items():
        np.testing.assert_allclose(by_rasters[name], values, rtol=1e-3)


@pytest.mark.parametrize(
    ("storm", "more"),
    [
        ({"model": "finite"}, {"kh": 0.05, "kv": 0.03, "surcharge": 5}),
        ({"model": "infinite"}, {"materials": {"soil": {"cohesion": 0.5, "saturated_unit_weight": 21}}}),
        ({"model": "unsaturated"}, {"materials": {"soil": PORES | {"root_cohesion": 4, "root_depth": 1}}}),
    ],
)
def test_the_governing_plane_solves_again_alone(tmp_path, storm, more):
    slide = governing(study_of(site(tmp_path, storm=storm, **more)), 4, 8, "s")
    assert (slide.mechanism, slide.storm["governs"]) == (Mechanism.TRANSLATIONAL, "soil")
    assert solved_again(slide) == pytest.approx(slide.value, rel=0.003)


def test_thick_soil_has_a_shallow_and_a_deep_plane_and_a_storm_can_be_stopped(tmp_path):
    project = site(tmp_path, storm={"until": 18, "depth_steps": 15})
    edit(project, analysis={"quality": "draft", "max_length": 20, "shallow_depth": 2})
    found = solve(study := study_of(project))
    assert (found["shallow"][4, 8], found["deep"][4, 8]) == pytest.approx((1.1284, 0.988), abs=0.001)
    assert governing(study, 4, 8, "s", kind=SHALLOW).value == found["shallow"][4, 8]


def test_deep_slides_feel_the_risen_table(tmp_path):
    clay = f"{HEADER},conductivity,diffusivity\nclay,18,22,19,1e-5,1e-3\n"
    study = study_of(site(tmp_path, slope(24, 48, 12, (7, 20), 4), clay))
    slide = governing(study, 3, 12, "s")  # on the crest
    assert slide.storm["governs"] == "deep"
    assert slide.value < 0.9 * slide.storm["fs_before"]
    assert solved_again(slide) == pytest.approx(slide.value, rel=0.003)


def test_tiling_changes_nothing_and_a_time_marks_each_failure(tmp_path):
    study = study_of(site(tmp_path, 1.5 * hills((20, 44)), SOIL.replace("20,3,", "20,,"), {"model": "finite"}))
    whole, window = solve(study), Window(6, 3, 5, 7)
    for name, values in solve(study, window).items():
        np.testing.assert_array_equal(values, whole[name][..., *window.inside(study.grid.whole)])
    assert 0 < (whole["fs"] < 1).mean() < 1
    np.testing.assert_array_equal(whole["fs"] < 1, np.isfinite(whole["failure_time"]))


def test_only_a_tile_with_a_real_storm_depends_on_the_rain_columns(tmp_path):
    def key(materials, **scenario):
        project = site(tmp_path, None, materials, **scenario)
        if not scenario:
            edit(project, scenarios={"s": {}})
        tile = Tile(study := study_of(project), study.grid.whole)
        return key_of(tile, "s", tile.task("s", "fs"))

    slower, storm = SOIL.replace("1e-4", "1e-5"), {"model": "finite"}
    assert key(SOIL) == key(slower) == key(SOIL.replace("1e-4", "see report"))
    assert len({key(SOIL, storm=storm), key(slower, storm=storm), key(SOIL, storm={"periods": RAIN[1:]} | storm)}) == 3


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"storm": {"model": "unsaturated"}}, "needs `alpha`"),
        ({"storm": {"rainfall": 100}}, "either `periods`"),
        ({"storm": {"conductivity": 1}}, "belongs to a steady storm"),
        ({"storm": {"periods": [{"hours": -1, "intensity": 5}]}}, r"periods\[1\].hours"),
        ({"probability": True}, "`probability` cannot follow"),
    ],
)
def test_faults(tmp_path, changes, words):
    with pytest.raises(InputError, match=words):
        study_of(site(tmp_path, **changes))


SOAKING = {"storm": {"periods": [{"hours": 48, "intensity": 36}], "durations": [48]}}
TWO_SOILS = f"{HEADER},conductivity,diffusivity\nsoil,5,33,19,1e-5,1e-3\ntop,5,33,19,1e-5,1e-3\n"


def test_topsoil_does_not_hide_the_soil_under_it(tmp_path):
    cover = {"cover": {"unit": "top", "thickness": 0.3}}
    more = {"ground": cover, "scenarios": {"s": SOAKING}, "analysis": {"quality": "draft", "max_length": 20}}
    study = study_of(write_site(tmp_path, plane(28, 5, (7, 9)), 5, TWO_SOILS, **more))
    found, angle = solve(study), np.radians(28)
    full = (1 - 9.81 / 19) * np.tan(np.radians(33)) / np.tan(angle) + 5 / (19 * 5 * np.sin(angle) * np.cos(angle))
    assert found["fs"][3, 4] == found["shallow"][3, 4] == pytest.approx(full, abs=0.001)
    assert found["failure_time"][3, 4] < 48 and found["critical_intensity"][0, 3, 4] < 36
    assert solved_again(governing(study, 3, 4, "s")) == pytest.approx(full, rel=0.003)

    project = write_site(tmp_path, plane(28, 5, (7, 9)), 5, TWO_SOILS.replace("1e-5,1e-3\ntop", ",\ntop"), **more)
    assert "does not wet it" in str(open_study(load_project(project))[2]["s"].warnings[0])


def test_the_crest_of_a_soaked_bank_is_as_weak_as_with_the_table_at_the_ground(tmp_path):
    scenarios, analysis = {"s": SOAKING, "full": {"water": {"depth": 0}}}, {"quality": "draft", "max_length": 20}
    study = study_of(
        write_site(tmp_path, slope(8, 14, 4, (5, 24), 1), 1, TWO_SOILS, scenarios=scenarios, analysis=analysis)
    )
    slide, found = governing(study, 2, 15, "s"), solve(study)
    assert slide.storm["governs"] == "wet"
    assert slide.value == pytest.approx(governing(study, 2, 15, "full").value, rel=0.02)
    assert slide.value == found["fs"][2, 15] == found["shallow"][2, 15]
    assert solved_again(slide) == pytest.approx(slide.value, rel=0.003)


@pytest.mark.parametrize(
    ("clay", "storm", "water", "warns"),
    [
        (",", {}, None, True),
        (",", {}, {"depth": 12}, True),
        ("8,", {"soil_depth": 2}, None, True),
        (",", {}, {"depth": 3}, False),  # the table itself rises
        (",", {"model": "infinite"}, None, False),
        ("8,", {}, None, False),  # on a firm bottom
        ("3,rock", {}, None, False),
    ],
)
def test_a_storm_warns_of_deep_slides_that_it_leaves_dry(tmp_path, clay, storm, water, warns):
    table = f"{HEADER},conductivity,diffusivity,thickness,below\nclay,18,22,19,1e-5,1e-3,{clay}\nrock,300,40,24,,,,\n"
    project = site(tmp_path, None, table, {"model": "finite"} | storm, water=water)
    warnings = open_study(load_project(project))[2]["s"].warnings
    assert any("deeper slides, in clay, do not feel it" in warning for warning in warnings) == warns
