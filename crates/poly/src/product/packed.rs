//! Products over `F_2`, on 64 coefficients to a word.
//!
//! A factor of a few words takes the schoolbook product on the processor's carry-less one. Karatsuba's
//! method follows, in `O(n^1.585)`, and the longest products take the additive transform of Lin, Chung
//! and Han, in `O(n log n)` word products. A square only spreads the bits.

use ff_core::raw::polynomial::{additive_product, karatsuba_packed, square_packed};

use crate::Poly;

impl Poly {
    pub(super) fn additive_product(&self, other: &Self) -> Self {
        self.ring().from_words(additive_product(self.base().isa(), self.words(), other.words()))
    }

    /// Short products are inlined, and ask the allocator for no zeros: either would cost as much
    /// as the arithmetic.
    #[inline]
    pub(super) fn packed_product(&self, other: &Self) -> Self {
        const SHORT_WORDS: usize = 24;
        let a = self.words();
        let b = other.words();
        if a.is_empty()
            || b.is_empty()
            || a.len() + b.len() > SHORT_WORDS
            || std::ptr::eq(self, other)
        {
            return self.long_packed_product(other);
        }
        let len = self.len() + other.len() - 1;

        let mut words = vec![u64::MAX; SHORT_WORDS];
        let cutoff = self.ring().cutoffs().karatsuba / u64::BITS as usize;
        karatsuba_packed(self.base().isa(), &mut words[..a.len() + b.len()], a, b, cutoff);
        words.truncate(len.div_ceil(64));
        Self::with_len(self.ring().clone(), words, len)
    }

    fn long_packed_product(&self, other: &Self) -> Self {
        if std::ptr::eq(self, other) {
            let mut words = vec![0; 2 * self.words().len()];
            square_packed(self.base().isa(), &mut words, self.words());
            self.ring().from_words(words)
        } else if self.len().min(other.len()) >= self.ring().cutoffs().transform {
            self.additive_product(other)
        } else {
            self.karatsuba_product(other, self.ring().cutoffs().karatsuba)
        }
    }
}
