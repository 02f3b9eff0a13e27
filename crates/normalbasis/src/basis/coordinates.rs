//! Vectors of normal coordinates.

use std::fmt;

use ff_core::{BigUint, Element, Refusal, Ring};
use poly::Poly;

use crate::{Result, cyclic};

/// Where coordinate 0 lies when a vector over `F_2` is written as an integer of `n` bits.
///
/// ```
/// # use normalbasis::{BitOrder, Extension, NormalBasis};
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// let basis = NormalBasis::new(&field, &field.parse_element("x + 1")?)?;
/// let generator = basis.to_normal(basis.generator())?;
/// assert_eq!(generator.to_bits(BitOrder::MostSignificantFirst)?, 0b100u8.into());
/// assert_eq!(generator.to_bits(BitOrder::LeastSignificantFirst)?, 0b001u8.into());
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// In the leftmost, most significant bit, as in FIPS 186.
    MostSignificantFirst,
    /// In the rightmost bit, so that bit `i` is coordinate `i`.
    LeastSignificantFirst,
}

/// The `n` coordinates of an element in a [`NormalBasis`](crate::NormalBasis). Coordinate `i`
/// belongs to `b^(q^i)`. They print as a list that starts with coordinate 0.
///
/// ```
/// # use normalbasis::{Extension, NormalBasis};
/// let field = Extension::parse("2", "x^3 + x + 1")?;
/// let basis = NormalBasis::new(&field, &field.parse_element("x + 1")?)?;
/// let a = basis.to_normal(&field.parse_element("x")?)?;
/// assert_eq!(a.to_string(), "[0, 1, 1]");
/// assert_eq!(a.relative_frobenius(1).to_string(), "[1, 0, 1]");
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// They do not know their basis: another basis of the same degree accepts them, and reads another
/// element. A [`BasisElement`](crate::BasisElement) does know it.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Coordinates {
    vector: Poly,
    degree: usize,
}

impl BitOrder {
    /// Exchanges `n` coordinates, from coordinate 0 up, with the digits of their integer, from the
    /// lowest up. Both are the coefficients of a polynomial of degree below `n`. Twice gives `vector` back.
    ///
    /// ```
    /// use normalbasis::{BitOrder, Field, PolyRing};
    ///
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// assert_eq!(BitOrder::MostSignificantFirst.arrange(&ring.x(), 8), ring.monomial(6));
    /// assert_eq!(BitOrder::LeastSignificantFirst.arrange(&ring.x(), 8), ring.x());
    /// # Ok::<(), normalbasis::Error>(())
    /// ```
    pub fn arrange(self, vector: &Poly, n: usize) -> Poly {
        match self {
            Self::MostSignificantFirst => vector.reversed(n),
            Self::LeastSignificantFirst => vector.clone(),
        }
    }
}

/// Only coordinates in `F_2` are bits.
pub(crate) fn require_binary(base: &Ring) -> Result<()> {
    if base.is_gf2() { Ok(()) } else { Err(poly::Error::from(Refusal::NotBinary).into()) }
}

impl Coordinates {
    #[inline]
    pub(crate) fn new(vector: Poly, degree: usize) -> Result<Self> {
        poly::Error::check_size("coordinates", degree, vector.len().max(degree))?;
        Ok(Self { vector, degree })
    }

    /// The number `n` of coordinates.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The polynomial whose coefficient `i` is coordinate `i`.
    pub fn as_poly(&self) -> &Poly {
        &self.vector
    }

    /// All `n` coordinates.
    pub fn to_vec(&self) -> Vec<Element> {
        (0..self.degree).map(|i| self.vector.coefficient(i)).collect()
    }

    /// The integer of `n` bits that holds coordinates over `F_2`.
    pub fn to_bits(&self, order: BitOrder) -> Result<BigUint> {
        require_binary(self.vector.base())?;
        let vector = order.arrange(&self.vector, self.degree);
        let bytes: Vec<u8> = vector.words().iter().flat_map(|word| word.to_le_bytes()).collect();
        Ok(BigUint::from_bytes_le(&bytes))
    }

    /// Another name for [`relative_frobenius`](Self::relative_frobenius), the power by `q^steps`. The
    /// `frobenius` of an element is the power by `p^steps`.
    pub fn frobenius(&self, steps: usize) -> Self {
        self.relative_frobenius(steps)
    }

    /// The coordinates of the `q^steps`-th power: a rotation.
    pub fn relative_frobenius(&self, steps: usize) -> Self {
        Self { vector: cyclic::rotated(&self.vector, steps, self.degree), degree: self.degree }
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.to_vec()).finish()
    }
}

impl fmt::Debug for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
