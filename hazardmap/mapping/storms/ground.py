"""The ground of a window, as the columns that `infiltration` solves."""

from collections.abc import Iterator
from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.grid import Window
from hazardmap.infiltration.arrays import CELL, Columns
from hazardmap.infiltration.clock import clock_of
from hazardmap.infiltration.plane import LEAST_DEPTH
from hazardmap.infiltration.solve import Model, Rain
from hazardmap.mapping.cases import CAUTIOUS_GROUND, Study
from hazardmap.mapping.layers import BRIDGED
from hazardmap.mapping.sweep.shallow import plane_gradient
from hazardmap.mapping.sweep.split import DEEP, SHALLOW
from hazardmap.mapping.sweep.task import Patch
from hazardmap.mapping.sweep.terrain import Terrain
from hazardmap.results import is_shallow
from hazardmap.scenarios.rainstorm import BACKGROUND, SOIL_DEPTH, STRONGEST_SOIL, THICKEST
from hazardmap.stability.arrays import Floats
from hazardmap.stability.compiled import kernel

AT_ONCE = 16_384  # cells
MARGIN = 12  # cells, over which `plane_gradient` may measure a slope
HOUR, MM_AN_HOUR = 3600.0, 1 / 3.6e6  # in s and m/s
Cells = tuple[NDArray[np.intp], NDArray[np.intp]]  # rows and columns of a `Soil`'s window

# For a material with no rain columns: it is full to the ground from the start.
_SATURATED = {"table": 0, "background": 0, "conductivity": 1, "diffusivity": 1, "alpha": 1}


def batches(indices: tuple[NDArray[np.intp], ...]) -> Iterator[Any]:
    for start in range(0, len(indices[0]), AT_ONCE):
        yield tuple(one[start : start + AT_ONCE] for one in indices)


@kernel
def fill_gradients(terrain: Terrain, south: Floats, east: Floats) -> None:
    for r in range(south.shape[0]):
        for c in range(south.shape[1]):
            south[r, c], east[r, c] = plane_gradient(terrain, r, c)


