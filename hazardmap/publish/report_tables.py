"""What each of the report's tables holds."""

from collections.abc import Sequence

from hazardmap.publish.mapframe import SUPPORTS
from hazardmap.publish.strengths import has, method_notes, property_cell, strength_tables
from hazardmap.publish.tables import NOTHING, Cell, ReportData, Row, Table, grouped, value_of
from hazardmap.results import Changes, MaterialRecord, read_table
from hazardmap.results.layers import read_features

_PROPERTIES = ("cohesion", "friction_angle", "unit_weight", "saturated_unit_weight")
_BALANCE = (
    *("rainfall", "interception", "runoff", "infiltration", "potential_evapotranspiration"),
    *("evapotranspiration", "closing_moisture", "recharge", "moisture", "rise"),
)


def materials(results: ReportData, colors: Sequence[str]) -> list[Table]:
    listed = results.run.materials
    keys = [key for key in (*_PROPERTIES, "thickness") if any(has(m, key) for m in listed)]
    layered = any(m.below for m in listed)

    def name(material: MaterialRecord) -> str:
        source = material.strength_from
        return results.unit(material.unit) + (f" ({results.say(f'from_{source}')})" if source else "")

    rows = [
        [Cell(name(material), color=color), *(property_cell(material, key, results.language) for key in keys)]
        + [Cell(results.unit(material.below or NOTHING))] * layered
        for material, color in zip(listed, colors, strict=True)
    ]
    heads = results.heads("material", *(f"property_{key}" for key in keys), *["lies_on"] * layered)
    return results.table("materials", heads, rows) + strength_tables(listed, results.language)


def strength_method(results: ReportData) -> list[str]:
    is_built = any(results.run.map_record(name).has_works for name in results.scenarios)
    works = read_features(results.folder / "layers.gpkg", "works") if is_built else []
    return method_notes(results.run, any(work["kind"] in SUPPORTS for work in works))


def samples(results: ReportData) -> list[Table]:
    rows = [
        [
            Cell(results.unit(row["unit"])),
            Cell(results.word("report.property", row["property"])),
            *(results.number(row[key]) for key in ("count", "mean", "sd", "cautious", "used")),
        ]
        for row in results.rows("samples")
    ]
    heads = results.heads("material", "property", "tests", "mean", "deviation", "cautious", "used")
    return results.table("samples", heads, rows, "tables/samples.csv")


def contacts(results: ReportData) -> list[Table]:
    rows = [
        [Cell(results.unit(row["contact"])), results.number(row["boreholes"])]
        + [results.number(row[key], 1) for key in ("bias", "rmse", "worst")]
        for row in results.rows("contacts")
    ]
    heads = results.heads("base_of", "boreholes", "bias", "rmse", "worst_error")
    return results.table("contacts", heads, rows, "tables/contacts.csv")


def next_boreholes(results: ReportData) -> list[Table]:
    rows = [
        [
            *(Cell(row["rank"]), *results.coordinates(row), results.number(row["distance"], 0)),
            *(Cell(row["scenario"]), results.fs(row["fs"])),
        ]
        for row in results.rows("next_boreholes")
    ]
    heads = results.heads("rank", "east", "north", "nearest_borehole", "scenario", "fs")
    return results.table("next_boreholes", heads, rows, "tables/next_boreholes.csv")


def balance(results: ReportData, scenario: str) -> list[Table]:
    months = results.scenarios[scenario].balance or []
    keys = [key for key in _BALANCE if any(month.get(key) is not None for month in months)]
    names = results.say("months").split()
    rows = [
        [Cell(name), *(results.number(month.get(key), 2 if key == "rise" else 1) for key in keys)]
        for name, month in zip(names, months, strict=False)
    ]
    return results.table("balance", results.heads("month", *(f"balance_{key}" for key in keys)), rows)


