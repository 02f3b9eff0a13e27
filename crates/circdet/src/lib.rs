//! Determinants of circulant matrices of polynomials over a finite field, the resultants
//! `Res_z(H(z), A(z, T))` of which they are the case `H = z^n - 1`, and inverses of circulants.
//!
//! ```
//! use poly::{Field, PolyRing};
//!
//! let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
//! let first_row = [ring.x(), ring.one(), ring.one()];
//! assert_eq!(circdet::determinant(&first_row)?.to_string(), "T^3 + 98*T + 2");
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! The general route is that of Giesbrecht, Jamshidpey and Schost, *Fast Deterministic Normal Bases
//! and Circulant Polynomial Determinants*. See [`Method`] for the others and their costs.

mod bivariate;
mod cutoffs;
mod cyclotomic;
mod inverse;
mod model;
mod options;
mod route;
mod routes;
mod work;

pub use inverse::inverse;
pub use options::{Method, Options};
pub use poly;
#[doc(hidden)]
pub use route::symmetric_memory;
pub use route::{
    check_memory, determinant, determinant_memory, determinant_with, resultant, resultant_memory,
    resultant_with,
};

/// What the workspace's tuner needs to fit the cost model. It is not a public interface.
#[doc(hidden)]
pub mod tuning {
    use crate::model::{Model, Shape};
    pub use crate::work::{FieldClass, Weight, Work};

    /// The work for a circulant whose size `n` is prime to `p`, if the route applies.
    pub fn work(ring: &poly::PolyRing, n: usize, m: usize, method: crate::Method) -> Option<Work> {
        Model::new(ring, n, m, Shape::Cyclic, method).route(u64::MAX).ok().map(|route| route.work)
    }
}
