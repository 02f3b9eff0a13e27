//! The handle on a ring.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Pow, Zero};

use crate::attachments::Attachments;
use crate::lazy::lazily;
use crate::raw::{Layout, Presentation, RingArithmetic, Structure, WordModulus};
use crate::ring::element::{Words, copied_words, zero_words};
use crate::ring::pinned::{Handle, Pin, Table};
use crate::{Element, Error, Isa, IsaLevel, Refusal, Result, SplitMix64};

/// A finite commutative ring: `Z/m`, or `R[y]/(f)` for a ring `R` and a monic `f`.
///
/// Clones share their data. Two rings are equal when they have the same moduli and the same layout,
/// and their elements then mix freely.
///
/// ```
/// let ring = ff_core::Ring::integers_mod(12)?;
/// assert_eq!(ring.integer(5).inverse()?, ring.integer(5));
/// assert!(ring.integer(4).inverse().is_err());
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring(Handle<Shared>);

/// The most words in an element of a pinned ring. Such elements are cheap enough that a count shows.
const MAX_PINNED_WIDTH: usize = 12;

/// What is worked out for a field when it is first needed. It holds no handle, which would be a cycle.
#[derive(Default)]
pub(crate) struct Tables {
    /// Whether a ring that was not built as a field is one.
    pub(crate) is_field: OnceLock<bool>,
    /// The transposed matrix of the `p`-th power map over `F_p`.
    pub(crate) frobenius: OnceLock<Vec<u64>>,
}

struct Shared {
    arithmetic: Arc<dyn RingArithmetic>,
    /// For `Z/m` in one word, whose elements skip the dynamic call.
    word: Option<WordModulus>,
    /// Whether the arithmetic of every level is this crate's, and so is fixed by the moduli.
    is_built_in: bool,
    tables: Tables,
    attachments: Attachments,
    layout: Layout,
    isa: Isa,
    is_field: bool,
    characteristic: BigUint,
    absolute_degree: usize,
    order: OnceLock<BigUint>,
    one: Words,
}

impl Pin for Shared {
    /// The instruction set, and of each level the modulus, the variable and the mark of a field.
    type Key = (IsaLevel, Vec<(Vec<u64>, String, bool)>);

    fn table() -> &'static Table<Self> {
        static PINNED: Table<Shared> = Table::new();
        &PINNED
    }

    fn may_pin(&self) -> bool {
        self.is_built_in && self.layout.width() <= MAX_PINNED_WIDTH
    }

    fn key(&self) -> Self::Key {
        let Structure::Extension(over) = self.arithmetic.structure() else {
            let bottom = (self.characteristic.to_u64_digits(), String::new(), self.is_field);
            return (self.isa.level(), vec![bottom]);
        };
        let (level, mut tower) = over.base().0.key();
        tower.push((over.modulus().to_vec(), over.variable().to_owned(), self.is_field));
        (level, tower)
    }
}

/// Arguments are signed so that a plain literal is one.
pub(crate) fn natural(n: impl Into<BigInt>, refusal: Refusal) -> Result<BigUint> {
    BigUint::try_from(n.into()).or(Err(refusal.into()))
}

impl Ring {
    /// The ring with this arithmetic.
    pub fn new(arithmetic: Arc<dyn RingArithmetic>) -> Self {
        Self(Handle::new(Self::assemble(arithmetic)))
    }

    /// A ring whose arithmetic is this crate's.
    pub(crate) fn built_in(arithmetic: impl RingArithmetic) -> Self {
        let is_built_in = match arithmetic.structure() {
            Structure::Extension(over) => over.base().0.is_built_in,
            _ => true,
        };
        Self(Handle::new(Shared { is_built_in, ..Self::assemble(Arc::new(arithmetic)) }))
    }

    /// The same ring, marked as a field by a caller that has verified it.
    pub(crate) fn into_verified(self) -> Self {
        let shared = Shared {
            is_field: true,
            is_built_in: self.0.is_built_in,
            ..Self::assemble(self.0.arithmetic.clone())
        };
        Self(Handle::new(shared).shared())
    }

