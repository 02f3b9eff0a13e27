//! The transforms on bare words, for those who write a multimodular algorithm of their own.
//!
//! Such an algorithm reads the coefficients of `Z/m` as integers, computes modulo several primes that
//! have roots of unity, and puts the results together by the Chinese remainder theorem.
//!
//! - [`Primes`] finds the primes, and combines their results.
//! - A [`TransformPrime`] multiplies polynomials modulo one of them.
//! - A [`ColumnMap`] is a Fourier transform of any length, or a cyclic convolution, on each column of a
//!   matrix. With a polynomial in each row, that is a transform in a second variable.
//!
//! Here is a product of three factors modulo `m`, with one recombination for both products.
//!
//! ```
//! use poly::multimodular::Primes;
//! use poly::{PolyRing, Ring};
//!
//! let m = 1_000_000;
//! let ring = PolyRing::new(&Ring::integers_mod(m)?);
//! let factors = [[m - 1, 2], [m - 3, 4], [m - 5, 6]];
//!
//! // Each coefficient is a sum of at most three products of three 20-bit integers.
//! let primes = Primes::new(&ring, 1, 64, 62.0)?;
//! assert_eq!(primes.len(), 2);
//! let mut shares = Vec::new();
//! for prime in primes.iter() {
//!     let mut words = factors.concat();
//!     prime.multiply(&mut words, [0..2, 2..4])?;
//!     prime.multiply(&mut words, [0..3, 4..6])?;
//!     shares.extend(words[..4].iter().map(|&x| prime.modulus().product(x, prime.weight())));
//! }
//! let mut product = vec![0; 4];
//! primes.combine(&mut product, &shares, 4)?;
//! assert_eq!(ring.from_words(product), ring.parse("(2x - 1) (4x - 3) (6x - 5)")?);
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! A *residue* is an integer below the prime. Every call checks its lengths, and writes only into slices
//! that the caller keeps, since fresh pages would cost as much as the arithmetic. As in [`ff_core::raw`],
//! the words are not checked: any that are out of range give a meaningless result, or an overflow in a
//! debug build, but never undefined behaviour.

mod columns;
mod primes;
mod radix;
mod rows;
mod strip;

pub use self::columns::ColumnMap;
pub use self::primes::{Primes, TransformPrime};
pub use super::pool::Buffer;
