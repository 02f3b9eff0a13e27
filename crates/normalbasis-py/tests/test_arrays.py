"""Arrays against single elements, and their shapes against NumPy's."""

import operator

import normalbasis as nb
import numpy as np
import pytest


@pytest.mark.parametrize("combine", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_operators_act_on_each_entry(F, combine):
    a, b = (F.array(x or 1 for x in F.random(70, seed=seed)) for seed in (1, 2))
    assert list(combine(a, b)) == list(map(combine, a, b))
    assert list(combine(a, b[0])) == [combine(x, b[0]) for x in a]
    assert list(combine(a[0], b)) == [combine(a[0], y) for y in b]
    table = combine(a[:3].reshape((3, 1)), b)
    assert table == F.array([[combine(x, y) for y in b] for x in a[:3]])


def test_powers_and_sums(F):
    a = F.random((3, 4), seed=1)
    assert a**3 == a * a * a and -a + a == F.zeros((3, 4))
    assert a.sum() == sum(x for row in a for x in row)
    assert a.sum(0) == a[0] + a[1] + a[2] == a.T.sum(-1)


def test_numpy_and_lists_lead_back(F):
    a = F.random((2, 3, 4), seed=1)
    assert F.array(a.to_numpy()) == F.array(a.tolist()) == F.array(list(a)) == a
    assert np.asarray(a).tolist() == a.tolist()
    assert F.array(a.to_numpy().T) == a.T


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", "i4", "i8", "u8", ">u2", ">i8", "O"])
def test_every_integer_type(aes, dtype):
    assert aes.array(np.array([[1, 127]], dtype)).tolist() == [[1, 127]]
    assert nb.GF(7).array(np.array([8, 127], dtype)).tolist() == [1, 1]


def test_negative_integers_do_not_wrap(aes):
    minus_one = np.array([-1], np.int8)
    assert nb.GF(257).array(minus_one).tolist() == [256]
    with pytest.raises(nb.ArgumentError, match="negative"):
        aes.array(minus_one)
    assert aes.array(b"\xff").tolist() == [255]


def test_numpy_does_no_integer_arithmetic_on_elements(aes):
    with pytest.raises(TypeError):
        np.array([1, 2]) * aes.array([1, 2])
    assert np.int64(3) * nb.GF(7)(4) == np.int64(5)


s = np.s_


@pytest.mark.parametrize(
    "key", [1, -1, s[1:], s[::-1], s[0, 1], s[:, 1, ::2], s[1, -2:0:-1], s[5:], s[:, :: 2**70], ()]
)
def test_indexing(key):
    integers = np.arange(24).reshape(2, 3, 4)
    selected = nb.GF(29).array(integers)[key]
    assert (selected.shape, selected.tolist()) == (integers[key].shape, integers[key].tolist())


@pytest.mark.parametrize(
    "left, right",
    [((3,), (3,)), ((2, 3), (3,)), ((3,), (3, 2)), ((2, 4, 3), (3, 5)), ((2, 0), (0, 3))],
)
def test_shapes_of_products(left, right):
    field = nb.GF(101)
    a, b = field.random(left, seed=1), field.random(right, seed=2)
    assert np.array_equal(np.array(a @ b), a.to_numpy().astype(int) @ b.to_numpy() % 101)


def test_linear_algebra(F):
    square = next(m for seed in range(99) if (m := F.random((20, 20), seed=seed)).determinant())
    assert square @ square.inverse() == square.echelon_form() == F.identity(20)
    right = F.random(20, seed=1)
    assert square @ square.solve(right) == right
    wide = square[:15]
    assert wide.rank() == 15 and wide @ wide.kernel().T == F.zeros((15, 5))


def test_a_product_of_bytes_is_the_sum_of_its_terms():
    for F in (nb.GF(2, modulus=0x11D), nb.GF(2, modulus=0b1011)):
        a = F.array([(7 * i + 1) % F.order for i in range(15)]).reshape((3, 5))
        b = F.array([(i * i + 3) % F.order for i in range(350)]).reshape((5, 70))
        for i in range(3):
            row = F.zeros(70)
            for j in range(5):
                row = row + b[j] * a[i, j]
            assert (a @ b)[i] == a[i] @ b == row
        assert a @ b[:, 4] == (a @ b)[:, 4]
        assert F.zeros((2, 0)) @ F.zeros((0, 3)) == F.zeros((2, 3))
