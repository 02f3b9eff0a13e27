//! From a modulus to a circuit: `--method lowest`, `list`, `nested` and `circuit`.

use super::*;

const AES: &str = "-p 2 -m 0x11b";

fn aes(command: &str) -> Value {
    answer(&format!("{command} {AES}"), &json!({}))
}

#[test]
fn lowest_says_whether_it_is_proven() {
    let searched = aes("basis --method lowest");
    assert_eq!([&searched["complexity"], &searched["proven"]], [&json!(21), &json!(true)]);
    assert_eq!(answer("basis --method lowest --input -", &searched), searched);
    let unsearched = text("basis -p 2 -m 0x83 --method lowest --search-degree 6", b"");
    assert!(unsearched.contains("complexity = 19\nproven = 0\n"), "{unsearched}");
    assert_eq!(aes("basis").get("proven"), None);
    assert_refused(&format!("find {AES} --search-degree 8"), "", "only to --method lowest");
    let b163 = "find -p 2 -m x^163+x^7+x^6+x^3+1 --method lowest";
    assert_refused(
        &format!("{b163} --search-degree 163"),
        "",
        "exhaustive search is above the limit",
    );
}

#[test]
fn the_list_has_the_count_and_the_lowest() {
    for over in ["", "--over 2"] {
        let list = aes(&format!("list {over}"));
        let lowest = aes(&format!("basis --method lowest {over}"));
        let complexities = list["complexities"].as_array().unwrap();
        assert_eq!(json!(complexities.len()), aes(&format!("count {over}"))["count"]);
        assert_eq!(complexities.iter().min_by_key(|c| c.as_u64()), Some(&lowest["complexity"]));
        let elements = list["elements"].as_array().unwrap();
        let place = elements.iter().position(|element| *element == lowest["element"]).unwrap();
        assert_eq!(complexities[place], lowest["complexity"]);
    }
    assert_refused("list -p 2 -m x^63+x+1", "", "above the limit");
    assert_refused("list -p 2 -m x^30+x+1 --memory 1G", "", "budget");
}

#[test]
fn a_nested_basis_is_input_for_itself_and_for_a_circuit() {
    let found = aes("nested --subfields 2,4");
    assert_eq!(found["degrees"], json!([2, 4, 8]));
    assert_eq!(answer("nested --input -", &found), found);
    for kind in ["to-nested", "to-power"] {
        let circuit = format!("circuit {kind} --bit-order lsb");
        let piped = answer(&format!("{circuit} --input -"), &found);
        assert_eq!(piped, aes(&format!("{circuit} --subfields 2,4")));
    }
    let mut other = found.clone();
    other["degrees"] = json!([4, 8]);
    assert_refused("nested --input -", &other.to_string(), "other subfields");
    assert_eq!(answer("nested --input - --subfields 4", &found)["degrees"], json!([4, 8]));
    for (flags, cause) in [
        ("", "the chain is missing"),
        ("--subfields 3", "no subfield of degree 3"),
        ("--step 0xbd", "only degree 2 of 8"),
        ("--step 0xbd --step ff", "in step 2"),
        ("--subfields 4 --hex", "need --bit-order"),
        ("--subfields 4 --over 2", "--over does not apply"),
    ] {
        assert_refused(&format!("nested {AES} {flags}"), "", cause);
    }
}

#[test]
fn a_circuit_takes_the_basis_of_the_other_commands() {
    let basis = aes("basis");
    let multiplier = aes("circuit multiplier --bit-order msb");
    assert_eq!(multiplier["element"], basis["element"]);
    let counts = ["and_gates", "xor_gates", "depth", "cycles"].map(|key| multiplier[key].clone());
    assert_eq!(counts, [64, 108, 6, 0].map(Value::from));
    assert_eq!(answer("circuit multiplier --bit-order msb --input -", &basis), multiplier);
    assert_eq!(aes("circuit multiplier --bit-order msb --digit 3")["cycles"], 3);
    assert_eq!(aes("circuit inverter --bit-order msb --digit 3")["cycles"], 15);
    let verilog = text(&format!("circuit multiplier {AES} --bit-order msb"), b"");
    assert!(
        verilog.contains("\nmodule multiplier(a, b, c);\n") && verilog.ends_with("endmodule\n")
    );
}

