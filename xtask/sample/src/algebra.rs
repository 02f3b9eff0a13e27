//! Elements, polynomials, matrices and determinants, at sizes that reach the fast methods.

use ff_core::{Control, Field, Ring, SplitMix64};
use normalbasis::circdet::{self, Method};
use poly::{Embedding, Matrix, Modulus, ModulusKind, Poly, PolyRing, parse};

use crate::{Answers, Result};

/// The characteristic, the moduli of a tower above it, and a length of polynomials.
const FIELDS: [(&str, &[&str], usize); 10] = [
    ("2", &[], 120_000),
    ("3", &[], 3000),
    ("998244353", &[], 3000),
    ("2^60 - 93", &[], 3000),
    ("2^64 - 59", &[], 1000),
    ("2^255 - 19", &[], 200),
    ("2", &["y^8 + y^4 + y^3 + y + 1"], 500),
    ("2", &["y^163 + y^7 + y^6 + y^3 + 1"], 40),
    ("2", &["y^571 + y^10 + y^5 + y^2 + 1"], 20),
    ("2^127 - 1", &["i^2 + 1"], 100),
];
/// How many times shorter the operands of slow work are.
const SLOW_WORK: usize = 50;

pub fn list(answers: &mut Answers) -> Result {
    for (p, tower, len) in FIELDS {
        polynomials(answers, &parse::field(p, tower)?, len)?;
    }
    for p in ["2", "7", "998244353", "2^60 - 93"] {
        let ring = PolyRing::new(&parse::field(p, &[])?);
        maps(answers, &ring)?;
        determinants(answers, &ring)?;
    }
    answers.add(
        "composite",
        parse::field("(2^61 - 1) * (2^89 - 1)", &[]).err().map(|e| e.to_string()),
    );
    let lifted = PolyRing::new(&Ring::integers_mod(3u128.pow(70))?);
    answers
        .add("product modulo 3^70", lifted.sample(500, &mut SplitMix64::new(1)).square().words());
    Ok(())
}

fn polynomials(answers: &mut Answers, field: &Field, len: usize) -> Result {
    let ring = PolyRing::new(field);
    let source = &mut SplitMix64::new(2);
    let mut add =
        |work: &str, poly: &Poly| answers.add(&format!("{work} over {field}"), poly.words());
    let [a, b, common] = [len, len - len / 3, len / 10].map(|len| ring.sample(len, source));
    add("product", &(&a * &b));
    add("quotient", &a.div_rem(&common)?.0);
    add("gcd", &(&a * &common).gcd(&(&b * &common))?);

    let degree = len / SLOW_WORK + 3;
    let f = ring.monomial(degree) + ring.sample(degree, source);
    add("composition", &Modulus::new(&f)?.compose(&a.truncated(degree), &b.truncated(degree))?);
    answers.add(&format!("factors over {field}"), f.factor()?);

    let size = degree.min(200);
    let rows: Vec<_> = (0..size).map(|_| ring.sample(size + 1, source)).collect();
    let kernel = Matrix::from_rows(&ring, &rows, size + 1)?.kernel(&Control::new())?;
    answers.add(&format!("kernel over {field}"), kernel.words());
    let x = field.sample(source);
    answers.add(&format!("elements of {field}"), (x.inverse().ok(), &x * &x, a.evaluate(&x)?));
    Ok(())
}

fn maps(answers: &mut Answers, ring: &PolyRing) -> Result {
    let source = ring.any_extension(6)?;
    let target = ring.any_extension(12)?;
    let embedding = Embedding::new(source.field(), target.field())?;
    answers.add(&format!("embedding over {}", ring.base()), embedding.generator_images());
    let conway = ring.standard_extension(2, ModulusKind::Conway)?;
    answers.add(&format!("Conway polynomial over {}", ring.base()), conway.modulus());
    Ok(())
}

fn determinants(answers: &mut Answers, ring: &PolyRing) -> Result {
    use Method::{Auto, Fourier, Graeffe, Interpolation, KedlayaUmans, Periods, Triangular};
    let source = &mut SplitMix64::new(3);
    let small = &[Auto, Triangular, KedlayaUmans, Graeffe, Fourier, Interpolation, Periods][..];
    let large = &[Auto, Triangular, Graeffe, Periods][..];
    for (n, m, methods) in [(5, 3, small), (6, 3, small), (47, 30, large), (48, 30, large)] {
        let row: Vec<_> = (0..n).map(|_| ring.sample(m, source)).collect();
        for &method in methods {
            let options = circdet::Options::new().with_method(method);
            // A route that does not apply must not apply anywhere.
            let determinant = circdet::determinant_with(&row, &options).ok();
            answers.add(
                &format!("determinant of order {n} over {} by {method:?}", ring.base()),
                determinant,
            );
        }
    }
    Ok(())
}
