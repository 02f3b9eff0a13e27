//! Matrices over rings that have zero divisors, on bare words. The crate `poly` has them as `Matrix`.
//!
//! A matrix is a list of rows, each a vector in the layout of its ring. As in [`raw`](crate::raw), the rows
//! are not validated.
//!
//! ```
//! let ring = ff_core::Ring::integers_mod(4)?;
//! let determinant = ff_core::matrices::determinant(&ring, &[&[2, 1], &[1, 0]], &Default::default())?;
//! assert_eq!(determinant, ring.integer(-1));
//! # Ok::<(), ff_core::Error>(())
//! ```

mod berkowitz;
mod howell;
mod pivot;

pub use berkowitz::berkowitz;
pub use howell::{combinations, determinant};
