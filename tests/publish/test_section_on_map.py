import geopandas
import numpy as np
import pytest
import rasterio
import shapely

from hazardmap.publish.section_on_map import sections_on_map
from hazardmap.results import Flag, Mechanism, read_run, write_table
from hazardmap.results.storm import StormRecord
from tests.mapping.result_folders import NORTH, WEST, grid_of, results

ANALYSIS = {"method": "spencer", "min_depth": 1, "max_depth": 30, "max_length": 200}
EASTWARDS = [(5, 55), (195, 55)]  # metres east and south of the corner
CIRCLE = {"depth": 6, "length": 40, "azimuth": 270, "mechanism": Mechanism.ROTATIONAL, "flags": 0}


def compared(folder, fs, own, line=EASTWARDS, storm=None, dimensions=None, method="spencer", **slide):
    results(folder, {"wet": fs}, settings={"analysis": ANALYSIS})
    grid, run = grid_of(fs), read_run(folder)
    run.scenarios["wet"].storm, run.scenarios["wet"].dimensions = storm, dimensions
    layout = {"crs": grid.crs, "transform": grid.transform(), "dtype": "float32"}
    with rasterio.open(folder / "maps/wet/slide.tif", "w", "GTiff", grid.width, grid.height, 5, **layout) as raster:
        raster.write(np.array([np.full(fs.shape, value) for value in (CIRCLE | slide).values()], np.float32))
    shape = shapely.LineString([(WEST + east, NORTH - south) for east, south in line])
    geopandas.GeoDataFrame({"name": ["A"]}, geometry=[shape], crs=grid.crs).to_file(
        folder / "layers.gpkg", layer="sections"
    )
    row = {"section": "A", "scenario": "wet", "material": "all", "method": method, "fs": own, "class": "Low"}
    write_table(folder / "tables/sections.csv", list(row), [row])
    (found,) = sections_on_map(folder, run)
    return found


def with_low(columns, value=1.1):
    fs = np.full((20, 30), 3.0)
    fs[5, columns], fs[9, 3] = value, 0.2  # the lowest cell of all is off the line
    return fs


@pytest.mark.parametrize(
    ("own", "columns", "slide", "reason"),
    [
        (1.6, slice(8, 11), {"azimuth": 200}, "oblique"),
        (1.6, slice(18, 22), {}, "beyond"),
        (1.6, slice(0, 2), {"azimuth": 45}, "oblique beyond"),
        (1.6, slice(8, 11), {"length": 250}, "beyond"),
        (1.6, slice(8, 11), {"azimuth": 95}, "beside"),
        (1.6, slice(8, 11), {"mechanism": Mechanism.TRANSLATIONAL}, "thin_soil"),
        (1.6, slice(8, 11), {"flags": Flag.DRAWN}, "drawn"),
        (1.11, slice(8, 11), {"azimuth": 0}, ""),
        (0.9, slice(8, 11), {}, "section_lower"),
        (None, slice(8, 11), {}, "unsolved"),
        (0.9, slice(8, 11), {"dimensions": 3}, "three_dimensions"),
        (1.6, slice(8, 11), {"dimensions": 3}, "wide"),
        (1.1, slice(8, 11), {"mechanism": Mechanism.TRANSLATIONAL, "method": "infinite_slope"}, "from_map"),
    ],
)
def test_the_reason_is_that_of_the_slide_on_the_line(tmp_path, own, columns, slide, reason):
    found = compared(tmp_path, with_low(columns), own, **slide)
    assert (found["map_fs"], found["map_class"], found["reason"]) == (1.1, "High", reason)


def test_values_in_different_classes_never_agree(tmp_path):
    assert compared(tmp_path, with_low(9, 1.199), 1.201)["reason"] == "beside"


def test_a_storm_is_named_since_sections_have_the_water_before_it(tmp_path):
    storm = StormRecord(start=None, hours=[1], intensities=[9], first_failure=None, thresholds=[], heaviest=[])
    assert compared(tmp_path, with_low(9), 1.6, storm=storm)["reason"] == "storm"


def test_a_bent_line_is_judged_by_the_leg_that_the_slide_crosses(tmp_path):
    found = compared(tmp_path, with_low(9), 1.6, line=[(-40, 15), (95, 15), (95, 150)])
    assert (found["angle"], found["reason"]) == (90, "oblique")
    assert (found["distance"], found["x"], found["y"]) == pytest.approx((135 + 40, WEST + 95, NORTH - 55), abs=2.5)


def test_a_lower_section_may_have_its_slide_on_ground_not_analysed(tmp_path):
    assert compared(tmp_path, with_low(slice(0, 9), np.nan), 1.6)["reason"] == "section_lower partly_mapped"


def test_a_line_over_ground_not_analysed_gets_no_value(tmp_path):
    found = compared(tmp_path, with_low(slice(None), np.nan), 1.6)
    assert (found["map_fs"], found["map_class"], found["reason"]) == (None, "not analysed", "not_analysed")


@pytest.mark.parametrize("seed", range(3))
def test_the_value_is_the_lowest_under_any_line(tmp_path, seed):
    random = np.random.default_rng(seed)
    fs = random.uniform(0.5, 3, (30, 700))
    line = random.uniform((-100, -20), (7100, 320), (3, 2))
    rows, cols = np.mgrid[:30, :700] * 10
    crossed = shapely.length(
        shapely.intersection(shapely.box(cols, rows, cols + 10, rows + 10), shapely.LineString(line))
    )
    # A cell whose corner is barely clipped may be missed.
    assert fs[crossed > 0].min() - 1e-4 <= compared(tmp_path, fs, 2, line)["map_fs"] <= fs[crossed > 5].min()
