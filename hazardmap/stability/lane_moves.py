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


def _bits(builder: Any, truths: Any) -> Any:
    return builder.zext(builder.bitcast(truths, ir.IntType(LANES)), BITS)


def _truths(builder: Any, bits: Any) -> Any:
    return builder.bitcast(builder.trunc(bits, ir.IntType(LANES)), ir.VectorType(ir.IntType(1), LANES))


for _function in (lanes.lane_sum, lanes.lane_max):  # a sum starts as a plain 0
    define(_function, types.float64, (types.float64,), lambda builder, number: number)
define(lanes.lane_truths, TRUTHS, (types.int64,), _truths)
define(lanes.lane_numbers, NUMBERS, (), lambda builder: FLOATS([float(lane) for lane in range(LANES)]))
define(lanes.lane_sum, types.float64, (NUMBERS,), partial(_over_lanes, ir.IRBuilder.fadd))
define(lanes.lane_max, types.float64, (NUMBERS,), partial(_over_lanes, _greater))
define(lanes.lane_bits, types.int64, (TRUTHS,), _bits)
define(lanes.first_bit, types.int64, (types.int64,), lambda builder, bits: builder.cttz(bits, cgutils.true_bit))
type_callable(lanes.get)(lambda context: lambda array, index: NUMBERS if array.dtype == types.float32 else None)
type_callable(lanes.put)(lambda context: lambda array, index, value, condition: types.none)
type_callable(lanes.load)(lambda context: lambda array, start: NUMBERS if array.dtype == types.float32 else None)
type_callable(lanes.store)(lambda context: lambda array, start, value: types.none)
type_callable(lanes.take_pair)(lambda context: lambda raster, row, col: types.UniTuple(NUMBERS, 2))
type_callable(lanes.take)(lambda context: lambda array, index: NUMBERS)
type_callable(lanes.take_four)(lambda context: lambda table, row, column: types.UniTuple(NUMBERS, 4))
type_callable(lanes.prefetch)(lambda context: lambda array, index: types.none)
type_callable(lanes.set_field)(lambda context: lambda record, field, value: types.none)


def _address(context: Any, builder: Any, signature: Any, values: Any) -> tuple[Any, Any]:
    """For an array and an index: a pointer to the elements from there on, and their type."""
    kind, of_index = signature.args[:2]
    is_flat = isinstance(of_index, types.Integer)
    index = [(values[1], of_index)] if is_flat else zip(cgutils.unpack_tuple(builder, values[1]), of_index, strict=True)
    places = [context.cast(builder, value, own, types.intp) for value, own in index]
    first = cgutils.get_item_pointer(
        context, builder, kind, context.make_array(kind)(context, builder, values[0]), places
    )
    vector = ir.VectorType(context.get_data_type(kind.dtype), LANES)
    return builder.bitcast(first, vector.as_pointer()), vector


