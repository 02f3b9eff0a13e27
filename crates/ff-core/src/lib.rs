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

mod binary;
mod control;
mod cutoffs;
mod element;
mod error;
mod integers;
mod isa;
pub mod laws;
mod layout;
mod limbs;
mod message;
mod polynomial;
mod refusal;
mod ring;
mod rings;
pub mod scalar;
mod simd;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;
mod vector;
mod word;

pub use control::{CancelToken, Control, MemoryNeeds, Progress};
pub use element::{Endian, FieldElement};
pub use error::{Error, Result};
pub use integers::sequence::SplitMix64;
pub use isa::{Isa, IsaLevel};
pub use limbs::modulus::MAX_MODULUS_BITS;
pub use num_bigint::{BigInt, BigUint};
pub use rand_core;
pub use refusal::Refusal;
pub use ring::element::Element;
pub use ring::field::Field;
pub use ring::handle::Ring;
pub use ring::power::Exponent;
pub use vector::Vector;

/// The ring traits and the kernels on slices, for those who write a ring or a fast algorithm.
///
/// Nothing here validates its operands. They must be reduced and have the stated lengths.
pub mod raw {
    pub use crate::layout::{Dimensions, Layout};
    pub use crate::limbs::modulus::BigModulus;
    pub use crate::ring::arithmetic::{FieldArithmetic, Presentation, RingArithmetic, Structure};
    pub use crate::word::modulus::WordModulus;
}

/// Helpers that the crates of this workspace share. They are not a public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::binary::additive::additive_product;
    pub use crate::binary::karatsuba::karatsuba as karatsuba_packed;
    pub use crate::binary::schoolbook::square as square_packed;
    pub use crate::integers::divisors::{certain_divisor, small_divisor};
    pub use crate::integers::primes::{
        as_prime_power, is_prime, multiplicative_orbit, prime_divisors,
    };
    pub use crate::isa::vectorised;
    pub use crate::layout::{fresh_zeros, scratch};
    pub use crate::message::abridged;
    pub use crate::polynomial::euclid::{Cofactors, Euclid, Row};
    pub use crate::polynomial::karatsuba::karatsuba;
    pub use crate::polynomial::norm::{Division, resultant_of};
    pub use crate::polynomial::shifted::{add_at, add_scaled_at, running_sums, scale_by_counts};
    pub use crate::polynomial::sparse::SparseModulus;
    pub use crate::ring::digits::{integers, transfer};
    pub use crate::ring::limits::{MAX_INPUT_WORDS, MAX_ORDER_BITS, MAX_TOWER_HEIGHT, check_tower};
    pub use crate::ring::operators::operator_failed;
    pub use crate::ring::power::power;
    pub use crate::ring::text::write_polynomial;
    pub use crate::word::modulus::inverse_modulo_word;
    pub use num_traits::{Inv, Pow};
}
