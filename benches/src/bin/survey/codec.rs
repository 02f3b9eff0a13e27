//! Elements to and from the words of the files, which always speak of a flat field. Work in a tower
//! passes through an isomorphism on its way in and out.

use anyhow::Result;
use ff_core::integers::is_prime;
use ff_core::{BigUint, Element, Field, Ring, Vector};
use poly::{Embedding, PolyRing};

use crate::fields;

pub struct Codec {
    flat: Ring,
    tower_to_flat: Option<Embedding>,
    /// The field, or other ring, in which the work is done.
    pub field: Ring,
    pub ring: PolyRing,
}

impl Codec {
    pub fn new(flat: &Ring) -> Self {
        let (flat, field, ring) = (flat.clone(), flat.clone(), PolyRing::new(flat));
        Self { flat, tower_to_flat: None, field, ring }
    }

    pub fn of_header(p: &[u8], modulus: &[u8]) -> Result<Self> {
        let p = BigUint::from_bytes_le(p);
        let bottom =
            if is_prime(&p) { Field::prime(p)?.ring().clone() } else { Ring::integers_mod(p)? };
        let modulus = from_integers(&bottom, modulus)?;
        Ok(Self::new(&match Field::try_from(&bottom) {
            _ if modulus.is_empty() => bottom,
            Ok(prime) => prime.extension(&modulus, "y")?.ring().clone(),
            Err(_) => bottom.quotient(&modulus, "y")?,
        }))
    }

    /// The two lists with which an input file begins: p, and the modulus.
    pub fn header(&self) -> Result<[Vec<u64>; 2]> {
        let prime = self.flat.prime_ring();
        let modulus = self.flat.presentation().map_or(Vec::new(), |presentation| {
            prime.unpack(presentation.modulus(), presentation.degree() + 1)
        });
        Ok([prime.order().to_u64_digits(), to_integers(prime, &modulus)?])
    }

    pub fn through_tower(self, recipe: &str) -> Result<Self> {
        let field = fields::draw_tower(&self.prime_field()?, recipe)?;
        let tower_to_flat = Some(Embedding::new(&field, &Field::try_from(&self.flat)?)?);
        Ok(Self { ring: PolyRing::new(&field), field: field.ring().clone(), tower_to_flat, ..self })
    }

    pub fn prime_field(&self) -> Result<Field> {
        Ok(Field::try_from(self.flat.prime_ring())?)
    }

    /// Whether an element is written as its residues in a row, and not as its integer.
    fn is_odd_extension(&self) -> bool {
        self.flat.absolute_degree() > 1 && !self.flat.prime_ring().is_gf2()
    }

    pub fn decode(&self, bytes: &[u8]) -> Result<Vec<Element>> {
        let elements = if self.is_odd_extension() {
            let residues = from_integers(self.flat.prime_ring(), bytes)?;
            let coordinates = residues.chunks(self.flat.absolute_degree());
            coordinates.map(|c| self.flat.from_coordinates(c)).collect::<Result<_, _>>()?
        } else {
            from_integers(&self.flat, bytes)?
        };
        match &self.tower_to_flat {
            Some(map) => Ok(map.preimage_many(&elements)?),
            None => Ok(elements),
        }
    }

    pub fn encode(&self, elements: &[Element]) -> Result<Vec<u64>> {
        let images = self.tower_to_flat.as_ref().map(|map| map.image_many(elements)).transpose()?;
        let elements = images.as_deref().unwrap_or(elements);
        if !self.is_odd_extension() {
            return to_integers(&self.flat, elements);
        }
        let residues: Vec<_> = elements.iter().flat_map(Element::coordinates).collect();
        to_integers(self.flat.prime_ring(), &residues)
    }
}

/// The bytes of the whole words that hold the integer of any element.
fn integer_size(field: &Field) -> usize {
    Vector::index_size(field).next_multiple_of(8)
}

/// Where `Z/m` is no field, an element takes as many words as `m`.
fn from_integers(ring: &Ring, bytes: &[u8]) -> Result<Vec<Element>> {
    let Ok(field) = &Field::try_from(ring) else {
        let integers = bytes.chunks(8 * ring.order().iter_u64_digits().len());
        return Ok(integers.map(|bytes| ring.integer(BigUint::from_bytes_le(bytes))).collect());
    };
    Ok(Vector::from_index_bytes(field, bytes, integer_size(field))?.iter().collect())
}

fn to_integers(ring: &Ring, elements: &[Element]) -> Result<Vec<u64>> {
    let Ok(field) = &Field::try_from(ring) else {
        let words = |a: &Element| a.index().to_u64_digits().into_iter().chain(std::iter::repeat(0));
        return Ok(elements
            .iter()
            .flat_map(|a| words(a).take(ring.order().iter_u64_digits().len()))
            .collect());
    };
    let bytes = Vector::from_elements(field, elements)?.to_index_bytes();
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    Ok(bytes.chunks(Vector::index_size(field).min(8)).map(word).collect())
}
