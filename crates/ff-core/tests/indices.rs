//! The ways in and out: slices of indices, and bytes.

use ff_core::{
    BigUint, Element, Endian, Error, Field, FieldElement, Refusal, Ring, SplitMix64, Vector, raw,
};

fn rings() -> Vec<Ring> {
    let over = |base: &Ring, degree: usize| {
        let mut modulus = vec![base.generator(); degree];
        modulus.push(base.one());
        base.quotient(&modulus, "y").unwrap()
    };
    let big = (BigUint::ONE << 255u8) - 19u8;
    let mut rings: Vec<_> =
        [2, 3, 256, 257, 1 << 32, u64::MAX].map(|m| Ring::integers_mod(m).unwrap()).into();
    rings.push(Ring::integers_mod(big).unwrap());
    let [f2, f3, f257, large] = [0, 1, 3, 6].map(|i| rings[i].clone());
    rings.extend([1, 5, 8, 64, 65, 163].map(|degree| over(&f2, degree)));
    rings.extend([
        over(&over(&f2, 3), 5),
        over(&over(&over(&f2, 2), 2), 2),
        over(&over(&f2, 67), 3),
    ]);
    rings.extend([over(&f3, 1), over(&f3, 5), over(&over(&f257, 2), 3), over(&large, 2)]);
    rings
}

#[test]
fn slices_hold_the_indices() {
    let mut source = SplitMix64::new(0);
    for ring in rings() {
        let last = u64::try_from(ring.order() - 1u8);
        let mut indices: Vec<u64> = (0..130).map(|_| source.next_u64()).collect();
        if let Ok(last) = last {
            indices.iter_mut().for_each(|i| *i %= last.saturating_add(1));
            indices.push(last);
        }
        let elements: Vec<_> = indices.iter().map(|&i| ring.element(i).unwrap()).collect();
        let vector = ring.pack_indices(&indices).unwrap();
        assert_eq!(vector, ring.pack(&elements).unwrap(), "{ring}");

        let too_narrow = || Error::from(Refusal::NotResidues);
        let expected = last.clone().map(|_| indices.clone()).map_err(|_| too_narrow());
        assert_eq!(ring.unpack_indices::<u64>(&vector, indices.len()), expected);
        assert_eq!(
            elements.iter().map(Element::index_as).collect::<Result<Vec<u64>, _>>(),
            expected
        );
        let fits_a_byte = last.clone().is_ok_and(|last| last < 256);
        assert_eq!(ring.unpack_indices::<u8>(&vector, 1).is_ok(), fits_a_byte);
        if let Ok(order) = u64::try_from(ring.order()) {
            assert!(matches!(ring.pack_indices(&[0, order]), Err(Error::IndexOutOfRange { .. })));
        }
        if let Ok(field) = Field::try_from(&ring) {
            let vector = Vector::from_index_slice(&field, &indices).unwrap();
            assert_eq!(vector, Vector::from_elements(&field, &elements).unwrap());
            assert_eq!(vector.to_index_vec::<u64>(), expected);
            assert_eq!(vector.to_index_vec::<u8>().is_ok(), fits_a_byte);
        }
    }
}

#[test]
fn bytes_are_those_of_the_definition() {
    let mut source = SplitMix64::new(0);
    for ring in rings() {
        let is_binary = ring.prime_ring().is_gf2();
        let unit_order = if is_binary { ring.order() } else { ring.characteristic() };
        let len = (unit_order - 1u8).bits().div_ceil(8) as usize;
        let padded = |x: BigUint| x.to_bytes_le().into_iter().chain(std::iter::repeat(0)).take(len);
        for a in [ring.zero(), ring.element(ring.order() - 1u8).unwrap(), ring.sample(&mut source)]
        {
            let units = if is_binary { vec![a.index()] } else { raw::digits(&ring, a.words(), 1) };
            let mut expected: Vec<u8> = units.into_iter().flat_map(padded).collect();
            for order in [Endian::Little, Endian::Big] {
                let mut bytes = vec![0xff; ring.byte_len()];
                a.write_bytes(&mut bytes, order).unwrap();
                assert_eq!(bytes, expected, "{ring}");
                assert_eq!(ring.element_from_bytes(&bytes, order).as_ref(), Ok(&a));
                assert!(a.write_bytes(&mut bytes[1..], order).is_err());
                expected.reverse();
            }
        }
        if unit_order.bits() <= 8 * len as u64 {
            let mut bytes: Vec<u8> = padded(unit_order.clone()).collect();
            bytes.resize(ring.byte_len(), 0);
            let expected =
                Error::IndexOutOfRange { index: unit_order.clone(), order: unit_order.clone() };
            assert_eq!(ring.element_from_bytes(&bytes, Endian::Little), Err(expected));
        }
    }
}
