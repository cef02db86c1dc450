"""The report's shorter chapters: exposure, mitigation, changes, the ground, the method and the inputs."""

from hazardmap.publish import report_tables as tables
from hazardmap.publish.report_assets import exposure_totals
from hazardmap.publish.report_blocks import Block, Facts, Heading, Paragraph, listed
from hazardmap.publish.report_maps import Atlas
from hazardmap.publish.tables import ReportData
from hazardmap.publish.terms import LIMITS, crs_name
from hazardmap.publish.web.legends import of_units
from hazardmap.publish.zoning import soil_rule

GEOLOGY_HEIGHT = 380  # points; its labels need more room than the other maps


def facts(results: ReportData) -> list[tuple[str, str]]:
    run, say = results.run, results.say
    return [
        (say("area"), f"{results.hectares(results.hectares_studied).text} ha"),
        (say("cell"), f"{results.number(run.grid.cell_size).text} m"),
        (say("chapter_method"), results.methods),
        (say("crs"), crs_name(run.grid.crs)),
    ]


def exposure(results: ReportData) -> list[Block]:
    found = exposure_totals(results)
    told = [results.say("exposure")]
    if results.run.zoning and results.run.zoning.landslides:
        told.append(results.say("exposure_by_fs", chapter=results.say("chapter_zoning")))
    return [Paragraph(" ".join(told)), *found] if found else []


def mitigation(results: ReportData) -> list[Block]:
    run, places, gains = results.run, tables.mitigation(results), tables.before_and_after(results)
    if not (places or gains):
        return []
    blocks: list[Block] = [Paragraph(results.say("preliminary"), "callout")]
    if places and (asked := run.settings.get("mitigation")):
        blocks.append(Paragraph(results.say("mitigation_scenario", scenario=asked["scenario"])))
    blocks += [Paragraph(note.to(run.language)) for note in run.notes if note.key == "run.more_places"]
    return [*blocks, *places, *gains]


def changes(results: ReportData) -> list[Block]:
    if (found := results.run.changes) is None:
        return []
    lists = {key: getattr(found, key) for key in ("inputs", "settings", "added", "removed")}
    return [
        Paragraph(results.say("changes_since", date=(found.since or "")[:16].replace("T", " "))),
        Facts([(results.say(f"changed_{key}"), ", ".join(names)) for key, names in lists.items() if names]),
        *tables.changes(results),
    ]


def ground(results: ReportData) -> list[Block]:
    say, model = results.say, results.run.settings.get("ground") or {}
    colors, told = [unit["color"] for unit in of_units(results.run.materials)], []
    if strata := model.get("strata"):
        told.append(say("strata", units="; ".join(map(results.unit, strata))))
    if cover := model.get("cover"):
        thickness = say("varies")
        if rule := soil_rule(results.run):
            thickness = say(f"cover_by_{rule['by']}", **rule)
        elif isinstance(cover["thickness"], int | float):
            thickness = f"{results.number(cover['thickness']).text} m"
        told.append(say("cover", unit=results.unit(cover["unit"]), thickness=thickness))
    if results.boreholes:
        reach = max(model["borehole_range"], model.get("join_range") or 0)
        told.append(say("borehole_range", distance=results.number(reach).text))
    else:
        told.append(say("summary.no_boreholes"))
    return [
        Paragraph(" ".join(told)),
        Atlas(results, tallest=GEOLOGY_HEIGHT).geology(colors),
        *tables.materials(results, colors),
        *tables.samples(results),
        *tables.contacts(results),
        *tables.next_boreholes(results),
    ]


def method(results: ReportData) -> list[Block]:
    run, say, analysis = results.run, results.say, results.run.settings["analysis"]
    sweep = say("method_sweep", cell=results.number(run.grid.cell_size).text)
    if finer := run.search.finer_cell_size:
        sweep += " " + say("solved_finer", size=results.number(finer).text)
    solid = {name: about.method for name, about in run.scenarios.items() if about.dimensions == 3}
    told = [sweep, say("method_solver", method=results.method)] * (len(solid) < len(run.scenarios))
    for method in set(solid.values()):
        told.append(say("three_d.method_report", names=", ".join(solid), method=say(f"terms.method_{method}")))
    told += tables.strength_method(results)
    if reach := run.settings.get("reach"):
        angle, distance = (results.number(reach[key]).text for key in ("travel_angle", "max_distance"))
        told.append(
            say("method_reach" if reach["travel_angle"] else "method_reach_by_volume", angle=angle, distance=distance)
        )
    lengths = ("min_depth", "max_depth", *["bed_depth"] * bool(run.search.bed_depth), "max_length", "shallow_depth")
    if len(solid) == len(run.scenarios):
        lengths = ("min_depth", "shallow_depth")
    search = [
        *((say(key), f"{results.number(analysis[key]).text} m") for key in lengths),
        (say("quality"), results.word("report.quality", analysis["quality"])),
        (say("trial_surfaces"), results.number(run.trial_surfaces, 0).text),
    ]
    return [*map(Paragraph, told), Facts(search), Heading(say("limits")), *listed([say(limit) for limit in LIMITS])]


def inputs(results: ReportData) -> list[Block]:
    made = results.say("made_with", version=results.run.version, time=results.run.created)
    return [*tables.inputs(results), Paragraph(made, "note")]
