"""The report: a summary to be read alone, the study, and its annexes; as ``report.html`` and ``report.docx``."""

from pathlib import Path
from string import ascii_uppercase

from hazardmap.publish import report_chapters as chapters
from hazardmap.publish.report_assets import exposed_assets
from hazardmap.publish.report_blocks import Block, Chapter, Contents, Document, Facts, Paragraph, Signature
from hazardmap.publish.report_docx import write_docx
from hazardmap.publish.report_doubt import doubt, warnings
from hazardmap.publish.report_earthworks import earthworks
from hazardmap.publish.report_html import write_html
from hazardmap.publish.report_logs import borehole_logs
from hazardmap.publish.report_maps import Atlas
from hazardmap.publish.report_references import references
from hazardmap.publish.report_scenarios import scenarios
from hazardmap.publish.report_sections import sections
from hazardmap.publish.report_summary import summary
from hazardmap.publish.report_susceptibility import susceptibility
from hazardmap.publish.report_validation import validation
from hazardmap.publish.report_zoning import zoning
from hazardmap.publish.tables import ReportData

_SIGNER = ("author", "licence", "revision")


def write_report(folder: Path, out: Path | None = None) -> None:
    """Write ``report.html`` and ``report.docx`` from a result folder, in ``out`` or else in that folder."""
    document, out = compose(ReportData(folder)), out or folder
    out.mkdir(parents=True, exist_ok=True)
    write_html(document, out / "report.html")
    write_docx(document, out / "report.docx")


def compose(results: ReportData) -> Document:
    """All that the report says. A chapter with no blocks is left out."""
    run, say, atlas = results.run, results.say, Atlas(results)
    signer = {key: str((run.settings.get("report") or {}).get(key) or "") for key in _SIGNER}
    study = {
        "zoning": zoning(results),
        "scenarios": scenarios(results, atlas),
        "exposure": chapters.exposure(results),
        "doubt": doubt(results),
        "warnings": warnings(results),
        "earthworks": earthworks(results),
        "mitigation": chapters.mitigation(results),
        "changes": chapters.changes(results),
        "validation": validation(results),
        "susceptibility": susceptibility(results, atlas),
        "ground": chapters.ground(results),
        "method": chapters.method(results),
        "references": references(results),
    }
    annexes: dict[str, list[Block]] = {
        "boreholes": borehole_logs(results),
        "assets": [*exposed_assets(results)],
        "sections": sections(results),
        "inputs": chapters.inputs(results),
    }

    def filled(parts: dict[str, list[Block]]) -> list[Chapter]:
        return [Chapter(key, say(f"chapter_{key}"), blocks) for key, blocks in parts.items() if blocks]

    body, back = filled(study), filled(annexes)
    for number, chapter in enumerate(body, 1):
        chapter.label = str(number)
    for letter, chapter in zip(ascii_uppercase, back, strict=False):
        chapter.label, chapter.starts_page = say("annex", letter=letter), letter == "A"
    facts = [(say("date"), run.created[:10]), *((say(key), value) for key, value in signer.items() if value)]
    revision = signer["revision"] and f"{say('revision')} {signer['revision']}"
    return Document(
        kind=say("title"),
        title=run.name,
        language=run.language,
        created=run.created,
        author=signer["author"],
        footer=" · ".join(filter(None, (run.name[:90], revision, run.created[:10]))),
        front=[
            Paragraph("  ·  ".join(f"{name}: {value}" for name, value in facts), "note"),
            *([Paragraph(run.notice, "alarm")] if run.notice else []),
        ],
        chapters=[
            Chapter("summary", say("chapter_summary"), summary(results)),
            Chapter("signature", say("chapter_signature"), _signature(results, signer), starts_page=True),
            *body,
            *back,
        ],
        figure_word=say("figure"),
        table_word=say("table"),
    )


def _signature(results: ReportData, signer: dict[str, str]) -> list[Block]:
    say = results.say
    form = [*((say(key), value) for key, value in signer.items()), (say("signed_on"), ""), (say("signature"), "")]
    return [Paragraph(say("unsigned")), Signature(form), Facts(chapters.facts(results)), Contents(say("contents"))]
