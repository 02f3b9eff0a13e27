//! A polynomial from its power sums, by Newton's iteration.
//!
//! The reversed polynomial `f` solves `f' / f = -(s_1 + s_2 x + ...)`, and each step doubles the number
//! of known coefficients by one integration. Integrating divides by integers up to the degree, which
//! in characteristic `p` needs the extra digits of a lift. The cost is a few products of that length.

use ff_core::{Control, Element, Error, FieldElement, Refusal, Result};
use poly::{Poly, map_all};

use crate::Lift;

/// The divisors that share one inversion. They stay in the first cache.
const INVERSION_BATCH: usize = 256;

impl Lift {
    /// The monic polynomial of `degree` over the field, from the power sums of a lift of it.
    ///
    /// Coefficient `k` of `sums` is the sum of the `k`-th powers of the roots, for
    /// `1 <= k <= degree`. The lift needs `p^K > degree`. This is the quasi-linear method of Bostan,
    /// González-Vega, Perdry and Schost, which takes any lift after each exact division.
    ///
    /// ```
    /// use poly::{Field, Modulus, PolyRing};
    ///
    /// let field = Field::prime(2)?;
    /// let f = PolyRing::new(&field).from_integers([1, 1, 0, 0, 1]);
    /// let lift = padic::Lift::for_degree(&field, 4)?;
    /// assert_eq!(lift.ring().to_string(), "(Z/8)");
    /// let sums = Modulus::new(&lift.lift_poly(&f)?)?.traces(&lift.poly_ring().one(), 5)?;
    /// assert_eq!(lift.from_power_sums(&sums, 4)?, f);
    /// # Ok::<(), poly::Error>(())
    /// ```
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
        let p = u64::try_from(self.field().characteristic()).unwrap_or(u64::MAX);
        let mut words = terms.words().to_vec();
        let batches = words
            .chunks_mut(INVERSION_BATCH * width)
            .zip((first as u64..).step_by(INVERSION_BATCH));
        map_all(batches, terms.words().len(), |(batch, start)| {
            let mut units = Vec::with_capacity(INVERSION_BATCH);
            for (coefficient, mut k) in batch.chunks_exact_mut(width).zip(start..) {
                while k >= p && k.is_multiple_of(p) {
                    k /= p;
                    self.divide_by_prime(coefficient, p)?;
                }
                units.push(match prime_ring.layout().width() {
                    1 => prime_ring.element_from_words(&[k]),
                    _ => prime_ring.integer(k),
                });
            }
            Element::invert_slice(&mut units)?;
            for (coefficient, inverse) in batch.chunks_exact_mut(width).zip(&units) {
                prime_ring.arithmetic().scale(coefficient, inverse.words());
            }
            Ok(())
        })?;
        Ok(self.poly_ring().from_words(words))
    }

    /// The exact quotient of the words of an element by `p`, in place.
    fn divide_by_prime(&self, element: &mut [u64], p: u64) -> Result<()> {
        let ring = self.ring();
        if ring.prime_ring().layout().width() > 1 {
            let quotient = self.div_exact(&ring.element_from_words(element), &ring.integer(p))?;
            element.copy_from_slice(quotient.words());
        } else if element.iter().all(|digit| digit.is_multiple_of(p)) {
            element.iter_mut().for_each(|digit| *digit /= p);
        } else {
            return Err(Error::InexactDivision);
        }
        Ok(())
    }
}
