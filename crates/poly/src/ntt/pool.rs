//! Aligned buffers, and their reuse. Fresh pages cost about as much as a transform of them.

use std::collections::VecDeque;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::cache::Cache;

/// The most buffers, and the most words in all, that a pool keeps.
const MAX_BUFFERS: usize = 48;
const MAX_WORDS: usize = 1 << 25;
const LINE_WORDS: usize = 8;

/// The words of a huge page.
#[cfg(target_os = "linux")]
const PAGE_WORDS: usize = 1 << 18;

enum Storage {
    Heap(Vec<u64>),
    /// Long transforms stride across more small pages than the processor can keep track of.
    #[cfg(target_os = "linux")]
    Huge(memmap2::MmapMut),
}

impl Storage {
    fn zeroed(len: usize) -> Self {
        #[cfg(target_os = "linux")]
        if len >= PAGE_WORDS
            && let Ok(map) = memmap2::MmapMut::map_anon(8 * len.next_multiple_of(PAGE_WORDS))
        {
            // The system may decline, and small pages are only slower.
            let _ = map.advise(memmap2::Advice::HugePage);
            return Self::Huge(map);
        }
        Self::Heap(vec![0; len + LINE_WORDS])
    }

    /// The words from the first cache line on.
    #[inline(always)]
    fn words(&self) -> &[u64] {
        match self {
            Self::Heap(words) => &words[line_start(words)..][..words.len() - LINE_WORDS],
            #[cfg(target_os = "linux")]
            Self::Huge(map) => bytemuck::cast_slice(map),
        }
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Heap(words) => {
                let start = line_start(words);
                &mut words[start..]
            }
            #[cfg(target_os = "linux")]
            Self::Huge(map) => bytemuck::cast_slice_mut(map),
        }
    }
}

#[inline(always)]
fn line_start(words: &[u64]) -> usize {
    (words.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE_WORDS
}

/// Words on which transforms run fastest: they start on a cache line, and on Linux many of them lie in
/// huge pages. Any other slice gives the same results.
///
/// ```
/// let buffer = poly::multimodular::Buffer::zeroed(100);
/// assert_eq!((buffer.len(), buffer.as_ptr().addr() % 64), (100, 0));
/// ```
pub struct Buffer {
    storage: Storage,
    len: usize,
    home: Option<Arc<Pool>>,
}

#[derive(Default)]
pub(super) struct Pool(Cache<Idle>);

/// Buffers with their capacities, the most recent last.
#[derive(Default)]
struct Idle {
    buffers: VecDeque<(usize, Storage)>,
    words: usize,
}

impl Idle {
    fn remove(&mut self, i: usize) -> Option<Storage> {
        let (capacity, storage) = self.buffers.remove(i)?;
        self.words -= capacity;
        Some(storage)
    }

    /// The most recent buffer that holds `len` words and wastes at most as many.
    fn take(&mut self, len: usize) -> Option<Storage> {
        let fits = |(capacity, _): &(usize, Storage)| (len..=2 * len).contains(capacity);
        self.remove(self.buffers.iter().rposition(fits)?)
    }

    /// Keeps `storage`, and tells whether the pool is then overfull.
    #[inline]
    fn keep(&mut self, storage: Storage) -> bool {
        let capacity = storage.words().len();
        self.words += capacity;
        self.buffers.push_back((capacity, storage));
        self.is_overfull()
    }

    fn is_overfull(&self) -> bool {
        self.buffers.len() > MAX_BUFFERS || self.words > MAX_WORDS
    }

    /// Gives up the oldest buffers, for which there is no room.
    fn surplus(&mut self) -> Vec<Storage> {
        let mut surplus = Vec::new();
        while self.is_overfull() {
            surplus.extend(self.remove(0));
        }
        surplus
    }
}

impl Buffer {
    /// `len` zeros. Like a `Vec`, it panics or aborts if they cannot be allocated.
    #[must_use]
    pub fn zeroed(len: usize) -> Self {
        assert!(len <= isize::MAX as usize / size_of::<u64>(), "capacity overflow");
        Self { storage: Storage::zeroed(len), len, home: None }
    }
}

impl Pool {
    /// A buffer of `len` arbitrary words, which returns here when it is dropped.
    pub(super) fn take(self: &Arc<Self>, len: usize) -> Buffer {
        let reused = self.0.write(|idle| idle.take(len)).flatten();
        Buffer {
            storage: reused.unwrap_or_else(|| Storage::zeroed(len)),
            len,
            home: Some(self.clone()),
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let Some(pool) = &self.home else { return };
        let storage = std::mem::replace(&mut self.storage, Storage::Heap(Vec::new()));
        if pool.0.write(|idle| idle.keep(storage)) == Some(true) {
            // Unmapping takes long, so the surplus is freed outside the lock.
            drop(pool.0.write(Idle::surplus));
        }
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.storage.words()[..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage.words_mut()[..self.len]
    }
}
