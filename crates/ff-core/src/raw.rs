//! The layer under the rings, for those who write a ring or a fast algorithm. The crates above this one
//! use nothing else.
//!
//! A vector of elements is a slice of words in a [`Layout`]. Nothing here validates its operands: they
//! must be reduced and have the stated lengths, or the answer is wrong or the call panics.
//!
//! | Task | Where |
//! |---|---|
//! | Sums, products and matrix products of vectors; a new ring | [`RingArithmetic`] |
//! | What a ring is made of | [`Structure`], [`WordModulus`], [`BigModulus`] |
//! | Products, Euclid's algorithm and sparse moduli, on coefficients | [`polynomial`] |
//! | Between a tower and its integers | [`digits`], [`transfer`] |
//! | Powers and inverses for any product | [`power`], [`Windows`], [`lift_inverse`] |
//! | A small field by table | [`Logarithms`] |
//! | Single vectors times a matrix of bits | [`AffineMatrix`] |
//! | A loop compiled for the processor at hand | [`vectorised`] |
//! | Operators for a new type | [`ring_operators!`](crate::ring_operators), [`element_traits!`](crate::element_traits) |
//!
//! ```
//! let field = ff_core::Field::prime(101)?;
//! let mut vector = field.pack(&[field.integer(1), field.integer(2)])?;
//! field.arithmetic().add_scaled(&mut vector, &[10, 20], field.integer(-1).words());
//! assert_eq!(vector, [92, 83]);
//! # Ok::<(), ff_core::Error>(())
//! ```

pub use crate::basecase::{rank, reduce_rows};
pub use crate::isa::vectorised;
pub use crate::layout::{Dimensions, Layout, temporary};
pub use crate::lazy::{lazily, try_lazily};
pub use crate::limbs::modulus::BigModulus;
pub use crate::newton::lift_inverse;
pub use crate::power::{Windows, power};
pub use crate::ring::arithmetic::{FieldArithmetic, Presentation, RingArithmetic, Structure};
pub use crate::ring::digits::{digits, transfer};
pub use crate::ring::operators::operator_failed;
pub use crate::rings::extension::flat::Flattening;
pub use crate::simd::bytes::square::AffineMatrix;
pub use crate::small::logarithms::Logarithms;
pub use crate::word::modulus::{WordModulus, inverse_modulo_word};

/// Polynomials as bare vectors of coefficients, from the constant term up. Extension fields are built on
/// these, and so are the base cases of the crate `poly`.
///
/// ```
/// use ff_core::raw::polynomial::{SparseModulus, karatsuba};
///
/// let field = ff_core::Field::prime(7)?;
/// let mut product = [0; 4];
/// karatsuba(field.arithmetic(), &mut product, &[1, 2], &[3, 4], 16);
/// assert_eq!(product, [3, 3, 1, 0]);
/// SparseModulus::new(&field, &[1, 0, 1]).expect("it has few terms").reduce(&mut product);
/// assert_eq!(product, [2, 3, 0, 0]);
/// # Ok::<(), ff_core::Error>(())
/// ```
pub mod polynomial {
    pub use crate::basecase::modulus::DenseModulus;
    pub use crate::basecase::{divide, euclid};
    pub use crate::binary::additive::additive_product;
    pub use crate::binary::karatsuba::karatsuba as karatsuba_packed;
    pub use crate::binary::schoolbook::square as square_packed;
    pub use crate::polynomial::karatsuba::karatsuba;
    pub use crate::polynomial::resultant::Resultant;
    pub use crate::polynomial::rows::{Cofactors, Row, Task};
    pub use crate::polynomial::shifted::{add_at, add_scaled_at, scale_by_counts};
    pub use crate::polynomial::sparse::SparseModulus;
    pub use crate::ring::text::write_polynomial;
}
