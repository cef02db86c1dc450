"""Ground in three dimensions: its grids, materials, water and loads."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, ValidationError

from hazardmap.errors import SectionError
from hazardmap.stability.arrays import WATER_WEIGHT
from hazardmap.stability.materials import FIELDS, material_fields, material_rows
from hazardmap.stability.parts import Material, Part
from hazardmap.stability.section import in_words
from hazardmap.stability3d.arrays import ABSENT, FAR_BELOW, Ground, Shaking, Singles, new_ground

RIM = 3  # cells added all round the grids
NO_DATA = -9999
_ROCK = ("ucs", "gsi", "mi", "disturbance")


class _Layer(Part):
    material: Any
    base: Any = None


class _Given(Part):
    west: float
    north: float
    cell_size: float = Field(gt=0)
    ground: Any
    materials: dict[str, dict[str, Any]] = Field(min_length=1)
    layers: list[_Layer] = Field(min_length=1, max_length=255)
    water_table: Any = None
    water_unit_weight: float = Field(default=WATER_WEIGHT, gt=0)
    ru: Any = None
    surcharge: Any = None
    kh: Annotated[float, Field(ge=0, le=5)] = 0
    kv: Annotated[float, Field(gt=-1, lt=1)] = 0


def _grid(values: Any, name: str, ground: NDArray[Any] | None = None, may_lack: bool = False) -> NDArray[np.float64]:
    """A grid like the ``ground``, which a number also stands for. Masked cells become NaN."""
    try:
        grid: NDArray[np.float64] = np.ma.filled(np.ma.array(values, dtype=float), np.nan)
    except (TypeError, ValueError):
        raise SectionError(f"terrain, {name}: give rows of numbers, all of one length.") from None
    if ground is None:
        if grid.ndim != 2 or min(grid.shape) < 2 or not (np.isfinite(grid) & (grid > NO_DATA)).any():
            raise SectionError(f"terrain, {name}: give at least two rows of two levels, from the north.")
        return np.where(np.isfinite(grid) & (grid > NO_DATA), grid, np.nan)
    if grid.ndim and grid.shape != ground.shape:
        raise SectionError(f"terrain, {name}: its shape is {grid.shape}; give a number, or a grid of {ground.shape}.")
    grid = np.broadcast_to(grid, ground.shape)
    if not may_lack and len(gaps := np.argwhere(np.isnan(grid) & ~np.isnan(ground))):
        raise SectionError(f"terrain, {name}: row {gaps[0, 0] + 1}, column {gaps[0, 1] + 1} has no value; give one.")
    return grid


def _load(values: Any, name: str, ground: NDArray[Any], most: float) -> NDArray[Any]:
    if values is None:
        return ABSENT
    grid = _grid(values, name, ground)
    if ((grid < 0) | (grid > most)).any():
        raise SectionError(f"terrain, {name}: give values from 0 to {most:g}.")
    return grid


def _material(name: str, entry: dict[str, Any], ground: NDArray[Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Its properties by their names in a materials table; and those that are grids, of which it has the least."""
    place, rock = f"material {name}", entry.get("hoek_brown")
    flat = entry | (rock if isinstance(rock, dict) else {})
    grids = {key: _grid(one, f"{place}, {key}", ground) for key, one in flat.items() if np.ndim(one)}
    for extreme in (np.nanmax, np.nanmin):
        own = entry | {key: float(extreme(grid)) for key, grid in grids.items() if key not in _ROCK}
        if isinstance(rock, dict):
            own["hoek_brown"] = rock | {key: float(extreme(grids[key])) for key in _ROCK if key in grids}
        try:
            material = Material.model_validate(own)
        except ValidationError as error:
            raise SectionError(*(in_words(fault, f"terrain, {place}") for fault in error.errors())) from None
    for key in ("bedding", "varies"):
        if getattr(material, key):
            raise SectionError(f"terrain, {place}: `{key}` is for sections only; remove it, or solve a section.")
    return material.properties(), {key.replace("cohesion_gradient", "strength_gradient"): v for key, v in grids.items()}


def _material_grid(layer: _Layer, number: int, names: list[str], shape: tuple[int, ...]) -> NDArray[np.intp]:
    given = np.array(layer.material, dtype=str)
    if given.ndim and given.shape != shape:
        raise SectionError(f"terrain, layer {number}, material: give a name, or a grid of names of {shape}.")
    used, inverse = np.unique(given, return_inverse=True)
    if unknown := [name for name in used.tolist() if name not in names]:
        raise SectionError(
            f"terrain, layer {number}: unknown material {unknown[0]!r}; "
            f"add it to `materials`, or use one of {', '.join(names)}."
        )
    return np.broadcast_to(np.array([names.index(name) for name in used])[inverse].reshape(given.shape), shape)


