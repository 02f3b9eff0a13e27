//! `F_2[y]/(f)` on packed words.
//!
//! A product is a carry-less one, by Karatsuba's method if it is long. It is reduced by folding if `f`
//! has few terms, and else by Barrett's method, which over `F_2` needs no correction: the quotient is
//! the high half of the product of the high half with `floor(y^(2k) / f)`.

use super::binary_bytes::ByteRows;
use crate::Isa;
use crate::binary::division::divide;
use crate::binary::karatsuba::karatsuba;
use crate::binary::packed::xor;
use crate::binary::pairs::PairModulus;
use crate::binary::schoolbook::square;
use crate::binary::word::{WordBarrett, unreduced_dot};
use crate::cutoffs::{
    BABY_STEP_TERMS, BINARY_KARATSUBA_WORDS, CODED_PRODUCT_DEGREE, INVERSE_FREE_TERMS, PLANE_TERMS,
    PLANE_WORDS,
};
use crate::layout::{read_bits, scratch, xor_bits};
use crate::lazy::Deferred;
use crate::polynomial::sparse::SparseModulus;
use crate::polynomial::units;
use crate::raw::{Dimensions, Layout, Presentation, RingArithmetic, Structure};
use crate::ring::arithmetic::{
    add_scaled_copy, convolve_by_dots, mat_mul_by_dots, mul_one_by_one, raise_by_products,
};
use crate::ring::evaluation::evaluate;
use crate::simd::bytes::ByteMaps;
use crate::simd::clmul::{Clmul, Lanes, with_lanes};
use crate::simd::short_binary::ShortModulus;
use crate::small::coded::Coded;

/// A matrix of bare words.
const WORDS: Layout = Layout::plain(1);

#[derive(Debug)]
pub(crate) struct BinaryExtension {
    presentation: Presentation,
    reduction: Reduction,
    bytes: Option<ByteRows>,
    logarithms: Deferred<Coded>,
}

#[derive(Debug)]
enum Reduction {
    /// Degree at most 64.
    Word(WordBarrett),
    Short(Box<ShortModulus>),
    Sparse(SparseModulus),
    /// `floor(y^(2k) / f)`, where `k` is the degree.
    Barrett(Vec<u64>),
}

/// `floor(y^(2k) / f)` by long division.
fn reciprocal(isa: Isa, modulus: &[u64], k: usize) -> Vec<u64> {
    let layout = Layout::PACKED;
    let mut rest = layout.zeros(2 * k + 1);
    layout.set(&mut rest, 2 * k, &[1]);
    divide(isa, &mut rest, modulus);
    layout.extract(&rest, k..2 * k + 1)
}

/// The unrolled kernels for a modulus, if there are any.
pub(crate) fn short_modulus(over: &Presentation) -> Option<ShortModulus> {
    let k = over.degree();
    let words = Some(k.div_ceil(64)).filter(|&words| words <= ShortModulus::MAX_WORDS)?;
    let shift = 64 * words - k;
    let mut raised = vec![0; words + 1];
    xor_bits(&mut raised, shift, over.modulus(), 0..k + 1);
    let reciprocal = reciprocal(over.base().isa(), &raised, 64 * words);
    ShortModulus::new(over.base().isa(), shift as u32, &raised[..words], &reciprocal[..words])
}

impl BinaryExtension {
    pub(crate) fn new(presentation: Presentation) -> Self {
        let base = presentation.base();
        let modulus = presentation.modulus();
        let k = presentation.degree();
        let reduction = if k <= 64 {
            Reduction::Word(WordBarrett::new(
                base.isa(),
                k,
                modulus[0],
                reciprocal(base.isa(), modulus, k)[0],
            ))
        } else if let Some(short) = short_modulus(&presentation) {
            Reduction::Short(Box::new(short))
        } else {
            let dense = || Reduction::Barrett(reciprocal(base.isa(), modulus, k));
            SparseModulus::new(base, modulus).map_or_else(dense, Reduction::Sparse)
        };
        let logarithms = Deferred::new(Coded::price(&presentation));
        Self { bytes: ByteRows::new(base.isa(), k), logarithms, presentation, reduction }
    }

