//! What every class needs: exceptions, arguments, and a way to run long work.

// Each module uses only those above it.
pub mod shutdown;

pub mod error;

pub mod forms;
pub mod names;
pub mod operator;

pub mod integers;

pub mod memory;
pub mod shape;

mod pool;

mod watch;

pub mod job;

pub mod kept;
