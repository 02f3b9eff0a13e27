//! Networks of XOR gates for a matrix over `F_2`. The smallest is NP-hard to find.

mod boyar_peralta;
mod paar;
mod program;

use ff_core::Control;
use normalbasis::{Matrix, Poly};

use self::paar::Pairs;
use self::program::Program;
use crate::Result;
use crate::netlist::Signal;
use crate::netlist::builder::{Builder, Size};

/// Up to these sizes, Boyar and Peralta's heuristic takes under a second on a dense matrix.
const SMALL_INPUTS: usize = 20;
const SMALL_ENTRIES: usize = 1024;

/// For each one of the matrix: its place in the lists by row and by column, with their slack.
const BYTES_FOR_A_ONE: u64 = 48;

/// How the outputs of a linear map share their sums. Fewer gates mostly mean more depth.
///
/// ```
/// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
/// # use normalbasis_circuit::{Circuit, Sharing};
/// let basis = NormalBasis::find(&Extension::parse("2", "x^13 + x^4 + x^3 + x + 1")?)?;
/// let gates = |sharing| {
///     Circuit::to_normal(&basis, BitOrder::MostSignificantFirst, sharing, &Control::new())
///         .map(|circuit| circuit.cost().xor_gates)
/// };
/// assert!(gates(Sharing::Paar)? < gates(Sharing::None)?);
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sharing {
    /// The better of the two heuristics for up to 20 inputs and 1024 entries, and Paar's above.
    #[default]
    Auto,
    /// A balanced tree for each output, which has the least depth.
    None,
    /// Paar's heuristic: add the pair that the most outputs contain, and repeat.
    Paar,
    /// Boyar and Peralta's heuristic, which also lets terms cancel. It takes up to 24 inputs.
    BoyarPeralta,
    /// Paar's heuristic on pairs of one depth. It has the least depth, as [`None`](Self::None) has.
    Shallow,
}

/// The value of the command's `--sharing`.
impl std::fmt::Display for Sharing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::None => "none",
            Self::Paar => "paar",
            Self::BoyarPeralta => "boyar-peralta",
            Self::Shallow => "shallow",
        })
    }
}

/// The places of the ones of a vector over `F_2`, ascending.
pub(crate) fn support(vector: Poly) -> Vec<usize> {
    let layout = vector.base().layout();
    (0..vector.len()).filter(|&i| layout.get(vector.words(), i)[0] != 0).collect()
}

impl Sharing {
    /// Adds the gates for the row `inputs` times `matrix`, and returns the outputs.
    pub(crate) fn network(
        self,
        builder: &mut Builder,
        inputs: &[Signal],
        matrix: &Matrix,
        control: &Control,
    ) -> Result<Vec<Signal>> {
        let ones: usize = matrix.rows().map(|row| row.weight()).sum();
        // A shared sum takes the place of at least two terms.
        let size =
            Size::of_sums(matrix.column_count() as u64, ones as u64).with_gates(ones as u64 / 2);
        size.require(&control.holding(ones as u64 * BYTES_FOR_A_ONE))?;
        self.sums(builder, inputs, matrix.transposed().rows().map(support).collect(), control)
    }

    /// Likewise for `outputs` that each list distinct places in `inputs`.
    pub(crate) fn sums(
        self,
        builder: &mut Builder,
        inputs: &[Signal],
        outputs: Vec<Vec<usize>>,
        control: &Control,
    ) -> Result<Vec<Signal>> {
        let depths = inputs.iter().map(|&input| builder.depth(input)).collect();
        let program = self.program(depths, outputs, control)?;
        builder.reserve(program.gates(), control)?;
        program.build(builder, inputs, control)
    }

    /// A program for `outputs`, each a list of distinct inputs, which arrive at these `depths`.
    fn program(
        self,
        depths: Vec<u32>,
        outputs: Vec<Vec<usize>>,
        control: &Control,
    ) -> Result<Program> {
        let inputs = depths.len();
        match self {
            Self::None => Ok(Program { shared: Vec::new(), outputs }),
            Self::BoyarPeralta => boyar_peralta::program(inputs, &outputs, control),
            Self::Auto if inputs <= SMALL_INPUTS && inputs * outputs.len() <= SMALL_ENTRIES => {
                let cancelling = boyar_peralta::program(inputs, &outputs, control)?;
                let greedy = paar::program(depths, outputs, Pairs::Any, control)?;
                Ok(std::cmp::min_by_key(greedy, cancelling, Program::gates))
            }
            Self::Auto | Self::Paar => paar::program(depths, outputs, Pairs::Any, control),
            Self::Shallow => paar::program(depths, outputs, Pairs::OfOneDepth, control),
        }
    }
}
