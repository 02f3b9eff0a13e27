//! The dot products of two lists of long vectors of polynomials.
//!
//! On each plane, a band of entries of every vector is transformed, and at each point the band adds
//! one product of matrices to the sums. So the transforms of only one band are held, and each sum is
//! interpolated once. The sums lie by granules of points, and within a granule by pairs of vectors.

use std::ops::Range;

use ff_core::raw::Dimensions;
use ff_core::{Control, Result};
use poly::multimodular::TransformPrime;

use crate::cyclotomic::grid::{Grid, each, each_with, grid_words, zeros};
use crate::cyclotomic::splitting::{Needs, Splitting};
use crate::work::Term;

const GRANULE: usize = TransformPrime::GRANULE;
/// The end of a band, where its sums are reduced and added, in its multiply-adds.
const BAND_TERMS: f64 = 6.0;

/// The dot product of each vector on the `left` with each on the `right`, in that order.
pub(super) struct Pairing<'a> {
    /// Vectors of polynomials.
    pub left: &'a [Vec<&'a [u64]>],
    /// As many entries in each as on the left.
    pub right: &'a [Vec<&'a [u64]>],
    pub splitting: &'a Splitting<'a>,
    /// The coefficients wanted.
    pub window: Range<usize>,
    /// The points for that window.
    pub points: usize,
    /// The entries that are transformed at a time.
    pub band: usize,
}

impl Pairing<'_> {
    fn count(&self) -> usize {
        self.left.len() * self.right.len()
    }

    /// Fills `outs` with the results, which must fit the primes.
    pub(super) fn run(&self, outs: &mut [&mut [u64]], control: &Control) -> Result<()> {
        let len = self.window.len();
        let mut images = Grid::new(self.splitting.planes.len() * self.count(), len);
        let mut spectra = Grid::new(0, 0);
        let mut sums = zeros(self.count() * self.points);
        for (plane, images) in images.rows_mut(0..len).chunks_mut(self.count()).enumerate() {
            let prime = self.splitting.prime(plane);
            sums.fill(0);
            let entries = self.left[0].len();
            for start in (0..entries).step_by(self.band) {
                let band = start..entries.min(start + self.band);
                self.add_band(plane, &mut sums, band, &mut spectra, control)?;
            }
            let stride = self.count() * GRANULE;
            each(images.iter_mut().enumerate(), sums.len(), control, |(i, image)| {
                let sums = &sums[i * GRANULE..];
                prime.interpolate_sum(image, sums, stride, self.window.start, prime.weight())
            })?;
        }
        self.splitting.combine(outs, &images, control)
    }

    /// Adds the products of a `band` of entries to the `sums`. It transforms them in `spectra`.
    fn add_band(
        &self,
        plane: usize,
        sums: &mut [u64],
        band: Range<usize>,
        spectra: &mut Grid,
        control: &Control,
    ) -> Result<()> {
        let vectors = self.left.iter().chain(self.right);
        let factors: Vec<_> = vectors.flat_map(|vector| &vector[band.clone()]).copied().collect();
        spectra.reshape(factors.len(), self.points);
        let (planes, prime) = (&self.splitting.planes, self.splitting.prime(plane));
        let rows = spectra.rows_mut(0..self.points).into_iter().zip(&factors);
        each_with(rows, factors.len() * self.points, control, |residues, (spectrum, row)| {
            if let Some(bound) = planes.word_bound() {
                return prime.evaluate(spectrum, row, bound);
            }
            residues.resize(row.len() / planes.width(), 0);
            planes.project(plane, residues, row, 1);
            prime.evaluate(spectrum, residues, prime.modulus().value())
        })?;

        let spectra = spectra.rows(0..self.points);
        let size = Dimensions { rows: self.left.len(), inner: band.len(), cols: self.right.len() };
        let granules = sums.chunks_exact_mut(self.count() * GRANULE).enumerate();
        each(granules, factors.len() * self.points, control, |(i, sums)| {
            prime.add_products(sums, &spectra, size, i * GRANULE)
        })
    }
}

/// The most words that a pairing holds, with so many vectors on each side.
pub(super) fn words(needs: Needs, [left, right]: [usize; 2], band: usize, points: usize) -> u64 {
    let vectors = grid_words(left + right, 2 * needs.basis.rank());
    let spectra = grid_words(band * (left + right), points.next_power_of_two());
    let sums_and_images = grid_words((1 + needs.planes()) * left * right, points);
    vectors + spectra + sums_and_images
}

/// The work of pairing so many vectors on each side, with those on the left in this many `batches`.
pub(super) fn amounts(
    needs @ Needs { ring, basis, .. }: Needs,
    [left, right]: [usize; 2],
    batches: usize,
    band: usize,
    points: usize,
) -> [(Term, f64); 2] {
    let entries = basis.rank() as f64;
    let pairs = left as f64 * right as f64;
    let transforms = entries * (left as f64 + batches as f64 * right as f64) + pairs;
    let terms = entries + BAND_TERMS * basis.rank().div_ceil(band) as f64;
    let product = TransformPrime::product_nanos(ring, points);
    let level = points as f64 * TransformPrime::product_nanos(ring, 2) / 2.0;
    [
        (Term::ProjectionPairingTransforms, needs.planes() as f64 * transforms * product),
        (Term::ProjectionPairing, needs.planes() as f64 * terms * pairs * level),
    ]
}
