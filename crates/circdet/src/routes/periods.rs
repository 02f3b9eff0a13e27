//! The route through Gauss periods, for an odd size `n`.
//!
//! For a prime `n`, the determinant is `A(1, T)` times the norm of `A` from the ring of a primitive `n`-th
//! root of unity. That ring has a subring for each divisor `d` of `n - 1`, with `d` periods as its basis.
//! The small prime factors of `n - 1` go by norms to subrings, which keep the size `nm`. What is left of
//! the rank goes by Le Verrier's method, with about `3 sqrt(d)` products of that size. A symmetric
//! circulant starts in the subring of index two, and its norm from there is squared.
//!
//! Any other `n` has one such norm for each set of its prime factors, over the roots of unity whose order
//! has just these. Its subrings come from the factors of `k - 1`, for each prime `k` of the set.

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::{Modulus, Poly, PolyRing, map_all};
use triangular::{MonicPart, monic_form_with};

use crate::bivariate::{entry_len, fold, swap_variables};
use crate::cutoffs::MAX_GRAEFFE_PRIME;
use crate::cyclotomic::basis::{Axis, Basis, Descent};
use crate::cyclotomic::norm::{self, norm};
use crate::cyclotomic::projection::{Schedule, power_sums};
use crate::work::{Term, Work, bytes};

/// The gcd, the inverse and the resultant of a monic form, in its products for one coefficient.
const LEADING_PRODUCTS: f64 = 30.0;
/// The memory for the coefficients from their power sums, in transformed copies of them.
const POWER_SUM_PRODUCTS: u64 = 10;
/// The memory of the square, in transformed copies of the answer.
const SQUARE_COPIES: u64 = 4;
/// The copies of the answer that the last product holds.
const LAST_COPIES: u64 = 3;
/// The least length of a piece of the last product: in lengths of its short factor, and in any case.
const PIECE_FACTORS: usize = 4;
const LEAST_PIECE: usize = 2048;
/// The copies of the entries that a monic form holds.
const MONIC_COPIES: u64 = 5;

/// The steps of the norm for one set of prime factors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    /// The ring that holds the entries.
    basis: Basis,
    /// How many of its descents go by norms, from the smallest on.
    norms: usize,
}

/// The ring of the entries, for each set of prime factors of `n`. The largest comes last.
pub(crate) fn bases(n: usize, is_symmetric: bool) -> impl Iterator<Item = Basis> {
    let axes = Axis::all(n);
    (1..1usize << axes.len()).map(move |set| {
        let chosen = axes.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
        let terms = if is_symmetric && set.is_power_of_two() { 2 } else { 1 };
        Basis::periods(&chosen.map(|(_, &axis)| Axis { terms, ..axis }).collect::<Vec<_>>())
    })
}

impl Plan {
    /// Every plan for entries in the ring of this `basis`.
    pub(crate) fn all(basis: Basis) -> impl Iterator<Item = Self> {
        let small = basis.descents().iter().filter(|step| step.index <= MAX_GRAEFFE_PRIME).count();
        (0..=small).map(move |norms| Self { basis, norms })
    }

    /// The steps, with the largest first because that has the shortest products.
    fn descents(self) -> Vec<Descent> {
        self.basis.descents()[..self.norms].iter().rev().copied().collect()
    }

    /// The ring that the norms lead to.
    fn last_basis(self) -> Basis {
        self.descents().into_iter().fold(self.basis, Basis::below)
    }

