"""Where the grid lies on Leaflet's Web Mercator map.

The page holds no projection library. It gets one polynomial each way, fitted to PROJ over the grid.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyproj import Transformer

from hazardmap.grid import Grid, Window

_EARTH_RADIUS = 6_378_137.0
_DEGREE = 4
_LATTICE = 21


class Georeference:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._to_lonlat = Transformer.from_crs(grid.crs, "EPSG:4326", always_xy=True)
        west, south, east, north = grid.bounds()
        self._meridian = self._to_lonlat.transform((west + east) / 2, (south + north) / 2)[0]

    def lonlat(self, points: NDArray[np.float64]) -> NDArray[np.float64]:
        """Rows of x, y as longitude and latitude. Longitudes run on past 180° rather than jump."""
        lon, lat = self._to_lonlat.transform(points[:, 0], points[:, 1])
        return np.column_stack([self._meridian + (lon - self._meridian + 180) % 360 - 180, lat])

    def _lattice(self, window: Window) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Points all over a window, as columns and rows, and as longitudes and latitudes."""
        grid = self.grid
        cols, rows = np.meshgrid(np.linspace(0, window.width, _LATTICE), np.linspace(0, window.height, _LATTICE))
        cells = np.column_stack([window.col + cols.ravel(), window.row + rows.ravel()])
        return cells, self.lonlat(cells * [grid.cell_size, -grid.cell_size] + [grid.west, grid.north])

    def bounds_of(self, window: Window) -> list[list[float]]:
        """As Leaflet takes them."""
        lonlat = self._lattice(window)[1]
        return [lonlat.min(axis=0)[::-1].tolist(), lonlat.max(axis=0)[::-1].tolist()]

    def describe(self) -> dict[str, Any]:
        """The grid, its bounds as Leaflet takes them, and the polynomials between Mercator and cells."""
        cells, lonlat = self._lattice(self.grid.whole)
        mercator = _mercator(lonlat)
        return {
            **vars(self.grid),
            "bounds": self.bounds_of(self.grid.whole),
            "toCell": _fit(mercator, cells),
            "toMercator": _fit(cells, mercator),
        }

    def cells_under(self, pixel: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The column and row, with fractions, under each pixel of a Mercator picture that fills the bounds.

        ``pixel`` is about the size of its pixels, in cells.
        """
        described = self.describe()
        fit, corners = described["toCell"], _mercator(np.fliplr(described["bounds"]))
        metres = pixel * self.grid.cell_size / np.cos(np.radians(described["bounds"][0][0]))
        width, height = np.ceil(np.ptp(corners, axis=0) / metres).astype(int)
        (west, south), (east, north) = (corners - fit["centre"]) / fit["scale"]
        u, v = np.linspace(west, east, 2 * width + 1)[1::2], np.linspace(north, south, 2 * height + 1)[1::2]
        i, j, to_col, to_row = np.transpose(fit["terms"])
        across, down = u[:, None] ** i, v[:, None] ** j
        return (down * to_col) @ across.T, (down * to_row) @ across.T


def _mercator(lonlat: NDArray[np.float64]) -> NDArray[np.float64]:
    lon, lat = np.radians(lonlat).T
    return _EARTH_RADIUS * np.column_stack([lon, np.arcsinh(np.tan(lat))])


def _fit(source: NDArray[np.float64], target: NDArray[np.float64]) -> dict[str, Any]:
    centre, scale = source.mean(axis=0), np.ptp(source, axis=0).max()
    u, v = ((source - centre) / scale).T
    powers = [(i, j) for i in range(_DEGREE + 1) for j in range(_DEGREE + 1 - i)]
    factors = np.linalg.lstsq(np.column_stack([u**i * v**j for i, j in powers]), target, rcond=None)[0]
    terms = [[*power, *factor] for power, factor in zip(powers, factors.tolist(), strict=True)]
    return {"centre": centre.tolist(), "scale": float(scale), "terms": terms}
