"""Maps in three dimensions."""

import json

import numpy as np
import pytest
import shapely
import yaml

from hazardmap import (
    Ellipsoid,
    InputError,
    Section,
    Terrain,
    explain,
    factor_of_safety_3d,
    factors_of_safety_3d,
    search,
)
from hazardmap.config import load_project
from hazardmap.grid import Window
from hazardmap.mapping.governing import governing
from hazardmap.mapping.scenario_map import map_scenario
from hazardmap.mapping.solving import solve_map
from hazardmap.mapping.sweep.task import Tile
from hazardmap.results import Doubt
from tests.sites import (
    ACADS,
    HEADER,
    NORTH,
    WEST,
    box,
    edit,
    embankment,
    hills,
    plane,
    read,
    slope,
    study_of,
    write_raster,
    write_site,
)
from tests.stability3d.test_references import ST_HELENS

SOLID = {"dimensions": 3, "max_length": 80}
MANTLE = f"{HEADER},thickness,below\nsoil,6,27,19,3,rock\nrock,60,35,23,,\n"


def solved(project, window=None):
    study = study_of(project)
    return solve_map(Tile(study, window or study.grid.whole, "s"), "s", "fs")


def least_in_section(ground, materials, layers, **more):
    layers = [{"material": name, "base": [[ground[0][0], z], [ground[-1][0], z]]} for name, z in layers]
    section = Section.from_dict({"materials": materials, "ground": ground, "layers": layers, **more})
    return search(section, "bishop", cut_off=True).fs


def test_a_straight_slope_lies_between_its_section_and_the_best_sphere_at_any_bearing(tmp_path):
    """ACADS 1(a): Bishop's 0.985 on the section (Giam and Donald 1989), and Scoops3D's 1.0397 for spheres."""
    faces = []
    for bearing in (90, 37):
        ground, inward = embankment(bearing, 2, shape=(50, 50))
        value = solved(write_site(tmp_path / str(bearing), ground, 2, ACADS, analysis=SOLID)).value
        faces.append(np.median(value[15:35, 15:35][((inward > 3) & (inward < 17))[15:35, 15:35]]))
        assert 0.98 < value.min() <= faces[-1] < 1.0397
    assert faces[1] == pytest.approx(faces[0], rel=0.01)


def test_a_quarter_turn_of_the_ground_turns_the_map(tmp_path):
    first, second = (
        solved(write_site(tmp_path / str(turns), np.rot90(hills((30, 30), 4, 5), turns), 4, analysis=SOLID)).value
        for turns in (0, 1)
    )
    np.testing.assert_allclose(np.rot90(second, -1), first, rtol=0.01)


def test_a_slope_keeps_its_fs_out_to_the_edge_of_the_dem(tmp_path):
    value = solved(write_site(tmp_path, slope(40, 60, 10, (12, 50)), 2, ACADS, analysis=SOLID)).value
    assert value[:, 22:28].max() < 1.0397


@pytest.mark.parametrize(
    ("height", "run", "soil"),
    [(8, 2, {"cohesion": 25, "friction_angle": 20}), (10, 20, {"cohesion": 30, "friction_angle": 0})],
    ids=["steep cut", "soft clay"],
)
def test_wide_slides_come_near_the_critical_circle(tmp_path, height, run, soil):
    table = f"{HEADER},thickness\nsoil,{soil['cohesion']},{soil['friction_angle']},19,\n"
    ground = slope(40.5, 40.5 + run, height, (30, 110), 1)
    value = solved(write_site(tmp_path, ground, 1, table, analysis=SOLID | {"quality": "draft"})).value
    line = [[0, 100], [40.5, 100], [40.5 + run, 100 + height], [110, 100 + height]]
    in_section = least_in_section(line, {"soil": soil | {"unit_weight": 19}}, [("soil", 70)])
    assert 0.97 < value.min() / in_section < 1.1


def test_thin_wet_soil_on_a_long_slope_comes_near_the_infinite_slope(tmp_path):
    table = f"{HEADER},thickness,below\nsoil,2,30,19,0.6,rock\nrock,200,40,24,,\n"
    project = write_site(tmp_path, plane(30), 2, table, analysis=SOLID, scenarios={"s": {"water": {"depth": 0}}})
    infinite = (2 + (19 - 9.81) * 0.6 * 0.75 * np.tan(np.pi / 6)) / (19 * 0.6 * 0.75**0.5 / 2)
    assert 1 <= solved(project).value[20, 20] / infinite < 1.05


