//! Vectors over a tower, seen as the integers that are their coordinates over `Z/m`.

use crate::{BigUint, Ring};

/// The coordinates of `len` elements of a tower over a word modulus.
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

/// Divides the coordinates of `len` elements of `from` by `divisor`, rounding down, and takes the
/// quotients as coordinates in `to`. The two towers have the same degrees.
pub fn transfer(from: &Ring, to: &Ring, vector: &[u64], len: usize, divisor: &BigUint) -> Vec<u64> {
    let words = [from.characteristic(), to.characteristic(), divisor].map(u64::try_from);
    let digits: Vec<u64> = if let [Ok(source), Ok(target), Ok(divisor)] = words {
        let mut digits = Vec::with_capacity(len * from.absolute_degree());
        flatten(from, vector, len, &mut digits);
        if divisor > 1 || source > target {
            digits.iter_mut().for_each(|digit| *digit = *digit / divisor % target);
        }
        digits
    } else {
        let quotients: Vec<_> =
            self::digits(from, vector, len).into_iter().map(|x| x / divisor).collect();
        return from_integers(to, &quotients, len);
    };
    let mut result = to.layout().zeros(len);
    unflatten(to, &digits, &mut result);
    result
}