class Soil:
    """The soil that a scenario's storm soaks into, in a window of the solving grid and a margin around it."""

    def __init__(self, study: Study, scenario: str, window: Window, quantity: str = "fs") -> None:
        self.case, self.window = study.cases[scenario], window.grown(MARGIN)
        assert self.case.storm is not None
        self.storm, self.shallow_depth = self.case.storm, study.project.analysis.shallow_depth
        self.patch = Patch(study, self.window, cautious=quantity == CAUTIOUS_GROUND, scenario=scenario)
        self.terrain = self.patch.terrain(scenario, quantity)
        self.model = Model(self.storm.impermeable, self.storm.unsaturated, self.storm.depth_steps)
        self._layers: dict[str, NDArray[Any]] = {}
        self._buried: Floats = np.zeros(self.window.shape)  # the depth down to which no plane is tried

    def _read(self, load: float | str) -> NDArray[Any]:
        if not isinstance(load, str):
            return np.broadcast_to(load, self.window.shape)
        if load not in self._layers:
            self._layers[load] = self.patch.read(load + BRIDGED)
        return self._layers[load]

    @cached_property
    def gradient(self) -> Floats:
        """The ground's rise per metre southwards and eastwards."""
        fill_gradients(self.terrain, *(gradient := np.zeros((2, *self.window.shape))))
        return gradient

    @cached_property
    def _top(self) -> NDArray[np.intp]:
        """The layer at the surface. One too thin to slide does not count."""
        top: NDArray[np.intp] = (self.terrain.depth > LEAST_DEPTH).argmax(axis=0)
        return top

    @cached_property
    def depth(self) -> Floats:
        """Of the soil's base; NaN where there is no soil, or no slope is known."""
        bases = self.terrain.depth.astype(float)
        depth = np.take_along_axis(bases, self._top[None], 0)[0]
        depth = np.where(depth > max(THICKEST, self.shallow_depth), self.shallow_depth, depth)
        if SOIL_DEPTH in self.case.loads:
            depth = np.minimum(self._read(self.case.loads[SOIL_DEPTH]), bases[-1])
        known = (self.terrain.column >= 0) & ~np.isnan(self.gradient.sum(axis=0)) & (depth > LEAST_DEPTH)
        return np.where(known, depth, np.nan)

    def _material(self, at: Cells) -> NDArray[np.int32]:
        material: NDArray[np.int32] = self.terrain.columns[self.terrain.column[at], self._top[at]]
        return material

    @property
    def is_soft(self) -> NDArray[np.bool_]:
        """Where the layer is no rock."""
        soft, at = np.zeros(self.window.shape, bool), self.cells(self.window, np.ones(self.window.shape, bool))
        soft[at] = self._property("cohesion", at, self._material(at)) <= STRONGEST_SOIL
        return soft

    def layers(self) -> list["Soil"]:
        """This soil, and each layer under it that takes rain, down to ``shallow_depth``.

        Each soaks as if it lay bare, and has only its own planes, so a thin cover hides nothing under it.
        """
        found, bases = [self], self.terrain.depth.astype(float)
        while SOIL_DEPTH not in self.case.loads:
            upper, lower = found[-1], copy(found[-1])
            lower._buried, lower._top = upper.depth, (bases > upper.depth + LEAST_DEPTH).argmax(axis=0)
            depth = np.take_along_axis(bases, lower._top[None], 0)[0].clip(max=self.shallow_depth)
            lower.depth = np.where(depth > upper.depth + LEAST_DEPTH, depth, np.nan)
            at = lower.cells(self.window, np.ones(self.window.shape, bool))
            lower.depth[at] += 0 * sum(self._property(name, at, lower._material(at)) for name in self.storm.needs)
            if np.isnan(lower.depth).all():
                break
            found.append(lower)
        return found

    def mixed(self, other: "Soil", where: NDArray[np.bool_]) -> "Soil":
        """This soil, with another layer in its place at some cells."""
        soil = copy(self)
        soil.depth, soil._top = np.where(where, other.depth, self.depth), np.where(where, other._top, self._top)
        soil._buried = np.where(where, other._buried, self._buried)
        return soil

    def cells(self, window: Window, among: NDArray[np.bool_]) -> Cells:
        """Those with soil, ``among`` the cells of a window."""
        rows, cols = np.nonzero(among & ~np.isnan(self.depth[window.inside(self.window)]))
        return rows + window.row - self.window.row, cols + window.col - self.window.col

    def _materials(self, at: Cells, kinds: NDArray[np.int32]) -> NDArray[Any]:
        """As `shallow.cut_column` gives them."""
        materials, variation = self.terrain.materials[kinds], self.terrain.variation
        for (index, field), values in zip(variation.target.tolist(), variation.values, strict=True):
            np.copyto(materials[(materials.dtype.names or ())[field]], values[at][:, None], where=kinds == index)
        south, east = (one[at][:, None] for one in self.gradient)
        rise = materials["bed_east"] * east - materials["bed_north"] * south
        materials["tan_dip"] = rise / np.maximum(np.hypot(south, east), 1e-12)
        return materials

    def _property(self, name: str, at: Cells, material: NDArray[np.int32]) -> Floats:
        values = np.array([getattr(one, name) for one in self.case.materials], float)[material]
        for index, _, layer in (one for one in self.case.properties if one[1] == name):
            values = np.where(material == index, self._read(layer)[at], values)
        return values

    def columns(self, at: Cells, kind: int | None = None) -> Columns:
        """With a ``kind`` of `sweep.split`, only planes of that kind are tried."""
        terrain, cells = self.terrain, np.zeros(len(at[0]), CELL)
        kinds = terrain.columns[terrain.column[at]]
        cells["tan_slope"], cells["depth"] = np.hypot(*self.gradient[:, *at]), self.depth[at]
        for name in self.storm.needs:
            cells[name] = self._property(name, at, self._material(at))
        cells["table"] = terrain.water_depth[at].clip(0) if terrain.water_depth.size else cells["depth"]
        flux = self._read(self.case.loads[BACKGROUND])[at].astype(float) * MM_AN_HOUR
        cells["background"], cells["leak"] = (
            (flux / cells["conductivity"]).clip(-1, 1),
            0.1 if self.model.impermeable else 1,
        )
        lacking = np.isnan(sum(cells[name] for name in self.storm.needs))
        if self.model.unsaturated:
            cells["table"] = np.minimum(cells["table"], cells["depth"])
            lacking |= cells["saturated_water_content"] <= cells["residual_water_content"]
        for name, value in _SATURATED.items():
            cells[name][lacking] = value
        for name in ("kh", "kv", "surcharge", "mesh_pressure", "anchor_length", "drain_depth"):
            raster = getattr(terrain, f"{name}_raster" if name in ("kh", "kv") else name)
            cells[name] = raster[at] if raster.size else getattr(terrain, name) if name in ("kh", "kv") else 0
        if kind is not None:
            depths = np.linspace(0, cells["depth"], self.model.steps + 1)
            limit = (depths * is_shallow(depths, self.shallow_depth)).max(axis=0) + 1e-9
            cells["skip_from"], cells["skip_to"] = (limit, np.inf) if kind == SHALLOW else (0, limit)
        if kind != DEEP:  # all the planes of a buried layer are shallow
            buried = self._buried[at] > 0
            cells["skip_from"][buried], cells["skip_to"][buried] = 0, self._buried[at][buried] + 1e-9
        return Columns(cells, self._materials(at, kinds), terrain.depth_by_cell[at].astype(float))

    def rain(self, at: Cells) -> Rain:
        listed = self.storm.intensities
        rasters = {
            n: self._read(self.case.loads[n])[at].astype(float) * MM_AN_HOUR for n in set(listed) if isinstance(n, str)
        }
        return Rain(
            clock_of([HOUR * hours for hours in self.storm.hours]).until(HOUR * (self.storm.until or np.inf)),
            np.array([0.0 if isinstance(one, str) else one * MM_AN_HOUR for one in listed]),
            {period: rasters[one] for period, one in enumerate(listed) if isinstance(one, str)},
        )
