//! Arithmetic modulo a fixed polynomial: products, composition and the Frobenius map.

mod binomial;
mod chain;
pub(crate) mod compose;
pub(crate) mod composite;
mod conjugates;
pub(crate) mod frobenius;
mod inverse;
mod matrix_powers;
mod memory;
pub(crate) mod modulus;
pub(crate) mod orbit;
pub(crate) mod quotient;
