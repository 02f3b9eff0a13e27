//! Names that may not be variables at all.
//!
//! A variable can have any name, so hexadecimal without `0x`, a power without `^` and the name of a
//! file all read as one. Such a name raises a [`Doubt`] when it is first seen. Later use can settle
//! it, since nobody writes `x7^2` for a lost power. A doubt that is left refuses the text.

use crate::parse::fault::quoted;
use crate::parse::tokens::characters::{has_arithmetic, is_greek_command};
use crate::parse::tokens::literals::is_type_suffix;

/// In odd characteristic only a long word is likelier hexadecimal than a term such as `2a`.
const LEAST_ODD_HEXADECIMAL_DIGITS: usize = 8;
const BINARY_CURVES: [&str; 5] = ["163", "233", "283", "409", "571"];
const PRIME_CURVES: [&str; 5] = ["192", "224", "256", "384", "521"];

/// What is being read.
pub(crate) struct Context<'a> {
    pub(crate) is_binary: bool,
    pub(crate) is_tower: bool,
    /// The degree of the modulus, if the value is a residue.
    pub(crate) residue_degree: Option<usize>,
    /// The ring's own name for its variable.
    pub(crate) variable: &'a str,
}

/// The first use of a name.
pub(crate) struct Sighting<'a> {
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
    pub(crate) at: usize,
}

/// How the variable has been used.
#[derive(Clone, Copy, Default)]
pub(crate) struct Evidence {
    pub(crate) is_raised: bool,
    pub(crate) is_repeated: bool,
    /// Whether several texts share it.
    pub(crate) has_company: bool,
}

pub(crate) struct Doubt {
    pub(crate) cause: String,
    pub(crate) is_settled: fn(Evidence) -> bool,
}

impl Doubt {
    fn lasting(cause: String) -> Self {
        Self { cause, is_settled: |_| false }
    }

    fn until_raised(cause: String) -> Self {
        Self { cause, is_settled: |evidence| evidence.is_raised }
    }
}

/// The other reading of a name that the text brought in, if it has one.
pub(crate) fn about(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let readings = [curve, scientific, literal, hexadecimal, numbered, word];
    readings.iter().find_map(|reading| reading(sighting, context))
}

/// The cause to refuse a text such as `1a` or `53h` in characteristic 2, whatever its names are.
pub(crate) fn about_bare_hexadecimal(text: &str) -> Option<String> {
    let word = text.trim();
    let is_binary_literal = matches!(word.as_bytes(), [b'0', b'b' | b'B', b'0' | b'1', ..]);
    let is_mixed = word.starts_with(|c: char| c.is_ascii_digit())
        && word.contains(|c: char| c.is_ascii_alphabetic());
    if !is_mixed || is_binary_literal {
        return None;
    }
    let digits = hexadecimal_digits(word)?;
    let word = quoted(word);
    let digits = quoted(digits);
    Some(format!("{word} is ambiguous: write 0x{digits} for hexadecimal, or * for a product"))
}

impl Sighting<'_> {
    /// The digits and letters that touch the name from the left.
    fn lead(&self) -> &str {
        let before = &self.text[..self.at];
        &before[before.trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len()..]
    }
}

/// The digits of `ff` or of an assembler's `0FFh`.
fn hexadecimal_digits(word: &str) -> Option<&str> {
    let digits = word.strip_suffix(['h', 'H']).unwrap_or(word);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(digits)
}

fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 || is_greek_command(name)
}

/// `B-163`, from FIPS 186.
fn curve(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let text = sighting.text.trim();
    let (family, size) = text.split_once('-')?;
    let is_curve = match family {
        "B" | "b" | "K" | "k" => context.is_binary && BINARY_CURVES.contains(&size),
        "P" | "p" => PRIME_CURVES.contains(&size),
        _ => false,
    };
    let cause = format!("{text} is the name of a curve; write out the polynomial that is meant");
    is_curve.then(|| Doubt::lasting(cause))
}

