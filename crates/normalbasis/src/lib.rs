//! Normal elements of finite fields, found deterministically in the field that you bring.
//!
//! An element of `F_q[x]/(f)` is normal if its conjugates under `a -> a^q` are a basis over `F_q`.
//! The same input gives the same element on every machine and in every release.
//! In that basis the `q`-th power only rotates the coordinates.
//!
//! A [`Field`] and its [`Element`]s are all that most programs need. The [`prelude`] brings in their
//! methods.
//!
//! ```
//! use normalbasis::prelude::*;
//!
//! let field = Field::parse("2", "x^163 + x^7 + x^6 + x^3 + 1")?;
//! assert!(field.normal_element()?.is_normal()?);
//!
//! let (basis, a) = (field.normal_basis()?, field.parse_element("x^100 + x")?);
//! let mut coordinates = basis.coordinates_of(&a)?;
//! coordinates.rotate_right(1);
//! assert_eq!(basis.linear_combination(&coordinates)?, &a * &a);
//! # Ok::<(), normalbasis::Error>(())
//! ```
//!
//! The functions below take an [`Extension`], which is the same field with polynomials as its elements.
//! [`Extension::of`] gives that of a `Field`, at no cost.
//!
//! | Task | Where |
//! |---|---|
//! | A normal basis: any, Gaussian, self-dual or primitive | [`NormalFieldExt`], [`FindOptions`] |
//! | A normal element, and how it was found | [`find`], [`find_with`] |
//! | The paper's determinant, and its roots | [`bad_parameters`] |
//! | The one with the sparsest table | [`find_lowest`] |
//! | All of a small field | [`normal_elements`] |
//! | Test an element | [`NormalElementExt`], [`is_normal`] |
//! | Coordinates, matrices, tables and arithmetic | [`NormalBasis`], [`FieldBasis`] |
//! | Elements with operators | [`FieldElement`], [`BasisElement`], [`scalar`] |
//! | Bases over an intermediate field | [`Subfield`] |
//! | A normal basis for each step of a chain of subfields | [`NestedBasis`] |
//! | Normal bases of Galois rings | [`GaloisBasis`] |
//! | How many there are | [`count_normal_elements`] |
//! | Progress, cancellation and a memory budget | [`Control`], [`memory_needs`] |
//!
//! The construction is that of Giesbrecht, Jamshidpey and Schost, *Fast Deterministic Normal Bases
//! and Circulant Polynomial Determinants*.

#![warn(missing_debug_implementations)]

mod basis;
mod complexity;
mod count;
mod criteria;
mod cyclic;
mod enumerate;
mod error;
mod galois;
mod job;
mod methods;
mod nested;
pub mod prelude;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod subfield;
mod trace;

pub use basis::NormalBasis;
pub use basis::coordinates::{BitOrder, Coordinates};
pub use basis::element::BasisElement;
pub use circdet;
pub use count::{count_normal_elements, count_normal_elements_over};
pub use criteria::{Criterion, is_normal, is_normal_with};
pub use enumerate::{NormalElements, RatedElement, normal_elements, normal_elements_with};
pub use error::{Error, Result};
pub use ff_core::{
    BigUint, CancelToken, Control, Element, Endian, Field, FieldElement, MemoryNeeds, Progress,
    scalar,
};
pub use galois::GaloisBasis;
pub use job::{Task, memory_needs};
pub use methods::{NormalElementExt, NormalFieldExt};
pub use nested::NestedBasis;
pub use padic;
pub use poly::{
    self, Basis, ElementExt, Embedding, Extension, FieldBasis, FieldExt, Matrix, ModulusKind, Poly,
    PolyRing,
};
pub use search::find::{find, find_with};
pub use search::found::{Descent, NormalElement};
pub use search::gaussian::smallest_gaussian_type;
pub use search::gram::{BadParameters, bad_parameters, bad_parameters_with, gram_row};
pub use search::lowest::{Lowest, find_lowest};
pub use search::options::{FindOptions, Method};
pub use subfield::Subfield;

#[cfg(all(doctest, feature = "serde"))]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/architecture.md")]
#[doc = include_str!("../../../docs/algebra.md")]
#[doc = include_str!("../../../docs/elements.md")]
#[doc = include_str!("../../../docs/hot-loops.md")]
#[doc = include_str!("../../../docs/maps.md")]
#[doc = include_str!("../../../docs/normal-bases.md")]
#[doc = include_str!("../../../docs/processors.md")]
#[doc = include_str!("../../../docs/rings.md")]
#[doc = include_str!("../../../docs/serde.md")]
#[doc = include_str!("../../../docs/xoshiro.md")]
struct Pages;
