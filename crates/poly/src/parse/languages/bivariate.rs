//! The language of polynomials in two variables: a given z, and any other.
//!
//! Every atom but z is read as in one variable, and becomes the coefficient of z^0.

use ff_core::{Result, Ring};

use super::univariate::Univariate;
use crate::Poly;
use crate::parse::fault::{Fault, Outcome};
use crate::parse::limits::Budget;
use crate::parse::meaning::marks::Marks;
use crate::parse::syntax::grammar::{self, Extent, Language};
use crate::parse::syntax::lists;
use crate::parse::syntax::wrappers::{self, Wrapped};
use crate::parse::tokens::literals::Number;
use crate::parse::tokens::reader::Reader;
use crate::parse::values::arithmetic::Arithmetic;
use crate::parse::values::rows::{Row, Rows, monomial};

struct Bivariate<'a> {
    outer: &'a str,
    inner: Univariate,
    rows: Rows,
    has_outer: bool,
    /// The offset of a list or a bit pattern, which does not say what its variable is.
    nameless: Option<usize>,
}

/// The coefficients of the powers of `outer`, of which there is at least one.
pub(crate) fn read(inner: Univariate, outer: &str, text: &str) -> Result<(Vec<Poly>, Marks)> {
    let rows = Rows { coefficients: inner.polynomials.clone() };
    let mut language = Bivariate { outer, inner, rows, has_outer: false, nameless: None };
    let budget = &mut Budget::new();
    language.inner.admit(text, budget)?;
    let mut names = language.inner.scope.names.clone();
    // So that `zT` is a product.
    names.generators.push(outer.to_owned());
    let mut row = Reader::read(text, &names, budget, |reader| language.whole(reader))?;
    let mut inner = language.inner;
    if let Some(objection) = inner.scope.objection(text) {
        return Err(objection);
    }
    let degree = row.last_key_value().map_or(0, |(&degree, _)| degree);
    budget.hold(degree)?;
    let zero = inner.polynomials.ring.zero();
    let coefficients = (0..=degree)
        .map(|i| inner.finish(row.remove(&i).unwrap_or_else(|| zero.clone().into()), budget))
        .collect::<Result<_>>()?;
    Ok((coefficients, inner.marks))
}

impl Bivariate<'_> {
    fn whole(&mut self, reader: &mut Reader) -> Outcome<Row> {
        let row = self.list_or_sum(reader)?;
        if self.has_outer
            && let Some(at) = self.nameless
        {
            let cause = "with two variables, a list or a bit pattern is ambiguous; write its terms";
            return Err(Fault::At(at, cause.into()));
        }
        self.inner.scope.evidence.has_company = self.has_outer;
        self.inner.conclude().map(|()| row)
    }
}

impl Language for Bivariate<'_> {
    type Value = Row;

    fn arithmetic(&self) -> &impl Arithmetic<Value = Row> {
        &self.rows
    }

    fn number(&mut self, number: Number, at: usize, reader: &mut Reader) -> Outcome<Row> {
        // The u of `0x2u` is no type if it is the outer variable.
        let term = match reader.type_suffix()? {
            Some(name) if name == self.outer => self.inner.literal(&number, at, reader)?,
            _ => self.inner.number(number, at, reader)?,
        };
        if term.degree() > 0 {
            self.nameless.get_or_insert(at);
        }
        Ok(monomial(term, 0))
    }

    fn name(&mut self, name: String, at: usize, reader: &mut Reader) -> Outcome<Row> {
        if let Some(row) = wrappers::read(self, &name, reader)? {
            return Ok(row);
        }
        if name != self.outer {
            return Ok(monomial(self.inner.variable(&name, at, reader)?, 0));
        }
        if self.inner.scope.knows(&name) {
            return Err(Fault::At(at, format!("{name} is ambiguous: it names two variables")));
        }
        if reader.past_bracketed_number()?.is_some() {
            return Err(self.inner.scope.called(&name, at));
        }
        self.has_outer = true;
        Ok(monomial(self.inner.polynomials.ring.one().into(), 1))
    }

    fn modulo(&mut self, extent: Extent, reader: &mut Reader) -> Outcome<()> {
        self.inner.modulo(extent, reader)
    }
}

impl Wrapped for Bivariate<'_> {
    fn base(&self) -> &Ring {
        self.inner.base()
    }

    fn list_or_sum(&mut self, reader: &mut Reader) -> Outcome<Row> {
        if !lists::starts_here(reader)? {
            return grammar::sum(self, reader);
        }
        self.nameless.get_or_insert(reader.lexer.start);
        Ok(monomial(self.inner.list(reader)?.into(), 0))
    }

    fn declare(&mut self, name: String, at: usize) -> Outcome<()> {
        self.has_outer |= name == self.outer;
        if name == self.outer { Ok(()) } else { self.inner.declare(name, at) }
    }
}
