"""The report's tables as plain data, and the wording of their cells."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import floor, isfinite
from pathlib import Path
from typing import Any, NamedTuple

from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.terms import area_text, class_name, number, percent, shortened
from hazardmap.publish.zoning import is_proposal
from hazardmap.results import rasters, read_run, read_table
from hazardmap.results.layers import read_features
from hazardmap.strings import chapter, text

MOST_ROWS = 40
SCENARIOS_ACROSS = 4
NOTHING = "–"

Row = Mapping[str, Any]


class Cell(NamedTuple):
    text: str
    kind: str = ""  # any of: number, strong, whole, within, lines, code
    color: str | None = None  # of a swatch before the text


@dataclass
class Table:
    """A row of one cell, in a table of several columns, heads the rows below it."""

    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: list[str] = field(default_factory=list)
    number: int = 0  # among the tables that have a title

    @property
    def is_short(self) -> bool:
        """Whether it is kept on one page."""
        return len(self.rows) <= 12

    @property
    def is_wide(self) -> bool:
        """Whether it is set in smaller type."""
        return len(self.heads) > 8

    @property
    def numeric(self) -> list[bool]:
        whole = [row for row in self.rows if len(row) == len(self.heads)]
        return [any("number" in row[i].kind for row in whole) for i in range(len(self.heads))]


def grouped(rows: Iterable[Row], key: str) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return dict(groups)


def value_of(cell: Any) -> float | None:
    """A table's cell as a finite number, or None."""
    return float(cell) if cell not in (None, "") and isfinite(float(cell)) else None


def rounded_down(fs: float, decimals: int) -> float:
    """An FS that never seems to reach a class limit that it misses."""
    return float(floor(round(fs * 10**decimals, 6)) / 10**decimals)


