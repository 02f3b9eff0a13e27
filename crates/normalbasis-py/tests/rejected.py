"""Calls that raise, and that the stubs reject.

Under `--strict`, mypy reports an `ignore` that it did not need. `test_toolbox.py` runs each call.
"""

from collections.abc import Callable

import normalbasis as nb
import numpy as np

F = nb.GF(8)
a, v, f = F(3), F.array([1, 2, 3]), F.poly("y + 1")
B = F.normal_basis()
integers = np.arange(3)

REJECTED: list[Callable[[], object]] = [
    lambda: nb.Element(),  # type: ignore[call-arg]
    lambda: nb.Array([1]),  # type: ignore[arg-type]
    lambda: nb.Poly("x"),  # type: ignore[arg-type]
    lambda: nb.GF(2, modulus=[1, 1, 1]),  # type: ignore[call-overload]
    lambda: nb.GF(2, modulus="x^2 + x + 1", kind="conway"),  # type: ignore[call-overload]
    lambda: F.extension(),  # type: ignore[call-overload]
    lambda: F([1, 0, 1]),  # type: ignore[call-overload]
    lambda: F.poly([1, 0, 1]),  # type: ignore[call-overload]
    lambda: F.normal_basis(a, method="lowest"),  # type: ignore[call-overload]
    lambda: B.to_power([1, 0, 1]),  # type: ignore[call-overload]
    lambda: a**a,  # type: ignore[operator]
    lambda: v**a,  # type: ignore[operator]
    lambda: v**v,  # type: ignore[operator]
    lambda: f**a,  # type: ignore[operator]
    lambda: v.matrix_power(a),  # type: ignore[arg-type]
    lambda: f.gcd(integers),  # type: ignore[arg-type]
    lambda: v["0"],  # type: ignore[call-overload]
]

ACCEPTED: list[Callable[[], object]] = [
    lambda: F.array([[a, 1], (np.int8(2), "x")]),
    lambda: F.array([range(3), integers, v, b"\x00\x01\x02", (x for x in v)]),
    lambda: F.array(F),
    lambda: F.poly(v, order="low") * np.int64(1) + a,
    lambda: (a ** np.int64(2)).log(),
    lambda: (a**integers * v ** [0, 1, -1])[v.not_equal(1)].reshape(-1, 1)[[0], ..., None],
    lambda: B.to_power(B.to_normal(a)),
]
