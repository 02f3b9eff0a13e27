//! The sizes of an evaluation at points whose coordinates are polynomials.

use ff_core::Ring;

use super::multimodular::Primes;
use super::rounds::{log2, round_primes};
use super::tower::Tower;

/// A polynomial over `R`, and points over an algebra `A` in the same [`Tower`], both read as
/// polynomials in the generators of the tower.
#[derive(Clone, Debug)]
pub(super) struct Problem {
    /// `Z/r`.
    pub(super) bottom: Ring,
    /// One more than the degree in each variable.
    pub(super) lengths: Vec<usize>,
    pub(super) points: usize,
    /// The degree of each modulus of the tower.
    pub(super) degrees: Vec<usize>,
    /// The coefficients that a value has in each generator before it is reduced.
    pub(super) extents: Vec<usize>,
    pub(super) scalar_levels: usize,
}

/// A product that stops at the largest `usize`. Such sizes are refused for their memory.
pub(super) fn volume(sizes: &[usize]) -> usize {
    sizes.iter().fold(1, |product, &size| product.saturating_mul(size))
}

impl Problem {
    /// `first` bounds the degree of the first coordinate in each generator.
    pub(super) fn new(tower: &Tower, lengths: Vec<usize>, points: usize, first: &[usize]) -> Self {
        Self::with_degrees(tower, tower.degrees(), lengths, points, first)
    }

    /// As `new`, where `degrees` may go on above the moduli of `tower`.
    pub(super) fn with_degrees(
        tower: &Tower,
        degrees: Vec<usize>,
        lengths: Vec<usize>,
        points: usize,
        first: &[usize],
    ) -> Self {
        let scalar_levels = tower.scalar_levels;
        let others = lengths[1..].iter().fold(0usize, |sum, len| sum.saturating_add(len - 1));
        let extent = |level: usize| {
            // The coefficient or the weight is one more factor, but only in the generators of R.
            let factors = others.saturating_add(usize::from(level < scalar_levels));
            let degree = volume(&[factors, degrees[level] - 1])
                .saturating_add(volume(&[lengths[0] - 1, first[level]]));
            degree.saturating_add(1).max(degrees[level])
        };
        let extents = (0..degrees.len()).map(extent).collect();
        Self { bottom: tower.bottom.clone(), lengths, points, degrees, extents, scalar_levels }
    }

    /// The extents of the generators of `R`, and those of the generators of `A` over `R`.
    pub(super) fn split_extents(&self) -> (&[usize], &[usize]) {
        self.extents.split_at(self.scalar_levels)
    }

    /// The points over a prime field that stand for the given ones.
    pub(super) fn scalar_points(&self) -> usize {
        volume(&[self.points, volume(self.split_extents().1)])
    }

    /// The most interpolation points that a generator needs.
    pub(super) fn longest_extent(&self) -> usize {
        self.extents.iter().copied().max().unwrap_or(1)
    }

    /// Unless `Z/r` is a field with enough interpolation points, the primes of a first round that
    /// lifts the generators too. Each of these primes has enough.
    pub(super) fn lift(&self) -> Option<Primes> {
        let r = self.bottom.characteristic();
        let needed = self.longest_extent().max(2);
        if self.bottom.is_field() && *r > needed.into() {
            return None;
        }
        // The sum of the coefficients is submultiplicative, and bounds each of them.
        let norm_bits = log2(r) + (volume(&self.degrees) as f64).log2();
        let primes = round_primes(&self.lengths, self.points as f64, norm_bits);
        Some(Primes { above: needed as f64, ..primes })
    }
}
