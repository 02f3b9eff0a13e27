//! An extension of a small odd prime on the codes of its [`Logarithms`].
//!
//! An element is stored as its coordinates, one word each. They give its index, and a table its code. So
//! a whole vector goes over to codes in one pass, is worked on at one word an element, and comes back.

use super::logarithms::Logarithms;
use crate::layout::Dimensions;
use crate::polynomial::coefficients::Coefficients;
use crate::raw::{RingArithmetic, Structure, WordModulus};
use crate::{Field, Result};

#[derive(Debug)]
pub(crate) struct Coded {
    table: Logarithms,
    /// The characteristic, below 2^8.
    radix: u64,
    /// The coordinates of an element.
    width: usize,
    /// Those of each code in turn.
    coordinates: Vec<u8>,
    /// Codes lie in a vector as the residues modulo their number do.
    shape: WordModulus,
}

impl Coded {
    /// For a proper extension of a prime field of words.
    pub(crate) fn new(field: &Field, radix: u64) -> Result<Self> {
        let table = Logarithms::new(field)?;
        let width = field.absolute_degree();
        let digits = |code: u32| {
            let quotients =
                std::iter::successors(Some(table.index(code)), |rest| Some(rest / radix as u32));
            quotients.take(width).map(|rest| (rest % radix as u32) as u8)
        };
        let coordinates = (0..table.order()).flat_map(digits).collect();
        let shape = WordModulus::new(table.order().into(), field.isa())?;
        Ok(Self { table, radix, width, coordinates, shape })
    }

    #[inline(always)]
    pub(crate) fn code(&self, element: &[u64]) -> u64 {
        let index = element.iter().rfold(0, |sum, digit| sum * self.radix + digit);
        self.table.codes_by_index()[index as usize].into()
    }

    #[inline(always)]
    pub(crate) fn write(&self, out: &mut [u64], code: u64) {
        let digits = &self.coordinates[code as usize * self.width..];
        out.iter_mut().zip(digits).for_each(|(word, &digit)| *word = digit.into());
    }

    pub(crate) fn encode(&self, codes: &mut [u64], vector: &[u64]) {
        codes
            .iter_mut()
            .zip(vector.chunks_exact(self.width))
            .for_each(|(code, x)| *code = self.code(x));
    }

    pub(crate) fn decode(&self, vector: &mut [u64], codes: &[u64]) {
        vector.chunks_exact_mut(self.width).zip(codes).for_each(|(x, &code)| self.write(x, code));
    }

    #[inline(always)]
    fn plus(&self, a: u64, b: u64) -> u64 {
        self.table.add(a as u32, b as u32).into()
    }
}

impl Coefficients for Coded {
    type Scalar = u64;
    const IS_LAZY: bool = false;

    #[inline(always)]
    fn one(&self) -> u64 {
        Logarithms::ONE.into()
    }

    #[inline(always)]
    fn times(&self, a: &u64, b: &u64) -> u64 {
        self.table.mul(*a as u32, *b as u32).into()
    }

    #[inline(always)]
    fn minus(&self, a: &u64, b: &u64) -> u64 {
        self.table.sub(*a as u32, *b as u32).into()
    }

    #[inline(always)]
    fn negative(&self, a: &u64) -> u64 {
        self.table.neg(*a as u32).into()
    }

    #[inline(always)]
    fn reciprocal(&self, a: &u64) -> Option<u64> {
        (*a != 0).then(|| self.table.div(Logarithms::ONE, *a as u32).into())
    }

    #[inline]
    fn scale_row(&self, target: &mut [u64], factor: &u64) {
        target.iter_mut().for_each(|x| *x = self.times(x, factor));
    }

    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &u64) {
        if *factor != 0 {
            target.iter_mut().zip(row).for_each(|(x, y)| *x = self.plus(*x, self.times(y, factor)));
        }
    }

    fn dot_rows(&self, a: &[u64], b: &[u64]) -> u64 {
        // A sum waits for its look-up, so several run side by side.
        let mut sums = [0; 4];
        for (i, (x, y)) in a.iter().zip(b).enumerate() {
            sums[i % 4] = self.plus(sums[i % 4], self.times(x, y));
        }
        sums.into_iter().fold(0, |total, sum| self.plus(total, sum))
    }

    fn prefers_inverse(&self, _: usize) -> bool {
        true
    }
}

/// On vectors of codes. It belongs to no [`Ring`](crate::Ring).
impl RingArithmetic for Coded {
    fn structure(&self) -> Structure<'_> {
        Structure::Word(&self.shape)
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.times(&a[0], &b[0]);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.reciprocal(&a[0]).map(|inverse| out[0] = inverse).is_some()
    }

    fn add(&self, target: &mut [u64], vector: &[u64]) {
        self.add_row(target, vector, &self.one());
    }

    fn sub(&self, target: &mut [u64], vector: &[u64]) {
        self.add_row(target, vector, &self.negative(&self.one()));
    }

    fn negate(&self, target: &mut [u64]) {
        self.scale_row(target, &self.negative(&self.one()));
    }

    fn scale(&self, target: &mut [u64], factor: &[u64]) {
        self.scale_row(target, &factor[0]);
    }

    fn mul_each(&self, target: &mut [u64], vector: &[u64]) {
        target.iter_mut().zip(vector).for_each(|(x, y)| *x = self.times(x, y));
    }

    fn add_scaled(&self, target: &mut [u64], vector: &[u64], factor: &[u64]) {
        self.add_row(target, vector, &factor[0]);
    }

    fn dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.dot_rows(a, b);
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        out.fill(0);
        a.iter().enumerate().for_each(|(i, x)| self.add_row(&mut out[i..], b, x));
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], size: Dimensions) {
        out.fill(0);
        for (sums, row) in out.chunks_exact_mut(size.cols).zip(a.chunks_exact(size.inner)) {
            row.iter()
                .zip(b.chunks_exact(size.cols))
                .for_each(|(x, terms)| self.add_row(sums, terms, x));
        }
    }
}
