//! Each linear piece against its definition and against its transpose.

use ff_core::{BigUint, Control, Element, Field, Ring, SplitMix64};

use super::Direction::{Forward, Transposed};
use super::grid::Grid;
use super::multimodular::{Primes, SmallField, through_primes};
use super::progression::Progression;
use super::rounds::Batch;
use super::tower::{Tower, from_array, to_array};
use crate::tuning::cutoffs::DENSE_AXIS;
use crate::{Modulus, PolyRing};

fn sample(ring: &Ring, len: usize, source: &mut SplitMix64) -> Vec<u64> {
    PolyRing::new(ring).sample(len, source).into_words(len)
}

fn dot(ring: &Ring, a: &[u64], b: &[u64]) -> Element {
    assert_eq!(a.len(), b.len());
    let ring = PolyRing::new(ring);
    ring.from_words(a.to_vec()).dot(&ring.from_words(b.to_vec())).unwrap()
}

/// Checks `<l, M v> = <M^T l, v>` for a map from `inputs` to `outputs` elements.
fn assert_transposes(
    ring: &Ring,
    (inputs, outputs): (usize, usize),
    forward: impl Fn(Vec<u64>) -> Vec<u64>,
    transposed: impl Fn(Vec<u64>) -> Vec<u64>,
) {
    // Over a tiny ring one pair would often agree by chance.
    let mut source = SplitMix64::new(1);
    for _ in 0..8 {
        let (v, l) = (sample(ring, inputs, &mut source), sample(ring, outputs, &mut source));
        assert_eq!(dot(ring, &l, &forward(v.clone())), dot(ring, &transposed(l), &v), "{ring}");
    }
}

fn small_field(p: u64) -> SmallField {
    SmallField::new(p, &Field::prime(p).unwrap()).unwrap()
}

#[test]
fn progressions_evaluate_interpolate_and_transpose() {
    let mut source = SplitMix64::new(2);
    let cases = [(3, 1, 2), (11, 4, 10), (641, DENSE_AXIS + 1, 300), (u128::MAX >> 1, 5, 9)];
    for (p, len, count) in cases {
        let field = Field::prime(p).unwrap();
        let progression = Progression::new(&field, count);
        let evaluation = progression.evaluation(len, count).unwrap();
        let interpolation = progression.interpolation(count).unwrap();
        let poly = PolyRing::new(&field).sample(len, &mut source);
        let values = evaluation.apply(&poly.padded_words(len), 1);
        let expected = progression.points().take(count).map(|x| poly.evaluate(&x).unwrap());
        assert_eq!(field.unpack(&values, count), expected.collect::<Vec<_>>());
        assert_eq!(interpolation.apply(&values, 1), poly.padded_words(count));

        // Few lines go one by one, and many short ones through a matrix.
        let swapped = progression.evaluation(count, len).unwrap();
        for (blocks, stride) in [(1, 1), (2, 3), (12, 1), (3, 8)] {
            let (inputs, outputs) = (len * blocks * stride, count * blocks * stride);
            let (forward, back) = (&evaluation, &swapped);
            let interpolate = |v: Vec<u64>| interpolation.apply(&v, stride);
            assert_transposes(
                &field,
                (inputs, outputs),
                |v| forward.apply(&v, stride),
                |l| back.apply(&l, stride),
            );
            assert_transposes(&field, (outputs, outputs), interpolate, interpolate);
        }
    }
}

