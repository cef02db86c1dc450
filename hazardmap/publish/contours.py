"""Contours for a map on paper: an interval that suits its scale, the lines, and places for their heights."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from contourpy import LineType, contour_generator
from numpy.typing import NDArray

from hazardmap.publish.sheet import Box, Sheet, Type
from hazardmap.publish.terms import number

Floats = NDArray[np.float64]

COLOR = "#2b1a0c"
THIN, HEAVY = (f"{COLOR}90", 0.3), (f"{COLOR}c0", 0.65)
HEAVY_EVERY = 5
SPACING = 5.0  # points between lines, at the least, on three quarters of the ground
MOST_LEVELS = 60
LABEL, LABEL_SPACING = Type(6, COLOR, bold=True), 60  # points
LABELS_A_LEVEL = 2
HALO = [(across, down) for across in (-0.6, 0, 0.6) for down in (-0.6, 0, 0.6) if across or down]


@dataclass(frozen=True)
class Contours:
    """``lines`` holds the points of each level on the sheet, with a row of NaN between its pieces."""

    interval: float
    lines: dict[int, Floats]  # by level, in intervals

    @classmethod
    def of(cls, elevation: Floats, extent: Box) -> "Contours | None":
        """Of a raster that fills ``extent``. Level ground has none, nor has a raster one cell wide."""
        if min(elevation.shape) < 2 or not np.isfinite(elevation).any():
            return None
        x, y = (
            start + (np.arange(size) + 0.5) * (end - start) / size
            for start, end, size in zip(extent[:2], extent[2:], elevation.shape[::-1], strict=True)
        )
        rise = np.hypot(*np.gradient(elevation, y, x))  # metres in a point
        low, high = np.nanmin(elevation), np.nanmax(elevation)
        if not np.isfinite(rise).any():
            return None
        interval = round_interval(max(SPACING * np.nanpercentile(rise, 75), (high - low) / MOST_LEVELS, 0.1))
        tracer = contour_generator(x, y, elevation, line_type=LineType.ChunkCombinedNan)
        traced = {n: tracer.lines(n * interval)[0][0] for n in range(ceil(low / interval), ceil(high / interval))}
        lines = {level: np.asarray(points) for level, points in traced.items() if points is not None}
        return cls(interval, lines) if lines else None

    def draw(self, sheet: Sheet, language: str) -> None:
        for level, points in self.lines.items():
            sheet.line(points, *(THIN if level % HEAVY_EVERY else HEAVY))
        for level, (x, y), is_upright in self._labels():
            words = number(round(level * self.interval, 1), language)
            x, y = (x + 2, y) if is_upright else (x, y + 2)
            for across, down in HALO:  # a box behind the figures could hide a small zone
                sheet.text(x + across, y + down, words, LABEL._replace(color="white"), 0.5, up=is_upright)
            sheet.text(x, y, words, LABEL, 0.5, up=is_upright)

    def _labels(self) -> Iterator[tuple[int, Floats, bool]]:
        """Places well apart, for each level in turn. Only heavy lines are labelled, if there are several."""
        heavy = [level for level in self.lines if level % HEAVY_EVERY == 0]
        straights = {level: _straights(self.lines[level]) for level in (heavy if len(heavy) > 2 else self.lines)}
        taken = np.full((1, 2), np.inf)
        for _ in range(LABELS_A_LEVEL):
            for level in sorted(straights, key=lambda level: level not in heavy):
                points, is_upright = straights[level]
                room = np.linalg.norm(points[:, None] - taken, axis=2).min(axis=1)
                if (room > LABEL_SPACING).any():
                    at = (room > LABEL_SPACING).argmax()
                    taken = np.vstack([taken, points[at]])
                    yield level, points[at], bool(is_upright[at])


def _straights(line: Floats, span: int = 6) -> tuple[Floats, NDArray[np.bool_]]:
    """Points about which a line runs across the sheet or up it, and whether it is up."""
    middle = np.arange(span, len(line) - span, span)
    breaks, run = np.cumsum(np.isnan(line[:, 0])), np.abs(line[middle + span] - line[middle - span])
    is_whole = breaks[middle + span] == breaks[middle - span]
    fits = is_whole & (run.min(axis=1) < 0.25 * run.max(axis=1)) & (run.max(axis=1) > 6)
    return line[middle[fits]], run[fits].argmax(axis=1) == 1


def round_interval(least: float) -> float:
    """The first of 1, 2, 5, 10, 20... (or their tenths) that is no less than ``least``.

    >>> round_interval(0.3), round_interval(2), round_interval(11)
    (0.5, 2.0, 20.0)
    """
    power = 10.0 ** floor(log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)
