//! Polynomials as text.

use std::fmt;

use crate::Ring;
use crate::layout::is_zero;

/// Writes the polynomial with the vector `coefficients` as PARI/GP and Sage read it.
pub fn write_polynomial(
    f: &mut fmt::Formatter<'_>,
    ring: &Ring,
    coefficients: &[u64],
    variable: &str,
) -> fmt::Result {
    let layout = ring.layout();
    let len = layout.significant_len(coefficients);
    if len == 0 {
        return f.write_str("0");
    }
    for i in (0..len).rev().filter(|&i| !is_zero(layout.get(coefficients, i))) {
        if i + 1 < len {
            f.write_str(" + ")?;
        }
        let coefficient = ring.element_from_words(layout.get(coefficients, i)).to_string();
        match coefficient.as_str() {
            constant if i == 0 => f.write_str(constant)?,
            "1" => f.write_str(variable)?,
            sum if sum.contains(' ') => write!(f, "({sum})*{variable}")?,
            product => write!(f, "{product}*{variable}")?,
        }
        if i > 1 {
            write!(f, "^{i}")?;
        }
    }
    Ok(())
}
