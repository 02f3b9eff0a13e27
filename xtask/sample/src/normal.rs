//! The canonical normal elements, and what is built on a basis.

use normalbasis::{BitOrder, Control, Extension, FindOptions, Method, NormalBasis, PolyRing};
use normalbasis_circuit::Circuit;
use poly::parse;

use crate::{Answers, Result};

struct Canonical {
    p: &'static str,
    tower: &'static [&'static str],
    modulus: &'static str,
    method: Method,
    element: &'static str,
}

const BINARY: Canonical =
    Canonical { p: "2", tower: &[], modulus: "", method: Method::Auto, element: "" };

/// Users store these elements, so no processor may find others.
const CANONICAL: [Canonical; 10] = [
    Canonical {
        modulus: "x^163+x^7+x^6+x^3+1",
        element: "0x362af77a8caa176f7d882f7ce90a30dacfaa3cf78",
        ..BINARY
    },
    Canonical {
        modulus: "x^128+x^7+x^2+x+1",
        element: "0xa4a9a9037d386c8ad9b5e8fec331f555",
        ..BINARY
    },
    Canonical { modulus: "0x11b", method: Method::Circulant, element: "x^5+x^4+x^3+x+1", ..BINARY },
    Canonical { p: "3", modulus: "x^5-x+1", element: "x^4+2x^3+2", ..BINARY },
    Canonical { tower: &["y^2+y+1"], modulus: "x^5+x^2+1", element: "(y+1)*x^2+y+1", ..BINARY },
    Canonical {
        p: "3",
        tower: &["y^2+1"],
        modulus: "x^5-x+1",
        element: "(2y+2)*x^4+2y*x^3+2x^2+2x+y",
        ..BINARY
    },
    Canonical { modulus: "x^7+x+1", method: Method::SelfDual, element: "x^5+x^2+x+1", ..BINARY },
    Canonical {
        modulus: "x^10+x^3+1",
        method: Method::SelfDual,
        element: "x^8+x^7+x^6+x^5+1",
        ..BINARY
    },
    Canonical {
        p: "5",
        modulus: "x^5-x+1",
        method: Method::SelfDual,
        element: "4x^4+3x^3+x^2+2x",
        ..BINARY
    },
    Canonical { modulus: "x^10+x^3+1", method: Method::Gaussian, element: "x^7+x^3+x", ..BINARY },
];

pub fn list(answers: &mut Answers) -> Result {
    for Canonical { p, tower, modulus, method, element } in CANONICAL {
        let ring = PolyRing::new(&parse::field(p, tower)?);
        let field = Extension::new(&ring.parse(modulus)?)?;
        let found = normalbasis::find_with(&field, &FindOptions::new().with_method(method))?;
        assert_eq!(found.element, ring.parse(element)?, "{modulus} over {}", ring.base());
        answers.add(&format!("canonical element for {modulus} by {method:?}"), found.element);
    }
    let searches = [
        ("2", 571, Method::Auto),
        ("2", 41, Method::Circulant),
        ("2", 16, Method::Lowest),
        ("2", 89, Method::Primitive),
        ("3", 100, Method::Auto),
        ("2^60 - 93", 60, Method::Auto),
        ("2^60 - 93", 23, Method::Circulant),
        ("2^255 - 19", 10, Method::Auto),
    ];
    for (p, degree, method) in searches {
        let field = PolyRing::new(&parse::field(p, &[])?).any_extension(degree)?;
        let found = normalbasis::find_with(&field, &FindOptions::new().with_method(method))?;
        let basis = NormalBasis::new(&field, &found.element)?;
        let x = basis.to_normal(&field.ring().x())?;
        let name = format!("basis of degree {degree} for p = {p} by {method:?}");
        answers.add(&name, (basis.mul(&x, &x)?, basis.dual()?, basis.complexity()?));
    }

    let control = Control::new();
    let basis = NormalBasis::find(&Extension::parse("2", "x^16+x^5+x^3+x+1")?)?;
    let order = BitOrder::MostSignificantFirst;
    for circuit in [
        Circuit::multiplier(&basis, order, &control)?,
        Circuit::inverter(&basis, 4, order, &control)?,
    ] {
        circuit.verify(&circuit.test_cases(100, &control)?, &control)?;
        answers.add("circuit", circuit.verilog(&"circuit".parse()?).to_string());
    }
    Ok(())
}
