//! An answer as named values, and its two printed forms.
//!
//! JSON has every key, and repeats the field so that it is valid input. Text has only what the user
//! came for. Nothing is printed until the answer is whole, so a failure leaves no output.

use std::io::{Result, Write};

use normalbasis::Field;

use super::punctuation::BRACES;
use super::value::{Notation, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Text,
    Json,
}

pub struct Answer {
    keys: Vec<(&'static str, Value)>,
    text: Vec<(&'static str, Value)>,
    notation: Notation,
    /// Whether it says no to a question, which has its own exit status.
    pub is_negative: bool,
}

impl Answer {
    /// An answer that repeats its base field.
    pub fn new(base: &Field, notation: Notation) -> Self {
        let mut answer = Self { keys: Vec::new(), text: Vec::new(), notation, is_negative: false };
        answer.key("p", Value::Integer(base.characteristic().clone()));
        let mut moduli = Vec::new();
        for (_, over) in base.levels() {
            let coefficients = over.base().unpack(over.modulus(), over.degree() + 1);
            moduli.insert(0, Value::List(coefficients.into_iter().map(Value::Element).collect()));
        }
        match &moduli[..] {
            [] => {}
            [only] => answer.key("base_modulus", only.clone()),
            _ => answer.key("base_modulus", Value::List(moduli)),
        }
        answer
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
        BRACES.write(out, &self.keys, |out, (name, value)| {
            write!(out, "\"{name}\": ").and_then(|()| value.write_json(out))
        })?;
        writeln!(out)
    }

    /// One value stands alone, so that it can be pasted. Others are assignments.
    fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        for (name, value) in &self.text {
            if self.text.len() > 1 || matches!(value, Value::Flag(_)) {
                write!(out, "{name} = ")?;
            }
            value.write_text(out, &self.notation)?;
            writeln!(out)?;
        }
        Ok(())
    }
}
