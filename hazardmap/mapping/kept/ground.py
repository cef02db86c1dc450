"""The ground of one scenario as the sweep sees it, in grids from which the page cuts sections."""

from collections.abc import Iterator
from math import ceil, log2
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.errors import InputError
from hazardmap.grid import BLOCK
from hazardmap.mapping.cases import Case, Study
from hazardmap.mapping.export import material_entry
from hazardmap.mapping.layers import BRIDGED
from hazardmap.mapping.sweep.task import Patch
from hazardmap.mapping.sweep.terrain import Terrain
from hazardmap.results.slides import Put, packed_grid

STEPS = 4096  # to a unit of a load or a property
LOADS = ("ru", "drain_depth", "mesh_pressure", "anchor_length", "surcharge", "pattern")
# Where a section file's material has each property that a raster may give. The page works out the beds' apparent dip.
KEYS = {
    **{name: name for name in ("cohesion", "friction_angle", "unit_weight", "saturated_unit_weight")},
    **{name: name for name in ("cohesion_ratio", "failure_plane_angle", "suction_angle", "max_suction")},
    **{name: name for name in ("root_cohesion", "root_depth")},
    **{name: f"hoek_brown.{name}" for name in ("ucs", "gsi", "mi", "disturbance")},
    "strength_gradient": "cohesion_gradient",
    "bedding_cohesion": "bedding.cohesion",
    "bedding_friction_angle": "bedding.friction_angle",
    "dip": "beds.dip",
    "dip_direction": "beds.dip_direction",
}


def _can_keep(case: Case) -> bool:
    """Whether grids can say all that a scenario's sections do. A real storm's water is kept with its slides."""
    soaking = case.storm.needs if case.storm else ()
    return all(name in KEYS or name in soaking or name.endswith("_sd") for _, name, _ in case.properties)


def length_steps(cell_size: float) -> int:
    """To a metre: a millimetre, or finer on small cells. A power of two keeps whole metres whole."""
    return int(2 ** max(ceil(log2(2048 / cell_size)), 10))


def _columns(patch: Patch, terrain: Terrain, fill: int | None, known: dict[tuple[int, ...], int]) -> NDArray[Any]:
    """Each cell's column of materials, numbered over the whole grid in ``known``; -1 where there is no ground."""
    kinds, first = np.unique(patch.column, return_index=True)
    material = patch.read("material").reshape(-1, patch.column.size)
    numbers = np.full(len(patch.columns) + 1, -1)
    for kind, cell in zip(kinds[kinds >= 0], first[kinds >= 0], strict=True):
        column = (*([] if fill is None else [fill]), *material[:, cell].tolist())
        numbers[kind] = known.setdefault(column, len(known))
    return numbers[terrain.column]


def _materials(case: Case, terrain: Terrain) -> Iterator[dict[str, Any]]:
    for index, (material, row) in enumerate(zip(case.materials, terrain.materials, strict=True)):
        entry = material_entry(material, row, float(row["ru"]))
        for name in ("saturated_unit_weight", "root_depth"):  # they may matter only where a raster says so
            entry |= {} if (value := getattr(material, name)) is None else {name: value}
        if "bedding" in entry:
            entry["beds"] = {"dip": material.dip, "dip_direction": material.dip_direction}
        grids = {KEYS[name]: f"{name}-{index}" for owner, name, _ in case.properties if owner == index and name in KEYS}
        is_usable = all(value == value for value in entry.values())  # a unit that lies nowhere may have no strength
        yield {"unit": material.unit, "entry": entry if is_usable else None, "grids": grids}


def write_ground(study: Study, scenario: str, put: Put) -> dict[str, Any] | None:
    """Put each block of each grid, and return what the page must know to read them; None if they would not do."""
    case, grid = study.cases[scenario], study.solving.grid
    if not _can_keep(case):
        return None
    lengths, steps = length_steps(grid.cell_size), {}
    columns: dict[tuple[int, ...], int] = {}
    for block in grid.blocks():
        try:
            patch = Patch(study, block, scenario=scenario, limits_3d=case.limits_3d)
        except InputError:  # it has more layers than the solver takes, though no tile had
            return None
        terrain = patch.terrain(scenario)
        grids = {"elevation": (terrain.elevation, lengths), "column": (_columns(patch, terrain, case.fill, columns), 1)}
        # A block holds only its own layers. The base of one that is absent is that of the layer above it.
        bases = np.concatenate([np.zeros((1, *block.shape), np.float32), terrain.depth])
        layers = len(patch.read("depth")) + (case.fill is not None)
        for layer, kept in enumerate(np.searchsorted(patch.slots, range(layers), "right")):
            grids[f"base{layer}"] = bases[kept], lengths
        if terrain.water_depth.size:
            grids["water_depth"] = terrain.water_depth, lengths
        for name in (name for name in LOADS if getattr(terrain, name).size):
            grids[name] = getattr(terrain, name), {"ru": 100, "pattern": 1}.get(name, STEPS)
        for index, name, layer_name in (one for one in case.properties if one[1] in KEYS):
            grids[f"{name}-{index}"] = patch.read(layer_name + BRIDGED), 64 if name == "ucs" else STEPS
        for name, (values, steps[name]) in grids.items():
            put(f"{name}_{block.row // BLOCK}_{block.col // BLOCK}", packed_grid(values, steps[name]))
    return {
        "steps": steps,
        "layers": layers,
        "columns": list(columns),
        "materials": list(_materials(case, terrain)),
        "patterns": [pattern._asdict() for pattern in case.patterns],
        "crack": {"depth": terrain.crack_depth, "water_fill": terrain.crack_fill},
    }
