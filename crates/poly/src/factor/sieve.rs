//! Small factors, found in about linear time.
//!
//! The irreducibles whose degree divides `d` multiply to `x^(q^d) - x`. While `q^d` is small, the
//! remainder by that binomial is a sum of blocks, and one short gcd remains. A large field has no
//! such binomial, so there the sieve tries the factors that typed moduli tend to have: those with a
//! small integer or a root of unity of small order as a root.

use ff_core::{Control, Result};

use super::equal_degree::{Splitter, Traces};
use crate::tuning::cutoffs::{SIEVE_WORDS, SIEVED_DEGREE, SMALL_FACTOR_WORK};
use crate::{Modulus, Poly};

/// The largest integer, and the largest order of a root of unity, that is tried as a root.
const LARGEST_TRIAL: usize = 12;
/// The products that one gcd is counted as.
const GCD_PRODUCTS: usize = 16;

/// A product of distinct irreducibles of one degree.
pub(crate) struct Batch {
    product: Poly,
    degree: usize,
}

impl Poly {
    /// Some proper factors of a monic polynomial over a field, if it has very small ones.
    pub(crate) fn sieve(&self, control: &Control) -> Result<Option<Batch>> {
        let ring = self.ring();
        let n = self.len() - 1;
        let q = usize::try_from(self.base().order()).unwrap_or(usize::MAX);
        let orders = std::iter::successors(Some(q), |order| order.checked_mul(q));
        let orders =
            orders.take_while(|&order| order <= n && self.layout().words(order) <= SIEVE_WORDS);
        for (degree, order) in (1..=n / 2).zip(orders) {
            let rest = self.as_function(order);
            let product = rest.gcd_with(&(ring.monomial(order) - ring.x()), control)?;
            if !product.is_one() {
                return Ok(Some(Batch { product, degree }));
            }
        }
        if n >= SIEVED_DEGREE && q > LARGEST_TRIAL {
            self.try_small_roots(control)
        } else {
            Ok(None)
        }
    }

    fn try_small_roots(&self, control: &Control) -> Result<Option<Batch>> {
        let ring = self.ring();
        for k in 0..=LARGEST_TRIAL {
            control.check()?;
            let common = self.folded(k.max(1)).gcd(&(ring.monomial(k.max(1)) - ring.one()))?;
            if !common.is_one() {
                return common.least_batch(LARGEST_TRIAL, control);
            }
            for root in [self.base().integer(k), -self.base().integer(k)] {
                if self.evaluate(&root)?.is_zero() {
                    return Ok(Some(Batch {
                        product: ring.x() - ring.constant(&root)?,
                        degree: 1,
                    }));
                }
            }
        }
        Ok(None)
    }

    /// The factors of least degree, if that is at most `most`.
    fn least_batch(&self, most: usize, control: &Control) -> Result<Option<Batch>> {
        let modulus = Modulus::new(self)?;
        let x = self.ring().x();
        let mut power = x.clone();
        for degree in 1..=most {
            power = modulus.pow_with(&power, self.base().order(), control)?;
            let product = (&power - &x).gcd_with(self, control)?;
            if !product.is_one() {
                return Ok(Some(Batch { product, degree }));
            }
        }
        Ok(None)
    }

    /// A monic irreducible proper factor, if one is cheap to find. The effort is bounded by the
    /// size of the polynomial alone, so the answer is the same on every machine.
    ///
    /// ```
    /// # use poly::{Control, Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let factor = ring.parse("x^900002 + x + 1")?.small_factor(&Control::new())?;
    /// assert_eq!(factor, Some(ring.parse("x^2 + x + 1")?));
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is zero, or its coefficients are not a field.
    pub fn small_factor(&self, control: &Control) -> Result<Option<Self>> {
        let monic = self.monic_over_field()?;
        let n = monic.len() - 1;
        if n < 2 {
            return Ok(None);
        }
        let products = self.base().order().bits() as usize + GCD_PRODUCTS;
        let steps = SMALL_FACTOR_WORK / monic.words().len() / self.layout().width() / products;
        let batch = match monic.sieve(control)? {
            None => monic.least_batch(steps.min(n / 2), control)?,
            found => found,
        };
        let Some(Batch { product, degree }) = batch else { return Ok(None) };
        let mut splitter = Splitter::new(degree, Traces::Unprepared, control);
        let mut part = splitter.part(product);
        while part.product.len() > degree + 1 {
            let [first, second] = splitter.split(part)?;
            part = std::cmp::min_by(first, second, |a, b| a.product.cmp_indices(&b.product));
        }
        Ok(Some(part.product))
    }
}
