"""The report's tables of assets."""

from functools import partial
from typing import NamedTuple

from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.tables import MOST_ROWS, Cell, ReportData, Row, Table, grouped, value_of
from hazardmap.publish.terms import class_name


class _Asset(NamedTuple):
    rows: dict[str, Row]  # by scenario
    zoned: Row | None


def exposure_totals(results: ReportData) -> list[Table]:
    def summed(rows: list[Row], column: str, scenario: str) -> Cell:
        counts = [int(row[column]) for row in rows if row["scenario"] == scenario and row[column]]
        return results.number(sum(counts) if counts else None)

    items = []
    for kind, rows in grouped(results.rows("exposure_totals"), "kind").items():
        by_class = grouped(rows, "class")
        lines = []
        for name in sorted(by_class, key=lambda name: name == "not analysed"):
            own = by_class[name]
            lines.append((lead := results.hazard(own[0]["scenario"], name), own, "count"))
            if any(int(row.get("in_doubt") or 0) for row in own):
                lines.append((Cell(results.say("class_in_doubt", name=lead.text), "within"), own, "in_doubt"))
        if any(row["in_reach"] for row in rows):
            lines.append((Cell(results.say("terms.reach")), rows, "in_reach"))
        for index, (lead, own, column) in enumerate(lines):
            first = Cell("" if index else kind or results.say("assets"), "strong")
            items.append(([first, lead], partial(summed, own, column)))
    return results.across("exposure_totals", results.heads("kind", "class"), items)


def _marked(cell: Cell, row: Row) -> Cell:
    marks = {"▼": value_of(row["reach"]), "?": row.get("doubt"), "◐": row.get("analysed") == "part"}
    return cell._replace(text=" ".join([cell.text, *(mark for mark, shown in marks.items() if shown)]))


def exposed_assets(results: ReportData) -> list[Table]:
    """The most exposed assets; then, of the others, those in doubt outside the worst class."""
    by_scenario, zoning = grouped(results.rows("exposure"), "scenario"), results.run.zoning
    zoned = iter(results.rows("zoning_exposure") if zoning and not zoning.is_one_scenario else [])
    assets = [
        _Asset(dict(zip(by_scenario, rows, strict=True)), next(zoned, None))
        for rows in zip(*by_scenario.values(), strict=True)
    ]

    def is_worst(row: Row) -> bool:
        return bool(row["class"] == results.scenarios[row["scenario"]].classes[0].name)

    def exposure(asset: _Asset) -> tuple[int, float]:
        """First those that only a mapped landslide puts in the worst class, as their FS would hide them."""
        place = 2
        if zoning and asset.zoned and asset.zoned["class"] == zoning.classes[0].name:
            place = any(is_worst(asset.rows[name]) for name in zoning.scenarios)
        return place, min(float(row["fs"] or "inf") for row in asset.rows.values())

    assets.sort(key=exposure)
    doubted = [a for a in assets[MOST_ROWS:] if any(row.get("doubt") and not is_worst(row) for row in a.rows.values())]
    doubted.sort(key=lambda asset: any(map(is_worst, asset.rows.values())))  # first those that nothing else warns of
    worst = _listed(results, "worst_assets", assets, MOST_ROWS)
    if worst and zoning and zoning.landslides:
        worst[0].notes.insert(0, results.say("zoned_first"))
    return worst + _listed(results, "doubted_assets", doubted, MOST_ROWS // 2)


def _listed(results: ReportData, key: str, assets: list[_Asset], most: int) -> list[Table]:
    colors = {c.name: c.color for c in results.run.zoning.classes} if results.run.zoning else {}

    def lead(asset: _Asset) -> list[Cell]:
        cells = [Cell(next(iter(asset.rows.values()))[column]) for column in ("name", "kind")]
        if row := asset.zoned:
            name, color = class_name(row["class"], results.language), colors.get(row["class"], NOT_ANALYSED)
            cells.append(_marked(Cell(name, "strong", color), row))
        return cells

    def found(asset: _Asset, scenario: str) -> Cell:
        return _marked(results.hazard_and_fs(asset.rows[scenario]), asset.rows[scenario])

    heads = results.heads("name", "kind", *["zoning.zoning_map"] * any(asset.zoned for asset in assets))
    tables = results.across(key, heads, [(lead(asset), partial(found, asset)) for asset in assets[:most]])
    if len(assets) > most:
        tables[-1].notes.append(results.cut(most, len(assets), "tables/exposure.csv"))
    return tables
