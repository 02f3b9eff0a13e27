//! The route through Gauss periods, for a prime size `n`.
//!
//! The determinant is `A(1, T)` times the norm of `A` from the ring of a primitive `n`-th root of
//! unity. That ring has a subring for each divisor `d` of `n - 1`, with `d` periods as its basis. The
//! small prime factors of `n - 1` go by norms to subrings, which keep the size `nm`. What is left of
//! the rank goes by Le Verrier's method, with about `3 sqrt(d)` products of that size. A symmetric
//! circulant starts in the subring of index two, and its norm from there is squared.

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::{Modulus, Poly, PolyRing, map_all};
use triangular::{MonicPart, monic_form_with};

use crate::bivariate::{entry_len, swap_variables};
use crate::cutoffs::MAX_GRAEFFE_PRIME;
use crate::cyclotomic::norm::{self, norm};
use crate::cyclotomic::projection::{Schedule, power_sums};
use crate::cyclotomic::splitting::{Basis, prime_factors, units};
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

/// The steps of the route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    /// The ring that holds the entries.
    basis: Basis,
    /// How many prime factors of its rank go by norms, from the smallest on.
    norms: usize,
}

impl Plan {
    /// Every plan for entries with this `rank`, which is `n - 1` or half of it.
    pub(crate) fn all(n: usize, rank: usize) -> impl Iterator<Item = Self> {
        let small = prime_factors(rank).into_iter().filter(|&k| k <= MAX_GRAEFFE_PRIME).count();
        (0..=small).map(move |norms| Self { basis: Basis::Periods { order: n, rank }, norms })
    }

    /// The index of each step, with the largest first because that has the shortest products.
    fn indices(self) -> Vec<usize> {
        prime_factors(self.basis.rank())[..self.norms].iter().rev().copied().collect()
    }

    /// The ring that the norms lead to.
    fn last_basis(self) -> Basis {
        self.basis.below(self.indices().iter().product())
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
        let norms = norm::work(ring, self.basis, m + 1, &self.indices())?.then(last_products);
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
                (Term::PeriodsCoefficients, count as f64),
            ],
            bytes: POWER_SUM_PRODUCTS * lifted.transformed_bytes(count + 1),
        };
        let schedule = Schedule::new(lifted, last, count / last.rank(), count, budget);
        schedule
            .is_possible(lifted.base())
            .then(|| monic.then(norms).then(schedule.work(lifted)).then(coefficients))
    }

    /// The coordinates on the periods of the element with these coefficients of `z^i`.
    fn coordinates(self, entries: &[Poly]) -> Vec<Poly> {
        let units = units(self.basis.order());
        units[..self.basis.rank()].iter().map(|&unit| &entries[unit] - &entries[0]).collect()
    }

    /// The times that each value of the ring of the entries is an eigenvalue.
    fn multiplicity(self) -> usize {
        (self.basis.order() - 1) / self.basis.rank()
    }
}

/// The determinant of a circulant of odd prime size.
pub(crate) fn determinant(entries: &[Poly], plan: Plan, control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let at_one = entries.iter().fold(ring.zero(), |sum, entry| sum + entry);
    if at_one.is_zero() {
        return Ok(at_one);
    }
    let (root, factor) = if plan.last_basis().rank() == 1 {
        // The only period is -1.
        (
            -norm(plan.coordinates(entries).into(), plan.basis, &plan.indices(), control)?
                .swap_remove(0),
            at_one,
        )
    } else {
        let n = entries.len();
        let cyclotomic = Modulus::new(&ring.from_integers(vec![1; n]))?;
        let columns = swap_variables(ring, entries, entry_len(entries))?;
        let parts = monic_form_with(&cyclotomic, &columns, control)?;
        drop(columns);
        let Some(scalar) = super::leverrier::leading_norm(&parts, control)? else {
            return Ok(ring.zero());
        };
        (monic_norm(&cyclotomic, parts, plan, control)?, at_one.scaled(&scalar)?)
    };
    control.check()?;
    let norm = if plan.multiplicity() == 2 { root.square() } else { root };
    long_by_short(&norm, &factor, control)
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
    let mut words = vec![0; long.len() + short.len()];
    for (start, product) in starts.into_iter().zip(products) {
        ring.base().arithmetic().add(&mut words[start..][..product.len()], product.words());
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
    let rows = plan.coordinates(&swap_variables(ring, &columns, plan.basis.order())?);
    drop(columns);
    let rows = norm(rows.into(), plan.basis, &plan.indices(), control)?;

    let lift = Lift::for_degree(&Field::try_from(ring.base())?, degree.max(2))?;
    let sums = power_sums(lift.poly_ring(), rows, plan.last_basis(), degree, control)?;
    ring.embed(&lift.from_power_sums_with(&sums, degree, control)?)
}

#[cfg(test)]
mod tests {
    use ff_core::SplitMix64;

    use super::*;
    use crate::{Method, Options, determinant_with};

    #[test]
    fn every_plan_gives_the_determinant_with_any_memory() {
        let source = &mut SplitMix64::new(0);
        let triangular = Options::new().with_method(Method::Triangular);
        for p in [2u64, 5, (1 << 60) - 93] {
            let ring = PolyRing::new(&Field::prime(p).unwrap());
            for (n, len) in [(3, 2), (7, 600), (13, 65), (37, 2), (41, 23), (61, 44)] {
                let mut entries: Vec<_> = (0..n).map(|_| ring.sample(len, source)).collect();
                for rank in [n - 1, n / 2] {
                    let expected = determinant_with(&entries, &triangular);
                    for (plan, budget) in
                        Plan::all(n, rank).flat_map(|plan| [(plan, 0), (plan, u64::MAX)])
                    {
                        let control = Control::new().with_memory_budget(budget);
                        assert_eq!(
                            determinant(&entries, plan, &control),
                            expected,
                            "{p}, {plan:?}"
                        );
                    }
                    (1..=n / 2).for_each(|i| entries[n - i] = entries[i].clone());
                }
            }
        }
    }
}
