from math import cos, radians, sin, sqrt

import numpy as np
import pytest

from hazardmap.scenarios.bands import DiskRaster
from hazardmap.scenarios.routing import drainage_of
from hazardmap.scenarios.storm import catchment_of

SINE, COSINE = 1 / sqrt(5), 2 / sqrt(5)


@pytest.mark.parametrize("soil", [{"transmissivity": 20}, {"conductivity": 20 / (2 * COSINE)}])
def test_wetness_on_a_plane_grows_with_the_distance_from_the_top(hill, soil):
    depth = hill.read(hill.conditions(storm={"rainfall": 50, **soil}).water_depth)
    wetness = np.minimum(0.05 * 10 * (hill.rows + 1) / (20 * SINE), 1)
    clear_of_the_sides = hill.rows <= np.minimum(hill.cols, hill.cols[:, ::-1]) - 1
    np.testing.assert_allclose(depth[clear_of_the_sides], 2 * (1 - wetness[clear_of_the_sides]), atol=1e-5)


@pytest.mark.parametrize("bearing", [0, 10, 22.5, 35, 45])
def test_a_plane_at_any_bearing_gathers_its_length_of_slope(bearing):
    """Each row down from the top edge adds 1 / cos(bearing) of fall line."""
    rows, cols = np.indices((30, 120))
    plane = -rows * cos(radians(bearing)) - cols * sin(radians(bearing))
    lengths = drainage_of(DiskRaster.of(plane.astype(np.float32)), 1).catchment.whole()
    assert lengths[20, 80] - lengths[10, 80] == pytest.approx(10 / cos(radians(bearing)), rel=1e-4)


def test_a_valley_gathers_all_its_ground_through_a_hollow_and_past_a_hole(hill):
    elevation = 500.0 - hill.rows + 4 * abs(hill.cols - 10)
    elevation[12, 10] -= 9
    elevation[0, 0] = np.nan
    hill.raster("dem.tif", elevation)
    depth = hill.read(hill.conditions(storm={"rainfall": 50, "transmissivity": 20}).water_depth)
    assert hill.read(catchment_of(hill.site))[-1, 10] == pytest.approx(10 * (elevation.size - 1), rel=1e-5)
    np.testing.assert_array_equal(np.isnan(depth), np.isnan(elevation))


def test_the_higher_of_two_tables_counts(hill):
    storm = {"rainfall": 50, "transmissivity": 20, "soil_depth": 3}
    depth = hill.read(hill.conditions(storm=storm, water={"depth": 1}).water_depth)
    assert (depth[0, 0], depth[-1, 0]) == (1, 0)


def test_the_slope_below_a_level_bench_is_as_wet_as_a_plane(hill):
    hill.raster("dem.tif", 500 - 5.0 * (hill.rows - np.clip(hill.rows - 8, 0, 3)))
    depth = hill.read(hill.conditions(storm={"rainfall": 20, "transmissivity": 20}).water_depth)
    wetness = 0.02 * 10 * (hill.rows + 1) / (20 * SINE)
    np.testing.assert_allclose(depth[14:-1, 8:12], 2 * (1 - wetness[14:-1, 8:12]), atol=0.03)


def test_a_rounded_dem_is_as_wet_as_the_plane_it_stands_for(hill):
    hill.raster("dem.tif", np.round(500.2 - 1.4 * hill.rows))
    depth = hill.read(hill.conditions(storm={"rainfall": 20, "transmissivity": 50}).water_depth)
    wetness = 0.02 * 10 * (hill.rows + 1) / (50 * 0.14 / np.hypot(1, 0.14))
    np.testing.assert_allclose(1 - depth[4:-4, 8:12] / 2, wetness[4:-4, 8:12], rtol=0.05)


@pytest.mark.parametrize("more", [{}, {"soil_depth": 2}])
def test_the_table_is_unknown_in_a_gap_of_the_geology_and_the_water_crosses_it(hill, more):
    storm = {"rainfall": 20, "transmissivity": 20, **more}
    whole = hill.read(hill.conditions(storm=storm, water={"depth": 5}).water_depth)
    hill.layer("geology.geojson", [(box, {"unit": "soil"}) for box in ((0, 0, 10, 20), (12, 0, 30, 20))])
    depth = hill.read(hill.conditions(storm=storm, water={"depth": 5}).water_depth)
    np.testing.assert_array_equal(depth, np.where((hill.rows == 10) | (hill.rows == 11), np.nan, whole))
