//! The loops, on any lanes, for elements of `P` planes.

// The indices are constants once the loops are unrolled, which keeps the arrays in registers.
#![allow(clippy::needless_range_loop)]

use std::ops::Range;

use super::{BYTE_VALUES, ByteLanes, Task};

/// The map from plane `from` to plane `to` of the constant with these `bytes`.
#[inline(always)]
fn map_of<L: ByteLanes, const P: usize>(
    lanes: L,
    table: &[u64],
    bytes: &[u8],
    [to, from]: [usize; 2],
) -> L::Map {
    let start = |entry: usize| ((entry * P + to) * P + from) * L::MAP_WORDS;
    let low = lanes.map(&table[start(bytes[0].into())..]);
    if P == 1 {
        return low;
    }
    lanes.add_maps(low, lanes.map(&table[start(BYTE_VALUES + usize::from(bytes[1]))..]))
}

/// `target += terms * factor`, or without terms `target *= factor`. Two planes lie in 16-bit lanes.
pub(super) struct Scaling<'a, const P: usize> {
    pub(super) table: &'a [u64],
    pub(super) target: &'a mut [u8],
    pub(super) terms: Option<&'a [u8]>,
    pub(super) factor: u16,
}

#[inline(always)]
fn scaled<L: ByteLanes, const P: usize>(
    lanes: L,
    maps: &[[L::Map; P]; P],
    x: L::Vector,
) -> L::Vector {
    if P == 1 {
        return lanes.apply(maps[0][0], lanes.operand(x));
    }
    let [low, high] = lanes.split_pairs(x);
    let [low, high] = [lanes.operand(low), lanes.operand(high)];
    let mut planes = [x; 2];
    for to in 0..P {
        planes[to] = lanes.xor(lanes.apply(maps[to][0], low), lanes.apply(maps[to][1], high));
    }
    lanes.xor(planes[0], lanes.raise(planes[1]))
}

impl<const P: usize> Task for Scaling<'_, P> {
    type Output = ();

    #[inline(always)]
    fn run<L: ByteLanes>(self, lanes: L) {
        let mut maps = [[lanes.map(self.table); P]; P];
        for k in 0..P * P {
            let place = [k / P, k % P];
            maps[k / P][k % P] =
                map_of::<L, P>(lanes, self.table, &self.factor.to_le_bytes(), place);
        }
        let (whole, rest) = self.target.split_at_mut(self.target.len() / L::BYTES * L::BYTES);
        let Some(terms) = self.terms else {
            for bytes in whole.chunks_exact_mut(L::BYTES) {
                lanes.store(bytes, scaled(lanes, &maps, lanes.load(bytes)));
            }
            if !rest.is_empty() {
                lanes.store_part(rest, scaled(lanes, &maps, lanes.load_part(rest)));
            }
            return;
        };
        for (sum, term) in whole.chunks_exact_mut(L::BYTES).zip(terms.chunks_exact(L::BYTES)) {
            lanes.store(sum, lanes.xor(lanes.load(sum), scaled(lanes, &maps, lanes.load(term))));
        }
        if !rest.is_empty() {
            let term = scaled(lanes, &maps, lanes.load_part(&terms[whole.len()..]));
            lanes.store_part(rest, lanes.xor(lanes.load_part(rest), term));
        }
    }
}

/// See [`ByteMaps::mul_planes`](super::ByteMaps::mul_planes).
pub(super) struct Product<'a, 'b, const P: usize> {
    pub(super) table: &'a [u64],
    pub(super) out: &'a mut [&'b mut [u8]],
    pub(super) left: &'a [u8],
    pub(super) right: &'a [&'a [u8]],
    pub(super) columns: Range<usize>,
}

impl<const P: usize> Product<'_, '_, P> {
    /// `R` rows from `first`, and `vectors` of each from the column `at`. The sums stay in registers.
    #[inline(always)]
    fn tile<L: ByteLanes, const R: usize>(
        &mut self,
        lanes: L,
        first: usize,
        at: usize,
        vectors: usize,
    ) {
        let table = &self.table[..P * BYTE_VALUES * P * P * L::MAP_WORDS];
        let (right, _) = self.right.as_chunks::<P>();
        let (left, _) = self.left.as_chunks::<P>();
        let mut entries = [&left[..right.len()]; R];
        for r in 0..R {
            entries[r] = &left[(first + r) * right.len()..][..right.len()];
        }
        let span = at..at + vectors * L::BYTES;
        let mut sums = [[[lanes.zero(); 4]; P]; R];
        for j in 0..right.len() {
            for from in 0..P {
                let bytes = &right[j][from][span.clone()];
                let mut operands = [lanes.operand(lanes.zero()); 4];
                for c in 0..vectors {
                    operands[c] = lanes.operand(lanes.load(&bytes[c * L::BYTES..]));
                }
                for k in 0..R * P {
                    let [r, to] = [k / P, k % P];
                    let map = map_of::<L, P>(lanes, table, &entries[r][j], [to, from]);
                    for c in 0..vectors {
                        sums[r][to][c] = lanes.xor(sums[r][to][c], lanes.apply(map, operands[c]));
                    }
                }
            }
        }
        for k in 0..R * P {
            let bytes = &mut self.out[first * P + k][span.clone()];
            for c in 0..vectors {
                lanes.store(&mut bytes[c * L::BYTES..], sums[k / P][k % P][c]);
            }
        }
    }

    /// All rows, while these columns of the right factor are in the cache.
    #[inline(always)]
    fn strip<L: ByteLanes>(&mut self, lanes: L, at: usize, vectors: usize) {
        let rows = self.out.len() / P;
        let mut first = 0;
        while P == 1 && first + 4 <= rows {
            self.tile::<L, 4>(lanes, first, at, vectors);
            first += 4;
        }
        if P == 1 && first + 3 == rows {
            return self.tile::<L, 3>(lanes, first, at, vectors);
        }
        while first + 2 <= rows {
            self.tile::<L, 2>(lanes, first, at, vectors);
            first += 2;
        }
        if first < rows {
            self.tile::<L, 1>(lanes, first, at, vectors);
        }
    }
}

impl<const P: usize> Task for Product<'_, '_, P> {
    type Output = ();

    #[inline(always)]
    fn run<L: ByteLanes>(mut self, lanes: L) {
        let Range { start: mut at, end } = self.columns;
        while at + L::TILE * L::BYTES <= end {
            self.strip(lanes, at, L::TILE);
            at += L::TILE * L::BYTES;
        }
        while L::TILE > 1 && at < end {
            self.strip(lanes, at, 1);
            at += L::BYTES;
        }
    }
}
