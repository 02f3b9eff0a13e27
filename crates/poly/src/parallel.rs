//! Work that goes to rayon when it is large, and stays on this thread when it is not.

use std::convert::Infallible;
use std::sync::OnceLock;

use ff_core::Result;
use rayon::prelude::*;

use crate::tuning::cutoffs::{PARALLEL_WORDS, PASSES_IN_A_PRODUCT};

/// Whether a pass over `words` words should be shared among threads.
#[inline]
pub(crate) fn worthwhile(words: usize) -> bool {
    words >= PARALLEL_WORDS && rayon::current_num_threads() > 1
}

/// Whether independent products of `words` words in all should be shared among threads.
#[inline]
pub(crate) fn worth_forking(words: usize) -> bool {
    worthwhile(words.saturating_mul(PASSES_IN_A_PRODUCT))
}

#[inline]
pub(crate) fn join<A: Send, B: Send>(
    parallel: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if parallel { rayon::join(a, b) } else { (a(), b()) }
}

#[inline]
pub(crate) fn for_each<T: Send>(
    parallel: bool,
    items: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    if parallel {
        items.collect::<Vec<_>>().into_par_iter().for_each(&work);
    } else {
        items.for_each(work);
    }
}

#[inline]
pub(crate) fn map<T: Send, U: Send>(
    parallel: bool,
    items: impl Iterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    if parallel {
        items.collect::<Vec<_>>().into_par_iter().map(&work).collect()
    } else {
        items.map(work).collect()
    }
}

/// The value of `cell`, computed outside its lock. Rayon may run another user of the same cell
/// on this thread in the middle of `compute`, which would deadlock `get_or_init`.
pub fn try_lazily<T, E>(
    cell: &OnceLock<T>,
    compute: impl FnOnce() -> std::result::Result<T, E>,
) -> std::result::Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// [`try_lazily`] for work that cannot fail.
pub(crate) fn lazily<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    let Ok(value) = try_lazily(cell, || Ok::<_, Infallible>(compute()));
    value
}

/// Zero words, cleared by all threads if they are many.
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    if !worthwhile(len / 2) {
        return vec![0; len];
    }
    rayon::iter::repeat_n(0, len).with_min_len(PARALLEL_WORDS).collect()
}

/// Applies `work` to independent items, on all threads if together they have many `words`.
pub fn map_all<T: Sync, U: Send>(
    items: &[T],
    words: usize,
    work: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    map(worth_forking(words), items.iter(), work).into_iter().collect()
}

/// Runs `work` on a thread of the pool if it has many `words`. A caller outside the pool would go
/// to sleep and be woken for each parallel pass within it.
pub fn within_pool<R: Send>(words: usize, work: impl FnOnce() -> R + Send) -> R {
    if worthwhile(words) { rayon::scope(|_| work()) } else { work() }
}
