//! Scalars modulo a prime of one word, in Montgomery's form with `R = 2^64`.

use super::kind::Arithmetic;
use crate::Field;
use crate::isa::vectorised;
use crate::raw::{Structure, WordModulus};
use crate::word::montgomery::{NarrowModulus, OddModulus};

/// The kind of `F_p` for an odd `p < 2^64`. For `p = 2` take [`Binary`](super::Binary).
///
/// ```
/// use ff_core::scalar::{ScalarField, Word};
///
/// let field = ScalarField::<Word>::new(&ff_core::Field::prime((1u64 << 61) - 1)?)?;
/// assert_eq!(field.integer(1u64 << 60) * field.integer(2), field.one());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Word {
    plain: WordModulus,
    odd: OddModulus,
    narrow: Option<NarrowModulus>,
}

impl Arithmetic for Word {
    type Value = u64;
    const ZERO: u64 = 0;

    fn new(field: &Field) -> Option<Self> {
        let Structure::Word(&plain) = field.arithmetic().structure() else { return None };
        let p = plain.value();
        Some(Self { plain, odd: OddModulus::new(p)?, narrow: NarrowModulus::new(p) })
    }

    #[inline]
    fn load(&self, words: &[u64]) -> u64 {
        self.odd.product(words[0], self.odd.r_squared)
    }

    #[inline]
    fn store(&self, &value: &u64, words: &mut [u64]) {
        words[0] = self.odd.product(value, 1);
    }

    #[inline(always)]
    fn add(&self, a: u64, &b: &u64) -> u64 {
        self.plain.sum(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: u64, &b: &u64) -> u64 {
        self.plain.difference(a, b)
    }

    #[inline(always)]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        self.odd.prompt_product(a, b)
    }

    #[inline(always)]
    fn products<T>(&self, items: impl Iterator<Item = (u64, u64, T)>, finish: impl Fn(T, u64)) {
        let odd = self.odd;
        vectorised(
            self.plain.isa(),
            #[inline(always)]
            || match self.narrow {
                // Vectors have only products of half-words, so R goes in two halves.
                Some(narrow) => {
                    for (a, b, target) in items {
                        finish(
                            target,
                            narrow.reduce(narrow.product(a as u32, b as u32).into()).into(),
                        );
                    }
                }
                None => {
                    for (a, b, target) in items {
                        finish(target, odd.product(a, b));
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn dot(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        self.odd.product(self.plain.sum_of_products(pairs), 1)
    }
}
