//! Rabin's test for irreducibility.
//!
//! `f` of degree `n` is irreducible exactly when it divides `x^(q^n) - x` and is prime to
//! `x^(q^(n/r)) - x` for each prime `r` that divides `n`. That takes `O(log n)` compositions for
//! each `r`. Most reducible polynomials have a small factor, so cheaper checks come first.

use ff_core::integers::prime_divisors;
use ff_core::{Control, Result};

use crate::{Frobenius, Modulus, Poly};

impl Frobenius {
    /// Whether the modulus is irreducible, by Rabin's deterministic test.
    pub fn is_irreducible(&self, control: &Control) -> Result<bool> {
        if let Some(&known) = self.verdict().get() {
            return Ok(known);
        }
        let f = self.modulus().poly();
        let irreducible = f.len() == 2
            || (f.sieve(control)?.is_none() && self.passes_rabin(f.len() - 1, control)?);
        Ok(*self.verdict().get_or_init(|| irreducible))
    }

    /// Whether the modulus is a product of distinct irreducibles of degree `n`.
    pub(super) fn passes_rabin(&self, n: usize, control: &Control) -> Result<bool> {
        let modulus = self.modulus();
        let x = modulus.reduce(&modulus.ring().x())?;
        let is_coprime = |a: &Poly| Ok(a.gcd_with(modulus.poly(), control)?.is_one());
        control.require_memory(modulus.irreducibility_memory())?;
        // The sieve has seen all linear factors only over a field of at most n elements.
        if n > 1
            && *x.base().order() > n.into()
            && !is_coprime(&(&self.images(&[1], control)?[0] - &x))?
        {
            return Ok(false);
        }
        let exponents: Vec<_> =
            [n].into_iter().chain(prime_divisors(n).iter().map(|r| n / r)).collect();
        let images = self.images(&exponents, control)?;
        let mut product = modulus.ring().one();
        for image in &images[1..] {
            product = modulus.mul(&product, &(image - &x))?;
        }
        if images[0] == x { is_coprime(&product) } else { Ok(false) }
    }
}

impl Poly {
    /// Whether a polynomial is irreducible. Constants are not.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// assert!(ring.parse("x^233 + x^74 + 1")?.is_irreducible()?);
    /// assert!(!ring.parse("x^5 + x^4 + 1")?.is_irreducible()?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the coefficients are not a field. For a [`Control`], see [`Frobenius::is_irreducible`].
    pub fn is_irreducible(&self) -> Result<bool> {
        if let Some(flat) = self.flat_with(self) {
            return flat.image(self).is_irreducible();
        }
        Ok(self.len() > 1
            && Frobenius::new(&Modulus::new(self)?)?.is_irreducible(&Control::new())?)
    }
}
