//! Every ring against the laws, and against integer and bitwise arithmetic.

use ff_core::laws::assert_ring_laws;
use ff_core::raw::Layout;
use ff_core::{BigUint, CancelToken, Control, Error, Field, Isa, Ring, SplitMix64};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn two_to(bits: usize) -> BigUint {
    BigUint::from(1u8) << bits
}

fn moduli() -> Vec<BigUint> {
    let mut moduli: Vec<BigUint> = [2, 3, 4, 641, u64::MAX - 58, u64::MAX].map(Into::into).into();
    for bits in [26, 32, 52, 62, 63] {
        moduli.extend([two_to(bits) - 1u8, two_to(bits), two_to(bits) + 1u8]);
    }
    moduli.extend([two_to(64) + 13u8, two_to(255) - 19u8, two_to(521) - 1u8]);
    // Each unrolled limb count and two beyond, with a full top limb and with a nearly empty one.
    for limbs in (2..=9).chain([17]) {
        moduli.extend([two_to(64 * limbs) - 1u8, two_to(64 * limbs - 62) - 3u8]);
    }
    // Even ones: powers of two with a full top limb and without, and Barrett's at both ends of a limb.
    moduli.extend([64, 65, 128, 191, 256, 257, 640].map(two_to));
    moduli.extend([two_to(64) + 2u8, two_to(128) - 2u8, two_to(200) * 3u8, two_to(640) - 6u8]);
    moduli
}

fn extension(base: &Field, indices: &[u64], variable: &str) -> Result<Field, Error> {
    let modulus: Vec<_> = indices.iter().map(|&i| base.element(i).unwrap()).collect();
    base.extension(&modulus, variable)
}

