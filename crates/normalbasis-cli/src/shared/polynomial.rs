//! One polynomial over the base field, as the operand of a command.

use clap::Args;
use normalbasis::poly::parse::Role;
use normalbasis::{Poly, poly};

use super::job::Job;
use crate::budget::Size;
use crate::error::{Result, Within};
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;

#[derive(Args)]
pub struct PolynomialInput {
    #[command(flatten)]
    pub field: FieldInput,
    /// The polynomial
    #[arg(value_name = "POLYNOMIAL")]
    argument: Option<String>,
    /// The same, for one that starts with a minus sign
    #[arg(short = 'f', long, allow_hyphen_values = true, conflicts_with = "argument")]
    polynomial: Option<String>,
}

impl PolynomialInput {
    /// [`read`](Self::read), for one whose factors modulo `p` are lifted.
    pub fn read_monic(&self, job: &Job, answer: &mut Answer) -> Result<Poly> {
        let f = self.read(job, answer)?;
        if f.is_monic() { Ok(f) } else { Err(poly::Error::NotMonic.into()) }
    }

    /// The polynomial, which goes in the answer.
    pub fn read(&self, job: &Job, answer: &mut Answer) -> Result<Poly> {
        let problem = &job.problem;
        let text = self.argument.as_deref().or(self.polynomial.as_deref());
        let source = problem.required(text, "polynomial")?;
        let f = source.polynomial(problem.gate, Role::Subject, &problem.ring("x"));
        let f = f.within("the polynomial")?;
        job.size.get_or_init(|| Size::of(&f));
        answer.key("polynomial", &f);
        Ok(f)
    }
}
