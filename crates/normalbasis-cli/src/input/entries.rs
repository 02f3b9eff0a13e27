//! A row of polynomials, from arguments, from files with one a line, or from JSON.
//!
//! Each entry remembers where it was written, so that an error can say so.

use std::fmt;

use normalbasis::poly::parse::Parser;
use normalbasis::{Poly, PolyRing};

use super::problem::{Problem, given_twice};
use super::source::{Source, unreadable};
use super::{files, json};
use crate::error::{Result, Within};

pub struct Entry<'a> {
    pub place: Place<'a>,
    pub source: Source<'a>,
}

/// Numbers count from 1.
pub enum Place<'a> {
    Entry(usize),
    Line { path: &'a str, line: usize },
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Entry(number) => write!(f, "entry {number}"),
            Self::Line { path, line } => write!(f, "{}, line {line}", files::name(path)),
        }
    }
}

fn numbered<'a>(sources: impl IntoIterator<Item = Source<'a>>) -> Vec<Entry<'a>> {
    (1..).zip(sources).map(|(i, source)| Entry { place: Place::Entry(i), source }).collect()
}

/// The lines of a text, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.split("\r\n").flat_map(|piece| piece.split(['\n', '\r']));
    lines.map(|line| line.split_once('#').map_or(line, |(value, _)| value))
}

pub fn gather<'a>(problem: &Problem<'a>, arguments: &'a [String]) -> Result<Vec<Entry<'a>>> {
    if let Some(value) = problem.document.get("entries") {
        if !arguments.is_empty() {
            return given_twice("the first row");
        }
        let items = json::list(value).within("the entries")?;
        return Ok(numbered(items.into_iter().map(Source::from_json)));
    }
    let mut entries = Vec::new();
    for argument in arguments {
        let Some(path) = argument.strip_prefix('@') else {
            let place = Place::Entry(entries.len() + 1);
            entries.push(Entry { place, source: Source::from_flag(argument)? });
            continue;
        };
        for (line, text) in (1..).zip(lines(&files::read(path)?)) {
            if !text.trim().is_empty() {
                let source = Source::Text(text.to_owned());
                entries.push(Entry { place: Place::Line { path, line }, source });
            }
        }
    }
    Ok(entries)
}

/// The polynomials, which share one variable.
pub fn read(entries: &[Entry], parser: Parser, ring: &PolyRing) -> Result<Vec<Poly>> {
    let mut parsed = parser.polynomials(ring, entries.iter().filter_map(|e| e.source.text()));
    let mut polys = Vec::new();
    let mut words = 0;
    for Entry { place, source } in entries {
        let poly = match source.text().and_then(|text| Some((text, parsed.next()?))) {
            Some((text, poly)) => poly.map_err(|error| unreadable(error, text)).within(place)?,
            None => source.polynomial(parser, ring).within(place)?,
        };
        words += poly.words().len();
        json::check_words(words)?;
        polys.push(poly);
    }
    Ok(polys)
}
