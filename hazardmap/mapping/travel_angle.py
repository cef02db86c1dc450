"""The angle at which a slide travels, from its size."""

from math import pi, radians, tan

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hazardmap.config.reach import Reach

SMALLEST, LARGEST = 1e2, 1e7  # m³; a slide outside this range travels as one at its nearer end
SLAB_LENGTH = 20  # depths: the length of the slide that an infinite slope stands for

_FULLNESS = pi / 18
_STEPS_PER_DECADE = 5
_VOLUMES = np.geomspace(LARGEST, SMALLEST, round(np.log10(LARGEST / SMALLEST)) * _STEPS_PER_DECADE + 1)


def slide_volume(depth: ArrayLike, length: ArrayLike, cell_size: float) -> NDArray[np.float64]:
    """In m³: half an ellipsoid a third as wide as it is long, π/6 × length × width × depth.

    A length of one cell marks an infinite slope, which has none of its own.

    >>> slide_volume([5, 2], [60, 10], cell_size=10).round().tolist()
    [3142.0, 559.0]
    """
    depth, length = np.asarray(depth, float), np.asarray(length, float)
    length = np.where(length <= cell_size * 1.0001, np.maximum(SLAB_LENGTH * depth, 0), length)
    return _FULLNESS * length**2 * depth


def depth_for(volume: NDArray, length: NDArray, depth: NDArray) -> NDArray:
    """The depth at which `slide_volume` gives a slide its true volume, where that is known; else its own."""
    return np.where(np.isnan(volume), depth, volume / np.maximum(_FULLNESS * length**2, 1e-6)).astype(np.float32)


def travel_gradient(volume: ArrayLike) -> NDArray[np.float64]:
    """H/L of a translational slide of a volume in m³: log H/L = −0.159 − 0.068 log V (Corominas 1996).

    >>> np.degrees(np.arctan(travel_gradient(1000))).round(1).item()
    23.4
    """
    return 10**-0.159 * np.asarray(volume, float) ** -0.068


def travel_gradients(reach: Reach) -> list[float]:
    """The tangent of each travel angle that may apply, gentlest first."""
    if reach.travel_angle is not None:
        return [tan(radians(reach.travel_angle))]
    return [float(gradient) for gradient in travel_gradient(_VOLUMES)]


def gradient_steps(depth: NDArray, length: NDArray, cell_size: float, reach: Reach) -> NDArray[np.intp]:
    """Each slide's place in `travel_gradients`. Its volume is rounded up, which adds at most 3.2% to its reach."""
    if reach.travel_angle is not None:
        return np.zeros(depth.shape, np.intp)
    return np.searchsorted(-_VOLUMES[1:], -slide_volume(depth, length, cell_size), side="right")
