//! A problem in JSON. Values stay text until their field is known, so integers of any size are exact.

use std::collections::BTreeMap;
use std::fmt;

use normalbasis::poly::ff_core::BigInt;
use normalbasis::poly::ff_core::limits::{MAX_INPUT_WORDS, abridged};
use normalbasis::poly::{self, parse};
use serde::de::{self, Deserializer, MapAccess, Visitor};
use serde_json::error::Category;
use serde_json::value::RawValue;

use crate::error::{Result, Within, refuse};

/// The most characters of the input that a message repeats.
const QUOTED_CHARS: usize = 40;
/// A key is taken for a slip if at most one in this many of its letters is wrong.
const LETTERS_PER_SLIP: usize = 3;

/// The keys that an object may have.
pub struct Keys {
    /// Those that state a problem.
    pub problem: Vec<&'static str>,
    /// Those that are let through, since answers are valid input.
    pub answer: Vec<&'static str>,
}

#[derive(Clone)]
pub struct Document<'a> {
    values: BTreeMap<String, &'a RawValue>,
}

fn quoted(text: &str) -> String {
    abridged(text, QUOTED_CHARS)
}

impl Keys {
    fn unknown(&self, key: &str) -> String {
        let key = quoted(key);
        let distance = |known: &&&str| strsim::damerau_levenshtein(known, &key.to_lowercase());
        let nearest = self.problem.iter().min_by_key(distance);
        match nearest.filter(|known| LETTERS_PER_SLIP * distance(known) <= known.len()) {
            Some(known) => format!("unknown key {key:?} (did you mean {known:?}?)"),
            None => format!("unknown key {key:?} (the keys are {})", self.problem.join(", ")),
        }
    }
}

impl<'a> Visitor<'a> for &Keys {
    type Value = Document<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with the key \"p\"")
    }

    fn visit_map<A: MapAccess<'a>>(
        self,
        mut map: A,
    ) -> std::result::Result<Document<'a>, A::Error> {
        let mut values = BTreeMap::new();
        while let Some(key) = map.next_key::<String>()? {
            if !self.problem.contains(&&*key) && !self.answer.contains(&&*key) {
                return Err(de::Error::custom(self.unknown(&key)));
            }
            if values.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {key:?} appears twice")));
            }
            values.insert(key, map.next_value()?);
        }
        Ok(Document { values })
    }
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str, keys: &Keys) -> Result<Self> {
        let mut reader = serde_json::Deserializer::from_str(text);
        let document = reader.deserialize_map(keys).and_then(|map| reader.end().map(|()| map));
        document.or_else(|error| {
            let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
            let before = line.floor_char_boundary(error.column().saturating_sub(1));
            match error.classify() {
                Category::Syntax => {
                    refuse(format!("not valid JSON: {error}, at '{}'", quoted(&line[before..])))
                }
                Category::Eof => {
                    refuse(format!("the JSON ends too soon, in line {}", error.line()))
                }
                _ => Err(error.into()),
            }
        })
    }

    pub fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.values.get(key).copied().filter(|value| value.get() != "null")
    }

    /// The degree that a key holds.
    pub fn degree(&self, key: &str) -> Result<Option<usize>> {
        let Some(value) = self.get(key) else { return Ok(None) };
        let degree = usize::try_from(integer(value).within(key)?);
        degree.map(Some).or_else(|_| refuse(format!("{key:?} is not a degree")))
    }
}

pub fn string(value: &RawValue) -> Option<String> {
    value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok()).flatten()
}

pub fn list(value: &RawValue) -> Result<Vec<&RawValue>> {
    if !value.get().starts_with('[') {
        return refuse(format!("expected a list, found {}", quoted(value.get())));
    }
    // Counted first, so that a list that is too long takes no memory.
    if !value.get()[1..].contains('[') {
        let commas = value.get().bytes().filter(|&byte| byte == b',').count();
        poly::Error::check_limit("the degree", commas as u64, parse::MAX_DEGREE as u64)?;
    }
    Ok(serde_json::from_str(value.get())?)
}

/// Fails if coefficients would take this many `words`. In a wide field, a short text can ask for that.
pub fn check_words(words: usize) -> Result<()> {
    Ok(poly::Error::check_limit("the number of words of the input", words as u64, MAX_INPUT_WORDS)?)
}

/// The digits of a number or of a decimal string, perhaps after a minus sign.
pub fn decimal(value: &RawValue) -> Option<&str> {
    let text = value.get().trim_matches('"').trim();
    let digits = text.strip_prefix('-').unwrap_or(text);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(text)
}

pub fn integer(value: &RawValue) -> Result<BigInt> {
    let Some(text) = decimal(value) else {
        return refuse(format!("expected an integer, found {}", quoted(value.get())));
    };
    Ok(text.parse::<i128>().map(BigInt::from).or_else(|_| parse::integer(text))?)
}

/// A list of coefficients from the constant term up.
pub fn integers(value: &RawValue) -> Result<Vec<BigInt>> {
    let coefficient = |(i, item)| integer(item).within(format_args!("coefficient {i}"));
    list(value)?.into_iter().enumerate().map(coefficient).collect()
}
