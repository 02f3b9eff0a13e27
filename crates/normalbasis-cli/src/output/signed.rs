//! A polynomial over the integers as text.

use std::io::{Result, Write};

use normalbasis::BigUint;
use normalbasis::poly::BigInt;

/// Such as `-T^3 + 2*T - 1`, for coefficients from the constant term up.
pub fn write_terms(out: &mut dyn Write, coefficients: &[BigInt], variable: &str) -> Result<()> {
    let mut is_first = true;
    for (i, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| **c != BigInt::ZERO) {
        let signs = if std::mem::take(&mut is_first) { ["", "-"] } else { [" + ", " - "] };
        write!(out, "{}", signs[usize::from(*c < BigInt::ZERO)])?;
        match c.magnitude() {
            size if i == 0 => write!(out, "{size}"),
            size if *size == BigUint::ONE => write!(out, "{variable}"),
            size => write!(out, "{size}*{variable}"),
        }?;
        if i > 1 {
            write!(out, "^{i}")?;
        }
    }
    if is_first { write!(out, "0") } else { Ok(()) }
}
