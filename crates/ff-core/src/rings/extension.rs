//! `R[y]/(f)` with schoolbook arithmetic.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::cutoffs::EXTENSION_BATCH;
use crate::layout::{Scratch, scratch};
use crate::polynomial::units;
use crate::raw::{Dimensions, Presentation, RingArithmetic, Structure};

#[derive(Debug)]
pub(crate) struct SmallExtension {
    presentation: Presentation,
    /// `y^k` reduced, where `k` is the degree.
    tail: Vec<u64>,
    /// The rows `y^i` reduced, for `i < 2k - 1`.
    reduction_matrix: OnceLock<Vec<u64>>,
}

impl SmallExtension {
    pub(crate) fn new(presentation: Presentation) -> Self {
        let base = presentation.base();
        let mut tail = base.layout().extract(presentation.modulus(), 0..presentation.degree());
        base.arithmetic().negate(&mut tail);
        Self { presentation, tail, reduction_matrix: OnceLock::new() }
    }

    fn base(&self) -> &dyn RingArithmetic {
        self.presentation.base().arithmetic()
    }

    fn base_width(&self) -> usize {
        self.presentation.base().layout().width()
    }

    /// `out` is the residue of the first `2k - 1` coefficients of `wide`, which it spoils.
    fn reduce(&self, out: &mut [u64], wide: &mut [u64]) {
        let step = self.base_width();
        let width = self.tail.len();
        for i in (0..self.presentation.degree() - 1).rev() {
            let (low, top) = wide[i * step..].split_at_mut(width);
            self.base().add_scaled(low, &self.tail, &top[..step]);
        }
        out.copy_from_slice(&wide[..width]);
    }

    /// The rows `first * y^i` for `i < count`.
    fn shifts(&self, first: &[u64], count: usize) -> Vec<u64> {
        let step = self.base_width();
        let width = self.tail.len();
        let mut rows = vec![0; count * width];
        rows[..width].copy_from_slice(first);
        for i in 1..count {
            let (previous, row) = rows[(i - 1) * width..][..2 * width].split_at_mut(width);
            row[step..].copy_from_slice(&previous[..width - step]);
            self.base().add_scaled(row, &self.tail, &previous[width - step..]);
        }
        rows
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
        let mut wide = scratch(2 * out.len());
        self.base().convolve(&mut wide, a, b);
        self.reduce(out, &mut wide);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        units::invert(self, out, a)
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        let rows = target.len() / factor.len();
        let k = self.presentation.degree();
        let source = Scratch::from_slice(target);
        if rows >= EXTENSION_BATCH {
            let size = Dimensions { rows, inner: k, cols: k };
            return self.base().mat_mul(target, &source, &self.shifts(factor, k), size);
        }
        for (x, y) in target.chunks_exact_mut(factor.len()).zip(source.chunks_exact(factor.len())) {
            self.mul(x, y, factor);
        }
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = out.len();
        let mut sum = scratch(2 * width);
        let mut product = scratch(2 * width);
        for (x, y) in a.chunks_exact(width).zip(b.chunks_exact(width)) {
            self.base().convolve(&mut product, x, y);
            self.base().add(&mut sum, &product);
        }
        self.reduce(out, &mut sum);
    }

    /// One product over the base for each coordinate of the left factor.
    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let k = self.presentation.degree();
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
        if rows >= EXTENSION_BATCH && self.presentation.base().presentation().is_none() {
            let matrix = self.reduction_matrix.get_or_init(|| self.powers_of_generator(2 * k - 1));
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
