"""Writing hazardmap's project file. Nothing here needs QGIS."""

from __future__ import annotations

import hashlib
import json
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

NAME = "config.yaml"
COLUMNS = ("name", "description", "kh", "kv", "depth", "ru")  # of the table of scenarios
_MARK = "# Written by the hazardmap plugin for QGIS: "


class BadScenario(ValueError):
    """Its arguments are the key of its words, the row from 1, and the cell."""


def scenarios_of(cells: Sequence[str]) -> dict[str, dict[str, Any]]:
    """The scenarios in the table's cells, which come row by row. Empty rows are skipped."""
    scenarios: dict[str, dict[str, Any]] = {}
    for number, start in enumerate(range(0, len(cells), len(COLUMNS)), 1):
        row = {key: cells[at].strip() for at, key in enumerate(COLUMNS, start) if at < len(cells) and cells[at].strip()}
        if not row:
            continue
        if not (name := row.pop("name", "")) or name in scenarios:
            raise BadScenario("scenario_name", number, name)
        scenario = scenarios[name] = {"description": row.pop("description")} if "description" in row else {}
        for key, cell in row.items():
            if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)", cell):
                raise BadScenario("scenario_number", number, cell)
            (scenario.setdefault("water", {}) if key in ("depth", "ru") else scenario)[key] = float(
                cell.replace(",", ".")
            )
    return scenarios


def _scalar(value: object) -> str:
    """Text goes in quotes, so that none can be taken for a number or a key."""
    if isinstance(value, float) and math.isfinite(value):
        return f"{value:.10f}".rstrip("0").rstrip(".")
    written = json.dumps(value, ensure_ascii=False)
    return "".join(one if one.isprintable() else f"\\U{ord(one):08x}" for one in written)


def _lines(value: Mapping[str, Any], indent: str = "") -> list[str]:
    lines = []
    for key, one in value.items():
        start = f"{indent}{key if re.fullmatch('[a-z_]+', key) else _scalar(key)}:"
        if isinstance(one, dict) and one:
            lines += [start, *_lines(one, f"{indent}  ")]
        elif isinstance(one, list):
            lines.append(start)
            for first, *rest in (_lines(item, f"{indent}    ") for item in one):
                lines += [f"{indent}  - {first.lstrip()}", *rest]
        else:
            lines.append(f"{start} {_scalar(one)}")
    return lines


def _heading(body: str) -> str:
    return _MARK + hashlib.sha256(body.encode()).hexdigest()[:12]


def may_replace(path: Path) -> bool:
    """Whether there is no such file, or it is just as the plugin wrote it."""
    if not path.exists():
        return True
    heading, _, body = path.read_text(encoding="utf-8", errors="replace").partition("\n")
    return heading == _heading(body)


def write_project(path: Path, project: Mapping[str, Any]) -> None:
    body = "\n".join(_lines(project)) + "\n"
    path.write_text(f"{_heading(body)}\n{body}", encoding="utf-8")


def results_of(path: Path) -> Path:
    """The result folder of a project file: its ``output``, or else ``results``."""
    words = path.read_bytes() if path.is_file() else b""
    text = words.decode("utf-16" if words[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")
    key = r"""(?m)(?:^output|(?:^|[{,])\s*"output")\s*:\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#].*?)(?=\s+#|\s*$))"""
    found = re.search(key, text)
    written = next(filter(None, found.groups()), "results") if found else "results"
    return (path.parent / Path(written.replace("\\", "/")).expanduser()).resolve()
