//! Truncated `p`-adic lifts of finite fields: `Z/p^K` and `(Z/p^K)[y]/(f)`.
//!
//! In characteristic `p`, power sums do not determine a polynomial of degree `p` or more. A few
//! more `p`-adic digits of them do.
//!
//! ```
//! use padic::Lift;
//! use poly::{Field, Modulus, PolyRing};
//!
//! let field = Field::prime(2)?;
//! let f = PolyRing::new(&field).from_integers([1, 1, 0, 0, 1]);
//!
//! let lift = Lift::for_degree(&field, 4)?;
//! assert_eq!(lift.ring().to_string(), "(Z/8)");
//! let sums = Modulus::new(&lift.lift_poly(&f)?)?.traces(&lift.poly_ring().one(), 5)?;
//! assert_eq!(lift.from_power_sums(&sums, 4)?, f);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! | Task | Where |
//! |---|---|
//! | The Galois ring over a field, and the maps in both directions | [`Lift::new`], [`Lift::lift`], [`Lift::reduce`] |
//! | Valuations, inverses and exact quotients there | [`Lift::valuation`], [`Lift::inverse`], [`Lift::div_exact`] |
//! | A polynomial from its power sums | [`Lift::from_power_sums`] |
//! | An inverse modulo a polynomial and a large power of two | [`dyadic_inverse`] |

#![warn(missing_debug_implementations)]

mod dyadic;
mod lift;
mod power_sums;

pub use dyadic::dyadic_inverse;
pub use lift::Lift;
pub use poly;
