"""The numba types behind `lanes`, and the LLVM instructions of their operations."""

import math
import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from hazardmap.stability.lanes import LANES, any_lane, lanes, multiply_add, power, root, where


class Vector(types.Type):
    """A number or a truth value for each lane. A scalar converts to it, by taking every lane."""

    def __init__(self, element: Any, scalars: Any) -> None:
        self.element, self.scalars = element, scalars
        super().__init__(f"lanes_of_{element}")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, self.scalars) else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, self.scalars) else None


class LaneRecord(types.Record):
    """A record of arrays, seen as one of vectors."""

    dtype: Any = None

    def __init__(self, record: Any) -> None:
        self.dtype = record.dtype
        fields: Any = [(name, {"type": NUMBERS, "offset": record.offset(name)}) for name in record.fields]
        super().__init__(fields, record.size, aligned=False)


@register_model(Vector)
class VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(manager.lookup(vector.element).get_value_type(), LANES))


register_model(LaneRecord)(models.RecordModel)
NUMBERS, TRUTHS = Vector(types.float32, (types.Float, types.Integer)), Vector(types.boolean, types.Boolean)


@lower_cast(types.Number, Vector)
@lower_cast(types.Boolean, Vector)
@lower_cast(types.IntegerLiteral, Vector)
@lower_cast(types.BooleanLiteral, Vector)
def broadcast(context: Any, builder: Any, scalar: Any, vector: Vector, value: Any) -> Any:
    empty, index = context.get_value_type(vector)(ir.Undefined), ir.IntType(32)
    first = builder.insert_element(empty, context.cast(builder, value, scalar, vector.element), index(0))
    return builder.shuffle_vector(first, empty, ir.VectorType(index, LANES)(None))


def _has_vector(arguments: tuple[Any, ...]) -> bool:
    return any(isinstance(argument, Vector) for argument in arguments)


