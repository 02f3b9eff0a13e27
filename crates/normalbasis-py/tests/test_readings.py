"""Values with two readings, one by one: what is refused, what is warned of, and what is neither."""

from array import array
from collections import ChainMap, deque

import normalbasis as nb
import numpy as np
import pandas as pd
import pytest

F, P, F2 = nb.GF(2**8), nb.GF(7), nb.GF(2)
x, v = F2.poly("x"), P.array([3, 0, 5])
B = F.normal_basis()
LISTS, MAPPING = [array("B", [1]), deque([1])], ChainMap({1: 2})
pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "code, error, advice",
    [
        ("F(b'\\x53', order='high')", nb.ArgumentError, "int.from_bytes"),
        ("F2.poly(memoryview(b'\\x01\\x1b'), order='high')", nb.ArgumentError, "int.from_bytes"),
        ("nb.GF(2, modulus=[163, 7, 6, 3, 0], order='low')", nb.ParseError, "x\\^163 \\+ x\\^7"),
        ("nb.GF(2, modulus=np.array([0, 1, 7]), order='high')", nb.ParseError, "x\\^7"),
        ("x**8 % 0x11B", nb.ParseError, "0x11b"),
        ("pow(x, 8, 0x11B)", nb.ParseError, "0x11b"),
        ("x.gcd(0x11B)", nb.ParseError, "0x11b"),
        ("F.extension(modulus='x^2 + x + 1')", nb.ParseError, "generator"),
        ("F(3) * [1, 2]", TypeError, "F.array"),
        ("(1, 2) * P(3)", TypeError, "F.array"),
        ("b'ab' * F(3)", TypeError, "F.array"),
        ("F(3) * LISTS[0]", TypeError, "F.array"),
        ("LISTS[1] * F(3)", TypeError, "F.array"),
        ("F.array(np.ma.array([1, 2], mask=[0, 1]))", nb.ArgumentError, "filled"),
        ("P(1) * np.ma.array(3, mask=True)", TypeError, "MaskedArray"),
        ("P.array(MAPPING)", TypeError, "ChainMap"),
        ("P.zeros({2, 3})", TypeError, "set"),
    ],
)
def test_refusals_say_what_to_write(code, error, advice):
    with pytest.raises(error, match=advice):
        eval(code)


@pytest.mark.parametrize(
    "code, value, advice",
    [
        ("F(b'\\x01\\x00', order='high')", "F(2)", "int.from_bytes"),
        ("F2.array(b'\\x53')", "F2.array([1])", "unpackbits"),
        ("F(0x53, order='low')", "F(0x53)", "reverse"),
        ("F2.poly([8, 4, 3, 1, 0], order='high')", "x * x + x", "exponents"),
        ("F2.poly('283')", "x**0", "0x11b"),
        ("F.poly('0x13')", "F.poly([0x13], order='low')", "term by term"),
        ("x**8 + 0x1B", "x**8 + 1", "0x1b"),
        ("x**8 + x**4 + x**3 + x + 1 == 0x11B", "False", "hex"),
        ("P.poly('z') - P.poly('T')", "0", "z and T"),
        ("P.poly('z') == P.poly('T')", "True", "z and T"),
        ("nb.circulant_determinant([P.poly('z'), P.poly('T')])", "0", "z and T"),
        ("v[True]", "0", "mask"),
        ("v != 0", "True", "numpy.equal"),
        ("v == v.to_numpy()", "False", "numpy.equal"),
        ("bool(P.zeros(2))", "True", "numpy.any"),
        ("P(6) == -1", "False", "F.integer"),
        ("P(1) != 8", "True", "F.integer"),
        ("B.from_bits(F(3), 'msb')", "B.from_bits(3, 'msb')", "to_bits"),
    ],
)
def test_warnings_keep_the_value_and_point_to_the_caller(code, value, advice):
    with pytest.warns(nb.AmbiguityWarning, match=advice) as caught:
        answer = eval(compile(code, "caller.py", "eval"))
    assert [warning.filename for warning in caught] == ["caller.py"]
    assert answer == eval(value)


def test_containers_give_their_entries():
    rows = [[3, 4], [5, 6]]
    table = pd.DataFrame(rows, index=[1, 0])
    assert P.array(table) == P.array(table.astype("Int64")) == P.array(rows)
    assert P.array([table, table]) == P.array([rows, rows])
    assert P.array(np.ma.array(rows)) == P.array(rows)
    assert P.array({3: 0, 4: 0}.keys()).tolist() == [3, 4]


def test_a_constant_takes_the_other_variable():
    one, t = P.poly("1"), P.poly("t")
    assert str(one * t - t + t) == str(pow(one + t, 1, t**2) - 1) == "t"
    assert str(nb.circulant_determinant([one, t])) == "6*t^2 + 1"
    assert str(P.poly("z^2").compose(t + 1, t**2)) == "2*t + 1"


def test_a_sequence_may_have_its_own_product():
    class Row(list):
        def __rmul__(self, factor):
            return [factor * entry for entry in self]

    assert P(3) * Row([1, 2]) == [3, 6]


def test_every_polynomial_is_zero_modulo_a_constant():
    f = P.poly("x + 1")
    assert pow(f, 2, P.poly("3")) == pow(f, -1, 3) == f.compose(f, f**0) == f**2 % 3 == 0
    with pytest.raises(nb.NotInvertibleError):
        pow(f, 2, 0)


def test_integers_too_long_for_decimal_are_shown_in_hexadecimal():
    field = nb.GF(2, modulus="x^19937 + x^881 + 1")
    entries = field.array([5, 10**4300 - 1, 10**4300])
    assert repr(entries).endswith(f".array([5, {'9' * 4300}, {10**4300:#x}])")
    assert eval(repr(entries), {"GF": lambda *_, **__: field}) == entries
