//! A small field by Zech logarithms, so that all its arithmetic is on integers and one table.
//!
//! For a primitive `g`, a product of powers adds their exponents, and `g^a + g^b = g^b (g^(a-b) + 1)`.
//! So a table of the logarithm of `g^k + 1` for each `k` makes a sum one look-up.

use std::fmt;
use std::hint::select_unpredictable;

use crate::ring::indices::WordIndex;
use crate::{Element, Error, Field, FieldElement, Result};

/// The arithmetic of a field of up to 2^16 elements, on *codes*: 0 for zero, and `k + 1` for the `k`-th
/// power of the primitive element with the least index.
///
/// ```
/// use ff_core::{Field, raw::Logarithms};
///
/// let field = Field::prime(7)?;
/// let table = Logarithms::new(&field)?;
/// let [two, six] = [table.code(&field.integer(2))?, table.code(&field.integer(6))?];
/// assert_eq!([two, six], [3, 4]); // They are 3^2 and 3^3.
/// assert_eq!(table.index(table.mul(two, six)), 5);
/// assert_eq!(table.add(two, six), Logarithms::ONE);
/// # Ok::<(), ff_core::Error>(())
/// ```
///
/// Codes must be below the [order](Self::order). Others give a wrong answer or a panic.
pub struct Logarithms {
    field: Field,
    index: WordIndex,
    /// The order of the multiplicative group.
    units: u32,
    minus_one: u32,
    /// For each `k`, the code of one more than the `k`-th power.
    successors: Vec<u32>,
    indices: Vec<u32>,
    codes: Vec<u32>,
}

impl Logarithms {
    /// The most elements of a field.
    pub const MAX_ORDER: u64 = 1 << 16;
    /// The code of zero.
    pub const ZERO: u32 = 0;
    /// The code of one.
    pub const ONE: u32 = 1;

    /// The tables of `field`, in one product for each element. Fails if it is too large.
    pub fn new(field: &Field) -> Result<Self> {
        let order = u64::try_from(field.order()).unwrap_or(u64::MAX);
        Error::check_limit("the size of a field with tables", order, Self::MAX_ORDER)?;
        let index = WordIndex::new(field).expect("the indices fit a word");
        let index_of = |a: &Element| index.read(a.words()) as usize;
        let mut candidates = (1..order).filter_map(|i| field.element(i).ok());
        let primitive =
            candidates.find(|a| a.is_primitive() == Ok(true)).ok_or(Error::NotAField)?;

        let one = field.one();
        let mut codes = vec![Self::ZERO; order as usize];
        let mut indices = vec![0];
        let mut successor_indices = Vec::new();
        let mut power = one.clone();
        for code in 1..order as u32 {
            codes[index_of(&power)] = code;
            indices.push(index_of(&power) as u32);
            successor_indices.push(index_of(&(&power + &one)));
            power *= &primitive;
        }
        Ok(Self {
            field: field.clone(),
            units: order as u32 - 1,
            minus_one: codes[index_of(&-one)],
            successors: successor_indices.into_iter().map(|i| codes[i]).collect(),
            index,
            indices,
            codes,
        })
    }

    /// The number of elements, and so of codes.
    #[inline]
    pub fn order(&self) -> u32 {
        self.units + 1
    }

    #[inline]
    pub(super) fn codes_by_index(&self) -> &[u32] {
        &self.codes
    }

    /// The code of an element. Fails if it is from another field.
    pub fn code(&self, element: &Element) -> Result<u32> {
        self.field.check_same(element.ring())?;
        Ok(self.codes[self.index.read(element.words()) as usize])
    }

    /// The [index](Element::index) of the element with this code.
    #[inline]
    pub fn index(&self, code: u32) -> u32 {
        self.indices[code as usize]
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        if a == Self::ZERO || b == Self::ZERO {
            return Self::ZERO;
        }
        let code = a + b - Self::ONE;
        select_unpredictable(code > self.units, code.wrapping_sub(self.units), code)
    }

    /// `a / b`, where neither is zero.
    #[inline]
    pub fn div(&self, a: u32, b: u32) -> u32 {
        select_unpredictable(a >= b, a, a + self.units) - b + Self::ONE
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        if a == Self::ZERO || b == Self::ZERO {
            return a | b;
        }
        self.mul(b, self.successors[(self.div(a, b) - Self::ONE) as usize])
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.minus_one)
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: u32, b: u32) -> u32 {
        self.add(a, self.neg(b))
    }

    /// Adds `factor` times `terms` to `sums`, as far as both reach.
    #[inline]
    pub fn add_scaled(&self, sums: &mut [u32], terms: &[u32], factor: u32) {
        if factor != Self::ZERO {
            for (sum, &term) in sums.iter_mut().zip(terms) {
                *sum = self.add(*sum, self.mul(term, factor));
            }
        }
    }
}

impl fmt::Debug for Logarithms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Logarithms").field(&self.field).finish()
    }
}
