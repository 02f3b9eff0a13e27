//! What a text was made of, which its value no longer shows: `283`, `1` and `x^0` are one
//! polynomial over `F_2`. Each mark comes with its offset in the text.

use ff_core::BigUint;

use super::scope::Meaning;

#[derive(Default)]
pub(crate) struct Marks {
    /// Whether the text names its variable.
    pub(crate) has_variable: bool,
    /// The first use of each generator of the coefficients.
    pub(crate) generators: Vec<(String, usize)>,
    /// The first integer of p or more, in a text with no name and no modulus.
    pub(crate) bare_integer: Option<(BigUint, usize)>,
    /// The first bit pattern other than 0 and 1.
    pub(crate) pattern: Option<(BigUint, usize)>,
}

impl Marks {
    pub(crate) fn see(&mut self, meaning: &Meaning, name: &str, at: usize) {
        if matches!(meaning, Meaning::Variable) {
            self.has_variable = true;
        } else if self.generators.iter().all(|(known, _)| known != name) {
            self.generators.push((name.to_owned(), at));
        }
    }
}
