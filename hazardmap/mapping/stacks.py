"""Comparing two readings of the ground, which may be divided into different layers."""

import numpy as np
from numpy.typing import NDArray

SAME_DEPTH = 0.05  # m

Stack = tuple[NDArray[np.float32], NDArray[np.int16]]  # the base and the material of each layer, from the top down


def stacks_differ(one: Stack, other: Stack, deepest: float) -> NDArray[np.bool_]:
    """The cells where the material at some depth, or the firm bottom, is not the same. Both are cut at ``deepest``."""
    bases, others = (depth.clip(max=deepest) for depth, _ in (one, other))
    astray, other_tops = abs(bases[-1] - others[-1]), [0, *others[:-1]]
    for top, base, material in zip([0, *bases[:-1]], bases, one[1], strict=True):
        for other_top, other_base, its in zip(other_tops, others, other[1], strict=True):
            astray += (np.minimum(base, other_base) - np.maximum(top, other_top)).clip(0) * (material != its)
    return np.asarray(astray > SAME_DEPTH)
