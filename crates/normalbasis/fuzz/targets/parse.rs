//! Any bytes give a polynomial or an error, and a polynomial's text gives it back.
//!
//! The first byte chooses the field, the order of lists and the kind of value.
#![no_main]

use std::sync::LazyLock;

use normalbasis::poly::parse::{self, Gate, Order, Parser, Role, Vector};
use normalbasis::{Extension, Poly, PolyRing};

static FIELDS: LazyLock<Vec<Extension>> = LazyLock::new(|| {
    let towers: [(&str, &[&str]); 6] = [
        ("2", &[]),
        ("5", &[]),
        ("2^64 - 59", &[]),
        ("2^127 - 1", &[]),
        ("2", &["y^2 + y + 1"]),
        ("3", &["u^2 + 1", "v^2 - u - 1"]),
    ];
    let extend = |(p, moduli)| PolyRing::new(&parse::field(p, moduli)?).any_extension(5);
    towers.into_iter().map(|tower| extend(tower).expect("these are fields")).collect()
});

/// Longer results are right or wrong for the same reasons, and would only slow the search.
const MAX_PRINTED_LEN: usize = 1000;

fn assert_reads_back(poly: &Poly) {
    if poly.len() < MAX_PRINTED_LEN {
        assert_eq!(poly.ring().parse(&poly.to_string()).as_ref(), Ok(poly));
    }
}

fn integer(_: Parser, _: &Extension, text: &str) {
    if let Ok(n) = parse::integer(text) {
        assert_eq!(parse::integer(&format!("{n:#x}")), Ok(n));
    }
}

fn residue(parser: Parser, field: &Extension, text: &str) {
    if let Ok(residue) = parser.residue(field.modulus(), text) {
        assert_eq!(field.parse_element(&residue.to_string()), Ok(residue));
    }
}

fn polynomial(parser: Parser, field: &Extension, text: &str) {
    if let Ok(poly) = parser.polynomial(field.ring(), text) {
        assert_reads_back(&poly);
    }
}

fn lines(parser: Parser, field: &Extension, text: &str) {
    let results: Vec<_> = parser.polynomials(field.ring(), text.lines()).collect();
    assert_eq!(results.len(), text.lines().count());
    results.iter().flatten().for_each(assert_reads_back);
}

/// A text without z reads as it does in one variable.
fn bivariate(parser: Parser, field: &Extension, text: &str) {
    let Ok(coefficients) = parser.bivariate(field.ring(), "z", text) else { return };
    coefficients.iter().take(MAX_PRINTED_LEN).for_each(assert_reads_back);
    if text.is_ascii()
        && !text.contains('z')
        && let Ok(poly) = parser.polynomial(field.ring(), text)
    {
        assert_eq!(coefficients, [poly]);
    }
}

fn vector(parser: Parser, field: &Extension, text: &str) {
    if let Ok(Vector::List(poly)) = parser.vector(field.ring(), text) {
        assert_reads_back(&poly);
    }
    assert!(!parse::mentions(text, ""));
}

/// A gate may refuse more than a parser, but never reads another value.
fn gate(_: Parser, field: &Extension, text: &str) {
    let (gate, parser) = (Gate::new().with_order(Order::Low), Parser::new().with_order(Order::Low));
    for role in [Role::Modulus, Role::Subject, Role::Term] {
        if let Ok(reading) = gate.polynomial(role, field.ring(), text) {
            assert_eq!(Ok(reading.accept(drop)), parser.polynomial(field.ring(), text));
        }
    }
    if let Ok(reading) = gate.element(field.ring().base(), text) {
        assert_eq!(Ok(reading.accept(drop)), parser.element(field.ring().base(), text));
    }
}

const KINDS: [fn(Parser, &Extension, &str); 7] =
    [integer, residue, polynomial, lines, bivariate, vector, gate];
const ORDERS: [Order; 2] = [Order::Low, Order::High];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else { return };
    let Ok(text) = parse::decode(rest) else { return };
    let mut choice = usize::from(choice);
    let mut pick = |count: usize| {
        let picked = choice % count;
        choice /= count;
        picked
    };
    let field = &FIELDS[pick(FIELDS.len())];
    let parser = Parser::new().with_order(ORDERS[pick(ORDERS.len())]);
    KINDS[pick(KINDS.len())](parser, field, &text);
});
