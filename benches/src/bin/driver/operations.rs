//! What each operation times. Only the work inside `serve` counts.

use anyhow::Result;
use benches::protocol::serve;
use normalbasis::{Control, Extension, FindOptions, Method, NormalBasis, circdet};
use poly::{Field, Modulus, Ntt};

use crate::protocol::{Request, encode};

pub fn answer(operation: &str, request: &Request) -> Result<Vec<u64>> {
    let answer = match operation {
        "products" | "inverses" | "shared-products" | "stored-products" => {
            return crate::elements::answer(operation, request);
        }
        "mul" => {
            let [a, b] = request.operands()?;
            serve(|| a.try_mul(b))?
        }
        "mulmod" => {
            let [a, b, modulus] = request.operands()?;
            let modulus = Modulus::new(modulus)?;
            serve(|| modulus.mul(a, b))?
        }
        "divrem" => {
            let [a, b] = request.operands()?;
            let (quotient, remainder) = serve(|| a.div_rem(b))?;
            remainder.shifted(quotient.len()) + quotient
        }
        "gcd" => {
            let [a, b] = request.operands()?;
            serve(|| a.gcd(b))?
        }
        "evaluate" => {
            let [a, points] = request.operands()?;
            let points = points.coefficients();
            return Ok(encode(serve(|| a.evaluate_many(&points))?));
        }
        "compose" => {
            let [a, g, modulus] = request.operands()?;
            let modulus = Modulus::new(modulus)?;
            serve(|| modulus.compose(a, g))?
        }
        "transform" => {
            let [a] = request.operands()?;
            let field = Field::try_from(request.ring.base())?;
            // Plonky3's root: 31 generates the units of BabyBear.
            let root = field.integer(31).pow((field.order() - 1u8) / a.len());
            let ntt = Ntt::with_root(&root, a.len())?;
            let coefficients: Vec<u32> = a.words().iter().map(|&word| word as u32).collect();
            let values = serve(|| {
                let mut values = coefficients.clone();
                ntt.forward_u32(&mut values).map(|()| values)
            })?;
            return Ok(values.into_iter().map(u64::from).collect());
        }
        "circdet" => {
            let options = crate::bivariate::options(&request.variant)?;
            serve(|| circdet::determinant_with(&request.operands, &options))?
        }
        "resultant-in-z" | "bivariate-resultant" | "tower-polynomial" | "tower-inverse" => {
            return crate::bivariate::answer(operation, request);
        }
        "gram-determinant" => {
            let [modulus] = request.operands()?;
            let row = normalbasis::gram_row(&Extension::new(modulus)?, &Control::new())?;
            serve(|| circdet::determinant(&row))?
        }
        "find" => {
            let [modulus] = request.operands()?;
            let method =
                if request.variant == "circulant" { Method::Circulant } else { Method::Auto };
            let options = FindOptions::new().with_method(method);
            serve(|| normalbasis::find_with(&Extension::new(modulus)?, &options))?.element
        }
        "check" => {
            let [modulus, element] = request.operands()?;
            let normal = serve(|| normalbasis::is_normal(&Extension::new(modulus)?, element))?;
            return Ok(vec![normal.into()]);
        }
        "matrices" => {
            let [modulus, element] = request.operands()?;
            let basis = serve(|| {
                let basis = NormalBasis::new(&Extension::new(modulus)?, element)?;
                basis.to_normal_matrix()?;
                normalbasis::Result::Ok(basis)
            })?;
            return Ok(
                [basis.to_power_matrix()?.words(), basis.to_normal_matrix()?.words()].concat()
            );
        }
        "factor" | "logarithm" | "matrix-charpoly" | "matrix-inverse" | "matrix-minpoly"
        | "matrix-rank" | "minimal-polynomial" => {
            return crate::algebra::answer(operation, request);
        }
        "irreducible" => {
            let [like] = request.operands()?;
            let search = match request.variant.as_str() {
                "trinomial" => benches::irreducible_trinomial,
                _ => benches::dense_irreducible,
            };
            serve(|| search(&request.ring, like.degree().unwrap_or(0)))?
        }
        _ => return crate::specialists::answer(operation, request),
    };
    Ok(encode(answer.coefficients()))
}
