"""NumPy's functions on arrays: the field's answer, or a refusal."""

import normalbasis as nb
import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("error")
SHAPES = {"v": 4, "w": 4, "u": 7, "M": (4, 4), "R": (3, 4), "S": (2, 4, 4), "T": (2, 3, 4)}

ARITHMETIC = """
    np.dot(v, w); np.dot(R, M); np.dot(T, S); np.dot(R, v); np.dot(v, 1); np.dot(v, [1, 0, 1, 1])
    np.vdot(M, M); np.inner(R, T); np.inner(v, w); np.outer(R, u); np.kron(R, u); np.kron(v, M)
    np.tensordot(T, R); np.tensordot(T, S, ([0, 2], [0, 1])); np.tensordot(v, u, 0)
    np.matmul(R, M); np.matmul(T, S); np.matmul(v, S); np.matmul(R, S); np.matmul(T, v)
    np.convolve(u, v); np.convolve(v, u, "same"); np.convolve(u, v, mode="valid")
    np.convolve(v[:3], u, "same"); np.convolve(u, v * 0); np.convolve(v, 1)
    np.trace(M); np.trace(R, 1); np.trace(T, axis1=1, axis2=2); np.linalg.trace(S)
    np.sum(T); np.sum(T, 1); np.sum(T, axis=(0, -1), keepdims=True); np.sum(v[:0]); np.sum(a=v)
    np.prod(u); np.prod(T, axis=1); np.prod(R[:0], 0); np.cumsum(R); np.cumprod(T, 1); np.cumsum(u)
    np.diff(u); np.diff(T, 2, axis=1); np.diff(v, 9)
    np.add(R, v); np.subtract(1, v); np.multiply(v[0], w); np.negative(v); np.square(v)
    np.power(v, 5); np.positive(v); np.multiply.outer(R, v); np.subtract.outer(v, u)
    np.add.reduce(T); np.multiply.reduce(T, axis=2); np.add.accumulate(R); np.multiply.accumulate(u)
    np.linalg.matrix_power(M, 5); np.linalg.matrix_power(M, 0)
    np.linalg.multi_dot([R, M, v]); np.linalg.matmul(R, M); np.linalg.outer(v, u)
"""
MOVES = """
    np.reshape(T, (-1, 6)); np.reshape(R, 12, order="F"); np.ravel(a=T); np.transpose(T, (1, 2, 0))
    np.swapaxes(T, 0, 1); np.moveaxis(T, 0, -1); np.matrix_transpose(T); np.squeeze(R[:1])
    np.expand_dims(v, 0); np.broadcast_to(v, (2, 4)); np.flip(T, 1); np.roll(u, 2); np.rot90(R)
    np.tile(v, (2, 2)); np.repeat(v, [1, 0, 2, 1]); np.resize(v, 9); np.delete(u, [1, 2])
    np.take(u, [6, 0]); np.take(u, 1); np.diag(v); np.diag(M, 1); np.tril(M); np.triu(R, 1)
    np.concatenate([v, u]); np.concatenate((M, R.T), axis=1); np.stack([v, w], -1)
    np.vstack([R, v]); np.hstack([v, [1], u]); np.dstack([R, R]); np.column_stack([v, M])
    np.block([[M, R.T], [R, R[:, :3]]]); np.append(v, values=w[0]); np.insert(u, 2, v)
    np.where([True, False, False, True], v, 0); np.compress([True, False, True], R, axis=0)
    np.extract([1, 0, 0, 1], v); np.pad(R, 1); np.pad(v, (0, 2), constant_values=1)
    np.pad(v, 2, "wrap"); np.atleast_2d(v); np.split(v, 2)[1]; np.unstack(R)[2]
    np.broadcast_arrays(v, R)[0]; np.meshgrid(v, u)[1]
"""


def calls(text):
    return [code.strip() for line in text.strip().splitlines() for code in line.split(";")]


def arrays(field):
    return {name: field.random(shape, seed=ord(name)) for name, shape in SHAPES.items()}


def as_elements(array):
    """NumPy's array of our elements, on which NumPy's own loops compute in the field."""
    elements = np.empty(array.size, object)
    elements[:] = list(array.reshape(array.size))
    return elements.reshape(array.shape)


@pytest.mark.parametrize("text", [ARITHMETIC, MOVES], ids=["arithmetic", "moves"])
def test_answers_are_those_on_single_elements(F, text):
    ours = arrays(F)
    plain = {name: as_elements(array) for name, array in ours.items()}
    for code in calls(text):
        answer = eval(code, {"np": np, **ours})
        # Two of NumPy's functions pass an element to a ufunc, or conjugate it.
        oracle = code.replace("np.vdot(M, M)", "np.sum(M * M)").replace("(v[0], w)", "(v[:1], w)")
        expected = np.asarray(eval(oracle, {"np": np, **plain}), object)
        assert answer.field == F, code
        assert answer == (F.array(expected.ravel()).reshape(expected.shape)), code


def test_published_values(aes):
    assert np.dot(aes.array([200, 3]), aes.array([7, 9])) == 85
    assert np.linalg.matrix_rank(nb.GF(7).array([[1, 2], [4, 1]])) == 1


