//! Vectors of residues modulo a word. The loops are written for the compiler to vectorise.
//!
//! A fixed factor `c` comes with Shoup's quotient `floor(c 2^64 / m)`, whose high product with `x` is
//! the quotient of `xc` by `m` to within one. A sum of products is reduced once, at its end.

use super::modulus::WordModulus;
use super::montgomery::NarrowModulus;
use crate::cutoffs::{COMBINED_VECTOR_TERMS, VECTOR_TERMS};
use crate::isa::vectorised;

const LOW: u64 = u32::MAX as u64;

/// `x * c mod m` for `m < 2^32`, from 32-bit products alone.
#[inline(always)]
fn times_narrow(x: u64, c: u64, quotient: u64, m: u64) -> u64 {
    let q = ((x & LOW) * (quotient >> 32)) >> 32;
    let r = (x & LOW) * (c & LOW) - q * (m & LOW); // in [0, 2m)
    r.min(r.wrapping_sub(m))
}

/// `x * c mod m` for `m < 2^62`. Vectors lack a high product, so three 32-bit ones estimate it.
#[inline(always)]
fn times_medium(x: u64, c: u64, quotient: u64, m: u64) -> u64 {
    let x1 = x >> 32;
    let q1 = quotient >> 32;
    let q = x1 * q1 + ((x1 * (quotient & LOW)) >> 32) + (((x & LOW) * q1) >> 32);
    let r = x.wrapping_mul(c).wrapping_sub(q.wrapping_mul(m)); // in [0, 4m)
    let r = r.min(r.wrapping_sub(2 * m));
    r.min(r.wrapping_sub(m))
}

/// `x * c mod m` for any `m`.
#[inline(always)]
fn times_wide(x: u64, c: u64, quotient: u64, m: u64) -> u64 {
    let q = (u128::from(x) * u128::from(quotient)) >> 64;
    let r = u128::from(x) * u128::from(c) - q * u128::from(m); // in [0, 2m)
    std::hint::select_unpredictable(r < u128::from(m), r as u64, (r as u64).wrapping_sub(m))
}

/// Runs `$body` with `$times` bound to the fastest of the products above for the modulus.
macro_rules! with_times {
    ($modulus:expr, |$times:ident| $body:expr) => {
        if $modulus.value() <= LOW {
            let $times = times_narrow;
            vectorised(
                $modulus.isa(),
                #[inline(always)]
                || $body,
            )
        } else if $modulus.has_vectors() {
            let $times = times_medium;
            vectorised(
                $modulus.isa(),
                #[inline(always)]
                || $body,
            )
        } else {
            let $times = times_wide;
            $body
        }
    };
}

impl WordModulus {
    pub(crate) fn add_vector(&self, target: &mut [u64], vector: &[u64]) {
        self.update(target, vector, Self::sum);
    }

    pub(crate) fn sub_vector(&self, target: &mut [u64], vector: &[u64]) {
        self.update(target, vector, Self::difference);
    }

    #[inline(always)]
    fn update(&self, target: &mut [u64], vector: &[u64], op: impl Fn(&Self, u64, u64) -> u64) {
        if target.len().min(vector.len()) < VECTOR_TERMS {
            return target.iter_mut().zip(vector).for_each(|(x, &y)| *x = op(self, *x, y));
        }
        vectorised(
            self.isa(),
            #[inline(always)]
            || {
                let modulus = *self;
                target.iter_mut().zip(vector).for_each(|(x, &y)| *x = op(&modulus, *x, y));
            },
        );
    }

    pub(crate) fn negate_vector(&self, target: &mut [u64]) {
        vectorised(
            self.isa(),
            #[inline(always)]
            || {
                let modulus = *self;
                target.iter_mut().for_each(|x| *x = modulus.difference(0, *x));
            },
        );
    }
}

impl WordModulus {
    #[inline]
    pub(crate) fn scale_vector(&self, target: &mut [u64], factor: u64) {
        with_times!(self, |times| {
            let c = factor;
            let quotient = self.shoup_quotient(factor);
            let m = self.value();
            for x in target.iter_mut() {
                *x = times(*x, c, quotient, m);
            }
        });
    }

    pub(crate) fn mul_vector(&self, target: &mut [u64], vector: &[u64]) {
        match NarrowModulus::new(self.value()) {
            // The second product cancels the 2^-32 of both.
            Some(narrow) => self.update(target, vector, move |_, x, y| {
                narrow.product(narrow.product(x as u32, y as u32), narrow.r_squared).into()
            }),
            None => self.update(target, vector, Self::product),
        }
    }

