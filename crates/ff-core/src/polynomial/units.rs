//! Inverses in an extension of any ring.
//!
//! Euclid's algorithm settles the matter over a field. Over other rings a remainder may lead with
//! a zero divisor although the element is a unit. Then `a * x = 1` is solved as a linear system over the
//! base. For degree `k` that takes `O(k^3)` operations, so `poly` has faster ways for large ones.

use super::division::shifts;
use super::euclid;
use crate::Control;
use crate::matrices::combinations;
use crate::raw::{Presentation, RingArithmetic, Structure};

/// The rows `a * y^i`, one after the other, for a base that is not packed.
pub(super) fn product_matrix(over: &Presentation, a: &[u64]) -> Vec<u64> {
    let mut tail = over.modulus()[..a.len()].to_vec();
    over.base().arithmetic().negate(&mut tail);
    shifts(over.base(), &tail, a, over.degree())
}

/// `out = 1 / a`, if `a` is a unit of the extension `ring`.
pub(crate) fn invert(ring: &dyn RingArithmetic, out: &mut [u64], a: &[u64]) -> bool {
    let Structure::Extension(over) = ring.structure() else { return ring.invert(out, a) };
    euclid::invert(over, out, a).unwrap_or_else(|| {
        let matrix = product_matrix(over, a);
        let rows: Vec<_> = matrix.chunks_exact(a.len()).collect();
        let mut one = over.base().one_words().to_vec();
        one.resize(a.len(), 0);
        let unbounded = Control::new().with_memory_budget(u64::MAX);
        let solutions = combinations(over.base(), &rows, &[&one], over.degree(), &unbounded);
        solutions.map(|solutions| out.copy_from_slice(&solutions[0])).is_ok()
    })
}
