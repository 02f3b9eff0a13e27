//! What a kind of scalar supplies.

use std::hash::Hash;

use crate::Field;

/// One of the [kinds of fields](super) that have `Copy` elements.
pub trait Kind: Arithmetic {}

impl<K: Arithmetic> Kind for K {}

/// The arithmetic on bare values. Other crates cannot name it, so it may change.
///
/// Equal fields give values the same meaning, and equal elements have equal values.
pub trait Arithmetic: Sized + Send + Sync + 'static {
    type Value: Copy + Eq + Hash + Send + Sync;
    const ZERO: Self::Value;

    /// Nothing, if the field is of another kind.
    fn new(field: &Field) -> Option<Self>;

    /// The value of the `Element` with these words.
    fn load(&self, words: &[u64]) -> Self::Value;

    /// The words of the `Element` with this value.
    fn store(&self, value: &Self::Value, words: &mut [u64]);

    fn add(&self, a: Self::Value, b: &Self::Value) -> Self::Value;

    fn sub(&self, a: Self::Value, b: &Self::Value) -> Self::Value;

    /// If `a` and `b` are one reference, the product may be taken as a square.
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// Hands each item's target to `finish`, with the product of the item's two factors.
    #[inline(always)]
    fn products<T>(
        &self,
        items: impl Iterator<Item = (Self::Value, Self::Value, T)>,
        finish: impl Fn(T, Self::Value),
    ) {
        items.for_each(|(a, b, target)| finish(target, self.mul(&a, &b)));
    }

    /// Multiplies the `value` of each entry by that of its factor, for slices of one length.
    #[inline(always)]
    fn mul_entries<T>(
        &self,
        target: &mut [T],
        factors: &[T],
        value: impl Fn(&T) -> &Self::Value,
        value_mut: impl Fn(&mut T) -> &mut Self::Value,
    ) {
        let items = target.iter_mut().zip(factors).map(|(x, y)| (*value(x), *value(y), x));
        self.products(items, |x, product| *value_mut(x) = product);
    }

    /// The sum of the products.
    #[inline(always)]
    fn dot(&self, pairs: impl ExactSizeIterator<Item = (Self::Value, Self::Value)>) -> Self::Value {
        pairs.fold(Self::ZERO, |sum, (a, b)| self.add(sum, &self.mul(&a, &b)))
    }
}
