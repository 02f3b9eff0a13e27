//! The roots of a monic quadratic `x^2 + bx + c`.
//!
//! In odd characteristic they come from a square root. In characteristic two, `x = bz` gives
//! `z^2 + z = c / b^2`, which is linear over `F_2`, and a field keeps that map in echelon form.

use ff_core::{Element, Error, FieldElement, Result, Ring};

use crate::Poly;
use crate::tuning::cutoffs::ECHELON_FIELD_DEGREE;

/// For each bit, a value of `z^2 + z` that leads with it, beside its `z`, or else zeros.
struct Echelon(Vec<u64>);

impl Echelon {
    fn of(field: &Ring) -> &Self {
        field.attached().unwrap_or_else(|| {
            let stride = 2 * field.layout().width();
            let mut echelon = Self(vec![0; field.absolute_degree() * stride]);
            let generator = field.generator();
            let mut z = field.one();
            for _ in 1..field.absolute_degree() {
                z *= &generator;
                let mut pair = [(z.square() + &z).words(), z.words()].concat();
                if let Some(bit) = echelon.reduce(&mut pair) {
                    echelon.0[bit * stride..][..stride].copy_from_slice(&pair);
                }
            }
            field.attach(echelon)
        })
    }

    /// Adds rows to `pair` until its first half is zero, or else leads with a bit that has no row.
    fn reduce(&self, pair: &mut [u64]) -> Option<usize> {
        for i in (0..pair.len() / 2).rev() {
            while let Some(top) = pair[i].checked_ilog2() {
                let bit = i * u64::BITS as usize + top as usize;
                let row = &self.0[bit * pair.len()..][..pair.len()];
                if row[i] == 0 {
                    return Some(bit);
                }
                pair.iter_mut().zip(row).for_each(|(x, y)| *x ^= y);
            }
        }
        None
    }
}

impl Poly {
    /// The distinct roots of a monic quadratic, if its field has a formula.
    pub(super) fn quadratic_roots(&self) -> Result<Option<Vec<Element>>> {
        let field = self.base();
        let [c, b] = [0, 1].map(|i| self.coefficient(i));
        if field.characteristic().bit(0) {
            let minus_half = field.prime_ring().integer(field.characteristic() >> 1u8);
            let centre = b * field.embed(&minus_half)?;
            return match (centre.square() - c).sqrt() {
                Ok(offset) if offset.is_zero() => Ok(Some(vec![centre])),
                Ok(offset) => Ok(Some(vec![&centre + &offset, centre - offset])),
                Err(Error::NotASquare) => Ok(Some(Vec::new())),
                Err(error) => Err(error),
            };
        }
        let is_simple = field.presentation().is_some_and(|over| over.base().is_gf2());
        if !is_simple || field.absolute_degree() > ECHELON_FIELD_DEGREE {
            return Ok(None);
        } else if b.is_zero() {
            return Ok(Some(vec![c.sqrt()?]));
        }
        let mut pair = [c.try_div(&b.square())?.words(), field.zero().words()].concat();
        if Echelon::of(field).reduce(&mut pair).is_some() {
            return Ok(Some(Vec::new()));
        }
        let root = field.element_from_words(&pair[pair.len() / 2..]) * &b;
        Ok(Some(vec![&root + b, root]))
    }
}
