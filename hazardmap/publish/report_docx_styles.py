"""The page and the styles of the Word report. An editor who changes a style changes all that has it."""

from typing import Any, NamedTuple

import docx
from docx.document import Document as Word
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from hazardmap.publish.report_blocks import TEXT_WIDTH

INK, MUTED, RULE, ACCENT, ALERT, TINT = "1D2730", "56626E", "D5DAE0", "17405C", "9C1C1C", "F2F5F7"
FONT, CELL_SIZE, WIDE_CELL_SIZE, CELL_MARGIN = "Arial", 8, 7.5, 3.5  # points
TABLE, FORM = "ReportTable", "ReportForm"
_LOCALES = {"en": "en-GB", "es": "es-419"}


class _Look(NamedTuple):
    size: float
    before: float = 0
    after: float = 0
    color: str = INK
    bold: bool = False
    keeps: bool = False  # with the next paragraph


_LOOKS = {
    "Normal": _Look(9.5),
    "Body Text": _Look(9.5, 3, 4),
    "Title": _Look(20, 2, 3, ACCENT, bold=True),
    "Subtitle": _Look(9.5, color=MUTED, bold=True),
    "Heading 1": _Look(14, 12, 5, ACCENT, bold=True, keeps=True),
    "Heading 2": _Look(11.5, 11, 4, ACCENT, bold=True, keeps=True),
    "TOC Heading": _Look(11.5, 11, 4, ACCENT, bold=True, keeps=True),
    "toc 1": _Look(9.5, after=1, color=ACCENT),
    "Caption": _Look(9, 8, 3, bold=True, keeps=True),
    "List Bullet": _Look(9.5, after=3),
    "List Bullet 2": _Look(8, after=2, color=MUTED),
    "List Number": _Look(9.5, after=3),
    "Footer": _Look(8, color=MUTED),
    "Lead": _Look(10.5, 3, 4),
    "Note": _Look(8, 3, 2, MUTED),
    "Notice": _Look(8, 0, 2, ALERT),
    "Callout": _Look(9.5, 7, 6),
    "Alarm": _Look(9.5, 5, 5, ALERT, bold=True),
    "Bibliography": _Look(8.5, after=3),
    "Picture": _Look(2, after=2),
    "Table Text": _Look(CELL_SIZE),
    "Table Small": _Look(WIDE_CELL_SIZE),
    "Table Gap": _Look(4),
}


def element(tag: str, *children: Any, **attributes: object) -> Any:
    """An element of Word's XML."""
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    made.extend(children)
    return made


def _line(side: str, color: str, eighths: int, space: int = 0) -> Any:
    return element(side, val="single", sz=eighths, space=space, color=color)


def new_document(language: str) -> Word:
    """An empty A4 document with the report's styles."""
    word = docx.Document()
    page = word.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(17)
    page.top_margin, page.bottom_margin, page.footer_distance, page.header_distance = Mm(16), Mm(18), Mm(9), Mm(8)
    for key, link in list(word.part.package.rels.items()):
        if link.reltype.endswith("/thumbnail"):  # a picture of another document
            del word.part.package.rels[key]
    for setting in word.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    for locale in word.styles.element.xpath("w:docDefaults//w:lang"):
        locale.set(qn("w:val"), _LOCALES[language])
    for name, look in _LOOKS.items():
        _set_look(word, name, look)
    _decorate(word)
    _add_table_styles(word)
    return word


def _set_look(word: Word, name: str, look: _Look) -> None:
    if name in word.styles:
        style = word.styles[name]
    else:
        style = word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name in ("toc 1", "Bibliography"))
        style.base_style = word.styles["Normal"]
    for stock in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing | w:pPr/w:tabs"):
        stock.getparent().remove(stock)
    font, form = style.font, style.paragraph_format
    font.name, font.size, font.bold, font.color.rgb = FONT, Pt(look.size), look.bold, RGBColor.from_string(look.color)
    form.space_before, form.space_after, form.keep_with_next = Pt(look.before), Pt(look.after), look.keeps
    form.line_spacing = 1 if name.startswith(("Table", "Picture", "Normal")) else 1.08


def _decorate(word: Word) -> None:
    styles = word.styles

    def frame(name: str, *parts: Any) -> None:
        """Borders and shading, at their place in the order that Word's schema asks for."""
        spacing = styles[name].element.xpath("w:pPr/w:spacing")[0]
        for part in parts:
            spacing.addprevious(part)

    frame("Heading 1", element("pBdr", _line("bottom", ACCENT, 8, 1)))
    for name, color, fill in (("Callout", ACCENT, TINT), ("Alarm", ALERT, "FBEEEE")):
        sides = _line("top", fill, 4, 2), _line("left", color, 24, 5), _line("bottom", fill, 4, 2)
        frame(name, element("pBdr", *sides), element("shd", val="clear", color="auto", fill=fill))
        styles[name].paragraph_format.left_indent, styles[name].paragraph_format.keep_together = Pt(8), True
    styles["Subtitle"].font.all_caps = True
    styles["Picture"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    cited = styles["Bibliography"].paragraph_format
    cited.left_indent, cited.first_line_indent = Pt(18), Pt(-18)
    for name in ("Footer", "toc 1"):
        styles[name].paragraph_format.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)


def _add_table_styles(word: Word) -> None:
    def borders(*sides: str) -> str:
        return "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{RULE}"/>' for side in sides)

    margins = {"top": 22, "left": round(20 * CELL_MARGIN), "bottom": 22, "right": round(20 * CELL_MARGIN)}
    padding = "".join(f'<w:{side} w:w="{twips}" w:type="dxa"/>' for side, twips in margins.items())
    head = (
        '<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>'
        f'<w:bottom w:val="single" w:sz="8" w:space="0" w:color="{INK}"/></w:tcBorders></w:tcPr></w:tblStylePr>'
    )
    for key, name, lines, first_row in (
        (TABLE, "Report Table", borders("bottom", "insideH"), head),
        (FORM, "Report Form", "", ""),
    ):
        word.styles.element.append(
            parse_xml(
                f'<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="{key}"><w:name w:val="{name}"/>'
                f'<w:basedOn w:val="TableNormal"/><w:tblPr><w:tblBorders>{lines}</w:tblBorders>'
                f"<w:tblCellMar>{padding}</w:tblCellMar></w:tblPr>{first_row}</w:style>"
            )
        )
