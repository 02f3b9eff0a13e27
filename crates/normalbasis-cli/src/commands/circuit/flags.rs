//! The flags of `circuit`, and which of them go together.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use normalbasis::BitOrder;
use normalbasis_circuit::{Language, Minimise, Sharing};

use crate::error::{Result, refuse};
use crate::input::names::{BitOrderName, GoalName, SharingName, WordName};
use crate::shared::chain::ChainInput;
use crate::shared::choice::BasisInput;
use crate::shared::job::Job;
use crate::shared::mapping::MapInput;

const MAX_CASES: i64 = 1 << 24;

/// Write a multiplier, an inverter or a linear map over GF(2), in Verilog, C or Rust
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis circuit multiplier -p 2 -m 'x^128+x^7+x^2+x+1' --coordinates power
  normalbasis circuit multiplier -p 2 -m 'x^163+x^7+x^6+x^3+1' --method lowest --bit-order msb
  normalbasis circuit inverter -p 2 -m 0x11b --coordinates power --combinational --language c
  normalbasis circuit inverter -p 2 -m 0x11b --digit 2 --bit-order msb --test-bench bench.v
  normalbasis circuit to-normal -p 2 -m 0x11b -e 0x20 --bit-order lsb --json
  normalbasis circuit map -p 2 -m 0x1f5 --target 0x11b
  normalbasis circuit linear -p 2 --crc 0x104c11db7 --data-bits 64 --bit-order lsb")]
pub struct Circuit {
    /// What the circuit computes
    #[arg(value_enum)]
    pub(super) kind: Kind,
    #[command(flatten)]
    pub(super) input: Box<BasisInput>,
    #[command(flatten)]
    pub(super) chain: ChainInput,
    #[command(flatten)]
    pub(super) map: MapInput,
    /// For a map between fields of one size, go from the target back to the source
    #[arg(long)]
    pub(super) inverse: bool,
    /// What the ports of a multiplier or an inverter hold [default: normal]
    #[arg(long, value_enum)]
    pub(super) coordinates: Option<Coordinates>,
    /// The bit of a port that holds coordinate 0, or the first bit of a CRC's data
    #[arg(long, value_enum)]
    pub(super) bit_order: Option<BitOrderName>,
    /// Search for the circuit with the fewest gates, or the least depth
    #[arg(long, alias = "minimize", value_enum, conflicts_with = "sharing")]
    pub(super) minimise: Option<GoalName>,
    /// An inverter with no clock
    #[arg(long, conflicts_with = "digit")]
    pub(super) combinational: bool,
    /// Find this many bits of a product in each clock cycle
    #[arg(long, value_name = "D")]
    pub(super) digit: Option<usize>,
    /// How an XOR network shares its sums [default: auto]
    #[arg(long, value_enum)]
    pub(super) sharing: Option<SharingName>,
    /// For linear, a file of zeros and ones whose row i is the image of bit i; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "crc")]
    pub(super) matrix: Option<String>,
    /// For linear, the polynomial of a CRC, with its top term
    #[arg(long, value_name = "POLYNOMIAL", requires = "data_bits", allow_hyphen_values = true)]
    pub(super) crc: Option<String>,
    /// The bits of the message that the CRC takes at once
    #[arg(long, value_name = "W", requires = "crc")]
    pub(super) data_bits: Option<usize>,
    /// Pass the result through the matrix in this file, which is as for --matrix
    #[arg(long, value_name = "FILE")]
    pub(super) then: Option<String>,
    /// In the files of --matrix and --then, a row gives one bit of the output
    #[arg(long)]
    pub(super) transpose: bool,
    /// At the end, add this constant to the bits of the result
    #[arg(long, value_name = "INTEGER")]
    pub(super) add: Option<String>,
    /// The language of the circuit
    #[arg(long, value_enum, default_value = "verilog")]
    pub(super) language: LanguageName,
    /// The bits of a word in C or Rust, each of which is one evaluation [default: 64]
    #[arg(long, value_enum, value_name = "BITS")]
    pub(super) word_bits: Option<WordName>,
    /// The name of the module or the function [default: that of the kind]
    #[arg(long, value_name = "IDENTIFIER")]
    name: Option<String>,
    /// Also write a self-checking Verilog test bench into this file
    #[arg(long, value_name = "FILE")]
    pub(super) test_bench: Option<PathBuf>,
    /// Check this many inputs, or all if they are fewer, here and in the test bench or self-test
    #[arg(long, value_name = "N", default_value_t = 64, value_parser = clap::value_parser!(u32).range(1..=MAX_CASES))]
    pub(super) cases: u32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Kind {
    /// c = a * b: bit-parallel, or clocked with --digit
    Multiplier,
    /// c = 1 / a: clocked with --digit, or --combinational
    Inverter,
    /// From the power basis to normal coordinates
    ToNormal,
    /// From the power basis to the nested basis of --step or --subfields
    ToNested,
    /// To the power basis, from normal coordinates or from those of --step or --subfields
    ToPower,
    /// Into the field of --target, as the command `map` does
    Map,
    /// The matrix of --matrix, or a step of the CRC of --crc
    Linear,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Coordinates {
    /// Those in the basis of -e or --method
    Normal,
    /// The element's integer, where bit i belongs to x^i
    Power,
    /// Those in the basis of --step or --subfields
    Nested,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum LanguageName {
    /// A synthesisable module of Verilog-2005
    Verilog,
    /// Bit-sliced C99, with no branch or index that depends on data
    C,
    /// The same in Rust, with no need of std
    Rust,
}

impl Kind {
    pub(super) fn is_linear(self) -> bool {
        !matches!(self, Self::Multiplier | Self::Inverter)
    }
}

impl Circuit {
    pub(super) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(match self.kind {
            Kind::Multiplier => "multiplier",
            Kind::Inverter => "inverter",
            Kind::ToNormal => "to_normal",
            Kind::ToNested => "to_nested",
            Kind::ToPower => "to_power",
            Kind::Map => "map",
            Kind::Linear if self.crc.is_some() => "crc",
            Kind::Linear => "linear",
        })
    }

    pub(super) fn software(&self) -> Option<Language> {
        match self.language {
            LanguageName::Verilog => None,
            LanguageName::C => Some(Language::C),
            LanguageName::Rust => Some(Language::Rust),
        }
    }

    pub(super) fn goal(&self) -> Minimise {
        self.minimise.map(Minimise::from).unwrap_or_default()
    }

    pub(super) fn sharing(&self) -> Sharing {
        self.sharing.map_or(self.goal().sharing(), Sharing::from)
    }

    pub(super) fn has_normal_ports(&self) -> bool {
        self.coordinates.is_none_or(|coordinates| coordinates == Coordinates::Normal)
    }

    /// Whether a multiplier or an inverter has a normal basis, at its ports or within.
    pub(super) fn needs_normal_basis(&self) -> bool {
        self.has_normal_ports() || (self.kind == Kind::Inverter && self.digit.is_some())
    }

    pub(super) fn is_nested(&self, job: &Job) -> bool {
        self.kind == Kind::ToNested
            || self.coordinates == Some(Coordinates::Nested)
            || self.chain.is_given(job)
    }

    /// Refuses what would be ignored, before any search for a basis.
    pub(super) fn check_flags(&self, job: &Job) -> Result<()> {
        let of_kind = match self.kind {
            Kind::Multiplier | Kind::Inverter => self.fault_of_arithmetic(job),
            _ => self.fault_of_network(job),
        };
        of_kind.or(self.fault_of_any_kind()).map_or(Ok(()), refuse)
    }

    fn fault_of_any_kind(&self) -> Option<&'static str> {
        let is_software = self.software().is_some();
        Some(if self.kind != Kind::Map && (self.map.has_flags() || self.inverse) {
            "a target, images and --inverse apply only to a map"
        } else if (self.kind == Kind::Linear) != (self.matrix.is_some() || self.crc.is_some()) {
            "the kind linear needs --matrix or --crc, and they apply to no other"
        } else if self.transpose && self.matrix.is_none() && self.then.is_none() {
            "--transpose applies only to the files of --matrix and --then"
        } else if is_software && self.digit.is_some() {
            "C and Rust have no clock, so they take no --digit"
        } else if is_software && self.test_bench.is_some() {
            "--test-bench is for Verilog; C and Rust have a self-test in their own file"
        } else if !is_software && self.word_bits.is_some() {
            "--word-bits applies only to --language c and rust"
        } else {
            return None;
        })
    }

    fn fault_of_arithmetic(&self, job: &Job) -> Option<&'static str> {
        let has_no_clock = self.combinational || self.software().is_some();
        let is_clocked = self.digit.is_some();
        Some(if self.kind == Kind::Inverter && !is_clocked && !has_no_clock {
            "an inverter needs --digit, the bits of a product that it finds in each cycle, or \
             --combinational"
        } else if self.sharing.is_some() {
            "--sharing applies only to a change of basis, a map or a matrix"
        } else if self.is_nested(job) && self.coordinates.is_none() {
            "without --coordinates, the steps or degrees of a nested basis apply only to to-nested \
             and to-power"
        } else if self.is_nested(job) && is_clocked && self.coordinates != Some(Coordinates::Nested)
        {
            "with --digit, a nested basis serves only --coordinates nested"
        } else if is_clocked && self.has_normal_ports() && self.minimise.is_some() {
            "a clocked circuit in normal coordinates has one form, so it takes no --minimise"
        } else if !self.needs_normal_basis()
            && (self.input.names_element() || self.input.choice.conjugate.is_some())
        {
            "this circuit has no normal basis, so it takes no element or method"
        } else if self.coordinates == Some(Coordinates::Power)
            && self.bit_order == Some(BitOrderName::Msb)
        {
            "in the power basis bit i of a port belongs to x^i, so it takes no --bit-order msb"
        } else {
            return None;
        })
    }

