//! `circuit`: Verilog for arithmetic in a binary field, or in JSON what it costs.
//!
//! Every netlist is simulated against the library's arithmetic before anything is written.

use std::path::PathBuf;
use std::rc::Rc;

use clap::{Args, ValueEnum};
use normalbasis::{BitOrder, NormalBasis, Task};
use normalbasis_circuit::{Circuit as Netlist, ModuleName, Sharing};

use crate::budget::{Covering, Size};
use crate::error::{Result, refuse, warn};
use crate::input::names::{BitOrderName, SharingName};
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::file;
use crate::output::value::Value;
use crate::shared::chain::{ChainInput, nested_memory};
use crate::shared::choice::BasisInput;
use crate::shared::job::{Command, Job};
use crate::shared::mapping::MapInput;
use crate::shared::setting::Setting;

const MAX_CASES: i64 = 1 << 24;
/// Up to here even a dense basis gives a small circuit.
const NOTABLE_COMPLEXITY: usize = 500;
/// Bounds on the bytes of a netlist and its search: for an entry of a matrix, and for a term of a sum.
const ENTRY_BYTES: u64 = 128;
const TERM_BYTES: u64 = 4;
/// What a test case holds beside the bits of its three values.
const CASE_BYTES: u64 = 288;
/// Boyar and Peralta's heuristic has a byte for each value of so many inputs, at most.
const MAX_CANCELLING_INPUTS: u64 = 24;

/// Write Verilog for a multiplier, an inverter, a change of basis or a map, over GF(2)
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis circuit multiplier -p 2 -m 'x^163+x^7+x^6+x^3+1' --method lowest --bit-order msb
  normalbasis circuit inverter -p 2 -m 0x11b --digit 2 --bit-order msb --test-bench bench.v
  normalbasis circuit to-normal -p 2 -m 0x11b -e 0x20 --bit-order lsb --json
  normalbasis circuit map -p 2 -m 0x1f5 --target 0x11b")]
pub struct Circuit {
    /// What the circuit computes
    #[arg(value_enum)]
    kind: Kind,
    #[command(flatten)]
    input: BasisInput,
    #[command(flatten)]
    chain: ChainInput,
    #[command(flatten)]
    map: MapInput,
    /// For a map between fields of one size, go from the target back to the source
    #[arg(long)]
    inverse: bool,
    /// The bit of a port that holds normal or nested coordinate 0
    #[arg(long, value_enum)]
    bit_order: Option<BitOrderName>,
    /// Find this many bits of a product in each clock cycle
    #[arg(long, value_name = "D")]
    digit: Option<usize>,
    /// How an XOR network shares its sums [default: auto]
    #[arg(long, value_enum)]
    sharing: Option<SharingName>,
    /// The name of the module [default: that of the kind]
    #[arg(long, value_name = "IDENTIFIER")]
    name: Option<ModuleName>,
    /// Also write a self-checking test bench into this file
    #[arg(long, value_name = "FILE")]
    test_bench: Option<PathBuf>,
    /// Check this many inputs, or all if they are fewer, here and in the test bench
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=MAX_CASES))]
    cases: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Kind {
    /// c = a * b in normal coordinates: bit-parallel, or clocked with --digit
    Multiplier,
    /// c = 1 / a in normal coordinates, clocked; needs --digit
    Inverter,
    /// From the power basis to normal coordinates
    ToNormal,
    /// From the power basis to the nested basis of --step or --subfields
    ToNested,
    /// To the power basis, from normal coordinates or from those of --step or --subfields
    ToPower,
    /// Into the field of --target, as the command `map` does
    Map,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Multiplier => "multiplier",
            Self::Inverter => "inverter",
            Self::ToNormal => "to_normal",
            Self::ToNested => "to_nested",
            Self::ToPower => "to_power",
            Self::Map => "map",
        }
    }

    fn is_linear(self) -> bool {
        !matches!(self, Self::Multiplier | Self::Inverter)
    }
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
        let target = job.target_size.get();
        let (m, n) = (size.flat().degree as u64, target.unwrap_or(size).flat().degree as u64);
        let cases = u64::from(self.cases) * (CASE_BYTES + 3 * n.div_ceil(u8::BITS.into()));
        if !self.kind.is_linear() {
            return cases;
        }
        let basis = match target {
            Some(target) => size.map_into(target),
            None => nested_memory(size),
        };
        let cancelling = if m <= MAX_CANCELLING_INPUTS { 1 << m } else { 0 };
        cases.max(basis).max(cancelling).max((m * ENTRY_BYTES).saturating_mul(n))
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.check_flags(job)?;
        let circuit = if self.kind == Kind::Map {
            self.of_map(job, answer)?
        } else if self.is_nested(job) {
            self.of_nested_basis(job, answer)?
        } else {
            self.of_normal_basis(job, answer)?
        };
        let cases = circuit.test_cases(self.cases as usize, job.control)?;
        circuit.verify(&cases, job.control)?;
        let name = self.name.clone().map_or_else(|| self.kind.name().parse(), Ok)?;
        if circuit.has_port(&name) {
            warn(format_args!(
                "{name} is also a port, and Verilator refuses a module of that name"
            ));
        }
        if let Some(path) = &self.test_bench {
            file::save(path, format_args!("{}\n", circuit.test_bench(&name, cases)?))?;
        }
        for (key, count) in circuit.cost().named_counts() {
            answer.key(key, count);
        }
        answer.text("verilog", Value::Document(Rc::new(circuit.verilog(&name))));
        Ok(())
    }
}

