use ff_core::Control;
use poly::{Element, Matrix, Modulus, PointTree, ProductTree};

use super::*;

fn sylvester_determinant(a: &Poly, b: &Poly) -> Element {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let shifts =
        |f: &Poly, count| (0..count).map(|i| f.reversed(f.len()).shifted(i)).collect::<Vec<_>>();
    let rows = [shifts(a, n), shifts(b, m)].concat();
    Matrix::from_rows(a.ring(), &rows, m + n).unwrap().determinant(&Control::new()).unwrap()
}

fn slow_gcd(a: &Poly, b: &Poly) -> Poly {
    if b.is_zero() { a.monic().unwrap() } else { slow_gcd(b, &a.div_rem_schoolbook(b).unwrap().1) }
}

/// Packed polynomials need more coefficients to reach every branch.
fn scaled(ring: &PolyRing, len: usize) -> usize {
    if ring.base().layout().is_packed() { 9 * len } else { len }
}

proptest! {
    #![proptest_config(config(14))]

    #[test]
    fn divisions_recombine(a in 0..400usize, b in 0..140usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let a = ring.sample(scaled(&ring, a), &mut source);
            let b = monic(&ring, scaled(&ring, b), &mut source).scaled(&ring.base().integer(-1)).unwrap();
            let (quotient, remainder) = a.div_rem_schoolbook(&b).unwrap();
            prop_assert!(remainder.len() < b.len());
            prop_assert_eq!(&(&quotient * &b + &remainder), &a);
            prop_assert_eq!(a.div_rem_newton(&b).unwrap(), (quotient, remainder));
            let (unit, len) = (b.reversed(b.len()), a.len() / 2);
            prop_assert_eq!((unit.inverse_series(len).unwrap() * &unit).truncated(len), ring.one().truncated(len));
            prop_assert_eq!((a.div_series(&unit, len).unwrap() * &unit).truncated(len), a.truncated(len));
        }
    }

    #[test]
    fn moduli_reduce_like_division(n in prop_oneof![1..150usize, Just(128)], sparse: bool, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let n = scaled(&ring, n);
            let tail = if sparse { ring.sample(n.min(3), &mut source) - ring.monomial(n / 2) } else { ring.sample(n, &mut source) };
            let f = ring.monomial(n) + tail;
            let modulus = Modulus::new(&f).unwrap();
            let [a, b, form, long] = [n, n, n, 3 * n + 5].map(|len| ring.sample(len, &mut source));
            let product = (&a * &b).div_rem_schoolbook(&f).unwrap().1;
            prop_assert_eq!(&modulus.mul(&a, &b).unwrap(), &product);
            prop_assert_eq!(&modulus.multiplier(&b).unwrap().mul(&a).unwrap(), &product);
            prop_assert_eq!(modulus.reduce(&long).unwrap(), long.rem(&f).unwrap());
            prop_assert_eq!(modulus.pow(&a, 15u8).unwrap(), a.pow(15).unwrap().rem(&f).unwrap());
            prop_assert_eq!(modulus.transposed_mul(&form, &a).unwrap().dot(&b), form.dot(&product));
        }
    }

    #[test]
    fn gcds_match_euclid(a in 0..170usize, b in 0..170usize, common in 0..30usize, step in 1..4usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            // Polynomials in a power of x have quotients of higher degree.
            let mut draw = |len| ring.sample(scaled(&ring, len) / step, &mut source).inflated(step);
            let common = draw(common) + ring.one();
            let (a, b) = (draw(a) * &common, draw(b) * &common);
            let (gcd, u, v) = a.xgcd(&b).unwrap();
            prop_assert_eq!(&gcd, &slow_gcd(&a, &b));
            prop_assert_eq!(&gcd, &a.gcd(&b).unwrap());
            prop_assert!(u.len() <= b.len().max(1) && v.len() <= a.len().max(1));
            prop_assert_eq!(u * a + v * b, gcd);
        }
    }

    #[test]
    fn resultants_are_sylvester_determinants(a in 1..26usize, b in 1..26usize, step in 1..3usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let (a, b) = (ring.sample(a, &mut source), ring.sample(b / step + 1, &mut source).inflated(step));
            if !a.is_zero() && !b.is_zero() {
                prop_assert_eq!(a.resultant(&b).unwrap(), sylvester_determinant(&a, &b));
            }
        }
    }

    #[test]
    fn trees_evaluate_and_interpolate(len in 0..200usize, count in 0..150usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let (f, base) = (ring.sample(len, &mut source), ring.base());
            let points: Vec<_> = (0..count).map(|_| base.sample(&mut source)).collect();
            let values: Vec<_> = points.iter().map(|x| f.evaluate(x).unwrap()).collect();
            prop_assert_eq!(&f.evaluate_many(&points).unwrap(), &values);
            prop_assert_eq!(PointTree::new(&ring, &points).unwrap().evaluate(&f).unwrap(), values);
            let distinct: Vec<_> = (0..count).map_while(|i| base.element(i).ok()).collect();
            let (tree, f) = (PointTree::new(&ring, &distinct).unwrap(), f.truncated(distinct.len()));
            prop_assert_eq!(&tree.interpolate(&tree.evaluate(&f).unwrap()).unwrap(), &f);
            let leaves = [3, 0, 40, 1, 17].map(|degree| monic(&ring, degree, &mut source));
            let remainders: Vec<_> = leaves.iter().map(|leaf| f.rem(leaf).unwrap()).collect();
            prop_assert_eq!(ProductTree::new(&leaves).unwrap().remainders(&f).unwrap(), remainders);
        }
    }
}

