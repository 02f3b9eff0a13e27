//! Dense polynomials over the rings of [`ff_core`], and the extension fields that they define.
//!
//! ```
//! use poly::{Extension, Field, PolyRing};
//!
//! let ring = PolyRing::new(&Field::prime(7)?);
//! let x = ring.x();
//! let f = x.pow(3)? + &x + ring.one();
//! let g = ring.from_integers([-1, 0, 1]);
//! assert_eq!((&f * &g).to_string(), "x^5 + x^2 + 6*x + 6");
//! assert_eq!((&f * &g).gcd(&(&g * &x))?, g);
//!
//! let field = Extension::new(&f)?;
//! assert_eq!(field.trace(&x.square())?, ring.base().integer(-2));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! Every operation picks its algorithm from the ring and the sizes. Over `F_2` the coefficients
//! are packed, 64 to a word. Large products use all threads of the current rayon pool.
//!
//! Where one operand stays fixed, prepare it once: see [`Modulus`], [`Multiplier`], [`Composer`],
//! [`PointTree`] and [`PreparedMatrix`].

mod dense;
mod euclidean;
mod factor;
mod field;
mod integers;
pub mod kedlaya_umans;
mod linear;
mod modular;
mod ntt;
mod parallel;
pub mod parse;
mod product;
#[cfg(feature = "serde")]
mod stored;
mod tuning;

pub use dense::polynomial::Poly;
pub use dense::ring::PolyRing;
pub use euclidean::tree::{PointTree, ProductTree};
pub use factor::factorisation::Factorisation;
pub use ff_core;
pub use ff_core::{
    BigInt, BigUint, Control, Element, Error, Field, FieldElement, Refusal, Result, Ring,
};
pub use field::basis::Basis;
pub use field::embedding::Embedding;
pub use field::extension::Extension;
pub use field::moduli::standard::ModulusKind;
pub use linear::echelon::Echelon;
pub use linear::matrix::Matrix;
pub use modular::compose::Composer;
pub use modular::frobenius::{Automorphism, Frobenius};
pub use modular::modulus::{Modulus, Multiplier};
pub use modular::orbit::OrbitProjector;
pub use ntt::Ntt;
#[doc(hidden)]
pub use ntt::bivariate;
#[doc(hidden)]
pub use parallel::{map_all, try_lazily, within_pool};
pub use product::multiply::ProductAlgorithm;
pub use product::prepared::PreparedMatrix;
pub use tuning::cutoffs::Cutoffs;
