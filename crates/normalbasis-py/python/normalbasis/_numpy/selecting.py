"""Masks and arrays of indices, by NumPy's rules."""

import operator
import warnings
from typing import Any

import numpy as np

from .._native import Array
from ..errors import AmbiguityWarning, ArgumentError
from .operands import has_field, integers
from .rearranging import rearranged


def index(key: Any) -> Any:
    """One index as NumPy takes it. The entries of an `Array` are positions, as an element is."""
    if key is None or key is Ellipsis or isinstance(key, slice):
        return key
    if not np.iterable(key):
        return operator.index(key)
    if np.ma.is_masked(key) or any(map(np.ma.is_masked, key if isinstance(key, list) else [])):
        raise ArgumentError("a masked entry is no position: use filled or compressed")
    if isinstance(key, Array) and key.field.order == 2:
        message = "an Array over GF(2) is read as the positions 0 and 1: for a mask, use equal(1)"
        warnings.warn(message, AmbiguityWarning, stacklevel=4)
    return integers(key)


def select(a: Array, key: Any) -> Any:
    keys = tuple(map(index, key if isinstance(key, tuple) else (key,)))
    return rearranged(operator.getitem, a, keys)


def compare(name: str, a: Array, other: Any) -> Any:
    """The ufunc of this name on the integers of the entries. A plain integer names an element."""
    if not has_field(other):
        other = (
            a.field.array(other)
            if np.iterable(other) and not isinstance(other, str)
            else a.field(other)
        )
    return getattr(np, name)(a, other)
