//! The squarefree decomposition.
//!
//! A factor of multiplicity `k` divides the derivative `k - 1` times, unless `p` divides `k`. Yun's
//! algorithm peels the factors off by one short gcd for each multiplicity, which it finds modulo `p`.
//! What remains is a `p`-th power, whose root is decomposed in turn.

use ff_core::{Control, FieldElement, Refusal, Result};

use crate::Poly;

impl Poly {
    pub(super) fn monic_over_field(&self) -> Result<Self> {
        self.base().check_field()?;
        if self.is_zero() { Err(Refusal::ZeroPolynomial.into()) } else { self.monic() }
    }

    /// Coprime squarefree monic factors with their multiplicities, ascending, for a nonzero
    /// polynomial over a field.
    pub fn squarefree_decomposition(&self) -> Result<Vec<(Self, usize)>> {
        self.squarefree_decomposition_with(&Control::new())
    }

    /// [`squarefree_decomposition`](Self::squarefree_decomposition) under `control`.
    pub fn squarefree_decomposition_with(&self, control: &Control) -> Result<Vec<(Self, usize)>> {
        let mut rest = self.monic_over_field()?;
        let mut parts = Vec::<(Self, usize)>::new();
        if rest.len() == 1 {
            return Ok(parts);
        }

        let derivative = rest.derivative();
        let common = rest.gcd_with(&derivative, control)?;
        if common.is_one() {
            return Ok(vec![(rest, 1)]);
        }
        let mut b = rest.div_exact(&common)?;
        let mut c = derivative.div_exact(&common)?;
        let mut multiplicity = 0;
        while b.len() > 1 {
            multiplicity += 1;
            c -= b.derivative();
            let part = b.gcd_with(&c, control)?;
            if part.len() > 1 {
                (b, c) = (b.div_exact(&part)?, c.div_exact(&part)?);
                parts.push((part, multiplicity));
            }
        }
        // All is accounted for, unless some multiplicity reaches p.
        let counted: usize = parts.iter().map(|(part, times)| (part.len() - 1) * times).sum();
        if let Ok(p) = usize::try_from(self.base().characteristic())
            && counted < rest.len() - 1
        {
            rest = common;
            for (part, multiplicity) in parts.iter().filter(|(_, times)| *times > 1) {
                rest = rest.div_exact(&part.pow(*multiplicity as u64 - 1)?)?;
            }
            let mut root = rest.decimated(0, p);
            match self.base().absolute_degree() {
                1 => {}
                _ if p == 2 => root = root.map_coefficients(self.ring(), |c| c.sqrt())?,
                k => root = root.map_coefficients(self.ring(), |c| c.absolute_frobenius(k - 1))?,
            }
            let low = parts.len();
            for (mut high, multiplicity) in root.squarefree_decomposition_with(control)? {
                for i in 0..low {
                    let (part, residue) = &mut parts[i];
                    let shared = part.gcd_with(&high, control)?;
                    let total = *residue + p * multiplicity;
                    *part = part.div_exact(&shared)?;
                    high = high.div_exact(&shared)?;
                    parts.push((shared, total));
                }
                parts.push((high, p * multiplicity));
            }
        }
        parts.retain(|(part, _)| part.len() > 1);
        parts.sort_by_key(|&(_, multiplicity)| multiplicity);
        Ok(parts)
    }
}
