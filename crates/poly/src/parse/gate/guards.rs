//! The second readings that depend on what a value is for.
//!
//! The parser knows a text alone, and to it `283` over `F_2` is the constant 1. As an entry of a
//! matrix it may well be. As the polynomial to factor it is surely the bits of `0x11b`. So each guard
//! refuses where the value that was read makes no sense in its role, and warns where it does.

use ff_core::limits::abridged;
use ff_core::{BigInt, BigUint, Ring};

use super::reading::Verdict;
use crate::parse::fault::quoted;
use crate::parse::meaning::marks::Marks;
use crate::{Modulus, Poly, PolyRing};

/// A shorter list of exponents is no modulus, and as likely a list of coefficients.
const LEAST_EXPONENTS: usize = 3;
/// The most characters of a polynomial that a message suggests.
const SUGGESTED_CHARS: usize = 200;
const LARGER_FIELD: &str = "for an element of a larger field, give the modulus of that field";

/// What a polynomial is for, which decides how doubtful a constant is in its place.
///
/// ```
/// use poly::parse::{Gate, Role};
/// use poly::{BigInt, Field, PolyRing};
///
/// let ring = PolyRing::new(&Field::prime(2)?);
/// let read = |role| Gate::new().polynomial(role, &ring, &BigInt::from(0x11b));
/// assert_eq!(read(Role::Modulus)?.certain()?.degree(), Some(8));
/// assert!(read(Role::Subject).is_err());
/// assert_eq!(read(Role::Term)?.accept(drop), ring.one());
/// # Ok::<(), poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// It defines a field or a ring. A constant passes, since whatever takes the modulus refuses it.
    Modulus,
    /// It is what the work is about, such as a polynomial to factor or to divide by. A constant is rare.
    Subject,
    /// It is one among several, such as an entry of a matrix or a summand. A constant is usual.
    Term,
}

fn is_binary(base: &Ring) -> bool {
    base.prime_ring().is_gf2()
}

/// Whether `ring` took its variable from [`unused_variable`](crate::parse::unused_variable), because
/// a generator had the name `wanted`.
fn is_displaced(wanted: &str, ring: &PolyRing) -> bool {
    let count = ring.variable().strip_prefix(wanted);
    count.is_some_and(|count| count.parse::<usize>().is_ok())
}

/// All that may be wrong with a text in this role.
pub(super) fn polynomial(role: Role, poly: &Poly, marks: &Marks) -> Verdict {
    if role == Role::Modulus || marks.has_variable {
        return Verdict::Clear;
    }
    let ring = poly.ring();
    let number = match &marks.bare_integer {
        Some((n, at)) => integer(role, ring.base(), n, *at),
        None => Verdict::Clear,
    };
    number.or_else(|| match role {
        Role::Subject if poly.len() <= 1 => {
            generator_for_subject(ring, marks).or_else(|| pattern_over_tower(ring, marks))
        }
        _ => generator_for_variable(ring, marks),
    })
}

/// An integer `n >= p` on its own. Tables list a polynomial as its value at p.
pub(super) fn integer(role: Role, base: &Ring, n: &BigUint, at: usize) -> Verdict {
    let p = base.characteristic();
    let (shown, residue) = (quoted(n), quoted(n % p));
    if !is_binary(base) {
        return match role {
            Role::Subject => Verdict::Warn(format!(
                "{shown} is read as the constant {residue}; if its digits in base {} are the \
                 coefficients, write the polynomial out",
                quoted(p)
            )),
            _ => Verdict::Clear,
        };
    }
    let digits = n.to_string();
    let is_bits = digits.len() > 1 && digits.bytes().all(|digit| digit <= b'1');
    let as_bits = if is_bits { format!(", 0b{shown} if it is in binary") } else { String::new() };
    let advice = format!(
        "write {} for the polynomial with its bits{as_bits}, or {residue} for the constant",
        quoted(format_args!("{n:#x}"))
    );
    match role {
        Role::Subject => Verdict::Refuse(format!("{shown} is ambiguous: {advice}"), at),
        _ => Verdict::Warn(format!("{shown} is read modulo 2; {advice}")),
    }
}

/// An element of `Z/m` that was written with more than one coefficient, such as `0x53` over `F_2`.
pub(super) fn prime_element(written: &Poly, marks: &Marks) -> Verdict {
    if written.len() <= 1 {
        return lone_integer(written.base(), marks);
    }
    let cause = format!("{} coefficients are too many for one; {LARGER_FIELD}", written.len());
    Verdict::Refuse(cause, marks.pattern.as_ref().map_or(0, |&(_, at)| at))
}

/// `83` as an element of `F_2`. In a larger field the parser has refused it.
pub(super) fn lone_integer(base: &Ring, marks: &Marks) -> Verdict {
    match &marks.bare_integer {
        Some((n, _)) if is_binary(base) => {
            Verdict::Warn(format!("{} is read modulo 2; {LARGER_FIELD}", quoted(n)))
        }
        _ => Verdict::Clear,
    }
}

