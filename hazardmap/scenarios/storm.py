"""The water table in thin soil under a steady storm (Montgomery and Dietrich 1994)."""

import weakref
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hazardmap.config.ranges import CONDUCTIVITY, RAINFALL, SOIL_DEPTH, TRANSMISSIVITY
from hazardmap.config.storm import Storm
from hazardmap.grid import Field, Grid, Window
from hazardmap.inputs.site import Site
from hazardmap.scenarios.bands import DiskRaster
from hazardmap.scenarios.fields import Derived, Quantity, Sources, shown
from hazardmap.strings import Message

if TYPE_CHECKING:
    from hazardmap.ground.model import GroundModel
    from hazardmap.scenarios.routing import Drainage


class Catchment:
    """The area that drains through a metre of contour, in m²/m. The first read routes the whole DEM, on disk."""

    def __init__(self, grid: Grid, elevation: Field) -> None:
        self.grid, self.elevation = grid, elevation

    @cached_property
    def _whole(self) -> "Drainage":
        from hazardmap.scenarios.routing import drainage_of

        elevation = DiskRaster(self.grid.whole.shape)
        for rows in elevation.bands():
            elevation.write(rows.start, self.elevation.read(Window(rows.start, 0, len(rows), self.grid.width)))
        return drainage_of(elevation, self.grid.cell_size)

    def read(self, window: Window) -> NDArray[np.float32]:
        return self._whole.catchment.read(window)

    def level(self, window: Window) -> NDArray[np.float32]:
        """The ground without its rounding, in m from any datum."""
        return self._whole.level.read(window)


_catchments: dict[int, Catchment] = {}


def catchment_of(site: Site) -> Catchment:
    """One routing serves all of a site's storms."""
    if id(site) not in _catchments:
        _catchments[id(site)] = Catchment(site.grid, site.elevation)
        weakref.finalize(site, _catchments.pop, id(site))
    return _catchments[id(site)]


@dataclass(frozen=True)
class FlowGradient:
    """tan β by central differences, or one-sided ones beside missing ground."""

    catchment: Catchment

    def read(self, window: Window) -> NDArray[np.float32]:
        padded = self.catchment.level(window.grown(1))
        down, across = np.diff(padded[:, 1:-1], axis=0), np.diff(padded[1:-1], axis=1)
        rises = []
        for sides in (np.array([down[:-1], down[1:]]), np.array([across[:, :-1], across[:, 1:]])):
            rises.append(np.nansum(sides, axis=0) / np.maximum(np.isfinite(sides).sum(axis=0), 1))
        return np.asarray(np.hypot(*rises) / self.catchment.grid.cell_size, np.float32)


@dataclass(frozen=True)
class _TopLayer:
    """The thickness of the layer at the surface, up to a limit."""

    model: "GroundModel"
    limit: float

    def read(self, window: Window) -> NDArray[np.float32]:
        stack = self.model.stack(window)
        thickness = np.where(stack.depth > 0, stack.depth, np.inf).min(axis=0).clip(max=self.limit)
        return np.asarray(np.where(stack.material[0] < 0, np.nan, thickness), np.float32)


@dataclass(frozen=True)
class _OnMappedGround:
    """A field that is unknown wherever the map has no unit."""

    field: Field
    site: Site

    def read(self, window: Window) -> NDArray[np.float32]:
        return np.where(self.site.units.read(window) < 0, np.float32(np.nan), self.field.read(window))


def transmissivity_of(conductivity: NDArray | float, soil_depth: NDArray, gradient: NDArray) -> NDArray:
    return conductivity * soil_depth / np.sqrt(1 + gradient**2)


def depth_to_water(
    rainfall: NDArray, transmissivity: NDArray | float, catchment: NDArray, gradient: NDArray, soil_depth: NDArray
) -> NDArray:
    """z·(1 − w), with the wetness w = q·a / (T·sin β), at most 1."""
    capacity = transmissivity * gradient / np.sqrt(1 + gradient**2)
    return soil_depth * (1 - np.minimum(rainfall / 1000 * catchment / np.maximum(capacity, 1e-30), 1))


def after_storm(
    model: "GroundModel", storm: Storm, sources: Sources, water_depth: Quantity | None
) -> tuple[Field, Message]:
    """The depth to the storm's water table, or to the scenario's own where that is higher. NaN on unknown ground."""
    site = sources.site
    assert storm.rainfall is not None
    gradient = FlowGradient(catchment_of(site))
    rainfall = sources.open(storm.rainfall, "storm.rainfall", RAINFALL)
    soil_depth: Quantity = _TopLayer(model, site.project.analysis.shallow_depth)
    if storm.soil_depth is not None:
        soil_depth = sources.open(storm.soil_depth, "storm.soil_depth", SOIL_DEPTH)
    key, allowed = ("conductivity", CONDUCTIVITY) if storm.conductivity else ("transmissivity", TRANSMISSIVITY)
    transmissivity = sources.open(getattr(storm, key), f"storm.{key}", allowed)
    if storm.conductivity:
        transmissivity = Derived(transmissivity_of, (transmissivity, soil_depth, gradient))
    terms = rainfall, transmissivity, catchment_of(site), gradient, soil_depth
    depth = _OnMappedGround(Derived(depth_to_water, terms), site)
    note = Message(f"scenarios.storm_{key}", rainfall=shown(storm.rainfall), value=shown(getattr(storm, key)))
    return depth if water_depth is None else Derived(np.minimum, (depth, water_depth)), note
