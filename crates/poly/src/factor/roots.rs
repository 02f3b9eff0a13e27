//! Roots in the coefficient field.
//!
//! The gcd with `x^q - x` is the product of the linear factors, which are then split apart. This
//! takes about `log q` squarings modulo the polynomial, and as many for each level of splitting. Quadratics
//! have their formula, binomials the structure of the units, and in a small field every element is tried.
//! For odd `q`, `characters` splits several ways at once, and `graeffe` needs no gcd. An extension splits by
//! the traces of `absolute`.

use ff_core::{BigUint, Control, Element, Result};
use num_integer::Integer;

use super::absolute::{AbsoluteTraces, Wanted};
use super::binomial::{roots_of_unity, split_part};
use super::characters::Known;
use super::equal_degree::{Splitter, Splitting, Traces};
use crate::tuning::cutoffs::{TRIED_POINTS, TRIED_WIDE_POINTS};
use crate::{Modulus, Poly, PolyRing};

/// The order up to which trying every element costs less than a look at a short polynomial.
const TINY_ORDER: usize = 8;

impl PolyRing {
    pub(super) fn linear_factors(&self, roots: Vec<Element>) -> Vec<Poly> {
        let (layout, one) = (self.base().layout(), self.base().one());
        let linear = |root: Element| {
            let mut words = layout.zeros(2);
            layout.set(&mut words, 0, (-root).words());
            layout.set(&mut words, 1, one.words());
            self.from_words(words)
        };
        roots.into_iter().map(linear).collect()
    }
}

impl Poly {
    /// The distinct roots of a polynomial, by ascending index.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let field = Field::prime(13)?;
    /// let roots = PolyRing::new(&field).parse("x^2 + 1")?.roots()?;
    /// assert_eq!(roots, [field.integer(5), field.integer(8)]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is zero, or its coefficients are not a field.
    pub fn roots(&self) -> Result<Vec<Element>> {
        self.roots_with(&Control::new())
    }

    /// [`roots`](Self::roots) under `control`.
    pub fn roots_with(&self, control: &Control) -> Result<Vec<Element>> {
        if self.base().is_gf2() && !self.is_zero() {
            let values = [
                self.words()[0],
                self.words().iter().fold(0, |sum, x| sum ^ x).count_ones().into(),
            ];
            let mut roots = Vec::new();
            for (point, value) in (0..).zip(values) {
                if value % 2 == 0 {
                    roots.push(self.base().element_from_words(&[point]));
                }
            }
            return Ok(roots);
        }
        if let Ok(order @ ..=TINY_ORDER) = usize::try_from(self.base().order())
            && self.base().is_field()
            && (1..=TRIED_POINTS / order).contains(&self.len())
        {
            return self.roots_by_trial(order);
        }
        let monic = self.monic_over_field()?;
        let mut roots = match self.flat_with(self) {
            Some(flat) => flat
                .image(&monic)
                .all_roots(control)?
                .iter()
                .map(|x| flat.restore_element(x))
                .collect(),
            None => monic.all_roots(control)?,
        };
        roots.sort_unstable();
        Ok(roots)
    }

