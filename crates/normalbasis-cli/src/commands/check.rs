//! `check`: whether an element is normal. The exit status tells too.

use clap::Args;
use normalbasis::{NormalElementExt, Task};

use crate::error::{Result, Within};
use crate::input::names::CriterionName;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::galois::GaloisSetting;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// Decide whether an element is normal
#[derive(Args)]
#[command(after_help = "Example:\n  normalbasis check -p 2 -m 'x^3+x+1' -e 'x+1'")]
pub struct Check {
    #[command(flatten)]
    input: ExtensionInput,
    /// The element to test
    #[arg(short, long, allow_hyphen_values = true)]
    element: Option<String>,
    /// How to decide; all give the same answer
    #[arg(long, value_enum, default_value = "auto")]
    criterion: CriterionName,
}

impl Command for Check {
    const READS: &[&str] = &["modulus", "over", "element"];
    const WRITES: &[&str] = &["normal"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let source = job.problem.required(self.element.as_deref(), "element")?;
        let criterion = self.criterion.into();
        let setting =
            GaloisSetting::new(job, &self.input, &[Task::Check(criterion)], false, answer)?;
        let residue = setting.ring.residue(&setting.read(&source).within("the element")?)?;
        let normal = residue.is_normal_with(criterion, job.control)?;
        answer.both("normal", Value::Flag(normal));
        answer.is_negative = !normal;
        Ok(())
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let source = job.problem.required(self.element.as_deref(), "element")?;
        let setting =
            Setting::new(job, &self.input, &[Task::Check(self.criterion.into())], answer)?;
        let element = setting.inward(&source).within("the element")?;
        let normal = normalbasis::is_normal_with(
            setting.field(),
            &element,
            self.criterion.into(),
            job.control,
        )?;
        answer.both("normal", Value::Flag(normal));
        answer.is_negative = !normal;
        Ok(())
    }
}
