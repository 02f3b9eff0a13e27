//! Inverses and common factors modulo a polynomial over `Z/m`, for an `m` whose factors are not known.
//!
//! The half-gcd runs as if `m` were prime. If a zero divisor stops it, that gives a divisor `d` of `m`.
//! Then `m` is a product of two coprime parts, which Chinese remainders join, or else it divides a power
//! of `d`, and Newton's iteration lifts from there. So `m` is split only as far as the input demands.

use ff_core::integers::{chinese_remainder, gcd};
use ff_core::{BigUint, Control, Error, Result};

use crate::{Modulus, Poly};

/// How a proper divisor `d` splits `m`.
enum Split {
    Coprime([BigUint; 2]),
    /// `m` divides this power of `d`.
    Power(BigUint, u32),
}

impl Split {
    fn new(m: &BigUint, d: BigUint) -> Self {
        let (mut part, mut exponent) = (d.clone(), 1);
        loop {
            let next = gcd(&(&part * &part), m);
            if part == *m {
                return Self::Power(d, exponent);
            } else if next == part {
                return Self::Coprime([part, m / next]);
            }
            (part, exponent) = (next, 2 * exponent);
        }
    }
}

impl Modulus {
    /// Nothing, unless a zero divisor of `Z/m` stops the gcd with `a`.
    fn split(&self, a: &Poly, control: &Control) -> Result<Option<Split>> {
        let m = self.ring().base().characteristic();
        Ok(self.poly().obstacle(a, control)?.map(|d| Split::new(m, d)))
    }

    /// This modulus and `a`, modulo a divisor `d` of the characteristic.
    pub(super) fn reduced_with(&self, a: &Poly, d: &BigUint) -> Result<(Self, Poly)> {
        let residues = self.ring().with_characteristic(d)?;
        Ok((Self::new(&residues.carried(self.poly()))?, residues.carried(a)))
    }

    /// The inverse of a residue whose gcd was stopped. Nothing, if the coefficients are not `Z/m`.
    pub(super) fn split_inverse(&self, a: &Poly, control: &Control) -> Result<Option<Poly>> {
        let [m, n] = match self.split(a, control)? {
            None => return Ok(None),
            Some(Split::Power(d, power)) => {
                return self.lifted_inverse(a, &d, power, control).map(Some);
            }
            Some(Split::Coprime(parts)) => parts,
        };
        let mut sum = self.ring().zero();
        for (part, other) in [(&m, &n), (&n, &m)] {
            let (modulus, a) = self.reduced_with(a, part)?;
            let (idempotent, _) = chinese_remainder([(1, part.clone()), (0, other.clone())])?;
            let inverse = self.ring().carried(&modulus.inverse_with(&a, control)?);
            sum += inverse.scaled(&self.ring().base().integer(idempotent))?;
        }
        Ok(Some(sum))
    }

    /// [`common_factor`](Self::common_factor), for an `a` whose gcd was stopped.
    pub(super) fn split_factor(&self, a: &Poly, control: &Control) -> Result<Poly> {
        let divisors = match self.split(a, control)?.ok_or(Error::NotInvertible)? {
            Split::Power(d, _) => vec![d],
            Split::Coprime(parts) => parts.into(),
        };
        for d in divisors {
            let (modulus, a) = self.reduced_with(a, &d)?;
            let factor = modulus.common_factor(&a, control)?;
            if !factor.is_one() {
                return Ok(factor);
            }
        }
        Ok(self.ring().one())
    }
}
