//! The link between a waiting Python thread and its work.

use std::sync::{Arc, Mutex};

use ff_core::{CancelToken, Control, Progress};

use super::error::Result;
use super::memory::{memory_budget, usable_budget};
use super::pool::Pool;

/// The work leaves its latest report here, and never calls Python itself. Clones share it.
#[derive(Clone)]
pub struct Watch {
    token: CancelToken,
    latest: Arc<Mutex<Option<Progress>>>,
    control: Control,
    /// The budget that was set. That of the control is lower where the system has less.
    budget: u64,
}

impl Watch {
    pub fn new() -> Result<Self> {
        // The threads take their memory before the rest is measured.
        Pool::take()?.put_back();
        let token = CancelToken::new();
        let latest = Arc::new(Mutex::new(None));
        let slot = latest.clone();
        let control = Control::new().with_memory_budget(usable_budget());
        let control = control.with_cancel(token.clone()).with_progress(move |progress| {
            // A report that meets a lock is dropped, so that no work waits for one.
            if let Ok(mut slot) = slot.try_lock() {
                *slot = Some(progress);
            }
        });
        Ok(Self { token, latest, control, budget: memory_budget() })
    }

    pub fn control(&self) -> &Control {
        &self.control
    }

    pub fn cancel(&self) {
        self.token.cancel();
    }

    /// Whether it was cancelled, or the budget has changed since.
    pub fn is_stale(&self) -> bool {
        self.token.is_cancelled() || self.budget != memory_budget()
    }

    /// Whether the system has about as much to give as it had.
    pub fn fits_the_system(&self) -> bool {
        self.control.memory_budget() == usable_budget()
    }

    pub fn take_report(&self) -> Option<Progress> {
        self.latest.try_lock().ok()?.take()
    }
}
