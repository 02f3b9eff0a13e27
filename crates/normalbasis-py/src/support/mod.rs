//! What every class needs: exceptions, arguments, and a way to run long work.

// Each module uses only those above it.
pub mod error;

pub mod integers;
pub mod names;
pub mod operator;
pub mod shape;

mod pool;
pub mod watch;

pub mod job;

pub mod kept;
