//! Roots of prime-power order in an extension field.
//!
//! With `q^n - 1 = r^v u` and `u` prime to `r`, one power gives the root up to a factor of order
//! dividing `r^v`, which a discrete logarithm removes digit by digit, as Adleman, Manders and Miller
//! do. The exponents are all close to multiples of `q^n / t` for a small `t`. Their digits in base `q`
//! follow a pattern, so `O(log n)` Frobenius maps replace `n log q` squarings: Shoup, *Fast
//! construction of irreducible polynomials over finite fields* (1994).

use ff_core::{BigUint, Control, Error, Result, SplitMix64};

use crate::{Extension, Poly};

/// `a^floor(q^k / t)`, with `q^k mod t`.
#[derive(Clone)]
struct QuotientPower {
    power: Poly,
    remainder: BigUint,
}

impl Extension {
    /// `a^floor(q^n / divisor)`.
    fn quotient_power(&self, a: &Poly, divisor: &BigUint, control: &Control) -> Result<Poly> {
        let modulus = self.modulus();
        let pow = |base: &Poly, exponent: &BigUint| modulus.pow_with(base, exponent, control);
        let q = self.ring().base().order();
        let mut step = QuotientPower { power: pow(a, &(q / divisor))?, remainder: q % divisor };
        let mut total = QuotientPower { power: self.ring().one(), remainder: 1u8.into() };
        for level in 0..=self.degree().ilog2() {
            let frobenius = self.frobenius().power(1 << level, 2, control)?;
            // If q^i = tF + u and q^j = tG + v, then q^(i+j) = t (F q^j + uG) + uv.
            let advanced = |from: &QuotientPower| -> Result<QuotientPower> {
                let product = &from.remainder * &step.remainder;
                let carried = pow(a, &(&product / divisor))?;
                let low = modulus.mul(&pow(&step.power, &from.remainder)?, &carried)?;
                let power = modulus.mul(&frobenius.apply(&from.power)?, &low)?;
                Ok(QuotientPower { power, remainder: product % divisor })
            };
            if self.degree() >> level & 1 == 1 {
                total = advanced(&total)?;
            }
            step = advanced(&step)?;
        }
        Ok(total.power)
    }

    /// A root of order `prime^exponent` of a nonzero `a` that has one. That order divides `q^n - 1`.
    pub(super) fn radical(
        &self,
        a: &Poly,
        prime: usize,
        exponent: u32,
        control: &Control,
    ) -> Result<Poly> {
        let modulus = self.modulus();
        let pow = |base: &Poly, exponent: &BigUint| modulus.pow_with(base, exponent, control);
        let prime_power = |exponent: u32| BigUint::from(prime).pow(exponent);
        let order = prime_power(exponent);
        let mut cofactor = self.field().order() - 1u8;
        let mut valuation = 0;
        while &cofactor % prime == BigUint::ZERO {
            cofactor /= prime;
            valuation += 1;
        }
        // (1 + ku) / order is the inverse of the order modulo u.
        let k = &order - cofactor.modinv(&order).ok_or(Error::NotInvertible)?;
        let divisor = prime_power(valuation + exponent);
        let rest = (&k * &cofactor + 1u8) / &order - &k * (self.field().order() / &divisor);
        let bulk = pow(&self.quotient_power(a, &divisor, control)?, &k)?;
        let mut root = modulus.mul(&bulk, &pow(a, &rest)?)?;
        let mut error = modulus.mul(&pow(&root, &order)?, &modulus.inverse_with(a, control)?)?;
        if error.is_one() {
            return Ok(root);
        }
        let mut correction = self.sylow_generator(prime, valuation, control)?;
        for digit in exponent..valuation {
            let lowering = prime_power(valuation - 1 - digit);
            let change = pow(&correction, &order)?;
            let unit = pow(&change, &lowering)?;
            let mut visible = pow(&error, &lowering)?;
            for _ in 0..prime {
                if visible.is_one() {
                    break;
                }
                control.check()?;
                visible = modulus.mul(&visible, &unit)?;
                error = modulus.mul(&error, &change)?;
                root = modulus.mul(&root, &correction)?;
            }
            correction = pow(&correction, &prime.into())?;
        }
        Ok(root)
    }

    /// An element of order `prime^valuation`, the largest power of `prime` in `q^n - 1`.
    fn sylow_generator(&self, prime: usize, valuation: u32, control: &Control) -> Result<Poly> {
        let below = BigUint::from(prime).pow(valuation - 1);
        let mut source = SplitMix64::new(0);
        loop {
            let sample = self.ring().sample(self.degree(), &mut source);
            let candidate = self.quotient_power(&sample, &(&below * prime), control)?;
            if !sample.is_zero() && !self.modulus().pow_with(&candidate, &below, control)?.is_one()
            {
                return Ok(candidate);
            }
        }
    }
}
