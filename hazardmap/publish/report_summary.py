"""The two pages that open the report: the map, who is exposed, what is in doubt, and what to do next.

Every list in them has a limit, and the map takes the room that the words leave on the first page.
"""

from collections import Counter
from collections.abc import Iterator
from math import ceil

from hazardmap.publish import report_advice as advice
from hazardmap.publish.legend import NOT_ANALYSED, map_legend
from hazardmap.publish.report_blocks import Block, Figure, Heading, Items, Paragraph
from hazardmap.publish.report_maps import Atlas
from hazardmap.publish.report_standing import Standing
from hazardmap.publish.tables import NOTHING, Cell, ReportData, Row, Table, grouped
from hazardmap.publish.terms import class_name, standing_ground_fails
from hazardmap.publish.zoning import is_proposal, left_out
from hazardmap.results import ZoningRecord
from hazardmap.results.classes import class_names

MOST_KINDS, MOST_NAMED = 4, 5
ROOM = 575  # points of the first page, for the map and the words whose length varies
LINE, LETTERS = 13.5, 92  # the height of a line of text in points, and its length
SHORTEST_MAP = 190


def summary(results: ReportData) -> list[Block]:
    say, standing = results.say, Standing.of(results)
    opening = [Paragraph(_verdict(standing), "lead"), *(Paragraph(words, "alarm") for words in _alarms(standing))]
    legend, notes = _legend(standing), [f"{_made_from(standing)} {say('summary.fs_means')}"]
    texts = [*(one.text for one in opening), results.run.notice or "", results.run.name * 2]
    lines = sum(ceil(len(words) / LETTERS) + 0.7 for words in texts if words) + len(notes[0]) / (1.4 * LETTERS)
    room = ROOM - LINE * (lines + sum(1 + (len(row[0].text + row[1].text) > 66) for row in legend.rows))
    picture = Atlas(results, tallest=max(room, SHORTEST_MAP)).opening(standing.about, standing.scenario)
    title = say("zoning.zoning_map") if standing.scenario is None else f"{say('hazard_map')} · {standing.scenario}"
    return [
        *opening,
        Figure(title, picture.pictures, legend, [" ".join([*notes, *picture.notes])]),
        Heading(say("summary.exposed"), starts_page=room >= SHORTEST_MAP),
        *_exposed(standing),
        Heading(say("chapter_doubt")),
        Items(list(advice.doubts(standing))),
        Heading(say("summary.next")),
        Items(list(advice.steps(standing)), numbered=True),
        Paragraph(f"{say('terms.limit_zoning')} {say('terms.limit_processes')}", "callout"),
    ]


def _verdict(standing: Standing) -> str:
    results, (worst, *others) = standing.results, standing.ground
    say, names = results.say, [class_name(c.name, results.language) for c in standing.about.classes]

    def area(key: str, hectares: float, **more: str) -> str:
        share = results.percent(hectares / (results.hectares_studied or 1)).text
        return say(f"summary.{key}", hectares=results.hectares(hectares).text, share=share, **more)

    whole = results.hectares(results.hectares_studied).text
    told = [area("in_worst" if worst.whole else "none_in_worst", worst.whole, whole=whole, worst=names[0])]
    if also := sum(one.whole for one in standing.ground[1 : len(standing.severe)]):
        told.append(area("in_severe", also, names=standing.named(standing.severe[1:])))
    if struck := sum(one.in_reach for one in others):
        told.append(area("struck", struck))
    if standing.not_analysed:
        told.append(area("unknown", standing.not_analysed))
    if standing.has_reach and results.has_doubt:
        told.append(area("clear" if others[-1].clear else "none_clear", others[-1].clear, best=names[-1]))
    if not standing.has_reach:
        told.append(say("summary.no_reach"))
    elif isinstance(standing.about, ZoningRecord) and standing.about.raised_hectares:
        told.append(say("summary.landslides_reach"))
    return " ".join(told)


def _alarms(standing: Standing) -> Iterator[str]:
    """Why the map may not be the one to adopt."""
    results, run = standing.results, standing.results.run
    if standing.scenario is not None and len(run.scenarios) > 1:
        yield results.say("summary.no_zoning", scenario=results.some([standing.scenario]))
    if proposed := [name for name in standing.ranks if is_proposal(run, name)]:
        yield results.say("summary.counts_on_works", names=results.some(proposed))
    if run.zoning and (others := left_out(run)):
        yield results.say("zoning.left_out", names=results.some(map(results.titled, others)))
    if run.settings["inputs"].get("landslides") and not (run.zoning and run.zoning.landslides):
        yield results.say("zoning.without_landslides")
    if not standing.has_water:
        yield results.say("summary.no_water")
    if solid := [name for name in standing.ranks if run.scenarios[name].dimensions == 3]:
        yield results.say("summary.in_3d", names=results.some(map(results.titled, solid)))
    if suspects := [name for name, about in run.scenarios.items() if about.is_suspect]:
        name = max(suspects, key=lambda name: run.scenarios[name].share_below_one or 0)
        yield standing_ground_fails(name, run.scenarios[name], run.language)


