//! A refusal for want of memory names a budget that is enough.

use super::{assert_refused, run, text};

/// The budgets that the hints of a refusal name, least first.
fn budgets(arguments: &str) -> Vec<String> {
    let output = run(&format!("{arguments} --memory 1K"), b"");
    assert_eq!(output.status.code(), Some(2), "{arguments}");
    let message = String::from_utf8(output.stderr).unwrap();
    let size = |rest: &str| rest.split_whitespace().next().unwrap().to_owned();
    message.split("--memory ").skip(1).map(size).collect()
}

#[test]
fn the_named_budgets_are_enough() {
    let field = "-p 2 -m x^156+x^9+1";
    let row: Vec<_> = (0..61).map(|i| format!("T^{i}+{i}")).collect();
    for arguments in [
        format!("find {field} --method circulant"),
        format!("find {field} --over 12"),
        format!("basis {field} --json"),
        format!("basis {field} --matrix to-normal"),
        "convert -p 2^61-1 -m x^450-37 --to normal --value x".to_owned(),
        format!("bad-parameters {field} --over 12"),
        format!("circdet -p 2^61-1 {}", row.join(" ")),
        format!("circdet -p 2^61-1 --resultant z^61+z+1 {}", row.join(" ")),
    ] {
        let expected = text(&arguments, b"");
        let budgets = budgets(&arguments);
        assert!(!budgets.is_empty(), "{arguments}");
        for (i, budget) in budgets.iter().enumerate() {
            let output = run(&format!("{arguments} --memory {budget}"), b"");
            assert_eq!(output.stdout, expected.as_bytes(), "{arguments} {budget}: {output:?}");
            let warns = String::from_utf8_lossy(&output.stderr).contains("far faster");
            assert_eq!(warns, i + 1 < budgets.len(), "{arguments} {budget}");
        }
    }
}

#[test]
fn a_reducible_modulus_is_not_blamed_on_the_budget() {
    assert_refused("basis -p 2 -m x^900002+x+1 --json", "", "the factor x^2 + x + 1");
}
