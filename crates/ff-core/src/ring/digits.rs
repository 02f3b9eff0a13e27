//! Vectors over a tower, seen as the integers that are their coordinates over `Z/m`.

use crate::layout::{Scratch, scratch};
use crate::limbs::from_limbs;
use crate::raw::Structure;
use crate::{BigUint, Ring};

/// The words of the coordinates of `len` elements of a tower. A bit takes a whole word.
fn flatten(ring: &Ring, vector: &[u64], len: usize, digits: &mut Vec<u64>) {
    let layout = ring.layout();
    match ring.presentation() {
        _ if !ring.prime_ring().layout().is_packed() => digits.extend(&vector[..layout.words(len)]),
        None => digits.extend((0..len).map(|i| layout.get(vector, i)[0])),
        Some(over) => {
            (0..len)
                .for_each(|i| flatten(over.base(), layout.get(vector, i), over.degree(), digits));
        }
    }
}

/// Undoes `flatten`, into a `vector` of zeros.
fn unflatten(ring: &Ring, digits: &[u64], vector: &mut [u64]) {
    let layout = ring.layout();
    match ring.presentation() {
        _ if !ring.prime_ring().layout().is_packed() => vector.copy_from_slice(digits),
        None => digits.iter().enumerate().for_each(|(i, &bit)| layout.set(vector, i, &[bit])),
        Some(over) => {
            let elements = vector.chunks_exact_mut(layout.width());
            for (element, digits) in elements.zip(digits.chunks_exact(ring.absolute_degree())) {
                unflatten(over.base(), digits, element);
            }
        }
    }
}

/// The coordinates over `Z/m` of the first `len` elements of `vector`, as least residues. Those of one
/// element are the digits of its index in base `m`, lowest first.
pub fn digits(ring: &Ring, vector: &[u64], len: usize) -> Vec<BigUint> {
    let prime_ring = ring.prime_ring();
    if prime_ring.layout().width() > 1 {
        let coordinates = prime_ring.unpack(vector, len * ring.absolute_degree());
        return coordinates.iter().map(crate::Element::index).collect();
    }
    let mut digits = Vec::new();
    flatten(ring, vector, len, &mut digits);
    digits.into_iter().map(BigUint::from).collect()
}

/// The `len` elements whose coordinates are the images of `integers`.
pub(crate) fn from_integers(ring: &Ring, integers: &[BigUint], len: usize) -> Vec<u64> {
    let words = |x: &BigUint| ring.prime_ring().integer(x.clone()).words().to_vec();
    let mut vector = ring.layout().zeros(len);
    unflatten(ring, &integers.iter().flat_map(words).collect::<Vec<_>>(), &mut vector);
    vector
}

/// [`transfer`] on the flattened coordinates, where some integer takes several words.
fn transfer_limbs(from: &Ring, to: &Ring, digits: &[u64], divisor: &BigUint) -> Vec<u64> {
    let [source_width, width] = [from, to].map(|ring| ring.layout().width());
    let mut result = vec![0; digits.len() / source_width * width];
    let shift = divisor.trailing_zeros().filter(|_| divisor.count_ones() == 1);
    for (out, digit) in result.chunks_exact_mut(width).zip(digits.chunks_exact(source_width)) {
        let mut integer = match from.arithmetic().structure() {
            Structure::Big(modulus) => modulus.decode_words(digit),
            _ => Scratch::from_slice(digit),
        };
        match shift {
            Some(0) => {}
            Some(bits) => integer = shifted_down(&integer, bits),
            None => integer = (from_limbs(&integer) / divisor).iter_u64_digits().collect(),
        }
        match to.arithmetic().structure() {
            Structure::Big(modulus) => modulus.encode_words(out, &integer),
            Structure::Word(modulus) => out[0] = modulus.reduce_words(integer.iter().copied()),
            _ => out[0] = integer.first().map_or(0, |low| low % 2),
        }
    }
    result
}

fn shifted_down(words: &[u64], bits: u64) -> Scratch {
    let kept = words.get((bits / 64) as usize..).unwrap_or_default();
    let mut quotient = scratch(kept.len());
    for (i, word) in quotient.iter_mut().enumerate() {
        let pair = u128::from(kept.get(i + 1).copied().unwrap_or(0)) << 64 | u128::from(kept[i]);
        *word = (pair >> (bits % 64)) as u64;
    }
    quotient
}

/// Divides the coordinates of `len` elements of `from` by `divisor`, rounding down, and takes the
/// quotients as coordinates in `to`. The two towers have the same degrees.
pub fn transfer(from: &Ring, to: &Ring, vector: &[u64], len: usize, divisor: &BigUint) -> Vec<u64> {
    let words = [from.characteristic(), to.characteristic(), divisor].map(u64::try_from);
    let mut digits = Vec::with_capacity(len * from.absolute_degree());
    flatten(from, vector, len, &mut digits);
    if let [Ok(source), Ok(target), Ok(divisor)] = words {
        if divisor > 1 || source > target {
            digits.iter_mut().for_each(|digit| *digit = *digit / divisor % target);
        }
    } else {
        digits = transfer_limbs(from.prime_ring(), to.prime_ring(), &digits, divisor);
    }
    let mut result = to.layout().zeros(len);
    unflatten(to, &digits, &mut result);
    result
}
