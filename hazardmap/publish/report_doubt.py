"""The report's chapters on what is in doubt, and on the run's warnings."""

from collections import defaultdict

from hazardmap.publish.report_blocks import Block, Items, Paragraph
from hazardmap.publish.tables import Cell, ReportData, Table
from hazardmap.publish.terms import class_name
from hazardmap.results.codes import ANY, CAUSES

MOST_WARNINGS, MOST_DETAILS = 60, 10


def warnings(results: ReportData) -> list[Block]:
    """A warning that stands for several is followed by those that it only names."""
    messages, items = results.run.messages, []
    for message in messages[:MOST_WARNINGS]:
        items.append(Paragraph(words := message.to(results.language)))
        merged = (one.to(results.language) for one in message.merged or ())
        untold = [one for one in merged if one.partition(". ")[0] not in words]
        items += [Paragraph(one, "note") for one in untold[:MOST_DETAILS]]
        if len(untold) > MOST_DETAILS:
            items.append(Paragraph(results.cut(MOST_DETAILS, len(untold), "run.json"), "note"))
    blocks: list[Block] = [Paragraph(results.say("warnings_order"), "note")] if len(messages) > 1 else []
    blocks += [Items(items)] if items else []
    if len(messages) > MOST_WARNINGS:
        blocks.append(Paragraph(results.cut(MOST_WARNINGS, len(messages), "run.json"), "note"))
    return blocks


def doubt(results: ReportData) -> list[Block]:
    tables = _tables(results)
    return [Paragraph(results.say("doubt")), *tables] if tables else []


def _tables(results: ReportData) -> list[Table]:
    """The hectares by scenario, cause and class; then what would settle each cause."""
    by_classes: dict[tuple[str, ...], list[list[Cell]]] = defaultdict(list)
    found: set[str] = set()
    for scenario, about in results.scenarios.items():
        if not (areas := about.doubt):
            continue
        found |= set(areas)
        *worse, best = names = tuple(c.name for c in about.classes)
        by_classes[names].append([Cell(results.titled(scenario))])
        for cause in sorted(areas, key=lambda cause: (cause == ANY, -areas[cause][best])):
            lead = Cell(results.say("any_cause"), "strong") if cause == ANY else _named(results, cause)
            by_classes[names].append(
                [
                    lead,
                    *(results.hectares(areas[cause][name]) for name in worse),
                    results.hectares(areas[cause][best])._replace(kind="number strong"),
                ]
            )
    tables = []
    for names, rows in by_classes.items():
        heads = [results.say("cause"), *(class_name(name, results.language) for name in names)]
        tables += results.table("doubt_areas", heads, rows)
    remedies = [
        [_named(results, cause), *(Cell(results.say(f"terms.{part}_{cause}")) for part in ("rests", "settle"))]
        for cause in CAUSES
        if cause in found
    ]
    return tables + results.table("doubt_causes", results.heads("cause", "rests_on", "settled_by"), remedies)


def _named(results: ReportData, cause: str) -> Cell:
    return Cell(results.say(f"terms.cause_{cause}"))
