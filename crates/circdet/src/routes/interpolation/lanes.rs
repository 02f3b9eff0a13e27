//! Many resultants modulo one word, side by side.
//!
//! The remainder sequences at almost all points have the same degrees, so they run in step: a polynomial
//! has a row for each power of `z`, and a *lane* in each row for each point. The loops over lanes
//! vectorise, and all lanes share one inversion in each division. A lane whose degrees differ from those
//! of the others is given up, and left to the caller.
//!
//! The words are taken as Montgomery forms as they stand. That divides both operands by `R`, which one
//! factor at the end undoes.

use std::ops::Range;

use ff_core::raw::{Structure, WordModulus, inverse_modulo_word, vectorised};
use ff_core::{Isa, Ring};
use poly::Poly;

use crate::cutoffs::MAX_LANE_DEGREE;

/// The points that run in step.
pub(super) const LANES: usize = 64;
const LOW: u64 = u32::MAX as u64;

/// Montgomery's arithmetic for an odd modulus. All operands and results are least residues.
trait Kernel: Copy {
    /// The logarithm of `R`.
    const BITS: u32;
    /// `(ab + cd) / R`.
    fn two_products(self, first: [u64; 2], second: [u64; 2]) -> u64;
    fn difference(self, a: u64, b: u64) -> u64;

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u64 {
        self.two_products([a, b], [0, 0])
    }
}

/// For `m < 2^31`, from 32-bit products alone.
#[derive(Clone, Copy)]
struct Narrow {
    m: u64,
    /// `1 / m mod R`.
    inverse: u64,
}

impl Kernel for Narrow {
    const BITS: u32 = 32;

    #[inline(always)]
    fn two_products(self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> u64 {
        let sum = (a & LOW) * (b & LOW) + (c & LOW) * (d & LOW); // below mR
        let multiple = (((sum & LOW) * (self.inverse & LOW)) & LOW) * (self.m & LOW);
        self.difference(sum >> 32, multiple >> 32)
    }

    #[inline(always)]
    fn difference(self, a: u64, b: u64) -> u64 {
        let wrapped = a.wrapping_sub(b);
        if (wrapped as i64) < 0 { wrapped.wrapping_add(self.m) } else { wrapped }
    }
}

/// For any `m`. Two products share a reduction if `m` has a spare bit.
#[derive(Clone, Copy)]
struct Wide<const HAS_SPARE_BIT: bool> {
    m: u64,
    /// `1 / m mod R`.
    inverse: u64,
}

impl<const HAS_SPARE_BIT: bool> Wide<HAS_SPARE_BIT> {
    /// `x / R`, for `x < mR`.
    #[inline(always)]
    fn reduce(self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.m);
        self.difference((x >> 64) as u64, (multiple >> 64) as u64)
    }
}

impl<const HAS_SPARE_BIT: bool> Kernel for Wide<HAS_SPARE_BIT> {
    const BITS: u32 = 64;

    #[inline(always)]
    fn two_products(self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> u64 {
        let [first, second] = [u128::from(a) * u128::from(b), u128::from(c) * u128::from(d)];
        if HAS_SPARE_BIT {
            self.reduce(first + second)
        } else {
            self.difference(self.reduce(first), self.m - self.reduce(second))
        }
    }

    #[inline(always)]
    fn difference(self, a: u64, b: u64) -> u64 {
        let wrapped = a.wrapping_sub(b);
        std::hint::select_unpredictable(a < b, wrapped.wrapping_add(self.m), wrapped)
    }
}

/// A prime field whose resultants can run in lanes.
pub(super) struct Lanes {
    modulus: WordModulus,
    isa: Isa,
}

impl Lanes {
    /// If the `field` is of one odd word, and Euclid's algorithm beats the half-gcd at this `degree`.
    pub(super) fn new(field: &Ring, degree: usize) -> Option<Self> {
        match field.arithmetic().structure() {
            Structure::Word(&modulus) if modulus.value() > 2 && degree <= MAX_LANE_DEGREE => {
                Some(Self { modulus, isa: field.isa() })
            }
            _ => None,
        }
    }

