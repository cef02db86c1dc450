import numpy as np
import pytest

from hazardmap.mapping.stacks import stacks_differ


def column(*layers):
    bases, materials = zip(*layers, strict=True)
    return np.array(bases, np.float32)[:, None], np.array(materials, np.int16)[:, None]


@pytest.mark.parametrize(
    ("other", "differs"),
    [
        (column((0, 5), (1, 0), (4, 0), (4, 3), (np.inf, 1), (np.inf, 2)), False),  # only divided differently
        (column((4.02, 0), (np.inf, 1)), False),
        (column((4, 0), (150, 1), (np.inf, 2)), False),  # below any slide
        (column((4.1, 0), (np.inf, 1)), True),
        (column((4, 2), (np.inf, 1)), True),
        (column((4, 0), (9, 1), (9.1, 0), (np.inf, 1)), True),  # a seam
        (column((4, 0), (20, 1)), True),  # a firm bottom
    ],
)
def test_two_readings_differ_by_their_ground_and_not_by_their_layers(other, differs):
    one = column((4, 0), (np.inf, 1))
    assert stacks_differ(one, other, 100) == stacks_differ(other, one, 100) == differs
