"""The LLVM instructions that move `lanes` to and from arrays, and from one lane to another."""

from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import lower_builtin, type_callable

from hazardmap.stability import lanes
from hazardmap.stability.lane_types import NUMBERS, TRUTHS, Vector, broadcast, define
from hazardmap.stability.lanes import LANES

INDEX, BITS = ir.IntType(32), ir.IntType(64)
FLOATS, INDICES = ir.VectorType(ir.FloatType(), LANES), ir.VectorType(INDEX, LANES)


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    signature = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), values)


def _spread(builder: Any, value: Any) -> Any:
    empty = ir.VectorType(value.type, LANES)(ir.Undefined)
    return builder.shuffle_vector(builder.insert_element(empty, value, INDEX(0)), empty, INDICES(None))


def _over_lanes(combine: Callable[..., Any], builder: Any, number: Any) -> Any:
    """Combine the two halves, again and again."""
    half = LANES // 2
    while half:
        other = builder.shuffle_vector(number, number, INDICES([lane ^ half for lane in range(LANES)]))
        number, half = combine(builder, number, other), half // 2
    return builder.fpext(builder.extract_element(number, INDEX(0)), ir.DoubleType())


def _greater(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", b, a), b, a)


def _pick(builder: Any, number: Any, lane: Any) -> Any:
    index, picked = builder.fptosi(lane, INDICES), FLOATS(ir.Undefined)
    for k in map(INDEX, range(LANES)):
        picked = builder.insert_element(picked, builder.extract_element(number, builder.extract_element(index, k)), k)
    return picked


def _bits(builder: Any, truths: Any) -> Any:
    return builder.zext(builder.bitcast(truths, ir.IntType(LANES)), BITS)


define(lanes.lane_numbers, NUMBERS, (), lambda builder: FLOATS([float(lane) for lane in range(LANES)]))
define(lanes.lane_sum, types.float64, (NUMBERS,), partial(_over_lanes, ir.IRBuilder.fadd))
define(lanes.lane_max, types.float64, (NUMBERS,), partial(_over_lanes, _greater))
define(lanes.lane_bits, types.int64, (TRUTHS,), _bits)
define(lanes.first_bit, types.int64, (types.int64,), lambda builder, bits: builder.cttz(bits, cgutils.true_bit))
define(lanes.pick, NUMBERS, (NUMBERS, NUMBERS), _pick)
type_callable(lanes.get)(lambda context: lambda array, index: NUMBERS if array.dtype == types.float32 else None)
type_callable(lanes.put)(lambda context: lambda array, index, value, condition: types.none)
type_callable(lanes.take)(lambda context: lambda table, row, column: NUMBERS if table.layout == "C" else None)
type_callable(lanes.set_field)(lambda context: lambda record, field, value: types.none)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> tuple[Any, Any]:
    """For an array and an index: a pointer to the elements from there on, and their type."""
    kind, index = signature.args[0], zip(cgutils.unpack_tuple(builder, values[1]), signature.args[1], strict=True)
    places = [context.cast(builder, value, own, types.intp) for value, own in index]
    first = cgutils.get_item_pointer(
        context, builder, kind, context.make_array(kind)(context, builder, values[0]), places
    )
    vector = ir.VectorType(context.get_data_type(kind.dtype), LANES)
    return builder.bitcast(first, vector.as_pointer()), vector


@lower_builtin(lanes.get, types.Array, types.BaseTuple)
def _get(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer, vector = _address(context, builder, signature, values)
    return builder.load(pointer, align=4, typ=vector)


@lower_builtin(lanes.put, types.Array, types.BaseTuple, types.Any, types.Any)
def _put(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    (pointer, vector), (array, _, kind, truth), value = (
        _address(context, builder, signature, values),
        signature.args,
        values[2],
    )
    if not isinstance(kind, Vector):
        value = _spread(builder, context.cast(builder, value, kind, array.dtype))
    condition = values[3] if truth == TRUTHS else broadcast(context, builder, truth, TRUTHS, values[3])
    builder.store(builder.select(condition, value, builder.load(pointer, align=4, typ=vector)), pointer, align=4)
    return context.get_dummy_value()


@lower_builtin(lanes.take, types.Array, Vector, types.Integer)
def _take(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, table = signature.args[0], context.make_array(signature.args[0])(context, builder, values[0])
    number = types.float64 if isinstance(kind.dtype, types.Record) else kind.dtype
    element, size = context.get_data_type(number), number.bitwidth // 8
    first = builder.gep(builder.bitcast(table.data, element.as_pointer()), [values[2]])
    per_row = builder.trunc(builder.udiv(builder.extract_value(table.strides, 0), BITS(size)), INDEX)
    index = builder.mul(builder.fptosi(values[1], INDICES), _spread(builder, per_row))
    pointers = builder.gep(first, [index], source_etype=element)
    pointers.type, vector = ir.VectorType(first.type, LANES), ir.VectorType(element, LANES)  # llvmlite takes it for one
    every = ir.VectorType(ir.IntType(1), LANES)([1] * LANES)
    name = f"llvm.masked.gather.v{LANES}{element.intrinsic_name}.v{LANES}p0"
    taken = _call(builder, name, vector, pointers, INDEX(size), every, vector(ir.Undefined))
    return builder.sitofp(taken, FLOATS) if isinstance(number, types.Integer) else builder.fptrunc(taken, FLOATS)


@lower_builtin(lanes.set_field, types.Record, types.Integer, Vector)
def _set_field(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    record, field, value = values
    builder.store(value, builder.gep(builder.bitcast(record, FLOATS.as_pointer()), [field]), align=4)
    return context.get_dummy_value()