    fn assemble(arithmetic: Arc<dyn RingArithmetic>) -> Shared {
        let layout = arithmetic.layout();
        let mut one = Words::from_elem(0, layout.width());
        one[0] = 1;
        let (isa, characteristic, absolute_degree) = match arithmetic.structure() {
            Structure::Binary(isa) => (isa, 2u8.into(), 1),
            Structure::Word(modulus) => (modulus.isa(), modulus.value().into(), 1),
            Structure::Big(modulus) => {
                modulus.encode(&mut one, &1u8.into());
                (modulus.isa(), modulus.value().clone(), 1)
            }
            Structure::Extension(over) => {
                let base = over.base();
                base.layout().set(&mut one, 0, &base.0.one);
                (base.isa(), base.characteristic().clone(), base.absolute_degree() * over.degree())
            }
        };
        let word = match arithmetic.structure() {
            Structure::Word(modulus) => Some(*modulus),
            _ => None,
        };
        Shared {
            arithmetic,
            word,
            is_built_in: false,
            tables: Tables::default(),
            attachments: Attachments::default(),
            layout,
            isa,
            is_field: false,
            characteristic,
            absolute_degree,
            order: OnceLock::new(),
            one,
        }
    }

    /// The modulus, if both handles are one and the same ring of words, and that is pinned.
    #[inline(always)]
    pub(crate) fn common_word_modulus(&self, other: &Self) -> Option<(Self, &'static WordModulus)> {
        let pinned = self.0.pinned()?;
        if !std::ptr::eq(pinned, other.0.pinned()?) {
            return None;
        }
        Some((Self(Handle::Pinned(pinned)), pinned.word.as_ref()?))
    }

    /// Gives the ring back for as long as anything else keeps it.
    #[cfg(feature = "serde")]
    pub(crate) fn watch(&self) -> Box<dyn Fn() -> Option<Self> + Send> {
        let handle = super::pinned::watch(&self.0);
        Box::new(move || handle().map(Self))
    }

    pub(crate) fn is_built_in(&self) -> bool {
        self.0.is_built_in
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    /// Keeps `value` with the ring, and returns it. A ring keeps one value of each type, and if it has
    /// one already, that is returned instead.
    ///
    /// This is where a crate keeps its tables for a ring, in a type of its own. They must not hold the
    /// ring or one of its elements, which would never be freed. Equal rings need not share them.
    ///
    /// ```
    /// struct Cubes(Vec<u64>);
    ///
    /// let field = ff_core::Field::prime(7)?;
    /// let cubes = || Cubes((0..7).map(|i| i * i * i % 7).collect());
    /// assert_eq!(field.attached().unwrap_or_else(|| field.attach(cubes())).0[3], 6);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn attach<T: Any + Send + Sync>(&self, value: T) -> &T {
        self.0.attachments.insert(value)
    }

    /// The value of this type that was [attached](Self::attach), if there is one.
    #[inline]
    pub fn attached<T: Any>(&self) -> Option<&T> {
        self.0.attachments.get()
    }

    /// An order on rings that agrees with their equality.
    pub(crate) fn cmp_moduli(&self, other: &Self) -> Ordering {
        fn moduli(ring: &Ring) -> impl Iterator<Item = &[u64]> {
            ring.levels().map(|(_, over)| over.modulus())
        }
        let by_characteristic = self.characteristic().cmp(other.characteristic());
        let by_packing = self.prime_ring().is_gf2().cmp(&other.prime_ring().is_gf2());
        by_characteristic.then(by_packing).then_with(|| moduli(self).cmp(moduli(other)))
    }

    /// The arithmetic on slices.
    #[inline]
    pub fn arithmetic(&self) -> &dyn RingArithmetic {
        &*self.0.arithmetic
    }

    /// The layout of vectors.
    #[inline]
    pub fn layout(&self) -> Layout {
        self.0.layout
    }

    /// The instruction set of the kernels.
    #[inline]
    pub fn isa(&self) -> Isa {
        self.0.isa
    }

    /// Whether the ring was built as a [`Field`](crate::Field), which changes only how it is printed
    /// and stored. To ask whether it is one, call [`check_field`](Self::check_field).
    #[inline]
    pub fn is_field(&self) -> bool {
        self.0.is_field
    }

    /// Whether the ring is `F_2`, whose polynomials and vectors are patterns of bits.
    #[inline]
    pub fn is_gf2(&self) -> bool {
        self.layout().is_packed()
    }

