//! The counter over `F_2`, where a vector is one word and several rows go through each loop at once.

use std::sync::Arc;

use ff_core::Isa;
use ff_core::raw::vectorised;
use poly::Matrix;

use super::rows::multiplicity;

pub(crate) const MAX_DEGREE: usize = u64::BITS as usize;
/// Two vectors of AVX2. Nearly every candidate of a search passes its bound within this many rows.
const ROWS_AT_ONCE: usize = 8;

#[derive(Clone)]
pub(super) struct BinaryCounter {
    degree: usize,
    isa: Isa,
    /// For each `i`, the products `g_i g_j` for `j` up to [`stride`], counted modulo `n`.
    structure: Arc<[u64]>,
    /// The element `b` to which `products` belongs.
    current: u64,
    /// The products `b g_j`. They go on past `n`, so that no run of them wraps.
    products: Vec<u64>,
}

fn stride(n: usize) -> usize {
    (n + n / 2 + ROWS_AT_ONCE).next_multiple_of(ROWS_AT_ONCE)
}

fn mask(n: usize) -> u64 {
    u64::MAX >> (MAX_DEGREE - n)
}

/// The product with `z^steps` for `steps < n`, with rubbish from bit `n` up.
#[inline(always)]
fn rotated(word: u64, steps: usize, n: usize) -> u64 {
    (word << steps) | ((word >> 1) >> (n - 1 - steps))
}

#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// The inverse of `v` modulo `z^n - 1` times some power of `z`, if `v` is a unit: the almost inverse
/// of Schroeppel, Orman, O'Malley and Spatscheck.
#[inline(always)]
fn almost_inverse(v: u64, n: usize) -> Option<u64> {
    let mut b = v.checked_shr(v.trailing_zeros())?;
    if b == 1 {
        return Some(1);
    }
    // Throughout, a * of_b + b * of_a = z^n - 1. The first step is made here, as that may not fit.
    let mut a = (b >> 1) | (1 << (n - 1));
    let mut of_a = 1u64;
    let mut of_b = 0b10u64;
    while a != 0 {
        let zeros = a.trailing_zeros();
        a >>= zeros;
        of_b <<= zeros;
        if a == 1 {
            return Some(of_a);
        }
        let [sum, of_sum] = [a ^ b, of_a ^ of_b];
        of_b = std::hint::select_unpredictable(a < b, of_a, of_b);
        b = b.min(a);
        a = sum;
        of_a = of_sum;
    }
    None
}

impl BinaryCounter {
    pub(super) fn new(table: &Matrix) -> Self {
        let n = table.row_count();
        let product = |i: usize, j: usize| rotated(table.words()[(j + n - i) % n], i, n) & mask(n);
        let structure = (0..n).flat_map(|i| (0..stride(n)).map(move |j| product(i, j)));
        Self {
            degree: n,
            isa: table.ring().base().isa(),
            structure: structure.collect(),
            current: 0,
            products: vec![0; stride(n)],
        }
    }

    pub(super) fn complexity(&mut self, digits: &[u32], bound: usize) -> Option<usize> {
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                let bits = digits.iter().enumerate().map(|(i, &digit)| u64::from(digit) << i);
                self.count(bits.fold(0, |word, bit| word | bit), bound)
            },
        )
    }

    #[inline(always)]
    fn count(&mut self, v: u64, bound: usize) -> Option<usize> {
        let n = self.degree;
        let inverse = almost_inverse(v, n)?;
        for i in ones(v ^ std::mem::replace(&mut self.current, v)) {
            let change = self.structure[i * stride(n)..].as_chunks::<ROWS_AT_ONCE>().0;
            for (products, change) in self.products.as_chunks_mut().0.iter_mut().zip(change) {
                *products = std::array::from_fn::<_, ROWS_AT_ONCE, _>(|k| products[k] ^ change[k]);
            }
        }
        let mut total = 0;
        for first in (0..=n / 2).step_by(ROWS_AT_ONCE) {
            let mut rows = [0; ROWS_AT_ONCE];
            for j in ones(v) {
                let products = &self.products[first + j..][..ROWS_AT_ONCE];
                rows = std::array::from_fn(|k| rows[k] ^ products[k]);
            }
            let mut quotients = [0; ROWS_AT_ONCE];
            for steps in ones(inverse) {
                quotients = std::array::from_fn(|k| quotients[k] ^ rotated(rows[k], steps, n));
            }
            for (row, quotient) in (first..).zip(quotients) {
                total += multiplicity(row, n) * (quotient & mask(n)).count_ones() as usize;
            }
            if total > bound {
                return None;
            }
        }
        Some(total)
    }
}
