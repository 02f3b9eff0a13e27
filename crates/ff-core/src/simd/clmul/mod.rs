//! Vectors of words with a carry-less product, one kind for each instruction set.
//!
//! Every processor multiplies in the same shape: a vector is a row of pairs of words, and one
//! instruction takes a word from each pair of two vectors and fills the pair with their product.
//! [`Lanes`] offers that, and the few moves between words and pairs that long products need. The
//! algorithms in `binary/` are written once on it. A product costs as much as four to eight sums,
//! whatever the width of the vector, so they trade products for sums wherever they can.

#[cfg(target_arch = "aarch64")]
pub(crate) mod arm;
pub(crate) mod portable;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

use std::mem::MaybeUninit;

use crate::Isa;

/// The words of the widest vector.
pub(crate) const WIDEST: usize = 8;

/// A kind of vector. Holding a value is the proof that the CPU has its instructions.
///
/// # Safety
///
/// A `Vector` is exactly `WORDS` words, the lowest first, and any bits are valid in it.
pub(crate) unsafe trait Lanes: Copy {
    const WORDS: usize;
    type Vector: Copy;

    /// Runs `work` compiled for these instructions. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat(self, word: u64) -> Self::Vector;
    /// The words of `source` from `start` on, with zeros for those before or after it.
    fn window(self, source: &[u64], start: isize) -> Self::Vector;
    /// Stores the first words of `x` in a `target` that is shorter than a vector.
    fn store_part(self, target: &mut [u64], x: Self::Vector);

