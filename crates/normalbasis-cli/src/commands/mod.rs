//! The commands. Each is one file, with its arguments, its JSON keys and its calls of the library.
//!
//! To add one, implement [`Command`] in a new file, and list it here.

mod bad_parameters;
mod basis;
mod check;
mod circdet;
mod circuit;
mod convert;
mod count;
mod element;
mod factor;
mod find;
mod invert;
mod list;
mod map;
mod modulus;
mod nested;
mod recurrence;
mod roots;

use std::cell::OnceCell;

use normalbasis::Control;

use crate::budget::Covering;
use crate::error::Result;
use crate::input::json::Keys;
use crate::input::problem::{Domain, FieldInput, PrimePowers, Problem};
use crate::output::answer::{Answer, Form};
use crate::output::value::Notation;
use crate::shared::job::{Command, Job, require_text};

/// Makes the subcommands, their dispatch and the set of all JSON keys from one list.
macro_rules! commands {
    ($($file:ident::$name:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub enum AnyCommand {
            $($name($file::$name),)*
        }

        impl AnyCommand {
            pub fn run(&self, form: Form, control: &Control) -> Result<Answer> {
                match self {
                    $(Self::$name(command) => run(command, form, control),)*
                }
            }
        }

        const READS: &[&[&str]] = &[FieldInput::KEYS, $($file::$name::READS,)*];
        const WRITES: &[&[&str]] = &[$($file::$name::WRITES,)*];
    };
}

// The help lists them in this order.
commands! {
    find::Find,
    check::Check,
    basis::Basis,
    convert::Convert,
    count::Count,
    list::List,
    nested::Nested,
    circuit::Circuit,
    map::Map,
    modulus::Modulus,
    element::Element,
    factor::Factor,
    roots::Roots,
    recurrence::Recurrence,
    invert::Invert,
    bad_parameters::BadParameters,
    circdet::Circdet,
}

fn keys() -> Keys {
    let mut problem = Vec::new();
    for key in READS.concat() {
        if !problem.contains(&key) {
            problem.push(key);
        }
    }
    Keys { problem, answer: WRITES.concat() }
}

fn run<C: Command>(command: &C, form: Form, control: &Control) -> Result<Answer> {
    let field = command.field();
    if field.hex {
        require_text(form, "--hex")?;
    }
    let json = field.read_json()?;
    let powers = if C::TAKES_PRIME_POWERS { PrimePowers::Integers } else { PrimePowers::Refused };
    let problem = Problem::new(field, &json, &keys(), powers, control)?;
    let notation =
        if field.hex { Notation::Hexadecimal(problem.field()?) } else { Notation::Symbolic };
    let mut answer = Answer::new(&problem.base, problem.domain, notation);
    let job = Job { problem, control, form, size: OnceCell::new(), target_size: OnceCell::new() };
    let bound = || job.size.get().map_or(0, |size| command.memory(&job, size));
    match job.problem.domain {
        Domain::Characteristic => command.answer(&job, &mut answer),
        Domain::Residues => command.answer_over_ring(&job, &mut answer),
        Domain::Integers => command.answer_over_integers(&job, &mut answer),
    }
    .covering(bound)?;
    Ok(answer)
}
