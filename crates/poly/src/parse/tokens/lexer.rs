//! Text as a stream of tokens.
//!
//! The lexer holds one token and is cheap to clone, which is how a reader looks ahead or goes back.
//! It knows the names of the generators, so that `yx` is two tokens where `y` is one of them.

use ff_core::{BigInt, Error};

use super::characters::{greek_name, is_greek_command, subscript_digit, superscript_digit};
use super::cursor::Cursor;
use super::literals::{self, DECIMAL, Number, Place};
use crate::parse::fault::{Fault, Outcome};

const MAX_NAME_BYTES: u64 = 64;
const KEYWORDS: [&str; 7] = ["Mod", "mod", "Pol", "Poly", "GF", "ZZ", "QQ"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Number(Number),
    Superscript(BigInt),
    Name(String),
    /// One of `+-*/^=,;.%`, or a bracket.
    Symbol(char),
    /// `\frac`.
    Fraction,
    /// `mod`, `\bmod` or `\pmod`.
    Modulo,
    End,
}

impl Token {
    /// Whether the token starts an exponent.
    pub(crate) fn raises(&self) -> bool {
        matches!(self, Self::Symbol('^') | Self::Superscript(_))
    }
}

/// What separates a token from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
}

/// The names that have a meaning before the text is read.
#[derive(Clone, Default)]
pub(crate) struct Names {
    pub(crate) generators: Vec<String>,
    pub(crate) variable: String,
}

impl Names {
    /// The length of the first factor, if `word` is generators and at most one more letter.
    fn first_factor(&self, word: &str) -> Option<usize> {
        if word == self.variable || KEYWORDS.contains(&word) || is_greek_command(word) {
            return None;
        }
        let mut rest = word;
        let mut first = None;
        let mut has_other_letter = false;
        while let Some(c) = rest.chars().next() {
            let known = self.generators.iter().filter(|name| rest.starts_with(name.as_str()));
            let len = match known.map(String::len).max() {
                Some(len @ 1..) => len,
                _ if c.is_ascii_alphabetic() && !has_other_letter => {
                    has_other_letter = true;
                    1
                }
                _ => return None,
            };
            first.get_or_insert(len);
            rest = &rest[len..];
        }
        first.filter(|&len| len < word.len())
    }
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    /// It stands just after the token.
    pub(crate) cursor: Cursor<'a>,
    names: &'a Names,
    pub(crate) token: Token,
    /// The offset of the token.
    pub(crate) start: usize,
    pub(crate) gap: Gap,
}

impl<'a> Lexer<'a> {
    /// A lexer that stands before the first token.
    pub(crate) fn new(text: &'a str, names: &'a Names) -> Self {
        Self { cursor: Cursor::new(text), names, token: Token::End, start: 0, gap: Gap::None }
    }

