//! The one way in for what a person typed: the parser, and the guards that need to know a role.

mod guards;
mod reading;

use ff_core::{BigInt, Element, Error, Result, Ring};

pub use self::guards::Role;
pub use self::reading::Reading;
use self::reading::Verdict;
use super::languages::bivariate;
use super::languages::series::Series;
use super::languages::univariate::{Univariate, top_modulus};
use super::languages::vectors::Vector;
use super::limits::check_words;
use super::meaning::marks::Marks;
use super::meaning::numerals;
use super::parser::{Parser, mentions};
use super::syntax::lists::Order;
use crate::{Modulus, Poly, PolyRing};

/// A value as a person gave it. References to a text, an integer and a slice convert into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Written<'a> {
    /// A text in [the syntax of the parser](crate::parse).
    Text(&'a str),
    /// An integer of the host language.
    Integer(&'a BigInt),
    /// Coefficients from the constant term up. Over `Z/m` any integer is reduced, and over an extension
    /// each is the [index](Element::index) of an element.
    List(&'a [BigInt]),
}

impl<'a> From<&'a str> for Written<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

impl<'a> From<&'a BigInt> for Written<'a> {
    fn from(integer: &'a BigInt) -> Self {
        Self::Integer(integer)
    }
}

impl<'a> From<&'a [BigInt]> for Written<'a> {
    fn from(list: &'a [BigInt]) -> Self {
        Self::List(list)
    }
}

/// Reads the texts and integers that a person typed, and lets none be misread without a word.
///
/// A [`Parser`] refuses what has two readings wherever it stands. A gate also knows what a value is
/// for. Where the value that it read makes no sense there, it gives an error. Where that value is a
/// usual one, it gives a [`Reading`] with a warning. A program that takes input from people should
/// read all of it here.
///
/// | Input | Its other reading | As a [subject](Role::Subject) | As a [term](Role::Term) |
/// |---|---|---|---|
/// | `283`, over `F_2` | The bits of a polynomial | refused | warning |
/// | `10`, over `F_3` | Its digits in base p | warning | |
/// | `x^2 + 1`, where `x` is a generator | A polynomial in `x` | refused | warning, if the variable is `x2` |
/// | `y^2 + 1`, where `y` is one | A polynomial in `y` | warning | |
/// | `0x13`, over a binary extension | `x^4 + x + 1` | refused | |
/// | The list `[8, 4, 3, 1, 0]`, over `F_2` | Exponents | warning; refused as a modulus | warning |
///
/// ```
/// use poly::parse::{Gate, Role};
/// use poly::{Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(2)?);
/// let read = |text| Gate::new().polynomial(Role::Subject, &ring, text);
/// assert_eq!(read("0x11b")?.certain()?.degree(), Some(8));
/// assert!(read("283").unwrap_err().to_string().contains("write 0x11b"));
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// Each method fails as its namesake of [`Parser`] does, and with [`Error::Syntax`] for input that it
/// refuses. An index that names no element is [`Error::IndexOutOfRange`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Gate {
    order: Option<Order>,
}

