//! The Frobenius map modulo a short polynomial, as a matrix.
//!
//! The `q`-th power is linear, and its matrix has the rows `x^(qi)`. Those take `n` modular products, and
//! each use then takes `n^2` multiply-adds. For short polynomials that beats any plan of compositions.

use std::sync::OnceLock;

use ff_core::raw::try_lazily;
use ff_core::{Control, Result, SplitMix64};

use super::distinct_degree::by_gcds;
use crate::{Matrix, Modulus, Poly};

/// The order up to which a `q`-th power takes so few products that no matrix is built.
const POWERED_ORDER: u8 = 3;

pub(super) struct ShortFrobenius<'a> {
    modulus: Modulus,
    /// `x^q`.
    image: Poly,
    matrix: OnceLock<Matrix>,
    control: &'a Control,
}

impl<'a> ShortFrobenius<'a> {
    pub(super) fn new(poly: &Poly, control: &'a Control) -> Result<Self> {
        let modulus = Modulus::new(poly)?;
        let image = modulus.pow_with(&poly.ring().x(), poly.base().order(), control)?;
        Ok(Self { modulus, image, matrix: OnceLock::new(), control })
    }

    /// The `q`-th power of a residue.
    fn apply(&self, a: &Poly) -> Result<Poly> {
        let Self { modulus, image, control, .. } = self;
        let order = a.base().order();
        control.check()?;
        if *order <= POWERED_ORDER.into() {
            return modulus.pow_with(a, order, control);
        }
        let matrix = try_lazily(&self.matrix, || {
            let step = modulus.multiplier(image)?;
            let mut rows = vec![a.ring().one(), image.clone()];
            for i in 2..modulus.degree() {
                control.check()?;
                rows.push(step.mul(&rows[i - 1])?);
            }
            Matrix::from_rows(a.ring(), &rows[..modulus.degree()], modulus.degree())
        })?;
        matrix.combine_rows(a)
    }

    /// The products of the factors of each degree, for a squarefree modulus.
    pub(super) fn distinct_degrees(&self) -> Result<Vec<(Poly, usize)>> {
        by_gcds(self.modulus.poly(), self.image.clone(), |a| self.apply(a), self.control)
    }

    /// The sum of the first `count` conjugates of a new residue.
    pub(super) fn trace(&self, count: usize, source: &mut SplitMix64) -> Result<Poly> {
        let residue = self.modulus.ring().sample(self.modulus.degree(), source);
        (1..count).try_fold(residue.clone(), |sum, _| Ok(self.apply(&sum)? + &residue))
    }
}