/// A list with more coefficients than a residue has, which may be meant for another field.
pub(super) fn length(poly: &Poly, modulus: &Modulus) -> Verdict {
    let (len, n) = (poly.len(), modulus.degree());
    if len <= n {
        return Verdict::Clear;
    }
    Verdict::Warn(format!("{len} coefficients are too many for degree {n}, so they are reduced"))
}

/// `x^2 + x + 1` over a field whose generator is `x`.
fn generator_for_subject(ring: &PolyRing, marks: &Marks) -> Verdict {
    let variable = ring.variable();
    let message = |name: &str| {
        format!(
            "{name} is a generator of the base field, so this is a constant; write the polynomial \
             in {variable}, or multiply by {variable}^0 if the constant is meant"
        )
    };
    let is_customary = |(name, _): &&(String, usize)| name == "x" || is_displaced(name, ring);
    match (marks.generators.iter().find(is_customary), marks.generators.first()) {
        (Some((name, at)), _) => Verdict::Refuse(message(name), *at),
        (None, Some((name, _))) => Verdict::Warn(message(name)),
        (None, None) => Verdict::Clear,
    }
}

/// A generator with the name that the variable would otherwise have, in a text without the variable.
pub(super) fn generator_for_variable(ring: &PolyRing, marks: &Marks) -> Verdict {
    match marks.generators.iter().find(|(name, _)| is_displaced(name, ring)) {
        Some((name, _)) if !marks.has_variable => Verdict::Warn(format!(
            "{name} is read as a generator of the base field; the variable is {}",
            ring.variable()
        )),
        _ => Verdict::Clear,
    }
}

/// `0x13` over GF(2^8), which is one coefficient or `x^4 + x + 1`.
fn pattern_over_tower(ring: &PolyRing, marks: &Marks) -> Verdict {
    match &marks.pattern {
        Some((bits, at)) if !ring.base().is_gf2() => {
            let shown = quoted(format_args!("{bits:#x}"));
            let cause = format!(
                "{shown} is ambiguous over a field other than GF(2): write the polynomial term by \
                 term, or {shown}*{}^0 for the constant",
                ring.variable()
            );
            Verdict::Refuse(cause, *at)
        }
        _ => Verdict::Clear,
    }
}

/// A list over `F_2` with more than bits in it, such as the exponents `[163, 7, 6, 3, 0]`.
pub(super) fn list(role: Role, base: &Ring, integers: &[BigInt]) -> Verdict {
    if !base.is_gf2() {
        return Verdict::Clear;
    }
    let Some(large) = integers.iter().find(|n| n.bits() > 1) else { return Verdict::Clear };
    let (first, last) = (&integers[0], &integers[integers.len() - 1]);
    let are_exponents = integers.len() >= LEAST_EXPONENTS
        && (*first == BigInt::ZERO && integers.is_sorted_by(|a, b| a < b)
            || *last == BigInt::ZERO && integers.is_sorted_by(|a, b| a > b));
    if role == Role::Modulus && are_exponents {
        let terms = |k: &BigInt| if *k == BigInt::ZERO { "1".into() } else { format!("x^{k}") };
        let mut exponents: Vec<_> = integers.iter().collect();
        exponents.sort_by(|a, b| b.cmp(a));
        let written: Vec<_> = exponents.into_iter().map(terms).collect();
        let cause = format!(
            "this list is ambiguous: write '{}' if it holds exponents, or coefficients as 0 and 1",
            abridged(written.join(" + "), SUGGESTED_CHARS)
        );
        return Verdict::Refuse(cause, 0);
    }
    Verdict::Warn(format!(
        "{} in a list is read as a coefficient, modulo 2; for exponents or bytes, write the value \
         out or in hexadecimal",
        quoted(large)
    ))
}

/// The second operand of a resultant, if it is free of the variable of the first, `h`.
pub(super) fn eliminated(
    h: &Poly,
    is_h_named: bool,
    a: &Poly,
    marks: &Marks,
    own: &str,
) -> Verdict {
    let (outer, inner) = (h.ring().variable(), a.ring().variable());
    let is_plain = marks.has_variable && (is_h_named || inner == own);
    if a.len() <= 1 || is_plain {
        return Verdict::Clear;
    }
    if !marks.has_variable {
        return Verdict::Warn(format!(
            "this is read as a polynomial in {inner}, free of {outer}; to eliminate its variable, \
             write its terms in {outer}"
        ));
    }
    let cause = format!(
        "H names no variable, so it is in {outer}, and {inner} is not eliminated; write {outer} for \
         a variable that is, or {own} for one that is not"
    );
    if h.len() <= 1 { Verdict::Refuse(cause, 0) } else { Verdict::Warn(cause) }
}

/// A name that the residues of `ring` take for their variable, though it belongs to `other`.
pub(super) fn foreign_name(ring: &PolyRing, used: &str, other: &Ring) -> Verdict {
    let is_foreign = other.levels().any(|(_, over)| over.variable() == used);
    if used == ring.variable() || !is_foreign {
        return Verdict::Clear;
    }
    Verdict::Warn(format!(
        "{used} is read as {}, though it is the name of a generator of the other field",
        ring.variable()
    ))
}
