"""From a line cut by the sweep to a section that stands alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.inputs.site import Material
from hazardmap.mapping.sweep.variants import merged
from hazardmap.scenarios.patterns import Pattern
from hazardmap.stability.arrays import NO_LIMIT, WATER_WEIGHT, Floats, Profile, Record
from hazardmap.stability.materials import entry_of

DECIMALS = 4
PLANE_BARS = 50
PLANE_DEPTHS = 20_000  # in the length of a plane, whose ends may cut ground many times as strong as it
_UNSET: dict[str, Any] = {
    "cohesion_ratio": 1,
    "failure_plane_angle": 55,
    "saturated_unit_weight": None,
    "max_suction": None,
}
_UNSET |= dict.fromkeys(("cohesion_gradient", "suction_angle", "root_cohesion", "root_depth"), 0)


def _points(x: Floats, ends: Floats) -> list[list[float]]:
    """A line from its level at the left and right of each strip, stepping where they differ."""
    points = np.c_[np.repeat(x, 2)[1:-1], ends.T.ravel()].round(DECIMALS)
    steps = np.diff(points, axis=0)
    points = points[np.r_[True, (steps[:, 0] > 0) | (abs(steps[:, 1]) > 2 * 10.0**-DECIMALS)]]
    steps = np.diff(points, axis=0)
    bends = abs(steps[1:, 1] * steps[:-1, 0] - steps[1:, 0] * steps[:-1, 1]) > 1e-9
    kept: list[list[float]] = points[np.r_[True, bends, True]].tolist()
    return kept


def thinned(profile: Profile, strips: slice, tolerance: float) -> Profile:
    """Those strips, joined wherever no line would move by more than ``tolerance`` (Douglas and Peucker).

    All lines keep the same stations, so a layer that is absent stays absent.
    """
    x, left = profile.x[strips.start : strips.stop + 1], profile.level[strips]
    right = left + profile.gradient[strips] * np.diff(x)[:, None]
    material, on = merged(profile.material[strips], profile.materials, profile.source), profile.strips[strips]
    present = np.diff(left + right, axis=1)[:, :-1] < -1e-6
    differs = (abs(left[1:] - right[:-1]) > tolerance).any(axis=1) | (on[1:] != on[:-1])
    differs |= (np.where(present, material, -1)[1:] != np.where(present, material, -1)[:-1]).any(axis=1)
    kept = [0, *(np.flatnonzero(differs) + 1).tolist(), len(left)]
    spans = list(pairwise(kept))
    while spans:
        a, b = spans.pop()
        errors = abs(left[a] + np.outer((x[a:b] - x[a]) / (x[b] - x[a]), right[b - 1] - left[a]) - left[a:b]).max(
            axis=1
        )
        if errors.max() > tolerance:
            kept.append(worst := a + int(errors.argmax()))
            spans += [(a, worst), (worst, b)]
    stations = np.array(sorted(kept))
    first, gradient = stations[:-1], (right[stations[1:] - 1] - left[stations[:-1]]) / np.diff(x[stations])[:, None]
    return profile._replace(
        x=x[stations], level=left[first], gradient=gradient, material=material[first], strips=on[first]
    )


def material_entry(material: Material, row: Record, ru: float) -> dict[str, Any]:
    """A material of a section file, from its row of `MATERIAL`."""
    looks = {name: value for name in ("label", "color") if (value := getattr(material, name)) is not None}
    return entry_of(row) | looks | ({"ru": ru} if ru else {})


def _differences(entry: dict[str, Any], usual: dict[str, Any]) -> dict[str, Any]:
    entry = {key: _UNSET[key] for key in usual.keys() - entry.keys()} | entry
    changed = {key: value for key, value in entry.items() if value != usual.get(key)}
    return {k: _differences(v, usual[k]) if isinstance(v, dict) else v for k, v in changed.items()}


def _with_variants(
    material: Material, profile: Profile, x: Floats, rows: NDArray[np.int32], ru: float
) -> dict[str, Any]:
    """A material's entry, from its row in each strip, or -1. It is the commonest row, and the others are stretches."""
    used, counts = np.unique(rows[rows >= 0], return_counts=True)
    entries = {row: material_entry(material, profile.materials[row], ru) for row in used.tolist()}
    usual = entries[used[counts.argmax()]]
    changes = {row: _differences(entry, usual) for row, entry in entries.items()}
    varies = [span | changed for span, changed in _spans(x, [changes.get(row) for row in rows.tolist()]) if changed]
    return usual | ({"varies": varies} if varies else {})


def _supports(profile: Profile, left: float, right: float, origin: float) -> list[dict[str, Any]]:
    found, bars = [], profile.supports
    for bar in bars[(bars["x"] >= left) & (bars["x"] <= right) & (bars["length"] > 0)]:
        head = np.array([bar["x"] - origin, bar["z"]])
        tip = head + bar["length"] * np.array([bar["along_x"], bar["along_z"]])
        limits = {name: float(f"{bar[name]:.7g}") for name in ("capacity", "bond", "head_capacity", "free_length")}
        limits = {name: value for name, value in limits.items() if value < NO_LIMIT}
        found.append(
            {
                "head": head.round(DECIMALS).tolist(),
                "tip": tip.round(DECIMALS).tolist(),
                **limits,
                "passive": bool(bar["passive"]),
            }
        )
    return found


def name_with_ru(unit: str, ru: float) -> str:
    """A unit's name in a section along which ru varies. The section has one material for each ru."""
    return f"{unit} (ru {ru:g})"


