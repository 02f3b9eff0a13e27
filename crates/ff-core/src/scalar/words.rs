//! The kinds of scalars whose value is the words of the `Element`, padded with zeros.

use std::array::from_fn;

use super::kind::Arithmetic;
use crate::raw::{BigModulus, Structure};
use crate::{Field, Ring};

/// The elements that go to the ring's dot product at once.
const BLOCK: usize = 64;

/// The members that are the same for all three kinds, which have a `ring` of this `width`.
macro_rules! held_as_words {
    ($N:ident) => {
        type Value = [u64; $N];
        const ZERO: [u64; $N] = [0; $N];

        #[inline]
        fn load(&self, words: &[u64]) -> [u64; $N] {
            from_fn(|i| words.get(i).copied().unwrap_or(0))
        }

        #[inline]
        fn store(&self, value: &[u64; $N], words: &mut [u64]) {
            words.copy_from_slice(&value[..words.len()]);
        }

        fn dot(
            &self,
            mut pairs: impl ExactSizeIterator<Item = ([u64; $N], [u64; $N])>,
        ) -> [u64; $N] {
            let width = self.ring.layout().width();
            let [mut left, mut right] = [(); 2].map(|()| vec![0; width * pairs.len().min(BLOCK)]);
            let mut sum = Self::ZERO;
            while pairs.len() > 0 {
                let words = width * pairs.len().min(BLOCK);
                let slots = left.chunks_exact_mut(width).zip(right.chunks_exact_mut(width));
                for ((x, y), (a, b)) in slots.zip(&mut pairs) {
                    self.store(&a, x);
                    self.store(&b, y);
                }
                // Over F_2 each word then holds one element and 63 zeros, which add nothing.
                let mut part = Self::ZERO;
                self.ring.arithmetic().dot(&mut part[..width], &left[..words], &right[..words]);
                sum = self.add(sum, &part);
            }
            sum
        }
    };
}

/// The kind of `F_p` for a `p` of exactly `N >= 2` words, such as `Limbs<4>` for 256 bits. It is
/// unrolled, and fastest, up to `N = 8`. The [module](super) has an example.
#[derive(Debug)]
pub struct Limbs<const N: usize> {
    modulus: BigModulus,
    ring: Ring,
}

impl<const N: usize> Arithmetic for Limbs<N> {
    held_as_words!(N);

    fn new(field: &Field) -> Option<Self> {
        let Structure::Big(modulus) = field.arithmetic().structure() else { return None };
        (modulus.limbs() == N)
            .then(|| Self { modulus: modulus.clone(), ring: field.ring().clone() })
    }

    #[inline(always)]
    fn add(&self, a: [u64; N], b: &[u64; N]) -> [u64; N] {
        self.modulus.sum_of(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: [u64; N], b: &[u64; N]) -> [u64; N] {
        self.modulus.difference_of(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.modulus.product_of(a, b)
    }
}

/// The product by the arithmetic of the ring, whose elements have this `width`.
#[inline(always)]
fn product<const N: usize>(ring: &Ring, width: usize, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let mut out = [0; N];
    ring.arithmetic().mul(&mut out[..width], &a[..width], &b[..width]);
    out
}

/// The kind of `F_2` and of the fields over it whose elements take up to `N` words, such as
/// `Binary<3>` for `GF(2^163)`. Sums are inlined.
///
/// ```
/// use ff_core::scalar::{Binary, ScalarField};
///
/// let f2 = ff_core::Field::prime(2)?;
/// let aes = f2.extension(&[1, 1, 0, 1, 1, 0, 0, 0, 1].map(|c| f2.integer(c)), "x")?;
/// let field = ScalarField::<Binary<1>>::new(&aes)?;
/// assert_eq!(field.element(0x57)? * field.element(0x83)?, field.element(0xc1)?);
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Binary<const N: usize> {
    ring: Ring,
    width: usize,
}

impl<const N: usize> Arithmetic for Binary<N> {
    held_as_words!(N);

    fn new(field: &Field) -> Option<Self> {
        let width = field.layout().width();
        (field.prime_ring().is_gf2() && width <= N)
            .then(|| Self { ring: field.ring().clone(), width })
    }

    #[inline(always)]
    fn add(&self, a: [u64; N], b: &[u64; N]) -> [u64; N] {
        from_fn(|i| a[i] ^ b[i])
    }

    #[inline(always)]
    fn sub(&self, a: [u64; N], b: &[u64; N]) -> [u64; N] {
        self.add(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        product(&self.ring, self.width, a, b)
    }
}

/// The kind of any field whose elements take up to `W` words: the limbs of `p` times the degree over
/// `F_p`. For BLS12-381, `F_p^2` is `Tower<12>` and `F_p^12` is `Tower<72>`.
///
/// ```
/// use ff_core::scalar::{ScalarField, Tower};
///
/// let base = ff_core::Field::prime((1u128 << 127) - 1)?;
/// let complex = base.extension(&[base.one(), base.zero(), base.one()], "i")?;
/// let field = ScalarField::<Tower<4>>::new(&complex)?;
/// let i = field.scalar(&complex.generator())?;
/// assert_eq!(i * i, -field.one());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Tower<const W: usize> {
    ring: Ring,
    /// Sums go straight to the bottom of the tower.
    prime: Ring,
    width: usize,
}

impl<const W: usize> Arithmetic for Tower<W> {
    held_as_words!(W);

    fn new(field: &Field) -> Option<Self> {
        let width = field.layout().width();
        (width <= W).then(|| Self {
            ring: field.ring().clone(),
            prime: field.prime_ring().clone(),
            width,
        })
    }

    #[inline(always)]
    fn add(&self, mut a: [u64; W], b: &[u64; W]) -> [u64; W] {
        self.prime.arithmetic().add(&mut a[..self.width], b);
        a
    }

    #[inline(always)]
    fn sub(&self, mut a: [u64; W], b: &[u64; W]) -> [u64; W] {
        self.prime.arithmetic().sub(&mut a[..self.width], b);
        a
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        product(&self.ring, self.width, a, b)
    }
}
