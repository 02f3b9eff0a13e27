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


def same(f, theirs):
    return f.coefficients("high").tolist() == (theirs.coeffs.tolist() if theirs != 0 else [])


def test_the_polynomials_and_factors_of_matrices_agree_with_galois(fields):
    F, GF = fields
    x = GF.Random((4, 4), seed=5)
    singular = GF.Random((6, 7), seed=6)
    singular[0, 0], singular[:, 2], singular[3] = 0, 0, singular[1]
    A = F.array(x)
    characteristic = x.characteristic_poly()
    assert same(A.characteristic_polynomial(), characteristic)
    assert A.matrix_power(3) == np.linalg.matrix_power(A, 3) == A @ A @ A
    for matrix in (x, singular, singular.T):
        assert F.array(matrix).plu() == tuple(map(F.array, matrix.plu_decompose()))
    assert F.array(singular).kernel().echelon_form() == F.array(singular.null_space())


def test_arrays_of_exponents_and_masks_agree_with_galois(fields):
    F, GF = fields
    x, exponents = GF.Random((3, 5), low=1, seed=7), np.arange(-2, 3)
    assert F.array(x) ** exponents == F.array(x**exponents)
    assert F.array(x)[F.array(x).not_equal(x[0])] == F.array(x[x != x[0]])
    assert F.array(x).reshape(-1)[[7, 0]] == F.array(x.reshape(-1)[[7, 0]])


def test_polynomials_agree_with_galois(fields):
    F, GF = fields
    u, v, w = (galois.Poly.Random(degree, seed=degree, field=GF) for degree in (5, 3, 2))
    f, g, h = (F.poly_from_int(int(theirs)) for theirs in (u, v, w))
    assert same(f, u) and int(f) == int(u)
    assert same(f(g), u(v))
    multiple = galois.lcm(u * w, v * w)
    assert same((f * h).lcm(g * h), multiple // multiple.coeffs[0])
    one = galois.Poly.One(GF)
    assert same(F.chinese_remainder([g, h], [f, f * h + 1]), galois.crt([v, w], [u, u * w + one]))


@pytest.mark.parametrize("q", [2, 7, 3**2])
def test_small_fields_agree_with_galois(q):
    F, GF = nb.GF(q, kind="conway"), galois.GF(q, compile="python-calculate")
    assert F.elements() == F.array(GF.elements)
    assert np.log(F.elements()[1:]).tolist() == np.log(GF.units).tolist()
    assert F(q - 1).log() == GF(q - 1).log()
    units = GF.Random(q - 1, seed=1)
    assert F.array(units).ntt() == F.array(np.fft.fft(units))
    assert F.array(units).inverse_ntt() == F.array(np.fft.ifft(units))
    degree = 5 if q == 2 else 2
    irreducible = list(galois.irreducible_polys(q, degree))
    assert list(map(int, F.irreducible_polynomials(degree))) == list(map(int, irreducible))
    primitive = [int(f) for f in irreducible if f.is_primitive()]
    assert list(map(int, F.primitive_polynomials(degree))) == primitive
    for f in F.irreducible_polynomials(degree):
        assert f.is_primitive() == (int(f) in primitive) == (f.period() == q**degree - 1)
    sequence = galois.FLFSR(irreducible[-1].reverse()).step(2 * degree)
    assert same(F.shortest_recurrence(sequence), galois.berlekamp_massey(sequence))
    block = GF.Random((2, 2), seed=1)
    matrix = GF(np.kron(np.identity(2, int), block.view(np.ndarray)))
    assert same(F.array(matrix).minimal_polynomial(), matrix.minimal_poly())
    value = irreducible[0](matrix, elementwise=False)
    assert F.poly_from_int(int(irreducible[0])).at_matrix(F.array(matrix)) == F.array(value)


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
