//! The binary, run as a user runs it.

mod advice;
mod algebra;
mod budget;
mod circdet;
#[cfg(unix)]
mod docs;
mod doubts;
mod exports;
mod files;
mod hardware;
mod input;
mod output;
mod released;
mod rings;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_normalbasis");

fn run(arguments: &str, input: &[u8]) -> Output {
    let mut command = Command::new(BINARY);
    command.args(shlex::split(arguments).unwrap());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that needs no input may be gone already.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

fn text(arguments: &str, input: &[u8]) -> String {
    let output = run(arguments, input);
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn answer(arguments: &str, input: &Value) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"), input.to_string().as_bytes()))
        .unwrap()
}

fn assert_refused(arguments: &str, input: &str, cause: &str) {
    let output = run(arguments, input.as_bytes());
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains(cause), "{arguments} {input}: {message}");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
}

/// The commands that answer a problem, as the help lists them.
fn commands() -> Vec<String> {
    let help = text("--help", b"");
    let (_, section) = help.split_once("Commands:\n").unwrap();
    let rows = section.lines().take_while(|line| !line.is_empty());
    // A description that wraps goes on further to the right.
    let rows = rows.filter(|row| !row.starts_with("   "));
    let names = rows.filter_map(|row| row.split_whitespace().next());
    let names = names.filter(|name| !["completions", "help"].contains(name));
    let names: Vec<_> = names.map(String::from).collect();
    assert!(names.len() >= 16, "{help}");
    names
}
