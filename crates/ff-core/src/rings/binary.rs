//! `F_2[y]/(f)` on packed words.

use crate::binary::packed::xor;
use crate::cutoffs::BINARY_KARATSUBA_WORDS;
use crate::internal::{SparseModulus, karatsuba};
use crate::layout::{read_bits, scratch, xor_bits};
use crate::polynomial::units;
use crate::raw::{Layout, Presentation, RingArithmetic, Structure};

use crate::simd::clmul::{self, WordBarrett};

#[derive(Debug)]
pub(crate) struct BinaryExtension {
    presentation: Presentation,
    reduction: Reduction,
}

#[derive(Debug)]
enum Reduction {
    /// Degree at most 64.
    Word(WordBarrett),
    Sparse(SparseModulus),
    /// `floor(y^(2k) / f)`, where `k` is the degree.
    Barrett(Vec<u64>),
}

/// `floor(y^(2k) / f)` by long division.
fn reciprocal(modulus: &[u64], k: usize) -> Vec<u64> {
    let layout = Layout::PACKED;
    let mut rest = layout.zeros(2 * k + 1);
    let mut quotient = layout.zeros(k + 1);
    layout.set(&mut rest, 2 * k, &[1]);
    for i in (0..=k).rev() {
        if layout.get(&rest, i + k) == [1] {
            layout.set(&mut quotient, i, &[1]);
            xor_bits(&mut rest, i, modulus, 0..k + 1);
        }
    }
    quotient
}

impl BinaryExtension {
    pub(crate) fn new(presentation: Presentation) -> Self {
        let base = presentation.base();
        let modulus = presentation.modulus();
        let k = presentation.degree();
        let reduction = if k <= 64 {
            Reduction::Word(WordBarrett::new(base.isa(), k, modulus[0], reciprocal(modulus, k)[0]))
        } else {
            let dense = || Reduction::Barrett(reciprocal(modulus, k));
            SparseModulus::new(base, modulus).map_or_else(dense, Reduction::Sparse)
        };
        Self { presentation, reduction }
    }

    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let base = self.presentation.base();
        if std::ptr::eq(a, b) {
            clmul::square(base.isa(), out, a);
        } else {
            karatsuba(base.arithmetic(), out, a, b, BINARY_KARATSUBA_WORDS);
        }
    }

    /// `out` is the residue of `wide`, which has twice its words and is spoilt.
    fn reduce(&self, out: &mut [u64], wide: &mut [u64]) {
        let k = self.presentation.degree();
        let width = out.len();
        match &self.reduction {
            Reduction::Word(barrett) => {
                return barrett
                    .reduce_each(out, |_| u128::from(wide[1]) << 64 | u128::from(wide[0]));
            }
            Reduction::Sparse(modulus) => modulus.reduce(wide),
            Reduction::Barrett(reciprocal) => {
                let mut high = scratch(width);
                let mut product = scratch(width + reciprocal.len());
                xor_bits(&mut high, 0, wide, k..2 * k);
                self.multiply(&mut product, &high, reciprocal);
                high.fill(0);
                xor_bits(&mut high, 0, &product, k..2 * k);
                self.multiply(&mut product, &high, self.presentation.modulus());
                xor(self.presentation.base().isa(), wide, &product);
            }
        }
        out.copy_from_slice(&wide[..width]);
    }
}

impl RingArithmetic for BinaryExtension {
    fn structure(&self) -> Structure<'_> {
        Structure::Extension(&self.presentation)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Reduction::Word(barrett) = &self.reduction {
            return barrett.reduce_each(out, |_| barrett.product(a[0], b[0]));
        }
        let mut wide = scratch(2 * out.len());
        self.multiply(&mut wide, a, b);
        self.reduce(out, &mut wide);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        units::invert(self, out, a)
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Reduction::Word(barrett) = &self.reduction {
            let sum = a.iter().zip(b).fold(0, |sum, (&x, &y)| sum ^ barrett.product(x, y));
            return barrett.reduce_each(out, |_| sum);
        }
        let width = out.len();
        let mut sum = scratch(2 * width);
        let mut product = scratch(2 * width);
        for (x, y) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            self.multiply(&mut product, x, y);
            xor(self.presentation.base().isa(), &mut sum, &product);
        }
        self.reduce(out, &mut sum);
    }

    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        let len = 2 * self.presentation.degree() - 1;
        let width = self.layout().width();
        if let Reduction::Word(barrett) = &self.reduction {
            return barrett.reduce_each(out, |i| {
                let start = i * stride;
                let high = if len > 64 { read_bits(products, start + 64, len - 64) } else { 0 };
                u128::from(high) << 64 | u128::from(read_bits(products, start, len.min(64)))
            });
        }
        let mut wide = scratch(2 * width);
        for (i, x) in out.chunks_exact_mut(width).enumerate() {
            wide.fill(0);
            xor_bits(&mut wide, 0, products, i * stride..i * stride + len);
            self.reduce(x, &mut wide);
        }
    }
}
