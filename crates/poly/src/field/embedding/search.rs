//! The smallest embedding of one tower in another.
//!
//! Both are flattened to single extensions. For each prime power in the source's degree `m`, each
//! field gets a generator of its subfield of that degree, both with one minimal polynomial. Elements
//! of coprime degrees have a sum that generates their compositum, so the two sums define an
//! embedding, and elimination finds the images of the source's generators under it. All `m`
//! embeddings are its conjugates. Besides the generators, this takes `O(m)` products and `O(m n^2)`
//! multiply-adds.

use ff_core::integers::prime_divisors;
use ff_core::{Control, Element, Result, Ring};

use super::flat::{Flat, digits};
use super::{artin_schreier, kummer};
use crate::{Extension, Poly, PolyRing};

/// A generator of the source, and an element of the target with the same minimal polynomial.
fn matching_generators(fields: [&Extension; 2], control: &Control) -> Result<[Poly; 2]> {
    let [source, target] = fields;
    let m = source.degree();
    let mut sums = fields.map(|field| field.ring().zero());
    for prime in prime_divisors(m) {
        let exponent =
            (1..=m.ilog(prime)).filter(|&e| m.is_multiple_of(prime.pow(e))).count() as u32;
        let parts = if *source.ring().base().order() == prime.into() {
            let generator = |field| artin_schreier::generator(field, exponent, control);
            [generator(source)?, generator(target)?]
        } else {
            kummer::matching_generators(fields, prime, exponent, control)?
        };
        for (sum, part) in sums.iter_mut().zip(parts) {
            *sum += part;
        }
    }
    Ok(sums)
}

/// The images of the generators of `levels`, which are the source's from the bottom up.
pub(super) fn smallest_images(
    prime: &PolyRing,
    levels: &[&Ring],
    target: &Ring,
    control: &Control,
) -> Result<Vec<Element>> {
    let Some(&source) = levels.last() else { return Ok(Vec::new()) };
    let m = source.absolute_degree();
    let from = Flat::new(prime, source, control)?;
    let to = Flat::new(prime, target, control)?;
    let [first, second] = matching_generators([&from.extension, &to.extension], control)?;
    let generators = levels.iter().map(|level| source.embed(&level.generator()));
    let generators = digits(prime, source, &generators.collect::<Result<Vec<_>>>()?)?;
    let in_powers = (from.extension.power_rows(&first, m, control)?)
        .solve_left(&from.residues(generators, control)?, control)?;
    let some_images =
        in_powers.mul_with(&to.extension.power_rows(&second, m, control)?, control)?;

    // The levels below have fixed the power of the Frobenius map modulo their degree.
    let mut twist = 0;
    let mut fixed = 1;
    let mut images = Vec::new();
    for (level, image) in levels.iter().zip(some_images.rows()) {
        let degree = level.absolute_degree();
        let conjugates = to.extension.frobenius().conjugates(&image, degree, control)?;
        let conjugates = to.digits(&conjugates, control)?;
        let rows: Vec<_> = conjugates.rows().collect();
        let choices = (twist..degree).step_by(fixed);
        twist = choices.min_by(|&i, &j| rows[i].cmp_indices(&rows[j])).unwrap_or(twist);
        fixed = degree;
        images.push(conjugates.to_elements(target)?.swap_remove(twist));
    }
    Ok(images)
}
