//! The questions about any element, against its matrix and against plain powers.

use ff_core::{Control, Error};
use poly::Matrix;
use poly::kedlaya_umans::Parameters;
use triangular::{Powers, Projection, Univariate};

use super::*;

fn coordinates(set: &TriangularSet, a: &Poly) -> Poly {
    let coefficients = set.coefficients(a).unwrap().into_iter().enumerate();
    coefficients.fold(set.h().ring().zero(), |sum, (u, c)| sum + c.shifted(u * set.h().degree()))
}

fn matrix(set: &TriangularSet, elements: impl Iterator<Item = Poly>) -> Matrix {
    let rows: Vec<_> = elements.map(|a| coordinates(set, &a)).collect();
    Matrix::from_rows(set.h().ring(), &rows, set.dimension()).unwrap()
}

/// The matrix of the product with `a`.
fn action(set: &TriangularSet, a: &Poly) -> Matrix {
    let monomial = |i, u| set.element(&[set.h().ring().monomial(i)]).unwrap().shifted(u);
    let basis =
        (0..set.p().degree()).flat_map(|u| (0..set.h().degree()).map(move |i| monomial(i, u)));
    matrix(set, basis.map(|b| set.mul(a, &b).unwrap()))
}

fn powers<'a>(set: &'a TriangularSet, a: &'a Poly) -> impl Iterator<Item = Poly> + 'a {
    std::iter::successors(Some(set.p().ring().one()), |power| set.mul(power, a).ok())
}

fn horner(set: &TriangularSet, f: &Poly, a: &Poly) -> Poly {
    let constant = |i| set.element(&[f.slice(i..i + 1)]).unwrap();
    (0..f.len()).rev().fold(set.p().ring().zero(), |sum, i| set.mul(&sum, a).unwrap() + constant(i))
}

