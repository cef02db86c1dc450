"""``hazardmap explain``, as text and as a figure."""

from math import floor
from pathlib import Path
from typing import Any

from hazardmap.cli.figures import draw_section
from hazardmap.cli.storm import describe_storm, draw_storm
from hazardmap.cli.whatif import describe_sensitivity, draw_sensitivity
from hazardmap.errors import InputError
from hazardmap.pipeline.display import warn
from hazardmap.publish.terms import cause_names
from hazardmap.stability import Section, factor_of_safety, surface_from_dict
from hazardmap.strings import Message, Wording, class_named, figure, joined, text


def _term(kind: str, name: str) -> Message:
    """A method or a mechanism. English keeps the word that the JSON has."""
    return Wording({"en": name, "es": text(f"terms.{kind}_{name}", "es")})


def _scenario(name: str, found: dict[str, Any]) -> list[str]:
    if found["fs"] is None:
        return [Message("commands.not_analysed", name=name)]
    fs = figure(floor(1000 * found["fs"]) / 1000, ".3f")
    lines = [f"{name}: " + class_named(found["class"]) + ", FS " + fs, *found["conditions"]]
    if change := found.get("ground_change"):
        lines.append(Message("earthworks.new_ground", change=change, elevation=found["elevation"]))
        lines += ["  " + layer for layer in _layers(found["column"])]
    if found["section"]:
        (x0, y0), (x1, y1) = found["line"]
        terms = {kind: _term(kind, found[kind]) for kind in ("mechanism", "method")}
        lines += [
            Message("commands.slide", **found | terms),
            *([Message("three_d.volume", volume=found["volume"])] if "volume" in found else []),
            *([Message("three_d.section_fs", fs=found["section_fs"])] if found.get("section_fs") else []),
            Message("commands.section_line", x0=x0, y0=y0, x1=x1, y1=y1),
            *(Message(f"commands.flag_{flag}") for flag in found["flags"]),
        ]
    else:
        lines.append(Message("commands.no_slide"))
    if found["section"] and "fs_deep" in found:
        lines.append(Message("commands.by_depth", shallow=found["fs_shallow"], deep=found["fs_deep"]))
    lines += describe_storm(found)
    for cause in found.get("doubt") or []:
        rests_on, remedy = (Message(f"terms.{part}_{cause}") for part in ("rests", "settle"))
        named = Wording({"en": cause, "es": cause_names([cause], "es")})
        lines.append(
            joined(" ", (Message("terms.in_doubt"), "(" + named + "):", rests_on, Message("page.settled_by"), remedy))
        )
    if found["reach"]:
        lines.append(Message("commands.in_reach"))
    if "ky" in found:
        moves = (
            ""
            if found["displacement"] is None
            else Message("commands.displacement", displacement=found["displacement"])
        )
        lines.append(
            Message(
                "commands.yield_acceleration",
                ky=found["ky"],
                moves=moves,
                displacement_class=class_named(found["displacement_class"]),
            )
        )
    if "beta" in found:
        performance = class_named(found["performance"], "performance")
        lines.append(Message("commands.reliability", beta=found["beta"], pf=found["pf"], performance=performance))
    return lines


def _layers(column: list[dict[str, Any]]) -> list[str]:
    return [
        Message(
            "commands.last_layer" if one["to"] is None else "commands.layer",
            unit=one["unit"],
            top=one["from"],
            base=one["to"],
        )
        for one in column
    ]


def describe(answer: dict[str, Any]) -> str:
    level = (
        Message("commands.no_elevation")
        if answer["elevation"] is None
        else Message("commands.elevation", elevation=answer["elevation"])
    )
    layers = _layers(answer["column"])
    blocks: list[list[str]] = [[figure(answer["x"], ".1f") + " " + figure(answer["y"], ".1f") + ", " + level, *layers]]
    blocks += [[Message("commands.on_landslide")]] * answer.get("mapped_landslide", False)
    for name, found in answer["scenarios"].items():
        ranking = describe_sensitivity(found["sensitivity"], answer["language"]) if found.get("sensitivity") else ""
        blocks.append([*_scenario(name, found), *ranking.splitlines()])
    closing = Message("commands.with_json")
    if any("terrain" in found for found in answer["scenarios"].values()):
        closing += " " + Message("three_d.with_json")
    return joined("\n\n", filter(None, [answer["notice"], *(joined("\n  ", block) for block in blocks), closing])).to(
        answer.get("language", "en")
    )


def draw(answer: dict[str, Any], path: Path, scenario: str | None) -> None:
    if scenario is not None and scenario not in answer["scenarios"]:
        raise InputError(Message("commands.no_such_scenario", scenario=scenario, names=", ".join(answer["scenarios"])))
    slides = {name: one for name, one in answer["scenarios"].items() if one["section"] and scenario in (None, name)}
    if not slides:
        warn(Message("commands.nothing_to_draw", path=path), answer["language"])
        return
    name, found = min(slides.items(), key=lambda item: item[1]["fs"])
    section, language = found["section"], answer["language"]
    title = f"{answer['x']:.0f} {answer['y']:.0f} · {name}"
    if found.get("sensitivity"):
        draw_sensitivity(found["sensitivity"], path, title, language, answer["notice"])
        return
    if "history" in found.get("storm", {}):
        draw_storm(found["storm"], path, title, language, answer["notice"])
        path = path.with_stem(f"{path.stem}-section")
    sliced = factor_of_safety(Section.from_dict(section), surface_from_dict(found["surface"]), "janbu")
    points = sliced.points
    if found["mechanism"] == "translational":
        section, points = _short_stretch(section, found["depth"])
    slide = {
        "label": text(f"terms.method_{found['method']}", language) + ", 3D" * ("volume" in found),
        "fs": found["fs"],
        "points": list(points),
        "supports": sliced.supports,
    }
    factors = found.get("partial_factors")
    draw_section(section, [slide], path, title=title, notice=answer["notice"], language=language, factors=factors)


def _short_stretch(section: dict[str, Any], depth: float) -> tuple[dict[str, Any], Any]:
    """Enough of an infinite slope to see its layers."""
    width = 15 * depth

    def shortened(line: list[list[float]], below: float = 0.0) -> list[list[float]]:
        (_, z0), (x1, z1) = line
        start = max(z0 - below, -3 * depth)
        return [[0.0, start], [width, start + (z1 - z0) * width / x1]]

    short = section | {"ground": shortened(section["ground"])}
    short["layers"] = [layer | {"base": shortened(layer["base"])} for layer in section["layers"]]
    short |= {"water_table": shortened(section["water_table"])} if "water_table" in section else {}
    short["loads"] = [load | {"to": width} for load in section.get("loads", [])]
    if "drains" in section:
        short["drains"] = [drain | {"to": width} for drain in section["drains"]]
    return short, shortened(section["ground"], depth)
