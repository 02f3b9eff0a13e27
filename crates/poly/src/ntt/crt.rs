//! From residues modulo the transform primes to ring elements, by the explicit Chinese remainder
//! theorem.
//!
//! With `M` the product of the primes and `y_i = x * (M / p_i)^-1 mod p_i`, the integer `x` is
//! `sum(y_i * M / p_i) - k * M`. The primes are chosen so that `x < 0.9 M`, and then `k` is the
//! nearest integer to `sum(y_i / p_i) - 0.45`, with room for every rounding error.

use ff_core::raw::{BigModulus, Structure, WordModulus, vectorised};
use ff_core::{BigUint, Ring};

/// The logarithm of the share of `M` that `x` must leave free, rounded up.
pub(super) const HEADROOM_BITS: f64 = 0.16;

/// The middle of the range of `x / M`, for a natural `x`.
const MIDDLE: f64 = 0.45;
const TWO_52: f64 = (1u64 << 52) as f64;

pub(super) struct Crt {
    ring: Ring,
    /// The middle of the range of `x / M`.
    middle: f64,
    /// `1 / p_i`.
    reciprocals: Vec<f64>,
    /// The elements `M / p_i`, then `-M`.
    cofactors: Vec<u64>,
}

/// An integer below 2^52, in a way that vectorises on every instruction set.
#[inline(always)]
pub(super) fn to_float(x: u64) -> f64 {
    f64::from_bits(x | TWO_52.to_bits()) - TWO_52
}

/// The integer nearest to `x`, for `-1/2 < x < 2^51`.
#[inline(always)]
pub(super) fn nearest(x: f64) -> u64 {
    (x + 1.5 * TWO_52).to_bits() & ((1 << 51) - 1)
}

impl Crt {
    /// Also returns each `(M / p_i)^-1 mod p_i`.
    pub(super) fn new(ring: &Ring, primes: &[WordModulus]) -> (Self, Vec<u64>) {
        let cofactors = match ring.arithmetic().structure() {
            Structure::Big(modulus) => modulus.cofactors(primes),
            _ => {
                let product: BigUint = primes.iter().map(WordModulus::value).product();
                let cofactors = primes.iter().map(|p| ring.integer(&product / p.value()));
                cofactors.chain([-ring.integer(product.clone())]).map(|x| x.words()[0]).collect()
            }
        };
        let others = |p: &WordModulus| {
            let factors = primes.iter().filter(|&other| other != p);
            factors.fold(1, |x, other| p.product(x, p.reduce(other.value().into())))
        };
        let crt = Self {
            ring: ring.clone(),
            middle: MIDDLE,
            reciprocals: primes.iter().map(|p| 1.0 / p.value() as f64).collect(),
            cofactors,
        };
        (crt, primes.iter().map(|p| p.inverse(others(p)).expect("the primes differ")).collect())
    }

    /// For integers of either sign, below `0.45 M` in magnitude.
    pub(super) fn signed(self) -> Self {
        Self { middle: 0.0, ..self }
    }

    /// Fills `out` from the `y_i`, whose planes lie `stride` apart in `planes`.
    pub(super) fn combine(&self, out: &mut [u64], planes: &[u64], stride: usize) {
        match (self.ring.arithmetic().structure(), self.reciprocals.len()) {
            (Structure::Big(modulus), 3) if modulus.limbs() == 1 => {
                self.combine_wrapping::<3>(out, planes, stride)
            }
            (Structure::Big(modulus), 4) if modulus.limbs() == 1 => {
                self.combine_wrapping::<4>(out, planes, stride)
            }
            (Structure::Big(modulus), _) => self.combine_big(modulus, out, planes, stride),
            (Structure::Word(modulus), 1) => self.combine_words::<1>(modulus, out, planes, stride),
            (Structure::Word(modulus), 2) => self.combine_words::<2>(modulus, out, planes, stride),
            (Structure::Word(modulus), 3) => self.combine_words::<3>(modulus, out, planes, stride),
            (Structure::Word(modulus), 4) => self.combine_words::<4>(modulus, out, planes, stride),
            (Structure::Word(modulus), primes) => {
                let planes: Vec<_> = (0..primes).map(|i| &planes[i * stride..]).collect();
                self.combine_wide(modulus, out, &planes);
            }
            _ => unreachable!("the transform serves Z/m"),
        }
    }

