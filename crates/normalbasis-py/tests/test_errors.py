"""Bad input raises an exception that names its cause."""

import contextlib
import itertools

import normalbasis as nb
import numpy as np
import pytest

F, P = nb.GF(2**8), nb.GF(7)
B = F.normal_basis()
A = P.array([[1, 2], [2, 4]])
x = P.poly("x")
LOOP = []
LOOP.append(LOOP)

REFUSALS = {
    nb.NotPrimeError: ["nb.GF(6)", "nb.GF(1)", "nb.GF(36)"],
    nb.ReducibleError: ["nb.GF(2, modulus='x^2 + 1')"],
    nb.NotNormalError: ["F.normal_basis(1)"],
    nb.OutOfRangeError: ["F(256)", "F.array(np.array([256]))"],
    nb.ParseError: ["F('53')", "F('x +')", "F.poly('x^2 + x + 1')"],
    nb.ListOrderError: [
        "nb.GF(2, modulus=[1, 1, 0, 1])",
        "P.poly([1, 2])",
        "P.poly('[1, 2]')",
        "F([1, 0])",
        "B.to_power([0] * 8)",
    ],
    nb.ShapeError: [
        "P.array([[1], [2, 3]])",
        "P.array([[], 1])",
        "P.array([1, []])",
        "P.array(LOOP)",
        "A + P.zeros(3)",
        "A @ P.zeros(3)",
        "A[0].rank()",
        "A[:1].inverse()",
        "A.reshape(3)",
        "B.to_power([1], order='low')",
    ],
    nb.SingularMatrixError: ["A.inverse()", "F.basis([1] * 8)"],
    nb.NoSolutionError: [
        "P(3).sqrt()",
        "A.solve([1, 0])",
        "F.embedding(P)",
        "F.normal_basis(method='gaussian')",
    ],
    nb.FieldMismatchError: ["F(1) + P(1)", "F(P(1))", "A * F(1)", "x * F.modulus", "F.array(A)"],
    nb.NotInvertibleError: ["1 / F(0)", "F(0) ** -1", "1 / P.zeros(2)", "x % 0", "pow(x, -1, x)"],
    nb.LimitError: ["P.zeros((2**40, 0))", "nb.GF(2**300000)", "P.identity(2**70)"],
    nb.MemoryBudgetError: ["x ** 10**30", "nb.GF(2**61 - 1).zeros(2**31)"],
    nb.ArgumentError: [
        "F(3) * 2",
        "F(-1)",
        "nb.GF(4, 3)",
        "nb.GF(4, modulus='x^3 + x + 1')",
        "F.extension(2, variable='x')",
        "F.normal_basis(method='best')",
        "x**-1",
        "(x * 0).factor()",
        "P.interpolate([1, 1], [2, 3])",
        "nb.Circuit.multiplier(B, 'msb').verilog('module')",
    ],
    TypeError: ["F(1.0)", "P.array(np.zeros(2))", "P.array({1, 2})", "P(2) ** P(2)", "x / x"],
    IndexError: ["A[2]", "A[0, 0, 0]", "A[-(10**30)]"],
}


@pytest.mark.parametrize("error, code", [(e, code) for e in REFUSALS for code in REFUSALS[e]])
def test_refusals(error, code):
    with pytest.raises(error) as caught:
        eval(code)
    assert caught.type is error


@contextlib.contextmanager
def budget(size):
    before = nb.memory_budget()
    nb.set_memory_budget(size)
    try:
        yield
    finally:
        nb.set_memory_budget(before)


def test_the_budget_also_holds_for_an_older_basis():
    basis = nb.GF(2**61 - 1, 315).normal_basis()
    with budget(2**19), pytest.raises(MemoryError):
        basis.to_normal_matrix()
    assert basis.to_normal_matrix().shape == (315, 315)


@pytest.mark.filterwarnings("ignore::normalbasis.AmbiguityWarning")
def test_no_argument_leads_to_a_panic():
    """Every method meets awkward values, and may only raise the exceptions that blame them."""
    empty = [P.zeros(0), P.zeros((0, 0)), P.zeros((0, 3)), P.zeros((3, 0)), F.zeros((2, 0, 8))]
    owners = [nb.GF(2), P, F, F(0), P(3), x * 0, x, F.modulus, A, *empty, B, P.normal_basis()]
    owners += [F.basis(B.elements()), P.embedding(nb.GF(49)), nb.Circuit.to_power(B, "msb")]
    owners += [nb.MultiplicationTable(empty[1])]
    values = [*owners, None, 0, 1, -1, 2**31, 2**63 - 1, -(2**63), 10**30, "", "low", "msb"]
    values += [[], [[]], [x * 0], (2**16, 2**16), slice(None, None, -(2**63)), np.array(1)]
    skipped = set(dir(object)) - {"__eq__", "__lt__", "__hash__", "__repr__", "__reduce__"}
    calls = [getattr(owner, name) for owner in owners for name in dir(owner) if name not in skipped]
    calls += [nb.GF, nb.circulant_determinant, nb.circulant_inverse, nb.MultiplicationTable]
    arguments = [args for count in range(3) for args in itertools.product(values, repeat=count)]
    blames = (nb.Error, TypeError, ValueError, IndexError, OverflowError)
    with budget(2**24):
        for call, args in itertools.product(filter(callable, calls), arguments):
            try:
                call(*args)
            except blames as error:
                assert not isinstance(error, nb.InternalError), (call, args)
