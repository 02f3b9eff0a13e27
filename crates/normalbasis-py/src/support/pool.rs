//! The threads. Rayon's global pool is never started, since a forked child would wait on it for ever.
//!
//! Each Python thread has a pool of its own for long work, so that none queues behind another. For
//! quick work it is the only member of a second pool, which keeps that work out of the global one.
//!
//! Rayon never frees a pool that a thread has joined for good, about 8 KiB. So a thread joins one for
//! each job, at a cost of microseconds, and only a bounded number of busy threads stay in theirs.

use std::cell::{Cell, OnceCell, RefCell};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use pyo3::exceptions::PyOSError;
use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

use super::error::{Error, InternalError, Result};
use super::memory::reserve;

/// The quick jobs after which a thread counts as busy.
const BUSY_JOBS: usize = 256;
/// The threads that may stay in a pool, in the life of a process.
const MAX_STAYING: usize = 256;
/// The stack that Rust gives a thread.
const STACK_BYTES: usize = 2 << 20;

static STAYING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static QUICK_JOBS: Cell<usize> = const { Cell::new(0) };
    static OWN: OnceCell<ThreadPool> = const { OnceCell::new() };
    static IDLE: RefCell<Option<Pool>> = const { RefCell::new(None) };
}

impl From<ThreadPoolBuildError> for Error {
    fn from(error: ThreadPoolBuildError) -> Self {
        PyOSError::new_err(error.to_string()).into()
    }
}

/// Runs `work`, which must not panic, on this thread. So do the parallel passes that it starts.
pub fn alone<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    if rayon::current_thread_index().is_some() {
        return Ok(work());
    }
    let builder = ThreadPoolBuilder::new().num_threads(1);
    QUICK_JOBS.set(QUICK_JOBS.get() + 1);
    if QUICK_JOBS.get() == BUSY_JOBS && STAYING.fetch_add(1, Ordering::Relaxed) < MAX_STAYING {
        let pool = builder.use_current_thread().build()?;
        OWN.with(|own| _ = own.set(pool));
        return Ok(work());
    }
    let (sender, receiver) = mpsc::sync_channel(1);
    join_for_one_job(builder, Box::new(move || _ = sender.send(work())))?;
    Ok(receiver.try_recv().map_err(|_| InternalError::new_err("the work gave no answer"))?)
}

fn join_for_one_job(builder: ThreadPoolBuilder, job: Box<dyn FnOnce() + Send>) -> Result<()> {
    let mut member = None;
    let keep = |thread| {
        member = Some(thread);
        Ok(())
    };
    // The pool is dropped at once, so its member returns when it has done the job.
    builder.spawn_handler(keep).build()?.spawn(job);
    if let Some(member) = member {
        member.run();
    }
    Ok(())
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
        if let Some(pool) = IDLE.take()
            && pool.process == process
        {
            return Ok(pool);
        }
        reserve(std::thread::available_parallelism().map_or(1, usize::from), STACK_BYTES)?;
        let threads =
            ThreadPoolBuilder::new().thread_name(|i| format!("normalbasis-{i}")).build()?;
        // An allocator may set a large region aside for a thread, when that first allocates.
        threads.broadcast(|_| drop(black_box(Box::new(0u8))));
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
