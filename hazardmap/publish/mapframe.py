"""A map in its frame: classes over shaded relief, contours, a coordinate grid, a scale bar and a north arrow."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import cached_property
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from PIL import Image, ImageColor

from hazardmap.grid import Grid, Window
from hazardmap.publish.contours import Contours
from hazardmap.publish.legend import NOT_ANALYSED, REACH
from hazardmap.publish.sheet import INK, MUTED, Box, Sheet, Type, text_width, ticks
from hazardmap.publish.terms import number
from hazardmap.publish.web.legends import DOUBT_SHADE
from hazardmap.results import rasters
from hazardmap.results.geotiff import open_raster
from hazardmap.strings import text

STIPPLE, GRID_LINE = "#55555c", "#1d273055"
SUPPORTS = {
    "anchors": ("#4a148c", (6, 1.5, 1.2, 1.5)),
    "nails": ("#17406b", (1.2, 1.2)),
    "geogrid": ("#004d40", (7, 2)),
}
WORKS = {  # colour and dashes
    "mesh": ("#111111", None),
    "drain": ("#0b5cc4", (3, 1.5)),
    **SUPPORTS,
    "cut": ("#111111", (2, 1.2)),
    "fill": ("#6b2d8f", None),
}
METRES_PER_POINT = 0.0254 / 72
IN_REACH, PERHAPS_IN_REACH = 1, 2  # as `MapFrame.reach` marks a pixel
LEVEL_SHADE = 0.72  # the light on level ground, from 0 to 1

Ranks = NDArray[np.uint8]


def reduced(
    grid: Grid, shape: tuple[int, int], read: Callable[[Window], NDArray[Any]], combine: np.ufunc, start: Any
) -> NDArray[Any]:
    """The grid in at most ``shape`` pixels. Every cell is read, and is combined into exactly one pixel."""
    shape = min(shape[0], grid.height), min(shape[1], grid.width)
    pixels = np.full(shape, start)
    for window in grid.blocks():
        values, place = read(window), []
        for axis, (cells, size) in enumerate(zip(window.ranges, grid.whole.shape, strict=True)):
            pixel = np.arange(*cells) * shape[axis] // size
            if shape[axis] < size:
                values = combine.reduceat(values, np.flatnonzero(np.diff(pixel, prepend=-1)), axis)
            place.append(slice(pixel[0], pixel[-1] + 1))
        pixels[tuple(place)] = combine(pixels[tuple(place)], values)
    return pixels


def worst_ranks(
    path: Path, shape: tuple[int, int], classify: Callable[[NDArray[Any]], Ranks] | None = None
) -> tuple[Ranks, NDArray[np.int64]]:
    """A class raster reduced to ``shape``, and how many of its cells hold each value.

    The worst class wins a pixel, then ground that was not analysed, then each better class in turn.
    """
    precedence = np.array([1, 0, *range(2, 256)], np.uint8)
    counts = np.zeros(256, np.int64)
    with open_raster(path) as raster:

        def read(window: Window) -> Ranks:
            ranks = classify(raster.read(window)) if classify else raster.read(window)
            counts[:] += np.bincount(ranks.ravel(), minlength=256)
            return precedence[ranks]

        return precedence[reduced(raster.grid, shape, read, np.minimum, np.uint8(255))], counts


def hatch(shape: tuple[int, int], dpi: int, every: int = 1) -> NDArray[np.bool_]:
    """The diagonal lines that mark the reach of slides, or one in ``every`` of them."""
    stripes = np.arange(sum(shape) - 1) % (every * round(dpi / 16)) < round(dpi / 100)
    return np.lib.stride_tricks.sliding_window_view(stripes, shape[1])


def reach_keys(reach: Ranks | None, language: str) -> dict[int, str]:
    """The legend's words for the marks of `MapFrame.reach`."""
    if reach is None:
        return {}
    perhaps = {PERHAPS_IN_REACH: text("terms.perhaps_in_reach", language)} if PERHAPS_IN_REACH in reach else {}
    return {IN_REACH: text("terms.reach", language)} | perhaps


