//! What each operation times. Only the work inside `serve` counts.

use anyhow::{Context, Result, bail};
use benches::protocol::serve;
use ff_core::{BigUint, Control, Element, FieldElement, Vector};
use normalbasis::{Extension, circdet};
use poly::{Matrix, Modulus, Poly, PolyRing};

use crate::codec::Codec;

type Operands = [Vec<Element>];

pub fn answer(
    operation: &str,
    codec: &Codec,
    parameters: &[u8],
    operands: &Operands,
) -> Result<Vec<u64>> {
    match operation {
        "product" | "inverse" | "power" | "sqrt" => {
            codec.encode(&on_elements(operation, parameters, operands)?)
        }
        "slice-sum" | "slice-product" | "slice-scale" | "slice-dot" => {
            codec.encode(&on_slices(operation, codec, operands)?)
        }
        "matmul" | "rank" | "determinant" | "matinv" => {
            on_matrices(operation, codec, parameters, operands)
        }
        "evaluate" => {
            let [coefficients, points] = exactly(operands)?;
            let f = codec.ring.from_elements(coefficients)?;
            codec.encode(&match &points[..] {
                [point] => vec![serve(|| f.evaluate(point))?],
                _ => serve(|| f.evaluate_many(points))?,
            })
        }
        _ => {
            let polys = operands.iter().map(|operand| codec.ring.from_elements(operand));
            let polys = polys.collect::<Result<Vec<_>, _>>()?;
            match operation {
                "factor" | "roots" => factors(operation, codec, &polys),
                _ => codec.encode(&on_polynomials(operation, &polys)?),
            }
        }
    }
}

fn exactly<T, const COUNT: usize>(operands: &[T]) -> Result<&[T; COUNT]> {
    operands.as_array().with_context(|| format!("expected {COUNT} operands"))
}

/// Times `work` on each of the `instances`, and keeps every result.
fn serve_each<T, U, E: Into<anyhow::Error>>(
    instances: &[T],
    work: impl Fn(&T) -> Result<U, E>,
) -> Result<Vec<U>> {
    let mut results = Vec::with_capacity(instances.len());
    serve(|| {
        results.clear();
        for instance in instances {
            results.push(work(instance)?);
        }
        Ok::<_, E>(())
    })?;
    Ok(results)
}

fn on_elements(operation: &str, parameters: &[u8], operands: &Operands) -> Result<Vec<Element>> {
    let [elements] = exactly(operands)?;
    let exponent = BigUint::from_bytes_le(parameters);
    match (operation, u64::try_from(&exponent)) {
        ("product", _) => {
            let (first, rest) = elements.split_first().context("expected some factors")?;
            Ok(vec![serve(|| anyhow::Ok(rest.iter().fold(first.clone(), |a, b| a * b)))?])
        }
        ("inverse", _) => serve_each(elements, Element::inverse),
        ("power", Ok(word)) => serve_each(elements, |x| anyhow::Ok(x.pow(word))),
        ("power", _) => serve_each(elements, |x| anyhow::Ok(x.pow(&exponent))),
        // Either root is right, so its square is the answer.
        _ => Ok(serve_each(elements, Element::sqrt)?.iter().map(Element::square).collect()),
    }
}

fn on_slices(operation: &str, codec: &Codec, operands: &Operands) -> Result<Vec<Element>> {
    let [left, right] = exactly(operands)?;
    let field = ff_core::Field::try_from(&codec.field)?;
    let a = Vector::from_elements(&field, left)?;
    let b = Vector::from_elements(&field, right)?;
    let control = Control::new();
    let result = match operation {
        "slice-sum" => serve(|| a.add(&b, &control))?,
        "slice-product" => serve(|| a.mul(&b, &control))?,
        "slice-scale" => serve(|| a.scaled(&right[0], &control))?,
        // `Vector` has no dot product, and a `Poly` is the other type with packed entries.
        _ => {
            let (a, b) = (codec.ring.from_elements(left)?, codec.ring.from_elements(right)?);
            return Ok(vec![serve(|| a.dot(&b))?]);
        }
    };
    Ok(result.iter().collect())
}

fn on_polynomials(operation: &str, polys: &[Poly]) -> Result<Vec<Element>> {
    let result = match (operation, polys) {
        ("mul", [a, b]) => serve(|| a.try_mul(b))?,
        ("gcd", [a, b]) => serve(|| a.gcd(b))?,
        ("resultant", [a, b]) => return Ok(vec![serve(|| a.resultant(b))?]),
        ("divrem", [a, b]) => {
            let (quotient, remainder) = serve(|| a.div_rem(b))?;
            return Ok([quotient.coefficients(), remainder.coefficients()].concat());
        }
        ("mulmod", [a, b, f]) => {
            let modulus = Modulus::new(f)?;
            serve(|| modulus.mul(a, b))?
        }
        ("compose", [a, g, f]) => {
            let modulus = Modulus::new(f)?;
            serve(|| modulus.compose(a, g))?
        }
        ("find", [f]) => serve(|| normalbasis::find(&Extension::new(f)?))?.element,
        ("circdet", _) => serve(|| circdet::determinant(polys))?,
        _ => bail!("there is no operation {operation} on {} polynomials", polys.len()),
    };
    Ok(result.coefficients())
}

/// The factors, each as often as it divides, or the distinct roots, in the order of their words.
fn factors(operation: &str, codec: &Codec, polys: &[Poly]) -> Result<Vec<u64>> {
    let mut all = Vec::new();
    if operation == "roots" {
        for root in serve_each(polys, Poly::roots)?.concat() {
            all.push(codec.encode(&[root])?);
        }
    } else {
        for (factor, times) in serve_each(polys, Poly::factor)?.iter().flat_map(|f| &f.factors) {
            all.extend(std::iter::repeat_n(codec.encode(&factor.coefficients())?, *times));
        }
    }
    all.sort();
    Ok(all.concat())
}

pub fn matrix(ring: &PolyRing, entries: &[Element], cols: usize) -> Result<Matrix> {
    Ok(Matrix::from_elements(ring, &entries.chunks(cols).collect::<Vec<_>>())?)
}

pub fn entries(matrix: &Matrix) -> Vec<Element> {
    let cols = matrix.column_count();
    matrix.rows().flat_map(|row| (0..cols).map(move |j| row.coefficient(j))).collect()
}

fn on_matrices(
    operation: &str,
    codec: &Codec,
    parameters: &[u8],
    operands: &Operands,
) -> Result<Vec<u64>> {
    let sides = exactly::<_, 3>(parameters.as_chunks().0)?.map(u64::from_le_bytes);
    let operand = |i: usize| {
        let entries = operands.get(i).context("a matrix is missing")?;
        matrix(&codec.ring, entries, sides[i + 1] as usize)
    };
    let (a, control) = (operand(0)?, Control::new());
    codec.encode(&match operation {
        "matmul" => {
            let b = operand(1)?;
            entries(&serve(|| a.mul(&b))?)
        }
        "rank" => return Ok(vec![serve(|| a.rank(&control))? as u64]),
        "determinant" => vec![serve(|| a.determinant(&control))?],
        _ => entries(&serve(|| a.inverse(&control))?),
    })
}
