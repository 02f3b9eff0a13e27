//! Circuits from other circuits.

use normalbasis::{BigUint, Control};

use crate::circuit::check_width;
use crate::minimal::walk;
use crate::netlist::Netlist;
use crate::operation::Operation;
use crate::{Circuit, Error, Minimise, PortBasis, Result};

impl Circuit {
    /// The same circuit with its XOR gates rewired for the `goal`, by a random walk with a fixed seed.
    /// It is never worse. A clocked circuit, and one of more than 2000 gates, stays as it is. The
    /// combinational multiplier and inverter have been through this already.
    ///
    /// # Errors
    ///
    /// Only if `control` stops the work.
    pub fn refined(&self, goal: Minimise, control: &Control) -> Result<Self> {
        Ok(match walk::improve(&self.0.netlist, goal, control)? {
            Some(netlist) => {
                Self::new(netlist, self.0.operation.clone(), self.0.description.clone())
            }
            None => self.clone(),
        })
    }

    /// This multiplier or inverter between the conversions to and from other `ports`.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Minimise, PortBasis};
    /// let (aes, control) = (Field::parse("2", "0x11b")?, Control::new());
    /// let normal = Circuit::inverter(&aes.normal_basis()?, 2, BitOrder::MostSignificantFirst, &control)?;
    /// let circuit = normal.with_ports(&PortBasis::Power(aes), Minimise::Gates, &control)?;
    /// assert_eq!(circuit.simulate(&[0x53u8.into()])?, 0xcau8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the circuit is of another kind or another field, or `control` stops the work.
    pub fn with_ports(&self, ports: &PortBasis, goal: Minimise, control: &Control) -> Result<Self> {
        let name = ports.name();
        let (inner, operation, title) = match &self.0.operation {
            Operation::Product(inner) => (
                inner,
                Operation::Product(ports.clone()),
                format!("Multiplier: c = a * b in {name}."),
            ),
            Operation::Inverse(inner) => (
                inner,
                Operation::Inverse(ports.clone()),
                format!("Inverter: c = 1 / a in {name}, or 0."),
            ),
            _ => return Err(Error::NoArithmetic),
        };
        inner.field().check_same(ports.field())?;
        let forth =
            ports.digits(control)?.mul_with(&inner.digits(control)?.inverse(control)?, control)?;
        let back = goal.linear(&forth.inverse(control)?, control)?;
        let netlist = self.0.netlist.between(&goal.linear(&forth, control)?, &back, control)?;
        let description =
            self.inside(ports.describe(&title), "It converts to and from this circuit.");
        Self::new(netlist, operation, description).refined(goal, control)
    }

    /// This circuit with its result passed through `next`, which has one operand and no clock.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Minimise, PortBasis, PortOrders, Sharing};
    /// let (goal, control) = (Minimise::Gates, &Control::new());
    /// let aes = PortBasis::Power(Field::parse("2", "0x11b")?);
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let rows = (0..8).map(|i| 0x1fu8.rotate_left(i).into()).collect();
    /// let affine = Matrix::from_words(&ring, 8, 8, rows);
    /// let affine = Circuit::linear(&affine, PortOrders::NATURAL, Sharing::Auto, control)?;
    ///
    /// let sbox = Circuit::combinational_inverter(&aes, goal, control)?.then(&affine, control)?;
    /// let sbox = sbox.refined(goal, control)?.plus(&0x63u8.into(), control)?;
    /// assert_eq!(sbox.simulate(&[0x53u8.into()])?, 0xedu8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `next` is not such a circuit, if the widths differ, or if `control` stops the work.
    pub fn then(&self, next: &Self, control: &Control) -> Result<Self> {
        if next.is_clocked() {
            return Err(Error::Clocked);
        }
        let widths = next.operand_widths();
        ff_core::Error::check_size("operands of the second circuit", 1, widths.len())?;
        ff_core::Error::check_size("inputs of the second circuit", self.result_width(), widths[0])?;
        let netlist = self.0.netlist.wrapped(None, Some(&next.0.netlist), control)?;
        let operations = [self, next].map(|circuit| circuit.0.operation.clone());
        let description =
            next.inside(self.0.description.clone(), "That result goes through this circuit.");
        Ok(Self::new(netlist, Operation::Sequence(operations.into()), description))
    }

    /// This circuit with a `constant` added to its result, by a NOT gate for each bit that is set.
    ///
    /// # Errors
    ///
    /// If the constant does not fit the result, or `control` stops the work.
    pub fn plus(&self, constant: &BigUint, control: &Control) -> Result<Self> {
        check_width(constant, self.result_width())?;
        let flips = Netlist::block([self.result_width()], control, |builder, [bits]| {
            let flip = |(i, &bit)| if constant.bit(i) { builder.not(bit) } else { bit };
            Ok((0..).zip(bits).map(flip).collect())
        })?;
        let operations = [self.0.operation.clone(), Operation::Sum(constant.clone())];
        let mut description = self.0.description.clone();
        description.push(format!("Then {constant:#x} is added to the result."));
        let netlist = self.0.netlist.wrapped(None, Some(&flips), control)?;
        Ok(Self::new(netlist, Operation::Sequence(operations.into()), description))
    }

    /// The `lines` of an outer circuit, a `link`, and the description of this one.
    fn inside(&self, mut lines: Vec<String>, link: &str) -> Vec<String> {
        lines.push(link.into());
        lines.extend(self.0.description.iter().map(|line| format!("  {line}")));
        lines
    }
}
