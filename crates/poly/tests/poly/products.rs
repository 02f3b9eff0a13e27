use ff_core::Ring;
use poly::{Error, PreparedMatrix, ProductAlgorithm};

use super::*;

/// Close to the largest prime that has two residues to a word.
const KOALA_BEAR: u64 = (1 << 31) - (1 << 24) + 1;

fn all_largest(ring: &PolyRing, len: usize) -> Poly {
    ring.from_elements(&vec![ring.base().integer(-1); len]).unwrap()
}

/// The product of `all_largest` polynomials counts the pairs with each sum.
fn pair_counts(ring: &PolyRing, a: usize, b: usize) -> Poly {
    ring.from_integers((1..a + b).map(|i| i.min(a).min(b).min(a + b - i)))
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn every_algorithm_matches_the_definition(a in 0..90usize, b in 0..90usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let (a, b) = (ring.sample(a, &mut source), ring.sample(b, &mut source));
            let expected = slow_product(&a, &b);
            prop_assert_eq!(&(&a * &b), &expected);
            prop_assert_eq!(a.square(), &a * a.clone());
            let mut algorithms = vec![ProductAlgorithm::Schoolbook, ProductAlgorithm::Karatsuba];
            if ring.base().presentation().is_some() {
                algorithms.push(ProductAlgorithm::Kronecker);
            } else if ring.base().layout().is_packed() {
                algorithms.push(ProductAlgorithm::Additive);
            } else {
                algorithms.push(ProductAlgorithm::Ntt);
            }
            for algorithm in algorithms {
                prop_assert_eq!(&a.mul_with(&b, algorithm).unwrap(), &expected);
            }
            for width in [3, 70] {
                let start = source.next_u64() as usize % 150;
                prop_assert_eq!(a.mul_window(&b, start..start + width).unwrap(), expected.slice(start..start + width));
            }
        }
    }

    #[test]
    fn instruction_sets_agree(a in 1..3000usize, b in 1..700usize, seed: u64) {
        let mut moduli: Vec<BigUint> = [2, 3, 641, 65537, 998_244_353, KOALA_BEAR, 3 << 30 | 1, u64::MAX - 58, u64::MAX].map(Into::into).into();
        for bits in [23, 32, 48, 49, 50, 62, 63] {
            moduli.extend([two_to(bits) - 5u8, two_to(bits) + 15u8]);
        }
        moduli.extend([(0xffe2_u64 << 32 | 1).into(), two_to(64) + 13u8, two_to(255) - 19u8]);
        for m in moduli {
            let mut expected = None;
            for isa in Isa::available() {
                let ring = PolyRing::new(&Ring::integers_mod_with_isa(m.clone(), isa).unwrap());
                let mut source = SplitMix64::new(seed);
                let (f, g) = (ring.sample(a, &mut source), ring.sample(b, &mut source));
                let expected = expected.get_or_insert_with(|| f.mul_with(&g, ProductAlgorithm::Karatsuba).unwrap());
                prop_assert_eq!(&(&f * &g), &*expected);
                prop_assert_eq!(&(&g * &f), &*expected);
                prop_assert_eq!(all_largest(&ring, a) * all_largest(&ring, b), pair_counts(&ring, a, b));
            }
        }
    }

    #[test]
    fn prepared_matrices_multiply(rows in 1..12usize, cols in 1..6usize, count in 1..6usize, len in 1..80usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let mut draw = |count, len| (0..count).map(|_| ring.sample(len, &mut source)).collect::<Vec<_>>();
            let (entries, left, window) = (draw(rows * cols, 2 * len), draw(count * rows, len), len - 1..2 * len);
            let entry = |i: usize| {
                let term = |k: usize| &left[i / cols * rows + k] * &entries[k * cols + i % cols];
                (0..rows).fold(ring.zero(), |sum, k| sum + term(k)).slice(window.clone())
            };
            let matrix = PreparedMatrix::new(&entries, rows, len, window.clone()).unwrap();
            prop_assert_eq!(matrix.left_multiply(&left).unwrap(), (0..count * cols).map(entry).collect::<Vec<_>>());
        }
    }
}

