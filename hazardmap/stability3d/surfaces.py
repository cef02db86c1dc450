"""Slip surfaces in three dimensions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hazardmap.errors import SectionError


def _numbers(values: Any, count: int, fault: str) -> tuple[float, ...]:
    try:
        numbers = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise SectionError(fault) from None
    if numbers.shape != (count,) or not np.isfinite(numbers).all():
        raise SectionError(fault)
    return tuple(numbers.tolist())


@dataclass(frozen=True)
class Ellipsoid:
    """An ellipsoidal slip surface.

    Parameters
    ----------
    x, y, z
        The centre, in m.
    semi_axes
        Along the motion, across it, and vertical, in m.
    cut_off
        The layer along whose base the surface is cut off: its material's name, or its number from 1.
        A firm bottom always cuts it off.
    extent
        The rectangle whose middle holds the mass that is meant, in m from the centre: from and to uphill, then from
        and to on the left of one who looks downhill. With it, a flank may leave the terrain. A result gives it.

    Examples
    --------
    >>> Ellipsoid(10, 0, 54, (29, 60, 29)).to_dict()
    {'ellipsoid': {'x': 10.0, 'y': 0.0, 'z': 54.0, 'semi_axes': [29.0, 60.0, 29.0]}}
    """

    x: float
    y: float
    z: float
    semi_axes: Sequence[float]
    cut_off: str | int | None = None
    extent: Sequence[float] | None = None

    def __post_init__(self) -> None:
        _numbers((self.x, self.y, self.z), 3, "surface: give a finite x, y and z.")
        fault = "surface: give a radius, or three semi_axes, above zero."
        object.__setattr__(self, "semi_axes", _numbers(self.semi_axes, 3, fault))
        if min(self.semi_axes) <= 0:
            raise SectionError(fault)
        if self.extent is not None:
            fault = (
                "surface, extent: give four numbers, with the second above the first and the fourth above the third."
            )
            object.__setattr__(self, "extent", extent := _numbers(self.extent, 4, fault))
            if extent[0] >= extent[1] or extent[2] >= extent[3]:
                raise SectionError(fault)

    def to_dict(self) -> dict[str, Any]:
        own = {"x": float(self.x), "y": float(self.y), "z": float(self.z), "semi_axes": list(self.semi_axes)}
        more = {"cut_off": self.cut_off, "extent": self.extent and list(self.extent)}
        return {"ellipsoid": own | {key: value for key, value in more.items() if value is not None}}

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> "Ellipsoid":
        """From ``{"ellipsoid": {...}}`` or ``{"sphere": {...}}``."""
        try:
            ((kind, own),) = data.items()
            return {"ellipsoid": Ellipsoid, "sphere": Sphere}[kind](**own)
        except SectionError:
            raise
        except (AttributeError, KeyError, TypeError, ValueError):
            raise SectionError(
                "surface: give a `sphere` with x, y, z and radius, or an `ellipsoid` with x, y, z and semi_axes."
            ) from None


class Sphere(Ellipsoid):
    """A spherical slip surface, by its centre and radius in m. ``cut_off`` is as for an `Ellipsoid`.

    >>> Sphere(10, 0, 54, 29).semi_axes
    (29.0, 29.0, 29.0)
    """

    def __init__(self, x: float, y: float, z: float, radius: float, cut_off: str | int | None = None) -> None:
        super().__init__(x, y, z, (radius,) * 3, cut_off)

    @property
    def radius(self) -> float:
        return self.semi_axes[0]
