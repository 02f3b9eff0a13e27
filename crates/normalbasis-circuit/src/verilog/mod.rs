//! Circuits and their test benches as Verilog-2005.

mod bench;
mod module;
pub(crate) mod name;
mod ports;
