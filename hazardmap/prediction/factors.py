"""What susceptibility is learned from: the FS, the shape of the ground and the units, a window at a time."""

from collections.abc import Sequence
from contextlib import ExitStack
from functools import cached_property, reduce
from itertools import product
from math import ceil, sqrt
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter

from hazardmap.grid import Window
from hazardmap.mapping.validation import slope_angle
from hazardmap.results import FS_CAP, ScenarioRecord, rasters
from hazardmap.results.geotiff import open_raster
from hazardmap.scenarios.bands import DiskRaster
from hazardmap.scenarios.routing import drainage_of

Values = NDArray[np.float32]

# The columns of each factor. The first stands for it where it is described.
FACTORS = {
    "fs": ("least_fs", "mean_fs", "shallow_fs", "deep_fs"),
    "slope": ("slope", "hillside_slope"),
    "drainage": ("catchment", "drainage"),
    "elevation": ("elevation",),
    "aspect": ("northness", "eastness"),
    "curvature": ("curvature_middle", "curvature_near", "curvature_far"),
    "unit": ("unit",),
}
COLUMNS = tuple(column for columns in FACTORS.values() for column in columns)

_STRIDE_METRES, _LONGEST_STRIDE = 10.0, 5  # on finer cells, the ground is looked at in strides of several
_RADII = {"near": 2, "middle": 6, "far": 18}  # strides
_FLOW_STRIDES = 24
_MOST_ROUTED = 2_000_000  # cells; a larger DEM is routed on every few of its cells
_NEIGHBOURS = [step for step in product((-1, 0, 1), repeat=2) if any(step)]


def local_mean(values: Values, radius: int) -> Values:
    """Of the known values in a square around each cell that has one."""
    known = ~np.isnan(values)
    total, count = (uniform_filter(one, 2 * radius + 1, float, "constant") for one in (np.nan_to_num(values), known))
    return np.divide(total, count, out=np.full(values.shape, np.nan), where=known).astype(np.float32)


def upslope_cells(ground: Values, stride: int = 1, steps: int = _FLOW_STRIDES) -> Values:
    """How many cells drain through each cell from within ``steps`` strides, itself included.

    Water is shared among the lower neighbours as by Quinn and others (1991). Unlike a whole catchment, this needs
    only the ground nearby, so a region of any size can be done in windows.

    >>> upslope_cells(np.array([[4, 3, 2, 1]], np.float32), steps=2).tolist()
    [[1.0, 2.0, 3.0, 3.0]]
    """
    inner = Window(stride, stride, *ground.shape)
    whole = inner.grown(stride)
    beside = [Window(stride * (1 + r), stride * (1 + c), *ground.shape).inside(whole) for r, c in _NEIGHBOURS]
    padded = np.pad(ground, stride, constant_values=np.nan)
    shares = np.stack(
        [
            np.fmax(ground - padded[to], 0) / (4 if all(step) else 2)
            for step, to in zip(_NEIGHBOURS, beside, strict=True)
        ]
    )
    shares /= np.maximum(shares.sum(axis=0), np.finfo(np.float32).tiny)
    cells = np.ones_like(ground)
    for _ in range(steps):
        received = np.ones_like(padded)
        for share, to in zip(shares, beside, strict=True):
            received[to] += share * cells
        cells = received[inner.inside(whole)]
    return cells


class Factors:
    """The `COLUMNS` of a result ``folder``, with the FS of some of its scenarios.

    None may depend on the landslides. So an FS that was fitted to them is left out: without ``uses_fs`` it is level.
    """

    def __init__(
        self, files: ExitStack, folder: Path, scenarios: Sequence[ScenarioRecord], uses_fs: bool = True
    ) -> None:
        self._elevation, self._units = (
            files.enter_context(open_raster(row.path(folder))) for row in (rasters.ELEVATION, rasters.UNITS)
        )
        self._fs = [[row.path(folder, one) for one in scenarios] for row in (rasters.FS, *rasters.BY_DEPTH.values())]
        self.grid, self.uses_fs = self._elevation.grid, uses_fs
        self._stride = min(max(round(_STRIDE_METRES / self.grid.cell_size), 1), _LONGEST_STRIDE)

    def analysed(self, window: Window) -> NDArray[np.bool_]:
        """The cells that have an FS in some scenario."""
        return reduce(np.logical_or, (~np.isnan(_read(path, window)) for path in self._fs[0]))

    def read(self, window: Window, cells: NDArray[np.bool_]) -> Values:
        """A row for each of the window's chosen ``cells``."""
        columns = self._terrain(window) | {"unit": self._units.read(window)}
        columns = {name: values[cells] for name, values in columns.items()}
        every, shallow, deep = (np.stack([_read(path, window)[cells] for path in paths]) for paths in self._fs)
        columns["mean_fs"] = np.exp(np.nanmean(np.log(every.clip(0.01)), axis=0))
        for name, values in (("least_fs", every), ("shallow_fs", shallow), ("deep_fs", deep)):
            columns[name] = np.fmin.reduce(values)
        if not self.uses_fs:
            columns |= dict.fromkeys(FACTORS["fs"], np.full(int(cells.sum()), FS_CAP))
        return np.column_stack([columns[name] for name in COLUMNS]).astype(np.float32)

    @cached_property
    def _routed(self) -> tuple[Values, int]:
        """The whole catchment, in m² for each metre of contour, on every so many cells."""
        grid = self.grid
        every = max(self._stride, ceil(sqrt(grid.height * grid.width / _MOST_ROUTED)))
        rows = (self._elevation.read(Window(row, 0, 1, grid.width))[0, ::every] for row in range(0, grid.height, every))
        ground = DiskRaster.of(np.array([row.copy() for row in rows]))
        return drainage_of(ground, every * grid.cell_size).catchment.whole(), every

    def _catchment(self, window: Window) -> Values:
        catchment, every = self._routed
        nearest = [(np.arange(*span) + every // 2) // every for span in window.ranges]
        return catchment[np.ix_(*(one.clip(max=size - 1) for one, size in zip(nearest, catchment.shape, strict=True)))]

    def _terrain(self, window: Window) -> dict[str, NDArray[Any]]:
        stride, size = self._stride, self.grid.cell_size
        wide = window.grown((_FLOW_STRIDES + 3) * stride).overlap(self.grid.whole.grown(1))
        ground, own = self._elevation.read(wide), window.inside(wide)
        rim = window.grown(1).inside(wide)
        smooth = local_mean(ground, stride)
        means = {name: local_mean(ground, radius * stride) for name, radius in _RADII.items()}
        hillside = means["near"][rim]
        south, east = hillside[2:, 1:-1] - hillside[:-2, 1:-1], hillside[1:-1, 2:] - hillside[1:-1, :-2]
        rise = np.maximum(np.hypot(south, east), np.float32(1e-6))
        return {
            "slope": slope_angle(ground[rim], size),
            "hillside_slope": slope_angle(hillside, size),
            "drainage": upslope_cells(smooth, stride)[own] * (size * stride),
            "catchment": self._catchment(window),
            "elevation": ground[own],
            "northness": south / rise,
            "eastness": -east / rise,
            **{f"curvature_{name}": (ground - mean)[own] for name, mean in means.items()},
        }


def _read(path: Path, window: Window) -> Values:
    if not path.exists():
        return np.full(window.shape, FS_CAP, np.float32)
    with open_raster(path) as raster:
        return raster.read(window)
