//! Polynomials over `Z/m` for even moduli from 2^64 up, and for the longest ones.

use ff_core::{Isa, SplitMix64};
use poly::{BigUint, Modulus, PolyRing, ProductAlgorithm, Ring};

use crate::{monic, slow_product, two_to};

#[test]
fn even_moduli_multiply_and_divide() -> poly::Result<()> {
    let source = &mut SplitMix64::new(0);
    // The last has a transform prime among its factors.
    let others = [two_to(64) + 2u8, two_to(300) - 2u8, BigUint::from(15u64 << 44 | 1) << 20];
    for m in [64, 65, 128, 192, 333].map(two_to).into_iter().chain(others) {
        for isa in Isa::available() {
            let ring = PolyRing::new(&Ring::integers_mod_with_isa(m.clone(), isa)?);
            let [a, b] = [70, 131].map(|len| ring.sample(len, source));
            let expected = slow_product(&a, &b);
            assert_eq!(a.mul_with(&b, ProductAlgorithm::Ntt)?, expected);
            assert_eq!(a.mul_with(&b, ProductAlgorithm::Karatsuba)?, expected);
            let f = monic(&ring, 90, source);
            assert_eq!(Modulus::new(&f)?.mul(&a, &b)?, expected.div_rem_schoolbook(&f)?.1);
            let ones = ring.from_integers([1; 200]);
            assert_eq!((-ones.clone()).square(), ones.square());
        }
    }
    Ok(())
}

#[test]
fn the_longest_moduli_multiply() -> poly::Result<()> {
    for (m, p, exponent) in
        [(two_to(1 << 16), 2u8, 1 << 16), (BigUint::from(3u8).pow(41_348), 3, 41_348)]
    {
        let ring = PolyRing::new(&Ring::integers_mod(m)?);
        assert_eq!(ring.base().prime_power(), Some((&p.into(), exponent)));
        let a = ring.from_integers([-1, -2]);
        assert_eq!(a.mul_with(&a, ProductAlgorithm::Ntt)?, ring.from_integers([1, 4, 4]));
        let unit = ring.base().integer(-5);
        assert!((unit.inverse()? * unit).is_one());
    }
    Ok(())
}

#[test]
fn negacyclic_products_are_exact_for_coefficients_of_either_sign() -> poly::Result<()> {
    let source = &mut SplitMix64::new(1);
    // For these, the sums nearly fill one, two and three primes.
    let tight =
        [two_to(18) - 1u8, two_to(41), two_to(42) - 1u8, two_to(65) - 1u8, two_to(66) + 2u8];
    for m in [two_to(32), two_to(64) - 1u8, two_to(64), two_to(200)].into_iter().chain(tight) {
        for isa in Isa::available() {
            let ring = PolyRing::new(&Ring::integers_mod_with_isa(m.clone(), isa)?);
            for n in [32, 256, 1024] {
                let modulus = Modulus::new(&(ring.monomial(n) + ring.one()))?;
                let largest = -ring.from_integers(vec![1; n]);
                let [a, b] = [n, n - 9].map(|len| ring.sample(len, source));
                assert!(modulus.mul(&a, &b)? == modulus.reduce(&(&a * &b))?);
                assert!(modulus.square(&largest)? == modulus.reduce(&largest.square())?);
            }
        }
    }
    Ok(())
}
