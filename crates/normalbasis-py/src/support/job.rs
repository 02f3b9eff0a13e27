//! Runs the library's work for a Python caller.
//!
//! Quick work runs in place. Other work goes to a pool, while the caller waits without the
//! interpreter's lock and wakes now and then to handle signals and to report. So callbacks run on the
//! caller's thread, and Ctrl-C gets through even where the work does not look at its control.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use ff_core::Control;
use pyo3::prelude::*;

use super::error::{InternalError, Result};
use super::memory::{budget_only, reserve};
use super::pool::{Pool, alone};
use super::shutdown::{Visit, park_if_ending};
use super::watch::Watch;

/// A rough count of word operations, each of about a nanosecond.
pub type Steps = f64;

/// Work that takes no longer than the interpreter's own turn between threads.
const QUICK_STEPS: Steps = 4e6;
const BETWEEN_LOOKS: Duration = Duration::from_millis(25);
/// After this, cancelled work is left to end by itself.
const PATIENCE: Duration = Duration::from_millis(100);

/// The argument `progress`: a callable, or a bar of tqdm.
pub type Reporter<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[derive(Clone, Copy)]
pub struct Job<'a, 'py> {
    py: Python<'py>,
    steps: Steps,
    /// What long work allocates without asking its control.
    bytes: u64,
    progress: Reporter<'a, 'py>,
}

impl<'a, 'py> Job<'a, 'py> {
    pub fn sized(py: Python<'py>, steps: Steps) -> Self {
        Self { py, steps, bytes: QUICK_STEPS as u64, progress: None }
    }

    /// For work whose length is not known.
    pub fn long(py: Python<'py>) -> Self {
        Self::sized(py, Steps::INFINITY)
    }

    pub fn reporting(self, progress: Reporter<'a, 'py>) -> Self {
        Self { progress, ..self }
    }

    /// Long work starts only if the system can give these bytes. Quick work goes by its steps.
    pub fn needing(self, bytes: impl FnOnce() -> u64) -> Self {
        if self.is_quick() { self } else { Self { bytes: self.bytes.max(bytes()), ..self } }
    }

    pub fn lengthened(self) -> Self {
        Self { steps: Steps::INFINITY, ..self }
    }

    pub fn is_quick(self) -> bool {
        self.steps <= QUICK_STEPS && self.progress.is_none()
    }

    pub fn run<T: Send + 'static>(
        self,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.is_quick() {
            return self.run_in_place(budget_only(), work);
        }
        self.run_under(&Watch::new()?, work)
    }

    pub fn run_under<T: Send + 'static>(
        self,
        watch: &Watch,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if self.is_quick() {
            return self.run_in_place(watch.control().clone(), work);
        }
        let callback = self.callback()?;
        let (sender, mut receiver) = mpsc::channel();
        let control = watch.control().clone();
        watch.take_report();
        let pool = Pool::take()?;
        let bytes = usize::try_from(self.bytes).unwrap_or(usize::MAX);
        // The worker asks, since what is free in the heap of this thread is of no use to it.
        let work = move || reserve(bytes, 1).and_then(|()| work(&control));
        // Nobody receives the answer of work that was left behind.
        pool.spawn(move || _ = sender.send(guarded(work)));
        loop {
            let answer = self.wait(&mut receiver, BETWEEN_LOOKS);
            let look = self.look(watch, callback.as_ref());
            match (answer, look) {
                (Err(RecvTimeoutError::Timeout), Ok(())) => {}
                (Err(RecvTimeoutError::Timeout), Err(interruption)) => {
                    watch.cancel();
                    if self.wait(&mut receiver, PATIENCE).is_ok() {
                        pool.put_back();
                    }
                    return Err(interruption.into());
                }
                (answer, look) => {
                    pool.put_back();
                    look?;
                    return answer
                        .map_err(|_| InternalError::new_err("the work gave no answer"))?;
                }
            }
        }
    }

    fn run_in_place<T: Send + 'static>(
        self,
        control: Control,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        // A step fills at most one word.
        reserve(self.steps as usize, size_of::<u64>())?;
        alone(move || guarded(|| work(&control)))?
    }

    fn callback(self) -> PyResult<Option<Bound<'py, PyAny>>> {
        let adapt = |progress| {
            let _visit = Visit::begin(self.py);
            self.py.import("normalbasis._progress")?.call_method1("as_callback", (progress,))
        };
        self.progress.map(adapt).transpose()
    }

    fn wait<T: Send>(
        self,
        receiver: &mut Receiver<T>,
        time: Duration,
    ) -> std::result::Result<T, RecvTimeoutError> {
        self.py.detach(move || receiver.recv_timeout(time))
    }

    fn look(self, watch: &Watch, callback: Option<&Bound<PyAny>>) -> PyResult<()> {
        park_if_ending(self.py);
        self.py.check_signals()?;
        if let (Some(callback), Some(report)) = (callback, watch.take_report()) {
            let _visit = Visit::begin(self.py);
            callback.call1((report.stage, report.done, report.total))?;
        }
        Ok(())
    }
}

/// Turns a panic, which is a defect of ours, into an ordinary exception.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        Err(InternalError::new_err(text.to_owned()).into())
    })
}
