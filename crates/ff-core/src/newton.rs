//! Newton's lift of an inverse.
//!
//! If `ab = 1 - e`, then `a b (2 - ab) = 1 - e^2`. So where `e` is a multiple of `p^k`, or of `x^k`, the
//! step `b -> b (2 - ab)` doubles `k`.

use crate::{Control, Result};

/// The inverse of `a` to `precision` digits, from one whose `first` digit is right. Any ring will do
/// that can form a `product`, and the difference `two_minus` an element.
///
/// ```
/// use ff_core::{Control, raw};
///
/// let product = |a: &u32, b: &u32| Ok(a.wrapping_mul(*b));
/// let inverse = raw::lift_inverse(&3, 1, 32, product, |x| 2u32.wrapping_sub(x), &Control::new())?;
/// assert_eq!(inverse, 0xaaaa_aaab);
/// # Ok::<(), ff_core::Error>(())
/// ```
pub fn lift_inverse<T>(
    a: &T,
    first: T,
    precision: u32,
    product: impl Fn(&T, &T) -> Result<T>,
    two_minus: impl Fn(T) -> T,
    control: &Control,
) -> Result<T> {
    let steps = u64::from(precision).next_power_of_two().ilog2() as usize;
    (0..steps).try_fold(first, |inverse, step| {
        control.step("lifting", step, steps)?;
        product(&inverse, &two_minus(product(a, &inverse)?))
    })
}
