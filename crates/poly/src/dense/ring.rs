//! The ring of polynomials, and the ways to make one of its elements.

use std::fmt;
use std::sync::Arc;

use ff_core::{BigInt, Element, Result, Ring, SplitMix64};

use crate::ntt::Engine;

use crate::{Cutoffs, Poly};

/// The polynomials in one variable over a [`Ring`].
///
/// Clones share their tables and buffers. Two polynomial rings are equal when their coefficient
/// rings are, whatever their variables and cut-offs.
///
/// ```
/// # use poly::{Field, PolyRing};
/// let ring = PolyRing::new(&Field::prime(7)?).with_variable("t");
/// assert_eq!(ring.from_integers([-1, 0, 1]).to_string(), "t^2 + 6");
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyRing(Arc<Shared>);

struct Shared {
    base: Ring,
    variable: String,
    cutoffs: Cutoffs,
    backend: Arc<Backend>,
}

/// How long polynomials are multiplied.
pub(crate) enum Backend {
    Packed,
    Ntt(Engine),
    /// As polynomials over the base of an extension of this degree.
    Kronecker {
        inner: PolyRing,
        degree: usize,
    },
}

impl PolyRing {
    /// The polynomials in `x` over a ring or a field.
    pub fn new(base: &impl AsRef<Ring>) -> Self {
        let base = base.as_ref();
        let backend = match base.presentation() {
            Some(over) => {
                // An extension that multiplies through polynomials shares their tables and buffers.
                let shared =
                    base.arithmetic().attachment().and_then(|any| any.downcast_ref::<Self>());
                let inner = shared.cloned().unwrap_or_else(|| Self::new(over.base()));
                Backend::Kronecker { inner, degree: over.degree() }
            }
            None => Engine::new(base).map_or(Backend::Packed, Backend::Ntt),
        };
        Self::assemble(base, "x", Cutoffs::for_ring(base), Arc::new(backend))
    }

    fn assemble(base: &Ring, variable: &str, cutoffs: Cutoffs, backend: Arc<Backend>) -> Self {
        Self(Arc::new(Shared {
            base: base.clone(),
            variable: variable.to_owned(),
            cutoffs,
            backend,
        }))
    }

    /// The same ring, printed with another variable.
    pub fn with_variable(&self, variable: &str) -> Self {
        Self::assemble(self.base(), variable, self.cutoffs(), self.0.backend.clone())
    }

    /// The same ring with other cut-offs.
    pub fn with_cutoffs(&self, cutoffs: Cutoffs) -> Self {
        Self::assemble(self.base(), self.variable(), cutoffs, self.0.backend.clone())
    }

    /// The coefficient ring.
    #[inline]
    pub fn base(&self) -> &Ring {
        &self.0.base
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        &self.0.variable
    }

    /// The cut-offs in use.
    #[inline]
    pub fn cutoffs(&self) -> Cutoffs {
        self.0.cutoffs
    }

    /// Whether a prepared factor is cheaper to multiply by than a plain one.
    pub(crate) fn keeps_transforms(&self) -> bool {
        !matches!(self.backend(), Backend::Packed)
    }

    #[inline]
    pub(crate) fn backend(&self) -> &Backend {
        &self.0.backend
    }

    /// `Ok` if `poly` has this coefficient ring, else [`Error::RingMismatch`](crate::Error).
    #[inline]
    #[doc(hidden)]
    pub fn check(&self, poly: &Poly) -> Result<()> {
        self.base().check_same(poly.base())
    }

    /// Fails if a polynomial of `len` coefficients would be too long to hold.
    #[doc(hidden)]
    pub fn check_len(&self, len: usize) -> Result<()> {
        self.base().layout().checked_words(len).map(drop)
    }

    /// Zero.
    pub fn zero(&self) -> Poly {
        self.from_words(Vec::new())
    }

    /// One.
    pub fn one(&self) -> Poly {
        self.monomial(0)
    }

    /// The variable.
    pub fn x(&self) -> Poly {
        self.monomial(1)
    }

    /// `x^degree`.
    pub fn monomial(&self, degree: usize) -> Poly {
        let layout = self.base().layout();
        let mut words = layout.zeros(degree.saturating_add(1));
        layout.set(&mut words, degree, self.base().one().words());
        self.from_words(words)
    }

    /// The constant polynomial, for an element of the coefficient ring or of one below it.
    pub fn constant(&self, value: &Element) -> Result<Poly> {
        Ok(self.from_words(self.base().embed(value)?.words().to_vec()))
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn from_elements(&self, coefficients: &[Element]) -> Result<Poly> {
        Ok(self.from_words(self.base().pack(coefficients)?))
    }

    /// The polynomial whose coefficients are the images of integers, from the constant term up.
    pub fn from_integers(&self, coefficients: impl IntoIterator<Item: Into<BigInt>>) -> Poly {
        self.collect(coefficients.into_iter().map(|c| self.base().integer(c)))
    }

    /// The polynomial whose coefficients have these [indices](Element::index), from the constant
    /// term up.
    pub fn from_indices(&self, indices: impl IntoIterator<Item: Into<BigInt>>) -> Result<Poly> {
        let coefficients = indices.into_iter().map(|index| self.base().element(index));
        self.from_elements(&coefficients.collect::<Result<Vec<_>>>()?)
    }

    /// The polynomial with a vector of coefficients in the [layout](Ring::layout) of the
    /// coefficient ring. The words are not validated.
    pub fn from_words(&self, words: Vec<u64>) -> Poly {
        Poly::new(self.clone(), words)
    }

    /// The image of a polynomial over this coefficient ring or over one lower in its tower.
    pub fn embed(&self, poly: &Poly) -> Result<Poly> {
        if poly.base() == self.base() {
            return Ok(self.from_words(poly.words().to_vec()));
        }
        let Backend::Kronecker { inner, .. } = self.backend() else {
            return Err(ff_core::Error::RingMismatch);
        };
        let lower = inner.embed(poly)?;
        let layout = inner.base().layout();
        let mut words = self.base().layout().zeros(lower.len());
        for (i, element) in words.chunks_exact_mut(self.base().layout().width()).enumerate() {
            layout.set(element, 0, layout.get(lower.words(), i));
        }
        Ok(self.from_words(words))
    }

    /// A pseudo-random polynomial of degree below `len`.
    pub fn sample(&self, len: usize, source: &mut SplitMix64) -> Poly {
        self.base().layout().bounded_words(len);
        self.collect((0..len).map(|_| self.base().sample(source)))
    }

    /// The elements must be from the coefficient ring.
    pub(crate) fn collect(&self, coefficients: impl Iterator<Item = Element>) -> Poly {
        let layout = self.base().layout();
        let mut words = Vec::new();
        for (i, coefficient) in coefficients.enumerate() {
            words.resize(layout.words(i + 1), 0);
            layout.set(&mut words, i, coefficient.words());
        }
        self.from_words(words)
    }
}

impl PartialEq for PolyRing {
    fn eq(&self, other: &Self) -> bool {
        self.base() == other.base()
    }
}

impl Eq for PolyRing {}

impl fmt::Display for PolyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.base(), self.variable())
    }
}

impl fmt::Debug for PolyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
