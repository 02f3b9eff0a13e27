//! Factoring, logarithms and linear algebra, and what the rows of `map` need to prepare their fields.

use anyhow::{Result, bail};
use benches::protocol::serve;
use normalbasis::{Control, Extension, Field, FieldElement, Matrix, Poly, PolyRing};

use crate::protocol::{Request, encode};

/// The bits of a row over `F_2` that one residue of the input carries.
const BITS_IN_A_RESIDUE: usize = 32;

pub fn answer(operation: &str, request: &Request) -> Result<Vec<u64>> {
    let control = Control::new();
    Ok(match operation {
        "factor" => {
            let all =
                serve(|| request.operands.iter().map(Poly::factor).collect::<Result<Vec<_>, _>>())?;
            let mut factors = Vec::new();
            for (factor, multiplicity) in all.iter().flat_map(|each| &each.factors) {
                factors.extend(std::iter::repeat_n(encode(factor.coefficients()), *multiplicity));
            }
            factors.sort();
            factors.concat()
        }
        "matrix-inverse" => {
            let matrix = matrix(request)?;
            serve(|| matrix.inverse(&control))?.words().to_vec()
        }
        "matrix-charpoly" => {
            let matrix = matrix(request)?;
            encode(serve(|| matrix.characteristic_polynomial())?.coefficients())
        }
        "matrix-minpoly" => {
            let matrix = matrix(request)?;
            encode(serve(|| matrix.minimal_polynomial())?.coefficients())
        }
        "logarithm" => {
            let [bases, exponents] = request.operands()?.each_ref().map(Poly::coefficients);
            let powers: Vec<_> =
                bases.iter().zip(exponents).map(|(g, k)| g.pow(k.index())).collect();
            // From here on the field has the factors of its number of units.
            bases[0].multiplicative_order()?;
            let pairs = powers.iter().zip(&bases);
            let all = serve(|| {
                pairs.clone().map(|(a, g)| a.logarithm(g)).collect::<Result<Vec<_>, _>>()
            })?;
            all.iter().map(|k| k.iter_u64_digits().next().unwrap_or(0) & u64::MAX >> 1).collect()
        }
        "matrix-rank" => {
            let matrix = matrix(request)?;
            vec![serve(|| matrix.rank(&control))? as u64]
        }
        "minimal-polynomial" => {
            let [modulus, element] = request.operands()?;
            encode(serve(|| Extension::new(modulus)?.minimal_polynomial(element))?.coefficients())
        }
        _ => bail!("unknown operation {operation}"),
    })
}

/// The square matrix whose rows are the operands, or for the variant `bits` are packed in them.
fn matrix(request: &Request) -> Result<Matrix> {
    let n = request.operands.len();
    if request.variant != "bits" {
        return Ok(Matrix::from_rows(&request.ring, &request.operands, n)?);
    }
    let mut words = Vec::new();
    for row in &request.operands {
        let halves = row.padded_words(n / BITS_IN_A_RESIDUE);
        words.extend(halves.chunks_exact(2).map(|pair| pair[0] | pair[1] << BITS_IN_A_RESIDUE));
    }
    Ok(Matrix::from_words(&PolyRing::new(&Field::prime(2)?), n, n, words))
}
