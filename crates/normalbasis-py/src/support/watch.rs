//! The link between a waiting Python thread and its work, and the memory budget.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use ff_core::{CancelToken, Control, Progress};
use pyo3::prelude::*;

use super::error::Result;
use super::integers::Count;

static BUDGET: LazyLock<AtomicU64> = LazyLock::new(|| Control::new().memory_budget().into());

/// The bytes that one call may use. It is 8 GiB at first.
#[pyfunction]
pub fn memory_budget() -> u64 {
    BUDGET.load(Ordering::Relaxed)
}

/// Sets the bytes that one call may use. Work that needs more raises `MemoryBudgetError`.
#[pyfunction]
pub fn set_memory_budget(size: Count) {
    BUDGET.store(size.0 as u64, Ordering::Relaxed);
}

/// The control of work that nobody watches.
pub fn budget_only() -> Control {
    Control::new().with_memory_budget(memory_budget())
}

/// Fails if `count` things of `size` bytes pass the budget.
pub fn require_memory(count: usize, size: usize) -> Result<()> {
    let bytes = (count as u64).saturating_mul(size as u64);
    if bytes > memory_budget() {
        budget_only().require_memory(bytes)?;
    }
    Ok(())
}

/// The work leaves its latest report here, and never calls Python itself. Clones share it.
#[derive(Clone)]
pub struct Watch {
    token: CancelToken,
    latest: Arc<Mutex<Option<Progress>>>,
    control: Control,
}

impl Watch {
    pub fn new() -> Self {
        let token = CancelToken::new();
        let latest = Arc::new(Mutex::new(None));
        let slot = latest.clone();
        let control = budget_only().with_cancel(token.clone()).with_progress(move |progress| {
            // A report that meets a lock is dropped, so that no work waits for one.
            if let Ok(mut slot) = slot.try_lock() {
                *slot = Some(progress);
            }
        });
        Self { token, latest, control }
    }

    pub fn control(&self) -> &Control {
        &self.control
    }

    pub fn cancel(&self) {
        self.token.cancel();
    }

    /// Whether it was cancelled, or the budget has changed since.
    pub fn is_stale(&self) -> bool {
        self.token.is_cancelled() || self.control.memory_budget() != memory_budget()
    }

    pub fn take_report(&self) -> Option<Progress> {
        self.latest.try_lock().ok()?.take()
    }
}
