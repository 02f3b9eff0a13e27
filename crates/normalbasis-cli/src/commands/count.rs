//! `count`: the number of normal elements, which depends only on the degrees.

use clap::Args;

use crate::error::{Result, refuse};
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::setting::ExtensionInput;

/// Count the normal elements
#[derive(Args)]
#[command(after_help = "Example:\n  normalbasis count -p 2 --degree 163")]
pub struct Count {
    #[command(flatten)]
    input: ExtensionInput,
}

impl Command for Count {
    const READS: &[&str] = &["modulus", "over", "degree"];
    const WRITES: &[&str] = &["count"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        let input = &self.input.modulus;
        let has_modulus = input.modulus.is_some() || problem.document.get("modulus").is_some();
        let n = match (input.degree, problem.document.degree("degree")?) {
            (Some(n), _) => n,
            (None, Some(n)) if !has_modulus => n,
            (None, stated) => {
                let field = self.input.outline(problem)?.extension(1, &[], job.control)?;
                if let Some(n) = stated.filter(|&n| n != field.degree()) {
                    return refuse(format!("\"degree\" is {n}, but the modulus has another"));
                }
                answer.key("modulus", field.modulus().poly());
                field.degree()
            }
        };
        answer.key("degree", n);
        let over = self.input.over(problem)?;
        if over != 1 {
            answer.key("over", over);
        }
        let count = normalbasis::count_normal_elements_over(&problem.field()?, n, over)?;
        answer.both("count", Value::Integer(count));
        Ok(())
    }
}
