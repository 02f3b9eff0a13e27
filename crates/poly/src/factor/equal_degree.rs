//! Splitting a product of distinct irreducibles of one degree `d`, after Cantor and Zassenhaus.
//!
//! Modulo each factor a residue is an element of the field with `q^d` elements, and its trace lies in
//! `F_q`. The quadratic character of that, or for even `q` its trace to `F_2`, is like a coin tossed
//! for each factor, and a gcd collects those with the same outcome. The trace takes `O(log d)`
//! compositions, as von zur Gathen and Shoup showed, and its affine images serve for as long as it
//! differs between two factors. Residues come from a fixed pseudo-random sequence.

use ff_core::{BigUint, Control, Refusal, Result, SplitMix64};

use super::absolute::{AbsoluteTraces, Wanted};
use super::binomial::Cyclotomic;
use super::characters::Known;
use super::short::ShortFrobenius;
use crate::tuning::cutoffs::{TRACED_FIELD_DEGREE, TRACED_LENGTH, TWO_WAY_LENGTH};
use crate::{Frobenius, Modulus, Poly};

/// A product of irreducibles, with a residue whose values on its roots lie in `F_q`.
pub(super) struct Part {
    pub product: Poly,
    trace: Poly,
}

/// What is known modulo a multiple of all that is split, and gives traces.
#[derive(Clone, Copy)]
pub(super) enum Traces<'a> {
    Unprepared,
    Frobenius(&'a Frobenius),
    Short(&'a ShortFrobenius<'a>),
    Cyclotomic(&'a Cyclotomic),
}

/// The ways to split a product of linear factors.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Splitting {
    TwoWays,
    /// By characters of higher order, or by Graeffe steps.
    ManyWays,
    /// By traces to the prime field.
    Traces,
}

impl Splitting {
    pub(super) fn of_roots(f: &Poly, control: &Control) -> Self {
        let field = f.base();
        let is_odd = field.characteristic().bit(0);
        let is_traced = field.absolute_degree() >= TRACED_FIELD_DEGREE || f.len() <= TRACED_LENGTH;
        if (is_traced || !is_odd) && AbsoluteTraces::suit(f, control) {
            Self::Traces
        } else if is_odd && f.len() > TWO_WAY_LENGTH {
            Self::ManyWays
        } else {
            Self::TwoWays
        }
    }
}

pub(super) struct Splitter<'a> {
    degree: usize,
    traces: Traces<'a>,
    source: SplitMix64,
    control: &'a Control,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(degree: usize, traces: Traces<'a>, control: &'a Control) -> Self {
        Self { degree, traces, source: SplitMix64::new(0), control }
    }

    pub(super) fn part(&self, product: Poly) -> Part {
        let ring = product.ring();
        Part { trace: if self.degree == 1 { ring.x() } else { ring.zero() }, product }
    }

    /// The trace of a new residue.
    fn fresh_trace(&mut self, product: &Poly) -> Result<Poly> {
        let frobenius = match self.traces {
            Traces::Short(short) => {
                return short.trace(self.degree, &mut self.source)?.rem(product);
            }
            Traces::Cyclotomic(cyclotomic) => {
                return cyclotomic.trace(&mut self.source).rem(product);
            }
            Traces::Frobenius(known) => Frobenius::knowing(
                &Modulus::new(product)?,
                1,
                &known.images(&[1], self.control)?[0],
            )?,
            Traces::Unprepared => Frobenius::new(&Modulus::new(product)?)?,
        };
        let residue = product.ring().sample(product.len() - 1, &mut self.source);
        frobenius.sum_of_conjugates(residue, 1, self.degree, self.control)
    }

    /// Two proper factors of a monic product of several irreducibles.
    pub(super) fn split(&mut self, Part { product, trace }: Part) -> Result<[Part; 2]> {
        let ring = product.ring();
        let mut trace = trace.rem(&product)?;
        loop {
            self.control.check()?;
            if trace.len() <= 1 {
                trace = self.fresh_trace(&product)?;
                continue;
            }
            // For odd q a scaling would at most swap the outcomes, and for even q a shift would.
            let scalar = ring.sample(1, &mut self.source);
            let coin = if ring.base().order().bit(0) { scalar + &trace } else { scalar * &trace };
            let first = product.split_by(&coin, self.control)?;
            if (2..product.len()).contains(&first.len()) {
                let halves = [product.div_exact(&first)?, first];
                return Ok(halves.map(|product| Part { product, trace: trace.clone() }));
            }
        }
    }

    /// Some factors of a monic product of several irreducibles, perhaps only itself.
    fn split_by_traces(&mut self, product: Poly) -> Result<Vec<Poly>> {
        let t = if self.degree == 1 { product.ring().x() } else { self.fresh_trace(&product)? };
        let k = product.base().absolute_degree();
        let conjugates = Modulus::new(&product)?.absolute_conjugates(&t, k, self.control)?;
        let mut traces = AbsoluteTraces::new(&conjugates, product.len() - 1)?;
        traces.split(product, self.degree, Wanted::All, self.control)
    }

    /// The irreducible factors of a monic `product`, in no order.
    pub(super) fn factors(&mut self, product: Poly) -> Result<Vec<Poly>> {
        if product.len() == self.degree + 1 {
            return Ok(vec![product]);
        }
        let splitting = match Splitting::of_roots(&product, self.control) {
            splitting if self.degree == 1 => splitting,
            _ if AbsoluteTraces::suit(&product, self.control) => Splitting::Traces,
            _ => Splitting::TwoWays,
        };
        if splitting == Splitting::ManyWays {
            let ring = product.ring().clone();
            return Ok(ring.linear_factors(product.odd_roots(Known::Split, self.control)?));
        }
        let count = (product.len() - 1) / self.degree;
        let mut pending = vec![self.part(product)];
        let mut factors = Vec::new();
        while let Some(part) = pending.pop() {
            self.control.step("equal degrees", factors.len(), count)?;
            if part.product.len() <= self.degree + 1 {
                factors.extend((part.product.len() > 1).then_some(part.product));
            } else if self.degree == 1
                && let Some(roots) = part.product.plain_roots()?
            {
                factors.extend(part.product.ring().linear_factors(roots));
            } else if splitting == Splitting::Traces {
                let parts = self.split_by_traces(part.product)?;
                pending.extend(parts.into_iter().map(|product| self.part(product)));
            } else {
                pending.extend(self.split(part)?);
            }
        }
        Ok(factors)
    }
}