    /// The work for entries of degree `m`, with traces in `lifted`, unless there are too few primes.
    pub(crate) fn work(
        self,
        ring: &PolyRing,
        lifted: &PolyRing,
        m: usize,
        budget: u64,
    ) -> Option<Work> {
        let n = self.basis.order();
        let last = self.last_basis();
        let count = self.basis.rank() * m;
        let last_products = Work {
            amounts: vec![(Term::PeriodsLastProducts, n as f64 * ring.product_nanos(m + 1))],
            bytes: LAST_COPIES * bytes(ring, n * (m + 1)) + ring.product_memory(PIECE_FACTORS * m),
        };
        let square = Work {
            amounts: vec![(Term::PeriodsSquare, ring.product_nanos(count))],
            bytes: SQUARE_COPIES * ring.transformed_bytes(n * m + 1),
        };
        let last_products =
            if self.multiplicity() == 2 { square.then(last_products) } else { last_products };
        let norms = norm::work(ring, self.basis, m + 1, &self.descents())?.then(last_products);
        if last.rank() == 1 || m == 0 {
            return Some(norms);
        }
        let monic = Work {
            amounts: vec![(
                Term::PeriodsMonicForm,
                (m as f64 + LEADING_PRODUCTS) * ring.product_nanos(n),
            )],
            bytes: MONIC_COPIES * bytes(ring, n * (m + 1)) + ring.working_memory(n),
        };
        let coefficients = Work {
            amounts: vec![
                (Term::PeriodsPowerSums, lifted.product_nanos(count)),
                (Term::PeriodsCoefficients, (count * ring.base().absolute_degree()) as f64),
            ],
            bytes: POWER_SUM_PRODUCTS * lifted.transformed_bytes(count + 1),
        };
        let schedule = Schedule::new(lifted, last, count / last.rank(), count, budget);
        schedule
            .needs(lifted)
            .can_be_met()
            .then(|| monic.then(norms).then(schedule.work(lifted)).then(coefficients))
    }

    /// The times that each value of the ring of the entries is an eigenvalue.
    fn multiplicity(self) -> usize {
        self.basis.axes()[0].terms
    }

    /// The polynomial whose roots are those of the ring.
    fn modulus(self, ring: &PolyRing) -> Result<Modulus> {
        let with_axis = |h: Poly, axis: &Axis| h.inflated(axis.order).div_exact(&h);
        Modulus::new(&self.basis.axes().iter().try_fold(ring.x() - ring.one(), with_axis)?)
    }

    /// The product of the eigenvalues at those roots, for as many `entries` as their order.
    fn norm(self, entries: &[Poly], control: &Control) -> Result<Poly> {
        let ring = entries[0].ring();
        let power = |root: Poly| if self.multiplicity() == 2 { root.square() } else { root };
        if self.last_basis().rank() == 1 {
            let rows = self.basis.coordinates(entries).into();
            let root = norm(rows, self.basis, &self.descents(), control)?.swap_remove(0);
            return Ok(power(if self.basis.coordinate_of_one() < 0 { -root } else { root }));
        }
        let modulus = self.modulus(ring)?;
        let columns = swap_variables(ring, entries, entry_len(entries))?;
        let parts = monic_form_with(&modulus, &columns, control)?;
        drop(columns);
        let Some(scalar) = super::leverrier::leading_norm(&parts, control)? else {
            return Ok(ring.zero());
        };
        let root = monic_norm(&modulus, parts, self, control)?;
        control.check()?;
        power(root).scaled(&scalar)
    }
}

/// The determinant of a circulant of odd size, with a plan for each of its [`bases`].
pub(crate) fn determinant(entries: &[Poly], plans: &[Plan], control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let mut product = entries.iter().fold(ring.zero(), |sum, entry| sum + entry);
    for plan in plans {
        if product.is_zero() {
            break;
        }
        let order = plan.basis.order();
        let folded = if order < entries.len() {
            &fold(ring, entries.iter().cloned(), order, None)?
        } else {
            entries
        };
        product = long_by_short(&plan.norm(folded, control)?, &product, control)?;
    }
    Ok(product)
}

/// A product in pieces a few times as long as the `short` factor, which need no long transform.
fn long_by_short(long: &Poly, short: &Poly, control: &Control) -> Result<Poly> {
    let ring = long.ring();
    let piece = (PIECE_FACTORS * short.len()).max(LEAST_PIECE).next_power_of_two() - short.len();
    if ring.base().is_gf2() || long.len() <= piece {
        return long.try_mul(short);
    }
    let starts: Vec<_> = (0..long.len()).step_by(piece).collect();
    let products = map_all(&starts, long.len(), |&start| {
        control.check().map(|()| long.slice(start..start + piece) * short)
    })?;
    let layout = ring.base().layout();
    let mut words = layout.zeros(long.len() + short.len());
    for (start, product) in starts.into_iter().zip(products) {
        let target = &mut words[layout.words(start)..][..product.words().len()];
        ring.base().arithmetic().add(target, product.words());
    }
    Ok(ring.from_words(words))
}

