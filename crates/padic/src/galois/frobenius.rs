//! The Frobenius automorphism, the trace and the norm.
//!
//! The automorphism fixes `Z/p^K`, and sends `y` to the root of the modulus that is `y^p` modulo `p`.
//! Newton's iteration finds that root, and the map is then a modular composition. Its powers by 2, 4, 8, ...
//! give every other power, and the norm in `O(log n)` compositions.

use ff_core::raw::try_lazily;
use ff_core::{Element, FieldElement, Result};
use poly::{Composer, Poly};

use super::GaloisRing;
use super::newton::Convergence;

impl GaloisRing {
    /// The image of the generator.
    fn frobenius_root(&self) -> Result<Element> {
        let field = self.residue_field();
        let start = self.lift(&field.generator().pow(self.prime()))?;
        let step = |ring: &Self, _: &Element, root: Element| {
            let f = ring.modulus().poly();
            let at_root = ring.composer(&ring.to_poly(&root)?, 2)?;
            let value = ring.from_poly(&at_root.compose(f)?)?;
            Ok(root - value.try_div(&ring.from_poly(&at_root.compose(&f.derivative())?)?)?)
        };
        self.newton([&start, &start], Convergence { known: 1, gain: 0 }, &step)
    }

    fn composer(&self, image: &Poly, uses: usize) -> Result<Composer> {
        self.0.control.run(|control| Composer::with_control(self.modulus(), image, uses, control))
    }

    /// The power `2^level < n` of the automorphism.
    fn automorphism(&self, level: usize) -> Result<&Composer> {
        try_lazily(&self.0.automorphisms[level], || {
            let Some(below) = level.checked_sub(1) else {
                return self.composer(&self.to_poly(&self.frobenius_root()?)?, self.degree());
            };
            let half = self.automorphism(below)?;
            self.composer(&half.compose(&half.compose(&self.modulus().ring().x())?)?, 2)
        })
    }

    /// The image of `a` under this power of the Frobenius automorphism, which is the `p`-th power modulo
    /// `p` and has order `n`.
    pub fn frobenius(&self, a: &Element, steps: usize) -> Result<Element> {
        let steps = steps % self.degree();
        let mut image = self.to_poly(a)?;
        for level in (0..self.0.automorphisms.len()).filter(|level| steps >> level & 1 == 1) {
            image = self.automorphism(level)?.compose(&image)?;
        }
        self.from_poly(&image)
    }

    /// The sum of the conjugates, in `Z/p^K`.
    pub fn trace(&self, a: &Element) -> Result<Element> {
        self.check_same(a.ring()).map(|()| a.trace())
    }

    /// The product of the conjugates, in `Z/p^K`.
    pub fn norm(&self, a: &Element) -> Result<Element> {
        self.check_same(a.ring())?;
        let n = self.degree();
        // The product of the first 2^level conjugates, and that of the first n mod 2^level.
        let mut block = a.clone();
        let mut product = self.one();
        for level in 0..=n.ilog2() {
            if n >> level & 1 == 1 {
                product = if product.is_one() {
                    block.clone()
                } else {
                    self.frobenius(&product, 1 << level)? * &block
                };
            }
            if level < n.ilog2() {
                block *= self.frobenius(&block, 1 << level)?;
            }
        }
        Ok(self.to_poly(&product)?.coefficient(0))
    }
}
