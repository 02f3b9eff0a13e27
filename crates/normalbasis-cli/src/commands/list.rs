//! `list`: every normal element of a small field, with its complexity.

use clap::Args;
use normalbasis::{Field, Task};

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

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let setting = Setting::new(job, &self.input, &[Task::Describe], answer)?;
        let field = setting.field();
        let all = normalbasis::normal_elements_with(field, job.control)?;
        let base = Field::try_from(field.ring().base())?;
        let count = normalbasis::count_normal_elements(&base, field.degree())?;
        let bytes = count * (ENTRY_BYTES + field.modulus().residue_memory());
        job.control.require_memory(bytes.try_into().unwrap_or(u64::MAX))?;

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
