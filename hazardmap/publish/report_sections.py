"""The report's annex of sections: each one's FS beside the map's, its methods and its figure."""

from hazardmap.publish.report_blocks import Block, Figure, Heading, Items, Paragraph, Picture
from hazardmap.publish.section_on_map import REASONS, classifying, sections_on_map
from hazardmap.publish.tables import NOTHING, Cell, ReportData, Row, Table, grouped, value_of
from hazardmap.publish.zoning import is_proposal

MOST_SECTIONS = 60
MOST_FIGURES = {"worst": 8, "all": 100}  # by the project's `report.sections`
WIDEST, TALLEST = 440, 320  # points, of a figure


def sections(results: ReportData) -> list[Block]:
    run, say = results.run, results.say
    if not (solved := grouped(results.rows("sections"), "section")):
        return []
    on_map = results.rows("sections_on_map") or sections_on_map(results.folder, run)  # which older folders lack
    shown = dict(list(grouped(on_map, "section").items())[:MOST_SECTIONS])
    chosen = " " + say("sections_chosen") if any(not one.drawn for one in run.sections.values()) else ""
    blocks: list[Block] = [Paragraph(say("sections_and_map") + chosen), *_reasons(results, shown)]
    overview = _overview(results, shown)
    if len(solved) > len(shown):
        overview.notes.append(results.cut(len(shown), len(solved), "tables/sections_on_map.csv"))
    drawn, every = _chosen(results, shown), sum(map(len, shown.values()))
    blocks += [overview, Heading(say("critical_slides"))]
    if len(drawn) < every:
        blocks.append(Paragraph(say("figures_cut", shown=len(drawn), total=every)))
    blocks += [figure for row in drawn if (figure := _figure(results, row))]
    by_title = {_title(results, row): grouped(solved[row["section"]], "scenario")[row["scenario"]] for row in drawn}
    return [
        *blocks,
        Heading(say("by_method")),
        Paragraph(say("sections", method=results.method)),
        _methods(results, by_title),
    ]


def _chosen(results: ReportData, sections: dict[str, list[Row]]) -> list[Row]:
    """The rows that get a figure. If there is no room for all, each section's worst comes first, worst first."""

    def badness(row: Row) -> tuple[float, float, bool]:
        names, fs = [c.name for c in results.scenarios[row["scenario"]].classes], value_of(row["fs"])
        place = names.index(row["class"]) / len(names) if row["class"] in names else 1
        return place, float("inf") if fs is None else fs, is_proposal(results.run, row["scenario"])

    every = [row for rows in sections.values() for row in rows]
    worst = [min(rows, key=badness) for rows in sections.values()]
    most = MOST_FIGURES[(results.run.settings.get("report") or {}).get("sections", "worst")]
    kept = sorted(every, key=lambda row: (row not in worst, badness(row)))[:most]
    return [row for row in every if row in kept]


def _reasons(results: ReportData, sections: dict[str, list[Row]]) -> list[Block]:
    """What each reason that occurs means."""
    found = {reason for rows in sections.values() for row in rows for reason in (row["reason"] or "").split()}
    items = [
        Paragraph(results.say(f"because_{reason}"), opening=results.say(f"why_{reason}") + ".")
        for reason in REASONS
        if reason in found
    ]
    return [Items(items)] if items else []


def _why(results: ReportData, row: Row) -> str:
    if not row["map_class"]:
        return NOTHING
    angle = f" ({results.number(row['angle'], 0).text}°)"
    told = [results.say(f"why_{reason}") + angle * (reason == "oblique") for reason in row["reason"].split()]
    told[1:] = [words[0].lower() + words[1:] for words in told[1:]]
    return "; ".join(told) or results.say("why_none")


def _on_map(results: ReportData, row: Row) -> Cell:
    return results.hazard_and_fs({"scenario": row["scenario"], "class": row["map_class"] or "", "fs": row["map_fs"]})


def _overview(results: ReportData, sections: dict[str, list[Row]]) -> Table:
    lines = [
        [
            *(Cell("" if index else name, "strong"), Cell(row["scenario"] + results.marks(row["scenario"]))),
            *(results.hazard_and_fs(row), _on_map(results, row)),
            *(results.number(row["distance"], 0), Cell(_why(results, row))),
        ]
        for name, rows in sections.items()
        for index, row in enumerate(rows)
    ]
    heads = results.heads("section", "scenario", "of_section", "of_map", "at_distance", "why")
    (table,) = results.table("sections_overview", heads, lines)
    table.notes += results.marks_note(row["scenario"] for rows in sections.values() for row in rows)
    return table


def _title(results: ReportData, row: Row) -> str:
    return f"{results.say('section')} {row['section']} · {results.titled(row['scenario'])}"


def _figure(results: ReportData, row: Row) -> Figure | None:
    folder = results.folder / "sections" / results.run.sections[row["section"]].folder
    if not (path := folder / f"{results.scenarios[row['scenario']].folder}.png").exists():
        return None
    figure = Figure(_title(results, row), [Picture.of_png(path.read_bytes(), WIDEST, TALLEST)])
    if value_of(row["map_fs"]) is not None:
        told = {"value": _on_map(results, row).text, "distance": results.number(row["distance"], 0).text}
        figure.notes.append(results.say("map_on_line", why=_why(results, row), **told))
    return figure


def _methods(results: ReportData, by_title: dict[str, list[Row]]) -> Table:
    """For each whole section, and each material that holds a surface: the FS by method, the spread and the class."""
    methods, lines = list(grouped((row for rows in by_title.values() for row in rows), "method")), []
    notes: dict[str, str] = {}

    def solved(row: Row, chosen: Row) -> Cell:
        cell = results.fs(row["fs"], 3)._replace(kind="number strong" if row is chosen else "number")
        if not (row["fs"] and row["note"]):
            return cell
        mark = notes.setdefault(row["note"], "†" * (len(notes) + 1))
        return cell._replace(text=f"{mark} {cell.text}")

    for title, rows in by_title.items():
        lines.append([Cell(title)])
        for material, own in grouped(rows, "material").items():
            if material != "all" and not any(row["fs"] for row in own):
                continue
            chosen, whole = classifying(own, results.run.search.method), Cell(results.say("whole_section"), "strong")
            cells = {row["method"]: solved(row, chosen) for row in own}
            lines.append(
                [
                    whole if material == "all" else Cell(results.unit(material)),
                    *(cells.get(method, results.fs(None)) for method in methods),
                    *(results.percent(chosen["spread"]), results.hazard(chosen["scenario"], chosen["class"])),
                ]
            )
    names = [results.word("terms.method", method) for method in methods]
    heads = [results.say("material"), *names, *results.heads("spread", "class")]
    return Table(results.say("methods_table"), heads, lines, [f"{mark} {note}." for note, mark in notes.items()])
