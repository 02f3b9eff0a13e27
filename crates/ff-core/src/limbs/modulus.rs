//! A modulus of several words, and the choice of a kernel for its size.

use std::sync::Arc;

use num_bigint::BigUint;

use super::even::Even;
use super::integer::{from_limbs, to_limbs};
use super::montgomery::{self, Montgomery, spare_words};
use crate::attachments::Attachments;
use crate::cutoffs::SHORT_SUM_SUBTRACTIONS;
use crate::layout::{Scratch, scratch};
use crate::simd::limb_lanes::LimbLanes;
use crate::simd::rows::{Adx, PortableRows};
use crate::word::modulus::inverse_modulo_word;
use crate::{Error, Isa, Result};

/// The most bits that the prime of a field may have. For other rings, see
/// [`MAX_RESIDUE_BITS`](crate::limits::MAX_RESIDUE_BITS).
pub const MAX_MODULUS_BITS: u64 = 8192;
/// The most bits that a residue of `Z/m` may have: `m` is at most 2 to this power.
pub const MAX_RESIDUE_BITS: u64 = 1 << 16;
/// The most limbs that have kernels of their own.
pub(crate) const FIXED_LIMBS: usize = 8;

/// A modulus `m >= 2^64` whose residues take `n` words. If it is odd, the residue `a` is held as
/// `aR mod m`, with `R = 2^(64n)`. If it is even, `a` is held as itself.
///
/// ```
/// use ff_core::raw::Structure;
///
/// let field = ff_core::Field::prime((1u128 << 127) - 1)?;
/// assert!(matches!(field.arithmetic().structure(), Structure::Big(m) if m.limbs() == 2));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BigModulus {
    value: BigUint,
    /// `m` modulo `R`.
    pub(super) m: Vec<u64>,
    /// What takes the place of Montgomery's reduction, for an even `m`.
    pub(super) even: Option<Box<Even>>,
    /// `-1 / m mod 2^64`.
    pub(super) minus_inverse: u64,
    pub(super) adx: Option<Adx>,
    /// The kernel for eight products at once.
    pub(crate) lanes: Option<Box<LimbLanes>>,
    one: Vec<u64>,
    r_squared: Vec<u64>,
    pub(super) r_cubed: Vec<u64>,
    /// `2^64` in Montgomery form.
    pub(super) word_base: Vec<u64>,
    isa: Isa,
    /// The tables of the products above.
    pub(crate) attachments: Arc<Attachments>,
}

pub(crate) fn check_size(m: &BigUint) -> Result<()> {
    Error::check_limit("the number of bits of p", m.bits(), MAX_MODULUS_BITS)
}

/// Runs `$body` with the limb count `$n` and the zero words `$spare`. Small counts are constants.
macro_rules! with_limbs {
    ($modulus:expr, |$n:ident, $spare:ident| $body:expr) => {
        with_limbs!($modulus, $n, $spare, $body, 2 3 4 5 6 7 8)
    };
    ($modulus:expr, $n:ident, $spare:ident, $body:expr, $($count:literal)*) => {
        match $modulus.m.len() {
            $($count => {
                let $n = $count;
                let $spare = &mut [0u64; $crate::limbs::montgomery::spare_words($count)][..];
                $body
            })*
            $n => {
                let words = $crate::limbs::montgomery::spare_words($n);
                let $spare = &mut $crate::layout::scratch(words)[..];
                $body
            }
        }
    };
}
pub(super) use with_limbs;

/// Calls a function with the limb count as its constant parameter, up to [`FIXED_LIMBS`].
macro_rules! for_fixed_limbs {
    ($modulus:expr, $function:ident $arguments:tt, $otherwise:expr) => {
        for_fixed_limbs!($modulus, $function $arguments, $otherwise, 2 3 4 5 6 7 8)
    };
    ($modulus:expr, $function:ident $arguments:tt, $otherwise:expr, $($count:literal)*) => {
        match $modulus.m.len() {
            $($count => $function::<$count> $arguments,)*
            _ => $otherwise,
        }
    };
}
pub(super) use for_fixed_limbs;

/// Runs `$body` with `$kernel` bound to the arithmetic on `$n` limbs, on the best rows there are.
macro_rules! with_kernel {
    ($modulus:expr, $n:expr, |$kernel:ident| $body:expr) => {
        match $modulus.adx {
            Some(rows) if cfg!(target_arch = "x86_64") => {
                let $kernel = $modulus.kernel($n, rows);
                $body
            }
            _ => {
                let $kernel = $modulus.kernel($n, $crate::simd::rows::PortableRows);
                $body
            }
        }
    };
}
pub(super) use with_kernel;

