//! Development commands, run as `cargo xtask COMMAND`.

mod bench;
mod compat;
mod cross_check;
mod install_check;
mod install_flint;
mod python;
mod survey;
mod workspace;

use std::process::{Command, ExitCode};

use anyhow::{Result, bail};

use bench::Clock;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  bench [FILTER...]    time the library beside FLINT and NTL, and write docs/benchmarks.md
      FILTER             keep the rows whose name has these parts, such as mul/p60
      --list             print the names of the rows
      --quick            small rows and few repeats; writes nothing
      --ours-only        run no peer, and show the times that they had last; writes nothing
      --cpu-time         count processor time, for a busy machine; writes nothing
      --workloads DIR    read the moduli from DIR instead of generating them
  report [FILE]        write docs/benchmarks.md again from the stored measurements
      FILE               first store the good rows of the failed run in this file
  survey [FILTER...]   time a grid of fields, operations, shapes and sizes, and write docs/survey.md
      FILTER             keep a part, such as `gcd p60` or gf3^5/factor; writes no page
      --seed N           draw the primes, moduli, sizes and operands from N instead of 1
      --worst N          show the N worst cells instead of 20
      --without PEER     leave out flint, ntl, pari or m4ri; writes no page
      --loop             print a command that repeats our side of one cell, for a profiler
      --list, --ours-only, --cpu-time    as for bench
  tune [FILTER...]     measure the cut-offs between the algorithms of `poly`
      --cpu-time         as above
  tune costs           measure the unit costs of `poly`
  tune routes          fit the cost model of `circdet`
  compat               check the library crates against each released commit
  cross-check [TARGET] test aarch64 under QEMU and wasm32 under Node, and type-check windows; or one of them
  install-check        install and use the crates from outside the checkout, as a user would
  install-flint        build FLINT with fft_small into target/peers/flint";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match dispatch(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn dispatch(arguments: &[&str]) -> Result<()> {
    match arguments {
        [] | ["help"] | [.., "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        ["bench", options @ ..] => bench::run(options),
        ["report"] => bench::rewrite_report(None),
        ["report", failed_run] => bench::rewrite_report(Some(failed_run)),
        ["survey", options @ ..] => survey::run(options),
        ["tune", options @ ..] => tune(options),
        ["compat"] => compat::run(),
        ["cross-check", targets @ ..] => cross_check::run(targets),
        ["install-check"] => install_check::run(),
        ["install-flint"] => install_flint::run(),
        _ => bail!("cannot understand `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}

fn tune(options: &[&str]) -> Result<()> {
    let clock = if options.contains(&"--cpu-time") { Clock::Processor } else { Clock::Real };
    let mut tuner = Command::new(workspace::build_release("tune")?);
    tuner.args(options.iter().filter(|&&option| option != "--cpu-time"));
    workspace::run(clock.pass_to(&mut tuner).env("RAYON_NUM_THREADS", "1"))
}
