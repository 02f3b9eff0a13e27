//! Square roots, and the quadratic character.
//!
//! Let `q - 1 = 2^s t` with `t` odd. Then `r = a^((t+1)/2)` has the square `a * a^t`, and `a^t` is a
//! power `g^e` of a fixed root of unity `g` of order `2^s`. The exponent `e` is even exactly if `a` is
//! a square, and then `r / g^(e/2)` is a root. This is Tonelli's method. It finds `e` here by halves,
//! the low bits and then the high ones, in `O(s log s)` products, so that no `s` makes it slow.
//! In characteristic two, the root is the last of the conjugates.

use num_bigint::BigUint;

use super::{FieldElement, conjugates};
use crate::{Element, Error, Result, Ring, SplitMix64};

/// An element is a square exactly if its norm is, and Euler's criterion decides that in `F_p`.
pub(super) fn character(a: &Element) -> Result<i8> {
    let ring = a.ring();
    ring.check_field()?;
    if a.is_zero() || !ring.characteristic().bit(0) {
        return Ok((!a.is_zero()).into());
    }
    if ring.presentation().is_some() {
        return character(&conjugates::norm(a)?);
    }
    Ok(if a.pow(ring.characteristic() >> 1u8).is_one() { 1 } else { -1 })
}

/// `1 / g`, which is the `t`-th power of any element that is no square.
fn inverse_root_of_unity(ring: &Ring, odd_part: &BigUint) -> Result<Element> {
    let cell = &ring.tables().two_power_root;
    let mut source = SplitMix64::new(0);
    loop {
        if let Some(words) = cell.get() {
            return Ok(ring.element_from_words(words));
        }
        let candidate = ring.sample(&mut source);
        if character(&candidate)? < 0 {
            // If another thread was first, its root is as good.
            let _ = cell.set(candidate.pow(odd_part).words().to_vec());
        }
    }
}

/// `x` times those `factors` whose bit is set.
fn times_chosen<T: FieldElement>(x: T, factors: &[T], bits: &[bool]) -> T {
    factors.iter().zip(bits).filter(|&(_, &bit)| bit).fold(x, |x, (factor, _)| x * factor)
}

/// Appends the bits of the logarithm of `x` to the base `h`, from the lowest up. `inverses` holds
/// `h^-1, h^-2, h^-4, ..., -1`.
fn logarithm<T: FieldElement>(x: T, inverses: &[T], bits: &mut Vec<bool>) {
    if inverses.len() == 1 {
        return bits.push(!x.is_one());
    }
    let low = inverses.len() / 2;
    let high = inverses.len() - low;
    let start = bits.len();
    logarithm((0..high).fold(x.clone(), |x, _| x.square()), &inverses[high..], bits);
    logarithm(times_chosen(x, inverses, &bits[start..]), &inverses[low..], bits);
}

pub(super) fn square_root<T: FieldElement>(a: &T) -> Result<T> {
    let ring = a.ring();
    ring.check_field()?;
    if a.is_zero() || !ring.characteristic().bit(0) {
        return a.frobenius(ring.absolute_degree() - 1);
    }
    let units = ring.order() - 1u8;
    let s = units.trailing_zeros().unwrap_or(0);
    let odd_part = units >> s;
    let half_power = a.pow(&odd_part >> 1u8);
    let candidate = half_power.try_mul(a)?;
    let first = a.like(&inverse_root_of_unity(ring, &odd_part)?)?;
    let inverses: Vec<_> =
        std::iter::successors(Some(first), |x| Some(x.square())).take(s as usize).collect();
    let mut bits = Vec::new();
    logarithm(half_power * &candidate, &inverses, &mut bits);
    if bits[0] {
        return Err(Error::NotASquare);
    }
    let root = times_chosen(candidate, &inverses, &bits[1..]);
    Ok(root.clone().min(-root))
}