def define(function: Callable[..., Any], result: Any, arguments: tuple[Any, ...], emit: Callable[..., Any]) -> None:
    """Let kernels call the function with arguments that convert to these. Scalars alone never become vectors."""

    @infer_global(function)
    class Typing(AbstractTemplate):
        def generic(self, given: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
            fits = len(given) == len(arguments) and _has_vector(given) == _has_vector(arguments)
            return result(*arguments) if fits and all(map(self.context.can_convert, given, arguments)) else None

    lower_builtin(function, *arguments)(lambda context, builder, _, values: emit(builder, *values))


def _intrinsic(name: str, builder: Any, *values: Any) -> Any:
    kind = values[0].type
    suffix = f"v{LANES}f32" if isinstance(kind, ir.VectorType) else kind.intrinsic_name
    signature = ir.FunctionType(kind, [kind] * len(values))
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.{suffix}"), values)


def _compare(symbol: str, builder: Any, a: Any, b: Any) -> Any:
    return builder.fcmp_ordered(symbol, a, b)


def _extreme(symbol: str, builder: Any, *values: Any) -> Any:
    """As Python's ``min`` and ``max``, which keep the earlier of two values if either is NaN."""
    return reduce(lambda kept, new: builder.select(_compare(symbol, builder, new, kept), new, kept), values)


def _any(builder: Any, truths: Any) -> Any:
    return builder.icmp_unsigned("!=", builder.bitcast(truths, ir.IntType(LANES)), ir.IntType(LANES)(0))


def _power(builder: Any, base: Any, exponent: Any) -> Any:
    """2^(exponent × log2 base), in single precision. Each series sees only what the float's own exponent leaves."""
    if base.type == ir.DoubleType():
        singles = (builder.fptrunc(value, ir.FloatType()) for value in (base, exponent))
        return builder.fpext(_power(builder, *singles), ir.DoubleType())
    number = base.type
    whole = ir.VectorType(ir.IntType(32), LANES) if isinstance(number, ir.VectorType) else ir.IntType(32)

    def series(x: Any, terms: list[float]) -> Any:
        first, *rest = (number(float(np.float32(term))) for term in reversed(terms))
        return reduce(lambda total, term: _intrinsic("fmuladd", builder, total, x, term), rest, first)

    bits, mantissa_bits = builder.bitcast(base, whole), whole(23)
    twos = builder.ashr(builder.sub(bits, whole(int(np.float32(0.5**0.5).view(np.int32)))), mantissa_bits)
    near_one = builder.bitcast(builder.sub(bits, builder.shl(twos, mantissa_bits)), number)
    t = builder.fdiv(builder.fsub(near_one, number(1.0)), builder.fadd(near_one, number(1.0)))
    fraction = builder.fmul(t, series(builder.fmul(t, t), [2 / (k * math.log(2)) for k in (1, 3, 5, 7)]))
    log2 = builder.fmul(exponent, builder.fadd(builder.sitofp(twos, number), fraction))
    nearest = _intrinsic("rint", builder, log2)
    rest = series(builder.fsub(log2, nearest), [math.log(2) ** k / math.factorial(k) for k in range(7)])
    scale = builder.shl(builder.fptosi(nearest, whole), mantissa_bits)
    return builder.bitcast(builder.add(builder.bitcast(rest, whole), scale), number)


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    _emit = partial(
        getattr(ir.IRBuilder, _instruction), flags=["nsz"]
    )  # numba adds its flags only where there are none
    for _prefix in ("", "i"):
        define(getattr(operator, _prefix + _name), NUMBERS, (NUMBERS,) * 2, _emit)
for _name, _symbol in (("lt", "<"), ("le", "<="), ("eq", "=="), ("ge", ">="), ("gt", ">")):
    define(getattr(operator, _name), TRUTHS, (NUMBERS,) * 2, partial(_compare, _symbol))
for _name, _instruction in (("and_", "and_"), ("iand", "and_"), ("or_", "or_"), ("ior", "or_")):
    define(getattr(operator, _name), TRUTHS, (TRUTHS,) * 2, getattr(ir.IRBuilder, _instruction))
for _count in (2, 3):
    define(min, NUMBERS, (NUMBERS,) * _count, partial(_extreme, "<"))
    define(max, NUMBERS, (NUMBERS,) * _count, partial(_extreme, ">"))
define(operator.neg, NUMBERS, (NUMBERS,), ir.IRBuilder.fneg)
define(abs, NUMBERS, (NUMBERS,), partial(_intrinsic, "fabs"))
define(math.sqrt, NUMBERS, (NUMBERS,), partial(_intrinsic, "sqrt"))
define(root, NUMBERS, (NUMBERS,), partial(_intrinsic, "sqrt"))
define(math.floor, NUMBERS, (NUMBERS,), partial(_intrinsic, "floor"))
define(math.log, NUMBERS, (NUMBERS,), partial(_intrinsic, "log"))
define(multiply_add, NUMBERS, (NUMBERS,) * 3, partial(_intrinsic, "fmuladd"))
define(power, NUMBERS, (NUMBERS,) * 2, _power)
define(where, NUMBERS, (TRUTHS, NUMBERS, NUMBERS), ir.IRBuilder.select)
define(any_lane, types.boolean, (TRUTHS,), _any)
type_callable(lanes)(lambda context: lambda record: LaneRecord(record))
lower_builtin(lanes, types.Record)(lambda context, builder, _, values: values[0])

# The physics calls these on plain floats as well.
define(where, types.float64, (types.boolean, types.float64, types.float64), ir.IRBuilder.select)
define(multiply_add, types.float64, (types.float64,) * 3, partial(_intrinsic, "fmuladd"))
define(power, types.float64, (types.float64,) * 2, _power)
define(any_lane, types.boolean, (types.boolean,), lambda builder, truth: truth)
define(root, types.float64, (types.float64,), partial(_intrinsic, "sqrt"))
