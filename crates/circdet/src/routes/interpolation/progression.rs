//! Evaluation and interpolation at the powers of one element `g`.
//!
//! With the *chirp* `c_k = g^(k (k - 1) / 2)`, Bluestein's identity reads `g^(ij) = c_(i+j) / (c_i c_j)`.
//! So the values `c_j f(g^j)` are a middle product of the `f_i / c_i` with the chirp.
//!
//! For `N` points, let `M` be the product of the `x - g^j`. Lagrange's formula gives `f / M` as the sum
//! of the `w_j / (x - g^j)`, with `w_j = f(g^j) / M'(g^j)`, and its expansion at infinity is again such
//! an evaluation. Both `M` and its slopes have closed forms in the products `u_k` of the `g^i - 1` for
//! `1 <= i <= k`: Bostan and Schost, *Polynomial evaluation and interpolation on special sets of points*.

use ff_core::{Control, Element, Result, SplitMix64};
use poly::{Poly, PolyRing, PreparedMatrix};

use crate::bivariate::entry_len;

/// The shortest transform of an evaluation, and its least length in lengths of an entry.
const LEAST_TRANSFORM: usize = 256;
const TRANSFORM_ENTRIES: usize = 3;

/// The points `g^j` for `j < count`, where `g` has an order above `count`.
pub(super) struct Progression<'a> {
    ring: &'a PolyRing,
    ratio: Element,
    inverse_ratio: Element,
    count: usize,
    /// `g^i - 1` for `1 <= i <= count`.
    differences: Vec<u64>,
    chirp: Poly,
}

/// `first`, and its products with the first `1, 2, ...` of the `factors`.
fn running_products<'f>(first: &Element, factors: impl Iterator<Item = &'f [u64]>) -> Vec<u64> {
    let arithmetic = first.ring().arithmetic();
    let width = first.words().len();
    let mut words = Vec::with_capacity((factors.size_hint().0 + 1) * width);
    words.extend_from_slice(first.words());
    for factor in factors {
        let known = words.len();
        words.resize(known + width, 0);
        let (earlier, next) = words.split_at_mut(known);
        arithmetic.mul(next, &earlier[known - width..], factor);
    }
    words
}

/// `first * ratio^k` for `k < len`. Each doubling is one product of a vector.
fn powers(first: &Element, ratio: &Element, len: usize) -> Vec<u64> {
    let total = len * first.words().len();
    let mut words = first.words().to_vec();
    let mut leap = ratio.clone();
    while words.len() < total {
        let known = words.len();
        words.extend_from_within(..known.min(total - known));
        ratio.ring().arithmetic().scale(&mut words[known..], leap.words());
        leap = &leap * &leap;
    }
    words
}

/// The first `len >= 1` terms of the chirp of `ratio`.
fn chirp(ratio: &Element, len: usize) -> Vec<u64> {
    let one = ratio.ring().one();
    running_products(&one, powers(&one, ratio, len).chunks_exact(one.words().len()).take(len - 1))
}

impl<'a> Progression<'a> {
    /// For polynomials of up to `len` coefficients. The field has more than `count + 1` elements.
    pub(super) fn new(ring: &'a PolyRing, count: usize, len: usize) -> Self {
        let field = ring.base();
        let ones = field.one().words().repeat(count);
        let mut source = SplitMix64::new(0);
        loop {
            let ratio = field.sample(&mut source);
            let mut differences = powers(&ratio, &ratio, count);
            field.arithmetic().sub(&mut differences, &ones);
            if let Ok(inverse_ratio) = ratio.inverse()
                && field.layout().weight(&differences) == count
            {
                let chirp = ring.from_words(chirp(&ratio, count + count.max(len)));
                return Self { ring, ratio, inverse_ratio, count, differences, chirp };
            }
        }
    }

    /// Divides value `j` by `c_j^exponent`.
    pub(super) fn remove_factors(&self, values: &mut [u64], exponent: usize) {
        let factors = chirp(&self.inverse_ratio.pow(exponent), self.count);
        self.ring.base().arithmetic().mul_each(values, &factors);
    }

    /// The polynomial of fewer than `count` coefficients that has these `values`.
    pub(super) fn interpolate(&self, mut values: Vec<u64>, control: &Control) -> Result<Poly> {
        let Self { ring, count: n, .. } = *self;
        let field = ring.base();
        let [width, last] = [field.layout().width(), n - 1];
        let times =
            |target: &mut [u64], vector: &[u64]| field.arithmetic().mul_each(target, vector);
        let [one, minus_one] = [field.one(), -field.one()];
        let differences = || self.differences.chunks_exact(width);
        let top = field.element_from_words(&running_products(&one, differences())[n * width..]);
        // 1 / u_(N - k) and 1 / u_k, for k <= N.
        let falling = running_products(&top.inverse()?, differences().rev());
        let rising = field.layout().reversed(&falling, n + 1);

        // c_j M'(g^j) = (-1)^(N - 1 - j) g^(j (N - 2)) u_j u_(N - 1 - j)
        let step = -(self.inverse_ratio.pow(last) * &self.ratio);
        times(&mut values, &powers(&minus_one.pow(last), &step, n));
        times(&mut values, &rising[..n * width]);
        times(&mut values, &falling[width..]);
        let weights = ring.from_words(values).reversed(n);
        let kernel = self.chirp.truncated(n + last);
        let mut expansion = weights.mul_window(&kernel, last..n + last)?.padded_words(n);
        drop((weights, kernel));
        self.remove_factors(&mut expansion, 1);
        control.check()?;

        // The reverse of M has the coefficients (-1)^k c_k u_N / (u_k u_(N - k)).
        let mut vanishing = powers(&top, &minus_one, n);
        for factors in [self.chirp.words(), &rising, &falling] {
            times(&mut vanishing, &factors[..n * width]);
        }
        let reversed = ring.from_words(vanishing).mul_window(&ring.from_words(expansion), 0..n)?;
        Ok(reversed.reversed(n))
    }
}

/// Polynomials that are kept transformed, for their values on one block of points after another.
pub(super) struct Evaluator<'a> {
    chirp: &'a Poly,
    /// The terms of the chirp that a block needs.
    span: usize,
    prepared: PreparedMatrix,
}

impl<'a> Evaluator<'a> {
    /// The points that fill a transform, for polynomials of `len` coefficients.
    pub(super) fn block(len: usize) -> usize {
        (TRANSFORM_ENTRIES * len).max(LEAST_TRANSFORM).next_power_of_two() - len + 1
    }

    pub(super) fn new(progression: &'a Progression, polys: &[Poly], block: usize) -> Result<Self> {
        let ring = progression.ring;
        let len = entry_len(polys);
        let weights = chirp(&progression.inverse_ratio, len);
        let weighted = |poly: &Poly| {
            let mut words = poly.padded_words(len);
            ring.base().arithmetic().mul_each(&mut words, &weights);
            ring.from_words(words).reversed(len)
        };
        let span = block + len - 1;
        let weighted: Vec<_> = polys.iter().map(weighted).collect();
        let prepared = PreparedMatrix::new(&weighted, 1, span, len - 1..span)?;
        Ok(Self { chirp: &progression.chirp, span, prepared })
    }

    /// For each polynomial `f`, the `c_j f(g^j)` on the block from `j = start` on.
    pub(super) fn values(&self, start: usize) -> Result<Vec<Poly>> {
        self.prepared.left_multiply(&[self.chirp.slice(start..start + self.span)])
    }
}
