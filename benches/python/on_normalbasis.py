"""Our side of each row."""

import normalbasis as nb
from task import Task, Work, chain_of_products

VERSION = f"normalbasis {nb.__version__}"


def _field(task: Task) -> nb.GF:
    return nb.GF(task.p, modulus=task.modulus or None)


def _entries(array: nb.Array) -> list[int]:
    return array.reshape(array.size).tolist()


def start(task: Task) -> Work:
    field = nb.GF(task.order, kind="conway")
    [a], [b] = task.operands
    return Work(lambda: field(a) * field(b), lambda product: [int(product)])


def chain(task: Task) -> Work:
    field = _field(task)
    a, b = (field(n) for [n] in task.operands)
    return Work(lambda: chain_of_products(a, b), lambda product: [int(product)])


def products(task: Task) -> Work:
    a, b = map(_field(task).array, task.operands)
    return Work(lambda: a * b, _entries)


def echelon(task: Task) -> Work:
    return Work(_field(task).array(task.square_matrix()).echelon_form, _entries)


def encode(task: Task) -> Work:
    (rows, inner, cols), left, right = task.operands
    field = nb.GF(2, modulus=0x11D)
    a, b = field.array(left).reshape((rows, inner)), field.array(right).reshape((inner, cols))
    return Work(lambda: a @ b, _entries)
