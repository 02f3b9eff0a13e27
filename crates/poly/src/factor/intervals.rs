//! The interval polynomial `P(H)`, the product of `H - h_i` over fixed residues `h_i`, for many `H`.
//!
//! Term by term it takes one modular product for each `h_i`. Instead, `k` terms at a time are
//! multiplied out once, as a polynomial in `H` whose coefficients are kept transformed. After the
//! powers of `H` up to the `k`-th, a block costs pointwise products, one reduction and one modular
//! product. So `l` terms take about `k + 2l / k` modular products, as in the evaluation of Paterson
//! and Stockmeyer.

use ff_core::{Control, Result};

use crate::modular::compose::powers;
use crate::{Modulus, Poly, PreparedMatrix};

/// The products of `Y - h_i` in blocks: each from its constant term up, without its leading one.
pub(super) struct Blocks(Vec<Vec<Poly>>);

impl Blocks {
    /// `len` divides the number of `roots`.
    pub(super) fn new(
        modulus: &Modulus,
        roots: &[Poly],
        len: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut blocks = Vec::new();
        let total = roots.len();
        for roots in roots.chunks(len) {
            let mut block = vec![-&roots[0]];
            for root in &roots[1..] {
                control.step("baby steps", blocks.len() * len + block.len(), total)?;
                let minus_root = modulus.multiplier(&-root)?;
                let mut next = vec![modulus.ring().zero()];
                next.extend(block.iter().cloned());
                for (sum, coefficient) in next.iter_mut().zip(&block) {
                    *sum += minus_root.mul(coefficient)?;
                }
                next[block.len()] -= root;
                block = next;
            }
            blocks.push(block);
        }
        Ok(Self(blocks))
    }

    /// Prepares the evaluation modulo a divisor of the earlier modulus.
    pub(super) fn prepare(&mut self, modulus: &Modulus, control: &Control) -> Result<Intervals> {
        for coefficient in self.0.iter_mut().flatten() {
            control.check()?;
            *coefficient = modulus.reduce(coefficient)?;
        }
        let n = modulus.degree();
        let len = self.0[0].len();
        let row = |power: usize| self.0.iter().map(move |block| block[power].clone());
        let entries: Vec<_> = (1..len).flat_map(row).collect();
        let middle = (len > 1).then(|| PreparedMatrix::new(&entries, len - 1, n, 0..2 * n - 1));
        let constants = row(0).collect();
        Ok(Intervals { modulus: modulus.clone(), len, constants, middle: middle.transpose()? })
    }
}

pub(super) struct Intervals {
    modulus: Modulus,
    /// The degree of a block.
    len: usize,
    constants: Vec<Poly>,
    /// The other coefficients below the leading one, with a column for each block.
    middle: Option<PreparedMatrix>,
}

impl Intervals {
    /// The product of `point - h_i`.
    pub(super) fn evaluate(&self, point: &Poly, control: &Control) -> Result<Poly> {
        let modulus = &self.modulus;
        let powers = powers(modulus, point, self.len, control)?;
        let sums = match &self.middle {
            Some(middle) => middle.left_multiply(&powers[1..self.len])?,
            None => vec![modulus.ring().zero(); self.constants.len()],
        };
        let mut product = modulus.ring().one();
        for (sum, constant) in sums.into_iter().zip(&self.constants) {
            control.check()?;
            product =
                modulus.mul(&product, &(modulus.residue(sum) + &powers[self.len] + constant))?;
        }
        Ok(product)
    }
}
