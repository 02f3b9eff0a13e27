//! Roots in the coefficient field.
//!
//! The gcd with `x^q - x` is the product of the linear factors, which are then split apart. This
//! takes about `log q` squarings modulo the polynomial, and as many for each level of splitting. Quadratics
//! have their formula, binomials the structure of the units, and in a small field every element is tried.
//! For odd `q`, `characters` splits several ways at once, and `graeffe` needs no gcd.

use ff_core::{Control, Element, Error, FieldElement, Result};

use super::binomial::{roots_of_unity, split_part};
use super::characters::Known;
use super::equal_degree::{Splitter, Traces};
use crate::tuning::cutoffs::{SUBFIELD_ROOTS, TRIED_POINTS};
use crate::{Modulus, Poly, PolyRing};

impl PolyRing {
    pub(super) fn linear_factors(&self, roots: Vec<Element>) -> Vec<Poly> {
        roots.into_iter().map(|root| self.collect([-root, self.base().one()].into_iter())).collect()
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
            let values = [self.words()[0] as usize, self.weight()];
            let points = [self.base().zero(), self.base().one()].into_iter().zip(values);
            return Ok(points
                .filter(|(_, value)| value % 2 == 0)
                .map(|(point, _)| point)
                .collect());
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
        if let Some(roots) = self.plain_roots()? {
            return Ok(roots);
        }
        let ring = self.ring();
        if self.len() <= SUBFIELD_ROOTS * self.base().absolute_degree()
            && let Some(lower) = self.over_prime_field()
        {
            let mut roots = Vec::new();
            for (part, _) in lower.all_factors(control)? {
                if ring.degree_of_factors(&part) == 1 {
                    roots.extend(
                        ring.factors_of(&part, control)?
                            .iter()
                            .map(|factor| -factor.coefficient(0)),
                    );
                }
            }
            return Ok(roots);
        }
        let linear = if let Some(c) = self.binomial_constant() {
            let Some((degree, c)) = split_part(self.len() - 1, &c) else { return Ok(Vec::new()) };
            ring.monomial(degree) - ring.constant(&c)?
        } else if self.base().order().bit(0) {
            return self.clone().odd_roots(Known::Nothing, control);
        } else {
            self.linear_part(control)?
        };
        let factors = Splitter::new(1, Traces::Unprepared, control).factors(linear)?;
        Ok(factors.iter().map(|factor| -factor.coefficient(0)).collect())
    }

    /// The product of the distinct linear factors.
    pub(super) fn linear_part(&self, control: &Control) -> Result<Self> {
        let x = self.ring().x();
        let modulus = Modulus::new(self)?;
        control.require_memory(modulus.working_memory())?;
        let power = modulus.pow_with(&x, self.base().order(), control)?;
        drop(modulus);
        (power - x).gcd_with(self, control)
    }

    /// The roots of a monic polynomial, if they can be had without splitting.
    pub(super) fn plain_roots(&self) -> Result<Option<Vec<Element>>> {
        let field = self.base();
        let degree = self.len() - 1;
        let order = usize::try_from(field.order()).unwrap_or(usize::MAX);
        Ok(Some(match degree {
            0 => Vec::new(),
            1 => vec![-self.coefficient(0)],
            2 if field.order().bit(0) => self.quadratic_roots()?,
            _ if self.binomial_constant().is_some_and(|c| c.is_one()) => {
                let count = split_part(degree, &field.one()).map_or(1, |(count, _)| count);
                roots_of_unity(field, count)?
            }
            _ if order <= TRIED_POINTS => self.as_function(order).roots_by_trial(order)?,
            _ => return Ok(None),
        }))
    }

    /// The roots among all `order` elements of the field.
    fn roots_by_trial(&self, order: usize) -> Result<Vec<Element>> {
        let field = self.base();
        let points = field.pack_indices(&(0..order as u64).collect::<Vec<_>>())?;
        let layout = self.layout();
        let mut values = layout.zeros(order);
        field.arithmetic().horner(&mut values, self.words(), &points);
        let is_root = |&i: &usize| layout.get(&values, i).iter().all(|&word| word == 0);
        Ok((0..order)
            .filter(is_root)
            .map(|i| field.element_from_words(layout.get(&points, i)))
            .collect())
    }

    /// The remainder by `x^order - x`.
    pub(super) fn as_function(&self, order: usize) -> Self {
        if self.len() <= order {
            return self.clone();
        }
        self.slice(1..self.len()).folded(order - 1).shifted(1) + self.truncated(1)
    }

    /// For a monic quadratic, in odd characteristic.
    fn quadratic_roots(&self) -> Result<Vec<Element>> {
        let centre = self.coefficient(1).try_div(&self.base().integer(-2))?;
        match (centre.square() - self.coefficient(0)).sqrt() {
            Ok(offset) if offset.is_zero() => Ok(vec![centre]),
            Ok(offset) => Ok(vec![&centre + &offset, centre - offset]),
            Err(Error::NotASquare) => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }
}
