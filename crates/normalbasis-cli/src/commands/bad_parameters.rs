//! `bad-parameters`: the roots of the determinant D(T) of the Gram circulant.

use clap::Args;
use normalbasis::Task;

use crate::error::Result;
use crate::input::names::Route;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// List the t for which 1/(x - t) is not normal, with the Gram row and its determinant
#[derive(Args)]
#[command(after_help = "Example:\n  normalbasis bad-parameters -p 7 -m 'x^3+2'")]
pub struct BadParameters {
    #[command(flatten)]
    input: ExtensionInput,
    /// The route for the determinant
    #[arg(long, value_enum, default_value = "auto", value_name = "ROUTE")]
    determinant: Route,
}

impl Command for BadParameters {
    const READS: &[&str] = &["modulus", "over"];
    const WRITES: &[&str] = &["gram_row", "determinant", "bad_parameters"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let tasks = [Task::BadParameters(self.determinant.into())];
        let setting = Setting::new(job, &self.input, &tasks, answer)?;
        let bad = normalbasis::bad_parameters_with(
            setting.field(),
            self.determinant.into(),
            job.control,
        )?;
        let parameters = bad.parameters.into_iter().map(Value::Element).collect();
        answer.both("gram_row", Value::List(bad.gram_row.into_iter().map(Value::Poly).collect()));
        answer.both("determinant", Value::Poly(bad.determinant));
        answer.both("bad_parameters", Value::List(parameters));
        Ok(())
    }
}
