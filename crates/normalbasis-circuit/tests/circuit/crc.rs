//! Parallel CRCs against the check values of the usual catalogues.

use normalbasis::BigUint;
use normalbasis_circuit::Error;

use super::*;

fn step(polynomial: &str, data_bits: usize, order: BitOrder) -> Result<Circuit, Error> {
    let polynomial = binary_ring().parse(polynomial).unwrap();
    Circuit::crc(&polynomial, data_bits, order, Sharing::Auto, &Control::new())
}

#[test]
fn any_width_of_data_gives_the_check_value() {
    // The polynomial, the order, the first register, and the last one before the final sum.
    for (polynomial, order, first, last) in [
        ("0x104c11db7", LSB, 0xffff_ffffu32, !0xcbf4_3926u32),
        ("0x104c11db7", MSB, 0xffff_ffff, 0x0376_e6e7),
        ("0x11021", MSB, 0, 0x31c3),
        ("x^5 + x^2 + 1", LSB, 0x1f, 0x19 ^ 0x1f),
    ] {
        let read = if order == MSB { BigUint::from_bytes_be } else { BigUint::from_bytes_le };
        let message = read(b"123456789");
        for width in [1, 3, 8, 36, 72] {
            let circuit = step(polynomial, width, order).unwrap();
            assert_right(&circuit, 64);
            let mut register = BigUint::from(first);
            for done in (0..72).step_by(width) {
                let shift = if order == MSB { 72 - width - done } else { done };
                let data = (&message >> shift) % (BigUint::ONE << width);
                register = circuit.simulate(&[register, data]).unwrap();
            }
            assert_eq!(register, last.into(), "{polynomial}, {width} bits");
        }
    }
}

#[test]
fn shallow_sharing_keeps_the_least_depth() {
    let polynomial = binary_ring().parse("0x104c11db7").unwrap();
    let [trees, shallow] = [Sharing::None, Sharing::Shallow]
        .map(|sharing| Circuit::crc(&polynomial, 64, LSB, sharing, &Control::new()).unwrap());
    assert_right(&shallow, 128);
    assert_eq!(shallow.cost().depth, trees.cost().depth);
    assert!(shallow.cost().gates() < trees.cost().gates());
}

#[test]
fn what_is_no_crc_is_refused() {
    for polynomial in ["0", "1", "0x1edb88320"] {
        assert_eq!(step(polynomial, 8, MSB).err(), Some(Error::CrcPolynomial));
    }
    assert_eq!(step("0x107", 0, MSB).err(), Some(Error::Empty));
    assert!(step("0x107", usize::MAX, MSB).is_err());
}
