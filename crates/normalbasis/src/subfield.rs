//! An extension seen over one of its intermediate fields.
//!
//! The trace to `K` of a normal element of `E` is normal in `K`, and so generates it. Call it `g(x)`,
//! and `s` in `K`. The conjugates of `x` over `K` are the roots of `f` at which `g` keeps the value
//! `s`, so the modulus of `E` over `K` is the gcd of `f` and `g - s`. That gcd, of degree `n` over `K`,
//! sets the time and the memory.

use ff_core::{Control, SplitMix64};
use poly::{Extension, Matrix, Modulus, Poly, PolyRing, parse};

use crate::search::find;
use crate::{Error, FindOptions, Result, find_with, trace};

/// The subfield `K` of degree `d` in `E = F_q[x]/(f)`, and `E` as an extension of `K`.
///
/// Every function of this crate applies to the [`relative`](Self::relative) extension, and so gives
/// normality, normal elements and coordinates over `K`.
///
/// ```
/// use normalbasis::{Extension, Subfield};
///
/// let aes = Extension::parse("2", "x^8 + x^4 + x^3 + x + 1")?;
/// let gf16 = Subfield::new(&aes, 4)?;
/// let normal = normalbasis::find(gf16.relative())?.element;
/// assert!(gf16.from_relative(&normal)?.degree() < Some(8));
/// assert!(!normalbasis::is_normal(gf16.relative(), &gf16.to_relative(gf16.generator())?)?);
/// # Ok::<(), normalbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subfield {
    whole: Extension,
    generator: Poly,
    field: Extension,
    relative: Extension,
}

/// Dense moduli of the shapes of `K` and of `E` over `K`. Estimates of memory need no more.
pub(crate) fn stand_ins(whole: &Modulus, degree: usize) -> Result<[Modulus; 2]> {
    let n = whole.degree();
    if !n.is_multiple_of(degree) {
        return Err(Error::NoSubfield { subfield: degree, degree: n });
    }
    let dense = |ring: &PolyRing, n| {
        Modulus::new(&(ring.monomial(n) + ring.sample(n, &mut SplitMix64::new(0))))
    };
    let field = dense(whole.ring(), degree)?;
    let relative = dense(&PolyRing::new(&field.quotient_ring()), n / degree)?;
    Ok([field, relative])
}

/// What [`Subfield::with_control`] needs.
pub(crate) fn memory(whole: &Modulus, degree: usize) -> Result<u64> {
    let [field, relative] = stand_ins(whole, degree)?;
    let stages = [
        find::memory(whole, &FindOptions::new())?.least,
        whole.projector_memory(degree, relative.degree(), 1),
        whole.composition_memory(),
        field.composition_memory(),
        relative.ring().working_memory(whole.degree()),
        relative.composition_memory(),
    ];
    Ok(stages.into_iter().fold(0, u64::max))
}

impl Subfield {
    /// The subfield of `whole` of this `degree` over `F_q`, or [`Error::NoSubfield`].
    pub fn new(whole: &Extension, degree: usize) -> Result<Self> {
        Self::with_control(whole, degree, &Control::new())
    }

    /// As [`new`](Self::new), under `control`.
    pub fn with_control(whole: &Extension, degree: usize, control: &Control) -> Result<Self> {
        let ring = whole.ring();
        control.require_memory(memory(whole.modulus(), degree)?)?;
        let normal = find_with(whole, &FindOptions::new().with_control(control.clone()))?.element;
        let generator = trace::to_subfield(whole, degree, &normal, control)?;

        let name = parse::unused_variable(
            ring.base(),
            if ring.variable().starts_with('s') { "r" } else { "s" },
        );
        let modulus = ring
            .with_variable(&name)
            .embed(&whole.minimal_polynomial_with(&generator, control)?)?;
        let field = Extension::with_control(&modulus, control)?;

        let over = PolyRing::new(field.field()).with_variable(ring.variable());
        let moved = over.embed(&generator)? - over.constant(&field.field().generator())?;
        let factor = over.embed(whole.modulus().poly())?.gcd_with(&moved, control)?;
        let relative = Extension::with_control(&factor, control)?;
        Ok(Self { whole: whole.clone(), generator, field, relative })
    }

    /// The element of `E` that generates `K`: the trace to `K` of the answer of
    /// [`find`](crate::find).
    pub fn generator(&self) -> &Poly {
        &self.generator
    }

    /// `K`, as `F_q[s]` modulo the minimal polynomial of the generator.
    pub fn field(&self) -> &Extension {
        &self.field
    }

    /// `E`, as `K[x]` modulo the minimal polynomial of `x` over `K`.
    pub fn relative(&self) -> &Extension {
        &self.relative
    }

    /// An element of `E` as one of the [`relative`](Self::relative) extension.
    pub fn to_relative(&self, a: &Poly) -> Result<Poly> {
        let a = self.whole.modulus().reduce(a)?;
        Ok(self.relative.modulus().reduce(&self.relative.ring().embed(&a)?)?)
    }

    /// The inverse of [`to_relative`](Self::to_relative). Constants give the elements of `K`.
    pub fn from_relative(&self, a: &Poly) -> Result<Poly> {
        let ring = self.whole.ring();
        let a = self.relative.modulus().reduce(a)?;
        let matrix = Matrix::from_words(ring, a.len(), self.field.degree(), a.words().to_vec());
        let by_powers: Vec<_> = matrix.transposed().rows().collect();
        let generator = self.whole.modulus().multiplier(&self.generator)?;
        by_powers.iter().rev().try_fold(ring.zero(), |sum, term| Ok(generator.mul(&sum)? + term))
    }
}
