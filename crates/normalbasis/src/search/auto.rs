//! The default search: test a fixed sequence of candidates.
//!
//! Most elements are normal, and one test is far cheaper than the determinant of the paper's
//! construction. Over a large field the candidates are that construction's own, `1 / (x - t)` for
//! ascending `t`, so the answer is the same. Over a small field they are pseudo-random. If all of a
//! generous number fail, the construction takes over, which bounds the worst case.

use ff_core::{Control, SplitMix64};
use poly::{Extension, Modulus};

use super::circulant;
use super::found::NormalElement;
use crate::Result;
use crate::criteria::GramTest;

/// Over a small field, the candidates for each bit of the degree. The canonical element depends
/// on it.
const SMALL_FIELD_CANDIDATES: usize = 128;

/// The tests that the tables are sized for: over a large field the first candidate mostly passes.
fn expected_tests(modulus: &Modulus) -> usize {
    if circulant::is_large(modulus.ring().base().order(), modulus.degree()) { 1 } else { 2 }
}

pub(super) fn memory(modulus: &Modulus) -> u64 {
    GramTest::memory(modulus, expected_tests(modulus))
}

/// The canonical element of [`Method::Auto`](crate::Method::Auto).
pub(super) fn search(
    field: &Extension,
    route: circdet::Method,
    control: &Control,
) -> Result<NormalElement> {
    let n = field.degree();
    if n == 1 {
        return Ok(NormalElement::new(field.ring().one()));
    }
    let levels = n.ilog2() as usize + 2;
    let large = circulant::is_large(field.ring().base().order(), n);
    probe(field, if large { levels } else { SMALL_FIELD_CANDIDATES * levels }, route, control)
}

/// The first normal element among `count` candidates, or else that of the paper's construction.
fn probe(
    field: &Extension,
    count: usize,
    route: circdet::Method,
    control: &Control,
) -> Result<NormalElement> {
    let ring = field.ring();
    let large = circulant::is_large(ring.base().order(), field.degree());
    let test = GramTest::new(field, expected_tests(field.modulus()), control)?;
    let mut source = SplitMix64::new(0);
    // Over a large field, testing on reaches the same element, in the memory that was promised.
    let construction_fits = || {
        circulant::memory(field.modulus(), route)
            .is_ok_and(|needs| needs.least <= control.available_memory())
    };
    for i in (0..).take_while(|&i| i != count || (large && !construction_fits())) {
        let candidate = if large {
            let t = ring.base().element(i)?;
            NormalElement::new(circulant::reciprocal(field.modulus().poly(), &t)?).with_parameter(t)
        } else {
            NormalElement::new(ring.sample(field.degree(), &mut source))
        };
        if !field.trace(&candidate.element)?.is_zero()
            && test.accepts(&candidate.element, control)?
        {
            return Ok(candidate);
        }
    }
    drop(test);
    circulant::construct(field, route, control)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, FindOptions, Method, PolyRing, find_with};

    #[test]
    fn a_short_sequence_falls_back_on_the_construction() {
        let ring = PolyRing::new(&Field::prime(2).unwrap());
        let mut fallbacks = 0;
        for n in 2..16 {
            let field = ring.smallest_extension(n).unwrap();
            let options = FindOptions::new();
            let found = probe(&field, 1, circdet::Method::Auto, &Control::new()).unwrap();
            fallbacks += usize::from(found.descent.is_some());
            let method = if found.descent.is_some() { Method::Circulant } else { Method::Auto };
            assert_eq!(found, find_with(&field, &options.with_method(method)).unwrap());
        }
        assert!((1..14).contains(&fallbacks));
    }
}
