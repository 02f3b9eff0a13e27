//! The language of polynomials in one variable, and of their residues.
//!
//! It joins the arithmetic to the scope of names, and gives numbers their values: a decimal number
//! is a multiple of 1, and in characteristic 2 a bit pattern is a vector of coefficients.

use std::cell::OnceCell;

use ff_core::{BigUint, Result, Ring};

use crate::parse::fault::{Fault, Outcome};
use crate::parse::limits::{Budget, check_degree};
use crate::parse::meaning::doubts::{self, Evidence};
use crate::parse::meaning::marks::Marks;
use crate::parse::meaning::numerals::Numerals;
use crate::parse::meaning::scope::{Meaning, Scope, Variable, suffix_or_factor};
use crate::parse::syntax::grammar::{self, Extent, Language};
use crate::parse::syntax::lists::{self, Order};
use crate::parse::syntax::wrappers::{self, Wrapped};
use crate::parse::tokens::characters::has_arithmetic;
use crate::parse::tokens::lexer::Token;
use crate::parse::tokens::literals::Number;
use crate::parse::tokens::reader::Reader;
use crate::parse::values::arithmetic::Arithmetic;
use crate::parse::values::integers::Integers;
use crate::parse::values::polynomials::{Polynomials, Term};
use crate::{Modulus, Poly, PolyRing};

/// The modulus at the top of a tower, in the variable of its generator.
pub(crate) fn top_modulus(ring: &Ring) -> Option<Poly> {
    let over = ring.presentation()?;
    let lower = PolyRing::new(over.base()).with_variable(over.variable());
    Some(lower.from_words(over.modulus().to_vec()))
}

/// `None` for text that does not read this way. A limit stays an error.
fn attempt<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(Fault::At(..)) => Ok(None),
        other => other.map(Some),
    }
}

pub(crate) struct Univariate {
    pub(crate) polynomials: Polynomials,
    pub(crate) scope: Scope,
    pub(crate) numerals: Numerals,
    /// Those of the last text.
    pub(crate) marks: Marks,
    order: Option<Order>,
    /// The language of the modulus of the coefficient ring, which many wrappers may repeat.
    below: OnceCell<Option<Box<Self>>>,
}

impl Univariate {
    fn new(ring: &PolyRing, variable: Variable, order: Option<Order>) -> Self {
        let scope = Scope::new(ring, variable);
        Self {
            polynomials: Polynomials::new(ring),
            scope,
            numerals: Numerals::default(),
            marks: Marks::default(),
            order,
            below: OnceCell::new(),
        }
    }

    pub(crate) fn polynomials(ring: &PolyRing, order: Option<Order>) -> Self {
        Self::new(ring, Variable::Open, order)
    }

    pub(crate) fn constants(ring: &PolyRing, order: Option<Order>) -> Self {
        Self::new(ring, Variable::Absent, order)
    }

    /// In a tower a new name might mean the generator of any level, so there the name is fixed.
    pub(crate) fn residues(modulus: &Modulus, order: Option<Order>) -> Self {
        let ring = modulus.ring();
        let variable = match ring.base().presentation() {
            Some(_) => Variable::Named(ring.variable().to_owned()),
            None => Variable::Open,
        };
        let mut residues = Self::new(ring, variable, order);
        residues.polynomials.modulus = Some(modulus.clone());
        residues
    }

    /// The coefficients as residues in their turn, unless they are those of `Z/m`.
    fn below(&mut self) -> Option<&mut Self> {
        self.below.get_or_init(|| {
            let modulus = Modulus::new(&top_modulus(self.base())?).ok()?;
            let mut below = Self::residues(&modulus, self.order);
            below.scope.variable = Variable::Named(modulus.ring().variable().to_owned());
            Some(Box::new(below))
        });
        self.below.get_mut()?.as_deref_mut()
    }

    /// Reads a text that stands alone: a list or a sum.
    pub(crate) fn read(&mut self, text: &str) -> Result<Poly> {
        let poly = self.read_one(text, &mut Budget::new())?;
        self.scope.objection(text).map_or(Ok(poly), Err)
    }

    /// Checks what can be told before a text is read, and adds its steps to the budget.
    pub(crate) fn admit(&mut self, text: &str, budget: &mut Budget) -> Result<()> {
        budget.admit(text, self.base().layout().width())?;
        self.numerals = Numerals::default();
        self.marks = Marks::default();
        let is_binary = self.base().prime_ring().layout().is_packed();
        let cause = is_binary.then(|| doubts::about_bare_hexadecimal(text)).flatten();
        cause.map_or(Ok(()), |cause| Err(Fault::At(0, cause).locate(text)))
    }

