"""The report's chapter on how the zoning map is made. The map itself opens the report."""

from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.report_blocks import Block, Paragraph, listed
from hazardmap.publish.tables import Cell, ReportData, Table
from hazardmap.publish.terms import class_name
from hazardmap.publish.zoning import zoning_alerts, zoning_notes


def zoning(results: ReportData) -> list[Block]:
    if (about := results.run.zoning) is None:
        return []
    return [
        *(Paragraph(alarm, "alarm") for alarm in zoning_alerts(results.run)),
        *listed([*zoning_notes(results.run, results.language), results.say("zoning.files")]),
        *_assets(results, {c.name: c.color for c in about.classes}),
    ]


def _assets(results: ReportData, colors: dict[str, str]) -> list[Table]:
    rows = [
        [
            Cell(row["kind"] or results.say("assets")),
            Cell(class_name(row["class"], results.language), color=colors.get(row["class"], NOT_ANALYSED)),
            *(results.number(row[key]) for key in ("count", "in_doubt", "in_reach")),
        ]
        for row in results.rows("zoning_exposure_totals")
        if int(row["count"])
    ]
    heads = results.heads("kind", "class", "zoning.asset_count", "terms.in_doubt", "terms.reach")
    return [Table(results.say("zoning.assets"), heads, rows)] if rows else []
