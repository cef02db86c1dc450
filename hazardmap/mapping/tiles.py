"""Tiles: how the grid is divided, and the cache of their results, each named by all that it depends on."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.project import Analysis
from hazardmap.errors import InputError
from hazardmap.grid import Grid, Window
from hazardmap.mapping.travel_angle import depth_for
from hazardmap.results import SLIDE_BANDS, is_shallow
from hazardmap.strings import Message

MOST_TILES = 50_000
LARGEST_SIDE = 4096  # cells, of a tile or of its halo
# Beside the `Doubt` flags of a tile's suspect cells: a slope runs off the DEM close by, or within a slide's length;
# or it rises out of the DEM within that length, and so may shed water onto the cell.
OPEN_SLOPE, DISTANT_OPEN_SLOPE, OPEN_ABOVE = 128, 64, 32
_NONE = np.zeros((0, 0), np.float32)


def divide_grid(grid: Grid, analysis: Analysis, divisions: int = 1) -> list[Window]:
    """Tiles of ``tile_size``; by default equal ones, wide enough that halos and job start-up cost little.

    Each cell's side is solved in ``divisions`` parts.
    """
    halo = analysis.max_length / grid.cell_size * divisions
    if halo > LARGEST_SIDE or halo < 1:
        raise InputError(
            Message(
                "errors.max_length",
                max_length=analysis.max_length,
                halo=halo,
                cell_size=grid.cell_size / divisions,
                limit=LARGEST_SIDE,
            )
        )
    if analysis.tile_size:
        height = width = min(max(round(analysis.tile_size / grid.cell_size), 1), ceil(LARGEST_SIDE / divisions))
    else:
        side = min(max(5 * halo, 400), 1024) / divisions
        rows, cols = (max(ceil(size / side - 0.1), 1) for size in (grid.height, grid.width))
        if rows * cols % 2 and 1 < rows * cols < 10:  # keep two cores busy
            rows, cols = (rows + 1, cols) if grid.height / rows > grid.width / cols else (rows, cols + 1)
        height, width = ceil(grid.height / rows), ceil(grid.width / cols)
    if (count := ceil(grid.height / height) * ceil(grid.width / width)) > MOST_TILES:
        raise InputError(Message("errors.tile_size", count=count, limit=MOST_TILES))
    corners = ((row, col) for row in range(0, grid.height, height) for col in range(0, grid.width, width))
    return [Window(row, col, height, width).overlap(grid.whole) for row, col in corners]


def has_volumes(slides: Any) -> bool:
    """Whether some painted slides, or one, come from a search in three dimensions."""
    return "volume" in slides.dtype.names


def _sizes(slides: NDArray[Any]) -> NDArray[np.float32]:
    """The depth and length from which reach takes each slide's volume, and last those of no slide."""
    depth = depth_for(slides["volume"], slides["length"], slides["depth"]) if has_volumes(slides) else slides["depth"]
    return np.pad([depth, slides["length"]], ((0, 0), (0, 1)), constant_values=np.nan)


