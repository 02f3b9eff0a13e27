//! Galois rings against their definitions: exhaustively in small ones, and by laws in large ones.

use std::collections::BTreeMap;

use ff_core::laws::assert_ring_laws;
use ff_core::{BigUint, Element, Error, FieldElement, Refusal, Result, Ring, SplitMix64};
use padic::{GaloisRing, WrappingRing};
use poly::PolyRing;

/// With a dense modulus, whose coefficients have all their digits.
pub fn dense(p: u64, precision: u32, degree: usize, source: &mut SplitMix64) -> GaloisRing {
    let ring = PolyRing::new(&Ring::integers_mod(BigUint::from(p).pow(precision)).unwrap());
    let attempts = std::iter::repeat_with(|| ring.monomial(degree) + ring.sample(degree, source));
    attempts.map(|modulus| GaloisRing::new(&modulus)).find_map(Result::ok).unwrap()
}

fn large_rings(source: &mut SplitMix64) -> Vec<GaloisRing> {
    let sizes =
        [(2, 1, 5), (2, 64, 4), (2, 128, 8), (2, 601, 3), (3, 100, 13), (3, 401, 2), (5, 9, 1)];
    let sizes = sizes.into_iter().chain([(2, 70, 1), (2, 9, 67), (u64::MAX - 58, 7, 6)]);
    sizes.map(|(p, precision, degree)| dense(p, precision, degree, source)).collect()
}

fn elements(ring: &GaloisRing) -> impl Iterator<Item = Element> {
    (0u32..).map_while(|index| ring.element(index).ok())
}

#[test]
fn conjugates_give_the_trace_and_the_norm() -> Result<()> {
    let source = &mut SplitMix64::new(0);
    for ring in large_rings(source) {
        let [a, b] = [(); 2].map(|()| ring.sample(source));
        let sigma = |x: &Element| ring.frobenius(x, 1).unwrap();
        assert_eq!(sigma(&(&a * &b + &a)), sigma(&a) * sigma(&b) + sigma(&a));
        assert_eq!(ring.residue(&sigma(&a))?, ring.residue(&a)?.pow(ring.prime()));
        let (mut conjugate, mut sum, mut product) = (a.clone(), ring.zero(), ring.one());
        for i in 0..ring.degree() {
            assert_eq!(ring.frobenius(&a, i)?, conjugate);
            (sum, product) = (sum + &conjugate, product * &conjugate);
            conjugate = sigma(&conjugate);
        }
        assert_eq!(conjugate, a);
        assert_eq!(ring.embed(&ring.trace(&a)?)?, sum);
        assert_eq!(ring.embed(&ring.norm(&a)?)?, product);
        assert_eq!(a.norm(), ring.norm(&a));
    }
    let ring = GaloisRing::parse("4", "y^4 + y + 1")?;
    elements(&ring).for_each(|a| assert_eq!(a.norm(), ring.norm(&a)));
    Ok(())
}

#[test]
fn lifts_roots_and_series_keep_their_laws() -> Result<()> {
    let source = &mut SplitMix64::new(1);
    for ring in large_rings(source) {
        let [a, b] = [(); 2].map(|()| ring.sample(source));
        let t = ring.teichmuller(&a)?;
        assert_eq!(t.pow(ring.residue_field().order()), t);
        assert_eq!(ring.residue(&t), ring.residue(&a));
        assert_eq!(ring.frobenius(&t, 1)?, t.pow(ring.prime()));
        if ring.precision() < 70 {
            assert_eq!(ring.from_teichmuller_digits(&ring.teichmuller_digits(&a)?)?, a);
        }
        let p = ring.integer(ring.prime().clone());
        for square in [a.square(), (&a * &p).square()] {
            assert_eq!(ring.sqrt(&square)?.square(), square);
        }
        let [u, v] = [&a, &b].map(|x| ring.one() + &p * x);
        assert!((u.inverse()? * &u).is_one());
        assert_eq!(ring.log(&(&u * &v))?, ring.log(&u)? + ring.log(&v)?);
        let [x, y] = [&a, &b].map(|x| x * &p * ring.integer(2));
        assert_eq!(ring.exp(&(&x + &y))?, ring.exp(&x)? * ring.exp(&y)?);
        assert_eq!(ring.log(&ring.exp(&x)?)?, x);
    }
    Ok(())
}

