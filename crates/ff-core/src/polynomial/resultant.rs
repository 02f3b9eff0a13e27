//! The resultant from a remainder sequence.
//!
//! Let division `i` have a quotient of degree `q_i` and a divisor that leads with `c_i`. For coprime
//! polynomials the resultant is the product of the `(c_(i-1) c_i)^(q_i)`, with `c_0 = 1`, and changes
//! its sign at each division of two odd degrees. A divisor may be known only with some factor, so all of
//! this is kept as fractions, and one inverse ends it.

use super::coefficients::{Coefficients, Scalar, with_structure};
use crate::power::power;
use crate::ring::element::{Words, zero_words};
use crate::{Element, Error, Result, Ring};

/// The resultant of two polynomials, as far as their remainder sequence has come.
#[derive(Clone, Debug)]
pub struct Resultant {
    /// The degree of the next dividend.
    degree: usize,
    /// The numerator and the denominator of the product so far, and those of the last `c_i`. Over `F_2`
    /// all are one, and there are none.
    pub(crate) fractions: Words,
}

impl Resultant {
    /// Before the first division, whose dividend has this `degree`.
    pub fn new(ring: &Ring, degree: usize) -> Self {
        let one = ring.one_words();
        let mut fractions = zero_words(4 * one.len());
        fractions.iter_mut().zip(one.iter().cycle()).for_each(|(x, word)| *x = *word);
        Self { degree, fractions }
    }

    /// Records a division by a divisor that leads with `lead`.
    pub fn record(&mut self, quotient_degree: usize, lead: &Element) {
        let ring = lead.ring();
        if !ring.is_gf2() {
            with_structure!(ring, |kind| self.step(
                kind,
                quotient_degree,
                [&Scalar::read(lead.words()), &kind.one()]
            ));
        }
    }

    /// Records a division by a divisor that leads with a `fraction`.
    #[inline]
    pub(crate) fn step<K: Coefficients>(
        &mut self,
        kind: &K,
        quotient_degree: usize,
        fraction: [&K::Scalar; 2],
    ) {
        let next = self.degree - quotient_degree;
        let fractions = &mut self.fractions[..];
        for (i, lead) in fraction.into_iter().enumerate() {
            let pair = kind.times(lead, &kind.at(fractions, 2 + i));
            let factor = match quotient_degree {
                1 => Some(pair),
                _ => {
                    power(&pair, &[quotient_degree as u64], 1, |x, y| Ok::<_, ()>(kind.times(x, y)))
                        .unwrap_or(None)
                }
            };
            if let Some(factor) = factor {
                kind.put(fractions, i, &kind.times(&kind.at(fractions, i), &factor));
            }
            kind.put(fractions, 2 + i, lead);
        }
        if self.degree & next & 1 == 1 {
            kind.put(fractions, 0, &kind.negative(&kind.at(fractions, 0)));
        }
        self.degree = next;
    }

    /// The resultant, once the sequence has ended with a constant. Fails if a divisor led with no unit.
    pub fn value(&self, ring: &Ring) -> Result<Element> {
        if ring.is_gf2() {
            return Ok(ring.one());
        }
        with_structure!(ring, |kind| {
            let inverse =
                kind.reciprocal(&kind.at(&self.fractions, 1)).ok_or(Error::NotInvertible)?;
            Ok(ring.element_from_words(kind.times(&kind.at(&self.fractions, 0), &inverse).words()))
        })
    }
}
