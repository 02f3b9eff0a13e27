//! Linear maps on the columns of a matrix, modulo one prime.
//!
//! A map runs on a strip of a few columns at a time, which stays in cache. Each lane of a vector then has
//! a column of its own and all share their twiddles, so every length and every radix fills the lanes.
//! Each thread takes a few shares of the columns, and goes through them strip by strip.
//!
//! ```text
//!          |       share 0         |       share 1         |
//!          | strip | strip | strip | strip | strip | strip |
//! row 0    | . . . | . . . | . . . | . . . | . . . | . .
//! row 1    | . . . | . . . | . . . | . . . | . . . | . .
//! ```

use std::fmt;

use ff_core::{Control, Error, Refusal, Result};

use super::primes::{TransformPrime, check_room, word_size};
use super::radix::{self, Stage};
use super::strip::{self, Strip};
use crate::ntt::passes::{Direction, GRANULE, LEAST_ROW, WordSize};
use crate::parallel::{for_each, worth_forking};

/// The shares for each thread.
const SHARES: usize = 4;
/// A truncated convolution transforms a whole number of these parts of its rows. Coarse steps keep it to
/// a few whole blocks.
const TRUNCATION_STEPS: usize = 16;

/// A linear map from each column of a matrix of words to a column of residues.
///
/// ```
/// # use poly::multimodular::Primes;
/// # use poly::{Control, Field, PolyRing};
/// let primes = Primes::new(&PolyRing::new(&Field::prime(7)?), 3, 64, 10.0)?;
/// // Multiplies 1 + 2z + 3z^2 and 4 + 5z + 6z^2 by 1 + z, modulo z^3 - 1.
/// let mut rows = [[1, 4], [2, 5], [3, 6]];
/// let map = primes[0].convolution(&[1, 1, 0])?;
/// map.apply_in_place(&mut rows.each_mut().map(|row| &mut row[..]), &Control::new())?;
/// assert_eq!(rows, [[4, 10], [3, 9], [5, 11]]);
/// # Ok::<(), poly::Error>(())
/// ```
pub struct ColumnMap<'a> {
    prime: &'a TransformPrime,
    height: usize,
    kind: Kind,
    /// The last step is `x -> (x + offset) * factor`.
    offset: u64,
    factor: u64,
}

enum Kind {
    /// The values of the kernel, in a truncated transform of `size` rows.
    Convolution { values: Vec<[u64; 2]>, size: usize },
    /// The stages for the odd factors, in the order in which they run.
    Fourier(Direction, Vec<Stage>),
}

impl TransformPrime {
    /// The product modulo `z^d - 1` with the polynomial whose `d` residues are `kernel`. Fails unless `d`
    /// is from 1 to the order of the [root](Self::root).
    pub fn convolution(&self, kernel: &[u64]) -> Result<ColumnMap<'_>> {
        let height = kernel.len();
        check_room("coefficients at least", 1, height)?;
        Error::check_limit("the length of a convolution", height as u64, self.order as u64)?;
        let points = ColumnMap::convolution_points(height);
        let size = points.next_power_of_two();
        let values = strip::column_values(self, kernel, size, points);
        let values = values.into_iter().map(|x| self.table.constants.twiddle(x)).collect();
        let kind = Kind::Convolution { values, size };
        Ok(ColumnMap { prime: self, height, kind, offset: 0, factor: self.inverse(size as u64) })
    }

    /// The Fourier transform of length `n`: from coefficients to the values at the `n`-th roots of unity.
    /// Each odd prime factor `k` of `n` costs `k` products for each entry.
    ///
    /// For the largest prime factor `k`, the roots come in groups of `k` that have the same `k`-th power,
    /// and those powers come in the order of the transform of length `n / k`.
    ///
    /// Fails unless `n` divides the order of the [root](Self::root), and `nk` is at most 2^26.
    pub fn fourier(&self, n: usize) -> Result<ColumnMap<'_>> {
        self.fourier_map(n, Direction::Forward)
    }

    /// The inverse of [`fourier`](Self::fourier).
    pub fn inverse_fourier(&self, n: usize) -> Result<ColumnMap<'_>> {
        let map = self.fourier_map(n, Direction::Inverse)?;
        Ok(ColumnMap { factor: self.inverse(n as u64), ..map })
    }

    fn fourier_map(&self, n: usize, direction: Direction) -> Result<ColumnMap<'_>> {
        if !self.order.is_multiple_of(n) {
            return Err(Refusal::NoRootOfUnity.into());
        }
        let kind = Kind::Fourier(direction, radix::stages(self, n, direction)?);
        Ok(ColumnMap { prime: self, height: n, kind, offset: 0, factor: 1 })
    }
}

