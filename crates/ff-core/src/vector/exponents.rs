//! Logarithms, and powers with an exponent for each element.
//!
//! Over a field that is small beside the vector, both are look-ups in one table of the powers of a base.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::Vector;
use crate::element::logarithm::{Solver, logarithm};
use crate::{Control, Element, Error, FieldElement, Refusal, Result};

/// The most elements of a field that gets a table, and the entries of one that cost as much as a power.
const TABLED_ORDER: usize = 1 << 24;
const ENTRIES_FOR_A_POWER: usize = 16;
/// The bytes that an entry takes while the table is made.
const ENTRY_BYTES: usize = 2 * size_of::<u32>();
/// The powers that are made at once, and the elements between two reports.
const BLOCK: usize = 1 << 10;
const NO_LOGARITHM: u32 = u32::MAX;

/// The powers of one unit, by their indices.
struct Table {
    /// As many as its order.
    powers: Vec<u32>,
    logarithms: Vec<u32>,
}

impl Table {
    fn new(model: &Vector, base: &Element, control: &Control) -> Result<Self> {
        let field = model.field();
        let order =
            base.multiplicative_order_with(control)?.iter_u64_digits().sum::<u64>() as usize;
        let first = std::iter::successors(Some(field.one()), |power| Some(power * base));
        let mut block = Vector::from_elements(field, first.take(BLOCK.min(order)))?;
        let step = base.pow(BLOCK);
        let mut powers = block.to_index_vec::<u32>()?;
        while powers.len() < order {
            block = block.scaled(&step, control)?;
            powers.extend(block.to_index_vec::<u32>()?);
        }
        powers.truncate(order);
        let mut logarithms =
            vec![NO_LOGARITHM; field.order().iter_u64_digits().sum::<u64>() as usize];
        (0..).zip(&powers).for_each(|(k, &index)| logarithms[index as usize] = k);
        Ok(Self { powers, logarithms })
    }
}

impl Vector {
    /// The order of the field, if a table of it is worth making, and fits.
    fn tabled_order(&self, control: &Control) -> Option<usize> {
        let entries = TABLED_ORDER.min(self.len().saturating_mul(ENTRIES_FOR_A_POWER));
        let order = usize::try_from(self.field.order()).ok().filter(|&order| order <= entries)?;
        control.require_memory((order * ENTRY_BYTES) as u64).is_ok().then_some(order)
    }

    /// The [logarithm](FieldElement::logarithm) of each element, as a `u64`, a `BigUint` or the like. All
    /// share the tables for the `base`.
    ///
    /// ```
    /// use ff_core::{Control, Field, Vector};
    ///
    /// let field = Field::prime(7)?;
    /// let units = Vector::from_index_slice(&field, &[1u8, 2, 3, 4, 5, 6])?;
    /// assert_eq!(units.logarithms::<u8>(&field.integer(3), &Control::new())?, [0, 2, 1, 4, 5, 3]);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of one logarithm, and [`Refusal::NotResidues`] if one does not fit a `T`.
    pub fn logarithms<T: TryFrom<u32> + TryFrom<BigUint>>(
        &self,
        base: &Element,
        control: &Control,
    ) -> Result<Vec<T>> {
        self.field.check_same(base.ring())?;
        let bytes = self.len() as u64 * (size_of::<T>() + size_of::<u32>()) as u64;
        control.require_memory(bytes)?;
        let control = &control.holding(bytes);
        if !base.is_zero() && self.tabled_order(control).is_some() {
            let table = Table::new(self, base, control)?;
            let look_up = |index: u32| match table.logarithms[index as usize] {
                NO_LOGARITHM => Err(Refusal::NoLogarithm.into()),
                k => T::try_from(k).or(Err(Refusal::NotResidues.into())),
            };
            return self.to_index_vec()?.into_iter().map(look_up).collect();
        }
        let solver =
            (!base.is_zero()).then(|| Solver::new(base, self.len(), control)).transpose()?;
        let solve = |(done, a): (usize, Element)| {
            control.step("elements", done, self.len())?;
            let k = match &solver {
                Some(solver) => solver.logarithm(&a, control)?,
                None => logarithm(&a, base, control)?,
            };
            T::try_from(k).or(Err(Refusal::NotResidues.into()))
        };
        self.iter().enumerate().map(solve).collect()
    }

    /// Each element to the power of its own exponent, with `0^0 = 1`. Fails if the lengths differ, or zero
    /// has a negative exponent.
    ///
    /// ```
    /// use ff_core::{Control, Field, Vector};
    ///
    /// let threes = Vector::from_index_slice(&Field::prime(7)?, &[3u8; 3])?;
    /// assert_eq!(threes.powers_by(&[0, 2, -1], &Control::new())?.to_index_vec::<u8>()?, [1, 2, 5]);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn powers_by(
        &self,
        exponents: &[impl Clone + Into<BigInt>],
        control: &Control,
    ) -> Result<Self> {
        let field = &self.field;
        Error::check_size("exponents", self.len(), exponents.len())?;
        let bytes = self.len() as u64 * (2 * Self::element_size(field) + ENTRY_BYTES) as u64;
        control.require_memory(bytes)?;
        let exponents = exponents.iter().map(|exponent| exponent.clone().into());
        let Some(order) = self.tabled_order(&control.holding(bytes)) else {
            let mut powers = Self::zeros(field, 0)?;
            for (a, exponent) in self.iter().zip(exponents) {
                control.check()?;
                powers.push(&a.try_pow(exponent)?)?;
            }
            return Ok(powers);
        };
        let table = Table::new(self, &field.root_of_unity(order - 1)?, control)?;
        let units = table.powers.len() as i64;
        let mut indices = self.to_index_vec::<u32>()?;
        for (index, exponent) in indices.iter_mut().zip(exponents) {
            *index = match table.logarithms[*index as usize] {
                NO_LOGARITHM if exponent < BigInt::ZERO => return Err(Error::NotInvertible),
                NO_LOGARITHM => u32::from(exponent == BigInt::ZERO),
                k => {
                    let reduced = match i64::try_from(&exponent) {
                        Ok(word) => word.rem_euclid(units),
                        Err(_) => {
                            exponent.mod_floor(&units.into()).iter_u64_digits().sum::<u64>() as i64
                        }
                    };
                    table.powers[(i64::from(k) * reduced % units) as usize]
                }
            };
        }
        Self::from_index_slice(field, &indices)
    }
}
