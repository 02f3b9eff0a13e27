//! Residues modulo `2^K`, for `K >= 64`.
//!
//! A residue is held as itself. All arithmetic wraps around, and only the top word may need a mask. A
//! product leaves out the upper half of its rows, so `Z/2^64` and `Z/2^128` cost what `u64` and `u128` do.

use super::integer;
use crate::Isa;
use crate::cutoffs::VECTOR_TERMS;
use crate::isa::vectorised;
use crate::layout::{Scratch, scratch};
use crate::simd::rows::{Adx, PortableRows, Rows};
use crate::word::modulus::inverse_modulo_word;

/// The most limbs that have loops of their own.
const UNROLLED_LIMBS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Dyadic {
    limbs: usize,
    /// The bits in use of the top word.
    pub(crate) mask: u64,
    adx: Option<Adx>,
    isa: Isa,
}

/// Runs `$body` with the limb count `$n`, which is a constant if it is small. A loop over this many
/// `$words` of one limb each runs on vectors.
macro_rules! unrolled {
    ($ring:expr, $words:expr, |$n:ident| $body:expr) => {
        match $ring.limbs {
            1 if $words >= VECTOR_TERMS => vectorised(
                $ring.isa,
                #[inline(always)]
                || {
                    let $n = 1;
                    $body
                },
            ),
            _ => unrolled!($ring.limbs, $n, $body, 1 2 3 4),
        }
    };
    ($limbs:expr, $n:ident, $body:expr, $($count:literal)*) => {
        match $limbs {
            $($count => {
                let $n = $count;
                $body
            })*
            $n => $body,
        }
    };
}

/// `sum += a * b` modulo `2^(64n)`, for the `n` words of `sum`.
#[inline(always)]
fn add_low_product(rows: impl Rows, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let Some((top, low)) = sum.split_last_mut() else { return };
    let last = low.len();
    for i in 0..=last {
        let carry = rows.add_mul(&mut low[i..], &a[..last - i], b[i]);
        *top = top.wrapping_add(carry).wrapping_add(a[last - i].wrapping_mul(b[i]));
    }
}

impl Dyadic {
    pub(super) fn new(bits: u64, isa: Isa) -> Self {
        let limbs = bits.div_ceil(u64::BITS.into());
        let mask = u64::MAX >> (limbs * u64::from(u64::BITS) - bits);
        Self { limbs: limbs as usize, mask, adx: Adx::detect(isa), isa }
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        match self.adx {
            Some(rows) if sum.len() > UNROLLED_LIMBS => add_low_product(rows, sum, a, b),
            _ => add_low_product(PortableRows, sum, a, b),
        }
    }

    /// Lets `change` wrap each element of `target` around, given its partner in `vector`.
    #[inline(always)]
    fn update(&self, target: &mut [u64], vector: &[u64], change: impl Fn(&mut [u64], &[u64])) {
        let mask = self.mask;
        unrolled!(self, target.len(), |n| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                change(x, y);
                x[n - 1] &= mask;
            }
        });
    }

    pub(super) fn add_vector(&self, target: &mut [u64], vector: &[u64]) {
        self.update(
            target,
            vector,
            #[inline(always)]
            |x, y| match x {
                [x] => *x = x.wrapping_add(y[0]),
                _ => _ = integer::add(x, y),
            },
        );
    }

    pub(super) fn sub_vector(&self, target: &mut [u64], vector: &[u64]) {
        self.update(
            target,
            vector,
            #[inline(always)]
            |x, y| match x {
                [x] => *x = x.wrapping_sub(y[0]),
                _ => _ = integer::sub(x, y),
            },
        );
    }

    pub(super) fn add_scaled_vector(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        let low = factor[0];
        self.update(
            target,
            vector,
            #[inline(always)]
            |x, y| match x {
                [x] => *x = x.wrapping_add(y[0].wrapping_mul(low)),
                _ => self.add_product(x, y, factor),
            },
        );
    }

    pub(super) fn dot_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        unrolled!(self, a.len(), |n| {
            let out = &mut out[..n];
            let pairs = a.chunks_exact(n).zip(b.chunks_exact(n));
            if n <= UNROLLED_LIMBS {
                let mut sum = [0; UNROLLED_LIMBS];
                for (x, y) in pairs {
                    self.add_product(&mut sum[..n], x, y);
                }
                out.copy_from_slice(&sum[..n]);
            } else {
                out.fill(0);
                pairs.for_each(|(x, y)| self.add_product(out, x, y));
            }
            out[n - 1] &= self.mask;
        });
    }

    /// `out` is the residue of the natural number `wide`, which has at least as many words.
    pub(super) fn reduce(&self, out: &mut [u64], wide: &[u64]) {
        out[..self.limbs].copy_from_slice(&wide[..self.limbs]);
        out[self.limbs - 1] &= self.mask;
    }

    /// `out = 1 / a`, if `a` is odd. The quotient is found a word at a time, from the lowest up.
    pub(super) fn inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        let n = self.limbs;
        let factor = inverse_modulo_word(a[0] | 1).wrapping_neg();
        let mut inverse = scratch(n);
        // This stays `a * inverse - 1`.
        let mut defect = Scratch::from_elem(u64::MAX, n);
        for i in 0..n {
            inverse[i] = defect[i].wrapping_mul(factor);
            PortableRows.add_mul(&mut defect[i..], &a[..n - i], inverse[i]);
        }
        self.reduce(out, &inverse);
        a[0] % 2 == 1
    }
}
