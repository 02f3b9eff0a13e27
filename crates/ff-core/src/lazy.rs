//! Values that are computed at their first use, without a lock.

use std::convert::Infallible;
use std::sync::OnceLock;

/// The value of `cell`, which `compute` gives if it has none yet. An error leaves the cell empty.
///
/// [`OnceLock::get_or_init`] holds a lock while it computes, which can hang in two ways. While a large
/// product waits for its parts, a thread pool may run another user of the cell on the same thread. And a
/// forked child inherits the lock without the thread that would release it. Here two threads may both
/// compute, and one value is kept.
///
/// ```
/// use ff_core::{Field, raw::try_lazily};
///
/// let field = Field::prime(7)?;
/// let cell = std::sync::OnceLock::new();
/// assert!(try_lazily(&cell, || field.zero().inverse()).is_err());
/// assert_eq!(try_lazily(&cell, || field.integer(2).inverse())?, &field.integer(4));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[inline]
pub fn try_lazily<T, E>(
    cell: &OnceLock<T>,
    compute: impl FnOnce() -> Result<T, E>,
) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => fill(cell, compute),
    }
}

#[cold]
fn fill<T, E>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    compute().map(|value| cell.get_or_init(|| value))
}

/// [`try_lazily`] for work that cannot fail.
#[inline]
pub fn lazily<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    let Ok(value) = try_lazily(cell, || Ok::<_, Infallible>(compute()));
    value
}