    /// The resultant at each of the `points`, unless its lane was given up. Coefficient `j` of row `i` of
    /// an operand is its coefficient of `z^i` at point `j`.
    pub(super) fn resultants(
        &self,
        rows: &[Vec<Poly>; 2],
        points: Range<usize>,
    ) -> Vec<Option<u64>> {
        let width = points.len();
        let operands = rows.each_ref().map(|rows| {
            let mut words = vec![0; rows.len() * width];
            for (lanes, row) in words.chunks_exact_mut(width).zip(rows) {
                let given = &row.words()[points.start.min(row.len())..points.end.min(row.len())];
                lanes[..given.len()].copy_from_slice(given);
            }
            words
        });
        let modulus = &self.modulus;
        let m = modulus.value();
        let inverse = inverse_modulo_word(m);
        match m.ilog2() {
            ..31 => vectorised(
                self.isa,
                #[inline(always)]
                || Euclid::new(Narrow { m, inverse }, modulus, width).run(operands),
            ),
            31..63 => Euclid::new(Wide::<true> { m, inverse }, modulus, width).run(operands),
            _ => Euclid::new(Wide::<false> { m, inverse }, modulus, width).run(operands),
        }
    }
}

struct Euclid<'a, K> {
    kernel: K,
    modulus: &'a WordModulus,
    width: usize,
    /// `R`, the form of one.
    one: u64,
    is_live: Vec<bool>,
    /// The factor of the resultant that the divisions so far have given.
    factor: Vec<u64>,
}

impl<'a, K: Kernel> Euclid<'a, K> {
    fn new(kernel: K, modulus: &'a WordModulus, width: usize) -> Self {
        let one = modulus.reduce(1 << K::BITS);
        Self { kernel, modulus, width, one, is_live: vec![true; width], factor: vec![one; width] }
    }

    #[inline(always)]
    fn run(mut self, [mut a, mut b]: [Vec<u64>; 2]) -> Vec<Option<u64>> {
        let width = self.width;
        let degree = |poly: &[u64]| poly.len() / width - 1;
        let total_degree = degree(&a) + degree(&b);
        let mut is_negative = false;
        if a.len() < b.len() {
            is_negative = degree(&a) & degree(&b) & 1 == 1;
            std::mem::swap(&mut a, &mut b);
        }
        self.keep_leading(&mut a);
        self.keep_leading(&mut b);
        // Res(a, b) = (-1)^(deg a deg b) lead(b)^(deg a - deg r) Res(b, r), for r = a mod b.
        while b.len() > width {
            let dividend = degree(&a);
            is_negative ^= dividend & degree(&b) & 1 == 1;
            self.divide(&mut a, &b);
            let is_used =
                |row: &[u64]| row.iter().zip(&self.is_live).any(|(&x, &live)| live && x != 0);
            let Some(top) = a.chunks_exact(width).rposition(is_used) else {
                return self.is_live.iter().map(|live| live.then_some(0)).collect();
            };
            a.truncate((top + 1) * width);
            self.keep_leading(&mut a);
            self.take_power(&b[b.len() - width..], dividend - top);
            std::mem::swap(&mut a, &mut b);
        }
        self.take_power(&b, degree(&a));

        // One more R is for the product that applies this.
        let scale = self.modulus.power(self.one, total_degree as u64);
        let scale = if is_negative { self.modulus.difference(0, scale) } else { scale };
        let lanes = self.factor.iter().zip(&self.is_live);
        lanes.map(|(&x, live)| live.then(|| self.kernel.product(x, scale))).collect()
    }

    /// Gives up the lanes in which the last row is zero. They go on with a unit there.
    #[inline(always)]
    fn keep_leading(&mut self, poly: &mut [u64]) {
        let start = poly.len() - self.width;
        for (lead, is_live) in poly[start..].iter_mut().zip(&mut self.is_live) {
            *is_live &= *lead != 0;
            *lead = (*lead).max(1);
        }
    }

