import ezdxf
import numpy as np
import pytest
from PIL import Image

from hazardmap.cli.figures import draw_section
from hazardmap.errors import InputError
from hazardmap.publish.dxf import write_dxf
from hazardmap.publish.section_figure import plot_section
from hazardmap.publish.section_ground import BEDS, WET, draw_ground
from hazardmap.publish.section_loads import with_crack
from hazardmap.publish.section_parts import View, stretches_of
from hazardmap.publish.sheet import Box, Sheet
from hazardmap.results import MaterialRecord

SOIL = {"cohesion": 10, "friction_angle": 25, "unit_weight": 19}
SLIDE = {"label": "Spencer", "fs": 1.2346, "points": [[10, 0], [20, -2], [30, 2], [36, 10]]}


def slope(bottom=-10, **extras):
    return {
        "materials": {"clay": SOIL},
        "ground": [[0, 0], [10, 0], [30, 10], [60, 10]],
        "layers": [{"material": "clay", "base": [[0, bottom], [60, bottom]]}],
        **extras,
    }


@pytest.fixture
def written(monkeypatch):
    """Every line of text that is drawn."""
    lines, draw = [], Sheet.text

    def record(sheet, x, y, words, *args, **options):
        lines.append(words)
        draw(sheet, x, y, words, *args, **options)

    monkeypatch.setattr(Sheet, "text", record)
    return lines


def soil_extent(section, path):
    """Width and height in pixels of the soil, which is drawn in pure green."""
    plot_section(section, [], path, materials=[MaterialRecord(unit="clay", color="#00ff00")])
    green = (np.abs(np.asarray(Image.open(path).convert("RGB"), int) - (0, 255, 0)) < 40).all(axis=2)
    rows = np.flatnonzero(green.sum(axis=1) > 100)
    return np.ptp(np.flatnonzero(green[rows].any(axis=0))), np.ptp(rows)


def test_the_section_is_true_to_scale(tmp_path):
    width, height = soil_extent(slope(bottom=-5), tmp_path / "a.png")
    assert width / height == pytest.approx(60 / 15, rel=0.02)


def test_a_very_deep_bottom_is_cropped(tmp_path):
    width, height = soil_extent(slope(bottom=-5000), tmp_path / "a.png")
    assert 10 / 60 < height / width < 25 / 60


def test_the_legend_states_strengths_and_loads_in_the_language(tmp_path, written):
    section = slope(
        kh=0.15,
        water_table=[[0, 4], [60, 4]],
        loads=[{"from": 32, "to": 40, "pressure": 20, "direction": "normal"}],
        tension_crack={"depth": 2, "water_fill": 0.25},
    )
    plot_section(section, [SLIDE], tmp_path / "a.png", language="es")
    assert {"1,234", "25", "Nivel freático", "Presión de 20 kPa sobre el talud", "Sismo: kh 0,15"} <= set(written)
    assert "de 2 m, con 0,5 m de agua" in " ".join(written)


def test_a_unit_split_by_ru_has_one_entry_and_an_absent_one_none(tmp_path, written):
    materials = {f"m{ru}": {**SOIL, "label": "Clay", "ru": ru} for ru in (0.1, 0.4)} | {"gone": SOIL}
    levels = {"gone": 50, "m0.1": -2, "m0.4": -10}
    layers = [{"material": name, "base": [[0, z], [60, z]]} for name, z in levels.items()]
    plot_section([slope(materials=materials, layers=layers)] * 2, [SLIDE], tmp_path / "a.png")
    assert written.count("Clay") == 1
    assert "0.1–0.4" in written
    assert "gone" not in written


