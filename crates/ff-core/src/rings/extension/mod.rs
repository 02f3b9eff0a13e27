//! `R[y]/(f)` over any ring but `F_2`, without transforms.
//!
//! An element is the vector of its `k` coefficients. A product is that of the polynomials, in `product`,
//! and then a reduction, in `reduction`. Each picks its method from the base, the degree and the terms
//! of `f`, so the cost grows as `k^1.585`. For small `k`, a map that is applied to many elements is one
//! matrix product over the base. Small towers over a large prime run a `recorded` product. A ring that is
//! used much may take a `shortcut` for all of this.

mod constant;
pub(crate) mod flat;
mod product;
mod recorded;
mod reduction;
mod shortcut;

use std::borrow::Cow;
use std::sync::OnceLock;

use constant::Constant;
use reduction::Reduction;
use shortcut::{Shortcut, Shortcuts};

use crate::cutoffs::{
    BINOMIAL_WORDS, EXTENSION_BATCH, EXTENSION_MATRIX_DEGREE, FUSED_DEGREE, INVERSE_FREE_TERMS,
    LOGARITHM_MULTIPLY_ADDS, MATRIX_EVALUATION,
};
use crate::layout::{Scratch, is_zero, scratch};
use crate::lazy::lazily;
use crate::limbs::program::Program;
use crate::polynomial::coefficients::Coefficients as _;
use crate::polynomial::division::shifts;
use crate::polynomial::lazy::with_word;
use crate::polynomial::norm::{ADJUGATE_DEGREE, adjugate};
use crate::polynomial::units;
use crate::raw::{Dimensions, Layout, Presentation, RingArithmetic, Structure};
use crate::ring::arithmetic::{
    convolve_by_dots, mat_mul_by_dots, mul_one_by_one, raise_by_products,
};
use crate::ring::evaluation::{evaluate, evaluate_by_matrix};

#[derive(Debug)]
pub(crate) struct SmallExtension {
    presentation: Presentation,
    /// `y^k` reduced, where `k` is the degree.
    tail: Vec<u64>,
    /// The same, if it lies in the base and single products take that short cut.
    binomial: Option<Constant>,
    /// Made for the first product, since many rings never see one.
    program: OnceLock<Option<Program>>,
    reduction: Reduction,
    /// The rows `y^i` reduced, for `i < 2k - 1`.
    reduction_matrix: OnceLock<Vec<u64>>,
    shortcuts: Shortcuts,
}

impl SmallExtension {
    pub(crate) fn new(presentation: Presentation) -> Self {
        let base = presentation.base();
        let tail = reduction::tail(&presentation);
        let (constant, others) = tail.split_at(base.layout().width());
        let has_limbs = matches!(base.arithmetic().structure(), Structure::Big(_));
        let is_short = has_limbs && tail.len() <= BINOMIAL_WORDS;
        let binomial =
            (is_short && is_zero(others)).then(|| Constant::new(base.element_from_words(constant)));
        let reduction = Reduction::new(&presentation, &tail);
        Self {
            shortcuts: Shortcuts::new(&presentation),
            presentation,
            tail,
            binomial,
            program: OnceLock::new(),
            reduction,
            reduction_matrix: OnceLock::new(),
        }
    }

    /// The words of an element.
    fn width(&self) -> usize {
        self.tail.len()
    }

    fn base(&self) -> &dyn RingArithmetic {
        self.presentation.base().arithmetic()
    }

    fn base_width(&self) -> usize {
        self.presentation.base().layout().width()
    }

    /// Whether a map on this many elements is better applied as a matrix.
    fn is_batch(&self, elements: usize) -> bool {
        elements >= EXTENSION_BATCH && self.presentation.degree() <= EXTENSION_MATRIX_DEGREE
    }

    fn reduce(&self, out: &mut [u64], wide: &mut [u64]) {
        self.reduction.reduce(&self.presentation, &self.tail, out, wide);
    }

