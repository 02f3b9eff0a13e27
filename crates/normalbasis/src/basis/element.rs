//! Elements that know their normal basis.

use std::fmt;

use ff_core::{Control, Element, Exponent, FieldElement, Ring};
use smallvec::{SmallVec, smallvec};

use super::NormalBasis;
use crate::{Coordinates, Result};

/// Enough for the largest standard binary field.
const INLINE_WORDS: usize = 9;

/// An element in the coordinates of a [`NormalBasis`], with operators and all the methods of
/// [`FieldElement`].
///
/// The `q`-th power is a rotation, and so over `F_2` are squares and square roots. Inverses and powers
/// make use of it. It prints as its coordinates, and is ordered as the [`Element`] with its value.
///
/// ```
/// use normalbasis::{Extension, FieldElement, NormalBasis};
///
/// let field = Extension::parse("2", "x^163 + x^7 + x^6 + x^3 + 1")?;
/// let basis = NormalBasis::find(&field)?;
/// let x = basis.element(&field.field().generator())?;
/// assert_eq!(x.square().coordinates(), x.coordinates().relative_frobenius(1));
/// assert_eq!(x.pow(163) / &x, x.pow(81).square());
///
/// let a = x.square() + &x;
/// let z = a.solve_artin_schreier().expect("the trace is zero");
/// assert_eq!(z.square() + &z, a);
/// # Ok::<(), normalbasis::Error>(())
/// ```
///
/// The operators panic if the operands have different bases, and `/` also on division by zero. The
/// methods, such as [`try_add`](Self::try_add), return an error instead. Arithmetic does not look at the
/// cancellation of the basis.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct BasisElement {
    pub(super) words: SmallVec<[u64; INLINE_WORDS]>,
    pub(super) basis: NormalBasis,
}

impl NormalBasis {
    /// The element with the value of `a`, which may be of any kind. Fails if `a` has another field.
    pub fn element(&self, a: &impl FieldElement) -> Result<BasisElement> {
        self.prepare(1)?;
        Ok(self.convert(&a.to_element())?)
    }

    /// The elements with the values of a slice. A long one builds the tables at once.
    pub fn elements(&self, values: &[impl FieldElement]) -> Result<Vec<BasisElement>> {
        self.0.control.run(|control| {
            self.prepare(values.len())?;
            let convert =
                |a: &_| control.check().and_then(|()| self.convert(&FieldElement::to_element(a)));
            Ok(values.iter().map(convert).collect::<poly::Result<_>>()?)
        })
    }

    /// The element with these coordinates. Fails if they have another length or base field.
    pub fn element_from_coordinates(&self, coordinates: &Coordinates) -> Result<BasisElement> {
        self.prepare(0)?;
        let words = self.vector(coordinates)?.padded_words(self.degree());
        Ok(BasisElement { words: SmallVec::from_slice(&words), basis: self.clone() })
    }

    /// Builds all that a conversion could fail to build, so that operators cannot fail.
    fn prepare(&self, conversions: usize) -> Result<()> {
        if self.converters(conversions).is_none() && self.0.to_normal.get().is_none() {
            self.orbit()?;
        }
        Ok(())
    }

    /// Runs a conversion that [`prepare`](Self::prepare) has made safe, with no way to cancel it.
    #[inline]
    pub(super) fn surely(&self, conversion: impl FnOnce(&Control) -> Result<()>) {
        conversion(&self.0.unstoppable).expect("the basis was prepared when its element was made");
    }

    #[inline]
    pub(super) fn zero_element(&self) -> BasisElement {
        BasisElement { words: smallvec![0; self.width()], basis: self.clone() }
    }

    pub(super) fn convert(&self, a: &Element) -> poly::Result<BasisElement> {
        self.field().field().check_same(a.ring())?;
        let mut element = self.zero_element();
        self.surely(|control| self.write_normal(&mut element.words, a.words(), control));
        Ok(element)
    }
}

impl BasisElement {
    /// The basis.
    pub fn basis(&self) -> &NormalBasis {
        &self.basis
    }

