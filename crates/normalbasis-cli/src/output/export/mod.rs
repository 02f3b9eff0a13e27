//! A matrix in the syntax of other tools.

mod arrays;
mod scripts;
mod tower;

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use normalbasis::Matrix;
use normalbasis_circuit::Identifier;

use crate::error::{Result, refuse};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    #[value(alias = "pari")]
    Gp,
    Sage,
    Rust,
    /// A definition, for one file of a program
    C,
    /// A static table, which any number of files may include
    CHeader,
    Csv,
}

/// The flags that go with a command's `--matrix`.
#[derive(Args, Clone)]
pub struct Style {
    /// The syntax of the matrix
    #[arg(long, value_enum, default_value = "gp", requires = "matrix")]
    format: Format,
    /// In C or Rust over GF(2), one bit for each entry: column j is bit j of its row
    #[arg(long, requires = "matrix")]
    packed: bool,
    /// The name of the matrix in its file
    #[arg(long, value_name = "IDENTIFIER", requires = "matrix")]
    name: Option<Identifier>,
}

#[derive(Clone)]
pub struct Export {
    name: String,
    pub matrix: Matrix,
    /// Sentences on the field and the basis, and on what a row holds.
    notes: Vec<String>,
    format: Format,
    is_packed: bool,
}

impl Style {
    /// The `matrix` as a file, under `name` unless the user gave another.
    pub fn export(&self, name: &str, matrix: Matrix, mut notes: Vec<String>) -> Result<Export> {
        let is_source = matches!(self.format, Format::C | Format::CHeader | Format::Rust);
        let name = self.name.as_ref().map_or(name, AsRef::as_ref).to_owned();
        if self.packed && !is_source {
            return refuse("--packed needs --format c, c-header or rust");
        }
        if self.packed && !matrix.ring().base().is_gf2() {
            return refuse("--packed needs entries in GF(2)");
        }
        if self.name.is_some() && self.format == Format::Csv {
            return refuse("a matrix in CSV has no name");
        }
        if self.format == Format::Sage && scripts::TAKEN_IN_SAGE.contains(&name.as_str()) {
            return refuse(format!("{name} is taken in a script for Sage"));
        }
        if self.name.is_none() && !matrix.ring().base().prime_ring().is_gf2() {
            notes.clear();
        }
        Ok(Export { name, matrix, notes, format: self.format, is_packed: self.packed })
    }
}

impl Export {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { name, matrix, notes, .. } = self;
        let table = arrays::Table::new(name, matrix, notes, self.is_packed);
        match self.format {
            Format::Gp => scripts::gp(out, name, matrix),
            Format::Sage => scripts::sage(out, name, matrix),
            Format::Rust => table.rust(out),
            Format::C => table.c(out, ""),
            Format::CHeader => table.c_header(out),
            Format::Csv => arrays::csv(out, matrix),
        }
    }
}
