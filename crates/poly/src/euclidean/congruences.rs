//! Least common multiples and Chinese remainders.
//!
//! With `g = um + vn` the gcd of two moduli, `a` modulo `m` and `b` modulo `n` agree exactly when `g`
//! divides `b - a`, and then are `a + m u (b - a) / g` modulo the lcm. Many are merged in a balanced tree.

use ff_core::{Control, Error, Result};

use crate::{Poly, PolyRing};

impl Poly {
    /// The monic least common multiple: zero if either is zero. It fails as [`gcd`](Self::gcd) does.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(7)?.polynomials();
    /// assert_eq!(ring.parse("x^2 - 1")?.lcm(&ring.parse("x^2 + x")?)?, ring.parse("x^3 - x")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        self.lcm_with(other, &Control::new())
    }

    /// [`lcm`](Self::lcm) under `control`.
    pub fn lcm_with(&self, other: &Self, control: &Control) -> Result<Self> {
        let gcd = self.gcd_with(other, control)?;
        if gcd.is_zero() { Ok(gcd) } else { self.div_exact(&gcd)?.try_mul(other)?.monic() }
    }
}

impl PolyRing {
    /// The polynomial of least degree that is congruent to each of `remainders` modulo its own of the
    /// `moduli`. These need not be coprime.
    ///
    /// ```
    /// use poly::prelude::*;
    ///
    /// let ring = Field::prime(7)?.polynomials();
    /// let moduli = [ring.parse("x - 2")?, ring.parse("x^2 + 1")?];
    /// assert_eq!(ring.chinese_remainder(&[ring.from_integers([4]), -ring.one()], &moduli)?, ring.monomial(2));
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Inconsistent`] if there is none. Also if the counts or the rings differ, a modulus is zero,
    /// or a [`gcd`](Poly::gcd) fails.
    #[doc(alias = "crt")]
    pub fn chinese_remainder(&self, remainders: &[Poly], moduli: &[Poly]) -> Result<Poly> {
        self.chinese_remainder_with(remainders, moduli, &Control::new())
    }

    /// [`chinese_remainder`](Self::chinese_remainder) under `control`.
    pub fn chinese_remainder_with(
        &self,
        remainders: &[Poly],
        moduli: &[Poly],
        control: &Control,
    ) -> Result<Poly> {
        Error::check_size("remainders", moduli.len(), remainders.len())?;
        remainders.iter().chain(moduli).try_for_each(|poly| self.check(poly))?;
        control.require_memory(self.working_memory(moduli.iter().map(Poly::len).sum()))?;
        let [solution, _] = self.merge(remainders, moduli, control)?;
        self.embed(&solution)
    }

    /// The one remainder, and its modulus, that say as much as all of these.
    fn merge(&self, remainders: &[Poly], moduli: &[Poly], control: &Control) -> Result<[Poly; 2]> {
        match moduli {
            [] => Ok([self.zero(), self.one()]),
            [modulus] => Ok([remainders[0].rem(modulus)?, modulus.clone()]),
            _ => {
                let half = moduli.len() / 2;
                let [a, m] = self.merge(&remainders[..half], &moduli[..half], control)?;
                let [b, n] = self.merge(&remainders[half..], &moduli[half..], control)?;
                let (gcd, u, _) = m.xgcd_with(&n, control)?;
                let (difference, rest) = (b - &a).div_rem(&gcd)?;
                if !rest.is_zero() {
                    return Err(Error::Inconsistent);
                }
                let cofactor = n.div_exact(&gcd)?;
                Ok([a + &m * (u * difference).rem(&cofactor)?, m * cofactor])
            }
        }
    }
}
