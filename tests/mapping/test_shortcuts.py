"""The sweep's fast paths, each against the plain way to the same answer."""

import numpy as np
import pytest
from scipy.ndimage import map_coordinates

from hazardmap.grid import Window
from hazardmap.mapping.sweep.canvas import ANY, Ellipse, Sides, Stroke, in_rows, new_canvas, paint
from hazardmap.mapping.sweep.slides import POLYLINE_GROWTH, SLICES, bend_slide, cut_slide
from hazardmap.mapping.sweep.task import Tile
from hazardmap.mapping.sweep.terrain import cut_line, new_line
from hazardmap.mapping.sweep.track import cut_track, track_of
from hazardmap.results import Flag
from hazardmap.stability.arrays import Loading, new_slide
from hazardmap.stability.methods import solve as solve_slide
from hazardmap.stability.wedges import MEASURES, PolylineLimits, refine_to_polyline
from tests.sites import HEADER, hills, solve, study_of, write_raster, write_site

SEAM = f"{HEADER},thickness,below\nsoil,14,29,19,4,clay\nclay,10,17,19,2,rock\nrock,80,36,22,,\nfill,8,28,18,,\n"


@pytest.fixture(scope="module")
def layered(tmp_path_factory):
    """A seam under a cover that varies, in a DEM with a pond in its lowest corner only."""
    folder, elevation = tmp_path_factory.mktemp("layered"), hills((50, 60))
    cover = np.random.default_rng(0).uniform(0.8, 1.2, elevation.shape) * np.linspace(0, 3, 60)
    write_raster(folder / "cover.tif", cover, 4)
    write_raster(folder / "water.tif", np.where(np.add(*np.indices(elevation.shape)) < 6, -1.0, 4.0), 4)
    options = {
        "ground": {"cover": {"unit": "fill", "thickness": "cover.tif"}},
        "scenarios": {"dry": {}, "wet": {"water": {"depth": "water.tif"}, "kh": 0.05}},
        "analysis": {"max_length": 80},
    }
    return study_of(write_site(folder, elevation, 4, SEAM, **options))


@pytest.mark.parametrize("seed", range(20))
def test_a_slide_is_painted_on_the_cells_of_its_ellipse(seed):
    random = np.random.default_rng(seed)
    shape, angle, along = tuple(random.integers(1, 90, 2).tolist()), random.uniform(0, np.pi), random.uniform(3, 70)
    wanted, ratio = random.random(shape) < 0.9, random.random((1, *shape), np.float32)
    canvas = new_canvas(1000, -7, ratio, wanted, 10.0, 5.0)
    row, col = random.uniform(0, shape)
    outline = Ellipse(1000 + row, col - 7, along, along / 3, 0.9, -np.sin(angle), np.cos(angle))
    paint(canvas, ANY, outline, Sides(0, 0.7), Stroke(2.0, 1.5, 2.1, -1, np.inf))

    south, east = np.indices(shape) - np.array([row, col])[:, None, None]
    ahead, aside = east * np.cos(angle) - south * np.sin(angle), south * np.cos(angle) + east * np.sin(angle)
    distance = np.hypot(ahead / along, aside / np.where(ratio[0] <= 0.7, along / 3, 0.9))
    expected, is_clear = np.where(wanted, np.where(distance < 1, 1.5, 10), np.nan), abs(distance - 1) > 1e-4
    np.testing.assert_array_equal(in_rows(canvas, canvas.value[ANY])[is_clear], expected[is_clear])


@pytest.mark.parametrize("seed", range(5))
def test_a_section_is_the_bilinear_ground_and_layers(layered, seed):
    terrain, random, strips = (
        Tile(layered, layered.grid.whole).task("wet", "fs").terrain,
        np.random.default_rng(seed),
        53,
    )
    rows, cols = (np.linspace(*random.uniform(1, 48, 2), strips + 1) for _ in range(2))
    line = new_line(terrain, strips)
    line.profile.x[:] = np.arange(strips + 1.0)
    cut_line(terrain, line, rows, cols, strips)

    def along(raster):
        return map_coordinates(np.nan_to_num(raster), [rows - terrain.row, cols - terrain.col], float, order=1)

    ground = along(terrain.elevation)
    expected = np.transpose([ground, *(ground - along(depth) for depth in (*terrain.depth, terrain.water_depth))])
    assert line.profile.level == pytest.approx(expected[:-1], abs=1e-4)
    assert line.profile.gradient == pytest.approx(np.diff(expected, axis=0), abs=1e-4)


@pytest.mark.parametrize("scenario", ["dry", "wet"])
def test_guided_polylines_are_as_low_as_those_of_full_solutions(layered, scenario):
    task, solved, ratios = Tile(layered, layered.grid.whole).task(scenario, "fs"), solve(layered, scenario), []
    settings, slide = task.settings, new_slide()[0]
    for painted in solved.slides[solved.slides["flags"] & (Flag.POLYLINE | Flag.EDGE) == Flag.POLYLINE][:60]:
        level, loading = task.levels[painted["level"]], Loading(float(painted["kh"]), 0.0, True, True)
        first, width = int(painted["start"]) - 3 * level.stations, level.step / level.stations
        strips = int(painted["end"]) + 3 * level.stations - first
        track = track_of(level, settings, 4.0, *(int(painted[name]) for name in ("level", "axis", "line")), first)
        line = cut_track(task.terrain, new_line(task.terrain, strips), level, track, strips, np.zeros((2, strips + 1)))
        x0, x1 = float(painted["start"] * width), float(painted["end"] * width)
        if (line.column < 0).any():
            continue
        growth = min(POLYLINE_GROWTH * level.step, settings.max_length + level.step - (x1 - x0))
        limits = settings.min_depth, settings.max_depth, settings.max_length, settings.method, SLICES, loading
        circle = settings, x0, x1, float(painted["bulge"]), int(painted["floor"]), 0, settings.max_depth
        cut_slide(line.profile, slide, *circle)
        assert bend_slide(line, slide, level, settings, settings.max_depth, loading)
        guided = solve_slide(slide, settings.method, loading)[0]
        cut_slide(line.profile, slide, *circle)
        if refine_to_polyline(
            line.profile, slide, np.zeros(MEASURES), PolylineLimits(x0 - growth, x1 + growth, *limits)
        ):
            ratios.append(guided / solve_slide(slide, settings.method, loading)[0])
    assert len(ratios) > 20
    assert np.median(ratios) == pytest.approx(1, abs=0.002)
    assert np.quantile(ratios, 0.9) < 1.01


@pytest.mark.parametrize("scenario", ["dry", "wet"])
def test_no_shortcut_depends_on_the_window(layered, scenario):
    """A window far from the pond has no load, and its blocks of cells begin elsewhere."""
    whole, random = solve(layered, scenario), np.random.default_rng(1)
    for _ in range(8):
        window = Window(*random.integers(0, (44, 54)).tolist(), *random.integers(1, 7, 2).tolist())
        part, inside = solve(layered, scenario, window=window), window.inside(layered.grid.whole)
        for name in ("value", "shallow", "deep"):
            np.testing.assert_array_equal(getattr(part, name), getattr(whole, name)[inside])
