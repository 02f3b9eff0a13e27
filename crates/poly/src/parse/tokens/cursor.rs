//! A place in a text, from which characters are taken in their [`plain`] forms.

use super::characters::plain;

#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) text: &'a str,
    /// The offset of the next character.
    pub(crate) position: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// The characters that are left.
    pub(crate) fn rest(&self) -> impl Iterator<Item = char> + use<'a> {
        self.text[self.position..].chars().map(plain)
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().next()
    }

    /// Takes the next character if `accept` makes something of it.
    pub(crate) fn take<T>(&mut self, accept: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let c = self.text[self.position..].chars().next()?;
        accept(plain(c)).inspect(|_| self.position += c.len_utf8())
    }

    pub(crate) fn take_if(&mut self, accept: impl FnOnce(char) -> bool) -> Option<char> {
        self.take(|c| accept(c).then_some(c))
    }

    /// Takes the next character if it is one of `choices`, and tells whether it was.
    pub(crate) fn skip(&mut self, choices: &str) -> bool {
        self.take_if(|c| choices.contains(c)).is_some()
    }

    pub(crate) fn skip_while(&mut self, accept: impl Fn(char) -> bool) {
        while self.take_if(&accept).is_some() {}
    }
}
