//! The chain of subfields of a nested basis: its elements, or only its degrees.

use clap::Args;
use normalbasis::{Element, NestedBasis};

use super::job::Job;
use super::setting::Setting;
use crate::budget::Size;
use crate::error::{Result, Within, refuse};
use crate::input::json;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::value::Value;

const ELEMENT_COPIES: u64 = 8;

#[derive(Args)]
pub struct ChainInput {
    /// The normal element of one step of a nested basis; repeat it from the bottom up
    #[arg(long = "step", value_name = "ELEMENT", allow_hyphen_values = true)]
    steps: Vec<String>,
    /// The ascending degrees over F_p of the subfields of a nested basis, such as 2,4
    #[arg(
        long = "subfields",
        value_name = "DEGREES",
        value_delimiter = ',',
        conflicts_with = "steps"
    )]
    degrees: Vec<usize>,
}

/// A budget that is enough for a nested basis, which holds its elements as values and as matrices.
pub fn nested_memory(size: &Size) -> u64 {
    let flat = size.flat();
    let element =
        size_of::<Element>() + size_of::<u64>() * size.ring.base().layout().words(size.degree);
    let elements = (ELEMENT_COPIES * element as u64).saturating_mul(flat.degree as u64);
    elements.max(flat.linear_algebra(1))
}

/// Elements of the whole field as a list in its power basis.
pub fn residues(setting: &Setting, elements: &[Element]) -> Result<Value> {
    let residues = elements.iter().map(|a| Ok(Value::Residue(setting.whole.residue(a)?)));
    Ok(Value::List(residues.collect::<Result<_>>()?))
}

impl ChainInput {
    pub fn is_given(&self, job: &Job) -> bool {
        self.has_flags()
            || ["steps", "degrees"].iter().any(|key| job.problem.document.get(key).is_some())
    }

    fn has_flags(&self) -> bool {
        !(self.steps.is_empty() && self.degrees.is_empty())
    }

    /// The items of a list in the JSON input. Either flag replaces both keys.
    fn stored<'a>(&self, job: &Job<'a>, key: &str) -> Result<Option<Vec<Source<'a>>>> {
        if self.has_flags() {
            return Ok(None);
        }
        let items = job.problem.document.get(key).map(json::list).transpose().within(key)?;
        Ok(items.map(|items| items.into_iter().map(Source::from_json).collect()))
    }

    fn degrees(&self, job: &Job) -> Result<Vec<usize>> {
        let Some(items) = self.stored(job, "degrees")? else { return Ok(self.degrees.clone()) };
        let degree = |item: &Source| {
            usize::try_from(item.integer()?).or_else(|_| refuse("an item is not a degree"))
        };
        items.iter().map(degree).collect::<Result<_>>().within("degrees")
    }

    /// The basis, whose steps and degrees go in the answer.
    pub fn basis(&self, setting: &Setting, answer: &mut Answer) -> Result<NestedBasis> {
        let job = setting.job;
        if !self.is_given(job) {
            return refuse("the chain is missing: give --step for each step, or --subfields");
        }
        if setting.subfield.is_some() {
            return refuse("a nested basis is over the prime field, so --over does not apply");
        }
        let field = setting.whole.field();
        let degrees = self.degrees(job)?;
        let sources = match self.stored(job, "steps")? {
            Some(sources) => sources,
            None => self.steps.iter().map(|flag| Source::from_flag(flag)).collect::<Result<_>>()?,
        };
        let basis = if sources.is_empty() {
            NestedBasis::find(field, &degrees, job.control)?
        } else {
            let step = |(number, source): (usize, &Source)| -> Result<_> {
                let residue = setting.inward(source).within(format_args!("step {number}"))?;
                Ok(setting.whole.element(&residue)?)
            };
            let steps = (1..).zip(&sources).map(step).collect::<Result<Vec<_>>>()?;
            NestedBasis::new(field, &steps, job.control)?
        };
        if !basis.degrees().starts_with(&degrees) {
            return refuse(r#"the "steps" lead through other subfields than the "degrees""#);
        }
        answer.key("degrees", degree_list(&basis));
        answer.key("steps", residues(setting, basis.steps())?);
        Ok(basis)
    }
}

pub fn degree_list(basis: &NestedBasis) -> Value {
    Value::List(basis.degrees().iter().map(|&degree| degree.into()).collect())
}
