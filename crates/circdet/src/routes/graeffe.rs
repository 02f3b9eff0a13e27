//! Graeffe steps: the product of `A(wz, T)` over the `k`-th roots of unity `w`, in `y = z^k`.

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::{Poly, map_all};

use crate::bivariate::{cyclic_product, entry_len};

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
    // The product is a norm, which Newton's identities give with no root of unity in sight.
    let lift = Lift::for_degree(&Field::try_from(ring.base())?, k)?;
    let mut powers = vec![entries.iter().map(|a| lift.lift_poly(a)).collect::<Result<Vec<_>>>()?];
    for j in 1..k.div_ceil(2) {
        powers.push(cyclic_product(&powers[(j - 1) / 2], &powers[j / 2]));
    }
    let mut traces = Vec::new();
    let mut coefficients = Vec::<Vec<Poly>>::new();
    for j in 1..=k {
        control.step("Graeffe step", j - 1, k)?;
        let constant = match powers.get(j - 1) {
            Some(power) => section(power, 0, k),
            None => constant_section(&powers[j / 2 - 1], &powers[j.div_ceil(2) - 1], k)?,
        };
        let size = lift.ring().integer(k);
        traces.push(constant.iter().map(|c| c.scaled(&size)).collect::<Result<Vec<_>>>()?);
        let pairs: Vec<_> = coefficients.iter().rev().zip(&traces).collect();
        let terms = map_all(&pairs, words, |(c, trace)| Ok(cyclic_product(c, trace)))?;
        let sum = terms.into_iter().fold(traces[j - 1].clone(), add);
        let divisor = -lift.ring().integer(j);
        coefficients
            .push(sum.iter().map(|c| lift.div_exact_poly(c, &divisor)).collect::<Result<_>>()?);
    }
    // For odd k the norm is minus the constant term of the characteristic polynomial.
    coefficients[k - 1].iter().map(|c| ring.embed(&-lift.reduce_poly(c)?)).collect()
}

/// The coefficient of `z^0` in a product, over the ring of `y`.
fn constant_section(a: &[Poly], b: &[Poly], k: usize) -> Result<Vec<Poly>> {
    let square = std::ptr::eq(a, b);
    let sections: Vec<_> = (0..if square { k.div_ceil(2) } else { k }).collect();
    let term = |&i: &usize| {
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
