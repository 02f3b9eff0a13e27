"""The arguments of NumPy's functions, as values of one field or as plain integers."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._native import GF, Array, Element


def refusal(name: str) -> TypeError:
    return TypeError(
        f"{name} has no answer in a finite field here: to compute with the integers of the "
        "entries, pass A.to_numpy(), or int(a) for an element"
    )


def check_options(name: str, answer: Callable[..., Any], *args: Any, **kwargs: Any) -> None:
    """Refuses the options of NumPy that `answer` lacks, such as `dtype` and `out`."""
    try:
        inspect.signature(answer).bind(*args, **kwargs)
    except TypeError as error:
        raise refusal(f"{name} with these arguments ({error})") from None


def given(kwargs: dict[str, Any]) -> dict[str, Any]:
    return {key: v for key, v in kwargs.items() if v is not None or key not in ("dtype", "out")}


def leaves(value: Any) -> Iterator[Any]:
    if isinstance(value, list | tuple):
        for item in value:
            yield from leaves(item)
    else:
        yield value


def map_leaves(change: Callable[[Any], Any], value: Any) -> Any:
    if isinstance(value, list | tuple):
        items = [map_leaves(change, item) for item in value]
        return items if isinstance(value, list) else tuple(items)
    return change(value)


def fields_in(value: Any) -> list[GF]:
    return [leaf.field for leaf in leaves(value) if isinstance(leaf, Array | Element)]


def has_field(value: Any) -> bool:
    """Whether it is a value of this package or of galois, whose integers are not plain ones."""
    return isinstance(value, Array | Element) or hasattr(type(value), "irreducible_poly")


def height(field: GF) -> int:
    return 0 if field.base is field else 1 + height(field.base)


def common_field(*values: Any) -> GF:
    """The highest of their fields. The others are checked when they are read in it."""
    return max(fields_in(values), key=height)


def integers(value: Any) -> Any:
    def convert(leaf: Any) -> Any:
        if isinstance(leaf, Element):
            return int(leaf)
        return leaf.to_numpy() if isinstance(leaf, Array) else leaf

    return map_leaves(convert, value)


def is_scalar(value: Any) -> bool:
    return not isinstance(value, Array | list | tuple) and np.ndim(value) == 0


def entries(field: GF, value: Any) -> Any:
    """An `Array`, or an `Element` for a scalar. An integer names an element, as in `GF.array`."""
    return field(value) if is_scalar(value) else field.array(value)


def operands(*values: Any) -> list[Any]:
    """As `entries`, for arithmetic. There an integer is refused where an operator refuses it."""
    field = common_field(*values)
    read = [entries(field, value) for value in values]
    for leaf in leaves(values):
        if not has_field(leaf) and not isinstance(leaf, str) and np.size(leaf) > 0:
            _ = field.zero + int(np.max(np.asarray(leaf)))
    return read


def shape_of(value: Array | Element) -> tuple[int, ...]:
    return value.shape if isinstance(value, Array) else ()


def flat(value: Array | Element) -> Array:
    return value.reshape(value.size) if isinstance(value, Array) else value.field.array([value])