def test_a_hollow_is_safer_than_the_straight_slope_with_its_section(tmp_path):
    y, x = (np.indices((51, 50)) - [[[25]], [[20]]]) * 2.0
    clay, found = f"{HEADER}\nsoil,25,10,19\n", []
    for name, inward in (("straight", x), ("hollow", np.hypot(x + 8, y) - 8)):
        ground = 100 + 14 * np.clip(inward / 16, 0, 1)
        found.append(solved(write_site(tmp_path / name, ground, 2, clay, analysis=SOLID), Window(25, 24, 1, 1)).value)
    assert found[1] > 1.03 * found[0]


def test_no_sphere_of_a_dense_search_is_much_weaker(tmp_path):
    ground = 1.5 * hills((50, 50), 4, 3)
    value = solved(write_site(tmp_path, ground, 4, analysis=SOLID | {"quality": "draft"})).value
    soil = {"materials": {"soil": {"cohesion": 10, "friction_angle": 28, "unit_weight": 19}}}
    terrain = Terrain.from_dict(
        soil | {"west": 0, "north": 0, "cell_size": 4, "ground": ground, "layers": [{"material": "soil"}]}
    )
    random = np.random.default_rng(0)
    rows, cols, size, bulge = *random.integers(12, 38, (2, 20_000)), *random.uniform((8, 0.3), (30, 0.8), (20_000, 2)).T
    south, east = (one[rows, cols] for one in np.gradient(ground, 4))
    normal = np.array([-east, south, np.ones(len(rows))]) / np.sqrt(1 + east**2 + south**2)
    centres = np.array([4 * cols + 2, -4 * rows - 2, ground[rows, cols]]) + normal * size / np.tan(bulge)
    fs = factors_of_safety_3d(terrain, np.r_[centres, [size / np.sin(bulge)]].T)
    weakest = np.argsort(fs)[:150]
    excess = []
    for n in weakest:
        result = factor_of_safety_3d(terrain, Ellipsoid(*centres[:, n], (size[n] / np.sin(bulge[n]),) * 3))
        if not result.warnings and shapely.contains_xy(
            shapely.Polygon(result.outline), 4 * cols[n] + 2, -4 * rows[n] - 2
        ):
            excess.append(value[rows[n], cols[n]] / result.fs)
    assert len(excess) > 50
    assert max(excess) < 1.03


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    """Two columns side by side, with a gap in the DEM, a raster of cohesion, and every load."""
    folder, ground = tmp_path_factory.mktemp("mixed"), 1.5 * hills((36, 40), 4, 1)
    ground[:5, :9] = ground[20, 20] = np.nan
    write_raster(folder / "c.tif", np.linspace(3, 9, 40) + 0 * hills((36, 40)), 4)
    units = [(box(0, 0, 90, 144), "soil"), (box(90, 0, 160, 144), "clay")]
    loads = {
        "water": {"depth": 1.5},
        "kh": 0.1,
        "kv": 0.05,
        "surcharge": 5,
        "materials": {"soil": {"cohesion": "c.tif"}},
    }
    analysis = SOLID | {"quality": "draft", "max_length": 50}
    project = write_site(
        folder, ground, 4, MANTLE + "clay,20,18,18,,\n", units, scenarios={"s": loads}, analysis=analysis
    )
    return project, study_of(project), solved(project)


def test_tiling_changes_nothing(mixed):
    project, study, whole = mixed
    for window in (Window(0, 0, 17, 13), Window(17, 13, 19, 27)):
        part, cells = solved(project, window), window.inside(study.grid.whole)
        np.testing.assert_array_equal(part.value, whole.value[cells])
        np.testing.assert_array_equal(part.volumes(), whole.volumes()[cells])


@pytest.mark.parametrize("cell", [(8, 12), (18, 21), (30, 5), (25, 33), (1, 30), (12, 23)])
def test_a_cell_traces_to_a_slide_that_solves_again(mixed, cell):
    _, study, whole = mixed
    found = governing(study, *cell, "s")
    solid = json.loads(json.dumps(found.solid, allow_nan=False))
    again = factor_of_safety_3d(
        Terrain.from_dict(solid["terrain"]), Ellipsoid.from_dict(solid["surface_3d"]), found.method, found.azimuth
    )
    assert found.value == whole.value[cell]
    assert again.fs == pytest.approx(found.value, rel=0.002)
    assert again.volume == pytest.approx(solid["volume"], rel=0.005)
    outline, (x, y) = shapely.Polygon(solid["outline"]), np.meshgrid(*study.grid.centres(study.grid.whole))
    assert outline.distance(shapely.Point(x[cell], y[cell])) < 0.8 * 4
    assert np.nanmax(whole.value[shapely.contains_xy(outline.buffer(-0.5), x, y)], initial=0) < 1.01 * found.value


