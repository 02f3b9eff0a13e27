//! Linear forms on the algebra.
//!
//! With `top` the coefficient of `z^(d-1) T^(e-1)`, every form is `a -> top(N * a)` for one element
//! `N`, its numerator.

use ff_core::{Element, Result};
use poly::Poly;

use crate::TriangularSet;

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
        let over_s = self.p().expand(numerator, self.p().degree())?;
        self.map(&over_s, |numerator| self.h().expand(numerator, self.h().degree()))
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
