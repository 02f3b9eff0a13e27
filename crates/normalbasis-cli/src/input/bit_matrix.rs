//! A matrix over `F_2` from a file of zeros and ones.
//!
//! A row ends at a line break, a semicolon or a closing bracket, so that CSV, JSON and what Sage and
//! NumPy print are all read. Its entries stand apart, or in one run.

use normalbasis::{Matrix, Poly, PolyRing};

use super::files;
use crate::error::{Result, Within, refuse};

const WORD_BITS: usize = u64::BITS as usize;

/// The row, and its number of entries.
fn row(ring: &PolyRing, text: &str) -> Result<(Poly, usize)> {
    let is_gap = |c: char| c.is_whitespace() || c == ',' || c == '[';
    let items: Vec<_> = text.split(is_gap).filter(|item| !item.is_empty()).collect();
    let is_bits = |item: &str| item.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    if !items.iter().all(|item| is_bits(item) && (item.len() == 1 || items.len() == 1)) {
        return refuse("a row must be zeros and ones, such as 0,1,1 or 0 1 1 or 011");
    }
    let digits = items.concat().into_bytes();
    let word =
        |digits: &[u8]| digits.iter().rev().fold(0, |word, d| word << 1 | u64::from(d - b'0'));
    Ok((ring.from_words(digits.chunks(WORD_BITS).map(word).collect()), digits.len()))
}

fn parse(ring: &PolyRing, text: &str) -> Result<Matrix> {
    let (mut words, mut rows, mut width) = (Vec::new(), 0, 0);
    let mut open = 0isize;
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        let line = line.split_once('#').map_or(line, |(entries, _)| entries);
        let place = || format!("line {number}");
        open += line.matches('[').count() as isize - line.matches(']').count() as isize;
        if open > 0 && line.rsplit([';', ']']).next().is_some_and(|end| end.contains(['0', '1'])) {
            return refuse("a row in brackets must end in its line, with ] or ;").within(place());
        }
        for piece in line.split([';', ']']) {
            let (entries, length) = row(ring, piece).within(place())?;
            if length == 0 {
                continue;
            }
            if rows > 0 && length != width {
                let fault = format!("a row has {length} entries, but the first has {width}");
                return refuse(fault).within(place());
            }
            (rows, width) = (rows + 1, length);
            words.extend_from_slice(entries.words());
            words.resize(rows * width.div_ceil(WORD_BITS), 0);
        }
    }
    Ok(Matrix::from_words(ring, rows, width, words))
}

/// The matrix in a file, whose name may follow an `@`. `ring` must be over `F_2`.
pub fn read(ring: &PolyRing, path: &str) -> Result<Matrix> {
    let path = path.strip_prefix('@').unwrap_or(path);
    parse(ring, &files::read(path)?).within(files::name(path))
}
