//! Straight-line programs of XOR gates.

use ff_core::Control;

use crate::Result;
use crate::netlist::Signal;
use crate::netlist::builder::Builder;

/// The values are numbered: the inputs first, then one for each shared sum.
pub(crate) struct Program {
    /// The two earlier values of each shared sum.
    pub shared: Vec<[usize; 2]>,
    /// The values that add up to each output.
    pub outputs: Vec<Vec<usize>>,
}

impl Program {
    pub(crate) fn gates(&self) -> usize {
        let unshared = self.outputs.iter().map(|terms| terms.len().saturating_sub(1));
        self.shared.len() + unshared.sum::<usize>()
    }

    /// Adds the gates, and returns the outputs.
    pub(crate) fn build(
        &self,
        builder: &mut Builder,
        inputs: &[Signal],
        control: &Control,
    ) -> Result<Vec<Signal>> {
        let mut values = inputs.to_vec();
        for &[a, b] in &self.shared {
            values.push(builder.xor(values[a], values[b]));
        }
        let output = |terms: &Vec<usize>| {
            control.check()?;
            Ok(builder.sum(terms.iter().map(|&i| values[i]).collect()))
        };
        self.outputs.iter().map(output).collect()
    }
}
