//! Shanks's baby steps and giant steps.
//!
//! A table holds `g^j` for `j < m`. Among `h`, `h g^m`, `h g^2m`, ... one is in it within `r / m` steps,
//! and `h g^(im) = g^j` gives the exponent `im - j`. Both are geometric progressions, so a block of terms is
//! the block before it times one constant, which an extension does as a product of matrices.

use super::{STAGE, fingerprint};
use crate::element::order::power;
use crate::{Control, Element, Refusal, Result};

/// The fewest and the most terms in a block.
const LEAST_BLOCK: u64 = 64;
const LARGEST_BLOCK: u64 = 512;
/// A table has at least this many slots for each entry, and fewer than twice as many.
const SLOTS_FOR_AN_ENTRY: usize = 3;
const EMPTY: u32 = u32::MAX;

pub(super) const ENTRY_BYTES: u64 =
    (size_of::<u64>() + 2 * SLOTS_FOR_AN_ENTRY * size_of::<u32>()) as u64;

pub(super) struct BabySteps {
    /// Those of the powers.
    fingerprints: Vec<u64>,
    /// Each exponent is in the first free slot from that of its power's fingerprint on.
    slots: Vec<u32>,
    giant: Element,
}

/// Hands `visit` the position and the fingerprint of each of `len` terms `first * ratio^i`, until it answers.
fn search<T>(
    first: &Element,
    ratio: &Element,
    len: u64,
    control: &Control,
    mut visit: impl FnMut(u64, u64) -> Option<T>,
) -> Result<Option<T>> {
    let arithmetic = first.ring().arithmetic();
    let width = first.words().len();
    let block = (4 * len.isqrt()).clamp(LEAST_BLOCK, LARGEST_BLOCK).min(len);
    let mut terms = vec![0; block as usize * width];
    terms[..width].copy_from_slice(first.words());
    for i in 0..block {
        let (known, later) = terms.split_at_mut((i as usize + 1) * width);
        let term = &known[i as usize * width..];
        if let Some(answer) = visit(i, fingerprint(term)) {
            return Ok(Some(answer));
        }
        if let Some(next) = later.get_mut(..width) {
            arithmetic.mul(next, term, ratio.words());
        }
    }
    if block == len {
        return Ok(None);
    }
    let step = power(ratio, &block.into(), control)?;
    let blocks = len.div_ceil(block);
    for done in 1..blocks {
        control.step(STAGE, done as usize, blocks as usize)?;
        arithmetic.scale(&mut terms, step.words());
        let mut positions = (done * block..len).zip(terms.chunks_exact(width));
        if let Some(answer) = positions.find_map(|(i, term)| visit(i, fingerprint(term))) {
            return Ok(Some(answer));
        }
    }
    Ok(None)
}

/// The slots in which to look for a fingerprint, among a power of two of them.
fn probes(key: u64, slots: usize) -> impl Iterator<Item = usize> {
    let first = (key >> (u64::BITS - slots.ilog2())) as usize;
    (first..).map(move |slot| slot & (slots - 1))
}

impl BabySteps {
    /// The first `count` powers, for a positive `count` up to the order.
    pub(super) fn new(generator: &Element, count: u64, control: &Control) -> Result<Self> {
        let mut fingerprints = Vec::with_capacity(count as usize);
        search(&generator.ring().one(), generator, count, control, |_, key| {
            fingerprints.push(key);
            None::<()>
        })?;
        let mut slots = vec![EMPTY; (SLOTS_FOR_AN_ENTRY * count as usize).next_power_of_two()];
        for (exponent, &key) in (0..).zip(&fingerprints) {
            let free = probes(key, slots.len()).find(|&slot| slots[slot] == EMPTY);
            slots[free.expect("most slots are free")] = exponent;
        }
        Ok(Self { fingerprints, slots, giant: power(generator, &count.into(), control)? })
    }

    pub(super) fn memory(&self) -> u64 {
        self.fingerprints.len() as u64 * ENTRY_BYTES
    }

    /// The `x < order` with `h g^x = 1`, for the `g` of the table.
    pub(super) fn cancel(
        &self,
        g: &Element,
        h: &Element,
        order: u64,
        control: &Control,
    ) -> Result<u64> {
        let count = self.fingerprints.len() as u64;
        // Only an element of one word has its fingerprint to itself.
        let is_right = |&x: &u64| h.words().len() == 1 || (g.pow(x) * h).is_one();
        let found = search(h, &self.giant, order.div_ceil(count), control, |i, key| {
            let exponents = probes(key, self.slots.len()).map(|slot| self.slots[slot]);
            let matches = exponents
                .take_while(|&j| j != EMPTY)
                .filter(|&j| self.fingerprints[j as usize] == key);
            matches
                .map(|j| (i * count).checked_sub(j.into()).unwrap_or(order - u64::from(j)))
                .find(is_right)
        })?;
        Ok(found.ok_or(Refusal::NoLogarithm)?)
    }
}
