//! The step of a cyclic redundancy check that takes many bits at once.
//!
//! For a polynomial `P` of degree `n`, `w` bits of data `b` take the register `a` to
//! `(a x^w + b x^n) mod P`. The highest bits of `a` and `b` meet, so they are added first, and one network
//! reduces the `max(n, w)` sums.

use normalbasis::poly::Modulus;
use normalbasis::{BitOrder, Control, Matrix, Poly};

use crate::designs::ordered;
use crate::minimal::polynomial::add_shifted;
use crate::netlist::Netlist;
use crate::operation::Operation;
use crate::port_basis::integer;
use crate::{Circuit, Error, Result, Sharing};

/// What a row of the matrix takes beside its bits.
const ROW_BYTES: u64 = 128;

/// Refuses a CRC polynomial whose `text` is a bit pattern that may lack its top bit.
///
/// Tables of CRCs leave that bit out, so `0x1021` may have degree 12 or 16. A pattern passes if its
/// degree is a multiple of 8, and any other polynomial must be written with its variable.
///
/// ```
/// # use normalbasis::prelude::*;
/// # use normalbasis_circuit::check_crc_text;
/// let ring = PolyRing::new(&Field::prime(2)?);
/// let check = |text| check_crc_text(text, &ring.parse(text)?);
/// assert!(check("0x1021").is_err());
/// assert!(check("0x11021").is_ok() && check("x^12 + x^5 + 1").is_ok());
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::CrcPattern`], which says how to write each reading.
pub fn check_crc_text(text: &str, polynomial: &Poly) -> Result<()> {
    let degree = polynomial.degree().unwrap_or(0);
    let text = text.to_ascii_lowercase();
    let is_pattern = ["0x", "0b", "0o", "'"].iter().any(|mark| text.contains(mark));
    if !is_pattern || degree.is_multiple_of(8) {
        return Ok(());
    }
    let width = degree.next_multiple_of(8);
    let whole = integer(polynomial) | (normalbasis::BigUint::ONE << width);
    Err(Error::CrcPattern { written: polynomial.to_string(), whole: format!("{whole:#x}"), width })
}

impl Circuit {
    /// The step of a CRC: `a` is the register, `b` has `data_bits` of the message, and `c` is the
    /// register after them.
    ///
    /// The `polynomial` has its top term. `order` says which bit of `b` comes first in the message. With
    /// the least significant first, the register is reflected too, as in the CRC-32 of Ethernet. The
    /// first value of the register and the final sum are the caller's.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Sharing};
    /// let ethernet = PolyRing::new(&Field::prime(2)?).parse("0x104c11db7")?;
    /// let order = BitOrder::LeastSignificantFirst;
    /// let step = Circuit::crc(&ethernet, 72, order, Sharing::Auto, &Control::new())?;
    /// let register = step.simulate(&[u32::MAX.into(), BigUint::from_bytes_le(b"123456789")])?;
    /// assert_eq!(register, (!0xcbf4_3926u32).into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial is not over `F_2`, is a constant or has no constant term, if there is no data,
    /// or as [`linear`](Self::linear).
    pub fn crc(
        polynomial: &Poly,
        data_bits: usize,
        order: BitOrder,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        if !polynomial.base().is_gf2() {
            return Err(Error::NotBinary);
        }
        let n = polynomial.degree().unwrap_or(0);
        if n == 0 || polynomial.coefficient(0).is_zero() {
            return Err(Error::CrcPolynomial);
        }
        if data_bits == 0 {
            return Err(Error::Empty);
        }
        let (lowest, count) = (n.min(data_bits), n.max(data_bits));
        control.require_memory((count as u64).saturating_mul(ROW_BYTES + n as u64))?;
        let (ring, modulus) = (polynomial.ring(), Modulus::new(polynomial)?);
        let mut power = ring.one();
        let mut rows = Vec::new();
        for exponent in 0..lowest + count {
            control.check()?;
            if exponent >= lowest {
                rows.push(power.clone());
            }
            power = modulus.mul(&power, &ring.x())?;
        }
        let powers = Matrix::from_rows(ring, &rows, n)?;
        let block = Netlist::block([n, data_bits], control, |builder, [register, data]| {
            let mut sum = Vec::new();
            add_shifted(builder, &mut sum, register, data_bits - lowest);
            add_shifted(builder, &mut sum, data, n - lowest);
            sharing.network(builder, &sum, &powers, control)
        })?;
        // The first bit of the message has the highest power.
        let (powers_order, first) = match order {
            BitOrder::MostSignificantFirst => (BitOrder::LeastSignificantFirst, "highest"),
            BitOrder::LeastSignificantFirst => (BitOrder::MostSignificantFirst, "lowest"),
        };
        let description = vec![
            format!("CRC step: c is the register a after the {data_bits} bits of b."),
            format!("Polynomial: {polynomial}."),
            format!(
                "The {first} bit of b comes first, and the {first} bit of the register has the highest power."
            ),
        ];
        let operation = Operation::Crc { modulus, data_bits, order: powers_order };
        Ok(Self::new(ordered(block, powers_order), operation, description))
    }
}
