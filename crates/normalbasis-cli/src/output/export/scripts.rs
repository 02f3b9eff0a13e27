//! A matrix as a script for PARI/GP or Sage, which first builds the field of its entries.

use std::io::{Result, Write};

use normalbasis::poly::Ring;
use normalbasis::{Matrix, Poly, PolyRing};

use crate::output::punctuation::{BRACKETS, Punctuation};

/// The modulus of each level of a tower, from the bottom up, in the variable of its generator.
fn moduli(ring: &Ring) -> Vec<Poly> {
    let mut moduli = Vec::new();
    for (_, over) in ring.levels() {
        let ring = PolyRing::new(over.base()).with_variable(over.variable());
        moduli.insert(0, ring.from_words(over.modulus().to_vec()));
    }
    moduli
}

fn write_row(out: &mut dyn Write, row: &Poly, len: usize, around: Punctuation) -> Result<()> {
    around.write(out, 0..len, |out, j| write!(out, "{}", row.coefficient(j)))
}

pub fn gp(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let base = matrix.ring().base();
    let mut one = format!("Mod(1, {})", base.characteristic());
    // GP wants each generator to have a higher priority than those below it.
    for modulus in moduli(base) {
        let y = modulus.ring().variable();
        writeln!(out, "{y} = varhigher(\"{y}\"); {y} = Mod({y} * {one}, ({modulus}) * {one});")?;
        one = format!("{y}^0");
    }
    write!(out, "{name} = Mat([")?;
    Punctuation::only("; \\\n  ").write(out, matrix.rows(), |out, row| {
        write_row(out, &row, matrix.column_count(), Punctuation::only(", "))
    })?;
    write!(out, "]) * {one};")
}

pub fn sage(out: &mut dyn Write, name: &str, matrix: &Matrix) -> Result<()> {
    let base = matrix.ring().base();
    writeln!(out, "K = GF({})", base.characteristic())?;
    for modulus in moduli(base) {
        let y = modulus.ring().variable();
        writeln!(out, "{y} = polygen(K, '{y}'); K = K.extension({modulus}, '{y}'); {y} = K.gen()")?;
    }
    writeln!(out, "{name} = matrix(K, [")?;
    for row in matrix.rows() {
        out.write_all(b"    ")?;
        write_row(out, &row, matrix.column_count(), BRACKETS)?;
        out.write_all(b",\n")?;
    }
    write!(out, "])")
}
