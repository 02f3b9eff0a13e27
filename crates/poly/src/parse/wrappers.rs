//! `Mod(…)` and `Poly(…)`, whose moduli must agree with the field.

use ff_core::BigInt;

use super::grammar::{Algebra, Fault, Outcome, Reader, abridged};
use super::integers::Integers;
use super::lexer::Token;
use super::polynomials::{Polynomials, Term};
use crate::{Poly, PolyRing};

/// The modulus of the coefficient ring of `ring`, in the variable of its generator.
pub(super) fn coefficient_modulus(ring: &PolyRing) -> Option<Poly> {
    let over = ring.base().presentation()?;
    let lower = PolyRing::new(over.base()).with_variable(over.variable());
    Some(lower.from_words(over.modulus().to_vec()))
}

fn operand<A: Algebra>(algebra: &mut A, whole_sum: bool, reader: &mut Reader) -> Outcome<A::Value> {
    if whole_sum { reader.sum(algebra) } else { reader.signed(algebra) }
}

/// `None` for text that does not read this way. A limit stays an error.
fn attempt<T>(outcome: Outcome<T>) -> Outcome<Option<T>> {
    match outcome {
        Err(Fault::At(..)) => Ok(None),
        other => other.map(Some),
    }
}

impl Polynomials {
    /// PARI's `Mod(a, m)`, after the opening parenthesis.
    pub(super) fn mod_wrapper(&mut self, reader: &mut Reader) -> Outcome<Term> {
        let value = reader.sum(self)?;
        reader.expect(',')?;
        self.agree(true, reader)?;
        reader.expect(')').map(|()| value)
    }

    /// The `Poly(f, …)` of sympy and galois, after the opening parenthesis.
    pub(super) fn poly_wrapper(&mut self, reader: &mut Reader) -> Outcome<Term> {
        let value = self.list_or_sum(reader)?;
        while reader.take(',')? {
            self.poly_argument(reader)?;
        }
        reader.expect(')').map(|()| value)
    }

    fn poly_argument(&mut self, reader: &mut Reader) -> Outcome<()> {
        let at = reader.lexer.start;
        let Token::Name(name) = reader.lexer.token.clone() else {
            return Err(reader.expected("a variable, a modulus or a domain"));
        };
        reader.advance()?;
        match name.as_str() {
            "modulus" if reader.take('=')? => self.agree(true, reader),
            "domain" | "field" if reader.take('=')? => {
                reader.nested(|reader| self.poly_argument(reader))
            }
            "symmetric" if reader.take('=')? => reader.advance().map(drop),
            "GF" | "FF" if reader.take('(')? => {
                let (order, base) = (reader.group(&mut Integers, ')')?, self.ring().base());
                if order == BigInt::from(base.order().clone()) {
                    return Ok(());
                }
                self.check_characteristic(&order, at)
            }
            "ZZ" | "QQ" => Ok(()),
            _ => self.variable(name, at).map(drop),
        }
    }

    fn check_characteristic(&self, m: &BigInt, at: usize) -> Outcome<()> {
        let p = BigInt::from(self.ring().base().characteristic().clone());
        if *m == p {
            return Ok(());
        }
        Err(Fault::At(
            at,
            format!("the text works modulo {}, but p is {}", abridged(m), abridged(p)),
        ))
    }

    /// Reads a modulus, which must be p, one of the tower, or that of the residues.
    pub(super) fn agree(&mut self, whole_sum: bool, reader: &mut Reader) -> Outcome<()> {
        let start = reader.lexer.clone();
        if let Some(m) = attempt(operand(&mut Integers, whole_sum, reader))? {
            return self.check_characteristic(&m, start.start);
        }
        let reads_as = |modulus: &Poly, algebra: &mut Self, reader: &mut Reader| {
            let Some(term) = attempt(operand(algebra, whole_sum, reader))? else {
                return Ok(false);
            };
            let typed = term.expand(reader.budget)?;
            reader.budget.multiply(modulus.base(), modulus.len(), 1)?;
            Outcome::Ok(!typed.is_zero() && modulus.scaled(&typed.leading_coefficient())? == typed)
        };
        if let Some(modulus) = self.modulus.take() {
            reader.lexer = start.clone();
            let agrees = reads_as(modulus.poly(), self, reader);
            self.modulus = Some(modulus);
            if agrees? {
                return Ok(());
            }
        }
        let lower = |modulus: &Poly| coefficient_modulus(modulus.ring());
        for modulus in std::iter::successors(coefficient_modulus(self.ring()), lower) {
            reader.lexer = start.clone();
            if reads_as(&modulus, &mut Self::named(modulus.ring()), reader)? {
                return Ok(());
            }
        }
        Err(Fault::At(start.start, "this is neither p nor a modulus of the field".into()))
    }
}
