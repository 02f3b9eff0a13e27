//! The Fourier route: the determinant as the product of the eigenvalues `A(w^j, T)`.
//!
//! The `n`-th root of unity `w` lies in an extension of some degree `s`. Bluestein's identity
//! `ij = C(i + j, 2) - C(i, 2) - C(j, 2)` turns the transform in `z` into one middle product for each
//! power of `T`. Eigenvalues at conjugate roots are conjugate, so a product tree takes one from each
//! orbit, and a norm supplies the others. The cost is about `M(nms) + M(nm) log n`.

use std::collections::BTreeMap;

use ff_core::integers::multiplicative_orbit;
use ff_core::{Control, Element, Result};
use poly::{Matrix, Poly, PolyRing, PreparedMatrix, map_all};

use crate::bivariate::{entry_len, extended, restricted, swap_variables};
use crate::cutoffs::{CYCLOTOMIC_SIZE, FOURIER_BATCH_WORDS, MAX_FOURIER_DEGREE};
use crate::work::{Term, Work, tree, working_bytes};

/// The products of a `q`-th power and two compositions, modulo a polynomial of this `degree`.
fn powering(ring: &PolyRing, degree: usize) -> f64 {
    let composition = 2.0 * (degree as f64).sqrt();
    (ring.base().order().bits() as f64 + 2.0 * composition) * ring.product_nanos(degree)
}

/// The products to find an extension of this `degree` by testing that many polynomials.
fn search(ring: &PolyRing, degree: usize) -> f64 {
    (degree - 1) as f64 * powering(ring, degree)
}

/// The work in an extension of this `degree`.
pub(crate) fn work(ring: &PolyRing, n: usize, m: usize, degree: usize) -> Work {
    let spread = 2 * degree - 1;
    let orbits = n.div_ceil(degree);
    let norm =
        (1..=degree.next_power_of_two().ilog2()).map(|i| ring.product_nanos((n * m * spread) >> i));
    let extension = if is_cyclotomic(n, degree) {
        powering(ring, degree) + if degree + 1 < n { powering(ring, n) } else { 0.0 }
    } else {
        2.0 * search(ring, degree)
    };
    let coordinates = if degree > 1 { n * (m + 1) * degree } else { 0 };
    let amounts = vec![
        (Term::FourierSetup, 1.0),
        (Term::FourierExtension, extension),
        (Term::FourierTransform, (m + 1) as f64 * ring.product_nanos(n * spread)),
        (
            Term::FourierEigenvalueProducts,
            tree(ring, orbits, orbits * m * spread) + norm.sum::<f64>(),
        ),
        (Term::FourierRoots, (n * spread) as f64),
        (Term::FourierCoordinates, coordinates as f64),
    ];
    Work { amounts, bytes: working_bytes(ring, 2 * n * (m + 1) * spread) }
}

/// The degree of the `n`-th roots of unity over the coefficient field, if it is small.
pub(crate) fn splitting_degree(ring: &PolyRing, n: usize) -> Option<usize> {
    let degree =
        multiplicative_orbit(1 % n, ring.base().order(), n).take(MAX_FOURIER_DEGREE + 1).count();
    (degree <= MAX_FOURIER_DEGREE).then_some(degree)
}

/// Whether to find the extension by splitting `z^n - 1`, and not by a search among about `degree`
/// polynomials of that degree.
fn is_cyclotomic(n: usize, degree: usize) -> bool {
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
    control: &Control,
) -> Result<Vec<Poly>> {
    let n = entries.len();
    let len = entry_len(entries);
    let weights = chirp(&root.inverse()?, n);
    let weighted = entries
        .iter()
        .zip(&weights)
        .rev()
        .map(|(a, weight)| control.check().and_then(|()| over.embed(a)?.scaled(weight)));
    let columns = swap_variables(over, &weighted.collect::<Result<Vec<_>>>()?, len)?;
    let kernel = PreparedMatrix::new(
        &[over.from_elements(&chirp(root, 2 * n - 1))?],
        1,
        n,
        n - 1..2 * n - 1,
    )?;
    let mut transformed = Vec::with_capacity(len);
    for batch in columns.chunks(FOURIER_BATCH_WORDS.div_ceil(over.base().layout().words(n))) {
        control.step("Fourier transform", transformed.len(), len)?;
        transformed.extend(kernel.left_multiply(batch)?);
    }
    drop(columns);
    let values = swap_variables(over, &transformed, n)?;
    exponents
        .iter()
        .map(|&j| control.check().and_then(|()| values[j].scaled(&weights[j])))
        .collect()
}

/// The image of each coefficient under the `k`-th power of the Frobenius map over `ring`.
fn conjugate(ring: &PolyRing, poly: &Poly, k: usize, control: &Control) -> Result<Poly> {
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
    let images = Matrix::from_words(ring, poly.len(), degree, poly.words().to_vec())
        .mul_with(&map, control)?;
    Ok(poly.ring().from_words(images.words().to_vec()))
}

/// The product of the first `count` conjugates, by a doubling chain.
fn norm(ring: &PolyRing, poly: &Poly, count: usize, control: &Control) -> Result<Poly> {
    (0..count.ilog2()).rev().try_fold(poly.clone(), |half, bit| {
        let done = count >> (bit + 1);
        control.step("norm of the eigenvalues", done, count)?;
        let mut rest = conjugate(ring, &half, done, control)?;
        if count >> bit & 1 == 1 {
            rest *= conjugate(ring, poly, 2 * done, control)?;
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

    let exponents: Vec<_> = by_size.values().flatten().copied().collect();
    let (over, root) = if is_cyclotomic(n, degree) {
        let field = ring.cyclotomic_extension_with(n, control)?.field().clone();
        (PolyRing::new(&field), field.generator())
    } else {
        let over = extended(ring, degree, control)?;
        (over.clone(), over.root_of_unity(n)?)
    };
    let mut values = eigenvalues(entries, &over, &root, &exponents, control)?.into_iter();
    let groups: Vec<(usize, Vec<Poly>)> = by_size
        .iter()
        .map(|(&size, orbits)| (size, values.by_ref().take(orbits.len()).collect()))
        .collect();
    let factors = map_all(&groups, n * entry_len(entries), |(size, values)| {
        control.step("product of the eigenvalues", 0, 1)?;
        Ok(restricted(ring, norm(ring, &over.product_with(values, control)?, *size, control)?))
    })?;
    ring.product_with(&factors, control)
}
