//! A place in a text, from which characters are taken in their [`plain`] forms.

use super::characters::plain;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    /// The offset of the next character.
    pub(super) position: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// The characters that are left.
    pub(super) fn rest(&self) -> impl Iterator<Item = char> + use<'a> {
        self.text[self.position..].chars().map(plain)
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().next()
    }

    /// Takes the next character if `accept` makes something of it.
    pub(super) fn take<T>(&mut self, accept: impl FnOnce(char) -> Option<T>) -> Option<T> {
        let c = self.text[self.position..].chars().next()?;
        accept(plain(c)).inspect(|_| self.position += c.len_utf8())
    }

    pub(super) fn take_if(&mut self, accept: impl FnOnce(char) -> bool) -> Option<char> {
        self.take(|c| accept(c).then_some(c))
    }

    /// Takes the next character if it is one of `choices`, and tells whether it was.
    pub(super) fn skip(&mut self, choices: &str) -> bool {
        self.take_if(|c| choices.contains(c)).is_some()
    }

    pub(super) fn skip_while(&mut self, accept: impl Fn(char) -> bool) {
        while self.take_if(&accept).is_some() {}
    }
}