    /// The roots of a monic polynomial, each once and in no order.
    fn all_roots(&self, control: &Control) -> Result<Vec<Element>> {
        control.require_memory(self.ring().working_memory(self.len()))?;
        let is_binomial = self.len() > 3 && self.binomial_constant().is_some_and(|c| c.is_one());
        if self.len() > 3
            && !is_binomial
            && let Some(lower) = self.over_prime_field()
        {
            return self.ring().roots_of_lower(&lower, control);
        } else if let Some(roots) = self.plain_roots()? {
            return Ok(roots);
        }
        let ring = self.ring();
        let products = match (self.binomial_constant(), Splitting::of_roots(self, control)) {
            (Some(c), _) => {
                let Some((degree, c)) = split_part(self.len() - 1, &c) else {
                    return Ok(Vec::new());
                };
                vec![ring.monomial(degree) - ring.constant(&c)?]
            }
            (None, Splitting::ManyWays) => return self.clone().odd_roots(Known::Nothing, control),
            (None, Splitting::TwoWays) => vec![self.linear_part(control)?],
            (None, Splitting::Traces) => {
                let (k, x) = (self.base().absolute_degree(), ring.x());
                let conjugates = Modulus::new(self)?.absolute_conjugates(&x, k + 1, control)?;
                let linear = (&conjugates[k] - x).gcd_with(self, control)?;
                AbsoluteTraces::new(&conjugates[..k], self.len() - 1)?.split(
                    linear,
                    1,
                    Wanted::All,
                    control,
                )?
            }
        };
        let mut roots = Vec::new();
        for product in products {
            let factors = Splitter::new(1, Traces::Unprepared, control).factors(product)?;
            roots.extend(factors.iter().map(|factor| -factor.coefficient(0)));
        }
        Ok(roots)
    }

    /// The product of the distinct linear factors.
    pub(super) fn linear_part(&self, control: &Control) -> Result<Self> {
        self.part_in(self.base().order(), control)
    }

    /// The product of the distinct factors whose roots lie in the field of this `order`.
    pub(super) fn part_in(&self, order: &BigUint, control: &Control) -> Result<Self> {
        let x = self.ring().x();
        let modulus = Modulus::new(self)?;
        control.require_memory(modulus.working_memory())?;
        let power = modulus.pow_with(&x, order, control)?;
        drop(modulus);
        (power - x).gcd_with(self, control)
    }

    /// The roots of a monic polynomial, if they can be had without splitting.
    pub(super) fn plain_roots(&self) -> Result<Option<Vec<Element>>> {
        let field = self.base();
        let degree = self.len() - 1;
        let order = usize::try_from(field.order()).unwrap_or(usize::MAX);
        if degree == 2
            && order > 3
            && let Some(roots) = self.quadratic_roots()?
        {
            return Ok(Some(roots));
        }
        let most_tried = match self.layout().width() {
            1 => TRIED_POINTS,
            _ => TRIED_POINTS.min(TRIED_WIDE_POINTS * self.len()),
        };
        Ok(Some(match degree {
            0 => Vec::new(),
            1 => vec![-self.coefficient(0)],
            _ if order <= self.len().min(TRIED_POINTS) => {
                self.as_function(order).roots_by_trial(order)?
            }
            _ if self.binomial_constant().is_some_and(|c| c.is_one()) => {
                let units = (field.order() - 1u8) % degree;
                roots_of_unity(field, degree.gcd(&usize::try_from(units).unwrap_or(0)))?
            }
            _ if order <= most_tried => self.roots_by_trial(order)?,
            _ => return Ok(None),
        }))
    }

    /// The roots among all `order` elements of the field.
    fn roots_by_trial(&self, order: usize) -> Result<Vec<Element>> {
        let field = self.base();
        let layout = self.layout();
        let mut points: Vec<_> = (0..order as u64).collect();
        // An element of one word is its index.
        if layout.width() > 1 || layout.is_packed() {
            points = field.pack_indices(&points)?;
        }
        let mut values = layout.zeros(order);
        field.arithmetic().horner(&mut values, self.words(), &points);
        let mut roots = Vec::new();
        for i in 0..order {
            if layout.get(&values, i).iter().all(|&word| word == 0) {
                roots.push(field.element_from_words(layout.get(&points, i)));
            }
        }
        Ok(roots)
    }

    /// The remainder by `x^order - x`.
    pub(super) fn as_function(&self, order: usize) -> Self {
        if self.len() <= order {
            return self.clone();
        }
        let layout = self.layout();
        let folded = self.slice(1..self.len()).into_folded(order - 1);
        let mut words = layout.zeros(order);
        layout.set(&mut words, 0, layout.get(self.words(), 0));
        layout.place(&mut words, 1, folded.words(), 0..folded.len());
        self.ring().from_words(words)
    }
}