class Solved(NamedTuple):
    """One map of one tile."""

    value: NDArray[np.float32]
    slide: NDArray[np.int32]  # a row of `slides`, or -1
    slides: NDArray[Any]
    trials: int
    suspect: NDArray[np.uint8]  # see `suspects`
    unmapped: NDArray[
        np.float32
    ]  # FS, depth and length of the slides on cells that are solved but not mapped; or empty
    shallow: NDArray[np.float32] = _NONE  # the FS map's least value of slides within ``shallow_depth``
    deep: NDArray[np.float32] = _NONE  # and of deeper ones

    @classmethod
    def of_cells(
        cls,
        value: NDArray[np.float32],
        slide: NDArray[np.int32],
        slides: NDArray[Any],
        trials: int,
        suspect: NDArray[np.uint8],
        shown: NDArray[np.bool_],
        divisions: int,
        by_kind: Sequence[NDArray[np.float32]] = (),
    ) -> "Solved":
        """From the cells as they were solved. Each cell of the map takes the worst of its parts that are ``shown``."""

        def parts(values: NDArray[Any]) -> NDArray[Any]:
            rows, cols = (size // divisions for size in values.shape)
            return values.reshape(rows, divisions, cols, divisions).swapaxes(1, 2).reshape(rows, cols, -1)

        def worst(among: NDArray[np.bool_]) -> tuple[NDArray[np.float32], NDArray[np.int32]]:
            values = parts(np.where(among & ~np.isnan(value), value, np.float32("inf")))
            at = values.argmin(axis=2, keepdims=True)
            least, index = (np.take_along_axis(each, at, 2)[..., 0] for each in (values, parts(slide)))
            return np.where(least < np.inf, least, np.float32("nan")), np.where(least < np.inf, index, np.int32(-1))

        unmapped = np.zeros((0, 0, 0), np.float32)
        if (slide[~shown] >= 0).any():
            least, index = worst(~shown)
            unmapped = np.stack([least, *_sizes(slides)[:, index]])
        flags = np.bitwise_or.reduce(parts(suspect * shown), axis=2)
        kinds = (np.fmin.reduce(parts(np.where(shown, one, np.float32("nan"))), axis=2) for one in by_kind)
        return cls(*worst(shown), slides, trials, flags, unmapped.astype(np.float32), *kinds)

    @classmethod
    def nothing(cls, window: Window) -> "Solved":
        """A tile with no ground to analyse."""
        value, slide = np.full(window.shape, np.nan, np.float32), np.full(window.shape, -1, np.int32)
        return cls(value, slide, np.empty(0), 0, np.zeros(window.shape, np.uint8), np.zeros((0, 0, 0), np.float32))

    def by_kind(self, shallow_depth: float) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """The least value of shallow slides, and of deep ones, with any that were put on the map after the sweep."""
        own = np.append(is_shallow(self.slides["depth"], shallow_depth), True)[self.slide]
        return np.where(own, self.value, self.shallow), np.where(own, self.deep, self.value)

    def sizes(self) -> NDArray[np.float32]:
        """For reach, in each cell."""
        return np.nan_to_num(_sizes(self.slides)[:, self.slide])

    def volumes(self) -> NDArray[np.float32]:
        """``volume.tif``"""
        return np.append(self.slides["volume"], np.float32("nan"))[self.slide]

    def bands(self) -> NDArray[np.float32]:
        """The bands of ``slide.tif``."""
        table = np.zeros((len(SLIDE_BANDS), len(self.slides) + 1), np.float32)
        table[:, :-1] = [self.slides[name] for name in SLIDE_BANDS]
        table[SLIDE_BANDS.index("azimuth"), -1] = np.nan  # the last column is for cells with no slide
        return np.where(np.isnan(self.value), np.float32("nan"), table[:, self.slide])


@dataclass(frozen=True)
class Cache:
    folder: Path

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}.npz"

    def load(self, key: str) -> Solved:
        with np.load(self._path(key)) as stored:
            return Solved(*(stored[name] for name in Solved._fields))._replace(trials=int(stored["trials"]))

    def part(self, key: str, name: str) -> NDArray[Any]:
        """One field of a result alone."""
        with np.load(self._path(key)) as stored:
            return stored[name]

    def effort(self, key: str) -> tuple[int, float]:
        """The surfaces that were tried for a result, and the seconds of CPU that they took."""
        with np.load(self._path(key)) as stored:
            return int(stored["trials"]), float(stored["seconds"])

    def save(self, key: str, solved: Solved, seconds: float, more: dict[str, Any] | None = None) -> None:
        partial = self.folder / f"{key}.{os.urandom(4).hex()}.partial"
        try:
            with partial.open("wb") as file:
                np.savez(file, key=key, seconds=seconds, **solved._asdict(), **more or {})
            partial.replace(self._path(key))
        finally:
            partial.unlink(missing_ok=True)

    @staticmethod
    def is_sound(path: Path) -> bool:
        """Whether a file is whole, by its checksums, and holds the result that its name says."""
        try:
            with np.load(path) as stored:
                return stored.zip.testzip() is None and bool(stored["key"] == path.stem)
        except Exception:  # a damaged archive fails in many ways, and each means: solve it again
            return False


class TiledMap(NamedTuple):
    """One map of one scenario, as the key of each tile that has any ground to analyse."""

    cache: Cache
    keys: dict[Window, str]

    def tile(self, window: Window) -> Solved | None:
        return self.cache.load(self.keys[window]) if window in self.keys else None

    def cell(self, row: int, col: int) -> tuple[Solved, Window | None]:
        """The result at one cell, as a tile of its own, and the tile that holds it."""
        cell = Window(row, col, 1, 1)
        for window, key in self.keys.items():
            if window.overlap(cell) == cell:
                solved, inside = self.cache.load(key), cell.inside(window)
                return solved._replace(value=solved.value[inside], slide=solved.slide[inside]), window
        return Solved.nothing(cell), None

    def values_at(
        self, rows: NDArray[np.intp], cols: NDArray[np.intp], mechanism: int | None = None
    ) -> NDArray[np.float32]:
        """NaN where a cell is not analysed, or where a ``mechanism`` is given and its slide has another."""
        values = np.full(len(rows), np.nan, np.float32)
        for window, key in self.keys.items():
            r, c = rows - window.row, cols - window.col
            inside = (r >= 0) & (r < window.height) & (c >= 0) & (c < window.width)
            if inside.any():
                value = self.cache.part(key, "value")
                if mechanism is not None:
                    is_its = np.append(self.cache.part(key, "slides")["mechanism"] == mechanism, False)
                    value[~is_its[self.cache.part(key, "slide")]] = np.nan
                values[inside] = value[r[inside], c[inside]]
        return values
