//! Inverses and powers in a normal basis, where the `q`-th power `F` is a rotation.
//!
//! Inverses follow Itoh and Tsujii, *A fast algorithm for computing multiplicative inverses in GF(2^m)
//! using normal bases* (1988). The product `P_k` of the first `k` conjugates of `a` satisfies
//! `P_(j+k) = P_j F^j(P_k)`, so `F(P_(n-1)) = N(a) / a` takes at most `2 log n` products.
//!
//! For a power, write the exponent as the sum of `e_i q^i`. Then `a^e` is the product of the
//! `F^i(a)^(e_i)`, which share their `log q` squares. For each bit of the digits, the conjugates are taken
//! `w` at a time: the product of any subset of them is a rotation of one of `2^w` in a table. Over `F_2`
//! that makes about `n / log n` products and no square.

use ff_core::raw::power;
use ff_core::{BigInt, BigUint, Element, Error, FieldElement, Result};
use num_integer::Integer;

use super::element::BasisElement;

/// The most conjugates in a subset.
const MAX_WINDOW: usize = 8;
/// The bits of an exponent up to which squaring in the power basis is as fast.
const SHORT_EXPONENT_BITS: u64 = 16;

impl BasisElement {
    pub(super) fn itoh_tsujii(&self) -> Result<Self> {
        let others = self.basis.degree() - 1;
        if self.is_zero() {
            return Err(Error::NotInvertible);
        }
        let joined = |(j, left): &(usize, Self), (k, right): &(usize, Self)| {
            Ok::<_, Error>((j + k, left.rotated(*k).try_mul(right)?))
        };
        let Some((_, product)) = power(&(1, self.clone()), &[others as u64], 1, joined)? else {
            return self.like(&self.to_element().inverse()?);
        };
        let mut cofactor = product.rotated(1);
        let base = self.base();
        if !base.is_gf2() {
            let norm = cofactor.to_element() * self.to_element();
            let norm = base.element_from_words(base.layout().get(norm.words(), 0));
            base.arithmetic().scale(&mut cofactor.words, norm.inverse()?.words());
        }
        Ok(cofactor)
    }

    pub(super) fn power(&self, exponent: BigInt) -> Result<Self> {
        if self.is_zero() || exponent.bits() <= SHORT_EXPONENT_BITS.max(self.base().order().bits())
        {
            return match exponent == (-1).into() {
                true => self.inverse(),
                false => self.like(&self.to_element().try_pow(exponent)?),
            };
        }
        let (_, reduced) = exponent.mod_floor(&(self.ring().order() - 1u8).into()).into_parts();
        let planes = bit_planes(reduced, self.base().order());
        let digits = planes.first().map_or(0, Vec::len);
        let products = |window: usize| (1 << window) + planes.len() * digits.div_ceil(window);
        let window = (1..=MAX_WINDOW).min_by_key(|&window| products(window)).unwrap_or(1);
        let mut subsets = vec![self.one_like()];
        for i in 0..window {
            let conjugate = self.rotated(i);
            subsets.extend(subsets.iter().map(|subset| subset * &conjugate).collect::<Vec<_>>());
        }
        // The running product stays in the power basis, which saves two conversions of three.
        let mut power: Element = self.ring().one();
        for plane in planes.iter().rev() {
            power = power.square();
            for (i, bits) in plane.chunks(window).enumerate() {
                let subset = bits.iter().rev().fold(0, |sum, &bit| 2 * sum + usize::from(bit));
                if subset != 0 {
                    power *= subsets[subset].rotated(i * window).to_element();
                }
            }
        }
        self.like(&power)
    }
}

/// Entry `[j][i]` is bit `j` of digit `i` of `exponent` in base `q`.
fn bit_planes(mut exponent: BigUint, q: &BigUint) -> Vec<Vec<bool>> {
    let digit_bits = (q - 1u8).bits();
    if q.count_ones() == 1 {
        let digits = exponent.bits().div_ceil(digit_bits);
        let plane = |j| (0..digits).map(|i| exponent.bit(i * digit_bits + j)).collect();
        return (0..digit_bits).map(plane).collect();
    }
    let mut planes = vec![Vec::new(); digit_bits as usize];
    while exponent != BigUint::ZERO {
        let digit;
        (exponent, digit) = exponent.div_rem(q);
        planes.iter_mut().zip(0..).for_each(|(plane, j)| plane.push(digit.bit(j)));
    }
    planes
}
