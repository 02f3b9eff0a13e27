//! The canonical normal element of each method.

use ff_core::{Control, Element, SplitMix64};
use poly::{Extension, Poly};

use super::{circulant, gaussian, self_dual};
use crate::criteria::GramTest;
use crate::{NormalBasis, Result};

/// A way to choose a normal element. Each has one answer, which no release will change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Tests a few candidates, and builds the determinant of [`Circulant`](Self::Circulant) only
    /// if all fail.
    ///
    /// For `q > n (n - 1)` the answer is that of `Circulant`. Otherwise it is the first normal
    /// element among `128 * (floor(log2(n)) + 2)` candidates, each a
    /// [sample](poly::PolyRing::sample) of length `n` from one [`SplitMix64`] with seed zero.
    #[default]
    Auto,
    /// The paper's construction: `1 / (x - t)` for the least `t` at which the Gram determinant does
    /// not vanish. For `q <= n (n - 1)`, `t` comes from an extension and a [`Descent`] follows.
    Circulant,
    /// The smallest conjugate of the Gauss period of the least type, or of the one that
    /// [`FindOptions::with_gaussian_type`] sets. Types 1 and 2 over `F_2` are the optimal bases.
    Gaussian,
    /// A generator of a basis that is its own dual, derived from the element of `Auto`. One exists
    /// if `n` is odd, or if `q` is even and `n = 2 mod 4`.
    SelfDual,
}

/// The method, and the control of long work.
#[derive(Clone, Debug, Default)]
pub struct FindOptions {
    method: Method,
    determinant: circdet::Method,
    gaussian_type: Option<usize>,
    control: Control,
}

impl FindOptions {
    /// [`Method::Auto`] under the default [`Control`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Chooses the route for the determinant, which does not change the element.
    pub fn with_determinant(self, determinant: circdet::Method) -> Self {
        Self { determinant, ..self }
    }

    /// Chooses [`Method::Gaussian`] with this type, which may be up to 1024.
    pub fn with_gaussian_type(self, gaussian_type: usize) -> Self {
        Self { method: Method::Gaussian, gaussian_type: Some(gaussian_type), ..self }
    }

    /// Sets the progress callback, the cancellation token and the memory budget.
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}

/// The extension `L` of the base field from which a normal element descended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Descent {
    /// The least prime `l` that does not divide `n` and has `q^l > n (n - 1)`.
    pub degree: usize,
    /// The smallest monic irreducible polynomial of that degree, which defines `L`.
    pub modulus: Poly,
}

/// A normal element, and how it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NormalElement {
    /// The element, reduced.
    pub element: Poly,
    /// The `t`, if the element comes from `1 / (x - t)`. After a descent it lies in `L`.
    pub parameter: Option<Element>,
    /// The extension `L`, if one was needed.
    pub descent: Option<Descent>,
    /// The type, if the element is a Gauss period.
    pub gaussian_type: Option<usize>,
}

impl NormalElement {
    pub(crate) fn new(element: Poly) -> Self {
        Self { element, parameter: None, descent: None, gaussian_type: None }
    }

    pub(crate) fn with_parameter(self, t: Element) -> Self {
        Self { parameter: Some(t), ..self }
    }
}

/// The canonical normal element of `field` over its base field: see [`Method::Auto`].
pub fn find(field: &Extension) -> Result<NormalElement> {
    find_with(field, &FindOptions::new())
}

/// [`find`] by a chosen method, or under a chosen control.
pub fn find_with(field: &Extension, options: &FindOptions) -> Result<NormalElement> {
    let n = field.degree();
    match options.method {
        Method::Gaussian => {
            let (period, kind) = gaussian::period(field, options.gaussian_type, &options.control)?;
            Ok(NormalElement { gaussian_type: Some(kind), ..NormalElement::new(period) })
        }
        _ if n == 1 => Ok(NormalElement::new(field.ring().one())),
        Method::Auto => {
            let levels = n.ilog2() as usize + 2;
            let large = circulant::is_large(field.ring().base().order(), n);
            probe(field, if large { levels } else { 128 * levels }, options)
        }
        Method::Circulant => circulant::construct(field, options.determinant, &options.control),
        Method::SelfDual => {
            self_dual::check_existence(field)?;
            let start = find_with(field, &options.clone().with_method(Method::Auto))?.element;
            let basis = NormalBasis::with_control(field, &start, &options.control)?;
            Ok(NormalElement::new(self_dual::generator(&basis, &options.control)?))
        }
    }
}

/// The first normal element among `count` candidates, or else that of the paper's construction.
fn probe(field: &Extension, count: usize, options: &FindOptions) -> Result<NormalElement> {
    let ring = field.ring();
    let n = field.degree();
    let control = &options.control;
    let large = circulant::is_large(ring.base().order(), n);
    let test = GramTest::new(field, if large { 1 } else { 2 }, control)?;
    let mut source = SplitMix64::new(0);
    for i in 0..count {
        let candidate = if large {
            let t = ring.base().element(i)?;
            NormalElement::new(circulant::reciprocal(field.modulus().poly(), &t)?).with_parameter(t)
        } else {
            NormalElement::new(ring.sample(n, &mut source))
        };
        if !field.trace(&candidate.element)?.is_zero()
            && test.accepts(&candidate.element, control)?
        {
            return Ok(candidate);
        }
    }
    circulant::construct(field, options.determinant, control)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, PolyRing};

    #[test]
    fn a_short_sequence_falls_back_on_the_construction() {
        let ring = PolyRing::new(&Field::prime(2).unwrap());
        let mut fallbacks = 0;
        for n in 2..16 {
            let field = ring.smallest_extension(n).unwrap();
            let options = FindOptions::new();
            let found = probe(&field, 1, &options).unwrap();
            fallbacks += usize::from(found.descent.is_some());
            let method = if found.descent.is_some() { Method::Circulant } else { Method::Auto };
            assert_eq!(found, find_with(&field, &options.with_method(method)).unwrap());
        }
        assert!((1..14).contains(&fallbacks));
    }
}
