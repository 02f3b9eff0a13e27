//! A tower as one extension of its prime ring.
//!
//! Each level of a tower multiplies the cost of a product, by three for a quadratic step. But if the
//! powers of one element `g` span the tower, it is isomorphic to `Z/m[y]` modulo the minimal polynomial of
//! `g`, and the isomorphism is a linear map on coordinates. So work goes through that map once, runs in
//! the flat ring, and comes back. In a field, most elements serve as `g`.

use crate::layout::{Dimensions, Layout, scratch, with_width};
use crate::polynomial::elimination::{reduce, reduce_packed};
use crate::polynomial::lazy::with_word;
use crate::raw::{Structure, vectorised};
use crate::{Control, Element, Ring, SplitMix64};

/// At least half of the elements of a field generate it. Other rings may have no generator.
const TRIALS: usize = 32;

/// The isomorphism from a tower to a simple extension of its prime ring. See [`Ring::flattening`].
#[derive(Debug)]
pub struct Flattening {
    flat: Ring,
    /// The words of an element of the tower.
    width: usize,
    maps: Maps,
}

#[derive(Debug)]
enum Maps {
    /// The matrices of the way there and of the way back.
    Words([Vec<u64>; 2]),
    Bits(Packing, [ByteTables; 2]),
}

/// The lowest level of a binary tower may fill few bits of each word. Several such words make one
/// *dense* word.
#[derive(Clone, Copy, Debug)]
struct Packing {
    bits: usize,
    words: usize,
}

/// The words of a dense one in a tower of quadratic levels, which is unrolled.
const PAIRS: usize = 32;

impl Packing {
    const OF_PAIRS: Self = Self { bits: 2, words: PAIRS };

    fn of(tower: &Ring) -> Self {
        let bits = tower.levels().last().map_or(1, |(_, over)| over.degree());
        match Layout::PACKED.capacity(1) / bits {
            0 => Self { bits: Layout::PACKED.capacity(1), words: 1 },
            words => Self { bits, words },
        }
    }

    #[inline(always)]
    fn join(self, pieces: &[u64]) -> u64 {
        pieces.iter().enumerate().fold(0, |sum, (i, piece)| sum | piece << (i * self.bits))
    }

    #[inline(always)]
    fn split(self, pieces: &mut [u64], word: u64) {
        let mask = u64::MAX >> (u64::BITS as usize - self.bits);
        pieces
            .iter_mut()
            .enumerate()
            .for_each(|(i, piece)| *piece = word >> (i * self.bits) & mask);
    }

    #[inline(always)]
    fn pack(self, dense: &mut [u64], element: &[u64]) {
        for (word, pieces) in dense.iter_mut().zip(element.chunks(self.words)) {
            *word = match pieces.as_array::<PAIRS>() {
                Some(pieces) if self.bits == 2 => Self::OF_PAIRS.join(pieces),
                _ => self.join(pieces),
            };
        }
    }

    #[inline(always)]
    fn unpack(self, element: &mut [u64], dense: &[u64]) {
        for (pieces, &word) in element.chunks_mut(self.words).zip(dense) {
            match pieces.as_mut_array::<PAIRS>() {
                Some(pieces) if self.bits == 2 => Self::OF_PAIRS.split(pieces, word),
                _ => self.split(pieces, word),
            }
        }
    }
}

/// A linear map over `F_2`: for each word of the image, the image of each value of each byte.
#[derive(Debug)]
struct ByteTables {
    bytes: usize,
    tables: Vec<[u64; 256]>,
}

impl ByteTables {
    /// `images` has `width` words for each bit of the input.
    fn new(images: &[u64], width: usize) -> Self {
        let bytes = Layout::plain(width).significant_len(images).div_ceil(8);
        let table = |word: usize, byte: usize| {
            let mut table = [0; 256];
            for value in 1..table.len() {
                let bit = 8 * byte + value.trailing_zeros() as usize;
                table[value] =
                    table[value & (value - 1)] ^ images.get(bit * width + word).unwrap_or(&0);
            }
            table
        };
        Self { bytes, tables: (0..width * bytes).map(|i| table(i / bytes, i % bytes)).collect() }
    }

    #[inline(always)]
    fn look_up(tables: &[[u64; 256]], word: u64) -> u64 {
        tables
            .iter()
            .zip(word.to_le_bytes())
            .fold(0, |sum, (table, byte)| sum ^ table[byte as usize])
    }

    /// For a map from one word to one word.
    #[inline(always)]
    fn apply_to_word(&self, word: u64) -> u64 {
        Self::look_up(&self.tables, word)
    }

    #[inline(always)]
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        for (word, tables) in out.iter_mut().zip(self.tables.chunks_exact(self.bytes)) {
            let (whole, last) = tables.as_chunks::<8>();
            let rest = input.get(whole.len()).map_or(0, |&x| Self::look_up(last, x));
            *word = whole
                .iter()
                .zip(input)
                .fold(rest, |sum, (tables, &x)| sum ^ Self::look_up(tables, x));
        }
    }
}

