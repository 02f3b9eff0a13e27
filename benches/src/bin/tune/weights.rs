//! Reads and writes the file that holds the weights of the cost model of `circdet`.

use anyhow::{Context, Result};

pub const PATH: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../crates/circdet/src/work/weights.rs");

/// The classes of fields, in the order of the columns.
pub const CLASSES: [&str; 6] =
    ["Binary", "TinyPrime", "WordPrime", "LargePrime", "Extension", "OverBinary"];

const HEAD: &str = "\
//! The nanoseconds for one unit of each term, by the class of the field. `cargo xtask tune routes` writes
//! this file. A weight is zero where the term does not occur, or where the fit finds it negligible.

use super::Term;

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) const fn weights(term: Term) -> &'static [f64; 6] {
    match term {
";
/// The characters before the weights of a row, and those of each weight.
const LABEL_WIDTH: usize = 40;
const WEIGHT_WIDTH: usize = 10;

pub struct Row {
    pub term: String,
    pub nanos: [f64; CLASSES.len()],
}

pub fn parse(text: &str) -> Result<Vec<Row>> {
    let row = |line: &str| {
        let (term, weights) = line.split_once("=>")?;
        let weights = weights.trim().strip_prefix("&[")?.strip_suffix("],")?.split(',');
        let nanos: Vec<f64> = weights.map(|x| x.trim().parse().ok()).collect::<Option<_>>()?;
        Some(Row { term: term.trim().to_owned(), nanos: nanos.try_into().ok()? })
    };
    let lines = text.lines().filter_map(|line| line.trim().strip_prefix("Term::"));
    lines.map(|line| row(line).with_context(|| format!("not a row of weights: {line}"))).collect()
}

/// A literal with three significant digits, which is more than a fit can tell.
fn literal(nanos: f64) -> String {
    format!("{:?}", format!("{nanos:.2e}").parse().unwrap_or(nanos))
}

pub fn write(rows: &[Row]) -> String {
    let columns = |cells: [String; 6], gap| cells.map(|x| format!("{x:>WEIGHT_WIDTH$}")).join(gap);
    let mut text = HEAD.to_owned();
    text +=
        &format!("        {:LABEL_WIDTH$}  {}\n", "//", columns(CLASSES.map(String::from), " "));
    for Row { term, nanos } in rows {
        let label = format!("Term::{term} =>");
        text += &format!("        {label:LABEL_WIDTH$}&[{}],\n", columns(nanos.map(literal), ","));
    }
    text + "    }\n}\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_is_what_the_writer_gives() {
        let text = std::fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
        assert_eq!(write(&parse(&text).unwrap()), text);
    }

    #[test]
    fn weights_keep_three_digits_and_a_broken_row_is_refused() {
        let row = Row { term: "A".into(), nanos: [0.0, 0.012345, 2.0, 1234.5, 999_999.0, 1.0] };
        assert_eq!(parse(&write(&[row])).unwrap()[0].nanos, [0.0, 0.0123, 2.0, 1230.0, 1e6, 1.0]);
        assert!(parse("Term::A => &[1.0, 2.0],").is_err());
    }
}
