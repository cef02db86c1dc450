"""The sizes of slide that a project searches in three dimensions, and how densely."""

from dataclasses import asdict, dataclass, replace
from math import ceil, inf, sqrt
from typing import NamedTuple

from hazardmap.config.project import MIN_VOLUME, Analysis

LONGEST, DEEPEST = 4.0, 1.0  # of a slide, in cube roots of the greatest volume
SHORTEST = 1.1  # in cube roots of the least volume; a shorter slide cannot hold it
CLOSE_FROM, CLOSEST = 7.0, 0.25  # cells of length; and the least share of the usual spacing
SMALL_GRID = 40_000  # cells
LENGTH_STEP = 2.2  # from one level's length to the next, in spacings


@dataclass(frozen=True)
class Limits:
    """In m and m³. Width has the limit of length."""

    min_volume: float
    max_volume: float | None
    max_length: float
    max_depth: float
    bed_depth: float

    @classmethod
    def of(cls, analysis: Analysis) -> "Limits":
        """With a ``max_volume``, the limits of length and depth hold only if the project gives them too."""
        volume, given = analysis.max_volume, analysis.model_fields_set
        if volume is None:
            return cls(analysis.min_volume, None, analysis.max_length, analysis.max_depth, analysis.bed_depth)
        side = volume ** (1 / 3)
        length = min(LONGEST * side, analysis.max_length if "max_length" in given else inf)
        depth = analysis.max_depth if "max_depth" in given else max(DEEPEST * side, 2 * analysis.min_depth)
        return cls(analysis.min_volume, volume, length, depth, analysis.bed_depth if "bed_depth" in given else depth)

    @property
    def leaves_out_small_slides(self) -> bool:
        return self.min_volume > MIN_VOLUME

    def smaller(self) -> "Limits":
        """Those of the slides that are usually tried, and that these leave out."""
        length = min(LONGEST * self.min_volume ** (1 / 3), self.max_length)
        return replace(self, min_volume=MIN_VOLUME, max_volume=self.min_volume, max_length=length)

    def applied_to(self, analysis: Analysis) -> Analysis:
        return analysis.model_copy(update=asdict(self))


class Density(NamedTuple):
    spacing: float  # of places, in lengths
    rounds: int  # of refining


DENSITIES = {"draft": Density(0.3, 1), "standard": Density(0.2, 2), "thorough": Density(0.13, 3)}


def density_of(quality: str, cells: float) -> Density:
    """On a grid of so many cells. A small one is searched more densely, since that costs little; but not in a draft."""
    density, closer = DENSITIES[quality], min(max((cells / SMALL_GRID) ** 0.25, 0.7), 1)
    return density if quality == "draft" else density._replace(spacing=closer * density.spacing)


class Level(NamedTuple):
    length: float  # of its slides in plan, before they are refined (m)
    spacing: float  # between places (m)
    radius: float  # no plot goes farther from its place (m)
    reach: float  # the places within this distance of a cell may bear on it, or on those that do (m)


def plan_levels(cell_size: float, limits: Limits, density: Density) -> list[Level]:
    """Longest first."""
    shortest = max(min(2 * cell_size, max(6.0, 0.7 * cell_size)), SHORTEST * limits.min_volume ** (1 / 3))

    def spacing_of(length: float) -> float:
        """Long slides are few, so they are set closer. They decide how far a weak slope's FS spreads."""
        closer = min(sqrt(CLOSE_FROM * cell_size / length), 1)
        return max(density.spacing * length * max(closer, CLOSEST), min(cell_size, 2 * density.spacing * length))

    lengths, least = [0.97 * limits.max_length], min(shortest, limits.max_length / 8)
    while (
        length := lengths[-1] / (1 + LENGTH_STEP * min(spacing_of(lengths[-1]) / lengths[-1], density.spacing))
    ) >= least:
        lengths.append(length)
    levels: list[Level] = []
    for length in reversed(lengths):
        spacing, radius = spacing_of(length), min(2.1 * length, limits.max_length)
        reach = max(radius, levels[0].reach + 1.1 * spacing if levels else 0)
        levels.insert(0, Level(*map(float, (length, spacing, radius, reach))))
    return levels


def halo_cells(cell_size: float, limits: Limits, cells: int) -> int:
    """How far beyond a cell the ground can bear on its value, on a grid of so many ``cells``."""
    tops = (plan_levels(cell_size, limits, density_of(quality, cells))[0] for quality in DENSITIES)
    return ceil(max(top.reach + top.radius for top in tops) / cell_size) + 3


def ellipsoids_per_square_metre(cell_size: float, limits: Limits, density: Density) -> float:
    """Roughly how many surfaces the search solves, on one layer of sloping ground."""
    return sum((6 + 5 * density.rounds) / level.spacing**2 for level in plan_levels(cell_size, limits, density))