impl Gate {
    /// A gate that refuses a text which is a list of coefficients.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a text which is a list of coefficients in this order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order: Some(order) }
    }

    /// A polynomial. An integer is a constant, but as a modulus over `F_2` it is a bit pattern.
    pub fn polynomial<'a>(
        &self,
        role: Role,
        ring: &PolyRing,
        written: impl Into<Written<'a>>,
    ) -> Result<Reading<Poly>> {
        let base = ring.base();
        match written.into() {
            Written::Text(text) => {
                let mut language = Univariate::polynomials(ring, self.order);
                let poly = language.read(text)?;
                guards::polynomial(role, &poly, &language.marks).on(poly, text)
            }
            Written::List(list) => guards::list(role, base, list).on(coefficients(ring, list)?, ""),
            Written::Integer(n) if role == Role::Modulus && base.is_gf2() && *n >= BigInt::ZERO => {
                Verdict::Clear.on(ring.from_words(n.magnitude().to_u64_digits()), "")
            }
            Written::Integer(n) => {
                let verdict = if n.magnitude() < base.characteristic() {
                    Verdict::Clear
                } else if base.absolute_degree() > 1 {
                    Verdict::Refuse(numerals::ambiguity(n.magnitude(), base), 0)
                } else {
                    guards::integer(role, base, n.magnitude(), 0)
                };
                verdict.on(ring.from_integers([n.clone()]), "")
            }
        }
    }

    /// [Terms](Role::Term) that share one variable and one limit on expansion, each read when asked for.
    pub fn polynomials<'a, T: IntoIterator<Item = &'a str>>(
        &self,
        ring: &PolyRing,
        texts: T,
    ) -> impl Iterator<Item = Result<Reading<Poly>>> + use<'a, T> {
        let series = Series::new(Univariate::polynomials(ring, self.order), texts.into_iter());
        // A term is never refused, so no error needs its text.
        series.map(|item| {
            item.and_then(|(poly, marks)| {
                guards::polynomial(Role::Term, &poly, &marks).on(poly, "")
            })
        })
    }

    /// The second operand of a resultant with `h`, as its coefficients from the constant term in the
    /// variable of `h` up. `h_text` is what `h` was read from, if that was a text.
    ///
    /// An `h` such as `11` or `0x7` names no variable, so it does not show which is eliminated.
    pub fn bivariate(
        &self,
        ring: &PolyRing,
        h: &Poly,
        h_text: Option<&str>,
        text: &str,
    ) -> Result<Reading<Vec<Poly>>> {
        let outer = h.ring().variable();
        let language = Univariate::polynomials(ring, self.order);
        let (coefficients, marks) = bivariate::read(language, outer, text)?;
        let verdict = match &coefficients[..] {
            [a] if !mentions(text, outer) => {
                let is_h_named = h_text.is_some_and(|text| mentions(text, outer));
                guards::eliminated(h, is_h_named, a, &marks, ring.variable())
                    .or_else(|| guards::polynomial(Role::Term, a, &marks))
            }
            _ => Verdict::Clear,
        };
        verdict.on(coefficients, text)
    }

    /// A residue, reduced. An integer is read as its text is.
    pub fn residue<'a>(
        &self,
        modulus: &Modulus,
        written: impl Into<Written<'a>>,
    ) -> Result<Reading<Poly>> {
        self.residue_beside(modulus, modulus.ring().base(), written)
    }

    /// A [`residue`](Self::residue) where the ring `other` is at hand too, as the target of a map is.
    /// The name of one of its generators draws a warning.
    pub fn residue_beside<'a>(
        &self,
        modulus: &Modulus,
        other: &Ring,
        written: impl Into<Written<'a>>,
    ) -> Result<Reading<Poly>> {
        let ring = modulus.ring();
        let reduced = |poly: &Poly| ring.embed(&modulus.reduce(poly)?);
        match written.into() {
            Written::Text(text) => {
                let mut language = Univariate::residues(modulus, self.order);
                let residue = language.read(text)?;
                guards::generator_for_variable(ring, &language.marks)
                    .or_else(|| guards::foreign_name(ring, residue.ring().variable(), other))
                    .or_else(|| guards::lone_integer(ring.base(), &language.marks))
                    .on(reduced(&residue)?, text)
            }
            Written::Integer(n) => self.residue_beside(modulus, other, &*n.to_string()),
            Written::List(list) => {
                let poly = coefficients(ring, list)?;
                guards::list(Role::Term, ring.base(), list)
                    .or_else(|| guards::length(&poly, modulus))
                    .on(reduced(&poly)?, "")
            }
        }
    }

    /// An element. An integer is reduced in `Z/m`, and is an [index](Element::index) in an extension.
    pub fn element<'a>(
        &self,
        ring: &impl AsRef<Ring>,
        written: impl Into<Written<'a>>,
    ) -> Result<Reading<Element>> {
        let ring = ring.as_ref();
        let written = written.into();
        if let Written::Integer(n) = written {
            let is_extension = ring.presentation().is_some();
            let element =
                if is_extension { ring.element(n.clone())? } else { ring.integer(n.clone()) };
            return Verdict::Clear.on(element, "");
        }
        if let Some(modulus) = top_modulus(ring) {
            let modulus = Modulus::new(&modulus)?;
            let residue = self.residue(&modulus, written)?;
            return Ok(residue.map(|a| ring.element_from_words(&a.padded_words(modulus.degree()))));
        }
        let polys = PolyRing::new(ring);
        let (constant, marks, text) = match written {
            Written::Text(text) => {
                let mut language = Univariate::constants(&polys, self.order);
                (language.read(text)?, language.marks, text)
            }
            _ => (self.polynomial(Role::Term, &polys, written)?.certain()?, Marks::default(), ""),
        };
        guards::prime_element(&constant, &marks).on(constant.coefficient(0), text)
    }

    /// Coordinates in some basis: a list, or one bit pattern, which an integer is too.
    pub fn vector<'a>(
        &self,
        ring: &PolyRing,
        written: impl Into<Written<'a>>,
    ) -> Result<Reading<Vector>> {
        match written.into() {
            Written::Text(text) => {
                let parser = self.order.map_or(Parser::new(), |end| Parser::new().with_order(end));
                Verdict::Clear.on(parser.vector(ring, text)?, text)
            }
            Written::Integer(n) => match n.to_biguint() {
                Some(bits) => Verdict::Clear.on(Vector::Bits(bits), ""),
                None => Err(Error::InvalidArgument("a bit pattern cannot be negative")),
            },
            list => Ok(self.polynomial(Role::Term, ring, list)?.map(Vector::List)),
        }
    }

    /// Two polynomials that are about to be combined. Arithmetic ignores the names of their
    /// variables, so `z - T` is zero, and two names draw a warning.
    pub fn operands(&self, a: &Poly, b: &Poly) -> Reading<()> {
        let (first, second) = (a.ring().variable(), b.ring().variable());
        let are_two = first != second && a.len() > 1 && b.len() > 1;
        Reading::new((), are_two.then(|| format!("{first} and {second} are read as one variable")))
    }
}

fn coefficients(ring: &PolyRing, list: &[BigInt]) -> Result<Poly> {
    let base = ring.base();
    check_words(base.layout().words(list.len()))?;
    let layout = base.layout();
    let word_modulus =
        if base.presentation().is_none() { base.order().try_into().ok() } else { None };
    let mut words = layout.zeros(list.len());
    for (i, n) in list.iter().enumerate() {
        // Most lists are reduced already, and may have millions of entries.
        match u64::try_from(n).ok().zip(word_modulus) {
            Some((n, m)) if n < m => layout.set(&mut words, i, &[n]),
            _ if base.absolute_degree() == 1 => {
                layout.set(&mut words, i, base.integer(n.clone()).words())
            }
            _ => layout.set(&mut words, i, base.element(n.clone())?.words()),
        }
    }
    Ok(ring.from_words(words))
}
