//! What was probably meant by a characteristic or a modulus that gives no field.
//!
//! A guess is never acted on. It is tested, and offered only if it does give a field. The searches
//! are bounded, since they delay an error.

use normalbasis::poly::ff_core::limits::abridged;
use normalbasis::poly::parse::{self, Gate, Reading, Vector};
use normalbasis::poly::{self, BigUint, Ring};
use normalbasis::{Control, Field, ModulusKind, Poly, PolyRing};

/// The most bits in the order of a field that is tested for the sake of a hint.
const MAX_FIELD_BITS: u64 = 4608;
/// The largest degrees of a modulus that is searched for, so that it takes a moment.
const MAX_BINARY_DEGREE: u32 = 2048;
const MAX_ODD_DEGREE: u32 = 100;
/// Nobody writes a polynomial as one number in a larger base.
const MAX_DIGIT_BASE: u32 = 255;
/// The sizes of the registers from which code leaves the top bit out.
const REGISTER_BITS: [usize; 6] = [8, 16, 32, 64, 128, 256];
const HEX_DIGIT_BITS: usize = 4;
const MAX_FACTOR_CHARS: usize = 200;

/// How to ask for the field of `prime^exponent` elements.
pub fn about_prime_power(prime: &BigUint, exponent: u32) -> Vec<String> {
    let Some(modulus) = short_modulus(prime, exponent) else {
        return vec![format!(
            "give -p {prime}, and an irreducible polynomial in y of degree {exponent} as --base-modulus"
        )];
    };
    let in_y = modulus.to_string().replace('x', "y");
    vec![
        format!("to extend that field, give -p {prime} --base-modulus '{in_y}'"),
        format!("to work in that field, give -p {prime} -m '{modulus}'"),
    ]
}

fn short_modulus(prime: &BigUint, degree: u32) -> Option<Poly> {
    let max_degree = if prime.bit(0) { MAX_ODD_DEGREE } else { MAX_BINARY_DEGREE };
    if degree > max_degree || prime.bits() * u64::from(degree) > MAX_FIELD_BITS {
        return None;
    }
    let ring = PolyRing::new(&Field::prime(prime.clone()).ok()?);
    let field = ring.standard_extension(degree as usize, ModulusKind::Sparse).ok()?;
    Some(field.modulus().poly().clone())
}

/// Why `modulus`, which was read from `text` if that is given, met this `error`.
pub fn about_modulus(
    error: &poly::Error,
    modulus: &Poly,
    text: Option<&str>,
    control: &Control,
) -> Vec<String> {
    let ring = modulus.ring();
    let mut advice = Vec::new();
    match error {
        poly::Error::Reducible => {
            if let Ok(Some(factor)) = modulus.small_factor(control) {
                advice.push(format!("it has the factor {}", abridged(factor, MAX_FACTOR_CHARS)));
            }
            advice.extend(text.and_then(|text| with_top_bit(ring, text)));
        }
        poly::Error::ConstantModulus => {
            advice.extend(text.and_then(|text| generator_for_variable(ring.base(), text)));
            advice.extend(text.and_then(|text| with_top_bit(ring, text)));
            advice.extend(text.into_iter().flat_map(|text| as_digits(ring, text)));
        }
        _ => {}
    }
    advice
}

fn gives_field(modulus: &Poly) -> bool {
    let bits = modulus.degree().unwrap_or(0) as u64 * (modulus.base().order() - 1u8).bits();
    modulus.degree() > Some(1) && bits <= MAX_FIELD_BITS && modulus.is_irreducible() == Ok(true)
}

/// Code for GF(2^8) holds 0x1b for the modulus 0x11b.
fn with_top_bit(ring: &PolyRing, text: &str) -> Option<String> {
    let Ok(Vector::Bits(bits)) = Gate::new().vector(ring, text).and_then(Reading::certain) else {
        return None;
    };
    if !ring.base().layout().is_packed() {
        return None;
    }
    let len = bits.bits() as usize;
    // Whole bytes below a lone top bit, as in the 0x107 of CRC-8, show that it is written.
    if len > 1 && len % u8::BITS as usize == 1 {
        return None;
    }
    let registers = REGISTER_BITS.into_iter().filter(|&n| n >= len);
    let mut others = [len.next_multiple_of(HEX_DIGIT_BITS), len]
        .into_iter()
        .filter(|n| !REGISTER_BITS.contains(n));
    let low = ring.from_words(bits.to_u64_digits());
    let is_field = |&n: &usize| gives_field(&(ring.monomial(n) + &low));
    let mut degrees: Vec<_> = registers.filter(is_field).collect();
    if degrees.is_empty() {
        degrees.extend(others.find(is_field));
    }
    let whole = |n: &usize| format!("{:#x} for degree {n}", &bits | BigUint::from(1u8) << n);
    let moduli: Vec<_> = degrees.iter().map(whole).collect();
    (!moduli.is_empty())
        .then(|| format!("if the top bit is implied, write {}", moduli.join(", or ")))
}

/// A plain number is a constant, but tables list a modulus as one: 283, 100011011 or 433.
fn as_digits(ring: &PolyRing, text: &str) -> Vec<String> {
    let digits = text.trim();
    let Ok(p) = u32::try_from(ring.base().characteristic()) else { return Vec::new() };
    let is_number = digits.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number || digits.len() as u64 > MAX_FIELD_BITS || p > MAX_DIGIT_BASE {
        return Vec::new();
    }
    let binary = [("decimal", 10), ("binary", 2), ("hexadecimal", 16), ("octal", 8)];
    let readings = if p == 2 { &binary[..] } else { &binary[..1] };
    let suggest = |&(name, radix): &(&str, u32)| {
        let n = BigUint::parse_bytes(digits.as_bytes(), radix)?;
        let modulus = Some(ring.from_integers(n.to_radix_le(p))).filter(gives_field)?;
        Some(match p {
            2 => format!("if it is a bit pattern in {name}, write {n:#x}"),
            _ => format!("if its digits in base {p} are the coefficients, write '{modulus}'"),
        })
    };
    readings.iter().filter_map(suggest).collect()
}

fn generator_for_variable(base: &Ring, text: &str) -> Option<String> {
    let mut names = base.levels().map(|(_, over)| over.variable());
    let name = names.find(|name| parse::mentions(text, name))?;
    Some(format!("{name} is a generator of the base field; give each modulus its own variable"))
}
