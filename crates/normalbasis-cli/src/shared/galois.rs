//! The Galois ring that a command works in, if `--ring` is a prime power.
//!
//! Searches and tests for normal elements run in its residue field, as they do for any field.

use normalbasis::padic::GaloisRing;
use normalbasis::poly::parse::Role;
use normalbasis::{Element, Extension, GaloisBasis, Task, poly};

use super::choice::{BasisInput, Choice};
use super::job::Job;
use super::setting::{ExtensionInput, Setting};
use crate::budget::{self, Size};
use crate::error::{Error, Result, Within, refuse};
use crate::input::modulus::{self, Definition};
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::value::Value;

pub struct GaloisSetting<'a> {
    pub ring: GaloisRing,
    pub residues: Setting<'a>,
}

impl<'a> GaloisSetting<'a> {
    /// Checks the budget for the `tasks` on the residue field, verifies the modulus, and repeats it in the
    /// answer. Without a modulus, the ring is `Z/p^K` itself if `is_optional`.
    pub fn new(
        job: &'a Job,
        input: &ExtensionInput,
        tasks: &[Task],
        is_optional: bool,
        answer: &mut Answer,
    ) -> Result<Self> {
        let problem = &job.problem;
        let (polys, residues) = (problem.ring("x"), problem.residues("x")?);
        if input.over(problem)? != 1 {
            return refuse("--over needs a field, and not --ring");
        }
        let is_given = input.modulus.is_given(&problem.document) || !is_optional;
        let modulus =
            match is_given.then(|| input.modulus.definition(&problem.document, "")).transpose()? {
                None => polys.x(),
                Some(Definition::Written(source)) => {
                    source.polynomial(problem.gate, Role::Modulus, &polys).within("the modulus")?
                }
                Some(Definition::Chosen { degree, kind }) => {
                    job.size.get_or_init(|| Size::new(&polys, degree));
                    let modulus = polys.carried(
                        modulus::choose(&residues, degree, kind, job.control)?.modulus().poly(),
                    );
                    answer.chosen("modulus", &modulus);
                    modulus
                }
            };
        job.size.get_or_init(|| Size::of(&modulus));
        if let Ok(needs) = normalbasis::memory_needs(&residues.carried(&modulus), 1, tasks) {
            budget::reserve(needs, job.control)?;
        }
        let ring =
            GaloisRing::with_control(&modulus, job.control).map_err(|error| match error {
                poly::Error::Reducible => Error::Input(format!(
                    "the modulus is reducible modulo {}, so it does not define a Galois ring",
                    residues.base().characteristic()
                )),
                other => other.into(),
            })?;
        if is_given {
            answer.key("modulus", &modulus);
        }
        let whole = Extension::of(ring.residue_field());
        Ok(Self { ring, residues: Setting { job, whole, subfield: None } })
    }

    /// The setting for the basis that `input` names.
    pub fn for_basis(job: &'a Job, input: &BasisInput, answer: &mut Answer) -> Result<Self> {
        Self::new(job, &input.extension, &[Task::Find(input.choice.options()?)], false, answer)
    }

    pub fn read(&self, source: &Source) -> Result<Element> {
        let residue = source.residue(self.residues.job.problem.gate, self.ring.modulus())?;
        Ok(self.ring.from_poly(&residue)?)
    }

    pub fn shown(&self, a: &Element) -> Result<Value> {
        Ok(Value::Residue(self.ring.to_poly(a)?))
    }

    /// The conjugate of `a` that `choice` asks for.
    fn conjugated(&self, a: Element, choice: &Choice, answer: &mut Answer) -> Result<Element> {
        let Some(steps) = choice.conjugate else { return Ok(a) };
        let steps = steps.rem_euclid(self.ring.degree() as i64) as usize;
        answer.key("conjugate", steps);
        Ok(self.ring.frobenius(&a, steps)?)
    }

    /// The normal element that `choice` finds in the residue field, with its coefficients below `p`.
    pub fn find(&self, choice: &Choice, answer: &mut Answer) -> Result<Element> {
        let found = choice.find(&self.residues, answer)?.element;
        self.conjugated(self.ring.lift(&self.residues.whole.element(&found)?)?, choice, answer)
    }

    /// The basis of the given or the chosen element, which goes in the answer.
    pub fn basis(&self, input: &BasisInput, answer: &mut Answer) -> Result<GaloisBasis> {
        let job = self.residues.job;
        let source = job.problem.source(input.element.as_deref(), "element")?;
        let element =
            match source.map(|source| self.read(&source)).transpose().within("the element")? {
                Some(given) if !input.choice.is_made() => {
                    self.conjugated(given, &input.choice, answer)?
                }
                given => {
                    let found = self.find(&input.choice, answer)?;
                    if given.is_some_and(|given| given != found) {
                        return refuse("--method and --type choose an element, but one is given");
                    }
                    found
                }
            };
        answer.key("element", self.shown(&element)?);
        Ok(GaloisBasis::with_control(&self.ring, &element, job.control)?)
    }
}