/// `1e+06`, as R and C print a million.
fn scientific(sighting: &Sighting, _: &Context) -> Option<Doubt> {
    let (mantissa, exponent) = sighting.text.trim().split_once(['e', 'E'])?;
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let exponent = exponent.strip_prefix('+').unwrap_or(exponent);
    (is_digits(mantissa.trim_start_matches('-')) && is_digits(exponent)).then(|| {
        let mantissa = quoted(mantissa);
        let exponent = quoted(exponent);
        Doubt::until_raised(format!(
            "this may be one number: write {mantissa}*10^{exponent}, or * before the variable"
        ))
    })
}

/// A letter that may belong to the literal before it: the slip in `0x5g`, or the type in `1u`.
fn literal(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let name = sighting.name;
    let lead = sighting.lead();
    let is_pattern = lead.contains(|c: char| c.is_ascii_alphabetic());
    let is_typed = is_type_suffix(name)
        && !lead.is_empty()
        && (matches!(lead, "0" | "1") || matches!(name, "U" | "L"))
        && !has_arithmetic(sighting.text);
    let lead = quoted(lead);
    let cause = format!("{lead}{name} is ambiguous: drop {name}, or write {lead}*{name}");
    (is_typed || is_pattern && !context.is_tower).then(|| Doubt::until_raised(cause))
}

/// `ca`, `11b`, `53h` or `1B₁₆`.
fn hexadecimal(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let word = [sighting.lead(), sighting.name.trim_end_matches("_16")].concat();
    let digits = hexadecimal_digits(&word)?;
    let is_residue = context.residue_degree.is_some();
    let is_long = is_residue && digits.len() >= LEAST_ODD_HEXADECIMAL_DIGITS;
    if !(is_long || context.is_binary && word.len() > 1) {
        return None;
    }
    let cause = format!(
        "{} is ambiguous: write 0x{} for hexadecimal, or use the variable {}",
        quoted(&word),
        quoted(digits),
        context.variable
    );
    if !is_residue || is_letter(sighting.name) {
        return Some(Doubt::until_raised(cause));
    }
    // An element in hexadecimal can have a power too.
    Some(Doubt { cause, is_settled: |evidence| evidence.is_raised && evidence.is_repeated })
}

/// `x7`, which may have lost its `^`. But `z8` is Sage's generator of a field of degree 8.
fn numbered(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let name = sighting.name;
    let (stem, index) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let is_first = index == "1" || index == "0" && context.residue_degree.is_none();
    if index.is_empty() || is_first || !is_letter(stem) {
        return None;
    }
    let variable = context.variable;
    if let ("z", Some(n), Ok(degree)) = (stem, context.residue_degree, index.parse::<usize>()) {
        if degree == n && variable != stem {
            return None;
        } else if degree < n && n.is_multiple_of(degree) {
            return Some(Doubt::lasting(format!(
                "{name} is ambiguous: in Sage it generates a subfield; write the value in \
                 {variable}, with ^ before each exponent"
            )));
        }
    }
    Some(Doubt::until_raised(format!(
        "{name} is ambiguous: write {stem}^{index} for a power, or use the variable {variable}"
    )))
}

/// `aes` or `my_poly`, with no arithmetic on it, and `ax`, which may be a product.
fn word(sighting: &Sighting, context: &Context) -> Option<Doubt> {
    let name = sighting.name;
    let variable = context.variable;
    let mut parts = name.split('_').map(|part| part.trim_end_matches(|c: char| c.is_ascii_digit()));
    if parts.all(|part| part.is_empty() || is_letter(part)) {
        return None;
    }
    let is_product = context.residue_degree.is_some()
        && name.strip_prefix(variable).or(name.strip_suffix(variable)).is_some_and(is_letter);
    if is_product {
        let cause = format!("{name} is ambiguous: it may be a product; write it in {variable}");
        return Some(Doubt::until_raised(cause));
    }
    let is_magma_generator = sighting.text.trim_end().trim_end_matches(';').ends_with(".1");
    if is_magma_generator || has_arithmetic(sighting.text) {
        return None;
    }
    let advice = match hexadecimal_digits(name) {
        Some(_) => "hexadecimal starts with 0x".to_owned(),
        None => format!("write the value out, in {variable}"),
    };
    let cause = format!("{} is a bare word, and may not mean the variable; {advice}", quoted(name));
    Some(Doubt { cause, is_settled: |evidence| evidence.is_raised || evidence.has_company })
}
