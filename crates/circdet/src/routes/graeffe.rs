//! Graeffe steps, which trade the size of a circulant for the degree of its entries.
//!
//! The determinant is the product of `A(w, T)` over all `n`-th roots of unity. For a prime `k` that
//! divides `n`, the product of `A(wz, T)` over the `k`-th roots `w` is a polynomial in `y = z^k`, so
//! it is the first row of a circulant of size `n / k` with entries of degree `km`. That product is a
//! norm, and Newton's identities give it from about `k^2` products of size `nm`, with no root of unity.
//! For `k = 2` it is the difference of two squares.
//!
//! Over a prime field of one word, and if all factors of `n` are small, the steps can instead multiply
//! the values of `A` modulo primes that have the roots. That needs no padding in `z`, and about `k log k`
//! products.

use std::borrow::Cow;

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::{Poly, PolyRing, map_all};

use crate::bivariate::{cyclic_product, entry_len};
use crate::cutoffs::MAX_GRAEFFE_PRIME;
use crate::cyclotomic::norm::{self, norm};
use crate::cyclotomic::splitting::{Basis, prime_factors};
use crate::work::{Term, Work, bytes, working_bytes};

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

/// The primes of all steps on values, in their order.
fn descending_factors(n: usize) -> Vec<usize> {
    prime_factors(n).into_iter().rev().collect()
}

/// The work of [`determinant_by_values`], if it applies to the factors of `n`.
pub(crate) fn work_by_values(ring: &PolyRing, n: usize, m: usize) -> Option<Work> {
    let factors = descending_factors(n);
    (*factors.first()? <= MAX_GRAEFFE_PRIME)
        .then(|| norm::work(ring, Basis::Powers(n), m + 1, &factors))?
}

/// The determinant, with every step taken on values.
pub(crate) fn determinant_by_values(entries: Cow<[Poly]>, control: &Control) -> Result<Poly> {
    let n = entries.len();
    Ok(norm(entries, Basis::Powers(n), &descending_factors(n), control)?.swap_remove(0))
}

/// The coefficient of `z^i` over the ring of `y`.
fn section(entries: &[Poly], i: usize, k: usize) -> Vec<Poly> {
    entries[i..].iter().step_by(k).cloned().collect()
}

fn times_y(mut entries: Vec<Poly>) -> Vec<Poly> {
    entries.rotate_right(1);
    entries
}

fn add(mut sum: Vec<Poly>, term: Vec<Poly>) -> Vec<Poly> {
    sum.iter_mut().zip(term).for_each(|(x, y)| *x += y);
    sum
}

/// The first row of a circulant of size `n / k` with the same determinant, for a prime `k | n`.
pub(crate) fn step(entries: &[Poly], k: usize, control: &Control) -> Result<Vec<Poly>> {
    let ring = entries[0].ring();
    let words = entries.len() * entry_len(entries);
    control.step("Graeffe step", 0, k)?;
    if k == 2 {
        let square = |&i: &usize| {
            let half = section(entries, i, 2);
            Ok(cyclic_product(&half, &half))
        };
        let mut squares = map_all(&[0, 1], words, square)?;
        let odd = times_y(squares.swap_remove(1));
        return Ok(squares.swap_remove(0).into_iter().zip(odd).map(|(x, y)| x - y).collect());
    }

    let lift = Lift::for_degree(&Field::try_from(ring.base())?, k)?;
    let mut powers = vec![entries.iter().map(|a| lift.lift_poly(a)).collect::<Result<Vec<_>>>()?];
    for j in 1..k.div_ceil(2) {
        control.check()?;
        powers.push(cyclic_product(&powers[(j - 1) / 2], &powers[j / 2]));
    }
    let mut traces = Vec::new();
    let mut coefficients = Vec::<Vec<Poly>>::new();
    for j in 1..=k {
        control.step("Graeffe step", j - 1, k)?;
        let constant = match powers.get(j - 1) {
            Some(power) => section(power, 0, k),
            None => constant_section(&powers[j / 2 - 1], &powers[j.div_ceil(2) - 1], k, control)?,
        };
        let size = lift.ring().integer(k);
        traces.push(constant.iter().map(|c| c.scaled(&size)).collect::<Result<Vec<_>>>()?);
        let pairs: Vec<_> = coefficients.iter().rev().zip(&traces).collect();
        let terms = map_all(&pairs, words, |(c, trace)| {
            control.check().map(|()| cyclic_product(c, trace))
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
fn constant_section(a: &[Poly], b: &[Poly], k: usize, control: &Control) -> Result<Vec<Poly>> {
    let square = std::ptr::eq(a, b);
    let sections: Vec<_> = (0..if square { k.div_ceil(2) } else { k }).collect();
    let term = |&i: &usize| {
        control.check()?;
        let product = cyclic_product(&section(a, i, k), &section(b, (k - i) % k, k));
        Ok(match i {
            0 => product,
            _ if square => times_y(add(product.clone(), product)),
            _ => times_y(product),
        })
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

    #[test]
    fn steps_on_values_agree_with_steps_on_coefficients() {
        let control = &Control::new();
        let source = &mut SplitMix64::new(0);
        // The lengths lie on both sides of the schoolbook product, of wrapping and of truncation.
        let lens = [1, 11, 12, 32, 33, 37, 38, 57, 58, 129, 150, 151, 530];
        let sizes = lens.into_iter().flat_map(|len| [4, 6, 35].map(|n| (n, len)));
        for (n, len) in sizes.chain([(2, 9000), (256, 3), (61, 2)]) {
            for isa in Isa::available() {
                let ring = PolyRing::new(&Field::prime_with_isa(u64::MAX - 58, isa).unwrap());
                let entries: Vec<_> = (0..n).map(|_| ring.sample(len, source)).collect();
                let by_values = determinant_by_values(Cow::Borrowed(&entries), control).unwrap();
                let take = |entries: Vec<_>, k| step(&entries, k, control).unwrap();
                assert_eq!(
                    [by_values],
                    *prime_factors(n).into_iter().fold(entries, take),
                    "{n}, {len}"
                );
            }
        }
    }
}