    fn fault_of_network(&self, job: &Job) -> Option<&'static str> {
        let extension = &self.input.extension;
        let has_field = extension.modulus.modulus.is_some()
            || extension.modulus.degree.is_some()
            || extension.over.is_some();
        Some(if self.digit.is_some() {
            "--digit applies only to a multiplier or an inverter"
        } else if self.coordinates.is_some() {
            "--coordinates applies only to a multiplier or an inverter"
        } else if self.is_nested(job) && !matches!(self.kind, Kind::ToNested | Kind::ToPower) {
            "the steps or degrees of a nested basis apply only to to-nested and to-power"
        } else if self.is_nested(job) && self.input.is_specified(job) {
            "a nested basis takes --step or --subfields, and no element or method"
        } else if self.kind == Kind::Map && (self.input.names_element() || self.bit_order.is_some())
        {
            "the ports of a map hold the integers of elements, so it takes no element, method or \
             --bit-order"
        } else if self.kind == Kind::Linear && (has_field || self.input.is_specified(job)) {
            "a matrix or a CRC is over GF(2), and takes no modulus, element or method"
        } else {
            return None;
        })
    }

    pub(super) fn bit_order(&self) -> Result<BitOrder> {
        self.bit_order.map(BitOrder::from).map_or_else(
            || refuse(
                "a circuit needs --bit-order: msb puts coordinate 0 in the highest bit of a port, \
                 as FIPS 186 does, and lsb in bit 0",
            ),
            Ok,
        )
    }
}
