"""The integers, Z/m and Galois rings, against Python's own integers and the definitions."""

import math
import pickle
import random

import normalbasis as nb
import pytest


@pytest.mark.parametrize("m", [12, 2**64, 2**128, 10**40, 3**100])
def test_residues_agree_with_integers(m):
    R, source = nb.Ring(m), random.Random(m)
    for _ in range(20):
        a, b = source.randrange(-m, m), source.randrange(1, m)
        assert R(a) * b - R(b) ** 5 + 1 == (a * b - b**5 + 1) % m
        assert R(a).centred() % m == a % m and 2 * abs(R(a).centred()) <= m
        if math.gcd(b, m) == 1:
            assert a / R(b) == a * pow(b, -1, m) % m
        else:
            with pytest.raises(nb.ZeroDivisorError) as caught:
                R(b).inverse()
            assert pickle.loads(pickle.dumps(caught.value)).divisor == math.gcd(b, m)


def test_a_galois_ring_keeps_its_laws():
    R = nb.Ring("3^30", modulus="y^3 - y + 7")
    a = R([4, 1, 3**20], order="low")
    conjugates = [a.frobenius(i) for i in range(3)]
    assert sum(conjugates) == R(a.trace()) and math.prod(conjugates) == R(a.norm())
    assert a.frobenius(-1) == conjugates[2] and a.frobenius().residue() == a.residue() ** 3
    assert a.teichmuller() ** 26 == 1 and R.lift(a.residue()) == R("y + 1")
    assert R.from_teichmuller_digits(a.teichmuller_digits()) == a
    assert (a * a).sqrt() in (a, -a) and (3 * a).exp().log() == 3 * a
    assert R.with_precision(2)(a).coefficients("high") == [0, 1, 4]
    B = R.normal_basis()
    assert B.to_normal(a) == [(a * d).trace() for d in B.dual().elements()]
    for value in (R, a, B, R.poly("x^2 + y"), nb.Ring(10)(7), R.poly("y")):
        assert pickle.loads(pickle.dumps(value)) == value
    assert eval(repr(R), vars(nb)) == R


def test_matrices_and_polynomials():
    R = nb.Ring(36)
    rows = [[2, 3], [3, 4]]
    assert R.determinant(rows) == 35 and R.matrix_inverse(rows) == [[32, 3], [3, 34]]
    assert R.characteristic_polynomial(rows) == R.poly("x^2 - 6*x - 1")
    with pytest.raises(nb.NoSolutionError):
        R.solve([[2, 4]], [1])
    with pytest.raises(nb.ZeroDivisorError):
        R.echelon_form(rows)
    f, g = R.poly("x^5 - x + 1"), R.poly("6*x + 1")
    assert pow(g, -1, f) * g % f == R.poly("1") and f([0, 2]) == [1, 31]
    with pytest.raises(nb.ArgumentError, match="squarefree"):
        nb.Ring(8).poly("x^2 - 1").roots()
    with pytest.raises(nb.FieldMismatchError):
        f + nb.Ring(5).poly("x")


def test_resultants_over_the_integers():
    row = [-(2**70), 3]
    assert nb.integer_circulant_determinant(row, order="low") == [2**140 - 9]
    assert nb.integer_circulant_determinant([1, 1], order="low") == [0]
    assert nb.integer_resultant([[0, 1], 1], [1, [0, 1]], order="low") == [1, 0, -1]
