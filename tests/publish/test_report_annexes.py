"""The references, and the annexes of boreholes and sections."""

import json
import shutil

import geopandas
import pytest
import shapely

from hazardmap.config.scenarios import Scenario
from hazardmap.config.seismic import Seismic
from hazardmap.publish.report_assets import exposed_assets
from hazardmap.publish.report_blocks import Figure
from hazardmap.publish.report_logs import borehole_logs
from hazardmap.publish.report_references import references, works_used
from hazardmap.publish.report_sections import sections
from hazardmap.publish.tables import ReportData, Table
from hazardmap.results import SectionRecord, ZoningRecord, write_run, write_table
from hazardmap.strings import chapter


def rows_of(table):
    return [[cell.text for cell in row] for row in table.rows]


def test_only_the_works_that_the_run_used_are_cited(invented):
    results = ReportData(invented()[0])
    usual = {"bishop", "spencer", "corominas"}
    assert set(works_used(results)) == usual
    rain = [{"hours": 1, "intensity": 9}]
    for scenario, works in (
        ({"newmark": {"pga": 0.3}}, {"newmark", "jibson"}),
        ({"probability": True}, {"rosenblueth"}),
        ({"seismic": {"code": "NSR10", "pga": 0.2}}, {"nsr-10"}),
        ({"storm": {"rainfall": 90, "transmissivity": 5}}, {"montgomery_dietrich", "quinn"}),
        ({"storm": {"periods": rain, "model": "infinite"}}, {"iverson"}),
        ({"storm": {"periods": rain, "model": "unsaturated"}}, {"srivastava_yeh", "baum"}),
    ):
        results.run.settings["scenarios"]["dry"] = Scenario(**scenario).model_dump()
        assert set(works_used(results)) == usual | works
        assert len(references(results)) == len(usual | works)
    results.run.settings["reach"]["travel_angle"] = 25
    assert "corominas" not in set(works_used(results))


def test_every_seismic_code_has_its_citation():
    assert set(Seismic.model_json_schema()["properties"]["code"]["enum"]) <= set(chapter("references"))


def test_logs_give_each_layer_and_the_water_as_a_depth_and_a_level(invented):
    folder, run = invented("es")
    run.materials[0].label = "Arcilla"
    write_run(folder, run)
    log = json.dumps([{"top": 0, "base": 2.5, "unit": "clay"}, {"top": 4, "base": 9, "unit": None}])
    holes = {
        "id": ["01", "artesiano", "sin datos"],
        "log": [log, "[]", "[]"],
        "elevation": [101.5, None, None],
        "water_depth": [3.25, -0.5, None],
        "geometry": [shapely.Point(500_300, 699_500)] * 3,
    }
    geopandas.GeoDataFrame(holes, crs=run.grid.crs).to_file(folder / "layers.gpkg", layer="boreholes")
    told, figure, table = borehole_logs(ReportData(folder))
    assert "2 de 3, a profundidades de -0,5 a 3,25 m" in told.text
    assert figure.title.endswith("01 – artesiano")
    assert rows_of(table) == [
        ["01", "500300", "699500", "101,5", "3,25", "98,25", "0–2,5\xa0Arcilla; 4–9\xa0Sin unidad"],
        ["artesiano", "500300", "699500", "–", "-0,5", "–", "–"],
        ["sin datos", "500300", "699500", "–", "–", "–", "–"],
    ]


@pytest.mark.parametrize(("asked", "count"), [("worst", 8), ("all", 24)])
def test_every_section_stands_beside_the_map_and_the_worst_are_drawn(invented, hostile_name, asked, count):
    folder, run = invented()
    shutil.copyfile(folder / "sections/one/dry.png", folder / "sections/one/odd.png")
    run.sections = {f"S{n}": SectionRecord(folder="one", length=60, drawn=True) for n in range(12)}
    run.settings["report"] = {"sections": asked}
    write_run(folder, run)
    same = {"material": "all", "method": "spencer", "class": "Low", "spread": 0, "note": ""}
    same |= {"map_fs": 1.1999, "map_class": "High", "distance": 12, "angle": 41, "reason": "oblique beyond"}
    rows = [
        same | {"section": f"S{n}", "scenario": name, "fs": 4 - n / 10 + (name != "dry") / 100}
        for n in range(12)
        for name in run.scenarios
    ]
    for table in ("sections", "sections_on_map"):
        write_table(folder / f"tables/{table}.csv", list(rows[0]), rows)
    blocks = sections(ReportData(folder))
    overview = rows_of(next(block for block in blocks if isinstance(block, Table)))
    assert len(overview) == 24
    assert overview[0] == ["S0", "dry", "Low 4.00", "High 1.19", "12", "Crosses the line (41°); runs past its end"]
    figures = [block for block in blocks if isinstance(block, Figure)]
    assert len(figures) == count
    assert {f"Section S{n} · dry" for n in range(4, 12)} <= {figure.title for figure in figures}
    assert all("High 1.19, at 12 m" in figure.notes[0] for figure in figures)


def test_an_asset_on_a_mapped_landslide_heads_the_list_whatever_its_fs(invented, hostile_name):
    folder, run = invented()
    run.zoning = ZoningRecord(classes=run.scenarios["dry"].classes, ranks={"dry": [1, 2, 3]}, landslides=True)
    run.scenarios["dry"].dimensions = 3
    write_run(folder, run)
    assets = [{"name": f"house {n}", "kind": "", "class": "High", "fs": 1, "reach": 0} for n in range(50)]
    assets.append(assets[0] | {"name": "school", "class": "Low", "fs": 4})
    rows = [asset | {"scenario": name} for name in run.scenarios for asset in assets]
    write_table(folder / "tables/exposure.csv", list(rows[0]), rows)
    write_table(folder / "tables/zoning_exposure.csv", list(assets[0]), [one | {"class": "High"} for one in assets])
    (table,) = exposed_assets(ReportData(folder))
    assert table.heads == ["Name", "Kind", "Zoning map", "dry (3D)", f"{hostile_name} *"]
    assert rows_of(table)[0] == ["school", "", "High", "Low 4.00", "Low 4.00"]
    assert any(note.startswith("* A proposal") for note in table.notes)
