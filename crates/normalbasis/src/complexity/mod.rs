//! The complexity of very many elements of one small field, with no allocation for each.
//!
//! An element `b` is given by its coordinates `v` in a fixed normal basis `g_i`, read as a class
//! modulo `z^n - 1`. It is normal exactly when `v` is a unit, and dividing by `v` then changes from
//! the fixed basis to that of `b`. Row `i` of its table is thus the sum of the `v_j (b g_(i+j))`,
//! divided by `v`. Only its weight matters, so the inverse may be off by a constant and a rotation.
//!
//! The products `b g_j` are linear in `v`. A counter keeps them, and updates them for the
//! coordinates that changed since its last call. A row then costs `2 n^2` operations, or `n` on words
//! over `F_2`, and the count stops as soon as it passes a bound.

pub(crate) mod binary;
pub(crate) mod codes;
mod rows;
mod small;

use std::sync::Arc;

use ff_core::Field;
use ff_core::raw::Logarithms;
use poly::Poly;

use self::binary::BinaryCounter;
use self::codes::Code;
use self::small::SmallCounter;
use crate::{NormalBasis, Result};

#[derive(Clone)]
enum Kernel {
    Binary(BinaryCounter),
    Small(SmallCounter),
}

/// Each thread needs a clone of its own. Clones share the tables.
#[derive(Clone)]
pub(crate) struct Counter {
    basis: NormalBasis,
    codes: Arc<Logarithms>,
    kernel: Kernel,
}

impl Counter {
    /// A counter for coordinates in `basis`. Fails if the base field is not small.
    pub(crate) fn new(basis: NormalBasis) -> Result<Self> {
        let base = basis.field().ring().base();
        let codes = Arc::new(Logarithms::new(&Field::try_from(base)?)?);
        let table = basis.multiplication_table()?;
        let kernel = if base.layout().is_packed() && basis.degree() <= binary::MAX_DEGREE {
            Kernel::Binary(BinaryCounter::new(table))
        } else {
            Kernel::Small(SmallCounter::new(table, codes.clone())?)
        };
        Ok(Self { basis, codes, kernel })
    }

    pub(crate) fn basis(&self) -> &NormalBasis {
        &self.basis
    }

    pub(crate) fn codes(&self) -> &Logarithms {
        &self.codes
    }

    /// The complexity of the element with these `n` coordinates, if it is normal and within `bound`.
    #[inline]
    pub(crate) fn complexity(&mut self, coordinates: &[Code], bound: usize) -> Option<usize> {
        match &mut self.kernel {
            Kernel::Binary(kernel) => kernel.complexity(coordinates, bound),
            Kernel::Small(kernel) => kernel.complexity(coordinates, bound),
        }
    }

    pub(crate) fn coordinates(&self, element: &Poly) -> Result<Vec<Code>> {
        self.basis.to_normal(element)?.to_vec().iter().map(|c| Ok(self.codes.code(c)?)).collect()
    }

    pub(crate) fn element(&self, coordinates: &[Code]) -> Result<Poly> {
        let indices = coordinates.iter().map(|&code| self.codes.index(code));
        let vector = self.basis.field().ring().from_indices(indices)?;
        self.basis.to_power(&self.basis.coordinates_from_coefficients(&vector)?)
    }
}

#[cfg(test)]
mod tests {
    use ff_core::{Isa, SplitMix64};
    use poly::PolyRing;

    use super::*;

    #[test]
    fn counts_agree_with_the_tables_and_respect_the_bound() {
        let mut source = SplitMix64::new(3);
        let binary = Isa::available().into_iter().map(|isa| Field::prime_with_isa(2, isa).unwrap());
        let binary =
            binary.flat_map(|base| [1, 2, 14, 16, 17, 33, 63, 64, 65].map(|n| (base.clone(), n)));
        let others = [(3, 1), (2, 4), (5, 2), (65521, 1)].into_iter().flat_map(|(p, k)| {
            let ring = PolyRing::new(&Field::prime(p).unwrap());
            [1, 6, 9].map(|n| (ring.any_extension(k).unwrap().field().clone(), n))
        });
        for (base, n) in binary.chain(others) {
            let field = PolyRing::new(&base).any_extension(n).unwrap();
            let mut counter = Counter::new(NormalBasis::find(&field).unwrap()).unwrap();
            for _ in 0..12 {
                let element = field.ring().sample(n, &mut source);
                let coordinates = counter.coordinates(&element).unwrap();
                assert_eq!(counter.element(&coordinates).unwrap(), element);
                let expected = NormalBasis::new(&field, &element).and_then(|b| b.complexity()).ok();
                let bound = expected.unwrap_or(usize::MAX);
                assert_eq!(counter.complexity(&coordinates, bound), expected, "{field:?}");
                assert_eq!(counter.complexity(&coordinates, bound - 1), None, "{field:?}");
            }
        }
    }
}
