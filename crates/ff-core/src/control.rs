//! Progress, cancellation and the memory budget of long work.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{BigUint, Error, Result};

/// A 32-bit program has at most 4 GiB in all.
const DEFAULT_BUDGET: u64 = if usize::BITS > 32 { 8 << 30 } else { 1 << 30 };

/// How far one stage of a computation has come.
///
/// ```
/// let control = ff_core::Control::new().with_progress(|progress| assert_eq!(progress.total, 9));
/// control.step("work", 3, 9)?;
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Progress {
    /// A few words on the stage, for people to read.
    pub stage: &'static str,
    /// The steps finished.
    pub done: usize,
    /// The steps in the stage.
    pub total: usize,
}

/// A flag that stops a computation at its next step. Clones share the flag.
///
/// ```
/// let token = ff_core::CancelToken::new();
/// let for_another_thread = token.clone();
/// for_another_thread.cancel();
/// assert!(token.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not yet cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every computation that holds this token return [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What a caller may ask of long work: to report, to stop, and to stay within some memory.
///
/// None of these settings changes an answer.
///
/// ```
/// use ff_core::{CancelToken, Control, Error};
///
/// let token = CancelToken::new();
/// let control = Control::new()
///     .with_cancel(token.clone())
///     .with_progress(|progress| println!("{}: {}/{}", progress.stage, progress.done, progress.total));
/// assert_eq!(control.step("work", 0, 2), Ok(()));
/// token.cancel();
/// assert_eq!(control.step("work", 1, 2), Err(Error::Cancelled));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Control {
    progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    /// Without a token, making a control allocates nothing.
    cancel: Option<CancelToken>,
    memory_budget: u64,
    /// The part of the budget that callers further out are using.
    held: u64,
    factors: Option<Arc<[BigUint]>>,
}

impl Default for Control {
    #[inline]
    fn default() -> Self {
        Self { progress: None, cancel: None, memory_budget: DEFAULT_BUDGET, held: 0, factors: None }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("cancel", &self.cancel)
            .field("memory_budget", &self.memory_budget)
            .finish_non_exhaustive()
    }
}

impl Control {
    /// No reports, no cancellation, and a budget of 8 GiB, or of 1 GiB where a pointer has 32 bits.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls `report` at each step, possibly from several threads.
    pub fn with_progress(self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// Stops at the first step after `token` is cancelled.
    pub fn with_cancel(self, token: CancelToken) -> Self {
        Self { cancel: Some(token), ..self }
    }

    /// Sizes tables so that the estimated working memory stays within `bytes`.
    pub fn with_memory_budget(self, bytes: u64) -> Self {
        Self { memory_budget: bytes, held: 0, ..self }
    }

    /// Lets work that must factor an integer, such as the number of units of a field, start from these
    /// `factors`. They need not be prime, or all. Each is checked, and one that does not help is ignored.
    ///
    /// ```
    /// use ff_core::{BigUint, Control, integers};
    ///
    /// let [p, q] = [89, 107].map(|n: u32| (BigUint::ONE << n) - 1u8);
    /// let control = Control::new().with_factors([p.clone()]);
    /// assert_eq!(integers::factor_with(&(p * q), &control)?.iter().len(), 2);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn with_factors(self, factors: impl IntoIterator<Item: Into<BigUint>>) -> Self {
        Self { factors: Some(factors.into_iter().map(Into::into).collect()), ..self }
    }

    pub(crate) fn factors(&self) -> &[BigUint] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// The memory budget in bytes.
    pub fn memory_budget(&self) -> u64 {
        self.memory_budget
    }

    /// The control for inner work, during which the caller holds `bytes` of the budget. This is how
    /// the stages of a job share one budget.
    ///
    /// ```
    /// let inner = ff_core::Control::new().with_memory_budget(100).holding(70);
    /// assert_eq!(inner.available_memory(), 30);
    /// assert!(inner.require_memory(31).is_err());
    /// ```
    pub fn holding(&self, bytes: u64) -> Self {
        Self { held: self.held.saturating_add(bytes), ..self.clone() }
    }

    /// The bytes of the budget that no caller [holds](Self::holding).
    pub fn available_memory(&self) -> u64 {
        self.memory_budget.saturating_sub(self.held)
    }

    /// Reports a step, and fails if the work was cancelled.
    #[inline]
    pub fn step(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        if let Some(report) = &self.progress {
            report(Progress { stage, done, total });
        }
        self.check()
    }

    /// Fails if the work was cancelled. It is for steps too short or too many to report.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(CancelToken::is_cancelled) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }

    /// Fails if `needed` bytes are above the budget.
    pub fn require_memory(&self, needed: u64) -> Result<()> {
        let budget = self.memory_budget;
        let needed = needed.saturating_add(self.held);
        if needed > budget { Err(Error::MemoryBudget { needed, budget }) } else { Ok(()) }
    }
}

/// The control of a value that goes on working after it is built, such as a basis with its tables.
///
/// A token cannot be uncancelled, and the value should outlive its cancel. So a cancel stops the calls
/// that are running, or else the next one that looks at it. Later calls run without the token.
///
/// ```
/// use ff_core::{CancelToken, Control, Error, KeptControl};
///
/// let token = CancelToken::new();
/// let kept = KeptControl::new(&Control::new().with_cancel(token.clone()));
/// token.cancel();
/// assert_eq!(kept.run(Control::check), Err(Error::Cancelled));
/// assert_eq!(kept.run(Control::check), Ok(()));
/// ```
#[derive(Debug)]
pub struct KeptControl {
    given: Control,
    without_token: Control,
    is_reported: AtomicBool,
}

impl KeptControl {
    /// Keeps a clone of `control`.
    pub fn new(control: &Control) -> Self {
        Self {
            given: control.clone(),
            without_token: Control { cancel: None, ..control.clone() },
            is_reported: AtomicBool::new(false),
        }
    }

    /// The control for a call that starts now. Unlike [`run`](Self::run), this does not use up a cancel.
    #[inline]
    pub fn current(&self) -> &Control {
        if self.is_reported.load(Ordering::Relaxed) { &self.without_token } else { &self.given }
    }

    /// Runs one call of the value. If it fails after a cancel, that cancel has been reported.
    #[inline]
    pub fn run<T, E>(
        &self,
        work: impl FnOnce(&Control) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let control = self.current();
        work(control).inspect_err(|_| {
            if control.check().is_err() {
                self.is_reported.store(true, Ordering::Relaxed);
            }
        })
    }
}

/// The memory budgets with which some work runs, in bytes.
///
/// ```
/// let needs = ff_core::MemoryNeeds::new(100).with_fast(400).plus(10);
/// assert_eq!((needs.least, needs.fast), (110, 410));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub struct MemoryNeeds {
    /// With less, the work is refused at its start.
    pub least: u64,
    /// With less, the work may take a route that is several times slower. It is `least` if there is
    /// no such route.
    pub fast: u64,
}

impl MemoryNeeds {
    /// For work that has one route.
    pub fn new(bytes: u64) -> Self {
        Self { least: bytes, fast: bytes }
    }

    /// The same work, with a far faster route that needs `bytes`.
    pub fn with_fast(self, bytes: u64) -> Self {
        Self { fast: self.fast.max(bytes), ..self }
    }

    /// The same work while `bytes` more are held.
    pub fn plus(self, bytes: u64) -> Self {
        Self { least: self.least.saturating_add(bytes), fast: self.fast.saturating_add(bytes) }
    }

    /// This work and `other`, one after the other.
    pub fn max(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), fast: self.fast.max(other.fast) }
    }
}
