//! Arithmetic modulo a fixed polynomial.
//!
//! A sparse modulus folds blocks of coefficients down in linear time. Any other keeps the transforms
//! that Barrett's division needs, so that a reduction costs about one product. With a fixed factor too,
//! Shoup's method finds the quotient before the product, and all of it costs about one product.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ff_core::internal::SparseModulus;
use ff_core::{BigUint, Control, Error, Result};

use crate::euclidean::division::Barrett;
use crate::parallel::lazily;
use crate::product::plan::{Operand, Plan, Shape};
use crate::tuning::cutoffs::{
    REPORT_NANOS, SPARSE_CALL_NANOS, SPARSE_COEFFICIENT_WORDS, SPARSE_WORD_NANOS,
};
use crate::{Poly, PolyRing};

/// The fewest coefficients of a quotient that are worth a round of products.
const MIN_BLOCK: usize = 16;
/// The products by one factor up to which it is not worth preparing.
const MULTIPLIER_USES: u64 = 3;

/// A monic polynomial `f` of degree `n >= 1`, prepared for arithmetic modulo it. Clones share it.
///
/// Methods take any polynomials over the ring and return reduced ones. A linear form on the
/// residues is the polynomial of its values on `1, x, ..., x^(n-1)`: see [`Poly::dot`].
///
/// ```
/// # use poly::{Field, Modulus, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let modulus = Modulus::new(&ring.parse("x^2 + 1")?)?;
/// assert_eq!(modulus.mul(&ring.x(), &ring.parse("x + 3")?)?, ring.parse("3x - 1")?);
/// assert!(modulus.pow(&ring.x(), 4u8)?.is_one());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus(Arc<Shared>);

struct Shared {
    poly: Poly,
    sparse: Option<SparseModulus>,
    barrett: OnceLock<Barrett>,
}

impl Modulus {
    /// Prepares `poly`, scaled to be monic. Fails if it is a constant, or its leading coefficient is
    /// not a unit.
    pub fn new(poly: &Poly) -> Result<Self> {
        if poly.len() < 2 {
            return Err(Error::ConstantModulus);
        }
        let poly = poly.monic()?;
        // Over a large ring, one product with a coefficient costs more than a share in a transform.
        let small = poly.base().presentation().is_none()
            || poly.layout().width() <= SPARSE_COEFFICIENT_WORDS;
        let sparse = small.then(|| SparseModulus::new(poly.base(), poly.words())).flatten();
        Ok(Self(Arc::new(Shared { poly, sparse, barrett: OnceLock::new() })))
    }

    /// The monic polynomial.
    pub fn poly(&self) -> &Poly {
        &self.0.poly
    }

    /// Its ring.
    pub fn ring(&self) -> &PolyRing {
        self.poly().ring()
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.poly().len() - 1
    }

    pub(crate) fn sparse(&self) -> Option<&SparseModulus> {
        self.0.sparse.as_ref()
    }

    fn barrett(&self) -> &Barrett {
        lazily(&self.0.barrett, || {
            Barrett::new(self.poly(), self.degree().max(MIN_BLOCK), 2)
                .expect("the modulus is monic")
        })
    }

    /// An estimate of the nanoseconds for [`mul`](Self::mul).
    pub(crate) fn mul_cost(&self) -> f64 {
        self.ring().product_cost(self.degree()) + self.reduction_cost()
    }

    pub(crate) fn reduction_cost(&self) -> f64 {
        match self.sparse() {
            Some(_) => SPARSE_CALL_NANOS + SPARSE_WORD_NANOS * self.poly().words().len() as f64,
            // Two products, which with kept transforms cost about as much as one.
            None if self.ring().keeps_transforms() => self.ring().product_cost(self.degree()),
            None => 2.0 * self.ring().product_cost(self.degree()),
        }
    }

    /// The residue of a polynomial of this ring.
    pub(crate) fn residue(&self, mut a: Poly) -> Poly {
        if a.len() <= self.degree() {
            return a;
        }
        let Some(sparse) = self.sparse() else { return self.barrett().rem(&a) };
        a.edit_in_place(|_, words| sparse.reduce(words));
        a
    }

    /// Calls `work` on the residue of `a`, which it does not copy if it is reduced.
    pub(crate) fn with_residue<R>(&self, a: &Poly, work: impl FnOnce(&Poly) -> R) -> Result<R> {
        self.ring().check(a)?;
        Ok(if a.len() <= self.degree() { work(a) } else { work(&self.residue(a.clone())) })
    }

    /// The residue.
    pub fn reduce(&self, a: &Poly) -> Result<Poly> {
        self.ring().check(a)?;
        Ok(self.residue(a.clone()))
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, a: &Poly) -> Result<(Poly, Poly)> {
        self.ring().check(a)?;
        Ok(self.barrett().div_rem(a))
    }

