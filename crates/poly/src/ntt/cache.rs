//! Shared state that nobody waits for.
//!
//! A forked child inherits each lock as it stood, but not the thread that would release it. So what
//! threads share here only saves work: it is computed outside the lock, and whoever cannot get the lock
//! soon works on without it.

use std::sync::{RwLock, TryLockError, TryLockResult};

/// How often a lock is tried at once, and in all. A live holder needs it for far less than that.
const SPINS: usize = 100;
const TRIES: usize = 200;

#[derive(Default)]
pub(super) struct Cache<T>(RwLock<T>);

#[inline(always)]
fn acquire<Guard>(try_lock: impl Fn() -> TryLockResult<Guard>) -> Option<Guard> {
    try_lock().map_or_else(|error| persist(error, try_lock), Some)
}

#[cold]
fn persist<Guard>(
    mut error: TryLockError<Guard>,
    try_lock: impl Fn() -> TryLockResult<Guard>,
) -> Option<Guard> {
    for tries in 0..TRIES {
        match error {
            TryLockError::Poisoned(poisoned) => return Some(poisoned.into_inner()),
            TryLockError::WouldBlock if tries < SPINS => std::hint::spin_loop(),
            TryLockError::WouldBlock => std::thread::yield_now(),
        }
        match try_lock() {
            Ok(guard) => return Some(guard),
            Err(next) => error = next,
        }
    }
    None
}

impl<T> Cache<T> {
    pub(super) const fn new(value: T) -> Self {
        Self(RwLock::new(value))
    }

    /// What a brief `look` finds, or nothing if the cache is not to be had.
    #[inline]
    pub(super) fn read<R>(&self, look: impl FnOnce(&T) -> Option<R>) -> Option<R> {
        look(&*acquire(|| self.0.try_read())?)
    }

    /// The result of a brief `change`, which is left out if the cache is not to be had.
    #[inline]
    pub(super) fn write<R>(&self, change: impl FnOnce(&mut T) -> R) -> Option<R> {
        Some(change(&mut *acquire(|| self.0.try_write())?))
    }
}
