"""NumPy's functions, by what they do with entries. One that is in no table here is refused."""

import operator
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._native import Array
from ..errors import AmbiguityWarning
from . import arithmetic, matrices, rearranging
from .operands import check_options, fields_in, given, integers, refusal

# They compute, and get the field's answer.
ANSWERS: dict[str, Callable[..., Any]] = {
    "sum": partial(arithmetic.fold, operator.add),
    "prod": partial(arithmetic.fold, operator.mul),
    "cumsum": partial(arithmetic.scan, operator.add),
    "cumprod": partial(arithmetic.scan, operator.mul),
    "diff": arithmetic.diff,
    "trace": arithmetic.trace,
    "dot": arithmetic.dot,
    "vdot": arithmetic.vdot,
    "inner": arithmetic.inner,
    "outer": arithmetic.outer,
    "kron": arithmetic.kron,
    "tensordot": arithmetic.tensordot,
    "convolve": arithmetic.convolve,
    "fft.fft": partial(arithmetic.fourier, Array.ntt),
    "fft.ifft": partial(arithmetic.fourier, Array.inverse_ntt),
    "linalg.outer": arithmetic.outer,
    "linalg.tensordot": arithmetic.tensordot,
    "linalg.trace": partial(arithmetic.trace, axis1=-2, axis2=-1),
    "linalg.matmul": matrices.matmul,
    "linalg.multi_dot": matrices.multi_dot,
    "linalg.det": matrices.det,
    "linalg.inv": matrices.inv,
    "linalg.solve": matrices.solve,
    "linalg.matrix_rank": matrices.matrix_rank,
    "linalg.matrix_power": matrices.matrix_power,
}


def names(text: str) -> list[str]:
    return text.split()


def moving(move: Callable[..., Any], data: slice, functions: str) -> dict[str, Any]:
    return dict.fromkeys(names(functions), (move, data))


# They move entries, and give an Array. The slice picks the arguments that hold the entries.
MOVES = {
    **moving(
        rearranging.of_one,
        slice(1),
        """reshape ravel transpose permute_dims matrix_transpose swapaxes moveaxis rollaxis squeeze
        expand_dims broadcast_to flip fliplr flipud roll rot90 tile repeat resize take delete
        take_along_axis diag diagflat diagonal tril triu split array_split hsplit vsplit dsplit
        unstack linalg.diagonal linalg.matrix_transpose fft.fftshift fft.ifftshift""",
    ),
    **moving(rearranging.of_list, slice(1), "concatenate stack vstack hstack dstack column_stack"),
    **moving(
        rearranging.of_each,
        slice(None),
        "atleast_1d atleast_2d atleast_3d broadcast_arrays meshgrid",
    ),
    **moving(rearranging.chosen, slice(1, 2), "compress extract"),
    "block": (rearranging.block, slice(1)),
    "append": (rearranging.append, slice(2)),
    "insert": (rearranging.insert, slice(0, 3, 2)),
    "where": (rearranging.where, slice(1, 3)),
    "pad": (rearranging.pad, slice(1)),
}
ENTRIES_BY_NAME = names("a A m v x arr ary array arrays tup values")

# Their answers are positions, counts, truths or files, which nobody takes for elements.
QUESTIONS = names(
    """shape ndim size all any array_equal array_equiv allclose isclose isin count_nonzero nonzero
    flatnonzero argwhere argmax argmin argsort argpartition lexsort searchsorted digitize bincount
    histogram histogram2d histogramdd histogram_bin_edges ix_ unravel_index ravel_multi_index
    diag_indices_from tril_indices_from triu_indices_from packbits unpackbits iscomplexobj isrealobj
    result_type min_scalar_type may_share_memory shares_memory array2string array_str save savez
    savez_compressed savetxt"""
)

# They write integers into NumPy's array that is their first argument.
WRITERS = names("copyto put place putmask")

# They are right for the integers of the entries, but what they give could pass for elements.
ON_INTEGERS = names(
    """copy empty_like zeros_like ones_like full_like sort partition unique unique_all unique_counts
    unique_inverse unique_values intersect1d union1d setdiff1d setxor1d trim_zeros select choose
    clip mean average median percentile quantile std var cov corrcoef"""
)


def on_integers(function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    return function(*integers(args), **{key: integers(value) for key, value in kwargs.items()})


def moved(name: str, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    move, data = MOVES[name]
    holds_entries = fields_in([args[data], *(kwargs.get(key) for key in ENTRIES_BY_NAME)])
    # With `dtype` or `out` the caller asks for integers. An Array may also serve as positions.
    if "dtype" in kwargs or "out" in kwargs or not holds_entries:
        return on_integers(function, *args, **kwargs)

    def on_items(*items: Any, **options: Any) -> Any:
        result = on_integers(function, *items, **options)
        if any(result is argument for argument in args):
            raise refusal(f"numpy.{name} into an array of NumPy")
        return result

    if move in (rearranging.of_one, rearranging.of_list) and not args:
        args = (kwargs.pop(next(key for key in ENTRIES_BY_NAME if key in kwargs)),)
    check_options(f"numpy.{name}", move, on_items, *args, **kwargs)
    return move(on_items, *args, **kwargs)


def call(function: Callable[..., Any], args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
    name = f"{function.__module__}.{function.__name__}".removeprefix("numpy.")
    kwargs = given(kwargs)
    if name in ANSWERS:
        check_options(f"numpy.{name}", ANSWERS[name], *args, **kwargs)
        return ANSWERS[name](*args, **kwargs)
    if name in MOVES:
        return moved(name, function, *args, **kwargs)
    if name in ON_INTEGERS:
        message = (
            f"numpy.{name} gives plain numbers, on which arithmetic is not that of the field: pass "
            "A.to_numpy() if they are meant, and use F.array to come back"
        )
        warnings.warn(message, AmbiguityWarning, stacklevel=3)
    elif not (name in QUESTIONS or (name in WRITERS and args and isinstance(args[0], np.ndarray))):
        raise refusal(f"numpy.{name}")
    return on_integers(function, *args, **kwargs)
