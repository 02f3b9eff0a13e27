"""Bases, maps, determinants and circuits against their definitions."""

from xml.etree import ElementTree

import normalbasis as nb
import pytest


def test_normal_coordinates(F):
    basis = F.normal_basis()
    conjugates = [basis.generator ** (F.base.order**i) for i in range(F.degree)]
    assert list(basis.elements()) == conjugates and basis.generator.is_normal()
    elements = F.random((2, 3), seed=1)
    coordinates = basis.to_normal(elements)
    assert coordinates @ basis.elements() == elements == basis.to_power(coordinates)
    assert basis.to_normal(elements[1, 2]) == coordinates[1, 2]
    assert basis.to_power(coordinates[1, 2].tolist()[::-1], order="high") == elements[1, 2]
    assert basis.to_power_matrix() @ basis.to_normal_matrix() == F.base.identity(F.degree)
    assert basis.multiplication_table() == basis.to_normal(basis.elements() * basis.generator)
    assert (basis.generator * basis.dual().generator).trace() == 1
    assert basis.normal_polynomial()(basis.generator) == 0
    assert F.basis(conjugates).to_basis(elements) == coordinates


def test_the_conversion_of_fips_186():
    field = nb.GF(2, modulus="x^163 + x^7 + x^6 + x^3 + 1")
    basis = field.normal_basis(0x715169C109C612E390D347C748342BCD3B02A0BEF)
    b = field(0x20A601907B8C953CA1481EB10512F78744A3205FD)
    assert basis.to_bits(b, "msb") == 0x6645F3CACF1638E139C6CD13EF61734FBC9E3D9FB
    assert basis.from_bits(basis.to_bits(b, "lsb"), "lsb") == b
    gaussian = field.normal_basis(gaussian_type=4)
    assert gaussian.is_self_dual() and gaussian.complexity() == basis.complexity() == 645


def test_the_count_of_normal_elements(aes):
    assert aes.count_normal_elements() == sum(aes(n).is_normal() for n in range(256))


def test_the_picture_of_a_table(aes):
    table = aes.normal_basis().multiplication_table()
    paths = ElementTree.fromstring(table._repr_svg_()).findall("{*}path")
    assert [path.get("d").startswith("M0 ") for path in paths] == [bool(x) for x in table[:, 0]]


def test_nested_bases(aes):
    canright = aes.nested_basis([0xBD, 0x5C, 0xFF])
    assert canright.elements().tolist() == [0x60, 0xDE, 0x29, 0x68, 0x8C, 0x6E, 0x78, 0x64]
    tower = nb.GF(16).extension(2)
    into_tower = aes.embedding(tower)
    basis = tower.nested_basis(into_tower(aes.array([0xBD, 0x5C, 0xFF])))
    everything = aes.array(range(256))
    assert basis.to_basis(into_tower(everything)) == canright.to_basis(everything)
    assert basis.to_power(canright.to_basis(everything)) == into_tower(everything)


def test_embeddings(F):
    target = nb.GF(F.characteristic, 2 * F.absolute_degree)
    embedding = F.embedding(target).conjugate(1)
    a, b = F.random(5, seed=1), F.random(5, seed=2)
    assert embedding(a * b + a) == embedding(a) * embedding(b) + embedding(a)
    assert embedding.preimage(embedding(a)) == a and embedding(a[0]) == embedding(a)[0]
    assert embedding.matrix().shape == (F.absolute_degree, target.absolute_degree)
    with pytest.raises(nb.NoSolutionError):
        embedding.preimage(target.generator)


def test_an_isomorphism_leads_back(aes):
    into_aes = nb.GF(2, modulus=0x1F5).embedding(aes)
    assert into_aes.is_isomorphism() and into_aes.inverse()(into_aes(0x44)) == 0x44


@pytest.mark.parametrize("method", ["auto", "triangular", "interpolation"])
def test_circulant_determinants(method):
    field = nb.GF(2**61 - 1)
    row = [field.poly(field.random(4, seed=i), order="low") for i in range(7)]
    matrix = field.array([[row[j - i](5) for j in range(7)] for i in range(7)])
    determinant = nb.circulant_determinant(row, method=method)
    assert determinant(5) == matrix.determinant()
    assert nb.resultant(field.poly("z^7 - 1"), row[::-1], order="high") == determinant
    assert nb.circulant_inverse(matrix[0]) == matrix.inverse()[0]


def test_circuits(aes):
    basis = aes.normal_basis()
    a, b = aes(0x57), aes(0x83)

    def bits(value):
        return basis.to_bits(value, "msb")

    for digit in (None, 3):
        multiplier = nb.Circuit.multiplier(basis, "msb", digit=digit)
        assert multiplier.simulate(bits(a), bits(b)) == bits(a * b)
    assert nb.Circuit.inverter(basis, "msb", digit=2).simulate(bits(a)) == bits(1 / a)
    assert nb.Circuit.to_normal(basis, "msb").simulate(a) == bits(a)
    assert nb.Circuit.to_power(basis, "msb", sharing="paar").simulate(bits(a)) == a
    assert nb.Circuit.linear(basis.to_normal_matrix()).simulate(a) == basis.to_bits(a, "lsb")
    squarer = nb.Circuit.map(aes.embedding(aes).conjugate(1))
    assert squarer.simulate(a) == a * a
    assert "module square(a, c);" in squarer.verilog("square")
    assert "module square_tb" in squarer.test_bench("square", cases=3)
