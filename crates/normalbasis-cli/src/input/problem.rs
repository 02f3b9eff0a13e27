//! The field and the operands of a command, from its flags and its JSON input.

use std::borrow::Cow;

use normalbasis::poly::parse::{self, Parser};
use normalbasis::{Control, Extension, Field, Poly, PolyRing};
use serde_json::value::RawValue;

use crate::arguments::{ExtensionInput, FieldInput};
use crate::error::{Result, Within, refuse};
use crate::input::files;
use crate::input::json::{self, Document};

/// A polynomial that is not read yet.
pub enum Source<'a> {
    Text(Cow<'a, str>),
    List(&'a RawValue),
}

impl<'a> Source<'a> {
    fn from_json(value: &'a RawValue) -> Self {
        json::string(value).map_or(Self::List(value), |text| Self::Text(text.into()))
    }
}

pub struct Problem<'a> {
    document: Document<'a>,
    parser: Parser,
    pub base: Field,
}

/// The text of `--input`, or an empty object.
pub fn read_input(input: &FieldInput) -> Result<String> {
    input.input.as_deref().map_or(Ok("{}".into()), files::read)
}

fn given_twice<T>(key: &str) -> Result<T> {
    refuse(format!("{key} is given twice: on the command line and in the JSON input"))
}

impl<'a> Problem<'a> {
    pub fn new(input: &'a FieldInput, text: &'a str) -> Result<Self> {
        let document =
            Document::parse(text).within(files::name(input.input.as_deref().unwrap_or("")))?;
        let parser =
            input.order.map_or(Parser::new(), |order| Parser::new().with_order(order.into()));
        let p = match (&input.p, document.get("p")) {
            (Some(_), Some(_)) => return given_twice("p"),
            (Some(text), None) => files::expand(text)?.into_owned(),
            (None, Some(p)) => json::string(p)
                .map_or_else(|| json::integer(p).map(|p| p.to_string()), Ok)
                .within("p")?,
            (None, None) => {
                return refuse("the characteristic is missing: give -p, or the JSON key \"p\"");
            }
        };
        let mut problem = Self { document, parser, base: parser.field(&p, &[]).within("p")? };
        for source in problem.tower(&input.base_modulus)? {
            let modulus =
                problem.polynomial(&problem.ring("y"), &source).within("the base modulus")?;
            problem.base = parse::adjoin(&modulus).within("the base modulus")?;
        }
        if input.hex && !problem.base.layout().is_packed() {
            return refuse("--hex needs the base field GF(2)");
        }
        Ok(problem)
    }

    /// One modulus is a list of integers, and a tower is a list of moduli.
    fn tower(&self, flags: &'a [String]) -> Result<Vec<Source<'a>>> {
        let Some(value) = self.document.get("base_modulus") else {
            return flags.iter().map(|flag| files::expand(flag).map(Source::Text)).collect();
        };
        if !flags.is_empty() {
            return given_twice("the base modulus");
        }
        Ok(match json::list(value) {
            Ok(items) if items.first().is_none_or(|first| first.get().starts_with('[')) => {
                items.into_iter().map(Source::from_json).collect()
            }
            _ => vec![Source::from_json(value)],
        })
    }

    /// The polynomials over the base field, in a variable that prints unambiguously.
    pub fn ring(&self, variable: &str) -> PolyRing {
        PolyRing::new(&self.base).with_variable(&parse::unused_variable(&self.base, variable))
    }

    /// The value of a flag, or else that of a JSON key.
    pub fn source(&self, flag: &'a Option<String>, key: &str) -> Result<Option<Source<'a>>> {
        match flag {
            Some(text) => files::expand(text).map(|text| Some(Source::Text(text))),
            None => Ok(self.document.get(key).map(Source::from_json)),
        }
    }

    pub fn required(&self, flag: &'a Option<String>, key: &str) -> Result<Source<'a>> {
        self.source(flag, key)?.map_or_else(
            || refuse(format!("the {key} is missing: give --{key}, or the JSON key {key:?}")),
            Ok,
        )
    }

    pub fn polynomial(&self, ring: &PolyRing, source: &Source) -> Result<Poly> {
        match source {
            Source::Text(text) => Ok(self.parser.polynomial(ring, text)?),
            Source::List(value) => json::polynomial(ring, value),
        }
    }

    pub fn residue(&self, field: &Extension, source: &Source) -> Result<Poly> {
        match source {
            Source::Text(text) => Ok(self.parser.residue(field.modulus(), text)?),
            Source::List(value) => {
                Ok(field.modulus().reduce(&json::polynomial(field.ring(), value)?)?)
            }
        }
    }

    pub fn extension(&self, input: &'a ExtensionInput, control: &Control) -> Result<Extension> {
        if input.modulus.is_some() && self.document.get("modulus").is_some() {
            return given_twice("the modulus");
        }
        let source = self.required(&input.modulus, "modulus")?;
        let modulus = self.polynomial(&self.ring("x"), &source).within("the modulus")?;
        Ok(Extension::with_control(&modulus, control)?)
    }

    /// The degree of the intermediate field, which is 1 unless it is given.
    pub fn over(&self, input: &ExtensionInput) -> Result<usize> {
        let (None, Some(value)) = (input.over, self.document.get("over")) else {
            return Ok(input.over.unwrap_or(1));
        };
        usize::try_from(json::integer(value).within("over")?)
            .or_else(|_| refuse("\"over\" is not a degree"))
    }

    /// The entries of a circulant, which print in the variable that they were written in.
    pub fn entries(&self, arguments: &[String]) -> Result<Vec<Poly>> {
        let (ring, mut sources) = (self.ring("T"), Vec::new());
        if let Some(value) = self.document.get("entries") {
            if !arguments.is_empty() {
                return given_twice("the first row");
            }
            let items = json::list(value).within("the entries")?.into_iter().enumerate();
            sources.extend(items.map(|(i, item)| (Place::Entry(i), Source::from_json(item))));
        }
        for argument in arguments {
            let Some(path) = argument.strip_prefix('@') else {
                sources.push((Place::Entry(sources.len()), Source::Text(argument.into())));
                continue;
            };
            for (i, line) in
                files::read(path)?.replace("\r\n", "\n").split(['\n', '\r']).enumerate()
            {
                if !line.split('#').next().unwrap_or("").trim().is_empty() {
                    sources.push((Place::Line(path, i + 1), Source::Text(line.to_owned().into())));
                }
            }
        }
        let texts = sources.iter().filter_map(|(_, source)| match source {
            Source::Text(text) => Some(&**text),
            Source::List(_) => None,
        });
        let (mut parsed, mut entries) = (self.parser.polynomials(&ring, texts), Vec::new());
        let mut words = 0;
        for (place, source) in &sources {
            match source {
                Source::Text(_) => entries.extend(parsed.next().transpose().within(place)?),
                Source::List(value) => entries.push(json::polynomial(&ring, value).within(place)?),
            }
            words += entries.last().map_or(0, |entry| entry.words().len());
            json::check_words(words)?;
        }
        Ok(entries)
    }
}

/// Where an entry was written.
enum Place<'a> {
    Entry(usize),
    Line(&'a str, usize),
}

impl std::fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Entry(i) => write!(f, "entry {}", i + 1),
            Self::Line(path, line) => write!(f, "{}, line {line}", files::name(path)),
        }
    }
}