    /// The `m` of the ring `Z/m` at the bottom of the tower.
    pub fn characteristic(&self) -> &BigUint {
        &self.0.characteristic
    }

    /// The rank over `Z/m`.
    pub fn absolute_degree(&self) -> usize {
        self.0.absolute_degree
    }

    /// The number of elements.
    #[inline]
    pub fn order(&self) -> &BigUint {
        lazily(&self.0.order, || Pow::pow(self.characteristic(), self.absolute_degree()))
    }

    /// The base ring and the modulus, unless the ring is `Z/m`.
    #[inline]
    pub fn presentation(&self) -> Option<&Presentation> {
        match self.arithmetic().structure() {
            Structure::Extension(presentation) => Some(presentation),
            _ => None,
        }
    }

    /// The extensions in the tower, from the top down.
    pub fn levels(&self) -> impl Iterator<Item = (&Self, &Presentation)> {
        let rings =
            std::iter::successors(Some(self), |ring| ring.presentation().map(Presentation::base));
        rings.filter_map(|ring| Some((ring, ring.presentation()?)))
    }

    /// The ring `Z/m` at the bottom of the tower.
    pub fn prime_ring(&self) -> &Self {
        self.presentation().map_or(self, |over| over.base().prime_ring())
    }

    /// Zero.
    #[inline]
    pub fn zero(&self) -> Element {
        Element::new(self, zero_words(self.layout().width()))
    }

    /// One.
    #[inline]
    pub fn one(&self) -> Element {
        self.element_from_words(&self.0.one)
    }

    /// Whether these are the words of one.
    #[inline]
    pub(crate) fn is_one(&self, words: &[u64]) -> bool {
        words.iter().zip(self.one_words()).all(|(x, y)| x == y)
    }

    #[inline]
    pub(crate) fn one_words(&self) -> &[u64] {
        &self.0.one
    }

    /// The class of `y` in `R[y]/(f)`, and one in `Z/m`. It generates the ring, and need not generate
    /// its units: it is not a primitive root in general.
    pub fn generator(&self) -> Element {
        let Some(over) = self.presentation() else { return self.one() };
        let base = over.base();
        let mut generator = self.zero();
        if over.degree() > 1 {
            base.layout().set(generator.words_mut(), 1, base.one_words());
        } else {
            self.arithmetic().sub(generator.words_mut(), base.layout().get(over.modulus(), 0));
        }
        generator
    }

    /// The image of an integer.
    pub fn integer(&self, n: impl Into<BigInt>) -> Element {
        let (sign, magnitude) = n.into().into_parts();
        if let (Some(modulus), Ok(word)) = (&self.0.word, u64::try_from(&magnitude)) {
            let residue = modulus.reduce(word.into());
            let is_negative = sign == Sign::Minus;
            return self.element_from_words(&[if is_negative {
                modulus.difference(0, residue)
            } else {
                residue
            }]);
        }
        let mut element = self.zero();
        self.write_index(element.words_mut(), &(magnitude % self.characteristic()));
        if sign == Sign::Minus { -element } else { element }
    }

    /// The element with this [`index`](Element::index).
    pub fn element(&self, index: impl Into<BigInt>) -> Result<Element> {
        let index = natural(index, Refusal::NegativeIndex)?;
        if index >= *self.order() {
            return Err(Error::IndexOutOfRange { index, order: self.order().clone() });
        }
        let mut element = self.zero();
        self.write_index(element.words_mut(), &index);
        Ok(element)
    }

    /// The element of `R[y]/(f)` with these coefficients in `R`, at most `deg f` of them.
    pub fn from_coordinates(&self, coordinates: &[Element]) -> Result<Element> {
        let (base, degree) = self.presentation().map_or((self, 1), |e| (e.base(), e.degree()));
        Error::check_size("coordinates", degree, coordinates.len().max(degree))?;
        let mut words = base.pack(coordinates)?;
        words.resize(self.layout().width(), 0);
        Ok(self.element_from_words(&words))
    }

