//! Finite rings and fields whose moduli are run-time values.
//!
//! A [`Ring`] is `Z/m` or a tower of simple extensions of it, and a [`Field`] is a ring that was
//! verified to be one. Both are cheap handles. An [`Element`] knows its ring, so it works with the
//! usual operators. Square roots, orders, conjugates and bytes come with the trait [`FieldElement`].
//!
//! ```
//! use ff_core::{Field, FieldElement};
//!
//! let f7 = Field::prime(7)?;
//! let f49 = f7.extension(&[f7.one(), f7.zero(), f7.one()], "i")?;
//! let i = f49.generator();
//! assert_eq!(&i * &i, f49.integer(-1));
//! assert_eq!((&i + f49.one()).inverse()?.to_string(), "3*i + 4");
//! assert_eq!(i.sqrt()?.multiplicative_order()?, 8u8.into());
//! # Ok::<(), ff_core::Error>(())
//! ```
//!
//! # Many elements
//!
//! Each element has an integer, its [index](Element::index). A [`Vector`] holds many elements in one
//! buffer, and computes on all of them at once. For an inner loop on single elements, [`scalar`] has
//! `Copy` ones.
//!
//! ```
//! use ff_core::{Field, Vector};
//!
//! let field = Field::prime(3329)?;
//! let a = Vector::from_index_slice(&field, &[1u16, 17, 3328])?;
//! assert_eq!((&a * &a).to_index_vec::<u16>()?, [1, 289, 1]);
//! # Ok::<(), ff_core::Error>(())
//! ```
//!
//! # The rest
//!
//! | Task | Where |
//! |---|---|
//! | Code bytes over `GF(2^8)` or `GF(2^16)`, in place | [`Symbols`] |
//! | Test and factor integers; primitive roots | [`integers`] |
//! | Report, cancel or bound long work | [`Control`] |
//! | Tell why a call failed | [`Error`], [`Refusal`] |
//! | Choose the instruction set | [`Isa`] |
//! | Write a ring or a fast algorithm, on slices of words | [`raw`] |
//! | Test a ring or a kind of element | [`laws`] |
//! | Bound what an input may ask for | [`limits`] |
//! | Store values | The feature `serde` |
//!
//! Fields from text, and polynomials, are in the crate `poly`. No operation runs in constant time, so
//! none is fit for secret data.

#![warn(missing_debug_implementations)]

mod attachments;
mod basecase;
mod binary;
mod control;
mod cutoffs;
mod element;
mod error;
pub mod integers;
mod isa;
pub mod laws;
mod layout;
mod lazy;
mod limbs;
pub mod limits;
pub mod matrices;
mod message;
mod newton;
mod polynomial;
mod power;
mod primes;
pub mod raw;
mod refusal;
mod ring;
mod rings;
pub mod scalar;
mod sequence;
mod simd;
mod small;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod stored;
mod vector;
mod word;

pub use control::{CancelToken, Control, KeptControl, MemoryNeeds, Progress};
pub use element::{Endian, FieldElement};
pub use error::{Error, Result};
pub use isa::{Isa, IsaLevel};
pub use limbs::modulus::MAX_MODULUS_BITS;
pub use num_bigint::{BigInt, BigUint};
pub use num_traits;
pub use power::Exponent;
pub use rand_core;
pub use refusal::Refusal;
pub use ring::element::Element;
pub use ring::field::Field;
pub use ring::handle::Ring;
pub use sequence::SplitMix64;
pub use small::symbols::{Symbol, Symbols};
pub use vector::Vector;
