//! The matrix kernels of each instruction set against sums of single products.

use ff_core::raw::Dimensions;
use ff_core::{Element, Isa, Ring, SplitMix64};

fn assert_product(ring: &Ring, size: Dimensions, mut entry: impl FnMut() -> Element) {
    let Dimensions { rows, inner, cols } = size;
    let mut matrix = |rows, cols| -> Vec<Vec<_>> {
        (0..rows).map(|_| (0..cols).map(|_| entry()).collect()).collect()
    };
    let a = matrix(rows, inner);
    let b = matrix(inner, cols);
    let pack = |matrix: &[Vec<Element>]| -> Vec<u64> {
        matrix.iter().flat_map(|row| ring.pack(row).unwrap()).collect()
    };
    let b_words = pack(&b);
    let stride = ring.layout().words(cols);
    let mut expected = vec![0; rows * stride];
    for (sum, row) in expected.chunks_mut(stride).zip(&a) {
        for (factor, terms) in row.iter().zip(b_words.chunks(stride)) {
            ring.arithmetic().add_scaled(sum, terms, factor.words());
        }
    }
    let mut product = vec![1; expected.len()];
    ring.arithmetic().mat_mul(&mut product, &pack(&a), &b_words, size);
    assert!(product == expected, "{size:?} over {ring} on {}", ring.isa());
}

#[test]
fn word_products_are_right_at_every_width_of_a_limb() {
    let mut source = SplitMix64::new(0);
    let shapes = [[1, 300, 9], [6, 256, 8], [7, 513, 5], [9, 17, 75], [4, 4, 31], [4, 4, 32]];
    for bits in [2, 16, 27, 28, 30, 31, 32, 33, 54, 55, 59, 60, 61, 63, 64] {
        for isa in Isa::available() {
            let m = u64::MAX >> (64 - bits);
            let ring = Ring::integers_mod_with_isa(m, isa).unwrap();
            for [rows, inner, cols] in shapes {
                let size = Dimensions { rows, inner, cols };
                assert_product(&ring, size, || ring.sample(&mut source));
                assert_product(&ring, size, || ring.integer(-1));
                // Limbs that differ the most, in opposite ways in the two factors.
                let low = m >> (bits / 2);
                let mut entries = (0..).map(|i| if i < rows * inner { low } else { m - low });
                assert_product(&ring, size, || ring.integer(entries.next().unwrap()));
            }
        }
    }
}

#[test]
fn binary_products_are_right_for_every_window() {
    let mut source = SplitMix64::new(0);
    let shapes =
        [[7, 70, 65], [8, 1, 1], [9, 131, 600], [223, 64, 512], [224, 69, 577], [4100, 9, 3]];
    for isa in Isa::available() {
        let ring = Ring::integers_mod_with_isa(2, isa).unwrap();
        for [rows, inner, cols] in shapes {
            assert_product(&ring, Dimensions { rows, inner, cols }, || ring.sample(&mut source));
        }
    }
}