    /// The image of an element of this ring or of one lower in its tower.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        if element.ring() == self {
            return Ok(self.element_from_words(element.words()));
        }
        let base = self.presentation().ok_or(Error::RingMismatch)?.base();
        self.from_coordinates(&[base.embed(element)?])
    }

    /// A pseudo-random element, close to uniform.
    pub fn sample(&self, source: &mut SplitMix64) -> Element {
        let mut element = self.zero();
        match self.arithmetic().structure() {
            Structure::Binary(_) => element.words_mut()[0] = source.next_u64() & 1,
            Structure::Word(modulus) => {
                let wide = u128::from(source.next_u64()) << 64 | u128::from(source.next_u64());
                element.words_mut()[0] = modulus.reduce(wide);
            }
            Structure::Big(modulus) => {
                let digits = (0..2 * modulus.limbs() + 2).map(|_| source.next_u64() as u32);
                return self.integer(BigUint::new(digits.collect()));
            }
            Structure::Extension(over) => {
                for i in 0..over.degree() {
                    let coordinate = over.base().sample(source);
                    over.base().layout().set(element.words_mut(), i, coordinate.words());
                }
            }
        }
        element
    }

    /// The element with these words, which must be those of an element of this ring.
    #[inline]
    pub fn element_from_words(&self, words: &[u64]) -> Element {
        Element::new(self, copied_words(words))
    }

    /// The vector of `elements` in this ring's layout.
    pub fn pack(&self, elements: &[Element]) -> Result<Vec<u64>> {
        let mut vector = self.layout().zeros(elements.len());
        for (i, element) in elements.iter().enumerate() {
            self.check_same(element.ring())?;
            self.layout().set(&mut vector, i, element.words());
        }
        Ok(vector)
    }

    /// The first `len` elements of a vector in this ring's layout.
    pub fn unpack(&self, vector: &[u64], len: usize) -> Vec<Element> {
        (0..len).map(|i| self.element_from_words(self.layout().get(vector, i))).collect()
    }

    /// `Ok` if the rings are equal, else [`Error::RingMismatch`].
    #[inline]
    pub fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::RingMismatch) }
    }

    #[inline(never)]
    fn has_same_moduli(&self, other: &Self) -> bool {
        match (self.presentation(), other.presentation()) {
            (None, None) => {
                self.characteristic() == other.characteristic() && self.layout() == other.layout()
            }
            (Some(a), Some(b)) => a.base() == b.base() && a.modulus() == b.modulus(),
            _ => false,
        }
    }

    /// `out` is zero, and `index` is below the order.
    pub(crate) fn write_index(&self, out: &mut [u64], index: &BigUint) {
        match self.arithmetic().structure() {
            Structure::Big(modulus) => modulus.encode(out, index),
            Structure::Extension(over) if !over.base().layout().is_packed() => {
                let base = over.base();
                let mut rest = index.clone();
                for coordinate in out.chunks_exact_mut(base.layout().width()) {
                    if rest.is_zero() {
                        break;
                    }
                    base.write_index(coordinate, &(&rest % base.order()));
                    rest /= base.order();
                }
            }
            _ => out.iter_mut().zip(index.iter_u64_digits()).for_each(|(x, digit)| *x = digit),
        }
    }

    pub(crate) fn read_index(&self, words: &[u64]) -> BigUint {
        match self.arithmetic().structure() {
            Structure::Big(modulus) => modulus.decode(words),
            Structure::Extension(over) if !over.base().layout().is_packed() => {
                let base = over.base();
                let coordinates = words.chunks_exact(base.layout().width()).rev();
                coordinates.fold(BigUint::ZERO, |sum, x| sum * base.order() + base.read_index(x))
            }
            _ => crate::limbs::from_limbs(words),
        }
    }
}

impl PartialEq for Ring {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<Shared>(&*self.0, &*other.0) || self.has_same_moduli(other)
    }
}

impl Eq for Ring {}

impl AsRef<Self> for Ring {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.presentation() {
            None if self.is_field() => write!(f, "GF({})", self.characteristic()),
            None => write!(f, "(Z/{})", self.characteristic()),
            Some(over) => {
                write!(f, "{}[{}]/(", over.base(), over.variable())?;
                super::text::write_polynomial(f, over.base(), over.modulus(), over.variable())?;
                f.write_str(")")
            }
        }
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.characteristic().hash(state);
        self.levels().for_each(|(_, over)| over.modulus().hash(state));
    }
}