#[test]
fn the_circuit_of_a_map_has_the_values_of_the_command() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("bench.v");
    let tower = "--target-base-modulus y^4+y+1 --target x^2+x+y^3";
    for (flags, key) in [("", "image"), ("--conjugate 3", "image"), ("--inverse", "preimage")] {
        let value = aes(&format!("map {tower} {flags} --value 0x53"))[key].as_u64().unwrap();
        aes(&format!("circuit map {tower} {flags} --cases 256 --test-bench {path:?}"));
        let bench = std::fs::read_to_string(&path).unwrap();
        assert!(bench.contains(&format!("check(8'h53, 8'h{value:x});")), "{flags}");
    }
    let piped = answer("circuit map --input -", &aes(&format!("map {tower}")));
    assert_eq!(piped, aes(&format!("circuit map {tower}")));
    assert_refused("circuit map -p 2 -m 0x13 --target 0x11b --inverse", "", "has no inverse");
    assert_refused("circuit map -p 3 -m x^2+1 --target x^2+x+2", "", "GF(2)");
}

#[test]
fn a_circuit_refuses_what_it_would_guess_or_ignore() {
    for (flags, cause) in [
        ("inverter", "needs --digit"),
        ("multiplier --digit 9", "from 1 to the degree"),
        ("to-normal --digit 2", "--digit applies only"),
        ("multiplier --sharing paar", "--sharing applies only"),
        ("multiplier --subfields 4", "apply only to to-nested"),
        ("to-power --subfields 4 -e 0x20", "no element or method"),
        ("multiplier --name 'm; endmodule'", "not a Verilog identifier"),
        ("multiplier --name wire", "keyword"),
        ("multiplier --target 0x11d", "only to a map"),
        ("map --target 0x11d", "no element, method or --bit-order"),
        ("multiplier --over 2", "GF(2)"),
        ("multiplier -e x", "not normal"),
        ("multiplier --cases 0", "--cases"),
        ("multiplier --test-bench .", "cannot write"),
    ] {
        assert_refused(&format!("circuit {flags} {AES} --bit-order msb"), "", cause);
    }
    assert_refused(&format!("circuit multiplier {AES}"), "", "needs --bit-order");
    assert_refused("circuit multiplier -p 3 -m x^2+1 --bit-order msb", "", "GF(2)");
    let dense = "circuit multiplier -p 2 -m x^409+x^87+1 --bit-order msb --memory 20M";
    assert_refused(dense, "", "hint: --memory");
    assert_refused(dense, "", "warning: the default basis");
}

#[test]
fn a_module_may_have_the_name_of_a_command_but_that_of_a_port_warns() {
    let named = |name| format!("circuit multiplier --name {name} -p 2 -m 0xb --bit-order msb");
    assert!(text(&named("circdet"), b"").contains("module circdet(a, b, c);"));
    let output = run(&named("a"), b"");
    assert!(output.status.success() && output.stderr.starts_with(b"warning: a is also a port"));
}

/// Whether the bench of the circuit with these flags has this `call`. The command has checked its cases.
fn has_case(flags: &str, input: &str, call: &str) -> bool {
    let bench = tempfile::NamedTempFile::new().unwrap();
    text(&format!("circuit {flags} --cases 256 --test-bench {:?}", bench.path()), input.as_bytes());
    std::fs::read_to_string(bench).unwrap().contains(&format!("check({call});"))
}

