"""``slides.zip``: a scenario's governing slides and the ground that they cut, packed as the page reads them.

Its members are zlib streams, which the page takes as they are. ``assets/slide_store.js`` unpacks them.

``about``
    JSON: the cells on which slides were solved, the materials, and the names and steps of the grids.
``cells_<row>_<col>``
    For each tile, a table of slides and each cell's row in it; see `packed_slides`.
``<grid>_<row>_<col>``
    One grid of the ground in one block of the solving cells; see `packed_grid`.
``whole_<number>``
    JSON: a slide that is kept with its section, as one of a drawn section is.
``storm_<row>_<col>``
    In a real storm, a second table for each tile. The first then has only the slides of drawn sections.
``water<table>_<row>_<col>``
    A storm's depth to water in a tile and its halo, and for `Water.IN_SOIL` that to the bottom; see `packed_window`.
"""

import json
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum, IntFlag
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from hazardmap.results.record import naming_damage

FILE = "slides.zip"
VERSION = 1  # a page is made without the slides of any other
NO_VALUE = -(2**30)

# The columns of a table, each with its steps to a unit. A plane has in `start` and `span` the row and column of its
# solving cell within the map's; a whole slide has its number in `line`.
COLUMNS = {
    **dict.fromkeys(("kind", "traits", "level", "axis", "line", "floor"), 1),
    **{"start": 256, "span": 256, "log_bulge": 4096, "depth": 20, "plane_depth": 4096, "kh": 10_000, "kv": 10_000},
}
# A storm's table adds each slide's `Water`; its `table`; or for a plane the `head` and `dryness` of `History`.
STORM_COLUMNS = COLUMNS | {"water": 1, "table": 1, "head": 4096, "dryness": 1000}
SHAPE_STEPS = 8192  # to a metre, of the numbers that `Trait.POLYLINE` and `Trait.ON_BEDS` add
OUTLINE_POINTS = 40  # of a `Trait.SOLID`
BOTTOM = -1  # the `floor` of a slide that is cut off at the firm bottom

Put = Callable[[str, bytes], None]


class Kind(IntEnum):
    """How the page finds a slide's line, surface and outline."""

    NONE = 0
    SWEPT = 1  # between two stations of a section of the sweep
    PLANE = 2  # the infinite slope under one cell, at the base of layer `floor` or else at `plane_depth`
    WHOLE = 3
    SOLID = 4  # in three dimensions: `start` and `span` are its place, `axis` its azimuth, `log_bulge` its volume's log


class Water(IntEnum):
    """Under which a slide of a real storm was solved."""

    BEFORE = 0  # the rain
    ON_PLANE = 1  # the head on the soil's weakest plane, at its worst
    DEEP = 2  # the table at its highest
    IN_SOIL = 3  # the same, perched or not, for a slide that stays in the soil


class Trait(IntFlag):
    BACKWARDS = 1  # it moves towards the start of its section
    CUT_OFF = 2
    CRACKED = 4
    SEEPS = 8  # water flows parallel to the slope, unless it is a pond
    POLYLINE = 16  # its shape has nine vertices: each one's metres from `start`, and depth
    ON_BEDS = 32  # its shape has a bedding plane: its depth at the first end, and its rise to the other
    OUTLINE_ONLY = 64  # its section cannot be made from the ground that is kept
    SOLID = 128  # its shape has seven measures, then its outline; see `mapping.kept.solids`


def _bytes_apart(numbers: NDArray[Any]) -> bytes:
    """32-bit numbers with the sign in the lowest bit: all their lowest bytes, then the next, and so on."""
    signed = numbers.astype(np.int32).ravel()
    return ((signed << 1) ^ (signed >> 31)).astype("<i4").view(np.uint8).reshape(-1, 4).T.tobytes()


def packed_grid(values: NDArray[Any], steps: float) -> bytes:
    """Values in whole ``steps`` to a unit, each less what its three neighbours above and to the left predict."""
    codes = np.rint(np.multiply(values, steps, dtype=float)).clip(NO_VALUE + 1, -NO_VALUE)
    codes = np.nan_to_num(codes, nan=NO_VALUE).astype(np.int32)
    return _bytes_apart(np.diff(np.diff(codes, axis=0, prepend=np.int32(0)), axis=1, prepend=np.int32(0)))


def packed_window(row: int, col: int, grids: NDArray[Any], steps: float) -> bytes:
    """The corner, shape and steps of some grids; then each as `packed_grid` gives it."""
    head = np.array([row, col, *grids.shape[1:], steps])
    return b"".join([_bytes_apart(head), *(packed_grid(grid, steps) for grid in grids)])


def packed_slides(index: NDArray[Any], table: NDArray[np.int32], shapes: dict[int, list[int]]) -> bytes:
    """Each cell's row of a table of `COLUMNS`, and the further numbers of some rows.

    Rows are put in the order in which cells first name them. A cell then has one byte: 0 for the row of the cell
    before it, 1 for that of the cell above, 2 for the next new row, 3 for the commonest row, and 4 for one that is
    listed, by how many rows have been new since it.
    """
    used, first, inverse, counts = np.unique(index, return_index=True, return_inverse=True, return_counts=True)
    order = np.argsort(first)
    rank, width = np.argsort(order), index.shape[1]
    rows, commonest = rank[inverse.ravel()], rank[counts.argmax()]
    newest = np.maximum.accumulate(rows)
    before, above = (np.r_[np.full(step, -1), rows[:-step]] for step in (1, width))
    cases = [rows == before, rows == above, np.diff(newest, prepend=-1) > 0, rows == commonest]
    codes = np.select(cases, range(4), 4).astype(np.uint8)
    listed = (newest - rows)[codes == 4]
    more = np.array([number for row in used[order].tolist() for number in shapes.get(row, ())])
    head = np.array([len(used), len(listed), len(more), commonest])
    return b"".join([*map(_bytes_apart, (head, listed, more, *table[used[order]].T)), codes.tobytes()])


def packed_json(content: Any) -> bytes:
    return json.dumps(content, separators=(",", ":"), allow_nan=False).encode()


@contextmanager
def slides_writer(folder: Path, adding: bool = False) -> Iterator[Put]:
    """Yield ``put(name, content)``. The same contents always make the same file."""
    with ZipFile(folder / FILE, "a" if adding else "w") as archive:

        def put(name: str, content: bytes) -> None:
            packer = zlib.compressobj(strategy=zlib.Z_DEFAULT_STRATEGY if content[:1] == b"{" else zlib.Z_RLE)
            archive.writestr(ZipInfo(name), packer.compress(content) + packer.flush())

        yield put


def read_about(folder: Path) -> dict[str, Any] | None:
    """From a scenario's folder of maps; None if it has no slides that this release can read."""
    if not (path := folder / FILE).exists():
        return None
    with naming_damage(path, BadZipFile, KeyError, ValueError, zlib.error), ZipFile(path) as archive:
        about: dict[str, Any] = json.loads(zlib.decompress(archive.read("about")))
        return about if about["version"] == VERSION else None


def read_streams(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Each member but ``about``, still compressed."""
    with naming_damage(folder / FILE, BadZipFile), ZipFile(folder / FILE) as archive:
        yield from ((name, archive.read(name)) for name in archive.namelist() if name != "about")
