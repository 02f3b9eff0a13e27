//! The stored forms of polynomials, extensions and matrices.

use ff_core::stored::{RingLoader, RingRecord, Version, check_count, elements, indices};
use ff_core::{Error, Result, stored_as};
use serde::{Deserialize, Serialize};

use crate::{Extension, Matrix, Modulus, Poly, PolyRing};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PolyRingRecord {
    version: Version,
    base: RingRecord,
    variable: String,
}

impl PolyRingRecord {
    fn new(ring: &PolyRing) -> Result<Self> {
        let base = RingRecord::new(ring.base())?;
        Ok(Self { version: Version, base, variable: ring.variable().to_owned() })
    }

    /// Levels of large degree get the fast arithmetic of this crate.
    fn load(&self) -> Result<PolyRing> {
        static LOADER: RingLoader = RingLoader::new(|base, modulus, variable, field| {
            let modulus = PolyRing::new(base).with_variable(variable).from_elements(modulus)?;
            Ok(match field {
                true => Extension::new(&modulus)?.field().ring().clone(),
                false => Modulus::new(&modulus)?.quotient_ring(),
            })
        });
        Ok(PolyRing::new(&LOADER.load(&self.base)?).with_variable(&self.variable))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PolyRecord {
    version: Version,
    ring: PolyRing,
    coefficients: Vec<String>,
}

impl PolyRecord {
    fn new(poly: &Poly) -> Result<Self> {
        let coefficients = indices(poly.base(), &poly.coefficients())?;
        Ok(Self { version: Version, ring: poly.ring().clone(), coefficients })
    }

    fn load(&self) -> Result<Poly> {
        self.ring.from_elements(&elements(self.ring.base(), &self.coefficients)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ExtensionRecord {
    version: Version,
    modulus: Poly,
}

impl ExtensionRecord {
    fn new(field: &Extension) -> Result<Self> {
        Ok(Self { version: Version, modulus: field.modulus().poly().clone() })
    }

    fn load(&self) -> Result<Extension> {
        Extension::new(&self.modulus)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MatrixRecord {
    version: Version,
    ring: PolyRing,
    columns: u32,
    rows: Vec<Vec<String>>,
}

impl MatrixRecord {
    fn new(matrix: &Matrix) -> Result<Self> {
        let ring = matrix.ring().clone();
        let columns = matrix.column_count();
        check_count(ring.base(), matrix.row_count().saturating_mul(columns))?;
        let row = |row: Poly| {
            indices(ring.base(), &ring.base().unpack(&row.padded_words(columns), columns))
        };
        let rows = matrix.rows().map(row).collect::<Result<_>>()?;
        let too_wide = Error::Limit { what: "the number of columns", limit: u32::MAX.into() };
        Ok(Self { version: Version, ring, columns: columns.try_into().or(Err(too_wide))?, rows })
    }

    fn load(&self) -> Result<Matrix> {
        let base = self.ring.base();
        let columns = self.columns as usize;
        check_count(base, self.rows.len().saturating_mul(columns))?;
        let row = |row: &Vec<String>| {
            Error::check_size("entries in a row", columns, row.len())?;
            self.ring.from_elements(&elements(base, row)?)
        };
        Matrix::from_rows(
            &self.ring,
            &self.rows.iter().map(row).collect::<Result<Vec<_>>>()?,
            columns,
        )
    }
}

stored_as!(PolyRing, PolyRingRecord);
stored_as!(Poly, PolyRecord);
stored_as!(Extension, ExtensionRecord);
stored_as!(Matrix, MatrixRecord);
