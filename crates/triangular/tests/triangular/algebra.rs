use ff_core::{Control, Error};
use poly::Matrix;
use triangular::{Projection, monic_form};

use super::*;

/// The coefficients of `T * a`, by one step of long division.
fn times_t(set: &TriangularSet, a: &[Poly]) -> Vec<Poly> {
    let (h, p) = (set.h(), set.coefficients(set.p().poly()).unwrap());
    let lower = std::iter::once(h.ring().zero()).chain(a.iter().cloned());
    let terms = lower.zip(&p).take(a.len());
    terms.map(|(c, p)| c - h.mul(&a[a.len() - 1], p).unwrap()).collect()
}

fn monomial(set: &TriangularSet, i: usize, u: usize) -> Vec<Poly> {
    let mut coefficients = vec![set.h().ring().zero(); set.p().degree()];
    coefficients[u] = set.h().ring().monomial(i);
    coefficients
}

fn slow_projection(set: &TriangularSet, form: &[Poly], count: usize) -> Poly {
    let powers = std::iter::successors(Some(monomial(set, 0, 0)), |a| Some(times_t(set, a)));
    let value =
        |a: Vec<Poly>| a.iter().zip(form).map(|(x, y)| x.dot(y).unwrap()).reduce(|x, y| x + y);
    set.h().ring().from_elements(&powers.take(count).filter_map(value).collect::<Vec<_>>()).unwrap()
}

fn basis(set: &TriangularSet) -> impl Iterator<Item = (usize, usize)> {
    (0..set.p().degree()).flat_map(|u| (0..set.h().degree()).map(move |i| (i, u)))
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn products_traces_and_transposes(seed: u64, d in 1..5usize, e in 1..5usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let set = sample_set(&ring, d, e, source);
            let [a, b, form] = [0; 3].map(|_| samples(&ring, e, d, source));
            let slow = b.iter().rev().fold(vec![ring.zero(); e], |sum, c| {
                times_t(&set, &sum).into_iter().zip(&a).map(|(x, y)| x + set.h().mul(y, c).unwrap()).collect()
            });
            let [a, b, form] = [a, b, form].map(|c| set.element(&c).unwrap());
            prop_assert_eq!(set.mul(&a, &b)?, set.element(&slow)?);
            prop_assert_eq!(set.apply(&set.transposed_mul(&form, &a)?, &b)?, set.apply(&form, &set.mul(&a, &b)?)?);
            let diagonal = basis(&set).map(|(i, u)| {
                let m = set.element(&monomial(&set, i, u)).unwrap();
                set.mul(&a, &m).unwrap().coefficient(u).coordinates().swap_remove(i)
            });
            prop_assert_eq!(Some(set.apply(&set.traces()?, &a)?), diagonal.reduce(|x, y| x + y));
        }
    }

    #[test]
    fn projection_at_any_budget(seed: u64, d in 1..18usize, e in 1..30usize, count in 0..300usize) {
        let source = &mut SplitMix64::new(seed);
        for ring in rings() {
            let (set, form) = (sample_set(&ring, d, e, source), samples(&ring, e, d, source));
            let (slow, least) = (slow_projection(&set, &form, count), Projection::Blocked.least_memory(&ring, d, e)?);
            let project = |budget| {
                let control = Control::new().with_memory_budget(budget);
                set.power_projection(&set.element(&form)?, count, Projection::Blocked, &control)
            };
            for budget in [least, least + least / 4, u64::MAX] {
                prop_assert_eq!(&project(budget.max(16 * 300))?, &slow);
            }
            let refused = matches!(project(least - 1), Err(Error::MemoryBudget { .. }));
            prop_assert!(refused);
        }
    }

    #[test]
    fn characteristic_polynomial_is_a_determinant(seed: u64, d in 1..6usize, e in 1..5usize) {
        let source = &mut SplitMix64::new(seed);
        for field in fields() {
            // At the generator of an extension of higher degree, the value is the polynomial.
            let (ring, n) = (PolyRing::new(&field), d * e);
            let (set, extension) = (sample_set(&ring, d, e, source), ring.any_extension(n + 1)?);
            let (over, t) = (PolyRing::new(extension.field()), extension.field().generator());
            let row = |(i, u)| {
                let image = times_t(&set, &monomial(&set, i, u));
                let flat = image.iter().enumerate().fold(ring.zero(), |sum, (v, c)| sum + c.shifted(v * d));
                over.monomial(u * d + i).scaled(&t).unwrap() - over.embed(&flat).unwrap()
            };
            let matrix = Matrix::from_rows(&over, &basis(&set).map(row).collect::<Vec<_>>(), n)?;
            let slow = extension.residue(&matrix.determinant(&Control::new())?)?;
            prop_assert_eq!(set.characteristic_polynomial(Projection::Blocked, &Control::new())?, slow);
        }
    }

    #[test]
    fn monic_forms_split_at_zero_divisors(seed: u64, d in 1..16usize, len in 0..24usize) {
        let (source, ring) = (&mut SplitMix64::new(seed), PolyRing::new(&Field::prime(17u8)?));
        let factors: Vec<_> = (0..d).map(|i| ring.from_integers([i, 1])).collect();
        let h = Modulus::new(&ring.product(&factors)?)?;
        // The higher a coefficient, the more of the roots it vanishes at.
        let b: Vec<_> = (0..len).map(|u| ring.sample(3, source) * ring.product(&factors[..d.min(u + 1)]).unwrap()).collect();
        let parts = monic_form(&h, &b)?;
        let moduli: Vec<_> = parts.iter().map(|part| part.modulus.poly().clone()).collect();
        prop_assert_eq!(&ring.product(&moduli)?, h.poly());
        for part in parts {
            prop_assert_eq!(part.monic.last().is_some_and(Poly::is_one), part.modulus.inverse(&part.leading).is_ok());
            for (u, coefficient) in b.iter().enumerate() {
                let scaled = part.monic.get(u).map_or(Ok(ring.zero()), |c| part.modulus.mul(c, &part.leading))?;
                prop_assert_eq!(scaled, part.modulus.reduce(coefficient)?);
            }
        }
    }
}

