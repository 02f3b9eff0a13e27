//! `modulus`: an irreducible polynomial of a given degree.

use clap::Args;

use crate::error::{Result, refuse};
use crate::input::modulus;
use crate::input::names::KindName;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::shared::job::{Command, Job};

/// Find a sparse, primitive or Conway polynomial of a given degree
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis modulus -p 2 --degree 163
  normalbasis modulus -p 3 --degree 6 --kind conway")]
pub struct Modulus {
    #[command(flatten)]
    field: FieldInput,
    /// The degree
    #[arg(short = 'n', long, value_name = "N")]
    degree: Option<usize>,
    /// Which polynomial to take
    #[arg(long, value_enum, default_value = "sparse")]
    kind: KindName,
}

impl Command for Modulus {
    const READS: &[&str] = &["degree"];
    const WRITES: &[&str] = &[];

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let Some(degree) = self.degree.or(job.problem.document.degree("degree")?) else {
            return refuse(r#"the degree is missing: give --degree, or the JSON key "degree""#);
        };
        let field = modulus::choose(&job.problem.ring("x"), degree, self.kind.into(), job.control)?;
        answer.both("modulus", field.modulus().poly());
        Ok(())
    }
}
