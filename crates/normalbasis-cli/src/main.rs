//! The command line: arguments, files, printing and progress around the library.

mod arguments;
mod commands;
mod error;
mod input;
mod output;
mod progress;
mod shared;

use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use normalbasis::Control;

use arguments::{Arguments, Command};
use error::{Error, Result};

const NOT_NORMAL: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    run(&Arguments::from_environment()).unwrap_or_else(|error| {
        // If even this cannot be written, the exit status is all that is left.
        let _ = writeln!(std::io::stderr(), "error: {error}{}", error.hint());
        ExitCode::from(BAD_INPUT)
    })
}

fn run(arguments: &Arguments) -> Result<ExitCode> {
    if let Command::Completions { shell } = arguments.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "normalbasis", &mut script);
        return print(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS);
    }
    let threads = arguments.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    let (control, bar) = progress::attach(Control::new().with_memory_budget(arguments.memory));
    let answer = commands::run(&arguments.command, arguments.json, &control);
    drop(bar);
    let answer = answer?;
    print(|out| if arguments.json { answer.write_json(out) } else { answer.write_text(out) })?;
    Ok(if answer.is_negative() { ExitCode::from(NOT_NORMAL) } else { ExitCode::SUCCESS })
}

/// Writes to standard output. A reader that has seen enough is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(source) if source.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Io { action: "write the answer".into(), source })
        }
        _ => Ok(()),
    }
}