impl Circuit {
    fn is_nested(&self, job: &Job) -> bool {
        self.kind == Kind::ToNested || self.chain.is_given(job)
    }

    /// Refuses what would be ignored, before any search for a basis.
    fn check_flags(&self, job: &Job) -> Result<()> {
        let has_normal = self.input.is_specified(job);
        let fault = if self.digit.is_some() && self.kind.is_linear() {
            "--digit applies only to a multiplier or an inverter"
        } else if self.digit.is_none() && self.kind == Kind::Inverter {
            "an inverter needs --digit, the bits of a product that it finds in each cycle"
        } else if self.sharing.is_some() && !self.kind.is_linear() {
            "--sharing applies only to a change of basis or a map"
        } else if self.is_nested(job) && !matches!(self.kind, Kind::ToNested | Kind::ToPower) {
            "the steps or degrees of a nested basis apply only to to-nested and to-power"
        } else if self.is_nested(job) && has_normal {
            "a nested basis takes --step or --subfields, and no element or method"
        } else if self.kind != Kind::Map && (self.map.has_flags() || self.inverse) {
            "a target, images and --inverse apply only to a map"
        } else if self.kind == Kind::Map && (self.input.names_element() || self.bit_order.is_some())
        {
            "the ports of a map hold the integers of elements, so it takes no element, method or \
             --bit-order"
        } else {
            return Ok(());
        };
        refuse(fault)
    }

    fn bit_order(&self) -> Result<BitOrder> {
        self.bit_order.map(BitOrder::from).map_or_else(
            || refuse(
                "a circuit needs --bit-order: msb puts coordinate 0 in the highest bit of a port, \
                 as FIPS 186 does, and lsb in bit 0",
            ),
            Ok,
        )
    }

    /// The bytes of the netlist for a basis whose table has no zero. An output has half of the terms
    /// of the table, and a digit holds all of them twice.
    fn densest_multiplier(&self, size: &Size) -> u64 {
        if self.kind.is_linear() {
            return 0;
        }
        let n = size.degree as u64;
        let tables = self.digit.map_or(n.div_ceil(2), |digit| 2 * n.min(digit as u64));
        (n * n).saturating_mul(ENTRY_BYTES + tables * TERM_BYTES)
    }

    fn sharing(&self) -> Sharing {
        self.sharing.map(Sharing::from).unwrap_or_default()
    }

    fn normal_basis(&self, job: &Job, answer: &mut Answer) -> Result<NormalBasis> {
        if !job.problem.base.is_gf2() || self.input.extension.over(&job.problem)? != 1 {
            return Err(normalbasis_circuit::Error::NotBinary.into());
        }
        let setting = self.input.setting(job, Task::Describe, answer)?;
        Ok(self.input.basis(&setting, answer)?.basis)
    }

    fn of_normal_basis(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let order = self.bit_order()?;
        // Once the basis is known, the netlist says what it needs.
        let densest = || job.size.get().map_or(0, |size| self.densest_multiplier(size));
        let basis = &self.normal_basis(job, answer).covering(densest)?;
        if !self.kind.is_linear() {
            let complexity = basis.complexity()?;
            answer.key("complexity", complexity);
            if complexity > NOTABLE_COMPLEXITY && !self.input.is_specified(job) {
                warn(format_args!(
                    "the default basis has complexity {complexity}; --method lowest may give a far \
                     smaller circuit"
                ));
            }
        }
        Ok(match (self.kind, self.digit) {
            (Kind::Multiplier, None) => Netlist::multiplier(basis, order, job.control),
            (Kind::Inverter, Some(digit)) => Netlist::inverter(basis, digit, order, job.control),
            (_, Some(digit)) => Netlist::serial_multiplier(basis, digit, order, job.control),
            (Kind::ToNormal, _) => Netlist::to_normal(basis, order, self.sharing(), job.control),
            _ => Netlist::to_power(basis, order, self.sharing(), job.control),
        }?)
    }

    fn of_map(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let conjugate = self.input.choice.conjugate.unwrap_or(0);
        let mut map = self.map.mapping(job, &self.input.extension, conjugate, answer)?.embedding;
        if self.inverse {
            if !map.is_isomorphism() {
                return refuse("the target is larger than the source, so the map has no inverse");
            }
            map = map.inverse()?;
        }
        Ok(Netlist::map(&map, self.sharing(), job.control)?)
    }

    fn of_nested_basis(&self, job: &Job, answer: &mut Answer) -> Result<Netlist> {
        let order = self.bit_order()?;
        let setting = Setting::new(job, &self.input.extension, &[], answer)?;
        let basis = self.chain.basis(&setting, answer)?;
        let build =
            if self.kind == Kind::ToNested { Netlist::to_nested } else { Netlist::from_nested };
        Ok(build(&basis, order, self.sharing(), job.control)?)
    }
}