    /// Reads one of several texts. A doubt about the variable stays in the scope.
    pub(crate) fn read_one(&mut self, text: &str, budget: &mut Budget) -> Result<Poly> {
        self.admit(text, budget)?;
        let names = self.scope.names.clone();
        let term = Reader::read(text, &names, budget, |reader| {
            let term = self.list_or_sum(reader)?;
            self.conclude().map(|()| term)
        })?;
        self.finish(term, budget)
    }

    /// Judges the integers of a text that has been read.
    pub(crate) fn conclude(&mut self) -> Outcome<()> {
        let degree = self.polynomials.modulus.as_ref().map(Modulus::degree);
        self.marks.bare_integer =
            std::mem::take(&mut self.numerals).conclude(self.base(), degree)?;
        Ok(())
    }

    /// The polynomial of a term, which prints in the variable that was read.
    pub(crate) fn finish(&mut self, term: Term, budget: &mut Budget) -> Result<Poly> {
        let ring = &mut self.polynomials.ring;
        if let Variable::Named(name) = &self.scope.variable
            && name != ring.variable()
        {
            *ring = ring.with_variable(name);
        }
        let poly = term.expand(budget)?;
        let len = poly.len();
        Ok(ring.from_words(poly.into_words(len)))
    }

    /// Refuses more coefficients than a residue has: they were meant for another field.
    fn check_length(&self, len: usize, at: usize) -> Outcome<()> {
        check_degree(len.saturating_sub(1) as u64)?;
        match self.polynomials.modulus.as_ref().map(Modulus::degree) {
            Some(n) if len > n => {
                Err(Fault::At(at, format!("{len} coefficients are too many for degree {n}")))
            }
            _ => Ok(()),
        }
    }

    /// Passes over the `UL` of `0x10UL`, unless it is a factor, as in `3u`.
    fn skip_type_suffix(&mut self, number: &Number, reader: &mut Reader) -> Outcome<()> {
        let Some(suffix) = reader.type_suffix()? else { return Ok(()) };
        let at = reader.lexer.start;
        let is_pattern = matches!(number, Number::Bits(_));
        let is_open = self.scope.variable == Variable::Open;
        if self.scope.knows(&suffix) || is_open && suffix == self.scope.names.variable {
            let is_last = reader.lexer.following()?.token == Token::End;
            let is_alone = is_last && !has_arithmetic(reader.lexer.cursor.text);
            return if is_pattern && is_alone {
                Err(suffix_or_factor(&suffix, at))
            } else {
                Ok(())
            };
        }
        let is_letter = suffix.len() == 1;
        if is_letter && !is_pattern {
            return Ok(());
        }
        // Over a tower a pattern is a coefficient, so a variable may well follow.
        if is_letter && is_open && self.base().absolute_degree() > 1 {
            return Err(suffix_or_factor(&suffix, at));
        }
        self.scope.suffixes.insert(suffix);
        reader.advance().map(drop)
    }

    /// The value of a number, without regard to what follows it.
    pub(crate) fn literal(
        &mut self,
        number: &Number,
        at: usize,
        reader: &mut Reader,
    ) -> Outcome<Term> {
        let base = self.polynomials.ring.base();
        let prime_ring = base.prime_ring();
        if let Number::Bits(bits) = number
            && prime_ring.layout().is_packed()
        {
            self.numerals.names_elements = true;
            if bits.bits() > 1 {
                self.marks.pattern.get_or_insert_with(|| (bits.clone(), at));
            }
            return self.pattern(bits, at, reader.budget).map(Term::from);
        }
        self.numerals.see(number.value(), base, reader.lexer.cursor.text, at)?;
        let constant = prime_ring.integer(number.value().clone());
        Ok(self.polynomials.ring.from_words(constant.words().to_vec()).into())
    }

    /// The polynomial with these bits, in characteristic 2. Over a tower, each coefficient takes as
    /// many as its index has.
    fn pattern(&self, bits: &BigUint, at: usize, budget: &mut Budget) -> Outcome<Poly> {
        let ring = &self.polynomials.ring;
        let base = ring.base();
        if base.layout().is_packed() {
            self.check_length(bits.bits() as usize, at)?;
            return Ok(ring.from_words(bits.to_u64_digits()));
        }
        // A residue has an index, but for a polynomial 0xb may as well mean x^3 + x + 1.
        if self.polynomials.modulus.is_none() && bits >= base.order() {
            let cause = "too many bits for one coefficient; over a field other than GF(2), write a \
                         polynomial term by term, such as x^2 + 0x3*x + 0x2";
            return Err(Fault::At(at, cause.into()));
        }
        let width = base.absolute_degree();
        let len = (bits.bits() as usize).div_ceil(width);
        self.check_length(len, at)?;
        budget.allocate(base, len)?;
        let digits = bits.to_radix_le(2);
        let indices = digits.chunks(width).filter_map(|index| BigUint::from_radix_le(index, 2));
        Ok(ring.from_indices(indices)?)
    }

