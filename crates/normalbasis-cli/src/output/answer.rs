//! An answer as named values, and its two printed forms.

use std::io::{Result, Write};

use normalbasis::poly::Ring;
use normalbasis::{BigUint, Element, Field, Matrix, Poly};

use crate::arguments::Format;
use crate::output::export;

#[derive(Clone)]
pub enum Value {
    Flag(bool),
    Integer(BigUint),
    Element(Element),
    Poly(Poly),
    /// This many coefficients, zeros included.
    Vector(Poly, usize),
    /// An integer of this many bits.
    Bits(BigUint, usize),
    List(Vec<Value>),
    Matrix(Matrix),
    Export {
        name: &'static str,
        matrix: Matrix,
        format: Format,
    },
}

impl From<usize> for Value {
    fn from(n: usize) -> Self {
        Self::Integer(n.into())
    }
}

impl From<&Poly> for Value {
    fn from(poly: &Poly) -> Self {
        Self::Poly(poly.clone())
    }
}

/// JSON has every key, and text only what the user came for.
pub struct Answer {
    keys: Vec<(&'static str, Value)>,
    text: Vec<(&'static str, Value)>,
    hex: bool,
}

fn moduli(ring: &Ring) -> Vec<Value> {
    let Some(over) = ring.presentation() else { return Vec::new() };
    let coefficients = over.base().unpack(over.modulus(), over.degree() + 1);
    let modulus = Value::List(coefficients.into_iter().map(Value::Element).collect());
    moduli(over.base()).into_iter().chain([modulus]).collect()
}

impl Answer {
    /// An answer that repeats its base field.
    pub fn new(base: &Field, hex: bool) -> Self {
        let mut answer = Self { keys: Vec::new(), text: Vec::new(), hex };
        answer.key("p", Value::Integer(base.characteristic().clone()));
        match &moduli(base)[..] {
            [] => {}
            [only] => answer.key("base_modulus", only.clone()),
            tower => answer.key("base_modulus", Value::List(tower.to_vec())),
        }
        answer
    }

    pub fn key(&mut self, name: &'static str, value: impl Into<Value>) {
        self.keys.push((name, value.into()));
    }

    pub fn text(&mut self, name: &'static str, value: impl Into<Value>) {
        self.text.push((name, value.into()));
    }

    pub fn both(&mut self, name: &'static str, value: impl Into<Value>) {
        let value = value.into();
        self.key(name, value.clone());
        self.text(name, value);
    }

    pub fn is_negative(&self) -> bool {
        self.keys.iter().any(|key| matches!(key, ("normal", Value::Flag(false))))
    }

    pub fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        out.write_all(b"{")?;
        separated(out, &self.keys, ", ", |out, (name, value)| {
            write!(out, "\"{name}\": ").and_then(|()| value.write_json(out))
        })?;
        out.write_all(b"}\n")
    }

    /// One value stands alone, so that it can be pasted. Others are assignments.
    pub fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        for (name, value) in &self.text {
            if self.text.len() > 1 || matches!(value, Value::Flag(_)) {
                write!(out, "{name} = ")?;
            }
            value.write_text(out, self.hex)?;
            writeln!(out)?;
        }
        Ok(())
    }
}

pub fn separated<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut dyn Write, T) -> Result<()>,
) -> Result<()> {
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write(out, item)?;
    }
    Ok(())
}

fn bracketed<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(&mut dyn Write, T) -> Result<()>,
) -> Result<()> {
    out.write_all(b"[")?;
    separated(out, items, ", ", write)?;
    out.write_all(b"]")
}

/// Readers that hold numbers as doubles would round from 2^53 up.
fn json_integer(out: &mut dyn Write, n: &BigUint) -> Result<()> {
    if n.bits() > 53 { write!(out, "\"{n}\"") } else { write!(out, "{n}") }
}

fn json_vector(out: &mut dyn Write, vector: &Poly, len: usize) -> Result<()> {
    let base = vector.base();
    let is_word = base.presentation().is_none() && base.layout().width() == 1;
    bracketed(out, 0..len, |out, i| {
        match (is_word && i < vector.len()).then(|| base.layout().get(vector.words(), i)[0]) {
            Some(digit @ 0..10) => out.write_all(&[b'0' + digit as u8]),
            Some(word) if word < 1 << 53 => write!(out, "{word}"),
            Some(word) => write!(out, "\"{word}\""),
            None => json_integer(out, &vector.coefficient(i).index()),
        }
    })
}

impl Value {
    fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        match self {
            Self::Flag(flag) => write!(out, "{flag}"),
            Self::Integer(n) | Self::Bits(n, _) => json_integer(out, n),
            Self::Element(element) => json_integer(out, &element.index()),
            Self::Poly(poly) => json_vector(out, poly, poly.len()),
            Self::Vector(vector, len) => json_vector(out, vector, *len),
            Self::List(values) => bracketed(out, values, |out, value| value.write_json(out)),
            Self::Matrix(matrix) | Self::Export { matrix, .. } => {
                bracketed(out, matrix.rows(), |out, row| {
                    json_vector(out, &row, matrix.column_count())
                })
            }
        }
    }

    fn write_text(&self, out: &mut dyn Write, hex: bool) -> Result<()> {
        match self {
            Self::Flag(flag) => write!(out, "{}", u8::from(*flag)),
            Self::Integer(n) => write!(out, "{n}"),
            Self::Bits(n, len) => write!(out, "0x{n:00$x}", len.div_ceil(4)),
            Self::Element(element) => write!(out, "{element}"),
            Self::Poly(poly) if hex && poly.base().layout().is_packed() => {
                let mut words = poly.words().iter().rev();
                write!(out, "{:#x}", words.next().unwrap_or(&0))?;
                words.try_for_each(|word| write!(out, "{word:016x}"))
            }
            Self::Poly(poly) => write!(out, "{poly}"),
            Self::Vector(vector, len) => {
                bracketed(out, 0..*len, |out, i| write!(out, "{}", vector.coefficient(i)))
            }
            Self::List(values) => bracketed(out, values, |out, value| value.write_text(out, hex)),
            Self::Matrix(matrix) => bracketed(out, matrix.rows(), |out, row| {
                Self::Vector(row, matrix.column_count()).write_text(out, hex)
            }),
            Self::Export { name, matrix, format } => {
                export::write_matrix(out, name, matrix, *format)
            }
        }
    }
}
