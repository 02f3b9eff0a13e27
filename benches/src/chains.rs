//! Chains of dependent operations on single elements, and the fields that they run in.

use std::hint::black_box;

use ff_core::scalar::{Binary, Binomial, Kind, Limbs, ScalarField, ScalarTask, Tower, Word};
use ff_core::{BigUint, Element, Field, Result};

/// The operations in one chain.
pub const CHAIN: usize = 1000;

/// The characteristic of the curve BLS12-381.
pub fn p381() -> BigUint {
    let x = BigUint::from(0xd201_0000_0001_0000u64);
    (&x + 1u8).pow(2) * (x.pow(4) - x.pow(2) + 1u8) / 3u8 - x
}

/// The level of this `degree` in the tower of BLS12-381 over its `prime` field: 1, 2, 6 or 12.
pub fn pairing_tower(prime: &Field, degree: usize) -> Result<Field> {
    let mut field = prime.clone();
    for (step, variable, shift) in [(2, "u", -2), (3, "v", 1), (2, "w", 0)] {
        if field.absolute_degree() < degree {
            let mut modulus = vec![field.zero(); step + 1];
            modulus[0] = -(field.generator() + field.integer(shift));
            modulus[step] = field.one();
            field = field.extension(&modulus, variable)?;
        }
    }
    Ok(field)
}

/// Applies `step` to `a` over and over, each time with `b`.
#[inline(always)]
pub fn chain<T: Clone>(a: &T, b: &T, step: impl Fn(&T, &T) -> T) -> T {
    let [mut a, b] = black_box([a.clone(), b.clone()]);
    for _ in 0..CHAIN {
        a = step(&a, &b);
    }
    a
}

/// Runs `task` on the kind that a user who knows the field would name.
pub fn with_exact_kind<T: ScalarTask>(field: &Field, task: T) -> Result<T::Output> {
    fn run<K: Kind, T: ScalarTask>(field: &Field, task: T) -> Result<T::Output> {
        Ok(task.run(&ScalarField::<K>::new(field)?))
    }
    match (field.prime_ring().is_gf2(), field.layout().width()) {
        (true, ..=3) => run::<Binary<3>, T>(field, task),
        (true, 4) => run::<Binary<4>, T>(field, task),
        (true, _) => run::<Binary<9>, T>(field, task),
        (_, 1) => run::<Word, T>(field, task),
        (_, 4) => run::<Binomial<4>, T>(field, task),
        (_, 6) => run::<Limbs<6>, T>(field, task),
        (_, 12) => run::<Tower<12>, T>(field, task),
        _ => run::<Tower<72>, T>(field, task),
    }
}

/// The element with these coordinates over the prime field.
pub fn from_residues(field: &Field, residues: &[Element]) -> Result<Element> {
    let index = residues
        .iter()
        .rev()
        .fold(BigUint::ZERO, |sum, x| sum * field.characteristic() + x.index());
    field.element(index)
}
