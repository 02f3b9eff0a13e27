//! `circdet`: the determinant of a circulant of polynomials, a resultant or a discriminant.
//!
//! The entries of a resultant are the coefficients of A(z, T) in z. But a single entry that has the
//! variable of H is all of A. An H in two variables loses z, or the one that `--eliminate` names.

use clap::Args;
use normalbasis::poly::parse::{self, Gate, Order, Role, Vector};
use normalbasis::{Poly, PolyRing, circdet};

use crate::budget;
use crate::error::{Result, Within, doubt, refuse};
use crate::input::entries::{self, Entry};
use crate::input::names::Route;
use crate::input::problem::{FieldInput, Problem};
use crate::input::source::Source;
use crate::input::{integers, json};
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

const H_PLACE: &str = "the resultant's H";

/// Compute the determinant of a circulant matrix of polynomials, a resultant or a discriminant
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis circdet -p 101 1 1 T
  normalbasis circdet -p 101 --row '[1, 1, T]'
  normalbasis circdet -p 101 --resultant 'z^2+1' 'z^3 + T'
  normalbasis circdet -p 101 --resultant 'x^2 + y^2 - 5' 'x*y - 2' --eliminate x
  normalbasis circdet -p 101 --discriminant 'z^3 + T*z + 1'
  normalbasis circdet --ring Z --resultant 'z^4+1' 'z + T'")]
pub struct Circdet {
    #[command(flatten)]
    field: FieldInput,
    /// The route; all give the same answer
    #[arg(long, value_enum, default_value = "auto")]
    method: Route,
    /// Take the resultant in z of this H(z) or H(z, T) with A(z, T): one entry, or its coefficients from z^0 up
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    resultant: Option<String>,
    /// Take the discriminant in z of A(z, T), given in the same way
    #[arg(long, conflicts_with = "resultant")]
    discriminant: bool,
    /// The variable that stands for z in H and A
    #[arg(long, value_name = "VARIABLE")]
    eliminate: Option<String>,
    /// The first row as one text, such as '[1, 2, T]'
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "entries")]
    row: Option<String>,
    /// The first row, or @FILE with one entry a line
    entries: Vec<String>,
}

impl Command for Circdet {
    const READS: &[&str] = &["entries", "resultant"];
    const WRITES: &[&str] = &["determinant"];

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn answer_over_ring(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        self.answer(job, answer)
    }

    fn answer_over_integers(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let read = |problem: &Problem| self.read(problem);
        let Question { kind, h, a } =
            integers::exactly(&job.problem, read, |q| [&q.h[..], &q.a].concat())?;
        let variable = kind.variable(&h, &a).map_or("T", |ring| ring.variable()).to_owned();
        let (h, a, options) = (integers::lifts(&h)?, integers::lifts(&a)?, self.options(job));
        let value = match kind {
            Kind::Determinant => circdet::integers::determinant_with(&a, &options),
            Kind::Resultant => circdet::integers::resultant_with(&h[0], &a, &options),
            Kind::Bivariate => circdet::integers::bivariate_resultant_with(&h, &a, &options),
            Kind::Discriminant => circdet::integers::discriminant_with(&a, &options),
        };
        answer.both("determinant", Value::Signed(value?, variable));
        Ok(())
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let Question { kind, h, a } = self.read(&job.problem)?;
        let (method, options) = (self.method.into(), self.options(job));
        // Over any other ring, the needs show only as the work goes on.
        if job.problem.base.check_field().is_ok() {
            let needs = match kind {
                Kind::Determinant => circdet::determinant_memory(&a, method),
                Kind::Resultant => circdet::resultant_memory(&h[0], &a, method),
                Kind::Bivariate => circdet::bivariate_resultant_memory(&h, &a, method),
                Kind::Discriminant => circdet::discriminant_memory(&a, method),
            };
            budget::reserve(needs?, job.control)?;
        }
        let value = match kind {
            Kind::Determinant => circdet::determinant_with(&a, &options),
            Kind::Resultant => circdet::resultant_with(&h[0], &a, &options),
            Kind::Bivariate => circdet::bivariate_resultant_with(&h, &a, &options),
            Kind::Discriminant => circdet::discriminant_with(&a, &options),
        }?;
        answer.both(
            "determinant",
            Value::Poly(kind.variable(&h, &a).unwrap_or(value.ring()).embed(&value)?),
        );
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Determinant,
    /// Its `h` is one polynomial in z.
    Resultant,
    Bivariate,
    Discriminant,
}

impl Kind {
    /// The ring that shows the name of the variable of the answer.
    fn variable<'a>(self, h: &'a [Poly], a: &'a [Poly]) -> Option<&'a PolyRing> {
        let in_h = if self == Self::Bivariate { named(h) } else { None };
        in_h.or(named(a)).map(Poly::ring)
    }
}

/// What is asked for, with its operands.
struct Question {
    kind: Kind,
    h: Vec<Poly>,
    a: Vec<Poly>,
}

/// The H of a resultant.
enum Operand {
    Univariate(Poly),
    /// Its coefficients of the powers of z.
    Bivariate(Vec<Poly>),
}

impl Circdet {
    fn options(&self, job: &Job) -> circdet::Options {
        circdet::Options::new().with_method(self.method.into()).with_control(job.control.clone())
    }

