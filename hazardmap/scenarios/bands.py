"""Rasters kept in temporary files, and worked on a band of rows at a time."""

import tempfile
import weakref
from collections.abc import Callable, Iterator
from typing import Any, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from hazardmap.grid import Window

BAND_CELLS = 2**20


class DiskRaster:
    """It starts as zeros. Its file has no name, and goes when the raster does."""

    def __init__(self, shape: tuple[int, int], dtype: DTypeLike = np.float32) -> None:
        self.shape, self.dtype = shape, np.dtype(dtype)
        self.height, self.width = shape
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._file.truncate(self.height * self.width * self.dtype.itemsize)
        weakref.finalize(self, self._file.close)

    @classmethod
    def of(cls, values: NDArray[Any]) -> Self:
        raster = cls(values.shape, values.dtype)
        raster.write(0, values)
        return raster

    @property
    def band_height(self) -> int:
        return max(BAND_CELLS // self.width, 4)

    def bands(self, overlap: int = 0) -> list[range]:
        """The rows of each band, from the top down."""
        tops = range(0, max(self.height - overlap, 1), self.band_height - overlap)
        return [range(top, min(top + self.band_height, self.height)) for top in tops]

    def grown(self, rows: range, more: int) -> range:
        return range(max(rows.start - more, 0), min(rows.stop + more, self.height))

    def _seek(self, row: int, col: int = 0) -> None:
        self._file.seek((row * self.width + col) * self.dtype.itemsize)

    def rows(self, rows: range) -> NDArray[Any]:
        values = np.empty((len(rows), self.width), self.dtype)
        self._seek(rows.start)
        self._file.readinto(values.data)
        return values

    def whole(self) -> NDArray[Any]:
        return self.rows(range(self.height))

    def framed(self, rows: range) -> NDArray[Any]:
        """With one more cell on every side. Off the raster that is NaN, or 0 in whole numbers."""
        wide = self.grown(rows, 1)
        missing = (wide.start - rows.start + 1, rows.stop + 1 - wide.stop), (1, 1)
        return np.pad(self.rows(wide), missing, constant_values=np.nan if self.dtype.kind == "f" else 0)

    def read(self, window: Window) -> NDArray[np.float32]:
        """As a `Field`."""
        found, part = np.full(window.shape, np.nan, self.dtype), window.overlap(Window(0, 0, *self.shape))
        for row, values in enumerate(found[part.inside(window)] if all(part.shape) else (), part.row):
            self._seek(row, part.col)
            self._file.readinto(values.data)
        return found

    def write(self, row: int, values: NDArray[Any]) -> None:
        self._seek(row)
        self._file.write(np.ascontiguousarray(values, self.dtype).data)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return map(self.rows, self.bands())


def banded(function: Callable[..., NDArray[Any]], *rasters: DiskRaster, halo: int = 0) -> DiskRaster:
    """A function of whole arrays, whose value at a cell depends on no more than ``halo`` rows to either side."""
    first, out = rasters[0], None
    for band in first.bands():
        wide = first.grown(band, halo)
        values = function(*(raster.rows(wide) for raster in rasters))
        out = out or DiskRaster(first.shape, values.dtype)
        out.write(band.start, values[band.start - wide.start : band.stop - wide.start])
    assert out
    return out


def settle(improve: Callable[..., None], state: DiskRaster, *given: DiskRaster) -> None:
    """Go down and up the bands until ``improve`` changes none of them.

    It gets `framed` arrays, and must take the first as far as it can inside the frame. The bands overlap, so that
    what runs along the border of two needs few turns.
    """
    bands = state.bands(overlap=state.band_height // 4)
    waiting = set(bands)
    while waiting:
        for band in bands:
            if band not in waiting:
                continue
            before = (values := state.framed(band)).copy()
            improve(values, *(raster.framed(band) for raster in given))
            changed = band.start - 1 + np.flatnonzero((values.view(np.uint8) != before.view(np.uint8)).any(axis=1))
            if changed.size:
                state.write(band.start, values[1:-1, 1:-1])
                waiting |= {other for other in bands if other.start <= changed[-1] + 1 and changed[0] <= other.stop}
            waiting.remove(band)
        bands.reverse()
