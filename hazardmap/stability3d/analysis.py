"""The factor of safety of given spheres and ellipsoids."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import degrees, isfinite, nan, radians
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hazardmap.errors import InputError, SectionError
from hazardmap.stability.arrays import BISHOP, METHODS, MISSES_GROUND, ORDINARY, Floats
from hazardmap.stability.result import REASONS
from hazardmap.stability3d.arrays import MOST_DETAIL, OFF_PLOT, OFF_TERRAIN, new_plot
from hazardmap.stability3d.methods import totals
from hazardmap.stability3d.outline import outline_of
from hazardmap.stability3d.placing import GIVEN, solve_given
from hazardmap.stability3d.surfaces import Ellipsoid
from hazardmap.stability3d.terrain import Terrain

METHODS_3D = (METHODS[BISHOP], METHODS[ORDINARY])
EXTENT = ("u0", "u1", "v0", "v1")
_IMPOSSIBLE = {
    MISSES_GROUND: "surface: it misses the ground; lower it, enlarge it, or move it over the terrain.",
    OFF_TERRAIN: "surface: the slide runs off the terrain; extend the grids, or take a smaller surface.",
    OFF_PLOT: "surface, extent: the slide runs past it; widen it, or leave it out.",
}


@dataclass(frozen=True)
class Result3D:
    """The analysis of one slip surface in three dimensions.

    Attributes
    ----------
    fs, converged, reason
        The factor of safety. Without a solution it is NaN, ``converged`` is False, and ``reason`` says why.
    method, surface, azimuth
        What was solved. The mass moves towards the azimuth, in degrees clockwise from north.
    volume, area, weight, depth
        Of the mass: m³, m² in plan, kN, and its greatest vertical depth in m.
    outline
        The (x, y) of a closed ring round the mass, in m.
    """

    fs: float
    method: str
    surface: Ellipsoid
    azimuth: float
    reason: str | None
    volume: float
    area: float
    weight: float
    depth: float
    outline: Floats = field(repr=False, compare=False)
    warnings: tuple[str, ...] = ()

    @property
    def converged(self) -> bool:
        return self.reason is None


def _method_code(method: str) -> int:
    if (name := str(method).lower()) not in METHODS_3D:
        raise InputError(f"method {method!r} is not available in three dimensions; use {' or '.join(METHODS_3D)}.")
    return METHODS.index(name)


def _floor(terrain: Terrain, cut_off: str | int | None) -> int:
    count = len(terrain.layers)
    if cut_off is None:
        return count - 1
    if isinstance(cut_off, str) and terrain.layers.count(cut_off) == 1:
        return terrain.layers.index(cut_off)
    if isinstance(cut_off, int | np.integer) and 1 <= cut_off <= count:
        return int(cut_off) - 1
    raise SectionError(f"surface, cut_off: {cut_off!r} names no one layer; give a layer's number, from 1 to {count}.")


def _given(terrain: Terrain, centres: Floats, semi_axes: ArrayLike, azimuth: float | None, floor: int) -> NDArray[Any]:
    if azimuth is not None and not (isinstance(azimuth, Real) and isfinite(azimuth)):
        raise InputError(f"azimuth: {azimuth!r} is no angle; give degrees clockwise from north, or leave it out.")
    given, size = np.zeros(len(centres), GIVEN), terrain.ground.cell_size
    given["row"], given["col"] = (
        (terrain.north - centres[:, 1]) / size - 0.5,
        (centres[:, 0] - terrain.west) / size - 0.5,
    )
    given["along"], given["across"], given["vertical"] = np.asarray(semi_axes)
    given["z"], given["floor"], given["azimuth"] = centres[:, 2], floor, nan if azimuth is None else radians(azimuth)
    given[list(EXTENT)] = nan
    return given


def factor_of_safety_3d(
    terrain: Terrain, surface: Ellipsoid, method: str = "bishop", azimuth: float | None = None
) -> Result3D:
    """The factor of safety of the mass that a sphere or an ellipsoid cuts from the terrain.

    The mass is divided into about 2,000 columns, whatever the size of the cells. If the surface cuts several
    masses, the one on the slope is taken; an `Ellipsoid`'s ``extent`` chooses another.

    Parameters
    ----------
    terrain, surface
        A `Terrain`, and a `Sphere` or an `Ellipsoid`.
    method
        ``"bishop"`` or ``"ordinary"``, as in Hungr (1987) and Reid and others (2015).
    azimuth
        Of the motion, in degrees clockwise from north. By default, down the summed gradient of the mass's ground.

    Raises
    ------
    SectionError
        If the surface misses the ground, or the slide runs off the terrain.

    Examples
    --------
    A sphere in a plane of undrained clay, for which Baligh and Azzouz (1975) give 1.402:

    >>> from hazardmap import Sphere, Terrain, factor_of_safety_3d
    >>> slope = Terrain.from_dict({
    ...     "west": -30, "north": 30, "cell_size": 20, "ground": [[-10, 0, 10]] * 3,
    ...     "materials": {"clay": {"cohesion": 20, "friction_angle": 0, "unit_weight": 20}},
    ...     "layers": [{"material": "clay"}],
    ... })
    >>> result = factor_of_safety_3d(slope, Sphere(-2.236, 0, 4.472, 10))
    >>> round(result.fs, 2), round(result.azimuth)
    (1.4, 270)
    """
    if not isinstance(surface, Ellipsoid):
        raise SectionError("surface: give a Sphere or an Ellipsoid.")
    if surface.extent and azimuth is None:
        raise SectionError("surface, extent: it is measured along the motion; give the `azimuth` too.")
    code, centre, plot = (
        _method_code(method),
        np.array([[surface.x, surface.y, surface.z]], float),
        new_plot(terrain.ground),
    )
    given = _given(terrain, centre, surface.semi_axes, azimuth, _floor(terrain, surface.cut_off))
    if surface.extent:
        given[list(EXTENT)] = tuple(surface.extent)
    solve_given(terrain.ground, plot, given, code, terrain.shaking, MOST_DETAIL)
    found, (volume, area, weight, _) = given[0], totals(plot)
    if found["status"] in _IMPOSSIBLE:
        raise SectionError(_IMPOSSIBLE[found["status"]])
    warnings = {
        "the ground rises above the centre, so part of the rim is a vertical wall with no strength": found["overhang"],
        "a flank leaves the terrain, and is taken as a vertical wall with no strength": found["at_edge"],
    }
    extent = [float(found[name]) for name in EXTENT]
    return Result3D(
        float(found["fs"]),
        METHODS[code],
        Ellipsoid(surface.x, surface.y, surface.z, surface.semi_axes, surface.cut_off, extent),
        degrees(found["azimuth"]) % 360,
        REASONS.get(found["status"]),
        *(volume, area, weight, float(found["depth"])),
        outline_of(plot, surface.x, surface.y, found["azimuth"]),
        tuple(words for words, holds in warnings.items() if holds > 0),
    )


def factors_of_safety_3d(
    terrain: Terrain,
    spheres: ArrayLike | Sequence[Sequence[float]],
    method: str = "bishop",
    azimuth: float | None = None,
) -> Floats:
    """The FS of many spheres, each a row of x, y, z and radius; NaN for one that has none.

    It is `factor_of_safety_3d` on a quarter of the columns, and many times faster.
    """
    rows = np.asarray(spheres, float)
    if rows.ndim != 2 or rows.shape[1] != 4 or not np.isfinite(rows).all() or (rows[:, 3] <= 0).any():
        raise SectionError("spheres: give rows of a finite x, y and z, and a radius above zero.")
    given = _given(terrain, rows, [rows[:, 3]] * 3, azimuth, _floor(terrain, None))
    solve_given(terrain.ground, new_plot(terrain.ground), given, _method_code(method), terrain.shaking, 2)
    return np.array(given["fs"])
