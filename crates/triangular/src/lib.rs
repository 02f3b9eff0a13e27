//! The algebra `R[z, T]/(H, P)` of a triangular set: `H` is monic in `z`, and `P` is monic in `T`.
//!
//! Its main use is the resultant `Res_z(H, P)`, which is the characteristic polynomial of `T`.
//!
//! ```
//! use poly::ff_core::Control;
//! use poly::{Field, Modulus, PolyRing};
//! use triangular::{Projection, TriangularSet};
//!
//! // H = z^3 - 1 and P = T + z^2, over GF(7).
//! let ring = PolyRing::new(&Field::prime(7)?);
//! let h = Modulus::new(&ring.from_integers([-1, 0, 0, 1]))?;
//! let set = TriangularSet::new(&h, &[ring.monomial(2), ring.one()])?;
//! let resultant = set.characteristic_polynomial(Projection::Blocked, &Control::new())?;
//! assert_eq!(resultant, ring.from_integers([1, 0, 0, 1]));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! A polynomial that is not monic in `T` goes through [`monic_form`] first.

mod blocked;
mod cutoffs;
mod forms;
mod monic;
mod pairing;
mod projection;
mod set;

pub use monic::{MonicPart, monic_form, monic_form_with};
pub use poly;
pub use projection::Projection;
pub use set::TriangularSet;
