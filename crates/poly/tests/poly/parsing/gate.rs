//! The second readings that depend on a role: which are refused, which warn, and which pass.

use poly::BigInt;
use poly::parse::{Gate, Reading, Role, Vector, Written};

use super::*;

/// `"refused: …"`, or the value and perhaps `", warning: …"`.
fn outcome<T: std::fmt::Display>(reading: poly::Result<Reading<T>>) -> String {
    let mut warning = String::new();
    match reading {
        Ok(reading) => {
            let value = reading.accept(|text| warning = format!(", warning: {text}"));
            format!("{value}{warning}")
        }
        Err(error) => format!("refused: {error}"),
    }
}

/// `expected` is the start of the outcome, and after `…` words from the rest of it.
#[track_caller]
fn assert_outcome<T: std::fmt::Display>(reading: poly::Result<Reading<T>>, expected: &str) {
    let found = outcome(reading);
    match expected.split_once('…') {
        Some((start, words)) => {
            assert!(found.starts_with(start) && found.contains(words), "{found}, not {expected}");
        }
        None => assert_eq!(found, expected),
    }
}

fn integers(list: &[i32]) -> Vec<BigInt> {
    list.iter().map(|&n| n.into()).collect()
}

#[test]
fn a_constant_is_judged_by_its_role() {
    let aes = ring("2", &["x^8+x^4+x^3+x+1"]).with_variable("x2");
    let (f2, f3, f4) = (ring("2", &[]), ring("3", &[]), ring("2", &["y^2+y+1"]));
    for (ring, text, subject, term) in [
        (&f2, "283", "refused…write 0x11b", "1, warning…0x11b"),
        (&f2, "100011011", "refused…0b100011011", "1, warning…0b100011011"),
        (&f2, "2**8 + 2**4 + 1", "refused…ambiguous", "1, warning…modulo 2"),
        (&f2, "Mod(3, 2)", "1", "1"),
        (&f2, "x^2 + 2x + 3", "x^2 + 1", "x^2 + 1"),
        (&f2, "0x3 + 0x2", "1", "1"),
        (&f2, "-1", "1", "1"),
        (&f3, "10", "1, warning…base 3", "1"),
        (&f3, "2", "2", "2"),
        (&aes, "x + 1", "refused…x2^0", "x + 1, warning…the variable is x2"),
        (&aes, "(x + 1)*x2^0", "x + 1", "x + 1"),
        (&aes, "t + x", "t + x", "t + x"),
        (&aes, "0x3", "refused…term by term", "x + 1"),
        (&aes, "0x1", "1", "1"),
        (&f4, "y^2 + 1", "y, warning…in x", "y"),
    ] {
        let read = |role| Gate::new().polynomial(role, ring, text);
        assert_outcome(read(Role::Subject), subject);
        assert_outcome(read(Role::Term), term);
        assert_outcome(Gate::new().polynomials(ring, [text]).next().unwrap(), term);
        assert_eq!(read(Role::Modulus).and_then(Reading::certain), ring.parse(text));
    }
}

#[test]
fn an_integer_is_read_as_its_text_is() {
    for ring in [ring("2", &[]), ring("7", &[]), ring("3", &["i^2+1"])] {
        for role in [Role::Subject, Role::Term] {
            for n in [0, 1, 2, 3, 7, 283].map(BigInt::from) {
                let read = |written: Written| outcome(Gate::new().polynomial(role, &ring, written));
                assert_eq!(read(Written::Integer(&n)), read(Written::Text(&n.to_string())));
            }
        }
    }
    let modulus = Gate::new().polynomial(Role::Modulus, &ring("2", &[]), &BigInt::from(0x13));
    assert_outcome(modulus, "x^4 + x + 1");
}

#[test]
fn a_list_over_f2_may_hold_exponents() {
    let read = |role, p, list| Gate::new().polynomial(role, &ring(p, &[]), &*integers(list));
    for exponents in [&[163, 7, 6, 3, 0], &[0, 3, 6, 7, 163]] {
        assert_outcome(read(Role::Modulus, "2", exponents), "refused…x^163 + x^7 + x^6 + x^3 + 1");
        assert_outcome(read(Role::Subject, "2", exponents), "x^…warning");
    }
    assert_outcome(read(Role::Modulus, "2", &[3, 3, 1]), "x^2 + x + 1, warning…modulo 2");
    assert_outcome(read(Role::Modulus, "2", &[-1, 0, 1]), "x^2 + 1");
    assert_outcome(read(Role::Modulus, "5", &[7, 1, 0]), "x + 2");
    let vector = Gate::new().vector(&ring("2", &[]), &*integers(&[0, 2])).unwrap();
    assert!(vector.certain().is_err());
    let bits = Gate::new().vector(&ring("2", &[]), &BigInt::from(5)).unwrap();
    assert_eq!(bits.certain(), Ok(Vector::Bits(5u8.into())));
}

#[test]
fn elements_of_another_field_are_noticed() {
    let gate = Gate::new().with_order(Order::Low);
    let field = |p, moduli| parse::field(p, moduli).unwrap();
    let (f2, f7, f4) = (field("2", &[]), field("7", &[]), field("2", &["y^2+y+1"]));
    assert_outcome(gate.element(&f2, "0x53"), "refused…too many");
    assert_outcome(gate.element(&f7, "[1, 2]"), "refused…too many");
    assert_outcome(gate.element(&f2, "83"), "1, warning…larger field");
    assert_outcome(gate.element(&f7, "10"), "3");
    assert_outcome(gate.element(&f7, &BigInt::from(10)), "3");
    assert_outcome(gate.element(&f4, &BigInt::from(3)), "y + 1");
    assert_outcome(gate.element(&f4, "3"), "refused…ambiguous");
    assert_outcome(gate.element(&f4, &*integers(&[0, 0, 1])), "y + 1, warning…too many");
    let f8 = Extension::parse("2", "x^3+x+1").unwrap();
    assert_outcome(gate.residue(f8.modulus(), "y"), "x");
    assert_outcome(gate.residue_beside(f8.modulus(), &f4, "y"), "x, warning…other field");
    assert_outcome(gate.residue(f8.modulus(), &BigInt::from(5)), "refused…ambiguous");
}

#[test]
fn a_resultant_shows_which_variable_it_eliminates() {
    let (in_z, in_t) = (ring("2", &[]).with_variable("z"), ring("2", &[]).with_variable("T"));
    for (h, a, expected) in [
        ("1", "x + 1", "refused…names no variable"),
        ("1", "z + 1", "2"),
        ("1", "T + 1", "1"),
        ("0x7", "x + 1", "1, warning…not eliminated"),
        ("z^2 + 1", "0xb", "1, warning…free of z"),
        ("z^2 + 1", "x + 1", "1"),
        ("z^2 + 1", "11", "1, warning…modulo 2"),
    ] {
        let reading = Gate::new().bivariate(&in_t, &in_z.parse(h).unwrap(), Some(h), a);
        assert_outcome(reading.map(|reading| reading.map(|list| list.len())), expected);
    }
    let warns = |a: &Poly, b: &Poly| Gate::new().operands(a, b).certain().is_err();
    assert!(warns(&in_z.x(), &in_t.x()));
    assert!(!warns(&in_z.x(), &in_t.one()) && !warns(&in_z.x(), &in_z.x()));
}