#[test]
fn transforms_at_and_beyond_the_roots_of_unity() {
    for isa in Isa::available() {
        let ring = PolyRing::new(&Field::prime_with_isa(641u32, isa).unwrap());
        for len in [1, 32, 61, 64, 65, 66, 129, 500] {
            let product =
                all_largest(&ring, len).mul_with(&all_largest(&ring, len), ProductAlgorithm::Ntt);
            assert_eq!(product.unwrap(), pair_counts(&ring, len, len));
        }
    }
}

#[test]
fn every_truncated_length_is_exact() {
    for (isa, p) in
        Isa::available().into_iter().flat_map(|isa| [(isa, (1 << 60) - 93), (isa, KOALA_BEAR)])
    {
        let ring = PolyRing::new(&Field::prime_with_isa(p, isa).unwrap());
        for len in (100..2200).step_by(32).chain([1024, 1025, 1028, 1029]) {
            assert_eq!(all_largest(&ring, len).square(), pair_counts(&ring, len, len));
        }
    }
}

#[test]
fn long_sums_of_half_words_are_exact() {
    const TERMS: usize = 2100;
    for isa in Isa::available() {
        let ring = PolyRing::new(&Field::prime_with_isa(KOALA_BEAR, isa).unwrap());
        let entries = vec![all_largest(&ring, 40); TERMS];
        let column = PreparedMatrix::new(&entries, TERMS, 40, 0..79).unwrap();
        let expected = pair_counts(&ring, 40, 40) * ring.from_integers([TERMS]);
        assert_eq!(column.left_multiply(&entries).unwrap(), [expected]);
    }
}

#[test]
fn sparse_primes_are_exact_up_to_their_bounds() {
    // One, two and three of them cover 47.9, 94.37 and 140.54 bits.
    let source = &mut SplitMix64::new(0);
    for (bits, len) in
        [(18, 3400), (18, 3500), (41, 4700), (41, 4800), (49, 5000), (64, 5300), (64, 5400)]
    {
        let products = Isa::available().into_iter().map(|isa| {
            let ring =
                PolyRing::new(&Ring::integers_mod_with_isa(two_to(bits) - 1u8, isa).unwrap());
            assert!(all_largest(&ring, len).square() == pair_counts(&ring, len, len));
            let [a, b] = [len, 2 * len].map(|len| ring.sample(len, &mut source.clone()));
            (a * b).words().to_vec()
        });
        assert!(products.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]));
    }
}

#[test]
fn long_products_and_their_windows() {
    let source = &mut SplitMix64::new(0);
    for isa in Isa::available() {
        for p in [3u8.into(), KOALA_BEAR.into(), two_to(64) - 59u8, two_to(127) - 1u8] {
            let ring = PolyRing::new(&Field::prime_with_isa(p, isa).unwrap());
            for (a, b) in [(16_000, 16_000), (70_000, 900), (130_001, 9000)] {
                // Short pieces take the plain path through the transform.
                let (a, b) = (ring.sample(a, source), ring.sample(b, source));
                let pieces = |f: &Poly| {
                    (0..f.len())
                        .step_by(8000)
                        .map(|i| (i, f.slice(i..i + 8000)))
                        .collect::<Vec<_>>()
                };
                let mut expected = ring.zero();
                for ((i, x), others) in pieces(&a).into_iter().zip(std::iter::repeat(pieces(&b))) {
                    others.iter().for_each(|(j, y)| expected += (&x * y).shifted(i + j));
                }
                assert!(&a * &b == expected);
                assert!(
                    a.mul_window(&b, b.len()..a.len()).unwrap() == expected.slice(b.len()..a.len())
                );
            }
        }
    }
}

