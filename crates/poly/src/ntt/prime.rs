//! Transform primes and their tables of roots of unity.

use std::sync::{Arc, Mutex, PoisonError};

use ff_core::Isa;
use ff_core::internal::{inverse_modulo_word, is_prime};
use ff_core::raw::{RingArithmetic, WordModulus};

use super::pool::Buffer;

/// Primes have at most this many bits, so that `16p` fits the 52-bit multiplier.
pub(super) const PRIME_BITS: u32 = 48;
/// The standard primes have roots of unity of order `2^MAX_LOG_SIZE`.
pub(super) const MAX_LOG_SIZE: u32 = 30;

/// How the lanes hold a residue.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    /// A pointwise product divides by 2^52.
    Integer,
    /// The bits of a double.
    Float,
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
    fn twiddle(self, modulus: &WordModulus, w: u64) -> [u64; 2] {
        match self {
            Self::Integer => [w, modulus.shoup_quotient(w) >> 12],
            Self::Float => [(w as f64).to_bits(), (w as f64 / modulus.value() as f64).to_bits()],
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
        let radix = if self.encoding == Encoding::Integer { modulus.reduce(1 << 52) } else { 1 };
        let scale = modulus.power(modulus.value().div_ceil(2), log_size.into());
        self.encoding.twiddle(modulus, modulus.product(modulus.product(factor, radix), scale))
    }
}

/// Twiddles in two planes.
pub(super) struct Twiddles {
    pub factors: Buffer,
    pub quotients: Buffer,
}

impl Twiddles {
    #[inline(always)]
    pub(super) fn get(&self, j: usize) -> [u64; 2] {
        [self.factors[j], self.quotients[j]]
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
}

/// A prime below 2^48, with the longest table that was needed in each encoding.
pub(super) struct Prime {
    modulus: WordModulus,
    tables: Mutex<[Option<Arc<Table>>; 2]>,
}

impl Prime {
    /// `p` as a transform prime, if it is an odd prime of at most 48 bits.
    pub(super) fn new(p: u64) -> Option<Self> {
        let modulus = WordModulus::new(p, Isa::detect()).ok()?;
        let fits = p > 2 && p < 1 << PRIME_BITS && is_prime(&p.into());
        fits.then(|| Self { modulus, tables: Mutex::default() })
    }

    /// The `count` largest primes `1 mod 2^30` below 2^48. All rings share them and their tables.
    pub(super) fn standard(count: usize) -> Vec<Arc<Self>> {
        static PRIMES: Mutex<Vec<Arc<Prime>>> = Mutex::new(Vec::new());
        let mut primes = PRIMES.lock().unwrap_or_else(PoisonError::into_inner);
        let mut candidate = primes.last().map_or((1 << PRIME_BITS) + 1, |p| p.modulus.value());
        while primes.len() < count {
            candidate -= 1 << MAX_LOG_SIZE;
            primes.extend(Self::new(candidate).map(Arc::new));
        }
        primes[..count].to_vec()
    }

    /// The logarithm of the longest transform.
    pub(super) fn max_log_size(&self) -> u32 {
        (self.modulus.value() - 1).trailing_zeros()
    }

    /// A table for transforms of length up to `2^log_size`.
    pub(super) fn table(&self, encoding: Encoding, log_size: u32) -> Arc<Table> {
        let mut tables = self.tables.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = &mut tables[encoding as usize];
        match slot {
            Some(table) if table.forward.factors.len() >= 1 << (log_size - 1) => table.clone(),
            _ => slot.insert(Arc::new(self.build_table(encoding, log_size))).clone(),
        }
    }

    fn build_table(&self, encoding: Encoding, log_size: u32) -> Table {
        let modulus = &self.modulus;
        let len = 1 << (log_size - 1);
        let p = modulus.value();
        let non_square = (2..p).find(|&g| modulus.power(g, p / 2) != 1).unwrap_or(p - 1);
        let [mut factors, mut quotients, mut inverses, mut inverse_quotients] =
            std::array::from_fn(|_| Buffer::zeroed(len));
        (factors[0], inverses[0]) = (1, 1);
        for level in 0..log_size - 1 {
            let (known, new) = factors[..2 << level].split_at_mut(1 << level);
            new.copy_from_slice(known);
            modulus.scale(new, &[modulus.power(non_square, (p - 1) >> (level + 2))]);
            // The roots of one order are inverse to each other in reverse, up to sign.
            inverses[1 << level..].iter_mut().zip(new.iter().rev()).for_each(|(x, w)| *x = p - w);
        }
        for (plane, quotients) in
            [(&mut factors, &mut quotients), (&mut inverses, &mut inverse_quotients)]
        {
            for (w, quotient) in plane.iter_mut().zip(quotients.iter_mut()) {
                [*w, *quotient] = encoding.twiddle(modulus, *w);
            }
        }
        Table {
            fourth_root: modulus.power(non_square, (p - 1) / 4),
            constants: Constants::new(*modulus, encoding),
            forward: Twiddles { factors, quotients },
            inverse: Twiddles { factors: inverses, quotients: inverse_quotients },
        }
    }
}
