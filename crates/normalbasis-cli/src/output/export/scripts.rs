//! A matrix as a script for PARI/GP or Sage, which first builds the field of its entries.
//!
//! Several scripts for one field may run in one session, and their matrices then mix.

use std::io::{Result, Write};

use normalbasis::{Matrix, Poly};

use super::tower::Tower;
use crate::output::punctuation::{BRACKETS, Punctuation};

const MATRIX_NAMES: [&str; 7] =
    ["to_power", "to_normal", "table", "to_basis", "to_nested", "to_target", "to_source"];
/// Python's keywords, and the names that the script or Sage's preparser calls.
pub const TAKEN_IN_SAGE: [&str; 40] = [
    "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue",
    "def", "del", "elif", "else", "except", "finally", "for", "from", "global", "if", "import",
    "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise", "return", "try", "while",
    "with", "yield", "K", "GF", "Integer", "matrix", "polygen",
];

fn is_free_in_sage(name: &str) -> bool {
    !TAKEN_IN_SAGE.contains(&name) && !MATRIX_NAMES.contains(&name)
}

/// GP has over a thousand functions, `theta` and `sum` among them, and each version adds more. So
/// only a letter is safe, with or without a number.
fn is_free_in_gp(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    stem.len() == 1 && name != "I" && name != "O"
}

fn write_row(
    out: &mut dyn Write,
    row: &Poly,
    len: usize,
    tower: &Tower,
    around: Punctuation,
) -> Result<()> {
    around.write(out, 0..len, |out, j| {
        write!(out, "{}", tower.top.element_from_words(row.coefficient(j).words()))
    })
}

pub fn gp(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let tower = Tower::new(matrix.ring().base(), is_free_in_gp);
    // A generator needs a higher priority than those below it, and x a higher one still. Given a
    // variable to compare with, `varlower` finds the one that an earlier script made.
    let mut above = "'x";
    for level in tower.levels.iter().rev() {
        let y = level.name();
        writeln!(out, "{y} = varlower(\"{y}\", {above});")?;
        above = y;
    }
    let mut one = format!("Mod(1, {})", tower.top.characteristic());
    for level in &tower.levels {
        let y = level.name();
        writeln!(out, "{y} = Mod({y} * {one}, ({}) * {one});", level.modulus)?;
        one = format!("{y}^0");
        // Only GP can tell whether the user's own name is free after all.
        let own = level.original_name.as_str();
        if own != y && own.is_ascii() && !MATRIX_NAMES.contains(&own) {
            writeln!(out, "iferr(eval(\"{own} = {y}\"), E, );")?;
        }
    }
    write!(out, "{name} = Mat([")?;
    Punctuation::only("; \\\n  ").write(out, matrix.rows(), |out, row| {
        write_row(out, &row, matrix.column_count(), &tower, Punctuation::only(", "))
    })?;
    write!(out, "]) * {one};")
}

pub fn sage(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let tower = Tower::new(matrix.ring().base(), is_free_in_sage);
    writeln!(out, "K = GF({})", tower.top.characteristic())?;
    for level in &tower.levels {
        let y = level.name();
        let modulus = &level.modulus;
        writeln!(out, "{y} = polygen(K, '{y}'); K = K.extension({modulus}, '{y}'); {y} = K.gen()")?;
    }
    writeln!(out, "{name} = matrix(K, [")?;
    for row in matrix.rows() {
        out.write_all(b"    ")?;
        write_row(out, &row, matrix.column_count(), &tower, BRACKETS)?;
        out.write_all(b",\n")?;
    }
    write!(out, "])")
}
