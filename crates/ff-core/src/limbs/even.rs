//! Even moduli of several words, which have no Montgomery form. A residue is held as itself.
//!
//! A power of two is [`Dyadic`]. Any other `m` of `n` words reduces by Barrett's method. With `B = 2^64`
//! and `x < B^(n + k)`, the top `k + 1` words of `x` times `floor(B^(n + k) / m)` give the quotient
//! `x / m` in their upper half, too small by at most two. So the low `n + 1` words fix the remainder.

use num_bigint::BigUint;

use super::dyadic::Dyadic;
use super::integer::{self, from_limbs, to_limbs};
use super::modulus::{BigModulus, with_kernel, with_limbs};
use crate::Isa;
use crate::layout::scratch;
use crate::simd::rows::Rows;

#[derive(Clone, Debug)]
pub(super) enum Even {
    Dyadic(Dyadic),
    Barrett {
        /// `floor(B^(2n + 1) / m)`, in `n + 2` words.
        reciprocal: Vec<u64>,
        /// `B^(n + 1) - m`.
        negative: Vec<u64>,
    },
}

impl Even {
    pub(super) fn new(m: &BigUint, n: usize, isa: Isa) -> Self {
        if m.count_ones() == 1 {
            return Self::Dyadic(Dyadic::new(m.bits() - 1, isa));
        }
        let power = |words: usize| BigUint::ONE << (64 * words);
        Self::Barrett {
            reciprocal: to_limbs(&(power(2 * n + 1) / m), n + 2),
            negative: to_limbs(&(power(n + 1) - m), n + 1),
        }
    }

    /// `out` is the residue of `wide`, which has `n + 1` to `2n + 1` words and is spoiled.
    #[inline(always)]
    pub(super) fn reduce(&self, rows: impl Rows, out: &mut [u64], wide: &mut [u64]) {
        let (reciprocal, negative) = match self {
            Self::Dyadic(dyadic) => return dyadic.reduce(out, wide),
            Self::Barrett { reciprocal, negative } => (reciprocal, negative),
        };
        let n = out.len();
        let top = &wide[n - 1..];
        let len = top.len();
        let mut product = scratch(2 * len);
        for (i, &word) in top.iter().enumerate() {
            product[i + len] =
                rows.add_mul(&mut product[i..i + len], &reciprocal[n + 2 - len..], word);
        }
        let rest = &mut wide[..=n];
        for (i, &word) in product[len..].iter().enumerate().take(n + 1) {
            rows.add_mul(&mut rest[i..], &negative[..=n - i], word);
        }
        // Adding `negative` carries exactly if the rest is at least `m`.
        loop {
            out.copy_from_slice(&rest[..n]);
            if !integer::add(rest, negative) {
                return;
            }
        }
    }
}

impl BigModulus {
    /// The arithmetic of a power of two, if this is one.
    #[inline(always)]
    pub(crate) fn dyadic(&self) -> Option<&Dyadic> {
        match self.even.as_deref()? {
            Even::Dyadic(dyadic) => Some(dyadic),
            Even::Barrett { .. } => None,
        }
    }

    /// Whether residues are in Montgomery form, as they are for every odd modulus. Otherwise they are
    /// least residues.
    #[inline(always)]
    pub fn is_montgomery(&self) -> bool {
        self.even.is_none()
    }

    #[inline(never)]
    pub(super) fn even_dot_product(&self, even: &Even, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Even::Dyadic(dyadic) = even {
            return dyadic.dot_product(out, a, b);
        }
        with_limbs!(self, |n, spare| with_kernel!(self, n, |kernel| {
            for (x, y) in a.chunks_exact(n).zip(b.chunks_exact(n)) {
                kernel.accumulate(spare, x, y);
            }
            even.reduce(kernel.rows, &mut out[..n], &mut spare[..=2 * n]);
        }));
    }

    /// A unit `a` is odd, so it can be the modulus: if `m y = 1 + a k`, then `1 / a` is `-k`.
    pub(super) fn even_inverse(&self, even: &Even, out: &mut [u64], a: &[u64]) -> bool {
        if let Even::Dyadic(dyadic) = even {
            return dyadic.inverse(out, a);
        }
        let (m, a) = (self.value(), from_limbs(&a[..self.limbs()]));
        let y = match Self::new(&a, self.isa()) {
            Ok(odd) if odd.is_montgomery() => {
                let [mut residue, mut y] = [(); 2].map(|()| scratch(odd.limbs()));
                odd.encode(&mut residue, &(m % &a));
                odd.inverse(&mut y, &residue).then(|| odd.decode(&y))
            }
            // Here `a` is even, or one word.
            _ if a.bit(0) => (m % &a).modinv(&a),
            _ => None,
        };
        y.map(|y| self.encode(out, &((m * (&a - y) + 1u8) / &a % m))).is_some()
    }
}
