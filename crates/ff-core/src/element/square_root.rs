//! Square roots, and the quadratic character.
//!
//! Let `q - 1 = 2^s t` with `t` odd. Then `r = a^((t+1)/2)` has the square `a * a^t`, and `a^t` is a
//! power `g^e` of a fixed root of unity `g` of order `2^s`. The exponent `e` is even exactly if `a` is
//! a square, and then `r / g^(e/2)` is a root. This is Tonelli's method. It finds `e` here by halves,
//! the low bits and then the high ones, in `O(s log s)` products, so that no `s` makes it slow.
//!
//! In characteristic two the root is linear: that of `e(y)^2 + y o(y)^2` is `e + o sqrt(y)`. A small field
//! halves a logarithm.

use num_bigint::BigUint;
use smallvec::SmallVec;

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

/// What the roots in a field of odd order need.
struct Tonelli {
    s: usize,
    /// `(t - 1) / 2`.
    half: BigUint,
    /// `1 / g`, which is the `t`-th power of any element that is no square.
    inverse_root: Vec<u64>,
}

impl Tonelli {
    fn of(ring: &Ring) -> Result<&Self> {
        if let Some(known) = ring.attached() {
            return Ok(known);
        }
        let units = ring.order() - 1u8;
        let s = units.trailing_zeros().unwrap_or(0) as usize;
        let odd_part = units >> s;
        let mut source = SplitMix64::new(0);
        let mut non_square = -ring.one();
        while s > 1 && character(&non_square)? >= 0 {
            non_square = ring.sample(&mut source);
        }
        let root = if s > 1 { non_square.pow(&odd_part) } else { non_square };
        Ok(ring.attach(Self { s, half: odd_part >> 1u8, inverse_root: root.words().to_vec() }))
    }
}

/// The words of the root of the generator of `F_2[y]/(f)`.
struct RootOfGenerator(Vec<u64>);

/// The bits at even positions of a word, side by side.
fn even_bits(word: u64) -> u64 {
    [1, 2, 4, 8, 16].into_iter().fold(word & (u64::MAX / 3), |bits, shift| {
        (bits | bits >> shift) & (u64::MAX / ((1 << (2 * shift)) + 1))
    })
}

/// The root in a simple extension of `F_2`.
fn binary_root(a: &Element) -> Element {
    let ring = a.ring();
    let RootOfGenerator(root) = ring.attached().unwrap_or_else(|| {
        let root = ring.generator().raised_to_characteristic(ring.absolute_degree() - 1);
        ring.attach(RootOfGenerator(root.words().to_vec()))
    });
    let [mut even, mut odd] = [ring.zero(), ring.zero()];
    for (i, &word) in a.words().iter().enumerate() {
        even.words_mut()[i / 2] |= even_bits(word) << (32 * (i % 2));
        odd.words_mut()[i / 2] |= even_bits(word >> 1) << (32 * (i % 2));
    }
    odd * ring.element_from_words(root) + even
}

/// [`square_root`], by the tables of the field where it has any.
pub(super) fn element_root(a: &Element) -> Result<Element> {
    let ring = a.ring();
    let products = ring.absolute_degree() * ring.characteristic().bits() as usize;
    if let Some(coded) = ring.logarithms(products) {
        let (root, is_square) = a.written_by(|_, out| coded.square_root(out, a.words()));
        return if is_square { Ok(root) } else { Err(Error::NotASquare) };
    }
    ring.check_field()?;
    if let Some(map) = ring.flattening(products) {
        let root = element_root(&map.ring().element_from_words(&map.flatten(a.words())))?;
        let root = ring.element_from_words(&map.restore(root.words()));
        return Ok(root.clone().min(-root));
    }
    match ring.presentation() {
        Some(over) if over.base().is_gf2() => Ok(binary_root(a)),
        _ => square_root(a),
    }
}

/// `x` times those `factors` whose bit is set.
fn times_chosen<T: FieldElement>(x: T, factors: &[T], bits: &[bool]) -> T {
    factors.iter().zip(bits).filter(|&(_, &bit)| bit).fold(x, |x, (factor, _)| x * factor)
}

/// Appends the bits of the logarithm of `x` to the base `h`, from the lowest up. `inverses` holds
/// `h^-1, h^-2, h^-4, ..., -1`.
fn logarithm<T: FieldElement>(x: T, inverses: &[T], bits: &mut SmallVec<[bool; 32]>) {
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
    let Tonelli { s, half, inverse_root } = Tonelli::of(ring)?;
    let half_power = a.pow(half);
    let candidate = half_power.try_mul(a)?;
    let mut inverses = SmallVec::<[T; 4]>::new();
    inverses.push(a.like(&ring.element_from_words(inverse_root))?);
    (1..*s).for_each(|i| inverses.push(inverses[i - 1].square()));
    let mut bits = SmallVec::new();
    logarithm(half_power * &candidate, &inverses, &mut bits);
    if bits[0] {
        return Err(Error::NotASquare);
    }
    let root = times_chosen(candidate, &inverses, &bits[1..]);
    Ok(root.clone().min(-root))
}
