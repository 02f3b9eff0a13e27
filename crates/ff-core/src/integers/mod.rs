//! Plain integers: primality, factors and multiplicative orders.
//!
//! ```
//! use ff_core::{BigUint, integers};
//!
//! let factors = integers::factor(&((BigUint::ONE << 67) - 1u8))?;
//! assert_eq!(factors.to_string(), "193707721 * 761838257287");
//! assert_eq!(integers::prime_divisors(360), [2, 3, 5]);
//! assert_eq!(integers::primitive_root(998_244_353), Some(3));
//! # Ok::<(), ff_core::Error>(())
//! ```

mod cyclotomic;
mod elliptic;
mod factors;
mod published;
mod remainders;
mod rho;
mod words;

pub(crate) use cyclotomic::smooth_part;
pub use cyclotomic::{check_power_minus_one, cyclotomic_value, factor_power_minus_one};
pub use factors::{Factors, factor, factor_with};
pub use remainders::{ChineseRemainders, centred, chinese_remainder, gcd};
pub use words::{multiplicative_orbit, prime_divisors, primitive_root, root_of_unity};

pub use crate::primes::{as_prime_power, is_prime};
