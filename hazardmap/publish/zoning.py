"""The zoning map in words, for its sheet, the page and the report."""

from typing import Any

from hazardmap.publish.legend import hazard_legend
from hazardmap.publish.terms import area_text, scenario_alert
from hazardmap.results import MapRecord, Run, Words
from hazardmap.strings import LANGUAGES, text


def zoning_map(run: Run) -> MapRecord:
    """What the zoning map's sheet, styles and KMZ say. Its ``conditions`` tell how it was made."""
    assert run.zoning is not None
    notes = zip(*(zoning_notes(run, language) for language in LANGUAGES), strict=True)
    conditions = [Words(**dict(zip(LANGUAGES, note, strict=True))) for note in notes]
    told = {
        "name": text("zoning.zoning_map", run.language),
        "scenario": run.zoning.model_copy(update={"conditions": conditions}),
        "has_works": False,
        "alerts": zoning_alerts(run),
    }
    return run.map_record(run.zoning.scenarios[0]).model_copy(update=told)


def zoning_notes(run: Run, language: str) -> list[str]:
    """What the map is made from."""
    about = run.zoning
    assert about is not None
    described = {name: run.scenarios[name].description for name in about.scenarios}
    names = "; ".join(f"{name} ({words})" if words else name for name, words in described.items())
    notes = [text("zoning.worst_of" if len(described) > 1 else "zoning.only_one", language, names=names)]
    for name, ranks in about.ranks.items() if not about.limits else ():
        ends = dict(zip(ranks, (c.below for c in run.scenarios[name].classes), strict=True))  # the last of each rank
        taken = [about.classes[rank - 1].model_copy(update={"below": below}) for rank, below in ends.items()]
        limits = (entry.label for entry in hazard_legend(taken, language))
        notes.append(text("zoning.own_limits", language, scenario=name, limits="; ".join(limits)))
    notes += filter(None, [assumed_soil(run, language)])
    if fitted := (run.settings.get("calibration") or {}).get("fitted"):
        notes.append(text("zoning.with_fitted", language, file=fitted["inventory"]))
    if about.landslides:
        slid, raised = (area_text(area, language) for area in (about.landslide_hectares, about.raised_hectares))
        notes.append(text("zoning.with_landslides", language, hectares=slid, raised=raised))
    return notes + omissions(run, language)


def omissions(run: Run, language: str) -> list[str]:
    """What the project knows, and the map does not show."""
    assert run.zoning is not None
    notes = [text("zoning.left_out", language, names=", ".join(others))] if (others := left_out(run)) else []
    if run.settings["inputs"].get("landslides") and not run.zoning.landslides:
        notes.append(text("zoning.without_landslides", language))
    return notes


def zoning_alerts(run: Run) -> list[str]:
    """Why the map may not be fit to adopt."""
    about, language = run.zoning, run.language
    assert about is not None
    alerts = [text("zoning.proposed", language, names=", ".join(about.proposed)) if about.proposed else None]
    alerts += [scenario_alert(name, run.scenarios[name], language) for name in about.scenarios]
    return [words for words in alerts if words]


def left_out(run: Run) -> list[str]:
    """The scenarios of the ground as it is that the map does not count."""
    assert run.zoning is not None
    return [name for name in run.scenarios if name not in run.zoning.scenarios and not is_proposal(run, name)]


def soil_rule(run: Run) -> dict[str, Any] | None:
    """The rule by which the depth of the soil is assumed from the terrain, if it is."""
    thickness = ((run.settings.get("ground") or {}).get("cover") or {}).get("thickness")
    return thickness if isinstance(thickness, dict) and "by" in thickness else None


def assumed_soil(run: Run, language: str) -> str | None:
    rule = soil_rule(run)
    return text(f"zoning.soil_by_{rule['by']}", language, **rule) if rule else None


def is_proposal(run: Run, name: str) -> bool:
    return bool(run.scenarios[name].earthworks or run.settings["scenarios"][name].get("works"))
