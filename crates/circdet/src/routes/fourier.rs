//! The determinant as the product of the eigenvalues `A(w^j, T)`.

use std::collections::BTreeMap;

use ff_core::internal::multiplicative_orbit;
use ff_core::{Control, Element, Result};
use poly::{Matrix, Poly, PolyRing, PreparedMatrix, map_all};

use crate::bivariate::{entry_len, extended, restricted, swap_variables};
use crate::cutoffs::{CYCLOTOMIC_SIZE, MAX_FOURIER_DEGREE};

/// The degree of the `n`-th roots of unity over the coefficient field, if it is small.
pub(crate) fn splitting_degree(ring: &PolyRing, n: usize) -> Option<usize> {
    let degree =
        multiplicative_orbit(1 % n, ring.base().order(), n).take(MAX_FOURIER_DEGREE + 1).count();
    (degree <= MAX_FOURIER_DEGREE).then_some(degree)
}

/// Whether to find the extension by splitting `z^n - 1`, and not by a search among about `degree`
/// polynomials of that degree.
pub(crate) fn is_cyclotomic(n: usize, degree: usize) -> bool {
    degree > 1 && n <= CYCLOTOMIC_SIZE * degree * degree
}

/// `root^(k (k - 1) / 2)` for `k < len`.
fn chirp(root: &Element, len: usize) -> Vec<Element> {
    let one = root.ring().one();
    let pairs = std::iter::successors(Some((one.clone(), one)), |(value, step)| {
        Some((value * step, step * root))
    });
    pairs.take(len).map(|(value, _)| value).collect()
}

/// `A(root^j, T)` for each `j`, by Bluestein's transform of each coefficient of `T`.
fn eigenvalues(
    entries: &[Poly],
    over: &PolyRing,
    root: &Element,
    exponents: &[usize],
) -> Result<Vec<Poly>> {
    let n = entries.len();
    let len = entry_len(entries);
    let weights = chirp(&root.inverse()?, n);
    let weighted =
        entries.iter().zip(&weights).rev().map(|(a, weight)| over.embed(a)?.scaled(weight));
    let columns = swap_variables(over, &weighted.collect::<Result<Vec<_>>>()?, len)?;
    let kernel = PreparedMatrix::new(
        &[over.from_elements(&chirp(root, 2 * n - 1))?],
        1,
        n,
        n - 1..2 * n - 1,
    )?;
    let values = swap_variables(over, &kernel.left_multiply(&columns)?, n)?;
    exponents.iter().map(|&j| values[j].scaled(&weights[j])).collect()
}

/// The image of each coefficient under the `k`-th power of the Frobenius map over `ring`.
fn conjugate(ring: &PolyRing, poly: &Poly, k: usize) -> Result<Poly> {
    let field = poly.base();
    let base = ring.base();
    let degree = field.absolute_degree() / base.absolute_degree();
    let image = field.generator().pow(base.order().pow(k as u32));
    let powers = std::iter::successors(Some(field.one()), |power| Some(power * &image));
    let map = Matrix::from_words(
        ring,
        degree,
        degree,
        field.pack(&powers.take(degree).collect::<Vec<_>>())?,
    );
    let images = Matrix::from_words(ring, poly.len(), degree, poly.words().to_vec()).mul(&map)?;
    Ok(poly.ring().from_words(images.words().to_vec()))
}

/// The product of the first `count` conjugates, by a doubling chain.
fn norm(ring: &PolyRing, poly: &Poly, count: usize) -> Result<Poly> {
    (0..count.ilog2()).rev().try_fold(poly.clone(), |half, bit| {
        let done = count >> (bit + 1);
        let mut rest = conjugate(ring, &half, done)?;
        if count >> bit & 1 == 1 {
            rest *= conjugate(ring, poly, 2 * done)?;
        }
        Ok(half * rest)
    })
}

/// The determinant, where the roots of unity have this `degree`. Conjugate eigenvalues are found
/// once.
pub(crate) fn determinant(entries: &[Poly], degree: usize, control: &Control) -> Result<Poly> {
    let ring = entries[0].ring();
    let n = entries.len();
    let q = ring.base().order();
    let mut seen = vec![false; n];
    let mut by_size = BTreeMap::<usize, Vec<usize>>::new();
    for j in 0..n {
        if !seen[j] {
            let size = multiplicative_orbit(j, q, n).inspect(|&i| seen[i] = true).count();
            by_size.entry(size).or_default().push(j);
        }
    }
    control.step("Fourier transform", 0, 2)?;
    let exponents: Vec<_> = by_size.values().flatten().copied().collect();
    let (over, root) = if is_cyclotomic(n, degree) {
        let field = ring.cyclotomic_extension(n)?.field().clone();
        (PolyRing::new(&field), field.generator())
    } else {
        let over = extended(ring, degree)?;
        (over.clone(), over.root_of_unity(n)?)
    };
    let mut values = eigenvalues(entries, &over, &root, &exponents)?.into_iter();
    let groups: Vec<(usize, Vec<Poly>)> = by_size
        .iter()
        .map(|(&size, orbits)| (size, values.by_ref().take(orbits.len()).collect()))
        .collect();
    let factors = map_all(&groups, n * entry_len(entries), |(size, values)| {
        control.step("Fourier transform", 1, 2)?;
        Ok(restricted(ring, norm(ring, &over.product(values)?, *size)?))
    })?;
    ring.product(&factors)
}
