"""What the summary says is in doubt, and what it advises. Each sentence follows from a result."""

from collections.abc import Iterator

from hazardmap.publish.report_blocks import Paragraph
from hazardmap.publish.report_scenarios import baseline, baseline_words
from hazardmap.publish.report_standing import Standing
from hazardmap.publish.tables import ReportData, Row, grouped, value_of
from hazardmap.publish.terms import cause_names, class_name
from hazardmap.publish.zoning import assumed_soil, is_proposal
from hazardmap.results.codes import ANY


def _causes(standing: Standing) -> list[str]:
    """The causes of doubt; first the one that flags most ground outside the worst class."""
    areas = {cause: list(by_class.values()) for cause, by_class in standing.about.doubt.items() if cause != ANY}
    return sorted(areas, key=lambda cause: (-sum(areas[cause][1:]), -areas[cause][0]))


def doubts(standing: Standing) -> Iterator[Paragraph]:
    results, say = standing.results, standing.results.say
    if not results.has_doubt:
        yield Paragraph(say("summary.doubt_not_assessed"))
    elif doubted := sum(one.in_doubt for one in standing.ground):
        told = {
            "hectares": results.hectares(doubted).text,
            "of_best": results.hectares(standing.ground[-1].in_doubt).text,
            "best": class_name(standing.about.classes[-1].name, results.language),
            "causes": cause_names(_causes(standing), results.language),
        }
        yield Paragraph(say("summary.in_doubt", **told))
    else:
        yield Paragraph(say("summary.no_flags"))
    for topic in (_unmarked(standing), _of_data(results), _of_scores(results)):
        if words := " ".join(topic):
            yield Paragraph(words)
    yield Paragraph(baseline_words(results))
    if count := len(results.run.messages):
        yield Paragraph(say("summary.warnings", count=count, chapter=say("chapter_warnings")))


def _unmarked(standing: Standing) -> Iterator[str]:
    """Hazard that the colours of the map leave out."""
    results = standing.results
    if area := sum(one.perhaps_in_reach for one in standing.ground[1:]):
        yield results.say("summary.perhaps_struck", hectares=results.hectares(area).text)
    rows = [row for row in results.rows("sections_on_map") if row["scenario"] in standing.ranks]
    if worse := grouped((row for row in rows if _is_worse_than_map(results, row)), "section"):
        yield results.say("summary.sections_worse", names=results.some(worse))
    if not standing.has_earthquake:
        yield results.say("summary.no_earthquake")


def _is_worse_than_map(results: ReportData, section: Row) -> bool:
    ranks = {c.name: rank for rank, c in enumerate(results.scenarios[section["scenario"]].classes)}
    return ranks.get(section["class"], len(ranks)) < ranks.get(section["map_class"], 0)


def _of_data(results: ReportData) -> Iterator[str]:
    settings = results.run.settings
    count = len(results.boreholes)
    yield results.say("summary.boreholes", count=count) if count else results.say("summary.no_boreholes")
    yield from filter(None, [assumed_soil(results.run, results.language)])
    if (settings.get("calibration") or {}).get("fitted"):
        yield results.say("summary.fitted")
    if settings["analysis"]["quality"] == "draft":
        yield results.say("summary.draft")


def _of_scores(results: ReportData) -> Iterator[str]:
    """How the maps fare against known landslides."""
    scores = [[value_of(row[key]) for key in ("auc", "slope_auc")] for row in results.rows("validation")]
    beats = [auc > max(of_slope, 0.5) for auc, of_slope in scores if auc is not None and of_slope is not None]
    if not beats:
        yield results.say("summary.not_validated")
    elif not all(beats):
        yield results.say("summary.no_better", count=beats.count(False), total=len(beats))
    if (learned := results.run.susceptibility) and (area := learned.disagreement.get("susceptible_in_best_class")):
        yield results.say("summary.susceptible", hectares=results.hectares(area).text)


def steps(standing: Standing) -> Iterator[Paragraph]:
    results, say, severe = standing.results, standing.results.say, standing.severe
    has_severe = any(one.whole for one in standing.ground[: len(severe)])

    def step(key: str, **values: object) -> Paragraph:
        words = say(f"summary.do_{key}", worst=standing.named(severe), **values)
        return Paragraph(words, opening=say(f"summary.to_{key}"))

    if any(results.scenarios[name].is_suspect for name in results.scenarios):
        yield step("check")
    if count := sum(asset["class"] in severe or asset["reach"] == "1" for asset in standing.assets):
        yield step("inspect", count=count)
    elif has_severe and not standing.assets:
        yield step("count")
    yield step("restrict" if has_severe else "study")
    settle = []
    if causes := _causes(standing):
        remedy = say(f"terms.settle_{causes[0]}")
        settle.append(say("summary.first_needed", remedy=remedy[0].lower() + remedy[1:]))
    if standing.not_analysed or standing.assets_not_analysed:
        settle.append(say("summary.analyse_the_rest"))
    if results.rows("next_boreholes"):
        settle.append(say("summary.drill", chapter=say("chapter_ground")))
    if baseline(results) is None:
        settle.append(say("summary.add_baseline"))
    if settle:
        yield Paragraph(" ".join(settle), opening=say("summary.to_settle"))
    if works := " ".join(_of_works(results)):
        yield Paragraph(works, opening=say("summary.to_build"))
    yield step("watch")


def _of_works(results: ReportData) -> Iterator[str]:
    if places := results.rows("mitigation"):
        key = "first_places" if any(note.key == "run.more_places" for note in results.run.notes) else "places"
        yield results.say(f"summary.{key}", count=len(places), chapter=results.say("chapter_mitigation"))
    if proposals := [name for name in results.scenarios if is_proposal(results.run, name)]:
        yield results.say("summary.proposals", names=results.some(map(results.titled, proposals), 2))
    worsened = {name: about.earthworks.worse for name, about in results.scenarios.items() if about.earthworks}
    if any(worsened.values()):
        name = max(worsened, key=worsened.__getitem__)
        yield results.say("summary.worsens", name=results.some([name]), hectares=results.hectares(worsened[name]).text)
