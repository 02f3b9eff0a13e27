//! Transform primes and their tables of roots of unity.

use bytemuck::cast_slice_mut;
use ff_core::Isa;
use ff_core::integers::{is_prime, root_of_unity};
use ff_core::raw::{RingArithmetic, WordModulus, inverse_modulo_word};

use super::cache::Cache;
use super::pool::Buffer;

/// Primes have at most this many bits, so that `16p` fits the 52-bit multiplier.
pub(super) const PRIME_BITS: u32 = 48;
/// With this many bits, the sum of two residues fits half a word.
pub(super) const HALF_BITS: u32 = 31;
/// The standard primes have roots of unity of order `2^MAX_LOG_SIZE`.
pub(super) const MAX_LOG_SIZE: u32 = 30;

/// The largest primes `c 2^k + 1` whose `c` is small enough for the short product of AVX2.
pub(super) const SPARSE_PRIMES: [u64; 3] = [15 << 44 | 1, 11 << 43 | 1, 9 << 43 | 1];

/// The standard primes that have been found, in descending order.
pub(super) static STANDARD_PRIMES: Cache<Vec<Prime>> = Cache::new(Vec::new());

/// How the lanes hold a residue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Encoding {
    /// A pointwise product divides by 2^52.
    Integer,
    /// The bits of a double.
    Float,
    /// Two least residues, for a prime of at most [`HALF_BITS`]. A pointwise product divides by 2^32.
    Halves,
}

/// The constants of a prime in one encoding. A twiddle is a factor with its quotient by `p`.
pub(super) struct Constants {
    pub modulus: WordModulus,
    encoding: Encoding,
    pub p: u64,
    /// `1 / p mod 2^64`.
    pub inverse: u64,
    pub one: [u64; 2],
    pub half: [u64; 2],
    /// 2^48.
    pub limb: [u64; 2],
    /// 2^52.
    pub radix: [u64; 2],
}

impl Encoding {
    pub(super) const fn residues_in_a_word(self) -> usize {
        if let Self::Halves = self { 2 } else { 1 }
    }

    /// What a pointwise product divides by.
    fn radix(self) -> u128 {
        match self {
            Self::Integer => 1 << 52,
            Self::Float => 1,
            Self::Halves => 1 << 32,
        }
    }

    pub(super) fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        match self {
            Self::Integer => [w, modulus.shoup_quotient(w) >> 12],
            Self::Float => {
                let p = modulus.value() as f64;
                let nearest = if 2 * w > modulus.value() { w as f64 - p } else { w as f64 };
                [nearest.to_bits(), (nearest / p).to_bits()]
            }
            Self::Halves => [w, modulus.shoup_quotient(w) >> 32].map(|half| half << 32 | half),
        }
    }
}

impl Constants {
    fn new(modulus: WordModulus, encoding: Encoding) -> Self {
        let p = modulus.value();
        let twiddle = |w| encoding.twiddle(&modulus, modulus.reduce(w));
        Self {
            modulus,
            encoding,
            p: if encoding == Encoding::Float { (p as f64).to_bits() } else { p },
            inverse: inverse_modulo_word(p),
            one: twiddle(1),
            half: twiddle(p.div_ceil(2).into()),
            limb: twiddle(1 << PRIME_BITS),
            radix: twiddle(1 << 52),
        }
    }

    /// The twiddle that multiplies by the residue `w`.
    pub(super) fn twiddle(&self, w: u64) -> [u64; 2] {
        self.encoding.twiddle(&self.modulus, w)
    }

    /// The twiddle that multiplies by `factor` and undoes the scaling of a pointwise product and
    /// of an inverse transform of length `2^log_size`.
    pub(super) fn final_twiddle(&self, factor: u64, log_size: u32) -> [u64; 2] {
        let modulus = &self.modulus;
        let radix = modulus.reduce(self.encoding.radix());
        let scale = modulus.power(modulus.value().div_ceil(2), log_size.into());
        self.encoding.twiddle(modulus, modulus.product(modulus.product(factor, radix), scale))
    }
}

/// Twiddles in two planes, as many to a word as residues.
pub(super) struct Twiddles {
    pub factors: Buffer,
    pub quotients: Buffer,
}

impl Twiddles {
    fn new(modulus: &WordModulus, encoding: Encoding, mut roots: Buffer) -> Self {
        let mut quotients = Buffer::zeroed(roots.len() / encoding.residues_in_a_word());
        if encoding != Encoding::Halves {
            for (w, quotient) in roots.iter_mut().zip(quotients.iter_mut()) {
                [*w, *quotient] = encoding.twiddle(modulus, *w);
            }
            return Self { factors: roots, quotients };
        }
        let mut factors = Buffer::zeroed(quotients.len());
        let halves =
            cast_slice_mut::<_, u32>(&mut factors).iter_mut().zip(cast_slice_mut(&mut quotients));
        for ((factor, quotient), &w) in halves.zip(roots.iter()) {
            [*factor, *quotient] = encoding.twiddle(modulus, w).map(|word| word as u32);
        }
        Self { factors, quotients }
    }

