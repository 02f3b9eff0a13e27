//! Products in `F_2[x]` of up to four vectors by as many, in registers.
//!
//! Read a polynomial as one in `Y = x^(64W)`, whose coefficients are vectors of `W` words. Pair `j` of
//! each vector of one factor, repeated across a vector, multiplies the other factor lane by lane, so
//! Karatsuba's formulas in `Y` apply with no move between lanes. The results move up by `j`
//! pairs, and are summed. The same formula once more, on the two words of a pair, leaves products of single words.
//! One to four vectors take 1, 3, 6 and 9 times `3W / 2` carry-less products. The formula for three
//! terms is from Weimerskirch and Paar, *Generalizations of the Karatsuba algorithm for efficient
//! implementations*.

use crate::simd::clmul::Lanes;

/// The most vectors in a factor.
pub(super) const LONGEST: usize = 4;

/// The vectors of a product, padded with zeros.
pub(super) type Product<L> = [<L as Lanes>::Vector; 2 * LONGEST];

/// Which word of each pair is multiplied.
#[derive(Clone, Copy)]
enum Word {
    Low,
    High,
}

#[inline(always)]
fn times<L: Lanes>(lanes: L, word: Word, x: L::Vector, y: L::Vector) -> L::Vector {
    match word {
        Word::Low => lanes.low_products(x, y),
        Word::High => lanes.high_products(x, y),
    }
}

/// The product in `Y` in each lane, from the products of terms and of the sums of two terms.
#[inline(always)]
fn by_sums<L: Lanes, const N: usize>(
    lanes: L,
    word: Word,
    x: &[L::Vector],
    y: &[L::Vector],
) -> Product<L> {
    let mut product = [lanes.zero(); 2 * LONGEST];
    for i in 0..N {
        let diagonal = times(lanes, word, x[i], y[i]);
        for j in 0..N {
            product[i + j] = lanes.xor(product[i + j], diagonal);
            if j < i {
                let sums = times(lanes, word, lanes.xor(x[i], x[j]), lanes.xor(y[i], y[j]));
                product[i + j] = lanes.xor(product[i + j], sums);
            }
        }
    }
    product
}

/// The product in `Y` in each lane.
#[inline(always)]
fn in_lanes<L: Lanes, const N: usize>(
    lanes: L,
    word: Word,
    x: &[L::Vector; N],
    y: &[L::Vector; N],
) -> Product<L> {
    const HALF: usize = LONGEST / 2;
    if N < LONGEST {
        return by_sums::<L, N>(lanes, word, x, y);
    }
    let x_sums = [lanes.xor(x[0], x[HALF]), lanes.xor(x[1], x[HALF + 1])];
    let y_sums = [lanes.xor(y[0], y[HALF]), lanes.xor(y[1], y[HALF + 1])];
    let low = by_sums::<L, HALF>(lanes, word, x, y);
    let high = by_sums::<L, HALF>(lanes, word, &x[HALF..], &y[HALF..]);
    let middle = by_sums::<L, HALF>(lanes, word, &x_sums, &y_sums);
    let mut product = low;
    for i in 0..HALF {
        let shared = lanes.xor(low[HALF + i], high[i]);
        product[HALF + i] = lanes.xor(shared, lanes.xor(low[i], middle[i]));
        product[2 * HALF + i] = lanes.xor(shared, lanes.xor(high[HALF + i], middle[HALF + i]));
        product[3 * HALF + i] = high[HALF + i];
    }
    product
}

/// The product of the polynomials that have only this `word` of each pair, in its low place.
#[inline(always)]
fn across_lanes<L: Lanes, const N: usize>(
    lanes: L,
    word: Word,
    x: &[L::Vector; N],
    y: &[L::Vector; N],
) -> Product<L> {
    let mut sum = [lanes.zero(); 2 * LONGEST];
    for pair in 0..L::WORDS / 2 {
        let mut repeated = *y;
        for vector in &mut repeated {
            *vector = lanes.repeat_pair(*vector, pair);
        }
        let terms = in_lanes(lanes, word, x, &repeated);
        let mut below = lanes.zero();
        for i in 0..2 * N {
            sum[i] = lanes.xor(sum[i], lanes.raise_by_pairs(below, terms[i], pair));
            below = terms[i];
        }
    }
    sum
}

/// The product of `N <= LONGEST` vectors by as many.
#[inline(always)]
pub(super) fn product<L: Lanes, const N: usize>(
    lanes: L,
    x: &[L::Vector; N],
    y: &[L::Vector; N],
) -> Product<L> {
    let mut x_sums = *x;
    let mut y_sums = *y;
    for i in 0..N {
        x_sums[i] = lanes.pair_sums(x[i]);
        y_sums[i] = lanes.pair_sums(y[i]);
    }
    // With t = x^64, the product is (1 + t)(low + t high) + t middle.
    let low = across_lanes(lanes, Word::Low, x, y);
    let high = across_lanes(lanes, Word::High, x, y);
    let mut product = low;
    let mut below = lanes.zero();
    for i in 0..2 * N {
        product[i] = lanes.xor(low[i], lanes.raise_by_word(below, high[i]));
        below = high[i];
    }
    let middle = across_lanes(lanes, Word::Low, &x_sums, &y_sums);
    let mut below = lanes.zero();
    for i in 0..2 * N {
        let sum = lanes.xor(product[i], middle[i]);
        product[i] = lanes.xor(product[i], lanes.raise_by_word(below, sum));
        below = sum;
    }
    product
}

/// The product of slices of at most `N` vectors and one word. `out` has as many words as both.
///
/// The odd word spares a whole vector for the degrees from a power of two on, such as 571.
#[inline(always)]
pub(super) fn short_product<L: Lanes, const N: usize>(
    lanes: L,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    let mut x = [lanes.zero(); N];
    let mut y = x;
    for i in 0..N {
        x[i] = lanes.load_at(a, i);
        y[i] = lanes.load_at(b, i);
    }
    let mut product = product(lanes, &x, &y);
    let end = N * L::WORDS;
    if a.len().max(b.len()) > end {
        let a_top = a.get(end).copied().unwrap_or(0);
        let b_top = b.get(end).copied().unwrap_or(0);
        let x_factor = lanes.splat(b_top);
        let y_factor = lanes.splat(a_top);
        let mut below = lanes.zero();
        for i in 0..N {
            let even =
                lanes.xor(lanes.low_products(x[i], x_factor), lanes.low_products(y[i], y_factor));
            let odd =
                lanes.xor(lanes.high_products(x[i], x_factor), lanes.high_products(y[i], y_factor));
            product[N + i] =
                lanes.xor(product[N + i], lanes.xor(even, lanes.raise_by_word(below, odd)));
            below = odd;
        }
        let top = lanes.low_products(x_factor, y_factor);
        let last = lanes.xor(top, lanes.raise_by_word(below, lanes.zero()));
        lanes.store_at(out, 2 * N, last);
    }
    for (i, &vector) in product[..2 * N].iter().enumerate() {
        lanes.store_at(out, i, vector);
    }
}
