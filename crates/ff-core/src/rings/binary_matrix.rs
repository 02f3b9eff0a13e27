//! Matrix products over `F_2[y]/(f)` of small degree `k`, as products over `F_2`.
//!
//! Each entry takes a lane of 8 or 16 bits, so a row of entries is a packed row of bits. Bit `j` of
//! entry `l` of a left row selects `y^j` times row `l` of the right factor. So the product is that of
//! the left rows, read as bits, with the matrix of these multiples. It needs no reduction, and the
//! Four Russians do the work. The twin is the matrix of dot products.

use crate::binary::packed;
use crate::isa::{Isa, vectorised};
use crate::raw::{Dimensions, Presentation};

const WORD_BITS: usize = u64::BITS as usize;
const NARROW_LANE: usize = 8;
const WIDE_LANE: usize = 16;
/// The left rows, and the columns, from which the multiples repay their cost.
const LEAST_ROWS: usize = 8;
const LEAST_COLUMNS: usize = 16;
/// The rows of the right factor whose multiples are held at once.
const BLOCK_ROWS: usize = 128;

/// `out = a * b`, with a word for each entry. Returns false, having done nothing, if the degree is too
/// large or the matrices too small.
pub(crate) fn mat_mul(
    over: &Presentation,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    size: Dimensions,
) -> bool {
    let degree = over.degree();
    if degree > WIDE_LANE || size.rows < LEAST_ROWS || size.cols < LEAST_COLUMNS {
        return false;
    }
    size.assert_fits(out, a, b);
    let isa = over.base().isa();
    let tail = over.modulus()[0] ^ 1 << degree;
    vectorised(
        isa,
        #[inline(always)]
        || match degree {
            ..=NARROW_LANE => Lanes::<NARROW_LANE> { isa, degree, tail }.multiply(out, a, b, size),
            _ => Lanes::<WIDE_LANE> { isa, degree, tail }.multiply(out, a, b, size),
        },
    );
    true
}

struct Lanes<const BITS: usize> {
    isa: Isa,
    degree: usize,
    /// The modulus without its leading term.
    tail: u64,
}

impl<const BITS: usize> Lanes<BITS> {
    const IN_A_WORD: usize = WORD_BITS / BITS;
    const MASK: u64 = (1 << BITS) - 1;
    /// The lowest bit of each lane.
    const ONES: u64 = u64::MAX / Self::MASK;

    #[inline(always)]
    fn pack(words: &mut [u64], entries: &[u64]) {
        let join = |entries: &[u64]| entries.iter().rev().fold(0, |word, x| word << BITS | x);
        let whole = entries.chunks_exact(Self::IN_A_WORD);
        if let Some(last) = words.get_mut(whole.len()) {
            *last = join(whole.remainder());
        }
        words.iter_mut().zip(whole).for_each(|(word, entries)| *word = join(entries));
    }

    #[inline(always)]
    fn unpack(entries: &mut [u64], words: &[u64]) {
        let split = |entries: &mut [u64], word: u64| {
            entries.iter_mut().enumerate().for_each(|(i, x)| *x = word >> (i * BITS) & Self::MASK);
        };
        let mut whole = entries.chunks_exact_mut(Self::IN_A_WORD);
        (&mut whole).zip(words).for_each(|(entries, &word)| split(entries, word));
        split(whole.into_remainder(), words[words.len() - 1]);
    }

    /// The product of each lane with `y`.
    #[inline(always)]
    fn raised(&self, word: u64) -> u64 {
        let carries = word >> (self.degree - 1) & Self::ONES;
        ((word ^ carries << (self.degree - 1)) << 1) ^ (carries * self.tail)
    }

    #[inline(always)]
    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let Dimensions { rows, inner, cols } = size;
        let stride = cols.div_ceil(Self::IN_A_WORD);
        let mut sum = vec![0; rows * stride];
        let mut part = sum.clone();
        // Bits from the degree up are never set, so their rows can stay zero.
        let mut multiples = vec![0; inner.min(BLOCK_ROWS) * BITS * stride];
        for first in (0..inner).step_by(BLOCK_ROWS) {
            let count = BLOCK_ROWS.min(inner - first);
            let multiples = &mut multiples[..count * BITS * stride];
            let right_rows = b[first * cols..].chunks_exact(cols);
            for (group, row) in multiples.chunks_exact_mut(BITS * stride).zip(right_rows) {
                Self::pack(&mut group[..stride], row);
                for j in 1..self.degree {
                    let (lower, higher) = group[(j - 1) * stride..].split_at_mut(stride);
                    higher.iter_mut().zip(lower).for_each(|(x, word)| *x = self.raised(*word));
                }
            }
            let left_stride = count.div_ceil(Self::IN_A_WORD);
            let mut left = vec![0; rows * left_stride];
            for (words, row) in left.chunks_exact_mut(left_stride).zip(a.chunks_exact(inner)) {
                Self::pack(words, &row[first..first + count]);
            }
            let in_bits = Dimensions { rows, inner: count * BITS, cols: cols * BITS };
            packed::mat_mul(self.isa, &mut part, &left, multiples, in_bits);
            packed::xor(self.isa, &mut sum, &part);
        }
        for (row, words) in out.chunks_exact_mut(cols).zip(sum.chunks_exact(stride)) {
            Self::unpack(row, words);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::ring::arithmetic::mat_mul_by_dots;
    use crate::{Ring, SplitMix64};

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 96, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn lanes_agree_with_dot_products(
            degree in 1..=WIDE_LANE + 1,
            rows in LEAST_ROWS - 1..3 * LEAST_ROWS,
            inner in 1..2 * BLOCK_ROWS + 9,
            cols in LEAST_COLUMNS - 1..5 * LEAST_COLUMNS,
            seed: u64,
        ) {
            for isa in Isa::available() {
                let source = &mut SplitMix64::new(seed);
                let bits = Ring::integers_mod_with_isa(2, isa)?;
                let mut modulus: Vec<_> = (0..degree).map(|_| bits.sample(source)).collect();
                modulus.push(bits.one());
                let ring = bits.quotient(&modulus, "y")?;
                let [a, b] = [rows * inner, inner * cols].map(|len| {
                    (0..len).map(|_| source.next_u64() >> (WORD_BITS - degree)).collect::<Vec<_>>()
                });
                let size = Dimensions { rows, inner, cols };
                let mut found = vec![1; rows * cols];
                let mut expected = found.clone();
                ring.arithmetic().mat_mul(&mut found, &a, &b, size);
                mat_mul_by_dots(ring.arithmetic(), &mut expected, &a, &b, size);
                prop_assert_eq!(found, expected);
            }
        }
    }
}
