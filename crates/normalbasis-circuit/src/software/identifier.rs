//! Names that C, C++ and Rust all take.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

const C_KEYWORDS: &str = "\
    alignas alignof asm auto bool break case char const constexpr continue default do double else \
    enum extern false float for goto if inline int long main nullptr register restrict return short \
    signed sizeof static static_assert struct switch thread_local true typedef typeof typeof_unqual \
    union unsigned void volatile while";

/// A C++ program may include the declarations.
const CPP_KEYWORDS: &str = "\
    and and_eq bitand bitor catch class co_await co_return co_yield compl concept const_cast \
    consteval constinit decltype delete dynamic_cast explicit export friend mutable namespace new \
    noexcept not not_eq operator or or_eq private protected public reinterpret_cast requires \
    static_cast template this throw try typeid typename using virtual xor xor_eq";

const RUST_KEYWORDS: &str = "\
    Self abstract as async await become box crate dyn final fn gen impl in let loop macro match mod \
    move mut override priv pub ref self super trait type unsafe unsized use where yield";

/// The name of a function or a table in C or Rust: an ASCII letter, then letters, digits and `_`. It is
/// no keyword of these languages or of C++.
///
/// ```
/// use normalbasis_circuit::Identifier;
///
/// assert_eq!("aes_sbox".parse::<Identifier>()?.to_string(), "aes_sbox");
/// assert!("aes-sbox".parse::<Identifier>().is_err());
/// assert!("fn".parse::<Identifier>().is_err());
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identifier(String);

impl FromStr for Identifier {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_in = |keywords: &str| keywords.split(' ').any(|keyword| keyword == text);
        let reason = if !text.starts_with(|c: char| c.is_ascii_alphabetic()) {
            "it must start with an ASCII letter"
        } else if !text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
            "it may hold only ASCII letters, digits and _"
        } else if [C_KEYWORDS, CPP_KEYWORDS, RUST_KEYWORDS].into_iter().any(is_in) {
            "it is a keyword of C, C++ or Rust"
        } else if text.ends_with("_t") {
            "C keeps the ending _t for types"
        } else {
            return Ok(Self(text.into()));
        };
        Err(Error::Identifier { reason })
    }
}

impl AsRef<str> for Identifier {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
