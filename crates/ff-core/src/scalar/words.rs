//! The kinds of scalars whose value is the words of the `Element`, padded with zeros.

use std::array::from_fn;

use super::kind::Arithmetic;
use crate::raw::{BigModulus, Structure};
use crate::{Field, Ring};

/// The elements that go to a kernel of the ring at once.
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

/// [`Arithmetic::products`] for elements of exactly `N` words. If the ring `has_vectors` for them, they go
/// to it a block at a time.
#[inline(always)]
fn products_in_blocks<const N: usize, T>(
    kind: &impl Arithmetic<Value = [u64; N]>,
    ring: &Ring,
    has_vectors: bool,
    mut items: impl Iterator<Item = ([u64; N], [u64; N], T)>,
    finish: impl Fn(T, [u64; N]),
) {
    if has_vectors && items.size_hint().0 >= BLOCK / 4 {
        let [mut left, mut right] = [[[0; N]; BLOCK]; 2];
        let mut targets: [Option<T>; BLOCK] = from_fn(|_| None);
        loop {
            let mut len = 0;
            for (i, (a, b, target)) in (0..BLOCK).zip(&mut items) {
                (left[i], right[i], targets[i], len) = (a, b, Some(target), i + 1);
            }
            ring.arithmetic().mul_each(left[..len].as_flattened_mut(), right[..len].as_flattened());
            for (target, &product) in targets[..len].iter_mut().zip(&left) {
                target.take().into_iter().for_each(|target| finish(target, product));
            }
            if len < BLOCK {
                return;
            }
        }
    }
    items.for_each(|(a, b, target)| finish(target, kind.mul(&a, &b)));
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

    #[inline(always)]
    fn products<T>(
        &self,
        items: impl Iterator<Item = ([u64; N], [u64; N], T)>,
        finish: impl Fn(T, [u64; N]),
    ) {
        products_in_blocks(self, &self.ring, self.modulus.lanes.is_some(), items, finish);
    }

    #[inline(always)]
    fn mul_entries<T>(
        &self,
        target: &mut [T],
        factors: &[T],
        value: impl Fn(&T) -> &[u64; N],
        value_mut: impl Fn(&mut T) -> &mut [u64; N],
    ) {
        self.modulus.mul_entries(target, value_mut, |i| value(&factors[i]));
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

    #[inline(always)]
    fn products<T>(
        &self,
        items: impl Iterator<Item = ([u64; N], [u64; N], T)>,
        finish: impl Fn(T, [u64; N]),
    ) {
        products_in_blocks(self, &self.ring, N <= 2 && self.width == N, items, finish);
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