impl BigModulus {
    pub(crate) fn new(m: &BigUint, isa: Isa) -> Result<Self> {
        if m.bits() <= u64::BITS.into() {
            return Err(Error::UnsupportedModulus(m.clone()));
        }
        let bits = (m - 1u8).bits();
        Error::check_limit("the number of bits of the modulus", bits, MAX_RESIDUE_BITS)?;
        let n = bits.div_ceil(u64::BITS.into()) as usize;
        let limbs = to_limbs(m, n);
        let even = (!m.bit(0)).then(|| Box::new(Even::new(m, n, isa)));
        // For an even modulus, `R` is one.
        let word_bits = if m.bit(0) { 64 } else { 0 };
        let word_power = |k: usize| to_limbs(&((BigUint::ONE << (word_bits * k)) % m), n);
        let minus_inverse = inverse_modulo_word(limbs[0]).wrapping_neg();
        Ok(Self {
            value: m.clone(),
            minus_inverse,
            lanes: LimbLanes::new(isa, &limbs, minus_inverse).map(Box::new),
            m: limbs,
            even,
            adx: Adx::detect(isa),
            one: word_power(n),
            r_squared: word_power(2 * n),
            r_cubed: word_power(3 * n),
            word_base: word_power(n + 1),
            isa,
            attachments: Arc::default(),
        })
    }

    /// The modulus.
    pub fn value(&self) -> &BigUint {
        &self.value
    }

    /// The number `n` of words in a residue.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.m.len()
    }

    pub(crate) fn isa(&self) -> Isa {
        self.isa
    }

    #[inline(always)]
    pub(super) fn kernel<R>(&self, n: usize, rows: R) -> Montgomery<'_, R> {
        Montgomery { m: &self.m[..n], minus_inverse: self.minus_inverse, rows }
    }

    /// Whether sums of this many products can do without a word for their carries.
    pub(crate) fn has_room(&self, terms: usize) -> bool {
        montgomery::has_room(self.m[self.limbs() - 1], terms)
    }

    pub(crate) fn encode(&self, out: &mut [u64], residue: &BigUint) {
        self.product(out, &to_limbs(residue, self.limbs()), &self.r_squared);
    }

    /// `out` is the residue of the natural number with these words, which may be any number.
    pub(crate) fn encode_words(&self, out: &mut [u64], words: &[u64]) {
        let n = self.limbs();
        let padded = |piece: &[u64]| {
            let mut padded = scratch(n);
            padded.iter_mut().zip(piece).for_each(|(x, y)| *x = *y);
            padded
        };
        if let Some(dyadic) = self.dyadic() {
            return dyadic.reduce(out, &padded(words));
        } else if !self.is_montgomery() {
            return self.encode(out, &(from_limbs(words) % &self.value));
        }
        // Horner's rule in base `R`. A product reduces a factor that is only below `R`.
        let mut pieces = words.chunks(n).rev();
        self.product(out, &padded(pieces.next().unwrap_or(&[])), &self.r_squared);
        for piece in pieces {
            let [mut high, mut low] = [(); 2].map(|()| scratch(n));
            self.product(&mut high, out, &self.r_squared);
            self.product(&mut low, &padded(piece), &self.r_squared);
            self.add_vector(&mut high, &low);
            out.copy_from_slice(&high);
        }
    }

    /// Whether the integer with these `n` words is below the modulus.
    pub(crate) fn is_reduced(&self, words: &[u64]) -> bool {
        match self.dyadic() {
            Some(dyadic) => words[words.len() - 1] <= dyadic.mask,
            None => words.iter().rev().lt(self.m.iter().rev()),
        }
    }

    /// From the words of an integer to its Montgomery form. Returns false, having changed nothing, if
    /// it is not below the modulus.
    pub(crate) fn encode_in_place(&self, words: &mut [u64]) -> bool {
        let is_reduced = self.is_reduced(words);
        if is_reduced {
            let plain = Scratch::from_slice(words);
            self.product(words, &plain, &self.r_squared);
        }
        is_reduced
    }

    /// The words of the least residue.
    pub(crate) fn decode_words(&self, element: &[u64]) -> Scratch {
        let mut residue = Scratch::from_slice(&element[..self.limbs()]);
        if self.is_montgomery() {
            with_limbs!(self, |n, spare| with_kernel!(self, n, |kernel| {
                spare[..n].copy_from_slice(&residue);
                kernel.reduce(&mut residue, spare, n, 1);
            }));
        }
        residue
    }

    pub(crate) fn decode(&self, element: &[u64]) -> BigUint {
        from_limbs(&self.decode_words(element))
    }

    pub(crate) fn product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        fn fixed<const N: usize>(modulus: &BigModulus, out: &mut [u64], a: &[u64], b: &[u64]) {
            let [a, b] = [a, b].map(|x| &x.as_chunks::<N>().0[0]);
            out[..N].copy_from_slice(&modulus.product_of(a, b));
        }
        if let Some(even) = &self.even {
            return self.even_dot_product(even, out, &a[..self.limbs()], b);
        }
        for_fixed_limbs!(self, fixed(self, out, a, b), {
            let n = self.limbs();
            with_kernel!(self, n, |kernel| kernel.product(out, a, b, &mut scratch(spare_words(n))));
        });
    }
}

