//! From the arguments of `GF` and of `GF.extension` to a field.

use ff_core::integers::as_prime_power;
use ff_core::limits::{MAX_ORDER_BITS, MAX_TOWER_HEIGHT};
use ff_core::{BigUint, Field, Ring};
use normalbasis::poly::parse::{self, Order, Role};
use normalbasis::{Extension, ModulusKind, PolyRing};
use pyo3::prelude::*;

use super::field::PyField;
use super::gate;
use crate::support::error::{NotPrimeError, Result, bad_argument};
use crate::support::job::{Job, Reporter};

/// The first of the customary names that no generator of `ring` has.
pub fn fresh_variable(ring: &Ring) -> String {
    let is_unused = |name: &&str| parse::unused_variable(ring, name) == *name;
    let customary = ["x", "y", "z", "t", "u", "v", "w"].into_iter().find(is_unused);
    customary.map_or_else(|| parse::unused_variable(ring, "x"), str::to_owned)
}

/// The ring with this variable, if what it prints would parse back.
pub fn with_variable(polys: &PolyRing, variable: Option<&str>) -> Result<PolyRing> {
    let Some(variable) = variable else { return Ok(polys.clone()) };
    let ring = polys.with_variable(variable);
    match ring.parse(&format!("{variable}^2")) {
        Ok(square) if square == ring.monomial(2) && square.ring().variable() == variable => {
            Ok(ring)
        }
        _ => Err(bad_argument(format!("'{variable}' is no name, or is taken by a generator"))),
    }
}

/// The prime field and the exponent of an order `q`.
pub fn prime_power(q: &Bound<PyAny>) -> Result<(Field, usize)> {
    let py = q.py();
    let q = gate::field_order(q)?;
    ff_core::Error::check_limit("the number of bits of q", q.bits(), MAX_ORDER_BITS)?;
    Job::long(py).run(move |_| {
        let power = BigUint::try_from(&q).ok().and_then(|q| as_prime_power(&q));
        let (p, exponent) = power.map_or((q, 1), |(p, exponent)| (p.into(), exponent));
        match Field::prime(p) {
            Err(error @ ff_core::Error::NotPrime(_)) => {
                Err(NotPrimeError::new_err(format!("{error}, nor a power of a prime")).into())
            }
            field => Ok((field?, exponent as usize)),
        }
    })
}

/// What describes one extension.
pub struct Level<'a, 'py> {
    pub degree: Option<usize>,
    pub modulus: Option<&'a Bound<'py, PyAny>>,
    pub kind: Option<ModulusKind>,
    pub variable: Option<&'a str>,
    pub order: Option<Order>,
    pub progress: Reporter<'a, 'py>,
}

impl Level<'_, '_> {
    pub fn above(self, base: &Bound<PyField>) -> Result<PyField> {
        let below = base.get();
        let height = below.core.levels().count() as u64 + 1;
        ff_core::Error::check_limit("the height of the tower", height, MAX_TOWER_HEIGHT as u64)?;
        let job = Job::long(base.py()).reporting(self.progress);
        let ring = with_variable(&below.polys, self.variable)?;
        let extension = match (self.modulus, self.degree) {
            (None, None) => return Err(bad_argument("an extension needs a degree or a modulus")),
            (None, Some(degree)) => {
                let kind = self.kind.unwrap_or_default();
                job.run(move |control| Ok(ring.standard_extension_with(degree, kind, control)?))?
            }
            (Some(_), _) if self.kind.is_some() => {
                return Err(bad_argument("give a modulus or its kind, not both"));
            }
            (Some(modulus), degree) => {
                let modulus =
                    gate::polynomial(below, modulus, Role::Modulus, self.order, self.variable)?;
                let found = modulus.degree().unwrap_or(0);
                if let Some(degree) = degree
                    && degree != found
                {
                    return Err(bad_argument(format!(
                        "the modulus has degree {found} over {}, where {degree} is needed. For a \
                         tower, use the method extension",
                        below.__repr__()
                    )));
                }
                job.run(move |control| Ok(Extension::with_control(&modulus, control)?))?
            }
        };
        PyField::above(base, extension)
    }
}
