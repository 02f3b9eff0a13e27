//! What a circuit should compute, by the library's arithmetic and with no use of its gates.

use normalbasis::{BigUint, BitOrder, Matrix, NormalBasis, Poly};

use crate::Result;

/// Where coordinate 0 lies in each port of a linear map.
///
/// ```
/// # use normalbasis::BitOrder;
/// # use normalbasis_circuit::PortOrders;
/// let orders = PortOrders { output: BitOrder::MostSignificantFirst, ..PortOrders::NATURAL };
/// assert_eq!(orders.input, BitOrder::LeastSignificantFirst);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PortOrders {
    /// For the input, whose coordinate `i` belongs to row `i` of the matrix.
    pub input: BitOrder,
    /// For the output, whose coordinate `j` belongs to column `j`.
    pub output: BitOrder,
}

impl PortOrders {
    /// Bit `i` of each port is coordinate `i`, as in the integer of a polynomial.
    pub const NATURAL: Self =
        Self { input: BitOrder::LeastSignificantFirst, output: BitOrder::LeastSignificantFirst };
}

impl Default for PortOrders {
    fn default() -> Self {
        Self::NATURAL
    }
}

/// The integer whose bit `i` is coefficient `i` of a polynomial over `F_2`.
pub(crate) fn integer(vector: &Poly) -> BigUint {
    let bytes: Vec<u8> = vector.words().iter().flat_map(|word| word.to_le_bytes()).collect();
    BigUint::from_bytes_le(&bytes)
}

pub(crate) enum Operation {
    Product(NormalBasis, BitOrder),
    Inverse(NormalBasis, BitOrder),
    Linear(Matrix, PortOrders),
}

impl Operation {
    /// The result for `operands`, which must fit the ports.
    pub(crate) fn apply(&self, operands: &[BigUint]) -> Result<BigUint> {
        match self {
            Self::Product(basis, order) => {
                let a = basis.coordinates_from_bits(&operands[0], *order)?;
                let b = basis.coordinates_from_bits(&operands[1], *order)?;
                Ok(basis.mul(&a, &b)?.to_bits(*order)?)
            }
            Self::Inverse(..) if operands[0] == BigUint::ZERO => Ok(BigUint::ZERO),
            Self::Inverse(basis, order) => {
                let a = basis.coordinates_from_bits(&operands[0], *order)?;
                Ok(basis.inverse(&a)?.to_bits(*order)?)
            }
            Self::Linear(matrix, orders) => {
                let ring = matrix.ring();
                let bits = ring.from_words(operands[0].to_u64_digits());
                let vector = orders.input.arrange(&bits, matrix.row_count());
                let image = Matrix::from_rows(ring, &[vector], matrix.row_count())?.mul(matrix)?;
                let image = ring.from_words(image.words().to_vec());
                Ok(integer(&orders.output.arrange(&image, matrix.column_count())))
            }
        }
    }
}
