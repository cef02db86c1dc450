"""The commands, run as a user runs them."""

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import rasterio
from filelock import FileLock

from hazardmap import open_results
from hazardmap.results import Doubt, Flag, read_run, read_table
from tests.sites import (
    HEADER,
    NORTH,
    WEST,
    box,
    edit,
    hills,
    line,
    plane,
    read,
    slope,
    write_layer,
    write_logs,
    write_site,
)

CHECKOUT = Path(__file__).parents[2]
MATERIALS = f"{HEADER},thickness,below\nsoil,8,26,18,6,rock\nrock,40,33,21,,\n"
SCENARIOS = {"dry": {}, "wet": {"water": {"depth": 2}, "kh": 0.1}}
ANALYSIS = {"max_length": 40, "tile_size": 140}
BOREHOLES = "id,x,y,from,to,unit\n"


def command(*arguments):
    return [sys.executable, "-m", "hazardmap", *map(str, arguments)]


def hazardmap(*arguments, status=0):
    done = subprocess.run(command(*arguments), capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


def run(project):
    hazardmap("run", project, "--cores", 2)
    return read_run(project.parent / "results").model_dump()


def digests(folder):
    return {p.relative_to(folder): hashlib.sha256(p.read_bytes()).digest() for p in folder.rglob("*") if p.is_file()}


def assert_same_maps(one, other):
    for scenario in SCENARIOS:
        for name in ("fs.tif", "hazard.tif", "slide.tif", "doubt.tif"):
            first, second = (read(p.parent / "results/maps" / scenario / name, None) for p in (one, other))
            np.testing.assert_array_equal(first, second)


def has_file(folder, pattern):
    with suppress(OSError):  # a running job may rename a folder while it is listed
        return any(folder.glob(pattern))


def drill(project, x, y, depth):
    with (project.parent / "boreholes.csv").open("a") as logs:
        logs.write(f"B{x},{WEST + x},{NORTH - y},0,{depth},soil\nB{x},{WEST + x},{NORTH - y},{depth},25,rock\n")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("runs") / "ladera ñ {1}; 'a' & b!"
    inputs = {"boreholes": "boreholes.csv", "sections": {"path": "lines.geojson", "name_field": "name"}}
    options = {"scenarios": SCENARIOS, "analysis": ANALYSIS, "ground": {"borehole_range": 30}}
    project = write_site(folder, hills((70, 70)), 4, MATERIALS, inputs=inputs, **options)
    lines = {"../=A": line((20, 30), (140, 100), (260, 90)), "off": line((-100, 200), (100, 200))}
    write_layer(folder / "lines.geojson", *((shape, {"name": name}) for name, shape in lines.items()))
    (folder / "boreholes.csv").write_text(BOREHOLES)
    drill(project, 220, 220, 3)
    run(project)
    return project


@pytest.fixture
def project(finished, tmp_path):
    return shutil.copytree(finished.parent, tmp_path / "copy") / finished.name


def test_a_run_writes_the_documented_results(finished):
    results = finished.parent / "results"
    record = read_run(results).model_dump()
    assert record["tiles"] == {"total": 8, "solved": 8, "reused": 0}
    assert record["inputs"]["dem.tif"] == hashlib.sha256((finished.parent / "dem.tif").read_bytes()).hexdigest()
    assert {"index.html", "report.html", "zones.gpkg", "maps/wet/map.pdf", "maps/dry/reach.tif"} <= set(record["files"])
    fs = read(results / "maps/wet/fs.tif")
    np.testing.assert_array_equal(read(results / "maps/wet/hazard.tif"), 1 + (fs >= 1.2) + (fs >= 1.5))
    areas = [float(row["hectares"]) for row in read_table(results / "tables/areas.csv") if row["scenario"] == "wet"]
    assert sum(areas) == pytest.approx(2.8**2)
    worst = np.minimum(*(read(results / "maps" / name / "hazard.tif") for name in SCENARIOS))
    opened = open_results(results)
    np.testing.assert_array_equal(opened.raster("zoning").values, worst)
    assert opened.zoning().query("rank == 1").area.sum() == pytest.approx(16 * (worst == 1).sum())
    assert opened.table("zoning_areas").hectares.sum() == pytest.approx(2.8**2)
    assert {"maps/zoning.pdf", "maps/zoning.png", "maps/zoning.kmz", "zoning.qml"} <= set(record["files"])


def test_drawn_sections_are_tabulated_and_rerun_alone(finished):
    results = finished.parent / "results"
    record, rows = read_run(results).model_dump(), read_table(results / "tables/sections.csv")
    assert any("Section off: 10" in warning for warning in record["warnings"])
    own = {(r["material"], r["method"]): r for r in rows if (r["section"], r["scenario"]) == ("../=A", "wet")}
    assert set(own) == {(m, k) for m in ("all", "soil", "rock") for k in ("ordinary", "bishop", "janbu", "spencer")}
    assert own["rock", "spencer"]["fs"] == ""  # it never crops out
    values = [float(row["fs"]) for (material, _), row in own.items() if material == "all"]
    assert float(own["all", "bishop"]["spread"]) == pytest.approx(1 - min(values) / max(values), abs=1e-3)

    folder = results / "sections" / record["sections"]["../=A"]["folder"]
    assert folder.resolve().parent == (results / "sections").resolve()
    assert {entity.dxf.layer for entity in ezdxf.readfile(folder / "section.dxf").modelspace()} == {
        "EXTERNAL",
        "MATERIAL",
    }
    for search in ([], ["--search", "circular"]):
        (again,) = json.loads(
            hazardmap("section", folder / "wet.json", "--method", "spencer", "--json", *search).stdout
        )["results"]
        assert again["fs"] == pytest.approx(float(own["all", "spencer"]["fs"]), rel=0.01)


def test_explain_gives_the_cells_slide(finished, tmp_path):
    answer = json.loads(
        hazardmap("explain", finished, WEST + 222, NORTH - 222, "--json", "--plot", tmp_path / "a.png").stdout
    )
    assert answer["column"] == [{"unit": "soil", "from": 0, "to": 3}, {"unit": "rock", "from": 3, "to": None}]
    assert answer["scenarios"]["wet"]["fs"] == read(finished.parent / "results/maps/wet/fs.tif")[55, 55]
    assert (tmp_path / "a.png").exists()
    assert "wet: " in hazardmap("explain", finished, -74.999, 36.144, "--lonlat").stdout
    assert "outside the map" in hazardmap("explain", finished, 0, 0, status=2).stderr


def test_check_reports_and_solves_nothing(project):
    before = digests(project.parent)
    summary = json.loads(hazardmap("check", project, "--json").stdout)
    assert (summary["ok"], summary["estimate"]["cells"], summary["estimate"]["tiles"]) == (True, 4900, 4)
    assert "4,900 cells" in hazardmap("check", project).stdout
    assert digests(project.parent) == before


def test_a_new_borehole_solves_only_its_tile_and_equals_a_fresh_run(project, tmp_path):
    old = shutil.copytree(project.parent / "results", tmp_path / "old")
    drill(project, 50, 50, 15)
    record = run(project)
    assert record["tiles"] == {"total": 8, "solved": 2, "reused": 6}
    assert record["changes"]["inputs"] == ["boreholes.csv"]
    assert "boreholes.csv" in hazardmap("diff", old, project.parent / "results").stdout
    changed = read(old / "maps/wet/fs.tif") != read(project.parent / "results/maps/wet/fs.tif")
    assert 0 < np.hypot(*((np.argwhere(changed) + 0.5) * 4 - 50).T).max() <= 30 + 40
    assert len(list((project.parent / ".hazardmap/results/tiles").iterdir())) == 16  # and each cautious reading

    fresh = shutil.copytree(project.parent, tmp_path / "fresh", ignore=shutil.ignore_patterns("results")) / project.name
    edit(fresh, analysis=ANALYSIS | {"tile_size": 200})
    plain = [
        sys.executable,
        "-m",
        "snakemake",
        "--cores",
        "1",
        "--configfile",
        fresh,
        "-s",
        CHECKOUT / "Snakefile",
    ]
    subprocess.run(plain, check=True, capture_output=True, cwd=tmp_path)
    assert_same_maps(project, fresh)

    report = digests(project.parent / "results/changes")
    assert run(project)["tiles"]["solved"] == 0
    edit(project, name="Renamed")
    assert run(project)["changes"] == record["changes"]
    assert digests(project.parent / "results/changes") == report


def test_new_classes_and_scenarios_reuse_the_tiles(project):
    edit(project, classes=[{"name": "Bad", "below": 1.3, "color": "purple"}, {"name": "Good"}])
    assert run(project)["tiles"]["solved"] == 0
    edit(
        project,
        scenarios=SCENARIOS | {"quake": {"kh": 0.2, "newmark": {"pga": 0.3}, "annual_probability": 0.01}},
    )
    tiles = (project.parent / ".hazardmap/results/tiles").iterdir()
    next(tile for tile in tiles if np.load(tile)["suspect"].any()).write_bytes(b"damaged")  # one of the FS maps
    assert run(project)["tiles"] == {"total": 12, "solved": 5, "reused": 7}
    maps = project.parent / "results/maps"
    assert (np.isinf(read(maps / "quake/displacement.tif")) == (read(maps / "quake/ky.tif") == 0)).all()
    np.testing.assert_allclose(read(maps / "annual_pf.tif"), 0.01 * (read(maps / "quake/fs.tif") < 1))


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (lambda p: (p.parent / "dem.tif").unlink(), "dem.tif"),
        (lambda p: edit(p, analisys={}), "analysis"),
        (lambda p: write_layer(p.parent / "geology.geojson", (box(0, 0, 99, 99), {"unit": "peat"})), "peat"),
        (
            lambda p: write_layer(p.parent / "geology.geojson", (box(9000, 0, 9900, 99), {"unit": "soil"})),
            "overlap",
        ),
        (lambda p: edit(p, mitigation={"scenario": "damp"}), "damp"),
    ],
)
def test_bad_input_exits_2_and_touches_nothing(project, fault, words):
    before = digests(project.parent / "results")
    fault(project)
    assert words in hazardmap("run", project, status=2).stderr
    assert digests(project.parent / "results") == before