@lower_builtin(lanes.load, types.Array, types.Integer)
@lower_builtin(lanes.get, types.Array, types.BaseTuple)
def _get(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer, vector = _address(context, builder, signature, values)
    return builder.load(pointer, align=4, typ=vector)


@lower_builtin(lanes.prefetch, types.Array, types.BaseTuple)
def _prefetch(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    pointer = builder.bitcast(_address(context, builder, signature, values)[0], ir.IntType(8).as_pointer())
    _call(builder, "llvm.prefetch.p0", ir.VoidType(), pointer, INDEX(0), INDEX(2), INDEX(1))  # data, to be read
    return context.get_dummy_value()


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


@lower_builtin(lanes.store, types.Array, types.Integer, types.Any)
def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    value = context.cast(builder, values[2], signature.args[2], NUMBERS)
    builder.store(value, _address(context, builder, signature, values)[0], align=4)
    return context.get_dummy_value()


@lower_builtin(lanes.take, types.Array, types.BaseTuple)
def _take(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, array = signature.args[0], context.make_array(signature.args[0])(context, builder, values[0])
    number = types.float64 if isinstance(kind.dtype, types.Record) else kind.dtype
    element, size = context.get_data_type(number), number.bitwidth // 8
    strides = [builder.sdiv(stride, BITS(size)) for stride in cgutils.unpack_tuple(builder, array.strides)]
    if isinstance(kind.dtype, types.Record):
        strides.append(BITS(1))
    elif kind.layout == "C":
        strides[-1] = BITS(1)
    first, index = builder.bitcast(array.data, element.as_pointer()), INDICES(None)
    for place, own, stride in zip(cgutils.unpack_tuple(builder, values[1]), signature.args[1], strides, strict=True):
        if isinstance(own, Vector):
            per_step = _spread(builder, builder.trunc(stride, INDEX))
            index = builder.add(index, builder.mul(builder.fptosi(place, INDICES), per_step))
        else:
            first = builder.gep(first, [builder.mul(context.cast(builder, place, own, types.intp), stride)])
    pointers = builder.gep(first, [index], source_etype=element)
    pointers.type, vector = ir.VectorType(first.type, LANES), ir.VectorType(element, LANES)  # llvmlite takes it for one
    every = ir.VectorType(ir.IntType(1), LANES)([1] * LANES)
    name = f"llvm.masked.gather.v{LANES}{element.intrinsic_name}.v{LANES}p0"
    taken = _call(builder, name, vector, pointers, INDEX(size), every, vector(ir.Undefined))
    if isinstance(number, types.Integer):
        return builder.sitofp(taken, FLOATS)
    return taken if number == types.float32 else builder.fptrunc(taken, FLOATS)


def _joined(builder: Any, a: Any, b: Any) -> Any:
    count = 2 * a.type.count
    return builder.shuffle_vector(a, b, ir.VectorType(INDEX, count)(list(range(count))))


def _mixed(builder: Any, a: Any, b: Any, order: tuple[int, ...]) -> Any:
    """In every four lanes, the elements of ``a`` (0 to 3) and ``b`` (4 to 7) in this order."""
    places = [first + k % 4 + k // 4 * LANES for first in range(0, LANES, 4) for k in order]
    return builder.shuffle_vector(a, b, INDICES(places))


def _each_lane(builder: Any, array: Any, row: Any, col: Any, kind: Any) -> list[Any]:
    """For each lane, the value of a ``kind`` that starts at its own row and column of a table of f4."""
    per_row = _spread(builder, builder.trunc(builder.sdiv(builder.extract_value(array.strides, 0), BITS(4)), INDEX))
    offsets = cgutils.alloca_once_value(builder, builder.add(builder.mul(builder.fptosi(row, INDICES), per_row), col))
    # Reading the offsets back from memory is faster than moving each out of its register.
    builder.asm(ir.FunctionType(ir.VoidType(), [offsets.type]), "", "r,~{memory}", [offsets], True)
    found = []
    for lane in range(LANES):
        offset = builder.load(builder.gep(builder.bitcast(offsets, INDEX.as_pointer()), [BITS(lane)]), typ=INDEX)
        pointer = builder.bitcast(builder.gep(array.data, [builder.zext(offset, BITS)]), kind.as_pointer())
        found.append(builder.load(pointer, align=4, typ=kind))
    return found


@lower_builtin(lanes.take_pair, types.Array, Vector, Vector)
def _take_pair(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Each pair is read as one number of twice the size."""
    raster, both = context.make_array(signature.args[0])(context, builder, values[0]), ir.VectorType(BITS, LANES)(None)
    for lane, pair in enumerate(_each_lane(builder, raster, values[1], builder.fptosi(values[2], INDICES), BITS)):
        both = builder.insert_element(both, pair, INDEX(lane))
    both = builder.bitcast(both, ir.VectorType(ir.FloatType(), 2 * LANES))
    halves = [builder.shuffle_vector(both, both, INDICES(list(range(first, 2 * LANES, 2)))) for first in (0, 1)]
    return context.make_tuple(builder, signature.return_type, halves)


@lower_builtin(lanes.take_four, types.Array, Vector, types.Integer)
def _take_four(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """Load each lane's four, and transpose them."""
    table, four = context.make_array(signature.args[0])(context, builder, values[0]), ir.VectorType(ir.FloatType(), 4)
    rows = _each_lane(builder, table, values[1], _spread(builder, builder.trunc(values[2], INDEX)), four)
    join = partial(_joined, builder)
    a, b, c, d = (join(join(rows[k], rows[k + 4]), join(rows[k + 8], rows[k + 12])) for k in range(4))
    halves = [(_mixed(builder, a, b, order), _mixed(builder, c, d, order)) for order in ((0, 4, 1, 5), (2, 6, 3, 7))]
    columns = [_mixed(builder, *pair, order) for pair in halves for order in ((0, 1, 4, 5), (2, 3, 6, 7))]
    return context.make_tuple(builder, signature.return_type, columns)


@lower_builtin(lanes.set_field, types.Record, types.Integer, Vector)
def _set_field(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    record, field, value = values
    builder.store(value, builder.gep(builder.bitcast(record, FLOATS.as_pointer()), [field]), align=4)
    return context.get_dummy_value()
