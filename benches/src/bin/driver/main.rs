//! The library's side of `cargo xtask bench`, by the protocol of `benches/README.md`.

mod algebra;
mod bivariate;
mod elements;
mod operations;
mod protocol;
mod rings;
mod specialists;

use std::process::ExitCode;

use anyhow::{Result, bail};

use protocol::Request;

const FAILED: u8 = 2;
const OVER_BUDGET: u8 = 3;
const NOT_APPLICABLE: u8 = 4;

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    ExitCode::from(match error.downcast_ref() {
        Some(ff_core::Error::MemoryBudget { .. }) => OVER_BUDGET,
        Some(ff_core::Error::InvalidArgument(_)) => NOT_APPLICABLE,
        _ => {
            eprintln!("driver: {error:#}");
            FAILED
        }
    })
}

fn run() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [operation, variant, input, answer] = &arguments[..] else {
        bail!("usage: driver OPERATION VARIANT INPUT ANSWER");
    };
    if operation.starts_with("ring-") {
        return benches::protocol::write_words(answer, &rings::answer(operation, variant, input)?);
    }
    let request = Request::read(variant, input)?;
    benches::protocol::write_words(answer, &operations::answer(operation, &request)?)
}
