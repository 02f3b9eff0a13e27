"""The rows on galois. A variant is its mode of compiling."""

from typing import Any

import galois
from task import Task, Work

VERSION = f"galois {galois.__version__}"  # type: ignore[attr-defined]  # It is not exported.


def _mode(task: Task) -> Any:
    return "auto" if task.variant == "default" else task.variant


def _field(task: Task) -> type[galois.FieldArray]:
    """Each modulus here has the primitive root x, and saying so saves a search."""
    return galois.GF(
        task.order,
        irreducible_poly=task.modulus,
        primitive_element="x",
        verify=False,
        compile=_mode(task),
    )


def _entries(array: galois.FieldArray) -> list[int]:
    return [int(n) for n in array.ravel().tolist()]


def start(task: Task) -> Work:
    field = galois.GF(task.order, compile=_mode(task))
    [a], [b] = task.operands
    return Work(lambda: field(a) * field(b), _entries)


def products(task: Task) -> Work:
    a, b = map(_field(task), task.operands)
    return Work(lambda: a * b, _entries)


def echelon(task: Task) -> Work:
    return Work(_field(task)(task.square_matrix()).row_reduce, _entries)
