//! Work that goes to rayon when it is large, and stays on this thread when it is not.
//!
//! Rayon is entered through closures behind `dyn`. Its machinery is then compiled once, and not for each
//! caller, and one dynamic call is nothing beside a piece of work that is worth a thread.

use std::sync::{Mutex, PoisonError};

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

type Task<'a> = &'a mut (dyn FnMut() + Send);

/// Gives `run` a task that does `work`, and returns the result. `run` must call the task.
fn as_task<R: Send>(work: impl FnOnce() -> R + Send, run: impl FnOnce(Task)) -> R {
    let mut work = Some(work);
    let mut result = None;
    run(&mut || result = work.take().map(|work| work()));
    result.expect("the task has run once")
}

fn run_both(a: Task, b: Task) {
    rayon::join(a, b);
}

fn run_each(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

fn run_within_pool(work: Task) {
    rayon::scope(|_| work());
}

fn map_in_parallel<T: Send, U: Send>(
    items: impl Iterator<Item = T>,
    work: &(dyn Fn(T) -> U + Sync),
) -> Vec<U> {
    let slots: Vec<_> = items.map(|item| Mutex::new((Some(item), None))).collect();
    run_each(slots.len(), &|i| {
        let (item, result) = &mut *slots[i].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(work);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
}

#[inline]
pub(crate) fn join<A: Send, B: Send>(
    parallel: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !parallel {
        return (a(), b());
    }
    let mut second = None;
    let first = as_task(a, |a| second = Some(as_task(b, |b| run_both(a, b))));
    (first, second.expect("both have run"))
}

#[inline]
pub(crate) fn for_each<T: Send>(
    parallel: bool,
    items: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    if parallel {
        map_in_parallel(items, &work);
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
    if parallel { map_in_parallel(items, &work) } else { items.map(work).collect() }
}

/// Zero words, cleared by all threads if they are many.
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    if !worthwhile(len / 2) {
        return vec![0; len];
    }
    rayon::iter::repeat_n(0, len).with_min_len(PARALLEL_WORDS).collect()
}

/// The results of `work` on independent `items`, in their order, or the first error among them.
///
/// `words` is about the size of all their operands together, and the work should be about that of
/// multiplying those. It goes to the current rayon pool only if that pays, by the cut-off of this crate.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?);
/// let cubes = poly::map_all(&[ring.x(), ring.one()], 3, |f| f.pow(3))?;
/// assert_eq!(cubes, [ring.monomial(3), ring.one()]);
/// # Ok::<(), poly::Error>(())
/// ```
pub fn map_all<T: Send, U: Send>(
    items: impl IntoIterator<Item = T>,
    words: usize,
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    if worth_forking(words) {
        map(true, items.into_iter(), work).into_iter().collect()
    } else {
        items.into_iter().map(work).collect()
    }
}

/// Runs `work` on a thread of the current rayon pool, if its operands have so many `words` that their
/// products are shared among threads.
///
/// Put it around a long series of products. A thread outside the pool would go to sleep, and be woken,
/// for each parallel pass of each of them.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let f = PolyRing::new(&Field::prime(7)?).monomial(1000);
/// let power = poly::within_pool(4 * f.words().len(), || f.square().square());
/// assert_eq!(power.degree(), Some(4000));
/// # Ok::<(), poly::Error>(())
/// ```
pub fn within_pool<R: Send>(words: usize, work: impl FnOnce() -> R + Send) -> R {
    if worthwhile(words) { as_task(work, run_within_pool) } else { work() }
}
