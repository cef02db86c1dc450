"""One tile of a scenario with a real storm."""

import hashlib
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter

from hazardmap.grid import Window
from hazardmap.infiltration.arrays import OUTCOME
from hazardmap.infiltration.solve import critical_intensities, outcomes_of
from hazardmap.mapping.layers import BRIDGED
from hazardmap.mapping.storms.ground import HOUR, MARGIN, MM_AN_HOUR, Soil, batches
from hazardmap.mapping.storms.water import under_table, waters_of
from hazardmap.mapping.sweep.run import sweep
from hazardmap.mapping.sweep.split import DEEP, SHALLOW
from hazardmap.mapping.sweep.task import Patch, Task, Tile
from hazardmap.mapping.tiles import Solved
from hazardmap.results import Mechanism, is_shallow
from hazardmap.stability.version import source_digest

STEEPER = 1.05  # times the gradient of a cell
BACK_SCARP = 2.0  # times `shallow_depth`: how far a slide in the soil reaches beyond the slope that drives it
Singles = NDArray[np.float32]
Layer = tuple[Soil, NDArray[Any]]  # with an OUTCOME for each cell of its window


class Risen(NamedTuple):
    """A sweep under the water at its highest."""

    name: str  # "deep", or "wet" for slides within the soil
    task: Task
    solved: Solved
    rise_time: NDArray[Any]  # as `OUTCOME` has it


class InStorm(NamedTuple):
    """The kinds of slide in a tile."""

    layers: list[Soil]
    soil: Soil  # in each cell, the layer with the weakest plane
    outcomes: NDArray[Any]  # OUTCOME, in the soil's window
    before: Solved  # the sweep, under the water before the rain
    planes: Solved
    risen: list[Risen]

    def least(self) -> Solved:
        return reduce(_lower, [self.before, self.planes, *(one.solved for one in self.risen)])


def _lower(one: Solved, other: Solved) -> Solved:
    """The first, lowered by the other."""
    lower = other.value < one.value
    used, slide = np.unique(other.slide[lower], return_inverse=True)
    index, unmapped = one.slide.copy(), one.unmapped if one.unmapped.size else other.unmapped
    index[lower] = len(one.slides) + slide
    if other.unmapped.size:
        unmapped = np.where((other.unmapped[0] < unmapped[0]) | np.isnan(unmapped[0]), other.unmapped, unmapped)
    return one._replace(
        value=np.where(lower, other.value, one.value),
        slide=index,
        slides=np.concatenate([one.slides, other.slides[used]]),
        trials=one.trials + other.trials,
        unmapped=unmapped,
    )


def _planes(soil: Soil, outcomes: NDArray[Any], tile: Tile, task: Task, painted: np.dtype) -> Solved:
    inside = tile.cells.inside(soil.window)
    found = task.wanted & np.isfinite(outcomes["fs"][inside])
    (south, east), slides = (one[inside][found] for one in soil.gradient), np.zeros(found.sum(), painted)
    slides["depth"], slides["length"] = outcomes["depth"][inside][found], task.terrain.cell_size
    slides["azimuth"], slides["mechanism"] = np.degrees(np.arctan2(-east, south)) % 360, Mechanism.TRANSLATIONAL
    slides["start"], slides["end"] = np.array(np.nonzero(found)) + np.array([[task.row], [task.col]])
    value = np.where(found, outcomes["fs"][inside].clip(max=1e6), np.nan).astype(np.float32)
    slide = np.where(found, found.cumsum().reshape(found.shape) - 1, -1).astype(np.int32)
    return Solved.of_cells(value, slide, slides, 0, np.zeros(found.shape, np.uint8), task.shown, task.divisions)


def _tables(soil: Soil, outcomes: NDArray[Any], tile: Tile, task: Task) -> tuple[Singles, Singles]:
    """The depth to water before the rain, and to a table that gives the highest head at the soil's base."""
    inside, terrain = tile.window.inside(soil.window), task.terrain
    depth, slope = soil.depth[inside], np.hypot(*soil.gradient)[inside]
    before = terrain.water_depth if terrain.water_depth.size else np.full(depth.shape, tile.deepest, np.float32)
    table = (depth - outcomes["base_head"][inside] * (1 + slope**2)).clip(0)
    return before, np.fmin(table, before).astype(np.float32)


