"""What the driver gives each library, and what it gets back."""

from collections.abc import Callable
from math import isqrt
from typing import Any, NamedTuple

WORD_BYTES = 8
WORD_BITS = 64
CHAIN_LENGTH = 1000


class Task:
    def __init__(self, variant: str, p: int, modulus: int, operands: list[bytes]) -> None:
        self.variant = variant
        self.p = p
        self.modulus = modulus
        self.degree = max(modulus.bit_length() - 1, 1)
        self.order: int = p**self.degree
        size = WORD_BYTES * -(-(self.order - 1).bit_length() // WORD_BITS)
        self.element_bytes = size
        self.operands = [
            [int.from_bytes(data[i : i + size], "little") for i in range(0, len(data), size)]
            for data in operands
        ]

    def square_matrix(self) -> list[list[int]]:
        [entries] = self.operands
        side = isqrt(len(entries))
        return [entries[i : i + side] for i in range(0, len(entries), side)]


class Work(NamedTuple):
    run: Callable[[], Any]
    integers: Callable[[Any], list[int]]


def chain_of_products(a: Any, b: Any) -> Any:
    for _ in range(CHAIN_LENGTH):
        a = a * b
    return a
