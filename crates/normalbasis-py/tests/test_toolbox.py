"""Logarithms, subfields, transforms and selections, against their definitions and NumPy's rules."""

import pickle

import normalbasis as nb
import numpy as np
import pytest
import rejected


@pytest.mark.parametrize("call", rejected.REJECTED)
def test_what_the_stubs_reject_raises(call):
    with pytest.raises((TypeError, nb.ArgumentError)):
        call()


@pytest.mark.parametrize("call", rejected.ACCEPTED)
def test_what_the_stubs_accept_runs(call):
    assert call() is not None


def test_arrays_are_exponents(F):
    a = F.array(x or 1 for x in F.random(3, seed=1))
    exponents = [[0], [-5], [2**70]]
    assert a**exponents == F.array([a**k for [k] in exponents])
    assert a[0] ** np.arange(3) == np.power(a[0], [0, 1, 2]) == F.array([1, a[0], a[0] * a[0]])
    with pytest.raises(ZeroDivisionError):
        F.zero ** [1, -1]


@pytest.mark.parametrize("q", [2, 257, 3**5, 2**64, 2**127 - 1])
def test_logarithms_undo_powers(q):
    F = nb.GF(q)
    base = F.primitive_element() ** (77158673929 if q > 2**64 else 1)
    exponents = np.arange(0, 6 * 10**6, 10**6).reshape(2, 3) % min(q - 1, 2**40)
    assert (base**exponents).log(base).tolist() == exponents.tolist()
    with pytest.raises(nb.NoSolutionError):
        F.zero.log()


def test_a_logarithm_beyond_reach_is_refused():
    with pytest.raises(nb.LimitError, match="127 bits"):
        nb.GF(2**127)(5).log()


def test_given_factors_are_used():
    p = next(
        p for k in range(2, 999, 2) if pow(2, (p := k * (2**89 - 1) * (2**107 - 1) + 1) - 1, p) == 1
    )
    assert nb.GF(p).primitive_element(factors=[2**89 - 1]).multiplicative_order() == p - 1


s = np.s_
MASK = np.arange(24).reshape(2, 3, 4) % 5 == 0


@pytest.mark.parametrize(
    "key", [MASK, [True, False], [1, -1, 0], s[:, [2, 0]], s[0, [1], [2, 3]], s[..., None, 1], []]
)
@pytest.mark.parametrize("q", [29, 3**7, 2**163])
def test_masks_and_indices(key, q):
    integers = np.arange(24).reshape(2, 3, 4)
    selected = nb.GF(q).array(integers)[key]
    assert (selected.shape, selected.tolist()) == (integers[key].shape, integers[key].tolist())


def test_entries_are_compared_and_looked_up(F):
    a = F.array([[0, 1], [1, 0]])
    assert a.equal(a[0]).tolist() == [[True, True], [False, False]]
    assert a[a.not_equal(0)] == F.array([1, 1])
    assert (-a).equal(-F.one).sum() == 2
    assert a[0][nb.GF(3).array([1, 1, 0])].tolist() == [1, 1, 0]
    with pytest.warns(nb.AmbiguityWarning, match="mask"):
        a[nb.GF(2).array([1, 0])]


def test_one_length_may_be_left_open(aes):
    a = aes.zeros((2, 6))
    assert [a.reshape(-1).shape, a.reshape((3, -1)).shape, a.reshape(-1, 2, 3).shape] == [
        (12,),
        (3, 4),
        (2, 2, 3),
    ]
    for array, shape in [(a, (5, -1)), (a, (-1, -1)), (a[:0], (0, -1))]:
        with pytest.raises(nb.ArgumentError):
            array.reshape(shape)


def test_a_small_field_is_iterated():
    F = nb.GF(4).extension(2)
    assert list(F) == list(F.elements()) == [F(n) for n in range(16)]
    with pytest.raises(nb.LimitError):
        iter(nb.GF(2**64))


def test_bytes_lead_back(F):
    a = F.random(seed=1)
    assert a.to_bytes("big") == a.to_bytes("little")[::-1]
    for order in ["big", "little", "reflected"][: 3 if F.characteristic == 2 else 2]:
        assert F.from_bytes(a.to_bytes(order), order) == a


@pytest.mark.parametrize("q, n", [(17, 8), (81, 16), (2**8, 15), (2**127 - 1, 6), (5, 1)])
def test_a_transform_is_the_values_at_the_powers_of_its_root(q, n):
    F = nb.GF(q)
    a, root = F.random((2, n), seed=1), F.primitive_element() ** -((q - 1) // n)
    assert a.ntt(root) == F.array([F.poly(row, order="low")(root ** range(n)) for row in a])
    assert a.ntt(root).inverse_ntt(root) == np.fft.ifft(np.fft.fft(a.T, axis=0).T) == a
    with pytest.raises(nb.ArgumentError):
        a.ntt(0)


@pytest.mark.parametrize("F, degree", [(nb.GF(2**8), 4), (nb.GF(9).extension(6), 2), (nb.GF(7), 1)])
def test_subfields(F, degree):
    inclusion, regrouping = F.subfield(degree), F.over(degree)
    K, a = inclusion.source, F.random(seed=1)
    assert K.order == F.base.order**degree and regrouping.target.base == K
    norm = a ** ((F.order - 1) // (K.order - 1))
    assert inclusion.preimage(norm) == regrouping(a).norm() == K.restrict(regrouping(norm))
    assert regrouping(a).trace(F.base) == a.trace() and regrouping(a).norm(F.base) == a.norm()
    assert regrouping(a).minimal_polynomial(F.base) == a.minimal_polynomial()


def test_the_way_down_refuses_what_is_not_there(aes):
    assert aes.base.restrict(aes.array([[0, 1]])) == nb.GF(2).array([[0, 1]])
    with pytest.raises(nb.NoSolutionError):
        aes.base.restrict(aes(2))
    with pytest.raises(nb.FieldMismatchError):
        aes(2).trace(nb.GF(4))


def test_every_basis_has_its_dual():
    F = nb.GF(9).extension(2)
    normal = next(a for a in F if a.is_normal())
    below = F(next(a for a in F.base if a.is_normal()))
    for basis in [F.basis([1, F.generator]), F.nested_basis([below, normal])]:
        dual, K = basis.dual(), basis.scalars
        form = [[(a * b).trace(K) for a in basis.elements()] for b in dual.elements()]
        assert K.array(form) == dual.to_basis(dual.elements()) == K.identity(basis.degree)
        assert dual.dual() == basis
        assert pickle.loads(pickle.dumps(dual)) == eval(repr(dual), vars(nb)) == dual


def test_the_bad_parameters_are_those_of_the_definition():
    F = nb.GF(13, 4)
    bad = [t for t in F.base if not (1 / (F.generator - t)).is_normal()]
    assert F.bad_parameters() == nb.circulant_determinant(F.gram_row()).roots() == bad
    assert bad


def test_cyclotomic_polynomials_have_their_order_as_period():
    assert [nb.GF(5).cyclotomic_polynomial(n).period() for n in (1, 12, 63)] == [1, 12, 63]
