//! The entry points. Each picks a language for its kind of value, and reads one text with it.

use ff_core::limits::check_tower;
use ff_core::{BigInt, Element, Field, Result, Ring};

use super::languages::bivariate;
use super::languages::series::Series;
use super::languages::univariate::{Univariate, top_modulus};
use super::languages::vectors::{self, Vector};
use super::limits::Budget;
use super::syntax::grammar;
use super::syntax::lists::Order;
use super::tokens::lexer::{Names, Token};
use super::tokens::reader::Reader;
use super::values::integers::Integers;
use crate::dense::ring::unused_variable;
use crate::{Extension, Modulus, Poly, PolyRing};

/// The settings of the parser. For the defaults, see [`PolyRing::parse`] and [`Extension::parse`].
///
/// For what people type, prefer a [`Gate`](super::Gate), which also knows what a value is for.
///
/// Every method can fail with the [errors of the module](crate::parse#errors).
///
/// ```
/// use poly::parse::{Order, Parser};
/// use poly::{Error, Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(2)?);
/// assert_eq!(Parser::new().polynomial(&ring, "[1 1 0 1]"), Err(Error::UnknownListOrder));
/// let ntl = Parser::new().with_order(Order::Low);
/// assert_eq!(ntl.polynomial(&ring, "[1 1 0 1]")?.to_string(), "x^3 + x + 1");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Parser {
    order: Option<Order>,
}

impl Parser {
    /// A parser that refuses lists of coefficients.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads lists of coefficients in this order.
    pub fn with_order(self, order: Order) -> Self {
        Self { order: Some(order) }
    }

    /// A polynomial. The generators of the coefficient ring go by their names, and any one other
    /// name is the variable, under which the result prints.
    ///
    /// ```
    /// use poly::{PolyRing, parse};
    ///
    /// let ring = PolyRing::new(&parse::field("3", &["i^2 + 1"])?);
    /// let read = |text| parse::Parser::new().polynomial(&ring, text);
    /// assert_eq!(read("(t + i)^2")?.to_string(), "t^2 + 2*i*t + 2");
    /// assert!(read("t + u").is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A second variable, or a quotient that is no polynomial, is a syntax error.
    pub fn polynomial(&self, ring: &PolyRing, text: &str) -> Result<Poly> {
        Univariate::polynomials(ring, self.order).read(text)
    }

