//! A field with its lift, and the maps between them.

use ff_core::raw::{digits, lift_inverse, transfer};
use ff_core::{BigUint, Control, Element, Error, Field, Result, Ring};
use poly::{Poly, PolyRing};

use crate::precision::{prime_and_precision, prime_power, valuation};

/// The Galois ring of characteristic `p^K` over a finite field: the field's tower with `Z/p^K` at
/// the bottom, and every coefficient of a modulus lifted to its least residue.
///
/// ```
/// let lift = padic::Lift::new(&poly::Field::prime(3)?, 3)?;
/// let eighteen = lift.ring().integer(18);
/// assert_eq!(lift.valuation(&eighteen)?, 2);
/// assert!(lift.reduce(&eighteen)?.is_zero());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lift {
    field: Field,
    precision: u32,
    residues: PolyRing,
    lifted: PolyRing,
}

/// The element of `to` whose coordinates are the least residues of those of `a`.
pub(crate) fn carried(a: &Element, to: &Ring) -> Element {
    to.element_from_words(&transfer(a.ring(), to, a.words(), 1, &BigUint::ONE))
}

impl Lift {
    /// The lift to `precision >= 1` digits. Zero is an error, and so is a `p^K` above `2^65536`.
    pub fn new(field: &Field, precision: u32) -> Result<Self> {
        let power = prime_power(field.characteristic(), precision)?;
        let residues = PolyRing::new(field);
        let lifted = match precision {
            1 => residues.clone(),
            _ => residues.with_characteristic(&power)?,
        };
        Ok(Self { field: field.clone(), precision, residues, lifted })
    }

    /// The lift of `field` to any `ring` that it is the residue of.
    pub(crate) fn between(field: &Field, ring: &Ring) -> Result<Self> {
        let (_, precision) = prime_and_precision(ring)?;
        let [residues, lifted] = [field.ring(), ring].map(PolyRing::new);
        Ok(Self { field: field.clone(), precision, residues, lifted })
    }

    /// The shortest lift in which power sums determine a polynomial of `degree`: the least `K`
    /// with `p^K > degree`.
    pub fn for_degree(field: &Field, degree: usize) -> Result<Self> {
        let p = usize::try_from(field.characteristic());
        Self::new(field, 1 + p.map_or(0, |p| degree.max(1).ilog(p)))
    }

    /// The residue field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number `K` of digits.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The lifted ring. For one digit it is the field.
    pub fn ring(&self) -> &Ring {
        self.lifted.base()
    }

    /// The polynomials over the lifted ring.
    pub fn poly_ring(&self) -> &PolyRing {
        &self.lifted
    }

    /// The lift of each coefficient.
    pub fn lift_poly(&self, poly: &Poly) -> Result<Poly> {
        self.residues.check(poly).map(|()| self.lifted.carried(poly))
    }

    /// The residue of each coefficient.
    pub fn reduce_poly(&self, poly: &Poly) -> Result<Poly> {
        self.lifted.check(poly).map(|()| self.residues.carried(poly))
    }

    /// The lift whose coordinates are below `p`.
    pub fn lift(&self, a: &Element) -> Result<Element> {
        Ok(carried(&self.field.embed(a)?, self.ring()))
    }

    /// The residue modulo `p`.
    pub fn reduce(&self, a: &Element) -> Result<Element> {
        Ok(carried(&self.ring().embed(a)?, &self.field))
    }

    /// The exponent of the largest power of `p` that divides `a`. Zero has the precision.
    pub fn valuation(&self, a: &Element) -> Result<u32> {
        self.ring().check_same(a.ring())?;
        let p = self.field.characteristic();
        let coordinates = digits(self.ring(), a.words(), 1);
        Ok(coordinates.iter().fold(self.precision, |least, x| valuation(x, p, least)))
    }

    /// The inverse of an element of valuation zero.
    pub fn inverse(&self, a: &Element) -> Result<Element> {
        let first = self.lift(&self.reduce(a)?.inverse()?)?;
        let two = self.ring().integer(2);
        lift_inverse(a, first, self.precision, Element::try_mul, |x| &two - x, &Control::new())
    }

    /// Some `c` with `c * divisor = a`. It is determined to `K - valuation(divisor)` digits.
    pub fn div_exact(&self, a: &Element, divisor: &Element) -> Result<Element> {
        self.ring().check_same(a.ring())?;
        Ok(self.div_exact_poly(&self.lifted.constant(a)?, divisor)?.coefficient(0))
    }

    /// [`div_exact`](Self::div_exact) on each coefficient.
    pub fn div_exact_poly(&self, poly: &Poly, divisor: &Element) -> Result<Poly> {
        self.lifted.check(poly)?;
        if divisor.is_zero() {
            return Err(Error::NotInvertible);
        }
        let ring = self.ring();
        let power = self.field.characteristic().pow(self.valuation(divisor)?);
        let unit = ring.element_from_words(&transfer(ring, ring, divisor.words(), 1, &power));
        let shifted =
            self.lifted.from_words(transfer(ring, ring, poly.words(), poly.len(), &power));
        if shifted.scaled(&ring.integer(power))? != *poly {
            return Err(Error::InexactDivision);
        }
        shifted.scaled(&self.inverse(&unit)?)
    }
}
