//! The memory budget, and what the system can give.
//!
//! Rust aborts when an allocation fails. So before work starts, a block of the size that it needs is
//! reserved and at once released. Its pages are never touched, so that costs two system calls.

use std::hint::black_box;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use ff_core::{Control, Vector};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use super::error::{MemoryBudgetError, Result};
use super::integers::Count;

/// The small needs that may add up before the system is asked again.
const BETWEEN_PROBES: u64 = 2 << 20;
/// What must be left for those, and for all that is too small to count.
const SPARE: u64 = 8 << 20;
/// Above any heap that glibc sets aside for a thread. A smaller block may come from the heap of another
/// thread, and then says nothing of the next allocation.
const BEYOND_A_HEAP: u64 = 65 << 20;

static BUDGET: LazyLock<AtomicU64> = LazyLock::new(|| Control::new().memory_budget().into());
static SINCE_PROBE: AtomicU64 = AtomicU64::new(0);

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

/// The block that shows that there is room for `bytes`.
fn probe_size(bytes: u64) -> u64 {
    if bytes <= SPARE { bytes + SPARE } else { bytes.saturating_add(SPARE).max(BEYOND_A_HEAP) }
}

fn can_have(bytes: u64) -> bool {
    let mut block = Vec::<u8>::new();
    let bytes = usize::try_from(probe_size(bytes)).unwrap_or(usize::MAX);
    let has_it = block.try_reserve_exact(bytes).is_ok();
    // The compiler would take an unused allocation for a successful one.
    black_box(block);
    has_it
}

/// The budget, lowered until the system can give the 1.2 times of it that the library may use.
pub fn usable_budget() -> u64 {
    let mut budget = memory_budget();
    while budget > BETWEEN_PROBES && !can_have(budget.saturating_add(budget / 5)) {
        budget -= budget / 8;
    }
    budget
}

fn bytes_of(count: usize, size: usize) -> u64 {
    (count as u64).saturating_mul(size as u64)
}

/// Fails if the system cannot give room for `count` more things of `size` bytes.
pub fn reserve(count: usize, size: usize) -> Result<()> {
    let bytes = bytes_of(count, size);
    if bytes < BETWEEN_PROBES {
        // A sum that is lost in a race between threads only delays a probe.
        let sum = SINCE_PROBE.load(Ordering::Relaxed) + bytes;
        if sum < BETWEEN_PROBES {
            SINCE_PROBE.store(sum, Ordering::Relaxed);
            return Ok(());
        }
    }
    let has_room = can_have(bytes);
    SINCE_PROBE.store(if has_room { 0 } else { BETWEEN_PROBES }, Ordering::Relaxed);
    if has_room {
        return Ok(());
    }
    let mebibytes = probe_size(bytes).div_ceil(1 << 20);
    let message = format!("the system cannot give the {mebibytes} MiB of memory that this needs");
    Err(MemoryBudgetError::new_err(message).into())
}

/// [`reserve`] for `copies` of a vector.
pub fn reserve_copies(copies: usize, vector: &Vector) -> Result<()> {
    reserve(vector.len(), copies * Vector::element_size(vector.field()))
}

/// [`reserve`], which also fails above the budget.
pub fn require_memory(count: usize, size: usize) -> Result<()> {
    let bytes = bytes_of(count, size);
    if bytes > memory_budget() {
        budget_only().require_memory(bytes)?;
    }
    reserve(count, size)
}

/// A copy for Python. PyO3's own constructor panics where there is no memory.
pub fn python_bytes<'py>(py: Python<'py>, bytes: &[u8]) -> Result<Bound<'py, PyBytes>> {
    Ok(PyBytes::new_with(py, bytes.len(), |copy| {
        copy.copy_from_slice(bytes);
        Ok(())
    })?)
}

/// The control of quick work, which nobody watches.
pub fn budget_only() -> Control {
    Control::new().with_memory_budget(memory_budget())
}
