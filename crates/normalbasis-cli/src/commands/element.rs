//! `element`: the value of an expression in a field, and the facts about it.

use clap::{Args, ValueEnum};
use normalbasis::poly::parse::Role;
use normalbasis::{Criterion, Poly, Task, poly};

use crate::budget::Size;
use crate::error::{Result, Within, refuse, warn};
use crate::input::json;
use crate::input::problem::FieldInput;
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// Evaluate an element, and give its trace, norm, minimal polynomial and order
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis element -p 2 -m 0x11b -e '0x57 * 0x83' --only element --hex
  normalbasis element -p 3 --degree 5 -e 'x+1'
  normalbasis element -p 7 -e 3
  normalbasis element -p 2 -m 0x11b --primitive")]
pub struct Element {
    #[command(flatten)]
    input: ExtensionInput,
    /// The element, which may be any expression
    #[arg(short, long, allow_hyphen_values = true)]
    element: Option<String>,
    /// Take the canonical primitive element
    #[arg(long, conflicts_with = "element")]
    primitive: bool,
    /// Compute only these facts
    #[arg(long, value_enum, value_name = "FACT", value_delimiter = ',')]
    only: Vec<Fact>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Fact {
    #[value(alias = "value")]
    Element,
    Trace,
    Norm,
    #[value(alias = "minimal_polynomial")]
    MinimalPolynomial,
    #[value(alias = "is_normal")]
    IsNormal,
    #[value(aliases = ["multiplicative_order", "order"])]
    MultiplicativeOrder,
    #[value(alias = "is_primitive")]
    IsPrimitive,
}

impl Fact {
    fn key(self) -> &'static str {
        match self {
            Self::Element => "element",
            Self::Trace => "trace",
            Self::Norm => "norm",
            Self::MinimalPolynomial => "minimal_polynomial",
            Self::IsNormal => "is_normal",
            Self::MultiplicativeOrder => "multiplicative_order",
            Self::IsPrimitive => "is_primitive",
        }
    }

    fn of(self, a: &Poly, setting: &Setting) -> Result<Value> {
        let field = setting.field();
        let control = setting.job.control;
        Ok(match self {
            Self::Element => Value::Residue(setting.outward(a)?),
            Self::Trace => Value::Element(field.trace(a)?),
            Self::Norm => Value::Element(field.modulus().poly().resultant_with(a, control)?),
            Self::MinimalPolynomial => Value::Poly(field.minimal_polynomial_with(a, control)?),
            Self::IsNormal => {
                Value::Flag(normalbasis::is_normal_with(field, a, Criterion::Auto, control)?)
            }
            Self::MultiplicativeOrder => Value::Integer(field.multiplicative_order(a, control)?),
            Self::IsPrimitive => Value::Flag(field.is_primitive(a, control)?),
        })
    }
}

/// An element of the base field, as a constant. In JSON it is its integer, or the list of that.
fn base_element(source: &Source, setting: &Setting) -> Result<Poly> {
    let (gate, ring) = (setting.job.problem.gate, setting.whole.ring());
    let constant = match source {
        Source::Json(value) if json::decimal(value).is_none() => {
            source.polynomial(gate, Role::Term, ring)
        }
        _ => source.element(gate, ring.base()).and_then(|a| Ok(ring.constant(&a)?)),
    };
    let advice = "without --modulus or --degree, the element is one of the base field";
    match constant {
        Ok(constant) if constant.len() > 1 => refuse(format!("the modulus is missing: {advice}")),
        constant => constant.map_err(|error| error.advised([advice.to_owned()])),
    }
}

impl Command for Element {
    const READS: &[&str] = &["modulus", "over", "element"];
    const WRITES: &[&str] = &[
        "trace",
        "norm",
        "minimal_polynomial",
        "is_normal",
        "multiplicative_order",
        "is_primitive",
    ];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        size.arithmetic()
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let is_wanted = |fact: &Fact| self.only.is_empty() || self.only.contains(fact);
        let needs_tables = is_wanted(&Fact::IsNormal) || is_wanted(&Fact::MinimalPolynomial);
        let tasks = needs_tables.then_some(Task::Check(Criterion::Auto));
        let source =
            (!self.primitive).then(|| job.problem.required(self.element.as_deref(), "element"));
        let source = source.transpose()?;
        let is_extension = self.input.modulus.is_given(&job.problem.document)
            || self.input.over(&job.problem)? != 1;
        let setting = if is_extension {
            Setting::new(job, &self.input, tasks.as_slice(), answer)?
        } else {
            Setting::of_base(job)?
        };
        let a = match source {
            Some(source) if !is_extension => {
                base_element(&source, &setting).within("the element")?
            }
            Some(source) => setting.inward(&source).within("the element")?,
            None => {
                let primitive = setting.whole.primitive_element(job.control)?;
                setting
                    .subfield
                    .as_ref()
                    .map_or(Ok(primitive.clone()), |sub| sub.to_relative(&primitive))?
            }
        };
        for fact in Fact::value_variants().iter().copied().filter(is_wanted) {
            // The order and what follows it are left out, unless they were asked for by name.
            let may_be_absent = self.only.is_empty() && fact == Fact::MultiplicativeOrder;
            if may_be_absent && a.is_zero() {
                break;
            }
            match fact.of(&a, &setting) {
                Ok(value) => answer.both(fact.key(), value),
                Err(error) => match error.algebra() {
                    Some(poly::Error::BeyondReach { reason }) if may_be_absent => {
                        warn(format_args!("the order is left out: {reason}"));
                        break;
                    }
                    _ => return Err(error),
                },
            }
        }
        Ok(())
    }
}
