//! The clock of the driver and the tuner.

use std::sync::LazyLock;
use std::time::Instant;

/// Seconds since a fixed moment: of processor time if `BENCH_CPU_TIME` is set, else of real time.
pub fn now() -> f64 {
    static USES_CPU_TIME: LazyLock<bool> =
        LazyLock::new(|| std::env::var_os("BENCH_CPU_TIME").is_some());
    static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);
    if *USES_CPU_TIME { processor_seconds() } else { ORIGIN.elapsed().as_secs_f64() }
}

#[cfg(not(unix))]
fn processor_seconds() -> f64 {
    eprintln!("error: processor time is measured on Unix only; unset BENCH_CPU_TIME");
    std::process::exit(1)
}

#[cfg(unix)]
fn processor_seconds() -> f64 {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_SELF).expect("a process may ask for its own usage");
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 * 1e-6
}