    fn xor(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Each word on its own, by fewer than 64 bits.
    fn shift_left(self, x: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, x: Self::Vector, bits: u32) -> Self::Vector;

    /// The product of two words.
    fn product(self, a: u64, b: u64) -> u128;
    /// In each pair, the product of the low words.
    fn low_products(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// In each pair, the product of the high words.
    fn high_products(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// In each pair, the low words of `x` and `y`. Then the same for the high words.
    fn transpose(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2];
    /// In each pair, the high word of `x` and then the low word of `y`.
    fn straddle(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// Pair `index` of `x` in every pair.
    fn repeat_pair(self, x: Self::Vector, index: usize) -> Self::Vector;
    /// `x` moved up by `count <= WORDS / 2` pairs, with the last pairs of `below` coming in.
    fn raise_by_pairs(self, below: Self::Vector, x: Self::Vector, count: usize) -> Self::Vector;

    /// The low half of `x` in the low words of the pairs, and its high half in the high words.
    #[inline(always)]
    fn interleave_halves(self, x: Self::Vector) -> Self::Vector {
        const { assert!(Self::WORDS == 2, "a wider vector has words to move") };
        x
    }

    /// `x` moved up by a word, with the last word of `below` coming in.
    #[inline(always)]
    fn raise_by_word(self, below: Self::Vector, x: Self::Vector) -> Self::Vector {
        self.straddle(self.raise_by_pairs(below, x, 1), x)
    }

    /// The sum of each pair, in both of its words.
    #[inline(always)]
    fn pair_sums(self, x: Self::Vector) -> Self::Vector {
        self.xor(x, self.straddle(x, x))
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    /// The first words of `source`, padded with zeros.
    #[inline(always)]
    fn load(self, source: &[u64]) -> Self::Vector {
        if source.len() < Self::WORDS {
            return self.window(source, 0);
        }
        // SAFETY: the slice has the words of a vector.
        unsafe { source.as_ptr().cast::<Self::Vector>().read_unaligned() }
    }

    /// Vector `index` of `source`, padded with zeros.
    #[inline(always)]
    fn load_at(self, source: &[u64], index: usize) -> Self::Vector {
        if index * Self::WORDS < source.len() {
            self.load(&source[index * Self::WORDS..])
        } else {
            self.zero()
        }
    }

    /// Stores as much of `x` as `target` holds of vector `index`.
    #[inline(always)]
    fn store_at(self, target: &mut [u64], index: usize, x: Self::Vector) {
        if index * Self::WORDS < target.len() {
            self.store(&mut target[index * Self::WORDS..], x);
        }
    }

    /// Stores as much of `x` as `target` holds.
    #[inline(always)]
    fn store(self, target: &mut [u64], x: Self::Vector) {
        if target.len() < Self::WORDS {
            return self.store_part(target, x);
        }
        // SAFETY: the slice has the words of a vector.
        unsafe { target.as_mut_ptr().cast::<Self::Vector>().write_unaligned(x) }
    }

    #[inline(always)]
    fn words(self, vectors: &[Self::Vector]) -> &[u64] {
        const { assert!(align_of::<Self::Vector>() >= align_of::<u64>()) };
        // SAFETY: vectors consist of words, and are aligned for them.
        unsafe { std::slice::from_raw_parts(vectors.as_ptr().cast(), vectors.len() * Self::WORDS) }
    }

    #[inline(always)]
    fn words_mut(self, vectors: &mut [Self::Vector]) -> &mut [u64] {
        let len = self.words(vectors).len();
        // SAFETY: as for `words`, and any bits are valid in a vector.
        unsafe { std::slice::from_raw_parts_mut(vectors.as_mut_ptr().cast(), len) }
    }

    /// Calls `work` on `len` zero vectors. A few come from the stack, and more are aligned here: the
    /// GNU allocator is slow to align a small block, and maps fresh pages for every large one.
    #[inline(always)]
    fn with_zeros(self, len: usize, work: impl FnOnce(&mut [Self::Vector])) {
        const STACK_VECTORS: usize = 512;
        let mut stack = [const { MaybeUninit::uninit() }; STACK_VECTORS];
        let mut heap;
        let vectors = if let Some(vectors) = stack.get_mut(..len) {
            vectors.fill(MaybeUninit::new(self.zero()));
            // SAFETY: they were just written.
            unsafe { vectors.assume_init_mut() }
        } else {
            heap = vec![0u64; (len + 1) * Self::WORDS];
            // SAFETY: any bits are valid in a vector.
            let (_, aligned, _) = unsafe { heap.align_to_mut() };
            &mut aligned[..len]
        };
        work(vectors);
    }
}

/// A kind of vector that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clmul {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Narrow(x86::Narrow),
    #[cfg(target_arch = "x86_64")]
    Double(x86::Double),
    #[cfg(target_arch = "x86_64")]
    Quadruple(x86::Quadruple),
    #[cfg(target_arch = "aarch64")]
    Pmull(arm::Pmull),
}

impl Clmul {
    /// The fastest kind that `isa` allows.
    #[inline]
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_variables))]
    pub(crate) fn of(isa: Isa) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(lanes) = x86::Quadruple::new(isa) {
            return Self::Quadruple(lanes);
        } else if let Some(lanes) = x86::Double::new(isa) {
            return Self::Double(lanes);
        } else if let Some(lanes) = x86::Narrow::new(isa) {
            return Self::Narrow(lanes);
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(lanes) = arm::Pmull::new(isa) {
            return Self::Pmull(lanes);
        }
        Self::Portable(portable::Portable)
    }

    /// Every kind, also those that no [`Isa`] of this CPU would choose.
    #[cfg(test)]
    pub(crate) fn available() -> Vec<Self> {
        let kinds = Isa::available().into_iter().map(Self::of);
        #[cfg(target_arch = "x86_64")]
        let kinds = kinds.chain(x86::Narrow::new(Isa::detect()).map(Self::Narrow));
        kinds.collect()
    }
}

/// The kind for kernels that multiply one word at a time. Its `new` gives one only if the instruction
/// set has a carry-less product.
#[cfg(target_arch = "x86_64")]
pub(crate) type OnePair = x86::Narrow;
#[cfg(target_arch = "aarch64")]
pub(crate) type OnePair = arm::Pmull;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(crate) type OnePair = portable::Portable;

/// Evaluates `$body` with the [`Lanes`] of a [`Clmul`], compiled for their instructions.
macro_rules! with_lanes {
    ($clmul:expr, |$lanes:ident| $body:expr) => {{
        use $crate::simd::clmul::Clmul as Kind;
        match $clmul {
            Kind::Portable($lanes) => $lanes.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Narrow($lanes) => $lanes.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Double($lanes) => $lanes.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Kind::Quadruple($lanes) => $lanes.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            Kind::Pmull($lanes) => $lanes.run(
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(crate) use with_lanes;
