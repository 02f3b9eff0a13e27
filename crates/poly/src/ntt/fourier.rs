//! The number-theoretic transform as a public type, over any field that has the roots of unity.
//!
//! Primes of one word go down a `tree`, whose leaves are then put in order. Other fields run Stockham's form of the
//! transform, in which each level is a sum, a difference and a product of whole half vectors, and the
//! values end in order. Both take `(n / 2) log n` products. The inverse is the same transform, read
//! backwards and divided by `n`.

use std::fmt;

use ff_core::raw::{Structure, WordModulus, vectorised};
use ff_core::{Element, Error, Field, FieldElement, Refusal, Result, Ring};

use super::lanes::tree::Word;
use super::tree::{Operation, Tree};

/// The longest transform. Its roots take a few GiB.
const MAX_LEN: usize = 1 << 28;

/// The number-theoretic transform of one length `n`, a power of two: from the coefficients of a
/// polynomial to its values at `1, w, ..., w^(n-1)`, and back. Both are in natural order.
///
/// ```
/// use poly::{Field, Ntt};
///
/// let baby_bear = Field::prime(2_013_265_921)?;
/// let ntt = Ntt::new(&baby_bear, 4)?;
/// let mut values = [1, 2, 3, 4];
/// ntt.forward_u32(&mut values)?;
/// assert_eq!([values[0], values[2]], [10, 2_013_265_919]);
/// ntt.inverse_u32(&mut values)?;
/// assert_eq!(values, [1, 2, 3, 4]);
///
/// let mut elements = [0, 1, 0, 0].map(|c| baby_bear.integer(c));
/// ntt.forward(&mut elements)?;
/// assert_eq!(&elements[1], ntt.root());
/// # Ok::<(), poly::Error>(())
/// ```
///
/// A transform fails, having changed nothing, if the slice has another length or holds anything but
/// elements of the field. Plain integers are the fastest form, and `u32` for a prime below 2^31.
pub struct Ntt {
    root: Element,
    len: usize,
    inverse_len: Element,
    method: Method,
}

enum Method {
    Tree(Box<Tree>),
    /// With the first `n / 2` powers of the root.
    Stockham(Vec<u64>),
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Inverse,
}

pub(super) fn check_len(len: usize) -> Result<()> {
    if !len.is_power_of_two() {
        return Err(Refusal::NotAPowerOfTwo.into());
    }
    Error::check_limit("the length of a transform", len as u64, MAX_LEN as u64)
}

/// The root of this `order`, a power of two, that comes from -1 by the smaller square roots.
pub(super) fn canonical_root(field: &Field, order: usize) -> Result<Element> {
    if (field.order() - 1u8).trailing_zeros() < Some(order.ilog2().into()) {
        return Err(Refusal::NoRootOfUnity.into());
    }
    let first = if order == 1 { field.one() } else { -field.one() };
    (1..order.ilog2()).try_fold(first, |root, _| root.sqrt())
}

/// Fails unless there are `len` least residues of `ring`, in a type that holds them all.
#[inline]
pub(super) fn check_residues<T: Word>(ring: &Ring, len: usize, residues: &[T]) -> Result<()> {
    let p = if ring.is_gf2() { Some(2) } else { word_modulus(ring).map(WordModulus::value) };
    let p = p.filter(|&p| T::truncated(p).into() == p).ok_or(Refusal::NotResidues)?;
    Error::check_size("elements", len, residues.len())?;
    let largest: u64 = vectorised(
        ring.isa(),
        #[inline(always)]
        || residues.iter().copied().fold(T::zeroed(), T::max).into(),
    );
    if largest >= p {
        return Err(Error::IndexOutOfRange { index: largest.into(), order: p.into() });
    }
    Ok(())
}

impl Ntt {
    /// The transform whose root comes from -1 by taking the [smaller square root](FieldElement::sqrt)
    /// again and again. So the square of the root for `2n` is the root for `n`.
    ///
    /// Fails unless `len` is a power of two, up to 2^28, that divides the number of units.
    pub fn new(field: &Field, len: usize) -> Result<Self> {
        check_len(len)?;
        Self::with_root(&canonical_root(field, len)?, len)
    }

    /// The transform with this root of unity, as a standard may fix it. Fails unless it lies in a field
    /// and its order is `len`, a power of two up to 2^28.
    pub fn with_root(root: &Element, len: usize) -> Result<Self> {
        check_len(len)?;
        let field = Field::try_from(root.ring())?;
        if !root.pow(len).is_one() || len > 1 && root.pow(len / 2).is_one() {
            return Err(Refusal::WrongOrder.into());
        }
        let words = len as u64 * field.layout().width() as u64;
        Error::check_limit("the number of words in a transform", words, MAX_LEN as u64)?;
        let tree = word_modulus(&field)
            .and_then(|&modulus| Tree::of_values(modulus, field.isa(), len, root.words()[0]));
        let method = match tree {
            Some(tree) => Method::Tree(Box::new(tree)),
            None => {
                let powers = std::iter::successors(Some(field.one()), |power| Some(power * root));
                Method::Stockham(words_of(powers.take(len / 2)))
            }
        };
        Ok(Self { root: root.clone(), len, inverse_len: field.integer(len).inverse()?, method })
    }

    /// The root of unity `w`.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// The length `n`.
    pub fn size(&self) -> usize {
        self.len
    }

