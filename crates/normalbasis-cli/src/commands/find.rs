//! `find`: the canonical normal element of a method.

use clap::Args;
use normalbasis::Task;

use crate::error::Result;
use crate::input::problem::FieldInput;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::choice::Choice;
use crate::shared::galois::GaloisSetting;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// Find the canonical normal element
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis find -p '2^61-1' -m 'x^2+1'
  normalbasis find -p 2 -m 'x^233+x^74+1' --method gaussian --hex
  normalbasis find --ring 'Z/2^64' -m 'x^4+x+1'")]
pub struct Find {
    #[command(flatten)]
    input: ExtensionInput,
    #[command(flatten)]
    choice: Choice,
}

impl Command for Find {
    const READS: &[&str] = &["modulus", "over"];
    const WRITES: &[&str] = &[
        "subfield_modulus",
        "subfield_generator",
        "t",
        "ell",
        "mu",
        "type",
        "proven",
        "conjugate",
        "element",
    ];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let tasks = [Task::Find(self.choice.options()?)];
        let setting = GaloisSetting::new(job, &self.input, &tasks, false, answer)?;
        let element = setting.find(&self.choice, answer)?;
        answer.both("element", setting.shown(&element)?);
        Ok(())
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let tasks = [Task::Find(self.choice.options()?)];
        let setting = Setting::new(job, &self.input, &tasks, answer)?;
        let found = self.choice.find(&setting, answer)?.element;
        let element = self.choice.conjugated(found, &setting, answer)?;
        answer.both("element", Value::Residue(setting.outward(&element)?));
        Ok(())
    }
}
