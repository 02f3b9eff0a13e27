//! What a command is, and what it is given to work with.

use std::cell::OnceCell;

use normalbasis::Control;

use crate::budget::Size;
use crate::error::{Result, refuse};
use crate::input::problem::{FieldInput, Problem};
use crate::output::answer::{Answer, Form};

/// The arguments of one command. Their doc comments are its help.
pub trait Command: clap::Args {
    /// The JSON keys that it reads, beside those of the base field.
    const READS: &[&str];
    /// The other JSON keys that it writes. Every command lets them through.
    const WRITES: &[&str];
    /// Whether `p` may be a prime power, which then means the integers modulo it.
    const TAKES_PRIME_POWERS: bool = false;

    fn field(&self) -> &FieldInput;

    /// Adds to an answer that already repeats the base field.
    fn answer(&self, job: &Job, answer: &mut Answer) -> Result<()>;

    /// The same with `--ring`, for `Z/M`.
    fn answer_over_ring(&self, _job: &Job, _answer: &mut Answer) -> Result<()> {
        refuse("this command needs a field: give -p, and not --ring")
    }

    /// The same for `Z`.
    fn answer_over_integers(&self, _job: &Job, _answer: &mut Answer) -> Result<()> {
        refuse("only circdet takes the ring Z")
    }

    /// A budget that is enough for the work that is not reserved as a whole before it starts. It is
    /// asked for after a refusal, with the [size](Job::size) of the job.
    fn memory(&self, _job: &Job, _size: &Size) -> u64 {
        0
    }
}

pub struct Job<'a> {
    pub problem: Problem<'a>,
    pub control: &'a Control,
    pub form: Form,
    /// That of its modulus or its polynomial, once that is read.
    pub size: OnceCell<Size>,
    /// Likewise for the target of a map.
    pub target_size: OnceCell<Size>,
}

/// Refuses a flag that shapes text when the answer is JSON. The argument parser does not see the
/// clash if `--json` stands before the command.
pub fn require_text(form: Form, flag: &str) -> Result<()> {
    if form == Form::Json { refuse(format!("{flag} cannot be used with --json")) } else { Ok(()) }
}
