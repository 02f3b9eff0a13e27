//! Values that are computed at their first use, without a lock.

use std::convert::Infallible;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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

/// Tables that many rings would never repay. The ring counts the products that it is asked for, and builds
/// them when those have cost about as much. No result may depend on whether it has.
#[derive(Debug)]
pub(crate) struct Deferred<T> {
    /// The products until then.
    remaining: AtomicUsize,
    built: OnceLock<Option<Box<T>>>,
}

impl<T> Deferred<T> {
    /// Tables that cost this many products, or that cannot be had.
    pub(crate) fn new(price: Option<usize>) -> Self {
        let built = if price.is_some() { OnceLock::new() } else { None.into() };
        Self { remaining: price.unwrap_or(0).into(), built }
    }

    /// The tables, for work of about this many `products`.
    #[inline(always)]
    pub(crate) fn get(&self, products: usize, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        self.built.get().map_or_else(|| self.count(products, build), Option::as_deref)
    }

    /// One caller builds. The others go on without, so none ever waits.
    #[cold]
    fn count(&self, products: usize, build: impl FnOnce() -> Option<T>) -> Option<&T> {
        let before = self
            .remaining
            .fetch_update(Relaxed, Relaxed, |left| Some(left.saturating_sub(products)))
            .ok()?;
        if before == 0 || before > products {
            return None;
        }
        let tables = build().map(Box::new);
        self.built.get_or_init(|| tables).as_deref()
    }
}
