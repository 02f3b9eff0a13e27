//! Values of characteristic 2 in hexadecimal.
//!
//! The integer of an element is the integers of its coefficients side by side, with the constant
//! term in the lowest bits.

use std::io::{Result, Write};

use normalbasis::{BigUint, Poly};

use super::punctuation::Punctuation;

/// The integer whose digits in base q are those of the coefficients.
pub fn index(vector: &Poly) -> BigUint {
    if vector.base().layout().is_packed() {
        let bytes: Vec<_> = vector.words().iter().flat_map(|word| word.to_le_bytes()).collect();
        return BigUint::from_bytes_le(&bytes);
    }
    let width = vector.base().absolute_degree() as u64;
    let mut index = BigUint::ZERO;
    for i in (0..vector.len()).rev() {
        let digit = vector.coefficient(i).index();
        for bit in (0..width).filter(|&bit| digit.bit(bit)) {
            index.set_bit(i as u64 * width + bit, true);
        }
    }
    index
}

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