fn towers(isa: Isa) -> Vec<Field> {
    let prime = |p: BigUint| Field::prime_with_isa(p, isa).unwrap();
    let f4 = extension(&prime(2u8.into()), &[1, 1, 1], "u").unwrap();
    let f9 = extension(&prime(3u8.into()), &[1, 0, 1], "u").unwrap();
    vec![
        extension(&f4, &[2, 1, 1], "v").unwrap(),
        extension(&f9, &[4, 0, 1], "v").unwrap(),
        extension(&prime(5u8.into()), &[2, 1], "u").unwrap(),
        extension(&prime(two_to(61) - 1u8), &[1, 0, 1], "u").unwrap(),
        extension(&prime(two_to(127) - 1u8), &[1, 0, 1], "u").unwrap(),
        f4,
        f9,
    ]
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn residue_rings_obey_the_laws(len in 1..90usize, seed: u64) {
        for isa in Isa::available() {
            for m in moduli() {
                assert_ring_laws(&Ring::integers_mod_with_isa(m, isa).unwrap(), len, seed);
            }
        }
    }

    #[test]
    fn towers_obey_the_laws(len in 1..20usize, seed: u64) {
        for field in Isa::available().into_iter().flat_map(towers) {
            assert_ring_laws(&field, len, seed);
            let x = field.sample(&mut SplitMix64::new(seed));
            prop_assert_eq!(x.pow(field.order().clone()), x);
        }
    }



    #[test]
    fn residues_agree_with_integers(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for m in moduli().into_iter().chain([two_to(4096) - 1u8]) {
            let ring = Ring::integers_mod(m.clone()).unwrap();
            let (a, b) = (ring.sample(&mut source), ring.sample(&mut source));
            prop_assert_eq!((&a * &b).index(), a.index() * b.index() % &m);
            prop_assert_eq!((&a + &b).index(), (a.index() + b.index()) % &m);
            for x in [a, b, ring.zero(), ring.integer(-1), ring.integer(2), ring.integer(3)] {
                prop_assert_eq!(x.inverse().ok().map(|x| x.index()), x.index().modinv(&m));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn binary_quotients_agree_with_bitwise_arithmetic(
        degree in prop_oneof![1..70usize, 120..135usize, 65..700usize, (1..11usize).prop_map(|n| 64 * n)],
        sparse: bool,
        tail in prop_oneof![1..64u64, 64..128u64, Just(u64::MAX)],
        seed: u64,
    ) {
        let mut source = SplitMix64::new(seed);
        let density = if sparse { degree as u64 / 3 + 1 } else { 2 };
        let mut modulus = two_to(degree);
        (0..tail.min(degree as u64)).for_each(|i| modulus.set_bit(i, source.next_u64().is_multiple_of(density)));
        for isa in Isa::available() {
            let f2 = Field::prime_with_isa(2u8, isa).unwrap();
            let bits: Vec<_> = (0..=degree as u64).map(|i| f2.integer(modulus.bit(i))).collect();
            let ring = f2.quotient(&bits, "y").unwrap();
            let (a, b) = (ring.sample(&mut source), ring.sample(&mut source));
            let mut expected = BigUint::ZERO;
            for i in (0..degree as u64).rev() {
                expected <<= 1;
                if expected.bit(degree as u64) { expected ^= &modulus }
                if b.index().bit(i) { expected ^= a.index() }
            }
            prop_assert_eq!((a * b).index(), expected);
            assert_ring_laws(&ring, 2, seed);
        }
    }

    #[test]
    fn packed_vectors_move_like_lists(rows in 1..140usize, cols in 1..140usize, seed: u64) {
        let (f2, mut source) = (Field::prime(2u8).unwrap(), SplitMix64::new(seed));
        let layout: Layout = f2.layout();
        let matrix: Vec<Vec<_>> = (0..rows).map(|_| (0..cols).map(|_| f2.sample(&mut source)).collect()).collect();
        let words: Vec<u64> = matrix.iter().flat_map(|row| f2.pack(row).unwrap()).collect();
        let column = |j: usize| f2.pack(&matrix.iter().map(|row| row[j].clone()).collect::<Vec<_>>()).unwrap();
        prop_assert_eq!(layout.transposed(&words, rows, cols), (0..cols).flat_map(column).collect::<Vec<_>>());
        let reversed: Vec<_> = matrix[0].iter().rev().cloned().collect();
        prop_assert_eq!(layout.reversed(&words, cols), f2.pack(&reversed).unwrap());
        let start = rows % cols;
        prop_assert_eq!(layout.extract(&words, start..cols), f2.pack(&matrix[0][start..]).unwrap());
    }
}

#[test]
fn long_sums_do_not_overflow() {
    for isa in Isa::available() {
        for m in [2, 1 << 26, 1 << 52, (1 << 62) - 1, u64::MAX] {
            let ring = Ring::integers_mod_with_isa(m, isa).unwrap();
            let len = 4500;
            let vector = ring.pack(&vec![ring.integer(-1); len]).unwrap();
            let mut square = vec![0; 2 * vector.len()];
            ring.arithmetic().convolve(&mut square, &vector, &vector);
            let expected: Vec<_> = (1..2 * len).map(|i| ring.integer(i.min(2 * len - i))).collect();
            assert_eq!(ring.unpack(&square, 2 * len - 1), expected);
        }
    }
}

#[test]
fn bad_moduli_are_named() {
    let pseudoprime = BigUint::from(3_215_031_751u64);
    assert_eq!(Field::prime(pseudoprime.clone()), Err(Error::NotPrime(pseudoprime)));
    assert!(matches!(Field::prime(two_to(67) - 1u8), Err(Error::NotPrime(_))));
    assert!(matches!(Field::prime(0u8), Err(Error::NotPrime(_))));
    assert!(matches!(Field::prime(36u8), Err(Error::NotPrime(_))));
    assert_eq!(
        Field::prime(two_to(128)),
        Err(Error::PrimePower { prime: 2u8.into(), exponent: 128 })
    );
    assert!(matches!(Field::prime(two_to(9000) + 1u8), Err(Error::Limit { .. })));
    assert!(matches!(Ring::integers_mod(1u8), Err(Error::UnsupportedModulus(_))));
    assert!(matches!(Ring::integers_mod(two_to(1 << 16) + 1u8), Err(Error::Limit { .. })));
    let f3 = Field::prime(3u8).unwrap();
    assert_eq!(extension(&f3, &[2, 0, 1], "y"), Err(Error::Reducible));
    assert_eq!(extension(&f3, &[1, 0, 2, 0, 1], "y"), Err(Error::Reducible));
    assert_eq!(extension(&f3, &[1, 0, 2], "y"), Err(Error::NotMonic));
    assert_eq!(extension(&f3, &[1], "y"), Err(Error::ConstantModulus));
    assert_eq!(f3.one().try_mul(&Field::prime(5u8).unwrap().one()), Err(Error::RingMismatch));
}

#[test]
fn the_generator_keeps_its_published_output() {
    let mut source = SplitMix64::new(0);
    assert_eq!(
        [source.next_u64(), source.next_u64()],
        [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]
    );
}

#[test]
fn control_cancels_and_refuses() {
    let token = CancelToken::new();
    let control = Control::new().with_cancel(token.clone()).with_memory_budget(10);
    assert_eq!(control.step("work", 0, 2), Ok(()));
    token.cancel();
    assert_eq!(control.step("work", 1, 2), Err(Error::Cancelled));
    assert_eq!(control.require_memory(11), Err(Error::MemoryBudget { needed: 11, budget: 10 }));
}

#[test]
fn large_matrix_products_match_the_portable_kernel() {
    use ff_core::raw::Dimensions;
    for m in [3, (1 << 31) - 1, (1 << 60) - 93, (1 << 62) - 57, u64::MAX - 58] {
        for (rows, inner, cols) in
            [(4, 96, 96), (5, 96, 100), (7, 1025, 97), (9, 2100, 113), (300, 3, 2)]
        {
            let product = |isa, extreme: bool| {
                let mut source = ff_core::SplitMix64::new(0);
                let mut draw = |count| -> Vec<u64> {
                    (0..count)
                        .map(|_| if extreme { m - 1 } else { source.next_u64() % m })
                        .collect()
                };
                let (ring, mut out) =
                    (Ring::integers_mod_with_isa(m, isa).unwrap(), vec![1; rows * cols]);
                let size = Dimensions { rows, inner, cols };
                ring.arithmetic().mat_mul(&mut out, &draw(rows * inner), &draw(inner * cols), size);
                out
            };
            for extreme in [false, true] {
                assert!(product(Isa::detect(), extreme) == product(Isa::PORTABLE, extreme));
            }
        }
    }
}

/// Each product and each reduction, on both sides of its cut-off.
#[test]
fn quotients_obey_the_laws() {
    let seed = 1;
    let mut source = SplitMix64::new(seed);
    let word = Field::prime(u64::MAX - 58).unwrap();
    let limbs = Field::prime(two_to(128) - 159u8).unwrap();
    let [f16, f81, .., big_square, _, _] = &towers(Isa::detect())[..] else { unreachable!() };
    for (base, degrees) in [
        (&word, &[1, 2, 3, 4, 11, 12, 96, 97, 513][..]),
        (&limbs, &[1, 2, 3, 11, 12, 49]),
        (big_square, &[1, 2, 3, 5, 6]),
        (f81, &[2, 3, 12, 32]),
        (f16, &[3, 32]),
    ] {
        for &k in degrees {
            let simple = base.generator() + base.integer(9);
            for (terms, constant) in [
                (1, base.one()),
                (1, base.integer(-5)),
                (1, simple),
                (2, base.one()),
                (k, base.one()),
            ] {
                let mut modulus = vec![base.zero(); k + 1];
                modulus[..terms.min(k)].fill_with(|| base.sample(&mut source));
                (modulus[0], modulus[k]) = (constant, base.one());
                let ring = base.quotient(&modulus, "w").unwrap();
                assert_ring_laws(&ring, if k < 12 { 5 } else { 1 }, seed);
            }
        }
    }
}
