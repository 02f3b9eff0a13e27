//! Products modulo `x^n + 1` over any `Z/m`, for a power of two `n`.
//!
//! Modulo a transform prime, `x^n + 1` is one of the two blocks of `x^(2n) - 1`. So the transforms have half
//! the length that the whole product would need. Over the integers the coefficients then have either sign,
//! which costs the primes one more bit.

use crate::Poly;
use crate::dense::ring::Backend;
use crate::ntt::Factor;
use crate::parallel::within_pool;

impl Poly {
    /// The residue of the product, if the monic `modulus` is `x^n + 1`, both factors are residues over its
    /// ring, and such a transform is the fastest way.
    pub(crate) fn negacyclic_product(&self, other: &Self, modulus: &Self) -> Option<Self> {
        let (ring, n) = (modulus.ring(), modulus.len() - 1);
        let Backend::Ntt(engine) = ring.backend() else { return None };
        let shorter = self.len().min(other.len());
        let wraps = self.len().max(other.len()) <= n && self.len() + other.len() > n;
        if !(n.is_power_of_two() && wraps && shorter >= ring.cutoffs().transform) {
            return None;
        }
        let width = modulus.layout().width();
        let is_binomial = modulus.coefficient(0).is_one()
            && modulus.words()[width..n * width].iter().fold(0, |any, word| any | word) == 0;
        if !is_binomial || ring.check(other).is_err() {
            return None;
        }
        let transform = engine.negacyclic_transform(n, shorter)?;
        let right = if std::ptr::eq(self, other) {
            Factor::Same
        } else {
            Factor::Coefficients(other.words())
        };
        Some(
            ring.from_words(within_pool(n * width, || {
                transform.multiply(self.words(), right, 0..n)
            })),
        )
    }
}