def test_linear_algebra(F):
    squares = (F.random((4, 4), seed=seed) for seed in range(99))
    S = F.array([square for square in squares if square.determinant()][:2])
    M, v = S[0], F.random(4, seed=1)
    assert list(np.linalg.det(S)) == [np.linalg.det(M), S[1].determinant()]
    assert np.matmul(np.linalg.inv(S), S) == np.stack([F.identity(4)] * 2)
    assert np.linalg.matrix_power(M, -2) @ M == np.linalg.inv(M) == M.inverse()
    assert np.linalg.matrix_power(S, 2) == np.matmul(S, S)
    assert M @ np.linalg.solve(M, v) == v and np.matmul(S, np.linalg.solve(S, M))[1] == M
    assert np.linalg.matrix_rank(np.stack([M, M * 0])).tolist() == [4, 0]
    with pytest.raises(nb.SingularMatrixError):
        np.linalg.solve(M * 0, v * 0)


def test_quotients_roots_and_comparisons(F):
    v = F.array(x or 1 for x in F.random(5, seed=1))
    assert np.divide(1, v) == np.reciprocal(v) == v**-1
    assert np.square(np.sqrt(v * v)) == v * v and np.sqrt(F.one) == 1
    padded = np.pad(v, 1)
    assert np.compress(np.not_equal(padded, 0), padded) == v


def test_levels_of_a_tower_mix_and_other_fields_do_not():
    tower = nb.GF(9).extension(2)
    low, high = tower.base.array([5, 7]), tower.array([50, 3])
    assert np.concatenate([low, high]) == tower.array([5, 7, 50, 3])
    assert np.dot(low, high) == (low * high).sum()
    for function in (np.dot, np.equal, np.append, np.convolve):
        with pytest.raises(nb.FieldMismatchError):
            function(low, nb.GF(3, modulus="x^2 + x + 2").array([1, 2]))


def test_integers_with_two_readings_are_refused(aes):
    v = aes.array([1, 2])
    for other in (2, [1, 2], np.array([1, 2])):
        with pytest.raises(nb.ArgumentError, match="two readings"):
            np.dot(v, other)


@pytest.mark.parametrize(
    "code",
    calls("""
        np.linalg.norm(v); np.linalg.eig(M); np.linalg.pinv(M); np.fft.rfft(v); np.polyval(v, 2)
        np.einsum("i,i", v, w); np.cross(v[:3], w[:3]); np.correlate(v, w)
        np.log2(v); np.bitwise_xor(v, w); np.subtract.reduce(v); np.pad(v, 1, "mean"); np.exp(v[0])
        np.sum(v, dtype=int); np.dot(M, M, out=np.zeros((4, 4))); np.add(v, w, out=np.zeros(4))
        np.ma.array(w) * v; v - np.ma.array(w); pd.Series(range(4)) * v; M @ pd.DataFrame(np.eye(4))
        np.arange(4) * v; np.arange(4) @ v; v @ np.arange(4); np.copyto(v, w); 1.5 * np.int8(1) * v
    """),
)
def test_the_rest_is_refused_with_the_way_to_the_integers(code):
    with pytest.raises(TypeError, match="to_numpy"):
        eval(code, {"np": np, "pd": pd, **arrays(nb.GF(7))})


def test_functions_that_do_not_compute_see_the_integers():
    v = nb.GF(7).array([3, 0, 5])
    assert np.flatnonzero(v).tolist() == [0, 2] and np.array_equal(v, [3, 0, 5])
    assert np.where(v, 1, 2).tolist() == [1, 2, 1] and np.take(np.arange(9), v).tolist() == [
        3,
        0,
        5,
    ]
    assert np.concatenate([v, v], dtype="i4").dtype == np.int32
    np.testing.assert_array_equal(v, pd.Series(v))
    with pytest.warns(nb.AmbiguityWarning, match="to_numpy") as caught:
        assert np.sort(v).tolist() == [0, 3, 5]
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "code",
    calls("""
        np.sum([v, w], axis=0); np.linalg.matrix_rank([v, w])
        np.outer([v], [w]); pd.DataFrame(np.eye(4)) @ M; np.ma.dot(v, w)
    """),
)
def test_arithmetic_that_bypasses_an_array_is_warned_of(code):
    with pytest.warns(nb.AmbiguityWarning, match="not in its field") as caught:
        eval(compile(code, "caller.py", "eval"), {"np": np, "pd": pd, **arrays(nb.GF(7))})
    assert caught[0].filename == "caller.py"


def test_arrays_of_arrays(F):
    a, b = F.random((2, 3), seed=1), F.random((2, 3), seed=2)
    mixed = F.array([a, b.tolist(), [a[0], b.to_numpy()[1]], list(b)])
    assert mixed.tolist() == [a.tolist(), b.tolist(), [a[0].tolist(), b[1].tolist()], b.tolist()]
    assert F.array([F.zeros((0, 3))] * 2).shape == (2, 0, 3)
    for uneven in ([a, a.T], [a, a[0]], [a[0], 1], [1, a[0]], [[], a[0]], [[[]], a[0, :1]]):
        with pytest.raises(nb.ShapeError):
            F.array(uneven)