#[test]
fn the_operators_divide_and_hide_no_method() {
    use std::ops::Rem;
    let ring = PolyRing::new(&Field::prime(7).unwrap());
    let (f, g) = (ring.from_integers([1, 2, 3, 4]), ring.from_integers([5, 6]));
    assert_eq!(f.rem(&g), Ok(Rem::rem(&f, &g)));
    let (mut quotient, mut remainder) = (f.clone(), f.clone());
    quotient /= &g;
    remainder %= &g;
    assert_eq!(f.div_rem(&g), Ok((quotient, remainder)));
    #[expect(clippy::mutable_key_type, reason = "the caches of a ring change no comparison")]
    let distinct = std::collections::HashSet::from([f.clone() * &g / &g, f, g]);
    assert_eq!(distinct.len(), 2);
}

#[test]
fn sizes_just_past_a_power_of_two() {
    let source = &mut SplitMix64::new(0);
    for p in [3u128, 998_244_353, 1_000_003, (1 << 60) - 93, (1 << 89) - 1] {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        for n in [65, 68, 72, 73, 257, 258, 259, 288, 289] {
            let largest = ring.from_integers(vec![-1; n]);
            let random = [(); 3].map(|()| ring.sample(n, source));
            let short = [ring.sample(n / 2, source), ring.x(), ring.sample(n, source)];
            for [a, b, tail] in [random, short, [(); 3].map(|()| largest.clone())] {
                let product = a.mul_with(&b, poly::ProductAlgorithm::Schoolbook).unwrap();
                assert_eq!(&a * &b, product, "{p}, {n}");
                let [longer, shorter] = [a.shifted(20) + &tail, b.slice(20..n)];
                let uneven = longer.mul_with(&shorter, poly::ProductAlgorithm::Schoolbook);
                assert_eq!(longer.try_mul(&shorter), uneven, "{p}, {n}");
                assert_eq!(Ok(a.square()), a.mul_with(&a, poly::ProductAlgorithm::Schoolbook));
                let entries = vec![b.clone(); 9];
                for window in [0..2 * n, 3..2 * n - 2, n - 1..2 * n] {
                    let matrix = poly::PreparedMatrix::new(&entries, 3, n, window.clone()).unwrap();
                    let thrice = (&product + &product + &product).slice(window);
                    assert_eq!(
                        matrix.left_multiply(&vec![a.clone(); 9]),
                        Ok(vec![thrice; 9]),
                        "{p}, {n}"
                    );
                }
                let f = ring.monomial(n) + tail;
                let modulus = Modulus::new(&f).unwrap();
                let expected = Ok(product.div_rem_schoolbook(&f).unwrap().1);
                assert_eq!(modulus.mul(&a, &b), expected, "{p}, {n}");
                assert_eq!(modulus.multiplier(&b).unwrap().mul(&a), expected, "{p}, {n}");
                let long = product.shifted(n) + &a;
                assert_eq!(modulus.div_rem(&long), long.div_rem_schoolbook(&f), "{p}, {n}");
            }
        }
    }
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn remainders_give_their_polynomial_back(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let shared = monic(&ring, 2, &mut source);
            let count = source.next_u64() as usize % 6;
            let moduli: Vec<_> = (0..count).map(|i| monic(&ring, 3 * i, &mut source) * &shared).collect();
            let lcm = moduli.iter().try_fold(ring.one(), |lcm, modulus| lcm.lcm(modulus))?;
            let a = ring.sample(60, &mut source);
            let mut remainders: Vec<_> = moduli.iter().map(|modulus| &a % modulus).collect();
            prop_assert_eq!(ring.chinese_remainder(&remainders, &moduli)?, &a % &lcm);
            if let [first, _, ..] = &mut remainders[..] {
                *first += ring.one();
                prop_assert_eq!(ring.chinese_remainder(&remainders, &moduli), Err(poly::Error::Inconsistent));
            }
        }
    }

    #[test]
    fn compositions_and_indices_follow_horners_rule(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let [f, g] = [70, 5].map(|most| ring.sample(source.next_u64() as usize % most, &mut source));
            let terms = f.coefficients();
            let value = terms.iter().rfold(ring.zero(), |sum, c| sum * &g + ring.constant(c).unwrap());
            prop_assert_eq!(f.compose(&g)?, value);
            let index = terms.iter().rfold(BigUint::ZERO, |sum, c| sum * ring.base().order() + c.index());
            prop_assert_eq!(&f.index(), &index);
            prop_assert_eq!(ring.from_index(index)?, f);
        }
    }
}

#[test]
fn cyclotomic_polynomials_multiply_to_binomials() -> poly::Result<()> {
    for m in [2, 12, 101] {
        let ring = PolyRing::new(&poly::Ring::integers_mod(m)?);
        for n in [1, 16, 105, 360] {
            let parts = (1..=n).filter(|d| n % d == 0).map(|d| ring.cyclotomic(d));
            let product = ring.product(&parts.collect::<poly::Result<Vec<_>>>()?)?;
            assert_eq!(product, ring.monomial(n) - ring.one());
        }
        assert!(ring.cyclotomic(0).is_err() && ring.cyclotomic(usize::MAX).is_err());
    }
    Ok(())
}
