//! Dense polynomials and matrices over the rings of [`ff_core`], and extension fields of any degree.
//!
//! # Polynomials
//!
//! A [`PolyRing`] makes a [`Poly`], which has operators, gcds, resultants, evaluation, factors and
//! roots. Every operation picks its algorithm from the ring and the sizes. Over `F_2` the coefficients
//! are packed, 64 to a word. Large products use all threads of the current rayon pool.
//!
//! ```
//! use poly::prelude::*;
//!
//! let ring = Field::prime(7)?.polynomials();
//! let f = ring.parse("x^3 + x + 1")?;
//! let g = ring.from_integers([-1, 0, 1]);
//! assert_eq!((&f * &g).to_string(), "x^5 + x^2 + 6*x + 6");
//! assert_eq!((&f * &g).gcd(&(&g * ring.x()))?, g);
//! assert_eq!(g.roots()?, [ring.base().integer(1), ring.base().integer(-1)]);
//! assert!(f.is_irreducible()?);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Fields
//!
//! The [`prelude`] lets a [`Field`] come from text, and gives its elements their minimal polynomials.
//! An [`Embedding`] maps one field into another, and a [`Basis`] gives coordinates.
//!
//! ```
//! use poly::{Embedding, prelude::*};
//!
//! let aes = Field::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
//! let f16 = Field::parse("2", "y^4 + y + 1")?;
//! let image = Embedding::new(&f16, &aes)?.image(&f16.generator())?;
//! assert_eq!(image.minimal_polynomial()?.to_string(), "x^4 + x + 1");
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Matrices
//!
//! ```
//! use poly::prelude::*;
//!
//! let ring = Field::prime(101)?.polynomials();
//! let a = Matrix::from_index_slice(&ring, 2, 3, &[1u8, 2, 3, 4, 5, 6])?;
//! assert_eq!(a.right_kernel()?.to_index_vec::<u8>()?, [1, 99, 1]);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # The layer under these
//!
//! | Task | Where |
//! |---|---|
//! | Many products modulo one polynomial, or by one factor | [`Modulus`], [`Multiplier`], [`PreparedMatrix`] |
//! | Many evaluations, interpolation, many remainders | [`PointTree`], [`ProductTree`] |
//! | Modular composition and power projection | [`Composer`], [`kedlaya_umans`] |
//! | A field as residues, with its Frobenius map | [`Extension`], [`Frobenius`], [`OrbitProjector`] |
//! | Sparse, primitive and Conway moduli | [`PolyRing::standard_extension`] |
//! | Work over `Z/N` that hands back a divisor of `N` | [`DivisorFinder`] |
//! | The number-theoretic transform | [`Ntt`]; modulo `x^n + 1`, [`Negacyclic`]; on words and in two variables, [`multimodular`] |
//! | Text as people and other systems write it | [`parse`] |
//! | A product by a named algorithm, or other cut-offs | [`ProductAlgorithm`], [`Cutoffs`] |
//! | Estimates of time and memory | [`PolyRing::product_nanos`], [`Modulus::working_memory`] |
//!
//! A method whose name ends in `_with` takes a [`Control`], to report, cancel or bound its work.

#![warn(missing_debug_implementations)]

mod dense;
mod divisors;
mod euclidean;
mod factor;
mod field;
pub mod kedlaya_umans;
mod linear;
mod methods;
mod modular;
mod ntt;
mod parallel;
pub mod parse;
pub mod prelude;
mod product;
#[cfg(feature = "serde")]
mod stored;
mod tuning;

pub use dense::polynomial::Poly;
pub use dense::ring::PolyRing;
pub use divisors::DivisorFinder;
pub use euclidean::tree::{PointTree, ProductTree};
pub use factor::factorisation::Factorisation;
pub use ff_core;
pub use ff_core::{
    BigInt, BigUint, Control, Element, Error, Field, FieldElement, Refusal, Result, Ring,
};
pub use field::basis::Basis;
pub use field::coordinates::FieldBasis;
pub use field::embedding::Embedding;
pub use field::extension::Extension;
pub use field::moduli::listing::Moduli;
pub use field::moduli::standard::ModulusKind;
pub use linear::echelon::Echelon;
pub use linear::matrix::Matrix;
pub use linear::plu::Plu;
pub use methods::{ElementExt, FieldExt};
pub use modular::compose::Composer;
pub use modular::frobenius::{Automorphism, Frobenius};
pub use modular::modulus::{Modulus, Multiplier};
pub use modular::orbit::OrbitProjector;
pub use ntt::{Negacyclic, Ntt, multimodular};
pub use parallel::{map_all, within_pool};
pub use product::multiply::ProductAlgorithm;
pub use product::prepared::PreparedMatrix;
pub use tuning::cutoffs::Cutoffs;
