//! Shared values that are either counted or live as long as the process.
//!
//! Each element holds a handle on its ring. A count of handles is one word that all threads write
//! to, which costs more than a product of small elements, and makes two threads slower than one. So
//! the first [`CAPACITY`] distinct small fields are pinned: they are never freed, and their handles
//! are plain references. Later ones are counted, so that the memory stays bounded.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::{Arc, Mutex};

const CAPACITY: usize = 4096;

pub(super) enum Handle<T: 'static> {
    Pinned(&'static T),
    Counted(Arc<T>),
}

impl<T> Handle<T> {
    pub(super) fn new(value: T) -> Self {
        Self::Counted(Arc::new(value))
    }

    /// An address that no other value will ever have.
    pub(super) fn pinned_address(&self) -> Option<usize> {
        match *self {
            Self::Pinned(value) => Some(std::ptr::from_ref(value).addr()),
            Self::Counted(_) => None,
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

impl<T> Clone for Handle<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Pinned(value) => Self::Pinned(value),
            Self::Counted(value) => Self::Counted(value.clone()),
        }
    }
}

impl<T> Deref for Handle<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Self::Pinned(value) => value,
            Self::Counted(value) => value,
        }
    }
}

/// The pinned values, by keys that determine them.
pub(super) struct Table<K, T: 'static>(Mutex<BTreeMap<K, &'static T>>);

impl<K: Ord, T> Table<K, T> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    /// The pinned value with this key, which `value` becomes if there is none and there is room.
    pub(super) fn pin(&self, key: K, value: T) -> Handle<T> {
        // A poisoned table is still consistent: nothing here panics between two changes.
        let mut table = self.0.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        if table.len() >= CAPACITY && !table.contains_key(&key) {
            return Handle::new(value);
        }
        Handle::Pinned(table.entry(key).or_insert_with(|| Box::leak(Box::new(value))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_table_counts_new_values_and_still_finds_old_ones() {
        static TABLE: Table<usize, usize> = Table::new();
        let first = TABLE.pin(0, 0).pinned_address();
        assert!(first.is_some());
        for i in 1..CAPACITY + 2 {
            let handle = TABLE.pin(i, i);
            assert_eq!((*handle, handle.pinned_address().is_some()), (i, i < CAPACITY));
        }
        assert_eq!(TABLE.pin(0, 0).pinned_address(), first);
    }
}
