//! The memory budget of a whole command, checked before any of its work.

use normalbasis::{Control, MemoryNeeds};

use crate::error::{Error, Result, warn};

const MIB: u64 = 1 << 20;

/// Refuses a job that cannot fit, with a budget that is enough for all of it.
pub fn reserve(needs: MemoryNeeds, control: &Control) -> Result<()> {
    let flag = |bytes: u64| format!("--memory {}M", bytes.div_ceil(MIB));
    let faster = (needs.fast.div_ceil(MIB) > needs.least.div_ceil(MIB))
        .then(|| format!("a far faster route needs {}", flag(needs.fast)));
    if let Err(error) = control.require_memory(needs.least) {
        let enough = format!("{} is enough", flag(needs.least));
        return Err(Error::from(error).advised([enough].into_iter().chain(faster)));
    }
    if let Some(faster) = faster.filter(|_| control.memory_budget() < needs.fast) {
        warn(faster);
    }
    Ok(())
}
