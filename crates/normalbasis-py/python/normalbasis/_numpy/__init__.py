"""What NumPy's functions do with an `Array`. NumPy is optional, so it is imported when it calls.

The hooks are Python's functions and not native ones, since a daemon thread that ends in NumPy's
code must have no native frame above it.
"""

import sys
from collections.abc import Callable
from typing import Any

from .._native import Array, Element
from .bypassed import warn_if_computing

_native_array = Array.__array__


def _array(self: Array, dtype: object = None, copy: bool | None = None) -> Any:
    """What `numpy.asarray` calls: see `to_numpy`."""
    warn_if_computing(sys._getframe().f_back)
    return _native_array(self, dtype, copy)


def _array_function(
    self: Array,
    function: Callable[..., Any],
    types: object,
    args: tuple[Any, ...],
    kwargs: dict[str, Any],
) -> Any:
    from .functions import call

    return call(function, args, kwargs)


def _array_ufunc(
    self: Array | Element, ufunc: Any, method: str, *inputs: Any, **kwargs: Any
) -> Any:
    from .ufuncs import call

    return call(ufunc, method, inputs, kwargs)


class _OnlyOnTheClass:
    """NumPy looks for the hook on the class. Masked arrays look on the value, and unless they find
    `None` there, they apply their operators to its integers."""

    def __get__(self, value: object, owner: type) -> Callable[..., Any] | None:
        return _array_ufunc if value is None else None


def install_hooks() -> None:
    for owner, name, hook in [
        (Array, "__array__", _array),
        (Array, "__array_function__", _array_function),
        (Array, "__array_ufunc__", _OnlyOnTheClass()),
        (Element, "__array_ufunc__", _OnlyOnTheClass()),
    ]:
        setattr(owner, name, hook)
