//! Euclid's algorithm in place, in quadratic time. It inverts in small extensions, and is the base
//! case of the half-gcd.
//!
//! Two rows take turns as dividend and divisor. Each holds a remainder, and as many of its cofactors as
//! the caller wants. An inverse costs as much as dozens of products, and the usual step needs none: if
//! `a` and `b` lead with `a_0, a_1` and `b_0, b_1`, and `a` is one term longer, then
//!
//! ```text
//! b_0^2 a - (a_0 b_0 x + a_1 b_0 - a_0 b_1) b
//! ```
//!
//! is `b_0^2` times the remainder. So each row is kept up to a factor, its *scale*.

use super::coefficients::{Coefficients, with_structure};
use super::division::divide;
use super::packed_euclid;
use super::resultant::Resultant;
use super::rows::{Cofactors, Row, Task};
use crate::layout::{fresh_zeros, scratch};
use crate::raw::Presentation;
use crate::{Control, Error, Result};

/// Room for the rows of a short run, on the stack.
type Buffer = smallvec::SmallVec<[u64; STACK_WORDS]>;
const STACK_WORDS: usize = 64;

/// A zero and the remainder, then a zero and a cofactor for each that is kept. The zeros are the terms
/// below the constant ones, which a product with `x` reads.
struct Line<'a, S> {
    words: &'a mut [u64],
    /// The length of the remainder.
    len: usize,
    scale: S,
}

struct Euclid<'a, K: Coefficients> {
    kind: &'a K,
    /// The next dividend.
    older: Line<'a, K::Scalar>,
    /// The next divisor.
    newer: Line<'a, K::Scalar>,
    /// The length of `a`.
    first_len: usize,
    /// The elements from one cofactor to the next, and their number.
    stride: usize,
    cofactors: usize,
    /// The run ends at a divisor shorter than this.
    shortest: usize,
}

