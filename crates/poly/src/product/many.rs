//! The product of many polynomials. A balanced tree keeps the factors of each product alike in
//! length, so `k` factors of total length `n` cost `O(M(n) log k)`.

use ff_core::{Control, Result};

use crate::parallel::{join, worth_forking};
use crate::{Poly, PolyRing};

impl PolyRing {
    /// The product of any number of polynomials, or an error if one is from another ring.
    pub fn product(&self, factors: &[Poly]) -> Result<Poly> {
        self.product_with(factors, &Control::new())
    }

    /// [`product`](Self::product) under `control`.
    pub fn product_with(&self, factors: &[Poly], control: &Control) -> Result<Poly> {
        match factors {
            [] => Ok(self.one()),
            [only] => self.check(only).map(|()| only.clone()),
            _ => {
                let words: usize = factors.iter().map(|factor| factor.words().len()).sum();
                let (left, right) = factors.split_at(factors.len() / 2);
                let (left, right) = join(
                    worth_forking(words),
                    || self.product_with(left, control),
                    || self.product_with(right, control),
                );
                control.check()?;
                left?.try_mul(&right?)
            }
        }
    }
}
