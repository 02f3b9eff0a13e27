//! One candidate for each normal basis, up to a constant factor.
//!
//! In normal coordinates the conjugates of an element are the rotations of a word, and those of a
//! normal element are distinct, so the least is a Lyndon word. The sum of its coordinates is not
//! zero, so exactly one multiple has the sum 1, and that fixes the last digit. The other `n - 1` come
//! from the recursion of Fredricksen, Kessler and Maiorana, at constant amortised cost. There are
//! about `q^(n-1) / n` candidates, and a chunk is those with one prefix.
//!
//! Masuda, Moura, Panario and Thomson searched the degrees up to 39 over `F_2`, in *Low Complexity
//! Normal Elements over Finite Fields of Characteristic Two*.

use ff_core::Ring;
use ff_core::raw::Logarithms;

use super::scan::Candidates;
use crate::Result;
use crate::complexity::codes::{Code, ONE, ZERO};

/// The most words `q^(n-1)` that a caller may ask for. Over `F_2` they take weeks of one core.
const MAX_WORDS: u64 = 1 << 48;
/// Searched by default: over `F_2` up to this degree, and otherwise up to this `n q^(n-1)`. Each is
/// the largest that takes up to about ten seconds on two cores of a Zen 3.
const DEFAULT_BINARY_DEGREE: usize = 32;
const DEFAULT_WORK: u64 = 1 << 28;
/// The most words in a chunk, unless `q` is more.
const CHUNK_WORDS: u64 = 1 << 12;

fn order(base: &Ring) -> u64 {
    u64::try_from(base.order()).unwrap_or(u64::MAX)
}

fn words(q: u64, n: usize) -> u64 {
    q.saturating_pow(u32::try_from(n - 1).unwrap_or(u32::MAX))
}

/// Whether the degree `n` is to be searched, if the caller asked for those up to `limit`.
///
/// Fails if it was asked for and is beyond reach.
pub(super) fn is_wanted(base: &Ring, n: usize, limit: Option<usize>) -> Result<bool> {
    let q = order(base);
    match limit {
        Some(limit) if n > limit => Ok(false),
        Some(_) => {
            poly::Error::check_limit("q in an exhaustive search", q, Logarithms::MAX_ORDER)?;
            poly::Error::check_limit("q^(n-1) in an exhaustive search", words(q, n), MAX_WORDS)?;
            Ok(true)
        }
        None if q == 2 => Ok(n <= DEFAULT_BINARY_DEGREE),
        None => {
            Ok(q <= Logarithms::MAX_ORDER && words(q, n).saturating_mul(n as u64) <= DEFAULT_WORK)
        }
    }
}

pub(super) struct LyndonWords<'a> {
    codes: &'a Logarithms,
    len: usize,
    prefix_len: usize,
}

/// What is known of the first `len` digits of a word that is not above any of its rotations.
#[derive(Clone, Copy)]
struct Prefix {
    len: usize,
    /// The length of its longest prefix that is a Lyndon word, which the rest repeats.
    period: usize,
    sum: Code,
}

impl Prefix {
    fn least_next(self, word: &[Code]) -> Code {
        if self.len == 0 { ZERO } else { word[self.len - self.period] }
    }
}

impl<'a> LyndonWords<'a> {
    /// Those of length `len`, which is at least 2.
    pub(super) fn new(codes: &'a Logarithms, len: usize) -> Self {
        let free_digits = CHUNK_WORDS.ilog(codes.order().into()).max(1) as usize;
        Self { codes, len, prefix_len: (len - 1).saturating_sub(free_digits) }
    }

    /// Appends a `digit` that is at least [`Prefix::least_next`].
    #[inline]
    fn push(&self, word: &mut [Code], prefix: Prefix, digit: Code) -> Prefix {
        let len = prefix.len + 1;
        let period = if digit == prefix.least_next(word) { prefix.period } else { len };
        word[prefix.len] = digit;
        Prefix { len, period, sum: self.codes.add(prefix.sum, digit) }
    }

    fn complete(&self, word: &mut [Code], prefix: Prefix, visitor: &mut impl FnMut(&[Code])) {
        let least = prefix.least_next(word);
        if prefix.len + 1 == self.len {
            word[prefix.len] = self.codes.sub(ONE, prefix.sum);
            if word[prefix.len] > least {
                visitor(word);
            }
            return;
        }
        for digit in least..self.codes.order() {
            let longer = self.push(word, prefix, digit);
            self.complete(word, longer, visitor);
        }
    }
}

impl Candidates for LyndonWords<'_> {
    const STAGE: &'static str = "exhaustive search";

    fn chunks(&self) -> u64 {
        u64::from(self.codes.order()).pow(self.prefix_len as u32)
    }

    fn count(&self) -> u64 {
        words(self.codes.order().into(), self.len).div_ceil(self.len as u64)
    }

    fn visit(&self, chunk: u64, visitor: &mut impl FnMut(&[Code])) {
        let q = u64::from(self.codes.order());
        let mut word = vec![ZERO; self.len];
        let mut prefix = Prefix { len: 0, period: 1, sum: ZERO };
        for place in (0..self.prefix_len as u32).rev() {
            let digit = (chunk / q.pow(place) % q) as Code;
            if digit < prefix.least_next(&word) {
                return;
            }
            prefix = self.push(&mut word, prefix, digit);
        }
        self.complete(&mut word, prefix, visitor);
    }
}

#[cfg(test)]
mod tests {
    use ff_core::Field;

    use super::*;

    #[test]
    fn the_words_are_those_of_sum_one_that_are_below_their_rotations() {
        for (p, n) in [(2, 2), (2, 6), (2, 13), (2, 16), (3, 2), (3, 9), (5, 7), (67, 3)] {
            let codes = Logarithms::new(&Field::prime(p).unwrap()).unwrap();
            let word = |index: u32| -> Vec<_> {
                (0..n).rev().map(|place| index / u32::pow(p, place) % p).collect()
            };
            let is_wanted = |word: &Vec<Code>| {
                word.iter().fold(ZERO, |sum, &digit| codes.add(sum, digit)) == ONE
                    && (1..word.len()).all(|i| *word < [&word[i..], &word[..i]].concat())
            };
            let expected: Vec<_> = (0..p.pow(n)).map(word).filter(is_wanted).collect();
            let words = LyndonWords::new(&codes, n as usize);
            let mut found = Vec::new();
            for chunk in 0..words.chunks() {
                words.visit(chunk, &mut |word| found.push(word.to_vec()));
            }
            assert_eq!(found, expected, "p = {p}, n = {n}");
        }
    }
}
