//! The elements of a tower of quotient rings as arrays over the `Z/r` at its bottom.
//!
//! An array has one axis for each generator, and the lowest generator's varies fastest.

use std::sync::Arc;

use ff_core::raw::WordModulus;
use ff_core::{Result, Ring};

use crate::{Modulus, Poly, PolyRing};

/// `Z/r`, then the coefficient ring `R`, then an algebra `A` over `R`.
pub(super) struct Tower {
    /// `Z/r`, with a whole word for an element even if `r = 2`.
    pub(super) bottom: Ring,
    /// The moduli from the bottom up.
    pub(super) levels: Vec<Modulus>,
    /// How many of them define `R`.
    pub(super) scalar_levels: usize,
}

impl Tower {
    /// The tower of `ring`, continued by `moduli`.
    pub(super) fn new(ring: &Ring, moduli: &[Modulus]) -> Result<Self> {
        let mut levels = Vec::new();
        let mut bottom = ring.clone();
        while let Some(over) = bottom.presentation() {
            let modulus = PolyRing::new(over.base()).from_words(over.modulus().to_vec());
            levels.insert(0, Modulus::new(&modulus)?);
            bottom = over.base().clone();
        }
        if bottom.is_gf2() {
            bottom = Ring::new(Arc::new(WordModulus::new(2, ring.isa())?));
        }
        for pair in moduli.windows(2) {
            pair[0].quotient_ring().check_same(pair[1].ring().base())?;
        }
        let scalar_levels = levels.len();
        levels.extend_from_slice(moduli);
        Ok(Self { bottom, levels, scalar_levels })
    }

    pub(super) fn degrees(&self) -> Vec<usize> {
        self.levels.iter().map(Modulus::degree).collect()
    }

    /// The degree in each generator of the array of one element.
    pub(super) fn degrees_of(&self, array: &[u64]) -> Vec<usize> {
        let mut degrees = vec![0; self.levels.len()];
        let entries = array.chunks_exact(self.bottom.layout().width()).enumerate();
        for (mut place, _) in entries.filter(|(_, entry)| entry.iter().any(|&word| word != 0)) {
            for (degree, level) in degrees.iter_mut().zip(&self.levels) {
                *degree = (place % level.degree()).max(*degree);
                place /= level.degree();
            }
        }
        degrees
    }

    /// The residues of polynomials in the first generators, with `extents` coefficients in each.
    pub(super) fn reduce(&self, mut array: Vec<u64>, extents: &[usize]) -> Result<Vec<u64>> {
        for (level, &extent) in self.levels.iter().zip(extents) {
            array = map_polys(level, &array, extent, level.degree(), |a| Ok(level.residue(a)))?;
        }
        Ok(array)
    }

    /// The transpose over `R` of the reduction to `A`: from the values of linear forms on the
    /// basis of `A`, their values on all monomials within the `extents` of the generators of `A`.
    ///
    /// Each form is `a -> the last coordinate of u a` for some `u`. The way up finds `u`.
    pub(super) fn extend_forms(&self, mut array: Vec<u64>, extents: &[usize]) -> Result<Vec<u64>> {
        let levels = &self.levels[self.scalar_levels..];
        for level in levels {
            let n = level.degree();
            array = map_polys(level, &array, n, n, |form| level.numerator(&form))?;
        }
        for (level, &extent) in levels.iter().zip(extents).rev() {
            array = map_polys(level, &array, level.degree(), extent, |u| level.expand(&u, extent))?;
        }
        Ok(array)
    }
}

/// Maps each run of `len` coefficients in the ring of `level` to a run of `new_len`.
fn map_polys(
    level: &Modulus,
    array: &[u64],
    len: usize,
    new_len: usize,
    image: impl Fn(Poly) -> Result<Poly>,
) -> Result<Vec<u64>> {
    let ring = level.ring();
    let base = level.ring().base();
    let element = base.prime_ring().layout().width() * base.absolute_degree();
    let mut result = Vec::with_capacity(array.len() / len * new_len);
    for run in array.chunks_exact(len * element) {
        result.extend(poly_to_array(&image(ring.from_words(from_array(base, run)))?, new_len));
    }
    Ok(result)
}

/// The array of the first `len` coefficients.
pub(super) fn poly_to_array(poly: &Poly, len: usize) -> Vec<u64> {
    to_array(poly.base(), poly.padded_words(len), len)
}

/// The array of a vector of `len` elements. The two differ only where bits are packed.
pub(super) fn to_array(ring: &Ring, vector: Vec<u64>, len: usize) -> Vec<u64> {
    let Some((bits, words)) = packed_runs(ring, len) else { return vector };
    let runs = vector.chunks_exact(words);
    runs.flat_map(|run| (0..bits).map(move |i| run[i / 64] >> (i % 64) & 1)).collect()
}

/// The vector with a nonempty `array`.
pub(super) fn from_array(ring: &Ring, array: &[u64]) -> Vec<u64> {
    let Some((bits, _)) = packed_runs(ring, array.len()) else { return array.to_vec() };
    let word = |bits: &[u64]| bits.iter().rev().fold(0, |high, bit| high << 1 | bit);
    array.chunks_exact(bits).flat_map(|run| run.chunks(64).map(word)).collect()
}

/// In a tower over `F_2`, the bits and the words of each packed run in a vector of `len` elements.
fn packed_runs(ring: &Ring, len: usize) -> Option<(usize, usize)> {
    match ring.presentation() {
        Some(over) => packed_runs(over.base(), over.degree()),
        None => ring.is_gf2().then_some((len, len.div_ceil(64))),
    }
}
