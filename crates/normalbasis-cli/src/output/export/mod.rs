//! A matrix in the syntax of other tools.

mod arrays;
mod scripts;
mod tower;

use std::io::{Result, Write};

use clap::ValueEnum;
use normalbasis::Matrix;

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    #[value(alias = "pari")]
    Gp,
    Sage,
    Rust,
    C,
    Csv,
}

#[derive(Clone)]
pub struct Export {
    pub name: &'static str,
    pub matrix: Matrix,
    pub format: Format,
}

impl Export {
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        let Self { name, matrix, format } = self;
        match format {
            Format::Gp => scripts::gp(out, name, matrix),
            Format::Sage => scripts::sage(out, name, matrix),
            Format::Rust => arrays::rust(out, name, matrix),
            Format::C => arrays::c(out, name, matrix),
            Format::Csv => arrays::csv(out, matrix),
        }
    }
}
