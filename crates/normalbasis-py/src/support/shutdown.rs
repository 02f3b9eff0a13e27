//! Keeps daemon threads out of Python's code below ours while the interpreter ends.
//!
//! Before CPython 3.14, a thread that asks for the lock of an ending interpreter is unwound by
//! `pthread_exit`, and unwinding through native frames aborts the process. PyO3 guards the places
//! where we take the lock ourselves. Python's code that we call may take it too, so each such call is
//! a [`Visit`]. The thread that ends the interpreter waits for the visits, and no new one starts.

use std::cell::Cell;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// A visit that takes longer is most likely blocked for good, and then it does no harm.
const PATIENCE: Duration = Duration::from_secs(1);
const BETWEEN_LOOKS: Duration = Duration::from_millis(1);

static IS_ENDING: AtomicBool = AtomicBool::new(false);
/// The visits of all threads that are not parked.
static VISITS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static OWN_VISITS: Cell<usize> = const { Cell::new(0) };
    static ENDS_THE_INTERPRETER: Cell<bool> = const { Cell::new(false) };
}

/// While it lives, this thread may run Python's code.
#[must_use]
pub struct Visit(());

impl Visit {
    pub fn begin(py: Python) -> Self {
        park_if_ending(py);
        OWN_VISITS.set(OWN_VISITS.get() + 1);
        VISITS.fetch_add(1, SeqCst);
        Self(())
    }
}

impl Drop for Visit {
    fn drop(&mut self) {
        OWN_VISITS.set(OWN_VISITS.get() - 1);
        VISITS.fetch_sub(1, SeqCst);
    }
}

/// Never returns if another thread is ending the interpreter. A long visit calls it at each step.
pub fn park_if_ending(py: Python) {
    if IS_ENDING.load(SeqCst) && !ENDS_THE_INTERPRETER.get() {
        VISITS.fetch_sub(OWN_VISITS.get(), SeqCst);
        py.detach(|| {
            loop {
                thread::park();
            }
        });
    }
}

#[pyfunction]
pub fn _park_other_threads(py: Python) {
    ENDS_THE_INTERPRETER.set(true);
    IS_ENDING.store(true, SeqCst);
    let deadline = Instant::now() + PATIENCE;
    while VISITS.load(SeqCst) > OWN_VISITS.get() && Instant::now() < deadline {
        py.detach(|| thread::sleep(BETWEEN_LOOKS));
    }
}

/// For a forked child, which has no other threads.
#[pyfunction]
pub fn _forget_other_threads() {
    VISITS.store(OWN_VISITS.get(), SeqCst);
}
