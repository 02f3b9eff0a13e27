//! The extension that a command works in: the user's own, or that over an intermediate field.

use normalbasis::{Control, Extension, FindOptions, NormalElement, Poly, Subfield};

use crate::arguments::{Choice, ExtensionInput, MethodName};
use crate::error::{Result, refuse};
use crate::input::problem::{Problem, Source};
use crate::output::answer::{Answer, Value};

pub struct Setting<'a> {
    whole: Extension,
    pub subfield: Option<Subfield>,
    pub control: &'a Control,
}

impl<'a> Setting<'a> {
    /// Verifies the modulus, and repeats it in the answer.
    pub fn new<'b>(
        problem: &Problem<'b>,
        input: &'b ExtensionInput,
        control: &'a Control,
        answer: &mut Answer,
    ) -> Result<Self> {
        let (whole, over) = (problem.extension(input, control)?, problem.over(input)?);
        answer.key("modulus", whole.modulus().poly());
        let subfield =
            (over != 1).then(|| Subfield::with_control(&whole, over, control)).transpose()?;
        if let Some(subfield) = &subfield {
            answer.key("over", over);
            answer.key("subfield_modulus", subfield.field().modulus().poly());
            answer.key("subfield_generator", subfield.generator());
        }
        Ok(Self { whole, subfield, control })
    }

    pub fn field(&self) -> &Extension {
        self.subfield.as_ref().map_or(&self.whole, Subfield::relative)
    }

    pub fn whole_degree(&self) -> usize {
        self.whole.degree()
    }

    /// An element that the user wrote in the power basis, as one of [`field`](Self::field).
    pub fn residue(&self, problem: &Problem, source: &Source) -> Result<Poly> {
        let a = problem.residue(&self.whole, source)?;
        Ok(self
            .subfield
            .as_ref()
            .map(|subfield| subfield.to_relative(&a))
            .transpose()?
            .unwrap_or(a))
    }

    /// An element of [`field`](Self::field) in the user's power basis.
    pub fn outward(&self, a: &Poly) -> Result<Poly> {
        Ok(match &self.subfield {
            Some(subfield) => subfield.from_relative(a)?,
            None => self.whole.ring().embed(a)?,
        })
    }

    /// Finds the chosen element, and puts the keys on how it was found in the answer.
    pub fn find(&self, choice: &Choice, answer: &mut Answer) -> Result<NormalElement> {
        let options = FindOptions::new()
            .with_determinant(choice.determinant.into())
            .with_control(self.control.clone());
        let options = match (choice.method, choice.gaussian_type) {
            (None | Some(MethodName::Gaussian), Some(kind)) => options.with_gaussian_type(kind),
            (_, Some(_)) => return refuse("--type applies only to --method gaussian"),
            (method, None) => options.with_method(method.unwrap_or(MethodName::Auto).into()),
        };
        let found = normalbasis::find_with(self.field(), &options)?;
        if let Some(t) = &found.parameter {
            answer.key("t", Value::Element(t.clone()));
        }
        if let Some(descent) = &found.descent {
            answer.key("ell", descent.degree);
            answer.key("mu", &descent.modulus);
        }
        if let Some(kind) = found.gaussian_type {
            answer.key("type", kind);
        }
        Ok(found)
    }
}
