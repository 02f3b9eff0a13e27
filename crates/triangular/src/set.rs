//! The triangular set, and the arithmetic of its algebra.
//!
//! `R[z, T]/(H, P)` is `S[T]/(P)` for `S = R[z]/(H)`. An element is one flat vector of `e` runs of `d`
//! coefficients, and a product is a few Kronecker substitutions of length about `4de`.

use std::fmt;
use std::hash::{Hash, Hasher};

use ff_core::{BigUint, Error, Result};
use poly::{Modulus, Poly, PolyRing, map_all};

/// `H` monic of degree `d >= 1` in `z`, and `P` monic of degree `e >= 1` in `T`, over any ring `R`.
///
/// An element of the algebra is a polynomial in `T` over `S = R[z]/(H)`, in one flat buffer: see
/// [`element`](Self::element). A linear form is held in the same way, with its value on
/// `z^i T^u` as the coefficient of that monomial.
///
/// ```
/// # use poly::{Field, Modulus, PolyRing};
/// # use triangular::TriangularSet;
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let h = Modulus::new(&ring.parse("z^2 + 1")?)?;
/// // P = T^2 - z
/// let set = TriangularSet::new(&h, &[-ring.x(), ring.zero(), ring.one()])?;
/// let t = set.element(&[ring.zero(), ring.one()])?;
/// assert_eq!(set.coefficients(&set.pow(&t, 4u8)?)?, [-ring.one()]);
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TriangularSet {
    h: Modulus,
    p: Modulus,
}

/// The polynomial over `ring`, which is `S[T]`, with these coefficients.
pub(crate) fn assemble(h: &Modulus, ring: &PolyRing, coefficients: &[Poly]) -> Result<Poly> {
    let width = ring.base().layout().width();
    let mut words = vec![0; coefficients.len() * width];
    for (slot, coefficient) in words.chunks_exact_mut(width).zip(coefficients) {
        let residue = h.reduce(coefficient)?;
        slot[..residue.words().len()].copy_from_slice(residue.words());
    }
    Ok(ring.from_words(words))
}

/// The coefficients of a polynomial over `S`, as polynomials in `z`.
pub(crate) fn coefficients(h: &Modulus, a: &Poly) -> Vec<Poly> {
    let coefficients = a.words().chunks_exact(a.base().layout().width());
    coefficients.map(|words| h.ring().from_words(words.to_vec())).collect()
}

impl TriangularSet {
    /// The set of `h` and the `P` whose coefficient of `T^u` is the polynomial `p[u]` in `z`. Fails
    /// unless `P` is monic and of positive degree in `T`.
    pub fn new(h: &Modulus, p: &[Poly]) -> Result<Self> {
        Self::named(h, p, "T")
    }

    /// With this name for the `variable` of `P`.
    pub(crate) fn named(h: &Modulus, p: &[Poly], variable: &str) -> Result<Self> {
        let p = assemble(h, &PolyRing::new(&h.quotient_ring()).with_variable(variable), p)?;
        if !p.is_monic() {
            return Err(Error::NotMonic);
        }
        Ok(Self { h: h.clone(), p: Modulus::new(&p)? })
    }

    /// `H`, over `R`.
    #[must_use]
    pub fn h(&self) -> &Modulus {
        &self.h
    }

    /// `P`, over `S`.
    #[must_use]
    pub fn p(&self) -> &Modulus {
        &self.p
    }

    /// The rank `d * e` over `R`.
    #[must_use]
    pub fn dimension(&self) -> usize {
        self.h.degree() * self.p.degree()
    }

    /// The reduced element whose coefficient of `T^u` is the polynomial `coefficients[u]` in `z`.
    pub fn element(&self, coefficients: &[Poly]) -> Result<Poly> {
        self.p.reduce(&assemble(&self.h, self.p.ring(), coefficients)?)
    }

    /// The coefficients of `T^u` in a polynomial over `S`, as polynomials in `z`.
    pub fn coefficients(&self, a: &Poly) -> Result<Vec<Poly>> {
        self.p.ring().check(a).map(|()| coefficients(&self.h, a))
    }

    /// Applies `image` to each coefficient of a polynomial over `S`.
    pub(crate) fn map(
        &self,
        a: &Poly,
        image: impl Fn(&Poly) -> Result<Poly> + Sync + Send,
    ) -> Result<Poly> {
        assemble(&self.h, self.p.ring(), &map_all(&self.coefficients(a)?, a.words().len(), image)?)
    }

    /// The product.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.p.mul(a, b)
    }

    /// The power, as by [`Modulus::pow`].
    pub fn pow(&self, a: &Poly, exponent: impl Into<BigUint>) -> Result<Poly> {
        self.p.pow(a, exponent)
    }
}

/// Two sets are equal when their polynomials are.
impl PartialEq for TriangularSet {
    fn eq(&self, other: &Self) -> bool {
        self.h.poly() == other.h.poly() && self.p.poly().words() == other.p.poly().words()
    }
}

impl Eq for TriangularSet {}

impl Hash for TriangularSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        [self.h.poly().words(), self.p.poly().words()].hash(state);
    }
}

/// The algebra, as `R[z, T]/(H, P)`.
impl fmt::Display for TriangularSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [h, p] = [self.h.poly(), self.p.poly()];
        write!(f, "{}[{}, {}]/({h}, {p})", h.base(), h.ring().variable(), p.ring().variable())
    }
}
