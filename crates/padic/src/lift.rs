//! A field with its lift, and the maps between them.

use ff_core::raw::{digits, lift_inverse, transfer};
use ff_core::{BigUint, Control, Element, Error, Field, MAX_MODULUS_BITS, Result, Ring};
use poly::{Poly, PolyRing};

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

impl Lift {
    /// The lift to `precision >= 1` digits. For `p = 2` there may be at most 63. Any other
    /// precision is an error, and so is a `p^K` above the limit on moduli.
    pub fn new(field: &Field, precision: u32) -> Result<Self> {
        let p = field.characteristic();
        if precision == 0 {
            return Err(Error::InvalidArgument("a lift needs a precision of at least 1"));
        }
        if (p.bits() - 1) * u64::from(precision) > MAX_MODULUS_BITS {
            return Err(Error::Limit {
                what: "the number of bits of p^K",
                limit: MAX_MODULUS_BITS,
            });
        }
        let residues = PolyRing::new(field);
        let lifted = match precision {
            1 => residues.clone(),
            _ => residues.with_characteristic(&p.pow(precision))?,
        };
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
        Ok(self.lift_poly(&self.residues.constant(a)?)?.coefficient(0))
    }

    /// The residue modulo `p`.
    pub fn reduce(&self, a: &Element) -> Result<Element> {
        Ok(self.reduce_poly(&self.lifted.constant(a)?)?.coefficient(0))
    }

    /// The exponent of the largest power of `p` that divides `a`. Zero has the precision.
    pub fn valuation(&self, a: &Element) -> Result<u32> {
        self.ring().check_same(a.ring())?;
        let p = self.field.characteristic();
        let coordinates = digits(self.ring(), a.words(), 1);
        let divides = |power: &BigUint| coordinates.iter().all(|x| x % power == BigUint::ZERO);
        let powers = std::iter::successors(Some(p.clone()), |power| Some(power * p));
        Ok(powers.take(self.precision as usize).take_while(divides).count() as u32)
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
