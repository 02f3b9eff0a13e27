//! The laws that every ring and every kind of element must obey, for their tests to run.

mod elements;
mod rings;
mod units;

pub use elements::assert_element_laws;
pub use rings::assert_ring_laws;
