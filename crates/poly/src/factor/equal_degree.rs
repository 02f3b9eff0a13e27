//! Splitting a product of distinct irreducibles of one degree `d`, after Cantor and Zassenhaus.
//!
//! Modulo each factor a residue is an element of the field with `q^d` elements. Its quadratic
//! character, or for even `q` its trace to `F_2`, is like a coin tossed for each factor, and a gcd
//! collects those with the same outcome. Residues come from a fixed pseudo-random sequence.

use ff_core::{Control, Result, SplitMix64};

use crate::{Modulus, Poly};

impl Poly {
    /// The factor on whose roots `a` is a nonzero square, or for even `q` has trace zero. The
    /// values of `a` on all roots lie in the extension of this `degree`.
    pub(crate) fn split_by(&self, a: &Self, degree: usize, control: &Control) -> Result<Self> {
        let modulus = Modulus::new(self)?;
        let field = self.base();
        if field.order().bit(0) {
            let character =
                modulus.pow_with(a, &(field.order().pow(degree as u32) >> 1), control)?;
            return (character - self.ring().one()).gcd_with(self, control);
        }
        let mut trace = a.clone();
        for _ in 1..degree * field.absolute_degree() {
            control.check()?;
            trace = modulus.square(&trace)? + a;
        }
        trace.gcd_with(self, control)
    }

    /// Two proper factors of a monic product of several irreducibles of this `degree`.
    pub(super) fn split(
        &self,
        degree: usize,
        source: &mut SplitMix64,
        control: &Control,
    ) -> Result<[Self; 2]> {
        loop {
            let part = self.split_by(&self.ring().sample(2 * degree, source), degree, control)?;
            if (2..self.len()).contains(&part.len()) {
                return Ok([self.div_exact(&part)?, part]);
            }
        }
    }
}
