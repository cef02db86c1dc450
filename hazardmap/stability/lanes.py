"""Arithmetic on many numbers at once, written as if on one.

In a kernel, each field of ``lanes(record)`` is a vector of `LANES` single-precision numbers. Operators, ``min``,
``max``, ``abs``, ``floor``, ``sqrt`` and ``log`` work on it lane by lane, and `where` takes the place of ``if``.
Only `multiply_add` fuses two operations, so two copies of a formula give the very same numbers.
`lane_types` and `lane_moves` teach this to numba.
The functions here serve when the compiler is off, and there is then one lane.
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


def lane_numbers() -> Number:
    """0, 1, 2 and so on."""
    return np.float32(0)


def lane_sum(number: Number) -> float:
    """The sum over all lanes."""
    return float(number)


def lane_max(number: Number) -> float:
    """The greatest of all lanes."""
    return float(number)


def lane_bits(condition: Any) -> int:
    """A bit for each lane in which the condition holds."""
    return int(condition)


def lane_truths(bits: int) -> Any:
    """The reverse of `lane_bits`. Higher bits are ignored."""
    return bool(bits & 1)


def first_bit(bits: int) -> int:
    """The number of the lowest bit that is set."""
    return (bits & -bits).bit_length() - 1


def get(array: Any, index: tuple[Any, ...]) -> Number:
    """`LANES` elements of an array, from this index on along its last axis. The array must be long enough."""
    return array[index]


def put(array: Any, index: tuple[Any, ...], value: Number, condition: Any) -> None:
    """Set the elements that `get` reads, in the lanes where the condition holds."""
    if condition:
        array[index] = value


def load(array: Any, start: int) -> Number:
    """`get`, from a flat array."""
    return array[start]


def store(array: Any, start: int, value: Number) -> None:
    """`put`, in a flat array and in every lane."""
    array[start] = value


def take(array: Any, index: tuple[Any, ...]) -> Number:
    """An element for each lane, whose index may be its own along any axis. Records count as rows of f8."""
    places = tuple(int(place) for place in index)
    return np.float32(array[places[:-1]][places[-1]])


def take_pair(raster: Any, row: Number, col: Number) -> tuple[Number, Number]:
    """Each lane's own cell of a raster of f4, and the next in its row."""
    return raster[int(row), int(col)], raster[int(row), int(col) + 1]


def take_four(table: Any, row: Number, column: int) -> tuple[Number, Number, Number, Number]:
    """Four adjacent columns from each lane's own row of a table of f4. It is faster than one `take`."""
    first, second, third, fourth = table[int(row), column : column + 4]
    return first, second, third, fourth


def prefetch(array: Any, index: tuple[Any, ...]) -> None:
    """Start to bring an element into the processor's cache. The index may lie outside the array."""


def set_field(record: Any, field: int, value: Number) -> None:
    """Set all the lanes of a field of a `lane_record`, by the field's number."""
    record[field][0] = value
