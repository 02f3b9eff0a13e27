//! Graeffe steps, which trade the size of a circulant for the degree of its entries.
//!
//! The determinant is the product of `A(w, T)` over all `n`-th roots of unity. For a prime `k` that
//! divides `n`, the product of `A(wz, T)` over the `k`-th roots `w` is a polynomial in `y = z^k`, so
//! it is the first row of a circulant of size `n / k` with entries of degree `km`. That product is a
//! norm, and Newton's identities give it from about `k^2` products of size `nm`, with no root of unity.
//! For `k = 2` and `k = 3` it has a short formula. All of this holds for `z^n - c` too, which leaves
//! `y^(n/k) - c`.
//!
//! If all factors of `n` are small, the steps can instead multiply the values of `A` modulo primes that
//! have the roots. That needs no padding in `z`, and about `k log k` products.

use std::borrow::Cow;

use ff_core::{Control, Element, Field, Result};
use padic::Lift;
use poly::{Poly, PolyRing, map_all};

use crate::bivariate::{cyclic_product, entry_len};
use crate::cutoffs::MAX_GRAEFFE_PRIME;
use crate::cyclotomic::basis::{Basis, Descent};
use crate::cyclotomic::norm::{self, norm};
use crate::work::{Term, Work, bytes, working_bytes};

/// The largest prime whose step has a formula, which needs no lift.
pub(crate) const MAX_FORMULA: usize = 3;

/// The work of one step by the prime `k`, with its products over `ring`.
pub(crate) fn work(ring: &PolyRing, n: usize, m: usize, k: usize) -> Work {
    let size = n * (m + 1);
    let bytes = working_bytes(ring, (k + 1) * size) + bytes(ring, k * k * size / 4);
    let product = |entries: usize, j: usize| ring.product_nanos(entries * (j * m + 1));
    if k == 2 {
        return Work {
            amounts: vec![
                (Term::GraeffeHalvingSquares, product(n / 2, 2)),
                (Term::GraeffeHalvingEntries, n as f64),
            ],
            bytes,
        };
    }
    if k == 3 {
        let products = 3.0 * (product(n / 3, 2) + product(n / 3, 3));
        let amounts =
            vec![(Term::GraeffeThirdProducts, products), (Term::GraeffeThirdEntries, n as f64)];
        return Work { amounts, bytes };
    }
    let powers: f64 = (2..=k.div_ceil(2)).map(|j| product(n, j)).sum();
    // Past the kept powers a trace takes k products of sections, or half as many for a square.
    let for_trace = |j: usize| {
        if j <= k.div_ceil(2) {
            0
        } else if j.is_multiple_of(2) {
            k / 2
        } else {
            k
        }
    };
    let sections: f64 = (1..=k).map(|j| (j - 1 + for_trace(j)) as f64 * product(n / k, j)).sum();
    let amounts = vec![
        (Term::GraeffeProducts, powers + sections),
        (Term::GraeffePowerEntries, (n * k) as f64),
        (Term::GraeffeLiftedEntries, (n + k) as f64),
    ];
    Work { amounts, bytes }
}

/// All steps on values, in their order.
fn descents(basis: Basis) -> Vec<Descent> {
    basis.descents().into_iter().rev().collect()
}

/// The work of [`resultant_by_values`], if it applies to the factors of `n`.
pub(crate) fn work_by_values(ring: &PolyRing, n: usize, m: usize, twist: i64) -> Option<Work> {
    let basis = Basis::Powers { n, twist };
    let descents = descents(basis);
    (descents.first()?.index <= MAX_GRAEFFE_PRIME)
        .then(|| norm::work(ring, basis, m + 1, &descents))?
}

/// The resultant with `z^n - twist`, with every step taken on values.
pub(crate) fn resultant_by_values(
    entries: Cow<[Poly]>,
    twist: i64,
    control: &Control,
) -> Result<Poly> {
    let basis = Basis::Powers { n: entries.len(), twist };
    Ok(norm(entries, basis, &descents(basis), control)?.swap_remove(0))
}

/// The coefficient of `z^i` over the ring of `y`.
fn section(entries: &[Poly], i: usize, k: usize) -> Vec<&Poly> {
    entries[i..].iter().step_by(k).collect()
}

fn times_y(mut entries: Vec<Poly>, twist: Option<&Element>) -> Result<Vec<Poly>> {
    entries.rotate_right(1);
    if let Some(c) = twist {
        entries[0] = entries[0].scaled(c)?;
    }
    Ok(entries)
}

fn add(mut sum: Vec<Poly>, term: Vec<Poly>) -> Vec<Poly> {
    sum.iter_mut().zip(term).for_each(|(x, y)| *x += y);
    sum
}

/// For a prime `k | n`, the `n / k` entries with the same resultant. No `twist` stands for `c = 1`.
pub(crate) fn step(
    entries: &[Poly],
    k: usize,
    twist: Option<&Element>,
    control: &Control,
) -> Result<Vec<Poly>> {
    control.step("Graeffe step", 0, k)?;
    match k {
        2 => halve(entries, twist),
        3 => divide_by_three(entries, twist),
        _ => step_by_traces(entries, k, twist, control),
    }
}

/// The norm of `a + zb` is `a^2 - yb^2`.
fn halve(entries: &[Poly], twist: Option<&Element>) -> Result<Vec<Poly>> {
    let square = |i: usize| {
        let half = section(entries, i, 2);
        Ok(cyclic_product(&half, &half, twist))
    };
    let mut squares = map_all([0, 1], entries.len() * entry_len(entries), square)?;
    let odd = times_y(squares.swap_remove(1), twist)?;
    Ok(squares.swap_remove(0).into_iter().zip(odd).map(|(x, y)| x - y).collect())
}

