//! One program's part in a row: what it runs, and the column that its time goes to.

use super::input::Input;
use super::programs::Program;
use super::results::Role;

#[derive(Clone, Copy)]
pub struct Entrant<'a> {
    /// Of several entrants in one column, the fastest counts.
    pub column: &'static str,
    pub role: Role,
    pub program: Program,
    pub operation: &'static str,
    pub variant: &'static str,
    pub input: &'a Input,
    pub threads: usize,
    /// The time includes starting the program, reading the input and writing the answer.
    pub whole_process: bool,
}

pub const DEFAULT_VARIANT: &str = "default";

impl<'a> Entrant<'a> {
    pub fn new(program: Program, operation: &'static str, input: &'a Input) -> Self {
        let (column, role) = match program {
            Program::Library | Program::CommandLine | Program::Python => ("ours", Role::Subject),
            Program::Flint | Program::FlintRings => ("FLINT", Role::Baseline),
            Program::Ntl => ("NTL", Role::Baseline),
            Program::OpenSsl => ("OpenSSL", Role::Baseline),
            Program::RustPeers | Program::NativeRustPeers | Program::Avx2RustPeers => {
                ("peer", Role::Baseline)
            }
            Program::Galois => ("galois", Role::Baseline),
            Program::PythonFlint => ("python-flint", Role::Baseline),
            Program::IsaL => ("ISA-L", Role::Baseline),
            Program::M4ri => ("M4RI", Role::Baseline),
            Program::Pari | Program::PariLibrary | Program::PariRings => ("PARI", Role::Baseline),
        };
        let whole_process = program.prints_json();
        let variant = DEFAULT_VARIANT;
        Self { column, role, program, operation, variant, input, threads: 1, whole_process }
    }

    pub fn ours(operation: &'static str, input: &'a Input) -> Self {
        Self::new(Program::Library, operation, input)
    }

    pub fn variant(self, variant: &'static str) -> Self {
        Self { variant, ..self }
    }

    pub fn column(self, column: &'static str, role: Role) -> Self {
        Self { column, role, ..self }
    }

    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub fn whole_process(self) -> Self {
        Self { whole_process: true, ..self }
    }
}
