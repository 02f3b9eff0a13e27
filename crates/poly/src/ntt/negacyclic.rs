//! The transform modulo `x^n + 1` as a public type, on the caller's integers.

use std::fmt;

use ff_core::{Element, Error, Field, FieldElement, Refusal, Result};

use super::fourier::{canonical_root, check_len, check_residues, word_modulus};
use super::lanes::tree::Word;
use super::tree::{LEAST_LEN, Leaves, Operation, Tree};

/// The number-theoretic transform of `F_p[x]/(x^n + 1)`, in place, for a prime `p < 2^64` and a power of
/// two `n >= 4`. After it, a product in the ring is a pointwise one.
///
/// Write `r(i)` for `i` with its bits in reverse. If the root `w` has the order `2n`, entry `i` becomes
/// the value at `w^(2 r(i) + 1)`, as in ML-DSA. If it has the order `n`, entries `2i` and `2i + 1` become
/// the remainder by `x^2 - w^(2 r(i) + 1)`, as in ML-KEM. That order is the same on every processor.
///
/// ```
/// use poly::{Field, Negacyclic};
///
/// let ntt = Negacyclic::new(&Field::prime(17)?, 4)?;
/// let [mut a, mut b] = [[1, 2, 0, 0], [0, 0, 0, 1]];
/// ntt.forward_u32(&mut a)?;
/// ntt.forward_u32(&mut b)?;
/// ntt.mul_u32(&mut a, &b)?;
/// ntt.inverse_u32(&mut a)?;
/// assert_eq!(a, [15, 0, 0, 1]); // (1 + 2x) x^3 = x^3 - 2
/// # Ok::<(), poly::Error>(())
/// ```
///
/// Entries are least residues, before and after. A method fails, having changed nothing, if a slice has
/// another length or holds anything else. `u32` is the faster form for a prime below 2^31.
///
/// [`Modulus`](crate::Modulus) takes these transforms by itself. Use this type to keep operands
/// transformed, or to follow a standard.
pub struct Negacyclic {
    root: Element,
    len: usize,
    tree: Tree,
}

impl Negacyclic {
    /// The transform with the root that [`Ntt::new`](crate::Ntt::new) takes for the length `2n`, or if the
    /// field has none, for the length `n`.
    ///
    /// Fails unless the field is one of words, and `len` is a power of two from 4 to 2^28 that divides
    /// `p - 1`.
    pub fn new(field: &Field, len: usize) -> Result<Self> {
        check_len(len)?;
        let root = canonical_root(field, 2 * len).or_else(|_| canonical_root(field, len))?;
        Self::with_root(&root, len)
    }

    /// The transform with this root of unity, as a standard may fix it. Fails as [`new`](Self::new) does,
    /// and unless the order of the root is `2 len` or `len`.
    pub fn with_root(root: &Element, len: usize) -> Result<Self> {
        check_len(len)?;
        let field = Field::try_from(root.ring())?;
        let &modulus = word_modulus(&field).ok_or(Refusal::NotResidues)?;
        let too_short = Error::InvalidArgument("a negacyclic transform has at least 4 entries");
        if len < LEAST_LEN {
            return Err(too_short);
        }
        let mut counts = [len, len / 2].into_iter();
        let count = counts.find(|&count| (-root.pow(count)).is_one()).ok_or(Refusal::WrongOrder)?;
        let leaves = Leaves { count, first: root.words()[0], unity: root.square().words()[0] };
        let tree = Tree::of_ring(modulus, field.isa(), len, leaves).ok_or(too_short)?;
        Ok(Self { root: root.clone(), len, tree })
    }

    /// The root of unity `w`.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// The length `n`.
    pub fn size(&self) -> usize {
        self.len
    }

    #[inline]
    fn apply<T: Word>(&self, residues: &mut [T], operation: Operation<T>) -> Result<()> {
        check_residues(self.root.ring(), self.len, residues)?;
        if let Operation::Multiply(factor) = operation {
            check_residues(self.root.ring(), self.len, factor)?;
        }
        self.tree.apply(residues, operation);
        Ok(())
    }

    /// From coefficients to the transform.
    pub fn forward_u64(&self, residues: &mut [u64]) -> Result<()> {
        self.apply(residues, Operation::Forward)
    }

    /// From the transform to coefficients.
    pub fn inverse_u64(&self, residues: &mut [u64]) -> Result<()> {
        self.apply(residues, Operation::Inverse)
    }

    /// From the transforms of two polynomials to that of their product, in `target`.
    pub fn mul_u64(&self, target: &mut [u64], factor: &[u64]) -> Result<()> {
        self.apply(target, Operation::Multiply(factor))
    }

    /// As [`forward_u64`](Self::forward_u64), for a prime below 2^32.
    pub fn forward_u32(&self, residues: &mut [u32]) -> Result<()> {
        self.apply(residues, Operation::Forward)
    }

    /// As [`inverse_u64`](Self::inverse_u64), for a prime below 2^32.
    pub fn inverse_u32(&self, residues: &mut [u32]) -> Result<()> {
        self.apply(residues, Operation::Inverse)
    }

    /// As [`mul_u64`](Self::mul_u64), for a prime below 2^32.
    pub fn mul_u32(&self, target: &mut [u32], factor: &[u32]) -> Result<()> {
        self.apply(target, Operation::Multiply(factor))
    }
}

impl fmt::Debug for Negacyclic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Negacyclic")
            .field("root", &self.root)
            .field("size", &self.len)
            .finish_non_exhaustive()
    }
}
