//! Lehmer's step of Euclid's algorithm in `F_2[x]`.
//!
//! The quotients that lower the degree by `k` depend only on the top `2k + 1` coefficients. So the
//! leading word of two remainders gives the quotients for 31 degrees, in registers, and a second round
//! on the leading two words gives 31 more. Their product is a 2 by 2 matrix of single words. One pass
//! applies it to long rows, with three carry-less products for each word in place of four, by the
//! identity of Winograd, *A new algorithm for inner product*.

use std::hint::select_unpredictable;

use crate::simd::clmul::Lanes;

/// Both cofactors of a row share one word in a round.
const HALF_WORD: u32 = u64::BITS / 2;
/// The most by which the degree drops in a round, so that a cofactor fits its half.
pub(crate) const ROUND_DROP: u32 = HALF_WORD - 1;

/// The cofactors `[[u0, v0], [u1, v1]]` that take `(a, b)` to `(u0 a + v0 b, u1 a + v1 b)`.
pub(crate) type Matrix = [[u64; 2]; 2];

/// A remainder in a round.
#[derive(Clone, Copy)]
struct Head {
    /// The coefficients, with the leading one in the top bit.
    bits: u64,
    /// How far the degree is below that at the start.
    depth: u32,
    cofactors: u64,
}

/// All divisions whose divisor is at most `drop <= ROUND_DROP` degrees below `a`, which has its top
/// bit set. `b` must be such a divisor.
///
/// Remainders are kept aligned at the top, so that the next one waits only for a sum and a shift.
#[inline(always)]
fn round(a: u64, b: u64, drop: u32) -> Matrix {
    let depth = b.leading_zeros();
    let mut newest = Head { bits: a, depth: 0, cofactors: 1 };
    let mut divisor = Head { bits: b << depth, depth, cofactors: 1 << HALF_WORD };
    while newest.depth <= drop {
        let sum = newest.bits ^ divisor.bits;
        let is_remainder = newest.depth > divisor.depth;
        let dividend_depth = newest.depth.min(divisor.depth);
        let dividend_cofactors =
            select_unpredictable(is_remainder, divisor.cofactors, newest.cofactors);
        divisor = Head {
            bits: select_unpredictable(is_remainder, newest.bits, divisor.bits),
            depth: newest.depth.max(divisor.depth),
            cofactors: select_unpredictable(is_remainder, newest.cofactors, divisor.cofactors),
        };
        let cancelled = sum.leading_zeros();
        newest = Head {
            bits: sum.wrapping_shl(cancelled),
            depth: dividend_depth + cancelled,
            cofactors: dividend_cofactors ^ divisor.cofactors << (divisor.depth - dividend_depth),
        };
    }
    let unpacked = |row: u64| [row << HALF_WORD >> HALF_WORD, row >> HALF_WORD];
    [unpacked(divisor.cofactors), unpacked(newest.cofactors)]
}

/// `u a + v b` modulo `x^128`.
#[inline(always)]
fn combine(lanes: impl Lanes, [u, v]: [u64; 2], a: u128, b: u128) -> u128 {
    let low = lanes.product(u, a as u64) ^ lanes.product(v, b as u64);
    let high =
        lanes.product(u, (a >> u64::BITS) as u64) ^ lanes.product(v, (b >> u64::BITS) as u64);
    low ^ high << u64::BITS
}

/// The cofactors of the next divisions, of which none has a divisor more than `drop` degrees below
/// `a`. The heads are 128 coefficients from the leading one of `a` down, and `b` is at most
/// `ROUND_DROP` and at most `drop` degrees below it.
#[inline(always)]
pub(crate) fn cofactors(lanes: impl Lanes, a: u128, b: u128, drop: usize) -> Matrix {
    let top = |x: u128| (x >> u64::BITS) as u64;
    let drop = drop.min(2 * ROUND_DROP as usize) as u32;
    let first = round(top(a), top(b), drop.min(ROUND_DROP));
    // The cofactors spoil as many low bits as the degree dropped, and the next round needs none of them.
    let older = combine(lanes, first[0], a, b);
    let newer = combine(lanes, first[1], a, b);
    let dropped = older.leading_zeros() % HALF_WORD;
    let drop = (drop - dropped).min(ROUND_DROP);
    let newer = top(newer << dropped);
    if newer.leading_zeros() > drop {
        return first;
    }
    let mut second = round(top(older << dropped), newer, drop);
    for row in &mut second {
        let [u, v] = *row;
        for j in 0..2 {
            row[j] = (lanes.product(u, first[0][j]) ^ lanes.product(v, first[1][j])) as u64;
        }
    }
    second
}

/// Applies `matrix` to two rows, as far as their whole vectors go.
#[inline(always)]
pub(crate) fn apply<L: Lanes>(lanes: L, matrix: Matrix, a: &mut [u64], b: &mut [u64]) {
    let mut entries = [[lanes.zero(); 3]; 2];
    for (entries, [u, v]) in entries.iter_mut().zip(matrix) {
        let (u, v) = (lanes.splat(u), lanes.splat(v));
        *entries = [u, v, lanes.low_products(u, v)];
    }
    let mut below = [lanes.zero(); 2];
    for (a, b) in a.chunks_exact_mut(L::WORDS).zip(b.chunks_exact_mut(L::WORDS)) {
        let x = lanes.load(a);
        let y = lanes.load(b);
        let shared_even = lanes.low_products(x, y);
        let shared_odd = lanes.high_products(x, y);
        let mut results = [x, y];
        for i in 0..2 {
            // u x + v y = (u + y)(v + x) + u v + x y.
            let [u, v, constant] = entries[i];
            let left = lanes.xor(u, y);
            let right = lanes.xor(v, x);
            let even = lanes.xor(lanes.low_products(left, right), lanes.xor(constant, shared_even));
            let odd = lanes.xor(lanes.high_products(left, right), lanes.xor(constant, shared_odd));
            results[i] = lanes.xor(even, lanes.raise_by_word(below[i], odd));
            below[i] = odd;
        }
        lanes.store(a, results[0]);
        lanes.store(b, results[1]);
    }
}
