"""Everything that one sweep of one window depends on, gathered from a study."""

import hashlib
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.project import BED_DEPTH
from hazardmap.errors import InputError
from hazardmap.grid import Window
from hazardmap.mapping.cases import (
    CAUTIOUS_GROUND,
    DRAWN_DOWN,
    GROUND_CHANGE,
    LOGGED_WATER,
    READINGS,
    SMALLER_SLIDES,
    Case,
    Study,
)
from hazardmap.mapping.layers import BRIDGED, CAUTIOUS
from hazardmap.mapping.search3d.limits import Density, Limits, density_of
from hazardmap.mapping.search3d.limits import halo_cells as halo_3d
from hazardmap.mapping.stacks import stacks_differ
from hazardmap.mapping.suspects import Data, near
from hazardmap.mapping.sweep.batch import MAX_LAYERS
from hazardmap.mapping.sweep.levels import QUALITIES, Level, halo_cells, plan_levels
from hazardmap.mapping.sweep.settings import FS, MAPS, SweepSettings
from hazardmap.mapping.sweep.terrain import ABSENT, PATTERN, Singles, Terrain
from hazardmap.mapping.sweep.variants import Variation, variation_of
from hazardmap.stability.arrays import METHODS
from hazardmap.stability.bedding import ways_among
from hazardmap.stability.materials import material_rows
from hazardmap.stability.version import search3d_version, solver_version
from hazardmap.strings import Message

BELOW_SLIDES = 10.0  # the ground is cut this far below the deepest slide
OFF_GRID = 4  # cells of a halo that are kept beyond the grid, to show where the data end
RASTERS = (
    "water_depth",
    "ru",
    "drain_depth",
    "mesh_pressure",
    "anchor_length",
    "kh_raster",
    "kv_raster",
    "bridged",
    "surcharge",
    "pattern",
)
DEVIATIONS = ("cohesion_sd", "friction_angle_sd", "unit_weight_sd")

Mask = NDArray[np.bool_]


