//! The bases in which an element of a ring of roots of unity has its coordinates.
//!
//! For a power `n` of an odd prime `k`, take the ring with the basis `z^e`, `0 < e < n`, in which all
//! powers of `z` add up to zero. A group `U` of `u | k - 1` units permutes that basis in orbits of size
//! `u`. Their sums, the *periods*, are a basis of the subring that `U` fixes. With a primitive root `g`,
//! period `t` of *level* `l` is the orbit of the exponent `k^l g^t`. A prime has only level zero.
//!
//! For an `n` with several prime factors, the ring is the tensor product of those of its prime powers,
//! the *axes*. Its rows are listed with the last axis running fastest.

use std::borrow::Cow;

use ff_core::integers::{prime_divisors, primitive_root};
use ff_core::raw::WordModulus;
use ff_core::{Isa, Ring};
use poly::Poly;

use crate::cutoffs::MAX_SPLIT_ORDER;
use crate::factors::prime_factors;

/// The most prime factors of an odd size that can be split.
const MAX_AXES: usize = 6;
const _: () = assert!(3 * 5 * 7 * 11 * 13 * 17 * 19 > MAX_SPLIT_ORDER);

/// The periods for one power of an odd prime.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Axis {
    pub prime: usize,
    pub order: usize,
    /// The roots of unity in a period.
    pub terms: usize,
}

impl Axis {
    /// The axes of an odd `n`, with one root in each period.
    pub(crate) fn all(n: usize) -> Vec<Self> {
        let axis = |prime: usize| {
            let copies = prime_factors(n).into_iter().filter(|&k| k == prime);
            Self { prime, order: copies.product(), terms: 1 }
        };
        prime_divisors(n).into_iter().map(axis).collect()
    }

    pub(crate) fn rank(self) -> usize {
        (self.order - 1) / self.terms
    }

    /// The number of periods in each level.
    pub(super) fn levels(self) -> impl Iterator<Item = usize> + Clone {
        let last = (self.prime - 1) / self.terms;
        let first = last * (self.order / self.prime);
        std::iter::successors(Some(first), move |&size| (size > last).then(|| size / self.prime))
    }

    /// For each level, its exponents `k^l g^t` in the order of `t`.
    pub(super) fn exponents(self) -> Vec<Vec<usize>> {
        let modulus = WordModulus::new(self.order as u64, Isa::PORTABLE).expect("it is above one");
        let k = self.prime as u64;
        let mut g = primitive_root(k).expect("it is prime");
        // One of g and g + k generates the units modulo every power of k.
        if self.order > self.prime && modulus.power(g, k - 1) % (k * k) == 1 {
            g += k;
        }
        let level = |(size, l): (usize, u32)| {
            let orbit = std::iter::successors(Some(k.pow(l)), |&e| Some(modulus.product(e, g)));
            orbit.take(size * self.terms).map(|e| e as usize).collect()
        };
        self.levels().zip(0..).map(level).collect()
    }

    /// How far the inverses of the roots of a period lie from it, in a level of this `size`.
    pub(super) fn half_turn(self, size: usize) -> usize {
        size * self.terms / 2 % size
    }

    /// From the coordinates `x` of an element to the traces of its products with the periods, in place.
    /// The trace of the product of two periods is `n - u` if their roots are inverses, and otherwise `-u`.
    fn pair_with_periods(self, ring: &Ring, mut rows: &mut [&mut &mut [u64]]) {
        let [arithmetic, scalars] = [ring, ring.prime_ring()].map(Ring::arithmetic);
        let [order, terms] = [self.order, self.terms].map(|x| ring.prime_ring().integer(x));
        let mut sum = vec![0; rows[0].len()];
        rows.iter().for_each(|row| arithmetic.add(&mut sum, row));
        scalars.scale(&mut sum, terms.words());
        for row in rows.iter_mut() {
            scalars.scale(row, order.words());
            arithmetic.sub(row, &sum);
        }
        for size in self.levels() {
            let level = rows.split_off_mut(..size).expect("the levels make up the rank");
            // Half a turn is no turn, or exchanges the two halves.
            let (low, high) = level.split_at_mut(self.half_turn(size));
            low.iter_mut().zip(high).for_each(|(x, y)| std::mem::swap(*x, *y));
        }
    }
}

/// A basis of a ring of roots of unity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    /// The powers of `z` modulo `z^n - twist`.
    Powers { n: usize, twist: i64 },
    /// The products of one period of each of the first `count` axes.
    Periods { axes: [Axis; MAX_AXES], count: usize },
}

/// A subring of prime index, and the axis on which it is smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Descent {
    pub index: usize,
    pub axis: usize,
}

impl Basis {
    pub(crate) fn periods(given: &[Axis]) -> Self {
        let mut axes = [Axis::default(); MAX_AXES];
        axes[..given.len()].copy_from_slice(given);
        Self::Periods { axes, count: given.len() }
    }

    /// None for the powers of `z`.
    pub(crate) fn axes(&self) -> &[Axis] {
        match self {
            Self::Powers { .. } => &[],
            Self::Periods { axes, count } => &axes[..*count],
        }
    }

