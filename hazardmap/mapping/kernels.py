"""Compiling the kernels before a run's jobs need them, so that no two jobs compile the same one.

Each part is compiled by a process of its own, in any order. A job whose part is missing compiles what it calls.
The kernels of the ground model and of routing are no part: the one job that builds the ground compiles those that
the site needs. Importing this module does not import numba.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hazardmap.stability.compiled import is_cached

if TYPE_CHECKING:
    from hazardmap.config import Project
    from hazardmap.mapping.sweep.task import Task

WAITS_FOR = {
    "tiles": ("sweep", "planes", "storms", "search3d"),
    "sections": ("sections", "planes"),
    "maps": ("reach", "planes", "governing"),
}  # by stage
WAITS_FOR["mitigation"] = (*WAITS_FOR["sections"], "governing")
_SOIL = {"cohesion": 5, "friction_angle": 30, "unit_weight": 19}


def _level_ground() -> "Task":
    """A sweep of one cell. Kernels are compiled for the types of their arguments, so any ground will do."""
    from hazardmap.mapping.sweep.levels import QUALITIES, plan_levels
    from hazardmap.mapping.sweep.settings import FS, SweepSettings
    from hazardmap.mapping.sweep.task import Task
    from hazardmap.mapping.sweep.terrain import Terrain
    from hazardmap.stability.arrays import BISHOP
    from hazardmap.stability.materials import material_rows

    cell, first = np.ones((1, 1), np.float32), np.zeros((1, 1), np.int32)
    terrain = Terrain(
        0, 0, 1.0, cell, cell[None], cell[None], first, first, first[0], cell[0] > 0, False, material_rows([_SOIL])
    )
    limits = 1.0, 2.0, 2.0, 4.0, 1.0, 0.6, 0.03
    settings = SweepSettings(FS, BISHOP, *limits, 1, np.zeros(3), True, True, 0.0, 0.0, 2.0)
    return Task(terrain, 0, 0, cell > 0, plan_levels(1.0, 4.0, QUALITIES["draft"]), settings, cell > 0, 1, None)


def _sweep() -> None:
    from hazardmap.mapping.sweep.canvas import new_canvas
    from hazardmap.mapping.sweep.run import add_slides

    task = _level_ground()
    canvas = new_canvas(0, 0, task.terrain.strength_ratio, task.wanted, 1.0, 1.0)
    add_slides(canvas, task, task.terrain, task.wanted)


def _planes() -> None:
    from hazardmap.mapping.sweep.bars import place_bars
    from hazardmap.mapping.sweep.run import sweep
    from hazardmap.mapping.sweep.shallow import Plane, cut_column, plane_fs, plane_gradient
    from hazardmap.mapping.sweep.terrain import cut_line, new_line
    from hazardmap.mapping.sweep.track import track_of

    task = _level_ground()
    sweep(task._replace(levels=[]))
    plane_gradient(task.terrain, 0, 0)
    line = new_line(task.terrain, 1)
    cut_column(task.terrain, line, 0, 0, 0.0, 1.0)
    place_bars(task.terrain, line, 0)
    plane_fs(task.terrain, line.profile, Plane(0, 0, 1.0, 1.0), 0.0)
    track_of(task.levels[0], task.settings, 1.0, 0, 0, 0, 0)
    cut_line(task.terrain, line, np.zeros(1), np.zeros(1), 0)


def _governing() -> None:
    """Cutting one slide of the map again, and bending it to its polyline."""
    from hazardmap.mapping.sweep.slides import bend_slide, cut_slide
    from hazardmap.mapping.sweep.terrain import new_line
    from hazardmap.mapping.sweep.track import cut_track, track_of
    from hazardmap.stability.arrays import Loading, new_slide

    task, slide = _level_ground(), new_slide()[0]
    level, settings = task.levels[0], task.settings
    track = track_of(level, settings, 1.0, 0, 0, 0, 0)
    line = cut_track(task.terrain, new_line(task.terrain, 8), level, track, 8, np.zeros((2, 9)))
    cut_slide(line.profile, slide, settings, line.profile.x[2], line.profile.x[6], 0.5, 0, 0, 2.0)
    bend_slide(line, slide, level, settings, 2.0, Loading(0.0, 0.0, True, True))


def _search3d() -> None:
    from hazardmap.mapping.search3d.limits import DENSITIES, Limits
    from hazardmap.mapping.search3d.replay import lay_again
    from hazardmap.mapping.search3d.run import ground_of, painted
    from hazardmap.stability3d.arrays import Frame, Shape, new_plot

    task, cells = _level_ground(), np.ones((3, 3), np.float32)
    terrain = task.terrain._replace(
        row=-1, col=-1, elevation=cells, depth=cells[None], column=np.zeros((3, 3), np.int32)
    )
    painted(task._replace(terrain=terrain, search3d=(Limits(1, None, 4, 2, 2), DENSITIES["draft"])))
    ground = ground_of(terrain)
    lay_again(ground, new_plot(ground), Frame(0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1), Shape(0.0, 0.0, 1.0, 1.0, 1.0, 0))


def _sections() -> None:
    from hazardmap.stability.searching import Search
    from hazardmap.stability.section import Section

    slope = {
        "materials": {"soil": _SOIL},
        "ground": [[0, 0], [10, 0], [20, 5], [30, 5]],
        "layers": [{"material": "soil", "base": [[0, -5], [30, -5]]}],
    }
    search = Search(Section.from_dict(slope))
    search.circles(["janbu_corrected"], places=8, starts=1)
    search.bend_last_circle("bishop")


def _reach() -> None:
    from hazardmap.mapping.reach import settle_lines, start_lines

    line, ground, pending = np.zeros((3, 3), np.float32), np.zeros((1, 1), np.float32), np.zeros((3, 3), bool)
    start_lines(line, ground, pending)
    settle_lines(line, ground, pending, 1.0)


def _storms() -> None:
    from hazardmap.infiltration.arrays import CELL, Columns
    from hazardmap.infiltration.solve import Model, critical_intensities, outcomes_of, steady_rain
    from hazardmap.infiltration.weakest import water_on_planes
    from hazardmap.mapping.storms.ground import fill_gradients

    terrain, cells = _level_ground().terrain, np.ones(1, CELL)
    fill_gradients(terrain, np.zeros((1, 1)), np.zeros((1, 1)))
    ground = Columns(cells, terrain.materials[None], np.ones((1, 1)))
    for impermeable in (True, False):
        outcomes_of(ground, Model(impermeable, False, 5), steady_rain(1.0))
    water_on_planes(ground, Model(True, False, 5), steady_rain(1.0), np.ones(1))
    critical_intensities(ground, Model(True, False, 5), 1.0)


class _Part(NamedTuple):
    call_kernels: Callable[[], None]
    last_kernel: str


_PARTS = {  # slowest first
    "sweep": _Part(_sweep, "mapping.sweep.sections.sweep_axis"),
    "search3d": _Part(_search3d, "mapping.search3d.replay.lay_again"),
    "sections": _Part(_sections, "stability.wedges.refine_to_polyline"),
    "planes": _Part(_planes, "mapping.sweep.terrain.cut_line"),
    "storms": _Part(_storms, "infiltration.search.critical_shares"),
    "governing": _Part(_governing, "mapping.sweep.slides.bend_slide"),
    "reach": _Part(_reach, "mapping.reach.settle_lines"),
}


def parts_for(project: "Project") -> list[str]:
    """The parts that a run of the project needs, slowest first. `WAITS_FOR` says which stage needs which."""
    unused = {"reach": not project.reach}
    unused["storms"] = not any(one.storm and one.storm.periods for one in project.scenarios.values())
    dimensions = set(map(project.dimensions_of, project.scenarios))
    unused |= {"sweep": 2 not in dimensions, "governing": 2 not in dimensions, "search3d": 3 not in dimensions}
    return [part for part in _PARTS if not unused.get(part)]


def is_compiled(part: str) -> bool:
    """Whether the part's machine code is in the cache."""
    return is_cached(_PARTS[part].last_kernel)


def compile_part(part: str) -> None:
    """Put the part's machine code in the cache."""
    _PARTS[part].call_kernels()