#[test]
fn the_ports_hold_the_coordinates_that_are_asked_for() {
    let field = "-p 2 -m 0x13";
    for form in ["--combinational", "--digit 2", "--combinational --subfields 2 --minimise depth"] {
        let flags = format!("inverter {field} --coordinates power {form}");
        assert!(has_case(&flags, "", "4'h2, 4'h9"), "{form}");
    }
    for form in ["", "--digit 3", "--subfields 2"] {
        let flags = format!("multiplier {field} --coordinates power {form}");
        assert!(has_case(&flags, "", "4'h2, 4'h8, 4'h3"), "{form}");
    }
    // In these bases all ones are the element 1.
    for form in ["nested --step 0x6 --step 0x2", "nested --step 0x6 --step 0x2 --digit 1", "normal"]
    {
        let flags = format!("multiplier {field} --bit-order msb --coordinates {form}");
        assert!(has_case(&flags, "", "4'hf, 4'h5, 4'h5"), "{form}");
    }
    let tower =
        "inverter -p 2 --base-modulus y^2+y+1 -m x^2+x+y --coordinates power --combinational";
    assert!(has_case(tower, "", "4'h2, 4'h3"));
}

#[test]
fn a_matrix_is_read_in_the_usual_layouts() {
    let linear = "linear -p 2 --matrix -";
    for layout in
        ["1,1,0\n0,1,1\n", "110\r\n011 # last", "[[1, 1, 0],\n [0, 1, 1]]", "[1 1 0; 0 1 1]"]
    {
        assert!(has_case(linear, layout, "2'h1, 3'h3"), "{layout}");
    }
    assert!(has_case(&format!("{linear} --transpose --add 2"), "110\n011", "3'h1, 2'h3"));
    assert!(has_case(&format!("{linear} --bit-order msb"), "110\n001", "2'h2, 3'h6"));
    for (layout, cause) in [
        ("", "at least one input"),
        ("1 0\n1", "line 2: a row has 1 entries"),
        ("2 2\n1 0\n0 1", "zeros and ones"),
        ("10, 11", "zeros and ones"),
        ("0x1b", "zeros and ones"),
        ("[[1, 0,\n1, 0]]", "must end in its line"),
    ] {
        assert_refused(&format!("circuit {linear}"), layout, cause);
    }
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    let power = format!("{AES} --coordinates power");
    let crc = "linear -p 2 --data-bits 8 --crc";
    for (flags, cause) in [
        (format!("multiplier {power} --bit-order msb"), "no --bit-order msb"),
        (format!("multiplier {power} --method lowest"), "no normal basis"),
        (format!("multiplier {power} --digit 2 --language c"), "no clock"),
        (format!("multiplier {power} --digit 2 --subfields 4"), "only --coordinates nested"),
        (format!("multiplier {power} --word-bits 32"), "--word-bits applies only"),
        (format!("multiplier {power} --language rust --test-bench b"), "self-test"),
        (format!("multiplier {power} --language c --name int"), "keyword"),
        (format!("multiplier {power} --transpose"), "--transpose applies only"),
        (format!("multiplier {power} --add 0x100"), "does not fit"),
        (format!("multiplier {power} --then -"), "inputs of the second circuit"),
        (format!("multiplier {AES} --coordinates nested --bit-order lsb"), "the chain is missing"),
        (format!("inverter {AES} --digit 2 --bit-order lsb --minimise gates"), "one form"),
        (format!("to-normal {power}"), "--coordinates applies only"),
        (format!("linear {AES} --matrix -"), "no modulus"),
        ("multiplier -p 3 -n 2 --coordinates power".into(), "GF(2)"),
        ("linear -p 3 --matrix -".into(), "GF(2)"),
        ("linear -p 2".into(), "needs --matrix or --crc"),
        (format!("{crc} 0x107"), "needs --bit-order"),
        (format!("{crc} 0x04C11DB7 --bit-order msb"), "0x104c11db7"),
        (format!("{crc} x^8+x --bit-order msb"), "constant term"),
    ] {
        assert_refused(&format!("circuit {flags}"), "11\n01\n", cause);
    }
}
