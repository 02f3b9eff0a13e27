//! Factors: they are irreducible and multiply back, and each stage agrees with the simple one.

mod roots;

use ff_core::CancelToken;
use poly::{Control, Error, Refusal, Ring};

use super::*;

fn assert_factorisation(f: &Poly, control: &Control) -> poly::Result<Vec<(Poly, usize)>> {
    let factorisation = f.factor_with(control)?;
    let mut product = f.ring().constant(&factorisation.unit)?;
    for (factor, multiplicity) in &factorisation.factors {
        assert!(factor.is_monic() && factor.is_irreducible()?, "{factor} in {f}");
        product *= factor.pow(*multiplicity as u64)?;
    }
    assert_eq!(&product, f);
    assert!(factorisation.factors.is_sorted_by(|(a, _), (b, _)| a.cmp_indices(b).is_lt()));
    Ok(factorisation.factors)
}

proptest! {
    #![proptest_config(config(3))]

    #[test]
    fn factors_are_irreducible_and_multiply_back(seed: u64, degrees in [0usize..12, 0usize..4]) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let [a, b] = degrees.map(|degree| monic(&ring, degree, &mut source));
            let f = a * b.pow(6)? * (ring.monomial(7) - ring.one()) * ring.from_integers([-1]);
            let factors = assert_factorisation(&f, &Control::new())?;
            let linear = factors.iter().filter(|(factor, _)| factor.len() == 2);
            let mut roots: Vec<_> = linear.map(|(factor, _)| -factor.coefficient(0)).collect();
            roots.sort_by_key(|root| root.index());
            prop_assert_eq!(f.roots()?, roots);
        }
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn giant_steps_agree_with_one_gcd_for_each_degree(seed: u64) {
        let mut source = SplitMix64::new(seed);
        let control = Control::new();
        for (p, most) in [(2, 1500), (3, 400), (65537, 150), (u64::MAX - 58, 60)] {
            let ring = PolyRing::new(&Field::prime(p)?);
            let f = monic(&ring, source.next_u64() as usize % most, &mut source);
            for (part, _) in f.squarefree_decomposition()? {
                let parts = part.distinct_degree_factors(&control)?;
                prop_assert_eq!(parts, part.distinct_degree_factors_by_gcds(&control)?);
            }
        }
    }
}

#[test]
fn many_factors_of_one_degree_are_split() -> poly::Result<()> {
    let control = Control::new();
    for (p, order) in [(2u64, 511), (2, 241), (3, 121), (101, 125), (998_244_353, 119)] {
        let ring = PolyRing::new(&Field::prime(p)?);
        let f = ring.monomial(order) - ring.one();
        let factors = assert_factorisation(&f, &control)?;
        let (product, largest) = f.distinct_degree_factors(&control)?.pop().unwrap();
        let expected =
            factors.into_iter().map(|(factor, _)| factor).filter(|g| g.len() == largest + 1);
        assert_eq!(product.equal_degree_factors(largest, &control)?, expected.collect::<Vec<_>>());
    }
    Ok(())
}

#[test]
fn the_least_memory_gives_the_same_factors() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(65537)?);
    let f = monic(&ring, 120, &mut SplitMix64::new(0));
    let mut budget = 0;
    let factorisation = loop {
        match f.factor_with(&Control::new().with_memory_budget(budget)) {
            Err(Error::MemoryBudget { needed, .. }) => budget = needed,
            other => break other?,
        }
    };
    assert!(budget > 0);
    assert_eq!(factorisation, f.factor()?);
    Ok(())
}

#[test]
fn what_has_no_factorisation_is_refused() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(3)?);
    let control = Control::new();
    assert_eq!(ring.zero().factor(), Err(Refusal::ZeroPolynomial.into()));
    assert_eq!(PolyRing::new(&Ring::integers_mod(9)?).x().factor(), Err(Error::NotAField));
    assert_eq!(
        ring.monomial(2).distinct_degree_factors(&control),
        Err(Refusal::RepeatedFactor.into())
    );
    for (text, degree) in [("x^2 + 1", 1), ("x^2 - 1", 2), ("x^2", 1), ("x", 0), ("x^3 + x", 2)] {
        let factors = ring.parse(text)?.equal_degree_factors(degree, &control);
        assert_eq!(factors, Err(Refusal::UnequalDegrees.into()));
    }
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(
        ring.parse("x^9 + x")?.factor_with(&control.with_cancel(token)),
        Err(Error::Cancelled)
    );
    Ok(())
}