    /// Polynomials that share one variable and one limit on expansion, each read when asked for.
    ///
    /// ```
    /// use poly::{Field, PolyRing, parse::Parser};
    ///
    /// let ring = PolyRing::new(&Field::prime(5)?);
    /// let row: Vec<_> = Parser::new().polynomials(&ring, ["T + 1", "2", "z"]).collect();
    /// assert_eq!(row[1], ring.parse("2"));
    /// assert!(row[2].is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Each item fails as [`polynomial`](Self::polynomial) does, or if it has a second variable.
    pub fn polynomials<'a, T: IntoIterator<Item = &'a str>>(
        &self,
        ring: &PolyRing,
        texts: T,
    ) -> impl Iterator<Item = Result<Poly>> + use<'a, T> {
        Series::new(Univariate::polynomials(ring, self.order), texts.into_iter())
            .map(|item| item.map(|(poly, _)| poly))
    }

    /// A polynomial in `outer` and at most one other variable, as its coefficients from that of
    /// `outer^0` up. A text without `outer` gives one coefficient, its
    /// [`polynomial`](Self::polynomial).
    ///
    /// ```
    /// use poly::{Field, PolyRing, parse::Parser};
    ///
    /// let ring = PolyRing::new(&Field::prime(101)?);
    /// let coefficients = Parser::new().bivariate(&ring, "z", "(z + T)^2")?;
    /// assert_eq!(coefficients, [ring.parse("T^2")?, ring.parse("2T")?, ring.one()]);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A third variable is a syntax error. So is a list, or a bit pattern that is no constant, beside
    /// `outer`.
    pub fn bivariate(&self, ring: &PolyRing, outer: &str, text: &str) -> Result<Vec<Poly>> {
        Ok(bivariate::read(Univariate::polynomials(ring, self.order), outer, text)?.0)
    }

    /// A residue, reduced. It may hold quotients, and negative or very large exponents.
    ///
    /// Over `Z/m` its variable may have another name than that of the modulus.
    ///
    /// ```
    /// use poly::{Extension, parse::Parser};
    ///
    /// let aes = Extension::parse("2", "0x11b")?;
    /// let read = |text| Parser::new().residue(aes.modulus(), text);
    /// assert_eq!(read("α^8")?.to_string(), "x^4 + x^3 + x + 1");
    /// assert!(read("1/0").is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A divisor that is no unit is a syntax error, and so is a list or a bit pattern with more
    /// coefficients than a residue has.
    pub fn residue(&self, modulus: &Modulus, text: &str) -> Result<Poly> {
        let residue = Univariate::residues(modulus, self.order).read(text)?;
        modulus.ring().embed(&modulus.reduce(&residue)?)
    }

    /// Coordinates in some basis: a list, or one bit pattern.
    ///
    /// ```
    /// use poly::parse::{Order, Parser, Vector};
    /// use poly::{Field, PolyRing};
    ///
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let read = |text| Parser::new().with_order(Order::Low).vector(&ring, text);
    /// assert_eq!(read("[0, 1, 0]")?, Vector::List(ring.x()));
    /// assert!(read("0x3 + 0x3").is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Any other expression is a syntax error, since its arithmetic would be that of another basis.
    pub fn vector(&self, ring: &PolyRing, text: &str) -> Result<Vector> {
        vectors::read(Univariate::constants(ring, self.order), text)
    }

    /// An element of a ring or a field.
    ///
    /// ```
    /// use poly::parse::{self, Parser};
    ///
    /// let f49 = parse::field("7", &["i^2 + 1"])?;
    /// assert_eq!(Parser::new().element(&f49, "1/(i + 1)")?.to_string(), "3*i + 4");
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`residue`](Self::residue). In `Z/m`, any name is a syntax error.
    pub fn element(&self, ring: &impl AsRef<Ring>, text: &str) -> Result<Element> {
        let ring = ring.as_ref();
        let Some(modulus) = top_modulus(ring) else {
            let mut constants = Univariate::constants(&PolyRing::new(ring), self.order);
            return Ok(constants.read(text)?.coefficient(0));
        };
        let modulus = Modulus::new(&modulus)?;
        let residue = self.residue(&modulus, text)?;
        Ok(ring.element_from_words(&residue.padded_words(modulus.degree())))
    }

    /// The field of `p` elements, extended by each modulus in turn.
    ///
    /// A generator has the name of the variable of its modulus. A modulus without one, such as
    /// `0x11b`, gets the [`unused_variable`] for `y`.
    ///
    /// ```
    /// use poly::parse::{Order, Parser};
    ///
    /// let f16 = Parser::new().with_order(Order::Low).field("2", &["0x7", "[y, 1, 1]"])?;
    /// assert_eq!(f16.generator().pow(2u8).to_string(), "y2 + y");
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Field::prime`] for `p`, and those of [`adjoin`] for each modulus.
    pub fn field(&self, p: &str, moduli: &[&str]) -> Result<Field> {
        moduli.iter().try_fold(Field::prime(integer(p)?)?, |field, modulus| {
            let ring = PolyRing::new(&field).with_variable(&unused_variable(&field, "y"));
            adjoin(&self.polynomial(&ring, modulus)?)
        })
    }
}

/// The value of an expression in integers.
///
/// ```
/// assert_eq!(poly::parse::integer("2^32 - 5")?, poly::parse::integer("0xffff_fffb")?);
/// assert!(poly::parse::integer("7/2").is_err());
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// Those [of the module](crate::parse#errors). A name, a negative exponent and a quotient that is
/// not exact are syntax errors.
pub fn integer(text: &str) -> Result<BigInt> {
    let mut budget = Budget::new();
    budget.admit(text, 1)?;
    Reader::read(text, &Names::default(), &mut budget, |reader| {
        grammar::sum(&mut Integers::Alone, reader)
    })
}

