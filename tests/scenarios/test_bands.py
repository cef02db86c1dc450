"""Routing a band of rows at a time gives what other programs give on the whole DEM."""

import numpy as np
import pyflwdir
import pytest
from pyflwdir.dem import fill_depressions
from scipy.ndimage import gaussian_filter

from hazardmap.grid import Window
from hazardmap.scenarios import bands
from hazardmap.scenarios.bands import DiskRaster
from hazardmap.scenarios.hollows import WAY, filled, ways_across_flats
from hazardmap.scenarios.routing import _route, drainage_of

SEEDS = range(12)


def terrain(seed):
    """Hills full of pits; by turns in whole metres, with a lake, and with voids."""
    rng = np.random.default_rng(seed)
    shape = tuple(rng.integers(20, 60, 2))
    ground = rng.choice([20, 200]) * gaussian_filter(rng.normal(size=shape), rng.uniform(1, 5))
    ground += rng.choice([0, 0.3]) * np.indices(shape)[seed % 2]
    ground = np.maximum(ground, np.median(ground)) if seed % 4 == 1 else ground
    if seed % 5 < 3:
        blobs = gaussian_filter(rng.normal(size=shape), rng.uniform(1, 6))
        ground[blobs > np.quantile(blobs, rng.uniform(0.6, 0.95))] = np.nan
    return (ground.round() if seed % 3 == 0 else ground).astype(np.float32)


def by_quinn(level, flow):
    """Each cell in turn, from the highest, passes its area on (Quinn and others 1991)."""
    cells, framed = np.ones(np.add(level.shape, 2)), np.pad(level.astype(float), 1, constant_values=np.nan)
    contour, order = np.array([[0.25, 0.5, 0.25], [0.5, 0, 0.5], [0.25, 0.5, 0.25]]), flow.idxs_seq[::-1]
    for index in order[np.argsort(-level.ravel()[order], kind="stable")]:
        row, col = divmod(index, level.shape[1])
        around, own = np.s_[row : row + 3, col : col + 3], (row + 1, col + 1)
        drops = np.fmax(framed[own] - framed[around], 0)
        if (shares := drops * contour).any():
            cells[around] += cells[own] * shares / shares.sum()
            cells[own] *= np.sqrt((shares * drops).sum()) / shares.sum()
        elif flow.idxs_ds[index] != index:
            cells[1:-1, 1:-1][divmod(flow.idxs_ds[index], level.shape[1])] += cells[own]
    return cells[1:-1, 1:-1]


@pytest.mark.parametrize("seed", SEEDS)
def test_hollows_fill_and_drain_as_in_pyflwdir(seed, monkeypatch):
    monkeypatch.setattr(bands, "BAND_CELLS", 300)
    ground = terrain(seed)
    expected, directions = fill_depressions(ground.astype(float), nodata=np.nan)
    expected, flow = expected.astype(np.float32), pyflwdir.from_array(directions, ftype="d8", check_ftype=False)
    level, known = filled(DiskRaster.of(ground)), ~np.isnan(ground)
    np.testing.assert_array_equal(level.whole(), expected)

    down, across = np.array(np.divmod((ways_across_flats(level).whole() & WAY).astype(int), 3)) - 1
    steps, crosses = down * ground.shape[1] + across, (down != 0) | (across != 0)
    assert crosses.any()
    np.testing.assert_array_equal(steps[crosses], (flow.idxs_ds - np.arange(ground.size))[crosses.ravel()])
    np.testing.assert_allclose(_route(level).whole()[known], by_quinn(expected, flow)[known], rtol=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_value_depends_on_the_bands(seed, monkeypatch):
    ground, cell = DiskRaster.of(terrain(seed)), [4.0, 30.0][seed % 2]
    at_once = [raster.whole() for raster in drainage_of(ground, cell)]
    monkeypatch.setattr(bands, "BAND_CELLS", 100 * (1 + seed))
    np.testing.assert_array_equal([raster.whole() for raster in drainage_of(ground, cell)], at_once)


@pytest.mark.parametrize("window", [Window(1, 2, 2, 1), Window(-2, -1, 9, 9), Window(1, 7, 2, 2), Window(-3, 0, 2, 2)])
def test_a_window_is_nan_off_the_raster(window):
    values = np.arange(20, dtype=np.float32).reshape(4, 5)
    expected = np.pad(values, 9, constant_values=np.nan)[window.inside(Window(0, 0, 4, 5).grown(9))]
    np.testing.assert_array_equal(DiskRaster.of(values).read(window), expected)
