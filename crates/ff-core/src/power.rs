//! Exponents, and powers by a sliding window.
//!
//! The bits of the exponent are cut into runs of zeros and windows that begin and end with a one. Each
//! bit costs a square, and each window one product with an odd power from a table.

use num_bigint::{BigInt, BigUint};
use smallvec::SmallVec;

use crate::layout::{Layout, read_bits, scratch};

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

#[derive(Debug)]
pub enum Natural {}
#[derive(Debug)]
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

/// The widest window. One more bit would pay only for exponents of thousands of bits.
const WIDEST_WINDOW: u32 = 6;

/// An exponent, cut into windows from its leading bit down.
///
/// An item `(squarings, Some(i))` asks to square the power that often, and then to multiply it by
/// `base^(2i + 1)`. The first item has no squarings. Trailing zeros give a last item with `None`.
///
/// ```
/// let windows: Vec<_> = ff_core::raw::Windows::new(&[0b101_00_1_00], 3).collect();
/// assert_eq!(windows, [(0, Some(2)), (3, Some(0)), (2, None)]);
/// ```
#[derive(Clone, Debug)]
pub struct Windows<'a> {
    exponent: &'a [u64],
    width: usize,
    /// The bits below this position are still to come.
    left: usize,
    is_first: bool,
}

fn bit_len(words: &[u64]) -> usize {
    Layout::PACKED.significant_len(words)
}

impl<'a> Windows<'a> {
    /// For an `exponent` in words, the least significant first. A window has up to `width` bits, and
    /// so needs a table of `2^(width - 1)` odd powers. The width is at least 1 and at most 6.
    pub fn new(exponent: &'a [u64], width: u32) -> Self {
        let width = width.clamp(1, WIDEST_WINDOW) as usize;
        Self { exponent, width, left: bit_len(exponent), is_first: true }
    }

    /// The width with the fewest products, where making an entry of the table costs as much as
    /// `entry_cost` uses of one.
    pub fn best_width(exponent: &[u64], entry_cost: usize) -> u32 {
        let bits = bit_len(exponent);
        let ones = Layout::PACKED.weight(exponent);
        let cost = |&width: &u32| match width {
            1 => ones,
            _ => {
                entry_cost.saturating_mul(1 << (width - 1)) + ones.min(bits / (width as usize + 1))
            }
        };
        (1..=WIDEST_WINDOW).min_by_key(cost).unwrap_or(1)
    }
}

impl Iterator for Windows<'_> {
    type Item = (usize, Option<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let before = self.left;
        let is_one = |bit: &usize| self.exponent[bit / 64] >> (bit % 64) & 1 == 1;
        let Some(top) = (0..before).rev().find(is_one) else {
            self.left = 0;
            return (before > 0).then_some((before, None));
        };
        let start = (top + 1).saturating_sub(self.width);
        let bits = read_bits(self.exponent, start, top + 1 - start);
        let zeros = bits.trailing_zeros();
        self.left = start + zeros as usize;
        let squarings = if std::mem::take(&mut self.is_first) { 0 } else { before - self.left };
        Some((squarings, Some((bits >> (zeros + 1)) as usize)))
    }
}

/// `base^exponent` for any associative `product`, or nothing if the exponent is zero. It stops at
/// the first product that fails.
///
/// The exponent is in words, the least significant first. A square is asked of `product` as the product
/// of one reference with itself. A `width` of 1 keeps no table: see [`Windows`].
///
/// ```
/// let repeat = |a: &String, b: &String| Ok::<_, ()>(format!("{a}{b}"));
/// assert_eq!(ff_core::raw::power(&"ab".to_owned(), &[3], 1, repeat), Ok(Some("ababab".to_owned())));
/// ```
#[inline]
pub fn power<T: Clone, E>(
    base: &T,
    exponent: &[u64],
    width: u32,
    mut product: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    // Beside the product of two words, even the search for a window would count.
    if let (&[word], 0 | 1) = (exponent, width) {
        let Some(top) = word.checked_ilog2() else { return Ok(None) };
        let step = |power: T, bit: u32| {
            let square = product(&power, &power)?;
            if word >> bit & 1 == 1 { product(&square, base) } else { Ok(square) }
        };
        return (0..top).rev().try_fold(base.clone(), step).map(Some);
    }
    let mut windows = Windows::new(exponent, width);
    let Some((_, Some(first))) = windows.next() else { return Ok(None) };
    // From base^3 on.
    let mut table = Vec::new();
    if windows.width > 1 {
        let square = product(base, base)?;
        for _ in 1..1 << (windows.width - 1) {
            table.push(product(table.last().unwrap_or(base), &square)?);
        }
    }
    let odd_power = |i: usize| if i == 0 { base } else { &table[i - 1] };
    let mut power = odd_power(first).clone();
    for (squarings, factor) in windows {
        for _ in 0..squarings {
            power = product(&power, &power)?;
        }
        if let Some(i) = factor {
            power = product(&power, odd_power(i))?;
        }
    }
    Ok(Some(power))
}

/// [`power`] on vectors of words, which allocates nothing for a product. The exponent is not zero, and
/// `base` may be shorter than `out`.
#[inline]
pub(crate) fn power_of_words<E>(
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    width: u32,
    mut product: impl FnMut(&mut [u64], &[u64], &[u64]) -> Result<(), E>,
) -> Result<(), E> {
    let n = out.len();
    let mut windows = Windows::new(exponent, width);
    let entries = 1 << (windows.width - 1);
    let mut words = scratch((entries + 1) * n);
    let (spare, table) = words.split_at_mut(n);
    table[..base.len()].copy_from_slice(base);
    for i in 1..entries {
        let (known, next) = table[(i - 1) * n..].split_at_mut(n);
        if i == 1 {
            product(out, known, known)?;
        }
        product(&mut next[..n], known, out)?;
    }
    let Some((_, Some(first))) = windows.next() else { return Ok(()) };
    // The power passes back and forth between the two.
    let (mut power, mut next) = (out, spare);
    power.copy_from_slice(&table[first * n..][..n]);
    let mut is_in_spare = false;
    for (squarings, factor) in windows {
        for step in 0..squarings + usize::from(factor.is_some()) {
            let entry = factor.and_then(|i| (step == squarings).then(|| &table[i * n..][..n]));
            product(next, power, entry.unwrap_or(power))?;
            std::mem::swap(&mut power, &mut next);
            is_in_spare = !is_in_spare;
        }
    }
    if is_in_spare {
        next.copy_from_slice(power);
    }
    Ok(())
}

/// [`power`] with the best width, for values whose products all cost the same.
pub(crate) fn windowed_power<T: Clone, E>(
    base: &T,
    exponent: &BigUint,
    product: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    let words: SmallVec<[u64; 8]> = exponent.iter_u64_digits().collect();
    power(base, &words, Windows::best_width(&words, 1), product)
}
