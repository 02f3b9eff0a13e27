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
/// The bits of `p` above which `x^q` is found from `x^p` by conjugation.
const CONJUGATED_BITS: u64 = 8;
/// One more degree shares a gcd for each this many of the polynomial, up to a limit.
const DEGREE_FOR_A_SHARED_GCD: usize = 12;
const LONGEST_BATCH: usize = 24;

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
        let x = poly.ring().x();
        let image = match poly.base().absolute_degree() {
            k @ 2.. if poly.base().characteristic().bits() > CONJUGATED_BITS => {
                modulus.absolute_conjugates(&x, k + 1, control)?.swap_remove(k)
            }
            _ => modulus.pow_with(&x, poly.base().order(), control)?,
        };
        Ok(Self { modulus, image, matrix: OnceLock::new(), control })
    }

    /// The `q`-th power of a residue.
    fn apply(&self, a: &Poly) -> Result<Poly> {
        let Self { modulus, image, control, .. } = self;
        let order = a.base().order();
        control.check()?;
        if a.base().is_gf2() {
            return modulus.square(a);
        } else if u8::try_from(order).is_ok_and(|order| order <= POWERED_ORDER) {
            return modulus.pow_with(a, order, control);
        }
        try_lazily(&self.matrix, || modulus.power_matrix(image, control))?.combine_rows(a)
    }

    /// The products of the factors of each degree, for a squarefree modulus.
    pub(super) fn distinct_degrees(&self) -> Result<Vec<(Poly, usize)>> {
        let batch = (self.modulus.degree() / DEGREE_FOR_A_SHARED_GCD).clamp(1, LONGEST_BATCH);
        by_gcds(&self.modulus, self.image.clone(), |a| self.apply(a), batch, self.control)
    }

    /// The sum of the first `count` conjugates of a new residue.
    pub(super) fn trace(&self, count: usize, source: &mut SplitMix64) -> Result<Poly> {
        let residue = self.modulus.ring().sample(self.modulus.degree(), source);
        (1..count).try_fold(residue.clone(), |sum, _| Ok(self.apply(&sum)? + &residue))
    }
}
