"""Functions that only move entries, or add zeros.

NumPy itself runs them, on items that hold the stored words of one entry each. So every option
keeps its meaning, and any field costs a copy. Zero is stored as zeros, with which NumPy fills.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._native import GF, Array, Element, _from_words, _to_words
from .operands import common_field, entries, flat, map_leaves, refusal, shape_of


def to_items(field: GF, value: Any) -> Any:
    value = entries(field, value)
    words, size = _to_words(flat(value))
    # NumPy moves integers faster than opaque items.
    dtype = f"u{size}" if size <= 8 else f"V{size}"
    return np.frombuffer(words, dtype).reshape(shape_of(value))


def from_items(field: GF, items: Any) -> Any:
    return map_leaves(lambda part: _from_words(field, part.shape, part.tobytes()), items)


def rearranged(function: Callable[..., Any], value: Array | Element, *args: Any) -> Any:
    return from_items(value.field, function(to_items(value.field, value), *args))


def of_one(move: Callable[..., Any], value: Any, *args: Any, **kwargs: Any) -> Any:
    field = common_field(value)
    return from_items(field, move(to_items(field, value), *args, **kwargs))


def of_list(move: Callable[..., Any], values: Any, *args: Any, **kwargs: Any) -> Any:
    field = common_field(values)
    return from_items(field, move([to_items(field, value) for value in values], *args, **kwargs))


def of_each(move: Callable[..., Any], *values: Any, **kwargs: Any) -> Any:
    field = common_field(values)
    return from_items(field, move(*(to_items(field, value) for value in values), **kwargs))


def block(move: Callable[..., Any], arrays: Any) -> Any:
    field = common_field(arrays)
    return from_items(field, move(map_leaves(lambda leaf: to_items(field, leaf), arrays)))


def append(move: Callable[..., Any], arr: Any, values: Any, axis: Any = None) -> Any:
    return of_each(move, arr, values, axis=axis)


def insert(move: Callable[..., Any], arr: Any, obj: Any, values: Any, axis: Any = None) -> Any:
    return of_each(lambda old, new: move(old, obj, new, axis), arr, values)


def where(move: Callable[..., Any], condition: Any, x: Any, y: Any) -> Any:
    return of_each(lambda *choices: move(condition, *choices), x, y)


def chosen(move: Callable[..., Any], condition: Any, a: Any, *args: Any, **kwargs: Any) -> Any:
    return of_one(lambda items: move(condition, items, *args, **kwargs), a)


def pad(
    move: Callable[..., Any],
    array: Any,
    pad_width: Any,
    mode: Any = "constant",
    constant_values: Any = 0,
) -> Any:
    if mode == "constant":
        return of_each(lambda a, c: move(a, pad_width, constant_values=c), array, constant_values)
    if mode not in ("edge", "reflect", "symmetric", "wrap"):
        raise refusal(f"numpy.pad with the mode {mode!r}")
    return of_one(move, array, pad_width, mode)
