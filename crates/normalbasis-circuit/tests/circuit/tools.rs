//! The Verilog in Icarus Verilog and Yosys. These tests run with `--ignored`, and fail without them.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::*;

pub(super) fn run(directory: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(directory).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    assert!(output.status.success() && output.stderr.is_empty(), "{program}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn module(circuit: &Circuit) -> String {
    circuit.verilog(&"unit".parse().unwrap()).to_string()
}

fn bench(circuit: &Circuit, count: usize) -> String {
    let cases = circuit.test_cases(count, &Control::new()).unwrap();
    circuit.test_bench(&"unit".parse().unwrap(), cases).unwrap().to_string()
}

/// The last line that the bench prints.
fn icarus(module: &str, bench: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("all.v"), format!("{module}\n{bench}\n")).unwrap();
    run(directory.path(), "iverilog", &["-g2005", "-Wall", "-o", "all.vvp", "all.v"]);
    run(directory.path(), "vvp", &["all.vvp"]).lines().last().unwrap().to_owned()
}

fn assert_simulates(circuit: &Circuit, count: usize) {
    let bits: usize = circuit.operand_widths().iter().sum();
    let cases = count.min(1usize.checked_shl(bits as u32).unwrap_or(count));
    let verdict = icarus(&module(circuit), &bench(circuit, count));
    assert_eq!(verdict, format!("PASS: {cases} cases"), "{circuit:?}");
}

/// Every operator is on single bits, so each cell is one gate. `check` finds loops, and wires with no
/// driver or two.
fn assert_counts(circuit: &Circuit) {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("unit.v"), module(circuit)).unwrap();
    let script = "read_verilog -noopt unit.v; proc -noopt; simplemap; check -assert; \
                  tee -o report stat; tee -a report ltp -noff";
    run(directory.path(), "yosys", &["-q", "-p", script]);
    let report = fs::read_to_string(directory.path().join("report")).unwrap();
    let number = |label: &str| -> usize {
        let line = report.lines().find(|line| line.contains(label)).unwrap_or("0");
        let mut words = line.split(|c: char| !c.is_ascii_digit());
        words.find_map(|word| word.parse().ok()).unwrap()
    };
    let cost = circuit.cost();
    let cells = [
        ("$_AND_", cost.and_gates),
        ("$_XOR_", cost.xor_gates),
        ("$_OR_", cost.or_gates),
        ("$_NOT_", cost.not_gates),
        ("$_MUX_", cost.multiplexers),
        ("$_DFF_P_", cost.registers),
    ];
    assert_eq!(cells.map(|(cell, _)| (cell, number(cell))), cells, "{circuit:?}");
    assert_eq!(number(" cells"), cells.iter().map(|(_, count)| count).sum(), "{circuit:?}");
    assert_eq!(number("(length="), cost.depth, "{circuit:?}");
}

fn small_circuits() -> impl Iterator<Item = Circuit> {
    (1..=6)
        .flat_map(|n| every_kind(&basis(n, Method::Auto), n.div_ceil(3), [MSB, LSB][n % 2]))
        .chain(maps())
}

fn large_circuits() -> impl Iterator<Item = Circuit> {
    [(8, Method::Auto, 3), (83, Method::Gaussian, 8), (163, Method::Gaussian, 4)]
        .into_iter()
        .flat_map(|(n, method, digit)| every_kind(&basis(n, method), digit, MSB))
}

