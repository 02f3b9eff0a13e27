//! `R[x]/(f)` of large degree as a ring of its own.
//!
//! An element is the vector of its coefficients, and each operation goes through a [`Modulus`]. So
//! towers over such a ring get the quasi-linear arithmetic of this crate.

use std::sync::Arc;

use ff_core::Ring;
use ff_core::raw::{Presentation, RingArithmetic, Structure};

use crate::tuning::cutoffs::{
    SMALL_BINARY_EXTENSION, SMALL_BINARY_TOWER, SMALL_EXTENSION, SMALL_WORD_EXTENSION,
};
use crate::{Modulus, Poly};

#[derive(Debug)]
struct Quotient {
    presentation: Presentation,
    modulus: Modulus,
}

impl Modulus {
    /// Whether the quadratic arithmetic of `ff_core` is the faster for this modulus.
    pub(crate) fn is_small(&self) -> bool {
        self.degree()
            <= if self.ring().base().is_gf2() { SMALL_BINARY_EXTENSION } else { SMALL_EXTENSION }
    }

    /// Whether the quotient ring is faster on the tables of `ff-core`, which flatten a tower too.
    fn suits_tables(&self) -> bool {
        let base = self.ring().base();
        let absolute_degree = self.degree().saturating_mul(base.absolute_degree());
        match base.prime_ring().arithmetic().structure() {
            Structure::Binary(_) => absolute_degree <= SMALL_BINARY_TOWER,
            Structure::Word(_) => absolute_degree <= SMALL_WORD_EXTENSION,
            _ => false,
        }
    }

    /// The residues as a [`Ring`], over which there can be polynomials in turn. The words of an
    /// element are the [padded words](Poly::padded_words) of its residue.
    pub fn quotient_ring(&self) -> Ring {
        if !self.is_small() && !self.suits_tables() {
            let ring = Ring::new(Arc::new(Quotient::new(self)));
            self.ring().serve(&ring);
            return ring;
        }
        let ring = self.ring().base().quotient(&self.poly().coefficients(), self.ring().variable());
        ring.expect("the modulus is monic and not constant")
    }
}

impl Quotient {
    fn new(modulus: &Modulus) -> Self {
        let ring = modulus.ring();
        let presentation =
            Presentation::new(ring.base(), modulus.poly().words().to_vec(), ring.variable());
        let presentation = presentation.expect("the modulus is monic and not constant");
        Self { presentation, modulus: modulus.clone() }
    }

    fn read(&self, element: &[u64]) -> Poly {
        self.modulus.ring().from_words(element.to_vec())
    }

    fn write(&self, out: &mut [u64], poly: Poly) {
        let residue = self.modulus.residue(poly);
        let (low, high) = out.split_at_mut(residue.words().len());
        low.copy_from_slice(residue.words());
        high.fill(0);
    }
}

impl RingArithmetic for Quotient {
    fn structure(&self) -> Structure<'_> {
        Structure::Extension(&self.presentation)
    }

    fn is_irreducible(&self) -> Option<bool> {
        self.modulus.poly().is_irreducible().ok()
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let left = self.read(a);
        self.write(out, if std::ptr::eq(a, b) { left.square() } else { left * self.read(b) });
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.modulus.inverse(&self.read(a)).map(|inverse| self.write(out, inverse)).is_ok()
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        let width = factor.len();
        let factor = self.read(factor);
        let many = target.len() > 4 * width && factor.len() > 1;
        let multiplier = many.then(|| self.modulus.multiplier(&factor).ok()).flatten();
        for element in target.chunks_exact_mut(width) {
            let a = self.read(element);
            let product = multiplier.as_ref().and_then(|multiplier| multiplier.mul(&a).ok());
            self.write(element, product.unwrap_or_else(|| a * &factor));
        }
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let pairs = a.chunks_exact(out.len()).zip(b.chunks_exact(out.len()));
        let sum =
            pairs.fold(self.modulus.ring().zero(), |sum, (x, y)| sum + self.read(x) * self.read(y));
        self.write(out, sum);
    }

    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        let layout = self.presentation.base().layout();
        let len = 2 * self.modulus.degree() - 1;
        for (i, element) in out.chunks_exact_mut(self.layout().width()).enumerate() {
            let product = layout.extract(products, i * stride..i * stride + len);
            self.write(element, self.modulus.ring().from_words(product));
        }
    }
}
