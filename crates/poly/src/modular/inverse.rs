//! Inverses modulo a polynomial, over any coefficient ring.
//!
//! Over a field they come from the half-gcd. Over `Z/p^K` and its extensions, `a` is a unit exactly
//! when it is one modulo `p`, and each of Newton's steps `b -> b (2 - ab)` doubles the number of
//! digits of `1 / a` that are right. So the cost is one gcd modulo `p`, and `2 log K` products.

use ff_core::raw::{lift_inverse, transfer};
use ff_core::{BigUint, Control, Error, Result, Ring};

use crate::{Modulus, Poly, PolyRing};

impl PolyRing {
    /// The polynomials over the same tower with `Z/m` at its bottom. Each coordinate of a modulus
    /// is carried over as its least residue.
    pub fn with_characteristic(&self, m: &BigUint) -> Result<Self> {
        let base = match self.base().presentation() {
            None => Ring::integers_mod_with_isa(m.clone(), self.base().isa())?,
            Some(over) => {
                let lower = Self::new(over.base()).with_variable(over.variable());
                let modulus = lower.from_words(over.modulus().to_vec());
                Modulus::new(&lower.with_characteristic(m)?.carried(&modulus))?.quotient_ring()
            }
        };
        Ok(Self::new(&base).with_variable(self.variable()))
    }

    /// The polynomial whose coordinates are the least residues of those of `poly`, for towers that
    /// differ only in their characteristic: see [`with_characteristic`](Self::with_characteristic).
    ///
    /// # Panics
    ///
    /// If the towers have different degrees.
    pub fn carried(&self, poly: &Poly) -> Poly {
        fn degrees(ring: &Ring) -> impl Iterator<Item = usize> {
            ring.levels().map(|(_, over)| over.degree())
        }
        assert!(degrees(self.base()).eq(degrees(poly.base())), "the towers have different degrees");
        self.from_words(if poly.ring() == self {
            poly.words().to_vec()
        } else {
            transfer(poly.base(), self.base(), poly.words(), poly.len(), &BigUint::ONE)
        })
    }
}

impl Modulus {
    /// The inverse of the class of `a`.
    ///
    /// ```
    /// # use poly::{Modulus, PolyRing, Ring};
    /// let ring = PolyRing::new(&Ring::integers_mod(27)?);
    /// let modulus = Modulus::new(&ring.monomial(2))?;
    /// assert_eq!(modulus.inverse(&ring.from_integers([1, 3]))?, ring.from_integers([1, -3]));
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] if it is no unit. Over an extension of `Z/m` that is no field or
    /// Galois ring, the time can be cubic in the degree.
    pub fn inverse(&self, a: &Poly) -> Result<Poly> {
        self.inverse_with(a, &Control::new())
    }

    /// [`inverse`](Self::inverse) under `control`.
    pub fn inverse_with(&self, a: &Poly, control: &Control) -> Result<Poly> {
        let a = self.reduce(a)?;
        if let Some(tree) = self.tree(self.degree()) {
            control.check()?;
            return Ok(self
                .ring()
                .from_words(tree.inverse(a.words()).ok_or(Error::NotInvertible)?));
        }
        let base = self.ring().base();
        if !base.is_field()
            && let Some((p, precision @ 2..)) = base.prime_power()
        {
            return self.lifted_inverse(&a, p, precision, control);
        }
        match a.xgcd_with(self.poly(), control) {
            Ok((gcd, inverse, _)) if gcd.is_one() => Ok(inverse),
            Ok(_) => Err(Error::NotInvertible),
            Err(Error::NotInvertible) => {
                if let Some(inverse) = self.split_inverse(&a, control)? {
                    return Ok(inverse);
                }
                let quotient =
                    base.quotient(&self.poly().coefficients(), self.ring().variable())?;
                let inverse =
                    quotient.element_from_words(&a.padded_words(self.degree())).inverse()?;
                Ok(self.ring().from_words(inverse.words().to_vec()))
            }
            Err(other) => Err(other),
        }
    }

    /// The monic common factor of `a` and the modulus, which is one exactly when `a` has an
    /// [inverse](Self::inverse). Over `Z/p^K` it is that of their images modulo `p`. Over any other
    /// `Z/m` it is that modulo some divisor of `m`, which is the characteristic of the answer.
    ///
    /// ```
    /// # use poly::{Control, Modulus, PolyRing, Ring};
    /// let ring = PolyRing::new(&Ring::integers_mod(2048)?);
    /// let modulus = Modulus::new(&ring.parse("x^5 - 1")?)?;
    /// assert_eq!(modulus.common_factor(&ring.parse("x + 3")?, &Control::new())?.to_string(), "x + 1");
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `a` is from another ring. Over other extensions with zero divisors it can fail as a
    /// [gcd](Poly::gcd) does.
    pub fn common_factor(&self, a: &Poly, control: &Control) -> Result<Poly> {
        self.ring().check(a)?;
        let residues = match self.ring().base().prime_power() {
            Some((p, 2..)) => self.ring().with_characteristic(p)?,
            _ => self.ring().clone(),
        };
        match residues.carried(self.poly()).gcd_with(&residues.carried(a), control) {
            Err(Error::NotInvertible) if self.ring().base().presentation().is_none() => {
                self.split_factor(a, control)
            }
            factor => factor,
        }
    }

    /// [`common_factor`](Self::common_factor) under the default control.
    pub fn gcd(&self, a: &Poly) -> Result<Poly> {
        self.common_factor(a, &Control::new())
    }

    /// From the inverse modulo `p`, for a characteristic that divides `p^precision`.
    pub(super) fn lifted_inverse(
        &self,
        a: &Poly,
        p: &BigUint,
        precision: u32,
        control: &Control,
    ) -> Result<Poly> {
        let (modulus, residue) = self.reduced_with(a, p)?;
        let first = modulus.inverse_with(&residue, control)?;
        let two = self.ring().from_integers([2]);
        let product = |x: &Poly, y: &Poly| self.mul(x, y);
        lift_inverse(a, self.ring().carried(&first), precision, product, |x| &two - x, control)
    }
}
