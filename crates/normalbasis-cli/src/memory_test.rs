//! Every command against its promise: the budget that a refusal names is accepted, and the job then
//! stays within 1.2 times that budget, plus 16 MiB.
//!
//! A counting allocator sees only its own process, and tables outlive a job. So each job runs in a new
//! process of this test program. Large transforms map their pages past the allocator, so on Linux the
//! resident memory is held to the promise too.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use clap::CommandFactory;
use peak_alloc::PeakAlloc;

use crate::arguments::Arguments;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const MIB: u64 = 1 << 20;
const ALLOWANCE: u64 = 16 * MIB;
/// The part of the allowance that is left for the heap, beside the program and its stacks.
const HEAP_ALLOWANCE: u64 = 6 * MIB;
const JOB_VARIABLE: &str = "NORMALBASIS_MEASURED_JOB";
const TEST_NAME: &str = "memory_test::every_command_keeps_to_the_budget_that_it_names";

/// `VALUES` is a file of more values than the allowance would hold, `BASIS` one of a basis, and `BITS`
/// one of a sequence.
const JOBS: &[&str] = &[
    "find -p 2 -m x^233+x^74+1 --method circulant",
    "find -p 2^61-1 --degree 1350",
    "check -p 2^61-1 -m x^1350-37 -e x+1",
    "basis -p 2^61-1 -m x^450-37 --json",
    "convert -p 2 -m 0x11b --to normal --values VALUES",
    "convert -p 2^61-1 -m x^450-37 --basis @BASIS",
    "count -p 2^61-1 -m x^2025-37",
    "list -p 2 --degree 16",
    "nested -p 5 -m x^512+2 --subfields 2,16 --matrix to-power",
    "circuit multiplier -p 2 --degree 233 --bit-order msb --json",
    "circuit inverter -p 2 --degree 233 --digit 64 --cases 2 --bit-order msb --json",
    "circuit multiplier -p 2 --degree 409 --coordinates power --minimise depth --language c",
    "circuit inverter -p 2 --degree 89 --coordinates power --combinational --json",
    "circuit linear -p 2 --crc 0x104c11db7 --data-bits 4096 --bit-order lsb --sharing none",
    "circuit to-normal -p 2 --degree 24 --cases 100000 --bit-order msb --json",
    "map -p 2 -m 0x1f5 -t 0x11b --values VALUES",
    "map -p 5 -m x^512+2 -t x^1024+3",
    "map -p 2 --degree 512 --target-degree 1024 --inverse --value 1",
    "modulus -p 2^61-1 --degree 1350",
    "element -p 2^61-1 -m x^2025-37 -e x+1 --only minimal-polynomial,norm",
    "factor -p 2^61-1 x^1200+x+1",
    "factor -p 65537 x^4096-1",
    "recurrence -p 2^61-1 --bits @BITS",
    "roots -p 2^61-1 x^30000+x+1",
    "roots -p 500009 x^65001+x+1",
    "invert -p 2^61-1 -m x^50000-3 -e (x+2)^20000",
    "invert -p 2^1000 --degree 607 -e x",
    "bad-parameters -p 2^61-1 -m x^150-37",
    "circdet -p 2^61-1 --resultant z^211+z+1 (z+T+1)^210",
    "circdet -p 2^61-1 --resultant (z+T^400+1)^9+z (z*T^300+T+2)^8",
];
const VALUES: usize = 100_000;
const BASIS_DEGREE: usize = 450;

fn resident_peak() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? << 10)
}

/// Runs one job in this process, and reports its refusal or its peaks.
fn measure(job: &str) {
    let words = ["normalbasis".to_owned()].into_iter().chain(shlex::split(job).unwrap());
    // What this test program has mapped by now is no part of the job.
    let before = resident_peak().unwrap_or(0);
    match crate::run(&Arguments::from_words(words.map(Into::into).collect())) {
        Ok(_) => {
            eprintln!("peaks: {} {}", ALLOCATOR.peak_usage(), resident_peak().unwrap_or(0) - before)
        }
        Err(error) => eprintln!("refused: {error}: {}", error.hints().join("; ")),
    }
}

fn report(job: &str, budget: &str, directory: &Path) -> String {
    let mut child = Command::new(env::current_exe().unwrap());
    child.args([TEST_NAME, "--exact", "--nocapture"]).current_dir(directory).stdout(Stdio::null());
    child.env(JOB_VARIABLE, format!("{job} --threads 2 --memory {budget}"));
    String::from_utf8(child.output().unwrap().stderr).unwrap()
}

/// What is wrong with the memory of this job, if anything.
fn fault(job: &str, directory: &Path) -> Option<String> {
    let refusal = report(job, "0K", directory);
    let named = refusal.split_once("M is enough").and_then(|(before, _)| before.rsplit_once(' '));
    let budget: u64 = match named {
        Some((_, mebibytes)) => mebibytes.parse().unwrap(),
        None if refusal.contains("peaks: ") => 0,
        None => return Some(refusal),
    };
    let outcome = if budget == 0 { refusal } else { report(job, &format!("{budget}M"), directory) };
    let Some((_, peaks)) = outcome.split_once("peaks: ") else { return Some(outcome) };
    let peaks: Vec<u64> = peaks.split_whitespace().map(|peak| peak.parse().unwrap()).collect();
    let (heap, resident, promised) = (peaks[0], peaks[1], budget * MIB * 6 / 5);
    let figures =
        format!("{budget} MiB named, {} counted, {} resident", heap / MIB, resident / MIB);
    println!("{job}: {figures}");
    (heap > promised + HEAP_ALLOWANCE || resident > promised + ALLOWANCE).then_some(figures)
}

#[test]
fn every_command_keeps_to_the_budget_that_it_names() {
    if let Ok(job) = env::var(JOB_VARIABLE) {
        return measure(&job);
    }
    for command in Arguments::command().get_subcommands().map(clap::Command::get_name) {
        let has_job = JOBS.iter().any(|job| job.split(' ').next() == Some(command));
        assert!(has_job || command == "completions", "{command} has no job");
    }
    let directory = tempfile::tempdir().unwrap();
    let basis: String = (1..BASIS_DEGREE).map(|i| format!("x^{i} + 1\n")).collect();
    fs::write(directory.path().join("BASIS"), basis + "1").unwrap();
    fs::write(directory.path().join("VALUES"), "0x53\n".repeat(VALUES)).unwrap();
    let bits = (0..VALUES as u64).map(|i| char::from(b'0' + (i.pow(3) % 65_521 % 2) as u8));
    fs::write(directory.path().join("BITS"), bits.collect::<String>()).unwrap();
    let faults: Vec<_> =
        JOBS.iter().filter_map(|job| Some((job, fault(job, directory.path())?))).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
