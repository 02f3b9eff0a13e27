//! Scalars in `F_p[y]/(y^D - c)` for a prime of 31 bits: the extensions of proof systems.
//!
//! A value is `D` half-words in Montgomery's form. Coefficient `j` of a product is a sum of `D`
//! products, in which those that wrap around take `c b_i` for `b_i`. Four of them fit a word, so they
//! are reduced together.

use std::array::from_fn;

use super::kind::Arithmetic;
use crate::Field;
use crate::layout::is_zero;
use crate::raw::Structure;
use crate::word::montgomery::NarrowModulus;

/// The products below `2^62` that fit a word.
const GROUP: usize = 4;

/// The kind of `F_p[y]/(y^D - c)` for an odd `p < 2^31`.
///
/// ```
/// use ff_core::FieldElement;
/// use ff_core::scalar::{Binomial, ScalarField};
///
/// let baby_bear = ff_core::Field::prime(2_013_265_921)?;
/// let quartic = baby_bear.extension(&[-11, 0, 0, 0, 1].map(|c| baby_bear.integer(c)), "y")?;
/// let field = ScalarField::<Binomial<4>>::new(&quartic)?;
/// assert_eq!(field.scalar(&quartic.generator())?.pow(4), field.integer(11));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Binomial<const D: usize> {
    p: NarrowModulus,
    c: u32,
}

impl<const D: usize> Binomial<D> {
    #[inline(always)]
    fn sum(&self, a: u32, b: u32) -> u32 {
        self.p.difference(a + b, self.p.m)
    }
}

impl<const D: usize> Arithmetic for Binomial<D> {
    type Value = [u32; D];
    const ZERO: [u32; D] = [0; D];

    fn new(field: &Field) -> Option<Self> {
        let over = field.presentation().filter(|over| over.degree() == D)?;
        let Structure::Word(plain) = over.base().arithmetic().structure() else { return None };
        if !is_zero(&over.modulus()[1..D]) {
            return None;
        }
        let p = NarrowModulus::new(plain.value())?;
        Some(Self { p, c: p.product(plain.difference(0, over.modulus()[0]) as u32, p.r_squared) })
    }

    fn load(&self, words: &[u64]) -> [u32; D] {
        from_fn(|i| self.p.product(words[i] as u32, self.p.r_squared))
    }

    fn store(&self, value: &[u32; D], words: &mut [u64]) {
        words.iter_mut().zip(value).for_each(|(word, &x)| *word = self.p.reduce(x.into()).into());
    }

    #[inline(always)]
    fn add(&self, a: [u32; D], b: &[u32; D]) -> [u32; D] {
        from_fn(|i| self.sum(a[i], b[i]))
    }

    #[inline(always)]
    fn sub(&self, a: [u32; D], b: &[u32; D]) -> [u32; D] {
        from_fn(|i| self.p.difference(a[i], b[i]))
    }

    #[inline(always)]
    fn mul(&self, a: &[u32; D], b: &[u32; D]) -> [u32; D] {
        let p = self.p;
        let mut wrapped = *b;
        for x in &mut wrapped[1..] {
            *x = p.product(*x, self.c);
        }
        let mut product = [0; D];
        for (j, coefficient) in product.iter_mut().enumerate() {
            for group in 0..D.div_ceil(GROUP) {
                let mut sum = 0u64;
                for i in GROUP * group..D.min(GROUP * (group + 1)) {
                    let factor = if i <= j { b[j - i] } else { wrapped[D + j - i] };
                    sum += u64::from(a[i]) * u64::from(factor);
                }
                // The sum is below 4p^2 < 2pR, and the reduction takes up to pR.
                let part = p.reduce(sum.min(sum.wrapping_sub(u64::from(p.m) << u32::BITS)));
                *coefficient = if group == 0 { part } else { self.sum(*coefficient, part) };
            }
        }
        product
    }
}
