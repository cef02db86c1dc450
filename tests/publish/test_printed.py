import shutil
import subprocess
from datetime import date

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageColor

from hazardmap.publish.printed import write_maps
from hazardmap.publish.terms import scenario_alert
from hazardmap.results import ScenarioRecord
from tests.mapping.result_folders import save


def draw(folder, run, scenario):
    maps = folder / "maps" / run.scenarios[scenario].folder
    write_maps(run.map_record(scenario), maps, folder / "ground/elevation.tif", folder / "layers.gpkg", folder / "out")


def test_the_classes_lie_where_the_raster_has_them(invented):
    folder, run = invented()
    draw(folder, run, "dry")
    picture = np.asarray(Image.open(folder / "out/map.png"), float)
    assert picture.shape[1] / picture.shape[0] == pytest.approx(297 / 210, abs=0.001)
    line = picture[picture.shape[0] // 2 + 20, : int(picture.shape[1] * 0.71)]
    colors = [ImageColor.getrgb(c.color) for c in run.scenarios["dry"].classes]
    high, medium, low = (np.flatnonzero(np.abs(line - color).max(axis=1) < 22) for color in colors)
    edges = np.array([high[-1], medium[-1], low[-1]]) - high[0]
    assert edges / edges[-1] == pytest.approx([20 / 90, 50 / 90, 1], abs=0.005)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext, from poppler")
def test_the_sheet_says_all_that_a_map_must(invented, hostile_name):
    folder, run = invented("es")
    draw(folder, run, hostile_name)
    day = date.fromtimestamp((folder / "out/map.pdf").stat().st_mtime)
    command = ["pdftotext", "-raw", "-enc", "UTF-8", folder / "out/map.pdf", "-"]
    words = "".join(subprocess.run(command, capture_output=True, check=True).stdout.decode().split())
    for expected in (
        *(hostile_name, "Invented ground.", "EPSG:32618", f"{day} · hazardmap 1.0", "Escala 1:5500", "500400 E"),
        *("Alta", "1,2 ≤ FS < 1,5", "18,0 ha", "Sin analizar", "6,00 ha", "kh = S·a = 0,28"),
        *("Malla anclada", "Al alcance de un deslizamiento", "dónde se inician los deslizamientos"),
    ):
        assert "".join(expected.split()) in words


def test_long_notes_lengthen_the_sheet_and_are_not_cut(invented):
    folder, run = invented()
    run.notice = "A very long notice. " * 300
    draw(folder, run, "dry")
    picture = np.asarray(Image.open(folder / "out/map.png"))
    assert picture.shape[0] > picture.shape[1] * 0.8
    assert (picture[-30:] == 255).all()


@pytest.mark.parametrize(
    ("share", "triggered", "warns"), [(0.2, False, True), (0.2, True, False), (0.04, False, False)]
)
def test_failing_ground_is_suspect_only_without_a_trigger(share, triggered, warns):
    scenario = ScenarioRecord(folder="a", classes=[], share_below_one=share, triggered=triggered)
    assert ("20% of the ground" in (scenario_alert("a", scenario, "en") or "")) == warns


def test_doubt_is_hatched_where_the_raster_has_it(doubted):
    folder, run = doubted()
    pictures = []
    for _ in ("with doubt", "without"):
        draw(folder, run, "dry")
        pictures.append(np.asarray(Image.open(folder / "out/map.png"), int)[:, :1660])
        run.scenarios["dry"].doubt = {}
    rows, cols = np.nonzero((pictures[0] != pictures[1]).any(axis=2))
    pixels_a_metre = 200 / 0.0254 / 5500
    assert (np.ptp(rows), np.ptp(cols)) == pytest.approx((200 * pixels_a_metre, 800 * pixels_a_metre), abs=4)


def test_ground_perhaps_within_reach_is_hatched_outside_the_worst_class(invented):
    folder, run = invented()
    pictures, perhaps = [], np.zeros(run.grid.whole.shape)
    for columns in (slice(0, 30), slice(60, 80)):  # first the ground that is High or within reach
        perhaps[:20, columns] = 1
        save(folder / "maps/dry/reach_in_doubt.tif", perhaps, run.grid, "uint8", None)
        draw(folder, run, "dry")
        pictures.append(np.asarray(Image.open(folder / "out/map.png"), int))
    changed = (pictures[0] != pictures[1]).any(axis=2)
    rows, cols = np.nonzero(changed[:, :1660])
    assert (np.ptp(rows), np.ptp(cols)) == pytest.approx([200 * 200 / 0.0254 / 5500] * 2, abs=4)
    assert changed[:, 1700:].any()  # the legend gains its key


def test_drawing_leaves_matplotlib_as_it_was_and_a_second_sheet_shows_the_new_raster(invented):
    folder, run = invented()
    settings = repr(matplotlib.rcParams)
    draw(folder, run, "dry")
    first = (folder / "out/map.png").read_bytes()
    assert repr(matplotlib.rcParams) == settings
    save(folder / "maps/dry/hazard.tif", np.ones(run.grid.whole.shape), run.grid, "uint8", 0)
    draw(folder, run, "dry")
    assert (folder / "out/map.png").read_bytes() != first
