//! Arithmetic modulo a fixed polynomial.
//!
//! A sparse modulus folds blocks of coefficients down in linear time. A short one has a table of the
//! powers of `x`. Any other keeps the transforms that Barrett's division needs, so that a reduction costs
//! about one product. With a fixed factor too, Shoup's method finds the quotient before the product, and all
//! of it costs about one product. Some moduli `x^n - c` have transforms of their own: see `binomial`.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ff_core::raw::polynomial::{DenseModulus, SparseModulus, divide};
use ff_core::raw::{Windows, lazily, power};
use ff_core::{BigUint, Control, Error, Result};

use super::binomial::Binomial;
use crate::dense::flat::Flat;
use crate::euclidean::division::Barrett;
use crate::ntt::Tree;
use crate::product::plan::{Operand, Plan, Shape};
use crate::tuning::cutoffs::{
    FOLDED_WORDS, REPORT_NANOS, SPARSE_CALL_NANOS, SPARSE_COEFFICIENT_WORDS, SPARSE_WORD_NANOS,
    UNCOUNTED_BYTES,
};
use crate::{Poly, PolyRing};

/// The fewest coefficients of a quotient that are worth a round of products.
const MIN_BLOCK: usize = 16;
/// The words of an exponent up to which a power modulo a short polynomial ends before a report is due.
const UNREPORTED_WORDS: usize = 16;
/// The products by one factor up to which it is not worth preparing.
const MULTIPLIER_USES: u64 = 3;
/// Making and preparing an odd power takes about this many products by a prepared one.
const WINDOW_ENTRY_COST: usize = 4;
/// The odd powers take at most one part in this many of the free memory.
const WINDOW_MEMORY_SHARE: u64 = 8;

/// A monic polynomial `f` of degree `n >= 1`, prepared for arithmetic modulo it. Clones share it.
///
/// Methods take any polynomials over the ring and return reduced ones. A linear form on the
/// residues is the polynomial of its values on `1, x, ..., x^(n-1)`: see [`Poly::dot`].
///
/// Modulo `x^n - c`, for a power of two `n` and a prime of one word, products, powers and inverses use the
/// roots that the field has, if they split the modulus into factors of degree one or two.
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
    sparse: OnceLock<Option<SparseModulus>>,
    binomial: Binomial,
    dense: OnceLock<Option<DenseModulus>>,
    barrett: OnceLock<Barrett>,
    /// The same modulus over the flat ring of a tower.
    flat: OnceLock<Modulus>,
}

impl Modulus {
    /// Prepares `poly`, scaled to be monic. Fails if it is a constant, or its leading coefficient is
    /// not a unit.
    pub fn new(poly: &Poly) -> Result<Self> {
        if poly.len() < 2 {
            return Err(Error::ConstantModulus);
        }
        let poly = poly.monic()?;
        Ok(Self(Arc::new(Shared {
            binomial: Binomial::new(&poly),
            poly,
            sparse: OnceLock::new(),
            dense: OnceLock::new(),
            barrett: OnceLock::new(),
            flat: OnceLock::new(),
        })))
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
        let poly = self.poly();
        // Over a large ring, one product with a coefficient costs more than a share in a transform.
        let is_small = || {
            poly.base().presentation().is_none()
                || poly.layout().width() <= SPARSE_COEFFICIENT_WORDS
        };
        let sparse = || is_small().then(|| SparseModulus::new(poly.base(), poly.words())).flatten();
        lazily(&self.0.sparse, sparse).as_ref()
    }

    /// The transforms modulo `x^n - c`, for work of about this many `products`.
    #[inline]
    pub(super) fn tree(&self, products: usize) -> Option<&Tree> {
        self.0.binomial.tree(self.poly(), products)
    }

    fn dense(&self) -> Option<&DenseModulus> {
        lazily(&self.0.dense, || DenseModulus::new(self.ring().base(), self.poly().words()))
            .as_ref()
    }

    /// The modulus that takes a whole product, power or composition in one call, if that is fastest.
    #[inline]
    pub(super) fn whole_jobs(&self) -> Option<&DenseModulus> {
        let has_no_rival = || self.poly().words().len() <= FOLDED_WORDS || self.sparse().is_none();
        if self.is_short() && has_no_rival() { self.dense() } else { None }
    }

