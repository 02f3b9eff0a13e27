//! `map`: an embedding of one field in another, its values and its matrices.

use clap::Args;
use normalbasis::Element;

use crate::budget::Size;
use crate::error::{Result, Within, refuse};
use crate::input::problem::FieldInput;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::export::Style;
use crate::output::value::Value;
use crate::shared::batches;
use crate::shared::job::{Command, Job, require_text};
use crate::shared::mapping::{MapInput, Mapping};
use crate::shared::setting::ExtensionInput;

/// Map one field into another
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis map -p 2 -m 0x1f5 -t 0x11b --value 0x44 --hex
  normalbasis map -p 2 -m 0x11b --target-base-modulus 'y^4+y+1' -t 'x^2+x+y^3' --matrix --format c")]
pub struct Map {
    #[command(flatten)]
    input: ExtensionInput,
    #[command(flatten)]
    map: MapInput,
    /// Follow the map by the p^K-th power
    #[arg(long, value_name = "K", allow_negative_numbers = true, default_value_t = 0)]
    conjugate: i64,
    /// Go from the target back to the source
    #[arg(long)]
    inverse: bool,
    /// An element to map
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = ["values", "matrix"])]
    value: Option<String>,
    /// A file of elements to map, one a line; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "matrix")]
    values: Option<String>,
    /// Write the matrix over the prime field
    #[arg(long, conflicts_with_all = ["json", "hex"])]
    matrix: bool,
    #[command(flatten)]
    style: Style,
}

impl Command for Map {
    const READS: &[&str] = &["modulus", MapInput::KEYS[0], MapInput::KEYS[1], "value"];
    const WRITES: &[&str] = &["image", "preimage", "results"];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, job: &Job, size: &Size) -> u64 {
        job.target_size.get().map_or(0, |target| size.map_into(target))
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        if self.matrix {
            require_text(job.form, "--matrix")?;
        }
        let Mapping { source, target, embedding } =
            self.map.mapping(job, &self.input, self.conjugate, answer)?;
        if self.matrix {
            let (name, matrix) = if self.inverse {
                ("to_source", embedding.preimage_matrix()?.clone())
            } else {
                ("to_target", embedding.matrix().clone())
            };
            let images = embedding.generator_images().iter().map(Element::to_string);
            let images = images.collect::<Vec<_>>().join(", ");
            let (rows, columns) =
                if self.inverse { ("target", "source") } else { ("source", "target") };
            let notes = vec![
                format!("Source: {}.", embedding.source()),
                format!("Target: {}.", embedding.target()),
                format!("Images of the generators, from the bottom up: {images}."),
                format!(
                    "Row i belongs to digit i in the {rows}, and column j to digit j in the {columns}."
                ),
            ];
            answer.text(name, Value::Export(self.style.export(name, matrix, notes)?));
            return Ok(());
        }
        let (from, to) =
            if self.inverse { (&target, &source.whole) } else { (&source.whole, &target) };
        let read = |value: &Source| value.mapped(job.problem.gate, from, to);
        let apply = |elements: &[Element]| {
            if self.inverse {
                embedding.preimage_many(elements)
            } else {
                embedding.image_many(elements)
            }
        };
        if let Some(path) = &self.values {
            let words = target.field().layout().width();
            let convert = |elements: &[Element]| Ok(self.shown(&apply(elements)?));
            batches::convert_file(path, words, job.form, answer, read, convert)?;
        } else if let Some(source) = job.problem.source(self.value.as_deref(), "value")? {
            let result = apply(&[read(&source).within("the value")?])?;
            let key = if self.inverse { "preimage" } else { "image" };
            answer.both(key, self.shown(&result).swap_remove(0));
        } else if !self.inverse {
            answer.text("images", Value::List(self.shown(embedding.generator_images())));
        } else if embedding.is_isomorphism() {
            let preimages = self.shown(embedding.inverse()?.generator_images());
            answer.both("results", Value::List(preimages));
        } else {
            return refuse(
                "the target is larger than the source, so --inverse needs a value or --matrix",
            );
        }
        Ok(())
    }
}

impl Map {
    fn shown(&self, elements: &[Element]) -> Vec<Value> {
        let show = |a: &Element| {
            if self.field().hex {
                Value::Bits { value: a.index(), width: a.ring().absolute_degree() }
            } else {
                Value::Element(a.clone())
            }
        };
        elements.iter().map(show).collect()
    }
}