impl Frobenius {
    /// The sum of the first `count` conjugates of `run` under the power by `q^step`, by doubling the
    /// number of its terms.
    pub(super) fn sum_of_conjugates(
        &self,
        mut run: Poly,
        step: usize,
        count: usize,
        control: &Control,
    ) -> Result<Poly> {
        let mut total = run.ring().zero();
        for level in 0..count.ilog2() {
            let shift = self.power(step << level, 2, control)?;
            if count >> level & 1 == 1 {
                total = shift.apply(&total)? + &run;
            }
            run += shift.apply(&run)?;
        }
        if total.is_zero() {
            return Ok(run);
        }
        Ok(self.power(step << count.ilog2(), 1, control)?.apply(&total)? + run)
    }
}

impl Poly {
    /// The factor on whose roots `a` is a nonzero square in the field of this odd `order`.
    pub(super) fn squares_among(
        &self,
        a: &Self,
        order: &BigUint,
        control: &Control,
    ) -> Result<Self> {
        let character = Modulus::new(self)?.pow_with(a, &(order >> 1), control)?;
        (character - self.ring().one()).gcd_with(self, control)
    }

    /// The factor on whose roots `a` is a nonzero square, or for even `q` has trace zero. The
    /// values of `a` on all roots lie in `F_q`.
    pub(crate) fn split_by(&self, a: &Self, control: &Control) -> Result<Self> {
        let field = self.base();
        if field.order().bit(0) {
            return self.squares_among(a, field.order(), control);
        } else if field.is_gf2() {
            return a.gcd_with(self, control);
        }
        let modulus = Modulus::new(self)?;
        let mut trace = a.clone();
        for _ in 1..field.absolute_degree() {
            control.check()?;
            trace = modulus.square(&trace)? + a;
        }
        trace.gcd_with(self, control)
    }

    /// The monic factors, ascending, of a product of distinct irreducibles of one `degree`.
    ///
    /// ```
    /// # use poly::{Control, Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let factors = ring.from_integers([1; 7]).equal_degree_factors(3, &Control::new())?;
    /// assert_eq!(factors, [ring.parse("x^3 + x + 1")?, ring.parse("x^3 + x^2 + 1")?]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is no such product, or its coefficients are not a field.
    pub fn equal_degree_factors(&self, degree: usize, control: &Control) -> Result<Vec<Self>> {
        let monic = self.monic_over_field()?;
        if monic.len() == 1 {
            return Ok(Vec::new());
        }
        let frobenius = Frobenius::new(&Modulus::new(&monic)?)?;
        if !(monic.len() - 1).is_multiple_of(degree) || !frobenius.passes_rabin(degree, control)? {
            return Err(Refusal::UnequalDegrees.into());
        }
        let mut factors =
            Splitter::new(degree, Traces::Frobenius(&frobenius), control).factors(monic)?;
        factors.sort_by(Self::cmp_indices);
        Ok(factors)
    }

    /// [`equal_degree_factors`](Self::equal_degree_factors) under the default control.
    pub fn equal_degree_factorisation(&self, degree: usize) -> Result<Vec<Self>> {
        self.equal_degree_factors(degree, &Control::new())
    }
}