@pytest.mark.skipif(os.name == "nt", reason="kills a process group")
def test_a_killed_run_loses_nothing(project, finished):
    (project.parent / "results/maps/notes.txt").write_text("mine")
    shutil.rmtree(project.parent / ".hazardmap")
    edit(project, name="Killed")
    before = digests(project.parent / "results")
    for stage in ("ground/*.partial/layers/*", "tiles/*.npz", "maps/*/*/fs.tif", "record/*/results/run.json"):
        with subprocess.Popen(
            command("run", project, "--cores", 2), stderr=subprocess.DEVNULL, start_new_session=True
        ) as process:
            while not has_file(project.parent / ".hazardmap/results", stage):
                assert process.poll() is None
                time.sleep(0.01)
            os.killpg(process.pid, signal.SIGKILL)
        assert digests(project.parent / "results") == before
    assert run(project)["tiles"]["solved"] == 0
    assert_same_maps(project, finished)
    assert (project.parent / "results/maps/notes.txt").read_text() == "mine"


def test_two_runs_at_once_take_turns(project, finished):
    edit(project, name="Twice")
    both = [subprocess.Popen(command("run", project), stderr=subprocess.PIPE, text=True) for _ in range(2)]
    said = [process.communicate()[1] for process in both]
    assert [process.returncode for process in both] == [0, 0]
    assert sum("Nothing has changed" in words for words in said) == 1
    assert_same_maps(project, finished)


