//! The extension that a command works in: the user's own, or that over an intermediate field.
//!
//! The user always reads and writes elements in the power basis of the whole field, so they are
//! mapped on the way in and on the way out.

use clap::Args;
use normalbasis::poly::ff_core::limits::abridged;
use normalbasis::poly::parse;
use normalbasis::{Extension, Poly, Subfield, Task};

use super::job::Job;
use crate::error::{Result, refuse};
use crate::input::modulus::ModulusInput;
use crate::input::problem::{FieldInput, Outline, Problem};
use crate::input::source::Source;
use crate::output::answer::Answer;

/// `basis` prints all of it.
const MAX_GENERATOR_CHARS: usize = 200;

#[derive(Args)]
pub struct ExtensionInput {
    #[command(flatten)]
    pub field: FieldInput,
    #[command(flatten)]
    pub modulus: ModulusInput,
    /// Work over the intermediate field of this degree
    #[arg(long, value_name = "D")]
    pub over: Option<usize>,
}

impl ExtensionInput {
    /// The degree of the intermediate field, which is 1 unless it is given.
    pub fn over(&self, problem: &Problem) -> Result<usize> {
        self.over.map_or_else(|| Ok(problem.document.degree("over")?.unwrap_or(1)), Ok)
    }

    pub fn outline<'a>(&self, problem: &Problem<'a>) -> Result<Outline<'a>> {
        problem.outline(self.modulus.definition(&problem.document, "")?)
    }
}

pub struct Setting<'a> {
    pub job: &'a Job<'a>,
    pub whole: Extension,
    pub subfield: Option<Subfield>,
}

impl<'a> Setting<'a> {
    /// Checks the budget for the `tasks` to come, verifies the modulus, and repeats it in the answer.
    pub fn new(
        job: &'a Job,
        input: &ExtensionInput,
        tasks: &[Task],
        answer: &mut Answer,
    ) -> Result<Self> {
        let over = input.over(&job.problem)?;
        let outline = input.outline(&job.problem)?;
        job.size.get_or_init(|| outline.size());
        let whole = outline.extension(over, tasks, job.control)?;
        if matches!(outline, Outline::Chosen { .. }) {
            answer.chosen("modulus", whole.modulus().poly());
        }
        answer.key("modulus", whole.modulus().poly());
        if over == 1 {
            return Ok(Self { job, whole, subfield: None });
        }
        let subfield = Subfield::with_control(&whole, over, job.control)?;
        answer.key("over", over);
        answer.key("subfield_modulus", subfield.field().modulus().poly());
        answer.key("subfield_generator", subfield.generator());
        Ok(Self { job, whole, subfield: Some(subfield) })
    }

    /// The base field itself, as an extension of degree 1.
    pub fn of_base(job: &'a Job) -> Result<Self> {
        Ok(Self { job, whole: Extension::new(&job.problem.ring("x").x())?, subfield: None })
    }

    pub fn field(&self) -> &Extension {
        self.subfield.as_ref().map_or(&self.whole, Subfield::relative)
    }

    /// The words of one element.
    pub fn element_words(&self) -> usize {
        self.whole.modulus().poly().words().len()
    }

    /// An element that the user wrote, as one of [`field`](Self::field).
    pub fn inward(&self, source: &Source) -> Result<Poly> {
        let read = || source.residue(self.job.problem.gate, self.whole.modulus());
        let Some(subfield) = &self.subfield else { return read() };
        let s = subfield.field().ring().variable();
        if source.text().is_some_and(|text| parse::mentions(text, s)) {
            let x = self.whole.ring().variable();
            return refuse(format!(
                "{s} is ambiguous with --over, since it generates the subfield; write the element \
                 in {x}, where {s} = {}",
                abridged(subfield.generator(), MAX_GENERATOR_CHARS)
            ));
        }
        Ok(subfield.to_relative(&read()?)?)
    }

    /// An element of [`field`](Self::field) in the user's power basis.
    pub fn outward(&self, a: &Poly) -> Result<Poly> {
        Ok(match &self.subfield {
            Some(subfield) => subfield.from_relative(a)?,
            None => self.whole.ring().embed(a)?,
        })
    }
}
