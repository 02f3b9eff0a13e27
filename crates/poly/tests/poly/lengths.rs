//! Lengths whose sums and multiples would wrap.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ff_core::raw::Dimensions;
use poly::{Composer, Control, Error, Frobenius, Matrix, Modulus, PreparedMatrix};

use super::*;

const HUGE: [usize; 5] = [
    usize::MAX,
    usize::MAX - 1,
    1 << (usize::BITS - 1),
    usize::MAX / 3 + 1,
    1 << (usize::BITS - 2),
];

/// The message of the panic. An overflow check would give another, and is absent from a release.
fn panic_message<T>(work: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(work)).err().expect("no panic");
    payload
        .downcast_ref::<String>()
        .cloned()
        .unwrap_or_else(|| payload.downcast_ref::<&str>().unwrap().to_string())
}

#[test]
fn huge_lengths_are_refused() {
    let control = Control::new();
    for ring in fields(Isa::detect()).iter().map(PolyRing::new) {
        let f = ring.monomial(3) + ring.x() + ring.one();
        let modulus = Modulus::new(&f).unwrap();
        let frobenius = Frobenius::new(&modulus).unwrap();
        for len in HUGE {
            for refusal in [
                f.try_shifted(len).err(),
                f.try_inflated(len).err(),
                f.inverse_series(len).err(),
                f.div_series(&f, len).err(),
                f.pow(len as u64).err(),
                modulus.traces(&f, len).err(),
                modulus.expand(&f, len).err(),
                PreparedMatrix::new(std::slice::from_ref(&f), 1, len, 0..5).err(),
                Matrix::from_rows(&ring, std::slice::from_ref(&f), len).err(),
                frobenius.projector(1, len, 1, &control).err(),
                frobenius.projector(len, 4, 1, &control).err(),
                frobenius.conjugates(&f, len, &control).err(),
                frobenius.conjugates_by_steps(&f, len, &control).err(),
                frobenius.conjugates_by_evaluation(&f, len, &control).err(),
                ring.smallest_extension(len).err(),
                ring.any_extension(len).err(),
            ] {
                assert!(
                    matches!(refusal, Some(Error::Limit { .. } | Error::MemoryBudget { .. })),
                    "{refusal:?}"
                );
            }
            for message in [
                panic_message(|| f.shifted(len)),
                panic_message(|| f.inflated(len)),
                panic_message(|| f.reversed(len)),
                panic_message(|| f.padded_words(len)),
                panic_message(|| ring.monomial(len)),
                panic_message(|| ring.sample(len, &mut SplitMix64::new(0))),
                panic_message(|| Matrix::from_words(&ring, len, 3, Vec::new())),
            ] {
                assert!(message.contains("above the limit"), "{message}");
            }
        }
    }
}

#[test]
fn huge_bounds_that_need_no_memory_give_the_answer() {
    for ring in fields(Isa::detect()).iter().map(PolyRing::new) {
        let f = ring.monomial(3) + ring.x() + ring.one();
        let modulus = Modulus::new(&f).unwrap();
        for len in HUGE {
            assert_eq!(
                [f.truncated(len), f.folded(len), f.slice(0..len)],
                [f.clone(), f.clone(), f.clone()]
            );
            assert_eq!([f.decimated(0, len), ring.one().inflated(len)], [ring.one(), ring.one()]);
            assert_eq!(f.mul_window(&f, 0..len), Ok(f.square()));
            assert_eq!(f.mul_window(&f, len - 1..len), Ok(ring.zero()));
            let prepared = PreparedMatrix::new(std::slice::from_ref(&f), 1, 4, 0..len).unwrap();
            assert_eq!(prepared.left_multiply(std::slice::from_ref(&f)), Ok(vec![f.square()]));
            assert_eq!(
                Composer::new(&modulus, &ring.x(), len).unwrap().compose(&f),
                Ok(ring.zero())
            );
        }
    }
}

#[test]
fn a_shape_that_wraps_reaches_no_kernel() {
    for isa in Isa::available() {
        let field = Field::prime_with_isa(101, isa).unwrap();
        for inner in HUGE {
            let size = Dimensions { rows: 4, inner, cols: 16 };
            let message = panic_message(|| {
                field.arithmetic().mat_mul(&mut [0; 64], &[0; 2048], &[0; 1 << 15], size)
            });
            assert!(message.contains("shorter than their shape"), "{message}");
        }
    }
}
