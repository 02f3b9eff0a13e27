//! A short modulus over any ring that has [`Coefficients`] of its own, or over `F_2`.

use std::sync::OnceLock;

use super::{Codes, divide, with_kind};
use crate::cutoffs::{
    TABLED_BINARY_DEGREE, TABLED_EXTENSION_DEGREE, TABLED_LIMBS_DEGREE, TABLED_WORD_DEGREE,
};
use crate::layout::{fresh_zeros, scratch};
use crate::lazy::lazily;
use crate::polynomial::coefficients::{Coefficients, with_structure};
use crate::polynomial::division::PowerTable;
use crate::polynomial::residues::{Job, Residues};
use crate::power::{Windows, power_of_words};
use crate::raw::{Presentation, RingArithmetic, Structure};
use crate::rings::binary::BinaryExtension;
use crate::small::coded::Coded;
use crate::{Control, Result, Ring};

/// A short monic polynomial of degree `n >= 2`, prepared for arithmetic on its residues. A residue is a
/// vector of at most `n` coefficients, and an answer has `n`.
///
/// ```
/// let field = ff_core::Field::prime(7)?;
/// let modulus = ff_core::raw::polynomial::DenseModulus::new(&field, &[1, 0, 1]).expect("it is short");
/// assert_eq!(modulus.mul(&[0, 1], &[3, 1]), [6, 3]);
/// assert_eq!(modulus.pow(&[0, 1], &[4], &ff_core::Control::new())?, [1, 0]);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct DenseModulus {
    base: Ring,
    degree: usize,
    method: Method,
}

#[derive(Debug)]
enum Method {
    /// The residue of `x^n`, and the table of higher powers if the ring gains by one.
    Tail(Vec<u64>, Option<OnceLock<PowerTable>>),
    Binary(Box<BinaryExtension>),
}

impl DenseModulus {
    /// `None` if `modulus` is not of that kind, or if products of whole polynomials are faster.
    pub fn new(base: &Ring, modulus: &[u64]) -> Option<Self> {
        let layout = base.layout();
        let degree = layout.significant_len(modulus).checked_sub(1)?;
        let (largest, has_table) = match base.arithmetic().structure() {
            Structure::Binary(_) => (TABLED_BINARY_DEGREE, false),
            Structure::Word(_) => (TABLED_WORD_DEGREE, true),
            Structure::Big(_) => (TABLED_LIMBS_DEGREE, true),
            Structure::Extension(_) if layout.width() == 1 => (TABLED_EXTENSION_DEGREE, true),
            Structure::Extension(over) if Coded::price(over).is_some() => {
                (TABLED_EXTENSION_DEGREE, false)
            }
            Structure::Extension(_) => (0, false),
        };
        if !(2..=largest).contains(&degree) || !base.is_one(layout.get(modulus, degree)) {
            return None;
        }
        let method = if base.is_gf2() {
            let over = Presentation::new(base, modulus.to_vec(), "").ok()?;
            Method::Binary(Box::new(BinaryExtension::new(over)))
        } else {
            let mut tail = layout.extract(modulus, 0..degree);
            base.arithmetic().negate(&mut tail);
            // A binomial folds in one row operation.
            let has_table = has_table && layout.significant_len(&tail) > 1;
            Method::Tail(tail, has_table.then(OnceLock::new))
        };
        Some(Self { base: base.clone(), degree, method })
    }

    /// The table, if a kind that fuses products up to this degree has a use for it.
    #[inline]
    fn table(&self, fused_degree: usize) -> Option<&PowerTable> {
        let Method::Tail(tail, Some(table)) = &self.method else { return None };
        (self.degree > fused_degree).then(|| lazily(table, || PowerTable::new(&self.base, tail)))
    }

    /// Replaces a polynomial of at most `2n` coefficients by its residue.
    pub fn reduce(&self, words: &mut [u64]) {
        let layout = self.base.layout();
        let width = layout.words(self.degree);
        if words.len() < width {
            return;
        }
        match (&self.method, self.table(0)) {
            (_, Some(table)) => {
                let mut end = words.len();
                while end > width {
                    let high = (end - width).min(width - layout.width());
                    let (low, high) = words[end - high - width..end].split_at_mut(width);
                    table.fold(&self.base, low, high);
                    end -= high.len();
                }
            }
            (Method::Tail(tail, _), None) => {
                let mut divisor = tail.clone();
                self.base.arithmetic().negate(&mut divisor);
                divisor.extend_from_slice(self.base.one_words());
                divide(&self.base, words, &divisor).expect("the modulus is monic");
            }
            (Method::Binary(extension), None) => {
                let mut wide = scratch(2 * width);
                wide.iter_mut().zip(&*words).for_each(|(x, y)| *x = *y);
                extension.reduce(&mut words[..width], &mut wide);
            }
        }
        words[width..].fill(0);
    }

    /// The product of two residues.
    #[inline]
    #[must_use]
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.run(Job::Product, [a, b]).expect("only a power can be stopped")
    }

    /// A residue to an exponent that is not zero, in words from the least significant up.
    ///
    /// # Errors
    ///
    /// If `control` stops the work.
    pub fn pow(&self, a: &[u64], exponent: &[u64], control: &Control) -> Result<Vec<u64>> {
        self.run(Job::Power(exponent, control), [a, &[]])
    }

    /// Any polynomial `f` at the residue `g`, by Horner's rule.
    #[must_use]
    pub fn compose(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        self.run(Job::Composition, [f, g]).expect("only a power can be stopped")
    }

    fn run(&self, job: Job, [a, b]: [&[u64]; 2]) -> Result<Vec<u64>> {
        let base = &self.base;
        let tail = match &self.method {
            Method::Binary(extension) => return self.run_packed(extension, job, [a, b]),
            Method::Tail(tail, _) => tail,
        };
        let products = match job {
            Job::Power(exponent, _) => base.layout().words(exponent.len()) * u64::BITS as usize,
            _ => a.len(),
        };
        if let Some(codes) = Codes::of(base, [products.saturating_mul(self.degree), tail.len()]) {
            let residues = Residues { kind: codes.kind, tail: &codes.encode(tail), table: None };
            return Ok(codes.decode(&residues.run(job, [&codes.encode(a), &codes.encode(b)])?));
        }
        with_kind!(base, |kind| {
            let table = self.table(kind.fused_degree()).map(|table| (base, table));
            Residues { kind, tail, table }.run(job, [a, b])
        })
    }

    fn run_packed(
        &self,
        ring: &BinaryExtension,
        job: Job,
        [a, b]: [&[u64]; 2],
    ) -> Result<Vec<u64>> {
        let layout = self.base.layout();
        let width = layout.words(self.degree);
        let mut out = fresh_zeros(width);
        let mut words = scratch(2 * width);
        let (left, right) = words.split_at_mut(width);
        right.iter_mut().zip(b).for_each(|(x, y)| *x = *y);
        match job {
            Job::Product => {
                left.iter_mut().zip(a).for_each(|(x, y)| *x = *y);
                ring.mul(&mut out, left, if std::ptr::eq(a, b) { left } else { right });
            }
            Job::Power(exponent, control) => {
                let window = Windows::best_width(exponent, 1);
                power_of_words(&mut out, a, exponent, window, |out, x, y| {
                    ring.mul(out, x, y);
                    control.check()
                })?;
            }
            Job::Composition => {
                for i in (0..layout.significant_len(a)).rev() {
                    left.iter_mut().zip(&out).for_each(|(x, y)| *x = *y);
                    ring.mul(&mut out, left, right);
                    out[0] ^= layout.get(a, i)[0];
                }
            }
        }
        Ok(out)
    }
}
