"""Where a section of the sweep lies, and cutting it from the terrain."""

from math import cos, pi, sin
from typing import NamedTuple

from numpy import uintp

from hazardmap.mapping.sweep.bars import place_bars
from hazardmap.mapping.sweep.levels import Level
from hazardmap.mapping.sweep.settings import SweepSettings
from hazardmap.mapping.sweep.terrain import Line, Terrain, cut_line
from hazardmap.stability.arrays import Floats, Profile
from hazardmap.stability.compiled import formula, kernel


class Track(NamedTuple):
    """One section: its bearing, its number among its parallels, and the first station cut."""

    level: int
    axis: int
    line: int
    first: int
    d_row: float
    d_col: float
    row: float  # of its station 0
    col: float


@kernel
def bearing(level: Level, axis: int) -> tuple[float, float]:
    return -sin(pi * axis / level.axes), cos(pi * axis / level.axes)


@kernel
def track_of(
    level: Level, settings: SweepSettings, cell_size: float, level_number: int, axis: int, line: int, first: int
) -> Track:
    """Sections are counted from the middle of the grid, so a DEM that is turned or moved gets the same ones."""
    (d_row, d_col), offset = bearing(level, axis), line * level.spacing / cell_size
    row, col = settings.middle_row + offset * d_col, settings.middle_col - offset * d_row
    return Track(level_number, axis, line, first, d_row, d_col, row, col)


@formula
def place_on(track: Track, along: float, aside: float) -> tuple[float, float]:
    """The row and column of a place, from its distances in cells along the section and beside it."""
    return track.row + along * track.d_row + aside * track.d_col, track.col + along * track.d_col - aside * track.d_row


@kernel
def cut_track(terrain: Terrain, line: Line, level: Level, track: Track, strips: int, places: Floats) -> Line:
    """The first ``strips`` of ``line``, cut along the track."""
    whole, width = line.profile, level.step / level.stations
    for k in range(strips + 1):
        whole.x[uintp(k)] = x = (track.first + k) * width
        places[0, uintp(k)], places[1, uintp(k)] = place_on(track, x / terrain.cell_size, 0.0)
    cut_line(terrain, line, places[0], places[1], strips)
    profile = Profile(
        whole.x[: strips + 1], whole.level, whole.gradient, whole.material, whole.strips, whole.materials, whole.source,
        whole.supports[: place_bars(terrain, line, strips)],
        whole.water_weight, whole.crack_depth, whole.crack_fill, whole.loaded, whole.is_modelled,
    )  # fmt: skip
    return Line(profile, line.column[:strips], *line[2:])