    /// The way to the flat ring of a tower, and this modulus there.
    fn flat(&self) -> Option<(Flat<'_>, &Self)> {
        let flat = self.poly().flat_with(self.poly())?;
        let image = || Self::new(&flat.image(self.poly())).expect("the image is monic too");
        Some((flat, lazily(&self.0.flat, image)))
    }

    /// Whether a reduction takes no transforms.
    fn is_short(&self) -> bool {
        self.degree() < self.ring().cutoffs().transform.max(MIN_BLOCK)
    }

    fn barrett(&self) -> &Barrett {
        lazily(&self.0.barrett, || {
            Barrett::new(self.poly(), self.degree().max(MIN_BLOCK), 2)
                .expect("the modulus is monic")
        })
    }

    /// An estimate of the nanoseconds for [`mul`](Self::mul).
    pub(crate) fn mul_cost(&self) -> f64 {
        self.ring().product_nanos(self.degree()) + self.reduction_cost()
    }

    pub(crate) fn reduction_cost(&self) -> f64 {
        match self.sparse() {
            Some(_) => SPARSE_CALL_NANOS + SPARSE_WORD_NANOS * self.poly().words().len() as f64,
            // Two products, which with kept transforms cost about as much as one.
            None if self.ring().keeps_transforms() => self.ring().product_nanos(self.degree()),
            None => 2.0 * self.ring().product_nanos(self.degree()),
        }
    }

    /// The residue of a polynomial of this ring.
    pub(crate) fn residue(&self, mut a: Poly) -> Poly {
        if a.len() <= self.degree() {
            return a;
        }
        let is_product = a.len() <= 2 * self.degree();
        if let Some((flat, modulus)) = self.flat() {
            return flat.restore(&modulus.residue(flat.image(&a)));
        } else if let Some(sparse) = self.sparse() {
            a.edit_in_place(|_, words| sparse.reduce(words));
        } else if is_product && let Some(dense) = self.dense() {
            a.edit_in_place(|_, words| dense.reduce(words));
        } else if self.is_short() && !self.ring().base().is_gf2() {
            a.edit_in_place(|base, words| {
                divide(base, words, self.poly().words()).expect("the modulus is monic");
                base.layout().clear_from(words, self.degree());
            });
        } else {
            return self.barrett().rem(&a);
        }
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
        // A short factor is cheaper term by term.
        if a.len().min(b.len()) > MIN_BLOCK
            && let Some(tree) = self.tree(1)
        {
            let product = |a: &Poly| self.with_residue(b, |b| tree.product(a.words(), b.words()));
            return Ok(self.ring().from_words(self.with_residue(a, product)??));
        }
        if let Some(product) = a.negacyclic_product(b, self.poly()) {
            return Ok(product);
        }
        if let Some((flat, modulus)) = self.flat() {
            self.ring().check(b)?;
            return Ok(flat.restore(&modulus.mul(&flat.image(a), &flat.image(b))?));
        } else if a.len().max(b.len()) <= self.degree()
            && let Some(dense) = self.whole_jobs()
        {
            self.ring().check(b)?;
            return Ok(a.ring().from_words(dense.mul(a.words(), b.words())));
        }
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
        if let Some((flat, modulus)) = self.flat() {
            return Ok(flat.restore(&modulus.pow_with(&flat.image(&base), exponent, control)?));
        }
        let words = exponent.to_u64_digits();
        if self.tree(exponent.bits() as usize).is_some() {
            let product = |a: &Poly, b: &Poly| control.check().and_then(|()| self.mul(a, b));
            let width = self.window_width(&words, control);
            return Ok(power(&base, &words, width, product)?.unwrap_or_else(|| self.ring().one()));
        }
        if (1..=UNREPORTED_WORDS).contains(&(words.len() * base.layout().width().isqrt()))
            && let Some(dense) = self.whole_jobs()
        {
            control.check()?;
            return Ok(a.ring().from_words(dense.pow(base.words(), &words, control)?));
        }
        let is_x = base == self.ring().x();
        let is_prepared = !is_x && exponent.count_ones() > MULTIPLIER_USES;
        let width = if is_prepared { self.window_width(&words, control) } else { 1 };
        let mut windows = Windows::new(&words, width);
        let Some((_, Some(first))) = windows.next() else { return Ok(self.ring().one()) };
        control.check()?;

        let mut odd_powers = vec![base];
        if width > 1 {
            let square = self.multiplier(&self.square(&odd_powers[0])?)?;
            for i in 1..1 << (width - 1) {
                control.check()?;
                odd_powers.push(square.mul(&odd_powers[i - 1])?);
            }
        }
        let prepared = if is_prepared { &odd_powers[..] } else { &[] };
        let multipliers: Vec<_> =
            prepared.iter().map(|power| self.multiplier(power)).collect::<Result<_>>()?;

        let between_reports = (REPORT_NANOS / self.mul_cost() + 1.0) as usize;
        let mut done = 1;
        let mut power = odd_powers[first].clone();
        for (squarings, factor) in windows {
            // The last square is left unreduced, so that a product with x shares its reduction.
            for _ in 0..squarings {
                done += 1;
                if done % between_reports == 0 {
                    control.step("powering", done, exponent.bits() as usize)?;
                }
                power = self.residue(power).square();
            }
            power = match factor {
                None => self.residue(power),
                Some(_) if is_x => self.residue(power.shifted(1)),
                Some(i) if is_prepared => multipliers[i].mul(&self.residue(power))?,
                Some(i) => self.mul(&self.residue(power), &odd_powers[i])?,
            };
        }
        Ok(power)
    }

