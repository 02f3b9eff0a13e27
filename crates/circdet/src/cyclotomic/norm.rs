//! Norms to a subring of prime index `k`, one product of `k` values at a time.
//!
//! A step divides the rank by `k` and multiplies the degree in `T` by `k`, so the size stays `nm`. It
//! works modulo about `k log(pnm) / 48` primes, with two maps of columns and a product tree for each.

use ff_core::{Control, Field, Result};
use padic::Lift;
use poly::{ColumnPrime, Poly, PolyRing, map_all};

use super::splitting::{Basis, Splitting, prime_count};
use crate::bivariate::entry_len;
use crate::work::{WORD_BYTES, Weight, Work, weight};

/// The product trees, as products modulo one prime.
const TREES: Weight = weight!(TREES, [1.2, 1.2, 1.2, 0.0, 0.0]).at_least(0.8);
/// Each point of the longest product, for which a prime needs roots of unity and buffers.
const ROOTS: Weight = weight!(ROOTS, [10.0, 10.0, 10.0, 0.0, 0.0]);
/// Each coefficient that is lifted from `F_2`, and reduced again.
const LIFTED: Weight = weight!(LIFTED, [5.0, 0.0, 0.0, 0.0, 0.0]);

/// The copies of an element that a step holds beside its remainders: two in coordinates and two in
/// values.
const COPIES: u64 = 4;
/// The words of roots of unity and of buffers for each point of the longest product.
const PRODUCT_WORDS: u64 = 10;
/// The words that a row takes beside its coefficients, with its padding.
const ROW_OVERHEAD: usize = 48;

/// The steps by these `indices` from `basis`, each with the basis and the length that it starts from.
fn steps(
    basis: Basis,
    len: usize,
    indices: &[usize],
) -> impl Iterator<Item = (usize, Basis, usize)> {
    indices.iter().scan((basis, len), |(basis, len), &k| {
        let step = (k, *basis, *len);
        *basis = basis.below(k);
        *len = k * (*len - 1) + 1;
        Some(step)
    })
}

/// The work of [`norm`] on rows of `len` coefficients.
pub(crate) fn work(ring: &PolyRing, basis: Basis, len: usize, indices: &[usize]) -> Work {
    let lifted = if indices.is_empty() { 0.0 } else { basis.rank() as f64 * len as f64 };
    let mut work = Work { amounts: vec![(LIFTED, lifted)], bytes: 0 };
    for (k, basis, len) in steps(basis, len, indices) {
        let primes = prime_count(basis.bits(ring.base(), k, len));
        let count = primes as f64;
        let target = basis.below(k);
        let longest = k * (len - 1) + 1;
        let tree = tree_cost(ring, k, len - 1);
        work.amounts.extend([(TREES, count * target.rank() as f64 * tree)]);
        work.amounts.extend([(ROOTS, count * longest as f64)]);
        work.amounts.extend(basis.setup_work(count));
        work.amounts.extend(basis.map_work(ring, count, len));
        work.amounts.extend(target.map_work(ring, count, longest));
        let element = basis.rank() as u64 * (len + ROW_OVERHEAD) as u64;
        let products = target.rank().min(rayon::current_num_threads()) as u64;
        let words = (primes as u64 + COPIES) * element
            + PRODUCT_WORDS * products * (longest as u64).next_power_of_two();
        work.bytes = work.bytes.max(WORD_BYTES * words);
    }
    work
}

fn tree_cost(ring: &PolyRing, leaves: usize, degree: usize) -> f64 {
    if leaves == 1 {
        return 0.0;
    }
    let halves = [leaves / 2, leaves.div_ceil(2)].map(|half| tree_cost(ring, half, degree));
    ring.transform_cost(leaves * degree + 1) + halves[0] + halves[1]
}

/// The norm of a nonzero element down through subrings of these prime `indices`. On the powers of
/// `z`, each must be the largest prime factor of the rank that is left.
pub(crate) fn norm(
    rows: Vec<Poly>,
    basis: Basis,
    indices: &[usize],
    control: &Control,
) -> Result<Vec<Poly>> {
    let len = entry_len(&rows);
    if indices.is_empty() || len == 0 {
        return Ok(rows[..basis.rank() / indices.iter().product::<usize>()].to_vec());
    }
    // The maps need a word for each coefficient, and F_2 is packed.
    let lift = Lift::for_degree(&Field::try_from(rows[0].base())?, 2)?;
    let ring = lift.poly_ring();
    let original = rows[0].ring().clone();
    let mut rows = carried(ring, rows);

    let bits = |(k, basis, len): (usize, Basis, usize)| basis.bits(ring.base(), k, len);
    let most_bits = steps(basis, len, indices).map(bits).fold(0.0, f64::max);
    let longest = len * indices.iter().product::<usize>();
    let primes = ColumnPrime::with_roots(ring.base().isa(), basis.order(), longest, most_bits)?;
    for (done, step @ (k, basis, len)) in steps(basis, len, indices).enumerate() {
        control.step("norms to subrings", done, indices.len())?;
        let splitting = Splitting::new(ring, &primes, bits(step), basis, basis.below(k));
        rows = splitting.coordinates(k * (len - 1) + 1, control, |prime| {
            let field = splitting.field(prime)?;
            let values = splitting.values(prime, &field, rows.iter().map(Poly::words));
            map_all(&conjugates(values, basis, k), basis.rank() * len, |group| match &group[..] {
                [a, b] => control.check().map(|()| a * b),
                _ => field.product_with(group, control),
            })
        })?;
    }
    Ok(carried(&original, rows))
}

/// The least residues of `rows` over `ring`.
pub(crate) fn carried(ring: &PolyRing, rows: Vec<Poly>) -> Vec<Poly> {
    rows.into_iter().map(|row| if row.ring() == ring { row } else { ring.carried(&row) }).collect()
}

/// The values in groups of `k` that agree on the subring, in the order of its values.
fn conjugates(values: Vec<Poly>, basis: Basis, k: usize) -> Vec<Vec<Poly>> {
    let count = values.len() / k;
    let mut groups: Vec<_> = (0..count).map(|_| Vec::with_capacity(k)).collect();
    for (i, value) in values.into_iter().enumerate() {
        let group = if let Basis::Powers(_) = basis { i / k } else { i % count };
        groups[group].push(value);
    }
    groups
}
