//! The loops on short vectors over `Z/m`, with one reduction for each coefficient that they write.
//!
//! Rows of words that fill a vector go to the kernels of their modulus instead.

use super::coefficients::{Coefficients, subtract_by_rows};
use super::sums::Sums;
use crate::cutoffs::{
    DIRECT_CONVOLUTION, DIVISION_ROW_TERMS, FUSED_DEGREE, FUSED_DEGREE_IFMA, VECTOR_DOT_TERMS,
};
use crate::layout::{Dimensions, scratch};
use crate::raw::WordModulus;
use crate::ring::arithmetic::convolve_by_dots;
use crate::simd::matrix;

/// The [`Coefficients`] of residues of `N` words.
#[derive(Clone, Copy)]
pub(crate) struct Lazy<S, const N: usize>(pub(crate) S);

#[inline(always)]
fn values<const N: usize>(vector: &[u64]) -> &[[u64; N]] {
    vector.as_chunks().0
}

#[inline(always)]
fn values_mut<const N: usize>(vector: &mut [u64]) -> &mut [[u64; N]] {
    vector.as_chunks_mut().0
}

impl<S: Sums<N>, const N: usize> Lazy<S, N> {
    /// The modulus, if rows of `len` residues repay its vector kernels.
    #[inline(always)]
    fn on_vectors(&self, len: usize) -> Option<&WordModulus> {
        self.0.word().filter(|modulus| len >= modulus.least_row())
    }

    #[inline(always)]
    fn sum_of<'a>(&self, pairs: impl IntoIterator<Item = [&'a [u64; N]; 2]>) -> [u64; N] {
        let mut sum = S::NO_TERMS;
        pairs.into_iter().for_each(|[a, b]| self.0.add_term(&mut sum, a, b));
        self.0.total(sum)
    }

    /// Adds coefficient `k` of the product of two polynomials.
    #[inline(always)]
    fn add_column(&self, sum: &mut S::Sum, a: &[[u64; N]], b: &[[u64; N]], k: usize) {
        for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
            self.0.add_term(sum, &a[i], &b[k - i]);
        }
    }

    #[inline(always)]
    fn column(&self, a: &[[u64; N]], b: &[[u64; N]], k: usize) -> [u64; N] {
        let mut sum = S::NO_TERMS;
        self.add_column(&mut sum, a, b, k);
        self.0.total(sum)
    }

    /// [`Coefficients::multiply_modulo`] for a degree `D` that is known to the compiler.
    fn multiply_unrolled<const D: usize>(&self, out: &mut [u64], operands: [&[u64]; 3]) {
        let [a, b, tail] = operands.map(|vector| {
            std::array::from_fn::<_, D, _>(|i| values(vector).get(i).copied().unwrap_or([0; N]))
        });
        let mut quotient = [[0; N]; D];
        for j in (0..D - 1).rev() {
            let mut sum = S::NO_TERMS;
            (j + 1..D).for_each(|i| self.0.add_term(&mut sum, &a[i], &b[D + j - i]));
            for i in (j + 1..D - 1).rev() {
                self.0.add_term(&mut sum, &quotient[i], &tail[D + j - i]);
            }
            quotient[j] = self.0.total(sum);
        }
        for (k, x) in values_mut(out)[..D].iter_mut().enumerate() {
            let mut sum = S::NO_TERMS;
            (0..k + 1).for_each(|i| self.0.add_term(&mut sum, &a[i], &b[k - i]));
            for i in (0..(k + 1).min(D - 1)).rev() {
                self.0.add_term(&mut sum, &quotient[i], &tail[k - i]);
            }
            *x = self.0.total(sum);
        }
    }

    /// `target[i] *= vector[i]`.
    #[inline]
    pub(crate) fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        for (x, y) in values_mut(target).iter_mut().zip(values(vector)) {
            *x = self.0.product(x, y);
        }
    }

    /// The matrix product, for matrices that are too small to be worth a transpose.
    pub(crate) fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        let rows = values(a).chunks_exact(size.inner).take(size.rows);
        for (out, row) in values_mut(out).chunks_exact_mut(size.cols).zip(rows) {
            for (j, x) in out.iter_mut().enumerate() {
                let column = |(i, left)| [left, &values(b)[i * size.cols + j]];
                *x = self.sum_of(row.iter().enumerate().map(column));
            }
        }
    }

    /// Horner's rule by the fourth power of each point, so that four terms share a reduction.
    pub(crate) fn horner(&self, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
        let (lowest, blocks) = values(coefficients).as_rchunks::<4>();
        let kind = self.0;
        for (out, x) in values_mut(out).iter_mut().zip(values(points)) {
            let mut value = [0; N];
            if let Some(([c0, c1, c2, c3], others)) = blocks.split_last() {
                let square = kind.product(x, x);
                let cube = kind.product(&square, x);
                value = kind.sum(&self.sum_of([[c1, x], [c2, &square], [c3, &cube]]), c0);
                if !others.is_empty() {
                    let fourth = kind.product(&square, &square);
                    for [c0, c1, c2, c3] in others.iter().rev() {
                        let terms = [[c1, x], [c2, &square], [c3, &cube], [&value, &fourth]];
                        value = kind.sum(&self.sum_of(terms), c0);
                    }
                }
            }
            *out = lowest.iter().rfold(value, |value, c| kind.sum(&kind.product(&value, x), c));
        }
    }
}