#[test]
fn paired_coefficients_are_exact_up_to_their_bound() {
    for isa in Isa::available() {
        for (m, len) in [(71u8, 1122), (71, 1123), (251, 88), (251, 89), (16, 24_444)] {
            let ring = PolyRing::new(&Ring::integers_mod_with_isa(m, isa).unwrap());
            let product = all_largest(&ring, 3 * len)
                .mul_with(&all_largest(&ring, len), ProductAlgorithm::Ntt);
            assert!(product.unwrap() == pair_counts(&ring, 3 * len, len));
        }
    }
}

#[test]
fn binary_products_at_every_shape() {
    let source = &mut SplitMix64::new(0);
    let portable = PolyRing::new(&Field::prime_with_isa(2u8, Isa::PORTABLE).unwrap());
    let short = (1..19).flat_map(|a| (1..19).map(move |b| (64 * a - 5, 64 * b)));
    for (a, b) in short.chain([(65_537, 65_537), (100_000, 3000), (70_000, 50_000)]) {
        let (a, b) = (portable.sample(a, source), portable.sample(b, source));
        let expected = a.mul_with(&b, ProductAlgorithm::Karatsuba).unwrap();
        for isa in Isa::available() {
            let a = PolyRing::new(&Field::prime_with_isa(2u8, isa).unwrap()).embed(&a).unwrap();
            assert!(
                &a * &b == expected
                    && a.mul_with(&b, ProductAlgorithm::Additive).unwrap() == expected
            );
        }
    }
}

#[test]
fn remainders_wrap_around_over_extensions() {
    let source = &mut SplitMix64::new(0);
    for (p, degree, n) in
        [(3u64, 2, 64), (3, 15, 60), ((1 << 60) - 93, 4, 32), ((1 << 60) - 93, 31, 16)]
    {
        let base = PolyRing::new(&Field::prime(p).unwrap());
        let quotient = poly::Modulus::new(&monic(&base, degree, source)).unwrap().quotient_ring();
        let ring = PolyRing::new(&quotient);
        let (f, a, b) = (monic(&ring, n, source), ring.sample(n, source), ring.sample(n, source));
        let (modulus, expected) = (
            poly::Modulus::new(&f).unwrap(),
            slow_product(&a, &b).div_rem_schoolbook(&f).unwrap().1,
        );
        assert_eq!(modulus.mul(&a, &b).unwrap(), expected);
        assert_eq!(modulus.multiplier(&a).unwrap().mul(&b).unwrap(), expected);
    }
}

#[test]
fn the_largest_moduli_multiply() {
    for bits in [521, 4096, 8192] {
        let ring = PolyRing::new(&Ring::integers_mod(two_to(bits) - 1u8).unwrap());
        let product =
            all_largest(&ring, 300).mul_with(&all_largest(&ring, 20), ProductAlgorithm::Ntt);
        assert_eq!(product.unwrap(), pair_counts(&ring, 300, 20));
    }
}

#[test]
fn threads_do_not_change_long_products() {
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for p in [2u8.into(), 998_244_353u32.into(), two_to(64) - 59u8, two_to(130) - 5u8] {
            let ring = PolyRing::new(&Field::prime(p).unwrap());
            let (a, b) = (all_largest(&ring, 150_000), all_largest(&ring, 140_001));
            assert!(pool.install(|| a * b) == pair_counts(&ring, 150_000, 140_001));
        }
    }
}

#[test]
fn bad_operands_are_refused() {
    let [f2, f3] = [2u8, 3].map(|p| PolyRing::new(&Field::prime(p).unwrap()));
    assert_eq!(f2.x().try_mul(&f3.x()), Err(Error::RingMismatch));
    assert_eq!(f3.x().div_rem(&f3.zero()), Err(Error::NotInvertible));
    assert!(matches!(
        f3.x().mul_with(&f3.x(), ProductAlgorithm::Kronecker),
        Err(Error::InvalidArgument(_))
    ));
    assert!(matches!(f3.x().pow(u64::MAX), Err(Error::Limit { .. })));
}
