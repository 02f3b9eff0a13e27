//! Products over `Z/m` by number-theoretic transforms.
//!
//! If `m` is a prime with the roots of unity, the transform runs modulo `m`, below 2^31
//! with two residues to a word. Otherwise the product
//! is taken over the integers: modulo as few 48-bit primes as its coefficients allow, and put
//! together by Chinese remainders. 48 bits suit both the 52-bit multiplier of IFMA and the 53-bit
//! doubles of AVX2, with room to put off reductions. A spectrum has one plane of words for each prime.
//!
//! From the bottom up: `prime` has the roots, `lanes` the arithmetic of each instruction set,
//! `butterflies` and `passes` the loops, `truncated` their order, and `transform` all the primes.
//! `tree` has whole transforms in place modulo any prime of one word, for `fourier` and `negacyclic`, the
//! public transforms, and for the moduli `x^n - c`.
//! `multimodular` is the public face on bare words. `tables` says who keeps the roots.

mod butterflies;
mod cache;
mod context;
mod crt;
mod engine;
mod fourier;
mod gaussian;
mod lanes;
mod matrix;
pub mod multimodular;
mod negacyclic;
mod overhang;
mod passes;
mod pool;
mod prime;
mod source;
mod tables;
mod transform;
mod tree;
mod truncated;

pub(crate) use self::engine::{Engine, Wrap};
pub use self::fourier::Ntt;
pub use self::negacyclic::Negacyclic;
pub(crate) use self::overhang::Overhang;
pub(crate) use self::transform::{Factor, Spectrum, Transform};
pub(crate) use self::tree::{Leaves, Tree};
