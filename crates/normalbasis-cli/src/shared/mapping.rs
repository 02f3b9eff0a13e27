//! The map from the field of a command to a target field.

use clap::Args;
use normalbasis::poly::ff_core::limits::check_tower;
use normalbasis::{Element, Embedding, Extension};

use super::job::Job;
use super::setting::{ExtensionInput, Setting};
use crate::error::{Result, Within, refuse};
use crate::input::json::{self, Document, Keys};
use crate::input::modulus::ModulusInput;
use crate::input::problem::{Outline, Problem};
use crate::input::source::Source;
use crate::output::answer::{Answer, base_modulus};
use crate::output::value::Value;

#[derive(Args)]
pub struct MapInput {
    /// The irreducible polynomial that defines the target
    #[arg(short, long, alias = "target", value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    target_modulus: Option<String>,
    /// The degree of the target, in place of its modulus
    #[arg(long, value_name = "N", conflicts_with = "target_modulus")]
    target_degree: Option<usize>,
    /// An irreducible polynomial that extends the base field of the target; repeat it for a tower
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    target_base_modulus: Vec<String>,
    /// The image of a generator; repeat it from the bottom up [default: the smallest roots]
    #[arg(long = "image", value_name = "ELEMENT", allow_hyphen_values = true)]
    images: Vec<String>,
}

pub struct Mapping<'a> {
    pub source: Setting<'a>,
    pub target: Extension,
    pub embedding: Embedding,
}

impl MapInput {
    /// The JSON keys that it reads.
    pub const KEYS: [&str; 2] = ["target", "images"];

    /// Whether any of its flags is there.
    pub fn has_flags(&self) -> bool {
        let has_target = self.target_modulus.is_some() || self.target_degree.is_some();
        has_target || !self.target_base_modulus.is_empty() || !self.images.is_empty()
    }

    /// The problem of the target, and its modulus.
    fn outline<'a>(&self, job: &Job<'a>) -> Result<(Problem<'a>, Outline<'a>)> {
        let keys = Keys { problem: vec!["modulus", "base_modulus", "degree"], answer: Vec::new() };
        let text = job.problem.document.get("target").map_or("{}", |value| value.get());
        if !text.starts_with('{') {
            return refuse(r#"expected an object with the key "modulus""#);
        }
        let problem: Problem = job.problem.beside(
            Document::parse(text, &keys)?,
            &self.target_base_modulus,
            job.control,
        )?;
        let input = ModulusInput {
            modulus: self.target_modulus.clone(),
            degree: self.target_degree,
            modulus_kind: None,
        };
        let outline = problem.outline(input.definition(&problem.document, "target-")?)?;
        Ok((problem, outline))
    }

    /// The images that the flags or an earlier answer give, if any.
    fn given_images(&self, source: &Setting, target: &Extension) -> Result<Vec<Element>> {
        let problem = &source.job.problem;
        if self.images.is_empty()
            && let Some(stored) = problem.document.get("images")
        {
            let element = |item| Source::Json(item).element(problem.gate, target.field());
            return json::list(stored)?.into_iter().map(element).collect();
        }
        let element =
            |text: &String| Source::from_flag(text)?.mapped(problem.gate, target, &source.whole);
        self.images.iter().map(element).collect()
    }

    /// The map from the field of `input`, followed by this power of the Frobenius map. Both fields
    /// and the images go in the answer.
    pub fn mapping<'a>(
        &self,
        job: &'a Job,
        input: &ExtensionInput,
        conjugate: i64,
        answer: &mut Answer,
    ) -> Result<Mapping<'a>> {
        // The size of the target is known first, so that a refusal of the source can allow for it.
        let (problem, outline) = self.outline(job).within("the target")?;
        job.target_size.get_or_init(|| outline.size());
        if input.over(&job.problem)? != 1 {
            return refuse("a map is over the prime field, so --over does not apply");
        }
        let setting = Setting::new(job, input, &[], answer)?;
        let control = job.control;
        let target = outline.extension(1, &[], control).within("the target")?;
        if matches!(outline, Outline::Chosen { .. }) {
            answer.chosen("target_modulus", target.modulus().poly());
        }
        let below = base_modulus(&problem.base).map(|value| ("base_modulus", value));
        let keys = below.into_iter().chain([("modulus", target.modulus().poly().into())]);
        answer.key("target", Value::Object(keys.collect()));

        check_tower(target.ring().base(), target.degree())?;
        let source = setting.whole.field();
        let images = self.given_images(&setting, &target).within("the images")?;
        let mut embedding = if images.is_empty() {
            Embedding::with_control(source, target.field(), control)?
        } else {
            Embedding::from_images(source, target.field(), &images, control)?
        };
        if conjugate != 0 {
            embedding = embedding
                .conjugate(conjugate.rem_euclid(source.absolute_degree() as i64) as usize)?;
        }
        let images = embedding.generator_images().iter().cloned().map(Value::Element);
        answer.key("images", Value::List(images.collect()));
        Ok(Mapping { source: setting, target, embedding })
    }
}