def test_slides_keep_to_their_volumes_and_what_that_hides_is_in_doubt(tmp_path):
    """A bank 3 m high fails, but in no slide as large as those asked for."""
    limits = {"dimensions": 3, "min_volume": 2000, "max_volume": 6000, "quality": "draft"}
    project = write_site(tmp_path, slope(50.5, 52.5, 3, (50, 100), 1), 1, f"{HEADER}\nsoil,4,25,19\n", analysis=limits)
    volumes, mapped = solved(project).slides["volume"], map_scenario(study_of(project), "s", Window(25, 51, 1, 1))
    assert 2000 * 0.97 < np.nanmin(volumes) < np.nanmax(volumes) < 6000 * 1.03
    assert mapped.fs > 1.5
    assert mapped.doubt & Doubt.SEARCH_LIMIT


def test_explain_gives_the_slide_and_its_middle_section(mixed):
    found = explain(mixed[0], WEST + 50, NORTH - 34)["scenarios"]["s"]
    assert (found["dimensions"], found["method"], found["fs"]) == (3, "bishop", mixed[2].value[8, 12])
    assert min(found["fs_shallow"], found["fs_deep"]) == found["fs"]
    assert 0.7 < found["section_fs"] / found["fs"] < 1.3


@pytest.mark.parametrize(
    ("project", "words"),
    [
        ({"scenarios": {"s": {"newmark": {"pga": 0.3}}}}, "Scenario s has `newmark`"),
        ({"scenarios": {"s": {"probability": True}}}, "`probability`"),
        ({"scenarios": {"s": {"tension_crack": {"depth": 2}}}}, "`tension_crack`"),
        ({"scenarios": {"s": {"works": True}}}, "`works`"),
        ({"scenarios": {"s": {"storm": {"periods": [{"hours": 1, "intensity": 9}]}}}}, "`storm.periods`"),
        ({"mitigation": {"scenario": "s"}}, "sited on sections"),
        ({"analysis": {"dimensions": 3, "method": "spencer"}}, "bishop or ordinary"),
        ({"analysis": {"dimensions": 3, "min_volume": 500, "max_volume": 400}}, "max_volume must be"),
        (
            {
                "materials": {
                    "soil": {"dip": 20, "dip_direction": 90, "bedding_cohesion": 0, "bedding_friction_angle": 15}
                }
            },
            "bedding",
        ),
    ],
)
def test_what_is_not_supported_is_refused(tmp_path, project, words):
    edit(path := write_site(tmp_path, plane(20), 2, analysis=SOLID), **project)
    with pytest.raises(InputError, match=words):
        study_of(path)


def test_bishop_stands_in_for_spencer_in_a_project_of_both_kinds(tmp_path):
    scenarios = {"flat": {}, "solid": {"dimensions": 3}}
    project = load_project(write_site(tmp_path, plane(20), 2, scenarios=scenarios, analysis={"method": "spencer"}))
    assert list(map(project.method_of, scenarios)) == ["spencer", "bishop"]


@pytest.mark.skipif(not ST_HELENS, reason="the USGS grids are not here")
def test_mount_st_helens_against_scoops3d(tmp_path):
    case = json.loads((ST_HELENS / "case.json").read_text(encoding="utf-8"))
    volumes = dict(zip(("min_volume", "max_volume"), case["search"]["volume"], strict=True))
    project = {"inputs": {"dem": str(ST_HELENS / "dem.tif")}, "materials": {"rock": case["material"]}}
    project |= {"scenarios": {"s": {"dimensions": 3}}, "analysis": volumes}
    (path := tmp_path / "config.yaml").write_text(yaml.safe_dump(project), encoding="utf-8")
    theirs = read(ST_HELENS / "fs.tif")
    ratio = (solved(path).value / theirs)[theirs < 3]
    assert 0.93 < np.median(ratio) < 1.01
    assert (ratio <= 1.02).mean() >= 0.95
