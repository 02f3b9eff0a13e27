//! Products, powers and compositions modulo a short monic polynomial, each in one call.
//!
//! The modulus is given by its *tail*, the residue of `x^n`. The shortest products are reduced while they
//! are formed. Longer ones are folded by a table of the powers of `x`, or else one term at a time.

use super::coefficients::Coefficients;
use super::division::PowerTable;
use crate::layout::{fresh_zeros, scratch};
use crate::power::{Windows, power_of_words};
use crate::{Control, Result, Ring};

/// What is wanted of operands with at most `n` coefficients.
#[derive(Clone, Copy)]
pub(crate) enum Job<'a> {
    Product,
    /// The first operand to an exponent that is not zero.
    Power(&'a [u64], &'a Control),
    /// The first operand, of any length, at the second.
    Composition,
}

pub(crate) struct Residues<'a, K> {
    pub(crate) kind: &'a K,
    /// With all its `n` coefficients.
    pub(crate) tail: &'a [u64],
    pub(crate) table: Option<(&'a Ring, &'a PowerTable)>,
}

impl<K: Coefficients> Residues<'_, K> {
    #[inline(always)]
    fn trimmed<'v>(&self, vector: &'v [u64]) -> &'v [u64] {
        &vector[..self.kind.significant_len(vector) * self.kind.width()]
    }

    /// `wide` has twice the words of `out`.
    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64], wide: &mut [u64]) {
        let kind = self.kind;
        let [a, b, tail] = [a, b, self.tail].map(|vector| self.trimmed(vector));
        let (n, width) = (out.len(), kind.width());
        if a.is_empty() || b.is_empty() {
            return out.fill(0);
        } else if n <= kind.fused_degree() * width {
            return kind.multiply_modulo(out, [a, b, tail], wide);
        }
        let len = a.len() + b.len();
        kind.convolve(&mut wide[..len], a, b);
        let wide = &mut wide[..(len - width).max(n)];
        wide[len - width..].fill(0);
        match self.table {
            Some((base, table)) if wide.len() > n + width => {
                let (low, high) = wide.split_at_mut(n);
                table.fold(base, low, high);
            }
            _ if tail.len() <= width && !tail.is_empty() => {
                let (low, high) = wide.split_at_mut(n);
                kind.add_row(low, high, &kind.at(tail, 0));
            }
            _ => {
                for i in (0..(wide.len() - n) / width).rev() {
                    let top = kind.at(&wide[n..], i);
                    kind.add_row(&mut wide[i * width..], tail, &top);
                }
            }
        }
        out.copy_from_slice(&wide[..n]);
    }

    /// The `n` coefficients of the answer.
    pub(crate) fn run(&self, job: Job, [a, b]: [&[u64]; 2]) -> Result<Vec<u64>> {
        let kind = self.kind;
        let (n, width) = (self.tail.len(), kind.width());
        let mut out = fresh_zeros(n);
        let wide = &mut scratch(2 * n)[..];
        match job {
            Job::Product => self.multiply(&mut out, a, b, wide),
            Job::Power(exponent, control) => {
                // A product with a linear factor is too cheap to save.
                let window =
                    if a.len() <= 2 * width { 1 } else { Windows::best_width(exponent, 1) };
                power_of_words(&mut out, a, exponent, window, |out, x, y| {
                    self.multiply(out, x, y, wide);
                    control.check()
                })?;
            }
            Job::Composition => {
                let product = &mut scratch(n)[..];
                for i in (0..a.len() / width).rev() {
                    self.multiply(product, &out, b, wide);
                    out.copy_from_slice(product);
                    let sum = kind.minus(&kind.at(product, 0), &kind.negative(&kind.at(a, i)));
                    kind.put(&mut out, 0, &sum);
                }
            }
        }
        Ok(out)
    }
}
