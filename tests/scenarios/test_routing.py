"""On a plane, the catchment grows by the distance down the fall line, whatever is cut into the plane above."""

from math import cos, radians, sin

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

from hazardmap.scenarios.bands import DiskRaster
from hazardmap.scenarios.flow_surface import rounding_step
from hazardmap.scenarios.routing import drainage_of
from hazardmap.scenarios.voids import bridge_voids

CELL, SIZE, TOP = 2, (71, 181), 1000.3


def axes(bearing):
    """Metres down the fall line and across it, from the middle."""
    south, east = (CELL * (index - size // 2) for index, size in zip(np.indices(SIZE), SIZE, strict=True))
    angle = radians(bearing)
    return south * cos(angle) + east * sin(angle), east * cos(angle) - south * sin(angle)


def catchment(elevation):
    return drainage_of(DiskRaster.of(elevation.astype(np.float32)), CELL).catchment.whole()


def share_of_the_plane_s(elevation, bearing):
    """Near the foot of the DEM, clear of its sides."""
    from_the_top = CELL * np.indices(SIZE)[0] / cos(radians(bearing)) + CELL
    return (catchment(elevation) / from_the_top)[62:68, 110:135]


def bench(width, back_tilt=0.0):
    return lambda down, across: TOP - 0.5 * down + (0.5 + back_tilt) * np.clip(down + 10, 0, width)


def road(down, across):
    """8 m wide, falling at 8% along the hill and tilted into it, between a cut and a fill."""
    out = down + 20 - 0.16 * across
    level, beyond = TOP + 10 - 0.08 * across + 0.03 * out, np.maximum(abs(out) - 4, 0)
    return np.clip(TOP - 0.5 * down, level - beyond, level + 1.5 * beyond)


def terraces(down, across):
    return TOP - 0.5 * np.where(down < 0, 6 * np.floor(down / 6), down)


def void(where):
    return lambda down, across: np.where(where(down, across), np.nan, TOP - 0.5 * down)


FEATURES = {
    "level bench": bench(8),
    "wide bench": bench(30),
    "bench tilted back": bench(8, 0.05),
    "bench with a lip of 1.5 m": bench(10, 0.15),
    "road": road,
    "terraces": terraces,
    "hole": void(lambda down, across: np.hypot(down, across - 20) < 25),
    "gap from side to side": void(lambda down, across: abs(down) < 5),
}


@pytest.mark.parametrize("bearing", [0, 20, 45])
@pytest.mark.parametrize("feature", FEATURES)
def test_the_catchment_crosses_whole(feature, bearing):
    share = share_of_the_plane_s(FEATURES[feature](*axes(bearing)), bearing)
    assert 0.9 < share.min() <= share.max() < 1.15


@pytest.mark.parametrize("bearing", [0, 20, 45])
@pytest.mark.parametrize("feature", ["bench tilted back", "gap from side to side"])
def test_the_catchment_crosses_whole_on_a_rounded_dem(feature, bearing):
    share = share_of_the_plane_s(FEATURES[feature](*axes(bearing)).round(), bearing)
    assert 0.9 < share.min() <= share.max() < 1.15


@pytest.mark.parametrize("bearing", [0, 8, 20, 45])
@pytest.mark.parametrize(("gradient", "step"), [(0.05, 1), (0.15, 1), (0.3, 1), (0.7, 1), (0.1, 0.3048), (0.02, 0.1)])
def test_a_rounded_plane_has_the_plane_s_catchment_and_gradient(gradient, step, bearing):
    rounded = (step * np.round((TOP - gradient * axes(bearing)[0]) / step)).astype(np.float32)
    found = np.hypot(*np.gradient(drainage_of(DiskRaster.of(rounded), CELL).level.whole(), CELL))
    for share in (share_of_the_plane_s(rounded, bearing), found[20:-20, 20:-20] / gradient):
        assert share.mean() == pytest.approx(1, abs=0.05)
        assert 0.8 < share.min() <= share.max() < 1.25


@pytest.mark.parametrize("depth", [2, 30])
def test_a_pit_leaves_no_dry_ground_below_it(depth):
    down, across = axes(0)
    assert share_of_the_plane_s(TOP - 0.5 * down - depth * (np.hypot(down, across - 64) < 3), 0).min() > 0.9


@pytest.mark.parametrize("alter", [np.asarray, np.round])
def test_hollows_gather_water_and_noses_shed_it(alter):
    down, across = axes(0)
    found = catchment(alter(TOP - 0.45 * down - np.cos(2 * np.pi * across / 40)))[60]
    plane = 61 * CELL
    assert found[90] > 3 * plane
    assert found[100] < plane / 2


@pytest.mark.parametrize("alter", ["nothing", "rounding", "void"])
def test_a_valley_keeps_all_its_water_on_its_floor(alter):
    """Its sides fall at 0.4 toward the floor and 0.1 along it, so their water comes from the DEM's sides."""
    down, across = axes(0)
    ground = TOP - 0.1 * down + 0.4 * abs(across)
    if alter == "void":
        ground[np.hypot(down, across) < 20] = np.nan
    found = catchment(ground.round() if alter == "rounding" else ground)[65]
    from_the_side = (180 - abs(across[65]) + CELL) * np.hypot(0.4, 0.1) / 0.4
    on_the_sides = (abs(across[65]) > 8) & (abs(across[65]) < 120)
    np.testing.assert_allclose(found[on_the_sides], from_the_side[on_the_sides], rtol=0.15)
    assert found[88:93].sum() > 0.8 * 2 * 180 * 130 / CELL


def test_a_gully_across_the_slope_does_not_spill():
    down, across = axes(0)
    ground = TOP - 0.05 * across - 0.5 * down + np.clip(down, 0, 10)
    below_its_lip = CELL * 60 - 80 + CELL
    assert catchment(ground)[60, 60:120] == pytest.approx(below_its_lip, rel=0.2)


@pytest.mark.parametrize("seed", range(4))
def test_voids_and_rounding_leave_a_hill_about_as_wet(seed):
    rng = np.random.default_rng(seed)
    ground = TOP - 0.4 * axes(rng.uniform(0, 360))[0] + 150 * gaussian_filter(rng.normal(size=SIZE), 12)
    holes = gaussian_filter(rng.normal(size=SIZE), 2) > 0.2
    for worse in (ground.round(), np.where(holes, np.nan, ground)):
        low, middle = np.nanpercentile(catchment(worse) / catchment(ground), [5, 50])
        assert low > 0.8
        assert middle == pytest.approx(1, abs=0.05)


def test_a_wide_bay_is_the_end_of_the_data():
    ground = np.ones((80, 80), np.float32)
    ground[:70, 5:75] = np.nan
    assert np.isnan(bridge_voids(DiskRaster.of(ground), CELL).whole()[:20, 20:60]).all()
    ground[0] = 1
    assert (bridge_voids(DiskRaster.of(ground), CELL).whole() == 1).all()


def test_the_rounding_step_is_found():
    ground = TOP + 400 * gaussian_filter(np.random.default_rng(0).normal(size=SIZE), 12)
    resampled = (ground.round()[1:] + ground.round()[:-1] * 2.1) / 3.1 + gaussian_filter(ground.round(), 0.3)[1:]
    dems = ground, ground.round(1), ground.round(), resampled / 2
    steps = [rounding_step(DiskRaster.of(z.astype(np.float32))) for z in dems]
    assert steps == pytest.approx([0, 0.1, 1, 1], abs=1e-3)


@pytest.mark.parametrize("shape", [(1, 5), (3, 3), (40, 40)])
def test_level_ground_of_any_size_is_routed(shape):
    assert (catchment(np.full(shape, 12.0)) >= CELL).all()
