//! Runs one entrant as a child process, by the protocol of `benches/README.md`.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use super::affinity::with_cores;
use super::clock::Clock;
use super::entrant::{DEFAULT_VARIANT, Entrant};
use super::input::{Words, words_of};
use super::programs::Program;

/// The exit status of a driver whose work does not fit the library's memory budget.
const OVER_BUDGET: i32 = 3;
/// The exit status of a driver whose route does not apply to the input.
const NOT_APPLICABLE: i32 = 4;
/// The command line's exit status for an element that is not normal.
const NOT_NORMAL: i32 = 1;

#[derive(Debug, thiserror::Error)]
pub enum OutOfReach {
    #[error("stopped at the time limit")]
    Time,
    #[error("does not fit the memory budget")]
    Memory,
    #[error("the route does not apply")]
    Route,
}

pub struct Process<'a> {
    entrant: Entrant<'a>,
    command: Command,
    clock: Clock,
    answer_file: PathBuf,
    /// A driver that stays alive between batches. Whole processes have none.
    resident: Option<Resident>,
}

impl<'a> Process<'a> {
    /// `stem` names the files through which the input and the answer pass.
    pub fn start(
        entrant: Entrant<'a>,
        executable: &Path,
        stem: &Path,
        clock: Clock,
    ) -> Result<Self> {
        let input_file = stem.with_extension("in");
        let answer_file = stem.with_extension("out");
        // An answer left by an earlier row must not pass for this one's.
        File::create(&answer_file)?;
        let threads = entrant.threads.to_string();
        let mut command = Command::new(executable);
        clock.pass_to(&mut command).env("RAYON_NUM_THREADS", &threads);
        if entrant.program == Program::Pari {
            fs::write(&input_file, entrant.input.to_isomorphism_script())?;
            command.args(["-q", "-f", "-s", "1G", "-D", "nbthreads=1"]).arg(input_file);
        } else if entrant.program == Program::CommandLine {
            let problem = match entrant.operation {
                "map" => entrant.input.to_map_json(),
                "circdet" => entrant.input.to_row_json(),
                _ => entrant.input.to_json(),
            };
            fs::write(&input_file, problem)?;
            command
                .args([entrant.operation, "--json", "--threads", &threads, "--input"])
                .arg(input_file);
            if entrant.variant != DEFAULT_VARIANT {
                command.args(["--method", entrant.variant]);
            }
        } else {
            fs::write(&input_file, entrant.input.to_bytes())?;
            command.args([entrant.operation, entrant.variant]).arg(input_file).arg(&answer_file);
        }
        let resident = if entrant.whole_process {
            None
        } else {
            let mut resident = with_cores(entrant.threads, || Resident::spawn(&mut command))??;
            // An empty batch returns once the input is read, so no set-up overlaps another's timing.
            resident.time(0, Duration::MAX)?;
            Some(resident)
        };
        Ok(Self { entrant, command, clock, answer_file, resident })
    }

    /// The seconds that `repeats` runs take together.
    pub fn time(&mut self, repeats: u64, limit: Duration) -> Result<f64> {
        match &mut self.resident {
            Some(resident) => resident.time(repeats, limit),
            None => (0..repeats).map(|_| self.time_whole_process()).sum(),
        }
    }

    fn time_whole_process(&mut self) -> Result<f64> {
        let (output, seconds) =
            with_cores(self.entrant.threads, || self.clock.time_child(|| self.command.output()))??;
        let output = output?;
        let is_command_line = self.entrant.program == Program::CommandLine;
        ensure!(
            output.status.success() || is_command_line && output.status.code() == Some(NOT_NORMAL),
            "{:?} ended with {}: {}",
            self.command,
            output.status,
            String::from_utf8_lossy(&output.stderr).trim()
        );
        if self.entrant.program.prints_json() {
            fs::write(&self.answer_file, output.stdout)?;
        }
        Ok(seconds)
    }

    pub fn peak_bytes(&self) -> Option<u64> {
        self.resident.as_ref()?.peak_bytes()
    }

    pub fn finish(self) -> Result<Words> {
        if let Some(mut resident) = self.resident {
            let status = resident.child.wait()?;
            ensure!(status.success(), "{:?} ended with {status}", self.command);
        }
        let bytes = fs::read(&self.answer_file)?;
        if !self.entrant.program.prints_json() {
            return Ok(words_of(&bytes));
        }
        let answer: Value = serde_json::from_slice(&bytes)?;
        match answer["normal"].as_bool() {
            Some(normal) if self.entrant.operation == "check" => Ok(vec![normal.into()]),
            _ if self.entrant.operation == "map" => {
                self.entrant.input.field.digits(&answer["images"][0])
            }
            _ if self.entrant.operation == "circdet" => {
                self.entrant.input.field.parse_list(&answer["determinant"])
            }
            _ => self.entrant.input.field.parse_list(&answer["element"]),
        }
    }
}

/// A driver that answers line by line.
pub struct Resident {
    child: Child,
    replies: Receiver<String>,
}

impl Resident {
    pub fn spawn(command: &mut Command) -> Result<Self> {
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.with_context(|| format!("cannot start {command:?}"))?;
        let output = BufReader::new(child.stdout.take().context("the driver has no output")?);
        let (sender, replies) = mpsc::channel();
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Self { child, replies })
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    fn time(&mut self, repeats: u64, limit: Duration) -> Result<f64> {
        self.send(&repeats.to_string())?;
        self.seconds(limit)
    }

    pub fn send(&mut self, line: &str) -> Result<()> {
        let requests = self.child.stdin.as_mut().context("the driver has no input")?;
        // If the driver has died, its exit status in `reply` says more than the broken pipe.
        let _ = requests.write_all(format!("{line}\n").as_bytes());
        Ok(())
    }

    pub fn seconds(&mut self, limit: Duration) -> Result<f64> {
        let reply = self.reply(limit)?;
        reply.parse().with_context(|| format!("`{reply}` is not a time"))
    }

    pub fn reply(&mut self, limit: Duration) -> Result<String> {
        match self.replies.recv_timeout(limit) {
            Ok(reply) => Ok(reply),
            Err(RecvTimeoutError::Timeout) => bail!(OutOfReach::Time),
            Err(RecvTimeoutError::Disconnected) => match self.child.wait()? {
                status if status.code() == Some(OVER_BUDGET) => bail!(OutOfReach::Memory),
                status if status.code() == Some(NOT_APPLICABLE) => bail!(OutOfReach::Route),
                status => bail!("the driver ended with {status}"),
            },
        }
    }

    /// The largest resident set so far, where Linux reports it.
    fn peak_bytes(&self) -> Option<u64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.child.id())).ok()?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
        Some(peak.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
    }
}

impl Drop for Resident {
    fn drop(&mut self) {
        // Both fail only for a driver that has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