    /// Multiplies the factor by a power of `base`.
    #[inline(always)]
    fn take_power(&mut self, base: &[u64], mut exponent: usize) {
        let kernel = self.kernel;
        let mut squares = [0; LANES];
        let squares = &mut squares[..self.width];
        squares.copy_from_slice(base);
        loop {
            if exponent % 2 == 1 {
                self.factor
                    .iter_mut()
                    .zip(&*squares)
                    .for_each(|(x, &y)| *x = kernel.product(*x, y));
            }
            exponent /= 2;
            if exponent == 0 {
                return;
            }
            squares.iter_mut().for_each(|x| *x = kernel.product(*x, *x));
        }
    }

    /// The inverses of `units`, by a tree of products in which each level is half of the one before.
    #[inline(always)]
    fn inverses(&self, units: &[u64]) -> [u64; 2 * LANES] {
        let kernel = self.kernel;
        let size = units.len().next_power_of_two();
        let mut tree = [self.one; 2 * LANES];
        tree[..units.len()].copy_from_slice(units);
        let halves = (0..size.ilog2()).map(|level| 1 << level);
        for half in halves.clone().rev() {
            let (level, above) = tree[2 * size - 4 * half..].split_at_mut(2 * half);
            let (low, high) = level.split_at(half);
            above.iter_mut().zip(low).zip(high).for_each(|((x, &y), &z)| *x = kernel.product(y, z));
        }
        let root = &mut tree[2 * size - 2];
        let plain = self.modulus.inverse(*root).expect("no lane leads with zero");
        *root = self.modulus.product(self.modulus.product(plain, self.one), self.one);
        for half in halves {
            let (level, above) = tree[2 * size - 4 * half..].split_at_mut(2 * half);
            let (low, high) = level.split_at_mut(half);
            for ((y, z), &x) in low.iter_mut().zip(high).zip(&*above) {
                (*y, *z) = (kernel.product(x, *z), kernel.product(x, *y));
            }
        }
        tree
    }

    /// Replaces `a` by its remainder, with two terms of the quotient in each pass.
    #[inline(always)]
    fn divide(&self, a: &mut Vec<u64>, b: &[u64]) {
        let width = self.width;
        let (body, lead) = b.split_at(b.len() - width);
        let inverses = self.inverses(lead);
        let zeros = [0; LANES];
        let [mut high, mut low] = [[0; LANES]; 2];
        while a.len() >= b.len() {
            let is_pair = a.len() > b.len();
            high.fill(0);
            if is_pair {
                self.take_term(a, &inverses, &mut high);
                let start = a.len() - width;
                self.subtract(&mut a[start..], [&high, &body[body.len() - width..]], [&zeros; 2]);
            }
            self.take_term(a, &inverses, &mut low);
            let start = a.len() - body.len();
            let mut below = &zeros[..];
            for (target, row) in a[start..].chunks_exact_mut(width).zip(body.chunks_exact(width)) {
                self.subtract(target, [&low, row], [&high, below]);
                below = row;
            }
        }
    }

    /// Removes the last row of `a`, and sets `term` to its products with the `inverses`.
    #[inline(always)]
    fn take_term(&self, a: &mut Vec<u64>, inverses: &[u64], term: &mut [u64]) {
        let start = a.len() - self.width;
        for ((q, &x), &y) in term.iter_mut().zip(&a[start..]).zip(inverses) {
            *q = self.kernel.product(x, y);
        }
        a.truncate(start);
    }

    /// `target -= ab + cd`, lane by lane.
    #[inline(always)]
    fn subtract(&self, target: &mut [u64], [a, b]: [&[u64]; 2], [c, d]: [&[u64]; 2]) {
        let kernel = self.kernel;
        let len = target.len();
        let (a, b, c, d) = (&a[..len], &b[..len], &c[..len], &d[..len]);
        for (j, x) in target.iter_mut().enumerate() {
            *x = kernel.difference(*x, kernel.two_products([a[j], b[j]], [c[j], d[j]]));
        }
    }
}