def _depths(given: _Given, ground: NDArray[Any]) -> NDArray[np.float64]:
    depths = []
    for number, layer in enumerate(given.layers, start=1):
        if layer.base is None and number < len(given.layers):
            raise SectionError(f"terrain, layer {number}: it has no `base`; only the last layer may go without.")
        base = ground - FAR_BELOW if layer.base is None else _grid(layer.base, f"layer {number}, base", ground)
        depths.append(np.nan_to_num(np.round(ground - base, 9), nan=FAR_BELOW).clip(0, FAR_BELOW))
    return np.maximum.accumulate(depths)


def _rimmed(grid: NDArray[Any]) -> NDArray[Any]:
    return np.pad(grid, [(0, 0)] * (grid.ndim - 2) + [(RIM, RIM)] * 2, mode="edge") if grid.size else grid


def _carried_on(ground: NDArray[Any]) -> NDArray[Any]:
    """The ground goes on straight for one cell, so that the outer cells count whole. Beyond that there is none."""
    return np.pad(np.pad(ground, 1, mode="reflect", reflect_type="odd"), RIM - 1, constant_values=np.nan)


@dataclass(frozen=True, eq=False)
class Terrain:
    """Ground in three dimensions, on a grid of square cells. Make one with `from_dict`."""

    west: float
    north: float
    names: tuple[str, ...]  # of the materials
    layers: tuple[str | None, ...]  # the material of each, if it has only one
    ground: Ground
    shaking: Shaking

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Terrain":
        """The terrain in a mapping. Grids are rows from the north, with values at the centres of the cells.

        Parameters
        ----------
        data
            ``west``, ``north`` and ``cell_size``
                The grid's outer corner, and the side of a cell, in m.
            ``ground``
                A grid of levels in m, with NaN, or -9999 or less, where there is none.
            ``materials``
                By name, as in a `Section`, but for ``bedding`` and ``varies``. Any number may be a grid.
            ``layers``
                From the top down, each a ``material`` (a name, or a grid of names) and the level of its ``base``.
                If the last has a base, that is the firm bottom.
            ``water_table``, ``water_unit_weight``
                Levels, which are a pond where they are above the ground and NaN where it is dry; and kN/m³.
            ``ru``, ``surcharge``
                The least ru of any layer, and kPa in plan.
            ``kh``, ``kv``
                Seismic coefficients, in g. kh acts along the motion, and kv downwards.

            A number may stand for any grid but the ground.

        Raises
        ------
        SectionError
            It says where the fault is, and what to do.
        """
        try:
            given = _Given.model_validate(data.get("terrain", data) if isinstance(data, Mapping) else data)
        except ValidationError as error:
            faults = (in_words(fault, "terrain", (_Given, _Layer)) for fault in error.errors())
            raise SectionError(*faults) from None
        ground, names = _grid(given.ground, "ground"), list(given.materials)
        materials = [_material(name, entry, ground) for name, entry in given.materials.items()]
        rows, values, target = material_rows([own for own, _ in materials]), [], []
        for index, (own, grids) in enumerate(materials):
            fields = material_fields(own | grids)
            rows["is_modelled"][index] = fields["is_modelled"]
            for field in (name for name, one in fields.items() if np.ndim(one)):
                values.append(np.nan_to_num(fields[field]))
                target.append((index, FIELDS.index(field)))
        rasters: Singles = _rimmed(np.array(values, np.float32)) if values else ABSENT[None][:0]
        water = ABSENT
        if given.water_table is not None:
            water = np.nan_to_num(ground - _grid(given.water_table, "water_table", ground, True), nan=FAR_BELOW)
        loads = water, _load(given.ru, "ru", ground, 1), _load(given.surcharge, "surcharge", ground, 1e5)
        material = [_material_grid(one, n, names, ground.shape) for n, one in enumerate(given.layers, start=1)]
        made = new_ground(
            (-RIM, -RIM),
            given.cell_size,
            _carried_on(ground),
            _rimmed(_depths(given, ground)),
            _rimmed(np.array(material)),
            rows,
            (rasters, np.array(target, np.int32).reshape(-1, 2)),
            [_rimmed(load) for load in loads],
        )
        layers = tuple(None if np.ndim(one.material) else str(one.material) for one in given.layers)
        shaking = Shaking(float(given.kh), float(given.kv), float(given.water_unit_weight))
        return cls(given.west, given.north, tuple(names), layers, made, shaking)
