//! The field and the operands in the input file, and the elements of an answer.

use std::fs::File;
use std::io::{BufRead, BufReader};

use anyhow::{Context, Result};
use benches::protocol::read_list;
use ff_core::{BigUint, Element, Field, Isa, IsaLevel};
use poly::{Poly, PolyRing};

pub struct Request {
    pub variant: String,
    pub ring: PolyRing,
    pub operands: Vec<Poly>,
}

/// The variant `avx2`, which may follow another after a comma, holds a ring to those kernels.
pub fn isa_of(variant: &str) -> Result<Isa> {
    let isa = match variant.rsplit(',').next() {
        Some("avx2") => Isa::available().into_iter().find(|isa| isa.level() == IsaLevel::Avx2),
        _ => Some(Isa::detect()),
    };
    isa.context("this processor has no AVX2")
}

impl Request {
    pub fn read(variant: &str, path: &str) -> Result<Self> {
        let mut file = BufReader::new(File::open(path).with_context(|| path.to_owned())?);
        let p = BigUint::from_bytes_le(&read_list(&mut file)?);
        let mut field = Field::prime_with_isa(p, isa_of(variant)?)?;
        let base_modulus = decode(&field, &read_list(&mut file)?)?;
        if !base_modulus.is_empty() {
            field = field.extension(&base_modulus, "y")?;
        }
        let ring = PolyRing::new(&field);
        let mut operands = Vec::new();
        while !file.fill_buf()?.is_empty() {
            operands.push(ring.from_elements(&decode(&field, &read_list(&mut file)?)?)?);
        }
        Ok(Self { variant: variant.trim_end_matches(",avx2").to_owned(), ring, operands })
    }

    pub fn operands<const COUNT: usize>(&self) -> Result<&[Poly; COUNT]> {
        self.operands.as_array().with_context(|| format!("expected {COUNT} operands"))
    }
}

fn residue_words(field: &ff_core::Ring) -> usize {
    field.characteristic().iter_u64_digits().len()
}

fn decode(field: &Field, bytes: &[u8]) -> Result<Vec<Element>> {
    let residues = bytes.chunks(8 * residue_words(field));
    let residues = residues.map(|bytes| field.prime_ring().element(BigUint::from_bytes_le(bytes)));
    let residues = residues.collect::<ff_core::Result<Vec<_>>>()?;
    if field.presentation().is_none() {
        return Ok(residues);
    }
    residues.chunks(field.absolute_degree()).map(|c| Ok(field.from_coordinates(c)?)).collect()
}

pub fn encode(elements: impl IntoIterator<Item = Element>) -> Vec<u64> {
    let mut words = Vec::new();
    for residue in elements.into_iter().flat_map(|element| element.coordinates()) {
        let end = words.len() + residue_words(residue.ring());
        words.extend(residue.index().iter_u64_digits());
        words.resize(end, 0);
    }
    words
}
