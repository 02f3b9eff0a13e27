//! Matrices, inverses and handed-back divisors over rings with zero divisors.

use ff_core::SplitMix64;
use poly::{
    BigUint, Control, DivisorFinder, Element, Error, Matrix, Modulus, PolyRing, Result, Ring,
};

use crate::{monic, two_to};

/// Chains, products of chains, and local rings whose maximal ideal needs two generators.
fn rings() -> Result<Vec<PolyRing>> {
    let moduli =
        [4u8.into(), 12u8.into(), 243u8.into(), 720u16.into(), two_to(64), two_to(70) * 45u8];
    let mut rings = moduli.map(|m: BigUint| Ring::integers_mod(m).unwrap()).to_vec();
    for (m, modulus) in [(8, "y^2 + y + 1"), (4, "y^2"), (2, "y^3 + y"), (6, "y^2 + 1")] {
        rings.push(
            Modulus::new(&PolyRing::new(&Ring::integers_mod(m)?).parse(modulus)?)?.quotient_ring(),
        );
    }
    Ok(rings.iter().map(PolyRing::new).collect())
}

/// Entries that are often zero divisors.
fn entries(
    ring: &PolyRing,
    rows: usize,
    cols: usize,
    source: &mut SplitMix64,
) -> Vec<Vec<Element>> {
    let base = ring.base();
    let mut entry =
        || base.sample(source) * base.integer([1, 1, 2, 3, 4, 6][source.next_u64() as usize % 6]);
    (0..rows).map(|_| (0..cols).map(|_| entry()).collect()).collect()
}

fn by_cofactors(base: &Ring, rows: &[Vec<Element>]) -> Element {
    let Some((first, others)) = rows.split_first() else { return base.one() };
    (0..first.len()).rev().fold(base.zero(), |sum, j| {
        let minor: Vec<_> = others.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        &first[j] * by_cofactors(base, &minor) - sum
    })
}

#[test]
fn determinants_and_inverses_are_right_over_every_ring() -> Result<()> {
    let source = &mut SplitMix64::new(0);
    for ring in rings()? {
        for n in (0..60).map(|round| round % 6) {
            let rows = entries(&ring, n, n, source);
            let (matrix, expected) =
                (Matrix::from_elements(&ring, &rows)?, by_cofactors(ring.base(), &rows));
            assert_eq!(matrix.det()?, expected, "{matrix} over {ring}");
            assert_eq!((-matrix.clone()).berkowitz(&Control::new())?.coefficient(0), expected);
            match expected.inverse() {
                Ok(_) => assert_eq!(matrix.try_inverse()? * &matrix, Matrix::identity(&ring, n)?),
                Err(_) => assert_eq!(matrix.try_inverse(), Err(Error::Singular)),
            }
        }
        let large = Matrix::from_elements(&ring, &entries(&ring, 20, 20, source))?;
        assert_eq!(large.det()?, large.berkowitz(&Control::new())?.coefficient(0));
    }
    Ok(())
}

#[test]
fn every_solvable_system_is_solved() -> Result<()> {
    let source = &mut SplitMix64::new(1);
    for ring in rings()? {
        for (rows, cols) in (0..50).map(|round| (1 + round % 5, 1 + round / 5 % 5)) {
            let matrix = Matrix::from_elements(&ring, &entries(&ring, rows, cols, source))?;
            let right =
                matrix.mul(&Matrix::from_elements(&ring, &entries(&ring, cols, 2, source))?)?;
            assert_eq!(matrix.mul(&matrix.solve_right(&right)?)?, right);
            let any = Matrix::from_elements(&ring, &entries(&ring, rows, 1, source))?;
            let solved = matrix.solve_right(&any).and_then(|x| matrix.mul(&x));
            assert!(solved == Ok(any) || solved == Err(Error::Inconsistent));
        }
    }
    Ok(())
}

#[test]
fn a_zero_divisor_deep_in_a_gcd_is_handed_back() -> Result<()> {
    let source = &mut SplitMix64::new(2);
    let p = BigUint::from(1_000_000_007u32);
    let found = Error::ZeroDivisor { divisor: p.clone() };
    let finder = DivisorFinder::new();
    for q in [998_244_353u32.into(), two_to(127) - 1u8] {
        let ring = PolyRing::new(&Ring::integers_mod(&p * q)?);
        let multiple = ring.base().integer(p.clone());
        assert_eq!(finder.inverse(&multiple), Err(found.clone()));
        assert_eq!(finder.inverses(&[ring.base().one(), multiple.clone()]), Err(found.clone()));
        assert_eq!(finder.inverse(&ring.base().zero()), Err(Error::NotInvertible));
        for (shared, degree) in [(1, 3), (1, 500), (170, 300), (300, 2)] {
            // They have a common factor modulo p alone.
            let common = monic(&ring, shared, source);
            let a = &common * monic(&ring, degree, source);
            let b = &common * monic(&ring, degree, source)
                + ring.sample(shared, source).scaled(&multiple)?;
            assert_eq!(finder.gcd(&a, &b), Err(found.clone()));
            assert_eq!(finder.resultant(&b, &a), Err(found.clone()));
            assert_eq!(finder.inverse_modulo(&b, &Modulus::new(&a)?), Err(found.clone()));
            assert_eq!(finder.gcd(&a, &(&common * monic(&ring, degree, source)))?, common);
        }
        for n in [2, 40] {
            let mut rows: Vec<_> = (0..n).map(|_| ring.sample(n, source)).collect();
            let regular = Matrix::from_rows(&ring, &rows, n)?;
            assert_eq!(finder.echelon_form(&regular)?.matrix, Matrix::identity(&ring, n)?);
            rows[n - 1] = &rows[0] + rows[n - 1].scaled(&multiple)?;
            assert_eq!(
                finder.echelon_form(&Matrix::from_rows(&ring, &rows, n)?),
                Err(found.clone())
            );
        }
    }
    Ok(())
}

#[test]
fn inverses_modulo_any_integer_exist_unless_a_factor_is_in_the_way() -> Result<()> {
    let source = &mut SplitMix64::new(3);
    for m in [BigUint::from(42u8), 36u8.into(), 1000u16.into(), two_to(80) * 75u8] {
        let ring = PolyRing::new(&Ring::integers_mod(m)?);
        let mut units = 0;
        for round in 0..40 {
            let modulus = Modulus::new(&monic(&ring, 1 + 7 * round, source))?;
            let a = ring.sample(modulus.degree(), source);
            let factor = modulus.common_factor(&a, &Control::new())?;
            if factor.is_one() {
                assert!(modulus.mul(&modulus.inverse(&a)?, &a)?.is_one());
                units += 1;
            } else {
                assert_eq!(modulus.inverse(&a), Err(Error::NotInvertible));
                for multiple in [&a, modulus.poly()] {
                    assert!(factor.ring().carried(multiple).rem(&factor)?.is_zero());
                }
            }
        }
        assert!((3..37).contains(&units));
    }
    Ok(())
}