    /// From coefficients to values.
    pub fn forward<T: FieldElement>(&self, elements: &mut [T]) -> Result<()> {
        self.on_elements(elements, Direction::Forward)
    }

    /// From values to coefficients.
    pub fn inverse<T: FieldElement>(&self, elements: &mut [T]) -> Result<()> {
        self.on_elements(elements, Direction::Inverse)
    }

    /// As [`forward`](Self::forward), on the least residues modulo a prime below 2^64.
    pub fn forward_u64(&self, residues: &mut [u64]) -> Result<()> {
        check_residues(self.root.ring(), self.len, residues)
            .map(|()| self.on_words(residues, Direction::Forward))
    }

    /// As [`inverse`](Self::inverse), on the least residues modulo a prime below 2^64.
    pub fn inverse_u64(&self, residues: &mut [u64]) -> Result<()> {
        check_residues(self.root.ring(), self.len, residues)
            .map(|()| self.on_words(residues, Direction::Inverse))
    }

    /// As [`forward`](Self::forward), on the least residues modulo a prime below 2^32.
    pub fn forward_u32(&self, residues: &mut [u32]) -> Result<()> {
        check_residues(self.root.ring(), self.len, residues)?;
        match &self.method {
            Method::Tree(tree) => tree.apply(residues, Operation::ForwardInOrder),
            Method::Stockham(_) => self.through_words(residues),
        }
        Ok(())
    }

    /// As [`inverse`](Self::inverse), on the least residues modulo a prime below 2^32.
    pub fn inverse_u32(&self, residues: &mut [u32]) -> Result<()> {
        /// Residues that are scaled at once.
        const BLOCK: usize = 256;
        self.forward_u32(residues)?;
        residues[1..].reverse();
        let mut words = [0; BLOCK];
        for block in residues.chunks_mut(BLOCK) {
            words.iter_mut().zip(&*block).for_each(|(word, &x)| *word = x.into());
            self.scale(&mut words[..block.len()]);
            block.iter_mut().zip(words).for_each(|(x, word)| *x = word as u32);
        }
        Ok(())
    }

    fn through_words(&self, residues: &mut [u32]) {
        let mut words: Vec<u64> = residues.iter().map(|&x| x.into()).collect();
        self.on_words(&mut words, Direction::Forward);
        residues.iter_mut().zip(words).for_each(|(x, word)| *x = word as u32);
    }

    fn on_elements<T: FieldElement>(&self, elements: &mut [T], direction: Direction) -> Result<()> {
        let ring = self.root.ring();
        Error::check_size("elements", self.len, elements.len())?;
        if elements.iter().any(|x| x.ring() != ring) {
            return Err(Error::RingMismatch);
        }
        let mut words = words_of(elements.iter().map(T::to_element));
        self.on_words(&mut words, direction);
        for (x, words) in elements.iter_mut().zip(words.chunks_exact(ring.layout().width())) {
            *x = x.like(&ring.element_from_words(words))?;
        }
        Ok(())
    }

    fn scale(&self, words: &mut [u64]) {
        self.root.ring().arithmetic().scale(words, self.inverse_len.words());
    }

    fn on_words(&self, words: &mut [u64], direction: Direction) {
        match &self.method {
            Method::Tree(tree) => tree.apply(words, Operation::ForwardInOrder),
            Method::Stockham(powers) => self.stockham(words, powers),
        }
        if direction == Direction::Inverse {
            let width = self.root.words().len();
            words[width..].reverse();
            words[width..].chunks_exact_mut(width).for_each(<[u64]>::reverse);
            self.scale(words);
        }
    }

    /// Before each level, the vector interleaves `2^level` polynomials, and the level splits each in two.
    fn stockham(&self, words: &mut [u64], powers: &[u64]) {
        let arithmetic = self.root.ring().arithmetic();
        let width = self.root.words().len();
        let mut twiddles = powers.to_vec();
        let [mut sums, mut differences] = [(); 2].map(|()| vec![0; powers.len()]);
        for level in 0..self.len.ilog2() {
            let (low, high) = words.split_at(powers.len());
            sums.copy_from_slice(low);
            arithmetic.add(&mut sums, high);
            differences.copy_from_slice(low);
            arithmetic.sub(&mut differences, high);
            arithmetic.mul_each(&mut differences, &twiddles);
            let run = width << level;
            let halves = sums.chunks_exact(run).zip(differences.chunks_exact(run));
            for (out, (sum, difference)) in words.chunks_exact_mut(2 * run).zip(halves) {
                out[..run].copy_from_slice(sum);
                out[run..].copy_from_slice(difference);
            }
            twiddles.chunks_exact_mut(2 * run).for_each(|pair| pair.copy_within(..run, run));
        }
    }
}

pub(super) fn word_modulus(ring: &Ring) -> Option<&WordModulus> {
    let Structure::Word(modulus) = ring.arithmetic().structure() else { return None };
    Some(modulus)
}

fn words_of(elements: impl Iterator<Item = Element>) -> Vec<u64> {
    let mut words = Vec::new();
    elements.for_each(|element| words.extend_from_slice(element.words()));
    words
}

impl fmt::Debug for Ntt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ntt")
            .field("root", &self.root)
            .field("size", &self.len)
            .finish_non_exhaustive()
    }
}
