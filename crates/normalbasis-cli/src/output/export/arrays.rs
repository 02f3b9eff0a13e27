//! A matrix as a table of integers, each the index of an element.
//!
//! In source code an entry has the smallest unsigned type that holds any index, or else is an array
//! of 64-bit words with the least significant first.

use std::io::{Result, Write};

use normalbasis::Matrix;

use crate::output::punctuation::{BRACES, BRACKETS, Punctuation};

#[derive(Clone, Copy)]
enum Cell {
    Integer { bits: u32 },
    Words { count: usize },
}

impl Cell {
    fn of(matrix: &Matrix) -> Self {
        let bits = (matrix.ring().base().order() - 1u8).bits();
        match bits.div_ceil(u64::BITS.into()) {
            1 => Self::Integer { bits: (bits as u32).next_power_of_two().max(u8::BITS) },
            count => Self::Words { count: count as usize },
        }
    }
}

/// One indented row a line. `suffix` follows each entry that is a single integer.
fn rows(out: &mut dyn Write, matrix: &Matrix, brackets: Punctuation, suffix: &str) -> Result<()> {
    let cell = Cell::of(matrix);
    for row in matrix.rows() {
        out.write_all(b"    ")?;
        brackets.write(out, 0..matrix.column_count(), |out, j| {
            let index = row.coefficient(j).index();
            let Cell::Words { count } = cell else { return write!(out, "{index}{suffix}") };
            let words = index.iter_u64_digits().chain(std::iter::repeat(0)).take(count);
            brackets.write(out, words, |out, word| write!(out, "{word:#x}"))
        })?;
        out.write_all(b",\n")?;
    }
    Ok(())
}

pub fn rust(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let [m, n] = [matrix.row_count(), matrix.column_count()];
    let entry = match Cell::of(matrix) {
        Cell::Integer { bits } => format!("u{bits}"),
        Cell::Words { count } => format!("[u64; {count}]"),
    };
    writeln!(out, "pub static {}: [[{entry}; {n}]; {m}] = [", name.to_uppercase())?;
    rows(out, matrix, BRACKETS, "")?;
    write!(out, "];")
}

pub fn c(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let [m, n] = [matrix.row_count(), matrix.column_count()];
    let cell = Cell::of(matrix);
    writeln!(out, "#include <stdint.h>")?;
    match cell {
        Cell::Integer { bits } => writeln!(out, "const uint{bits}_t {name}[{m}][{n}] = {{")?,
        Cell::Words { count } => writeln!(out, "const uint64_t {name}[{m}][{n}][{count}] = {{")?,
    }
    // A decimal literal is signed, and from 2^63 up no signed type holds it.
    let suffix = if matches!(cell, Cell::Integer { bits: u64::BITS }) { "u" } else { "" };
    rows(out, matrix, BRACES, suffix)?;
    write!(out, "}};")
}

pub fn csv(out: &mut dyn Write, matrix: &Matrix) -> Result<()> {
    Punctuation::only("\n").write(out, matrix.rows(), |out, row| {
        let indices = (0..matrix.column_count()).map(|j| row.coefficient(j).index());
        Punctuation::only(",").write(out, indices, |out, index| write!(out, "{index}"))
    })
}