def test_a_run_that_waits_reads_the_project_again(project):
    with FileLock(project.parent / ".hazardmap/results/run.lock"):
        waiting = subprocess.Popen(command("run", project), stderr=subprocess.PIPE, text=True)
        assert "waiting for it" in waiting.stderr.readline()
        edit(project, name="Edited")
    assert "Done in" in waiting.communicate()[1]
    assert read_run(project.parent / "results").name == "Edited"


def test_the_example_from_init_to_its_works(tmp_path):
    tmp_path /= "a!"
    hazardmap("init", tmp_path / "x")
    assert "overwrites nothing" in hazardmap("init", tmp_path / "x", status=2).stderr
    record, results = run(tmp_path / "x/config.yaml"), tmp_path / "x/results"
    assert (record["settings"]["analysis"]["quality"], record["warnings"]) == ("standard", [])
    for about in record["scenarios"].values():
        assert {1, 2, 3} <= set(np.unique(read(results / "maps" / about["folder"] / "hazard.tif")))
    assert all(float(row["share"]) > 0.2 for row in read_table(results / "tables/zoning_areas.csv")[:3])
    assets = read_table(results / "tables/zoning_exposure_totals.csv")
    assert {row["class"] for row in assets if int(row["count"]) > 20} == {"High", "Medium", "Low"}
    x, y = re.search(r"explain hill/config.yaml (\d+) (\d+)", (CHECKOUT / "README.md").read_text("utf-8")).groups()
    for name in record["scenarios"]:
        with rasterio.open(results / f"maps/{name}/slide.tif") as slides:
            assert not int(next(slides.sample([(int(x), int(y))]))[-1]) & Flag.BISHOP
    assert sum(section["drawn"] for section in record["sections"].values()) == 16
    assert "invented" in (results / "index.html").read_text(encoding="utf-8")
    before, after = (read(results / f"maps/{name}/hazard.tif") for name in ("SS-CNA", "SS-CNA-works"))
    assert (after == 1).sum() < 0.7 * (before == 1).sum()
    places = read_table(results / "tables/mitigation.csv")
    assert [int(place["assets"]) for place in places] == sorted(
        (int(place["assets"]) for place in places), reverse=True
    )
    assert all(place["section"] in record["sections"] for place in places)


