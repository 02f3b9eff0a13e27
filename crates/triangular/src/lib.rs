//! The algebra `R[z, T]/(H, P)` of a triangular set: `H` is monic in `z`, and `P` is monic in `T`.
//!
//! It is `S[T]/(P)` for `S = R[z]/(H)`, and has dimension `de` over `R` if the degrees are `d` and `e`.
//! `R` is any ring of the crate [`poly`], and neither polynomial need be irreducible. A polynomial in both
//! variables is given as the list of its coefficients of `1, T, T^2, ...`, which are polynomials in `z`.
//!
//! # Arithmetic
//!
//! A [`TriangularSet`] makes the elements and multiplies them. Sums are those of a [`Poly`](poly::Poly).
//!
//! ```
//! use triangular::TriangularSet;
//! use triangular::poly::{Field, Modulus, PolyRing};
//!
//! let ring = PolyRing::new(&Field::prime(7)?).with_variable("z");
//! let [zero, one, z] = [ring.zero(), ring.one(), ring.x()];
//! let h = Modulus::new(&ring.parse("z^2 + 1")?)?;
//! // P = T^2 - z
//! let set = TriangularSet::new(&h, &[-&z, zero.clone(), one.clone()])?;
//! assert_eq!(set.dimension(), 4);
//!
//! // (z + T)^2 = (z - 1) + 2z T
//! let a = set.element(&[z.clone(), one.clone()])?;
//! assert_eq!(set.coefficients(&set.mul(&a, &a)?)?, [&z - &one, &z + &z]);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Any element
//!
//! | Question | Where |
//! |---|---|
//! | Trace and norm | [`TriangularSet::trace`], [`TriangularSet::norm`] |
//! | The inverse, or the splitting that a zero divisor gives | [`TriangularSet::inverse`], [`TriangularSet::split`] |
//! | Its polynomials | [`TriangularSet::characteristic_polynomial_of`], [`TriangularSet::minimal_polynomial`] |
//! | Modular composition and power projection | [`TriangularSet::compose`], [`TriangularSet::project`], [`Powers`] |
//! | The algebra in one variable | [`Univariate`] |
//! | The variables in the other order | [`TriangularSet::change_order`] |
//!
//! # Linear forms
//!
//! A linear form is held as the element whose coefficients are its values on the monomials. The
//! [trace](TriangularSet::traces) is one. The values of a form on `1, T, T^2, ...` are its *power
//! projection*, and [`apply_to_powers`](TriangularSet::apply_to_powers) finds `de` of them with only about
//! `2 sqrt(d)` products.
//!
//! ```
//! # use triangular::TriangularSet;
//! # use triangular::poly::{Field, Modulus, PolyRing};
//! # let ring = PolyRing::new(&Field::prime(7)?).with_variable("z");
//! # let h = Modulus::new(&ring.parse("z^2 + 1")?)?;
//! # let set = TriangularSet::new(&h, &[-ring.x(), ring.zero(), ring.one()])?;
//! let trace = set.traces()?;
//! assert_eq!(set.apply(&trace, &set.element(&[ring.one()])?)?, ring.base().integer(4));
//! // T^4 = -1
//! assert_eq!(set.apply_to_powers(&trace, 5)?, ring.from_integers([4, 0, 0, 0, -4]));
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # The resultant
//!
//! Over a field, the traces of the powers of `T` determine its characteristic polynomial, by Le Verrier's
//! method. That is the [`resultant`](TriangularSet::resultant) `Res_z(H, P)`.
//! For long work, [`characteristic_polynomial`](TriangularSet::characteristic_polynomial) takes a
//! [`Projection`], and a [`Control`](poly::Control) for progress, cancellation and a memory budget.
//!
//! ```
//! # use triangular::TriangularSet;
//! # use triangular::poly::{Field, Modulus, PolyRing};
//! # let ring = PolyRing::new(&Field::prime(7)?).with_variable("z");
//! # let h = Modulus::new(&ring.parse("z^2 + 1")?)?;
//! # let set = TriangularSet::new(&h, &[-ring.x(), ring.zero(), ring.one()])?;
//! use triangular::Projection;
//! use triangular::poly::Control;
//!
//! let resultant = set.resultant()?;
//! assert_eq!(resultant, ring.from_integers([1, 0, 0, 0, 1]));
//! let control = Control::new().with_memory_budget(Projection::Blocked.least_memory(&ring, 2, 2)?);
//! assert_eq!(set.characteristic_polynomial(Projection::Blocked, &control)?, resultant);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! # Polynomials that are not monic
//!
//! The leading coefficient in `T` may vanish at some roots of `H`. [`monic_form`] splits a squarefree `H`
//! into factors, modulo each of which the polynomial is zero, or a unit times a monic one.
//!
//! ```
//! # use triangular::TriangularSet;
//! # use triangular::poly::{Field, Modulus, PolyRing};
//! # let ring = PolyRing::new(&Field::prime(7)?).with_variable("z");
//! // (z - 1) T^2 + T + 3 has degree 2 where z = -1, and degree 1 where z = 1.
//! let b = [ring.parse("3")?, ring.one(), ring.parse("z - 1")?];
//! let parts = triangular::monic_form(&Modulus::new(&ring.parse("z^2 - 1")?)?, &b)?;
//! let last = TriangularSet::new(&parts[1].modulus, &parts[1].monic)?;
//! assert_eq!((parts.len(), last.to_string().as_str()), (2, "GF(7)[z, T]/(z + 6, T + 3)"));
//! # Ok::<(), poly::Error>(())
//! ```

mod annihilators;
mod blocked;
mod cutoffs;
mod forms;
mod monic;
mod order;
mod pairing;
mod powers;
mod projection;
mod set;
mod units;
mod univariate;

pub use monic::{MonicPart, monic_form, monic_form_with};
pub use poly;
pub use powers::Powers;
pub use projection::Projection;
pub use set::TriangularSet;
pub use units::Splitting;
pub use univariate::Univariate;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/triangular.md")]
struct Manual;
