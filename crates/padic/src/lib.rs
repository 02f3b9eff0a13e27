//! The integers modulo a prime power, and their unramified extensions: Galois rings and Hensel lifting.
//!
//! `Z/m` is an ordinary [`Ring`](poly::Ring) for every `m` up to `2^65536`, with the fast polynomials and
//! the matrices of the crate [`poly`]. This crate adds what needs `m = p^K`.
//!
//! # Galois rings
//!
//! A [`GaloisRing`] is to `Z/p^K` what a finite field is to `F_p`.
//!
//! ```
//! use padic::GaloisRing;
//!
//! let ring = GaloisRing::parse("2^64", "y^4 + y + 1")?;
//! let a = ring.parse_element("y^3 + 6y + 1")?;
//! let t = ring.teichmuller(&a)?;
//! assert_eq!(ring.frobenius(&t, 1)?, &t * &t);
//! assert!(ring.norm(&t)?.is_one());
//! assert_eq!(ring.sqrt(&(&a * &a))?, a);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Hensel lifting
//!
//! A polynomial that is squarefree modulo `p` has unique [factors](factor) and [roots](roots()). A
//! [`HenselTree`] lifts factors that you have, and can go on to a higher precision.
//!
//! ```
//! use poly::{PolyRing, Ring};
//!
//! let ring = PolyRing::new(&Ring::integers_mod(7u32.pow(10))?);
//! let roots = padic::roots(&ring.parse("x^2 - 2")?)?;
//! assert_eq!(roots[0].pow(2), ring.base().integer(2));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # The rest
//!
//! | Task | Where |
//! |---|---|
//! | `Copy` elements of a small Galois ring over `Z/2^64` | [`WrappingRing`] |
//! | Determinants, inverses and linear systems over any ring | [`poly::Matrix`] |
//! | A gcd, a resultant or an elimination over `Z/N` that hands back a divisor of `N` | [`DivisorFinder`] |
//! | Chinese remainders, and centred residues | [`ChineseRemainders`], [`chinese_remainder`], [`centred`] |
//! | The lift of a whole tower of fields; a polynomial from its power sums | [`Lift`], [`Lift::from_power_sums`] |
//! | Normal bases of Galois rings; circulants over `Z` and `Z/m` | The crates `normalbasis` and `circdet` |
//!
//! The folder `examples` has Zassenhaus' factoring over `Z`, Shamir's sharing over `GR(2^64, 4)`, and a second
//! stage for Pollard's `p - 1` method. No operation runs in constant time.

#![warn(missing_debug_implementations)]

mod dyadic;
mod galois;
mod hensel;
mod lift;
mod power_sums;
mod precision;

pub use dyadic::dyadic_inverse;
pub use ff_core::integers::{ChineseRemainders, centred, chinese_remainder};
pub use galois::GaloisRing;
pub use galois::wrapping::{WrappingElement, WrappingRing};
pub use hensel::roots::{lift_roots, lift_roots_with};
pub use hensel::tree::HenselTree;
pub use hensel::{factor, factor_with, roots, roots_with};
pub use lift::Lift;
pub use poly::{self, DivisorFinder};
