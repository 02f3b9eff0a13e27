//! Long division over `F_2`, a word of the quotient at a time.
//!
//! The next 64 bits of a quotient depend only on the top 64 of the dividend and of the divisor. A short
//! quotient is found from those bit by bit, in a register. For a longer one the same loop gives the
//! divisor's reciprocal, and each word is then one carry-less product, as in Barrett's method.

use super::schoolbook;
use crate::Isa;
use crate::layout::{Layout, read_bits, scratch, xor_bits};
use crate::simd::clmul::{Clmul, Lanes, with_lanes};

const WORD_BITS: usize = u64::BITS as usize;

/// The first `count` bits of a quotient. Both operands start at the top of their words, and `head` is the
/// divisor without its leading one.
#[inline(always)]
fn digits(mut window: u64, head: u64, count: usize) -> u64 {
    (0..count).fold(0, |digits, _| {
        let lead = window >> (WORD_BITS - 1);
        window = window << 1 ^ head & lead.wrapping_neg();
        digits << 1 | lead
    })
}

/// Divides `rest` by a `divisor` of degree `n`. The first `n` bits become the remainder, and the others the
/// quotient. Returns nothing if the divisor is zero.
pub(crate) fn divide(isa: Isa, rest: &mut [u64], divisor: &[u64]) -> Option<()> {
    let degree = Layout::PACKED.significant_len(divisor).checked_sub(1)?;
    let mut end = Layout::PACKED.significant_len(rest).saturating_sub(degree);
    if degree == 0 || end == 0 {
        return Some(());
    }
    let known = degree.min(WORD_BITS);
    let head = read_bits(divisor, degree - known, known) << (WORD_BITS - known);
    let reciprocal = (end > WORD_BITS).then(|| digits(head, head, WORD_BITS));
    let clmul = Clmul::of(isa);
    let multiply = |a: u64, b: u64| with_lanes!(clmul, |lanes| lanes.product(a, b));
    let divisor = &divisor[..degree.div_ceil(WORD_BITS)];
    let multiple = &mut scratch(divisor.len() + 1)[..];
    while end > 0 {
        let count = end.min(WORD_BITS);
        end -= count;
        let top = read_bits(rest, end + degree, count);
        let quotient = match reciprocal {
            Some(reciprocal) => top ^ (multiply(top, reciprocal) >> WORD_BITS) as u64,
            None => digits(top << (WORD_BITS - count), head, count),
        };
        match *divisor {
            [word] => multiple[0] = multiply(quotient, word) as u64,
            _ => schoolbook::product(clmul, multiple, &[quotient], divisor),
        }
        xor_bits(rest, end, multiple, 0..degree);
        xor_bits(rest, end + degree, &[top ^ quotient], 0..count);
    }
    Some(())
}
