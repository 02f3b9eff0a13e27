//! Products in a Galois ring of small degree over `Z/2^K`, for `K <= 64`, in words that wrap around.
//!
//! A product is the schoolbook one, folded down by the modulus from the top. The degree is a constant, so
//! all of it stays in registers.

use std::array::from_fn;
use std::sync::Arc;

use ff_core::Ring;
use ff_core::raw::{Dimensions, RingArithmetic, Structure};
use poly::Modulus;

/// The terms of `y^D` up to which a product skips the others.
const FEW_TERMS: usize = 2;

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// `y^D + y + 1`, the standard modulus of most small degrees, which needs no products.
    Trinomial,
    FewTerms,
    Dense,
}

/// A modulus of degree `D`, as products are folded by it.
#[derive(Clone, Debug)]
pub(super) struct Folding<const D: usize> {
    /// `y^D`, reduced.
    tail: [u64; D],
    shape: Shape,
    /// The `K` low bits.
    pub mask: u64,
}

impl<const D: usize> Folding<D> {
    /// Nothing, unless the modulus has degree `D` and its characteristic divides 2^64.
    pub(super) fn new(modulus: &Modulus) -> Option<Self> {
        let mask = u64::try_from(modulus.ring().base().characteristic() - 1u8).ok()?;
        if modulus.degree() != D || mask & mask.wrapping_add(1) != 0 {
            return None;
        }
        let coefficients = modulus.poly().to_index_vec::<u64>().ok()?;
        let tail: [u64; D] = from_fn(|i| coefficients[i].wrapping_neg());
        let shape = match tail.split_at_checked(FEW_TERMS) {
            Some((_, rest)) if rest.iter().any(|&c| c != 0) => Shape::Dense,
            Some(([u64::MAX, u64::MAX], _)) => Shape::Trinomial,
            _ => Shape::FewTerms,
        };
        Some(Self { tail, shape, mask })
    }

    /// The product, whose bits from `K` up mean nothing.
    #[inline(always)]
    pub(super) fn product(&self, a: [u64; D], b: [u64; D]) -> [u64; D] {
        let mut halves = [[0u64; D]; 2];
        let wide = halves.as_flattened_mut();
        for i in 0..D {
            for j in 0..D {
                wide[i + j] = wide[i + j].wrapping_add(a[i].wrapping_mul(b[j]));
            }
        }
        match self.shape {
            Shape::Trinomial => Self::fold(wide, &[u64::MAX; FEW_TERMS]),
            Shape::FewTerms => Self::fold(wide, &self.tail[..FEW_TERMS.min(D)]),
            Shape::Dense => Self::fold(wide, &self.tail),
        }
        halves[0]
    }

    #[inline(always)]
    fn fold(wide: &mut [u64], tail: &[u64]) {
        for i in (0..D - 1).rev() {
            for (j, &c) in tail.iter().enumerate() {
                wide[i + j] = wide[i + j].wrapping_add(wide[D + i].wrapping_mul(c));
            }
        }
    }
}

/// The arithmetic of a `general` quotient ring, with the product above for single elements.
#[derive(Debug)]
struct Unrolled<const D: usize> {
    general: Ring,
    modulus: Folding<D>,
}

impl<const D: usize> RingArithmetic for Unrolled<D> {
    fn structure(&self) -> Structure<'_> {
        self.general.arithmetic().structure()
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let product = self.modulus.product(from_fn(|i| a[i]), from_fn(|i| b[i]));
        out.iter_mut().zip(product).for_each(|(x, word)| *x = word & self.modulus.mask);
    }

    fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.general.arithmetic().invert(out, a)
    }

    fn mat_mul(&self, out: &mut [u64], a: &[u64], b: &[u64], dimensions: Dimensions) {
        self.general.arithmetic().mat_mul(out, a, b, dimensions);
    }

    fn reduce_products(&self, out: &mut [u64], products: &[u64], stride: usize) {
        self.general.arithmetic().reduce_products(out, products, stride);
    }
}

/// [`Modulus::quotient_ring`], with unrolled products where they apply.
pub(super) fn quotient_ring(modulus: &Modulus) -> Ring {
    let general = modulus.quotient_ring();
    macro_rules! try_degrees {
        ($($degree:literal)*) => {$(
            if !general.prime_ring().is_gf2() && let Some(modulus) = Folding::<$degree>::new(modulus) {
                return Ring::new(Arc::new(Unrolled { general, modulus }));
            }
        )*};
    }
    try_degrees!(2 3 4 5 6 7 8);
    general
}
