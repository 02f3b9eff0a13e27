"""The rows on python-flint. The variant `nmod` takes that type in place of `fq_default`."""

from typing import Any

import flint
from task import Task, Work, chain_of_products

VERSION = f"python-flint {flint.__version__}"


def _bits(n: int) -> Any:
    return [n >> i & 1 for i in range(n.bit_length())]


def _integer(element: Any) -> list[int]:
    return [sum(int(digit) << i for i, digit in enumerate(element.to_list()))]


def chain(task: Task) -> Work:
    if task.variant == "nmod":
        x, y = (flint.nmod(n, task.p) for [n] in task.operands)
        return Work(lambda: chain_of_products(x, y), lambda product: [int(product)])
    if task.modulus:
        field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)(_bits(task.modulus)))
        a, b = (field(_bits(n)) for [n] in task.operands)
    else:
        field = flint.fq_default_ctx(task.p)
        a, b = (field(n) for [n] in task.operands)
    return Work(lambda: chain_of_products(a, b), _integer)
