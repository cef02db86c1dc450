"""Reading back the two formats of a report."""

from html.parser import HTMLParser

import docx
from docx.table import Table

from hazardmap.publish.report import write_report


class Report(HTMLParser):
    """The text, the table rows and the attributes of the HTML report of a folder."""

    def __init__(self, folder):
        super().__init__()
        self.text, self.rows, self.tags, self.open = "", [], [], set()
        write_report(folder)
        self.feed((folder / "report.html").read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self.open.add(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self.open.discard(tag)

    def handle_data(self, data):
        if "main" in self.open:
            self.text += data
        if self.open & {"td", "th"}:
            self.rows[-1][-1] += data


class WordReport:
    """The same of a ``report.docx`` that has been written, with its paragraphs by style."""

    def __init__(self, folder):
        self.word, self.text, self.styled = docx.Document(str(folder / "report.docx")), "", {}
        for part in self.word.iter_inner_content():
            if isinstance(part, Table):
                self.text += "".join(paragraph.text for paragraph in part._tbl.xpath(".//w:p"))
            else:
                self.text += part.text
                self.styled.setdefault(part._p.style, []).append(part.text)


def letters(words):
    return "".join(words.split())
