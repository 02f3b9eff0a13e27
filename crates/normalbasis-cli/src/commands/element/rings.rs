//! `element` in a Galois ring, or in `Z/p^K` if there is no modulus.

use normalbasis::{Criterion, NormalElementExt, Task};

use super::{Element, Fact};
use crate::error::{Result, Within, refuse};
use crate::input::json;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::galois::GaloisSetting;
use crate::shared::job::Job;

/// Those that every element has. The others must be asked for.
const USUAL_FACTS: [Fact; 7] = [
    Fact::Element,
    Fact::Trace,
    Fact::Norm,
    Fact::IsNormal,
    Fact::Frobenius,
    Fact::Teichmuller,
    Fact::Valuation,
];

impl Element {
    pub(super) fn describe_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        if self.primitive || problem.source(self.log_base.as_deref(), "log_base")?.is_some() {
            return refuse("--primitive and --log-base need a field, and not --ring");
        }
        let source = problem.required(self.element.as_deref(), "element")?;
        let mut facts = if self.only.is_empty() { USUAL_FACTS.to_vec() } else { self.only.clone() };
        facts.sort_by_key(|&fact| fact as u8);
        facts.dedup();
        let tasks = facts.contains(&Fact::IsNormal).then_some(Task::Check(Criterion::Auto));
        let setting = GaloisSetting::new(job, &self.input, tasks.as_slice(), true, answer)?;
        let ring = &setting.ring;
        let a = match &source {
            _ if self.input.modulus.is_given(&problem.document) => setting.read(&source),
            // Without a modulus, the variable names nothing.
            Source::Json(list) if json::decimal(list).is_none() => match &json::integers(list)?[..]
            {
                [] => Ok(ring.zero()),
                [constant] => Ok(ring.integer(constant.clone())),
                _ => refuse("the modulus is missing"),
            },
            _ => source.element(problem.gate, &problem.base).and_then(|a| Ok(ring.embed(&a)?)),
        };
        let a = a.within("the element")?;
        for fact in facts {
            let value = match fact {
                Fact::Element => setting.shown(&a)?,
                Fact::Trace => Value::Element(ring.trace(&a)?),
                Fact::Norm => Value::Element(ring.norm(&a)?),
                Fact::IsNormal => {
                    Value::Flag(ring.residue(&a)?.is_normal_with(Criterion::Auto, job.control)?)
                }
                Fact::Logarithm => setting.shown(&ring.log(&a)?)?,
                Fact::Frobenius => setting.shown(&ring.frobenius(&a, 1)?)?,
                Fact::Teichmuller => setting.shown(&ring.teichmuller(&a)?)?,
                Fact::Valuation => Value::Integer(ring.valuation(&a)?.into()),
                Fact::SquareRoot => setting.shown(&ring.sqrt(&a)?)?,
                Fact::Exponential => setting.shown(&ring.exp(&a)?)?,
                _ => {
                    return refuse(format!(
                        "the fact {} needs a field, and not --ring",
                        fact.key()
                    ));
                }
            };
            answer.both(fact.key(), value);
        }
        Ok(())
    }
}
