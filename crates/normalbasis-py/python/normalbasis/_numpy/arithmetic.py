"""Sums and products with NumPy's rules for axes, written with the operators of `Array`."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from .._native import Array, Element
from ..errors import ArgumentError, ShapeError
from .operands import flat, operands, shape_of
from .rearranging import rearranged

Operator = Callable[[Any, Any], Any]


def chosen_axes(axis: Any, ndim: int) -> list[int]:
    axes = [operator.index(i) for i in ([axis] if np.ndim(axis) == 0 else axis)]
    positions = [i % ndim for i in axes if -ndim <= i < ndim]
    if len(set(positions)) < len(axes):
        raise ShapeError(f"{axis} does not name distinct axes among {ndim}")
    return positions


def as_rows(a: Array | Element, axes: list[int]) -> tuple[Array, list[int]]:
    """The matrix with a row for each index along `axes`, and the shape that such a row had."""
    shape = shape_of(a)
    others = [i for i in range(len(shape)) if i not in axes]
    if axes + others != sorted(axes + others):
        a = rearranged(np.transpose, a, axes + others)
    rest = [shape[i] for i in others]
    return flat(a).reshape((math.prod(shape[i] for i in axes), math.prod(rest))), rest


def joined(*parts: Array) -> Any:
    return np.concatenate(parts)


def product_of_rows(rows: Array) -> Any:
    if len(rows) == 0:
        return rows.field.zeros(rows.shape[1]) + 1
    while len(rows) > 1:
        half = len(rows) // 2
        rows = joined(rows[:half] * rows[half : 2 * half], rows[2 * half :])
    return rows[0]


def fold(combine: Operator, a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    shape = shape_of(a)
    axes = chosen_axes(range(len(shape)) if axis is None else axis, len(shape))
    rows, rest = as_rows(a, axes)
    total = rows.sum(0) if combine is operator.add else product_of_rows(rows)
    return total.reshape([1 if i in axes else n for i, n in enumerate(shape)] if keepdims else rest)


def scan(combine: Operator, a: Any, axis: Any = None) -> Any:
    if axis is None:
        a, axis = flat(a), 0
    [axis] = chosen_axes(axis, len(shape_of(a)))
    rows = rearranged(np.moveaxis, a, axis, 0)
    span = 1
    # Each row holds the total of the `span` rows that end at it.
    while span < len(rows):
        rows = joined(rows[:span], combine(rows[:-span], rows[span:]))
        span *= 2
    return rearranged(np.moveaxis, rows, 0, axis)


def diff(a: Array, n: int = 1, axis: Any = -1) -> Any:
    if n < 0:
        raise ArgumentError("the order of a difference cannot be negative")
    before = (slice(None),) * chosen_axes(axis, a.ndim)[0]
    for _ in range(min(n, a.shape[axis])):
        a = a[(*before, slice(1, None))] - a[(*before, slice(-1))]
    return a


def trace(a: Array, offset: int = 0, axis1: int = 0, axis2: int = 1) -> Any:
    return rearranged(np.diagonal, a, offset, axis1, axis2).sum(-1)


def tensordot(a: Any, b: Any, axes: Any = 2) -> Any:
    a, b = operands(a, b)
    if not np.iterable(axes):
        axes = (range(-axes, 0), range(axes))
    left, right = (chosen_axes(own, len(shape_of(x))) for own, x in zip(axes, (a, b), strict=True))
    if [shape_of(a)[i] for i in left] != [shape_of(b)[i] for i in right]:
        raise ShapeError(f"the shapes {shape_of(a)} and {shape_of(b)} have no such product")
    (columns, first), (rows, last) = as_rows(a, left), as_rows(b, right)
    return (columns.T @ rows).reshape(first + last)


def dot(a: Any, b: Any) -> Any:
    a, b = operands(a, b)
    if isinstance(a, Element) or isinstance(b, Element):
        return a * b
    return a @ b if b.ndim <= 2 else tensordot(a, b, (-1, -2))


def inner(a: Any, b: Any) -> Any:
    a, b = operands(a, b)
    return a * b if isinstance(a, Element) or isinstance(b, Element) else tensordot(a, b, (-1, -1))


def vdot(a: Any, b: Any) -> Any:
    a, b = map(flat, operands(a, b))
    return a @ b


def table(combine: Operator, a: Any, b: Any) -> Any:
    """`combine` on every pair of entries, with the axes of `a` and then those of `b`."""
    a, b = operands(a, b)
    return combine(flat(a).reshape(shape_of(a) + (1,) * len(shape_of(b))), b)


def outer(a: Any, b: Any) -> Any:
    return table(operator.mul, *map(flat, operands(a, b)))


def kron(a: Any, b: Any) -> Any:
    a, b = operands(a, b)
    ndim = max(len(shape_of(a)), len(shape_of(b)))
    left, right = (((1,) * ndim + shape_of(x))[len(shape_of(x)) :] for x in (a, b))
    a = flat(a).reshape([length for n in left for length in (n, 1)])
    b = flat(b).reshape([length for n in right for length in (1, n)])
    return flat(a * b).reshape([m * n for m, n in zip(left, right, strict=True)])


def convolve(a: Any, v: Any, mode: str = "full") -> Any:
    a, v = (x if isinstance(x, Array) else flat(x) for x in operands(a, v))
    if a.ndim > 1 or v.ndim > 1 or a.size == 0 or v.size == 0:
        raise ShapeError("a convolution takes two arrays of one axis that are not empty")
    short, long = sorted([a.size, v.size])
    spans = {
        "full": (0, long + short - 1),
        "same": ((short - 1) // 2, long),
        "valid": (short - 1, long - short + 1),
    }
    if mode not in spans:
        raise ArgumentError(f"mode is {mode!r}, not one of 'full', 'same', 'valid'")
    start, length = spans[mode]
    field = a.field
    product = (field.poly(a, order="low") * field.poly(v, order="low")).coefficients("low")
    return joined(product, field.zeros(long + short - 1 - product.size))[start : start + length]


def fourier(transform: Callable[[Array], Array], a: Array, n: Any = None, axis: Any = -1) -> Any:
    """The transform along one axis, which is first cut, or padded with zeros, to the length `n`."""
    [axis] = chosen_axes(axis, a.ndim)
    rows = rearranged(np.moveaxis, a, axis, -1)
    if n is not None:
        padding = a.field.zeros((*rows.shape[:-1], n))
        rows = np.concatenate([rows, padding], -1)[..., :n]
    return rearranged(np.moveaxis, transform(rows), -1, axis)
