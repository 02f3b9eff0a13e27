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
        let root = modulus.mul(&bulk, &pow(a, &rest)?)?;
        let error = modulus.mul(&pow(&root, &order)?, &modulus.inverse_with(a, control)?)?;
        if error.is_one() {
            return Ok(root);
        }
        let sylow = Sylow { field: self, prime, valuation, control };
        let generator = sylow.generator()?;
        let logarithm =
            sylow.logarithm(&modulus.inverse_with(&error, control)?, &generator, exponent)?;
        // The error is a power by `order`, as `a` is, so that divides its logarithm.
        modulus.mul(&root, &pow(&generator, &(logarithm / order))?)
    }
}

/// The units whose order is a power of `prime`. There are `prime^valuation` of them.
struct Sylow<'a> {
    field: &'a Extension,
    prime: usize,
    valuation: u32,
    control: &'a Control,
}

impl Sylow<'_> {
    /// `a^(prime^k)`.
    fn raised(&self, a: &Poly, k: u32) -> Result<Poly> {
        self.field.modulus().pow_with(a, &BigUint::from(self.prime).pow(k), self.control)
    }

    fn generator(&self) -> Result<Poly> {
        let order = BigUint::from(self.prime).pow(self.valuation);
        let mut source = SplitMix64::new(0);
        loop {
            let sample = self.field.ring().sample(self.field.degree(), &mut source);
            let candidate = self.field.quotient_power(&sample, &order, self.control)?;
            if !sample.is_zero() && !self.raised(&candidate, self.valuation - 1)?.is_one() {
                return Ok(candidate);
            }
        }
    }

    /// The `k` with `generator^k = a`, one digit in base `prime` at a time. Its lowest `zeros` digits are
    /// known to be zero.
    fn logarithm(&self, a: &Poly, generator: &Poly, zeros: u32) -> Result<BigUint> {
        let modulus = self.field.modulus();
        let mut step = self.raised(&modulus.inverse_with(generator, self.control)?, zeros)?;
        let last_step = self.raised(&step, (self.valuation - 1).saturating_sub(zeros))?;
        let mut logarithm = BigUint::ZERO;
        let mut rest = a.clone();
        // Before each digit, a = generator^logarithm * rest and step = generator^(-prime^digit), and
        // rest is a power of step. Raising it to the order `prime` shows the next digit alone.
        for digit in zeros..self.valuation {
            let mut shown = self.raised(&rest, self.valuation - 1 - digit)?;
            let mut value = 0;
            while !shown.is_one() && value < self.prime {
                self.control.check()?;
                shown = modulus.mul(&shown, &last_step)?;
                value += 1;
            }
            rest = modulus.mul(&rest, &modulus.pow_with(&step, &value.into(), self.control)?)?;
            logarithm += BigUint::from(self.prime).pow(digit) * value;
            step = self.raised(&step, 1)?;
        }
        Ok(logarithm)
    }
}
