//! The gates of products and inverses in a normal basis. A bus lists coordinate 0 first.

pub(crate) mod inverter;
pub(crate) mod parallel;
pub(crate) mod serial;
pub(crate) mod table;