def section_of(
    profile: Profile,
    strips: slice,
    origin: float,
    materials: Sequence[Material],
    is_wet: bool,
    below: float | None = None,
) -> dict[str, Any]:
    """The section-file mapping of some strips, with x measured from ``origin``.

    With ``below``, the bottom is level at that depth under the lowest ground, wherever the ground goes as deep.
    """
    x = profile.x[strips.start : strips.stop + 1] - origin
    left = profile.level[strips].T
    lines = np.stack([left, left + profile.gradient[strips].T * np.diff(x)], axis=1)  # [line, side, strip]
    if below is not None:
        bottom = np.floor(lines[0].min() - below)
        lines[:-1], lines[-1] = np.maximum(lines[:-1], bottom), np.maximum(lines[-1], bottom - below)
    on, rows = profile.strips[strips], merged(profile.material[strips], profile.materials, profile.source)
    row_of: dict[str, NDArray[np.int32]] = {}  # each name's row in each strip
    named: dict[str, tuple[Material, float]] = {}
    layers = []
    for layer, (top, base) in enumerate(pairwise(lines[:-1])):
        index = profile.source[rows[:, layer]]
        ru = np.maximum(profile.materials["ru"][index], on["ru"].round(2))
        present, placed = (top - base).max(axis=0) > 10.0**-DECIMALS, np.zeros(len(index), bool)
        # Materials that lie side by side become layers, each absent where another is.
        for number, own_ru in dict.fromkeys(zip(index[present].tolist(), ru[present].tolist(), strict=True)):
            material, varies = materials[number], on["ru"].min() < on["ru"].max()
            name = name_with_ru(material.unit, own_ru) if varies else material.unit
            named[name] = replace(material, label=material.label or material.unit) if varies else material, own_ru
            np.copyto(row_of.setdefault(name, np.full(len(index), -1, np.int32)), rows[:, layer], where=index == number)
            placed |= (index == number) & (ru == own_ru)
            layers.append({"material": name, "base": _points(x, np.where(placed, base, top))})
    entries = {name: _with_variants(material, profile, x, row_of[name], ru) for name, (material, ru) in named.items()}
    section: dict[str, Any] = {"materials": entries, "ground": _points(x, lines[0]), "layers": layers}
    if is_wet:
        section["water_table"] = _points(x, lines[-1])
    loads = [
        span | {"pressure": round(pressure, 3), "direction": "normal", "anchor_length": round(length, 3)}
        for span, (pressure, length) in _spans(x, on[["anchored", "anchor_length"]].tolist())
        if pressure
    ]
    loads += [span | {"pressure": round(q, 3), "per": "plan"} for span, q in _spans(x, on["surcharge"].tolist()) if q]
    drains = [span | {"depth": round(depth, 3)} for span, depth in _spans(x, on["drain"].tolist()) if depth]
    crack = {"depth": profile.crack_depth, "water_fill": profile.crack_fill} if profile.crack_depth else None
    supports = _supports(profile, x[0] + origin, x[-1] + origin, origin)
    optional = {"loads": loads, "drains": drains, "tension_crack": crack, "supports": supports}
    return section | {key: value for key, value in optional.items() if value}


def _spans(x: Floats, values: list[Any]) -> Iterator[tuple[dict[str, Any], Any]]:
    """Each run of strips that share a value: where it lies, and that value."""
    start = 0
    for value, run in groupby(values):
        end = start + len(list(run))
        yield {"from": round(float(x[start]), DECIMALS), "to": round(float(x[end]), DECIMALS)}, value
        start = end


def plane_section(
    column: Sequence[tuple[str, dict[str, Any], float]],
    tan_slope: float,
    depth: float,
    water_depth: float | None,
    drain_depth: float,
) -> tuple[dict[str, Any], dict[str, Any]]:
    """A section and a surface for the infinite slope: so long that its ends change the FS by about 0.1%.

    ``column`` gives each layer's unit, material and base. Seepage is parallel to the slope, which the section
    format can only express by lightening the water by cos² β.
    """
    length = round(PLANE_DEPTHS * depth, 1)
    width = length + 20 * depth

    def parallel(below: float) -> list[list[float]]:
        return [[0.0, -below], [width, width * tan_slope - below]]

    section: dict[str, Any] = {
        "materials": {unit: entry for unit, entry, _ in column},
        "ground": parallel(0.0),
        "layers": [{"material": unit, "base": parallel(base)} for unit, _, base in column],
    }
    if water_depth is not None:
        section["water_table"] = parallel(max(water_depth, 0.0))
    if drain_depth:
        section["drains"] = [{"from": 0.0, "to": width, "depth": drain_depth}]
    if water_depth is not None or drain_depth:
        section["water_unit_weight"] = WATER_WEIGHT / (1 + tan_slope**2)
    places = (
        (depth, 0.0),
        (9 * depth, 0.9995 * depth),
        (width - 9 * depth, 0.9995 * depth),
        (width - depth, 0.0),
    )
    return section, {"polyline": [[x, x * tan_slope - below] for x, below in places]}


def plane_supports(pattern: Pattern, top: Sequence[float]) -> list[dict[str, Any]]:
    """The rows of bars on a `plane_section` whose ground rises to ``top``. Each of `PLANE_BARS` stands for several."""
    (width, height), angle = top, pattern.inclination
    times, reach = height / pattern.spacing / PLANE_BARS, pattern.length * np.array([np.cos(angle), -np.sin(angle)])
    forces = {name: times * getattr(pattern, name) for name in ("capacity", "bond", "head_capacity")}
    heads = np.outer((np.arange(PLANE_BARS) + 0.5) / PLANE_BARS, [width, height])
    same = forces | {"free_length": pattern.free_length, "passive": bool(pattern.passive)}
    return [{"head": head.tolist(), "tip": (head + reach).tolist(), **same} for head in heads]