def _kinds(material: NDArray[np.int16]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Number the distinct columns of materials in order of appearance: each cell's kind, and each kind's column."""
    flat = material.reshape(len(material), -1)
    starts = np.flatnonzero(np.r_[True, (flat[:, 1:] != flat[:, :-1]).any(axis=0)])
    columns, first, kind = np.unique(flat[:, starts].T, axis=0, return_index=True, return_inverse=True)
    order = np.argsort(np.where(columns[:, 0] < 0, len(starts), first))[: (columns[:, 0] >= 0).sum()]
    number = np.full(len(columns), -1, np.int32)
    number[order] = np.arange(len(order))
    cells = np.repeat(number[kind.ravel()], np.diff(np.r_[starts, flat.shape[1]]))
    return cells.reshape(material.shape[1:]), columns[order].astype(np.int32)


class Patch:
    """The ground in a window of the solving grid, with its gaps bridged.

    ``deepest`` keeps every layer down to that depth. The ground is as a ``scenario``'s earthworks leave it.
    """

    def __init__(
        self,
        study: Study,
        window: Window,
        deepest: float | None = None,
        cautious: bool = False,
        scenario: str | None = None,
        limits_3d: Limits | None = None,
    ) -> None:
        self.study, self.window = study.solving, window
        self.limits_3d, limits = limits_3d, limits_3d or study.project.analysis
        self.cut_depth = max(limits.max_depth, limits.bed_depth, BED_DEPTH) + BELOW_SLIDES
        self.deepest = deepest or self.cut_depth
        self.elevation, self.known = self.read("elevation" + BRIDGED), self.read("known") > 0
        self.column, columns = _kinds(self.read("material" + CAUTIOUS * cautious))
        depth = self.read("depth" + CAUTIOUS * cautious)
        if scenario is not None and (fill := study.cases[scenario].fill) is not None:
            change = np.nan_to_num(self.read(f"{study.cases[scenario].loads[GROUND_CHANGE]}{BRIDGED}"))
            self.elevation, columns = self.elevation + change, np.insert(columns, 0, fill, axis=1)
            depth = np.concatenate([change[None], depth + change]).clip(0)
        depth = np.where(self.column >= 0, np.minimum(depth, self.deepest), 0)
        present = np.array([deepest is not None or layer.any() for layer in np.diff(depth, axis=0, prepend=0)])
        present[0] |= not present.any()
        if present.sum() > MAX_LAYERS:
            raise InputError(Message("errors.too_many_layers", limit=MAX_LAYERS))
        self.slots = np.flatnonzero(present)  # each layer's number in the ground model
        self.depth, self.columns = depth[present].astype(np.float32), np.ascontiguousarray(columns[:, present])

    def read(self, name: str) -> NDArray[Any]:
        return self.study.layers.read(name, self.window)

    @cached_property
    def depth_by_cell(self) -> Singles:
        return np.ascontiguousarray(np.moveaxis(self.depth, 0, -1))

    @cached_property
    def column_id(self) -> NDArray[np.int32]:
        first: dict[bytes, int] = {}
        return np.array([first.setdefault(row.tobytes(), kind) for kind, row in enumerate(self.columns)], np.int32)

    @cached_property
    def uniform_depth(self) -> NDArray[np.bool_]:
        known = self.column >= 0
        kind, depth = self.column[known], self.depth[:, known]
        typical = np.zeros((len(depth), len(self.columns)), np.float32)
        typical[:, kind] = depth
        return np.bincount(kind[(depth != typical[:, kind]).any(axis=0)], minlength=len(self.columns)) == 0

    @cached_property
    def digest(self) -> bytes:
        return _digest(self.elevation, self.depth, self.column)

    def _holds(self, index: int) -> Mask:
        """The cells under which a material lies."""
        is_present = np.diff(self.depth, axis=0, prepend=0) > 0
        found: Mask = ((self.columns == index).T[:, self.column] & is_present).any(axis=0)
        return found

    def _materials(self, case: Case, ru: float, is_uncertain: bool) -> tuple[NDArray[Any], Variation, Mask, Mask]:
        """The rows of `MATERIAL`, and how they vary; where a property has no data, and where none was bridged."""
        unused = () if is_uncertain else DEVIATIONS
        shared = {"ru": ru, "rock_factor": case.rock_factor} | dict.fromkeys(unused)
        properties: list[dict[str, Any]] = [vars(material) | shared for material in case.materials]
        gaps, voids = np.zeros((2, *self.window.shape), bool)
        rasters: dict[int, dict[str, Singles]] = {}
        for index, name, layer in (one for one in case.properties if one[1] not in unused):
            values, lies_here = self.read(layer + BRIDGED), self.columns.size > 0 and self._holds(index)
            gaps, voids = gaps | np.isnan(self.read(layer)) & lies_here, voids | np.isnan(values) & lies_here
            rasters.setdefault(index, {})[name] = np.where(np.isnan(values), properties[index][name], values)
        rows = material_rows(properties)
        return rows, variation_of(rows, properties, rasters), gaps, voids

    def terrain(self, scenario: str, quantity: str = "fs") -> Terrain:
        """The patch under a scenario, for one of its maps. The sweep adds `bed_depth` and `strength_ratio`."""
        case = self.study.cases[scenario]
        loads = {n: load for n, load in case.loads.items() if n not in ("pga", GROUND_CHANGE)}
        if logged := loads.pop(LOGGED_WATER, None):
            loads |= {"water_depth": logged} if quantity == LOGGED_WATER else {}
        layers = {name: load for name, load in loads.items() if isinstance(load, str)}
        rasters = {name: self.read(layer + BRIDGED) for name, layer in layers.items()}
        numbers = {name: load for name, load in loads.items() if isinstance(load, float)}
        materials, variation, gaps, unknown = self._materials(case, numbers.get("ru", 0.0), quantity == "beta")
        unknown |= np.any([np.isnan(values) for values in (self.elevation, *rasters.values())], axis=0)
        column = np.where(unknown, np.int32(-1), self.column)
        bridged = (column >= 0) & np.any(
            [~self.known, gaps, *(np.isnan(self.read(name)) for name in layers.values())], axis=0
        )

        def spread(name: str) -> Singles:
            constant = np.full(self.window.shape, numbers[name], np.float32) if name in numbers else ABSENT
            return rasters.get(name, constant)

        shaken, here = quantity != "ky", materials[self.columns]  # ky is horizontal: it has no kv
        return Terrain(
            row=self.window.row,
            col=self.window.col,
            cell_size=float(self.study.grid.cell_size),
            elevation=self.elevation,
            depth=self.depth,
            depth_by_cell=self.depth_by_cell,
            column=column,
            columns=self.columns,
            column_id=self.column_id,
            uniform_depth=self.uniform_depth,
            has_bottom=bool(((self.depth[-1] < self.cut_depth - 1) & (self.column >= 0)).any()),
            materials=materials,
            water_depth=spread("water_depth").clip(0 if quantity == DRAWN_DOWN else None, np.float32(self.deepest)),
            ru=rasters.get("ru", ABSENT).round(2),  # a section file needs a material for each value
            mesh_pressure=np.nan_to_num(spread("mesh_pressure")),
            anchor_length=np.nan_to_num(spread("anchor_length")),
            kh_raster=rasters.get("kh", ABSENT) if shaken else ABSENT,
            kv_raster=rasters.get("kv", ABSENT) if shaken else ABSENT,
            kh=numbers.get("kh", 0.0) * shaken,
            kv=abs(numbers.get("kv", 0.0)) * shaken,
            drain_depth=np.nan_to_num(spread("drain_depth")),
            bridged=bridged if bridged.any() else np.zeros((0, 0), bool),
            variation=variation,
            is_modelled=bool(here["is_modelled"].any()),
            bed_ways=ways_among(here),
            surcharge=np.nan_to_num(spread("surcharge")),
            crack_depth=numbers.get("crack_depth", 0.0),
            crack_fill=numbers.get("crack_fill", 0.0),
            pattern=np.nan_to_num(spread("support_pattern")),
            patterns=np.array([tuple(pattern) for pattern in case.patterns], PATTERN),
        )


class Task(NamedTuple):
    terrain: Terrain
    row: int  # of the tile's first cell, on the solving grid
    col: int
    wanted: Mask  # the cells to solve
    levels: list[Level]
    settings: SweepSettings
    shown: Mask  # the cells to map. The others may only be sources of reach
    divisions: int  # of the side of a map's cell
    data: Data | None  # for the FS map, whose doubts are wanted
    search3d: tuple[Limits, Density] | None = None  # if the slides have three dimensions


class Tile(Patch):
    """Some cells of the maps, within their halo. Name the ``scenario`` if its slides may have three dimensions."""

    def __init__(self, study: Study, cells: Window, scenario: str | None = None) -> None:
        analysis, size = study.project.analysis, study.solving.grid.cell_size
        self.cells, self.divisions = study.divided(cells), study.divisions
        halo = max(halo_cells(size, analysis.max_length, QUALITIES[name]) for name in (analysis.quality, "draft"))
        if limits := None if scenario is None else study.cases[scenario].limits_3d:
            halo = max(
                halo_3d(size, limits, prod(study.solving.grid.whole.shape)),
                halo_cells(size, limits.max_length, QUALITIES["draft"]),
            )
        window = self.cells.grown(halo).overlap(study.solving.grid.whole.grown(OFF_GRID))
        super().__init__(study, window, limits_3d=limits)

        def mask(name: str) -> Mask:
            whole = (
                study.layers.read(name, cells) > 0 if name in {"known", *study.optional} else np.ones(cells.shape, bool)
            )
            return whole.repeat(self.divisions, axis=0).repeat(self.divisions, axis=1)

        self.mapped = mask("known") & mask("area")
        self.sources = mask("sources") if study.project.reach else self.mapped
        self._patches: dict[tuple[str | None, bool], Patch] = {(None, False): self}

    def patch(self, scenario: str, quantity: str = "fs") -> Patch:
        """The ground of one of a scenario's maps."""
        key = None if self.study.cases[scenario].fill is None else scenario, quantity == CAUTIOUS_GROUND
        if key not in self._patches:
            self._patches[key] = Patch(self.study, self.window, None, key[1], key[0], self.limits_3d)
        return self._patches[key]

    @cached_property
    def data(self) -> Data:
        relief = self.read("relief") if "relief" in self.study.optional else None
        return Data(self.read("known") >= 0, ~np.isnan(self.read("elevation")), relief, self.study.resampled)

    @cached_property
    def _ground_differs(self) -> Mask:
        usual, cautious = ((self.read("depth" + one), self.read("material" + one)) for one in ("", CAUTIOUS))
        return stacks_differ(usual, cautious, self.cut_depth)

    def _differs(self, scenario: str, reading: str, terrain: Terrain) -> Mask:
        """Where another reading of the data is not the usual one."""
        if reading == SMALLER_SLIDES:
            return terrain.column >= 0
        if reading == CAUTIOUS_GROUND:
            return self._ground_differs
        usual = self.patch(scenario).terrain(scenario).water_depth
        return abs(terrain.water_depth - (usual if usual.size else self.deepest)) > 0.05

    def task(self, scenario: str, quantity: str) -> Task:
        """The sweep for one of a scenario's `Case.maps`."""
        analysis, case, grid = self.study.project.analysis, self.study.cases[scenario], self.study.grid
        method, search3d = self.study.project.method_of(scenario), None
        if limits := self.limits_3d:
            analysis = limits.applied_to(analysis)
            limits = limits.smaller() if quantity == SMALLER_SLIDES else limits
            search3d = (
                limits,
                density_of(
                    "draft" if quantity in READINGS else analysis.quality, prod(self.study.solving.grid.whole.shape)
                ),
            )
        terrain = self.patch(scenario, quantity).terrain(scenario, quantity)
        quality, uncertain = QUALITIES["draft" if quantity in READINGS else analysis.quality], quantity == "beta"
        settings = SweepSettings(
            quantity=FS if quantity in READINGS else MAPS.index(quantity),
            method=METHODS.index(method),
            min_depth=float(analysis.min_depth),
            max_depth=float(analysis.max_depth),
            bed_depth=float(analysis.bed_depth),
            max_length=float(analysis.max_length),
            shallow_depth=float(analysis.shallow_depth),
            max_obliquity=quality.max_obliquity,
            score_margin=quality.score_margin,
            depth_rounds=quality.depth_rounds,
            correlations=np.array(case.correlations, float) if uncertain else np.zeros(3),
            lognormal=case.lognormal or not uncertain,
            polylines=quantity not in READINGS,
            middle_row=(grid.height - 1) / 2,
            middle_col=(grid.width - 1) / 2,
            cut_depth=self.cut_depth,
            splits=quantity == "fs",
        )
        inside = self.cells.inside(self.window)
        has_ground = terrain.column[inside] >= 0
        shown = self.mapped & has_ground
        if terrain.bridged.size:
            shown &= ~terrain.bridged[inside]
        if quantity in READINGS:
            differs = self._differs(scenario, quantity, terrain)
            has_ground &= near(differs, int(analysis.max_length / grid.cell_size))[inside]
            shown &= has_ground
        raised = (terrain.elevation > self.elevation)[inside] & (self.study.project.reach is not None)  # by earthworks
        wanted = shown | ((self.sources | raised) & has_ground) if settings.quantity == FS else shown
        levels, data = (
            plan_levels(float(grid.cell_size), settings.max_length, quality),
            self.data if quantity == "fs" else None,
        )
        return Task(
            terrain, self.cells.row, self.cells.col, wanted, levels, settings, shown, self.divisions, data, search3d
        )

    def key(self, task: Task) -> str:
        """A name for the task's result. Materials count only where they lie in the tile or its halo."""
        terrain, settings = task.terrain, task.settings
        numbers = solver_version(), task.row, task.col, task.divisions, terrain.cell_size, terrain.kh, terrain.kv
        in_3d = (task.search3d, search3d_version()) if task.search3d else ()
        crack, varied = (terrain.crack_depth, terrain.crack_fill), terrain.variation
        scalars = [value for value in settings if not isinstance(value, np.ndarray)]
        tables = (
            terrain.materials[terrain.columns],
            settings.correlations,
            terrain.patterns,
            varied.values,
            varied.target,
        )
        rasters = [getattr(terrain, name) for name in RASTERS] + [
            np.asarray(one) for one in task.data or () if one is not None
        ]
        ground = next(patch.digest for patch in self._patches.values() if patch.depth is terrain.depth)
        cells = task.wanted, task.shown, terrain.column < 0
        return _digest(ground, repr((numbers, crack, task.levels, scalars, *in_3d)), *cells, *tables, *rasters).hex()[
            :32
        ]


def _digest(*parts: Any) -> bytes:
    digest = hashlib.sha256()
    for part in parts:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode() + part.tobytes())
        else:
            digest.update(part.encode() if isinstance(part, str) else part)
    return digest.digest()