/// The norm of `a + zb + z^2 c` is `a (a^2 - 3ybc) + y (b^3 + yc^3)`.
fn divide_by_three(entries: &[Poly], twist: Option<&Element>) -> Result<Vec<Poly>> {
    let sections = [0, 1, 2].map(|i| section(entries, i, 3));
    let mixed = times_y(cyclic_product(&sections[1], &sections[2], twist), twist)?;
    let three = entries[0].base().integer(3);
    let term = |i: usize| {
        let mut square = cyclic_product(&sections[i], &sections[i], twist);
        for (x, y) in square.iter_mut().zip(if i == 0 { &mixed[..] } else { &[] }) {
            *x -= y.scaled(&three)?;
        }
        Ok(cyclic_product(&square.iter().collect::<Vec<_>>(), &sections[i], twist))
    };
    let terms = map_all([2, 1], entries.len() * entry_len(entries), term)?;
    let mut terms = terms.into_iter().chain([term(0)?]);
    let highest = terms.next().unwrap_or_default();
    terms.try_fold(highest, |sum, term| Ok(add(times_y(sum, twist)?, term)))
}

/// For an odd `k`, by Newton's identities.
fn step_by_traces(
    entries: &[Poly],
    k: usize,
    twist: Option<&Element>,
    control: &Control,
) -> Result<Vec<Poly>> {
    let ring = entries[0].ring();
    let words = entries.len() * entry_len(entries);
    let lift = Lift::for_degree(&Field::try_from(ring.base())?, k)?;
    let twist = twist.map(|c| lift.lift(c)).transpose()?;
    let twist = twist.as_ref();
    let mut powers = vec![entries.iter().map(|a| lift.lift_poly(a)).collect::<Result<Vec<_>>>()?];
    for j in 1..k.div_ceil(2) {
        control.check()?;
        powers.push(cyclic_product(&powers[(j - 1) / 2], &powers[j / 2], twist));
    }
    let mut traces = Vec::new();
    let mut coefficients = Vec::<Vec<Poly>>::new();
    for j in 1..=k {
        control.step("Graeffe step", j - 1, k)?;
        let constant = match powers.get(j - 1) {
            Some(power) => section(power, 0, k).into_iter().cloned().collect(),
            None => {
                constant_section(&powers[j / 2 - 1], &powers[j.div_ceil(2) - 1], k, twist, control)?
            }
        };
        let size = lift.ring().integer(k);
        traces.push(constant.iter().map(|c| c.scaled(&size)).collect::<Result<Vec<_>>>()?);
        let pairs: Vec<_> = coefficients.iter().rev().zip(&traces).collect();
        let terms = map_all(&pairs, words, |(c, trace)| {
            control.check().map(|()| cyclic_product(c, trace, twist))
        })?;
        let sum = terms.into_iter().fold(traces[j - 1].clone(), add);
        let divisor = -lift.ring().integer(j);
        coefficients
            .push(sum.iter().map(|c| lift.div_exact_poly(c, &divisor)).collect::<Result<_>>()?);
    }
    // For odd k the norm is minus the constant term of the characteristic polynomial.
    coefficients[k - 1].iter().map(|c| ring.embed(&-lift.reduce_poly(c)?)).collect()
}

/// The coefficient of `z^0` in a product, over the ring of `y`.
fn constant_section(
    a: &[Poly],
    b: &[Poly],
    k: usize,
    twist: Option<&Element>,
    control: &Control,
) -> Result<Vec<Poly>> {
    let square = std::ptr::eq(a, b);
    let sections: Vec<_> = (0..if square { k.div_ceil(2) } else { k }).collect();
    let term = |&i: &usize| {
        control.check()?;
        let product = cyclic_product(&section(a, i, k), &section(b, (k - i) % k, k), twist);
        match i {
            0 => Ok(product),
            _ if square => times_y(add(product.clone(), product), twist),
            _ => times_y(product, twist),
        }
    };
    Ok(map_all(&sections, a.len() * entry_len(a), term)?
        .into_iter()
        .reduce(add)
        .unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use ff_core::{Isa, SplitMix64};

    use super::*;
    use crate::factors::prime_factors;

    #[test]
    fn steps_on_values_agree_with_steps_on_coefficients() {
        let control = &Control::new();
        let source = &mut SplitMix64::new(0);
        // The lengths lie on both sides of the schoolbook product, of wrapping and of truncation.
        let lens = [1, 11, 12, 32, 33, 37, 38, 57, 58, 129, 150, 151, 530];
        let sizes = lens.into_iter().flat_map(|len| [4, 6, 35].map(|n| (n, len)));
        for (n, len) in sizes.chain([(2, 9000), (256, 3), (61, 2)]) {
            let twist = [1, -1, 1, 3, -1 << 40][(n + len) % 5];
            for isa in Isa::available() {
                let ring = PolyRing::new(&Field::prime_with_isa(u64::MAX - 58, isa).unwrap());
                let entries: Vec<_> = (0..n).map(|_| ring.sample(len, source)).collect();
                let by_values =
                    resultant_by_values(Cow::Borrowed(&entries), twist, control).unwrap();
                let take = |entries: Vec<_>, k| {
                    step(&entries, k, Some(&ring.base().integer(twist)), control).unwrap()
                };
                assert_eq!(
                    [by_values],
                    *prime_factors(n).into_iter().fold(entries, take),
                    "{n}, {len}"
                );
            }
        }
    }
}
