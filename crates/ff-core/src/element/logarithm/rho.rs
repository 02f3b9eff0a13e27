//! Pollard's rho method, on many walks at once: van Oorschot and Wiener, *Parallel collision search with
//! cryptanalytic applications*.
//!
//! A walk stands at `h^b g^a`, and its place chooses the power of `g` by which it goes on (Teske's adding
//! walk). So walks that meet stay together, and reach the same *distinguished* place, one whose
//! fingerprint has some zero bits. Only those are stored. Each walk has its own `b`, so two that meet give
//! an equation for the logarithm. A step of all walks is one product of vectors.

use std::collections::HashMap;

use super::{STAGE, fingerprint};
use crate::raw::WordModulus;
use crate::{Control, Element, Isa, Result, SplitMix64};

const WALKS: usize = 64;
/// The high bits of a fingerprint choose the multiplier, and the next ones distinguish.
const MULTIPLIER_BITS: u32 = 5;
/// The steps of all walks between two reports.
const ROUNDS_IN_A_REPORT: u64 = 64;

/// `sqrt(pi order / 2)`, after which two of that many places are the same on average.
pub(super) fn expected_steps(order: u64) -> u64 {
    order.isqrt() * 5 / 4
}

/// The exponents of `h^b g^a`.
#[derive(Clone, Copy)]
struct Exponents {
    a: u64,
    b: u64,
}

/// The `x` with `h g^x = 1`, where `g` has this prime `order` and `h` is a power of it.
pub(super) fn cancel(g: &Element, h: &Element, order: u64, control: &Control) -> Result<u64> {
    let ring = g.ring();
    let width = ring.layout().width();
    let modulus = WordModulus::new(order, Isa::PORTABLE)?;
    let mut source = SplitMix64::new(0);
    let mut draw = || source.next_u64() % order;
    let jumps: [u64; 1 << MULTIPLIER_BITS] = std::array::from_fn(|_| draw());
    let multipliers = ring.pack(&jumps.map(|jump| g.pow(jump)))?;
    // Walk number b starts at the b-th power of h g^offset.
    let offset = draw();
    let stride = h * g.pow(offset);
    let mut last = (ring.one(), Exponents { a: 0, b: 0 });
    let mut start = |place: &mut [u64]| {
        let (element, Exponents { a, b }) = &mut last;
        (*a, *b) = (modulus.sum(*a, offset), modulus.sum(*b, 1));
        *element *= &stride;
        place.copy_from_slice(element.words());
        last.1
    };
    let mut places = vec![0; WALKS * width];
    let mut walks: Vec<_> = places.chunks_exact_mut(width).map(&mut start).collect();

    // This balances the places that are stored against the steps from the meeting to the next of them.
    let rarity = (order.ilog2() / 4).saturating_sub(1);
    let distinguishing = !(u64::MAX >> rarity) >> MULTIPLIER_BITS;
    let reports = expected_steps(order) / WALKS as u64 / ROUNDS_IN_A_REPORT + 1;
    let mut factors = places.clone();
    let mut stored = HashMap::new();
    for round in 1u64.. {
        let lanes = places.chunks_exact_mut(width).zip(factors.chunks_exact_mut(width));
        for ((place, factor), walk) in lanes.zip(&mut walks) {
            let mut key = fingerprint(place);
            if key & distinguishing == 0
                && let Some(earlier) = stored.insert(key, *walk)
            {
                // From h^b g^a = h^b' g^a'. Fingerprints may also agree by chance.
                let inverse = modulus.inverse(modulus.difference(walk.b, earlier.b));
                let x = inverse.map(|c| modulus.product(modulus.difference(walk.a, earlier.a), c));
                if let Some(x) = x.filter(|&x| (g.pow(x) * h).is_one()) {
                    return Ok(x);
                }
                *walk = start(place);
                key = fingerprint(place);
            }
            let choice = (key >> (u64::BITS - MULTIPLIER_BITS)) as usize;
            walk.a = modulus.sum(walk.a, jumps[choice]);
            match factor {
                [word] => *word = multipliers[choice],
                _ => factor.copy_from_slice(&multipliers[choice * width..][..width]),
            }
        }
        ring.arithmetic().mul_each(&mut places, &factors);
        if round.is_multiple_of(ROUNDS_IN_A_REPORT) {
            control.step(
                STAGE,
                (round / ROUNDS_IN_A_REPORT).min(reports) as usize,
                reports as usize,
            )?;
        }
    }
    unreachable!("the rounds have no end")
}
