//! `element`: the value of an expression in a field, and the facts about it.

mod rings;

use clap::{Args, ValueEnum};
use normalbasis::poly::parse::Role;
use normalbasis::{Criterion, FieldElement, Poly, Task, poly};

use crate::budget::Size;
use crate::error::{Error, Result, Within, refuse, warn};
use crate::input::json;
use crate::input::problem::{FieldInput, Outline};
use crate::input::source::Source;
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};
use crate::shared::setting::{ExtensionInput, Setting};

/// Evaluate an element, and give its trace, norm, minimal polynomial, order and logarithm
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis element -p 2 -m 0x11b -e '0x57 * 0x83' --only element --hex
  normalbasis element -p 3 --degree 5 -e 'x+1'
  normalbasis element -p 7 -e 3
  normalbasis element -p 2 -m 0x11b --primitive
  normalbasis element -p 2 -m 0x11b -e 0x53 --log-base 0x03 --only logarithm
  normalbasis element --ring 'Z/2^64' -m 'x^4+x+1' -e '3*x+2'")]
pub struct Element {
    #[command(flatten)]
    input: ExtensionInput,
    /// The element, which may be any expression
    #[arg(short, long, allow_hyphen_values = true)]
    element: Option<String>,
    /// Take the canonical primitive element
    #[arg(long, conflicts_with = "element")]
    primitive: bool,
    /// Give the logarithm to this base too
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    log_base: Option<String>,
    /// Compute only these facts; for the element alone, the modulus may be reducible
    #[arg(long, value_enum, value_name = "FACT", value_delimiter = ',')]
    only: Vec<Fact>,
}

/// Those after the logarithm are for rings alone.
#[derive(Clone, Copy, PartialEq, PartialOrd, ValueEnum)]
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
    #[value(alias = "log")]
    Logarithm,
    /// This and the next four are for --ring
    Frobenius,
    Teichmuller,
    Valuation,
    #[value(aliases = ["square_root", "sqrt"])]
    SquareRoot,
    #[value(alias = "exp")]
    Exponential,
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
            Self::Logarithm => "logarithm",
            Self::Frobenius => "frobenius",
            Self::Teichmuller => "teichmuller",
            Self::Valuation => "valuation",
            Self::SquareRoot => "square_root",
            Self::Exponential => "exponential",
        }
    }

    fn of(self, a: &Poly, log_base: Option<&Poly>, setting: &Setting) -> Result<Value> {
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
            Self::Logarithm => {
                let Some(base) = log_base else {
                    return refuse("the logarithm needs --log-base, or the JSON key \"log_base\"");
                };
                Value::Integer(field.element(a)?.logarithm_with(&field.element(base)?, control)?)
            }
            _ => return refuse(format!("the fact {} needs --ring", self.key())),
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

impl Element {
    /// The answer where the modulus is reducible, as that of a CRC is: a residue has a value and no more.
    fn residue(
        &self,
        job: &Job,
        source: &Source,
        refusal: Error,
        answer: &mut Answer,
    ) -> Result<()> {
        let Outline::Written { modulus, .. } = self.input.outline(&job.problem)? else {
            return Err(refusal);
        };
        if self.only != [Fact::Element] || self.input.over(&job.problem)? != 1 {
            return Err(refusal.advised(["--only element computes modulo any polynomial".into()]));
        }
        let modulus = poly::Modulus::new(&modulus)?;
        let residue = source.residue(job.problem.gate, &modulus).within("the element")?;
        warn(format_args!(
            "the modulus, of degree {}, is reducible, so this is no element of a field",
            modulus.degree()
        ));
        answer.key("modulus", modulus.poly());
        answer.both("element", Value::Residue(residue));
        Ok(())
    }
}

impl Command for Element {
    const READS: &[&str] = &["modulus", "over", "element", "log_base"];
    const WRITES: &[&str] = &[
        "trace",
        "norm",
        "minimal_polynomial",
        "is_normal",
        "multiplicative_order",
        "is_primitive",
        "logarithm",
        "frobenius",
        "teichmuller",
        "valuation",
        "square_root",
        "exponential",
    ];

    fn field(&self) -> &FieldInput {
        &self.input.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        size.arithmetic()
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.describe_over_ring(job, answer)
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
            match (Setting::new(job, &self.input, tasks.as_slice(), answer), &source) {
                (Err(error), Some(source)) if error.algebra() == Some(&poly::Error::Reducible) => {
                    return self.residue(job, source, error, answer);
                }
                (setting, _) => setting?,
            }
        } else {
            Setting::of_base(job)?
        };
        let read = |source: Source| {
            if is_extension { setting.inward(&source) } else { base_element(&source, &setting) }
        };
        let a = match source {
            Some(source) => read(source).within("the element")?,
            None => {
                let primitive = setting.whole.primitive_element(job.control)?;
                setting
                    .subfield
                    .as_ref()
                    .map_or(Ok(primitive.clone()), |sub| sub.to_relative(&primitive))?
            }
        };
        let log_base = job.problem.source(self.log_base.as_deref(), "log_base")?;
        let log_base = log_base.map(read).transpose().within("the base of the logarithm")?;
        if let Some(base) = &log_base {
            answer.key("log_base", Value::Residue(setting.outward(base)?));
        }
        // Unless they were asked for by name, the facts about the units are left out where they fail.
        let mut has_units = !a.is_zero();
        for fact in Fact::value_variants().iter().copied() {
            let is_about_units = matches!(fact, Fact::MultiplicativeOrder | Fact::IsPrimitive);
            let may_be_absent = self.only.is_empty() && is_about_units;
            let is_asked = match fact {
                Fact::Logarithm if self.only.is_empty() => log_base.is_some(),
                _ if fact > Fact::Logarithm => self.only.contains(&fact),
                _ => is_wanted(&fact) && (has_units || !may_be_absent),
            };
            if !is_asked {
                continue;
            }
            match fact.of(&a, log_base.as_ref(), &setting) {
                Ok(value) => answer.both(fact.key(), value),
                Err(error) => match error.algebra() {
                    Some(poly::Error::BeyondReach { reason }) if may_be_absent => {
                        let what =
                            if fact == Fact::IsPrimitive { "primitivity" } else { "the order" };
                        warn(format_args!("{what} is left out: {reason}"));
                        has_units = false;
                    }
                    _ => return Err(error),
                },
            }
        }
        Ok(())
    }
}