    /// The logarithms of a small field, for work on single elements of about this many `products`.
    #[inline(always)]
    pub(crate) fn logarithms(&self, products: usize) -> Option<&Coded> {
        let twin =
            || Self { logarithms: Deferred::new(None), ..Self::new(self.presentation.clone()) };
        self.logarithms.get(products, || Coded::new(twin()))
    }

    /// The arithmetic of single words, if an element is one.
    #[inline]
    pub(crate) fn word(&self) -> Option<&WordBarrett> {
        match &self.reduction {
            Reduction::Word(barrett) => Some(barrett),
            _ => None,
        }
    }

    /// The kernels on bytes, if they suit a row of `len` elements.
    #[inline]
    pub(crate) fn byte_maps(&self, len: usize) -> Option<&ByteMaps> {
        self.bytes.as_ref()?.for_row(self.word()?, len)
    }

    /// The kernel for slices, if an element is two words.
    fn pairs(&self) -> Option<(PairModulus, Clmul)> {
        let Reduction::Short(modulus) = &self.reduction else { return None };
        let (shift, [tail, reciprocal]) = modulus.constants();
        let clmul = Clmul::of(self.presentation.base().isa());
        (self.layout().width() == 2).then_some((PairModulus { shift, tail, reciprocal }, clmul))
    }

    /// The dot product of `len` terms, whose words lie in *planes*: word `i` of all terms of a factor
    /// side by side, `stride` after word `i - 1`. Each pair of planes then fills whole vectors.
    fn dot_of_planes(&self, out: &mut [u64], [a, b]: [&[u64]; 2], strides: [usize; 2], len: usize) {
        let width = out.len();
        let mut wide = scratch(2 * width);
        with_lanes!(Clmul::of(self.presentation.base().isa()), |lanes| {
            for i in 0..width {
                for j in 0..width {
                    let sum = unreduced_dot(
                        lanes,
                        &a[i * strides[0]..][..len],
                        &b[j * strides[1]..][..len],
                    );
                    wide[i + j] ^= sum as u64;
                    wide[i + j + 1] ^= (sum >> u64::BITS) as u64;
                }
            }
        });
        self.reduce(out, &mut wide);
    }

    fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let base = self.presentation.base();
        if std::ptr::eq(a, b) {
            square(base.isa(), out, a);
        } else {
            karatsuba(base.isa(), out, a, b, BINARY_KARATSUBA_WORDS);
        }
    }

    #[inline(never)]
    fn long_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let mut wide = scratch(2 * out.len());
        self.multiply(&mut wide, a, b);
        self.reduce(out, &mut wide);
    }

    /// `out` is the residue of `wide`, which has twice its words and is spoilt.
    pub(crate) fn reduce(&self, out: &mut [u64], wide: &mut [u64]) {
        let k = self.presentation.degree();
        let width = out.len();
        match &self.reduction {
            Reduction::Word(barrett) => {
                return barrett
                    .reduce_each(out, |_| u128::from(wide[1]) << 64 | u128::from(wide[0]));
            }
            Reduction::Short(modulus) => return modulus.reduce(out, wide),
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
        if self.presentation.degree() <= CODED_PRODUCT_DEGREE
            && let Some(coded) = self.logarithms(1)
        {
            return coded.multiply_digits(&mut out[..1], &a[..1], &b[..1]);
        }
        match &self.reduction {
            Reduction::Word(barrett) => out[0] = barrett.mul(a[0], b[0]),
            Reduction::Short(modulus) => modulus.product(out, a, b),
            _ => self.long_product(out, a, b),
        }
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        let len = target.len().min(vector.len());
        match &self.reduction {
            Reduction::Word(barrett) => barrett.mul_each(&mut target[..len], vector),
            _ => match self.pairs() {
                Some((pairs, clmul)) => pairs.mul_each(clmul, &mut target[..len], &vector[..len]),
                None => mul_one_by_one(self, target, vector.chunks_exact(self.layout().width())),
            },
        }
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        if let Some(maps) = self.byte_maps(target.len()) {
            return maps.scale(target, factor[0] as u16);
        }
        match &self.reduction {
            Reduction::Word(barrett) => barrett.scale(target, factor[0]),
            _ => match self.pairs() {
                Some((pairs, clmul)) => pairs.scale(clmul, target, factor),
                None => mul_one_by_one(self, target, std::iter::repeat(factor)),
            },
        }
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        if let Some(maps) = self.byte_maps(target.len().min(vector.len())) {
            return maps.add_scaled(target, vector, factor[0] as u16);
        }
        match self.word() {
            Some(barrett) => barrett.add_scaled(target, vector, factor[0]),
            None => add_scaled_copy(self, target, vector, factor),
        }
    }

    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        match self.word() {
            Some(barrett) if points.len() > 1 || coefficients.len() < 2 * BABY_STEP_TERMS => {
                barrett.horner(out, coefficients, points)
            }
            _ => evaluate(self, out, coefficients, points),
        }
    }

    fn raise(&self, out: &mut [u64], a: &[u64], exponent: &[u64]) {
        match self.logarithms(Layout::PACKED.significant_len(exponent)) {
            Some(coded) => coded.power(out, a, exponent),
            None => raise_by_products(self, out, a, exponent),
        }
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        if let Some(coded) = self.logarithms(INVERSE_FREE_TERMS) {
            return coded.inverse(&mut out[..1], &a[..1]);
        }
        match self.word() {
            Some(barrett) => barrett.inverse(a[0]).map(|inverse| out[0] = inverse).is_some(),
            None => units::invert(self, out, a),
        }
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.layout().width();
        if let Some(barrett) = self.word() {
            return barrett.convolve(out, a, b);
        } else if width > PLANE_WORDS {
            return convolve_by_dots(self, out, a, b);
        }
        let [m, n] = [a, b].map(|x| x.len() / width);
        let left = WORDS.transposed(a, m, width);
        let right = WORDS.transposed(&self.layout().reversed(b, n), n, width);
        for (k, coefficient) in out.chunks_exact_mut(width).enumerate() {
            let [i, j] = [(k + 1).saturating_sub(n), n.saturating_sub(k + 1)];
            self.dot_of_planes(coefficient, [&left[i..], &right[j..]], [m, n], (m - i).min(n - j));
        }
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Reduction::Word(barrett) = &self.reduction {
            return out[0] = barrett.dot(a, b);
        }
        let width = out.len();
        let len = a.len().min(b.len()) / width;
        if len >= PLANE_TERMS && width <= PLANE_WORDS {
            let [a, b] = [a, b].map(|x| WORDS.transposed(x, len, width));
            return self.dot_of_planes(out, [&a, &b], [len, len], len);
        }
        let mut sum = scratch(2 * width);
        let mut product = scratch(2 * width);
        for (x, y) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            self.multiply(&mut product, x, y);
            xor(self.presentation.base().isa(), &mut sum, &product);
        }
        self.reduce(out, &mut sum);
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let width = self.layout().width();
        let is_done = match (&self.bytes, self.word()) {
            (Some(bytes), Some(barrett)) => bytes.mat_mul(barrett, out, [a, b], size),
            _ => super::binary_matrix::mat_mul(&self.presentation, out, a, b, size),
        };
        if is_done {
        } else if let Some(barrett) = self.word()
            && size.cols >= size.inner.min(PLANE_TERMS)
        {
            barrett.mat_mul(out, a, b, size);
        } else if (2..=PLANE_WORDS).contains(&width) {
            let Dimensions { inner, cols, .. } = size;
            let columns = WORDS.transposed(b, inner, cols * width);
            for (out, row) in out.chunks_exact_mut(cols * width).zip(a.chunks_exact(inner * width))
            {
                let row = WORDS.transposed(row, inner, width);
                for (x, column) in out.chunks_exact_mut(width).zip(columns.chunks_exact(row.len()))
                {
                    self.dot_of_planes(x, [&row, column], [inner, inner], inner);
                }
            }
        } else {
            mat_mul_by_dots(self, out, a, b, size);
        }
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