    /// `target = u * target + v * first + w * second`, for slices of one length. Returns false, having done
    /// nothing, if a plain sum of products is as fast.
    #[inline(always)]
    pub(crate) fn combine_vectors(
        &self,
        target: &mut [u64],
        [first, second]: [&[u64]; 2],
        factors: [u64; 3],
    ) -> bool {
        if self.has_vectors() && target.len() >= COMBINED_VECTOR_TERMS {
            self.combine_on_vectors(target, [first, second], factors);
        } else if !self.is_narrow() && self.value() < 1 << 62 {
            let sum = self.three_products(factors);
            target.iter_mut().zip(first).zip(second).for_each(|((x, &y), &z)| *x = sum([*x, y, z]));
        } else {
            return false;
        }
        true
    }

    fn combine_on_vectors(
        &self,
        target: &mut [u64],
        [first, second]: [&[u64]; 2],
        factors: [u64; 3],
    ) {
        with_times!(self, |times| {
            let modulus = *self;
            let m = modulus.value();
            let [u, v, w] = factors;
            let [u_quotient, v_quotient, w_quotient] =
                factors.map(|factor| modulus.shoup_quotient(factor));
            for ((x, &y), &z) in target.iter_mut().zip(first).zip(second) {
                let sum = modulus.sum(times(*x, u, u_quotient, m), times(y, v, v_quotient, m));
                *x = modulus.sum(sum, times(z, w, w_quotient, m));
            }
        });
    }

    #[inline]
    pub(crate) fn add_scaled_vector(&self, target: &mut [u64], vector: &[u64], factor: u64) {
        with_times!(self, |times| {
            let modulus = *self;
            let c = factor;
            let quotient = self.shoup_quotient(factor);
            for (x, &y) in target.iter_mut().zip(vector) {
                *x = modulus.sum(*x, times(y, c, quotient, modulus.value()));
            }
        });
    }

    #[inline]
    pub(crate) fn dot_product(&self, a: &[u64], b: &[u64]) -> u64 {
        /// The products below 2^124 that are summed with no look at a carry.
        const GROUP: usize = 8;
        let len = a.len().min(b.len());
        if len < GROUP || !(LOW + 1..1 << 62).contains(&self.value()) {
            return self.sum_of_products(a.iter().copied().zip(b.iter().copied()));
        }
        let sum = |a: &[u64], b: &[u64]| -> u128 {
            a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum()
        };
        let (a_groups, a_rest) = a[..len].as_chunks::<GROUP>();
        let (b_groups, b_rest) = b[..len].as_chunks::<GROUP>();
        self.reduce_terms(
            sum(a_rest, b_rest),
            a_groups.iter().zip(b_groups).map(|(a, b)| sum(a, b)),
        )
    }

    #[inline(always)]
    pub(crate) fn sum_of_products(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        if self.value() <= LOW && (16..LOW as usize).contains(&pairs.len()) {
            let (low, high) = vectorised(
                self.isa(),
                #[inline(always)]
                || {
                    let products = pairs.map(|(x, y)| (x & LOW) * (y & LOW));
                    products.fold((0, 0), |(low, high), p| (low + (p & LOW), high + (p >> 32)))
                },
            );
            return self.reduce(u128::from(low) + (u128::from(high) << 32));
        }
        self.reduce_terms(0, pairs.map(|(x, y)| u128::from(x) * u128::from(y)))
    }

    #[inline(always)]
    fn reduce_terms(&self, first: u128, terms: impl Iterator<Item = u128>) -> u64 {
        let (sum, carries) = terms.fold((first, 0u64), |(sum, carries), term| {
            let (sum, carry) = sum.overflowing_add(term);
            (sum, carries + u64::from(carry))
        });
        self.reduce_sum(sum, carries)
    }

    /// Horner's rule on vectors of points.
    pub(crate) fn evaluate_at(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        const BLOCK: usize = 128;
        let mut quotients = [0; BLOCK];
        for (values, points) in out.chunks_mut(BLOCK).zip(points.chunks(BLOCK)) {
            quotients.iter_mut().zip(points).for_each(|(q, &x)| *q = self.shoup_quotient(x));
            values.fill(0);
            with_times!(self, |times| {
                let modulus = *self;
                for &c in coefficients.iter().rev() {
                    for ((value, &x), &q) in values.iter_mut().zip(points).zip(&quotients) {
                        *value = modulus.sum(times(*value, x, q, modulus.value()), c);
                    }
                }
            });
        }
    }
}