impl<S: Sums<N>, const N: usize> Coefficients for Lazy<S, N> {
    type Scalar = [u64; N];

    #[inline(always)]
    fn width(&self) -> usize {
        N
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        self.0.one()
    }

    #[inline(always)]
    fn times(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.product(a, b)
    }

    #[inline(always)]
    fn minus(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.0.difference(a, b)
    }

    #[inline(always)]
    fn negative(&self, a: &[u64; N]) -> [u64; N] {
        self.0.difference(&[0; N], a)
    }

    #[inline]
    fn reciprocal(&self, a: &[u64; N]) -> Option<[u64; N]> {
        if *a == self.one() { Some(*a) } else { self.0.inverse(a) }
    }

    #[inline(always)]
    fn prefers_inverse(&self, len: usize) -> bool {
        len > self.0.inverse_cost()
    }

    #[inline(always)]
    fn combines_on_vectors(&self) -> bool {
        self.0.word().is_some_and(WordModulus::has_vectors)
    }

    #[inline(always)]
    fn convolves_on_vectors(&self) -> bool {
        self.0.word().is_some_and(|modulus| modulus.has_ifma() && modulus.has_vectors())
    }

    #[inline]
    fn scale_row(&self, target: &mut [u64], factor: &[u64; N]) {
        match self.on_vectors(target.len()) {
            Some(modulus) if matrix::combine(modulus, target, Some(factor[0]), []) => {}
            Some(modulus) => modulus.scale_vector(target, factor[0]),
            None => values_mut(target).iter_mut().for_each(|x| *x = self.0.product(x, factor)),
        }
    }

