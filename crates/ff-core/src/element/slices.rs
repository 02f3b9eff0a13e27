//! Slices of elements: the checks, dot products and Montgomery's batch of inverses.

use super::FieldElement;
use crate::{Error, Refusal, Result};

/// The elements that go to a kernel at once. They stay in the first cache.
const BLOCK: usize = 128;

pub(crate) fn check_field<T: FieldElement>(model: &T, elements: &[T]) -> Result<()> {
    if model.mixes_with(elements) { Ok(()) } else { Err(Error::RingMismatch) }
}

pub(crate) fn check_pair<T: FieldElement>(a: &[T], b: &[T]) -> Result<()> {
    Error::check_size("elements", a.len(), b.len())?;
    a.first().map_or(Ok(()), |model| check_field(model, a).and(check_field(model, b)))
}

/// The first element of slices that are fit for a dot product.
pub(crate) fn check_dot<'a, T: FieldElement>(a: &'a [T], b: &[T]) -> Result<&'a T> {
    check_pair(a, b)?;
    Ok(a.first().ok_or(Refusal::NoEntries)?)
}

pub(super) fn dot<T: FieldElement>(a: &[T], b: &[T]) -> Result<T> {
    let model = check_dot(a, b)?;
    let ring = model.ring();
    let layout = ring.layout();
    let mut vectors = [(); 2].map(|()| layout.zeros(a.len().min(BLOCK)));
    let mut sum = ring.zero();
    let mut part = ring.zero();
    for (a, b) in a.chunks(BLOCK).zip(b.chunks(BLOCK)) {
        for (vector, block) in vectors.iter_mut().zip([a, b]) {
            block
                .iter()
                .enumerate()
                .for_each(|(i, x)| layout.set(vector, i, x.to_element().words()));
            layout.clear_from(vector, block.len());
        }
        ring.arithmetic().dot(part.words_mut(), &vectors[0], &vectors[1]);
        sum += &part;
    }
    model.like(&sum)
}

/// The inverse of the product of all, times the product of those before, is the inverse of the last.
pub(super) fn invert<T: FieldElement>(target: &mut [T]) -> Result<()> {
    let Some((first, rest)) = target.split_first_mut() else { return Ok(()) };
    let mut prefixes = Vec::with_capacity(rest.len());
    let mut product = first.clone();
    for x in rest.iter() {
        let longer = product.try_mul(x)?;
        prefixes.push(std::mem::replace(&mut product, longer));
    }
    let mut inverse = product.inverse()?;
    for (x, prefix) in rest.iter_mut().zip(prefixes).rev() {
        let shorter = inverse.try_mul(x)?;
        *x = prefix * &inverse;
        inverse = shorter;
    }
    *first = inverse;
    Ok(())
}