def _deep(layers: Sequence[Layer], tile: Tile, task: Task) -> Risen:
    """Water on an impermeable base is perched, and leaves alone a table that lies below that base."""
    tables = []
    for soil, outcomes in layers:
        before, table = _tables(soil, outcomes, tile, task)
        perched = soil.model.impermeable & (before > soil.depth[tile.window.inside(soil.window)] + 1e-3)
        tables.append(np.where(perched, before, table))
    risen = under_table(task, np.min(tables, axis=0))
    rise_time = np.choose(np.argmin(tables, axis=0), [o["rise_time"][tile.window.inside(s.window)] for s, o in layers])
    return Risen("deep", risen, sweep(risen, DEEP), rise_time[tile.cells.inside(tile.window)])


def _beside_steeper(soil: Soil, tile: Tile, task: Task) -> NDArray[np.bool_]:
    slope, size = np.nan_to_num(np.hypot(*soil.gradient)), task.terrain.cell_size
    cells = max(int(min(BACK_SCARP * soil.shallow_depth, tile.study.project.analysis.max_length) / size), 1)
    beside = maximum_filter(slope, 2 * cells + 1) > STEEPER * slope
    return _least_of_parts(np.where(beside, 0, 1)[tile.cells.inside(soil.window)], task) == 0


def _wet(layers: Sequence[Layer], tile: Tile, task: Task, kind: int | None) -> Iterator[Risen]:
    """The curved slides that stay within the soil, and then within each soft layer under it.

    They count only beside steeper ground, as at a bank's crest. Elsewhere the cell's own planes stand for them.
    """
    beside = _beside_steeper(layers[0][0], tile, task)
    base, water, rise_time = np.zeros((3, *tile.window.shape), np.float32)
    for number, (soil, outcomes) in enumerate(layers):
        inside = tile.window.inside(soil.window)
        own = soil.is_soft[inside] if number else np.ones(base.shape, bool)
        if not own.any():
            continue
        base = np.where(own, np.nan_to_num(soil.depth[inside]), base).astype(np.float32)
        water = np.where(own, _tables(soil, outcomes, tile, task)[1], water)
        rise_time = np.where(own, outcomes["rise_time"][inside], rise_time)
        solved = sweep(within := under_table(task, water, base), kind)
        counts = beside & np.append(solved.slides["mechanism"] != Mechanism.TRANSLATIONAL, False)[solved.slide]
        value, shallow, deep = (
            np.where(counts, one, np.float32("inf")) for one in (solved.value, solved.shallow, solved.deep)
        )
        solved = solved._replace(value=value, shallow=shallow, deep=deep)
        yield Risen("wet", within, solved, rise_time[tile.cells.inside(tile.window)])


def _soaked(soil: Soil, window: Window, among: NDArray[np.bool_]) -> Layer:
    outcomes = np.zeros(soil.window.shape, OUTCOME)
    outcomes[...] = np.inf, np.nan, np.inf, np.nan, 0
    for at in batches(soil.cells(window, among)):
        outcomes[at] = outcomes_of(soil.columns(at), soil.model, soil.rain(at))
    return soil, outcomes


def _weaker(upper: Layer, lower: Layer) -> Layer:
    is_lower = lower[1]["fs"] < upper[1]["fs"]
    outcomes = np.where(is_lower, lower[1], upper[1])
    outcomes["failure_time"] = np.minimum(upper[1]["failure_time"], lower[1]["failure_time"])
    return upper[0].mixed(lower[0], is_lower), outcomes


def _of_kind(soil: Soil, outcomes: NDArray[Any], tile: Tile, task: Task, kind: int) -> NDArray[Any]:
    """The outcomes of the shallow planes alone, or of the deep. Only soil that has both is solved again."""
    own, is_other = outcomes.copy(), is_shallow(outcomes["depth"], soil.shallow_depth) != (kind == SHALLOW)
    own["fs"][is_other] = np.inf
    again = (is_other & ~is_shallow(soil.depth, soil.shallow_depth))[tile.cells.inside(soil.window)]
    for at in batches(soil.cells(tile.cells, task.wanted & again)):
        own[at] = outcomes_of(soil.columns(at, kind), soil.model, soil.rain(at))
    return own


def solve_storm(tile: Tile, scenario: str, quantity: str, task: Task, kind: int | None = None) -> InStorm:
    """All the slides, or one ``kind`` of them. Another reading of the data only flags cells, and is swept once."""
    settings, before = task.settings, sweep(task, kind)
    has_deep = settings.shallow_depth < min(settings.max_depth, task.terrain.depth.max())
    window, among = (tile.window, task.terrain.column >= 0) if quantity == "fs" else (tile.cells, task.wanted)
    layers = [_soaked(soil, window, among) for soil in Soil(tile.study, scenario, window, quantity).layers()]
    risen = list(_wet(layers, tile, task, kind)) if quantity == "fs" else []
    if has_deep and quantity == "fs" and kind != SHALLOW:
        risen.insert(0, _deep(layers, tile, task))
    soil, outcomes = reduce(_weaker, layers)
    outcomes = outcomes if kind is None else _of_kind(soil, outcomes, tile, task, kind)
    planes = _planes(soil, outcomes, tile, task, before.slides.dtype)
    return InStorm([one for one, _ in layers], soil, outcomes, before, planes, risen)


