//! `recurrence`: the shortest linear recurrence of a sequence, which is the problem of Berlekamp and Massey.

use clap::Args;
use normalbasis::poly::parse::Role;
use normalbasis::{Poly, PolyRing};

use crate::budget::Size;
use crate::error::{Result, Within, given_twice, refuse, warn};
use crate::input::problem::{FieldInput, Problem};
use crate::input::source::Source;
use crate::input::{entries, json};
use crate::output::answer::Answer;
use crate::output::value::Value;
use crate::shared::job::{Command, Job};

/// Find the shortest linear recurrence of a sequence
#[derive(Args)]
#[command(after_help = "Examples:
  normalbasis recurrence -p 101 --sequence '1, 1, 2, 3, 5, 8'
  normalbasis recurrence -p 2 --bits 0100101100111")]
pub struct Recurrence {
    #[command(flatten)]
    field: FieldInput,
    /// The terms, from the first on, between commas
    #[arg(long, value_name = "TERMS", allow_hyphen_values = true)]
    sequence: Option<String>,
    /// The terms as the digits 0 and 1, from the first on
    #[arg(long, value_name = "DIGITS", conflicts_with = "sequence")]
    bits: Option<String>,
}

/// The digits of a text, which may have gaps.
fn bits(text: &str) -> Result<Vec<u8>> {
    let bit = |c| match c {
        '0' | '1' => Ok(u8::from(c == '1')),
        _ => refuse(format!("--bits takes the digits 0 and 1, and found {c:?}")),
    };
    text.chars().filter(|c| !c.is_whitespace()).map(bit).collect()
}

impl Recurrence {
    /// The terms as coefficients, and their number.
    fn terms(&self, problem: &Problem, ring: &PolyRing) -> Result<(Poly, usize)> {
        let width = ring.base().layout().width();
        match (problem.document.get("sequence"), &self.sequence, &self.bits) {
            (Some(list), None, None) => {
                let len = json::list(list)?.len();
                Ok((Source::Json(list).polynomial(problem.gate, Role::Term, ring)?, len))
            }
            (Some(_), ..) => given_twice("the sequence"),
            (None, Some(row), _) => {
                let element = |source: &Source| source.element(problem.gate, ring.base());
                let terms = entries::read_each(&entries::of_row(row)?, width, element)?;
                Ok((ring.from_elements(&terms)?, terms.len()))
            }
            (None, None, Some(digits)) => {
                let bits = bits(Source::from_flag(digits)?.text().unwrap_or_default())?;
                json::check_words(ring.base().layout().words(bits.len()))?;
                Ok((ring.from_index_slice(&bits)?, bits.len()))
            }
            (None, None, None) => {
                refuse("it is missing: give --sequence, --bits, or the JSON key \"sequence\"")
            }
        }
    }
}

impl Command for Recurrence {
    const READS: &[&str] = &["sequence"];
    const WRITES: &[&str] = &["minimal_polynomial", "linear_complexity"];

    fn field(&self) -> &FieldInput {
        &self.field
    }

    fn memory(&self, _: &Job, size: &Size) -> u64 {
        size.ring.working_memory(size.degree)
    }

    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()> {
        let ring = job.problem.ring("x");
        let (terms, len) = self.terms(&job.problem, &ring).within("the sequence")?;
        job.size.get_or_init(|| Size::new(&ring, len));
        let recurrence = terms.shortest_recurrence(len, job.control)?;
        let complexity = recurrence.len() - 1;
        if 2 * complexity > len {
            warn(format_args!(
                "it takes {} terms to determine a recurrence of degree {complexity}, so others fit too",
                2 * complexity
            ));
        }
        answer.key("sequence", Value::Vector { coefficients: terms, len });
        answer.both("minimal_polynomial", &recurrence);
        answer.key("linear_complexity", complexity);
        Ok(())
    }
}
