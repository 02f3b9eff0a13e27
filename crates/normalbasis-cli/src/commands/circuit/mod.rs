//! `circuit`: Verilog, C or Rust for arithmetic in a binary field, or in JSON what it costs.
//!
//! Every netlist is simulated against the library's arithmetic before anything is written.

mod arithmetic;
mod flags;
mod memory;
mod networks;

use std::fmt::Display;
use std::rc::Rc;

use normalbasis::BigUint;
use normalbasis_circuit::{
    Circuit as Netlist, Identifier, Language, ModuleName, PortOrders, TestCase, Word,
};

pub use self::flags::Circuit;
use crate::budget::Size;
use crate::error::{Result, Within, refuse, warn};
use crate::input::problem::FieldInput;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::file;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::mapping::MapInput;

/// A language, and a name that it takes.
enum Target {
    Verilog(ModuleName),
    Software(Language, Identifier),
}

impl Command for Circuit {
    const READS: &[&str] =
        &["modulus", "element", "steps", "degrees", MapInput::KEYS[0], MapInput::KEYS[1]];
    const WRITES: &[&str] = &[
        "and_gates",
        "xor_gates",
        "or_gates",
        "not_gates",
        "multiplexers",
        "registers",
        "depth",
        "cycles",
    ];

    fn field(&self) -> &FieldInput {
        &self.input.extension.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        self.field_memory(job, size)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.check_flags(job)?;
        let target = match self.software() {
            Some(language) => Target::Software(language, self.name().parse()?),
            None => Target::Verilog(self.name().parse()?),
        };
        let circuit = self.build(job, answer)?;
        let cases = circuit.test_cases(self.cases as usize, job.control)?;
        circuit.verify(&cases, job.control)?;
        for (key, count) in circuit.cost().named_counts() {
            answer.key(key, count);
        }
        answer.text("source", Value::Document(self.source(&circuit, &target, cases)?));
        Ok(())
    }
}

impl Circuit {
    fn constant(&self) -> Result<Option<BigUint>> {
        let Some(flag) = &self.add else { return Ok(None) };
        let integer = Source::from_flag(flag)?.integer()?;
        integer.to_biguint().map_or_else(|| refuse("it is negative"), |bits| Ok(Some(bits)))
    }

    fn build(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let constant = self.constant().within("--add")?;
        let is_linear = self.kind.is_linear();
        let mut circuit =
            if is_linear { self.network(job, answer) } else { self.arithmetic(job, answer) }?;
        if let Some(path) = &self.then {
            let next = self.of_file(job, path, PortOrders::NATURAL)?;
            circuit = circuit.then(&next, job.control).within("--then")?;
        }
        // The searches end with this step of their own.
        if self.then.is_some() || (is_linear && self.minimise.is_some()) {
            circuit = circuit.refined(self.goal(), job.control)?;
        }
        match constant {
            Some(constant) => circuit.plus(&constant, job.control).within("--add"),
            None => Ok(circuit),
        }
    }

    /// The text of the circuit. A test bench goes into its file.
    fn source(
        &self,
        circuit: &Netlist,
        target: &Target,
        cases: Vec<TestCase>,
    ) -> Result<Rc<dyn Display>> {
        let name = match target {
            Target::Verilog(name) => name,
            Target::Software(language, name) => {
                let word = self.word_bits.map(Word::from).unwrap_or_default();
                return Ok(Rc::new(circuit.software(*language, word, name, cases)?));
            }
        };
        if circuit.has_port(name) {
            warn(format_args!(
                "{name} is also a port, and Verilator refuses a module of that name"
            ));
        }
        if let Some(path) = &self.test_bench {
            file::save(path, format_args!("{}\n", circuit.test_bench(name, cases)?))?;
        }
        Ok(Rc::new(circuit.verilog(name)))
    }
}