/// The element that is the reverse of each monic part modulo its factor, by powers of `T`.
fn reversed(cyclotomic: &Modulus, parts: Vec<MonicPart>, control: &Control) -> Result<Vec<Poly>> {
    let ring = cyclotomic.ring();
    let mut sum = vec![ring.zero(); parts[0].monic.len()];
    for MonicPart { modulus, mut monic, .. } in parts {
        if modulus.degree() < cyclotomic.degree() {
            let idempotent = super::leverrier::idempotent(cyclotomic, &modulus, control)?;
            monic = map_all(&monic, monic.len() * cyclotomic.degree(), |coefficient| {
                control.check().and_then(|()| idempotent.mul(coefficient))
            })?;
        }
        sum.iter_mut().zip(monic.into_iter().rev()).for_each(|(sum, term)| *sum += term);
    }
    Ok(sum)
}

/// The norm of the monic parts from the ring of the plan.
fn monic_norm(
    cyclotomic: &Modulus,
    parts: Vec<MonicPart>,
    plan: Plan,
    control: &Control,
) -> Result<Poly> {
    let ring = cyclotomic.ring();
    let degrees = parts.iter().map(|part| part.modulus.degree() * (part.monic.len() - 1));
    let degree = degrees.sum::<usize>() / plan.multiplicity();
    if degree == 0 {
        return Ok(ring.one());
    }
    let columns = reversed(cyclotomic, parts, control)?;
    let rows = plan.basis.coordinates(&swap_variables(ring, &columns, plan.basis.order())?);
    drop(columns);
    let rows = norm(rows.into(), plan.basis, &plan.descents(), control)?;

    let lift = Lift::for_degree(&Field::try_from(ring.base())?, degree.max(2))?;
    let sums = power_sums(lift.poly_ring(), rows, plan.last_basis(), degree, control)?;
    ring.embed(&lift.from_power_sums_with(&sums, degree, control)?)
}

#[cfg(test)]
mod tests {
    use ff_core::{BigUint, SplitMix64};

    use super::*;
    use crate::{Method, Options, determinant_with};

    #[test]
    fn every_plan_gives_the_determinant_with_any_memory() {
        let source = &mut SplitMix64::new(0);
        let triangular = Options::new().with_method(Method::Triangular);
        let prime = |p: BigUint| PolyRing::new(&Field::prime(p).unwrap());
        let square = |ring: &PolyRing| PolyRing::new(ring.any_extension(2).unwrap().field());
        let words = [2, 5, (1 << 60) - 93].map(|p: u64| prime(p.into()));
        let large = prime((BigUint::ONE << 127) - 1u8);
        let others = [square(&words[0]), square(&square(&words[1])), square(&large), large];
        let long =
            [(3, 2), (7, 600), (13, 65), (37, 2), (41, 23), (61, 44), (49, 5), (77, 3), (131, 2)];
        let short = [(7, 40), (13, 3), (27, 2), (21, 2)];
        let cases = words.iter().flat_map(|ring| long.map(|size| (ring, size)));
        for (ring, (n, len)) in
            cases.chain(others.iter().flat_map(|ring| short.map(|size| (ring, size))))
        {
            let mut entries: Vec<_> = (0..n).map(|_| ring.sample(len, source)).collect();
            for is_symmetric in [false, true] {
                let expected = determinant_with(&entries, &triangular);
                let all: Vec<Vec<_>> =
                    bases(n, is_symmetric).map(|basis| Plan::all(basis).collect()).collect();
                for (i, budget) in
                    (0..all[all.len() - 1].len()).flat_map(|i| [(i, 0), (i, u64::MAX)])
                {
                    let plans: Vec<_> = all.iter().map(|plans| plans[i % plans.len()]).collect();
                    let control = Control::new().with_memory_budget(budget);
                    assert_eq!(
                        determinant(&entries, &plans, &control),
                        expected,
                        "{ring}, {plans:?}"
                    );
                }
                (1..=n / 2).for_each(|i| entries[n - i] = entries[i].clone());
            }
        }
    }
}