@pytest.mark.parametrize(("suffix", "mark"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<svg")])
def test_the_suffix_sets_the_format_and_names_are_not_mathematics(tmp_path, written, hostile_name, suffix, mark):
    plot_section(slope(), [SLIDE], tmp_path / f"a.{suffix}", title=hostile_name)
    assert mark in (tmp_path / f"a.{suffix}").read_bytes()[:400]
    assert hostile_name in written


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.pdf or \.svg"):
        plot_section(slope(), [], tmp_path / "a.docx")


def test_drains_are_drawn_where_they_are_and_named(tmp_path, written):
    plot_section(slope(drains=[{"from": 30, "to": 90, "depth": 4}]), [], tmp_path / "a.png")
    picture = np.asarray(Image.open(tmp_path / "a.png").convert("RGB"), int)
    _, cols = np.nonzero((np.abs(picture - (0, 0x8C, 0x9E)) < 30).all(axis=2)[: len(picture) // 2])
    assert (cols.min(), cols.max()) == pytest.approx(np.array([299, 550]) * 160 / 72, abs=6)
    assert "Drains, 4 m deep" in written


ROCK = {"hoek_brown": {"ucs": 5000, "gsi": 30, "mi": 8}, "unit_weight": 24}
NAIL = {"head": [20, 5], "tip": [40, 0], "capacity": 60, "bond": 10, "passive": True}


@pytest.fixture
def pens(monkeypatch):
    """The lines that are drawn, by colour."""
    lines, draw = {}, Sheet.line

    def record(sheet, points, color="black", *args):
        lines.setdefault(color, []).append(np.asarray(points, float))
        draw(sheet, points, color, *args)

    monkeypatch.setattr(Sheet, "line", record)
    return lines


@pytest.mark.parametrize(
    ("material", "words"),
    [
        (ROCK, "Hoek-Brown: σci 5000 kPa, GSI 30, mi 8, D 0"),
        (SOIL | {"friction_angle": 0, "cohesion_gradient": 1.5}, "su 10 kPa, gaining 1.5 kPa/m below the layer's top"),
        (SOIL | {"cohesion_ratio": 0.6}, "horizontal c is 0.6 × vertical"),
        (SOIL | {"suction_angle": 15}, "φb 15°"),
        (SOIL | {"varies": [{"from": 0, "to": 9, "cohesion": 4}]}, "4–10"),
        (SOIL | {"varies": [{"from": 0, "to": 9, "root_cohesion": 4, "root_depth": 1}]}, "Roots: add 0–4 kPa"),
    ],
)
def test_the_legend_gives_each_strength(tmp_path, written, material, words):
    plot_section(slope(materials={"clay": material}), [SLIDE], tmp_path / "a.png")
    said = " ".join(" ".join(written).split())
    assert words in said
    assert not {"None", "nan"} & set(said.split())


def test_partial_factors_are_shown_as_design_values(tmp_path, written):
    loads = [{"from": 32, "to": 40, "pressure": 20}]
    factors = {"cohesion": 2, "friction": 1.25, "surcharge": 1.5}
    draw_section(slope(loads=loads, partial_factors=factors), [SLIDE], tmp_path / "a.png")
    assert {"5", "20.5", "Load 30 kPa"} <= set(written)  # atan(tan 25° / 1.25) = 20.46°
    assert "Design values" in " ".join(written)


@pytest.mark.parametrize("dip", [25, -40, 90])
def test_beds_are_drawn_at_their_dip(tmp_path, pens, dip):
    rock = ROCK | {"bedding": {"dip": dip, "cohesion": 0, "friction_angle": 20}}
    plot_section(slope(materials={"clay": rock}), [], tmp_path / "a.png")
    run, drop = np.diff(pens[BEDS[0]][0][:2], axis=0)[0]
    assert np.sin(np.arctan2(-drop, run) - np.radians(dip)) == pytest.approx(0, abs=1e-6)


def test_only_a_slide_that_stops_below_the_ground_has_a_crack():
    stretches, _ = stretches_of([slope(tension_crack={"depth": 2, "water_fill": 0.25})], [])
    assert with_crack({"points": [[35, 8], [20, -2], [10, 0]]}, stretches)["crack"] == (35, 8, 10, 8.5)
    assert "crack" not in with_crack({"points": [[12, 0], [28, 8]]}, stretches)  # an infinite slope


def test_supports_are_listed_with_their_force_and_its_limit(tmp_path, written):
    force = {"support": 1, "x": 30, "z": 2.5, "force": 42.25, "limit": "bond"}
    plot_section(slope(supports=[NAIL]), [SLIDE | {"supports": [force]}], tmp_path / "a.png", language="es")
    assert {"42,2", "adherencia"} <= set(written)
    plot_section(slope(supports=[NAIL]), [SLIDE | {"supports": []}], tmp_path / "a.png")
    assert "No support holds the critical slide." in written


def test_the_dxf_has_supports_on_their_own_layer(tmp_path):
    write_dxf(slope(materials={"clay": ROCK}, supports=[NAIL]), tmp_path / "a.dxf")
    (nail,) = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("*[layer=='SUPPORT']")
    assert [[point.x, point.y] for point in nail.points()] == [NAIL["head"], NAIL["tip"]]


def test_ground_with_an_ru_is_marked_wet_except_above_its_drains(tmp_path, pens, written):
    plot_section(slope(), [], tmp_path / "a.png")
    assert not pens.get(WET[0]) and not any("Wet" in words for words in written)
    section = slope(materials={"clay": SOIL | {"ru": 0.4}}, drains=[{"from": 30, "to": 60, "depth": 6}])
    plot_section(section, [], tmp_path / "a.png")
    assert "pore pressure ratio ru\N{NO-BREAK SPACE}0.4" in " ".join(written)

    stretches, _ = stretches_of([section], [])
    pens.clear()
    draw_ground(Sheet(600), View(Box(0, 0, 600, 200), 0, 10, 10), stretches[0])
    x, z = (np.vstack(pens[WET[0]]) / (10, -10) + (0, 10)).T
    assert np.nanmax(z[x > 30]) == pytest.approx(10 - 6, abs=0.41)  # within one row of strokes
    assert np.nanmax(z[x < 10]) == pytest.approx(0, abs=0.41)
    assert np.nanmin(z) == pytest.approx(-10, abs=0.41)


def test_the_enlarged_view_of_a_buried_plane_shows_the_ground_over_it(tmp_path, written):
    plane = {"label": "Infinite slope", "fs": 1, "points": [[40, 5], [44, 5.5]]}
    plot_section(slope(), [plane], tmp_path / "a.png")
    ticks = written[written.index("The critical slide, enlarged") + 2 : written.index("Slip surface")]
    levels = [float(tick) for tick in ticks if float(tick) < 20]  # the others are distances
    assert min(levels) <= 5 and max(levels) >= 10
