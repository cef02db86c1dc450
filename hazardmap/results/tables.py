"""Reading and writing the CSV tables of a result folder."""

import csv
import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame

_FORMULA = ("=", "+", "-", "@", "\t", "\r")

# Any other column is text, however much its values look like numbers.
NUMERIC_COLUMNS = frozenset(
    """
    assets auc bias boreholes cautious cells count density distance drain_depth drawdown false_positive_rate fs hectares
    in_doubt in_reach landslide_cells landslide_hectares mean pressure rank ratio reach rmse sd share slope slope_auc
    slope_density spread target_fs true_positive_rate used worst x y
    assets_better assets_worse better cut_hectares cut_volume deepest_cut fill_hectares fill_volume fs_after fs_before
    highest_fill reach_after reach_before worse
    angle depth length map_fs
    deep_auc fs_auc gain high importance low shallow_auc
    """.split()  # noqa: SIM905
)


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if value.lstrip(" '").startswith(_FORMULA) else value
    return "" if value is None or (isinstance(value, float) and math.isnan(value)) else value


def as_typed(cell: str) -> str:
    """Without the apostrophe that keeps a text from becoming a formula."""
    return cell[1:] if cell.startswith("'") and cell.lstrip(" '").startswith(_FORMULA) else cell


def write_table(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    """Write a CSV file in which no text can become a spreadsheet formula.

    Excel needs a byte-order mark to show accents, so a table has one if it is not plain ASCII.
    """
    lines = [[_cell(column) for column in columns], *([_cell(row.get(c)) for c in columns] for row in rows)]
    plain = all(cell.isascii() for line in lines for cell in line if isinstance(cell, str))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="ascii" if plain else "utf-8-sig", newline="") as file:
        csv.writer(file).writerows(lines)


def read_table(path: Path) -> list[dict[str, str]]:
    """The rows of a table written by `write_table`, as they were typed; none if there is no such table."""
    if not path.exists():
        return []
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [{as_typed(k): as_typed(v) for k, v in row.items()} for row in csv.DictReader(file)]


def read_frame(path: Path) -> "DataFrame":
    """A table written by `write_table`, with its text as it was typed, and NaN for a number that is not known."""
    import pandas

    frame = pandas.read_csv(path, dtype=str, keep_default_na=False, encoding="utf-8-sig")
    for name, column in frame.items():
        frame[name] = pandas.to_numeric(column) if name in NUMERIC_COLUMNS else column.map(as_typed).astype(str)
    return frame
