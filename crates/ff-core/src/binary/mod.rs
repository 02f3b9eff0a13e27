//! Kernels on packed polynomials over `F_2`.

pub(crate) mod additive;
pub(crate) mod division;
pub(crate) mod karatsuba;
pub(crate) mod lehmer;
pub(crate) mod packed;
pub(crate) mod pairs;
pub(crate) mod panels;
pub(crate) mod schoolbook;
#[cfg(test)]
mod tests;
mod unrolled;
pub(crate) mod word;
