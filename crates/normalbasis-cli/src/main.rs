//! The command line: arguments, files, printing and progress around the library.

// Each module uses only those above it.
mod error;

mod budget;
mod progress;

mod input;

mod output;

mod shared;

mod commands;

mod arguments;

#[cfg(test)]
mod memory_test;

use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use normalbasis::Control;

use arguments::{Action, Arguments};
use error::{Error, Result, Within};
use input::source::Source;
use output::answer::Form;

const NEGATIVE_ANSWER: u8 = 1;
const BAD_INPUT: u8 = 2;
const OUTPUT_BUFFER_BYTES: usize = 1 << 16;

fn main() -> ExitCode {
    run(&Arguments::from_environment()).unwrap_or_else(|error| {
        let lines = [vec![error.to_string()], error.hints()].concat();
        // If even this cannot be written, the exit status is all that is left.
        let _ = writeln!(std::io::stderr(), "error: {}", lines.join("\nhint: "));
        ExitCode::from(BAD_INPUT)
    })
}

fn run(arguments: &Arguments) -> Result<ExitCode> {
    let command = match arguments.action {
        Action::Answer(ref command) => command,
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "normalbasis", &mut script);
            return print(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS);
        }
    };
    // For rayon, zero means all cores.
    let threads = arguments.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    let factor = |text: &String| Ok(Source::from_flag(text)?.integer()?.into_parts().1);
    let factors: Result<Vec<_>> = arguments.known_factors.iter().map(factor).collect();
    let control = Control::new().with_factors(factors.within("the known factors")?);
    let (control, bar) = progress::attach(control.with_memory_budget(arguments.memory));
    let form = if arguments.json { Form::Json } else { Form::Text };
    let answer = command.run(form, &control);
    drop(bar);
    let answer = answer?;
    print(|out| answer.write(out, form))?;
    Ok(if answer.is_negative { ExitCode::from(NEGATIVE_ANSWER) } else { ExitCode::SUCCESS })
}

/// Writes to standard output. A reader that has seen enough is no error.
fn print(write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, std::io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(source) if source.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Io { action: "write the answer".into(), source })
        }
        _ => Ok(()),
    }
}
