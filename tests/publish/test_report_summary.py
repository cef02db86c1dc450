"""The summary never sounds safer than the maps."""

import numpy as np
import pytest

from hazardmap.mapping.zoning import write_zoning
from hazardmap.publish.report_blocks import Figure, Items, Paragraph
from hazardmap.publish.report_summary import summary
from hazardmap.publish.tables import ReportData, Table
from hazardmap.publish.zoning import zoning_map
from hazardmap.results import ZoningRecord, write_run, write_table
from tests.mapping.result_folders import load, save

COLUMNS = ("name", "kind", "class", "fs", "reach", "analysed", "doubt")


@pytest.fixture
def zoned(doubted, hostile_name):
    """Call it with the scenarios to zone. The second, named ``hostile_name``, has works."""
    folder, run = doubted()
    save(folder / "maps/odd/doubt.tif", np.zeros(run.grid.whole.shape), run.grid, "uint8", None)

    def zone(*names):
        about = ZoningRecord(classes=run.scenarios["dry"].classes, ranks=dict.fromkeys(names or ["dry"], (1, 2, 3)))
        maps = {name: folder / "maps" / one.folder for name, one in run.scenarios.items()}
        run.zoning, _ = write_zoning(about, maps, run.grid, folder / "maps")
        return folder, run

    return zone


def said(folder, run):
    """The summary's words, those of its alarms, and the rows of its tables."""
    write_run(folder, run)
    blocks = summary(ReportData(folder))
    paragraphs = [
        p for one in blocks for p in (one.items if isinstance(one, Items) else [one]) if isinstance(p, Paragraph)
    ]
    (figure,) = (one for one in blocks if isinstance(one, Figure))
    tables = [figure.table, *(one for one in blocks if isinstance(one, Table))]
    return (
        " ".join([*(one.text for one in paragraphs), *figure.notes]),
        " ".join(one.text for one in paragraphs if one.kind == "alarm"),
        [[cell.text for cell in row] for table in tables for row in table.rows],
    )


def test_reach_doubt_and_unanalysed_ground_are_counted_against_the_best_class(zoned):
    folder, run = zoned()
    reach = load(folder / "maps/zoning_reach.tif")
    reach[:, 85:88], reach[50:, 50:60] = 255, 1  # of Low: 1.8 ha whose reach is unknown, and 1 ha in reach
    save(folder / "maps/zoning_reach.tif", reach, run.grid, "uint8", 255)
    words, _, rows = said(folder, run)
    for expected in (
        "Of the 60.0 ha studied, 12.0 ha (20.0%) are in the worst class",
        "Outside the worst class, 7.00 ha (11.7%) could be struck",
        "6.00 ha (10.0%) were not analysed",
        "1.80 ha could be struck if",
        "out of reach of slides comes to 17.2 ha",  # 24 less 4 in doubt, 1.8 and 1
        "4.00 ha of them are shown as Low. Causes: assumed ground, limit of the search, edge",
        "Most needed: a borehole or trial pit",
        "does not say who is exposed",
        "Proposed works are not counted",
    ):
        assert expected in words
    assert rows[2][2:] == ["24.0", "40.0%", "4.00", "1.00"]


def test_without_reach_no_ground_is_called_clear(zoned):
    folder, run = zoned()
    (folder / "maps/zoning_reach.tif").unlink()
    words, _, rows = said(folder, run)
    assert "How far slides travel was not studied" in words and "out of reach" not in words
    assert rows[2][-1] == "–"


def test_a_map_that_counts_on_works_or_leaves_things_out_raises_the_alarm(zoned, hostile_name):
    folder, run = zoned(hostile_name)
    run.settings["inputs"]["landslides"] = {"path": "slides.csv"}
    _, alarms, _ = said(folder, run)
    for expected in ("only proposed", "left out, and may be worse: dry", "landslides are left out", "are suspect"):
        assert expected in alarms


def test_with_no_zoning_map_a_proposal_never_stands_in(invented, hostile_name):
    folder, run = invented()
    run.scenarios = dict(reversed(run.scenarios.items()))
    assert "the scenario dry alone" in said(folder, run)[1]


