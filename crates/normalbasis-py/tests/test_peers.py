"""Seeded comparisons with galois and python-flint."""

import random

import flint
import galois
import normalbasis as nb
import numpy as np
import pytest


@pytest.fixture(params=[2, 251, 2**8, 3**4, 2**32, 2**100], scope="module")
def fields(request):
    """Galois runs as plain Python here, since compiling would take longer than the tests."""
    theirs = galois.GF(request.param, compile="python-calculate")
    modulus = str(theirs.irreducible_poly) if theirs.degree > 1 else None
    return nb.GF(request.param, modulus=modulus), theirs


def test_arrays_agree_with_galois(fields):
    F, GF = fields
    x, y = GF.Random((9, 17), seed=1), GF.Random((9, 17), low=1, seed=2)
    a, b = F.array(x), F.array(y)
    assert np.array_equal(GF((a * b - a / b + b**-3).to_numpy()), x * y - x / y + y**-3)
    assert F(y[0, 0]).trace() == int(y[0, 0].field_trace())
    assert F(y[0, 0]).norm() == int(y[0, 0].field_norm())
    assert F(y[0, 0]).coefficients("high") == y[0, 0].vector().tolist()


def test_matrices_agree_with_galois(fields):
    F, GF = fields
    x, y = GF.Random((18, 9), seed=3), GF.Random((9, 18), seed=4)
    product = (x[:, :, np.newaxis] * y).sum(axis=1)
    assert F.array(x) @ F.array(y) == F.array(product)
    assert F.array(product).echelon_form() == F.array(product.row_reduce())
    assert F.array(x[:9]).determinant() == F(np.linalg.det(x[:9]))


@pytest.mark.parametrize("p, degree", [(2, 8), (3, 7), (5, 6), (101, 3)])
def test_conway_polynomials_agree_with_galois(p, degree):
    ours = nb.GF(p, degree, kind="conway").modulus
    assert ours.coefficients("high").tolist() == galois.conway_poly(p, degree).coeffs.tolist()


def test_another_modulus_of_galois_is_refused(aes):
    GF = galois.GF(2**8, compile="python-calculate")
    for convert in (lambda: aes.array(GF([1])), lambda: aes(GF(1)), lambda: aes.array([GF([1])])):
        with pytest.raises(nb.FieldMismatchError, match="x\\^8 \\+ x\\^4 \\+ x\\^3 \\+ x\\^2"):
            convert()


def test_single_values_of_galois():
    F, GF = nb.GF(2**8, kind="conway"), galois.GF(2**8, compile="python-calculate")
    three = GF(3)
    assert F(three * three) == 5 and three == F(three) == F(galois.Poly([1, 1]))


def integers(values):
    return [int(value) for value in values]


@pytest.mark.parametrize("p, degree", [(2, 163), (3, 30), (2**60 - 93, 5), (2**127 - 1, 3)])
def test_elements_agree_with_flint(p, degree):
    F = nb.GF(p, degree)
    context = flint.fq_default_ctx(
        modulus=flint.fmpz_mod_poly_ctx(p)(F.modulus.coefficients("low").tolist())
    )
    for seed in range(10):
        a, b = F.random(2, seed=seed)
        x, y = (context(integers(element.coefficients("low"))) for element in (a, b))
        ours, theirs = (a * b - 1) / b + a ** (2**70), (x * y - 1) / y + x ** (2**70)
        assert integers(ours.coefficients("low")) == integers(theirs.to_list())
        assert (a.trace(), a.norm(), a.is_square()) == (
            int(x.trace()),
            int(x.norm()),
            x.is_square(),
        )


@pytest.mark.parametrize("p", [2, 3, 2**60 - 93, 2**255 - 19])
def test_polynomials_and_determinants_agree_with_flint(p):
    F, ring, source = nb.GF(p), flint.fmpz_mod_poly_ctx(p), random.Random(p)
    lists = [[*(source.randrange(p) for _ in range(n)), 1] for n in (60, 25)]
    f, g = (F.poly(coefficients, order="low") for coefficients in lists)
    u, v = map(ring, lists)

    def ours(theirs):
        return F.poly(integers(theirs.coeffs()), order="low")

    assert (f * g, *divmod(f, g), f.gcd(g)) == tuple(map(ours, (u * v, *divmod(u, v), u.gcd(v))))
    assert f.resultant(g) == int(u.resultant(v))
    assert f.compose(f, g) == ours(u.compose_mod(u, v))
    assert set((f * g * g).factor()[1]) == {(ours(h), e) for h, e in (u * v * v).factor()[1]}
    matrix = F.random((30, 30), seed=1)
    assert matrix.determinant() == int(flint.fmpz_mat(matrix.tolist()).det()) % p
