//! What a circuit should compute, by the library's arithmetic and with no use of its gates.

use normalbasis::poly::Modulus;
use normalbasis::{BigUint, BitOrder, Matrix};

use crate::port_basis::integer;
use crate::{PortBasis, Result};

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

#[derive(Clone)]
pub(crate) enum Operation {
    Product(PortBasis),
    Inverse(PortBasis),
    Linear(Matrix, PortOrders),
    /// `order` places the constant term in each port.
    Crc {
        modulus: Modulus,
        data_bits: usize,
        order: BitOrder,
    },
    /// The sum with a constant.
    Sum(BigUint),
    /// The second on the result of the first.
    Sequence(Box<[Self; 2]>),
}

impl Operation {
    /// The result for `operands`, which must fit the ports.
    pub(crate) fn apply(&self, operands: &[BigUint]) -> Result<BigUint> {
        match self {
            Self::Product(ports) => {
                ports.bits(&(ports.element(&operands[0])? * ports.element(&operands[1])?))
            }
            Self::Inverse(_) if operands[0] == BigUint::ZERO => Ok(BigUint::ZERO),
            Self::Inverse(ports) => ports.bits(&ports.element(&operands[0])?.inverse()?),
            Self::Sum(constant) => Ok(&operands[0] ^ constant),
            Self::Sequence(both) => both[1].apply(&[both[0].apply(operands)?]),
            Self::Crc { modulus, data_bits, order } => {
                let n = modulus.degree();
                let polynomial = |bits: &BigUint| modulus.ring().from_words(bits.to_u64_digits());
                let natural = |bits, width| integer(&order.arrange(&polynomial(bits), width));
                let register = natural(&operands[0], n) << data_bits;
                let long = register ^ (natural(&operands[1], *data_bits) << n);
                Ok(integer(&order.arrange(&modulus.reduce(&polynomial(&long))?, n)))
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