/// The field of `p` elements, extended by each modulus in turn.
///
/// ```
/// let tower = poly::parse::field("2", &["a^2 + a + 1", "b^2 + b + a"])?;
/// assert_eq!(tower.absolute_degree(), 4);
/// # Ok::<(), poly::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Parser::field`].
pub fn field(p: &str, moduli: &[&str]) -> Result<Field> {
    Parser::new().field(p, moduli)
}

/// The next field of a tower, which an irreducible `modulus` defines.
///
/// ```
/// use poly::{Error, Field, PolyRing, parse};
///
/// let ring = PolyRing::new(&Field::prime(7)?);
/// assert_eq!(parse::adjoin(&ring.parse("i^2 + 1")?)?.absolute_degree(), 2);
/// assert_eq!(parse::adjoin(&ring.parse("i^2 - 1")?), Err(Error::Reducible));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Extension::new`] and of [`check_tower`].
pub fn adjoin(modulus: &Poly) -> Result<Field> {
    check_tower(modulus.base(), modulus.degree().unwrap_or(0))?;
    Ok(Extension::new(modulus)?.field().clone())
}

/// Whether the value in `text` has a name that reads as `name`. Comments and a label such as `f =`
/// do not count. A text that is not made of tokens mentions nothing.
///
/// ```
/// assert!(poly::parse::mentions("3α^2 + 1", "alpha"));
/// assert!(!poly::parse::mentions("s = x + 1 # not s", "s"));
/// ```
pub fn mentions(text: &str, name: &str) -> bool {
    let budget = &mut Budget::new();
    let wanted = Token::Name(name.to_owned());
    let search = |reader: &mut Reader| {
        let mut is_found = false;
        while reader.lexer.token != Token::End {
            is_found |= reader.advance()? == wanted;
        }
        Ok(is_found)
    };
    budget.admit(text, 1).and_then(|()| Reader::read(text, &Names::default(), budget, search))
        == Ok(true)
}

impl PolyRing {
    /// The polynomial that `text` denotes, in any variable: see [`parse`](crate::parse).
    ///
    /// ```
    /// let ring = poly::PolyRing::new(&poly::Field::prime(5)?);
    /// assert_eq!(ring.parse("x³ − 2x")?, ring.from_integers([0, 3, 0, 1]));
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Parser::polynomial`].
    pub fn parse(&self, text: &str) -> Result<Poly> {
        Parser::new().polynomial(self, text)
    }
}

impl Extension {
    /// The extension of the field of `p` elements by an irreducible `modulus`.
    ///
    /// ```
    /// use poly::{Error, Extension};
    ///
    /// assert_eq!(Extension::parse("2^61 - 1", "x^2 + 1")?.degree(), 2);
    /// assert_eq!(Extension::parse("2", "x^2 + 1"), Err(Error::Reducible));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Field::prime`], [`Parser::polynomial`] and [`Extension::new`].
    pub fn parse(p: &str, modulus: &str) -> Result<Self> {
        Self::new(&PolyRing::new(&field(p, &[])?).parse(modulus)?)
    }

    /// The element that `text` denotes, reduced. It is a polynomial, so `*` on it does not reduce.
    /// [`FieldExt::parse_element`](crate::FieldExt::parse_element) gives an [`Element`], whose `*` does.
    ///
    /// ```
    /// let aes = poly::Extension::parse("2", "0x11b")?;
    /// assert_eq!(aes.parse_element("0x57 * 0x83")?, aes.parse_element("x^7 + x^6 + 1")?);
    /// # Ok::<(), poly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Parser::residue`].
    pub fn parse_element(&self, text: &str) -> Result<Poly> {
        Parser::new().residue(self.modulus(), text)
    }
}
