//! `nested`: the basis over the prime field from a normal basis for each step of a chain of subfields.

use clap::{Args, ValueEnum};
use normalbasis::{BitOrder, NestedBasis};

use crate::budget::Size;
use crate::error::{Result, refuse};
use crate::input::names::BitOrderName;
use crate::input::problem::FieldInput;
use crate::output::answer::{Answer, Form};
use crate::output::export::Style;
use crate::output::value::Value;
use crate::shared::chain::{ChainInput, degree_list, nested_memory, residues};
use crate::shared::job::{Command, Job, require_text};
use crate::shared::notes;
use crate::shared::setting::{ExtensionInput, Setting};

const TO_POWER: &str = "Row i has the digits of element i of the nested basis, the lowest first.";
const TO_NESTED: &str =
    "Row i has the nested coordinates of the element whose only digit is digit i.";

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
    #[command(flatten)]
    style: Style,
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
            let (name, matrix, meaning) = match direction {
                Direction::ToPower => ("to_power", basis.to_power_matrix(), TO_POWER),
                Direction::ToNested => ("to_nested", basis.to_nested_matrix(), TO_NESTED),
            };
            let steps = basis.steps().iter().map(|step| Ok(setting.whole.residue(step)?));
            let steps = steps.collect::<Result<Vec<_>>>()?;
            let steps = notes::elements("Steps of the nested basis, from the bottom up", &steps);
            let notes = notes::in_field(&setting, [steps, meaning.into()]);
            answer.text(name, Value::Export(self.style.export(name, matrix.clone(), notes)?));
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
        Ok(Value::List(patterns.map(|row| Value::Bits { value: row.index(), width }).collect()))
    }
}
