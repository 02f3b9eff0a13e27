//! Chinese remainders of integers.
//!
//! With `M` the product of coprime moduli, the integer with residues `r_i` is the sum of the
//! `(r_i c_i mod m_i) M / m_i`, where `c_i` is the inverse of `M / m_i` modulo `m_i`. A tree of products
//! gives the `c_i` on its way down, and the sum on its way up, so few products are long.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::raw::WordModulus;
use crate::{Element, Error, Isa, Refusal, Result};

/// Coprime moduli, prepared for many Chinese remainders.
///
/// ```
/// use ff_core::integers::{ChineseRemainders, centred};
///
/// let moduli = ChineseRemainders::new([3, 5, 7])?;
/// assert_eq!(moduli.combine([2, 3, 2])?, 23u8.into());
/// assert_eq!(centred(moduli.combine([-1, -1, 6])?, moduli.product()), (-1).into());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ChineseRemainders {
    /// The moduli, then the products of pairs of them, and so on up to one. An odd one out moves up as it is.
    levels: Vec<Vec<BigUint>>,
    inverses: Vec<BigUint>,
}

fn positive(modulus: impl Into<BigInt>) -> Result<BigUint> {
    match BigUint::try_from(modulus.into()) {
        Ok(m) if m.is_zero() => Err(Error::UnsupportedModulus(m)),
        Ok(m) => Ok(m),
        Err(_) => Err(Refusal::NegativeModulus.into()),
    }
}

fn least(n: BigInt, modulus: &BigUint) -> BigUint {
    let rest = n.magnitude() % modulus;
    if n < BigInt::ZERO && !rest.is_zero() { modulus - rest } else { rest }
}

/// `1 / a` modulo `m`, for `a <= m`.
fn inverse(a: &BigUint, m: &BigUint) -> Option<BigUint> {
    match u64::try_from(m).map(|m| WordModulus::new(m, Isa::PORTABLE)) {
        Ok(Ok(word)) => word.inverse(a.try_into().ok()?).map(BigUint::from),
        _ => a.modinv(m),
    }
}

/// The greatest common divisor: zero if both are zero.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    // The binary algorithm would take a long operand down one bit at a time.
    let (short, long) = (a.min(b), a.max(b));
    if short.is_zero() { long.clone() } else { (long % short).gcd(short) }
}

impl ChineseRemainders {
    /// Fails unless there is a modulus, all are positive, and no two have a common factor.
    pub fn new(moduli: impl IntoIterator<Item: Into<BigInt>>) -> Result<Self> {
        let mut top = moduli.into_iter().map(positive).collect::<Result<Vec<_>>>()?;
        if top.is_empty() {
            return Err(Refusal::NoEntries.into());
        }
        let mut levels = Vec::new();
        while top.len() > 1 {
            let products = top.chunks(2).map(|pair| pair.iter().product()).collect();
            levels.push(std::mem::replace(&mut top, products));
        }
        // For each node, the product of all other moduli, modulo its own.
        let mut others = vec![BigUint::ONE];
        for level in levels.iter().rev() {
            let other =
                |i: usize| &others[i / 2] * level.get(i ^ 1).unwrap_or(&BigUint::ONE) % &level[i];
            others = (0..level.len()).map(other).collect();
        }
        levels.push(top);
        let inverses = others.iter().zip(&levels[0]).map(|(other, m)| inverse(other, m));
        let inverses = inverses.collect::<Option<_>>().ok_or(Refusal::ModuliNotCoprime)?;
        Ok(Self { levels, inverses })
    }

    /// The product of the moduli.
    pub fn product(&self) -> &BigUint {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The least natural number with these residues. Fails unless there is one for each modulus.
    pub fn combine(&self, residues: impl IntoIterator<Item: Into<BigInt>>) -> Result<BigUint> {
        let residues: Vec<BigInt> = residues.into_iter().map(Into::into).collect();
        Error::check_size("residues", self.inverses.len(), residues.len())?;
        let terms = residues.into_iter().zip(&self.inverses).zip(&self.levels[0]);
        let mut sums: Vec<_> = terms.map(|((r, inverse), m)| least(r, m) * inverse % m).collect();
        for level in &self.levels {
            let sum = |pairs: (&[BigUint], &[BigUint])| match pairs {
                ([x, y], [m, n]) => x * n + y * m,
                (odd, _) => odd[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(sum).collect();
        }
        Ok(&sums[0] % self.product())
    }
}

/// The least natural number that has each residue modulo its modulus, and the least common multiple of
/// the moduli. They need not be coprime. For many, see [`ChineseRemainders`].
///
/// ```
/// let (x, modulus) = ff_core::integers::chinese_remainder([(3, 4), (-1, 6)])?;
/// assert_eq!((x, modulus), (11u8.into(), 12u8.into()));
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Inconsistent`] if there is no such number. Also if a modulus is not positive.
pub fn chinese_remainder(
    congruences: impl IntoIterator<Item = (impl Into<BigInt>, impl Into<BigInt>)>,
) -> Result<(BigUint, BigUint)> {
    congruences.into_iter().try_fold((BigUint::ZERO, BigUint::ONE), |(x, m), (residue, modulus)| {
        let n = positive(modulus)?;
        let common = gcd(&m, &n);
        let (gap, rest) = least(residue.into() - BigInt::from(x.clone()), &n).div_rem(&common);
        let step = n / &common;
        match inverse(&(&m / common % &step), &step) {
            Some(inverse) if rest.is_zero() => Ok((x + gap * inverse % &step * &m, m * step)),
            _ => Err(Error::Inconsistent),
        }
    })
}

/// The residue of `n` that is above `-modulus / 2` and at most `modulus / 2`. Modulo zero it is `n`.
pub fn centred(n: impl Into<BigInt>, modulus: &BigUint) -> BigInt {
    if modulus.is_zero() {
        return n.into();
    }
    let residue = least(n.into(), modulus);
    if residue > modulus >> 1u8 { -BigInt::from(modulus - residue) } else { residue.into() }
}

impl Element {
    /// The residue of an element of `Z/m` that is above `-m / 2` and at most `m / 2`. Fails for an element
    /// of an extension, whose [coordinates](Self::coordinates) have such residues.
    ///
    /// ```
    /// assert_eq!(ff_core::Ring::integers_mod(10)?.integer(7).centred()?, (-3).into());
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    #[doc(alias = "centered")]
    pub fn centred(&self) -> Result<BigInt> {
        match self.ring().presentation() {
            None => Ok(centred(self.index(), self.ring().characteristic())),
            Some(_) => Err(Refusal::NotIntegersModulo.into()),
        }
    }
}