def test_a_section_over_thin_soil_is_not_called_safe(tmp_path):
    write_layer(tmp_path / "lines.geojson", (line((5, 40), (75, 40)), {}))
    options = {"ground": {"cover": {"unit": "soil", "thickness": 0.8}}, "scenarios": {"s": {"water": {"depth": 0}}}}
    materials = f"{HEADER}\nrock,200,40,24\nsoil,1,30,18\n"
    run(write_site(tmp_path, plane(30), 2, materials, inputs={"sections": "lines.geojson"}, **options))
    rows = read_table(tmp_path / "results/tables/sections.csv")
    assert [row["class"] for row in rows if row["method"] == "infinite_slope"] == ["High"]


def test_reach_counts_a_slope_outside_the_area(tmp_path):
    write_layer(tmp_path / "area.geojson", (box(20, 20, 66, 80), {}))
    write_layer(tmp_path / "assets.geojson", (box(54, 46, 62, 54), {"name": "house", "kind": "building"}))
    inputs = {"area": "area.geojson", "assets": "assets.geojson"}
    run(write_site(tmp_path, slope(80, 104, 30), 2, f"{HEADER}\nsoil,25,30,19\n", inputs=inputs))
    (house,) = read_table(tmp_path / "results/tables/exposure.csv")
    assert house["reach"] == "1"
    assert np.isnan(read(tmp_path / "results/maps/s/fs.tif")[:, 33:]).all()


def test_a_drawn_section_that_finds_a_worse_class_lowers_the_map(tmp_path):
    """Slides of 20 m cannot take in a clay slope whose FS is 0.916."""
    write_layer(tmp_path / "lines.geojson", (line((0, 51), (200, 51)), {"name": "A"}))
    options = {"inputs": {"sections": "lines.geojson"}, "analysis": {"max_length": 20, "cell_size": 4}}
    project = write_site(tmp_path, slope(80, 104, 20), 2, f"{HEADER}\nclay,60,0,19\n", **options)
    record, maps = run(project), tmp_path / "results/maps/s"
    fs = read(maps / "fs.tif")
    assert fs[12, 23] == pytest.approx(0.916, rel=0.02) and np.nanmin(fs[0]) > 1.5
    assert (read(maps / "hazard.tif")[12, 23], int(read(maps / "slide.tif", 5)[12, 23]) & Flag.DRAWN) == (1, Flag.DRAWN)
    assert (read(maps / "doubt.tif")[0, 21:25] & Doubt.SEARCH_LIMIT).all()
    assert {"run.section_lowers_map", "run.doubt_search_limit"} <= {message["key"] for message in record["messages"]}
    found = json.loads(hazardmap("explain", project, WEST + 94, NORTH - 50, "--json").stdout)["scenarios"]["s"]
    assert (found["fs"], found["map_differs"]) == (fs[12, 23], False)
    (tmp_path / "slide.json").write_text(json.dumps(found))
    (again,) = json.loads(hazardmap("section", tmp_path / "slide.json", "--method", "spencer", "--json").stdout)[
        "results"
    ]
    assert again["fs"] == pytest.approx(found["fs"], rel=0.005)


def test_reach_from_a_slope_in_doubt_is_unknown(tmp_path):
    """Deep soil would fail on this slope. One borehole behind its crest found half a metre."""
    write_layer(tmp_path / "area.geojson", (box(54, 26, 74, 56), {}))
    write_layer(tmp_path / "assets.geojson", (box(64, 36, 72, 44), {"name": "house", "kind": "building"}))
    inputs = write_logs(tmp_path, [(177, 41)], [("soil", 0.5), ("rock", 9)])
    inputs |= {"area": "area.geojson", "assets": "assets.geojson"}
    materials = f"{HEADER}\nsoil,15,33,19\nrock,300,40,24\n"
    record = run(write_site(tmp_path, slope(120, 170, 60, (40, 120)), 2, materials, inputs=inputs))
    (house,) = read_table(tmp_path / "results/tables/exposure.csv")
    assert (house["class"], house["reach"]) == ("Low", "")
    assert "run.reach_in_doubt" in {message["key"] for message in record["messages"]}
