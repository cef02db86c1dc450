"""The keys to a map's hatches, lines and points. They are drawn in its picture, so each format has the same."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hazardmap.publish.contours import HEAVY
from hazardmap.publish.mapframe import WORKS, swatch
from hazardmap.publish.sheet import ALERT, INK, Box, Sheet, Type, text_width

FAULT_DASHES = (5, 2)
_PENS: dict[str, tuple[str, float, Any]] = {
    "contours": (*HEAVY, None),
    "faults": (ALERT, 1.1, FAULT_DASHES),
    "sections": (INK, 1.1, None),
}
_PLACES = {"boreholes": ("white", 2.2, 12), "next_boreholes": ("#ffd21f", 3.6, 4)}  # fill, radius and corners
SAMPLE, ROW = 15, 11  # points


class Key(NamedTuple):
    kind: str  # a hatch, a layer, a kind of works, ``contours``, or ``title`` for words alone
    words: str
    mark: int = 0  # of the hatch ``reach``


def draw_place(sheet: Sheet, place: Any, layer: str) -> None:
    """The mark of a layer of points."""
    if layer in _PLACES:
        fill, radius, corners = _PLACES[layer]
        angles = 2 * np.pi * np.arange(corners) / corners
        sheet.shape(place + radius * np.c_[np.cos(angles), np.sin(angles)], fill, INK, 0.7)


def draw_keys(sheet: Sheet, room: Box, keys: Sequence[Key], dpi: int) -> float:
    """In rows, from the top left of ``room``, and below it if need be. Returns the level of the foot."""
    left, top = room.left, room.top
    for kind, words, mark in keys:
        style, indent = (Type(7.5, bold=True), 0) if kind == "title" else (Type(6.8), SAMPLE + 3)
        width = indent + text_width(words, style)
        if left > room.left and left + width > room.right:
            left, top = room.left, top + ROW
        box = Box(left, top, left + SAMPLE, top + 8)
        if kind in ("doubt", "reach"):
            swatch(sheet, box, "white", dpi, mark, doubt=kind == "doubt")
        elif kind in WORKS:
            sheet.line([*box.corners, box.corners[0]], WORKS[kind][0], 1.1, WORKS[kind][1])
        elif kind in _PENS:
            sheet.line([(left, top + 4), (box.right, top + 4)], *_PENS[kind])
        draw_place(sheet, np.array([left + SAMPLE / 2, top + 4]), kind)
        sheet.text(left + indent, top + 6.5, words, style)
        left += width + 10
    return max(room.bottom, top + ROW)
