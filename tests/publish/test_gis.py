from xml.etree import ElementTree

import numpy as np
import pytest

from hazardmap.publish.gis import write_styles, write_zone_styles


def style(folder, run, scenario):
    maps = folder / "maps" / run.scenarios[scenario].folder
    write_styles(run.map_record(scenario), maps, maps)


def label_of(qml, value):
    """As QGIS chooses among discrete colours: the first item that the value does not exceed."""
    items = ElementTree.parse(qml).iter("item")
    return next(item.get("label") for item in items if float(np.float32(value)) <= float(item.get("value")))


def test_every_raster_of_a_map_has_a_style(invented, hostile_name):
    folder, run = invented()
    for scenario in ("dry", hostile_name):
        style(folder, run, scenario)
    write_zone_styles(folder, run)
    rasters = {path.with_suffix(".qml") for path in (folder / "maps").rglob("*.tif")}
    assert set((folder / "maps").rglob("*.qml")) == rasters


def test_values_at_a_limit_get_the_class_of_the_map(invented, hostile_name):
    folder, run = invented()
    style(folder, run, hostile_name)
    for raster, value, label in [
        ("fs", 1.1999, "High (FS < 1.2)"),
        ("fs", 1.2, "Medium (1.2 ≤ FS < 1.5)"),
        ("fs", 10, "Low (FS ≥ 1.5)"),
        ("displacement", 0, "Low (D < 1 cm)"),
        ("displacement", 0.05, "High (5 ≤ D < 15 cm)"),
        ("displacement", 40, "Very high (D ≥ 15 cm)"),
        ("displacement", np.inf, "Fails without shaking, or not analysed"),
        ("beta", -3, "Hazardous (β < 1.5)"),
        ("pf", 0.5, "P ≥ 10%"),
        ("pf", 0.002, "0.1 ≤ P < 1%"),
    ]:
        assert label_of(folder / "maps" / "odd" / f"{raster}.qml", value) == label


@pytest.mark.parametrize(("qml", "tag"), [("maps/dry/hazard.qml", "paletteEntry"), ("zones.qml", "category")])
def test_class_names_are_kept_as_typed_or_translated(invented, hostile_name, qml, tag):
    folder, run = invented("es")
    run.scenarios["dry"].classes[0].name = hostile_name
    style(folder, run, "dry")
    write_zone_styles(folder, run)
    labels = [entry.get("label") for entry in ElementTree.parse(folder / qml).iter(tag)]
    assert labels[:2] == [f"{hostile_name} (FS < 1,2)", "Media (1,2 ≤ FS < 1,5)"]


def test_each_sum_of_flags_is_named_and_ground_with_none_is_clear(doubted):
    folder, run = doubted()
    style(folder, run, "dry")
    entries = ElementTree.parse(folder / "maps/dry/doubt.qml").iter("paletteEntry")
    assert {entry.get("value"): entry.get("label") for entry in entries} == {
        "1": "In doubt (assumed ground)",
        "4": "In doubt (edge of the data)",
        "9": "In doubt (assumed ground, limit of the search)",
    }
