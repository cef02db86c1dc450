from hazardmap import explain
from hazardmap.cli.explain import describe
from tests.sites import NORTH, WEST, box, plane, write_layer, write_site


def test_a_place_on_a_mapped_landslide_is_told_so(tmp_path):
    analysis = {"quality": "draft", "max_length": 20}
    project = write_site(tmp_path, plane(5, 4, (12, 12)), 4, inputs={"landslides": "slid.geojson"}, analysis=analysis)
    write_layer(tmp_path / "slid.geojson", (box(8, 8, 20, 20), {}))
    on, beside = (explain(project, WEST + east, NORTH - 14) for east in (14, 34))
    assert (on["mapped_landslide"], beside["mapped_landslide"]) == (True, False)
    assert "A mapped landslide lies here" in describe(on)
    assert "A mapped landslide" not in describe(beside)