    /// The product.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.ring().check(a)?;
        Ok(self.residue(a.try_mul(b)?))
    }

    /// The square.
    pub fn square(&self, a: &Poly) -> Result<Poly> {
        self.mul(a, a)
    }

    /// The power, with `0^0 = 1`.
    pub fn pow(&self, a: &Poly, exponent: impl Into<BigUint>) -> Result<Poly> {
        self.pow_with(a, &exponent.into(), &Control::default())
    }

    /// [`pow`](Self::pow) under `control`.
    pub fn pow_with(&self, a: &Poly, exponent: &BigUint, control: &Control) -> Result<Poly> {
        let base = self.reduce(a)?;
        let bits = exponent.bits() as usize;
        let between_reports = (REPORT_NANOS / self.mul_cost() + 1.0) as usize;
        if exponent.bits() == 0 {
            return Ok(self.ring().one());
        }
        control.check()?;
        let is_x = base == self.ring().x();
        let multiplier = (!is_x && exponent.count_ones() > MULTIPLIER_USES)
            .then(|| self.multiplier(&base))
            .transpose()?;
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            if (bits - bit as usize).is_multiple_of(between_reports) {
                control.step("powering", bits - bit as usize, bits)?;
            }
            let square = power.square();
            power = match &multiplier {
                _ if !exponent.bit(bit) => self.residue(square),
                _ if is_x => self.residue(square.shifted(1)),
                Some(multiplier) => multiplier.mul(&self.residue(square))?,
                None => self.mul(&self.residue(square), &base)?,
            };
        }
        Ok(power)
    }

    /// Prepares `factor` for many products, which then cost about half as much.
    pub fn multiplier(&self, factor: &Poly) -> Result<Multiplier> {
        let factor = self.reduce(factor)?;
        let n = self.degree();
        let method = if self.sparse().is_some() || n < MIN_BLOCK {
            let plan = Plan::new(self.ring(), Shape::product(n, factor.len()));
            MultiplierMethod::Product { factor: plan.prepare(&factor), plan }
        } else {
            let barrett = self.barrett();
            let (scaled, _) = barrett.div_rem(&factor.shifted(n - 1));
            MultiplierMethod::Shoup {
                scaled: barrett.quotient.prepare(&scaled),
                factor: barrett.remainder.prepare(&factor),
                low_factor: barrett.overhang.as_ref().map(|overhang| overhang.prepare(&factor)),
            }
        };
        Ok(Multiplier { modulus: self.clone(), method })
    }

    /// The first `len` coefficients of `numerator / f` as a series in `1 / x`, from `1 / x` on.
    ///
    /// Coefficient `k` is that of `x^(n-1)` in the residue of `numerator * x^k`. Every linear form
    /// arises so, with its values on all powers of `x`.
    pub fn expand(&self, numerator: &Poly, len: usize) -> Result<Poly> {
        self.ring().check_len(len.saturating_add(self.degree()))?;
        let shifted = self.with_residue(numerator, |numerator| numerator.shifted(len))?;
        let (quotient, _) = self.barrett().div_rem(&shifted);
        Ok(quotient.reversed(len))
    }

    /// The numerator that [`expand`](Self::expand)s to `form`.
    pub fn numerator(&self, form: &Poly) -> Result<Poly> {
        let n = self.degree();
        form.reversed(n).mul_window(self.poly(), n..2 * n)
    }

    /// The traces of `a * x^k` for `k < len`. For `a = 1` these are the power sums of the roots.
    pub fn traces(&self, a: &Poly, len: usize) -> Result<Poly> {
        self.expand(&self.mul(a, &self.poly().derivative())?, len)
    }

    /// The transposed product: the linear form `b -> form(a * b)`.
    pub fn transposed_mul(&self, form: &Poly, a: &Poly) -> Result<Poly> {
        self.expand(&self.mul(&self.numerator(form)?, a)?, self.degree())
    }
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(self.poly()).finish()
    }
}

/// A fixed factor `b` modulo a fixed `f`. See [`Modulus::multiplier`].
///
/// ```
/// # use poly::{Field, Modulus, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let times_x = Modulus::new(&ring.parse("x^2 + 1")?)?.multiplier(&ring.x())?;
/// assert_eq!(times_x.mul(&ring.x())?, -ring.one());
/// # Ok::<(), poly::Error>(())
/// ```
pub struct Multiplier {
    modulus: Modulus,
    method: MultiplierMethod,
}

enum MultiplierMethod {
    Product {
        plan: Plan,
        factor: Operand,
    },
    /// With `scaled = floor(b x^(n-1) / f)`, the quotient of `ab` is the high half of `a * scaled`.
    Shoup {
        scaled: Operand,
        factor: Operand,
        low_factor: Option<Operand>,
    },
}

impl Multiplier {
    /// The residue of the product with `a`.
    pub fn mul(&self, a: &Poly) -> Result<Poly> {
        self.modulus.with_residue(a, |a| match &self.method {
            MultiplierMethod::Product { plan, factor } => {
                self.modulus.residue(plan.multiply_prepared(a, factor))
            }
            MultiplierMethod::Shoup { scaled, factor, low_factor } => {
                let Barrett { quotient, remainder, minus_divisor, overhang, .. } =
                    self.modulus.barrett();
                let period = self.modulus.degree() - overhang.as_ref().map_or(0, |past| past.len);
                let long = quotient.prepare(a);
                let digits = quotient.sum(&[[&long, scaled]]);
                // The first values of `a` are those of its residue modulo `x^period - 1`.
                let short = if remainder.accepts(&long, a.len().min(period)) {
                    long
                } else {
                    remainder.prepare(a)
                };
                let residue = remainder
                    .sum(&[[&short, factor], [&remainder.prepare(&digits), minus_divisor]]);
                let Some((overhang, low_factor)) = overhang.as_ref().zip(low_factor.as_ref())
                else {
                    return residue;
                };
                let low = overhang.plan.sum(&[
                    [&overhang.prepare(a), low_factor],
                    [&overhang.prepare(&digits), &overhang.minus_divisor],
                ]);
                overhang.unwrapped(residue, &low, period)
            }
        })
    }
}