#[test]
fn the_exponential_is_its_series() -> Result<()> {
    for (p, x, precision) in [(2u8, 4u8, 300), (3, 3, 200), (7, 14, 5)] {
        let m = BigUint::from(p).pow(precision);
        // The sum of the first terms, as a fraction whose denominator is a factorial.
        let (mut numerator, mut denominator) = (BigUint::ONE, BigUint::ONE);
        for k in (1..=2 * precision).rev() {
            denominator *= k;
            numerator = numerator * x + &denominator;
        }
        while &denominator % p == BigUint::ZERO {
            (numerator, denominator) = (numerator / p, denominator / p);
        }
        let ring = GaloisRing::try_from(&Ring::integers_mod(m)?)?;
        assert_eq!(
            ring.exp(&ring.integer(x))?,
            ring.integer(numerator) / ring.integer(denominator)
        );
    }
    Ok(())
}

#[test]
fn square_roots_are_the_least_ones() {
    let source = &mut SplitMix64::new(2);
    for (p, precision, degree) in
        [(2, 1, 3), (2, 2, 3), (2, 3, 3), (2, 5, 2), (2, 9, 1), (3, 3, 2), (5, 4, 1)]
    {
        let ring = dense(p, precision, degree, source);
        let mut least = BTreeMap::new();
        elements(&ring).for_each(|root| _ = least.entry(root.square().index()).or_insert(root));
        for a in elements(&ring) {
            assert_eq!(
                ring.sqrt(&a),
                least.get(&a.index()).cloned().ok_or(Error::NotASquare),
                "{a} in {ring}"
            );
            assert_eq!(a.inverse().is_ok(), ring.valuation(&a) == Ok(0));
        }
    }
}

#[test]
fn precision_changes_both_ways() -> Result<()> {
    let source = &mut SplitMix64::new(3);
    for ring in large_rings(source) {
        let [a, b] = [(); 2].map(|()| ring.sample(source));
        let long = ring.with_precision(ring.precision() + 70)?;
        assert_eq!(ring.convert(&(long.convert(&a)? * long.convert(&b)?))?, &a * &b);
        let short = ring.with_precision(ring.precision().div_ceil(2))?;
        assert_eq!(short.convert(&(&a * &b))?, short.convert(&a)? * short.convert(&b)?);
        let points: Vec<_> = ring.exceptional_set().take(4).collect();
        assert!(
            points.iter().all(|x| points.iter().all(|y| (x == y) != (x - y).inverse().is_ok()))
        );
    }
    let [first, second] = ["y^2 + 1", "y^2 + 4"].map(|f| GaloisRing::parse("27", f).unwrap());
    assert_eq!(first.with_precision(2)?.convert(&second.one()), Err(Error::RingMismatch));
    assert_eq!(first.exceptional_set().count(), 9);
    Ok(())
}

#[test]
fn copy_elements_agree_with_the_others() -> Result<()> {
    fn compare<const D: usize>(ring: &GaloisRing, source: &mut SplitMix64) -> Result<()> {
        assert_ring_laws(ring, 5, 0);
        let fast = WrappingRing::<D>::new(ring)?;
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| ring.sample(source));
            let [x, y] = [fast.element(&a)?, fast.element(&b)?];
            assert_eq!(
                Element::from(x * y - x.pow(5) + -y.scaled(3)),
                &a * &b - a.pow(5) - &b * ring.integer(3)
            );
            assert_eq!(x.inverse().map(Element::from), a.inverse());
            assert_eq!(x * y, fast.element(&(a * b))?);
        }
        Ok(())
    }
    let source = &mut SplitMix64::new(4);
    for precision in [1, 17, 64] {
        compare::<1>(&dense(2, precision, 1, source), source)?;
        compare::<4>(&GaloisRing::of_degree(1u128 << precision, 4)?, source)?;
        compare::<7>(&dense(2, precision, 7, source), source)?;
    }
    assert!(WrappingRing::<2>::new(&dense(2, 65, 2, source)).is_err());
    Ok(())
}

#[test]
fn what_is_no_galois_ring_is_refused() -> Result<()> {
    let refusal = |m, f| GaloisRing::parse(m, f).unwrap_err();
    assert_eq!(refusal("12", "y^2 + y + 1").refusal(), Some(Refusal::NotAPrimePower));
    assert_eq!(refusal("8", "y^2 + 1"), Error::Reducible);
    assert_eq!(refusal("8", "2y^3 + y^2 + y + 1"), Error::NotMonic);
    assert_eq!(refusal("8", "3"), Error::ConstantModulus);
    let ring = GaloisRing::parse("8", "y^2 + y + 1")?;
    assert_eq!(ring.log(&ring.generator()), Err(Refusal::LogarithmDiverges.into()));
    assert_eq!(ring.exp(&ring.integer(2)), Err(Refusal::ExponentialDiverges.into()));
    assert_eq!(ring.frobenius(&ring.prime_ring().one(), 1), Err(Error::RingMismatch));
    assert!(ring.with_precision(0).is_err() && ring.with_precision(u32::MAX).is_err());
    Ok(())
}
