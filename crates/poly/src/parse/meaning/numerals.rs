//! Integers that may be the number of an element.
//!
//! In GF(2^8), `83` may be 83 times 1, or the element that JSON and hexadecimal call so. Among
//! coefficients that are not those of `Z/m`, an integer of p or more is therefore refused at once.
//! Over `Z/m` it depends on the rest of the text: `x^2 + 2x + 1` has integer coefficients, but
//! `(83)`, `3 * 0x53` and `{53}x` speak of elements.

use ff_core::{BigUint, Ring};

use crate::parse::fault::{Fault, Outcome, quoted};

/// What one text has shown so far.
#[derive(Default)]
pub(crate) struct Numerals {
    /// The first integer of p or more, and its offset.
    large: Option<(BigUint, usize)>,
    /// A bit pattern, or a byte in braces as in FIPS 197.
    pub(crate) names_elements: bool,
    /// A variable or a modulus, beside which integers are coefficients.
    pub(crate) has_coefficients: bool,
}

impl Numerals {
    /// Takes note of an integer that is read as a multiple of 1 in `base`.
    pub(crate) fn see(&mut self, n: &BigUint, base: &Ring, text: &str, at: usize) -> Outcome<()> {
        if n < base.characteristic() {
            return Ok(());
        }
        if base.absolute_degree() > 1 {
            return Err(Fault::At(at, ambiguity(n, base)));
        }
        let is_byte =
            text[..at].ends_with('{') && matches!(text.as_bytes()[at..], [_, _, b'}', ..]);
        self.names_elements |= is_byte && base.layout().is_packed();
        self.large.get_or_insert_with(|| (n.clone(), at));
        Ok(())
    }

    /// Judges the whole text. `residue_degree` is that of the modulus, if it is a residue. Returns an
    /// integer of p or more that nothing shows to be a coefficient.
    pub(crate) fn conclude(
        self,
        base: &Ring,
        residue_degree: Option<usize>,
    ) -> Outcome<Option<(BigUint, usize)>> {
        let is_bare_element = residue_degree > Some(1) && !self.has_coefficients;
        match self.large {
            Some((n, at)) if self.names_elements || is_bare_element => {
                Err(Fault::At(at, ambiguity(&n, base)))
            }
            _ if self.has_coefficients => Ok(None),
            large => Ok(large),
        }
    }
}

/// The cause to refuse `n >= p` in a field that is not prime.
pub(crate) fn ambiguity(n: &BigUint, base: &Ring) -> String {
    let is_binary = base.prime_ring().layout().is_packed();
    let hexadecimal = if is_binary { ", or in hexadecimal after 0x" } else { "" };
    format!(
        "{} is ambiguous in a field that is not prime: it may be a multiple of 1 or the number of \
         an element; write it with the generator{hexadecimal}",
        quoted(n)
    )
}
