//! The unit costs from which the time of a product is estimated. `cargo xtask tune costs` measures
//! them.

use ff_core::{IsaLevel, Ring};

/// Nanoseconds for a product of two limbs of a multi-precision residue.
pub(crate) const LIMB_NANOS: f64 = 0.63;
/// Nanoseconds that any product of polynomials takes.
pub(crate) const CALL_NANOS: f64 = 150.0;
/// The share of that call which a product inside a matrix product saves.
pub(crate) const INNER_CALL_SAVING: f64 = 0.85;
/// The primes that a transform with two coefficients to a residue counts as.
pub(crate) const PAIRED_PRIMES: f64 = 0.6;
/// Nanoseconds to spread one coefficient in a Kronecker substitution, besides one for each word.
pub(crate) const SPREAD_NANOS: f64 = 10.0;
/// Nanoseconds for a multiply-add in a matrix product: over `F_2`, and in a binary field of a word.
pub(crate) const BIT_NANOS: f64 = 0.002;
pub(crate) const BINARY_WORD_NANOS: f64 = 2.0;
/// The largest modulus whose residues fit one 52-bit multiplier.
pub(crate) const NARROW_MODULUS: u64 = 1 << 52;

/// The nanoseconds that depend on the instruction set.
pub(crate) struct UnitCosts {
    /// A product by transforms, for each prime, point and level.
    pub transform: f64,
    /// A multiply-add in a matrix product modulo a word: up to [`NARROW_MODULUS`], and above.
    pub narrow_multiply_add: f64,
    pub wide_multiply_add: f64,
    /// A product of two words in Karatsuba's method over `F_2`.
    pub carryless: f64,
    /// A product over `F_2` by the additive transform, for each bit and level.
    pub additive: f64,
}

impl UnitCosts {
    pub(crate) fn of(ring: &Ring) -> &'static Self {
        match ring.isa().level() {
            IsaLevel::Avx512 => &Self {
                transform: 0.34,
                narrow_multiply_add: 0.087,
                wide_multiply_add: 0.17,
                carryless: 0.39,
                additive: 0.024,
            },
            // NEON runs the methods of AVX2, and has not been measured.
            IsaLevel::Avx2 | IsaLevel::Neon => &Self {
                transform: 0.53,
                narrow_multiply_add: 0.1,
                wide_multiply_add: 0.28,
                carryless: 0.64,
                additive: 0.044,
            },
            _ => &Self {
                transform: 2.0,
                narrow_multiply_add: 0.46,
                wide_multiply_add: 0.95,
                carryless: 10.5,
                additive: 0.85,
            },
        }
    }
}
