//! Real time, or the processor time that a busy machine disturbs less.

use std::process::Command;
use std::time::Instant;

use anyhow::Result;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Clock {
    #[default]
    Real,
    Processor,
}

impl Clock {
    /// Makes a driver or the tuner read this clock.
    pub fn pass_to(self, command: &mut Command) -> &mut Command {
        match self {
            Self::Real => command.env_remove("BENCH_CPU_TIME"),
            Self::Processor => command.env("BENCH_CPU_TIME", "1"),
        }
    }

    /// Times `work`, which starts one child process and waits for it.
    pub fn time_child<T>(self, work: impl FnOnce() -> T) -> Result<(T, f64)> {
        let start = Instant::now();
        let read = || match self {
            Self::Real => Ok(start.elapsed().as_secs_f64()),
            Self::Processor => seconds_of_ended_children(),
        };
        let before = read()?;
        let outcome = work();
        Ok((outcome, read()? - before))
    }
}

#[cfg(not(unix))]
fn seconds_of_ended_children() -> Result<f64> {
    anyhow::bail!("processor time is measured on Unix only")
}

#[cfg(unix)]
fn seconds_of_ended_children() -> Result<f64> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 * 1e-6)
}