/// Each construction of the searches, the clocked circuits in other coordinates, and a CRC.
fn searched_circuits() -> Vec<Circuit> {
    let control = &Control::new();
    let [aes, ghash] = ["0x11b", "x^128 + x^7 + x^2 + x + 1"].map(power);
    let normal = |n| PortBasis::Normal(basis(n, Method::Gaussian), MSB);
    let nested =
        PortBasis::Nested(NestedBasis::for_degrees(field(12).field(), &[2, 6]).unwrap(), MSB);
    let ethernet = binary_ring().parse("0x104c11db7").unwrap();
    let [.., inverter, _, _] = every_kind(&basis(8, Method::Auto), 3, MSB);
    let all = [
        Circuit::combinational_multiplier(&aes, GATES, control),
        Circuit::combinational_multiplier(&aes, DEPTH, control),
        Circuit::combinational_multiplier(&ghash, GATES, control),
        Circuit::combinational_multiplier(&normal(36), GATES, control),
        Circuit::combinational_multiplier(&normal(41), GATES, control),
        Circuit::combinational_multiplier(&normal(43), GATES, control),
        Circuit::combinational_multiplier(&nested, GATES, control),
        Circuit::combinational_inverter(&aes, GATES, control),
        Circuit::combinational_inverter(&aes, DEPTH, control),
        Circuit::combinational_inverter(&nested, GATES, control),
        Circuit::combinational_inverter(&normal(5), GATES, control),
        Circuit::serial_power_multiplier(aes.field(), 3, GATES, control),
        inverter.with_ports(&aes, GATES, control),
        Circuit::crc(&ethernet, 64, LSB, Sharing::Shallow, control),
        Ok(s_box().clone()),
    ];
    all.map(Result::unwrap).into()
}

#[test]
#[ignore = "needs Icarus Verilog and Yosys"]
fn both_tools_agree_with_the_searched_circuits() {
    for circuit in searched_circuits() {
        assert_simulates(&circuit, if circuit.result_width() <= 8 { 256 } else { 10 });
        assert_counts(&circuit);
    }
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn icarus_passes_all_inputs_of_small_circuits() {
    small_circuits().for_each(|circuit| assert_simulates(&circuit, ALL_SMALL_INPUTS));
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn icarus_passes_random_inputs_of_large_circuits() {
    for circuit in large_circuits() {
        assert_simulates(&circuit, if circuit.result_width() == 8 { 200 } else { 10 });
    }
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn a_bench_fails_a_wrong_gate_and_a_wrong_delay() {
    let basis = basis(5, Method::Auto);
    for circuit in every_kind(&basis, 2, MSB) {
        let spoiled = module(&circuit).replace(" ^ ", " | ");
        assert!(icarus(&spoiled, &bench(&circuit, 32)).starts_with("FAIL"), "{circuit:?}");
    }
    let [fast, slow] = [3, 2]
        .map(|digit| Circuit::serial_multiplier(&basis, digit, MSB, &Control::new()).unwrap());
    assert!(icarus(&module(&fast), &bench(&slow, 4)).starts_with("FAIL"));
    assert!(icarus(&module(&slow), &bench(&fast, 4)).starts_with("FAIL"));
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn a_start_during_other_work_begins_anew() {
    let [_, serial, inverter, ..] = every_kind(&basis(8, Method::Auto), 3, MSB);
    for circuit in [serial, inverter] {
        // Before case k, a false start runs for k cycles.
        let interrupted = bench(&circuit, 20).replace(
            "      a = given_a;",
            "      start = 1; tick; start = 0; repeat (cases) tick;\n      a = given_a;",
        );
        assert!(interrupted.contains("repeat"));
        assert_eq!(icarus(&module(&circuit), &interrupted), "PASS: 20 cases");
    }
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn icarus_takes_the_description_of_a_large_field() {
    let [small, dense] = ["x^2 + x + 1", "(x^1949 - 1)/(x - 1)"]
        .map(|modulus| normalbasis::Extension::parse("2", modulus).unwrap());
    let map = normalbasis::Embedding::new(small.field(), dense.field()).unwrap();
    let circuit = Circuit::map(&map, Sharing::Auto, &Control::new()).unwrap();
    assert!(dense.field().to_string().len() > 1 << 14);
    assert_simulates(&circuit, 16);
}

#[test]
#[ignore = "needs Yosys"]
fn yosys_counts_the_same_gates_and_depth() {
    small_circuits().chain(large_circuits()).for_each(|circuit| assert_counts(&circuit));
}
