//! Products of matrices of polynomials, point by point.

use std::ops::Range;
use std::sync::Arc;

use ff_core::raw::Dimensions;

use super::lanes::VECTOR;
use super::passes::GRANULE;
use super::pool::Pool;
use super::transform::{Spectrum, Transform};
use super::truncated::Transformer;
use crate::parallel::{for_each, map, worthwhile};

/// Fills `outs` with the values of a product at the granule of points from `first` on. `factors` has the
/// values of the left matrix by rows, and then those of the right one by columns.
///
/// The values at those points are gathered from all entries, so that the products run from the cache.
pub(super) fn granule_product(
    Transformer { passes, table, .. }: Transformer<'_>,
    pool: &Arc<Pool>,
    outs: &mut [&mut [u64]],
    factors: &[&[u64]],
    size: Dimensions,
    first: usize,
) {
    // An odd stride keeps the points of one entry out of each other's cache sets.
    let stride = (factors.len() | 1) * VECTOR;
    let mut gathered = pool.take(stride * GRANULE / VECTOR);
    let gathered = &mut gathered[..];
    for (i, values) in factors.iter().enumerate() {
        let (vectors, _) = values[first..][..GRANULE].as_chunks::<VECTOR>();
        for (v, vector) in vectors.iter().enumerate() {
            gathered[v * stride + i * VECTOR..][..VECTOR].copy_from_slice(vector);
        }
    }
    for (v, values) in gathered.chunks_exact(stride).enumerate() {
        let (rows, columns) = values.split_at(size.rows * size.inner * VECTOR);
        passes.matrix_product(table, outs, v * VECTOR, [rows, columns], size);
    }
}

impl Transform {
    /// The coefficients in `window` of each entry of a product. All matrices are listed row by row.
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
        for (prime, table) in self.context.tables.iter().enumerate() {
            let transformer = Transformer { passes: &*self.context.passes, table, row: None };
            let planes: Vec<_> = factors.iter().map(|factor| factor.plane(prime)).collect();
            let mut pieces: Vec<Vec<&mut [u64]>> =
                (0..self.points / GRANULE).map(|_| Vec::new()).collect();
            for result in &mut results {
                let granules = result.plane_mut(prime).chunks_mut(GRANULE);
                pieces.iter_mut().zip(granules).for_each(|(piece, granule)| piece.push(granule));
            }
            for_each(parallel, pieces.into_iter().enumerate(), |(granule, mut outs)| {
                granule_product(
                    transformer,
                    &self.context.pool,
                    &mut outs,
                    &planes,
                    size,
                    granule * GRANULE,
                );
            });
        }
        map(parallel, results.into_iter(), |values| self.inverse(values, window.clone()))
    }
}