class ReportData:
    """A result folder, read out in its own language."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.run = folder, read_run(folder)
        self.language: str = self.run.language
        self.scenarios = self.run.scenarios
        self._labels = {m.unit: m.label or m.unit for m in self.run.materials}
        self._tables: dict[str, list[dict[str, str]]] = {}

    @cached_property
    def hectares_studied(self) -> float:
        """The ground that the project asks about, analysed or not."""
        first = next(iter(self.scenarios))
        return sum(float(row["hectares"]) for row in self.rows("areas") if row["scenario"] == first)

    @cached_property
    def boreholes(self) -> list[dict[str, Any]]:
        return read_features(self.folder / "layers.gpkg", "boreholes")

    @cached_property
    def has_doubt(self) -> bool:
        """Whether the run looked for ground in doubt. The first release did not."""
        return any(rasters.DOUBT.path(self.folder, about).exists() for about in self.scenarios.values())

    @property
    def method(self) -> str:
        return self.say(f"terms.method_{self.run.search.method}")

    @property
    def methods(self) -> str:
        """Those of the maps."""
        used = (
            f"{self.say(f'terms.method_{about.method}')} (3D)" if about.dimensions == 3 else self.method
            for about in self.scenarios.values()
        )
        return "; ".join(dict.fromkeys(used))

    @property
    def outside_area(self) -> list[str]:
        """A note for a map whose grey is more than its table counts."""
        return [self.say("outside_area")] * bool(self.run.settings["inputs"].get("area"))

    def marks(self, scenario: str) -> str:
        """What follows the name of a scenario that is set beside others. `marks_note` explains the star."""
        return " (3D)" * (self.scenarios[scenario].dimensions == 3) + " *" * is_proposal(self.run, scenario)

    def marks_note(self, scenarios: Iterable[str]) -> list[str]:
        return [f"* {self.say('proposal')}"] * any(is_proposal(self.run, name) for name in scenarios)

    def titled(self, scenario: str) -> str:
        """A scenario by its description and its name."""
        description = self.scenarios[scenario].description
        return f"{description} ({scenario})" if description and description != scenario else scenario

    def some(self, names: Iterable[str], most: int = 3) -> str:
        return shortened(names, self.language, most)

    def rows(self, table: str) -> list[dict[str, str]]:
        """They are read once, and must not be changed."""
        if table not in self._tables:
            self._tables[table] = read_table(self.folder / "tables" / f"{table}.csv")
        return self._tables[table]

    def say(self, key: str, /, **values: Any) -> str:
        """A text of the report's chapter, or of the chapter that ``key`` names."""
        return text(key if "." in key else f"report.{key}", self.language, **values)

    def word(self, prefix: str, value: str) -> str:
        """The catalogue's word for a value in a table; a value that it does not know stays as it is."""
        name, key = f"{prefix}_{value}".split(".", 1)
        return chapter(name).get(key, {}).get(self.language, value)

    def heads(self, *keys: str) -> list[str]:
        return [self.say(key) for key in keys]

    def table(self, key: str, heads: Sequence[str], rows: Sequence[Sequence[Cell]], csv: str = "") -> list[Table]:
        """The table with the title and note of ``key``, unless empty. One that has a ``csv`` is cut."""
        notes = [self.say(f"{key}_note")] if f"{key}_note" in chapter("report") else []
        if csv and len(rows) > MOST_ROWS:
            notes.append(self.cut(MOST_ROWS, len(rows), csv))
            rows = rows[:MOST_ROWS]
        return [Table(self.say(key), heads, rows, notes)] if rows else []

    def across(
        self, key: str, heads: Sequence[str], items: Sequence[tuple[Sequence[Cell], Callable[[str], Cell]]]
    ) -> list[Table]:
        """A row for each item and a column for each scenario, in as many tables as fit the page."""
        names, tables = list(self.scenarios), []
        for first in range(0, len(names), SCENARIOS_ACROSS):
            some = names[first : first + SCENARIOS_ACROSS]
            rows = [[*lead, *map(cell, some)] for lead, cell in items]
            for table in self.table(key, [*heads, *(name + self.marks(name) for name in some)], rows):
                table.notes += self.marks_note(some)
                tables.append(table)
        return tables

    def cut(self, shown: int, total: int, path: str) -> str:
        return self.say("cut", shown=shown, total=number(total, self.language), path=path)

    def number(self, value: Any, decimals: int | None = None) -> Cell:
        known = value_of(value)
        if known is None:
            return Cell(NOTHING, "number")
        return Cell(number(round(known, 2) if decimals is None else known, self.language, decimals), "number")

    def fs(self, value: Any, decimals: int = 2) -> Cell:
        known = value_of(value)
        return self.number(known and rounded_down(known, decimals), decimals)

    def percent(self, share: Any, decimals: int = 1) -> Cell:
        known = value_of(share)
        if known and known < (least := 10 ** -(decimals + 2)):
            return Cell(f"<\N{NO-BREAK SPACE}{percent(least, self.language, decimals)}", "number")
        if known and 1 - least < known < 1 - 1e-9:
            return Cell(f">\N{NO-BREAK SPACE}{percent(1 - least, self.language, decimals)}", "number")
        return Cell(NOTHING if known is None else percent(known, self.language, decimals), "number")

    def hectares(self, area: Any) -> Cell:
        return Cell(area_text(float(area or 0), self.language), "number")

    def coordinates(self, row: Row) -> list[Cell]:
        return [Cell(f"{float(row[axis]):.0f}", "number") for axis in "xy"]

    def unit(self, name: str) -> str:
        return str(self._labels.get(name, name))

    def hazard(self, scenario: str, name: str) -> Cell:
        """A class with its colour."""
        colors = {c.name: c.color for c in self.scenarios[scenario].classes} if scenario in self.scenarios else {}
        color = {**colors, "not analysed": NOT_ANALYSED}.get(name)
        return Cell(class_name(name, self.language) or NOTHING, "whole" if len(name) < 16 else "", color)

    def hazard_and_fs(self, row: Row) -> Cell:
        cell = self.hazard(row["scenario"], row["class"])
        return cell._replace(text=f"{cell.text} {self.fs(row['fs']).text}") if value_of(row["fs"]) is not None else cell
