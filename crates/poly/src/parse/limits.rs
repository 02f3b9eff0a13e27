//! What the parser refuses, so that a short text cannot ask for much time or memory.
//!
//! Sizes have fixed limits. Work is paid for in steps before it is done. A step is roughly a
//! nanosecond, but is counted from sizes alone, so that every machine accepts the same texts.

use ff_core::{Error, Result, Ring, limits};

/// The most bytes in one text.
pub const MAX_TEXT_BYTES: usize = 1 << 26;
/// The largest degree of a polynomial in a text.
pub const MAX_DEGREE: usize = 1 << 22;
/// The most bits of an integer in a text, and of the order of a field in a tower.
pub const MAX_INTEGER_BITS: u64 = limits::MAX_ORDER_BITS;
/// The most brackets and exponents inside one another.
pub const MAX_NESTING: usize = 100;
/// The most extensions in a tower.
pub const MAX_TOWER_HEIGHT: usize = limits::MAX_TOWER_HEIGHT;

/// The steps that any text may take.
const BASE_STEPS: u64 = 1 << 29;
/// The steps for a word of new memory, which bound the memory too.
const ALLOCATION_STEPS: u64 = 32;
/// The steps for one more polynomial, whatever its length.
const POLYNOMIAL_STEPS: u64 = 256;
const TOKEN_STEPS: u64 = 128;
const BYTE_STEPS: u64 = 8;
/// Converting `n` decimal digits takes `n^2` over this many steps.
const DIGIT_PAIRS_PER_STEP: u64 = 256;
/// A byte of text earns the steps of two tokens, and these for each word of an element.
const EARNED_STEPS_PER_WORD: u64 = 16;
/// Wider elements earn no more, or padding would buy any amount of work.
const WIDEST_EARNING_ELEMENT: usize = 1024;
/// The steps for one word of a product.
const PRODUCT_STEPS: u64 = 256;
/// The steps for a pair of words, where the work is quadratic.
const WORD_PAIR_STEPS: u64 = 4;
/// Wider elements are multiplied by transforms, which cost no more for each word.
const WIDEST_QUADRATIC_ELEMENT: usize = 128;

/// The products that a reduction is counted as.
pub(super) const REDUCTION_PRODUCTS: u64 = 2;
/// The products that a division of polynomials is counted as.
pub(super) const DIVISION_PRODUCTS: u64 = 8;
/// The products that an inversion is counted as.
pub(super) const INVERSION_PRODUCTS: u64 = 64;

pub(super) fn check_degree(degree: u64) -> Result<usize> {
    Error::check_limit("the degree", degree, MAX_DEGREE as u64).map(|()| degree as usize)
}

pub(super) fn check_words(words: usize) -> Result<()> {
    Error::check_limit("the number of words of the input", words as u64, limits::MAX_INPUT_WORDS)
}

pub(super) fn check_integer(bits: u64) -> Result<()> {
    Error::check_limit("the number of bits of an integer", bits, MAX_INTEGER_BITS)
}

/// The steps that are left for multiplying out.
pub(super) struct Budget {
    steps: u64,
}

impl Budget {
    pub(super) fn new() -> Self {
        Self { steps: BASE_STEPS }
    }

    /// Adds what `text` needs if it is written out in full, with elements of `width` words.
    pub(super) fn admit(&mut self, text: &str, width: usize) -> Result<()> {
        let bytes = text.len() as u64;
        Error::check_limit("the number of bytes of text", bytes, MAX_TEXT_BYTES as u64)?;
        let width = width.min(WIDEST_EARNING_ELEMENT) as u64;
        self.steps += bytes * (2 * TOKEN_STEPS + EARNED_STEPS_PER_WORD * width);
        Ok(())
    }

    pub(super) fn spend(&mut self, steps: u64) -> Result<()> {
        let refusal = || Error::Limit { what: "the work of multiplying out", limit: BASE_STEPS };
        self.steps = self.steps.checked_sub(steps).ok_or_else(refusal)?;
        Ok(())
    }

    /// Pays for a token of `len` bytes.
    pub(super) fn scan(&mut self, len: usize) -> Result<()> {
        self.spend(TOKEN_STEPS + BYTE_STEPS * len as u64)
    }

    /// Pays for the value of a decimal number.
    pub(super) fn convert(&mut self, digits: usize) -> Result<()> {
        self.spend((digits as u64).pow(2) / DIGIT_PAIRS_PER_STEP)
    }

    /// Pays for `len` new coefficients.
    pub(super) fn allocate(&mut self, ring: &Ring, len: usize) -> Result<()> {
        self.spend(ALLOCATION_STEPS * ring.layout().words(len) as u64)
    }

    /// Pays for keeping `count` more polynomials.
    pub(super) fn hold(&mut self, count: usize) -> Result<()> {
        self.spend(POLYNOMIAL_STEPS * count as u64)
    }

    /// Pays for the product of a vector with a scalar, given the words of each.
    pub(super) fn scale(&mut self, vector: usize, scalar: usize) -> Result<()> {
        self.spend(WORD_PAIR_STEPS * vector as u64 * scalar as u64)
    }

    /// Pays for `count` products with `len` coefficients each.
    pub(super) fn multiply(&mut self, ring: &Ring, len: usize, count: u64) -> Result<()> {
        let layout = ring.layout();
        // Each level of a tower doubles the size of a product before its reduction.
        let spread = 2u64.saturating_pow(ring.levels().count() as u32);
        let width = layout.width().min(WIDEST_QUADRATIC_ELEMENT) as u64;
        let steps = layout.words(len) as u64 * (PRODUCT_STEPS + WORD_PAIR_STEPS * width);
        self.spend(steps.saturating_mul(spread).saturating_mul(count))
    }
}
