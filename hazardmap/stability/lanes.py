"""Arithmetic on many numbers at once, written as if on one.

In a kernel, each field of ``lanes(record)`` is a vector of `LANES` single-precision numbers. Operators, ``min``,
``max``, ``abs``, ``sqrt`` and ``log`` work on it lane by lane, and `where` takes the place of ``if``.
`lane_types` teaches this to numba. The functions here serve when the compiler is off, and there is then one lane.
"""

from typing import Any

import numpy as np

from hazardmap.stability.compiled import is_interpreted, record_type

LANES = 1 if is_interpreted() else 16

Number = Any  # a float, or one for each lane


def lane_record(*names: str) -> np.dtype:
    """The type of a record with these fields, each of which has a number for each lane."""
    return record_type([(name, "f4", (LANES,)) for name in names])


class _OneLane:
    def __init__(self, record: Any) -> None:
        vars(self)["record"] = record

    def __getattr__(self, name: str) -> Any:
        return self.record[name][0]

    def __setattr__(self, name: str, value: float) -> None:
        self.record[name][0] = value


def lanes(record: Any) -> Any:
    """A view of a `lane_record` that reads and writes all the lanes of a field together."""
    return _OneLane(record)


def where(condition: Any, if_true: Number, if_false: Number) -> Number:
    """One value or the other, lane by lane. Both are worked out."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def power(base: Number, exponent: Number) -> Number:
    """A positive number to a power. Compiled, it is right to about six figures, and needs no call to a library."""
    return base**exponent


def root(number: Number) -> Number:
    """The square root, which in Python may also be that of an array."""
    return number**0.5


def any_lane(condition: Any) -> bool:
    return bool(condition)


def multiply_add(a: Number, b: Number, c: Number) -> Number:
    """a b + c. In a sum of two products, this fixes which of them is rounded first; LLVM's own choice varies."""
    return a * b + c


def load(array: Any, start: int) -> Number:
    """Consecutive numbers of a flat single-precision array, one for each lane. No index is ever checked."""
    return array[start]


def store(array: Any, start: int, number: Number) -> None:
    array[start] = number


def pick(raster: Any, row: Number, col: Number) -> Number:
    """Each lane's own element of a two-dimensional single-precision array."""
    return raster[int(row), int(col)]


def pick_pair(raster: Any, row: Number, col: Number) -> tuple[Number, Number]:
    """As `pick`, with the next element of the row too."""
    return raster[int(row), int(col)], raster[int(row), int(col) + 1]


def round_down(number: Number) -> Number:
    return np.floor(number)


def sum_of_lanes(number: Number) -> float:
    return number


def greatest_lane(number: Number) -> float:
    return number


def bits_of(condition: Any) -> int:
    """A bit for each lane, with the first lane's lowest."""
    return int(bool(condition))


def truths_of(bits: int) -> Any:
    """The reverse of `bits_of`. Higher bits are ignored."""
    return bool(bits & 1)
