"""The codes and constants that the rasters of a result folder hold."""

from enum import IntEnum, IntFlag
from typing import Any

FS_CAP = 10.0
SUSPECT_SHARE = 0.05  # of the ground below FS 1 with no trigger, beyond which the inputs are in doubt
SLIDE_WIDTH = 1 / 3  # of the ellipse that stands for a slide, over its length
SHALLOW_SLACK = 2e-3  # m by which rounding may leave a shallow slide deeper than its limit
MAPPED_LANDSLIDE = 128  # added to a cell's value in zoning_reason.tif
SLIDE_BANDS = ("depth", "length", "azimuth", "mechanism", "flags")


class Mechanism(IntEnum):
    """The ``mechanism`` band of ``slide.tif``."""

    NONE = 0  # no slide has an FS below the cap
    ROTATIONAL = 1
    TRANSLATIONAL = 2  # the infinite slope
    COMPOSITE = 3  # a circle cut off along the base of a layer


class Flag(IntFlag):
    """The ``flags`` band of ``slide.tif``."""

    MAX_DEPTH = 1
    MAX_LENGTH = 2
    EDGE = 4  # the slide ends at the edge of the data
    BISHOP = 8  # the chosen method did not converge, and Bishop's value stands
    NO_TRIAL = 16  # no trial slide had room, and the infinite slope stands
    POLYLINE = 32  # the surface was refined from a circle to a polyline
    GAP = 64  # it crosses a gap in the data, on bridged ground
    DRAWN = 128  # it was found on a drawn section


class Doubt(IntFlag):
    """The flags of ``doubt.tif``: what a cell's class rests on."""

    ASSUMED_GROUND = 1  # another reading of the map and the logs gives a worse class
    GAP = 2  # a gap in the geology, the DEM or a scenario's raster was bridged
    EDGE = 4  # the DEM ends, and the slope may go on
    SEARCH_LIMIT = 8  # a longer or deeper slide than those tried may be worse
    COARSE_DEM = 16  # the cells may hide a scarp
    LOGGED_WATER = 32  # the water measured in the boreholes gives a worse class
    STANDING_WATER = 64  # the weight of a pond helps to hold the slope


class ClassChange(IntEnum):
    """The values of ``class_change.tif``, but for 0: the same class."""

    WORSE = 1
    BETTER = -1
    NEWLY_ANALYSED = 2
    NO_LONGER_ANALYSED = 3
    NEVER_ANALYSED = -128


class Disagreement(IntEnum):
    """The values of ``disagreement.tif``: statistical susceptibility against the class by FS."""

    SUSCEPTIBLE_IN_BEST_CLASS = 1
    SUSCEPTIBLE_IN_MIDDLE_CLASS = 2
    WORST_CLASS_ONLY = 3
    NONE = 4


CAUSES = {str(flag.name).lower(): int(flag) for flag in Doubt}
ANY = "any"  # in place of a cause: the ground that has one or more


def causes_of(flags: int) -> list[str]:
    """The names of the flags of doubt in a sum of them.

    >>> causes_of(Doubt.GAP | Doubt.SEARCH_LIMIT)
    ['gap', 'search_limit']
    """
    return [cause for cause, bit in CAUSES.items() if flags & bit]


def is_shallow(depth: Any, shallow_depth: float) -> Any:
    """Whether a slide, or each of an array, counts as shallow."""
    return depth <= shallow_depth + SHALLOW_SLACK
