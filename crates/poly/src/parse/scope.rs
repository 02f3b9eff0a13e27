//! What each name stands for: a generator of the coefficient ring, or the one variable.
//!
//! The variable may be open, and then the first unknown name becomes it.

use std::collections::BTreeSet;

use super::characters::is_greek_command;
use super::fault::{Fault, Outcome};
use super::lexer::Names;
use crate::PolyRing;

/// The name that stands for the variable.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Variable {
    /// The first that comes.
    Open,
    Named(String),
    /// There is no variable.
    Absent,
}

pub(super) enum Meaning {
    /// The generator of the level this far below the top.
    Generator(usize),
    Variable,
}

pub(super) fn suffix_or_factor(name: &str, at: usize) -> Fault {
    let cause = format!(
        "{name} is ambiguous after a number: it may be a type or a factor; drop it, or write *{name}"
    );
    Fault::At(at, cause)
}

pub(super) struct Scope {
    /// The generators from the top down, and the ring's own name for its variable.
    pub(super) names: Names,
    pub(super) variable: Variable,
    /// The names that were taken for the types of literals, and so cannot become the variable.
    pub(super) suffixes: BTreeSet<String>,
}

impl Scope {
    pub(super) fn new(ring: &PolyRing, variable: Variable) -> Self {
        let generators = ring.base().levels().map(|(_, over)| over.variable().to_owned()).collect();
        let names = Names { generators, variable: ring.variable().to_owned() };
        Self { names, variable, suffixes: BTreeSet::new() }
    }

    /// Whether `name` already stands for something.
    pub(super) fn knows(&self, name: &str) -> bool {
        matches!(&self.variable, Variable::Named(known) if known == name)
            || self.names.generators.iter().any(|known| known == name)
    }

    /// Whether `name` before a bracket is a call. Taking `sqrt(2)` for a product would be a guess.
    pub(super) fn is_function(&self, name: &str) -> bool {
        name.len() > "xy".len() && !self.knows(name) && !is_greek_command(name)
    }

    pub(super) fn resolve(&mut self, name: &str, at: usize) -> Outcome<Meaning> {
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
                let lost_power = name.ends_with(|c: char| c.is_ascii_digit());
                let hint = if lost_power { " (is a ^ missing?)" } else { "" };
                return Err(Fault::At(at, format!("unknown variable {name} beside {known}{hint}")));
            }
            Variable::Absent => return Err(Fault::At(at, format!("unknown variable {name}"))),
        }
        Ok(Meaning::Variable)
    }
}
