"""The outline of a solved slide, in plan."""

import numpy as np
from contourpy import contour_generator

from hazardmap.stability.arrays import Floats
from hazardmap.stability3d.arrays import ROW, Plot


def on_map(x: float, y: float, azimuth: float | Floats, u: Floats, v: Floats) -> Floats:
    """Points of a plot whose origin is at x, y, as rows of easting and northing. The azimuth is in radians."""
    return np.c_[x - u * np.sin(azimuth) - v * np.cos(azimuth), y - u * np.cos(azimuth) + v * np.sin(azimuth)]


def outline_of(plot: Plot, x: float, y: float, azimuth: float) -> Floats:
    """The closed ring round the plot's mass. Ground inside it that the surface passes over is not left out."""
    grid = plot.grid[0]
    rows, points = int(grid["rows"]), int(grid["points"])
    clear = plot.clearance[ROW : ROW * (rows + 1)].reshape(rows, ROW)[:, :points].astype(float)
    is_in = (grid["mass"][:rows, None] >> np.arange(points)) & 1 > 0
    usual = -clear[is_in].mean()  # for points that are out for another reason than their clearance
    field = np.where(is_in, clear, np.where(np.isfinite(clear) & (clear < 1e-4), np.minimum(clear, -1e-9), usual))
    rings: list[Floats] = contour_generator(z=field, line_type="Separate").lines(0.0)  # type: ignore[assignment]
    i, j = max(rings, key=len).T
    return on_map(x, y, azimuth, grid["u0"] + i * grid["du"], grid["v0"] + j * grid["dv"])
