//! Which elements are units, by sums and products alone, so that no inversion judges itself.

use num_integer::Integer;

use crate::raw::digits;
use crate::{BigUint, Element};

/// Whether the product with `x` is one to one.
pub(super) fn is_unit(x: &Element) -> bool {
    match x.ring().presentation() {
        _ if x.is_zero() => false,
        Some(over) if over.base().check_field().is_ok() => {
            are_coprime(over.base().unpack(over.modulus(), over.degree() + 1), x.coordinates())
        }
        _ => has_regular_matrix(x),
    }
}

/// Euclid's algorithm over a field, with cross products in place of quotients.
fn are_coprime(mut a: Vec<Element>, mut b: Vec<Element>) -> bool {
    loop {
        while b.pop_if(|c| c.is_zero()).is_some() {}
        if b.len() > a.len() {
            std::mem::swap(&mut a, &mut b);
        }
        let Some(b_lead) = b.last() else { return a.len() == 1 };
        let shift = a.len() - b.len();
        let a_lead = a[a.len() - 1].clone();
        if !b_lead.is_one() {
            a.iter_mut().for_each(|c| *c *= b_lead);
        }
        a[shift..].iter_mut().zip(&b).for_each(|(c, term)| *c -= term * &a_lead);
        std::mem::swap(&mut a, &mut b);
    }
}

/// Whether the matrix of the product with `x`, over `Z/m`, has a determinant that is prime to `m`.
/// Euclid's algorithm on the integers of each column makes it triangular.
fn has_regular_matrix(x: &Element) -> bool {
    let ring = x.ring();
    let m = ring.characteristic();
    let row = |i: usize| {
        let power = ring.element(m.pow(i as u32)).expect("the index is below the order");
        digits(ring, (x * power).words(), 1)
    };
    let mut rows: Vec<Vec<BigUint>> = (0..ring.absolute_degree()).map(row).collect();
    (0..rows.len()).all(|j| {
        let mut pivot = rows.swap_remove(0);
        for row in &mut rows {
            while row[j] != BigUint::ZERO {
                let minus_quotient = m - &pivot[j] / &row[j];
                pivot.iter_mut().zip(&*row).for_each(|(a, b)| *a = (&*a + b * &minus_quotient) % m);
                std::mem::swap(&mut pivot, row);
            }
        }
        pivot[j].gcd(m) == BigUint::ONE
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ring;

    #[test]
    fn units_are_the_divisors_of_one() {
        let over = |m: u8, modulus: &[i32]| {
            let base = Ring::integers_mod(m).unwrap();
            let modulus: Vec<_> = modulus.iter().map(|&c| base.integer(c)).collect();
            base.quotient(&modulus, "y").unwrap()
        };
        let split = over(2, &[0, 1, 1]);
        let tower = split.quotient(&[split.generator(), split.one(), split.one()], "z").unwrap();
        for ring in [over(12, &[0, 1]), over(5, &[-1, 0, 0, 1]), over(6, &[1, 1, 1]), tower] {
            let order = u32::try_from(ring.order()).unwrap();
            let all: Vec<_> = (0..order).map(|i| ring.element(i).unwrap()).collect();
            for x in &all {
                assert_eq!(is_unit(x), all.iter().any(|y| (x * y).is_one()), "{x} in {ring}");
            }
        }
    }
}
