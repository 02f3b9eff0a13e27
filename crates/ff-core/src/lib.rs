//! Finite rings and fields whose moduli are run-time values.
//!
//! A [`Ring`] is `Z/m` or a tower of simple extensions of it, and a [`Field`] is a ring that was
//! verified to be one. Both are cheap handles. An [`Element`] knows its ring, so it works with the
//! usual operators.
//!
//! ```
//! use ff_core::Field;
//!
//! let f7 = Field::prime(7)?;
//! let f49 = f7.extension(&[f7.one(), f7.zero(), f7.one()], "i")?;
//! let i = f49.generator();
//! assert_eq!(&i * &i, f49.integer(-1));
//! assert_eq!((i + f49.one()).inverse()?.to_string(), "3*i + 4");
//! # Ok::<(), ff_core::Error>(())
//! ```
//!
//! Fast algorithms work one level down, on flat slices of words: see [`raw`]. No operation runs in
//! constant time, so none is fit for secret data.

mod additive;
mod arithmetic;
mod control;
mod cutoffs;
mod element;
mod error;
mod field;
pub mod laws;
mod layout;
mod limits;
mod message;
mod primes;
mod ring;
mod rings;
mod sequence;
mod simd;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;
mod text;
mod vectors;

pub use control::{CancelToken, Control, Progress};
pub use element::Element;
pub use error::{Error, Result};
pub use field::Field;
pub use num_bigint::{BigInt, BigUint};
pub use ring::Ring;
pub use rings::big::MAX_MODULUS_BITS;
pub use sequence::SplitMix64;
pub use simd::{Isa, IsaLevel};

/// The ring traits and the kernels on slices, for those who write a ring or a fast algorithm.
///
/// Nothing here validates its operands. They must be reduced and have the stated lengths.
pub mod raw {
    pub use crate::arithmetic::{
        Dimensions, FieldArithmetic, Presentation, RingArithmetic, Structure,
    };
    pub use crate::layout::Layout;
    pub use crate::rings::big::BigModulus;
    pub use crate::rings::word::WordModulus;
}

/// Helpers that the crates of this workspace share. They are not a public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::additive::additive_product;
    pub use crate::limits::{MAX_INPUT_WORDS, MAX_ORDER_BITS, MAX_TOWER_HEIGHT, check_tower};
    pub use crate::message::abridged;
    pub use crate::primes::{is_prime, multiplicative_orbit, prime_divisors};
    pub use crate::simd::vectorised;
    pub use crate::text::write_polynomial;
    pub use crate::vectors::{SparseModulus, add_at, karatsuba, square_packed};
}