impl ColumnMap<'_> {
    /// The points of the product that a convolution of this `height` costs for each column.
    #[must_use]
    pub fn convolution_points(height: usize) -> usize {
        let least = GRANULE / LEAST_ROW;
        if height.is_power_of_two() {
            return height.max(least);
        }
        let total = 2 * height.clamp(1, usize::MAX / 4) - 1;
        total.next_multiple_of((total.next_power_of_two() / TRUNCATION_STEPS).max(least))
    }

    /// This map, followed at no cost by `x -> (x + offset) * factor` on each entry, for two residues.
    /// Fails if the factor is zero.
    pub fn then_affine(self, offset: u64, factor: u64) -> Result<Self> {
        if factor == 0 {
            return Err(Error::InvalidArgument("the factor of a map must not be zero"));
        }
        let modulus = self.prime.modulus();
        let early = modulus.product(offset, self.prime.inverse(self.factor));
        Ok(Self {
            offset: modulus.sum(self.offset, early),
            factor: modulus.product(self.factor, factor),
            ..self
        })
    }

    /// Fills `images` with the image of the matrix with these `rows`, whose words are below
    /// `bound`. Rows are cut, or padded with zeros, to the length of the images.
    ///
    /// Fails unless both matrices have the height of the map, and the images have one length.
    pub fn apply(
        &self,
        images: &mut [&mut [u64]],
        rows: &[&[u64]],
        bound: u64,
        control: &Control,
    ) -> Result<()> {
        Error::check_size("rows", self.height, rows.len())?;
        self.run(images, Some(rows), word_size(bound), control)
    }

    /// Replaces a matrix of residues by its image. Fails as [`apply`](Self::apply) does.
    pub fn apply_in_place(&self, rows: &mut [&mut [u64]], control: &Control) -> Result<()> {
        self.run(rows, None, WordSize::Narrow, control)
    }

    /// The rows in which a strip is transformed.
    fn working_height(&self) -> usize {
        match self.kind {
            Kind::Convolution { size, .. } => size,
            Kind::Fourier(..) => self.height,
        }
    }

    /// Without `rows`, the `images` are their own source.
    fn run(
        &self,
        images: &mut [&mut [u64]],
        rows: Option<&[&[u64]]>,
        word_size: WordSize,
        control: &Control,
    ) -> Result<()> {
        Error::check_size("rows", self.height, images.len())?;
        let len = images[0].len();
        images.iter().try_for_each(|image| Error::check_size("columns", len, image.len()))?;

        let width = Strip::width(self.working_height(), len);
        let parallel = worth_forking(len * self.height);
        let count = if parallel { SHARES * rayon::current_num_threads() } else { 1 };
        let share = len.div_ceil(count).max(1).next_multiple_of(width);
        let shares = cut_columns(images, share).into_iter().zip((0..).step_by(share));
        for_each(parallel, shares, |(mut outs, first)| {
            let heights = [self.height, self.working_height()];
            let mut strip = Strip::new(self.prime, heights, width, word_size);
            for start in (0..outs[0].len()).step_by(width).take_while(|_| control.check().is_ok()) {
                match rows {
                    Some(rows) => strip.gather(rows.iter().copied(), first + start),
                    None => strip.gather(outs.iter().map(|row| &**row), start),
                }
                self.map_strip(&mut strip);
                strip.scatter(&mut outs, start);
            }
        });
        control.check()
    }

    fn map_strip(&self, strip: &mut Strip<'_>) {
        let height = match &self.kind {
            Kind::Convolution { values, .. } => {
                strip.convolve(values);
                values.len().min(2 * self.height - 1)
            }
            Kind::Fourier(direction, stages) => {
                radix::transform(strip, *direction, stages);
                self.height
            }
        };
        strip.finish(height, self.offset, self.factor);
    }
}

impl fmt::Debug for ColumnMap<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ColumnMap")
            .field("prime", self.prime)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}

/// The matrices of `width` columns that make up a matrix, from left to right.
fn cut_columns<'r>(rows: &'r mut [&mut [u64]], width: usize) -> Vec<Vec<&'r mut [u64]>> {
    let count = rows[0].len().div_ceil(width);
    let mut matrices: Vec<_> = (0..count).map(|_| Vec::with_capacity(rows.len())).collect();
    for row in rows {
        matrices.iter_mut().zip(row.chunks_mut(width)).for_each(|(all, piece)| all.push(piece));
    }
    matrices
}
