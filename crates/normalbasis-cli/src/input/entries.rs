//! A row of polynomials, from arguments, from files with one a line, from one text or from JSON.
//!
//! Each entry remembers where it was written, so that an error can say so.

use std::fmt;

use normalbasis::poly::parse::{Gate, Role};
use normalbasis::{Poly, PolyRing};
use serde_json::value::RawValue;

use super::problem::Problem;
use super::source::Source;
use super::{files, json};
use crate::error::{Result, Within, given_twice, refuse};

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

/// The characters after which no bracket is open, with their offsets.
fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, c)| {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// The entries of `a, b, c`, which may stand in brackets.
fn split_row(text: &str) -> Result<Vec<String>> {
    let text = lines(text).collect::<Vec<_>>().join("\n");
    let mut row = text.trim().trim_end_matches(';').trim_end();
    let first_close = outside_brackets(row).next().map(|(offset, _)| offset);
    if let [b'(', .., b')'] | [b'[', .., b']'] | [b'{', .., b'}'] = row.as_bytes()
        && first_close == Some(row.len() - 1)
    {
        row = row[1..row.len() - 1].trim();
    }
    let commas = outside_brackets(row).filter(|&(_, c)| c == ',').map(|(offset, _)| offset);
    let mut start = 0;
    let mut items = Vec::new();
    for comma in commas {
        items.push(row[start..comma].to_owned());
        start = comma + 1;
    }
    // In `1 -T`, a gap may stand for the comma.
    let is_signed = |word: &str| word.starts_with(['-', '−', '+']) && word.chars().count() > 1;
    if items.is_empty() && (row.contains('\n') || row.split_whitespace().skip(1).any(is_signed)) {
        return refuse("a row needs commas between its entries; write a single one without gaps");
    }
    items.extend(Some(row[start..].to_owned()).filter(|last| !last.is_empty()));
    Ok(items)
}

pub fn of_json(list: &RawValue) -> Result<Vec<Entry<'_>>> {
    Ok(numbered(json::list(list)?.into_iter().map(Source::from_json)))
}

/// The entries of one text, or of the file that it names after `@`, split at its commas.
pub fn of_row<'a>(flag: &str) -> Result<Vec<Entry<'a>>> {
    let items = split_row(Source::from_flag(flag)?.text().unwrap_or_default())?;
    Ok(numbered(items.into_iter().map(Source::Text)))
}

/// Hands `visit` the lines of a file that are not blank, one by one.
pub fn stream<'a>(path: &'a str, mut visit: impl FnMut(Entry<'a>) -> Result<()>) -> Result<()> {
    files::read_blocks(path, |block, first| {
        let mut line = first;
        for (number, text) in (first..).zip(lines(block)) {
            line = number;
            if !text.trim().is_empty() {
                let source = Source::Text(text.to_owned());
                visit(Entry { place: Place::Line { path, line }, source })?;
            }
        }
        Ok(line)
    })
}

/// The lines of a file that are not blank.
pub fn of_file(path: &str) -> Result<Vec<Entry<'_>>> {
    let mut entries = Vec::new();
    let mut bytes = 0;
    stream(path, |entry| {
        bytes += entry.source.text().map_or(0, str::len) + 1;
        entries.push(entry);
        files::check_length(bytes).within(files::name(path))
    })?;
    Ok(entries)
}

/// What `read` makes of each entry, which is at most `words` words.
pub fn read_each<T>(
    entries: &[Entry],
    words: usize,
    read: impl Fn(&Source) -> Result<T>,
) -> Result<Vec<T>> {
    json::check_words(entries.len().saturating_mul(words))?;
    entries.iter().map(|Entry { place, source }| read(source).within(place)).collect()
}

/// The entries that `row`, `arguments` or the JSON input give.
pub fn gather<'a>(
    problem: &Problem<'a>,
    row: Option<&str>,
    arguments: &'a [String],
) -> Result<Vec<Entry<'a>>> {
    if let Some(value) = problem.document.get("entries") {
        if row.is_some() || !arguments.is_empty() {
            return given_twice("the first row");
        }
        return of_json(value).within("the entries");
    }
    if let Some(row) = row {
        return of_row(row);
    }
    let mut entries = Vec::new();
    for argument in arguments {
        let Some(path) = argument.strip_prefix('@') else {
            let place = Place::Entry(entries.len() + 1);
            entries.push(Entry { place, source: Source::from_flag(argument)? });
            continue;
        };
        entries.extend(of_file(path)?);
    }
    Ok(entries)
}

/// The polynomials, which share one variable.
pub fn read(entries: &[Entry], gate: Gate, ring: &PolyRing) -> Result<Vec<Poly>> {
    let mut parsed = gate.polynomials(ring, entries.iter().filter_map(|e| e.source.text()));
    let mut polys = Vec::new();
    let mut words = 0;
    for Entry { place, source } in entries {
        let poly = match source.text().and_then(|_| parsed.next()) {
            Some(reading) => source.accept(reading).within(place)?,
            None => source.polynomial(gate, Role::Term, ring).within(place)?,
        };
        words += poly.words().len();
        json::check_words(words)?;
        polys.push(poly);
    }
    Ok(polys)
}
