//! Roots in the coefficient field.

use ff_core::{Element, Error, Result, SplitMix64};

use crate::{Modulus, Poly};

impl Poly {
    /// The factor on whose roots `a` is a nonzero square, or for even `q` has trace zero. The
    /// values of `a` on all roots lie in the coefficient field.
    pub(crate) fn split_by(&self, a: &Self) -> Result<Self> {
        let modulus = Modulus::new(self)?;
        let field = self.base();
        let splitter = if field.order().bit(0) {
            modulus.pow(a, field.order() >> 1)? - self.ring().one()
        } else {
            (1..field.absolute_degree())
                .try_fold(a.clone(), |sum, _| Ok::<_, Error>(modulus.square(&sum)? + a))?
        };
        splitter.gcd(self)
    }

    /// The distinct roots of a nonzero polynomial over a field, by ascending index.
    ///
    /// The splitting is that of Cantor and Zassenhaus, on a fixed pseudo-random sequence.
    pub fn roots(&self) -> Result<Vec<Element>> {
        let monic = self.monic_over_field()?;
        let ring = self.ring();
        let field = self.base();
        let mut roots = Vec::new();
        let mut source = SplitMix64::new(0);
        let mut pending = Vec::new();
        if monic.len() > 1 {
            let power = Modulus::new(&monic)?.pow(&ring.x(), field.order().clone())?;
            pending.push((power - ring.x()).gcd(&monic)?);
        }
        while let Some(factor) = pending.pop() {
            if factor.len() <= 2 {
                roots.extend((factor.len() == 2).then(|| -factor.coefficient(0)));
                continue;
            }
            let shift = field.sample(&mut source);
            let residue = if field.order().bit(0) {
                ring.x() + ring.constant(&shift)?
            } else {
                ring.x().scaled(&shift)?
            };
            let part = factor.split_by(&residue)?;
            pending.extend([factor.div_exact(&part)?, part]);
        }
        roots.sort_by_cached_key(Element::index);
        Ok(roots)
    }
}
