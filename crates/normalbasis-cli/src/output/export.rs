//! A matrix in the syntax of other tools, and as a picture.

use std::io::{Result, Write};

use normalbasis::poly::Ring;
use normalbasis::{Element, Matrix, PolyRing};

use crate::arguments::Format;
use crate::output::answer::separated;

type Entry<'a> = &'a dyn Fn(&mut dyn Write, Element) -> Result<()>;

/// The rows with `open` and `close` around each, and `between` between them.
fn rows(
    out: &mut dyn Write,
    matrix: &Matrix,
    [open, comma, close, between]: [&str; 4],
    entry: Entry,
) -> Result<()> {
    separated(out, matrix.rows(), between, |out, row| {
        out.write_all(open.as_bytes())?;
        separated(out, 0..matrix.column_count(), comma, |out, j| entry(out, row.coefficient(j)))?;
        out.write_all(close.as_bytes())
    })
}

/// The variable and the modulus of each level of a tower, from the bottom up.
fn levels(ring: &Ring) -> Vec<(String, String)> {
    let Some(over) = ring.presentation() else { return Vec::new() };
    let modulus = PolyRing::new(over.base())
        .with_variable(over.variable())
        .from_words(over.modulus().to_vec());
    let mut levels = levels(over.base());
    levels.push((over.variable().to_owned(), modulus.to_string()));
    levels
}

pub fn write_matrix(
    out: &mut dyn Write,
    name: &str,
    matrix: &Matrix,
    format: Format,
) -> Result<()> {
    let (base, n) = (matrix.ring().base(), matrix.row_count());
    let expression: Entry = &|out, element| write!(out, "{element}");
    match format {
        Format::Gp => {
            // GP wants each generator to have a higher priority than those below it.
            let mut one = format!("Mod(1, {})", base.characteristic());
            for (variable, modulus) in levels(base) {
                writeln!(
                    out,
                    "{variable} = varhigher(\"{variable}\"); {variable} = Mod({variable} * {one}, ({modulus}) * {one});"
                )?;
                one = format!("{variable}^0");
            }
            write!(out, "{name} = Mat([")?;
            rows(out, matrix, ["", ", ", "", "; \\\n  "], expression)?;
            write!(out, "]) * {one};")
        }
        Format::Sage => {
            writeln!(out, "K = GF({})", base.characteristic())?;
            for (variable, modulus) in levels(base) {
                writeln!(
                    out,
                    "{variable} = polygen(K, '{variable}'); K = K.extension({modulus}, '{variable}'); {variable} = K.gen()"
                )?;
            }
            writeln!(out, "{name} = matrix(K, [")?;
            rows(out, matrix, ["    [", ", ", "],\n", ""], expression)?;
            write!(out, "])")
        }
        Format::Csv => rows(out, matrix, ["", ",", "", "\n"], &|out, element| {
            write!(out, "{}", element.index())
        }),
        Format::Rust | Format::C => {
            let bits = (base.order() - 1u8).bits();
            let (width, limbs) =
                (bits.next_power_of_two().clamp(8, 64), bits.div_ceil(64) as usize);
            let (open, close, suffix, end) = match format {
                Format::Rust => {
                    let entry =
                        if limbs > 1 { format!("[u64; {limbs}]") } else { format!("u{width}") };
                    writeln!(out, "pub static {}: [[{entry}; {n}]; {n}] = [", name.to_uppercase())?;
                    ("[", "]", "", "];")
                }
                _ => {
                    let limbs = if limbs > 1 { format!("[{limbs}]") } else { String::new() };
                    writeln!(
                        out,
                        "#include <stdint.h>\nconst uint{width}_t {name}[{n}][{n}]{limbs} = {{"
                    )?;
                    ("{", "}", if width == 64 { "u" } else { "" }, "};")
                }
            };
            let entry: Entry = &|out, element| {
                if limbs == 1 {
                    return write!(out, "{}{suffix}", element.index());
                }
                let digits =
                    element.index().to_u64_digits().into_iter().chain(std::iter::repeat(0));
                out.write_all(open.as_bytes())?;
                separated(out, digits.take(limbs), ", ", |out, digit| write!(out, "{digit:#x}"))?;
                out.write_all(close.as_bytes())
            };
            rows(out, matrix, [&format!("    {open}"), ", ", &format!("{close},\n"), ""], entry)?;
            out.write_all(end.as_bytes())
        }
    }
}

/// A dark cell for each nonzero entry, with row 0 at the top.
pub fn write_svg(out: &mut dyn Write, table: &Matrix) -> Result<()> {
    let n = table.row_count();
    let pixels = n * (720 / n).clamp(1, 40);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{pixels}" height="{pixels}" viewBox="0 0 {n} {n}" shape-rendering="crispEdges">"#
    )?;
    let complexity: usize = table.rows().map(|row| row.weight()).sum();
    writeln!(
        out,
        "<title>Multiplication table of a normal basis: degree {n}, complexity {complexity}</title>"
    )?;
    writeln!(out, r##"<rect width="{n}" height="{n}" fill="#f2f2f2"/>"##)?;
    for (i, row) in table.rows().enumerate() {
        let (mut path, mut j) = (String::new(), 0);
        for run in row.coefficients().chunk_by(|a, b| a.is_zero() == b.is_zero()) {
            if !run[0].is_zero() {
                path += &format!("M{j} {i}h{0}v1h-{0}z", run.len());
            }
            j += run.len();
        }
        writeln!(out, r##"<path fill="#123a63" d="{path}"/>"##)?;
    }
    writeln!(out, "</svg>")
}
