//! Products of matrices of polynomials, point by point.

use std::ops::Range;

use ff_core::raw::Dimensions;

use super::lanes::VECTOR;
use super::passes::GRANULE;
use super::transform::{Spectrum, Transform};
use crate::parallel::{for_each, map, worthwhile};

impl Transform {
    /// The coefficients in `window` of each entry of a product. All matrices are listed row by row.
    ///
    /// The values at a few points are gathered from all entries, so that the products at each point
    /// run from the cache.
    pub(crate) fn matrix_product(
        &self,
        left: &[&Spectrum],
        right: &[&Spectrum],
        size: Dimensions,
        window: Range<usize>,
    ) -> Vec<Vec<u64>> {
        let mut results: Vec<_> = (0..size.rows * size.cols).map(|_| self.blank()).collect();
        let parallel = worthwhile(self.words() * results.len() * size.inner);
        let columns = (0..size.cols).flat_map(|j| right[j..].iter().step_by(size.cols));
        let factors: Vec<_> = left.iter().chain(columns).collect();
        // An odd stride keeps the points of one entry out of each other's cache sets.
        let stride = (factors.len() | 1) * VECTOR;
        for (prime, table) in self.context.tables.iter().enumerate() {
            let planes: Vec<_> = factors.iter().map(|factor| factor.plane(prime)).collect();
            let mut pieces: Vec<Vec<&mut [u64]>> =
                (0..self.points / GRANULE).map(|_| Vec::new()).collect();
            for result in &mut results {
                let granules = result.plane_mut(prime).chunks_mut(GRANULE);
                pieces.iter_mut().zip(granules).for_each(|(piece, granule)| piece.push(granule));
            }
            for_each(parallel, pieces.into_iter().enumerate(), |(granule, mut outs)| {
                let mut gathered = self.context.pool.take(stride * GRANULE / VECTOR);
                for (i, plane) in planes.iter().enumerate() {
                    for (v, vector) in plane[granule * GRANULE..][..GRANULE]
                        .as_chunks::<VECTOR>()
                        .0
                        .iter()
                        .enumerate()
                    {
                        gathered[v * stride + i * VECTOR..][..VECTOR].copy_from_slice(vector);
                    }
                }
                for (v, values) in gathered.chunks_exact(stride).enumerate() {
                    let (rows, columns) = values.split_at(left.len() * VECTOR);
                    self.context.passes.matrix_product(
                        table,
                        &mut outs,
                        v * VECTOR,
                        [rows, columns],
                        size,
                    );
                }
            });
        }
        map(parallel, results.into_iter(), |values| self.inverse(values, window.clone()))
    }
}
