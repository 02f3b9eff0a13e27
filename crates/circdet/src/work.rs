//! The currency of the cost model.
//!
//! A route counts its work as amounts of a few kinds, such as products or entries touched. Each
//! kind has a weight, in nanoseconds for one unit, that `cargo xtask tune routes` fits to measured
//! times. Products are counted in the nanoseconds that `poly` estimates for them, so their weights
//! are near the number of such products. The fit is typically right within a factor of 1.3 to 1.5.

use ff_core::Ring;
use ff_core::raw::Structure;
use poly::PolyRing;

use crate::cutoffs::WORKING_PRODUCTS;

/// The fields that share their weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldClass {
    /// `F_2`.
    Binary,
    /// Odd primes below 2^16.
    TinyPrime,
    /// Other primes of one word.
    WordPrime,
    /// Primes of several words.
    LargePrime,
    /// Extension fields.
    Extension,
}

impl FieldClass {
    /// In the order of the values of a [`Weight`].
    pub const ALL: [Self; 5] =
        [Self::Binary, Self::TinyPrime, Self::WordPrime, Self::LargePrime, Self::Extension];

    /// The class of a coefficient field.
    pub fn of(field: &Ring) -> Self {
        match field.arithmetic().structure() {
            Structure::Binary(_) => Self::Binary,
            Structure::Word(modulus) if modulus.value() <= u16::MAX.into() => Self::TinyPrime,
            Structure::Word(_) => Self::WordPrime,
            Structure::Big(_) => Self::LargePrime,
            Structure::Extension(_) => Self::Extension,
        }
    }
}

/// The nanoseconds for one unit of a kind of work.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    /// The path of the constant.
    pub name: &'static str,
    /// For each [`FieldClass`].
    pub nanos: [f64; 5],
    /// What the route is known to take. Small sizes hide the kinds that dominate large ones, so a
    /// fit must not go below this.
    pub least: f64,
}

impl Weight {
    pub(crate) const fn at_least(self, least: f64) -> Self {
        Self { least, ..self }
    }
}

/// A [`Weight`] that knows where it stands.
macro_rules! weight {
    ($name:ident, $nanos:expr) => {
        Weight { name: concat!(module_path!(), "::", stringify!($name)), nanos: $nanos, least: 0.0 }
    };
}
pub(crate) use weight;

/// What a route takes.
#[derive(Clone, Default)]
pub struct Work {
    /// The amount of each kind of work.
    pub amounts: Vec<(Weight, f64)>,
    /// The least working memory.
    pub(crate) bytes: u64,
}

impl Work {
    /// This work, and after it `next`.
    pub(crate) fn then(mut self, next: Self) -> Self {
        self.amounts.extend(next.amounts);
        Self { bytes: self.bytes.max(next.bytes), ..self }
    }

    pub(crate) fn nanos(&self, field: &Ring) -> f64 {
        let class = FieldClass::of(field) as usize;
        self.amounts.iter().map(|(weight, amount)| weight.nanos[class] * amount).sum()
    }
}

pub(crate) const WORD_BYTES: u64 = size_of::<u64>() as u64;

/// The bytes of `len` coefficients.
pub(crate) fn bytes(ring: &PolyRing, len: usize) -> u64 {
    WORD_BYTES * ring.base().layout().words(len) as u64
}

/// The bytes that a route takes around a product of this length.
pub(crate) fn working_bytes(ring: &PolyRing, len: usize) -> u64 {
    WORKING_PRODUCTS * ring.transformed_bytes(len).max(bytes(ring, len))
}

/// The products of a tree with this many `leaves` and `len` coefficients in all.
pub(crate) fn tree(ring: &PolyRing, leaves: usize, len: usize) -> f64 {
    let level = |level: u32| (1usize << level) as f64 * ring.product_cost(len >> (level + 1));
    (0..leaves.next_power_of_two().ilog2()).map(level).sum()
}

/// The products of a `q`-th power and two compositions, modulo a polynomial of this `degree`.
pub(crate) fn powering(ring: &PolyRing, degree: usize) -> f64 {
    let composition = 2.0 * (degree as f64).sqrt();
    (ring.base().order().bits() as f64 + 2.0 * composition) * ring.product_cost(degree)
}

/// The products to find an extension of this `degree` by testing that many polynomials.
pub(crate) fn search(ring: &PolyRing, degree: usize) -> f64 {
    (degree - 1) as f64 * powering(ring, degree)
}
