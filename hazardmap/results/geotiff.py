"""Reading and writing the rasters of a result folder, a window at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import rasterio
import rasterio.shutil
from numpy.typing import DTypeLike, NDArray
from rasterio._err import CPLE_BaseError
from rasterio.crs import CRS

from hazardmap.grid import BLOCK, Grid, Window
from hazardmap.results.rasters import Raster
from hazardmap.results.record import ClassRecord, ScenarioRecord
from hazardmap.strings import Message

_CACHE_BYTES = 24 * 2**20
_SCRATCH_BLOCK = 128
_COG = {
    "blocksize": BLOCK,
    "compress": "deflate",
    "level": 1,
    "overview_resampling": "nearest",
    "bigtiff": "if_safer",
}

Write = Callable[[Window, NDArray[Any]], None]


def _gdal() -> rasterio.Env:
    """GDAL with a small cache: by default it keeps whole rasters in memory."""
    return rasterio.Env(GDAL_CACHEMAX=_CACHE_BYTES, COG_TMP_COMPRESSION="NONE")


@cache
def _crs_name(wkt: str) -> str:
    """Looking for the code of a CRS that has none takes a fifth of a second."""
    return str(CRS.from_wkt(wkt).to_string())


class Reader:
    """An open raster. Get one from `open_raster`."""

    def __init__(self, dataset: rasterio.DatasetReader) -> None:
        self.dataset = dataset
        place = dataset.transform
        self.grid = Grid(_crs_name(dataset.crs.to_wkt()), place.c, place.f, place.a, dataset.height, dataset.width)

    def read(self, window: Window, band: int = 1) -> NDArray[Any]:
        """The values as stored, and the raster's nodata (or 0) off the grid."""
        within = window.overlap(self.grid.whole)
        if within == window:
            return self.dataset.read(band, window=window.ranges)
        values = np.full(window.shape, self.dataset.nodata or 0, self.dataset.dtypes[band - 1])
        if within.height and within.width:
            values[within.inside(window)] = self.dataset.read(band, window=within.ranges)
        return values


@contextmanager
def open_raster(path: Path) -> Iterator[Reader]:
    with _gdal(), rasterio.open(path) as dataset:
        yield Reader(dataset)


def read_grid(path: Path) -> Grid:
    with open_raster(path) as raster:
        return raster.grid


def _layout(grid: Grid, dtype: DTypeLike, nodata: float | None, block: int) -> dict[str, Any]:
    return {
        "driver": "GTiff",
        "height": grid.height,
        "width": grid.width,
        "dtype": np.dtype(dtype).name,
        "nodata": nodata,
        "crs": grid.crs,
        "transform": grid.transform(),
        "tiled": True,
        "blockxsize": block,
        "blockysize": block,
    }


class Scratch(Reader):
    """A raster for working values, which can be written as well as read."""

    def write(self, window: Window, values: NDArray[Any]) -> None:
        self.dataset.write(values, 1, window=window.ranges)


@contextmanager
def scratch_raster(beside: Path, grid: Grid, dtype: DTypeLike, nodata: float) -> Iterator[Scratch]:
    """A temporary raster full of ``nodata``. It lies ``beside`` a result, as /tmp is often memory."""
    beside.parent.mkdir(parents=True, exist_ok=True)
    layout = _layout(grid, dtype, nodata, _SCRATCH_BLOCK)
    with (
        _gdal(),
        TemporaryDirectory(prefix=".writing-", dir=beside.parent) as folder,
        rasterio.open(Path(folder, "scratch.tif"), "w+", count=1, sparse_ok=True, **layout) as dataset,
    ):
        yield Scratch(dataset)


def _label(dataset: rasterio.io.DatasetWriter, classes: Sequence[ClassRecord]) -> None:
    colors = {rank: (*bytes.fromhex(c.color[1:]), 255) for rank, c in enumerate(classes, 1)}
    dataset.write_colormap(1, {0: (0, 0, 0, 0), **colors})
    names = {f"class_{rank}": c.name for rank, c in enumerate(classes, 1)}
    dataset.update_tags(class_0="not analysed", **names)


@contextmanager
def raster_writer(
    path: Path,
    grid: Grid,
    *,
    dtype: DTypeLike,
    nodata: float | None,
    bands: Sequence[str] | None = None,
    classes: Sequence[ClassRecord] | None = None,
    tags: Mapping[str, Any] | None = None,
) -> Iterator[Write]:
    """Yield ``write(window, values)``; on leaving, ``path`` becomes a Cloud Optimized GeoTIFF.

    ``values`` is (rows, columns), or (bands, rows, columns) where ``bands`` names several. Cells never
    written are nodata. ``classes`` gives the ``name`` and ``color`` (#rrggbb) of the values 1, 2, ...
    Overviews pick the nearest cell, since an average would hide a low FS. After an error nothing is left.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    count = len(bands) if bands else 1
    with _gdal(), TemporaryDirectory(prefix=".writing-", dir=path.parent) as scratch:
        draft, finished = Path(scratch, "draft.tif"), Path(scratch, "finished.tif")
        layout = _layout(grid, dtype, nodata, BLOCK)
        photometric = "palette" if classes else "minisblack"
        with rasterio.open(draft, "w", count=count, photometric=photometric, **layout) as dataset:
            if bands:
                dataset.descriptions = tuple(bands)
            if classes:
                _label(dataset, classes)
            dataset.update_tags(**(tags or {}))

            def write(window: Window, values: NDArray[Any]) -> None:
                stack = values.astype(dtype, copy=False).reshape(count, *window.shape)
                dataset.write(stack, window=window.ranges)

            yield write
        try:
            rasterio.shutil.copy(draft, finished, driver="COG", **_COG)
        except (CPLE_BaseError, SystemError) as error:
            raise OSError(Message("errors.raster_not_written", path=path)) from error
        finished.replace(path)


def write_raster(path: Path, grid: Grid, read: Callable[[Window], NDArray[Any]], **options: Any) -> None:
    """Write the raster whose values in a window are ``read(window)``, with the options of `raster_writer`."""
    with raster_writer(path, grid, **options) as write:
        for window in grid.blocks():
            write(window, read(window))


def output_writer(
    raster: Raster,
    folder: Path,
    grid: Grid,
    scenario: ScenarioRecord | None = None,
    tags: Mapping[str, Any] | None = None,
) -> AbstractContextManager[Write]:
    """`raster_writer` for a row of the table of rasters, directly in ``folder``. ``scenario`` has its classes."""
    return raster_writer(
        folder / raster.file,
        grid,
        dtype=raster.dtype,
        nodata=raster.nodata,
        bands=raster.bands,
        classes=raster.classes_in(scenario),
        tags=tags,
    )


def write_output(raster: Raster, results: Path, grid: Grid, read: Callable[[Window], NDArray[Any]]) -> None:
    """Write a raster that belongs to no scenario, at its place in a result folder."""
    write_raster(raster.path(results), grid, read, dtype=raster.dtype, nodata=raster.nodata)