impl<K: Coefficients> Euclid<'_, K> {
    /// The position of the zero before cofactor `j`.
    #[inline(always)]
    fn cofactor_start(&self, j: usize) -> usize {
        1 + self.first_len + j * self.stride
    }

    /// The quotients after a dividend of `len` terms depend only on the coefficients from here up. A run
    /// without cofactors is after the remainders, and keeps all.
    #[inline(always)]
    fn floor(&self, len: usize) -> usize {
        if self.cofactors == 0 { 0 } else { (2 * self.shortest).saturating_sub(len + 1) }
    }

    /// `older = u * older + (v + w x) * newer`, on the terms `range` of the part after position `start`.
    #[inline(always)]
    fn combine(&mut self, start: usize, range: std::ops::Range<usize>, factors: &[K::Scalar; 3]) {
        let width = self.kind.width();
        let [from, len] = [(start + range.start) * width, range.len() * width];
        let sources = [from + width, from].map(|at| &self.newer.words[at..][..len]);
        self.kind.combine_rows(&mut self.older.words[from + width..][..len], sources, factors);
    }

    /// A division whose quotient has one or two terms.
    #[inline(always)]
    fn divide_without_inverse(&mut self) {
        let Self { kind, older, newer, .. } = self;
        let [a_0, a_1] = [0, 1].map(|depth| kind.at(older.words, older.len - depth));
        let [b_0, b_1] = [0, 1].map(|depth| kind.at(newer.words, newer.len - depth));
        let factors = if older.len == newer.len {
            [b_0, kind.negative(&a_0), kind.at(older.words, 0)]
        } else {
            let constant = kind.minus(&kind.times(&a_0, &b_1), &kind.times(&a_1, &b_0));
            [kind.times(&b_0, &b_0), constant, kind.negative(&kind.times(&a_0, &b_0))]
        };
        older.scale = kind.times(&older.scale, &factors[0]);
        let len = self.newer.len;
        self.combine(0, self.floor(len).min(len - 1)..len - 1, &factors);
        for j in 0..self.cofactors {
            self.combine(self.cofactor_start(j), 0..self.first_len - len + 1, &factors);
        }
    }

    /// Any division.
    fn divide_by_inverse(&mut self) -> Result<()> {
        let kind = self.kind;
        let width = kind.width();
        let inverse = kind
            .reciprocal(&kind.at(self.newer.words, self.newer.len))
            .ok_or(Error::NotInvertible)?;
        let from = (1 + self.floor(self.older.len).min(self.newer.len - 1)) * width;
        let [end, divisor_end] = [self.older.len, self.newer.len].map(|len| (1 + len) * width);
        divide(
            kind,
            &mut self.older.words[from..end],
            &self.newer.words[from..divisor_end],
            &inverse,
        );
        let [source_len, target_len] =
            [self.older.len, self.newer.len].map(|len| (self.first_len - len + 1) * width);
        for j in 0..self.cofactors {
            let start = (self.cofactor_start(j) + 1) * width;
            let (remainder, cofactor) = self.older.words.split_at_mut(start);
            let quotient = &remainder[divisor_end - width..end];
            kind.subtract_product(
                &mut cofactor[..target_len],
                quotient,
                &self.newer.words[start..][..source_len],
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn run(&mut self, mut resultant: Option<&mut Resultant>, control: &Control) -> Result<()> {
        let kind = self.kind;
        while self.newer.len >= self.shortest {
            control.check()?;
            let quotient_degree = self.older.len - self.newer.len;
            if let Some(resultant) = &mut resultant {
                resultant.step(
                    kind,
                    quotient_degree,
                    [&kind.at(self.newer.words, self.newer.len), &self.newer.scale],
                );
            }
            let terms = self.newer.len - self.floor(self.newer.len)
                + self.cofactors * (self.first_len - self.newer.len);
            // A constant divisor leaves nothing, and so needs no quotient unless cofactors do.
            let is_short = quotient_degree <= 1 || (self.newer.len == 1 && self.cofactors == 0);
            if !is_short || (!kind.combines_on_vectors() && kind.prefers_inverse(terms)) {
                self.divide_by_inverse()?;
            } else {
                self.divide_without_inverse();
            }
            let remainder = &self.older.words[kind.width()..self.newer.len * kind.width()];
            self.older.len = kind.significant_len(remainder);
            std::mem::swap(&mut self.older, &mut self.newer);
        }
        Ok(())
    }

    /// The inverses of the two scales. Every divisor that was not inverted has led to one of them.
    fn inverse_scales(&self) -> Result<[K::Scalar; 2]> {
        let kind = self.kind;
        let both = kind
            .reciprocal(&kind.times(&self.older.scale, &self.newer.scale))
            .ok_or(Error::NotInvertible)?;
        Ok([&self.newer, &self.older].map(|other| kind.times(&both, &other.scale)))
    }

    #[inline(always)]
    fn row(&self, line: &Line<K::Scalar>, factor: Option<&K::Scalar>) -> Row {
        let width = self.kind.width();
        let part = |start: usize, len: usize| {
            let mut words = line.words[(start + 1) * width..][..len * width].to_vec();
            if let Some(factor) = factor {
                self.kind.scale_row(&mut words, factor);
            }
            words
        };
        let mut cofactors = Vec::new();
        for j in 0..self.cofactors {
            cofactors.push(part(self.cofactor_start(j), self.stride - 1));
        }
        Row { remainder: part(0, line.len), cofactors }
    }
}

/// The last two rows. They are exact if they have cofactors and a `resultant` is recorded, and otherwise
/// each is right up to a unit. Unless the ring `is_field`, this checks that every divisor led with a unit.
pub(crate) fn run<K: Coefficients>(
    kind: &K,
    is_field: bool,
    task: Task,
    resultant: Option<&mut Resultant>,
    control: &Control,
) -> Result<[Row; 2]> {
    let width = kind.width();
    let first_len = kind.significant_len(task.a);
    let columns = task.kept.columns();
    let stride = task.drop.min(first_len) + 2;
    let line_words = (1 + first_len + columns.len() * stride) * width;
    let mut buffer = match 2 * line_words {
        words @ ..=STACK_WORDS => Buffer::from_buf_and_len([0; STACK_WORDS], words),
        words => Buffer::from_vec(fresh_zeros(words)),
    };
    let (first, second) = buffer.split_at_mut(line_words);
    let [older, newer] = [(first, task.a, 0), (second, task.b, 1)].map(|(words, source, side)| {
        let len = kind.significant_len(source);
        words[width..][..len * width].copy_from_slice(&source[..len * width]);
        if columns.contains(&side) {
            kind.put(words, 2 + first_len + (side - columns.start) * stride, &kind.one());
        }
        Line { words, len, scale: kind.one() }
    });
    let shortest = first_len.saturating_sub(task.drop).max(1);
    let mut euclid =
        Euclid { kind, older, newer, first_len, stride, cofactors: columns.len(), shortest };
    let is_exact = resultant.is_some() && !columns.is_empty();
    euclid.run(resultant, control)?;
    let factors = if is_exact || !is_field { Some(euclid.inverse_scales()?) } else { None };
    let factor = |i: usize| factors.as_ref().map(|factors| &factors[i]);
    Ok([euclid.row(&euclid.older, factor(0)), euclid.row(&euclid.newer, factor(1))])
}

/// [`run`] on the modulus of an extension and one of its elements. Returns the row of their gcd.
pub(crate) fn with_modulus(
    over: &Presentation,
    a: &[u64],
    kept: Cofactors,
    resultant: Option<&mut Resultant>,
) -> Result<Row> {
    let base = over.base();
    let task = Task { a: over.modulus(), b: a, drop: over.degree(), kept };
    let [gcd, _] = if base.is_gf2() {
        packed_euclid::run(base, task)
    } else {
        with_structure!(base, |kind| run(kind, base.is_field(), task, resultant, &Control::new()))?
    };
    Ok(gcd)
}

/// `out = 1 / a` in an extension. Returns whether `a` is a unit, or nothing if a zero divisor of the
/// base stopped the algorithm before it could tell.
pub(crate) fn invert(over: &Presentation, out: &mut [u64], a: &[u64]) -> Option<bool> {
    let base = over.base();
    let layout = base.layout();
    let gcd = with_modulus(over, a, Cofactors::Second, None).ok()?;
    let mut scale = scratch(layout.width());
    if layout.significant_len(&gcd.remainder) != 1
        || !base.arithmetic().invert(&mut scale, layout.get(&gcd.remainder, 0))
    {
        return Some(false);
    }
    out.copy_from_slice(&gcd.cofactors[0][..out.len()]);
    base.arithmetic().scale(out, &scale);
    Some(true)
}
