//! `list`: every normal element of a small field, with its complexity.

use clap::Args;
use normalbasis::Task;

use crate::budget::Size;
use crate::error::Result;
use crate::input::problem::FieldInput;
use crate::output::answer::{Answer, Form};
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// What the answer holds for each element, beside its coefficients.
const ENTRY_BYTES: u64 = 4 * size_of::<Value>() as u64;

/// List the normal elements of a small field, with their complexities
#[derive(Args)]
#[command(after_help = "Example:\n  normalbasis list -p 2 -m 0x11b --hex")]
pub struct List {
    #[command(flatten)]
    input: ExtensionInput,
}

impl Command for List {
    const READS: &[&str] = &["modulus", "over"];
    const WRITES: &[&str] = &["elements", "complexities"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        let Ok(field) = job.problem.field() else { return 0 };
        let over = self.input.over(&job.problem).unwrap_or(1);
        // A field with too many elements to count in a word is refused for another cause.
        let count = normalbasis::count_normal_elements_over(&field, size.degree, over);
        let coefficients = size_of::<u64>() * size.ring.base().layout().words(size.degree + 1);
        count
            .ok()
            .and_then(|count| (count * (ENTRY_BYTES + coefficients as u64)).try_into().ok())
            .unwrap_or(0)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let setting = Setting::new(job, &self.input, &[Task::Describe], answer)?;
        let field = setting.field();
        let all = normalbasis::normal_elements_with(field, job.control)?;
        job.control.require_memory(self.memory(job, &Size::of(setting.whole.modulus().poly())))?;

        let mut rows = Vec::new();
        for rated in all {
            let rated = rated?;
            rows.push((setting.outward(&rated.element)?, rated.complexity));
        }
        // Over an intermediate field the library's order is that of another power basis.
        rows.sort_by(|(a, _), (b, _)| a.cmp_indices(b));
        let rows = rows.into_iter().map(|(a, complexity)| (Value::Residue(a), complexity.into()));
        if job.form == Form::Json {
            let (elements, complexities) = rows.unzip();
            answer.key("elements", Value::List(elements));
            answer.key("complexities", Value::List(complexities));
        } else {
            let lines = rows.map(|(element, complexity)| Value::List(vec![element, complexity]));
            answer.text("elements", Value::Lines(lines.collect()));
        }
        Ok(())
    }
}
