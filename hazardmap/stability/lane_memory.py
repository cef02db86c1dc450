"""The LLVM instructions that move `lanes` to and from arrays, bits and single numbers."""

from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.registry import cpu_target

from hazardmap.stability import lanes
from hazardmap.stability.lane_types import NUMBERS, TRUTHS, define, intrinsic
from hazardmap.stability.lanes import LANES

FLAT, RASTER = (types.Array(types.float32, dimensions, "C") for dimensions in (1, 2))
_INDEX = ir.IntType(32)
_SINGLES, _INDICES, _TRUTHS = (ir.VectorType(one, LANES) for one in (ir.FloatType(), _INDEX, ir.IntType(1)))


def _array(builder: Any, kind: Any, value: Any) -> Any:
    return cpu_target.target_context.make_array(kind)(cpu_target.target_context, builder, value)


def _address(builder: Any, array: Any, start: Any) -> Any:
    return builder.bitcast(builder.gep(_array(builder, FLAT, array).data, [start]), _SINGLES.as_pointer())


def _store(builder: Any, array: Any, start: Any, numbers: Any) -> Any:
    builder.store(numbers, _address(builder, array, start), align=4)
    return cpu_target.target_context.get_dummy_value()


def _spread(builder: Any, value: Any) -> Any:
    empty = ir.VectorType(value.type, LANES)(ir.Undefined)
    return builder.shuffle_vector(builder.insert_element(empty, value, _INDEX(0)), empty, _INDICES(None))


def _gather(element: Any, builder: Any, array: Any, row: Any, col: Any) -> Any:
    raster = _array(builder, RASTER, array)
    width = _spread(builder, builder.trunc(builder.extract_value(raster.shape, 1), _INDEX))
    index = builder.add(builder.mul(builder.fptosi(row, _INDICES), width), builder.fptosi(col, _INDICES))
    picked = ir.VectorType(element, LANES)(ir.Undefined)
    for lane in map(_INDEX, range(LANES)):
        address = builder.gep(raster.data, [builder.zext(builder.extract_element(index, lane), ir.IntType(64))])
        picked = builder.insert_element(
            picked, builder.load(builder.bitcast(address, element.as_pointer()), align=4), lane
        )
    return picked


def _pick_pair(builder: Any, *at: Any) -> Any:
    """Each pair is read as one number of twice the size."""
    both = builder.bitcast(_gather(ir.DoubleType(), builder, *at), ir.VectorType(ir.FloatType(), 2 * LANES))
    halves = [builder.shuffle_vector(both, both, _INDICES(list(range(first, 2 * LANES, 2)))) for first in (0, 1)]
    return cgutils.pack_array(builder, halves)


def _folded(join: Callable[..., Any], builder: Any, numbers: Any) -> Any:
    """Join the lanes in pairs, and then the pairs, in a fixed order."""
    half = LANES // 2
    while half:
        others = builder.shuffle_vector(numbers, numbers, _INDICES([lane ^ half for lane in range(LANES)]))
        numbers, half = join(builder, numbers, others), half // 2
    return builder.fpext(builder.extract_element(numbers, _INDEX(0)), ir.DoubleType())


def _bits(builder: Any, truths: Any) -> Any:
    return builder.zext(builder.bitcast(truths, ir.IntType(LANES)), ir.IntType(64))


def _truths(builder: Any, bits: Any) -> Any:
    return builder.bitcast(builder.trunc(bits, ir.IntType(LANES)), _TRUTHS)


define(lanes.load, NUMBERS, (FLAT, types.intp), lambda builder, *at: builder.load(_address(builder, *at), align=4))
define(lanes.store, types.none, (FLAT, types.intp, NUMBERS), _store)
define(lanes.pick, NUMBERS, (RASTER, NUMBERS, NUMBERS), partial(_gather, ir.FloatType()))
define(lanes.pick_pair, types.UniTuple(NUMBERS, 2), (RASTER, NUMBERS, NUMBERS), _pick_pair)
define(lanes.round_down, NUMBERS, (NUMBERS,), partial(intrinsic, "floor"))
define(lanes.sum_of_lanes, types.float64, (NUMBERS,), partial(_folded, ir.IRBuilder.fadd))
define(lanes.greatest_lane, types.float64, (NUMBERS,), partial(_folded, partial(intrinsic, "maxnum")))
define(lanes.bits_of, types.int64, (TRUTHS,), _bits)
define(lanes.truths_of, TRUTHS, (types.int64,), _truths)
for _function in (lanes.sum_of_lanes, lanes.greatest_lane):  # a sum starts as a plain 0
    define(_function, types.float64, (types.float64,), lambda builder, number: number)
