//! Linear forms on the algebra.
//!
//! With `top` the coefficient of `z^(d-1) T^(e-1)`, every form is `a -> top(N * a)` for one element
//! `N`, its numerator.

use ff_core::{Element, Result};
use poly::{Poly, PreparedMatrix};

use crate::TriangularSet;

/// Takes elements `b` of `S` to the forms `x -> top(bx)` on `S`.
pub(crate) struct Dual<'a> {
    set: &'a TriangularSet,
    /// The expansion of `1 / H`, unless it is one, as for a binomial.
    reciprocal: Option<PreparedMatrix>,
}

impl<'a> Dual<'a> {
    pub(crate) fn new(set: &'a TriangularSet) -> Result<Self> {
        let d = set.h().degree();
        let series = set.h().poly().reversed(d + 1).inverse_series(d)?;
        let reciprocal = (!series.is_one()).then(|| PreparedMatrix::new(&[series], 1, d, 0..d));
        Ok(Self { set, reciprocal: reciprocal.transpose()? })
    }

    /// The form of each coefficient of a polynomial over `S`.
    pub(crate) fn forms(&self, a: &Poly) -> Result<Poly> {
        self.set.map(a, |b| {
            let reversed = b.reversed(self.set.h().degree());
            let Some(reciprocal) = &self.reciprocal else { return Ok(reversed) };
            Ok(reciprocal.left_multiply(&[reversed])?.swap_remove(0))
        })
    }
}

impl TriangularSet {
    /// The value of `form` on the element `a`.
    pub fn apply(&self, form: &Poly, a: &Poly) -> Result<Element> {
        self.p().ring().check(form)?;
        let ring = self.h().ring();
        let a = self.p().reduce(a)?;
        ring.from_words(form.words().to_vec()).dot(&ring.from_words(a.words().to_vec()))
    }

    pub(crate) fn numerator(&self, form: &Poly) -> Result<Poly> {
        self.p().numerator(&self.map(form, |values| self.h().numerator(values))?)
    }

    fn form(&self, numerator: &Poly) -> Result<Poly> {
        Dual::new(self)?.forms(&self.p().expand(numerator, self.p().degree())?)
    }

    /// The Jacobian `H' * dP/dT`.
    pub(crate) fn trace_numerator(&self) -> Result<Poly> {
        let h = self.h();
        let ring = self.h().ring();
        let mut slope = self.coefficients(self.p().poly())?.split_off(1);
        for (coefficient, u) in slope.iter_mut().zip(1usize..) {
            *coefficient = coefficient.scaled(&ring.base().integer(u))?;
        }
        let multiplier = h.multiplier(&h.poly().derivative())?;
        self.map(&self.element(&slope)?, |coefficient| multiplier.mul(coefficient))
    }

    /// The trace to `R` as a form: the traces of the monomial basis, in quasi-linear time.
    pub fn traces(&self) -> Result<Poly> {
        self.form(&self.trace_numerator()?)
    }

    /// The transposed product: the form `b -> form(a * b)`.
    pub fn transposed_mul(&self, form: &Poly, a: &Poly) -> Result<Poly> {
        self.form(&self.mul(&self.numerator(form)?, a)?)
    }
}
