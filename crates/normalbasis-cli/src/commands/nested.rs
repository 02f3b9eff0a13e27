//! `nested`: the basis over the prime field from a normal basis for each step of a chain of subfields.

use clap::{Args, ValueEnum};
use normalbasis::{BitOrder, NestedBasis};

use crate::budget::Size;
use crate::error::{Result, refuse};
use crate::input::names::BitOrderName;
use crate::input::problem::FieldInput;
use crate::output::answer::{Answer, Form};
use crate::output::export::{Export, Format};
use crate::output::hex;
use crate::output::value::Value;
use crate::shared::chain::{ChainInput, degree_list, nested_memory, residues};
use crate::shared::job::{Command, Job, require_text};
use crate::shared::setting::{ExtensionInput, Setting};

/// Build a basis from a chain of subfields, with a normal element for each step
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis nested -p 2 -m 0x11b --step 0xbd --step 0x5c --step 0xff --hex --bit-order lsb
  normalbasis nested -p 2 -m 0x11b --subfields 2,4 --matrix to-nested --format c")]
pub struct Nested {
    #[command(flatten)]
    input: ExtensionInput,
    #[command(flatten)]
    chain: ChainInput,
    /// With --hex, the bit of a pattern that holds nested coordinate 0
    #[arg(long, value_enum, requires = "hex")]
    bit_order: Option<BitOrderName>,
    /// Write this matrix in place of the summary
    #[arg(long, value_enum, conflicts_with_all = ["json", "hex"])]
    matrix: Option<Direction>,
    /// The syntax of the matrix
    #[arg(long, value_enum, default_value = "gp", requires = "matrix")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Direction {
    #[value(alias = "to_power")]
    ToPower,
    #[value(alias = "to_nested")]
    ToNested,
}

impl Command for Nested {
    const READS: &[&str] = &["modulus", "steps", "degrees"];
    const WRITES: &[&str] = &["elements", "to_power", "to_nested"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        nested_memory(size)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        if self.matrix.is_some() {
            require_text(job.form, "--matrix")?;
        }
        let setting = Setting::new(job, &self.input, &[], answer)?;
        let basis = self.chain.basis(&setting, answer)?;
        if let Some(direction) = self.matrix {
            let (name, matrix) = match direction {
                Direction::ToPower => ("to_power", basis.to_power_matrix().clone()),
                Direction::ToNested => ("to_nested", basis.to_nested_matrix().clone()),
            };
            answer.text(name, Value::Export(Export { name, matrix, format: self.format }));
            return Ok(());
        }
        answer.text("degrees", degree_list(&basis));
        answer.text("steps", residues(&setting, basis.steps())?);
        answer.both("elements", residues(&setting, basis.elements())?);
        if job.form == Form::Json {
            answer.key("to_power", Value::Matrix(basis.to_power_matrix().clone()));
        }
        answer.both("to_nested", self.to_nested(&basis)?);
        Ok(())
    }
}

impl Nested {
    /// The matrix, or with `--hex` a pattern for each row.
    fn to_nested(&self, basis: &NestedBasis) -> Result<Value> {
        let matrix = basis.to_nested_matrix();
        if !self.field().hex {
            return Ok(Value::Matrix(matrix.clone()));
        }
        let Some(order) = self.bit_order.map(BitOrder::from) else {
            return refuse(
                "nested coordinates as bits need --bit-order: lsb puts coordinate 0 in the \
                 rightmost bit, as Canright does, and msb in the leftmost",
            );
        };
        let width = matrix.column_count();
        let patterns = matrix.rows().map(|row| order.arrange(&row, width));
        Ok(Value::List(
            patterns.map(|row| Value::Bits { value: hex::index(&row), width }).collect(),
        ))
    }
}
