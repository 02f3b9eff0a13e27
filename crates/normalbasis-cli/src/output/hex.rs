//! Values of characteristic 2 in hexadecimal.
//!
//! The integer of an element is the integers of its coefficients side by side, with the constant
//! term in the lowest bits.

use std::io::{Result, Write};

use normalbasis::Poly;

use super::punctuation::Punctuation;

/// A polynomial over a tower, such as `x^2 + 0x3*x + 0x2`. As one integer it would be ambiguous.
pub fn write_terms(out: &mut dyn Write, poly: &Poly) -> Result<()> {
    let x = poly.ring().variable();
    let exponents = (0..poly.len().max(1)).rev();
    let shown = exponents.filter(|&i| poly.is_zero() || !poly.coefficient(i).is_zero());
    Punctuation::only(" + ").write(out, shown, |out, i| {
        let coefficient = poly.coefficient(i);
        match i {
            0 => write!(out, "{:#x}", coefficient.index())?,
            _ if coefficient.is_one() => write!(out, "{x}")?,
            _ => write!(out, "{:#x}*{x}", coefficient.index())?,
        }
        if i > 1 { write!(out, "^{i}") } else { Ok(()) }
    })
}
