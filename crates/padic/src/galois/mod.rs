//! Galois rings: `(Z/p^K)[y]/(f)` for a monic `f` that is irreducible modulo `p`.

mod frobenius;
mod newton;
mod series;
mod square_root;
mod teichmuller;
mod words;
pub(crate) mod wrapping;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use ff_core::limits::check_tower;
use ff_core::raw::transfer;
use ff_core::{
    BigInt, BigUint, Control, Element, Error, Field, KeptControl, Refusal, Result, Ring,
};
use poly::parse::Parser;
use poly::{Composer, Extension, Modulus, ModulusKind, Poly, PolyRing};

use crate::Lift;
use crate::precision::{prime_power, residues};

/// The Galois ring `GR(p^K, n)`: the extension of `Z/p^K` by a monic polynomial of degree `n` that is
/// irreducible modulo `p`. It has every method of [`Ring`], and its elements are [`Element`]s.
///
/// ```
/// use padic::GaloisRing;
///
/// let ring = GaloisRing::parse("2^64", "y^4 + y + 1")?;
/// let a = ring.parse_element("3y^2 + 5")?;
/// assert!((a.inverse()? * &a).is_one());
/// assert_eq!(ring.frobenius(&a, 4)?, a);
/// assert_eq!(ring.teichmuller(&a)?.pow(15), ring.one());
/// assert_eq!(ring.residue(&a)?.to_string(), "y^2 + 1");
/// # Ok::<(), poly::Error>(())
/// ```
///
/// A method fails with [`Error::RingMismatch`] if an argument is from another ring. Clones share their
/// tables, which are built on first use.
#[derive(Clone)]
pub struct GaloisRing(Arc<Shared>);

struct Shared {
    lift: Lift,
    /// For `Z/p^K` itself, the variable.
    modulus: Modulus,
    control: KeptControl,
    /// Entry `j` applies the power `2^j` of the Frobenius automorphism.
    automorphisms: Vec<OnceLock<Composer>>,
    /// The ring of about half the precision, from which Newton's iteration starts.
    half: OnceLock<GaloisRing>,
}

impl GaloisRing {
    /// The extension of `Z/p^K` by `modulus`. Its generator has the name of the variable.
    ///
    /// # Errors
    ///
    /// If the coefficients are not `Z/p^K`, or the modulus is a constant, not monic, or
    /// [reducible](Error::Reducible) modulo `p`.
    pub fn new(modulus: &Poly) -> Result<Self> {
        Self::with_control(modulus, &Control::new())
    }

    /// As [`new`](Self::new). The ring [keeps](KeptControl) `control` for its later work.
    pub fn with_control(modulus: &Poly, control: &Control) -> Result<Self> {
        if modulus.base().presentation().is_some() {
            return Err(Refusal::NotIntegersModulo.into());
        }
        let residue = residues(modulus.ring())?.carried(modulus);
        if modulus.len() > 1 && !modulus.is_monic() {
            return Err(Error::NotMonic);
        }
        let modulus = Modulus::new(modulus)?;
        let field = Extension::with_control(&residue, control)?;
        Self::assemble(field.field(), &words::quotient_ring(&modulus), modulus, control)
    }

    /// The ring from the [texts](poly::parse) of `p^K` and of the modulus. It fails as [`new`](Self::new)
    /// does, or for a text.
    pub fn parse(characteristic: &str, modulus: &str) -> Result<Self> {
        let base = Ring::integers_mod(poly::parse::integer(characteristic)?)?;
        let modulus = PolyRing::new(&base).with_variable("y").parse(modulus)?;
        check_tower(&base, modulus.degree().unwrap_or(0))?;
        Self::new(&modulus)
    }

    /// `GR(p^K, degree)` for this `characteristic`, by the [standard sparse modulus](ModulusKind::Sparse)
    /// of the residue field, with its coefficients below `p`.
    pub fn of_degree(characteristic: impl Into<BigInt>, degree: usize) -> Result<Self> {
        let ring = PolyRing::new(&Ring::integers_mod(characteristic)?).with_variable("y");
        let field = residues(&ring)?.standard_extension(degree, ModulusKind::Sparse)?;
        let modulus = Modulus::new(&ring.carried(field.modulus().poly()))?;
        Self::assemble(field.field(), &words::quotient_ring(&modulus), modulus, &Control::new())
    }

    fn assemble(field: &Field, ring: &Ring, modulus: Modulus, control: &Control) -> Result<Self> {
        let levels = modulus.degree().next_power_of_two().ilog2() as usize;
        Ok(Self(Arc::new(Shared {
            lift: Lift::between(field, ring)?,
            modulus,
            control: KeptControl::new(control),
            automorphisms: std::iter::repeat_with(OnceLock::new).take(levels).collect(),
            half: OnceLock::new(),
        })))
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        self.0.lift.ring()
    }

    /// The ring modulo `p`: the field of `p^n` elements.
    pub fn residue_field(&self) -> &Field {
        self.0.lift.field()
    }

    /// The prime `p`.
    pub fn prime(&self) -> &BigUint {
        self.residue_field().characteristic()
    }

    /// The number `K` of digits.
    pub fn precision(&self) -> u32 {
        self.0.lift.precision()
    }

    /// The degree `n`.
    pub fn degree(&self) -> usize {
        self.modulus().degree()
    }

    /// The modulus, over `Z/p^K`.
    pub fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    /// The polynomials over this ring.
    pub fn polynomials(&self) -> PolyRing {
        self.0.lift.poly_ring().clone()
    }

    /// The element that `text` denotes. It fails as [`Parser::element`] does.
    pub fn parse_element(&self, text: &str) -> Result<Element> {
        Parser::new().element(self.ring(), text)
    }

