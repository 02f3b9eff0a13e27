//! Transforms of whole polynomials, modulo all primes of a context.

use std::mem::discriminant;
use std::ops::Range;
use std::sync::Arc;

use super::context::{Context, Recovery};
use super::gaussian::Part;
use super::lanes::VECTOR;
use super::pool::Buffer;
use super::source::{CONVERSION_BLOCK, Source};
use super::truncated::{Block, Job, Then, Transformer};

use crate::parallel::{for_each, worthwhile};
use crate::tuning::cutoffs::PARALLEL_PIECE;

/// Words between the planes of a spectrum, which keep them out of each other's cache sets.
const PLANE_GAP: usize = 3 * VECTOR;

/// Evaluation at the first `points` of the `size`-th roots of unity. Both count words.
pub(crate) struct Transform {
    pub(super) context: Arc<Context>,
    size: usize,
    pub(super) points: usize,
    /// The coefficients by which a result can grow without being moved.
    pub room: usize,
}

/// The values of a polynomial: one plane for each prime.
pub(crate) struct Spectrum {
    context: Arc<Context>,
    values: Buffer,
    stride: usize,
    points: usize,
}

/// The second factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Factor<'a> {
    Same,
    Coefficients(&'a [u64]),
    Values(&'a Spectrum),
}

impl Spectrum {
    pub(super) fn plane_mut(&mut self, prime: usize) -> &mut [u64] {
        &mut self.values[prime * self.stride..][..self.points]
    }

    pub(super) fn plane(&self, prime: usize) -> &[u64] {
        &self.values[prime * self.stride..][..self.points]
    }

    /// The same values without the working space of the transform, for keeping.
    pub(crate) fn compact(self) -> Self {
        if self.stride == self.points + PLANE_GAP {
            return self;
        }
        let stride = self.points + PLANE_GAP;
        let mut values = self.context.pool.take(stride * self.context.tables.len());
        for (prime, plane) in values.chunks_exact_mut(stride).enumerate() {
            plane[..self.points].copy_from_slice(self.plane(prime));
        }
        Self { values, stride, ..self }
    }
}

impl Transform {
    pub(super) fn new(context: Arc<Context>, size: usize, points: usize) -> Self {
        Self { context, size, points, room: 0 }
    }

    /// The period of products, and the most coefficients that an operand may have.
    pub(crate) fn size(&self) -> usize {
        if self.is_paired() { 2 * self.size } else { self.residues() }
    }

    fn residues(&self) -> usize {
        self.size * self.context.passes.encoding().residues_in_a_word()
    }

    fn is_paired(&self) -> bool {
        matches!(self.context.recovery, Recovery::Paired(_))
    }

    /// The words of a compact spectrum.
    pub(crate) fn words(&self) -> usize {
        (self.points + PLANE_GAP) * self.context.tables.len()
    }

    /// Whether `spectrum`, from any transform of the same ring, starts with this one's values.
    pub(crate) fn accepts(&self, spectrum: &Spectrum) -> bool {
        let ours = &self.context;
        let theirs = &spectrum.context;
        let enough = if self.is_paired() {
            spectrum.points == self.points
        } else {
            spectrum.points >= self.points
        };
        enough
            && theirs.tables.len() >= ours.tables.len()
            && theirs.tables[0].constants.p == ours.tables[0].constants.p
            && discriminant(&theirs.recovery) == discriminant(&ours.recovery)
    }

    pub(super) fn blank(&self) -> Spectrum {
        let stride = self.size + PLANE_GAP;
        let values = self.context.pool.take(stride * self.context.tables.len());
        Spectrum { context: self.context.clone(), values, stride, points: self.points }
    }

    /// Calls `work` with each prime and its plane.
    fn each_plane(&self, spectrum: &mut Spectrum, work: impl Fn(usize, &mut [u64]) + Sync) {
        let parallel = worthwhile(spectrum.values.len());
        let planes = spectrum.values.chunks_exact_mut(spectrum.stride).enumerate();
        for_each(parallel, planes, |(prime, plane)| work(prime, &mut plane[..self.size]));
    }

    /// Does a [`Job`] modulo one prime.
    fn run(&self, prime: usize, plane: &mut [u64], operands: &[&Source<'_>], then: Then<'_>) {
        let transformer = Transformer {
            passes: &*self.context.passes,
            table: &self.context.tables[prime],
            row: None,
        };
        let index = self.context.block;
        // The caller counts positions from the start of the plane.
        let relative = |start: usize, values: &mut [u64], other: Option<&[u64]>| {
            if let Then::Combine(pointwise) = then {
                pointwise(start - index * self.size, values, other);
            }
        };
        let then = if let Then::Combine(_) = then { Then::Combine(&relative) } else { then };
        let mut spare = (operands.len() > 1).then(|| self.context.pool.take(self.size));
        let block = Block { data: plane, other: spare.as_deref_mut(), index };
        transformer.run(Job { operands, then }, block, self.points);
    }

    /// Calls `emit` on the coefficients in `range`, a short block at a time.
    fn recover(&self, planes: &Spectrum, range: Range<usize>, mut emit: impl FnMut(&[u64])) {
        let context = &*self.context;
        let width = context.ring.layout().width();
        let density = context.passes.encoding().residues_in_a_word();
        let size = self.residues();
        let stride = CONVERSION_BLOCK + VECTOR * density;
        let mut buffer = context.pool.take(stride * (context.tables.len() + width));
        let (residues, block) = buffer.split_at_mut(stride * context.tables.len());
        let mut next = range.start;
        while next < range.end {
            let start = next & (size - 1);
            let skip = next & (VECTOR * density - 1);
            let len = CONVERSION_BLOCK.min(range.end - next).min(size - start);
            let vectors =
                (start - skip) / density..(start + len).div_ceil(VECTOR * density) * VECTOR;
            for (prime, scaled) in residues.chunks_exact_mut(stride).enumerate() {
                let table = &context.tables[prime];
                let factor = context.final_twiddles[prime];
                context.passes.store_scaled(
                    table,
                    scaled,
                    &planes.plane(prime)[vectors.clone()],
                    factor,
                );
            }
            let residues = &mut residues[skip..];
            match &context.recovery {
                Recovery::Direct | Recovery::Halves => emit(&residues[..len]),
                Recovery::Crt(crt) => {
                    crt.combine(&mut block[..len * width], residues, stride);
                    emit(&block[..len * width]);
                }
                Recovery::Paired(prime) => {
                    let m = context.ring.characteristic().iter_u64_digits().sum();
                    let part = if next < self.size { Part::Real } else { Part::Imaginary };
                    prime.split(context.ring.isa(), &mut residues[..len], part, m);
                    emit(&residues[..len]);
                }
            }
            next += len;
        }
    }

    /// The coefficients in `window`, from interpolated planes.
    fn coefficients(&self, planes: &Spectrum, window: Range<usize>) -> Vec<u64> {
        let width = self.context.ring.layout().width();
        let parallel = worthwhile(window.len() * self.context.tables.len());
        if !parallel {
            let mut out = Vec::with_capacity((window.len() + self.room) * width);
            self.recover(planes, window, |block| out.extend_from_slice(block));
            return out;
        }
        let mut out = crate::parallel::zeros((window.len() + self.room) * width);
        out.truncate(window.len() * width);
        let pieces = out.chunks_mut(PARALLEL_PIECE * width).zip(window.step_by(PARALLEL_PIECE));
        for_each(parallel, pieces, |(piece, start)| {
            let mut filled = 0;
            self.recover(planes, start..start + piece.len() / width, |block| {
                piece[filled..][..block.len()].copy_from_slice(block);
                filled += block.len();
            });
        });
        out
    }

    /// The values of the polynomial with these coefficients.
    pub(crate) fn forward(&self, coefficients: &[u64]) -> Spectrum {
        let source = Source::new(&self.context, self.size, coefficients);
        let mut spectrum = self.blank();
        self.each_plane(&mut spectrum, |prime, plane| {
            self.run(prime, plane, &[&source], Then::KeepValues)
        });
        spectrum
    }

    /// The coefficients in `window` of the polynomial with these values.
    pub(super) fn inverse(&self, mut values: Spectrum, window: Range<usize>) -> Vec<u64> {
        self.each_plane(&mut values, |prime, plane| self.run(prime, plane, &[], Then::Interpolate));
        self.coefficients(&values, window)
    }

    /// The coefficients in `window` of one product, a prime at a time to stay in cache.
    pub(crate) fn multiply(&self, a: &[u64], b: Factor<'_>, window: Range<usize>) -> Vec<u64> {
        let source = |coefficients| Source::new(&self.context, self.size, coefficients);
        let first = source(a);
        let mut product = self.blank();
        let second = if let Factor::Coefficients(b) = b { Some(source(b)) } else { None };
        self.each_plane(&mut product, |prime, plane| {
            let pointwise = |start: usize, values: &mut [u64], other: Option<&[u64]>| {
                let other = match b {
                    Factor::Same => None,
                    Factor::Coefficients(_) => other,
                    Factor::Values(spectrum) => Some(&spectrum.plane(prime)[start..]),
                };
                self.context.passes.multiply(&self.context.tables[prime], values, other);
            };
            match &second {
                Some(second) => {
                    self.run(prime, plane, &[&first, second], Then::Combine(&pointwise))
                }
                None => self.run(prime, plane, &[&first], Then::Combine(&pointwise)),
            }
        });
        self.coefficients(&product, window)
    }

    /// The coefficients in `window` of a nonempty sum of products.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[[&Spectrum; 2]],
        window: Range<usize>,
    ) -> Vec<u64> {
        let mut sum = self.blank();
        self.each_plane(&mut sum, |prime, plane| {
            let planes: Vec<_> = pairs.iter().map(|pair| pair.map(|x| x.plane(prime))).collect();
            let pointwise = |start: usize, values: &mut [u64], _: Option<&[u64]>| {
                self.context.passes.sum_of_products(
                    &self.context.tables[prime],
                    values,
                    &planes,
                    start,
                );
            };
            self.run(prime, plane, &[], Then::Combine(&pointwise));
        });
        self.coefficients(&sum, window)
    }
}
