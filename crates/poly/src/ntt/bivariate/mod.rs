//! Polynomials in `z` and `T` modulo transform primes that have the roots of unity of a given order.
//!
//! Such a polynomial is a matrix with a row for each power of `z`. `columns` takes it to its values in
//! `z` and back, `rows` multiplies those values, and `remainders` puts the primes together. All write
//! into rows that the caller keeps in a `grid`, since fresh pages would cost as much as the arithmetic.
//! This serves the determinants of this workspace, and is not a public interface.

mod columns;
mod grid;
mod pairing;
mod prime;
mod remainders;
mod rows;

pub use self::columns::ColumnMap;
pub use self::grid::Grid;
pub use self::pairing::Pairing;
pub use self::prime::SplitPrime;
pub use self::remainders::Remainders;
