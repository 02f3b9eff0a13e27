//! A normal element that also generates the units.
//!
//! Every finite field has one over each subfield, by Lenstra and Schoof, *Primitive normal bases for
//! finite fields* (1987). The two properties are close to independent, and each holds for a fair
//! share of all elements, so a fixed pseudo-random sequence soon meets both.

use ff_core::{Control, SplitMix64};
use poly::{Extension, Modulus, Poly};

use crate::Result;
use crate::criteria::GramTest;

/// The tests that the tables are sized for.
const EXPECTED_TESTS: usize = 4;

pub(super) fn memory(modulus: &Modulus) -> u64 {
    GramTest::memory(modulus, EXPECTED_TESTS)
}

/// The canonical element of [`Method::Primitive`](crate::Method::Primitive).
pub(super) fn search(field: &Extension, control: &Control) -> Result<Poly> {
    // If q^n - 1 cannot be factored, this says so before any table is built.
    field.is_primitive(&field.ring().one(), control)?;
    let test = GramTest::new(field, EXPECTED_TESTS, control)?;
    let mut source = SplitMix64::new(0);
    loop {
        let candidate = field.ring().sample(field.degree(), &mut source);
        if test.accepts(&candidate, control)? && field.is_primitive(&candidate, control)? {
            return Ok(candidate);
        }
    }
}
