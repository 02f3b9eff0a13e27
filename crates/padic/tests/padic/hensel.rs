//! Lifted factors multiply to the polynomial, and lifted roots are all its roots.

use ff_core::{BigUint, Error, Field, Refusal, Result, Ring, SplitMix64};
use padic::{GaloisRing, HenselTree};
use poly::{Poly, PolyRing};

use crate::galois::dense;

fn over(p: u64, precision: u32) -> PolyRing {
    PolyRing::new(&Ring::integers_mod(BigUint::from(p).pow(precision)).unwrap())
}

/// A monic polynomial that is squarefree modulo `p`, with its factors.
fn factored(ring: &PolyRing, degree: usize, source: &mut SplitMix64) -> (Poly, Vec<Poly>) {
    let attempts = std::iter::repeat_with(|| ring.monomial(degree) + ring.sample(degree, source));
    attempts
        .filter_map(|f| Some((padic::factor(&f).ok()?, f)))
        .map(|(factors, f)| (f, factors))
        .next()
        .unwrap()
}

#[test]
fn factors_lift_over_every_kind_of_ring() -> Result<()> {
    let source = &mut SplitMix64::new(0);
    let sizes = [(2, 1), (2, 2), (2, 64), (2, 333), (3, 5), (3, 170), (u64::MAX - 58, 5)];
    let mut rings: Vec<_> = sizes.map(|(p, precision)| over(p, precision)).into();
    rings.extend(
        [dense(2, 70, 3, source), dense(5, 3, 2, source)].iter().map(GaloisRing::polynomials),
    );
    for ring in rings {
        for degree in [0, 1, 2, 9, 70] {
            let (f, factors) = factored(&ring, degree, source);
            assert_eq!(ring.product(&factors)?, f);
            let residues = ring.with_characteristic(ring.base().prime_power().unwrap().0)?;
            assert!(
                factors
                    .iter()
                    .all(|g| g.is_monic() && residues.carried(g).is_irreducible() == Ok(true))
            );
            let mut roots: Vec<_> =
                factors.iter().filter(|g| g.len() == 2).map(|g| -g.coefficient(0)).collect();
            roots.sort();
            assert_eq!(padic::roots(&f)?, roots);
            assert_eq!(padic::factor(&-f)?, factors);
        }
    }
    Ok(())
}

#[test]
fn a_lift_goes_on_where_it_stopped() -> Result<()> {
    let residues = PolyRing::new(&Field::prime(3)?);
    let f = |ring: &PolyRing| ring.parse("x^26 + 3x^5 - 1").unwrap();
    let factors: Vec<_> =
        f(&residues).factor()?.factors.into_iter().map(|(g, _)| g).rev().collect();
    let mut tree = HenselTree::new(&factors)?;
    let mut roots = f(&residues).roots()?;
    for precision in [3, 4, 50, 7, 51, 200] {
        let ring = over(3, precision);
        let lifted = tree.lift(&f(&ring))?;
        assert_eq!(ring.product(&lifted)?, f(&ring));
        assert_eq!(lifted.iter().map(|g| residues.carried(g)).collect::<Vec<_>>(), factors);
        if precision == tree.precision() {
            roots = padic::lift_roots(&f(&ring), &roots)?;
            assert!(
                roots.len() == 2 && roots.iter().all(|r| f(&ring).evaluate(r).unwrap().is_zero())
            );
        }
    }
    assert_eq!(tree.lift(&over(3, 300).parse("x^26 - 1")?), Err(Refusal::NotTheFactors.into()));
    assert_eq!(tree.lift(&f(&over(5, 300))), Err(Error::RingMismatch));
    Ok(())
}

#[test]
fn what_does_not_lift_is_refused() -> Result<()> {
    let ring = over(2, 3);
    let refusal = |text| padic::factor(&ring.parse(text).unwrap()).unwrap_err().refusal();
    assert_eq!(refusal("x^2 - 1"), Some(Refusal::RepeatedFactorModuloP));
    assert_eq!(refusal("2x^2 + x"), Some(Refusal::LeadingZeroDivisor));
    assert_eq!(refusal("0"), Some(Refusal::ZeroPolynomial));
    assert_eq!(padic::roots(&over(6, 2).x()), Err(Refusal::NotAPrimePower.into()));
    let binary = over(2, 1);
    assert_eq!(
        HenselTree::new(&[binary.x(), binary.x()]).unwrap_err(),
        Refusal::FactorsNotCoprime.into()
    );
    for root in [binary.base().zero(), binary.base().one()] {
        assert_eq!(
            padic::lift_roots(&ring.parse("x^2 - 1")?, &[root]),
            Err(Refusal::NotASimpleRoot.into())
        );
    }
    Ok(())
}