/// Residues whose number `N` of limbs is known to the compiler, and is that of the modulus. A product
/// needs an [odd](Self::is_montgomery) one.
impl BigModulus {
    #[inline(always)]
    pub(crate) fn sum_of<const N: usize>(&self, mut a: [u64; N], b: &[u64; N]) -> [u64; N] {
        montgomery::add(&mut a, b, &self.m[..N], &mut [0; N]);
        a
    }

    #[inline(always)]
    pub(crate) fn difference_of<const N: usize>(&self, mut a: [u64; N], b: &[u64; N]) -> [u64; N] {
        montgomery::sub(&mut a, b, &self.m[..N], &mut [0; N]);
        a
    }

    /// Inlined, since a result that passes through memory is read back in wider pieces than it was
    /// written, which stalls the processor for a quarter of the product's time.
    #[inline(always)]
    pub(crate) fn product_of<const N: usize>(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        #[inline(never)]
        fn portable<const N: usize>(modulus: &BigModulus, a: [u64; N], b: [u64; N]) -> [u64; N] {
            modulus.kernel(N, PortableRows).short_sum(1, |_| [&a, &b], 1)
        }
        debug_assert!(self.is_montgomery());
        match self.adx {
            Some(rows) if N <= FIXED_LIMBS && montgomery::has_room(self.m[N - 1], 1) => {
                self.kernel(N, rows).roomy_sum([[b, a]])
            }
            Some(rows) if N <= FIXED_LIMBS => self.kernel(N, rows).short_sum(1, |_| [b, a], 1),
            _ if N <= FIXED_LIMBS => portable(self, *a, *b),
            _ => {
                let mut out = [0; N];
                self.product(&mut out, a, b);
                out
            }
        }
    }
}

/// The most limbs of a [`LimbSum`].
const FEW_LIMBS: usize = 3;

/// A sum of products of residues, with the room to reduce it.
#[derive(Clone, Copy)]
pub(crate) struct LimbSum {
    words: [u64; spare_words(FEW_LIMBS)],
    terms: usize,
}

impl LimbSum {
    pub(crate) const NO_TERMS: Self = Self { words: [0; spare_words(FEW_LIMBS)], terms: 0 };
}

/// An odd modulus of `N <= FEW_LIMBS` limbs, for which the compiler does as well as rows on ADX.
impl BigModulus {
    #[inline(always)]
    pub(crate) fn has_few_limbs(&self) -> bool {
        self.limbs() <= FEW_LIMBS && self.is_montgomery()
    }

    #[inline(always)]
    pub(crate) fn one_of<const N: usize>(&self) -> [u64; N] {
        self.one.as_chunks().0[0]
    }

    #[inline(always)]
    pub(crate) fn few_limbs_product<const N: usize>(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel(N, PortableRows).short_sum(1, |_| [a, b], 1)
    }

    #[inline(always)]
    pub(crate) fn add_to_sum<const N: usize>(&self, sum: &mut LimbSum, a: &[u64; N], b: &[u64; N]) {
        self.kernel(N, PortableRows).accumulate(&mut sum.words, a, b);
        sum.terms += 1;
    }

    #[inline(always)]
    pub(crate) fn reduce_sum<const N: usize>(&self, mut sum: LimbSum) -> [u64; N] {
        let kernel = self.kernel(N, PortableRows);
        let mut out = [0; N];
        let bound = self.sum_bound(sum.terms);
        if bound <= SHORT_SUM_SUBTRACTIONS {
            kernel.reduce(&mut out, &mut sum.words, N, bound);
            return out;
        }
        kernel.reduce(&mut out, &mut sum.words, N + 1, 1);
        // The extra round divided by 2^64.
        self.few_limbs_product(&out, &self.word_base.as_chunks().0[0])
    }
}
