//! The causes for which this crate gives no answer.

/// The result of an operation in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a circuit was not built, simulated or named.
///
/// ```
/// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
/// # use normalbasis_circuit::{Circuit, Error};
/// let ternary = NormalBasis::find(&Extension::parse("3", "x^2 + 1")?)?;
/// let refused = Circuit::multiplier(&ternary, BitOrder::MostSignificantFirst, &Control::new());
/// assert_eq!(refused.err(), Some(Error::NotBinary));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A lower layer refused, or the work was cancelled or would pass the memory budget.
    #[error(transparent)]
    Basis(#[from] normalbasis::Error),
    /// The coordinates are not bits.
    #[error("a circuit needs coordinates in GF(2)")]
    NotBinary,
    /// A matrix has no rows or no columns.
    #[error("a circuit needs at least one input and one output")]
    Empty,
    /// The digit is empty, or longer than an element.
    #[error("the digit size is {digit}, but it must be from 1 to the degree, {degree}")]
    DigitSize {
        /// The size that was asked for.
        digit: usize,
        /// The degree of the field.
        degree: usize,
    },
    /// A value has more bits than its port.
    #[error("a value of {bits} bits does not fit a port of {width}")]
    TooWide {
        /// The bits of the value.
        bits: u64,
        /// The bits of the port.
        width: usize,
    },
    /// A text cannot name a Verilog module.
    #[error("the module name is not a Verilog identifier: {reason}")]
    ModuleName {
        /// The rule that it breaks.
        reason: &'static str,
    },
    /// A text cannot name a function or a table.
    #[error("the name does not suit C and Rust: {reason}")]
    Identifier {
        /// The rule that it breaks.
        reason: &'static str,
    },
    /// A circuit with a clock stands where a combinational one must.
    #[error("this needs a circuit with no clock")]
    Clocked,
    /// The circuit is no multiplier or inverter, so its ports have no basis.
    #[error("only a multiplier or an inverter can take other ports")]
    NoArithmetic,
    /// A polynomial defines no CRC.
    #[error(
        "a CRC polynomial needs a top term and the constant term 1; an even pattern may be a reflected one"
    )]
    CrcPolynomial,
    /// The bit pattern of a CRC polynomial may lack its top bit.
    #[error(
        "the pattern is ambiguous: write {written} if it has its top bit, or for example {whole} if that is implied and the CRC has {width} bits"
    )]
    CrcPattern {
        /// The polynomial with exactly these bits.
        written: String,
        /// The pattern with a top bit for `width`.
        whole: String,
        /// The least whole number of bytes that the pattern fits, in bits.
        width: usize,
    },
    /// A test bench would check nothing.
    #[error("a test bench needs at least one case")]
    NoTestCases,
    /// The simulated circuit gave another result than a test case expects.
    #[error("the circuit fails test case {case}")]
    WrongResult {
        /// The first such case, counted from 0.
        case: usize,
    },
    /// The simulated circuit did not raise `done` at the cycle that its cost states.
    #[error("the circuit does not finish in exactly {cycles} cycles")]
    WrongTiming {
        /// The stated cycles.
        cycles: usize,
    },
}

impl From<ff_core::Error> for Error {
    fn from(error: ff_core::Error) -> Self {
        Self::Basis(error.into())
    }
}
