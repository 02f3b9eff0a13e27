//! An answer as named values, and its two printed forms.
//!
//! JSON has every key, and repeats the field so that it is valid input. Text has only what the user
//! came for. Nothing is printed until the answer is whole, so a failure leaves no output.

use std::io::{Result, Write};
use std::rc::Rc;

use normalbasis::poly::Ring;

use super::value::{Notation, Value, write_object};
use crate::input::problem::Domain;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Text,
    Json,
}

pub struct Answer {
    keys: Vec<(&'static str, Value)>,
    text: Vec<(&'static str, Value)>,
    chosen: Vec<(&'static str, Value)>,
    notation: Notation,
    /// Whether it says no to a question, which has its own exit status.
    pub is_negative: bool,
}

/// The moduli of a tower as JSON has them: one alone, or their list from the bottom up.
pub fn base_modulus(base: &Ring) -> Option<Value> {
    let mut moduli = Vec::new();
    for (_, over) in base.levels() {
        let coefficients = over.base().unpack(over.modulus(), over.degree() + 1);
        moduli.insert(0, Value::List(coefficients.into_iter().map(Value::Element).collect()));
    }
    if moduli.len() > 1 { Some(Value::List(moduli)) } else { moduli.pop() }
}

impl Answer {
    /// An answer that repeats its `p` and its base field, or its ring.
    pub fn new(base: &Ring, domain: Domain, notation: Notation) -> Self {
        let m = base.characteristic();
        let mut keys = vec![match domain {
            Domain::Characteristic => ("p", Value::Integer(m.clone())),
            Domain::Residues => ("ring", Value::Document(Rc::new(format!("Z/{m}")))),
            Domain::Integers => ("ring", Value::Word("Z")),
        }];
        keys.extend(base_modulus(base).map(|moduli| ("base_modulus", moduli)));
        Self { keys, text: Vec::new(), chosen: Vec::new(), notation, is_negative: false }
    }

    pub fn notation(&self) -> &Notation {
        &self.notation
    }

    /// Has the text tell of a modulus that the user did not write.
    pub fn chosen(&mut self, name: &'static str, modulus: impl Into<Value>) {
        self.chosen.push((name, modulus.into()));
    }

    pub fn key(&mut self, name: &'static str, value: impl Into<Value>) {
        self.keys.push((name, value.into()));
    }

    pub fn text(&mut self, name: &'static str, value: impl Into<Value>) {
        self.text.push((name, value.into()));
    }

    /// Shows in the text too what an earlier step put under this key, if it did.
    pub fn show(&mut self, name: &str) {
        self.text.extend(self.keys.iter().find(|(key, _)| *key == name).cloned());
    }

    pub fn both(&mut self, name: &'static str, value: impl Into<Value>) {
        let value = value.into();
        self.key(name, value.clone());
        self.text(name, value);
    }

    pub fn write(&self, out: &mut dyn Write, form: Form) -> Result<()> {
        match form {
            Form::Text => self.write_text(out),
            Form::Json => self.write_json(out),
        }
    }

    fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        write_object(out, &self.keys)?;
        writeln!(out)
    }

    /// One value stands alone, so that it can be pasted. Others are assignments.
    fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        let mut lines: Vec<_> = self.chosen.iter().collect();
        if let [(_, Value::Export(_) | Value::Document(_) | Value::Lines(_) | Value::Spooled(_))] =
            self.text[..]
        {
            // An assignment would spoil the file that this text is.
            let mut notes = std::io::stderr();
            for (name, value) in lines.drain(..) {
                write!(notes, "note: {name} = ")?;
                value.write_text(&mut notes, &self.notation)?;
                writeln!(notes)?;
            }
        }
        lines.extend(&self.text);
        for (name, value) in &lines {
            if lines.len() > 1 || matches!(value, Value::Flag(_)) {
                write!(out, "{name} = ")?;
            }
            value.write_text(out, &self.notation)?;
            writeln!(out)?;
        }
        Ok(())
    }
}
