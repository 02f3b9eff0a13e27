//! `circdet`: the determinant of a circulant of polynomials, or a resultant.

use clap::Args;
use normalbasis::circdet;

use crate::error::{Result, Within};
use crate::input::entries;
use crate::input::names::Route;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

/// Compute the determinant of a circulant matrix of polynomials
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis circdet -p 101 1 1 T
  normalbasis circdet -p 101 --resultant 'z^2+1' T 1")]
pub struct Circdet {
    #[command(flatten)]
    field: FieldInput,
    /// The route; all give the same answer
    #[arg(long, value_enum, default_value = "auto")]
    method: Route,
    /// Take the resultant in z of this monic H(z) with the sum of entry i times z^i
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    resultant: Option<String>,
    /// The first row, or @FILE with one entry a line
    entries: Vec<String>,
}

impl Command for Circdet {
    const READS: &[&str] = &["entries", "resultant"];
    const WRITES: &[&str] = &["determinant"];

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        let written = entries::gather(problem, &self.entries)?;
        let entries = entries::read(&written, problem.parser, &problem.ring("T"))?;
        let options = circdet::Options::new()
            .with_method(self.method.into())
            .with_control(job.control.clone());
        let determinant = match problem.source(self.resultant.as_deref(), "resultant")? {
            Some(source) => {
                let h = source
                    .polynomial(problem.parser, &problem.ring("z"))
                    .within("the resultant's H")?;
                circdet::resultant_with(&h, &entries, &options)?
            }
            None => circdet::determinant_with(&entries, &options)?,
        };
        // Constants before the first variable were read without knowing its name.
        let named = entries.iter().rfind(|entry| entry.len() > 1).unwrap_or(&determinant);
        answer.both("determinant", Value::Poly(named.ring().embed(&determinant)?));
        Ok(())
    }
}
