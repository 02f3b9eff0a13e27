//! Zassenhaus' method factors a monic squarefree polynomial over the integers: factor it modulo a prime, lift
//! the factors past a bound on the true ones, and try their products.

use padic::poly::ff_core::integers::is_prime;
use padic::poly::{BigInt, BigUint, Poly, PolyRing, Refusal, Result, Ring};

/// The factors modulo a prime power that is above `bound`, for the first prime that keeps `f` squarefree.
fn lifted_factors(f: &[BigInt], bound: &BigUint) -> Result<Vec<Poly>> {
    let mut p = BigUint::from(2u8);
    loop {
        let ring =
            PolyRing::new(&Ring::integers_mod(p.pow((bound.bits() / (p.bits() - 1) + 1) as u32))?);
        match padic::factor(&ring.from_integers(f.iter().cloned())) {
            Err(error) if error.refusal() == Some(Refusal::RepeatedFactorModuloP) => p += 1u8,
            factors => return factors,
        }
        while !is_prime(&p) {
            p += 1u8;
        }
    }
}

fn integers(f: &Poly) -> Result<Vec<BigInt>> {
    f.coefficients().iter().map(|c| c.centred()).collect()
}

fn size(f: &[BigInt]) -> BigUint {
    f.iter().map(BigInt::magnitude).sum()
}

/// The irreducible factors, with their coefficients from the constant term up.
fn factor(f: &[BigInt]) -> Result<Vec<Vec<BigInt>>> {
    // By Mignotte's bound, true factors g and h of f have size(g) * size(h) <= bound.
    let bound = size(f) << f.len();
    let mut pieces = lifted_factors(f, &(&bound * 2u8))?;
    let ring = pieces[0].ring().clone();
    let mut factors = Vec::new();
    let mut subset = 1u64;
    while !pieces.is_empty() {
        let part = |is_inside: bool| -> Vec<Poly> {
            let chosen = (0..pieces.len()).filter(|i| (subset >> i & 1 == 1) == is_inside);
            chosen.map(|i| pieces[i].clone()).collect()
        };
        let others = part(false);
        let [g, h] = [integers(&ring.product(&part(true))?)?, integers(&ring.product(&others)?)?];
        // Then g * h is so small that it is equal to what is left of f, and not only congruent.
        if size(&g) * size(&h) <= bound {
            factors.push(g);
            (pieces, subset) = (others, 0);
        }
        subset += 1;
    }
    Ok(factors)
}

fn main() -> Result<()> {
    // x^4 + 1 and x^4 - 10x^2 + 1 are irreducible, but split modulo every prime.
    let expected =
        [vec![-12_345, 1], vec![1, 0, -10, 0, 1], vec![1, 0, 0, 0, 1], vec![7, -3, 0, 1]];
    let expected = expected.map(|f| f.into_iter().map(BigInt::from).collect::<Vec<_>>());
    let wide = PolyRing::new(&Ring::integers_mod(1u128 << 64)?);
    let f = integers(&wide.product(&expected.clone().map(|f| wide.from_integers(f)))?)?;

    let mut factors = factor(&f)?;
    factors.sort();
    println!("{f:?} has the factors {factors:?}");
    assert_eq!(factors, expected);
    Ok(())
}

#[test]
fn the_example_runs() -> Result<()> {
    main()
}
