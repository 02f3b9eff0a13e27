//! A small field by Zech logarithms, so that all its arithmetic is on integers and one table.

use ff_core::internal::prime_divisors;
use ff_core::{Element, Ring};

use crate::Result;

/// The most elements of a base field.
pub(crate) const MAX_ORDER: u64 = 1 << 16;

/// Zero for zero, and `k + 1` for the `k`-th power of a primitive element.
pub(crate) type Code = u32;
pub(crate) const ZERO: Code = 0;
pub(crate) const ONE: Code = 1;

pub(crate) struct Logarithms {
    /// The order of the multiplicative group.
    units: Code,
    minus_one: Code,
    /// For each `k`, the code of one more than the `k`-th power.
    successors: Vec<Code>,
    by_code: Vec<Element>,
    by_index: Vec<Code>,
}

fn index(element: &Element) -> usize {
    element.index().iter_u32_digits().next().unwrap_or(0) as usize
}

impl Logarithms {
    pub(crate) fn new(base: &Ring) -> Result<Self> {
        let order = u64::try_from(base.order()).unwrap_or(u64::MAX);
        poly::Error::check_limit("the size of the base field in a search", order, MAX_ORDER)?;
        let units = order as usize - 1;
        let primes = prime_divisors(units);
        let is_primitive = |a: &Element| primes.iter().all(|prime| !a.pow(units / prime).is_one());
        let mut candidates = (1..=units).filter_map(|i| base.element(i).ok());
        let primitive = candidates.find(is_primitive).ok_or(poly::Error::NotAField)?;
        let powers = std::iter::successors(Some(base.one()), |power| Some(power * &primitive));
        let by_code: Vec<_> = [base.zero()].into_iter().chain(powers.take(units)).collect();
        let mut by_index = vec![ZERO; by_code.len()];
        (ZERO..).zip(&by_code).for_each(|(code, element)| by_index[index(element)] = code);
        let successors = by_code[1..].iter().map(|power| by_index[index(&(power + base.one()))]);
        Ok(Self {
            units: units as Code,
            minus_one: by_index[index(&-base.one())],
            successors: successors.collect(),
            by_code,
            by_index,
        })
    }

    /// The number of elements, and so of codes.
    pub(crate) fn order(&self) -> Code {
        self.units + 1
    }

    pub(crate) fn code(&self, element: &Element) -> Code {
        self.by_index[index(element)]
    }

    pub(crate) fn element(&self, code: Code) -> &Element {
        &self.by_code[code as usize]
    }

    #[inline]
    pub(crate) fn mul(&self, a: Code, b: Code) -> Code {
        if a == ZERO || b == ZERO {
            return ZERO;
        }
        let code = a + b - ONE;
        if code > self.units { code - self.units } else { code }
    }

    /// The quotient of two units.
    #[inline]
    pub(crate) fn div(&self, a: Code, b: Code) -> Code {
        if a >= b { a - b + ONE } else { a + self.units - b + ONE }
    }

    #[inline]
    pub(crate) fn add(&self, a: Code, b: Code) -> Code {
        if a == ZERO || b == ZERO {
            return a | b;
        }
        self.mul(b, self.successors[(self.div(a, b) - ONE) as usize])
    }

    #[inline]
    pub(crate) fn neg(&self, a: Code) -> Code {
        self.mul(a, self.minus_one)
    }

    #[inline]
    pub(crate) fn sub(&self, a: Code, b: Code) -> Code {
        self.add(a, self.neg(b))
    }

    /// Adds `factor` times `terms` to `sums`, as far as both reach.
    #[inline]
    pub(crate) fn add_scaled(&self, sums: &mut [Code], terms: &[Code], factor: Code) {
        if factor != ZERO {
            for (sum, &term) in sums.iter_mut().zip(terms) {
                *sum = self.add(*sum, self.mul(term, factor));
            }
        }
    }
}