    #[inline]
    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &[u64; N]) {
        let len = target.len().min(row.len());
        if let Some(modulus) = self.on_vectors(len) {
            if !matrix::combine(modulus, &mut target[..len], None, [(row, factor[0])]) {
                modulus.add_scaled_vector(target, row, factor[0]);
            }
            return;
        }
        for (x, y) in values_mut(target).iter_mut().zip(values(row)) {
            *x = self.0.sum(x, &self.0.product(y, factor));
        }
    }

    #[inline(always)]
    fn combine_rows(&self, target: &mut [u64], rows: [&[u64]; 2], [u, v, w]: &[[u64; N]; 3]) {
        let terms = [(rows[0], v[0]), (rows[1], w[0])];
        if self
            .on_vectors(target.len())
            .is_some_and(|m| matrix::combine(m, target, Some(u[0]), terms))
            || self.0.word().is_some_and(|m| m.combine_vectors(target, rows, [u[0], v[0], w[0]]))
        {
            return;
        }
        for ((x, y), z) in values_mut(target).iter_mut().zip(values(rows[0])).zip(values(rows[1])) {
            *x = self.sum_of([[&*x, u], [y, v], [z, w]]);
        }
    }

    #[inline]
    fn eliminate(&self, rows: &mut [u64], [stride, column]: [usize; 2], pivot: &[u64]) {
        if !self.0.word().is_some_and(|m| matrix::eliminate(m, rows, [stride, column], pivot)) {
            super::coefficients::eliminate_by_rows(self, rows, [stride, column], pivot);
        }
    }

    #[inline]
    fn dot_rows(&self, a: &[u64], b: &[u64]) -> [u64; N] {
        match self.0.word() {
            Some(modulus) if a.len().min(b.len()) >= VECTOR_DOT_TERMS => {
                [modulus.dot_product(a, b); N]
            }
            _ => self.sum_of(values(a).iter().zip(values(b)).map(|(x, y)| [x, y])),
        }
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Some(modulus) = self.0.word() {
            if matrix::convolve(modulus, out, a, b) {
                return;
            } else if a.len().min(b.len()) > DIRECT_CONVOLUTION {
                return convolve_by_dots(modulus, out, a, b);
            }
        }
        for (k, x) in values_mut(out).iter_mut().enumerate() {
            *x = self.column(values(a), values(b), k);
        }
    }

    fn subtract_product(&self, target: &mut [u64], a: &[u64], b: &[u64]) {
        let [a, b] = [a, b].map(|x| &x[..x.len().min(target.len())]);
        let shorter = a.len().min(b.len());
        if let Some(modulus) = self.on_vectors(target.len()) {
            if a.len() < DIVISION_ROW_TERMS || b.is_empty() {
                return subtract_by_rows(self, target, a, b);
            } else if modulus.has_ifma() || shorter > DIRECT_CONVOLUTION {
                let mut product = scratch(a.len() + b.len());
                self.convolve(&mut product, a, b);
                return modulus.sub_vector(target, &product);
            }
        }
        let reached = values_mut(target).iter_mut().take((a.len() + b.len()) / N);
        for (k, x) in reached.enumerate() {
            *x = self.0.difference(x, &self.column(values(a), values(b), k));
        }
    }

    #[inline(always)]
    fn fused_degree(&self) -> usize {
        if self.convolves_on_vectors() { FUSED_DEGREE_IFMA } else { FUSED_DEGREE }
    }

    /// Each coefficient of the quotient, from the top down, and then of the remainder is one sum.
    #[inline]
    fn multiply_modulo(&self, out: &mut [u64], [a, b, tail]: [&[u64]; 3], spare: &mut [u64]) {
        let degree = out.len() / N;
        if N == 1 && a.len().min(b.len()) + 1 >= degree {
            match degree {
                2 => return self.multiply_unrolled::<2>(out, [a, b, tail]),
                3 => return self.multiply_unrolled::<3>(out, [a, b, tail]),
                4 => return self.multiply_unrolled::<4>(out, [a, b, tail]),
                5 => return self.multiply_unrolled::<5>(out, [a, b, tail]),
                6 => return self.multiply_unrolled::<6>(out, [a, b, tail]),
                _ => {}
            }
        }
        let [a, b, tail] = [a, b, tail].map(values);
        let quotient = &mut values_mut(spare)[..(a.len() + b.len()).saturating_sub(degree + 1)];
        let coefficient = |quotient: &[[u64; N]], k: usize| {
            let mut sum = S::NO_TERMS;
            self.add_column(&mut sum, a, b, k);
            self.add_column(&mut sum, tail, quotient, k);
            self.0.total(sum)
        };
        for j in (0..quotient.len()).rev() {
            quotient[j] = coefficient(quotient, degree + j);
        }
        for (k, x) in values_mut(out).iter_mut().enumerate() {
            *x = coefficient(quotient, k);
        }
    }
}

/// Evaluates `$body` with the [`Lazy`] kind of a [`WordModulus`].
macro_rules! with_word {
    ($modulus:expr, |$kind:ident| $body:expr) => {{
        use $crate::polynomial::{lazy::Lazy, sums::Word};
        if $modulus.is_narrow() {
            let $kind = &Lazy::<_, 1>(Word::<true>($modulus));
            $body
        } else {
            let $kind = &Lazy::<_, 1>(Word::<false>($modulus));
            $body
        }
    }};
}
pub(crate) use with_word;

/// Evaluates `$body` with the [`Lazy`] kind of a `BigModulus`, or `$otherwise` if it has none.
macro_rules! with_few_limbs {
    ($modulus:expr, |$kind:ident| $body:expr, $otherwise:expr) => {{
        use $crate::polynomial::lazy::Lazy;
        match ($modulus.limbs(), $modulus.is_montgomery()) {
            (2, true) => {
                let $kind = &Lazy::<_, 2>($modulus);
                $body
            }
            (3, true) => {
                let $kind = &Lazy::<_, 3>($modulus);
                $body
            }
            _ => $otherwise,
        }
    }};
}
pub(crate) use with_few_limbs;