def _least_of_parts(values: NDArray[Any], task: Task) -> Singles:
    rows, cols = (size // task.divisions for size in task.shown.shape)
    parts = np.where(task.shown, values, np.inf).reshape(rows, task.divisions, cols, task.divisions)
    least: Singles = parts.min(axis=(1, 3)).astype(np.float32)
    return least


def _over_map(values: Singles, found: InStorm) -> Singles:
    """0 on ground that fails before the rain, and NaN on that which is not analysed."""
    before = found.before.value
    return np.where(np.isnan(before), before, np.where(before < 1, np.float32(0), values))


def failure_hours(found: InStorm, tile: Tile, task: Task) -> Singles:
    """A curved slide is solved only at the water's peak, so it takes the hour at which the table has half risen."""
    hours = _least_of_parts(found.outcomes["failure_time"][tile.cells.inside(found.soil.window)] / HOUR, task)
    stands = np.isinf(hours)
    for one in found.risen:
        fails = stands & (one.solved.value < 1)
        hours = np.where(fails, np.minimum(hours, _least_of_parts(one.rise_time / HOUR, task)), hours)
    return _over_map(hours, found)


def critical_rain(found: InStorm, tile: Tile, task: Task) -> Singles:
    """[durations, rows, cols], in mm/h."""
    soil = found.soil
    rain = np.full((len(soil.storm.durations), *soil.window.shape), np.inf, np.float32)
    for layer in found.layers if len(rain) else ():
        for at in batches(layer.cells(tile.cells, task.shown)):
            columns = layer.columns(at)
            for band, hours in zip(rain, soil.storm.durations, strict=True):
                band[at] = np.minimum(band[at], critical_intensities(columns, soil.model, HOUR * hours) / MM_AN_HOUR)
    bands = [_over_map(_least_of_parts(band[tile.cells.inside(soil.window)], task), found) for band in rain]
    return np.array(bands, np.float32)


def swept_in_storm(tile: Tile, scenario: str, quantity: str, task: Task) -> tuple[Solved, dict[str, NDArray[Any]]]:
    """One of a tile's maps, and the further rasters and the `Waters` that go with the FS."""
    found = solve_storm(tile, scenario, quantity, task)
    solved, inside = found.least(), tile.cells.inside(found.soil.window)
    if quantity != "fs":
        return solved, {}
    shallow, deep = (
        np.minimum(swept, _least_of_parts(_of_kind(found.soil, found.outcomes, tile, task, kind)["fs"][inside], task))
        for kind, swept in ((SHALLOW, solved.shallow), (DEEP, solved.deep))
    )
    for name, _, risen, _ in found.risen:
        shallow = shallow if name == "deep" else np.minimum(shallow, risen.shallow)
        deep = np.minimum(deep, risen.value if name == "deep" else risen.deep)
    solved = solved._replace(shallow=shallow, deep=deep)
    hours, rain = failure_hours(found, tile, task), critical_rain(found, tile, task)
    return solved, {"failure_time": hours, "critical_intensity": rain, **waters_of(found, solved)._asdict()}


def storm_key(tile: Tile, scenario: str, task: Task) -> str:
    """As `Tile.key`, with the rain and the soil's rain columns in the tile and its halo."""
    case, around = tile.study.cases[scenario], tile.window.grown(MARGIN)
    assert case.storm is not None
    loads = {name: load for name, load in case.loads.items() if name.startswith("storm_")}
    present = np.unique(task.terrain.columns).tolist()
    layers = [load for load in loads.values() if isinstance(load, str)]
    layers += [layer for index, name, layer in case.properties if name in case.storm.needs and index in present]
    soils = [[getattr(case.materials[i], name) for name in case.storm.needs] for i in task.terrain.columns.ravel()]
    numbers = {name: None if isinstance(load, str) else load for name, load in loads.items()}
    version = source_digest("infiltration/*.py", "mapping/storms/*.py", "scenarios/rainstorm.py")
    digest = hashlib.sha256(repr((tile.key(task), version, case.storm, numbers, soils)).encode())
    digest.update(Patch(tile.study, around, scenario=scenario).elevation.tobytes())
    for layer in layers:
        digest.update(tile.read(layer + BRIDGED).tobytes())
    return digest.hexdigest()[:32]