    pub(crate) fn rank(self) -> usize {
        let Self::Powers { n, .. } = self else {
            return self.axes().iter().map(|axis| axis.rank()).product();
        };
        n
    }

    /// The order of the roots of unity.
    pub(crate) fn order(self) -> usize {
        let Self::Powers { n, .. } = self else {
            return self.axes().iter().map(|axis| axis.order).product();
        };
        n
    }

    /// The `order`-th power of `z`.
    pub(crate) fn twist(self) -> i64 {
        if let Self::Powers { twist, .. } = self { twist } else { 1 }
    }

    /// The coordinate that one has on each product of periods, since it is minus their sum on each axis.
    pub(crate) fn coordinate_of_one(self) -> i32 {
        if self.axes().len() % 2 == 1 { -1 } else { 1 }
    }

    /// All steps down from this ring, by ascending index.
    pub(crate) fn descents(self) -> Vec<Descent> {
        let sizes = match self {
            Self::Powers { n, .. } => vec![n],
            _ => self.axes().iter().map(|axis| (axis.prime - 1) / axis.terms).collect(),
        };
        let on_axis = |(axis, size)| {
            prime_factors(size).into_iter().map(move |index| Descent { index, axis })
        };
        let mut descents: Vec<_> = sizes.into_iter().enumerate().flat_map(on_axis).collect();
        descents.sort_unstable();
        descents
    }

    pub(crate) fn below(mut self, Descent { index, axis }: Descent) -> Self {
        match &mut self {
            Self::Powers { n, .. } => *n /= index,
            Self::Periods { axes, .. } => axes[axis].terms *= index,
        }
        self
    }

    /// The distance between neighbours on an `axis`, in rows.
    fn stride(self, axis: usize) -> usize {
        self.axes()[axis + 1..].iter().map(|axis| axis.rank()).product()
    }

    /// The lists of those `rows` that differ only on one `axis`.
    pub(super) fn lines<T>(self, axis: usize, rows: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let [stride, size] = [self.stride(axis), self.axes()[axis].rank()];
        let mut lines: Vec<_> = (0..self.rank() / size).map(|_| Vec::with_capacity(size)).collect();
        let mut rows = rows.into_iter();
        for block in lines.chunks_mut(stride) {
            (0..stride)
                .cycle()
                .take(stride * size)
                .zip(&mut rows)
                .for_each(|(i, row)| block[i].push(row));
        }
        lines
    }

    /// For each value, the value of the subring that it restricts to.
    pub(super) fn restrictions(self, descent: Descent) -> Vec<usize> {
        let Some(axis) = self.axes().get(descent.axis) else {
            return (0..self.rank()).map(|i| i / descent.index).collect();
        };
        let [stride, rank] = [self.stride(descent.axis), axis.rank() / descent.index];
        let mut on_axis = Vec::with_capacity(axis.rank());
        for size in axis.levels() {
            let start = on_axis.len() / descent.index;
            on_axis.extend((start..start + size / descent.index).cycle().take(size));
        }
        let blocks = 0..self.rank() / axis.rank() / stride;
        let starts =
            blocks.flat_map(|block| on_axis.iter().map(move |i| (block * rank + i) * stride));
        starts.flat_map(|start| start..start + stride).collect()
    }

    /// Replaces the coordinates of an element by the traces of its products with the periods.
    pub(super) fn pair_with_periods(self, ring: &Ring, rows: &mut [&mut [u64]]) {
        for (i, axis) in self.axes().iter().enumerate() {
            for mut line in self.lines(i, rows.iter_mut()) {
                axis.pair_with_periods(ring, &mut line);
            }
        }
    }

    /// The coordinates on the periods of the element with these coefficients of `z^e`, for `e` below the
    /// order. It must lie in their ring.
    pub(crate) fn coordinates(self, entries: &[Poly]) -> Vec<Poly> {
        let n = self.order();
        // On each axis the root is z^(n / order). Its power 0 is minus the sum of all periods.
        let mut exponents = vec![0];
        let mut lists = Vec::new();
        for axis in self.axes() {
            let step = n / axis.order;
            exponents = exponents
                .iter()
                .flat_map(|e| (0..axis.order).map(move |i| (e + i * step) % n))
                .collect();
            let levels = axis.exponents().into_iter().zip(axis.levels());
            lists.push(
                levels.flat_map(|(all, size)| all.into_iter().take(size)).collect::<Vec<_>>(),
            );
        }
        let mut rows: Vec<_> = exponents.into_iter().map(|e| Cow::Borrowed(&entries[e])).collect();
        let mut stride = n;
        for (axis, list) in self.axes().iter().zip(lists) {
            stride /= axis.order;
            let mut next = Vec::with_capacity(rows.len() / axis.order * axis.rank());
            for block in rows.chunks(axis.order * stride) {
                for e in &list {
                    let pairs = block[e * stride..].iter().zip(&block[..stride]);
                    next.extend(pairs.map(|(row, first)| Cow::Owned(&**row - &**first)));
                }
            }
            rows = next;
        }
        rows.into_iter().map(Cow::into_owned).collect()
    }
}
