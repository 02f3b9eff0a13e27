//! A small extension on the codes of its [`Logarithms`].
//!
//! An element is stored as its digits, one word each. They give its index, and a table its code. So
//! a whole vector goes over to codes in one pass, is worked on at one word an element, and comes back.

use std::sync::Arc;

use super::logarithms::Logarithms;
use crate::cutoffs::LOGARITHM_PRODUCTS;
use crate::layout::{Dimensions, with_width};
use crate::polynomial::coefficients::Coefficients;
use crate::raw::{Presentation, RingArithmetic, Structure, WordModulus};
use crate::{Field, Ring};

#[derive(Debug)]
pub(crate) struct Coded {
    table: Logarithms,
    /// The values of a digit: at most 2^8, unless there is one digit.
    radix: u64,
    /// The digits of an element.
    width: usize,
    /// Those of each code in turn, if there are several.
    digits: Vec<u8>,
    /// Codes lie in a vector as the residues modulo their number do.
    shape: WordModulus,
}

impl Coded {
    /// The products that repay the tables of an extension, if it is small enough to have them.
    pub(crate) fn price(over: &Presentation) -> Option<usize> {
        let degree = u32::try_from(over.degree() * over.base().absolute_degree()).ok()?;
        let order = u64::try_from(over.base().characteristic()).ok()?.checked_pow(degree)?;
        (over.degree() > 1 && order <= Logarithms::MAX_ORDER)
            .then(|| LOGARITHM_PRODUCTS * order as usize)
    }

    /// For an extension that has a [`price`](Self::price), if it is a field. The tables keep the `twin` of
    /// its arithmetic alive, so that must have none of its own.
    pub(crate) fn new(twin: impl RingArithmetic) -> Option<Self> {
        let twin = Ring::new(Arc::new(twin));
        twin.check_field().ok()?;
        let field = Field::new_unchecked(twin);
        let table = Logarithms::new(&field).ok()?;
        let width = field.layout().width();
        let radix = u64::try_from(field.order().nth_root(width as u32)).ok()?;
        let digits_of = |code: u32| {
            let quotients =
                std::iter::successors(Some(table.index(code)), |rest| Some(rest / radix as u32));
            quotients.take(width).map(|rest| (rest % radix as u32) as u8)
        };
        let digits = (0..if width > 1 { table.order() } else { 0 }).flat_map(digits_of).collect();
        let shape = WordModulus::new(table.order().into(), field.isa()).ok()?;
        Some(Self { table, radix, width, digits, shape })
    }

    #[inline(always)]
    pub(crate) fn code(&self, element: &[u64]) -> u64 {
        let index = element.iter().rfold(0, |sum, digit| sum * self.radix + digit);
        self.table.codes_by_index()[index as usize].into()
    }

    #[inline(always)]
    pub(crate) fn write(&self, out: &mut [u64], code: u64) {
        if let [word] = out {
            return *word = self.table.index(code as u32).into();
        }
        let digits = &self.digits[code as usize * out.len()..][..out.len()];
        out.iter_mut().zip(digits).for_each(|(word, &digit)| *word = digit.into());
    }

    pub(crate) fn encode(&self, codes: &mut [u64], vector: &[u64]) {
        with_width!(self.width, |n| {
            codes.iter_mut().zip(vector.chunks_exact(n)).for_each(|(code, x)| *code = self.code(x));
        });
    }

    pub(crate) fn decode(&self, vector: &mut [u64], codes: &[u64]) {
        with_width!(self.width, |n| {
            vector.chunks_exact_mut(n).zip(codes).for_each(|(x, &code)| self.write(x, code));
        });
    }

    /// `out = a * b`, for stored elements.
    #[inline]
    pub(crate) fn multiply(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_width!(self.width, |n| self.multiply_digits(&mut out[..n], &a[..n], &b[..n]));
    }