    /// The best width of a window whose table of prepared factors is small beside the free memory.
    fn window_width(&self, exponent: &[u64], control: &Control) -> u32 {
        let width = Windows::best_width(exponent, WINDOW_ENTRY_COST);
        if width == 1 {
            return width;
        }
        let spare = control.available_memory().saturating_sub(self.working_memory());
        let entry = self.residue_memory() + 2 * self.ring().transformed_bytes(2 * self.degree());
        let entries = (spare / WINDOW_MEMORY_SHARE).max(UNCOUNTED_BYTES) / entry;
        width.min(entries.max(1).ilog2() + 1)
    }

    /// Prepares `factor` for many products, which then cost about half as much.
    pub fn multiplier(&self, factor: &Poly) -> Result<Multiplier> {
        let factor = self.reduce(factor)?;
        let n = self.degree();
        let method = if self.is_short() && self.ring().keeps_transforms()
            || self.whole_jobs().is_some()
            || self.tree(n).is_some()
        {
            MultiplierMethod::Plain(factor)
        } else if self.sparse().is_some() || self.dense().is_some() || n < MIN_BLOCK {
            let plan = Plan::new(self.ring(), Shape::product(n, factor.len()));
            MultiplierMethod::Product { factor: plan.prepare(&factor), plan }
        } else {
            let barrett = self.barrett();
            let (scaled, _) = barrett.div_rem(&factor.shifted(n - 1));
            MultiplierMethod::Shoup {
                scaled: barrett.quotient.prepare(&scaled),
                factor: barrett.remainder.prepare(&factor),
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
    Plain(Poly),
    Product {
        plan: Plan,
        factor: Operand,
    },
    /// With `scaled = floor(b x^(n-1) / f)`, the quotient of `ab` is the high half of `a * scaled`.
    Shoup {
        scaled: Operand,
        factor: Operand,
    },
}

impl Multiplier {
    /// The residue of the product with `a`.
    pub fn mul(&self, a: &Poly) -> Result<Poly> {
        self.modulus.with_residue(a, |a| match &self.method {
            MultiplierMethod::Plain(factor) => {
                self.modulus.mul(a, factor).expect("the rings were checked")
            }
            MultiplierMethod::Product { plan, factor } => {
                self.modulus.residue(plan.multiply_prepared(a, factor))
            }
            MultiplierMethod::Shoup { scaled, factor } => {
                let Barrett { quotient, remainder, minus_divisor, .. } = self.modulus.barrett();
                let long = quotient.prepare(a);
                let digits = quotient.sum(&[[&long, scaled]]);
                let short = remainder.prepare_again(a, long);
                remainder.sum(&[[&short, factor], [&remainder.prepare(&digits), minus_divisor]])
            }
        })
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.poly(), f)
    }
}

impl fmt::Debug for Multiplier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Multiplier").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
