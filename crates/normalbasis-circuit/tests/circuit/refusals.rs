//! Bad input, cancellation and the memory budget.

use normalbasis::{CancelToken, Matrix, poly};
use normalbasis_circuit::{Error, ModuleName, TestCase};

use super::*;

fn attempts(basis: &NormalBasis, control: &Control) -> [Error; 5] {
    [
        Circuit::multiplier(basis, MSB, control),
        Circuit::serial_multiplier(basis, 2, MSB, control),
        Circuit::inverter(basis, 2, MSB, control),
        Circuit::to_normal(basis, MSB, Sharing::Paar, control),
        Circuit::to_power(basis, MSB, Sharing::BoyarPeralta, control),
    ]
    .map(Result::unwrap_err)
}

#[test]
fn coordinates_must_be_bits() {
    let quaternary = PolyRing::new(field(2).field()).smallest_extension(3).unwrap();
    for field in [quaternary, Extension::parse("3", "x^2 + 1").unwrap()] {
        for error in attempts(&NormalBasis::find(&field).unwrap(), &Control::new()) {
            assert_eq!(error, Error::NotBinary);
        }
    }
}

#[test]
fn the_control_stops_every_constructor() {
    let basis = basis(20, Method::Auto);
    for error in attempts(&basis, &Control::new().with_memory_budget(1000)) {
        assert!(matches!(algebra(error), poly::Error::MemoryBudget { .. }));
    }
    let token = CancelToken::new();
    let control = Control::new().with_cancel(token.clone()).with_progress(move |_| token.cancel());
    for error in attempts(&basis, &control) {
        assert_eq!(algebra(error), poly::Error::Cancelled);
    }
}

#[test]
fn sizes_are_checked() {
    let control = &Control::new();
    let basis = basis(25, Method::Auto);
    for digit in [0, 26, usize::MAX] {
        let refusal = Some(Error::DigitSize { digit, degree: 25 });
        assert_eq!(Circuit::serial_multiplier(&basis, digit, MSB, control).err(), refusal);
        assert_eq!(Circuit::inverter(&basis, digit, MSB, control).err(), refusal);
    }
    let too_wide = Circuit::to_normal(&basis, MSB, Sharing::BoyarPeralta, control).unwrap_err();
    assert!(matches!(algebra(too_wide), poly::Error::Limit { limit: 24, .. }));
    let empty = Matrix::from_rows(&binary_ring(), &[], 3).unwrap();
    let refused = Circuit::linear(&empty, PortOrders::NATURAL, Sharing::Auto, control);
    assert_eq!(refused.err(), Some(Error::Empty));
}

#[test]
fn values_must_fit_the_ports() {
    let circuit = Circuit::multiplier(&basis(3, Method::Auto), MSB, &Control::new()).unwrap();
    let too_wide = Some(Error::TooWide { bits: 4, width: 3 });
    assert_eq!(circuit.simulate(&[1u8.into(), 8u8.into()]).err(), too_wide);
    let too_few = algebra(circuit.simulate(&[1u8.into()]).unwrap_err());
    assert!(matches!(too_few, poly::Error::SizeMismatch { expected: 2, found: 1, .. }));
    let name = "m".parse().unwrap();
    let case = TestCase { operands: vec![1u8.into(); 2], result: 8u8.into() };
    assert_eq!(circuit.test_bench(&name, vec![case]).err(), too_wide);
    assert_eq!(circuit.test_bench(&name, Vec::new()).err(), Some(Error::NoTestCases));
}

#[test]
fn a_module_name_is_an_identifier() {
    let long = "m".repeat(1001);
    for text in ["", "1a", "$a", "a b", "a;", "a\n", "\\a", "é", "always", "xor", "logic", &long] {
        assert!(matches!(text.parse::<ModuleName>(), Err(Error::ModuleName { .. })), "{text}");
    }
    for text in ["a", "_", "Module", "gf$2_8", &long[1..]] {
        assert_eq!(text.parse::<ModuleName>().unwrap().to_string(), text);
    }
}