def mitigation(results: ReportData) -> list[Table]:
    def needed(value: str, decimals: int) -> Cell:
        return results.number(value, decimals) if value else Cell(results.say("none_suffices"), "number")

    def drawdown(row: Row) -> Cell:
        cell = needed(row["drawdown"], 1)
        if (depth := value_of(row.get("drain_depth"))) and depth != value_of(row["drawdown"]):
            drains = results.say("drains_at", depth=results.number(depth, 1).text)
            return Cell(f"{cell.text}\n{drains}", "number lines")
        return cell

    rows = [
        [
            Cell(f"{row['rank']}{' *' * (row['source'] == 'erosion')}\n{row['section']}", "lines"),
            Cell("\n".join(cell.text for cell in results.coordinates(row)), "number lines"),
            *(
                results.hectares(row["hectares"]),
                results.number(row["assets"]),
                results.number(row["slope"], 0),
            ),
            *(results.fs(row["fs"]), results.number(row["target_fs"], 2)),
            Cell(results.word("terms.measure", row["measure"]), "strong"),
            *(drawdown(row), needed(row["pressure"], 0)),
        ]
        for row in results.rows("mitigation")
    ]
    heads = ("rank_and_section", "place", "hectares", "assets", "slope", "fs", "target")
    heads_of_remedies = ("measure", "drawdown", "pressure")
    return results.table("mitigation", results.heads(*heads, *heads_of_remedies), rows, "tables/mitigation.csv")


def before_and_after(results: ReportData) -> list[Table]:
    areas, rows = grouped(results.rows("areas"), "scenario"), []
    for name, about in results.scenarios.items():
        if (
            (before := about.before) is None
            or before not in areas
            or (about.earthworks and about.earthworks.before == before)
        ):
            continue
        rows.append([Cell(f"{before} → {name}")])
        earlier = {row["class"]: float(row["hectares"]) for row in areas[before]}
        for row in areas[name]:
            was, now = earlier.get(row["class"], 0), float(row["hectares"])
            change = results.hectares(abs(round(now - was, 6)))
            change = change._replace(text=("+" if now > was else "−" if now < was else "") + change.text)
            rows.append([results.hazard(name, row["class"]), *map(results.hectares, (was, now)), change])
    return results.table("before_and_after", results.heads("class", "before", "after", "difference"), rows)


def changes(results: ReportData) -> list[Table]:
    moves = ("worse", "better", "newly_analysed", "no_longer_analysed", "fs_changed")
    totals = [
        [Cell(scenario), *(results.hectares(getattr(areas, move)) for move in moves)]
        for scenario, areas in (results.run.changes or Changes()).hectares.items()
    ]
    moved = [
        [
            Cell(row["scenario"]),
            *(results.hazard(row["scenario"], row[end]) for end in ("from", "to")),
            results.hectares(row["hectares"]),
        ]
        for row in read_table(results.folder / "changes" / "changes.csv")
    ]
    return [
        *results.table("changed_areas", results.heads("scenario", *moves), totals),
        *results.table("moves", results.heads("scenario", "from", "to", "hectares"), moved, "changes/changes.csv"),
    ]


def validation(results: ReportData) -> list[Table]:
    scored = results.rows("validation")
    aucs = ["auc", *(key for key in ("shallow_auc", "deep_auc") if any(row.get(key) for row in scored)), "slope_auc"]
    scores = [
        [Cell(row["scenario"]), *(results.number(row[key], 3) for key in aucs)]
        + [results.number(row[key]) for key in ("landslide_cells", "cells")]
        for row in scored
    ]
    densities = []
    for scenario, rows in grouped(results.rows("landslide_density"), "scenario").items():
        densities.append([Cell(scenario)])
        densities += [
            [
                results.hazard(scenario, row["class"]),
                *(results.hectares(row[key]) for key in ("hectares", "landslide_hectares")),
                *(results.percent(row[key], 2) for key in ("density", "slope_density")),
                results.number(row["ratio"], 2),
            ]
            for row in rows
        ]
    score_heads = results.heads("scenario", *aucs, "landslide_cells", "cells")
    heads = results.heads("class", "hectares", "landslide_hectares", "density", "slope_density", "ratio")
    return results.table("scores", score_heads, scores) + results.table("densities", heads, densities)


def inputs(results: ReportData) -> list[Table]:
    rows = [[Cell(path), Cell(digest, "code")] for path, digest in results.run.inputs.items()]
    return results.table("input_files", [results.say("file"), "SHA-256"], rows, "run.json")
