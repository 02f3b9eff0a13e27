//! Between the coordinates of an element and its values, modulo one prime that has the roots of unity.
//!
//! On the powers of `z` the values are a Fourier transform. On the periods `η_t` of a prime, the
//! automorphism `z -> z^g` is a shift, so the values are a cyclic convolution, as in Rader's transform. So
//! is the way back, through the dual basis `(η_t(1/z) - u) / n`. For a prime power, the periods of level
//! `l` take values of level `l + l'` at the roots of level `l'`: one convolution for each two levels.

use ff_core::raw::RingArithmetic;
use ff_core::{Control, Refusal, Result};
use poly::PolyRing;
use poly::multimodular::{ColumnMap, TransformPrime};

use super::basis::{Axis, Basis};
use super::grid::{Grid, each, grid_words};
use crate::factors::prime_factors;
use crate::work::Term;

/// The fewest columns on which a [`ColumnMap`] works.
const STRIP_COLUMNS: usize = 32;
/// Up to so many columns, of at least that height, are convolved one by one.
const FEW_COLUMNS: usize = 12;
const LEAST_SINGLE_HEIGHT: usize = 128;
/// The cost of starting on a line of an axis, in rows.
const LINE_ROWS: f64 = 4.0;

/// The columns that are paid for, in a convolution of a matrix of this `height` and `len` columns.
fn paid_columns(height: usize, len: usize) -> usize {
    let is_single = len <= FEW_COLUMNS && height >= LEAST_SINGLE_HEIGHT;
    if is_single { len } else { len.next_multiple_of(STRIP_COLUMNS) }
}

