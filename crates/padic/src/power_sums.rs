//! A polynomial from its power sums, by Newton's iteration.
//!
//! The reversed polynomial `f` solves `f' / f = -(s_1 + s_2 x + ...)`, and each step doubles the number
//! of known coefficients by one integration. Integrating divides by integers up to the degree, which
//! in characteristic `p` needs the extra digits of a lift. The cost is a few products of that length.

use ff_core::{Control, Error, Refusal, Result};
use poly::Poly;

use crate::Lift;

impl Lift {
    /// The monic polynomial of `degree` over the field, from the power sums of a lift of it.
    ///
    /// Coefficient `k` of `sums` is the sum of the `k`-th powers of the roots, for
    /// `1 <= k <= degree`. The lift needs `p^K > degree`. This is the quasi-linear method of Bostan,
    /// González-Vega, Perdry and Schost, which takes any lift after each exact division.
    pub fn from_power_sums(&self, sums: &Poly, degree: usize) -> Result<Poly> {
        self.from_power_sums_with(sums, degree, &Control::new())
    }

    /// [`from_power_sums`](Self::from_power_sums) under `control`.
    pub fn from_power_sums_with(
        &self,
        sums: &Poly,
        degree: usize,
        control: &Control,
    ) -> Result<Poly> {
        self.poly_ring().check(sums)?;
        self.poly_ring().check_len(degree.saturating_add(1))?;
        if *self.ring().characteristic() <= degree.into() {
            return Err(Refusal::PrecisionTooLow.into());
        }
        // The reversed polynomial f solves f' / f = slope.
        let slope = -sums.slice(1..degree + 1);
        let lens =
            std::iter::successors(Some(degree + 1), |&len| (len > 1).then(|| len.div_ceil(2)));
        let lens: Vec<_> = lens.collect();
        let mut f = self.poly_ring().one();
        let mut inverse = self.poly_ring().one();
        for pair in lens.windows(2).rev() {
            let next = pair[0];
            let known = pair[1];
            let new = 0..next - known;
            let report = || control.step("coefficients from power sums", known, degree + 1);
            report()?;
            let defect =
                slope.mul_window(&f, known - 1..next - 1)?.mul_window(&inverse, new.clone())?;
            report()?;
            f += self.integrate(&defect, known)?.mul_window(&f, new.clone())?.shifted(known);
            if next <= degree {
                report()?;
                let error = f.mul_window(&inverse, known..next)?;
                inverse -= error.mul_window(&inverse, new)?.shifted(known);
            }
        }
        self.reduce_poly(&f.reversed(degree + 1))
    }

    /// Divides coefficient `i` by the integer `first + i`, which is below `p^K`.
    fn integrate(&self, terms: &Poly, first: usize) -> Result<Poly> {
        let prime_ring = self.ring().prime_ring();
        let width = self.ring().layout().width();
        if prime_ring.is_gf2() {
            return Ok(terms.clone());
        }
        let arithmetic = prime_ring.arithmetic();
        let limbs = prime_ring.layout().width();
        let p = u64::try_from(self.field().characteristic()).unwrap_or(u64::MAX);
        let mut words = terms.words().to_vec();
        let mut units = Vec::with_capacity(terms.len() * limbs);
        for (coefficient, mut k) in words.chunks_exact_mut(width).zip(first as u64..) {
            while k >= p && k.is_multiple_of(p) {
                k /= p;
                if limbs > 1 {
                    let element = self.ring().element_from_words(coefficient);
                    coefficient.copy_from_slice(
                        self.div_exact(&element, &self.ring().integer(p))?.words(),
                    );
                } else if coefficient.iter().all(|digit| digit.is_multiple_of(p)) {
                    coefficient.iter_mut().for_each(|digit| *digit /= p);
                } else {
                    return Err(Error::InexactDivision);
                }
            }
            if limbs > 1 { units.extend(prime_ring.integer(k).words()) } else { units.push(k) }
        }
        // One inversion serves all units, through their running products.
        let mut running = prime_ring.one().words().to_vec();
        let mut spare = running.clone();
        let mut advance = |running: &mut Vec<u64>, coefficient: &mut [u64], unit: &[u64]| {
            for coordinate in coefficient.chunks_exact_mut(limbs) {
                arithmetic.mul(&mut spare, coordinate, running);
                coordinate.iter_mut().zip(&spare).for_each(|(x, &y)| *x = y);
            }
            arithmetic.mul(&mut spare, running, unit);
            std::mem::swap(running, &mut spare);
        };
        for (coefficient, unit) in words.chunks_exact_mut(width).zip(units.chunks_exact(limbs)) {
            advance(&mut running, coefficient, unit);
        }
        running = prime_ring.element_from_words(&running).inverse()?.words().to_vec();
        for (coefficient, unit) in
            words.chunks_exact_mut(width).zip(units.chunks_exact(limbs)).rev()
        {
            advance(&mut running, coefficient, unit);
        }
        Ok(self.poly_ring().from_words(words))
    }
}