    fn shifts(&self, first: &[u64], count: usize) -> Vec<u64> {
        shifts(self.presentation.base(), &self.tail, first, count)
    }

    fn powers_of_generator(&self, count: usize) -> Vec<u64> {
        let mut one = self.presentation.base().one_words().to_vec();
        one.resize(self.tail.len(), 0);
        self.shifts(&one, count)
    }
}

impl RingArithmetic for SmallExtension {
    fn structure(&self) -> Structure<'_> {
        Structure::Extension(&self.presentation)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Some(coded) = self.logarithms(1) {
            return coded.multiply(out, a, b);
        } else if let Some(flat) = self.flattening(1).map(Shortcut::Flat) {
            return flat.run(self.width(), out, [a, b], |ring, out, [a, b]| ring.mul(out, a, b));
        } else if let Structure::Word(modulus) = self.base().structure() {
            with_word!(modulus, |kind| if out.len() <= kind.fused_degree() {
                return kind.multiply_modulo(out, [a, b, &self.tail], &mut [0; FUSED_DEGREE]);
            });
        }
        if let Some(program) = lazily(&self.program, || recorded::record(&self.presentation)) {
            return program.run(out, a, b);
        }
        let base = self.presentation.base();
        if let Some(c) = &self.binomial {
            return product::modulo_binomial(base, c, out, a, b);
        }
        let mut wide = scratch(2 * out.len());
        product::multiply(base, &mut wide, a, b);
        self.reduce(out, &mut wide);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        if let Some(coded) = self.logarithms(INVERSE_FREE_TERMS) {
            return coded.inverse(out, a);
        } else if let Some(shortcut) = self.shortcut(INVERSE_FREE_TERMS) {
            return shortcut.run(self.width(), out, [a], |ring, out, [a]| ring.invert(out, a));
        }
        if self.presentation.degree() > ADJUGATE_DEGREE {
            return units::invert(self, out, a);
        }
        let (norm, cofactors) = adjugate(&self.presentation, a);
        let Ok(scale) = norm.inverse() else { return false };
        for (x, cofactor) in out.chunks_exact_mut(self.base_width()).zip(cofactors) {
            self.base().mul(x, cofactor.words(), scale.words());
        }
        true
    }

    fn raise(&self, out: &mut [u64], a: &[u64], exponent: &[u64]) {
        let squares = Layout::PACKED.significant_len(exponent);
        if let Some(coded) = self.logarithms(squares) {
            coded.power(out, a, exponent);
        } else if let Some(flat) = self.flattening(squares).map(Shortcut::Flat) {
            flat.run(self.width(), out, [a], |ring, out, [a]| ring.raise(out, a, exponent));
        } else {
            raise_by_products(self, out, a, exponent);
        }
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        let rows = target.len() / factor.len();
        if let Some(coded) = self.logarithms(rows) {
            return coded.multiply_all(target, factor);
        } else if let Some(shortcut) = self.shortcut(rows) {
            return shortcut.update(self.width(), target, factor, |ring, target, factor| {
                ring.scale(target, factor)
            });
        }
        if !self.is_batch(rows) {
            return mul_one_by_one(self, target, std::iter::repeat(factor));
        }
        let k = self.presentation.degree();
        let source = Scratch::from_slice(target);
        let size = Dimensions { rows, inner: k, cols: k };
        self.base().mat_mul(target, &source, &self.shifts(factor, k), size);
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        let len = target.len().min(vector.len());
        if let Some(coded) = self.logarithms(len / self.width()) {
            coded.multiply_each(target, vector);
        } else if let Some(flat) = self.shortcut(len / self.width()) {
            flat.update(self.width(), &mut target[..len], &vector[..len], |ring, x, y| {
                ring.mul_each(x, y)
            });
        } else {
            mul_one_by_one(self, target, vector.chunks_exact(self.width()));
        }
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = self.width();
        match self.shortcut((a.len() / width).saturating_mul(b.len() / width)) {
            Some(shortcut) => {
                shortcut.run(width, out, [a, b], |ring, out, [a, b]| ring.convolve(out, a, b))
            }
            None => convolve_by_dots(self, out, a, b),
        }
    }

    fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        let width = self.width();
        match self.shortcut((coefficients.len() / width).saturating_mul(points.len() / width)) {
            Some(Shortcut::Coded(_))
                if coefficients.len().min(points.len()) >= 4 * MATRIX_EVALUATION * width =>
            {
                evaluate_by_matrix(self, out, coefficients, points)
            }
            Some(shortcut) => {
                shortcut.run(width, out, [coefficients, points], |ring, out, [f, x]| {
                    ring.horner(out, f, x)
                })
            }
            None => evaluate(self, out, coefficients, points),
        }
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = out.len();
        let len = a.len().min(b.len()) / width;
        let [a, b] = [a, b].map(|x| &x[..len * width]);
        if let Some(shortcut) = self.shortcut(len) {
            return shortcut.run(width, out, [a, b], |ring, out, [a, b]| ring.dot(out, a, b));
        }
        let base = self.presentation.base();
        let mut sum = scratch(2 * width);
        if self.is_batch(len) && base.presentation().is_none() {
            // Entry (i, j) of this product is a dot product of coordinates, and belongs to y^(i + j).
            let k = self.presentation.degree();
            let mut entries = scratch(k * width);
            let size = Dimensions { rows: k, inner: len, cols: k };
            self.base().mat_mul(&mut entries, &base.layout().transposed(a, len, k), b, size);
            for (i, row) in entries.chunks_exact(width).enumerate() {
                self.base().add(&mut sum[i * self.base_width()..], row);
            }
        } else {
            let mut product = scratch(2 * width);
            for (x, y) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
                product::multiply(base, &mut product, x, y);
                self.base().add(&mut sum, &product);
            }
        }
        self.reduce(out, &mut sum);
    }

    /// One product over the base for each coordinate of the left factor.
    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let k = self.presentation.degree();
        let products = (size.rows * size.inner).saturating_mul(size.cols);
        match self.shortcut(products) {
            Some(Shortcut::Coded(_))
                if products > LOGARITHM_MULTIPLY_ADDS
                    && size.rows.min(size.inner).min(size.cols) > 2 * k => {}
            Some(shortcut) => {
                return shortcut.run(self.width(), out, [a, b], |ring, out, [a, b]| {
                    ring.mat_mul(out, a, b, size)
                });
            }
            None => {}
        }
        if k > EXTENSION_MATRIX_DEGREE {
            return mat_mul_by_dots(self, out, a, b, size);
        }
        let layout = self.presentation.base().layout();
        let entries = size.rows * size.inner;
        let planes = layout.transposed(a, entries, k);
        let y = self.powers_of_generator(2).split_off(self.tail.len());
        let mut term = vec![0; out.len()];
        out.fill(0);
        for plane in planes.chunks_exact(layout.words(entries)).rev() {
            self.scale(out, &y);
            self.base().mat_mul(&mut term, plane, b, Dimensions { cols: size.cols * k, ..size });
            self.base().add(out, &term);
        }
    }

    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        let k = self.presentation.degree();
        let width = self.tail.len();
        let rows = out.len() / width;
        let run = stride * self.base_width();
        if self.is_batch(rows) && self.presentation.base().presentation().is_none() {
            let matrix = lazily(&self.reduction_matrix, || self.powers_of_generator(2 * k - 1));
            let mut matrix = Cow::from(matrix);
            if stride > 2 * k - 1 {
                matrix.to_mut().resize(stride * width, 0);
            }
            let size = Dimensions { rows, inner: stride, cols: k };
            return self.base().mat_mul(out, &products[..rows * run], &matrix, size);
        }
        for (x, wide) in out.chunks_exact_mut(width).zip(products.chunks_exact(run)) {
            self.reduce(x, &mut Scratch::from_slice(wide));
        }
    }
}