    /// The class of a polynomial over `Z/p^K`.
    pub fn from_poly(&self, poly: &Poly) -> Result<Element> {
        Ok(self.element_from_words(&self.modulus().reduce(poly)?.padded_words(self.degree())))
    }

    /// The polynomial of degree below `n` whose class is `a`.
    pub fn to_poly(&self, a: &Element) -> Result<Poly> {
        self.check_same(a.ring())?;
        Ok(self.modulus().ring().from_words(a.words().to_vec()))
    }

    /// The image of `a` in the residue field.
    pub fn residue(&self, a: &Element) -> Result<Element> {
        self.0.lift.reduce(a)
    }

    /// The element with this residue whose coefficients are below `p`.
    pub fn lift(&self, residue: &Element) -> Result<Element> {
        self.0.lift.lift(residue)
    }

    /// The exponent of the largest power of `p` that divides `a`. It is zero for a unit, and `K` for zero.
    pub fn valuation(&self, a: &Element) -> Result<u32> {
        self.0.lift.valuation(a)
    }

    /// Some `c` with `c * divisor = a`. It fails as [`Lift::div_exact`] does.
    pub fn div_exact(&self, a: &Element, divisor: &Element) -> Result<Element> {
        self.0.lift.div_exact(a, divisor)
    }

    /// A largest set whose differences are all units, as interpolation and secret sharing need: the
    /// [lifts](Self::lift) of the `p^n` residues, by ascending index. It starts with zero and one.
    ///
    /// ```
    /// let ring = padic::GaloisRing::of_degree(256, 2)?;
    /// assert_eq!(format!("{:?}", ring.exceptional_set().collect::<Vec<_>>()), "[0, 1, y, y + 1]");
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn exceptional_set(&self) -> impl Iterator<Item = Element> + '_ {
        (0u64..).map_while(|index| self.lift(&self.residue_field().element(index).ok()?).ok())
    }

    /// The ring with `precision >= 1` digits, whose modulus has the least residues of this one's
    /// coefficients. [`convert`](Self::convert) takes elements there and back.
    ///
    /// ```
    /// let long = padic::GaloisRing::parse("3^40", "y^2 + 1")?;
    /// let short = long.with_precision(2)?;
    /// let a = short.convert(&long.parse_element("10y - 1")?)?;
    /// assert_eq!(long.convert(&a)?.to_string(), "y + 8");
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn with_precision(&self, precision: u32) -> Result<Self> {
        let ring =
            self.modulus().ring().with_characteristic(&prime_power(self.prime(), precision)?)?;
        let modulus = Modulus::new(&ring.carried(self.modulus().poly()))?;
        let top = if self.presentation().is_some() {
            &words::quotient_ring(&modulus)
        } else {
            ring.base()
        };
        Self::assemble(self.residue_field(), top, modulus.clone(), self.0.control.current())
    }

    /// The element of this ring for one of the same ring at another precision. Digits are dropped, or the
    /// new ones are zero. The two moduli must agree to the lower precision.
    pub fn convert(&self, a: &Element) -> Result<Element> {
        let [from, to] = [a.ring(), self.ring()];
        let (short, long) = if from.order() < to.order() { (from, to) } else { (to, from) };
        let is_same = match (short.presentation(), long.presentation()) {
            (None, None) => true,
            (Some(low), Some(high))
                if low.degree() == high.degree() && from.levels().count() == 1 =>
            {
                let len = low.degree() + 1;
                transfer(high.base(), low.base(), high.modulus(), len, &BigUint::ONE)
                    == low.modulus()
            }
            _ => false,
        };
        if is_same && from.prime_power().is_some_and(|(p, _)| p == self.prime()) {
            Ok(self.carried(a))
        } else {
            Err(Error::RingMismatch)
        }
    }

    /// [`convert`](Self::convert), without its checks.
    fn carried(&self, a: &Element) -> Element {
        crate::lift::carried(a, self)
    }

    /// The coefficients of `a`, which has any precision, divided by `divisor` and rounded down.
    fn quotient_by(&self, a: &Element, divisor: &BigUint) -> Element {
        self.element_from_words(&transfer(a.ring(), self, a.words(), 1, divisor))
    }

    fn is_dyadic(&self) -> bool {
        !self.prime().bit(0)
    }

    fn check_control(&self) -> Result<()> {
        self.0.control.run(Control::check)
    }
}

impl TryFrom<&Ring> for GaloisRing {
    type Error = Error;

    /// `Z/p^K` as a Galois ring of degree one, or an extension of it as by [`GaloisRing::new`].
    fn try_from(ring: &Ring) -> Result<Self> {
        let polynomials = PolyRing::new(ring.presentation().map_or(ring, |over| over.base()));
        if let Some(over) = ring.presentation() {
            return Self::new(
                &polynomials.with_variable(over.variable()).from_words(over.modulus().to_vec()),
            );
        }
        let field = Field::try_from(residues(&polynomials)?.base())?;
        Self::assemble(&field, ring, Modulus::new(&polynomials.x())?, &Control::new())
    }
}

impl Deref for GaloisRing {
    type Target = Ring;

    fn deref(&self) -> &Ring {
        self.ring()
    }
}

impl AsRef<Ring> for GaloisRing {
    fn as_ref(&self) -> &Ring {
        self.ring()
    }
}

impl PartialEq for GaloisRing {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring()
    }
}

impl Eq for GaloisRing {}

impl Hash for GaloisRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ring().hash(state);
    }
}

impl fmt::Display for GaloisRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.ring(), f)
    }
}

impl fmt::Debug for GaloisRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