    /// For any number of primes and any word, through sums of two words.
    #[inline(always)]
    fn combine_wide(&self, modulus: &WordModulus, out: &mut [u64], planes: &[&[u64]]) {
        let reciprocals = &self.reciprocals[..planes.len()];
        let cofactors = &self.cofactors[..=planes.len()];
        for (j, x) in out.iter_mut().enumerate() {
            let mut k = -self.middle;
            let mut sum = 0;
            for (i, plane) in planes.iter().enumerate() {
                k += to_float(plane[j]) * reciprocals[i];
                sum += u128::from(plane[j]) * u128::from(cofactors[i]);
            }
            *x = modulus.reduce(sum + u128::from(nearest(k)) * u128::from(cofactors[planes.len()]));
        }
    }

    fn combine_words<const PRIMES: usize>(
        &self,
        modulus: &WordModulus,
        out: &mut [u64],
        planes: &[u64],
        stride: usize,
    ) {
        let m = modulus.value();
        let len = out.len();
        let planes: [&[u64]; PRIMES] = std::array::from_fn(|i| &planes[i * stride..][..len]);
        let reciprocals: [f64; PRIMES] = std::array::from_fn(|i| self.reciprocals[i]);
        let cofactors: [u64; PRIMES] = std::array::from_fn(|i| self.cofactors[i]);
        let (minus_product, middle) = (self.cofactors[PRIMES], self.middle);
        if m >= 1 << 63 {
            return self.combine_wide(modulus, out, &planes);
        }
        // The quotient by m is below 2^50, and doubles find it with an error below 1/2. The
        // nearest integer then leaves a remainder in (-m, m), which the low words determine.
        let fraction = |c| modulus.shoup_quotient(c) as f64 / (1u128 << 64) as f64;
        let fractions = cofactors.map(fraction);
        let product_fraction = fraction(minus_product);
        vectorised(
            self.ring.isa(),
            #[inline(always)]
            move || {
                let planes: [&[u64]; PRIMES] = std::array::from_fn(|i| &planes[i][..out.len()]);
                for (j, x) in out.iter_mut().enumerate() {
                    let mut k = -middle;
                    let mut quotient = 0.0;
                    let mut low = 0u64;
                    for i in 0..PRIMES {
                        k += to_float(planes[i][j]) * reciprocals[i];
                        quotient += to_float(planes[i][j]) * fractions[i];
                        low = low.wrapping_add(planes[i][j].wrapping_mul(cofactors[i]));
                    }
                    let k = if PRIMES > 1 || middle == 0.0 { nearest(k) & 7 } else { 0 };
                    let quotient = nearest(quotient + to_float(k) * product_fraction);
                    let rest = low.wrapping_add(k.wrapping_mul(minus_product));
                    let rest = rest.wrapping_sub(quotient.wrapping_mul(m));
                    *x = if (rest as i64) < 0 { rest.wrapping_add(m) } else { rest };
                }
            },
        );
    }

    /// For `Z/2^64`.
    fn combine_wrapping<const PRIMES: usize>(
        &self,
        out: &mut [u64],
        planes: &[u64],
        stride: usize,
    ) {
        let reciprocals: [f64; PRIMES] = std::array::from_fn(|i| self.reciprocals[i]);
        let cofactors: [u64; PRIMES] = std::array::from_fn(|i| self.cofactors[i]);
        let (minus_product, middle) = (self.cofactors[PRIMES], self.middle);
        vectorised(
            self.ring.isa(),
            #[inline(always)]
            move || {
                let planes: [&[u64]; PRIMES] =
                    std::array::from_fn(|i| &planes[i * stride..][..out.len()]);
                for (j, x) in out.iter_mut().enumerate() {
                    let mut k = -middle;
                    let mut sum = 0u64;
                    for i in 0..PRIMES {
                        k += to_float(planes[i][j]) * reciprocals[i];
                        sum = sum.wrapping_add(planes[i][j].wrapping_mul(cofactors[i]));
                    }
                    *x = sum.wrapping_add((nearest(k) & 7).wrapping_mul(minus_product));
                }
            },
        );
    }

    fn combine_big(&self, modulus: &BigModulus, out: &mut [u64], planes: &[u64], stride: usize) {
        let primes = self.reciprocals.len();
        let mut weights = vec![0; primes + 1];
        for (j, x) in out.chunks_exact_mut(modulus.limbs()).enumerate() {
            let mut k = -self.middle;
            for (i, reciprocal) in self.reciprocals.iter().enumerate() {
                weights[i] = planes[i * stride + j];
                k += to_float(weights[i]) * reciprocal;
            }
            weights[primes] = nearest(k);
            modulus.combine(x, &weights, &self.cofactors);
        }
    }
}
