//! The plain forms of the characters that typesetting produces.
//!
//! Text from a PDF or a web page has many spellings of one minus sign, space or letter. Each is
//! mapped to one form as it is read, so no later stage knows of them and columns stay true.

use std::ops::Range;

const LATIN_LETTERS: u32 = 26;
/// One style of mathematical Greek: capitals, nabla, small letters and variants.
const GREEK_STYLE_LEN: u32 = 58;
const SMALL_GREEK_IN_STYLE: Range<u32> = 26..51;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
];

/// The plain form of `c`: `'\n'` for every line break, and `' '` for all else that only separates.
pub(crate) fn plain(c: char) -> char {
    let offset = |first: char| c as u32 - first as u32;
    let after = |first: char, count: u32| char::from_u32(first as u32 + count).unwrap_or(c);
    match c {
        '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '"' | '\'' | '`' | '~' | '&' | '‘' | '’' | '“' | '”' => ' ',
        '!'..='~' => c,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        // DOS marks the end of a file with this.
        '\u{1a}' => ' ',
        _ if c.is_whitespace() => ' ',
        '−' | '‐'..='―' | '﹣' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' => '*',
        'ˆ' => '^',
        '∕' | '⁄' | '÷' => '/',
        '≔' => '=',
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϑ' => 'θ',
        'ϕ' => 'φ',
        'ϵ' => 'ε',
        '！'..='｝' => after('!', offset('！')),
        // The mathematical alphabets repeat the letters in each style.
        '𝐀'..='𝚣' => match offset('𝐀') % (2 * LATIN_LETTERS) {
            capital @ ..LATIN_LETTERS => after('A', capital),
            small => after('a', small - LATIN_LETTERS),
        },
        '𝚨'..='𝟉' => match offset('𝚨') % GREEK_STYLE_LEN {
            small if SMALL_GREEK_IN_STYLE.contains(&small) => {
                after('α', small - SMALL_GREEK_IN_STYLE.start)
            }
            _ => c,
        },
        '𝟎'..='𝟿' => after('0', offset('𝟎') % 10),
        _ => c,
    }
}

/// The name that LaTeX has for a small Greek letter.
pub(crate) fn greek_name(c: char) -> Option<&'static str> {
    GREEK.get((c as usize).checked_sub('α' as usize)?).copied()
}

/// Whether a LaTeX command is a Greek letter, small or capital.
pub(crate) fn is_greek_command(command: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(command))
}

pub(crate) fn superscript_digit(c: char) -> Option<u32> {
    match c {
        '¹' => Some(1),
        '²' => Some(2),
        '³' => Some(3),
        '⁰' | '⁴'..='⁹' => Some(c as u32 - '⁰' as u32),
        _ => None,
    }
}

pub(crate) fn subscript_digit(c: char) -> Option<char> {
    char::from_digit((c as u32).checked_sub('₀' as u32)?, 10)
}

/// Whether a sum or a product is spelled out in `text`, outside its comments. A bare hyphen does not
/// count, since the names of files have them too.
pub(crate) fn has_arithmetic(text: &str) -> bool {
    let mut is_comment = false;
    let mut previous = '\n';
    text.chars().map(plain).any(|c| {
        is_comment = c == '#' || is_comment && c != '\n';
        let is_minus = std::mem::replace(&mut previous, c) == ' ' && c == '-';
        !is_comment && (is_minus || c == '+' || c == '*')
    })
}