def doubt_marks(doubted: NDArray[np.bool_], ranks: Ranks, dpi: int) -> NDArray[np.bool_]:
    """Lines across those of `hatch`, and an outline, without which a small patch could fall between them."""
    around = np.pad(doubted, 1, mode="edge")
    inner = around[:-2, 1:-1] & around[2:, 1:-1] & around[1:-1, :-2] & around[1:-1, 2:]
    return doubted & (hatch(doubted.shape, dpi)[:, ::-1] | (~inner & (ranks > 1)))


def stipple(shape: tuple[int, int], dpi: int) -> NDArray[np.bool_]:
    """The dots that tell unanalysed ground from the best class, also in a grey print."""
    rows, cols = (np.arange(size) % round(dpi / 18) < round(dpi / 100) for size in shape)
    return np.outer(rows, cols)


def paint(
    ranks: Ranks, colors: Sequence[str], shade: Ranks, reach: Ranks | None, doubt: Ranks | None, dpi: int
) -> Image.Image:
    """Classes from 1, lit by ``shade`` (0 to 255), with the stipple and the hatches."""
    fills = np.array([ImageColor.getrgb(color)[:3] for color in (NOT_ANALYSED, *colors)], float)
    steps = min(254 // len(fills) - 1, 48)
    light = (np.arange(steps) + 0.5)[:, None] / steps - LEVEL_SHADE
    tones = fills[:, None] * (1 + 0.45 * light.clip(max=0)) + (255 - fills[:, None]) * 0.45 * light.clip(min=0)
    index = ranks * np.uint8(steps) + (np.arange(256) * steps // 256).astype(np.uint8)[shade]
    first_dark = len(fills) * steps
    if doubt is not None:
        marked = doubt_marks((doubt > 0) & (ranks > 0), ranks, dpi)
        index[marked] = first_dark + ranks[marked]
    index[(ranks == 0) & stipple(ranks.shape, dpi)] = 254
    if reach is not None:
        index[(reach == IN_REACH) & hatch(ranks.shape, dpi)] = 255
        index[(reach == PERHAPS_IN_REACH) & hatch(ranks.shape, dpi, every=2)] = 255
    palette = np.zeros((256, 3), np.uint8)
    palette[:first_dark] = tones.reshape(-1, 3).round()
    palette[first_dark : first_dark + len(fills)] = (fills * DOUBT_SHADE).round()
    palette[254:] = ImageColor.getrgb(STIPPLE), ImageColor.getrgb(REACH)
    picture = Image.fromarray(index)
    picture.putpalette(palette.tobytes())
    return picture


def sample(shape: tuple[int, int], color: str, dpi: int, reach: int = 0, doubt: bool = False) -> Image.Image:
    """Level ground of one colour, with the pattern that it has on the map."""
    ranks, level = np.full(shape, color != NOT_ANALYSED, np.uint8), np.uint8(255 * LEVEL_SHADE)
    return paint(ranks, [color], np.full(shape, level), ranks * np.uint8(reach), ranks if doubt else None, dpi)


def swatch(sheet: Sheet, box: Box, color: str, dpi: int, reach: int = 0, doubt: bool = False) -> None:
    """A legend's `sample`, in a frame."""
    shape = round((box.bottom - box.top) * dpi / 72), round((box.right - box.left) * dpi / 72)
    sheet.image(box, sample(shape, color, dpi, reach, doubt))
    sheet.shape(box.corners, None, MUTED, 0.4)


class MapFrame:
    """The ground of an ``elevation`` raster, centred in ``box`` at 1 to ``scale``. It can draw any number of maps.

    ``change`` is a raster of the metres by which earthworks raise that ground.
    """

    def __init__(
        self, elevation: Path, grid: Grid, box: Box, scale: float, dpi: int, change: Path | None = None
    ) -> None:
        self.elevation, self.change, self.grid, self.box, self.dpi = elevation, change, grid, box, dpi
        self.metres = scale * METRES_PER_POINT  # of ground in a point of the sheet
        west, south, east, north = grid.bounds()
        self.centre = np.array([west + east, south + north]) / 2
        self.extent = Box(*self.place((west, north)), *self.place((east, south)))
        height, width = (max(round(n * grid.cell_size / self.metres * dpi / 72), 1) for n in grid.whole.shape)
        self.shape = height, width

    @property
    def is_reduced(self) -> bool:
        return self.shape[0] < self.grid.height or self.shape[1] < self.grid.width

    def place(self, points: ArrayLike) -> NDArray[np.float64]:
        middle = (self.box.left + self.box.right) / 2, (self.box.top + self.box.bottom) / 2
        return (np.asarray(points, float) - self.centre) * (1, -1) / self.metres + middle

    def _filled(self, values: Ranks, resampling: Image.Resampling = Image.Resampling.NEAREST) -> Ranks:
        return np.asarray(Image.fromarray(values).resize(self.shape[::-1], resampling))

    @contextmanager
    def _ground(self) -> Iterator[Callable[[Window], NDArray[np.float32]]]:
        """A reader of the elevations, after any earthworks."""
        with ExitStack() as files:
            parts = [files.enter_context(open_raster(path)) for path in (self.elevation, self.change) if path]
            yield lambda window: np.sum([part.read(window) for part in parts], axis=0)

    def _mean(self, shape: tuple[int, int], read: Callable[[Window], NDArray[np.float32]]) -> NDArray[np.float32]:
        total = reduced(self.grid, shape, read, np.add, np.float32(0))
        for axis, size in enumerate(self.grid.whole.shape):
            total /= np.expand_dims(np.bincount(np.arange(size) * total.shape[axis] // size), 1 - axis)
        return total

    @cached_property
    def _shade(self) -> Ranks:
        """Relief lit from the north-west."""
        with self._ground() as ground:

            def light(window: Window) -> NDArray[np.float32]:
                z = ground(window.grown(1)) / np.float32(2 * self.grid.cell_size)
                east, south = z[1:-1, 2:] - z[1:-1, :-2], z[2:, 1:-1] - z[:-2, 1:-1]
                lit = LEVEL_SHADE * (1 + 0.9 * (east + south)) / np.sqrt(1 + east**2 + south**2)
                return np.nan_to_num(lit, nan=LEVEL_SHADE).clip(0, 1)

            return self._filled((255 * self._mean(self.shape, light)).astype(np.uint8), Image.Resampling.BILINEAR)

    @cached_property
    def contours(self) -> Contours | None:
        """Of the mean ground in each point of the sheet. They stop at any cell that has no elevation."""
        cells = ceil(self.metres / self.grid.cell_size)  # in a point
        shape = ceil(self.grid.height / cells), ceil(self.grid.width / cells)
        with self._ground() as ground:
            return Contours.of(self._mean(shape, ground).astype(float), self.extent)

    def draw_contours(self, sheet: Sheet, language: str) -> str | None:
        """Returns their words for the legend, if there are any."""
        if self.contours is None:
            return None
        with sheet.clipped(self.box):
            self.contours.draw(sheet, language)
        return text("report.contours", language, interval=number(self.contours.interval, language))

    def _anywhere(self, path: Path, holds: Callable[[NDArray[Any]], NDArray[np.bool_]]) -> NDArray[np.bool_]:
        """The pixels in which ``holds`` is true of any cell of a raster."""
        with open_raster(path) as raster:
            return reduced(self.grid, self.shape, lambda w: holds(raster.read(w)), np.maximum, False)

    def reach(self, ranks: Ranks, path: Path) -> Ranks | None:
        """Where slides can arrive, or perhaps can, if a map has this raster. The worst class is left bare."""
        if not path.exists():
            return None
        perhaps = self._anywhere(path, lambda cells: cells > 1) & (ranks > 0)
        if (in_doubt := path.with_name(rasters.REACH_IN_DOUBT.file)).exists():
            perhaps |= self._anywhere(in_doubt, lambda cells: cells == 1)
        cases = [ranks == 1, self._anywhere(path, lambda cells: cells == 1), perhaps]
        return np.select(cases, [np.uint8(mark) for mark in (0, IN_REACH, PERHAPS_IN_REACH)], np.uint8(0))

    def picture(self, ranks: Ranks, colors: Sequence[str], reach: Ranks | None, doubt: Path | None) -> Image.Image:
        """``ranks`` come from `worst_ranks`, and ``reach`` from `reach`."""
        struck, doubted = None if reach is None else self._filled(reach), None
        if doubt:
            doubted = self._filled(self._anywhere(doubt, lambda flags: flags > 0).astype(np.uint8))
        return paint(self._filled(ranks), colors, self._shade, struck, doubted, self.dpi)

    def draw_lines(self, sheet: Sheet, shapes: Sequence[Any], color: str, dashes: Any = None) -> None:
        """Lines, or the outlines of polygons, on a white casing."""
        parts = shapely.get_parts(shapes)
        lines = [*shapely.get_rings(parts), *parts[shapely.get_dimensions(parts) == 1]]
        if lines:
            points = np.vstack([[*shapely.get_coordinates(line), (np.nan, np.nan)] for line in lines])
            with sheet.clipped(self.box):
                sheet.line(self.place(points), "white", 2.2)
                sheet.line(self.place(points), color, 1.1, dashes)

    def draw_works(self, sheet: Sheet, works: Sequence[Mapping[str, Any]]) -> list[str]:
        """Outline the features of the layer ``works``, and return the kinds that were there."""
        kinds = [kind for kind in WORKS if any(work["kind"] == kind for work in works)]
        for kind in kinds:
            self.draw_lines(sheet, [work["geometry"] for work in works if work["kind"] == kind], *WORKS[kind])
        return kinds

    def draw_margin(self, sheet: Sheet, language: str) -> None:
        """The grid with its coordinates, the frame, the north arrow and, below the frame, the scale bar."""
        left, top, right, bottom = self.box
        style = Type(6.5, MUTED)
        half = np.array([right - left, bottom - top]) * self.metres / 2
        step = np.diff(ticks(0, 2 * half.max(), max(right - left, bottom - top) / 62))[0]
        for axis, (low, high) in enumerate(zip(self.centre - half, self.centre + half, strict=True)):
            for value in step * np.arange(np.ceil(low / step), high / step):
                x, y = self.place((value, value))
                has_room = min(value - low, high - value) / self.metres > 10
                label = f"{value + 0.0:.10g} {'EN'[axis]}" if has_room else ""
                if axis == 0:
                    sheet.line([(x, top - 3), (x, bottom)], GRID_LINE, 0.3)
                    sheet.text(x, top - 5, label, style, 0.5)
                else:
                    sheet.line([(left - 3, y), (right, y)], GRID_LINE, 0.3)
                    sheet.text(left - 5, y, label, style, 0.5, up=True)
        sheet.shape(self.box.corners, None, INK, 0.7)

        x, y = right - 18, top + 8
        sheet.shape(Box(x - 10, y, x + 10, y + 36).corners, "#ffffffe6", MUTED, 0.4)
        sheet.text(x, y + 10, "N", Type(8, bold=True), 0.5)
        for side, fill in ((-5, INK), (5, "white")):
            sheet.shape([(x, y + 13), (x + side, y + 32), (x, y + 27.5)], fill, INK)

        marks = ticks(0, min(170, 0.45 * (right - left)) * self.metres, 5 if right - left > 300 else 3)
        unit, size = ("km", 1000) if marks[-1] >= 2000 else ("m", 1)
        for index, mark in enumerate(marks):
            x, label = left + mark / self.metres, number(mark / size, language)
            sheet.text(x, bottom + 20, label, Type(7), 0.5)
            if index:
                bar = Box(x - marks[1] / self.metres, bottom + 7, x, bottom + 11)
                sheet.shape(bar.corners, INK if index % 2 else "white", INK)
        sheet.text(x + text_width(label, Type(7)) / 2 + 3, bottom + 20, unit, Type(7))
