//! Products with a fixed element, by additions alone where it is a simple one.
//!
//! A product with `c` is a linear map on the coordinates over `Z/m`. The non-residues of the towers in
//! use, such as `-1`, `9 + u` or the generator of the level below, have a matrix with few entries,
//! all small. Each entry then costs a short chain of doublings.

use crate::cutoffs::{ADDITIONS_FOR_A_COORDINATE, SIMPLE_CONSTANT_RANK};
use crate::layout::scratch;
use crate::{Element, Ring};

/// A fixed factor.
#[derive(Debug)]
pub(super) enum Constant {
    One,
    MinusOne,
    Simple(Vec<Entry>),
    Other(Element),
}

/// Coordinate `from`, times `multiple`, goes into coordinate `to`.
#[derive(Debug)]
pub(super) struct Entry {
    pub from: usize,
    pub to: usize,
    pub multiple: i16,
}

impl Constant {
    pub(super) fn new(c: Element) -> Self {
        if c.is_one() {
            Self::One
        } else if (-&c).is_one() {
            Self::MinusOne
        } else {
            entries(&c).map_or(Self::Other(c), Self::Simple)
        }
    }

    /// The matrix, if it is simple, in a ring of this `rank` over `Z/m`.
    pub(super) fn into_entries(self, rank: usize) -> Option<Vec<Entry>> {
        let diagonal = |multiple| (0..rank).map(|i| Entry { from: i, to: i, multiple }).collect();
        match self {
            Self::One => Some(diagonal(1)),
            Self::MinusOne => Some(diagonal(-1)),
            Self::Simple(entries) => Some(entries),
            Self::Other(_) => None,
        }
    }

    /// `target += self * x`, for elements of `ring`.
    pub(super) fn add_product(&self, ring: &Ring, target: &mut [u64], x: &[u64]) {
        let arithmetic = ring.arithmetic();
        match self {
            Self::One => arithmetic.add(target, x),
            Self::MinusOne => arithmetic.sub(target, x),
            Self::Simple(entries) => {
                let prime = ring.prime_ring();
                let width = prime.layout().width();
                for &Entry { from, to, multiple } in entries {
                    let target = &mut target[to * width..][..width];
                    add_multiple(prime, target, &x[from * width..][..width], multiple);
                }
            }
            Self::Other(c) => {
                let mut product = scratch(x.len());
                arithmetic.mul(&mut product, x, c.words());
                arithmetic.add(target, &product);
            }
        }
    }
}

/// The matrix of the product with `c`, if its additions cost less than a product.
fn entries(c: &Element) -> Option<Vec<Entry>> {
    let ring = c.ring();
    let prime = ring.prime_ring();
    let rank = ring.absolute_degree();
    // Modulo a word, a product is no dearer than the call to add.
    if prime.is_gf2() || ring.layout().width() == 1 || rank > SIMPLE_CONSTANT_RANK {
        return None;
    }
    let small = |x: &Element| i16::try_from(x.index()).ok();
    let mut entries = Vec::new();
    for from in 0..rank {
        let mut unit = ring.zero();
        prime.layout().set(unit.words_mut(), from, prime.one_words());
        for (to, x) in prime.unpack((unit * c).words(), rank).iter().enumerate() {
            let multiple = small(x).or_else(|| small(&-x).map(|magnitude| -magnitude))?;
            entries.extend((multiple != 0).then_some(Entry { from, to, multiple }));
        }
    }
    let additions = |entry: &Entry| {
        let magnitude = entry.multiple.unsigned_abs();
        (magnitude.ilog2() + magnitude.count_ones()) as usize
    };
    let total: usize = entries.iter().map(additions).sum();
    (total <= ADDITIONS_FOR_A_COORDINATE * rank * rank.isqrt()).then_some(entries)
}

/// `target += multiple * x`.
fn add_multiple(ring: &Ring, target: &mut [u64], x: &[u64], multiple: i16) {
    let arithmetic = ring.arithmetic();
    let mut add = |x: &[u64]| {
        if multiple < 0 { arithmetic.sub(target, x) } else { arithmetic.add(target, x) }
    };
    let magnitude = multiple.unsigned_abs();
    if magnitude % 2 == 1 {
        add(x);
    }
    if magnitude > 1 {
        let mut words = scratch(2 * x.len());
        let (doubled, previous) = words.split_at_mut(x.len());
        doubled.copy_from_slice(x);
        for bit in 1..=magnitude.ilog2() {
            previous.copy_from_slice(doubled);
            arithmetic.add(doubled, previous);
            if magnitude >> bit & 1 == 1 {
                add(doubled);
            }
        }
    }
}
