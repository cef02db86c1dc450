import numpy as np
import pytest

from hazardmap.publish.contours import Contours
from hazardmap.publish.mapframe import METRES_PER_POINT, MapFrame
from hazardmap.publish.sheet import Box, Sheet
from tests.mapping.result_folders import grid_of, save


def frame_of(folder, elevation, change=None):
    """At 2 m to the point."""
    raised = None if change is None else save(folder / "change.tif", change, grid_of(change, 1))
    grid = grid_of(elevation, 1)
    return MapFrame(
        save(folder / "z.tif", elevation, grid), grid, Box(0, 0, 300, 300), 2 / METRES_PER_POINT, 100, raised
    )


@pytest.mark.parametrize("raised", [0, 30])
def test_the_contours_of_a_cone_are_its_circles(tmp_path, raised):
    y, x = np.mgrid[:500, :600] + 0.5
    cone = 1000 - 0.5 * np.hypot(x - 250, y - 200)
    frame = frame_of(tmp_path, cone, np.full(cone.shape, raised) if raised else None)
    assert frame.draw_contours(Sheet(300), "es") in ("Curvas de nivel cada 5 m", "Curvas de nivel cada 10 m")
    summit = frame.place((500_250, 699_800))
    assert len(frame.contours.lines) > 15
    for level, points in frame.contours.lines.items():
        radius = 2 * (1000 + raised - level * frame.contours.interval)
        assert 2 * np.hypot(*(points[~np.isnan(points[:, 0])] - summit).T) == pytest.approx(radius, abs=0.3)


def test_no_contour_crosses_or_rings_a_void(tmp_path):
    ramp = 500 + 0.2 * np.mgrid[:200, :200][1]
    ramp[80:120, 80:120] = np.nan
    frame = frame_of(tmp_path, ramp)
    for points in frame.contours.lines.values():
        assert np.nanmax(points[:, 0]) - np.nanmin(points[:, 0]) < 0.01
        assert not (np.abs(points - 150) < 10).all(axis=1).any()


@pytest.mark.parametrize("elevation", [np.full((9, 9), 7.0), np.full((9, 9), np.nan), np.arange(9.0)[None]])
def test_level_unknown_or_narrow_ground_has_none(elevation):
    assert Contours.of(elevation, Box(0, 0, 90, 90)) is None