/// Dense, in `z` alone, or `T`.
fn element(set: &TriangularSet, source: &mut SplitMix64) -> Poly {
    let ring = set.p().ring();
    match source.next_u64() % 5 {
        0 => ring.sample(1, source),
        1 => set.p().reduce(&ring.x()).unwrap(),
        _ => ring.sample(set.p().degree(), source),
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn composition_and_projection(seed: u64, d in 1..7usize, e in 1..7usize, len in 0..60usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let set = sample_set(&ring, d, e, source);
            let (a, form, f) = (element(&set, source), set.p().ring().sample(e, source), ring.sample(len, source));
            let values: Vec<_> = powers(&set, &a).take(len).map(|b| set.apply(&form, &b).unwrap()).collect();
            let slow = (horner(&set, &f, &a), ring.from_elements(&values)?);
            prop_assert_eq!(&(set.compose(&f, &a)?, set.project(&form, &a, len)?), &slow);

            let within = |bytes| Powers::new(&set, &a, len, Projection::Blocked, &Control::new().with_memory_budget(bytes));
            let Err(Error::MemoryBudget { needed, .. }) = within(0) else { panic!("tables take memory") };
            let lean = within(needed)?;
            prop_assert_eq!((lean.compose(&f)?, lean.project(&form, len)?), slow);
            prop_assert!(lean.project(&form, len + 1).is_err());
        }
    }

    #[test]
    fn invariants_are_those_of_the_matrix(seed: u64, d in 1..7usize, e in 1..7usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in fields().iter().map(PolyRing::new) {
            let (set, n) = (sample_set(&ring, d, e, source), d * e);
            let a = element(&set, source);
            let action = action(&set, &a);
            let norm = action.det()?;
            prop_assert_eq!(&set.norm(&a)?, &norm);
            prop_assert_eq!(Some(set.trace(&a)?), (0..n).filter_map(|i| action.get(i, i)).reduce(|x, y| x + y));
            match set.inverse(&a) {
                Ok(inverse) => prop_assert!(set.mul(&a, &inverse)?.is_one()),
                Err(error) => prop_assert!(error == Error::NotInvertible && norm.is_zero()),
            }

            let minimal = set.minimal_polynomial(&a)?;
            prop_assert!(minimal.is_monic() && horner(&set, &minimal, &a).is_zero());
            prop_assert_eq!(minimal.degree(), Some(matrix(&set, powers(&set, &a).take(n)).row_rank()?));

            // At the generator of an extension of higher degree, the value is the polynomial.
            let extension = ring.any_extension(n + 1)?;
            let (over, t) = (PolyRing::new(extension.field()), extension.field().generator());
            let row = |(i, row): (usize, Poly)| over.monomial(i).scaled(&t).unwrap() - over.embed(&row).unwrap();
            if n <= 12 {
                let shifted = Matrix::from_rows(&over, &action.rows().enumerate().map(row).collect::<Vec<_>>(), n)?;
                prop_assert_eq!(set.characteristic_polynomial_of(&a)?, extension.residue(&shifted.det()?)?);
            }
        }
    }

    #[test]
    fn zero_divisors_split_the_algebra(seed: u64, d in 1..8usize, e in 1..34usize) {
        let (source, ring) = (&mut SplitMix64::new(seed), PolyRing::new(&Field::prime(7u8)?));
        let h = ring.product(&(0..d).map(|i| ring.from_integers([i, 1])).collect::<Vec<_>>())?;
        let mut p = samples(&ring, e, d, source);
        p.push(ring.one());
        let set = TriangularSet::new(&Modulus::new(&h)?, &p)?;
        let a = element(&set, source);
        let splitting = set.split(&a)?;
        prop_assert_eq!(set.inverse(&a).is_ok(), splitting.nilpotent.is_empty());
        prop_assert_eq!(set.norm(&a)?, action(&set, &a).det()?);
        let image = |part: &TriangularSet| part.element(&set.coefficients(&a).unwrap()).unwrap();
        let mut product = ring.one();
        for (part, inverse) in &splitting.units {
            prop_assert!(part.mul(&image(part), inverse)?.is_one());
            product *= part.resultant()?;
        }
        for part in &splitting.nilpotent {
            prop_assert!(part.pow(&image(part), e)?.is_zero());
            product *= part.resultant()?;
        }
        prop_assert_eq!(product, set.resultant()?);
    }

    #[test]
    fn one_variable_and_back(seed: u64, d in 1..5usize, e in 1..5usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in fields().iter().map(PolyRing::new) {
            let set = sample_set(&ring, d, e, source);
            let Ok(simple) = set.univariate() else {
                prop_assert!(ring.base().order().bits() < 5);
                continue;
            };
            let a = element(&set, source);
            let residue = simple.residue(&a)?;
            prop_assert_eq!(simple.modulus().degree(), d * e);
            prop_assert_eq!(&horner(&set, &residue, simple.generator()), &a);
            prop_assert_eq!(simple.element(&residue)?, a);
        }
    }

    #[test]
    fn the_other_order_has_the_same_points(seed: u64, d in 1..8usize, e in 1..5usize, dependence in 1..8usize) {
        let source = &mut SplitMix64::new(seed);
        let small = [5, 7].map(|p| Field::prime(p).unwrap());
        for ring in fields().iter().chain(&small).map(PolyRing::new) {
            let h = Modulus::new(&(ring.monomial(d) + ring.sample(d, source)))?;
            let mut p = samples(&ring, e, dependence, source);
            p.push(ring.one());
            let set = TriangularSet::new(&h, &p)?;
            let Ok(parts) = set.change_order() else {
                let jacobian = set.mul(&set.p().poly().derivative(), &set.element(&[h.poly().derivative()])?)?;
                prop_assert!(action(&set, &jacobian).det()?.is_zero());
                continue;
            };
            let [a, b] = [0; 2].map(|_| element(&set, source));
            let mut product = ring.one();
            for part in &parts {
                let image = |a: &Poly| set.reordered(a, part).unwrap();
                prop_assert_eq!(part.mul(&image(&a), &image(&b))?, image(&set.mul(&a, &b)?));
                product *= part.characteristic_polynomial_of(&image(&a))?;
            }
            prop_assert_eq!(product, set.characteristic_polynomial_of(&a)?);
            prop_assert!(parts.is_sorted_by(|x, y| x.p().degree() < y.p().degree()));
        }
    }
}

#[test]
fn both_projections_agree() {
    let (source, ring) = (&mut SplitMix64::new(3), PolyRing::new(&Field::prime(101u8).unwrap()));
    let set = sample_set(&ring, 2, 2, source);
    let [a, b] = [0; 2].map(|_| set.p().ring().sample(2, source));
    let control = &Control::new();
    let answers =
        [Projection::Blocked, Projection::KedlayaUmans(Parameters::default())].map(|projection| {
            let simple = Univariate::new(&set, &a, projection, control).unwrap();
            (
                set.characteristic_polynomial_of_with(&a, projection, control).unwrap(),
                set.minimal_polynomial_with(&b, projection, control).unwrap(),
                simple.element(&simple.residue(&b).unwrap()).unwrap(),
                set.change_order_with(projection, control).unwrap(),
            )
        });
    assert_eq!(answers[0], answers[1]);
}

#[test]
fn what_has_no_answer_is_refused() {
    let ring = PolyRing::new(&Field::prime(3u8).unwrap());
    // z^2 = T^2 = 0
    let p = [ring.zero(), ring.zero(), ring.one()];
    let set = TriangularSet::new(&Modulus::new(&ring.monomial(2)).unwrap(), &p).unwrap();
    let z = set.element(&[ring.x()]).unwrap();
    assert!(matches!(set.univariate(), Err(Error::InvalidArgument(_))));
    assert!(matches!(set.change_order(), Err(Error::InvalidArgument(_))));
    assert!(matches!(set.split(&z), Err(Error::InvalidArgument(_))));
    assert_eq!(set.minimal_polynomial(&ring.x()), Err(Error::RingMismatch));
}
