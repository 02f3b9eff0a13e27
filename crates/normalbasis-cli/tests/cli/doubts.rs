//! Every argument and JSON key that holds a polynomial or an element, against every doubtful form.
//!
//! The arguments are taken from the help and the keys from a refusal, so a new one fails here until it
//! has a row in [`ARGUMENTS`] or is listed as holding neither.

use Kind::*;

use super::*;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Modulus,
    Subject,
    Term,
    Element,
    Constant,
    Coordinates,
}

const EXTENDING: &str =
    "find,check,basis,convert,count,list,nested,circuit,map,element,invert,bad-parameters";
const OTHERS: &str = "modulus,factor,roots,recurrence,circdet";

/// The commands, an argument, its JSON, what it holds, and a value that is in no doubt. `?` stands for
/// the value, and `FILE` for a file that holds it. Words after a command replace its usual ones.
#[rustfmt::skip]
const ARGUMENTS: &[(&str, &str, &str, Kind, &str)] = &[
    (EXTENDING, "--base-modulus ?", r#""base_modulus": [?]"#, Modulus, "0x7"),
    (OTHERS, "--base-modulus ?", r#""base_modulus": [?]"#, Modulus, "0x7"),
    (EXTENDING, "--modulus ?", r#""modulus": ?"#, Modulus, "0x13"),
    ("map,circuit", "--target-modulus ?", r#""target": {"modulus": ?}"#, Modulus, "0x11b"),
    ("map,circuit", "--target-base-modulus ? --target-degree 8", r#""target": {"base_modulus": [?], "degree": 8}"#, Modulus, "0x7"),
    ("factor,roots", "--polynomial ?", r#""polynomial": ?"#, Subject, "0xb"),
    ("factor,roots", "[POLYNOMIAL] ?", "", Subject, "0xb"),
    ("circdet", "--resultant ?", r#""resultant": ?"#, Subject, "z+1"),
    ("circdet,circdet --resultant z+1", "[ENTRIES] ?", r#""entries": [?]"#, Term, "T"),
    ("circdet,circdet --resultant z+1", "[ENTRIES] ? 1", r#""entries": [?, "1"]"#, Term, "T"),
    ("circdet", "[ENTRIES] @FILE", "", Term, "T"),
    ("circdet", "--row ?,1", "", Term, "T"),
    ("check,basis,convert,element,invert,circuit to-normal --bit-order msb", "--element ?", r#""element": ?"#, Element, "x^3"),
    ("check --over 2", "--element @FILE", "", Element, "x^3"),
    ("convert,map,map --inverse", "--value ?", r#""value": ?"#, Element, "1"),
    ("convert,map,map --inverse", "--values FILE", "", Element, "1"),
    ("convert --to basis", "--basis ?,x,x^2,x^3", r#""basis_elements": [?, "x", "x^2", "x^3"]"#, Element, "1"),
    ("nested,circuit to-nested --bit-order msb", "--step ?", r#""steps": [?]"#, Element, "x^3"),
    ("map,circuit", "--image ?", "", Element, "0x5c"),
    ("element", "--log-base ?", r#""log_base": ?"#, Element, "x^3"),
    ("recurrence", "--sequence ?,0,0", "", Constant, "1"),
    ("circuit linear --data-bits 8 --bit-order msb", "--crc ?", "", Subject, "0x107"),
    ("invert", "--row ?,0,0", "", Constant, "1"),
    ("convert --to power --bit-order msb", "--value ?", r#""value": ?"#, Coordinates, "0x3"),
    ("convert --to power --bit-order msb", "--values FILE", "", Coordinates, "0x3"),
];

/// Numbers, names and files. An item of `images` is an element's integer by definition.
const OTHER_ARGUMENTS: &str = "--prime --ring --input --order --threads --memory --degree --kind --over \
    --method --type --search-degree --conjugate --determinant --criterion --matrix --format --svg --to \
    --bit-order --subfields --target-degree --digit --sharing --name \
    --coordinates --minimise --data-bits --then --add --language --word-bits --test-bench --cases --only --bits --known-factors --eliminate <KIND>";
const OTHER_KEYS: &str = "p ring over degree degrees basis images sequence";

/// A text, and words of the refusal or the warning for each [`Kind`]. It is plain where there are none.
#[rustfmt::skip]
const FORMS: &[(&str, [&str; 6])] = &[
    ("283", ["degree at least", "ambiguous", "modulo 2", "ambiguous", "modulo 2", "a list"]),
    ("100011011", ["degree at least", "ambiguous", "modulo 2", "ambiguous", "modulo 2", "a list"]),
    ("2**8+2**4+1", ["degree at least", "ambiguous", "modulo 2", "ambiguous", "modulo 2", "a list"]),
    ("3*0x3", ["ambiguous", "ambiguous", "ambiguous", "ambiguous", "ambiguous", "a list"]),
    ("ff", ["hexadecimal", "hexadecimal", "hexadecimal", "hexadecimal", "unknown", "a list"]),
    ("1b", ["hexadecimal"; 6]),
    ("x7+1", ["x^7", "x^7", "x^7", "x^7", "unknown", "a list"]),
    ("B-163", ["curve", "curve", "curve", "curve", "unknown", "a list"]),
    ("Z(4)", ["GAP", "GAP", "GAP", "GAP", "GAP", "a list"]),
    ("0x5^0x3", ["XOR", "XOR", "XOR", "XOR", "XOR", "a list"]),
    ("[1,0,1,1]", ["order of a list"; 6]),
    ("0x1053", ["", "", "", "too many", "too many", "4 coordinates"]),
];

/// Likewise over a base field whose generator is `x`.
#[rustfmt::skip]
const TOWER_FORMS: &[(&str, [&str; 6])] = &[
    ("x+1", ["degree at least", "generator of the base", "", "generator of the base", "", "a list"]),
    ("0x3", ["degree at least", "term by term", "", "", "", ""]),
    ("3", ["ambiguous", "ambiguous", "ambiguous", "ambiguous", "ambiguous", "a list"]),
];

/// A list for JSON alone.
const EXPONENTS: &str = "[8, 4, 3, 0]";

/// The words and the problem with which a command answers, but for the key of the argument under test.
fn setup(command: &str, argument: &str) -> (String, Value) {
    let name = command.split(' ').next().unwrap();
    let mut problem = json!({"p": 2, "degree": 4, "target": {"degree": 8}});
    let (words, key, value) = match name {
        "check" | "element" | "invert" => ("", "element", json!("1")),
        "convert" => ("--to normal", "value", json!("1")),
        "factor" | "roots" => ("", "polynomial", json!("1")),
        "nested" => ("", "degrees", json!([4])),
        "circdet" => ("", "entries", json!(["1"])),
        "recurrence" => ("", "sequence", json!([1, 1])),
        "circuit" => ("map", "p", json!(2)),
        _ => ("", "p", json!(2)),
    };
    problem[key] = value;
    let replaced = ["[ENTRIES]", "--row"].map(|flag| (flag, "entries"));
    for (flag, key) in
        replaced.into_iter().chain([("--target", "target"), ("--sequence", "sequence")])
    {
        if argument.starts_with(flag) {
            problem.as_object_mut().unwrap().remove(key);
        }
    }
    (if name == command { format!("{name} {words}") } else { command.to_owned() }, problem)
}

/// The runs that give `text` to an argument, and its JSON `value` to the key.
fn runs(
    row: [&str; 3],
    text: Option<&str>,
    value: &str,
    base: Option<&str>,
) -> Vec<(String, Output)> {
    let [command, argument, keys] = row;
    let (words, mut problem) = setup(command, argument);
    if let Some(base) = base {
        problem["base_modulus"] = base.into();
    }
    let ask = |flags: &str, problem: &Value| {
        let arguments = format!("{words} --json --input - {flags}");
        let output = run(&arguments, problem.to_string().as_bytes());
        (format!("{arguments} {problem}"), output)
    };
    let mut outputs = Vec::new();
    if let Some(text) = text {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let flags = argument.split_once("] ").map_or(argument, |(_, positional)| positional);
        let path = format!("'{}'", file.path().display());
        outputs.push(ask(&flags.replace("FILE", &path).replace('?', text), &problem));
    }
    if !keys.is_empty() {
        let keys: Value =
            serde_json::from_str(&format!("{{{}}}", keys.replace('?', value))).unwrap();
        problem.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
        outputs.push(ask("", &problem));
    }
    outputs
}

/// A warning may come with an answer, and an error may not.
fn assert_doubted(runs: Vec<(String, Output)>, words: &str) {
    for (what, output) in runs {
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(words), "{what}: no {words:?} in {message:?}");
        let is_refused = output.status.code() == Some(2) && output.stdout.is_empty();
        assert!(is_refused || message.starts_with("warning: "), "{what}: {output:?}");
    }
}

#[test]
fn no_argument_takes_a_doubtful_form_without_a_word() {
    for &(commands, argument, keys, kind, plain) in ARGUMENTS {
        for command in commands.split(',') {
            let row = [command, argument, keys];
            let as_text = |text, base| runs(row, Some(text), &json!(text).to_string(), base);
            for (what, output) in as_text(plain, None) {
                assert!(
                    !output.stdout.is_empty() && output.stderr.is_empty(),
                    "{what}: {output:?}"
                );
            }
            let is_over_base = !["base-modulus", "--target", "--image", "--inverse", "circuit"]
                .iter()
                .any(|word| argument.contains(word) || command.contains(word));
            let towers = if is_over_base { TOWER_FORMS } else { &[] };
            let towers = towers.iter().map(|form| (form, Some("x^2+x+1")));
            for ((text, words), base) in FORMS.iter().map(|form| (form, None)).chain(towers) {
                if !words[kind as usize].is_empty() {
                    assert_doubted(as_text(text, base), words[kind as usize]);
                }
            }
            assert_doubted(runs(row, None, EXPONENTS, None), "exponents");
        }
    }
    let stored = ["convert --to power", "", r#""value": null, "coordinates": ?"#];
    assert_doubted(runs(stored, None, EXPONENTS, None), "exponents");
}

#[test]
fn every_argument_and_key_has_a_row() {
    let has_row = |command: &str, name: &str| {
        ARGUMENTS.iter().any(|(commands, argument, ..)| {
            let mut names = commands.split(',').filter_map(|words| words.split(' ').next());
            names.any(|name| name == command) && argument.split(' ').next() == Some(name)
        })
    };
    let mut count = 0;
    for command in commands() {
        for line in text(&format!("{command} -h"), b"").lines() {
            let words: Vec<_> =
                line.split_whitespace().skip_while(|word| word.len() == 3).collect();
            let name = match words[..] {
                _ if line.starts_with("        ") => continue,
                [flag, value, ..] if flag.starts_with("--") && value.starts_with('<') => flag,
                [positional, ..] if positional.starts_with(['<', '[']) => positional,
                _ => continue,
            };
            let name = name.trim_end_matches('.');
            let is_other = OTHER_ARGUMENTS.split(' ').any(|other| other == name);
            assert!(is_other || has_row(&command, name), "{command} {name}");
            count += usize::from(!is_other);
        }
    }
    assert!(count > 50, "the help shows only {count} such arguments");

    let refusal = String::from_utf8(run("find --input -", br#"{"?": 0}"#).stderr).unwrap();
    let (_, keys) = refusal.split_once("the keys are ").unwrap();
    for key in keys.split_once(')').unwrap().0.split(", ") {
        let has_row = ARGUMENTS.iter().any(|row| row.2.starts_with(&format!("{key:?}")));
        let is_other = key == "coordinates" || OTHER_KEYS.split(' ').any(|other| other == key);
        assert!(has_row || is_other, "{key}");
    }
}

#[test]
fn what_has_no_usual_reading_is_refused_and_the_advice_works() {
    let aes = "-p 2 --base-modulus x^8+x^4+x^3+x+1";
    for (refused, advice, rewritten, expected) in [
        ("factor -p 2 283", "write 0x11b", "factor -p 2 0x11b", "x^8 + x^4 + x^3 + x + 1"),
        ("roots -p 2 9", "write 0x9", "roots -p 2 0x9", "[1]"),
        (
            &format!("roots {aes} x^2+x+1"),
            "in x2",
            &format!("roots {aes} x2^2+x2+1 --hex"),
            "[0xbc, 0xbd]",
        ),
        ("circdet -p 101 --resultant 11 x+5", "write z", "circdet -p 101 --resultant 11 z+5", "11"),
    ] {
        assert_refused(refused, "", advice);
        assert_eq!(text(rewritten, b"").trim_end(), expected);
    }
    assert_refused("find --input -", r#"{"p": 2, "modulus": [163, 7, 6, 3, 0]}"#, "x^163 + x^7");
}

#[test]
fn usual_readings_keep_their_answers_and_warn_a_few_times() {
    let output = run("circdet -p 2 3 2 4 6 8 10 12", b"");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"1\n"[..]));
    assert_eq!(String::from_utf8(output.stderr).unwrap().lines().count(), 4);
    for operands in ["-m x^8+x^4+x^3+x+1 -e 0x53", "--row 0x2,0x3,0x1,0x1"] {
        let output = run(&format!("invert -p 256 {operands}"), b"");
        assert!(output.status.success() && output.stderr.starts_with(b"warning: p means the"));
    }
    let output = run("map -p 2 -m x^2+x+1 -t y^4+y+1 --value y", b"");
    assert!(output.status.success() && output.stderr.starts_with(b"warning: y is read as x"));
}