    /// The coordinates.
    pub fn coordinates(&self) -> Coordinates {
        let vector = self.basis.field().ring().from_words(self.words.to_vec());
        Coordinates::new(vector, self.basis.degree()).expect("there are as many as the degree")
    }

    /// `F_q`.
    #[inline]
    pub(super) fn base(&self) -> &Ring {
        self.basis.field().ring().base()
    }

    /// The power by `q^steps`.
    pub(super) fn rotated(&self, steps: usize) -> Self {
        let n = self.basis.degree();
        let steps = steps % n;
        let layout = self.base().layout();
        let mut image = self.basis.zero_element();
        layout.place(&mut image.words, steps, &self.words, 0..n - steps);
        layout.place(&mut image.words, 0, &self.words, n - steps..n);
        image
    }

    /// A solution of `z^q - z = self`, which over `F_2` is `z^2 + z = self`. There is none unless the
    /// trace is zero. This one has coordinate 0 equal to zero, and the others differ from it by `F_q`.
    #[doc(alias = "solve_quadratic", alias = "half_trace")]
    pub fn solve_artin_schreier(&self) -> Option<Self> {
        // Coordinate i of the equation is z_(i-1) - z_i = a_i, so -z is the running sums from a_1 on.
        let n = self.basis.degree();
        let layout = self.base().layout();
        let mut sums = self.clone();
        layout.set(&mut sums.words, 0, self.base().zero().words());
        running_sums(self.base(), &mut sums.words, n);
        let closes = |a_0: &[u64]| {
            let last = self.base().element_from_words(layout.get(&sums.words, n - 1));
            (last + self.base().element_from_words(a_0)).is_zero()
        };
        closes(layout.get(&self.words, 0)).then(|| -sums)
    }
}

/// Adds to each of `len` elements all those before it.
fn running_sums(ring: &Ring, vector: &mut [u64], len: usize) {
    let layout = ring.layout();
    if layout.is_packed() {
        let mut before = 0;
        for word in vector.iter_mut() {
            *word = (0..u64::BITS.ilog2()).fold(*word, |x, i| x ^ x << (1 << i)) ^ before;
            before = (*word >> (u64::BITS - 1)).wrapping_neg();
        }
        return layout.clear_from(vector, len);
    }
    for i in 1..len {
        let (done, rest) = vector[layout.words(i - 1)..].split_at_mut(layout.width());
        ring.arithmetic().add(rest, done);
    }
}

impl FieldElement for BasisElement {
    fn ring(&self) -> &Ring {
        self.basis.field().field()
    }

    fn to_element(&self) -> Element {
        let mut words = ff_core::raw::temporary(self.words.len());
        self.basis.surely(|control| self.basis.write_power(&mut words, &self.words, control));
        self.ring().element_from_words(&words)
    }

    fn like(&self, value: &Element) -> poly::Result<Self> {
        self.basis.convert(value)
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> poly::Result<Self> {
        self.try_mul(other)
    }

    fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    fn zero_like(&self) -> Self {
        self.basis.zero_element()
    }

    fn inverse(&self) -> poly::Result<Self> {
        self.itoh_tsujii()
    }

    fn try_pow<Kind>(&self, exponent: impl Exponent<Kind>) -> poly::Result<Self> {
        self.power(exponent.into_integer())
    }

    fn frobenius(&self, steps: usize) -> poly::Result<Self> {
        let degree = self.base().absolute_degree();
        let rotated = self.rotated(steps / degree);
        match steps % degree {
            0 => Ok(rotated),
            rest => self.like(&rotated.to_element().frobenius(rest)?),
        }
    }

    fn mixes_with(&self, others: &[Self]) -> bool {
        others.iter().all(|other| other.basis == self.basis)
    }
}

impl From<BasisElement> for Element {
    fn from(element: BasisElement) -> Self {
        element.to_element()
    }
}

impl fmt::Display for BasisElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.coordinates(), f)
    }
}

impl fmt::Debug for BasisElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
