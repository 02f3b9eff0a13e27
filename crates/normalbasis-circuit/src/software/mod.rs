//! Circuits as bit-sliced C and Rust.
//!
//! A wire becomes a word, whose bit `k` belongs to the `k`-th of many independent evaluations, and a
//! gate becomes one operation on words.

pub(crate) mod identifier;
mod program;
mod schedule;

mod c;
mod rust;

use std::fmt::{self, Display};

use self::program::Program;
use crate::{Circuit, Error, Identifier, Result, TestCase};

/// The names that the code has for its own values.
const OWN_NAMES: [&str; 7] = ["a", "b", "c", "t", "first", "i", "wrong"];

/// A language for bit-sliced code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// C99, which needs only `stdint.h`.
    C,
    /// A module of Rust, which needs only `core`.
    Rust,
}

/// The word of bit-sliced code. Each of its bits is one evaluation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Word {
    /// For 32-bit processors.
    U32,
    /// For 64-bit processors.
    #[default]
    U64,
}

impl Circuit {
    /// A combinational circuit as a source file of bit-sliced, straight-line code.
    ///
    /// The function `NAME` takes a word for each bit of an operand, and evaluates the circuit once for
    /// each bit of a word. `NAME_pack_a`, `NAME_pack_b` and `NAME_unpack_c` convert from and to values
    /// in little-endian bytes, and `NAME_self_test` checks the `cases` through all of them.
    ///
    /// Data meets only AND, XOR, OR, NOT and shifts by public amounts. No branch, index or address in the
    /// source depends on it, and nothing is allocated. That does not bind a compiler, and it is no
    /// defence against the analysis of power or faults. The stack is not wiped.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Language, Minimise, PortBasis, Word};
    /// let (aes, control) = (PortBasis::Power(Field::parse("2", "0x11b")?), Control::new());
    /// let circuit = Circuit::combinational_multiplier(&aes, Minimise::Gates, &control)?;
    /// let cases = circuit.test_cases(64, &control)?;
    /// let code = circuit.software(Language::C, Word::U32, &"gf256".parse()?, cases)?.to_string();
    /// assert!(code.contains("void gf256(const uint32_t a[8], const uint32_t b[8], uint32_t c[8]);"));
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the circuit has a clock, if the code needs the name itself, or as
    /// [`test_bench`](Self::test_bench).
    pub fn software(
        &self,
        language: Language,
        word: Word,
        name: &Identifier,
        cases: Vec<TestCase>,
    ) -> Result<impl Display + Send + Sync + use<>> {
        if self.is_clocked() {
            return Err(Error::Clocked);
        }
        if OWN_NAMES.contains(&name.as_ref()) {
            return Err(Error::Identifier { reason: "the code has a variable of that name" });
        }
        self.check_cases(&cases)?;
        let lanes = match word {
            Word::U32 => u32::BITS,
            Word::U64 => u64::BITS,
        };
        let program = Program::new(self.clone(), name.clone(), lanes as usize, cases);
        Ok(fmt::from_fn(move |f| match language {
            Language::C => c::write(f, &program),
            Language::Rust => rust::write(f, &program),
        }))
    }
}
