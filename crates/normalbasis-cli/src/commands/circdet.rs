//! `circdet`: the determinant of a circulant of polynomials, or a resultant.
//!
//! The entries of a resultant are the coefficients of A(z, T) in z. But a single entry that has the
//! variable of H is all of A.

use clap::Args;
use normalbasis::poly::parse::{Gate, Order, Role, Vector};
use normalbasis::{Poly, PolyRing, circdet};

use crate::budget;
use crate::error::{Result, Within, warn};
use crate::input::entries::{self, Entry};
use crate::input::names::Route;
use crate::input::problem::{FieldInput, Problem};
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

/// Compute the determinant of a circulant matrix of polynomials
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis circdet -p 101 1 1 T
  normalbasis circdet -p 101 --row '[1, 1, T]'
  normalbasis circdet -p 101 --resultant 'z^2+1' 'z^3 + T'")]
pub struct Circdet {
    #[command(flatten)]
    field: FieldInput,
    /// The route; all give the same answer
    #[arg(long, value_enum, default_value = "auto")]
    method: Route,
    /// Take the resultant in z of this H(z) with A(z, T): one entry, or its coefficients from z^0 up
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    resultant: Option<String>,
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

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let problem = &job.problem;
        let written = entries::gather(problem, self.row.as_deref(), &self.entries)?;
        let options = circdet::Options::new()
            .with_method(self.method.into())
            .with_control(job.control.clone());
        let entries;
        let determinant = match problem.source(self.resultant.as_deref(), "resultant")? {
            Some(source) => {
                let h = source
                    .polynomial(problem.gate, Role::Subject, &problem.ring("z"))
                    .within("the resultant's H")?;
                entries = coefficients(problem, &written, &h, source.text())?;
                budget::reserve(
                    circdet::resultant_memory(&h, &entries, self.method.into())?,
                    job.control,
                )?;
                circdet::resultant_with(&h, &entries, &options)?
            }
            None => {
                entries = first_row(problem, &written)?;
                budget::reserve(
                    circdet::determinant_memory(&entries, self.method.into())?,
                    job.control,
                )?;
                circdet::determinant_with(&entries, &options)?
            }
        };
        // Constants before the first variable were read without knowing its name.
        let named = entries.iter().rfind(|entry| entry.len() > 1).unwrap_or(&determinant);
        answer.both("determinant", Value::Poly(named.ring().embed(&determinant)?));
        Ok(())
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
    warn(format_args!("the list is one polynomial, so this is a 1 × 1 matrix; {advice}"));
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
            warn(format_args!(
                "the list is one polynomial, free of {z}; for its powers, write --row"
            ));
        }
        return Ok(whole);
    }
    let entries = entries::read(written, problem.gate, &ring)?;
    if entries.iter().any(|entry| entry.len() > 1 && entry.ring().variable() == z) {
        warn(format_args!(
            "each entry is a coefficient, so its {z} is not that of H; for A({z}, T) as a whole, \
             give a single entry"
        ));
    }
    Ok(entries)
}
