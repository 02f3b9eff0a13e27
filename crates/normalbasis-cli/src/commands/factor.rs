//! `factor`: a polynomial as a unit times powers of monic irreducibles.

use clap::Args;
use normalbasis::padic;

use crate::budget::Size;
use crate::error::{Result, refuse};
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::polynomial::PolynomialInput;

/// Factor a polynomial into irreducibles
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis factor -p 2 'x^23+1'
  normalbasis factor -p 2 --base-modulus 'y^2+y+1' 'x^5+1'
  normalbasis factor -p 2 0x18005 --period
  normalbasis factor --ring Z/4 'x^7-1'")]
pub struct Factor {
    #[command(flatten)]
    input: PolynomialInput,
    /// Give its period too: the least k for which it divides x^k - 1
    #[arg(long)]
    period: bool,
}

impl Command for Factor {
    const READS: &[&str] = &["polynomial"];
    const WRITES: &[&str] = &["unit", "factors", "period"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        size.arithmetic()
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        if self.period {
            return refuse("--period needs a field, and not --ring");
        }
        let factors = padic::factor_with(&self.input.read_monic(job, answer)?, job.control)?;
        answer.key("unit", 1);
        answer.both("factors", Value::Factors(factors));
        Ok(())
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let factorisation = self.input.read(job, answer)?.factor_with(job.control)?;
        let period = self.period.then(|| factorisation.period_with(job.control)).transpose()?;
        answer.key("unit", Value::Element(factorisation.unit.clone()));
        answer.both("factors", Value::Product(factorisation));
        if let Some(period) = period {
            answer.both("period", Value::Integer(period));
        }
        Ok(())
    }
}
