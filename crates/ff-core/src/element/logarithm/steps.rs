//! Shanks's baby steps and giant steps.
//!
//! A table holds `g^j` for `j < m`. Among `h`, `h g^m`, `h g^2m`, ... one is in it within `r / m` steps,
//! and `h g^(im) = g^j` gives the exponent `im - j`.

use super::{STAGE, fingerprint};
use crate::{Control, Element, Refusal, Result, Ring};

/// The steps between two looks at the control.
const BLOCK: usize = 1 << 10;
/// A table has at least this many slots for each entry, and fewer than twice as many.
const SLOTS_FOR_AN_ENTRY: usize = 4;
const EMPTY: u32 = u32::MAX;

pub(super) struct BabySteps {
    /// The powers, side by side.
    powers: Vec<u64>,
    /// Each exponent is in the first free slot from that of its power's fingerprint on.
    slots: Vec<u32>,
    giant: Element,
}

impl BabySteps {
    pub(super) fn entry_bytes(ring: &Ring) -> u64 {
        (ring.layout().width() * size_of::<u64>() + 2 * SLOTS_FOR_AN_ENTRY * size_of::<u32>())
            as u64
    }

    /// The first `count` powers, for a positive `count` up to the order.
    pub(super) fn new(generator: &Element, count: usize, control: &Control) -> Result<Self> {
        let ring = generator.ring();
        let width = ring.layout().width();
        let mut powers = Vec::with_capacity(count * width);
        powers.extend(ring.one_words());
        // The next block is the last, of `block` powers, times `step = generator^block`.
        let (mut block, mut step) = (1, generator.clone());
        while powers.len() < count * width {
            control.check()?;
            let (known, start) = (powers.len(), powers.len() - block * width);
            powers.extend_from_within(start..start + (block * width).min(count * width - known));
            ring.arithmetic().scale(&mut powers[known..], step.words());
            if block < BLOCK {
                (block, step) = (2 * block, &step * &step);
            }
        }
        let giant = ring.element_from_words(&powers[powers.len() - width..]) * generator;
        let mut slots = vec![EMPTY; (SLOTS_FOR_AN_ENTRY * count).next_power_of_two()];
        for (exponent, power) in powers.chunks_exact(width).enumerate() {
            let free = probes(power, slots.len()).find(|&slot| slots[slot] == EMPTY);
            slots[free.expect("most slots are free")] = exponent as u32;
        }
        Ok(Self { powers, slots, giant })
    }

    pub(super) fn memory(&self) -> u64 {
        (size_of_val(&self.powers[..]) + size_of_val(&self.slots[..])) as u64
    }

    fn exponent_of(&self, words: &[u64]) -> Option<u32> {
        let width = words.len();
        let exponents = probes(words, self.slots.len()).map(|slot| self.slots[slot]);
        exponents
            .take_while(|&j| j != EMPTY)
            .find(|&j| self.powers[j as usize * width..][..width].iter().eq(words))
    }

    /// The `x < order` with `h g^x = 1`.
    pub(super) fn cancel(&self, h: &Element, order: u64, control: &Control) -> Result<u64> {
        let count = (self.powers.len() / h.words().len()) as u64;
        let giants = order.div_ceil(count);
        let [mut current, mut next] = [h.clone(), h.clone()];
        let [mut current, mut next] = [current.words_mut(), next.words_mut()];
        let arithmetic = h.ring().arithmetic();
        for i in 0..giants {
            if let Some(j) = self.exponent_of(current) {
                return Ok((i * count).checked_sub(j.into()).unwrap_or(order - u64::from(j)));
            }
            if (i + 1).is_multiple_of(BLOCK as u64) {
                control.step(STAGE, i as usize / BLOCK, giants as usize / BLOCK)?;
            }
            arithmetic.mul(next, current, self.giant.words());
            std::mem::swap(&mut current, &mut next);
        }
        Err(Refusal::NoLogarithm.into())
    }
}

/// The slots in which to look for these words, among a power of two of them.
fn probes(words: &[u64], slots: usize) -> impl Iterator<Item = usize> + use<> {
    let first = (fingerprint(words) >> (u64::BITS - slots.ilog2())) as usize;
    (first..).map(move |slot| slot & (slots - 1))
}
