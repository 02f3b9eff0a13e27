//! The product in a small tower over a prime of a few limbs, recorded as a [`Program`].
//!
//! The steps are those of `product`, taken once on names in place of values. The lowest level is a
//! binomial, where each coefficient is one sum of products. Each level above it takes Karatsuba's trade
//! on every pair of coefficients, and reduces by constants that need only additions. The towers of the
//! pairing-friendly curves are of this kind. Where the prime leaves room, those sums stay wide until the end.

use super::constant::{Constant, Entry};
use super::reduction::tail;
use crate::Ring;
use crate::cutoffs::{KARATSUBA_TOWER_DEGREE, SIMPLE_CONSTANT_RANK};
use crate::limbs::modulus::FIXED_LIMBS;
use crate::limbs::program::{MAX_WIDE_BOUND, Operation, Program, Slot};
use crate::raw::{Presentation, Structure};

/// The coordinates of an element over the prime ring.
type Names = Vec<Slot>;

/// The terms of `y^k` reduced, each as its exponent and the matrix of its coefficient.
struct Level {
    degree: usize,
    terms: Vec<(usize, Vec<Entry>)>,
}

impl Level {
    fn new(over: &Presentation) -> Option<Self> {
        let coefficients = over.base().unpack(&tail(over), over.degree());
        let terms = coefficients.into_iter().enumerate().filter(|(_, c)| !c.is_zero());
        let rank = over.base().absolute_degree();
        let terms = terms.map(|(i, c)| Some((i, Constant::new(c).into_entries(rank)?)));
        Some(Self { degree: over.degree(), terms: terms.collect::<Option<_>>()? })
    }
}

/// The program for products modulo `top`, if its tower is of this kind.
pub(super) fn record(top: &Presentation) -> Option<Program> {
    let base: &Ring = top.base();
    let Structure::Big(modulus) = base.prime_ring().arithmetic().structure() else { return None };
    let rank = top.degree() * base.absolute_degree();
    if !modulus.is_montgomery() || modulus.limbs() > FIXED_LIMBS || rank > SIMPLE_CONSTANT_RANK {
        return None;
    }
    let below = std::iter::successors(Some(top), |over| over.base().presentation());
    let levels: Vec<_> = below.map(Level::new).collect::<Option<_>>()?;
    let is_binomial = levels.last()?.terms.iter().all(|&(exponent, _)| exponent == 0);
    if !is_binomial || levels.iter().any(|level| level.degree >= KARATSUBA_TOWER_DEGREE) {
        return None;
    }
    let has_room = modulus.has_room(levels.last()?.degree);
    if has_room
        && rank == 2
        && levels.len() == 1
        && tail(top)[..modulus.limbs()] == *(-base.one()).words()
    {
        return Some(Program::complex(modulus));
    }
    let inputs: Names = (1..=2 * rank as Slot).collect();
    let program = |is_lazy: bool| {
        let mut recorder =
            Recorder { operations: Vec::new(), bounds: vec![0; 2 * rank + 1], is_lazy };
        let values = recorder.product(&levels, &inputs[..rank], &inputs[rank..], 1);
        let outputs = values.into_iter().map(|value| recorder.residue(value)).collect();
        let bound = recorder.bounds.into_iter().max().unwrap_or(0);
        (bound <= MAX_WIDE_BOUND)
            .then(|| Program::new(modulus, recorder.operations, outputs, bound))
    };
    // The left factors are sums of up to this many residues.
    let left_terms = 1 << (levels.len() - 1);
    program(has_room && levels.len() > 1 && modulus.has_room(left_terms - 1))
        .or_else(|| program(false))
}

struct Recorder {
    operations: Vec<Operation>,
    /// For each name, the multiples of `m^2` that bound its value if that is wide, and otherwise zero.
    bounds: Vec<u64>,
    is_lazy: bool,
}

impl Recorder {
    fn push(&mut self, operation: Operation, bound: u64) -> Slot {
        self.operations.push(operation);
        self.bounds.push(bound);
        (self.bounds.len() - 1) as Slot
    }

    /// Both are residues or both are wide. Zero is either.
    fn combine(
        &mut self,
        pair: [Slot; 2],
        [narrow, wide]: [fn([Slot; 2]) -> Operation; 2],
    ) -> Slot {
        let [x, y] = pair.map(|name| self.bounds[usize::from(name)]);
        let bound = x.saturating_add(y);
        self.push(if bound == 0 { narrow(pair) } else { wide(pair) }, bound)
    }