    /// Reads the list that starts here. An item may be a list too, of coordinates one level down.
    pub(crate) fn list(&mut self, reader: &mut Reader) -> Outcome<Poly> {
        let at = reader.lexer.start;
        let ring = self.polynomials.ring.clone();
        let order = self.order;
        let mut constants = Self::constants(&ring, order);
        let item = |extent, reader: &mut Reader| {
            if reader.at('[')
                && let Some(below) = self.below()
            {
                return below.list(reader);
            }
            let at = reader.lexer.start;
            let item = grammar::operand(&mut constants, extent, reader)?;
            if item.degree() > 0 {
                return Err(Fault::At(at, "expected a constant".into()));
            }
            Ok(item.expand(reader.budget)?)
        };
        let poly = reader.nested(|reader| lists::read(&ring, order, reader, item))?;
        self.check_length(poly.len(), at).map(|()| poly)
    }

    /// Whether the operand is a multiple of the modulus of the residues, or of one below it.
    fn reads_as_modulus(&mut self, extent: Extent, reader: &mut Reader) -> Outcome<bool> {
        let start = reader.lexer.clone();
        // The modulus is no residue: it would reduce to zero.
        if let Some(modulus) = self.polynomials.modulus.take() {
            let typed = attempt(grammar::operand(self, extent, reader));
            let modulus = self.polynomials.modulus.insert(modulus).poly();
            if let Some(typed) = typed? {
                let typed = typed.expand(reader.budget)?;
                reader.budget.multiply(modulus.base(), modulus.len(), 1)?;
                if !typed.is_zero() && modulus.scaled(&typed.leading_coefficient())? == typed {
                    return Ok(true);
                }
            }
        }
        reader.lexer = start;
        self.below().map_or(Ok(false), |below| below.reads_as_modulus(extent, reader))
    }

    /// The generator or the variable that has this name.
    pub(crate) fn variable(&mut self, name: &str, at: usize, reader: &Reader) -> Outcome<Term> {
        self.numerals.has_coefficients = true;
        let Polynomials { ring, modulus, .. } = &self.polynomials;
        let meaning = self.scope.resolve(name, at, ring, modulus.as_ref(), reader)?;
        self.marks.see(&meaning, name, at);
        Ok(match meaning {
            Meaning::Generator(depth) => self.polynomials.generators[depth].clone().into(),
            Meaning::Variable => self.polynomials.x(),
        })
    }
}

impl Language for Univariate {
    type Value = Term;

    fn arithmetic(&self) -> &impl Arithmetic<Value = Term> {
        &self.polynomials
    }

    fn number(&mut self, number: Number, at: usize, reader: &mut Reader) -> Outcome<Term> {
        self.skip_type_suffix(&number, reader)?;
        self.literal(&number, at, reader)
    }

    fn name(&mut self, name: String, at: usize, reader: &mut Reader) -> Outcome<Term> {
        wrappers::read(self, &name, reader)?.map_or_else(|| self.variable(&name, at, reader), Ok)
    }

    fn modulo(&mut self, extent: Extent, reader: &mut Reader) -> Outcome<()> {
        self.numerals.has_coefficients = true;
        let start = reader.lexer.clone();
        let at = start.start;
        if let Some(m) = attempt(grammar::operand(&mut Integers::Embedded, extent, reader))? {
            return wrappers::check_characteristic(self.base(), &m, at);
        }
        reader.lexer = start;
        if self.reads_as_modulus(extent, reader)? {
            return Ok(());
        }
        Err(Fault::At(at, "this is neither p nor a modulus of the field".into()))
    }
}

impl Wrapped for Univariate {
    fn base(&self) -> &Ring {
        self.polynomials.ring.base()
    }

    fn list_or_sum(&mut self, reader: &mut Reader) -> Outcome<Term> {
        if lists::starts_here(reader)? {
            self.list(reader).map(Term::from)
        } else {
            grammar::sum(self, reader)
        }
    }

    fn declare(&mut self, name: String, at: usize) -> Outcome<()> {
        self.numerals.has_coefficients = true;
        // Being listed shows a variable as well as a power does.
        self.scope.evidence = Evidence { is_raised: true, is_repeated: true, has_company: true };
        let meaning = self.scope.declare(&name, at)?;
        self.marks.see(&meaning, &name, at);
        Ok(())
    }
}
