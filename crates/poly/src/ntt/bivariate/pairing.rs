//! The dot products of two lists of long vectors of polynomials, modulo one prime.
//!
//! A band of entries of every vector is transformed, and at each point the band adds one product of
//! matrices to the sums. So the transforms of only one band are held, and each sum is interpolated once.
//! The sums lie by granules of points, and within a granule by pairs of vectors.

use std::ops::Range;

use ff_core::raw::Dimensions;
use ff_core::{Control, Result};

use super::grid::{Grid, each};
use super::prime::{SplitPrime, word_size};
use crate::ntt::lanes::VECTOR;
use crate::ntt::passes::{GRANULE, Level};
use crate::ntt::pool::Buffer;
use crate::ntt::source::Source;
use crate::ntt::truncated::{Block, Job, Then};

/// The dot product of each vector on the `left` with each on the `right`, in that order.
pub struct Pairing<'a> {
    /// Vectors of polynomials, whose coefficients are words of the ring.
    pub left: &'a [Vec<&'a [u64]>],
    /// As many entries in each as on the left.
    pub right: &'a [Vec<&'a [u64]>],
    /// The coefficients wanted.
    pub window: Range<usize>,
    /// The points for that window.
    pub points: usize,
    /// The entries that are transformed at a time.
    pub band: usize,
}

/// The buffers of a pairing, which serve one prime after the other.
pub(super) struct Workspace {
    spectra: Grid,
    sums: Buffer,
}

impl Pairing<'_> {
    pub(super) fn count(&self) -> usize {
        self.left.len() * self.right.len()
    }

    pub(super) fn workspace(&self) -> Workspace {
        Workspace { spectra: Grid::new(0, 0), sums: Buffer::zeroed(self.count() * self.points) }
    }

    /// Fills `outs` with the results times `factor`, for coefficients below `bound`.
    pub(super) fn run(
        &self,
        prime: &SplitPrime,
        outs: &mut [&mut [u64]],
        bound: u64,
        factor: u64,
        Workspace { spectra, sums }: &mut Workspace,
        control: &Control,
    ) -> Result<()> {
        let SplitPrime { passes, table, pool, .. } = prime;
        let size = self.points.next_power_of_two();
        let granule = self.count() * GRANULE;
        let entries = self.left[0].len();
        sums.fill(0);
        for start in (0..entries).step_by(self.band) {
            let band = start..entries.min(start + self.band);
            let vectors = self.left.iter().chain(self.right);
            let factors = vectors.flat_map(|vector| &vector[band.clone()]);
            spectra.reshape((self.left.len() + self.right.len()) * band.len(), size);
            let words = spectra.height * size;
            each(
                spectra.rows_mut(0..size).into_iter().zip(factors),
                words,
                control,
                |(data, words)| {
                    let source = Source::Words { words, size: word_size(bound) };
                    let job = Job { operands: &[&source], then: Then::KeepValues };
                    prime.transformer().run(
                        job,
                        Block { data, other: None, index: 0 },
                        self.points,
                    );
                },
            )?;
            let spectra = spectra.rows(0..self.points);
            each(sums.chunks_exact_mut(granule).enumerate(), words, control, |(i, sums)| {
                self.add_band(prime, sums, &spectra, i * GRANULE);
            })?;
        }
        let factor = table.constants.final_twiddle(factor, size.ilog2());
        each(outs.iter_mut().enumerate(), sums.len(), control, |(i, out)| {
            let mut data = pool.take(size);
            for (values, sums) in data.chunks_exact_mut(GRANULE).zip(sums.chunks_exact(granule)) {
                values.copy_from_slice(&sums[i * GRANULE..][..GRANULE]);
            }
            // The sums are not yet as small as an inverse transform needs them.
            passes.scale_rows(table, &mut data, self.points, &[table.constants.one]);
            let job = Job { operands: &[], then: Then::Interpolate };
            prime.transformer().run(
                job,
                Block { data: &mut data, other: None, index: 0 },
                self.points,
            );
            prime.store(out, &data[self.window.start..], factor);
        })
    }

    /// Adds the products of a band at the granule of points from `first` on.
    fn add_band(&self, prime: &SplitPrime, sums: &mut [u64], spectra: &[&[u64]], first: usize) {
        let SplitPrime { passes, table, pool, .. } = prime;
        let inner = spectra.len() / (self.left.len() + self.right.len());
        let size = Dimensions { rows: self.left.len(), inner, cols: self.right.len() };
        let stride = Grid::stride(spectra.len() * VECTOR);
        let mut gathered = pool.take(stride * GRANULE / VECTOR);
        let gathered = &mut gathered[..];
        for (i, spectrum) in spectra.iter().enumerate() {
            let (vectors, _) = spectrum[first..][..GRANULE].as_chunks::<VECTOR>();
            for (v, vector) in vectors.iter().enumerate() {
                gathered[v * stride + i * VECTOR..][..VECTOR].copy_from_slice(vector);
            }
        }
        let mut terms = pool.take(sums.len());
        let mut outs: Vec<_> = terms.chunks_exact_mut(GRANULE).collect();
        for (v, values) in gathered.chunks_exact(stride).enumerate() {
            let (rows, columns) = values.split_at(size.rows * inner * VECTOR);
            passes.matrix_product(table, &mut outs, v * VECTOR, [rows, columns], size);
        }
        // The twiddle of block zero is one.
        passes.radix2(table, Level::ForwardLeft, sums, &mut terms, 0);
    }
}
