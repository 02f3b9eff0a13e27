//! `roots`: the distinct roots of a polynomial in its coefficient field.

use clap::Args;
use normalbasis::padic;

use crate::budget::Size;
use crate::error::Result;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::polynomial::PolynomialInput;

/// Find the roots of a polynomial in the base field
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis roots -p '2^255-19' 'x^2+1'
  normalbasis roots -p 2 --base-modulus 0x11b 'x^2+x+1' --hex
  normalbasis roots --ring 'Z/5^20' 'x^2+1'")]
pub struct Roots {
    #[command(flatten)]
    input: PolynomialInput,
}

impl Command for Roots {
    const READS: &[&str] = &["polynomial"];
    const WRITES: &[&str] = &["roots"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        size.ring.working_memory(size.degree + 1)
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let roots = padic::roots_with(&self.input.read_monic(job, answer)?, job.control)?;
        answer.both("roots", Value::List(roots.into_iter().map(Value::Element).collect()));
        Ok(())
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let roots = self.input.read(job, answer)?.roots_with(job.control)?;
        answer.both("roots", Value::List(roots.into_iter().map(Value::Element).collect()));
        Ok(())
    }
}
