"""The report's chapter on the scenarios: how they compare, and each one's loads and maps."""

from collections import defaultdict

from hazardmap.publish import report_tables as tables
from hazardmap.publish.report_blocks import Block, Heading, Paragraph, listed
from hazardmap.publish.report_maps import Atlas
from hazardmap.publish.report_storm import threshold
from hazardmap.publish.tables import Cell, ReportData, Table, grouped
from hazardmap.publish.terms import class_name, scenario_alert
from hazardmap.publish.zoning import is_proposal
from hazardmap.results.codes import ANY


def baseline(results: ReportData) -> str | None:
    """The first scenario of the ground as it is, with no water, earthquake, load or change of strength.

    One in two dimensions is preferred, as the stricter check.
    """
    for name, about in sorted(results.scenarios.items(), key=lambda one: one[1].dimensions == 3):
        is_factored = results.run.settings["scenarios"][name].get("partial_factors")
        if not (about.triggered or is_factored or is_proposal(results.run, name)):
            return name
    return None


def baseline_words(results: ReportData) -> str:
    if (name := baseline(results)) is None:
        return results.say("no_baseline")
    worst = next(row for row in results.rows("areas") if row["scenario"] == name)
    return results.say(
        "baseline",
        scenario=name + results.marks(name),
        worst=class_name(worst["class"], results.language),
        hectares=results.hectares(worst["hectares"]).text,
        failing=results.percent(results.scenarios[name].share_below_one).text,
    )


def scenarios(results: ReportData, atlas: Atlas) -> list[Block]:
    say, language = results.say, results.language
    remedy = "" if baseline(results) else f" {say('add_baseline')}"
    blocks: list[Block] = [Paragraph(" ".join([say("classes_by_fs"), *results.outside_area])), *_compared(results)]
    blocks.append(Paragraph(baseline_words(results) + remedy, "callout"))
    for name, about in results.scenarios.items():
        blocks.append(Heading(": ".join(filter(None, (say("scenario_named", scenario=name), about.description)))))
        if is_proposal(results.run, name):
            blocks.append(Paragraph(say("proposal"), "callout"))
        if alarm := scenario_alert(name, about, language):
            blocks.append(Paragraph(alarm, "alarm"))
        blocks += listed([condition.to(language) for condition in about.conditions])
        blocks += [*atlas.of_scenario(name), *threshold(results, name), *tables.balance(results, name)]
    return [*blocks, *filter(None, [atlas.annual()])]


def _compared(results: ReportData) -> list[Table]:
    """A row for each scenario, in one table for all that have the same classes."""
    by_classes: dict[tuple[str, ...], dict[str, list[Cell]]] = defaultdict(dict)
    for name, rows in grouped(results.rows("areas"), "scenario").items():
        about = results.scenarios[name]
        by_classes[tuple(row["class"] for row in rows)][name] = [
            Cell(results.titled(name) + results.marks(name)),
            *(results.hectares(row["hectares"]) for row in rows),
            results.hectares(sum(about.doubt.get(ANY, {}).values())) if results.has_doubt else results.fs(None),
            results.percent(about.share_below_one),
        ]
    found = []
    for names, lines in by_classes.items():
        classes = (class_name(name, results.language) for name in names)
        heads = [results.say("scenario"), *classes, *results.heads("terms.in_doubt", "below_one")]
        found += results.table("compared", heads, list(lines.values()))
        found[-1].notes += results.marks_note(lines)
    return found
