//! Draws the prime and the moduli of a kind of field.

use anyhow::{Context, Result, bail};
use benches::monic;
use ff_core::integers::is_prime;
use ff_core::{BigUint, Field, FieldElement, Ring, SplitMix64};
use normalbasis::padic::GaloisRing;
use poly::{Poly, PolyRing};

/// Sparse candidates of one weight, before the next weight is tried.
const TRIES_OF_A_WEIGHT: usize = 100;
/// The largest coefficient of a sparse modulus.
const SMALL_COEFFICIENT: u64 = 16;

/// `recipe` is `SEED BITS TWOS DEGREE MODULUS`: p has `BITS` bits and is 1 modulo 2^`TWOS`, and the
/// modulus is `dense`, `primitive` or `sparse`. Or else it is the characteristic of a ring, such as `2^64`.
pub fn draw(recipe: &str) -> Result<Ring> {
    let [seed, bits, twos, degree, style] = recipe.split(' ').collect::<Vec<_>>()[..] else {
        bail!("`{recipe}` describes no field");
    };
    if let Ok(m) = poly::parse::integer(style) {
        return Ok(match degree.parse()? {
            1 => Ring::integers_mod(m)?,
            degree => GaloisRing::of_degree(m, degree)?.ring().clone(),
        });
    }
    let source = &mut SplitMix64::new(seed.parse()?);
    let prime = Field::prime(prime(bits.parse()?, twos.parse()?, source))?;
    let (ring, degree) = (PolyRing::new(&prime), degree.parse()?);
    if degree == 1 {
        return Ok(prime.ring().clone());
    }
    loop {
        let modulus = match style {
            "sparse" => sparse_irreducible(&ring, degree, source)?,
            _ => irreducible(&ring, degree, source)?,
        };
        let field = prime.extension(&modulus.coefficients(), "y")?;
        if style != "primitive" || field.generator().is_primitive()? {
            return Ok(field.ring().clone());
        }
    }
}

/// `recipe` is a seed, and then the degrees of the levels from the lowest up.
pub fn draw_tower(prime: &Field, recipe: &str) -> Result<Field> {
    let (seed, degrees) = recipe.split_once(' ').context("a tower needs a seed and degrees")?;
    let source = &mut SplitMix64::new(seed.parse()?);
    let mut field = prime.clone();
    for (level, degree) in degrees.split(' ').enumerate() {
        let modulus = irreducible(&PolyRing::new(&field), degree.parse()?, source)?;
        field = field.extension(&modulus.coefficients(), &format!("y{level}"))?;
    }
    Ok(field)
}

/// A number of exactly this many bits.
pub fn integer(bits: u64, source: &mut SplitMix64) -> BigUint {
    let words = bits.div_ceil(64);
    let all = (0..words).fold(BigUint::ZERO, |sum, _| (sum << 64) + source.next_u64());
    let mut integer = all >> (64 * words - bits);
    integer.set_bit(bits - 1, true);
    integer
}

/// The residues modulo 2 take one bit.
fn prime(bits: u64, twos: u64, source: &mut SplitMix64) -> BigUint {
    if bits == 1 {
        return 2u8.into();
    }
    loop {
        let candidate = (integer(bits - twos, source) << twos) + 1u8;
        if is_prime(&candidate) {
            return candidate;
        }
    }
}

pub fn irreducible(ring: &PolyRing, degree: usize, source: &mut SplitMix64) -> Result<Poly> {
    loop {
        let candidate = monic(ring, degree, source);
        if candidate.is_irreducible()? {
            return Ok(candidate);
        }
    }
}

/// Like the moduli of standards: few terms, with small coefficients, in the lower half.
fn sparse_irreducible(ring: &PolyRing, degree: usize, source: &mut SplitMix64) -> Result<Poly> {
    let mut tries = 0;
    loop {
        let mut coefficients = vec![0; degree + 1];
        coefficients[degree] = 1;
        coefficients[0] = 1 + source.next_u64() % SMALL_COEFFICIENT;
        for _ in 0..(tries / TRIES_OF_A_WEIGHT).min(3) {
            let position = 1 + source.next_u64() as usize % (degree / 2);
            coefficients[position] = 1 + source.next_u64() % SMALL_COEFFICIENT;
        }
        let candidate = ring.from_integers(coefficients);
        if candidate.is_irreducible()? {
            return Ok(candidate);
        }
        tries += 1;
    }
}
