//! Splitting over an extension of degree `k`, by traces to the prime field.
//!
//! Let the residue `t` take values in `F_q` on the roots. For any `a` in `F_q`, the sum of the conjugates
//! `a^(p^i) t^(p^i)` then takes values in `F_p`, where a quadratic character costs `log p` products and
//! not `log q`. The conjugates of `t` are found once, so each new `a` costs one linear combination. This is
//! the trace algorithm of Berlekamp, *Factoring polynomials over large finite fields* (1970).

use ff_core::{Control, FieldElement, Result, SplitMix64};

use crate::tuning::cutoffs::{CONJUGATION_MATRIX_DEGREE, FORMULA_DEGREE, LEAST_SHRINKING};
use crate::{Matrix, Modulus, Poly};

impl Poly {
    /// The polynomial of the `p`-th powers of the coefficients.
    pub(super) fn conjugated(&self) -> Result<Self> {
        let field = self.base();
        match u8::try_from(field.characteristic()) {
            _ if field.absolute_degree() == 1 => Ok(self.clone()),
            Ok(p @ ..=3) => {
                let mut words = self.words().to_vec();
                (1..p).for_each(|_| field.arithmetic().mul_each(&mut words, self.words()));
                Ok(self.ring().from_words(words))
            }
            _ => self.map_coefficients(self.ring(), |c| c.absolute_frobenius(1)),
        }
    }
}

impl Modulus {
    /// `t^(p^i)` for `i < count`. The `p`-th power is linear but for the coefficients, so where that is
    /// cheaper it is one product with the matrix of the `x^(pj)`.
    pub(super) fn absolute_conjugates(
        &self,
        t: &Poly,
        count: usize,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        let (ring, n) = (self.ring(), self.degree());
        let p = ring.base().characteristic();
        let products = (p.bits() + p.count_ones()) as usize - 2;
        let has_matrix = n <= CONJUGATION_MATRIX_DEGREE
            && 2 * n + count < 2 * products * count.saturating_sub(2);
        let matrix =
            has_matrix.then(|| self.power_matrix(&self.pow_with(&ring.x(), p, control)?, control));
        let matrix = matrix.transpose()?;
        let mut conjugates = vec![self.reduce(t)?];
        for i in 1..count {
            control.check()?;
            conjugates.push(match &matrix {
                Some(matrix) => matrix.combine_rows(&conjugates[i - 1].conjugated()?)?,
                None => self.pow_with(&conjugates[i - 1], p, control)?,
            });
        }
        Ok(conjugates)
    }

    /// The matrix whose rows are the residues `g^i`, for `i` below the degree.
    pub(super) fn power_matrix(&self, g: &Poly, control: &Control) -> Result<Matrix> {
        let step = self.multiplier(g)?;
        let mut rows = vec![self.ring().one(), g.clone()];
        for i in 2..self.degree() {
            control.check()?;
            rows.push(step.mul(&rows[i - 1])?);
        }
        Matrix::from_rows(self.ring(), &rows[..self.degree()], self.degree())
    }
}

/// How many of the factors are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    All,
    One,
}

/// The traces of the multiples of one residue.
pub(super) struct AbsoluteTraces {
    residue: Poly,
    conjugates: Matrix,
    /// Those that were drawn so far. Each serves all parts.
    traces: Vec<Poly>,
    source: SplitMix64,
}

impl AbsoluteTraces {
    /// Whether the method suits `f`, and its table fits.
    pub(super) fn suit(f: &Poly, control: &Control) -> bool {
        let k = f.base().absolute_degree();
        let table = 4 * k as u64 * size_of_val(f.words()) as u64;
        k > 1 && table + f.ring().working_memory(f.len()) <= control.available_memory()
    }

    /// From the `k` conjugates of a residue modulo a polynomial of this `degree`.
    pub(super) fn new(conjugates: &[Poly], degree: usize) -> Result<Self> {
        let residue = conjugates[0].clone();
        let conjugates = Matrix::from_rows(residue.ring(), conjugates, degree)?;
        Ok(Self { residue, conjugates, traces: Vec::new(), source: SplitMix64::new(0) })
    }

    fn trace(&mut self, i: usize) -> Result<&Poly> {
        while self.traces.len() <= i {
            let ring = self.residue.ring();
            let mut factors = vec![ring.base().sample(&mut self.source)];
            for j in 1..self.conjugates.row_count() {
                factors.push(factors[j - 1].absolute_frobenius(1)?);
            }
            self.traces.push(self.conjugates.combine_rows(&ring.from_elements(&factors)?)?);
        }
        Ok(&self.traces[i])
    }

    /// Splits a monic divisor of the modulus, all of whose factors have this `degree`. A part is left
    /// whole if the residue is constant on it, or if it is so short that a table of its own is cheaper.
    pub(super) fn split(
        &mut self,
        product: Poly,
        degree: usize,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Vec<Poly>> {
        let ring = product.ring().clone();
        let field = ring.base();
        let p = field.characteristic();
        let shrinking = field.absolute_degree().max(LEAST_SHRINKING);
        let has_formula = degree == 1 && (!p.bit(0) || field.absolute_degree() <= FORMULA_DEGREE);
        let whole = product.len();
        let mut parts = Vec::new();
        // Each part has its trace, and the number of the next one.
        let mut pending = vec![(product, ring.zero(), 0)];
        while let Some((part, trace, next)) = pending.pop() {
            control.check()?;
            if has_formula
                && part.len() == 3
                && let Some(roots) = part.plain_roots()?
            {
                parts.extend(ring.linear_factors(roots));
            } else if part.len() <= degree + 1 || part.len() * shrinking < whole {
                parts.push(part);
            } else if trace.len() <= 1 {
                if degree > 1 && self.residue.rem(&part)?.len() <= 1 {
                    parts.push(part);
                } else {
                    let trace = self.trace(next)?.rem(&part)?;
                    pending.push((part, trace, next + 1));
                }
            } else {
                let shift = field.prime_ring().sample(&mut self.source);
                let coin = &trace + ring.constant(&shift)?;
                let first = match u8::try_from(p) {
                    Ok(..=3) => coin.gcd_with(&part, control)?,
                    _ => part.squares_among(&coin, p, control)?,
                };
                if !(2..part.len()).contains(&first.len()) {
                    pending.push((part, trace, next));
                    continue;
                }
                let mut halves = vec![part.div_exact(&first)?, first];
                halves.sort_by_key(Poly::len);
                halves.truncate(if wanted == Wanted::One { 1 } else { 2 });
                for half in halves {
                    let trace =
                        if half.len() > degree + 1 { trace.rem(&half)? } else { ring.zero() };
                    pending.push((half, trace, next));
                }
            }
        }
        Ok(parts)
    }
}
