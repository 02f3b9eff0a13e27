//! Squarefree parts.

use ff_core::{Error, Result};

use crate::Poly;

impl Poly {
    pub(super) fn monic_over_field(&self) -> Result<Self> {
        if !self.base().is_field() {
            Err(Error::NotAField)
        } else if self.is_zero() {
            Err(Error::InvalidArgument("the zero polynomial has no factorisation"))
        } else {
            self.monic()
        }
    }

    /// Coprime squarefree monic factors with their multiplicities, ascending, for a nonzero
    /// polynomial over a field.
    pub fn squarefree_decomposition(&self) -> Result<Vec<(Self, usize)>> {
        let mut rest = self.monic_over_field()?;
        let mut parts = Vec::<(Self, usize)>::new();
        if rest.len() == 1 {
            return Ok(parts);
        }
        // Yun's algorithm finds the multiplicities modulo p, and leaves a p-th power.
        let common = rest.gcd(&rest.derivative())?;
        let mut b = rest.div_exact(&common)?;
        let mut c = rest.derivative().div_exact(&common)?;
        let mut multiplicity = 0;
        while b.len() > 1 {
            multiplicity += 1;
            c -= b.derivative();
            let part = b.gcd(&c)?;
            if part.len() > 1 {
                (b, c) = (b.div_exact(&part)?, c.div_exact(&part)?);
                parts.push((part, multiplicity));
            }
        }
        let powers = parts.iter().map(|(part, multiplicity)| part.pow(*multiplicity as u64));
        rest = rest.div_exact(&self.ring().product(&powers.collect::<Result<Vec<_>>>()?)?)?;
        if let Ok(p) = usize::try_from(self.base().characteristic())
            && rest.len() > 1
        {
            let exponent = self.base().order() / p;
            let root = rest
                .decimated(0, p)
                .map_coefficients(self.ring(), |c| Ok(c.pow(exponent.clone())))?;
            let low = parts.len();
            for (mut high, multiplicity) in root.squarefree_decomposition()? {
                for i in 0..low {
                    let shared = parts[i].0.gcd(&high)?;
                    (parts[i].0, high) = (parts[i].0.div_exact(&shared)?, high.div_exact(&shared)?);
                    parts.push((shared, parts[i].1 + p * multiplicity));
                }
                parts.push((high, p * multiplicity));
            }
        }
        parts.retain(|(part, _)| part.len() > 1);
        parts.sort_by_key(|&(_, multiplicity)| multiplicity);
        Ok(parts)
    }
}
