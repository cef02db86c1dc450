"""The report's chapter on proposed earthworks."""

from hazardmap.publish.report_blocks import Block, Heading, Paragraph
from hazardmap.publish.tables import MOST_ROWS, NOTHING, Cell, ReportData, Table, grouped
from hazardmap.results.record import EarthworksRecord


def _table(results: ReportData, key: str, heads: tuple[str, ...], rows: list[list[Cell]]) -> Table:
    title, *named = (results.say(f"earthworks.{word}") for word in (f"table_{key}", *(f"head_{h}" for h in heads)))
    return Table(title, named, rows, [results.say(f"earthworks.table_{key}_note")])


def _volumes(results: ReportData, one: EarthworksRecord) -> Table:
    fill = results.say("earthworks.kind_fill") + (f": {results.unit(one.fill)}" if one.fill else "")
    rows = [
        [Cell(name), results.number(volume, 0), results.hectares(area), results.number(most, 1)]
        for name, volume, area, most in (
            (results.say("earthworks.kind_cut"), one.cut_volume, one.cut_hectares, one.deepest_cut),
            (fill, one.fill_volume, one.fill_hectares, one.highest_fill),
        )
    ]
    net = one.cut_volume - one.fill_volume
    balance = Cell(results.say("earthworks.surplus" if net >= 0 else "earthworks.shortfall"))
    rows.append([balance, results.number(abs(net), 0), Cell(""), Cell("")])
    return _table(results, "volumes", ("kind", "volume", "hectares", "depth"), rows)


def _areas(results: ReportData, name: str, before: str) -> Table:
    areas, rows = grouped(results.rows("areas"), "scenario"), []
    for old, new in zip(areas[before], areas[name], strict=True):
        was, now = float(old["hectares"]), float(new["hectares"])
        change = results.hectares(abs(round(now - was, 6)))
        change = change._replace(text=("+" if now > was else "−" if now < was else "") + change.text)
        rows.append([results.hazard(name, new["class"]), results.hectares(was), results.hectares(now), change])
    heads = results.heads("class", "before", "after", "difference")
    return Table(results.say("earthworks.table_areas"), heads, rows)


def _moves(results: ReportData, name: str, one: EarthworksRecord) -> Table:
    rows = [
        [
            results.hazard(name, move.class_before),
            results.hazard(name, move.class_after),
            results.hectares(move.hectares),
        ]
        for move in one.classes
    ]
    return _table(results, "classes", ("before", "after", "hectares"), rows)


def _assets(results: ReportData, name: str, one: EarthworksRecord) -> Table:
    def state(hazard: str, fs: float | None) -> Cell:
        return results.hazard_and_fs({"scenario": name, "class": hazard, "fs": fs})

    def reach(before: int | None, after: int | None) -> Cell:
        key = {(False, True): "enters", (True, False): "leaves", (True, True): "stays"}.get((before == 1, after == 1))
        return Cell(results.say(f"earthworks.reach_{key}") if key else NOTHING)

    rows = [
        [
            *(Cell(asset.name), Cell(asset.kind)),
            *(state(asset.class_before, asset.fs_before), state(asset.class_after, asset.fs_after)),
            reach(asset.reach_before, asset.reach_after),
        ]
        for asset in one.assets[:MOST_ROWS]
    ]
    table = _table(results, "assets", ("asset", "kind", "before", "after", "reach"), rows)
    if len(one.assets) > MOST_ROWS:
        table.notes.append(results.cut(MOST_ROWS, len(one.assets), "tables/earthworks_assets.csv"))
    return table


def earthworks(results: ReportData) -> list[Block]:
    """For each scenario that has earthworks: their effect in words, and their tables."""
    blocks: list[Block] = []
    for name, about in results.scenarios.items():
        if (one := about.earthworks) is None or one.before is None:
            continue
        worse, better = (results.hectares(area).text for area in (one.worse, one.better))
        words = results.say("earthworks.effect", before=one.before, worse=worse, better=better)
        if results.run.settings["inputs"].get("assets"):
            words += " " + results.say("earthworks.effect_on_assets", worse=one.assets_worse, better=one.assets_better)
        tables = [_volumes(results, one), _areas(results, name, one.before)]
        tables += [_moves(results, name, one), _assets(results, name, one)]
        blocks += [Heading(results.say("scenario_named", scenario=name)), Paragraph(words)]
        blocks += [table for table in tables if table.rows]
    return [Paragraph(results.say("earthworks.caution"), "callout"), *blocks] if blocks else []