#[test]
fn projection_in_several_bands() {
    let (source, ring) =
        (&mut SplitMix64::new(0), PolyRing::new(&Field::prime(u64::MAX - 58).unwrap()));
    for (d, e) in [(300, 2), (131, 70)] {
        let (set, form) = (sample_set(&ring, d, e, source), samples(&ring, e, d, source));
        let fast = set.power_projection(
            &set.element(&form).unwrap(),
            9 * e,
            Projection::Blocked,
            &Control::new(),
        );
        assert_eq!(fast.unwrap(), slow_projection(&set, &form, 9 * e));
    }
}

#[test]
fn bad_input_is_refused() {
    let ring = PolyRing::new(&Field::prime(3u8).unwrap());
    let h = Modulus::new(&ring.monomial(2)).unwrap();
    assert_eq!(TriangularSet::new(&h, &[ring.one(), ring.x()]).unwrap_err(), Error::NotMonic);
    assert_eq!(TriangularSet::new(&h, &[ring.one()]).unwrap_err(), Error::ConstantModulus);
    assert!(matches!(monic_form(&h, &[ring.x()]), Err(Error::InvalidArgument(_))));
}

#[test]
fn sets_and_parts_are_equal_when_their_polynomials_are() {
    use std::hash::{BuildHasher, RandomState};

    let build = |p: u8, h: i32, c: i32| {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        let h = Modulus::new(&ring.from_integers([h, 0, 1])).unwrap();
        let b = [ring.from_integers([c, 1]), ring.one()];
        (TriangularSet::new(&h, &b).unwrap(), triangular::monic_form(&h, &b).unwrap())
    };
    let hasher = RandomState::new();
    let first = build(7, 1, 2);
    assert_eq!(first, build(7, 8, 9));
    assert_eq!(hasher.hash_one(&first), hasher.hash_one(build(7, 8, 9)));
    for other in [build(11, 1, 2), build(7, 2, 2), build(7, 1, 3)] {
        assert!(first.0 != other.0 && first.1 != other.1);
    }
}
