"""The report as plain data. Its content is written once, in these blocks, and each format renders them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from io import BytesIO
from typing import Literal, NamedTuple

from PIL import Image

from hazardmap.publish.sheet import Sheet
from hazardmap.publish.tables import Table

TEXT_WIDTH = 499.0  # points, between the margins of an A4 page
LONGEST_INTRODUCTION = 4  # blocks

_UNPRINTABLE = re.compile("[\0-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(words: str) -> str:
    r"""Text with a mark in place of each character that XML or UTF-8 cannot hold.

    >>> printable("a\0b\x0bc\r\nd")
    'a�b\nc\nd'
    """
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", re.sub("\r\n|[\r\v\f]", "\n", words))


class Heading(NamedTuple):
    """Within a chapter."""

    text: str
    starts_page: bool = False


class Paragraph(NamedTuple):
    text: str
    kind: Literal["body", "lead", "note", "callout", "alarm", "reference"] = "body"
    opening: str = ""  # words in bold, before the text


class Items(NamedTuple):
    """A list. An item of the kind ``note`` is a detail of the one before it."""

    items: Sequence[Paragraph]
    numbered: bool = False


class Facts(NamedTuple):
    """Names and values."""

    pairs: Sequence[tuple[str, str]]


class Signature(NamedTuple):
    """A form. An empty value is a line to be filled in by hand; the last line has room to sign."""

    pairs: Sequence[tuple[str, str]]


class Contents(NamedTuple):
    """The list of the chapters."""

    title: str


class Picture(NamedTuple):
    content: bytes
    kind: str  # its media type
    width: float  # points, on paper
    height: float

    @classmethod
    def of_sheet(cls, sheet: Sheet, dpi: int, form: Literal["png", "jpeg"] = "png") -> "Picture":
        sheet.picture(dpi).save(file := BytesIO(), form, quality=82, subsampling=0, compress_level=3)
        scale = min(TEXT_WIDTH / sheet.width, 1)
        return cls(file.getvalue(), f"image/{form}", scale * sheet.width, scale * sheet.height)

    @classmethod
    def of_png(cls, content: bytes, widest: float, tallest: float) -> "Picture":
        width, height = Image.open(BytesIO(content)).size
        scale = min(widest / width, tallest / height)
        return cls(content, "image/png", scale * width, scale * height)


@dataclass
class Figure:
    """Pictures side by side, under one title, with their legend."""

    title: str
    pictures: Sequence[Picture]
    table: Table | None = None
    notes: list[str] = field(default_factory=list)
    notice: str | None = None  # the project's, where the pictures lack it
    number: int = 0


Block = Heading | Paragraph | Items | Facts | Signature | Contents | Table | Figure


def listed(texts: Sequence[str]) -> list[Block]:
    return [Items([Paragraph(words) for words in texts])] if texts else []


def kept_together(blocks: Sequence[Block]) -> Iterator[Sequence[Block]]:
    """The blocks in groups that a page should not split: each alone, but a figure or table with its introduction."""
    start = 0
    while start < len(blocks):
        end = start + 1
        for place in range(start + 1, min(start + LONGEST_INTRODUCTION + 1, len(blocks))):
            if not isinstance(blocks[place - 1], Heading | Paragraph | Items) or isinstance(blocks[place], Heading):
                break
            if isinstance(blocks[place], Figure | Table):
                end = place + 1
        yield blocks[start:end]
        start = end


@dataclass
class Chapter:
    key: str
    title: str
    blocks: Sequence[Block]
    label: str = ""  # such as 3, or Annex B
    starts_page: bool = False

    @property
    def heading(self) -> str:
        return f"{self.label}. {self.title}" if self.label else self.title


@dataclass
class Document:
    kind: str  # what it is, above its title
    title: str
    language: str
    created: str  # ISO 8601
    author: str
    footer: str
    front: Sequence[Block]  # under the title
    chapters: Sequence[Chapter]
    figure_word: str
    table_word: str

    def __post_init__(self) -> None:
        counts: Counter[type] = Counter()
        for block in self.blocks():
            if isinstance(block, Figure | Table) and block.title:
                counts[type(block)] += 1
                block.number = counts[type(block)]

    def blocks(self) -> Iterator[Block]:
        yield from self.front
        for chapter in self.chapters:
            yield from chapter.blocks
