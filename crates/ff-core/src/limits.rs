//! For programs that read input: the bounds on what a text or a stored value may describe, so that a
//! short one cannot ask for much time or memory.
//!
//! ```
//! use ff_core::{Field, limits};
//!
//! assert!(limits::check_tower(Field::prime(7)?.ring(), 1 << 30).is_err());
//! assert_eq!(limits::abridged(1u64 << 40, 4), "1099…");
//! # Ok::<(), ff_core::Error>(())
//! ```

pub use crate::limbs::modulus::MAX_RESIDUE_BITS;
pub use crate::message::abridged;
use crate::{Error, Result, Ring};

/// The most extensions in a tower.
pub const MAX_TOWER_HEIGHT: usize = 16;
/// The most bits of the order of a ring, and so of the index of an element.
pub const MAX_ORDER_BITS: u64 = 1 << 18;
/// The most words of elements. A short text may name a wide ring, so its length alone does not
/// bound its memory.
pub const MAX_INPUT_WORDS: u64 = 1 << 27;

/// Checks the tower that ends with an extension of `base` of this `degree`.
pub fn check_tower(base: &Ring, degree: usize) -> Result<()> {
    let height = base.levels().count() as u64 + 1;
    Error::check_limit("the height of the tower", height, MAX_TOWER_HEIGHT as u64)?;
    let bits = (base.order() - 1u8).bits().saturating_mul(degree as u64);
    Error::check_limit("the number of bits of q", bits, MAX_ORDER_BITS)
}
