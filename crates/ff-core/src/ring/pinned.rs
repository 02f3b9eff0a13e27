//! Shared values that are counted until they are used much, and then live as long as the process.
//!
//! Each element holds a handle on its ring. A count of handles is one word that all threads write
//! to, which costs more than a product of small elements, and makes two threads slower than one. So a
//! value that is cloned often enough is *pinned*: it is never freed, and its handles are plain
//! references. A value that is only looked at, as in a search, is freed as usual. The price of pinning
//! rises with the number of pinned values, which therefore grows only as the cube root of the work.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

/// The values that are pinned without a wait, which are all that most programs have.
const FREE_PINS: u64 = 64;
/// The clones that repay pinning, and the values after which that price rises.
const LEAST_PRICE: u64 = 1024;
const CHEAP_PINS: u64 = 4096;

/// The clones after which a value is pinned, if `pinned` values already are.
fn price(pinned: u64) -> u64 {
    if pinned < FREE_PINS { 0 } else { LEAST_PRICE + pinned.saturating_sub(CHEAP_PINS).pow(2) }
}

pub(super) trait Pin: Sized + 'static {
    /// All that tells two values apart.
    type Key: Ord;

    fn table() -> &'static Table<Self>;

    /// Whether the value is small, and its key determines it.
    fn may_pin(&self) -> bool;

    fn key(&self) -> Self::Key;
}

/// The pinned values. Equal ones are pinned once.
pub(super) struct Table<T: Pin> {
    values: Mutex<BTreeMap<T::Key, &'static T>>,
    len: AtomicU64,
}

impl<T: Pin> Table<T> {
    pub(super) const fn new() -> Self {
        Self { values: Mutex::new(BTreeMap::new()), len: AtomicU64::new(0) }
    }
}

pub(super) struct Slot<T: 'static> {
    value: T,
    /// This value or an equal one, once it is pinned.
    pinned: OnceLock<&'static T>,
    /// Threads may lose each other's counts, which only delays pinning.
    clones: AtomicU64,
}

impl<T: Pin> Slot<T> {
    /// The pinned value, which this one becomes if there is none and it has paid the price.
    fn pin(self: &Arc<Self>) -> Option<&'static T> {
        let table = T::table();
        // Nothing waits here: after a fork, the thread that holds the lock may not exist.
        let mut values = table.values.try_lock().ok()?;
        let key = self.value.key();
        if self.clones.load(Relaxed) >= price(values.len() as u64) && !values.contains_key(&key) {
            values.insert(self.value.key(), &Box::leak(Box::new(self.clone())).value);
            table.len.store(values.len() as u64, Relaxed);
        }
        let pinned = *values.get(&key)?;
        Some(self.pinned.get_or_init(|| pinned))
    }

    #[inline(never)]
    fn handle(self: &Arc<Self>) -> Handle<T> {
        let mut pinned = self.pinned.get().copied();
        if pinned.is_none() && self.value.may_pin() {
            let clones = self.clones.load(Relaxed) + 1;
            self.clones.store(clones, Relaxed);
            if clones.is_multiple_of(LEAST_PRICE) && clones >= price(T::table().len.load(Relaxed)) {
                pinned = self.pin();
            }
        }
        pinned.map_or_else(|| Handle::Counted(self.clone()), Handle::Pinned)
    }
}

pub(super) enum Handle<T: 'static> {
    Pinned(&'static T),
    Counted(Arc<Slot<T>>),
}

impl<T: Pin> Handle<T> {
    pub(super) fn new(value: T) -> Self {
        Self::Counted(Arc::new(Slot { value, pinned: OnceLock::new(), clones: AtomicU64::new(0) }))
    }

    /// The handle on an equal value that is pinned, or on this one if pins are still free.
    pub(super) fn shared(self) -> Self {
        match &self {
            Self::Counted(slot) if slot.value.may_pin() => slot.pin().map_or(self, Self::Pinned),
            _ => self,
        }
    }

    /// The pinned value, also for a handle that is older than the pin.
    #[inline(always)]
    pub(super) fn pinned(&self) -> Option<&'static T> {
        match self {
            Self::Pinned(value) => Some(value),
            Self::Counted(slot) => slot.pinned.get().copied(),
        }
    }
}

/// Gives the handle back for as long as anything else keeps the value.
#[cfg(feature = "serde")]
pub(super) fn watch<T: Send + Sync>(
    handle: &Handle<T>,
) -> Box<dyn Fn() -> Option<Handle<T>> + Send> {
    match *handle {
        Handle::Pinned(value) => Box::new(move || Some(Handle::Pinned(value))),
        Handle::Counted(ref value) => {
            let weak = Arc::downgrade(value);
            Box::new(move || weak.upgrade().map(Handle::Counted))
        }
    }
}

impl<T: Pin> Clone for Handle<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Pinned(value) => Self::Pinned(value),
            Self::Counted(slot) => slot.handle(),
        }
    }
}

impl<T> Deref for Handle<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Self::Pinned(value) => value,
            Self::Counted(slot) => &slot.value,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Pin for u64 {
        type Key = Self;

        fn table() -> &'static Table<Self> {
            static TABLE: Table<u64> = Table::new();
            &TABLE
        }

        fn may_pin(&self) -> bool {
            true
        }

        fn key(&self) -> Self {
            *self
        }
    }

    #[test]
    fn values_are_pinned_by_use_and_not_by_their_number() {
        let clones_until_pinned = |value: u64| {
            let handle = Handle::new(value).shared();
            (0u64..)
                .find(|_| handle.pinned().is_some() || handle.clone().pinned().is_some())
                .unwrap()
        };
        for value in 0..10_000 {
            assert_eq!(Handle::new(value).shared().clone().pinned().is_some(), value < FREE_PINS);
        }
        for value in FREE_PINS..=CHEAP_PINS {
            assert_eq!(clones_until_pinned(value), LEAST_PRICE - 1);
        }
        let late = (1..=100).map(|i| clones_until_pinned(CHEAP_PINS + i)).max().unwrap();
        assert!((100 * 100..100 * 100 + 2 * LEAST_PRICE).contains(&late), "{late}");
        assert_eq!(clones_until_pinned(CHEAP_PINS), 0);
    }
}
