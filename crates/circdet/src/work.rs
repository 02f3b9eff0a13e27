//! The work of each route, as amounts of a few kinds whose weights are measured.

use ff_core::Ring;
use poly::PolyRing;

use crate::cutoffs::{DENSE_FACTOR, WEIGHTS};
use crate::routes::fourier::is_cyclotomic;

/// The kinds of work: seven of the triangular route, then six of each other route.
pub const KINDS: usize = 25;

/// The products that each route is known to take. Small sizes hide these kinds, which dominate
/// large ones, so a fit must not go below them.
#[rustfmt::skip]
pub const LEAST_WEIGHTS: [f64; KINDS] = [
    0.0, 5.0, 5.0, 0.5, 0.0, 0.0, 0.0,
    1.0, 0.0, 0.8, 0.0, 0.0, 0.0,
    0.0, 0.0, 0.7, 0.8, 0.0, 0.0,
    0.0, 0.0, 4.0, 1.0, 0.0, 0.0,
];

/// An amount of each kind. Products count by their estimated time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Work(pub [f64; KINDS]);

/// The row of the weights for a coefficient field: `F_2`, primes of up to 16 bits, of up to 64 bits
/// and of more, and extensions.
pub fn class(field: &Ring) -> usize {
    match field.presentation() {
        Some(_) => 4,
        None if field.layout().is_packed() => 0,
        None => [16, 64].iter().filter(|&&bits| field.characteristic().bits() > bits).count() + 1,
    }
}

/// The products of a tree with this many `leaves` and `len` coefficients in all.
fn tree(ring: &PolyRing, leaves: usize, len: usize) -> f64 {
    let level = |level: u32| (1usize << level) as f64 * ring.product_cost(len >> (level + 1));
    (0..leaves.next_power_of_two().ilog2()).map(level).sum()
}

/// The work of a `q`-th power and a few more products, modulo a polynomial of this `degree`.
fn powering(ring: &PolyRing, degree: usize) -> f64 {
    (ring.base().order().bits() as f64 + 4.0 * (degree as f64).sqrt()) * ring.product_cost(degree)
}

/// The work to find an extension of this `degree` by testing that many polynomials.
fn search(ring: &PolyRing, degree: usize) -> f64 {
    (degree - 1) as f64 * powering(ring, degree)
}

impl Work {
    fn at<const N: usize>(first: usize, amounts: [f64; N]) -> Self {
        let mut work = Self::default();
        work.0[first..][..N].copy_from_slice(&amounts);
        work
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }

    pub(crate) fn nanos(&self, field: &Ring) -> f64 {
        self.0.iter().zip(WEIGHTS[class(field)]).map(|(amount, weight)| amount * weight).sum()
    }

    /// The blocked projection over `lifted`, for degrees `d` and `m`.
    pub(crate) fn triangular(lifted: &PolyRing, d: usize, m: usize, dense: bool) -> Self {
        let product = lifted.product_cost(d * (m + 1)) * if dense { DENSE_FACTOR } else { 1.0 };
        let (d, m, root) = (d as f64, m as f64, (d as f64).sqrt());
        let pairing = d * d * m * m.min(8.0) * lifted.multiply_add_cost();
        Self::at(0, [1.0, root * product, product, pairing, root * m, root * d, d * m])
    }

    /// One Graeffe step by the prime `k`, with its products over `ring`.
    pub(crate) fn graeffe(ring: &PolyRing, n: usize, m: usize, k: usize) -> Self {
        let product = |entries: usize, j: usize| ring.product_cost(entries * (j * m + 1));
        if k == 2 {
            return Self::at(7, [product(n / 2, 2), n as f64]);
        }
        let powers: f64 = (2..=k.div_ceil(2)).map(|j| product(n, j)).sum();
        let count = |j: usize| j - 1 + if j > k.div_ceil(2) { k >> (1 - j % 2) } else { 0 };
        let sections: f64 = (1..=k).map(|j| count(j) as f64 * product(n / k, j)).sum();
        Self::at(9, [powers + sections, (n * k) as f64, (k * k) as f64, (n + k) as f64])
    }

    /// The Fourier route in an extension of this `degree`.
    pub(crate) fn fourier(ring: &PolyRing, n: usize, m: usize, degree: usize) -> Self {
        let spread = 2 * degree - 1;
        let orbits = n.div_ceil(degree);
        let transform = (m + 1) as f64 * ring.product_cost(n * spread);
        let norm = (1..=degree.next_power_of_two().ilog2())
            .map(|i| ring.product_cost((n * m * spread) >> i));
        let products = tree(ring, orbits, orbits * m * spread) + norm.sum::<f64>();
        let extension = if is_cyclotomic(n, degree) {
            powering(ring, degree) + if degree + 1 < n { powering(ring, n) } else { 0.0 }
        } else {
            2.0 * search(ring, degree)
        };
        let coefficients = if degree > 1 { n * (m + 1) * degree } else { 0 };
        let amounts =
            [1.0, extension, transform, products, (n * spread) as f64, coefficients as f64];
        Self::at(13, amounts)
    }

    /// Evaluation and interpolation in an extension of this `degree`.
    pub(crate) fn interpolation(ring: &PolyRing, n: usize, m: usize, degree: usize) -> Self {
        let count = n * m + 1;
        let spread = 2 * degree - 1;
        let divisions = count as f64 * n as f64;
        let resultants = count as f64 * tree(ring, n / 64 + 2, n * spread);
        let trees = tree(ring, count / 64 + 2, count * spread)
            + (n * n) as f64 * tree(ring, m / 64 + 2, m * spread);
        let extended = if degree > 1 { divisions * spread as f64 } else { 0.0 };
        Self::at(19, [1.0, search(ring, degree), resultants, trees, divisions, extended])
    }
}
