//! Estimates of running time, by which algorithms choose their parameters. They serve the crates
//! of this workspace, and are not a public interface.

use ff_core::raw::Structure;

use crate::PolyRing;
use crate::dense::ring::Backend;
use crate::tuning::costs::{
    BINARY_WORD_NANOS, BIT_NANOS, CALL_NANOS, INNER_CALL_SAVING, LIMB_NANOS, NARROW_MODULUS,
    PAIRED_PRIMES, SPREAD_NANOS, UnitCosts,
};
use crate::tuning::cutoffs::{SINGLE_PRODUCT, UNCOUNTED_BYTES, WORKING_PRODUCTS};

impl PolyRing {
    /// An estimate of the nanoseconds for a product of two polynomials of length `len`.
    ///
    /// It is good for comparing plans, to within a small factor.
    #[doc(hidden)]
    pub fn product_cost(&self, len: usize) -> f64 {
        let n = len.max(1) as f64;
        let doubled = len.saturating_mul(2);
        let nanos = UnitCosts::of(self.base());
        let width = self.base().layout().width();
        let fast = len >= self.cutoffs().transform;
        CALL_NANOS
            + match self.backend() {
                Backend::Ntt(engine) if fast => {
                    let primes = if engine.can_pair(doubled, len) || engine.uses_halves(doubled) {
                        PAIRED_PRIMES
                    } else {
                        engine.prime_count(doubled, len) as f64
                    };
                    let conversions = if width > 1 { 2.0 * LIMB_NANOS * width as f64 } else { 0.0 };
                    2.0 * n * primes * (nanos.transform * (2.0 * n).log2() + conversions)
                }
                Backend::Kronecker { inner, degree } if fast => {
                    inner.product_cost(len.saturating_mul(2 * degree - 1))
                        + 2.0 * n * (SPREAD_NANOS + width as f64)
                }
                Backend::Packed if fast => nanos.additive * n * n.log2(),
                Backend::Packed => nanos.carryless * (n / 64.0).ceil().powf(3f64.log2()),
                _ => {
                    let leaf = n.min(self.cutoffs().karatsuba.max(1) as f64);
                    leaf * leaf * self.multiply_add_cost() * (n / leaf).powf(3f64.log2())
                }
            }
    }

    /// An estimate of the nanoseconds for a product with this many `points`, modulo one transform
    /// prime.
    #[doc(hidden)]
    pub fn transform_cost(&self, points: usize) -> f64 {
        UnitCosts::of(self.base()).transform * points as f64 * (points as f64).log2()
    }

    /// An estimate of the nanoseconds for one multiply-add of coefficients in a matrix product.
    #[doc(hidden)]
    pub fn multiply_add_cost(&self) -> f64 {
        let nanos = UnitCosts::of(self.base());
        let width = self.base().layout().width() as f64;
        match (self.base().arithmetic().structure(), self.backend()) {
            (Structure::Word(m), _) if m.value() > NARROW_MODULUS => nanos.wide_multiply_add,
            (Structure::Word(_), _) => nanos.narrow_multiply_add,
            (Structure::Big(_), _) => LIMB_NANOS * width * (width + 1.0),
            (_, Backend::Kronecker { inner, degree }) if inner.base().is_gf2() => {
                if width > 1.0 {
                    inner.product_cost(*degree) - INNER_CALL_SAVING * CALL_NANOS
                } else {
                    BINARY_WORD_NANOS
                }
            }
            (_, Backend::Kronecker { inner, degree }) => (inner.multiply_add_cost()
                * (degree * degree) as f64)
                .min(inner.product_cost(*degree)),
            _ => BIT_NANOS,
        }
    }

    /// The bytes of a polynomial of length `len` in the transformed form that a product of that
    /// length needs.
    #[doc(hidden)]
    pub fn transformed_bytes(&self, len: usize) -> u64 {
        match self.backend() {
            Backend::Ntt(engine) => {
                // A truncated transform still works in a buffer of the full length.
                let size = (len as u64).checked_next_power_of_two().unwrap_or(u64::MAX);
                size.saturating_mul(8 * engine.prime_count(len, len) as u64)
            }
            Backend::Kronecker { inner, degree } => {
                inner.transformed_bytes(len.saturating_mul(2 * degree - 1))
            }
            Backend::Packed => len as u64 / 8 + 8,
        }
    }

    /// The bytes that one product of polynomials of length `len` takes, with its roots of unity.
    #[doc(hidden)]
    pub fn product_memory(&self, len: usize) -> u64 {
        self.transformed_bytes(len.saturating_mul(2))
            .saturating_mul(SINGLE_PRODUCT)
            .saturating_sub(UNCOUNTED_BYTES)
    }

    /// The bytes that a division or a gcd of polynomials of length `len` takes, with its roots of unity.
    #[doc(hidden)]
    pub fn working_memory(&self, len: usize) -> u64 {
        self.transformed_bytes(len.saturating_mul(2))
            .saturating_mul(WORKING_PRODUCTS)
            .saturating_sub(UNCOUNTED_BYTES)
    }
}
