//! Matrix products modulo several words, as products modulo many primes of one word.
//!
//! Read as integers, the entries of the product are below `inner * m^2`. Their residues modulo primes
//! whose product `P` is four times that come from the kernel for words. With `y_i` the residue modulo
//! `p_i`, divided by `P / p_i`, an entry is the sum of the `y_i P / p_i` less a multiple of `P`. That
//! multiple is the sum of the fractions `y_i / p_i`, rounded, so the entry modulo `m` is one short sum
//! of fixed residues. The twin is the matrix of dot products.

use crate::primes::is_prime_word;
use crate::raw::{BigModulus, Dimensions, Layout, RingArithmetic, WordModulus};

/// The longest modulus that is served.
pub(super) const MAX_LIMBS: usize = 128;
/// A prime fits one multiplier of IFMA, and two halves fit those of AVX2.
const PRIME_BITS: u64 = 52;
/// The bits of the longest inner dimension, and two more for the rounding.
const SPARE_BITS: u64 = 34;

/// The primes for one modulus.
struct Residues {
    primes: Vec<WordModulus>,
    /// For each prime, `2^(64j)` for each limb `j`.
    limb_weights: Vec<Vec<u64>>,
    /// For each prime, the inverse of `P / p_i`.
    inverses: Vec<u64>,
    /// Each `P / p_i` and then `-P`, for [`BigModulus::combine`].
    cofactors: Vec<u64>,
}

fn prime_count(modulus: &BigModulus) -> usize {
    // The primes are so close to 2^52 that all together they lack less than a bit.
    (2 * modulus.value().bits() + SPARE_BITS + 1).div_ceil(PRIME_BITS) as usize
}

impl Residues {
    fn new(modulus: &BigModulus) -> Self {
        let n = modulus.limbs();
        let candidates = (1..1 << PRIME_BITS).rev().filter(|&p| is_prime_word(p));
        let primes: Vec<_> = candidates
            .filter_map(|p| WordModulus::new(p, modulus.isa()).ok())
            .take(prime_count(modulus))
            .collect();
        let weights = |p: &WordModulus| {
            std::iter::successors(Some(1), |&x| Some(p.reduce(u128::from(x) << 64)))
                .take(n)
                .collect()
        };
        let inverse = |p: &WordModulus| {
            let others = primes.iter().filter(|other| other.value() != p.value());
            let cofactor = others.fold(1, |x, other| p.product(x, p.reduce(other.value().into())));
            p.inverse(cofactor).expect("the primes differ")
        };
        Self {
            limb_weights: primes.iter().map(weights).collect(),
            inverses: primes.iter().map(inverse).collect(),
            cofactors: modulus.cofactors(&primes),
            primes,
        }
    }

    /// The entries of a matrix modulo prime `i`.
    fn image(&self, i: usize, matrix: &[u64]) -> Vec<u64> {
        let weights = &self.limb_weights[i];
        // A term is below 2^116, and there are at most 128 of them.
        let term = |(&x, &weight): (&u64, &u64)| u128::from(x) * u128::from(weight);
        let entry =
            |limbs: &[u64]| self.primes[i].reduce(limbs.iter().zip(weights).map(term).sum());
        matrix.chunks_exact(weights.len()).map(entry).collect()
    }
}

/// `out = a * b`.
pub(super) fn mat_mul(
    modulus: &BigModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    size: Dimensions,
) {
    let kept = &modulus.attachments;
    let residues = kept.get().unwrap_or_else(|| kept.insert(Residues::new(modulus)));
    let n = modulus.limbs();
    let count = residues.primes.len();
    let entries = size.rows * size.cols;
    let [a, b] = [&a[..size.rows * size.inner * n], &b[..size.inner * size.cols * n]];
    let mut planes = vec![0; (count + 1) * entries];
    for (i, plane) in planes.chunks_exact_mut(entries).take(count).enumerate() {
        let prime = &residues.primes[i];
        prime.mat_mul(plane, &residues.image(i, a), &residues.image(i, b), size);
        prime.scale_vector(plane, residues.inverses[i]);
    }
    let mut weights = Layout::plain(1).transposed(&planes, count + 1, entries);
    drop(planes);
    for (x, weights) in out.chunks_exact_mut(n).zip(weights.chunks_exact_mut(count + 1)) {
        // The true sum of fractions is within a quarter above an integer, and 2^52 stands for each prime.
        let total: u64 = weights.iter().sum();
        weights[count] = (total + (1 << (PRIME_BITS - 1))) >> PRIME_BITS;
        modulus.combine(x, weights, &residues.cofactors);
    }
}
