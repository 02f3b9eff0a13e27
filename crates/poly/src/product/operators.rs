//! The ring operators of [`Poly`].

use ff_core::Result;

use crate::Poly;

impl Poly {
    fn mul_in_place(&mut self, other: &Self) -> Result<()> {
        *self = self.try_mul(other)?;
        Ok(())
    }
}

ff_core::ring_operators!(Poly);
