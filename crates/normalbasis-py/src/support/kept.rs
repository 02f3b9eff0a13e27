//! Values that keep their control for the tables that they build later.
//!
//! A token cannot be uncancelled. So after Ctrl-C such a value is built again, at its next use.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ff_core::Control;

use super::error::{Error, Result};
use super::job::Job;
use super::watch::Watch;

pub trait Renew: Clone + Send + Sync + 'static {
    /// An equal value that keeps `control`.
    fn renewed(&self, control: &Control) -> Result<Self>;
}

pub struct Kept<T>(Mutex<Arc<(T, Watch)>>);

impl<T: Renew> Kept<T> {
    pub fn build(
        job: Job,
        build: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Result<Self> {
        let watch = Watch::new()?;
        let value = job.run_under(&watch, build)?;
        Ok(Self(Mutex::new(Arc::new((value, watch)))))
    }

    fn lock(&self) -> MutexGuard<'_, Arc<(T, Watch)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The value, for what takes no work.
    pub fn value(&self) -> T {
        let (value, _) = &**self.lock();
        value.clone()
    }

    /// Runs `work` on the value. It starts again if an interruption of another thread cancels it.
    pub fn run<R: Send + 'static>(
        &self,
        job: Job,
        work: impl FnOnce(&T, &Control) -> Result<R> + Clone + Send + 'static,
    ) -> Result<R> {
        let mut is_measured = job.is_quick();
        loop {
            let current = self.lock().clone();
            let (value, watch) = &*current;
            let value = value.clone();
            if watch.is_stale() || !(is_measured || watch.fits_the_system()) {
                is_measured = true;
                let fresh = Self::build(job.lengthened(), move |control| value.renewed(control))?;
                *self.lock() = fresh.lock().clone();
                continue;
            }
            let work = work.clone();
            match job.run_under(watch, move |control| work(&value, control)) {
                Err(Error::Cancelled) if watch.is_stale() => {}
                answer => return answer,
            }
        }
    }
}
