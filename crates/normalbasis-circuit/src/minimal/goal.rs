//! What to keep small, and the choices that follow from it.

use std::fmt;

use ff_core::Control;
use normalbasis::Matrix;

use crate::netlist::builder::Builder;
use crate::netlist::{Netlist, Signal};
use crate::{Cost, Result, Sharing};

/// A search builds many networks. Up to this many inputs, cancellation costs it little time.
const CANCELLING_INPUTS: usize = 12;

/// What a search keeps small. The other count decides between equals. The searches are heuristics,
/// and prove no minimum.
///
/// ```
/// # use normalbasis::prelude::*;
/// # use normalbasis_circuit::{Circuit, Minimise, PortBasis};
/// let aes = PortBasis::Power(Field::parse("2", "0x11b")?);
/// let small = Circuit::combinational_multiplier(&aes, Minimise::Gates, &Control::new())?.cost();
/// let fast = Circuit::combinational_multiplier(&aes, Minimise::Depth, &Control::new())?.cost();
/// assert!(small.gates() < fast.gates() && fast.depth < small.depth);
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimise {
    /// The gates of two inputs: the area in hardware, and the time in software.
    #[default]
    Gates,
    /// The gates on the longest path: the delay in hardware.
    Depth,
}

/// The value of the command's `--minimise`.
impl fmt::Display for Minimise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gates => "gates",
            Self::Depth => "depth",
        })
    }
}

impl Minimise {
    /// The way to share the sums of an XOR network that serves this goal.
    #[must_use]
    pub fn sharing(self) -> Sharing {
        match self {
            Self::Gates => Sharing::Auto,
            Self::Depth => Sharing::Shallow,
        }
    }

    /// Less is better.
    pub(crate) fn rank(self, gates: usize, depth: usize) -> [usize; 2] {
        match self {
            Self::Gates => [gates, depth],
            Self::Depth => [depth, gates],
        }
    }

    pub(crate) fn prefers(self, new: Cost, old: Cost) -> bool {
        self.rank(new.gates(), new.depth) < self.rank(old.gates(), old.depth)
    }

    /// Puts `rival` in the place of `best` if it is the better block. Of two with as many gates, that
    /// with fewer AND gates has more sums of its operands, which other blocks may share.
    pub(crate) fn keep(self, best: &mut Netlist, rival: Netlist) {
        let rank = |cost: Cost| match self {
            Self::Gates => [cost.gates(), cost.and_gates, cost.depth],
            Self::Depth => [cost.depth, cost.gates(), cost.and_gates],
        };
        if rank(rival.cost) < rank(best.cost) {
            *best = rival;
        }
    }

    /// The row `inputs` times `matrix`, as one of the many networks of a search.
    pub(crate) fn network(
        self,
        builder: &mut Builder,
        inputs: &[Signal],
        matrix: &Matrix,
        control: &Control,
    ) -> Result<Vec<Signal>> {
        let sharing = match self.sharing() {
            Sharing::Auto if inputs.len() > CANCELLING_INPUTS => Sharing::Paar,
            sharing => sharing,
        };
        sharing.network(builder, inputs, matrix, control)
    }

    /// Such a network as a block.
    pub(crate) fn linear(self, matrix: &Matrix, control: &Control) -> Result<Netlist> {
        Netlist::block([matrix.row_count()], control, |builder, [a]| {
            self.network(builder, a, matrix, control)
        })
    }
}
