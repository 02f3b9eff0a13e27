//! From the `2k - 1` coefficients of a product to its residue modulo `f`, of degree `k`.
//!
//! A modulus with `t` terms folds each high coefficient down, in `tk` products by constants, which are
//! often a few additions. A dense one takes `k^2` multiply-adds with a table of `y^k, ..., y^(2k-2)`, or,
//! where that table is large, Barrett's two products.

use std::sync::OnceLock;

use super::constant::Constant;
use super::product::multiply;
use crate::cutoffs::{BARRETT_TOWER_DEGREE, COLUMN_WORDS, SPARSE_BLOCK_DEGREE};
use crate::layout::scratch;
use crate::lazy::lazily;
use crate::polynomial::division::PowerTable;
use crate::polynomial::sparse::SparseModulus;
use crate::raw::Presentation;

#[derive(Debug)]
pub(super) enum Reduction {
    /// Long division by the nonzero terms of `y^k`, reduced, each with its exponent.
    Terms(Vec<(usize, Constant)>),
    /// The same on whole blocks of coefficients.
    Sparse(SparseModulus),
    Table(PowerTable),
    /// Barrett's method, in two more products, with `floor(y^(2k-2) / f)`.
    Barrett(OnceLock<Vec<u64>>),
}

/// `y^k`, reduced.
pub(super) fn tail(over: &Presentation) -> Vec<u64> {
    let mut tail = over.base().layout().extract(over.modulus(), 0..over.degree());
    over.base().arithmetic().negate(&mut tail);
    tail
}

/// `floor(y^(2k-2) / f)`. From the top down, its coefficients follow the recurrence that `f` defines.
fn reciprocal(over: &Presentation, tail: &[u64]) -> Vec<u64> {
    let base = over.base();
    let step = base.layout().width();
    let mut quotient = vec![0; tail.len() - step];
    let top = quotient.len() - step;
    quotient[top..].copy_from_slice(base.one_words());
    let reversed_tail = base.layout().reversed(tail, over.degree());
    for start in (0..top).step_by(step).rev() {
        let (next, known) = quotient[start..].split_at_mut(step);
        base.arithmetic().dot(next, known, &reversed_tail);
    }
    quotient
}

impl Reduction {
    pub(super) fn new(over: &Presentation, tail: &[u64]) -> Self {
        let base = over.base();
        let k = over.degree();
        let sparse = (k >= SPARSE_BLOCK_DEGREE).then(|| SparseModulus::new(base, over.modulus()));
        let is_tower = base.presentation().is_some();
        if let Some(Some(sparse)) = sparse {
            Self::Sparse(sparse)
        } else if k <= 2 || (is_tower && k < BARRETT_TOWER_DEGREE) {
            let terms = base.unpack(tail, k).into_iter().enumerate().filter(|(_, c)| !c.is_zero());
            Self::Terms(terms.map(|(i, c)| (i, Constant::new(c))).collect())
        } else if !is_tower && tail.len() <= COLUMN_WORDS {
            Self::Table(PowerTable::new(base, tail))
        } else {
            Self::Barrett(OnceLock::new())
        }
    }

    /// `out` is the residue of the first `2k - 1` coefficients of `wide`, which it spoils.
    pub(super) fn reduce(
        &self,
        over: &Presentation,
        tail: &[u64],
        out: &mut [u64],
        wide: &mut [u64],
    ) {
        let base = over.base();
        let step = base.layout().width();
        let width = tail.len();
        let wide = &mut wide[..2 * width - step];
        match self {
            Self::Terms(terms) => {
                for i in (0..over.degree() - 1).rev() {
                    let (low, top) = wide[i * step..].split_at_mut(width);
                    for (exponent, c) in terms {
                        c.add_product(base, &mut low[exponent * step..][..step], &top[..step]);
                    }
                }
            }
            Self::Sparse(modulus) => modulus.reduce(wide),
            Self::Table(table) => {
                let (low, high) = wide.split_at_mut(width);
                table.fold(base, low, high);
            }
            Self::Barrett(cell) => {
                let mut product = scratch(2 * width);
                let len = 2 * (width - step);
                let reciprocal = lazily(cell, || reciprocal(over, tail));
                multiply(base, &mut product[..len], &wide[width..], reciprocal);
                wide[width..].copy_from_slice(&product[width - 2 * step..len - step]);
                multiply(base, &mut product[..len + step], &wide[width..], tail);
                base.arithmetic().add(&mut wide[..width], &product);
            }
        }
        out.copy_from_slice(&wide[..width]);
    }
}
