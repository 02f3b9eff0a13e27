//! Every kind of vector against products and divisions that go bit by bit.

use super::{additive, karatsuba, lehmer, schoolbook};
use crate::SplitMix64;
use crate::layout::xor_bits;
use crate::raw::Layout;
use crate::simd::clmul::{Clmul, Lanes, WIDEST, with_lanes};

fn sample(len: usize, source: &mut SplitMix64) -> Vec<u64> {
    (0..len).map(|_| source.next_u64()).collect()
}

fn slow_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for i in (0..64 * a.len()).filter(|i| a[i / 64] >> (i % 64) & 1 == 1) {
        xor_bits(&mut product, i, b, 0..64 * b.len());
    }
    product
}

fn assert_products(a: &[u64], b: &[u64]) {
    let expected = slow_product(a, b);
    for clmul in Clmul::available() {
        let check = |name: &str, multiply: &dyn Fn(&mut [u64])| {
            let mut out = vec![u64::MAX; expected.len()];
            multiply(&mut out);
            assert!(out == expected, "{name} on {clmul:?}, {} by {} words", a.len(), b.len());
        };
        check("schoolbook", &|out| schoolbook::product(clmul, out, a, b));
        check("Karatsuba", &|out| karatsuba::product(clmul, out, a, b, 0));
        check("additive", &|out| additive::product(clmul, out, a, b));
    }
}

#[test]
fn short_products_of_every_shape() {
    let source = &mut SplitMix64::new(1);
    for a in 1..=35 {
        for b in 1..=a {
            assert_products(&sample(a, source), &sample(b, source));
        }
        assert_products(&vec![u64::MAX; a], &vec![u64::MAX; a]);
    }
}

#[test]
fn long_products_even_and_uneven() {
    let source = &mut SplitMix64::new(2);
    let even = (36..140).step_by(3).map(|len| (len, len));
    let uneven = [(3, 700), (40, 50), (40, 57), (89, 144), (100, 333), (513, 513), (700, 1500)];
    for (a, b) in even.chain(uneven) {
        assert_products(&sample(a, source), &sample(b, source));
    }
}

#[test]
fn squares_of_every_length() {
    let source = &mut SplitMix64::new(3);
    for len in 0..=2 * WIDEST + 1 {
        let a = sample(len, source);
        for clmul in Clmul::available() {
            let mut out = vec![u64::MAX; 2 * len];
            with_lanes!(clmul, |lanes| schoolbook::spread(lanes, &mut out, &a));
            assert_eq!(out, slow_product(&a, &a), "{clmul:?}");
        }
    }
}

#[test]
fn lehmer_steps_land_on_the_remainder_sequence() {
    const WORDS: usize = 2 * WIDEST;
    let source = &mut SplitMix64::new(4);
    let len = |words: &[u64]| Layout::PACKED.significant_len(words);
    let head = |words: &[u64]| u128::from(words[WORDS - 1]) << 64 | u128::from(words[WORDS - 2]);
    for drop in (0..70).cycle().take(700) {
        let mut start = [sample(WORDS, source), sample(WORDS, source)];
        let gap = source.next_u64() as usize % (drop.min(lehmer::ROUND_DROP as usize) + 1);
        for (words, shift) in start.iter_mut().zip([0, gap]) {
            words[WORDS - 1] = (words[WORDS - 1] | 1 << 63) >> shift;
        }
        let mut sequence = start.to_vec();
        while let [.., older, newer] = &sequence[..]
            && len(newer) + drop >= 64 * WORDS
        {
            let mut rest = older.clone();
            while let Some(shift) = len(&rest).checked_sub(len(newer)) {
                xor_bits(&mut rest, shift, newer, 0..len(newer));
            }
            sequence.push(rest);
        }
        for clmul in Clmul::available() {
            let [mut a, mut b] = start.clone();
            with_lanes!(clmul, |lanes| {
                let matrix = lehmer::cofactors(lanes, head(&a), head(&b), drop);
                lehmer::apply(lanes, matrix, &mut a, &mut b);
            });
            let reached = [a, b];
            assert!(sequence[1..].windows(2).any(|pair| pair == reached), "{clmul:?}, drop {drop}");
        }
    }
}
