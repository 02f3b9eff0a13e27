//! Polynomials whose coefficients lie in the prime field of an extension.
//!
//! They are factored there first, which is far cheaper. In an extension of degree `k`, a factor of degree
//! `d` then splits into `gcd(d, k)` factors of equal degree. Mostly that is one, and nothing is left to do.
//! Otherwise a residue `t` of degree `e = gcd(d, k)` over the prime field tells them apart. One root `r` of
//! its minimal polynomial gives one factor, the gcd with `t - r`, and the others are its conjugates.

use ff_core::{Control, Element, Result, SplitMix64};
use num_integer::Integer;

use super::absolute::{AbsoluteTraces, Wanted};
use super::equal_degree::{Splitter, Traces};
use crate::dense::ring::Backend;
use crate::tuning::cutoffs::SUBFIELD_SQUARINGS;
use crate::{Frobenius, Matrix, Modulus, Poly, PolyRing};

impl Poly {
    /// The same polynomial over the prime field, if it lies there and its own field is larger.
    pub(super) fn over_prime_field(&self) -> Option<Self> {
        let Backend::Kronecker { inner, .. } = self.ring().backend() else { return None };
        let layout = inner.base().layout();
        let mut words = layout.zeros(self.len());
        for (i, coefficient) in self.words().chunks_exact(self.layout().width()).enumerate() {
            if layout.significant_len(coefficient) > 1 {
                return None;
            }
            layout.set(&mut words, i, layout.get(coefficient, 0));
        }
        let lower = inner.from_words(words);
        if inner.base().presentation().is_none() { Some(lower) } else { lower.over_prime_field() }
    }

    /// Modulo this irreducible, a residue of this `degree` over the coefficients, and its minimal polynomial.
    fn subfield_generator(&self, degree: usize, control: &Control) -> Result<[Self; 2]> {
        let (ring, n) = (self.ring(), self.len() - 1);
        if degree == n {
            return Ok([ring.x(), self.clone()]);
        }
        let modulus = Modulus::new(self)?;
        let frobenius = Frobenius::new(&modulus)?;
        let mut source = SplitMix64::new(0);
        loop {
            let t = frobenius.sum_of_conjugates(
                ring.sample(n, &mut source),
                degree,
                n / degree,
                control,
            )?;
            let mut powers = vec![ring.one()];
            for i in 0..degree {
                powers.push(modulus.mul(&powers[i], &t)?);
            }
            let relations = Matrix::from_rows(ring, &powers, n)?.transposed().kernel(control)?;
            if let Some(minimal) = relations.row(0).filter(|row| row.len() > degree) {
                return Ok([t, minimal]);
            }
        }
    }
}

impl PolyRing {
    /// One root of a polynomial that is irreducible over the prime field, and splits here.
    fn one_root(&self, irreducible: &Poly, control: &Control) -> Result<Element> {
        let mut part = self.embed(irreducible)?;
        let degree = part.len() - 1;
        if degree > 2 && AbsoluteTraces::suit(&part, control) {
            let x = irreducible.ring().x();
            let period = Modulus::new(irreducible)?.absolute_conjugates(&x, degree, control)?;
            let conjugates = period.iter().cycle().take(self.base().absolute_degree());
            let conjugates: Vec<_> = conjugates.map(|t| self.embed(t)).collect::<Result<_>>()?;
            let mut traces = AbsoluteTraces::new(&conjugates, degree)?;
            part = traces.split(part, 1, Wanted::One, control)?.swap_remove(0);
        }
        Ok(-Splitter::new(1, Traces::Unprepared, control).factors(part)?[0].coefficient(0))
    }

    /// The factors here of a polynomial that is irreducible over the prime field.
    pub(super) fn factors_of(&self, irreducible: &Poly, control: &Control) -> Result<Vec<Poly>> {
        let count = (irreducible.len() - 1).gcd(&self.base().absolute_degree());
        let whole = self.embed(irreducible)?;
        if count == 1 {
            return Ok(vec![whole]);
        }
        let [t, minimal] = irreducible.subfield_generator(count, control)?;
        let line = self.embed(&t)? - self.constant(&self.one_root(&minimal, control)?)?;
        let mut factors =
            vec![if line.len() == 2 { line.monic()? } else { line.gcd_with(&whole, control)? }];
        for i in 1..count {
            factors.push(factors[i - 1].conjugated()?);
        }
        Ok(factors)
    }

    /// The distinct roots here of a monic polynomial over the prime field, in no order.
    pub(super) fn roots_of_lower(&self, lower: &Poly, control: &Control) -> Result<Vec<Element>> {
        let order = self.base().order();
        let squarings = (order.bits() - lower.base().order().bits()) as usize;
        let mut candidates = lower.clone();
        if squarings <= SUBFIELD_SQUARINGS * lower.len() {
            candidates = candidates.part_in(order, control)?;
        }
        let mut roots = Vec::new();
        for (part, _) in candidates.all_factors(control)? {
            if self.base().absolute_degree().is_multiple_of(part.len() - 1) {
                let factors = self.factors_of(&part, control)?;
                roots.extend(factors.iter().map(|factor| -factor.coefficient(0)));
            }
        }
        Ok(roots)
    }
}
