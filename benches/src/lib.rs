//! Fields and seeded inputs for the driver, the tuner and the criterion benches.

pub mod chains;
pub mod clock;
pub mod protocol;

use ff_core::{BigUint, Error, Field, Result, SplitMix64};
use poly::{Poly, PolyRing};

/// A prime with no large power of two in `p - 1`.
pub const P60: u64 = (1 << 60) - 93;
/// A prime that has its own transforms.
pub const P30: u64 = 998_244_353;

/// The prime 2^255 - 19.
pub fn p255() -> BigUint {
    (BigUint::from(1u8) << 255u32) - 19u8
}

/// The extension of `base` by the polynomial with these coefficients.
pub fn extension(base: &Field, modulus: &[u64]) -> Result<Field> {
    base.extension(&modulus.iter().map(|&c| base.integer(c)).collect::<Vec<_>>(), "y")
}

/// A pseudo-random monic polynomial.
pub fn monic(ring: &PolyRing, degree: usize, source: &mut SplitMix64) -> Poly {
    ring.sample(degree, source) + ring.monomial(degree)
}

/// A dense irreducible polynomial, the same on every run.
///
/// A plain search takes about n tests. For irreducible `f` and random `g`, `f(g)` is irreducible
/// about once in `deg g` tries, so a composite degree is built up from its factors.
pub fn dense_irreducible(ring: &PolyRing, degree: usize) -> Result<Poly> {
    /// Below this degree a tiny field has too few polynomials `g` to choose from.
    const LEAST_STEP: usize = 8;
    let mut source = SplitMix64::new(degree as u64);
    let step = (LEAST_STEP..degree).find(|&step| degree.is_multiple_of(step)).unwrap_or(degree);
    let outer = if step == degree { ring.x() } else { dense_irreducible(ring, degree / step)? };
    for _ in 0..100 * step {
        let inner = monic(ring, step, &mut source);
        let mut candidate = ring.zero();
        for coefficient in outer.coefficients().iter().rev() {
            candidate = candidate * &inner + ring.constant(coefficient)?;
        }
        if candidate.is_irreducible()? {
            return Ok(candidate);
        }
    }
    Err(Error::InvalidArgument("the search met no irreducible polynomial of this degree"))
}

/// The irreducible `x^degree + x^k + 1` with the least `k`.
pub fn irreducible_trinomial(ring: &PolyRing, degree: usize) -> Result<Poly> {
    for k in 1..=degree / 2 {
        let candidate = ring.monomial(degree) + ring.monomial(k) + ring.one();
        if candidate.is_irreducible()? {
            return Ok(candidate);
        }
    }
    Err(Error::InvalidArgument("no trinomial of this degree is irreducible"))
}
