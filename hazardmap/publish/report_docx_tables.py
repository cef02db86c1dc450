"""The tables of the Word report. They are built as XML, since python-docx's cells are slow by the thousand."""

from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import ImageColor

from hazardmap.publish.report_blocks import TEXT_WIDTH, printable
from hazardmap.publish.report_docx_styles import CELL_MARGIN, CELL_SIZE, FORM, MUTED, TABLE, TINT, WIDE_CELL_SIZE
from hazardmap.publish.sheet import Type, text_width
from hazardmap.publish.tables import Cell, Table

SPACE = "\N{NO-BREAK SPACE}"
ARIAL = 0.9  # of the width of the type that `text_width` measures
_RUN_LOOKS = {
    "code": '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>',
    "strong": "<w:b/>",
    "within": "<w:i/>",
    "muted": f'<w:color w:val="{MUTED}"/>',
}


def _run(words: str, looks: str) -> str:
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in printable(words).split("\n"))
    return f"<w:r><w:rPr>{looks}</w:rPr>{'<w:br/>'.join(lines)}</w:r>" if words else ""


def _cell(cell: Cell, width: float, style: str, keeps: bool, more: str = "") -> str:
    kinds = cell.kind.split()
    form = f'<w:pStyle w:val="{style}"/>' + "<w:keepNext/>" * keeps
    form += '<w:ind w:left="240"/>' * ("within" in kinds) + '<w:jc w:val="right"/>' * ("number" in kinds)
    runs = _run(cell.text, "".join(look for kind, look in _RUN_LOOKS.items() if kind in kinds))
    if cell.color:
        fill = bytes(ImageColor.getrgb(cell.color)[:3]).hex()
        runs = _run(4 * SPACE, f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>') + _run(SPACE, "") + runs
    size = f'<w:tcW w:w="{round(20 * width)}" w:type="dxa"/>'
    return f"<w:tc><w:tcPr>{size}{more}</w:tcPr><w:p><w:pPr>{form}</w:pPr>{runs}</w:p></w:tc>"


def _row(cells: Sequence[str], more: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{more}</w:trPr>{''.join(cells)}</w:tr>"


def _table(style: str, widths: Sequence[float], rows: Sequence[str]) -> Any:
    grid = "".join(f'<w:gridCol w:w="{round(20 * width)}"/>' for width in widths)
    return parse_xml(
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="5000" w:type="pct"/>'
        '<w:tblLayout w:type="fixed"/><w:tblLook w:val="0420" w:firstRow="1"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _needs(cell: Cell, size: float) -> tuple[float, float]:
    """The width that a cell must have so that no word is broken, and that which holds it with no line broken."""
    style, lines = Type(ARIAL * size, bold="strong" in cell.kind), printable(cell.text).split("\n")
    room = 2 * CELL_MARGIN + 2 + 1.5 * size * bool(cell.color) + 12 * ("within" in cell.kind)
    most = max(text_width(line, style) for line in lines)
    if "code" in cell.kind:
        return (room + 0.61 * size * len(cell.text),) * 2
    is_whole = "whole" in cell.kind or cell.kind.startswith("number")
    least = most if is_whole else max(text_width(word, style) for line in lines for word in line.split(" "))
    return room + min(least, TEXT_WIDTH / 4), room + min(most, 2 * TEXT_WIDTH)


def column_widths(rows: Sequence[Sequence[Cell]], size: float) -> list[float]:
    """As a browser shares them out: each column has what it must have, and the rest goes by what each could use."""
    least, most = np.max([[_needs(cell, size) for cell in row] for row in rows], axis=0).T
    if most.sum() > TEXT_WIDTH > least.sum():
        most = least + (most - least) * (TEXT_WIDTH - least.sum()) / (most - least).sum()
    widths = least if least.sum() >= TEXT_WIDTH else most
    return list(widths * TEXT_WIDTH / widths.sum())


def table_of(table: Table, keeps_with_next: bool) -> Any:
    """Its head repeats on each page, and a short one is not split."""
    style, size = ("TableSmall", WIDE_CELL_SIZE) if table.is_wide else ("TableText", CELL_SIZE)
    heads = [Cell(head, "strong" + " number" * right) for head, right in zip(table.heads, table.numeric, strict=True)]
    widths = column_widths([heads, *(row for row in table.rows if len(row) == len(heads))], size)
    low, middle = '<w:vAlign w:val="bottom"/>', '<w:vAlign w:val="center"/>'
    rows = [_row([_cell(*one, style, True, low) for one in zip(heads, widths, strict=True)], "<w:tblHeader/>")]
    for number, row in enumerate(table.rows, 1):
        keeps = keeps_with_next if number == len(table.rows) else table.is_short
        if len(row) == 1:
            across = f'<w:gridSpan w:val="{len(heads)}"/><w:shd w:val="clear" w:color="auto" w:fill="{TINT}"/>'
            rows.append(_row([_cell(row[0]._replace(kind="strong"), TEXT_WIDTH, style, True, across)]))
        else:
            rows.append(_row([_cell(*one, style, keeps, middle) for one in zip(row, widths, strict=True)]))
    return _table(TABLE, widths, rows)


def form_of(pairs: Sequence[tuple[str, str]], to_sign: bool) -> Any:
    """Names and values. A form ``to_sign`` has a line under each value, and room above the last."""
    names = min(max(_needs(Cell(name), 9.5)[1] for name, _ in pairs) + 10, 0.6 * TEXT_WIDTH)
    widths, rows = (names, TEXT_WIDTH - names), []
    low = '<w:vAlign w:val="bottom"/>' * to_sign
    line = f'<w:tcBorders><w:bottom w:val="single" w:sz="6" w:space="0" w:color="{MUTED}"/></w:tcBorders>' * to_sign
    for number, (name, value) in enumerate(pairs, 1):
        is_last = number == len(pairs)
        cells = [
            _cell(Cell(name, "muted"), widths[0], "Normal", not is_last, low),
            _cell(Cell(value, "strong" * to_sign), widths[1], "Normal", not is_last, line + low),
        ]
        rows.append(_row(cells, f'<w:trHeight w:val="{1150 if is_last else 380}"/>' * to_sign))
    return _table(FORM, widths, rows)
