//! The laws of a ring and of its kernels on vectors.

use super::units::is_unit;
use crate::polynomial::karatsuba::karatsuba;
use crate::raw::Dimensions;
use crate::{Element, Ring, SplitMix64};

/// The products that a reduction is checked on: enough for a batch, and each is quadratic.
const MOST_RUNS: usize = 6;

/// Checks the ring axioms, the product against the ring's modulus, and every vector kernel against
/// single sums and products, on vectors of `len` elements drawn from `seed`. Extreme elements are
/// frequent among them.
///
/// # Panics
///
/// If a law fails.
pub fn assert_ring_laws(ring: &Ring, len: usize, seed: u64) {
    let mut source = SplitMix64::new(seed);
    let largest = ring.element(ring.order() - 1u8).expect("the index is below the order");
    let mut draw = |count: usize| -> Vec<Element> {
        let extreme = source.next_u64().is_multiple_of(4);
        let one = |_| match source.next_u64() % 8 {
            _ if extreme => largest.clone(),
            0 => ring.zero(),
            1 => ring.one(),
            2 => largest.clone(),
            _ => ring.sample(&mut source),
        };
        (0..count).map(one).collect()
    };
    let a = draw(len.max(1));
    let b = draw(len.max(1));
    let short = draw(1 + seed as usize % a.len());
    for ((x, y), z) in a.iter().zip(&b).zip(&short).take(8) {
        assert_axioms(ring, x, y, z);
    }
    assert_structure(ring, &a[0], &b[0]);
    assert_linear_kernels(ring, &a, &b, &short[0]);
    assert_linear_kernels(ring, &a, &short, &b[0]);
    assert_reduction(ring, &a, &b, seed as usize % 3);
    assert_polynomial_kernels(ring, &a, &short);
    assert_polynomial_kernels(ring, &short, &b);
    let cols = 1 + (seed >> 16) as usize % 40;
    let size = Dimensions { rows: 1 + (seed >> 8) as usize % 6, inner: a.len(), cols };
    assert_matrix_product(ring, &draw(size.rows * size.inner), &draw(size.inner * cols), size);
}

fn assert_axioms(ring: &Ring, x: &Element, y: &Element, z: &Element) {
    assert_eq!(x + y, y + x);
    assert_eq!(x * y, y * x);
    assert_eq!(x + y + z, x + (y + z));
    assert_eq!(x * y * z, x * (y * z));
    assert_eq!(x * (y + z), x * y + x * z);
    assert_eq!(x * ring.one() + ring.zero(), *x);
    assert_eq!(x - y, x + -y);
    assert_eq!(x - y + y, *x);
    assert_eq!(x.pow(3u8), x * x.clone() * x);
    assert_eq!(x * ring.integer(-3), -(x + x + x));
    assert_eq!(ring.element(x.index()).as_ref(), Ok(x));
    let mut inverse = y.words().to_vec();
    if ring.arithmetic().invert(&mut inverse, x.words()) {
        assert!((x * ring.element_from_words(&inverse)).is_one());
    } else {
        // A zero divisor further down the tower may stop the arithmetic of another crate.
        let is_excused = !ring.is_built_in()
            && ring.presentation().is_some_and(|over| over.base().check_field().is_err());
        assert!(is_excused || !is_unit(x), "{x} is a unit");
    }
}

/// The coefficients of the product of polynomials, from the definition.
fn slow_product(a: &[Element], b: &[Element]) -> Vec<Element> {
    let mut product = vec![a[0].ring().zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
    }
    product
}

/// The layout and the product are those that the structure promises.
pub(super) fn assert_structure(ring: &Ring, x: &Element, y: &Element) {
    assert_eq!(ring.layout(), ring.arithmetic().structure().layout());
    let Some(over) = ring.presentation() else {
        return assert_eq!((x * y).index(), x.index() * y.index() % ring.characteristic());
    };
    let modulus = over.base().unpack(over.modulus(), over.degree());
    let mut product = slow_product(&x.coordinates(), &y.coordinates());
    while let Some(top) = product.split_off(over.degree().max(product.len() - 1)).pop() {
        let shift = product.len() - over.degree();
        product[shift..].iter_mut().zip(&modulus).for_each(|(c, term)| *c -= &top * term);
    }
    assert_eq!((x * y).coordinates(), product);
}

