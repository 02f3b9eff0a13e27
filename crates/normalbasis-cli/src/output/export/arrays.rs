//! A matrix as a table of integers, each the index of an element or a row of bits.
//!
//! In source code such an integer has the smallest unsigned type that holds any of them, or else is an
//! array of 64-bit words with the least significant first.

use std::io::{Result, Write};

use normalbasis::{BigUint, Matrix};

use crate::output::punctuation::{BRACES, BRACKETS, Punctuation};

pub struct Table<'a> {
    name: &'a str,
    matrix: &'a Matrix,
    notes: &'a [String],
    is_packed: bool,
    /// The bits of the unsigned type.
    bits: u32,
    /// The words of an integer.
    words: usize,
}

impl<'a> Table<'a> {
    pub fn new(name: &'a str, matrix: &'a Matrix, notes: &'a [String], is_packed: bool) -> Self {
        let index_bits = (matrix.ring().base().order() - 1u8).bits() as usize;
        let width = if is_packed { matrix.column_count() } else { index_bits };
        let bits = width.next_power_of_two().clamp(u8::BITS as usize, u64::BITS as usize);
        Self { name, matrix, notes, is_packed, bits: bits as u32, words: width.div_ceil(bits) }
    }

    /// The lengths of the array, from the outside in.
    fn shape(&self) -> Vec<usize> {
        let mut shape = vec![self.matrix.row_count()];
        if !self.is_packed {
            shape.push(self.matrix.column_count());
        }
        if self.words > 1 {
            shape.push(self.words);
        }
        shape
    }

    fn write_notes(&self, out: &mut dyn Write) -> Result<()> {
        // The notes quote the user's names of variables, which must not end the comment.
        for line in self.notes.iter().flat_map(|note| note.split(['\n', '\r'])) {
            writeln!(out, "// {line}")?;
        }
        match (self.is_packed, self.words) {
            (false, _) => Ok(()),
            (true, 1) => writeln!(out, "// Column j is bit j of its row."),
            (true, _) => writeln!(out, "// Column j is bit j % 64 of word j / 64 of its row."),
        }
    }

    /// `suffix` follows a decimal integer.
    fn write_integer(
        &self,
        out: &mut dyn Write,
        integer: &BigUint,
        brackets: Punctuation,
        suffix: &str,
    ) -> Result<()> {
        if self.words > 1 {
            let words = integer.iter_u64_digits().chain(std::iter::repeat(0)).take(self.words);
            brackets.write(out, words, |out, word| write!(out, "{word:#x}"))
        } else if self.is_packed {
            write!(out, "{integer:#x}")
        } else {
            write!(out, "{integer}{suffix}")
        }
    }

    /// One indented row a line.
    fn write_rows(&self, out: &mut dyn Write, brackets: Punctuation, suffix: &str) -> Result<()> {
        for row in self.matrix.rows() {
            out.write_all(b"    ")?;
            if self.is_packed {
                self.write_integer(out, &row.index(), brackets, suffix)?;
            } else {
                brackets.write(out, 0..self.matrix.column_count(), |out, j| {
                    self.write_integer(out, &row.coefficient(j).index(), brackets, suffix)
                })?;
            }
            out.write_all(b",\n")?;
        }
        Ok(())
    }

    pub fn rust(&self, out: &mut dyn Write) -> Result<()> {
        self.write_notes(out)?;
        let wrap = |inner, length| format!("[{inner}; {length}]");
        let array = self.shape().into_iter().rev().fold(format!("u{}", self.bits), wrap);
        writeln!(out, "pub static {}: {array} = [", self.name.to_uppercase())?;
        self.write_rows(out, BRACKETS, "")?;
        write!(out, "];")
    }

    pub fn c(&self, out: &mut dyn Write, linkage: &str) -> Result<()> {
        self.write_notes(out)?;
        let shape: String = self.shape().iter().map(|length| format!("[{length}]")).collect();
        writeln!(out, "#include <stdint.h>")?;
        writeln!(out, "{linkage}const uint{}_t {}{shape} = {{", self.bits, self.name)?;
        // A decimal literal is signed, and from 2^63 up no signed type holds it.
        self.write_rows(out, BRACES, if self.bits == u64::BITS { "u" } else { "" })?;
        write!(out, "}};")
    }

    /// Its guard is not named after the table, so two different tables of one name are an error.
    pub fn c_header(&self, out: &mut dyn Write) -> Result<()> {
        writeln!(out, "#pragma once")?;
        self.c(out, "static ")
    }
}

pub fn csv(out: &mut dyn Write, matrix: &Matrix) -> Result<()> {
    Punctuation::only("\n").write(out, matrix.rows(), |out, row| {
        let indices = (0..matrix.column_count()).map(|j| row.coefficient(j).index());
        Punctuation::only(",").write(out, indices, |out, index| write!(out, "{index}"))
    })
}