def _made_from(standing: Standing) -> str:
    results, about = standing.results, standing.about
    names = results.some((results.scenarios[name].description or name for name in standing.ranks), 5)
    told = [results.say("zoning.worst_of" if len(standing.ranks) > 1 else "summary.only_one", names=names)]
    if isinstance(about, ZoningRecord) and about.landslides:
        told.append(results.say("summary.with_landslides"))
    if any(is_proposal(results.run, name) and name not in standing.ranks for name in results.scenarios):
        told.append(results.say("summary.without_works"))
    told += results.outside_area
    return " ".join(told)


def _meaning(standing: Standing, rank: int) -> str:
    """A class in plain words. One that holds an FS below 1 is never called stable."""
    count = len(standing.about.classes)
    key = "best" if rank == count else "better" if 2 * rank > count + 1 else "middle"
    if standing.about.classes[rank - 1].name in standing.severe:
        key = "severe"
    if standing.may_fail(rank):
        key = "worst" if rank == 1 else "failing"
    return standing.results.say(f"summary.means_{key}")


def _legend(standing: Standing) -> Table:
    results, unknown = standing.results, Cell(NOTHING, "number")

    def sized(area: float) -> list[Cell]:
        return [results.hectares(area), results.percent(area / (results.hectares_studied or 1))]

    entries = zip(map_legend(standing.about, results.language), standing.ground, strict=True)
    rows = [
        [
            Cell(entry.name, "strong", entry.color),
            Cell(_meaning(standing, rank) + f" ({entry.limits})" * bool(entry.limits)),
            *sized(ground.whole),
            results.hectares(ground.in_doubt) if results.has_doubt else unknown,
            results.hectares(ground.in_reach) if standing.has_reach else unknown,
        ]
        for rank, (entry, ground) in enumerate(entries, 1)
    ]
    name, meaning = (
        Cell(results.say("terms.not_analysed"), "strong whole", NOT_ANALYSED),
        results.say("summary.means_unknown"),
    )
    rows.append([name, Cell(meaning), *sized(standing.not_analysed), unknown, unknown])
    heads = results.heads("class", "summary.meaning", "hectares", "share", "summary.doubted", "summary.reached")
    return Table("", heads, rows)


def _exposed(standing: Standing) -> list[Block]:
    results, assets, say = standing.results, standing.assets, standing.results.say
    if not assets:
        return [Paragraph(f"{say('summary.no_assets')} {say('terms.classes_mark_starts')}")]
    classes = standing.severe
    severe, others = ([one for one in assets if (one["class"] in classes) == is_in] for is_in in (True, False))
    told = [say("summary.assets", total=len(assets), count=len(severe), worst=standing.named(classes))]
    if names := [asset["name"] for asset in severe if asset["name"]]:
        told.append(say("summary.named", names=results.some(names, MOST_NAMED)))
    if standing.assets_not_analysed:
        told.append(say("summary.assets_not_analysed", count=standing.assets_not_analysed))
    if unknown := sum(asset["reach"] == "" for asset in others):
        told.append(say("summary.reach_unknown", count=unknown))
    if partly := sum(asset.get("analysed") == "part" and asset["class"] != "not analysed" for asset in others):
        told.append(say("summary.partly_analysed", count=partly))
    return [Paragraph(" ".join(told)), _by_kind(standing)]


def _by_kind(standing: Standing) -> Table:
    """The kinds with most assets in the worst class, and all others together."""
    results, names = standing.results, class_names(standing.about.classes)
    names = [*names[1:], names[0]]

    def row(kind: str, assets: list[Row]) -> list[Cell]:
        counts, others = Counter(asset["class"] for asset in assets), [a for a in assets if a["class"] != names[0]]
        return [
            Cell(results.some([kind]) or results.say("assets"), "strong"),
            *(results.number(counts[name]) for name in names),
            results.number(sum(asset["reach"] == "1" for asset in others) if standing.has_reach else None),
            results.number(sum(bool(asset.get("doubt")) for asset in others) if results.has_doubt else None),
        ]

    kinds = sorted(
        grouped(standing.assets, "kind").items(), key=lambda one: -sum(a["class"] == names[0] for a in one[1])
    )
    if len(kinds) > MOST_KINDS:
        rest = [asset for _, assets in kinds[MOST_KINDS - 1 :] for asset in assets]
        kinds[MOST_KINDS - 1 :] = [(results.say("summary.other_kinds"), rest)]
    shown = [class_name(name, results.language) for name in names]
    heads = [results.say("kind"), *shown, *results.heads("summary.others_reached", "summary.others_doubted")]
    note = results.say("summary.kinds_note", worst=shown[0])
    return Table("", heads, [row(*one) for one in kinds], [note])
