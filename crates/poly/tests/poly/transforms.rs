mod binomials;

use ff_core::scalar::{ScalarField, Word};
use poly::{Element, Error, FieldElement, Ntt, Refusal};

use super::*;

/// On both sides of 2^31, 2^32 and 2^50.
const PRIMES: [u64; 7] = [
    65537,
    (1 << 31) - (1 << 24) + 1,
    3 << 30 | 1,
    0xffe2 << 32 | 1,
    63 << 44 | 1,
    29 << 57 | 1,
    u64::MAX - (1 << 32) + 2,
];

/// Transforms random coefficients, and compares up to 300 values with Horner's rule.
fn check(field: &Field, len: usize, source: &mut SplitMix64) -> [Vec<Element>; 2] {
    let ntt = Ntt::new(field, len).unwrap();
    let mut coefficients: Vec<_> = (0..len).map(|_| field.sample(source)).collect();
    coefficients[0] = field.integer(-1);
    let f = PolyRing::new(field).from_elements(&coefficients).unwrap();
    let mut values = coefficients.clone();
    ntt.forward(&mut values).unwrap();
    for k in (0..len).step_by((len / 300) | 1) {
        assert_eq!(values[k], f.evaluate(&ntt.root().pow(k)).unwrap(), "{field}, {k} of {len}");
    }
    let mut back = values.clone();
    ntt.inverse(&mut back).unwrap();
    assert!(back == coefficients);
    [coefficients, values]
}

#[test]
fn values_are_those_of_the_definition_in_every_form() {
    let source = &mut SplitMix64::new(0);
    for (isa, p) in Isa::available().into_iter().flat_map(|isa| PRIMES.map(|p| (isa, p))) {
        let field = Field::prime_with_isa(p, isa).unwrap();
        for len in [1, 2, 8, 64, 128, 512, 1024, 2048, 1 << 14] {
            let [from, to] =
                check(&field, len, source).map(|elements| field.pack(&elements).unwrap());
            let ntt = Ntt::new(&field, len).unwrap();
            let mut words = from.clone();
            ntt.forward_u64(&mut words).unwrap();
            assert!(words == to);
            ntt.inverse_u64(&mut words).unwrap();
            assert!(words == from);
            if p < 1 << 32 {
                let [from, to] =
                    [from, to].map(|x| x.iter().map(|&x| x as u32).collect::<Vec<_>>());
                let mut halves = from.clone();
                ntt.forward_u32(&mut halves).unwrap();
                assert!(halves == to);
                ntt.inverse_u32(&mut halves).unwrap();
                assert!(halves == from);
            }
        }
    }
}

#[test]
fn every_field_has_the_transforms_that_its_roots_allow() {
    let source = &mut SplitMix64::new(0);
    let mut all = fields(Isa::detect());
    let mersenne = all.last().unwrap();
    all.push(mersenne.extension(&[1, 0, 1].map(|c| mersenne.integer(c)), "i").unwrap());
    for field in all {
        let longest = (field.order() - 1u8).trailing_zeros().unwrap();
        for log_len in 0..=longest.min(7) {
            check(&field, 1 << log_len, source);
        }
        if longest < 28 {
            let refusal = Ntt::new(&field, 2 << longest).unwrap_err().refusal();
            assert_eq!(refusal, Some(Refusal::NoRootOfUnity));
        }
    }
}

#[test]
fn roots_are_canonical_or_the_callers() {
    let field = Field::prime(17).unwrap();
    let roots = [1, 2, 4, 8, 16].map(|len| Ntt::new(&field, len).unwrap().root().clone());
    assert_eq!(roots, [1, 16, 4, 2, 6].map(|root| field.integer(root)));
    let words = ScalarField::<Word>::new(&field).unwrap();
    let mut values = [0, 1, 0, 0].map(|c| words.integer(c));
    Ntt::with_root(&field.integer(13), 4).unwrap().forward(&mut values).unwrap();
    assert_eq!(values.map(|x| x.to_element()), [1, 13, 16, 4].map(|x| field.integer(x)));
}

#[test]
fn bad_transforms_are_refused() {
    let field = Field::prime(17).unwrap();
    let refusal = |outcome: poly::Result<Ntt>| outcome.unwrap_err().refusal();
    for len in [0, 3, usize::MAX] {
        assert_eq!(refusal(Ntt::new(&field, len)), Some(Refusal::NotAPowerOfTwo));
    }
    assert!(matches!(Ntt::new(&field, 1 << 30), Err(Error::Limit { .. })));
    for root in [0, 1, 16, 2] {
        assert_eq!(refusal(Ntt::with_root(&field.integer(root), 4)), Some(Refusal::WrongOrder));
    }
    let ntt = Ntt::new(&field, 2).unwrap();
    assert!(matches!(ntt.forward_u32(&mut [1, 17]), Err(Error::IndexOutOfRange { .. })));
    assert!(matches!(ntt.inverse_u64(&mut [1]), Err(Error::SizeMismatch { .. })));
    let other = Field::prime(PRIMES[5]).unwrap();
    assert_eq!(ntt.forward(&mut [field.one(), other.one()]), Err(Error::RingMismatch));
    let too_wide = Ntt::new(&other, 2).unwrap().forward_u32(&mut [1, 2]);
    assert_eq!(too_wide.unwrap_err().refusal(), Some(Refusal::NotResidues));
}
