//! What was released keeps working.

mod paths;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "serde")]
mod values;