/// A cyclic convolution of each column of a matrix.
enum Convolution<'a> {
    Strips(ColumnMap<'a>),
    /// With the transform of the kernel.
    Single(&'a TransformPrime, Vec<u64>),
}

impl<'a> Convolution<'a> {
    fn new(prime: &'a TransformPrime, kernel: &[u64], len: usize) -> Result<Self> {
        let height = kernel.len();
        if paid_columns(height, len) >= STRIP_COLUMNS {
            return prime.convolution(kernel).map(Self::Strips);
        }
        let mut values = vec![0; TransformPrime::window_points([height; 2], 0..2 * height - 1)];
        prime.evaluate(&mut values, kernel, prime.modulus().value())?;
        Ok(Self::Single(prime, values))
    }

    fn apply(&self, rows: &mut [&mut [u64]], control: &Control) -> Result<()> {
        let (prime, values) = match self {
            Self::Strips(map) => return map.apply_in_place(rows, control),
            Self::Single(prime, values) => (prime, values),
        };
        let mut product = vec![0; 2 * rows.len() - 1];
        for j in 0..rows[0].len() {
            control.check()?;
            let column: Vec<_> = rows.iter().map(|row| row[j]).collect();
            prime.multiply_evaluated(&mut product, &column, values, 0)?;
            let (low, high) = product.split_at_mut(rows.len());
            prime.modulus().add(low, high);
            rows.iter_mut().zip(low).for_each(|(row, x)| row[j] = *x);
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    ToValues,
    /// The result is multiplied by the weight of the prime.
    ToCoordinates,
}

/// The map on one axis.
struct AxisMap<'a> {
    prime: &'a TransformPrime,
    axis: Axis,
    /// For each sum of two levels, with its height.
    convolutions: Vec<(usize, Convolution<'a>)>,
}

impl<'a> AxisMap<'a> {
    /// With a `root` of the order of the axis, for `len` columns. All results are multiplied by `factor`.
    fn new(
        prime: &'a TransformPrime,
        axis: Axis,
        [root, factor]: [u64; 2],
        direction: Direction,
        len: usize,
    ) -> Result<Self> {
        let modulus = prime.modulus();
        let powers = std::iter::successors(Some(1), |&x| Some(modulus.product(x, root)));
        let powers: Vec<_> = powers.take(axis.order).collect();
        let terms = axis.terms as u64;
        let mut kernels = Vec::new();
        for (exponents, size) in axis.exponents().into_iter().zip(axis.levels()) {
            let mut periods = vec![0; size];
            for (i, e) in (0..size).cycle().zip(exponents) {
                periods[i] = modulus.sum(periods[i], powers[e]);
            }
            if direction == Direction::ToValues {
                periods[1..].reverse();
            } else {
                periods.rotate_left(axis.half_turn(size));
                periods.iter_mut().for_each(|period| *period = modulus.difference(*period, terms));
                let scale = modulus.inverse(axis.order as u64).ok_or(Refusal::NoRootOfUnity)?;
                modulus.scale(&mut periods, &[modulus.product(scale, factor)]);
            }
            kernels.push(periods);
        }
        // Past the last level every root is one, so a period is `u` and its dual is zero.
        if direction == Direction::ToValues {
            kernels.extend(vec![vec![terms]; kernels.len() - 1]);
        }
        let convolution =
            |kernel: &Vec<u64>| Ok((kernel.len(), Convolution::new(prime, kernel, len)?));
        Ok(Self {
            prime,
            axis,
            convolutions: kernels.iter().map(convolution).collect::<Result<_>>()?,
        })
    }

    fn apply(&self, rows: &mut [&mut [u64]], control: &Control) -> Result<()> {
        if self.axis.order == self.axis.prime {
            return self.convolutions[0].1.apply(rows, control);
        }
        let modulus = self.prime.modulus();
        let columns = 0..rows[0].len();
        let levels = self.axis.levels().scan(0, |end, size| {
            *end += size;
            Some(*end - size..*end)
        });
        let mut grid = Grid::new(rows.len(), columns.len());
        let mut sums = grid.rows_mut(columns.clone());
        for (l, source) in levels.clone().enumerate() {
            for (target, (height, convolution)) in levels.clone().zip(&self.convolutions[l..]) {
                let mut grid = Grid::new(*height, columns.len());
                let mut folded = grid.rows_mut(columns.clone());
                for (i, row) in (0..*height).cycle().zip(&rows[source.clone()]) {
                    modulus.add(folded[i], row);
                }
                convolution.apply(&mut folded, control)?;
                sums[target]
                    .iter_mut()
                    .zip(folded.iter().cycle())
                    .for_each(|(sum, row)| modulus.add(sum, row));
            }
        }
        rows.iter_mut().zip(sums).for_each(|(row, sum)| row.copy_from_slice(sum));
        Ok(())
    }
}

/// The map for a whole basis. It knows nothing of a twist.
pub(super) struct Map<'a> {
    basis: Basis,
    fourier: Option<ColumnMap<'a>>,
    axes: Vec<AxisMap<'a>>,
}

impl<'a> Map<'a> {
    /// For rows of about `len` words. The root of the `prime` has the order of the basis, or a multiple if
    /// that is of powers.
    pub(super) fn new(
        prime: &'a TransformPrime,
        basis: Basis,
        direction: Direction,
        len: usize,
    ) -> Result<Self> {
        let fourier = match (basis, direction) {
            (Basis::Periods { .. }, _) => None,
            (Basis::Powers { n, .. }, Direction::ToValues) => Some(prime.fourier(n)?),
            (Basis::Powers { n, .. }, _) => {
                Some(prime.inverse_fourier(n)?.then_affine(0, prime.weight())?)
            }
        };
        let on_axis = |(i, &axis): (usize, &Axis)| {
            let root = prime.modulus().power(prime.root(), (basis.order() / axis.order) as u64);
            AxisMap::new(
                prime,
                axis,
                [root, if i == 0 { prime.weight() } else { 1 }],
                direction,
                len,
            )
        };
        let axes = basis.axes().iter().enumerate().map(on_axis).collect::<Result<_>>()?;
        Ok(Self { basis, fourier, axes })
    }

    /// The map as one pass over strips, which can also read words that are no residues.
    pub(super) fn as_one_pass(&self) -> Option<&ColumnMap<'a>> {
        let [only] = &self.axes[..] else { return self.fourier.as_ref() };
        match &only.convolutions[..] {
            [(_, Convolution::Strips(map))] => Some(map),
            _ => None,
        }
    }

    /// Replaces `rows` of residues by their image.
    pub(super) fn apply(&self, rows: &mut [&mut [u64]], control: &Control) -> Result<()> {
        if let Some(map) = self.as_one_pass() {
            return map.apply_in_place(rows, control);
        }
        let words = rows.len() * rows[0].len();
        for (i, map) in self.axes.iter().enumerate() {
            let lines = self.basis.lines(i, rows.iter_mut().map(|row| &mut **row));
            each(lines, words, control, |mut line| map.apply(&mut line, control))?;
        }
        Ok(())
    }
}

impl Basis {
    /// The work of this many `maps` to values or back, each on `len` coefficients of `T`.
    pub(crate) fn map_work(self, ring: &PolyRing, maps: f64, len: usize) -> [(Term, f64); 3] {
        let rank = self.rank() as f64;
        let level = |columns: usize| {
            maps * columns as f64 * rank * TransformPrime::product_nanos(ring, 2) / 2.0
        };
        if let Self::Powers { n, .. } = self {
            let level = level(len.next_multiple_of(STRIP_COLUMNS));
            let levels = prime_factors(n).into_iter().map(|k| if k == 2 { 1 } else { 2 * k });
            let arithmetic = (Term::SplittingFourierLevels, level * levels.sum::<usize>() as f64);
            return [
                arithmetic,
                (Term::SplittingEntries, level),
                (Term::SplittingRows, maps * rank),
            ];
        }
        let [mut convolutions, mut entries, mut rows] = [0.0; 3];
        for axis in self.axes() {
            let lines = rank / axis.rank() as f64;
            for (height, copies) in axis.levels().zip(1..) {
                let each =
                    TransformPrime::product_nanos(ring, ColumnMap::convolution_points(height));
                convolutions += maps * lines * (copies * paid_columns(height, len)) as f64 * each;
            }
            // Several levels are added up in passes of their own.
            let passes = (2 * axis.levels().count() - 1) as f64;
            entries += passes * level(paid_columns(axis.rank(), len));
            rows += passes * maps * (rank + if lines > 1.0 { LINE_ROWS * lines } else { 0.0 });
        }
        [
            (Term::SplittingConvolutions, convolutions),
            (Term::SplittingEntries, entries),
            (Term::SplittingRows, rows),
        ]
    }

    /// The words in which a thread maps rows of `len` words.
    pub(super) fn map_words(self, len: usize) -> u64 {
        let strip = |height: usize, columns: usize| {
            2 * (2 * height as u64).next_power_of_two() * columns.min(STRIP_COLUMNS) as u64
        };
        let on_axis = |axis: &Axis| {
            let copies = if axis.order > axis.prime { 2 * grid_words(axis.rank(), len) } else { 0 };
            copies + strip(axis.rank(), paid_columns(axis.rank(), len))
        };
        self.axes().iter().map(on_axis).max().unwrap_or_else(|| strip(self.rank(), STRIP_COLUMNS))
    }
}
