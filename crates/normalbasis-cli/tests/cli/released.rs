//! The JSON answers that the releases wrote. Programs read them and files store them.
//!
//! A line of `released.jsonl` has the `arguments` of a command, its `answer`, and the `next` command
//! that the release could run on that answer. Lines are added, and never changed.

use super::*;

fn cases() -> impl Iterator<Item = Value> {
    include_str!("released.jsonl").lines().map(|line| serde_json::from_str(line).unwrap())
}

/// Unlike [`answer`], this lets `check` say no.
fn verdict(arguments: &str, input: &Value) -> Value {
    let output = run(&format!("{arguments} --json"), input.to_string().as_bytes());
    assert!(output.stderr.is_empty(), "{arguments}: {output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn every_key_keeps_its_value() {
    for case in cases() {
        let arguments = case["arguments"].as_str().unwrap();
        let today = verdict(arguments, &Value::Null);
        for (key, value) in case["answer"].as_object().unwrap() {
            assert_eq!(&today[key], value, "{arguments}: {key}");
        }
    }
}

#[test]
fn stored_answers_are_still_input() {
    for case in cases() {
        let next = format!("{} --input -", case["next"].as_str().unwrap());
        let stored = case["answer"].as_object().unwrap();
        let today = verdict(&next, &case["answer"]);
        let shared: Vec<_> = stored.keys().filter(|&key| today.get(key).is_some()).collect();
        assert!(shared.len() > 1, "{next}: {today}");
        for key in shared {
            assert_eq!(today[key], stored[key], "{next}: {key}");
        }
    }
}

#[test]
fn every_command_has_a_released_answer() {
    let recorded: Vec<_> =
        cases().map(|case| case["arguments"].as_str().unwrap().to_owned()).collect();
    for command in commands() {
        let prefix = format!("{command} ");
        assert!(recorded.iter().any(|arguments| arguments.starts_with(&prefix)), "{command}");
    }
}
