"""Fields, elements and polynomials follow Python's habits."""

import copy
import pickle

import normalbasis as nb
import pytest


def test_the_aes_field(aes):
    assert int(aes(0x57) * aes(0x83)) == 0xC1
    basis = pickle.loads(pickle.dumps(aes.normal_basis()))
    assert basis.to_power(basis.to_normal(aes(0x53))) == aes(0x53)
    assert int(basis.generator) == 0x31


def test_ways_to_name_a_field(aes):
    bits = [1, 0, 0, 0, 1, 1, 0, 1, 1]
    fields = {
        nb.GF(256),
        nb.GF("2^8"),
        nb.GF(2, 8, variable="a"),
        nb.GF(256, modulus=0x11B),
        nb.GF(2, modulus=bits, order="high"),
        nb.GF(2, modulus=bits[::-1], order="low"),
        nb.GF(2).extension(modulus=aes.modulus),
    }
    assert fields == {aes}
    assert nb.GF(256, kind="conway") != aes
    assert str(nb.GF(2, 8, variable="a")(3)) == "a + 1"


def test_operators(F):
    a, b = F.random(seed=1), F.random(seed=2) or F.one
    assert (a + b) - b == +a == a * b / b
    assert -a + a == 0
    assert 1 - a == -(a - 1)
    assert 1 / b == b**-1 == b.inverse()
    assert a**F.order == a
    assert b ** ((F.order - 1) * 10**40) == 1
    assert (a * a).sqrt() in (a, -a) and (a * a).is_square()
    assert a.frobenius() == a**F.characteristic and a.frobenius(-1).frobenius() == a
    assert sum([a, b]) == a + b


def test_an_element_is_its_integer(F):
    for n in (0, 1, F.order // 2, F.order - 1):
        a = F(n)
        assert (int(a), hash(a), bool(a), f"{a:#x}") == (n, hash(n), bool(n), hex(n))
        assert a == n == F(str(a)) and a in F
        assert F(a.coefficients("high"), order="high") == a
    assert sorted([F(F.order - 1), F.zero]) == [0, F.order - 1]


def test_conjugates(F):
    a = F.random(seed=3)
    conjugates = [a ** (F.base.order**i) for i in range(F.degree)]
    assert a.trace() == sum(conjugates) and a.trace().field == F.base
    assert a.norm() == a ** ((F.order - 1) // (F.base.order - 1))
    assert a.minimal_polynomial().is_irreducible() and a.minimal_polynomial()(a) == 0


def test_levels_of_a_tower_mix():
    tower = nb.GF(9).extension(2)
    low, high = tower.base(5), tower(50)
    assert low * high == high * low == tower(low) * high
    assert (low - high).field == tower and low == tower(low) and low in tower
    assert high not in tower.base and low < high
    assert nb.GF(5)(1) != nb.GF(7)(1)


def test_polynomials(F):
    f, g = (F.poly([*F.random(n, seed=n), 1], order="low") for n in (9, 4))
    quotient, remainder = divmod(f, g)
    assert (f // g, f % g) == (quotient, remainder) and quotient * g + remainder == f
    assert f**3 == f * f * f and pow(f, 3, g) == f**3 % g and f * g % g == 0
    assert 1 - f == -(f - 1) and 1 % g == 1 and (f * 0).degree == -1
    gcd, u, v = f.xgcd(g)
    assert gcd == f.gcd(g) == u * f + v * g and bool(f.resultant(g)) == (gcd == 1)
    assert pow(1 + f * g, -5, g) == 1 and f.compose(F.poly([0, 1], order="low"), g) == f % g
    assert F.poly(str(f)) == F.poly(f.coefficients("high"), order="high") == f
    assert len({f, f + 0, g, g**0, 1}) == 3
    unit, factors = (f * g * g).factor()
    product = unit
    for factor, count in factors:
        assert factor.is_irreducible()
        product *= factor**count
    assert product == f * g * g


def test_interpolation():
    field = nb.GF(2**61 - 1)
    f = field.poly(field.random(300, seed=1), order="low")
    points = field.array(range(300))
    assert field.interpolate(points, f(points)) == f
    assert f(points)[7] == f(7)


def test_every_value_survives_pickle_and_repr(F):
    basis = F.normal_basis()
    values = [F, F.random((2, 3), seed=1), basis, F.basis(basis.elements()), F.embedding(F)]
    for value in values:
        assert eval(repr(value), vars(nb)) == value
    values += [F.random(seed=1), F.modulus, F.zeros((0, 2)), basis.multiplication_table()]
    for value in values:
        for twin in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
            assert (type(twin), hash(twin), repr(twin)) == (type(value), hash(value), repr(value))
            assert twin == value


def test_pickles_are_versioned_and_checked(aes):
    stored = pickle.dumps(aes.normal_basis())
    with pytest.raises(nb.ArgumentError, match="unknown format version 2"):
        pickle.loads(stored.replace(b'"version":1', b'"version":2'))
    with pytest.raises(nb.ArgumentError, match="reducible"):
        pickle.loads(stored.replace(b'["1","1","0"', b'["0","1","0"'))