    fn read(&self, problem: &Problem) -> Result<Question> {
        let written = entries::gather(problem, self.row.as_deref(), &self.entries)?;
        let z = self.eliminated(problem)?;
        let name = z.ring().variable();
        let (kind, h, a) = match problem.source(self.resultant.as_deref(), "resultant")? {
            Some(_) if self.discriminant => return refuse("a discriminant takes no resultant's H"),
            Some(source) => match self.first_operand(problem, &source, &z).within(H_PLACE)? {
                Operand::Univariate(h) => {
                    let a = coefficients(problem, &written, &h, source.text())?;
                    (Kind::Resultant, vec![h], a)
                }
                Operand::Bivariate(h) => {
                    let a = coefficients(problem, &written, &z, Some(name))?;
                    check_variables(&h, &a)?;
                    (Kind::Bivariate, h, a)
                }
            },
            None if self.discriminant => {
                let a = coefficients(problem, &written, &z, Some(name))?;
                if a.len() == 1 {
                    return refuse(format!(
                        "A is free of {name}; name its variable with --eliminate"
                    ));
                }
                (Kind::Discriminant, Vec::new(), a)
            }
            None if self.eliminate.is_some() => {
                return refuse("--eliminate needs --resultant or --discriminant");
            }
            None => (Kind::Determinant, Vec::new(), first_row(problem, &written)?),
        };
        Ok(Question { kind, h, a })
    }

    /// The variable that is eliminated, unless H has only one.
    fn eliminated(&self, problem: &Problem) -> Result<Poly> {
        let ring = problem.ring("z");
        let Some(name) = &self.eliminate else { return Ok(ring.x()) };
        let z = Source::Text(name.clone()).polynomial(problem.gate, Role::Subject, &ring);
        z.ok().filter(|z| z.len() == 2 && z.ring().variable() == name).map_or_else(
            || refuse("--eliminate takes the name of a variable, which no generator has"),
            Ok,
        )
    }

    fn first_operand(&self, problem: &Problem, source: &Source, z: &Poly) -> Result<Operand> {
        let ring = problem.ring("T");
        let name = z.ring().variable();
        let univariate = || source.polynomial(problem.gate, Role::Subject, z.ring());
        let text = match source {
            Source::Argument(text) | Source::Text(text) => text,
            Source::Json(list) if json::list(list)?.iter().all(|c| json::decimal(c).is_some()) => {
                return univariate().map(Operand::Univariate);
            }
            Source::Json(list) => {
                let coefficients = entries::read(&entries::of_json(list)?, problem.gate, &ring);
                return coefficients.map(Operand::Bivariate);
            }
        };
        let bivariate = || source.accept(problem.gate.bivariate(&ring, z, Some(name), text));
        if self.eliminate.is_some() {
            return bivariate().map(Operand::Bivariate);
        }
        univariate().map(Operand::Univariate).or_else(|error| {
            let both = if parse::mentions(text, name) { bivariate().ok() } else { None };
            both.filter(|h| named(h).is_some()).map(Operand::Bivariate).ok_or(error)
        })
    }
}

/// An entry that shows the name of the variable. Constants before the first were read without knowing it.
fn named(entries: &[Poly]) -> Option<&Poly> {
    entries.iter().rfind(|entry| entry.len() > 1)
}

/// Fails unless the coefficients of both operands are in one variable.
fn check_variables(h: &[Poly], a: &[Poly]) -> Result<()> {
    match [h, a].map(|entries| named(entries).map(|entry| entry.ring().variable())) {
        [Some(first), Some(second)] if first != second => {
            refuse(format!("H has {first} and A has {second}, but only one variable can remain"))
        }
        _ => Ok(()),
    }
}

fn is_list(ring: &PolyRing, text: &str) -> bool {
    let vector = Gate::new().with_order(Order::Low).vector(ring, text);
    matches!(vector.map(|reading| reading.accept(drop)), Ok(Vector::List(_)))
}

/// The entries, each one polynomial in T, even if it is a list that looks like all of the row.
fn first_row(problem: &Problem, written: &[Entry]) -> Result<Vec<Poly>> {
    let ring = problem.ring("T");
    let entries = entries::read(written, problem.gate, &ring);
    if !matches!(written, [only] if only.source.text().is_some_and(|text| is_list(&ring, text))) {
        return entries;
    }
    let advice = "for a row of several entries, write --row before the list";
    let entries = entries.map_err(|error| error.advised([advice.to_owned()]))?;
    doubt(format!("the list is one polynomial, so this is a 1 × 1 matrix; {advice}"));
    Ok(entries)
}

/// The coefficients of the powers of the variable of `h` in A, which a single text may give as a whole.
fn coefficients(
    problem: &Problem,
    written: &[Entry],
    h: &Poly,
    h_text: Option<&str>,
) -> Result<Vec<Poly>> {
    let z = h.ring().variable();
    let ring = problem.ring("T");
    if let [Entry { place, source }] = written
        && let Some(text) = source.text()
    {
        let whole = source.accept(problem.gate.bivariate(&ring, h, h_text, text)).within(place)?;
        if is_list(&ring, text) {
            doubt(format!("the list is one polynomial, free of {z}; for its powers, write --row"));
        }
        return Ok(whole);
    }
    let entries = entries::read(written, problem.gate, &ring)?;
    if entries.iter().any(|entry| entry.len() > 1 && entry.ring().variable() == z) {
        doubt(format!(
            "each entry is a coefficient, so its {z} is not that of H; for A({z}, T) as a whole, \
             give a single entry"
        ));
    }
    Ok(entries)
}
