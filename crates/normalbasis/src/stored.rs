//! The stored forms of bases and results.

use ff_core::stored::{Version, element, elements, indices};
use ff_core::{Field, stored_as};
use poly::{Extension, Matrix, Poly, PolyRing};
use serde::{Deserialize, Serialize};

use crate::{BadParameters, Coordinates, Descent, NormalBasis, NormalElement, Result};

fn inconsistent<T>(cause: &'static str) -> Result<T> {
    Err(poly::Error::InvalidArgument(cause).into())
}

fn coefficient_indices(poly: &Poly) -> Result<Vec<String>> {
    Ok(indices(poly.base(), &poly.coefficients())?)
}

fn polynomial(ring: &PolyRing, coefficients: &[String]) -> Result<Poly> {
    Ok(ring.from_elements(&elements(ring.base(), coefficients)?)?)
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct BasisRecord {
    version: Version,
    field: Extension,
    generator: Vec<String>,
}

impl BasisRecord {
    fn new(basis: &NormalBasis) -> Result<Self> {
        let generator = coefficient_indices(basis.generator())?;
        Ok(Self { version: Version, field: basis.field().clone(), generator })
    }

    fn load(&self) -> Result<NormalBasis> {
        if self.generator.len() > self.field.degree() {
            return inconsistent("the generator is not reduced");
        }
        NormalBasis::new(&self.field, &polynomial(self.field.ring(), &self.generator)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CoordinatesRecord {
    version: Version,
    ring: PolyRing,
    coordinates: Vec<String>,
}

impl CoordinatesRecord {
    fn new(vector: &Coordinates) -> Result<Self> {
        let ring = vector.as_poly().ring().clone();
        Ok(Self { version: Version, coordinates: indices(ring.base(), &vector.to_vec())?, ring })
    }

    fn load(&self) -> Result<Coordinates> {
        Field::try_from(self.ring.base())?;
        if self.coordinates.is_empty() {
            return inconsistent("there are no coordinates");
        }
        Coordinates::new(polynomial(&self.ring, &self.coordinates)?, self.coordinates.len())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NormalElementRecord {
    version: Version,
    element: Poly,
    parameter: Option<String>,
    descent_modulus: Option<Vec<String>>,
    gaussian_type: Option<usize>,
}

impl NormalElementRecord {
    fn new(found: &NormalElement) -> Result<Self> {
        let modulus = found.descent.as_ref().map(|descent| coefficient_indices(&descent.modulus));
        Ok(Self {
            version: Version,
            element: found.element.clone(),
            parameter: found.parameter.as_ref().map(|t| t.index().to_string()),
            descent_modulus: modulus.transpose()?,
            gaussian_type: found.gaussian_type,
        })
    }

    fn load(self) -> Result<NormalElement> {
        let mut field = Field::try_from(self.element.base())?;
        let mut descent = None;
        if let Some(modulus) = &self.descent_modulus {
            let modulus = polynomial(&self.element.ring().with_variable("w"), modulus)?;
            if !modulus.is_monic() {
                return Err(poly::Error::NotMonic.into());
            }
            field = poly::parse::adjoin(&modulus)?;
            descent = Some(Descent { degree: modulus.len() - 1, modulus });
        }
        let parameter = self.parameter.map(|index| element(&field, &index)).transpose()?;
        Ok(NormalElement {
            element: self.element,
            parameter,
            descent,
            gaussian_type: self.gaussian_type,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct BadParametersRecord {
    version: Version,
    gram_row: Matrix,
    determinant: Vec<String>,
    parameters: Vec<String>,
}

impl BadParametersRecord {
    fn new(bad: &BadParameters) -> Result<Self> {
        let ring = bad.determinant.ring();
        let len = bad.gram_row.iter().map(Poly::len).max();
        Ok(Self {
            version: Version,
            gram_row: Matrix::from_rows(ring, &bad.gram_row, len.unwrap_or(0))?,
            determinant: coefficient_indices(&bad.determinant)?,
            parameters: indices(ring.base(), &bad.parameters)?,
        })
    }

    fn load(&self) -> Result<BadParameters> {
        let ring = self.gram_row.ring();
        let determinant = polynomial(ring, &self.determinant)?;
        let parameters = elements(Field::try_from(ring.base())?.ring(), &self.parameters)?;
        if !determinant.evaluate_many(&parameters)?.iter().all(|value| value.is_zero()) {
            return inconsistent("a bad parameter is not a root of the determinant");
        }
        Ok(BadParameters { gram_row: self.gram_row.rows().collect(), determinant, parameters })
    }
}

stored_as!(NormalBasis, BasisRecord);
stored_as!(Coordinates, CoordinatesRecord);
stored_as!(NormalElement, NormalElementRecord);
stored_as!(BadParameters, BadParametersRecord);
