//! Carry-less products: the portable kernels, and the choice among instruction sets.

#[cfg(target_arch = "x86_64")]
use super::clmul_x86 as x86;
use crate::isa::{Isa, IsaLevel, vectorised};

/// Integer products of every fifth bit leave enough room that no carry reaches a wanted bit.
fn portable_product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |x: u64, i: usize| u128::from(x & (FIFTHS << i) as u64);
    (0..5).fold(0, |product, i| {
        let sum = (0..5).fold(0, |sum, j| sum ^ (part(a, j) * part(b, (5 + i - j) % 5)));
        product | sum & (FIFTHS << i)
    })
}

#[inline(always)]
fn product(isa: Isa, a: u64, b: u64) -> u128 {
    match isa.level() {
        // SAFETY: these levels prove PCLMULQDQ.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx2 | IsaLevel::Avx512 => unsafe { x86::product(a, b) },
        _ => portable_product(a, b),
    }
}

/// The words of one vector.
pub(crate) type Row = [u64; 8];

/// The low words and the high words of the products of `row` with `factor`.
#[inline(always)]
pub(crate) fn row_products(isa: Isa, row: Row, factor: u64) -> [Row; 2] {
    match isa.level() {
        // SAFETY: the level proves the features.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx512 => unsafe { x86::row_products_wide(row, factor) },
        // SAFETY: the level proves PCLMULQDQ.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx2 => unsafe { x86::row_products(row, factor) },
        _ => portable_row_products(row, factor),
    }
}

#[inline(never)]
fn portable_row_products(row: Row, factor: u64) -> [Row; 2] {
    let products = row.map(|x| portable_product(x, factor));
    [products.map(|x| x as u64), products.map(|x| (x >> 64) as u64)]
}

/// The schoolbook product of nonempty packed polynomials. `out` has as many words as both.
pub(crate) fn multiply(isa: Isa, out: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let (IsaLevel::Avx512, Some(out), Some(a), Some(b)) =
        (isa.level(), out.as_mut_array(), a.as_array(), b.as_array())
    {
        // SAFETY: the level proves the features.
        return unsafe { x86::multiply_nine(out, a, b) };
    }
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    match isa.level() {
        // SAFETY: the level proves the features.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx512 if b.len() >= crate::cutoffs::WIDE_CLMUL_WORDS => unsafe {
            x86::multiply_wide(out, a, b);
        },
        // SAFETY: these levels prove PCLMULQDQ.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx2 | IsaLevel::Avx512 => unsafe { x86::multiply(out, a, b) },
        _ => {
            out.fill(0);
            for (i, &x) in a.iter().enumerate() {
                for (j, &y) in b.iter().enumerate() {
                    let term = portable_product(x, y);
                    out[i + j] ^= term as u64;
                    out[i + j + 1] ^= (term >> 64) as u64;
                }
            }
        }
    }
}

/// The square of a packed polynomial. `out` has twice its words.
pub fn square(isa: Isa, out: &mut [u64], a: &[u64]) {
    match isa.level() {
        // SAFETY: the level proves the features.
        #[cfg(target_arch = "x86_64")]
        IsaLevel::Avx512 => unsafe { x86::square_wide(out, a) },
        _ => vectorised(
            isa,
            #[inline(always)]
            || {
                for (pair, &x) in out.chunks_exact_mut(2).zip(a) {
                    let square = product(isa, x, x);
                    (pair[0], pair[1]) = (square as u64, (square >> 64) as u64);
                }
            },
        ),
    }
}

/// Barrett reduction by a modulus of degree `1 <= k <= 64` over `F_2`.
#[derive(Debug)]
pub(crate) struct WordBarrett {
    isa: Isa,
    degree: u32,
    /// The `k` low bits of the modulus.
    modulus: u64,
    /// The `k` low bits of `floor(y^(2k) / modulus)`.
    reciprocal: u64,
}

impl WordBarrett {
    pub(crate) fn new(isa: Isa, degree: usize, modulus: u64, reciprocal: u64) -> Self {
        let mask = u64::MAX >> (64 - degree);
        Self { isa, degree: degree as u32, modulus: modulus & mask, reciprocal: reciprocal & mask }
    }

    /// The residue of an `x` of degree below `2k`.
    #[inline(always)]
    fn residue(&self, x: u128) -> u64 {
        let high = (x >> self.degree) as u64;
        let quotient = high ^ (product(self.isa, high, self.reciprocal) >> self.degree) as u64;
        let low = (x ^ product(self.isa, quotient, self.modulus)) as u64;
        low & (u64::MAX >> (64 - self.degree))
    }

    /// `out[i]` is the residue of `wide(i)`, which has degree below `2k`.
    #[inline(always)]
    pub(crate) fn reduce_each(&self, out: &mut [u64], wide: impl Fn(usize) -> u128) {
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                for (i, residue) in out.iter_mut().enumerate() {
                    *residue = self.residue(wide(i));
                }
            },
        );
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        vectorised(
            self.isa,
            #[inline(always)]
            || self.residue(product(self.isa, a, b)),
        )
    }

    /// Multiplies each word of `target` by its factor.
    pub(crate) fn mul_each(&self, target: &mut [u64], factors: impl Iterator<Item = u64>) {
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                for (x, y) in target.iter_mut().zip(factors) {
                    *x = self.residue(product(self.isa, *x, y));
                }
            },
        );
    }

    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        vectorised(
            self.isa,
            #[inline(always)]
            || {
                let mut sum = 0;
                for (&x, &y) in a.iter().zip(b) {
                    sum ^= product(self.isa, x, y);
                }
                self.residue(sum)
            },
        )
    }
}
