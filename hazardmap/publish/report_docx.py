"""The report as a Word file, to be edited and signed: with heading styles, captions, tables and a list of contents."""

from contextlib import suppress
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from typing import Any, assert_never

from docx.shared import Pt
from docx.text.paragraph import Paragraph as WordParagraph

from hazardmap.publish.report_blocks import (
    Block,
    Chapter,
    Contents,
    Document,
    Facts,
    Figure,
    Heading,
    Items,
    Paragraph,
    Signature,
    kept_together,
    printable,
)
from hazardmap.publish.report_docx_styles import element, new_document
from hazardmap.publish.report_docx_tables import form_of, table_of
from hazardmap.publish.tables import Table

_STYLES = {
    "body": "Body Text",
    "lead": "Lead",
    "note": "Note",
    "callout": "Callout",
    "alarm": "Alarm",
    "reference": "Bibliography",
}
_LONGEST_PROPERTY = 255


def write_docx(document: Document, path: Path) -> None:
    writer = _Writer(document)
    writer.write()
    with path.open("wb") as file:
        writer.word.save(file)


def _mark(paragraph: WordParagraph, kind: str) -> None:
    paragraph.add_run().element.append(element("fldChar", fldCharType=kind))


def _begin_field(paragraph: WordParagraph, code: str) -> None:
    """What follows, up to the mark ``end``, is shown until Word works the field out again."""
    _mark(paragraph, "begin")
    paragraph.add_run().element.append(instruction := element("instrText"))
    instruction.text = code
    _mark(paragraph, "separate")


def _field(paragraph: WordParagraph, code: str, shown: object) -> None:
    _begin_field(paragraph, code)
    paragraph.add_run(str(shown))
    _mark(paragraph, "end")


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document, self.word = document, new_document(document.language)
        self._style_ids = {style.name: style.style_id for style in self.word.styles}
        self._end = self.word.element.body.sectPr

    def write(self) -> None:
        document = self.document
        self._describe()
        self._paragraph(document.kind, "Subtitle")
        self._paragraph(document.title, "Title")
        for block in document.front:
            self._block(block)
        for number, chapter in enumerate(document.chapters):
            self._chapter(number, chapter)

    def _describe(self) -> None:
        """The file's properties, and the foot of each page."""
        document, properties = self.document, self.word.core_properties
        told = {"title": document.title, "subject": document.kind, "author": document.author, "comments": ""}
        for name, words in (told | {"language": document.language}).items():
            setattr(properties, name, printable(words)[:_LONGEST_PROPERTY])
        with suppress(ValueError):
            properties.created = properties.modified = datetime.fromisoformat(document.created).astimezone(UTC)
        footer = self.word.sections[0].footer.paragraphs[0]
        footer.add_run(printable(" ".join(document.footer.split())) + "\t")
        _field(footer, "PAGE", 1)
        footer.add_run(" / ")
        _field(footer, "NUMPAGES", 1)

    def _paragraph(self, words: str, style: str, opening: str = "", keeps: bool = False) -> WordParagraph:
        self._end.addprevious(made := element("p"))
        made.style = self._style_ids[style]  # by name, python-docx would search all the styles each time
        paragraph = WordParagraph(made, self.word)
        if keeps:
            paragraph.paragraph_format.keep_with_next = True
        if opening:
            paragraph.add_run(f"{printable(opening)} ").bold = True
        if words:
            paragraph.add_run(printable(words))
        return paragraph

    def _chapter(self, number: int, chapter: Chapter) -> None:
        heading = self._paragraph(chapter.heading, "Heading 1")
        heading.paragraph_format.page_break_before = chapter.starts_page or None
        heading.runs[0].element.addprevious(element("bookmarkStart", id=number, name=f"_{chapter.key}"))
        heading.runs[0].element.addnext(element("bookmarkEnd", id=number))
        for group in kept_together(chapter.blocks):
            for block in group:
                self._block(block, introduces=block is not group[-1])

    def _block(self, block: Block, introduces: bool = False) -> None:
        """Words that introduce a figure or a table stay on its page."""
        match block:
            case Heading():
                self._paragraph(block.text, "Heading 2").paragraph_format.page_break_before = block.starts_page or None
            case Paragraph():
                self._paragraph(block.text, _STYLES[block.kind], block.opening, introduces)
            case Items():
                for item in block.items:
                    style = "List Number" if block.numbered else "List Bullet" + " 2" * (item.kind == "note")
                    self._paragraph(item.text, style, item.opening, introduces)
            case Facts() | Signature():
                if block.pairs:
                    self._add_table(form_of(block.pairs, isinstance(block, Signature)), [])
            case Contents():
                self._contents(block)
            case Table():
                if block.title:
                    self._caption(self.document.table_word, block)
                self._add_table(table_of(block, bool(block.notes)), block.notes)
            case Figure():
                self._figure(block)
            case _:
                assert_never(block)

    def _add_table(self, table: Any, notes: list[str]) -> None:
        """Word joins two tables that have no paragraph between them."""
        self._end.addprevious(table)
        for note in notes:
            self._paragraph(note, "Note")
        if not notes:
            self._paragraph("", "Table Gap")

    def _caption(self, word: str, block: Table | Figure) -> None:
        caption = self._paragraph(f"{word} ", "Caption")
        _field(caption, f"SEQ {word} \\* ARABIC", block.number)
        caption.add_run(f". {printable(block.title)}")

    def _figure(self, figure: Figure) -> None:
        self._caption(self.document.figure_word, figure)
        is_followed = bool(figure.table or figure.notes or figure.notice)
        run = self._paragraph("", "Picture", keeps=is_followed).add_run()
        for picture in figure.pictures:
            run.add_picture(BytesIO(picture.content), Pt(picture.width - 0.5))
        for shape in run.element.xpath("w:drawing/wp:inline"):
            shape.attrib.update({f"dist{side}": "0" for side in "TBLR"})
            shape.docPr.set("descr", printable(figure.title))
        if figure.table:
            notes = [*figure.table.notes, *figure.notes]
            self._add_table(table_of(figure.table, bool(notes or figure.notice)), notes)
        else:
            for note in figure.notes:
                self._paragraph(note, "Note", keeps=bool(figure.notice))
        if figure.notice:
            self._paragraph(figure.notice, "Notice")

    def _contents(self, block: Contents) -> None:
        """A field of Word's own, filled with links. Updating it there adds the page numbers."""
        self._paragraph(block.title, "TOC Heading")
        for number, chapter in enumerate(self.document.chapters):
            entry = self._paragraph("", "toc 1")
            if number == 0:
                _begin_field(entry, r'TOC \o "1-1" \h \z')
            run = entry.add_run(printable(chapter.heading)).element
            run.addnext(link := element("hyperlink", anchor=f"_{chapter.key}"))
            link.append(run)
        _mark(entry, "end")
