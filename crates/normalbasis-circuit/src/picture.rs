//! A multiplication table as a picture. A run of nonzero entries is one rectangle.

use std::fmt::{self, Display, Formatter};

use normalbasis::Matrix;

/// The side that the picture aims for. A cell has a whole number of pixels.
const PICTURE_PIXELS: usize = 720;
const MAX_CELL_PIXELS: usize = 40;

/// A multiplication table as SVG, with a dark cell for each nonzero entry and row 0 at the top.
///
/// ```
/// let basis = normalbasis::NormalBasis::find(&normalbasis::Extension::parse("2", "0x11b")?)?;
/// let picture = normalbasis_circuit::table_picture(basis.multiplication_table()?).to_string();
/// assert!(picture.contains("degree 8, complexity 21"));
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[must_use]
pub fn table_picture(table: &Matrix) -> impl Display + '_ {
    fmt::from_fn(|out| write(out, table))
}

fn write(out: &mut Formatter<'_>, table: &Matrix) -> fmt::Result {
    let n = table.row_count();
    let pixels = n * (PICTURE_PIXELS / n.max(1)).clamp(1, MAX_CELL_PIXELS);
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
        let mut path = String::new();
        let mut j = 0;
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