/// Unreduced products, with `gap` zeros between them, reduce to the products.
fn assert_reduction(ring: &Ring, a: &[Element], b: &[Element], gap: usize) {
    let base = ring.presentation().map_or(ring, |over| over.base());
    let run = |(x, y): (&Element, &Element)| {
        let mut run = slow_product(&x.coordinates(), &y.coordinates());
        run.resize(run.len() + gap, base.zero());
        run
    };
    let runs: Vec<_> = a.iter().zip(b).take(MOST_RUNS).map(run).collect();
    let mut out = packed(ring, &a[..runs.len()]);
    ring.arithmetic().reduce_products(&mut out, &packed(base, &runs.concat()), runs[0].len());
    let expected: Vec<_> = a.iter().zip(b).take(MOST_RUNS).map(|(x, y)| x * y).collect();
    assert_eq!(out, packed(ring, &expected));
}

fn packed(ring: &Ring, elements: &[Element]) -> Vec<u64> {
    ring.pack(elements).expect("the elements are from the ring")
}

fn assert_linear_kernels(ring: &Ring, a: &[Element], b: &[Element], c: &Element) {
    let arithmetic = ring.arithmetic();
    let right = packed(ring, b);
    let check = |kernel: &dyn Fn(&mut [u64]), law: &dyn Fn(&Element, &Element) -> Element| {
        let mut vector = packed(ring, a);
        kernel(&mut vector);
        let padded = b.iter().cloned().chain(std::iter::repeat(ring.zero()));
        let expected: Vec<_> = a.iter().zip(padded).map(|(x, y)| law(x, &y)).collect();
        assert_eq!(vector, packed(ring, &expected));
    };
    check(&|v| arithmetic.add(v, &right), &|x, y| x + y);
    check(&|v| arithmetic.sub(v, &right), &|x, y| x - y);
    check(&|v| arithmetic.negate(v), &|x, _| ring.zero() - x);
    check(&|v| arithmetic.scale(v, c.words()), &|x, _| x * c);
    check(&|v| arithmetic.add_scaled(v, &right, c.words()), &|x, y| x + y * c);
    if a.len() == b.len() {
        check(&|v| arithmetic.mul_each(v, &right), &|x, y| x * y);
    }
    let mut dot = c.words().to_vec();
    arithmetic.dot(&mut dot, &packed(ring, a), &right);
    assert_eq!(dot, a.iter().zip(b).fold(ring.zero(), |sum, (x, y)| sum + x * y).words());
}

fn assert_polynomial_kernels(ring: &Ring, a: &[Element], b: &[Element]) {
    let left = packed(ring, a);
    let right = packed(ring, b);
    let mut expected = packed(ring, &slow_product(a, b));
    expected.resize(left.len() + right.len(), 0);
    for cutoff in [usize::MAX, 2] {
        let mut out = vec![1; expected.len()];
        karatsuba(ring.arithmetic(), &mut out, &left, &right, cutoff);
        assert_eq!(out, expected);
    }
    let mut values = right.clone();
    ring.arithmetic().horner(&mut values, &left, &right);
    let value = |x| a.iter().rev().fold(ring.zero(), |sum, c| &sum * x + c);
    assert_eq!(ring.unpack(&values, b.len()), b.iter().map(value).collect::<Vec<_>>());
}

fn assert_matrix_product(ring: &Ring, a: &[Element], b: &[Element], size: Dimensions) {
    let matrix = |entries: &[Element], cols: usize| -> Vec<u64> {
        entries.chunks(cols).flat_map(|row| packed(ring, row)).collect()
    };
    let entry = |i: usize| {
        let row = &a[i / size.cols * size.inner..];
        let column = b[i % size.cols..].iter();
        row.iter().zip(column.step_by(size.cols)).fold(ring.zero(), |sum, (x, y)| sum + x * y)
    };
    let expected = matrix(&(0..size.rows * size.cols).map(entry).collect::<Vec<_>>(), size.cols);
    let mut out = vec![1; expected.len()];
    ring.arithmetic().mat_mul(&mut out, &matrix(a, size.inner), &matrix(b, size.cols), size);
    assert_eq!(out, expected);
}
