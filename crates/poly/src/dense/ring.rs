//! The ring of polynomials, and the ways to make one of its elements.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use ff_core::raw::{Presentation, lazily};
use ff_core::{BigInt, Element, Result, Ring, SplitMix64};

use super::flat::Flat;
use crate::ntt::Engine;

use crate::{Cutoffs, Poly};

const DEFAULT_VARIABLE: &str = "x";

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
    one: Element,
    /// The name that the caller chose, or else the first that is free.
    variable: String,
    is_named: bool,
    cutoffs: Cutoffs,
    backend: Arc<Backend>,
}

/// How long polynomials are multiplied.
#[expect(clippy::large_enum_variant, reason = "each ring has one, behind a handle")]
pub(crate) enum Backend {
    Packed,
    Ntt(Engine),
    /// As polynomials over the base of an extension of this degree.
    Kronecker {
        inner: PolyRing,
        degree: usize,
        /// The polynomials over the flat ring, if this is a tower that has found one.
        flat: OnceLock<PolyRing>,
    },
}

/// The first of `name`, `name2`, `name3`, … that no generator of `ring` has.
///
/// ```
/// let f4 = poly::parse::field("2", &["x^2 + x + 1"])?;
/// assert_eq!(poly::parse::unused_variable(&f4, "x"), "x2");
/// # Ok::<(), poly::Error>(())
/// ```
pub fn unused_variable(ring: &Ring, name: &str) -> String {
    let mut candidate = name.to_owned();
    let mut count = 1;
    while ring.levels().any(|(_, over)| over.variable() == candidate) {
        count += 1;
        candidate = format!("{name}{count}");
    }
    candidate
}

/// The polynomials through which an extension multiplies.
struct Serving(PolyRing);

impl PolyRing {
    /// The polynomials over a ring or a field. Their variable is `x`, or if a generator of the ring has
    /// that name, the [first free one](crate::parse::unused_variable) of `x2`, `x3`, ….
    pub fn new(base: &impl AsRef<Ring>) -> Self {
        let base = base.as_ref();
        let backend = match base.presentation() {
            Some(over) => Backend::Kronecker {
                inner: Self::under(base, over),
                degree: over.degree(),
                flat: OnceLock::new(),
            },
            None => Engine::new(base).map_or(Backend::Packed, Backend::Ntt),
        };
        Self::assemble(base, None, Cutoffs::for_ring(base), Arc::new(backend))
    }

    /// The polynomials whose residues are the elements of an `extension`.
    pub(crate) fn under(extension: &Ring, over: &Presentation) -> Self {
        extension.attached().map_or_else(|| Self::new(over.base()), |Serving(ring)| ring.clone())
    }

    /// Has the polynomials over an `extension` of this ring's base share its tables and buffers.
    pub(crate) fn serve(&self, extension: &Ring) {
        extension.attach(Serving(self.clone()));
    }

    fn assemble(
        base: &Ring,
        variable: Option<&str>,
        cutoffs: Cutoffs,
        backend: Arc<Backend>,
    ) -> Self {
        Self(Arc::new(Shared {
            base: base.clone(),
            one: base.one(),
            variable: variable
                .map_or_else(|| unused_variable(base, DEFAULT_VARIABLE), str::to_owned),
            is_named: variable.is_some(),
            cutoffs,
            backend,
        }))
    }

    /// The same ring, printed with another variable.
    #[must_use]
    pub fn with_variable(&self, variable: &str) -> Self {
        Self::assemble(self.base(), Some(variable), self.cutoffs(), self.0.backend.clone())
    }

    /// The same ring with other cut-offs.
    #[must_use]
    pub fn with_cutoffs(&self, cutoffs: Cutoffs) -> Self {
        Self::assemble(
            self.base(),
            self.0.is_named.then(|| self.variable()),
            cutoffs,
            self.0.backend.clone(),
        )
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

    /// The default name, if the variable had to leave it to a generator.
    pub(crate) fn displaced_variable(&self) -> Option<&'static str> {
        (!self.0.is_named && self.variable() != DEFAULT_VARIABLE).then_some(DEFAULT_VARIABLE)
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

    /// The way to the flat ring, if the coefficients are a tower and work of this many `products` of
    /// them should go there.
    #[inline]
    pub(crate) fn flat(&self, products: usize) -> Option<Flat<'_>> {
        let Backend::Kronecker { flat, .. } = self.backend() else { return None };
        let map = self.base().flattening(products)?;
        Some(Flat { tower: self, ring: lazily(flat, || Self::new(map.ring())), map })
    }

    #[inline]
    pub(crate) fn backend(&self) -> &Backend {
        &self.0.backend
    }

    /// `Ok` if `poly` has this coefficient ring, else [`Error::RingMismatch`](crate::Error).
    #[inline]
    pub fn check(&self, poly: &Poly) -> Result<()> {
        self.base().check_same(poly.base())
    }

    /// Fails if a polynomial of `len` coefficients would be too long to hold.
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
        layout.set(&mut words, degree, self.0.one.words());
        Poly::with_len(self.clone(), words, degree + 1)
    }

    /// Whether a coefficient with these words is one.
    #[inline]
    pub(crate) fn is_one(&self, words: &[u64]) -> bool {
        words.iter().zip(self.0.one.words()).all(|(x, y)| x == y)
    }

    /// The constant polynomial, for an element of the coefficient ring or of one below it.
    pub fn constant(&self, value: &Element) -> Result<Poly> {
        if value.ring() == self.base() {
            return Ok(self.from_words(value.words().to_vec()));
        }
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

    /// [`from_indices`](Self::from_indices) for a slice of `u8`, `u16`, `u32` or `u64`, at about the
    /// speed of a copy.
    ///
    /// ```
    /// # use poly::{Field, PolyRing};
    /// let ring = PolyRing::new(&Field::prime(3329)?);
    /// let f = ring.from_index_slice(&[3328u16, 0, 1])?;
    /// assert_eq!(f.square().to_index_vec::<u16>()?, [1, 0, 3327, 0, 1]);
    /// assert!(ring.from_index_slice(&[3329u16]).is_err());
    /// # Ok::<(), poly::Error>(())
    /// ```
    pub fn from_index_slice<T: Copy + Ord + Into<u64>>(&self, indices: &[T]) -> Result<Poly> {
        Ok(self.from_words(self.base().pack_indices(indices)?))
    }

    /// The polynomial with a vector of coefficients in the [layout](Ring::layout) of the
    /// coefficient ring. The words are not validated.
    #[inline]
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
        let mut words = Vec::with_capacity(layout.words(coefficients.size_hint().0));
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

impl Hash for PolyRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.base().hash(state);
    }
}
