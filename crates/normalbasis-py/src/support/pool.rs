//! The threads. Rayon's global pool is never started, since a forked child would wait on it for ever.
//!
//! Each Python thread has a pool of its own for long work, so that none queues behind another. It is
//! also the only member of a second pool, which keeps what it runs itself out of the global one.

use std::cell::{OnceCell, RefCell};

use pyo3::exceptions::PyOSError;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::error::Result;

thread_local! {
    static ALONE: OnceCell<Option<ThreadPool>> = const { OnceCell::new() };
    static IDLE: RefCell<Option<Pool>> = const { RefCell::new(None) };
}

/// From now on, parallel passes that this thread starts run on it alone.
pub fn work_alone() {
    // It fails only for a thread that is in a pool already.
    let build = || ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok();
    ALONE.with(|pool| _ = pool.get_or_init(build));
}

pub struct Pool {
    /// The process in which the threads exist.
    process: u32,
    threads: Option<ThreadPool>,
}

impl Pool {
    /// This thread's idle pool, or a new one.
    pub fn take() -> Result<Self> {
        let process = std::process::id();
        if let Some(pool) = IDLE.take().filter(|pool| pool.process == process) {
            return Ok(pool);
        }
        let threads = ThreadPoolBuilder::new().thread_name(|i| format!("normalbasis-{i}")).build();
        let threads = threads.map_err(|error| PyOSError::new_err(error.to_string()))?;
        Ok(Self { process, threads: Some(threads) })
    }

    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        if let Some(threads) = &self.threads {
            threads.spawn(work);
        }
    }

    /// Keeps a pool whose work has ended. One that is dropped ends after its work.
    pub fn put_back(self) {
        IDLE.set(Some(self));
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        // In a child, a thread that is gone may hold the pool's locks.
        if self.process != std::process::id() {
            std::mem::forget(self.threads.take());
        }
    }
}
