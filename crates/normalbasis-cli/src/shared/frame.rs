//! The basis that `convert` gives coordinates in: a normal one, or any that a list of elements is.

use normalbasis::poly::Refusal;
use normalbasis::poly::parse::Vector;
use normalbasis::{Basis, BitOrder, Extension, NormalBasis, Poly, poly};

use super::job::Job;
use crate::error::Result;
use crate::input::source::Source;

pub enum Frame {
    Normal(NormalBasis),
    Listed(Basis),
}

impl Frame {
    pub fn field(&self) -> &Extension {
        match self {
            Self::Normal(basis) => basis.field(),
            Self::Listed(basis) => basis.field(),
        }
    }

    /// The coordinates that a list or a bit pattern gives. Only a pattern asks for its `order`.
    pub fn read(
        &self,
        job: &Job,
        source: &Source,
        order: impl Fn() -> Result<BitOrder>,
    ) -> Result<Poly> {
        let field = self.field();
        let base = field.ring().base();
        let is_binary = base.prime_ring().is_gf2();
        let vector = match (source.vector(job.problem.gate, field.ring())?, self) {
            (Vector::List(list), _) => list,
            (Vector::Bits(bits), Self::Normal(basis)) if base.is_gf2() || !is_binary => {
                basis.coordinates_from_bits(&bits, order()?)?.as_poly().clone()
            }
            (Vector::Bits(bits), _) if is_binary => {
                let digits = Source::Text(format!("{bits:#x}"));
                order()?
                    .arrange(&digits.residue(job.problem.gate, field.modulus())?, field.degree())
            }
            (Vector::Bits(_), _) => return Err(poly::Error::from(Refusal::NotBinary).into()),
        };
        match self {
            Self::Normal(basis) => drop(basis.coordinates(&vector)?),
            Self::Listed(_) => {
                let n = field.degree();
                poly::Error::check_size("coordinates at most", n, vector.len().max(n))?;
            }
        }
        Ok(vector)
    }

    /// A single element needs no matrix of a normal basis.
    pub fn coordinates(&self, elements: &[Poly]) -> Result<Vec<Poly>> {
        let normal = match (self, elements) {
            (Self::Listed(basis), _) => return Ok(basis.coordinates_many(elements)?),
            (Self::Normal(basis), [a]) => vec![basis.to_normal(a)?],
            (Self::Normal(basis), _) => basis.to_normal_many(elements)?,
        };
        Ok(normal.iter().map(|coordinates| coordinates.as_poly().clone()).collect())
    }

    pub fn elements(&self, vectors: &[Poly]) -> Result<Vec<Poly>> {
        let basis = match self {
            Self::Listed(basis) => return Ok(basis.element_many(vectors)?),
            Self::Normal(basis) => basis,
        };
        let coordinates = vectors.iter().map(|vector| basis.coordinates(vector));
        Ok(match &coordinates.collect::<normalbasis::Result<Vec<_>>>()?[..] {
            [only] => vec![basis.to_power(only)?],
            many => basis.to_power_many(many)?,
        })
    }
}
