//! Tokens taken one at a time, each paid for, with the label before a value and the punctuation
//! after it passed over.

use ff_core::{BigUint, Error, Result};

use super::lexer::{Gap, Lexer, Names, Token};
use super::literals::{Number, is_type_suffix};
use crate::parse::fault::{Fault, Outcome, quoted};
use crate::parse::limits::{Budget, MAX_NESTING};

pub(crate) struct Reader<'a> {
    pub(crate) lexer: Lexer<'a>,
    pub(crate) budget: &'a mut Budget,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// Lets `value` read all of `text` but a leading `f(x) =` and closing punctuation.
    pub(crate) fn read<T>(
        text: &'a str,
        names: &'a Names,
        budget: &'a mut Budget,
        value: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Result<T> {
        let mut reader = Self { lexer: Lexer::new(text, names), budget, depth: 0 };
        let outcome = reader.open().and_then(|()| value(&mut reader));
        outcome.and_then(|value| reader.close().map(|()| value)).map_err(|fault| fault.locate(text))
    }

    fn open(&mut self) -> Outcome<()> {
        self.advance()?;
        let start = self.lexer.clone();
        if !self.label()? {
            self.lexer = start;
        }
        Ok(())
    }

    /// Reads on while the text may be `f =`, `f(x) =` or `%1 =`, and tells whether it was.
    fn label(&mut self) -> Outcome<bool> {
        let named = match self.advance()? {
            Token::Symbol('%') => matches!(self.advance()?, Token::Number(Number::Decimal(_))),
            Token::Name(_) if self.take('(')? => {
                matches!(self.advance()?, Token::Name(_)) && self.take(')')?
            }
            token => matches!(token, Token::Name(_)),
        };
        Ok(named && self.take('=')?)
    }

    fn close(&mut self) -> Outcome<()> {
        let zero = Token::Number(Number::Decimal(BigUint::ZERO));
        if self.at('=') && self.lexer.following()?.token == zero {
            self.advance()?;
            self.advance()?;
        }
        let unexpected = self.expected("an operator or the end");
        while self.take(';')? || self.take('.')? || self.take(',')? {}
        if self.lexer.token == Token::End { Ok(()) } else { Err(unexpected) }
    }

    /// Moves to the next token, and returns the one that it leaves.
    pub(crate) fn advance(&mut self) -> Outcome<Token> {
        let left = self.lexer.advance()?;
        // A wrapper reads its text again for each modulus that it may name.
        let len = self.lexer.source().len();
        self.budget.scan(len)?;
        if !matches!(self.lexer.token, Token::Number(Number::Bits(_))) {
            self.budget.convert(len)?;
        }
        Ok(left)
    }

    pub(crate) fn at(&self, symbol: char) -> bool {
        self.lexer.token == Token::Symbol(symbol)
    }

    /// The name that touches the number just read, if it may be the `UL` of `0x10UL`.
    pub(crate) fn type_suffix(&self) -> Outcome<Option<String>> {
        let Token::Name(name) = &self.lexer.token else { return Ok(None) };
        if self.lexer.gap != Gap::None || !is_type_suffix(name) {
            return Ok(None);
        }
        let next = self.lexer.following()?;
        let goes_on = next.gap == Gap::None && matches!(next.token, Token::Name(_));
        Ok((!goes_on && !next.token.raises()).then(|| name.clone()))
    }

    /// The text after the brackets, if `(9)` or `(2^4)` starts here.
    pub(crate) fn past_bracketed_number(&self) -> Outcome<Option<Lexer<'a>>> {
        if !self.at('(') {
            return Ok(None);
        }
        let is_number = |lexer: &Lexer| matches!(lexer.token, Token::Number(Number::Decimal(_)));
        let mut number = self.lexer.following()?;
        if !is_number(&number) {
            return Ok(None);
        }
        let mut next = number.following()?;
        if next.token == Token::Symbol('^') {
            number = next.following()?;
            next = number.following()?;
        }
        (is_number(&number) && next.token == Token::Symbol(')'))
            .then(|| next.following())
            .transpose()
    }

    pub(crate) fn take(&mut self, symbol: char) -> Outcome<bool> {
        if self.at(symbol) { self.advance().map(|_| true) } else { Ok(false) }
    }

    pub(crate) fn expect(&mut self, symbol: char) -> Outcome<()> {
        if self.take(symbol)? { Ok(()) } else { Err(self.expected(&format!("'{symbol}'"))) }
    }

    pub(crate) fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::At(self.lexer.start, cause.into())
    }

    pub(crate) fn expected(&self, what: &str) -> Fault {
        self.fault(match self.lexer.token {
            Token::End => format!("expected {what}, but the text ends"),
            _ => format!("expected {what}, found '{}'", quoted(self.lexer.source())),
        })
    }

    /// Runs `inner` one level deeper. Every recursion passes through here.
    pub(crate) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        Error::check_limit("the nesting of the text", self.depth as u64 + 1, MAX_NESTING as u64)?;
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }
}
