//! Polynomials whose coefficients lie in the prime field of an extension.
//!
//! They are factored there first, which is far cheaper. In an extension of degree `k`, a factor of degree
//! `d` then splits into `gcd(d, k)` factors of equal degree. Mostly that is one, and nothing is left to do.

use ff_core::{Control, Result};
use num_integer::Integer;

use super::equal_degree::{Splitter, Traces};
use crate::dense::ring::Backend;
use crate::{Poly, PolyRing};

impl Poly {
    /// The same polynomial over the prime field, if it lies there and its own field is larger.
    pub(super) fn over_prime_field(&self) -> Option<Self> {
        let Backend::Kronecker { inner, .. } = self.ring().backend() else { return None };
        let layout = inner.base().layout();
        let mut words = layout.zeros(self.len());
        for (i, coefficient) in self.words().chunks_exact(self.layout().width()).enumerate() {
            if layout.significant_len(coefficient) > 1 {
                return None;
            }
            layout.set(&mut words, i, layout.get(coefficient, 0));
        }
        let lower = inner.from_words(words);
        if inner.base().presentation().is_none() { Some(lower) } else { lower.over_prime_field() }
    }
}

impl PolyRing {
    /// The degree of the factors here of a polynomial that is irreducible over the prime field.
    pub(super) fn degree_of_factors(&self, irreducible: &Poly) -> usize {
        let degree = irreducible.len() - 1;
        degree / degree.gcd(&self.base().absolute_degree())
    }

    /// Those factors.
    pub(super) fn factors_of(&self, irreducible: &Poly, control: &Control) -> Result<Vec<Poly>> {
        Splitter::new(self.degree_of_factors(irreducible), Traces::Unprepared, control)
            .factors(self.embed(irreducible)?)
    }
}
