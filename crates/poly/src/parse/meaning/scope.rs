//! What each name stands for: a generator of the coefficient ring, or the one variable.
//!
//! The variable may be open, and then the first unknown name becomes it. If that name has another
//! reading, the scope keeps the [doubt](super::doubts) until the caller has read all that it has.

use std::collections::BTreeSet;

use ff_core::Error;

use super::doubts::{self, Context, Doubt, Evidence, Sighting};
use crate::parse::fault::{Fault, Outcome};
use crate::parse::tokens::characters::is_greek_command;
use crate::parse::tokens::lexer::Names;
use crate::parse::tokens::reader::Reader;
use crate::{Modulus, PolyRing};

/// A longer name before a bracket is that of a function, unless it is known.
const MAX_FACTOR_NAME: usize = 2;

/// The name that stands for the variable.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Variable {
    /// The first that comes.
    Open,
    Named(String),
    /// There is no variable.
    Absent,
}

pub(crate) enum Meaning {
    /// The generator of the level this far below the top.
    Generator(usize),
    Variable,
}

pub(crate) fn suffix_or_factor(name: &str, at: usize) -> Fault {
    let cause = format!(
        "{name} is ambiguous after a number: it may be a type or a factor; drop it, or write *{name}"
    );
    Fault::At(at, cause)
}

pub(crate) struct Scope {
    /// The generators from the top down, and the ring's own name for its variable.
    pub(crate) names: Names,
    pub(crate) variable: Variable,
    /// The names that were taken for the types of literals, and so cannot become the variable.
    pub(crate) suffixes: BTreeSet<String>,
    /// The doubt about the variable, and the offset of its first use.
    doubt: Option<(Doubt, usize)>,
    pub(crate) evidence: Evidence,
    /// The name of a generator that may be meant as the variable, until a text shows both.
    displaced: Option<&'static str>,
}

impl Scope {
    pub(crate) fn new(ring: &PolyRing, variable: Variable) -> Self {
        let generators = ring.base().levels().map(|(_, over)| over.variable().to_owned()).collect();
        let names = Names { generators, variable: ring.variable().to_owned() };
        Self {
            names,
            variable,
            suffixes: BTreeSet::new(),
            doubt: None,
            evidence: Evidence::default(),
            displaced: ring.displaced_variable(),
        }
    }

    /// Whether `name` already stands for something.
    pub(crate) fn knows(&self, name: &str) -> bool {
        matches!(&self.variable, Variable::Named(known) if known == name)
            || self.names.generators.iter().any(|known| known == name)
    }

    /// Whether the variable has a name that may still mean something else.
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.doubt.as_ref().is_some_and(|(doubt, _)| !(doubt.is_settled)(self.evidence))
    }

    /// The error for a doubt that is left. `text` is the one that brought the variable in.
    pub(crate) fn objection(&self, text: &str) -> Option<Error> {
        let (doubt, at) = self.doubt.as_ref()?;
        self.is_in_doubt().then(|| Fault::At(*at, doubt.cause.clone()).locate(text))
    }

    /// The meaning of a name that was just read in an expression, perhaps in a residue.
    pub(crate) fn resolve(
        &mut self,
        name: &str,
        at: usize,
        ring: &PolyRing,
        modulus: Option<&Modulus>,
        reader: &Reader,
    ) -> Outcome<Meaning> {
        self.check_not_called(name, at, reader)?;
        self.check_not_displaced(name, at, reader)?;
        let is_new = self.variable == Variable::Open;
        let meaning = self.declare(name, at)?;
        if let Meaning::Variable = meaning {
            self.evidence.is_raised |= reader.lexer.token.raises();
            self.evidence.is_repeated |= !is_new;
            if is_new && name != self.names.variable {
                let context = Context {
                    is_binary: ring.base().prime_ring().layout().is_packed(),
                    is_tower: ring.base().presentation().is_some(),
                    residue_degree: modulus.map(Modulus::degree),
                    variable: &self.names.variable,
                };
                let sighting = Sighting { name, text: reader.lexer.cursor.text, at };
                self.doubt = doubts::about(&sighting, &context).map(|doubt| (doubt, at));
            }
        }
        Ok(meaning)
    }

    /// Over a field whose generator is `x`, a caller who named no variable may well mean it by `x`.
    fn check_not_displaced(&mut self, name: &str, at: usize, reader: &Reader) -> Outcome<()> {
        if self.variable == Variable::Absent || self.displaced != Some(name) {
            return Ok(());
        }
        let (text, variable) = (reader.lexer.cursor.text, &self.names.variable);
        let starts_a_name = |(i, _): (usize, &str)| !text[..i].ends_with(char::is_alphanumeric);
        if !text.match_indices(variable.as_str()).any(starts_a_name) {
            let cause = format!(
                "{name} is ambiguous: it names a generator, and the variable is {variable}"
            );
            return Err(Fault::At(at, cause));
        }
        self.displaced = None;
        Ok(())
    }

    /// Taking `sqrt(x)`, GAP's `Z(9)` or Singular's `x(1)` for a product would be a guess.
    fn check_not_called(&self, name: &str, at: usize, reader: &Reader) -> Outcome<()> {
        let is_word = name.len() > MAX_FACTOR_NAME && !self.knows(name) && !is_greek_command(name);
        if is_word && reader.at('(') {
            return Err(Fault::At(at, format!("unknown function {name}; for a product, write *")));
        }
        reader.past_bracketed_number()?.map_or(Ok(()), |_| Err(self.called(name, at)))
    }

    /// The refusal of a name before a number in brackets.
    pub(crate) fn called(&self, name: &str, at: usize) -> Fault {
        let cause = match name {
            "Z" => format!(
                "GAP's Z(q) is a root of a Conway polynomial, which need not be the modulus; write \
                 the value in {}, or * for a product",
                self.names.variable
            ),
            _ => format!("{name}(…) is ambiguous; write * for a product, or ^ for a power"),
        };
        Fault::At(at, cause)
    }

    /// The meaning of a name that is surely meant as one.
    pub(crate) fn declare(&mut self, name: &str, at: usize) -> Outcome<Meaning> {
        let generators = &self.names.generators;
        if let Some(depth) = generators.iter().position(|known| known == name) {
            let is_variable = self.variable != Variable::Absent && name == self.names.variable;
            if is_variable || generators[depth + 1..].iter().any(|known| known == name) {
                return Err(Fault::At(at, format!("{name} is ambiguous: it names two variables")));
            }
            return Ok(Meaning::Generator(depth));
        }
        match &self.variable {
            Variable::Open if self.suffixes.contains(name) => {
                return Err(suffix_or_factor(name, at));
            }
            Variable::Open => self.variable = Variable::Named(name.to_owned()),
            Variable::Named(known) if known == name => {}
            Variable::Named(known) => {
                let known = [std::slice::from_ref(known), generators].concat().join(", ");
                let is_hexadecimal = name.bytes().all(|byte| byte.is_ascii_hexdigit());
                let hint = if is_hexadecimal && name.len() > 1 {
                    " (hexadecimal starts with 0x)"
                } else if name.ends_with(|c: char| c.is_ascii_digit()) {
                    " (is a ^ missing?)"
                } else {
                    ""
                };
                return Err(Fault::At(at, format!("unknown variable {name} beside {known}{hint}")));
            }
            Variable::Absent => return Err(Fault::At(at, format!("unknown variable {name}"))),
        }
        Ok(Meaning::Variable)
    }
}