def test_assets_in_a_better_class_are_still_counted_if_in_reach_in_doubt_or_unknown(zoned):
    folder, run = zoned()
    assets = [
        ("Barn", "house", "High", 1.1, 1, "all", ""),
        ("School", "house", "High", 0.8, 1, "all", "gap"),
        ("Clinic", "house", "Low", 2, 1, "all", ""),
        ("Hall", "house", "Low", 2, None, "all", "edge"),
        ("Lane", "road", "not analysed", None, 0, "part", ""),
        ("Track", "road", "Medium", 1.3, 0, "part", ""),
    ]
    write_table(folder / "tables/zoning_exposure.csv", COLUMNS, [dict(zip(COLUMNS, a, strict=True)) for a in assets])
    words, _, rows = said(folder, run)
    assert rows[-2:] == [["house", "2", "0", "2", "0", "1", "1"], ["road", "0", "1", "0", "1", "0", "0"]]
    for expected in ("2 of the 6", "School; Barn.", "For 1 of the others", "not analysed: 1", "reach of a slide (3)"):
        assert expected in words
    assert "since ground under them was not analysed: 1" in words


def test_a_class_that_holds_failing_ground_is_told_with_the_worst(zoned):
    folder, run = zoned()
    run.scenarios["dry"].classes[0].below = 0.8
    school = dict(zip(COLUMNS, ("School", "", "Medium", 0.9, 0, "all", ""), strict=True))
    write_table(folder / "tables/zoning_exposure.csv", COLUMNS, [school])
    words, _, rows = said(folder, run)
    assert rows[1][1].startswith("Some of this ground may fail")
    for expected in ("18.0 ha (30.0%) are in the class Medium", "High or Medium: 1 of the 1", "reach of a slide (1)"):
        assert expected in words


@pytest.mark.parametrize("change", [{}, {"works": True}, {"partial_factors": {"cohesion": 1.25}}, None])
def test_only_the_ground_as_it_is_with_no_trigger_is_a_baseline(zoned, change):
    folder, run = zoned()
    run.settings["scenarios"]["dry"] |= change or {}
    run.scenarios["dry"].triggered = change is None
    words = said(folder, run)[0]
    assert ("baseline is the scenario dry" in words) == (change == {})
    assert ("no dry, static baseline" in words) == (change != {})


def test_assumed_soil_is_told_in_the_summary_and_on_the_zoning_sheet(zoned):
    folder, run = zoned()
    run.settings["ground"]["cover"] = {"unit": "clay", "thickness": {"by": "slope", "least": 0.5, "most": 3}}
    assert "(0.5 to 3 m) is assumed from the slope" in said(folder, run)[0]
    assert any("(de 0,5 a 3 m) se supone" in note.es for note in zoning_map(run).scenario.conditions)


@pytest.mark.parametrize("solid", [0, 1])
def test_standing_ground_and_three_dimensions_do_not_hide_each_other(zoned, hostile_name, solid):
    folder, run = zoned("dry", hostile_name)
    first, second = run.scenarios.values()
    second.triggered, second.share_below_one = False, 0.4
    (first, second)[solid].dimensions = 3
    alarms = said(folder, run)[1]
    assert f"Solved in 3D: {list(run.scenarios)[solid][:20]}" in alarms
    assert "40% of the ground" in alarms and "22%" not in alarms


@pytest.mark.parametrize(
    ("loads", "is_dry", "is_static"),
    [
        ({}, True, True),
        ({"water": {"ru": 0}, "kh": 0.1}, True, False),
        ({"water": {"depth": 0}, "newmark": {"pga": 0.3}}, False, True),
        ({"storm": {"rainfall": 90}, "seismic": {"code": "nsr-10"}}, False, False),
    ],
)
def test_a_map_with_no_water_or_no_earthquake_says_so(zoned, hostile_name, loads, is_dry, is_static):
    folder, run = zoned()
    run.settings["scenarios"]["dry"] |= loads
    run.settings["scenarios"][hostile_name] |= {"kh": 0.2, "water": {"ru": 0.5}}  # which the map does not count
    words, alarms, _ = said(folder, run)
    assert ("takes the ground as dry" in alarms, "has an earthquake" in words) == (is_dry, is_static)


def test_hazard_that_the_colours_leave_out_is_told(zoned):
    folder, run = zoned()
    phrases = "their reach was not traced", "outside the study area", "followed there: Worse.", "more need works"
    assert not any(phrase in said(folder, run)[0] for phrase in phrases)
    run.zoning.landslides, run.zoning.raised_hectares = True, 1
    run.settings["inputs"]["area"] = {"path": "area.gpkg"}
    run.notes = [run.messages[0].model_copy(update={"key": "run.more_places"})]
    sections = [("Worse", "High", "Medium"), ("Better", "Low", "High"), ("Off the map", "High", "not analysed")]
    rows = [{"section": name, "scenario": "dry", "class": own, "map_class": mapped} for name, own, mapped in sections]
    write_table(folder / "tables/sections_on_map.csv", list(rows[0]), rows)
    words = said(folder, run)[0]
    assert [phrase for phrase in phrases if phrase not in words] == []
