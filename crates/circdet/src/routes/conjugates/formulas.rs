//! The determinants of the smallest sizes, with their norms written out.

use poly::Poly;

/// The largest size that has a formula.
pub(crate) const MAX_FORMULA: usize = 5;

/// The determinant, if the size has a formula.
pub(super) fn determinant(entries: &[Poly]) -> Option<Poly> {
    Some(match entries {
        [a] => a.clone(),
        [a, b] => (a + b) * (a - b),
        [a, b, c] => {
            let [u, v] = [b - a, c - a];
            ((&u - &v) * u + v.square()) * (a + b + c)
        }
        [a, b, c, d] => {
            let [even, odd] = [a + c, b + d];
            ((a - c).square() + (b - d).square()) * ((&even + &odd) * (even - odd))
        }
        [first, b, c, d, e] => {
            let at_one = first + b + c + d + e;
            let [b, c, d, e] = [b, c, d, e].map(|entry| entry - first);
            // A(z) A(1/z) is x (z + z^4) + (x - y) (z^2 + z^3), and those periods have the sum and
            // the product -1.
            let x = (&c - &b) * &b + (&d - &c) * &c + (&e - &d) * &d - e.square();
            let y = (&b - &e) * (&c - &d) + c * d - b * e;
            ((&x - &y) * x - y.square()) * at_one
        }
        _ => return None,
    })
}
