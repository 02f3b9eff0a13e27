//! The choice of a kind at run time.

use super::{Binary, Binomial, Kind, Limbs, ScalarField, Tower, Word};
use crate::{Field, Refusal, Result};

/// Work that is written once for every [`Kind`]. See [`with_scalars`].
pub trait ScalarTask {
    /// What the work gives.
    type Output;

    /// Does the work.
    fn run<K: Kind>(self, field: &ScalarField<K>) -> Self::Output;
}

/// Runs `task` on the fastest kind that fits `field`. It is compiled once for each of about twenty.
///
/// ```
/// use ff_core::scalar::{Kind, ScalarField, ScalarTask, with_scalars};
/// use ff_core::{Element, Field};
///
/// struct Fibonacci(usize);
///
/// impl ScalarTask for Fibonacci {
///     type Output = Element;
///
///     fn run<K: Kind>(self, field: &ScalarField<K>) -> Element {
///         let [term, _] = (0..self.0).fold([field.zero(), field.one()], |[a, b], _| [b, a + b]);
///         term.into()
///     }
/// }
///
/// let field = Field::prime((1u128 << 89) - 1)?;
/// assert_eq!(with_scalars(&field, Fibonacci(10))?, field.integer(55));
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Refusal::WrongKind`] if an element takes more than 128 words. An `Element` is as fast there.
pub fn with_scalars<T: ScalarTask>(field: &Field, task: T) -> Result<T::Output> {
    macro_rules! try_in_turn {
        ($($kind:ty),*) => {$(
            if let Ok(scalars) = ScalarField::<$kind>::new(field) {
                return Ok(task.run(&scalars));
            }
        )*};
    }
    try_in_turn!(Word, Limbs<2>, Limbs<3>, Limbs<4>, Limbs<5>, Limbs<6>, Limbs<7>, Limbs<8>);
    try_in_turn!(Binary<1>, Binary<2>, Binary<4>, Binary<9>, Binomial<2>, Binomial<4>, Binomial<5>);
    try_in_turn!(Tower<4>, Tower<12>, Tower<36>, Tower<72>, Tower<128>);
    Err(Refusal::WrongKind.into())
}