    /// The token as it was typed.
    pub(crate) fn source(&self) -> &'a str {
        &self.cursor.text[self.start..self.cursor.position]
    }

    /// The token after this one.
    pub(crate) fn following(&self) -> Outcome<Self> {
        let mut next = self.clone();
        next.advance().map(|_| next)
    }

    /// Moves to the next token, and returns the one that it leaves.
    pub(crate) fn advance(&mut self) -> Outcome<Token> {
        self.gap = Gap::None;
        loop {
            self.start = self.cursor.position;
            if let Some(token) = self.scan()? {
                return Ok(std::mem::replace(&mut self.token, token));
            }
            self.gap = self.gap.max(Gap::Space);
        }
    }

    /// The token that starts here, or none after passing something that only separates.
    fn scan(&mut self) -> Outcome<Option<Token>> {
        let Some(c) = self.cursor.peek() else { return Ok(Some(Token::End)) };
        if c.is_ascii_digit() {
            let place = match self.token {
                Token::End | Token::Symbol('=') => Place::StartOfValue,
                _ => Place::Later,
            };
            return Ok(Some(Token::Number(literals::scan(&mut self.cursor, place)?)));
        }
        if c == '⁻' || superscript_digit(c).is_some() {
            return self.superscript().map(Some);
        }
        self.cursor.take(Some);
        Ok(Some(match c {
            '\n' => {
                self.gap = Gap::Line;
                return Ok(None);
            }
            '#' => {
                self.cursor.skip_while(|c| c != '\n');
                return Ok(None);
            }
            // Magma's name for a variable that has none.
            '$' if self.at_numbered_member() => Token::Name(self.name("x".into())?),
            ' ' | '$' => return Ok(None),
            '\\' => return self.command(),
            '*' if self.cursor.skip("*") => Token::Symbol('^'),
            ':' if self.cursor.skip("=") => Token::Symbol('='),
            _ if "+-*/^=,;.%()[]{}".contains(c) => Token::Symbol(c),
            _ if c.is_ascii_alphabetic() => self.word(c)?,
            _ if c.is_alphabetic() => {
                Token::Name(self.name(greek_name(c).map_or(c.into(), Into::into))?)
            }
            _ => return Err(Fault::At(self.start, format!("unexpected character {c:?}"))),
        }))
    }

    fn at_numbered_member(&self) -> bool {
        let mut rest = self.cursor.rest();
        rest.next() == Some('.') && rest.next().is_some_and(|c| c.is_ascii_digit())
    }

    /// A LaTeX command, after its backslash.
    fn command(&mut self) -> Outcome<Option<Token>> {
        let from = self.cursor.position;
        self.cursor.skip_while(|c| c.is_ascii_alphabetic());
        let command = &self.cursor.text[from..self.cursor.position];
        let letter = command.strip_prefix("var").unwrap_or(command);
        Ok(Some(match command {
            "" if self.cursor.skip(" \n,;:!\\()[]") => return Ok(None),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" | "displaystyle" | "mathrm" | "mathit" | "mathtt" => return Ok(None),
            "cdot" | "times" | "ast" => Token::Symbol('*'),
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            "mod" | "bmod" | "pmod" => Token::Modulo,
            _ if is_greek_command(letter) => Token::Name(self.name(letter.into())?),
            _ => return Err(Fault::At(self.start, "unknown LaTeX command".into())),
        }))
    }

    /// A name that starts with a Latin letter, or its first factor if it is a product of names.
    fn word(&mut self, first: char) -> Outcome<Token> {
        let mut word = String::from(first);
        word.extend(std::iter::from_fn(|| self.cursor.take_if(|c| c.is_ascii_alphanumeric())));
        let name = self.name(word)?;
        if let Some(len) = self.names.first_factor(&name)
            && let Some((end, _)) = self.source().char_indices().nth(len)
        {
            self.cursor.position = self.start + end;
            return Ok(Token::Name(name[..len].to_owned()));
        }
        Ok(if name == "mod" { Token::Modulo } else { Token::Name(name) })
    }

    /// Completes a name with its subscript: `x_1`, `x_{1}`, `x₁` and `x.1` are all `x_1`.
    fn name(&mut self, mut name: String) -> Outcome<String> {
        if self.at_numbered_member() {
            self.cursor.skip(".");
            name.push('_');
        }
        let cursor = &mut self.cursor;
        name.extend(std::iter::from_fn(|| cursor.take_if(|c| c.is_ascii_digit())));
        if cursor.peek().and_then(subscript_digit).is_some() {
            name.push('_');
            name.extend(std::iter::from_fn(|| cursor.take(subscript_digit)));
        }
        while cursor.skip("_") {
            let braced = cursor.skip("{");
            let numbered = !braced && cursor.peek().is_some_and(|c| c.is_ascii_digit());
            let belongs = |c: char| c.is_ascii_digit() || !numbered && c.is_ascii_alphabetic();
            name.push('_');
            name.extend(std::iter::from_fn(|| cursor.take_if(belongs)));
            if braced && !cursor.skip("}") {
                return Err(Fault::At(cursor.position, "expected '}' after the subscript".into()));
            }
        }
        if name.len() as u64 > MAX_NAME_BYTES && name.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(Fault::At(self.start, "hexadecimal starts with 0x".into()));
        }
        Error::check_limit("the length of a name", name.len() as u64, MAX_NAME_BYTES)?;
        Ok(name)
    }

    fn superscript(&mut self) -> Outcome<Token> {
        let negative = self.cursor.skip("⁻");
        let digits = std::iter::from_fn(|| self.cursor.take(superscript_digit));
        let digits: Vec<_> = digits.map(|digit| digit as u8).collect();
        if digits.is_empty() {
            return Err(Fault::At(self.cursor.position, "expected a raised digit".into()));
        }
        let value = BigInt::from(literals::value(&digits, DECIMAL)?);
        Ok(Token::Superscript(if negative { -value } else { value }))
    }
}
