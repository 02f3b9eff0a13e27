//! Test cases from the library's arithmetic, and the check of a netlist against them.

use ff_core::{BigUint, Control, SplitMix64};

use crate::circuit::check_width;
use crate::{Circuit, Error, Result};

/// For each value of a case, beside its bits: its vector, and that of its case.
const VALUE_OVERHEAD_BYTES: u64 = 96;

/// Operands, and the result that a circuit must give for them.
///
/// ```
/// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
/// # use normalbasis_circuit::{Circuit, Error, TestCase};
/// let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
/// let circuit = Circuit::inverter(&basis, 8, BitOrder::MostSignificantFirst, &Control::new())?;
/// let wrong = TestCase { operands: vec![0u8.into()], result: 1u8.into() };
/// assert_eq!(circuit.verify(&[wrong], &Control::new()), Err(Error::WrongResult { case: 0 }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TestCase {
    /// The values of `a` and, for a product, `b`.
    pub operands: Vec<BigUint>,
    /// The value of `c`.
    pub result: BigUint,
}

fn all_ones(width: usize) -> BigUint {
    (BigUint::ONE << width) - 1u8
}

fn sample(width: usize, source: &mut SplitMix64) -> BigUint {
    let words = (0..width.div_ceil(u64::BITS as usize)).map(|_| source.next_u64());
    BigUint::from_bytes_le(&words.flat_map(u64::to_le_bytes).collect::<Vec<_>>()) & all_ones(width)
}

impl Circuit {
    /// All inputs if there are at most `count`. Otherwise `count` of them: all zeros, all ones, and a
    /// fixed pseudo-random sequence. The results come from the field's arithmetic or from the matrix,
    /// and not from the gates.
    ///
    /// # Errors
    ///
    /// Only if `control` stops the work.
    pub fn test_cases(&self, count: usize, control: &Control) -> Result<Vec<TestCase>> {
        let widths = self.operand_widths();
        let bits: usize = widths.iter().sum();
        let all = 1usize.checked_shl(bits as u32).filter(|&all| all <= count);
        let count = all.unwrap_or(count);
        let bytes = (bits + self.result_width()) as u64 / u64::from(u8::BITS)
            + (widths.len() as u64 + 1) * VALUE_OVERHEAD_BYTES;
        control.require_memory(bytes.saturating_mul(count as u64))?;
        let mut source = SplitMix64::new(0);
        let case = |index: usize| {
            control.step("test cases", index, count)?;
            let mut joined = match index {
                _ if all.is_some() => index.into(),
                0 => BigUint::ZERO,
                1 => all_ones(bits),
                _ => sample(bits, &mut source),
            };
            let mut operands = Vec::new();
            for &width in &widths {
                operands.push(&joined & all_ones(width));
                joined >>= width;
            }
            Ok(TestCase { result: self.0.operation.apply(&operands)?, operands })
        };
        (0..count).map(case).collect()
    }

    /// Fails unless there are `cases`, and they fit the ports.
    pub(crate) fn check_cases(&self, cases: &[TestCase]) -> Result<()> {
        if cases.is_empty() {
            return Err(Error::NoTestCases);
        }
        cases.iter().try_for_each(|case| {
            self.check_operands(&case.operands)?;
            check_width(&case.result, self.result_width())
        })
    }

    /// Simulates the netlist on `cases`.
    ///
    /// # Errors
    ///
    /// [`Error::WrongResult`] at the first case that fails, and the errors of
    /// [`simulate`](Self::simulate).
    pub fn verify(&self, cases: &[TestCase], control: &Control) -> Result<()> {
        let inputs: Vec<_> = cases.iter().map(|case| &case.operands).collect();
        let results = self.simulate_many(&inputs, control)?;
        let wrong = cases.iter().zip(&results).position(|(case, result)| case.result != *result);
        wrong.map_or(Ok(()), |case| Err(Error::WrongResult { case }))
    }
}
