"""Solving one map of one tile: by the sweep, in three dimensions, or under the scenario's real storm."""

from typing import Any

from numpy.typing import NDArray

from hazardmap.mapping.sweep.run import sweep
from hazardmap.mapping.sweep.task import Task, Tile
from hazardmap.mapping.tiles import Solved


def key_of(tile: Tile, scenario: str, task: Task) -> str:
    """A name for the result, from all that it depends on."""
    if tile.study.cases[scenario].storm is None:
        return tile.key(task)
    from hazardmap.mapping.storms.tile import storm_key

    return storm_key(tile, scenario, task)


def solve_task(tile: Tile, scenario: str, quantity: str, task: Task) -> tuple[Solved, dict[str, NDArray[Any]]]:
    """The map, and any further rasters by name."""
    if task.search3d:
        from hazardmap.mapping.search3d.run import search

        return search(task, remembered=tile.key(task) if tile.cells.height == tile.divisions else None), {}
    if tile.study.cases[scenario].storm is None:
        return sweep(task), {}
    from hazardmap.mapping.storms.tile import swept_in_storm

    return swept_in_storm(tile, scenario, quantity, task)


def solve_map(tile: Tile, scenario: str, quantity: str) -> Solved:
    return solve_task(tile, scenario, quantity, tile.task(scenario, quantity))[0]
