//! Determinants of circulant matrices of polynomials over a finite field, the resultants
//! `Res_z(H(z), A(z, T))` of which they are the case `H = z^n - 1`, and inverses of circulants.
//!
//! A circulant is given by its first row, and each next row is the one above shifted right. The entries
//! are polynomials in `T` from the crate [`poly`], over any finite field.
//!
//! # Determinants
//!
//! For `n` entries of degree `m`, the [`determinant`] has degree up to `nm`.
//!
//! ```
//! use circdet::poly::{Field, PolyRing};
//!
//! let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
//! let first_row = [ring.x(), ring.one(), ring.one()];
//! assert_eq!(circdet::determinant(&first_row)?.to_string(), "T^3 + 98*T + 2");
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Resultants
//!
//! Read the row as the coefficients of `A(z, T) = T + z + z^2`. The eigenvalues of the circulant are the
//! values of `A` at the roots of `z^n - 1`, so the determinant is a [`resultant`]. Any other `H` may
//! take the place of `z^n - 1`.
//!
//! ```
//! # use circdet::poly::{Field, PolyRing};
//! # let ring = PolyRing::new(&Field::prime(101)?).with_variable("T");
//! # let first_row = [ring.x(), ring.one(), ring.one()];
//! let cyclic = ring.from_integers([-1, 0, 0, 1]);
//! assert_eq!(circdet::resultant(&cyclic, &first_row)?, circdet::determinant(&first_row)?);
//!
//! // At z = i and z = -i, A is T - 1 + i and T - 1 - i.
//! let h = ring.from_integers([1, 0, 1]);
//! assert_eq!(circdet::resultant(&h, &first_row)?, ring.parse("(T - 1)^2 + 1")?);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! With `T` in both operands it is a [`bivariate_resultant`], which also gives the [`discriminant`].
//!
//! # Inverses
//!
//! A circulant of constants has a circulant inverse, which [`invert`] finds, also modulo any integer.
//! Its row is given as the coefficients of one polynomial.
//!
//! ```
//! use circdet::poly::{PolyRing, Ring};
//!
//! let ring = PolyRing::new(&Ring::integers_mod(8)?);
//! assert_eq!(circdet::invert(&ring.from_integers([1, 2, 0]), 3)?, ring.from_integers([1, -2, 4]));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # The integers
//!
//! The entries may also be over `Z/m`, for any `m`. The module [`integers`] takes those over `Z`.
//!
//! # Routes
//!
//! The general route is that of Giesbrecht, Jamshidpey and Schost, *Fast Deterministic Normal Bases
//! and Circulant Polynomial Determinants*. Others are faster where the factors of `n` or of `n - 1` are
//! small. A cost model chooses among them, and all give the same answer. [`Method`] lists them with
//! their costs, [`Options`] forces one, and [`estimate()`] tells what the model expects of it.
//!
//! ```
//! # use circdet::poly::{Field, PolyRing};
//! use circdet::{Method, Options, determinant, determinant_with, estimate};
//!
//! let ring = PolyRing::new(&Field::prime(101)?);
//! let row: Vec<_> = (0..12).map(|i| ring.from_integers([i * i, 1, i])).collect();
//! for method in [Method::Triangular, Method::Graeffe, Method::Fourier, Method::Interpolation] {
//!     println!("{method}: about {:.0} ns", estimate(&ring, 12, 2, method)?.nanos());
//!     assert_eq!(determinant_with(&row, &Options::new().with_method(method)), determinant(&row));
//! }
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Long work
//!
//! Large jobs use all threads of the current rayon pool. A [`Control`](poly::Control) adds a progress
//! callback, cancellation and a memory budget. With less memory the model takes a slower route, down to
//! the least that [`determinant_memory`] or [`resultant_memory`] gives. Below that a call fails before it
//! does any work. [`symmetric_memory`] and [`check_memory`] answer from the sizes alone.
//!
//! ```
//! # use circdet::poly::{Field, PolyRing};
//! use circdet::poly::Control;
//! use circdet::{Method, Options, determinant_memory, determinant_with};
//!
//! let ring = PolyRing::new(&Field::prime(101)?);
//! let row: Vec<_> = (0..23).map(|i| ring.monomial(i)).collect();
//! let control = Control::new()
//!     .with_memory_budget(determinant_memory(&row, Method::Auto)?.least)
//!     .with_progress(|progress| eprintln!("{progress:?}"));
//! let determinant = determinant_with(&row, &Options::new().with_control(control))?;
//! assert_eq!(determinant.degree(), Some(23 * 22));
//! # Ok::<(), poly::Error>(())
//! ```

mod bivariate;
mod calls;
mod cutoffs;
mod cyclotomic;
mod estimate;
mod factors;
pub mod integers;
mod inverse;
mod model;
mod options;
mod radical;
mod route;
mod routes;
mod sylvester;
mod work;

pub use calls::{
    bivariate_resultant, bivariate_resultant_with, determinant, determinant_with, discriminant,
    discriminant_with, resultant, resultant_with,
};
pub use estimate::Estimate;
pub use inverse::{inverse, invert};
pub use options::{Method, Options};
pub use poly;
pub use route::{check_memory, determinant_memory, estimate, resultant_memory, symmetric_memory};
pub use sylvester::{bivariate_resultant_memory, discriminant_memory};
