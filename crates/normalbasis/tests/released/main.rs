//! What was released keeps working.

mod manual_82dab23;
mod manual_ad37d84;
mod paths;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "serde")]
mod values;