impl Maps {
    /// The maps for which `y^i` is `powers[i]`, if those are a basis.
    fn new(tower: &Ring, powers: &[Element]) -> Option<Self> {
        let degree = powers.len();
        let width = tower.layout().width();
        let prime = tower.prime_ring();
        let packing = Packing::of(tower);
        let given = if prime.is_gf2() { width.div_ceil(packing.words) } else { width };
        let flat_width = prime.layout().words(degree);
        // Each power stands beside its image. Elimination leaves each unit vector beside its own.
        let stride = given + flat_width;
        let mut rows = vec![0; degree * stride];
        for (i, (row, power)) in rows.chunks_exact_mut(stride).zip(powers).enumerate() {
            let (source, image) = row.split_at_mut(given);
            if prime.is_gf2() {
                packing.pack(source, power.words())
            } else {
                source.copy_from_slice(power.words())
            }
            prime.layout().set(image, i, &[1]);
        }
        let back: Vec<_> =
            rows.chunks_exact(stride).flat_map(|row| &row[..given]).copied().collect();
        let columns = prime.layout().capacity(given);
        let pivots = match prime.arithmetic().structure() {
            Structure::Word(modulus) => with_word!(modulus, |kind| {
                reduce(kind, &mut rows, [stride, columns], &Control::new()).ok()?.0
            }),
            _ => reduce_packed(prime.isa(), &mut rows, [stride, columns]),
        };
        let mut there = vec![0; columns * flat_width];
        for (pivot, row) in pivots.into_iter().zip(rows.chunks_exact(stride)) {
            there[pivot? * flat_width..][..flat_width].copy_from_slice(&row[given..]);
        }
        Some(if prime.is_gf2() {
            Self::Bits(
                packing,
                [ByteTables::new(&there, flat_width), ByteTables::new(&back, given)],
            )
        } else {
            Self::Words([there, back])
        })
    }
}

impl Flattening {
    /// For a tower over `F_2` or over a word.
    pub(super) fn new(tower: &Ring) -> Option<Self> {
        let degree = tower.absolute_degree();
        let prime = tower.prime_ring();
        let mut source = SplitMix64::new(0);
        let (maps, top_power) = (0..TRIALS).find_map(|_| {
            let generator = tower.sample(&mut source);
            let powers = std::iter::successors(Some(tower.one()), |power| Some(power * &generator));
            let powers: Vec<_> = powers.take(degree + 1).collect();
            Some((Maps::new(tower, &powers[..degree])?, -&powers[degree]))
        })?;
        // Any ring of the right size can carry the coordinates of the modulus.
        let mut modulus = vec![prime.zero(); degree + 1];
        modulus[degree] = prime.one();
        let carrier =
            Self { flat: prime.quotient(&modulus, "y").ok()?, width: tower.layout().width(), maps };
        modulus.splice(..degree, prime.unpack(&carrier.flatten(top_power.words()), degree));
        let flat = prime.quotient(&modulus, "y").ok()?;
        Some(Self {
            flat: if flat.check_field().is_ok() { flat.into_verified() } else { flat },
            ..carrier
        })
    }

    /// The simple extension.
    pub fn ring(&self) -> &Ring {
        &self.flat
    }

    /// The image of a vector over the tower.
    #[must_use]
    pub fn flatten(&self, vector: &[u64]) -> Vec<u64> {
        let mut image = self.flat.layout().zeros(vector.len() / self.width);
        self.enter(&mut image, vector);
        image
    }

    /// The vector over the tower that has this image.
    #[must_use]
    pub fn restore(&self, image: &[u64]) -> Vec<u64> {
        let mut vector = vec![0; self.flat.layout().capacity(image.len()) * self.width];
        self.leave(&mut vector, image);
        vector
    }

    pub(super) fn enter(&self, image: &mut [u64], vector: &[u64]) {
        match &self.maps {
            Maps::Words([there, _]) => self.multiply(image, vector, there),
            Maps::Bits(packing, [there, _]) if self.width <= packing.words => {
                with_width!(self.width, |n| {
                    for (out, x) in image.iter_mut().zip(vector.chunks_exact(n)) {
                        *out = there.apply_to_word(packing.join(x));
                    }
                });
            }
            Maps::Bits(packing, [there, _]) => vectorised(
                self.flat.isa(),
                #[inline(always)]
                || {
                    let mut dense = scratch(self.width.div_ceil(packing.words));
                    for (out, x) in image
                        .chunks_exact_mut(self.flat.layout().width())
                        .zip(vector.chunks_exact(self.width))
                    {
                        packing.pack(&mut dense, x);
                        there.apply(out, &dense);
                    }
                },
            ),
        }
    }

    pub(super) fn leave(&self, vector: &mut [u64], image: &[u64]) {
        match &self.maps {
            Maps::Words([_, back]) => self.multiply(vector, image, back),
            Maps::Bits(packing, [_, back]) if self.width <= packing.words => {
                with_width!(self.width, |n| {
                    for (out, &x) in vector.chunks_exact_mut(n).zip(image) {
                        packing.split(out, back.apply_to_word(x));
                    }
                });
            }
            Maps::Bits(packing, [_, back]) => vectorised(
                self.flat.isa(),
                #[inline(always)]
                || {
                    let mut dense = scratch(self.width.div_ceil(packing.words));
                    for (out, x) in vector
                        .chunks_exact_mut(self.width)
                        .zip(image.chunks_exact(self.flat.layout().width()))
                    {
                        back.apply(&mut dense, x);
                        packing.unpack(out, &dense);
                    }
                },
            ),
        }
    }

    fn multiply(&self, out: &mut [u64], rows: &[u64], matrix: &[u64]) {
        let len = out.len().min(rows.len());
        if len > 0 {
            let size = Dimensions { rows: len / self.width, inner: self.width, cols: self.width };
            self.flat.prime_ring().arithmetic().mat_mul(
                &mut out[..len],
                &rows[..len],
                matrix,
                size,
            );
        }
    }
}
