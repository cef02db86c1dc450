"""The report as one HTML file, with no scripts, for the screen and for print."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.report_blocks import TEXT_WIDTH, Document, kept_together, printable
from hazardmap.publish.report_maps import data_url


def _shown(value: Any) -> Any:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _css_string(words: str) -> Markup:
    """Text within the quotes of a style sheet, with every character escaped."""
    return Markup("".join(f"\\{ord(character):06x}" for character in printable(words)))


def write_html(document: Document, path: Path) -> None:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(document=document, not_analysed=NOT_ANALYSED, text_width=TEXT_WIDTH)
    environment.filters.update(
        kind=lambda block: type(block).__name__,
        source=lambda picture: Markup(data_url(picture.content, picture.kind)),
        kept_together=kept_together,
        css_string=_css_string,
    )
    environment.get_template("report.html").stream().dump(str(path), encoding="utf-8")
