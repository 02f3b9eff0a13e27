//! Exponents, and powers by a sliding window.
//!
//! The bits of the exponent are cut into runs of zeros and windows that begin and end with a one. Each
//! bit costs a square, and each window one product with an odd power from a table.

use num_bigint::{BigInt, BigUint};

/// An integer that can be an exponent: any primitive integer, `BigUint` or `BigInt`.
///
/// `Kind` is always inferred. It lets the signed types, and so a plain literal, stand beside all that
/// converts into a `BigUint`.
///
/// ```
/// let x = ff_core::Field::prime(7)?.integer(3);
/// assert_eq!(x.pow(-1), x.pow(5u8));
/// # Ok::<(), ff_core::Error>(())
/// ```
pub trait Exponent<Kind> {
    /// The value.
    fn into_integer(self) -> BigInt;
}

pub enum Natural {}
pub enum Other {}

impl<T: Into<BigUint>> Exponent<Natural> for T {
    fn into_integer(self) -> BigInt {
        self.into().into()
    }
}

macro_rules! exponents {
    ($($type:ty),*) => {$(
        impl Exponent<Other> for $type {
            fn into_integer(self) -> BigInt {
                self.to_owned().into()
            }
        }
    )*};
}
exponents!(i8, i16, i32, i64, i128, isize, BigInt, &BigInt, &BigUint);

/// The fewest bits of an exponent that repay a window of two, three, four and five bits.
const WINDOW_THRESHOLDS: [u64; 4] = [12, 24, 80, 240];

/// `base^exponent`, or nothing if the exponent is zero. A square is asked of `product` as the product
/// of one reference with itself.
pub fn power<T: Clone>(base: &T, exponent: &BigUint, product: impl Fn(&T, &T) -> T) -> Option<T> {
    let mut left = exponent.bits();
    // A table does not help an exponent with few ones.
    let useful_bits = left.min(4 * exponent.count_ones());
    let window = 1 + WINDOW_THRESHOLDS.iter().filter(|&&bits| useful_bits >= bits).count() as u64;
    let mut odd_powers = vec![base.clone()];
    if window > 1 {
        let square = product(base, base);
        (1..1 << (window - 1)).for_each(|i| odd_powers.push(product(&odd_powers[i - 1], &square)));
    }
    let mut power: Option<T> = None;
    while left > 0 {
        let is_window = exponent.bit(left - 1);
        let lowest_one = (left.saturating_sub(window)..left).find(|&bit| exponent.bit(bit));
        let end = lowest_one.filter(|_| is_window).unwrap_or(left - 1);
        if let Some(power) = &mut power {
            (end..left).for_each(|_| *power = product(power, power));
        }
        if is_window {
            let half =
                (end + 1..left).rev().fold(0, |sum, bit| 2 * sum + usize::from(exponent.bit(bit)));
            let factor = &odd_powers[half];
            power = Some(power.map_or_else(|| factor.clone(), |power| product(&power, factor)));
        }
        left = end;
    }
    power
}
