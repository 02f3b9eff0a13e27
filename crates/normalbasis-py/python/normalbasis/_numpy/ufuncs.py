"""NumPy's ufuncs, which are also its operators: `numpy.int64(3) * a` arrives here."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._native import Array, Element
from . import arithmetic, matrices
from .operands import check_options, common_field, entries, given, has_field, integers, refusal


def sqrt(a: Array | Element) -> Any:
    if isinstance(a, Element):
        return a.sqrt()
    return a.field.array(entry.sqrt() for entry in a.reshape(a.size)).reshape(a.shape)


BINARY: dict[str, arithmetic.Operator] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
}
ANSWERS: dict[str, Callable[..., Any]] = {
    **BINARY,
    **{f"{name}.outer": partial(arithmetic.table, BINARY[name]) for name in BINARY},
    "add.reduce": partial(arithmetic.fold, operator.add, axis=0),
    "multiply.reduce": partial(arithmetic.fold, operator.mul, axis=0),
    "add.accumulate": partial(arithmetic.scan, operator.add, axis=0),
    "multiply.accumulate": partial(arithmetic.scan, operator.mul, axis=0),
    "negative": operator.neg,
    "positive": operator.pos,
    "reciprocal": lambda a: 1 / a,
    "square": lambda a: a * a,
    "sqrt": sqrt,
    "power": operator.pow,
    "log": lambda a: a.log(),
    "matmul": matrices.matmul,
}
# Elements are compared by their integers.
COMPARISONS = {"equal", "not_equal", "less", "less_equal", "greater", "greater_equal"}


def operand(value: Any) -> Any:
    """What an operator takes. NumPy's own types would send the operator back here."""
    if isinstance(value, np.generic) or (type(value) is np.ndarray and value.ndim == 0):
        value = value.item()
    if not isinstance(value, Array | Element | int):
        raise TypeError(
            f"expected an Array, an element or an integer, found {type(value).__name__}: F.array "
            "makes an Array, and A.to_numpy() gives the integers of one"
        )
    return value


def call(ufunc: Any, method: str, inputs: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
    if name in COMPARISONS and not kwargs:
        field = common_field(*inputs)
        own = [entries(field, x) if has_field(x) else x for x in inputs]
        return ufunc(*integers(own))
    if name not in ANSWERS or getattr(np, ufunc.__name__) is not ufunc:
        raise refusal(f"the ufunc {name}")
    if kwargs := given(kwargs):
        check_options(f"numpy.{name}", ANSWERS[name], *inputs, **kwargs)
    if name == "power" and not has_field(inputs[1]):
        return operand(inputs[0]) ** inputs[1]
    return ANSWERS[name](*map(operand, inputs), **kwargs)
