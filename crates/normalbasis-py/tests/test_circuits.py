"""Circuits in the power basis and in nested bases, CRCs, and their C and Rust."""

import zlib

import normalbasis as nb
import pytest


def test_multipliers_in_every_basis(aes):
    small, fast = (nb.Circuit.multiplier(aes, minimise=goal) for goal in ("gates", "depth"))
    assert small.cost["and_gates"] + small.cost["xor_gates"] <= 125
    assert fast.cost["depth"] < small.cost["depth"]
    for circuit in (small, fast, nb.Circuit.multiplier(aes, digit=3)):
        assert circuit.simulate(aes(0x57), aes(0x83)) == 0xC1
    canright = aes.nested_basis([0xBD, 0x5C, 0xFF])
    for digit in (None, 2):
        # All ones are the element 1.
        assert nb.Circuit.multiplier(canright, "lsb", digit=digit).simulate(0xFF, 0x35) == 0x35
    normal = nb.Circuit.multiplier(aes.normal_basis(), "msb", minimise="gates")
    assert normal.cost["and_gates"] + normal.cost["xor_gates"] < 64 + 108
    assert normal.simulate(0xFF, 0x35) == 0x35


def test_the_s_box(aes):
    rows = [[int((j - i) % 8 < 5) for j in range(8)] for i in range(8)]
    affine = nb.Circuit.linear(nb.GF(2).array(rows))
    s_box = nb.Circuit.inverter(aes).then(affine).refined().plus(0x63)
    assert [s_box.simulate(a) for a in (0, 1, 0x53)] == [0x63, 0x7C, 0xED]
    assert "void sbox(const uint32_t a[8], uint32_t c[8])" in s_box.c("sbox", word_bits=32)
    assert "pub fn sbox(a: &[u64; 8]) -> [u64; 8]" in s_box.rust("sbox")


def test_a_clocked_inverter_takes_other_ports(aes):
    normal = nb.Circuit.inverter(aes.normal_basis(), "msb", digit=2)
    assert normal.with_ports(aes).simulate(0x53) == 0xCA
    with pytest.raises(nb.ArgumentError, match="no clock"):
        normal.c("inverse")


def test_the_crc_of_zlib():
    step = nb.Circuit.crc(0x104C11DB7, 32, "lsb", sharing="shallow")
    register = step.simulate(0xFFFFFFFF, int.from_bytes(b"gate", "little"))
    assert register ^ 0xFFFFFFFF == zlib.crc32(b"gate")


@pytest.mark.parametrize(
    "code, cause",
    [
        ("nb.Circuit.crc(0x1021, 8, 'msb')", "ambiguous"),
        ("nb.Circuit.crc('0x04C11DB7', 8, 'msb')", "0x104c11db7"),
        ("nb.Circuit.multiplier(F, 'msb')", "bit_order"),
        ("nb.Circuit.multiplier(F.normal_basis())", "bit_order"),
        ("nb.Circuit.inverter(F, digit=1)", "with_ports"),
        ("nb.Circuit.inverter(F.normal_basis(), 'msb', digit=1, minimise='depth')", "one form"),
        ("nb.Circuit.multiplier(nb.GF(9))", "GF"),
        ("nb.Circuit.inverter(F).c('int')", "keyword"),
        ("nb.Circuit.inverter(F).rust('f', word_bits=16)", "32 or 64"),
    ],
)
def test_refusals(code, cause):
    with pytest.raises(nb.ArgumentError, match=cause):
        eval(code, {"nb": nb, "F": nb.GF(4)})
