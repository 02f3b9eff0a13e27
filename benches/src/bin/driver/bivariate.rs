//! Work in two variables: resultants, and the algebra of a triangular set.

use anyhow::{Context, Result, bail};
use benches::protocol::serve;
use normalbasis::{Control, circdet};
use poly::{Modulus, Poly};
use triangular::TriangularSet;

use crate::protocol::{Request, encode};

/// The route or the memory budget that a variant names.
pub fn options(variant: &str) -> Result<circdet::Options> {
    use circdet::Method::{
        Conjugates, Fourier, Graeffe, Interpolation, KedlayaUmans, Periods, Triangular,
    };
    let routes = [Triangular, KedlayaUmans, Graeffe, Fourier, Periods, Interpolation, Conjugates];
    let route = routes.into_iter().find(|route| route.to_string() == variant);
    let options = circdet::Options::new().with_method(route.unwrap_or_default());
    let Some(mebibytes) = variant.strip_suffix('M') else { return Ok(options) };
    Ok(options.with_control(Control::new().with_memory_budget(mebibytes.parse::<u64>()? << 20)))
}

/// From `H`, the lower coefficients of the monic `P`, and as many of an element.
fn set_and_element(h: &Poly, rest: &[Poly]) -> Result<(TriangularSet, Poly)> {
    let (p, a) = rest.split_at(rest.len() / 2);
    let set = TriangularSet::new(&Modulus::new(h)?, &[p, &[h.ring().one()]].concat())?;
    let a = set.element(a)?;
    Ok((set, a))
}

pub fn answer(operation: &str, request: &Request) -> Result<Vec<u64>> {
    let options = options(&request.variant)?;
    let (first, rest) = request.operands.split_first().context("expected operands")?;
    let answer = match operation {
        "resultant-in-z" => serve(|| circdet::resultant_with(first, rest, &options))?,
        "bivariate-resultant" => {
            let (h, a) = request.operands.split_at(request.operands.len() / 2);
            serve(|| circdet::bivariate_resultant_with(h, a, &options))?
        }
        "tower-polynomial" => {
            let (set, a) = set_and_element(first, rest)?;
            serve(|| set.characteristic_polynomial_of(&a))?
        }
        "tower-inverse" => {
            let (set, a) = set_and_element(first, rest)?;
            let inverse = serve(|| set.inverse(&a))?;
            return Ok(vec![set.mul(&a, &inverse)?.is_one().into()]);
        }
        _ => bail!("unknown operation {operation}"),
    };
    Ok(encode(answer.coefficients()))
}