    /// The same, for slices whose length the compiler knows.
    #[inline(always)]
    pub(crate) fn multiply_digits(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.write(out, self.times(&self.code(a), &self.code(b)));
    }

    /// `target[i] *= vector[i]`, for stored vectors.
    pub(crate) fn multiply_each(&self, target: &mut [u64], vector: &[u64]) {
        with_width!(self.width, |n| {
            for (x, y) in target.chunks_exact_mut(n).zip(vector.chunks_exact(n)) {
                self.write(x, self.times(&self.code(x), &self.code(y)));
            }
        });
    }

    /// `target *= factor`, for a stored vector.
    pub(crate) fn multiply_all(&self, target: &mut [u64], factor: &[u64]) {
        let factor = self.code(factor);
        with_width!(self.width, |n| {
            target
                .chunks_exact_mut(n)
                .for_each(|x| self.write(x, self.times(&self.code(x), &factor)));
        });
    }

    /// Writes the element whose logarithm `change` makes of that of `a`, given the number of units.
    /// Zero stays zero. Returns false, having done nothing, if `change` has no answer.
    #[inline(always)]
    fn map(
        &self,
        out: &mut [u64],
        a: &[u64],
        change: impl FnOnce(u64, u64) -> Option<u64>,
    ) -> bool {
        let code = match self.code(a).checked_sub(1) {
            Some(logarithm) => change(logarithm, self.shape.value() - 1).map(|new| new + 1),
            None => Some(0),
        };
        code.map(|code| self.write(out, code)).is_some()
    }

    /// `out = 1 / a`, for a stored element that is not zero.
    #[inline(always)]
    pub(crate) fn inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.reciprocal(&self.code(a)).map(|code| self.write(out, code)).is_some()
    }

    /// `out = a^exponent`, for a stored element and an exponent that is not zero.
    pub(crate) fn power(&self, out: &mut [u64], a: &[u64], exponent: &[u64]) {
        self.map(out, a, |logarithm, units| {
            let rest = match *exponent {
                [word] => word % units,
                _ => exponent.iter().rfold(0, |rest, &word| {
                    ((u128::from(rest) << 64 | u128::from(word)) % u128::from(units)) as u64
                }),
            };
            Some(logarithm * rest % units)
        });
    }

    /// The square root with the lower index, if the stored element has one.
    pub(crate) fn square_root(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.map(out, a, |logarithm, units| match (units % 2, logarithm % 2) {
            (0, 0) => {
                let roots = [logarithm / 2, (logarithm + units) / 2];
                roots.into_iter().min_by_key(|&root| self.table.index(root as u32 + 1))
            }
            (0, _) => None,
            (_, parity) => Some((logarithm + parity * units) / 2),
        })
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

    #[inline]
    fn add_row(&self, target: &mut [u64], row: &[u64], factor: &u64) {
        if *factor != 0 {
            target.iter_mut().zip(row).for_each(|(x, y)| *x = self.plus(*x, self.times(y, factor)));
        }
    }

    fn dot_rows(&self, a: &[u64], b: &[u64]) -> u64 {
        // A sum waits for its look-up, so several run side by side.
        let len = a.len().min(b.len());
        let [(a_groups, a_rest), (b_groups, b_rest)] = [a, b].map(|x| x[..len].as_chunks::<4>());
        let mut sums = [0; 4];
        for (xs, ys) in a_groups.iter().zip(b_groups) {
            (0..4).for_each(|i| sums[i] = self.plus(sums[i], self.times(&xs[i], &ys[i])));
        }
        let rest =
            a_rest.iter().zip(b_rest).fold(0, |sum, (x, y)| self.plus(sum, self.times(x, y)));
        self.plus(self.plus(self.plus(sums[0], sums[1]), self.plus(sums[2], sums[3])), rest)
    }

    fn convolve(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        out.fill(0);
        a.iter().enumerate().for_each(|(i, x)| self.add_row(&mut out[i..], b, x));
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
        Coefficients::convolve(self, out, a, b);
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