    #[inline(always)]
    pub(super) fn planes(&self) -> [&[u64]; 2] {
        [&self.factors, &self.quotients]
    }
}

/// The roots of unity in bit-reversed order: block `j` of any length `2h` holds a residue modulo
/// `x^(2h) - w[j]^2`, and splits into blocks `2j` and `2j + 1`, modulo `x^h -+ w[j]`.
///
/// The order does not depend on the length, so a shorter transform is a prefix of a longer one.
pub(super) struct Table {
    pub constants: Constants,
    pub forward: Twiddles,
    pub inverse: Twiddles,
    /// `w[1]`, as an integer.
    pub fourth_root: u64,
    /// Of order `2^log_size`, as an integer.
    pub root: u64,
    pub log_size: u32,
}

impl Table {
    /// The table of a `root` of unity of order `2^log_size`, which is at least 8.
    pub(super) fn new(modulus: WordModulus, encoding: Encoding, root: u64, log_size: u32) -> Self {
        let p = modulus.value();
        let [mut roots, mut inverses] =
            std::array::from_fn(|_| Buffer::zeroed(1 << (log_size - 1)));
        roots[0] = 1;
        inverses[0] = 1;
        for level in 0..log_size - 1 {
            let (known, new) = roots[..2 << level].split_at_mut(1 << level);
            new.copy_from_slice(known);
            modulus.scale(new, &[modulus.power(root, 1 << (log_size - level - 2))]);
            // The roots of one order are inverse to each other in reverse, up to sign.
            inverses[1 << level..].iter_mut().zip(new.iter().rev()).for_each(|(x, w)| *x = p - w);
        }
        Self {
            fourth_root: roots[1],
            constants: Constants::new(modulus, encoding),
            forward: Twiddles::new(&modulus, encoding, roots),
            inverse: Twiddles::new(&modulus, encoding, inverses),
            root,
            log_size,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        [&self.forward, &self.inverse].into_iter().flat_map(Twiddles::planes).map(size_of_val).sum()
    }
}

/// An odd prime below 2^48.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    modulus: WordModulus,
    serves_all_rings: bool,
}

impl Prime {
    /// `p` as a transform prime, if it is an odd prime of at most 48 bits.
    pub(super) fn new(p: u64) -> Option<Self> {
        let modulus = WordModulus::new(p, Isa::detect()).ok()?;
        let fits = p > 2 && p < 1 << PRIME_BITS && is_prime(&p.into());
        fits.then_some(Self { modulus, serves_all_rings: false })
    }

    /// The `count` largest primes `1 mod 2^30` below 2^48.
    pub(super) fn standard(count: usize) -> Vec<Self> {
        let known = STANDARD_PRIMES.read(|known| Some(known[..count.min(known.len())].to_vec()));
        let mut primes = known.unwrap_or_default();
        if primes.len() == count {
            return primes;
        }
        let mut candidate = primes.last().map_or((1 << PRIME_BITS) + 1, Self::value);
        while primes.len() < count {
            candidate -= 1 << MAX_LOG_SIZE;
            primes.extend(Self::new(candidate).map(|new| Self { serves_all_rings: true, ..new }));
        }
        STANDARD_PRIMES.write(|known| known.extend_from_slice(&primes[count.min(known.len())..]));
        primes
    }

    /// The [`SPARSE_PRIMES`].
    pub(super) fn sparse() -> Vec<Self> {
        let moduli = SPARSE_PRIMES.into_iter().flat_map(|p| WordModulus::new(p, Isa::detect()));
        moduli.map(|modulus| Self { modulus, serves_all_rings: true }).collect()
    }

    /// Whether it is a standard or a sparse prime.
    pub(super) fn serves_all_rings(&self) -> bool {
        self.serves_all_rings
    }

    pub(super) fn value(&self) -> u64 {
        self.modulus.value()
    }

    /// The logarithm of the longest transform.
    pub(super) fn max_log_size(&self) -> u32 {
        (self.modulus.value() - 1).trailing_zeros()
    }

    /// A new table for transforms of length up to `2^log_size`.
    pub(super) fn table(&self, encoding: Encoding, log_size: u32) -> Table {
        let modulus = self.modulus;
        let p = modulus.value();
        // Each root must be the square of the next, so that a table is a prefix of the longer ones.
        let longest = root_of_unity(p, 1 << self.max_log_size()).expect("the modulus is prime");
        let root = modulus.power(longest, 1 << (self.max_log_size() - log_size));
        Table::new(modulus, encoding, root, log_size)
    }
}