    fn residue(&mut self, x: Slot) -> Slot {
        if self.bounds[usize::from(x)] == 0 { x } else { self.push(Operation::Reduction(x), 0) }
    }

    fn sum(&mut self, x: Slot, y: Slot) -> Slot {
        if x == Program::ZERO {
            y
        } else {
            self.combine([x, y], [Operation::Sum, Operation::WideSum])
        }
    }

    fn difference(&mut self, x: Slot, y: Slot) -> Slot {
        self.combine([x, y], [Operation::Difference, Operation::WideDifference])
    }

    fn each(&mut self, step: fn(&mut Self, Slot, Slot) -> Slot, a: &[Slot], b: &[Slot]) -> Names {
        a.iter().zip(b).map(|(&x, &y)| step(self, x, y)).collect()
    }

    /// `target += matrix * x`.
    fn add_product(&mut self, target: &mut [Slot], matrix: &[Entry], x: &[Slot]) {
        for &Entry { from, to, multiple } in matrix {
            let magnitude = multiple.unsigned_abs();
            let mut term = x[from];
            for bit in (0..magnitude.ilog2()).rev() {
                term = self.sum(term, term);
                if magnitude >> bit & 1 == 1 {
                    term = self.sum(term, x[from]);
                }
            }
            let step = if multiple < 0 { Self::difference } else { Self::sum };
            target[to] = step(self, target[to], term);
        }
    }

    fn left_sum(&mut self, x: Slot, y: Slot) -> Slot {
        if self.is_lazy { self.push(Operation::PlainSum([x, y]), 0) } else { self.sum(x, y) }
    }

    /// `levels` run from the top down. The entries of `a` are below `weight` times `m`.
    fn product(&mut self, levels: &[Level], a: &[Slot], b: &[Slot], weight: u64) -> Names {
        let Level { degree: k, ref terms } = levels[0];
        if levels.len() == 1 {
            return self.modulo_binomial(terms, a, b, weight);
        }
        let rank = a.len() / k;
        let [a, b] = [a, b].map(|x| x.chunks(rank).collect::<Vec<_>>());
        let diagonal: Vec<_> =
            (0..k).map(|i| self.product(&levels[1..], a[i], b[i], weight)).collect();
        let mut wide = vec![vec![Program::ZERO; rank]; 2 * k - 1];
        (0..k).for_each(|i| wide[2 * i].clone_from(&diagonal[i]));
        for (i, j) in (0..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let left = self.each(Self::left_sum, a[i], a[j]);
            let right = self.each(Self::sum, b[i], b[j]);
            let mut cross = self.product(&levels[1..], &left, &right, 2 * weight);
            cross = self.each(Self::difference, &cross, &diagonal[i]);
            cross = self.each(Self::difference, &cross, &diagonal[j]);
            wide[i + j] = self.each(Self::sum, &wide[i + j], &cross);
        }
        for i in (0..k - 1).rev() {
            let top = wide.remove(i + k);
            for (exponent, matrix) in terms {
                self.add_product(&mut wide[i + exponent], matrix, &top);
            }
        }
        wide.concat()
    }

    /// Terms that wrap around take `c b_i` for `b_i`.
    fn modulo_binomial(
        &mut self,
        terms: &[(usize, Vec<Entry>)],
        a: &[Slot],
        b: &[Slot],
        weight: u64,
    ) -> Names {
        let k = a.len();
        let mut wrapped = vec![Program::ZERO; k];
        for i in 1..k {
            for (_, matrix) in terms {
                self.add_product(&mut wrapped[i..=i], matrix, &b[i..=i]);
            }
        }
        let pair = |j: usize, i: usize| [if i <= j { b[j - i] } else { wrapped[k + j - i] }, a[i]];
        let coefficient = |j| {
            let pairs = (0..k).map(|i| pair(j, i)).collect();
            match self.is_lazy {
                true => self.push(Operation::WideProducts(pairs), k as u64 * weight),
                false => self.push(Operation::Products(pairs), 0),
            }
        };
        (0..k).map(coefficient).collect()
    }
}