#[test]
fn grids_hold_every_value_and_transpose() {
    let mut source = SplitMix64::new(3);
    let cases: [(u64, &[usize]); 5] = [
        (3, &[5, 1, 4]),
        (7, &[2, 3, 2]),
        (5, &[DENSE_AXIS, 2]),
        (13, &[2, DENSE_AXIS + 1]),
        (307, &[DENSE_AXIS + 1]),
    ];
    for (p, lengths) in cases {
        let (field, terms) = (small_field(p), lengths.iter().product());
        let [forward, back] = [Forward, Transposed].map(|d| Grid::new(&field, lengths, d).unwrap());
        let coefficients = sample(&field.ring, terms, &mut source);
        let value = |place: u64| {
            let term = |(mut k, &c): (usize, &u64)| {
                let (mut product, mut place) = (c, place);
                for len in lengths {
                    product = product * field.modulus.power(place % p, (k % len) as u64) % p;
                    (k, place) = (k / len, place / p);
                }
                product
            };
            coefficients.iter().enumerate().map(term).sum::<u64>() % p
        };
        let expected: Vec<_> = (0..p.pow(lengths.len() as u32)).map(value).collect();
        assert_eq!(forward.transform(coefficients), expected);
        let sizes = (terms, expected.len());
        assert_transposes(&field.ring, sizes, |v| forward.transform(v), |l| back.transform(l));
    }
}

#[test]
fn remainders_recover_integers_up_to_the_bound() {
    for r in [4, 1 << 40, u128::from(u64::MAX), u128::MAX] {
        let ring = Ring::integers_mod(r).unwrap();
        let elements = [0, 1, r / 2, r - 1].map(|x| ring.integer(x));
        let primes = Primes { bits: 5.0 * (r as f64).log2(), above: 2.0 };
        let operands = [ring.pack(&elements).unwrap()];
        let powers = through_primes(&ring, &operands, primes, &Control::new(), |field, x, _| {
            Ok(x[0].iter().map(|&x| field.modulus.power(x, 5)).collect())
        });
        assert_eq!(ring.unpack(&powers.unwrap(), 4), elements.map(|x| x.pow(5u8)));
    }
}

#[test]
fn the_estimate_covers_the_largest_prime() {
    for above in [2.0, 23.0, 113.0, 1327.0, 31397.0] {
        for bits in [0.0, 1.0, 9.5, 64.0, 300.0, 2000.0, 20000.0] {
            let primes = Primes { bits, above };
            let (list, product) = primes.list();
            assert!(product > BigUint::from(2u8) << bits.ceil() as usize);
            assert!(list.iter().all(|&p| above < p as f64 && p as f64 <= primes.largest()));
        }
    }
}

#[test]
fn batches_transpose_with_any_number_of_rounds() {
    let (field, mut source) = (small_field(101), SplitMix64::new(4));
    let (lengths, points, count) = ([3, 2], 7, 2);
    let coordinates = lengths.map(|_| sample(&field.ring, count * points, &mut source));
    for rounds in 0..3 {
        let solve = |direction, input| {
            let operands = [&coordinates[..], &[input]].concat();
            let batch = Batch { lengths: &lengths, points, direction };
            batch.over_small_field(&field, &operands, rounds, &Control::new()).unwrap()
        };
        let sizes = (count * 6, count * points);
        assert_transposes(&field.ring, sizes, |v| solve(Forward, v), |l| solve(Transposed, l));
    }
}

#[test]
fn extending_a_form_is_the_transpose_of_reduction() {
    let mut source = SplitMix64::new(5);
    let mut modulus = |base: &Ring, degree| {
        let ring = PolyRing::new(base);
        Modulus::new(&(ring.monomial(degree) + ring.sample(degree, &mut source))).unwrap()
    };
    let primes = [2u8, 8, 101].map(|r| Ring::integers_mod(r).unwrap());
    let extensions = primes.clone().map(|ring| modulus(&ring, 2).quotient_ring());
    for ring in primes.iter().chain(&extensions) {
        let lower = modulus(ring, 3);
        let upper = modulus(&lower.quotient_ring(), 2);
        let tower = Tower::new(ring, &[lower, upper]).unwrap();
        let extents = [&tower.degrees()[..tower.scalar_levels], &[7, 5]].concat();
        assert_transposes(
            ring,
            (35, 6),
            |v| from_array(ring, &tower.reduce(to_array(ring, v, 35), &extents).unwrap()),
            |l| from_array(ring, &tower.extend_forms(to_array(ring, l, 6), &[7, 5]).unwrap()),
        );
    }
}
