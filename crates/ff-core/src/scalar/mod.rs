//! `Copy` elements, for inner loops.
//!
//! The modulus is still a run-time value. Only the *kind* of the field is a type, so that an element
//! has a fixed size and its arithmetic can be inlined. A [`Scalar`] is its value and a reference to its
//! [`ScalarField`].
//!
//! | Kind | Fields |
//! |---|---|
//! | [`Word`] | `F_p` for an odd `p < 2^64` |
//! | [`Limbs<N>`] | `F_p` for a `p` of exactly `N >= 2` words |
//! | [`Binary<N>`] | `F_2` and its extensions, of up to `N` words |
//! | [`Binomial<D>`] | `F_p[y]/(y^D - c)` for an odd `p < 2^31` |
//! | [`Tower<W>`] | any field whose elements take up to `W` words |
//!
//! ```
//! use ff_core::scalar::{Limbs, ScalarField};
//! use ff_core::{BigUint, Field, FieldElement};
//!
//! let p = (BigUint::from(1u8) << 255) - 19u8;
//! let field = ScalarField::<Limbs<4>>::new(&Field::prime(p)?)?;
//! let x = field.integer(9);
//! let y = (x * x * x + field.integer(486_662) * x * x + x).sqrt()?;
//! assert!(y.to_string().starts_with("14781619447589544791"));
//! # Ok::<(), ff_core::Error>(())
//! ```
//!
//! Where the kind is not known until run time either, [`with_scalars`] chooses it.

mod binomial;
mod choice;
mod field;
mod kind;
mod value;
mod word;
mod words;

pub use binomial::Binomial;
pub use choice::{ScalarTask, with_scalars};
pub use field::ScalarField;
pub use kind::Kind;
pub use value::Scalar;
pub use word::Word;
pub use words::{Binary, Limbs, Tower};
