"""`numpy.matmul` and `numpy.linalg`. The last two axes are a matrix, and any others a stack."""

import functools
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from .._native import Array
from ..errors import ShapeError, SingularMatrixError
from .arithmetic import dot
from .operands import operands, shape_of
from .rearranging import rearranged


def matrices(a: Array, stack: tuple[int, ...]) -> Array:
    """The matrices of `a` along one axis, repeated to fill a stack of this shape."""
    if a.shape[:-2] != stack:
        a = rearranged(np.broadcast_to, a, stack + a.shape[-2:])
    return a.reshape((math.prod(stack), *a.shape[-2:]))


def for_each(answer: Callable[..., Any], shape: tuple[int, ...], *arrays: Array) -> Any:
    """The stack of the answers, each of this `shape`, for the matrices of the arrays."""
    stack = np.broadcast_shapes(*(a.shape[:-2] for a in arrays))
    if not stack:
        return answer(*arrays)
    answers = map(answer, *(matrices(a, stack) for a in arrays))
    return arrays[0].field.array(answers).reshape(stack + shape)


def square_shape(a: Any) -> tuple[int, ...]:
    shape = shape_of(a)[-2:]
    if len(shape) < 2 or shape[0] != shape[1]:
        raise ShapeError(f"expected square matrices, but the shape is {shape_of(a)}")
    return shape


def matmul(a: Any, b: Any) -> Any:
    a, b = operands(a, b)
    if not shape_of(a) or not shape_of(b):
        raise ShapeError("a matrix product takes no scalar")
    if b.ndim <= 2:
        return a @ b
    if a.ndim == 1:
        return matmul(a.reshape((1, a.size)), b).reshape(b.shape[:-2] + b.shape[-1:])
    return for_each(operator.matmul, (a.shape[-2], b.shape[-1]), a, b)


def multi_dot(arrays: Any) -> Any:
    return functools.reduce(dot, operands(*arrays))


def det(a: Array) -> Any:
    square_shape(a)
    return for_each(Array.determinant, (), a)


def inv(a: Array) -> Any:
    return for_each(Array.inverse, square_shape(a), a)


def matrix_rank(A: Array) -> Any:
    if A.ndim <= 2:
        return (A if A.ndim == 2 else A.reshape((1, A.size))).rank()
    stack = A.shape[:-2]
    return np.array([matrix.rank() for matrix in matrices(A, stack)], int).reshape(stack)


def solve(a: Any, b: Any) -> Any:
    def only_solution(matrix: Array, right: Array) -> Array:
        if matrix.rank() < len(matrix):
            raise SingularMatrixError("the matrix is singular: A.solve(b) finds some solution")
        return matrix.solve(right)

    a, b = operands(a, b)
    square_shape(a)
    if not shape_of(b):
        raise ShapeError("the right side of a system is no scalar")
    return for_each(only_solution, b.shape[-2:], a, b)


def matrix_power(a: Array, n: Any) -> Any:
    return for_each(lambda matrix: matrix.matrix_power(n), square_shape(a), a)
