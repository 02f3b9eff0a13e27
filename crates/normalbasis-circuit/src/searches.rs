//! The constructors that take any basis for the ports, and a goal.

use normalbasis::{Control, Field};

use crate::arithmetic::serial;
use crate::designs::ordered;
use crate::minimal::polynomial::{self, add_shifted};
use crate::minimal::tower::powers;
use crate::minimal::{inverse, power};
use crate::netlist::builder::Builder;
use crate::netlist::{Handshake, Ports};
use crate::operation::Operation;
use crate::port_basis::list;
use crate::{Circuit, Error, Minimise, PortBasis, Result};

impl Circuit {
    /// The circuit for `c = a * b` with no clock, for any modulus and any basis.
    ///
    /// With few gates, a product in the power basis is a refined Karatsuba product and a reduction.
    /// An optimal normal basis takes one such product and few more gates, and any other basis either
    /// converts to the power basis or works through its subfields. With little depth, each output is
    /// a balanced sum of products of two bits. See [`PortBasis`] for an example.
    ///
    /// # Errors
    ///
    /// If the coordinates are not bits, or `control` stops the work.
    pub fn combinational_multiplier(
        ports: &PortBasis,
        goal: Minimise,
        control: &Control,
    ) -> Result<Self> {
        let tower = ports.tower(goal, control)?;
        let block = tower.multipliers(tower.top())?.swap_remove(tower.top());
        let title = format!("Bit-parallel multiplier: c = a * b in {}.", ports.name());
        let operation = Operation::Product(ports.clone());
        Self::new(ordered(block, ports.order()), operation, ports.describe(&title))
            .refined(goal, control)
    }

    /// The circuit for `c = 1 / a`, and for zero at zero, with no clock.
    ///
    /// It tries the basis of the ports, and nested bases with steps of prime degree, each with its
    /// conversions. A degree with small factors gives a small circuit. A prime one takes about
    /// `log2 n` whole multipliers.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Minimise, PortBasis};
    /// let aes = PortBasis::Power(Field::parse("2", "0x11b")?);
    /// let circuit = Circuit::combinational_inverter(&aes, Minimise::Gates, &Control::new())?;
    /// assert_eq!(circuit.simulate(&[0x53u8.into()])?, 0xcau8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`combinational_multiplier`](Self::combinational_multiplier).
    pub fn combinational_inverter(
        ports: &PortBasis,
        goal: Minimise,
        control: &Control,
    ) -> Result<Self> {
        let (block, inner) = inverse::search(&ports.tower(goal, control)?)?;
        let title = format!("Combinational inverter: c = 1 / a in {}, or 0.", ports.name());
        let mut description = ports.describe(&title);
        if let Some(tower) = inner {
            // A step that is a power basis starts with 1.
            let steps = tower.levels[1..].iter();
            let steps = steps.filter_map(|level| level.generators.iter().find(|g| !g.is_one()));
            description
                .push(format!("It works in the subfields that these generate: {}.", list(steps)));
        }
        Self::new(ordered(block, ports.order()), Operation::Inverse(ports.clone()), description)
            .refined(goal, control)
    }

    /// The clocked circuit for `c = a * b` in the power basis, which takes `digit` bits of `b` in each
    /// cycle, by Horner's rule from the highest down.
    ///
    /// ```
    /// # use normalbasis::prelude::*;
    /// # use normalbasis_circuit::{Circuit, Minimise};
    /// let aes = Field::parse("2", "0x11b")?;
    /// let circuit = Circuit::serial_power_multiplier(&aes, 3, Minimise::Depth, &Control::new())?;
    /// assert_eq!(circuit.cost().cycles, 3);
    /// assert_eq!(circuit.simulate(&[0x57u8.into(), 0x83u8.into()])?, 0xc1u8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the base field is not `F_2`, if `digit` is not from 1 to `n`, or if `control` stops the work.
    pub fn serial_power_multiplier(
        field: &Field,
        digit: usize,
        goal: Minimise,
        control: &Control,
    ) -> Result<Self> {
        if !field.base_field().is_gf2() {
            return Err(Error::NotBinary);
        }
        let n = field.absolute_degree();
        serial::check_digit(digit, n)?;
        let ports = PortBasis::Power(field.clone());
        let tower = ports.tower(goal, control)?;
        let powers = tower.coordinates(tower.top(), &powers(&field.generator(), n + digit))?;
        let reduction = power::reduction(&powers, goal, control)?;
        let cycles = n.div_ceil(digit);

        let mut builder = Builder::merging();
        let [a, b] = [builder.inputs(n), builder.inputs(n)];
        let [reset, start, done] = [builder.input(), builder.input(), builder.register()];
        let busy = serial::sequence(&mut builder, cycles, [reset, start], done);
        let held = builder.hold(start, &a);
        let digits = builder.registers(cycles * digit);
        let (lower, highest) = digits.split_at(digits.len() - digit);
        let zeros = vec![builder.zero(); digit];
        builder.drive_either(&digits, start, &[&b[..], &zeros].concat(), &[&zeros, lower].concat());

        let sum = builder.registers(n);
        let mut long = polynomial::product(&mut builder, [&held, highest], goal, control)?;
        add_shifted(&mut builder, &mut long, &sum, digit);
        let reduced = builder.instance(&reduction, &[long], control)?;
        let not_start = builder.not(start);
        for (&register, next) in sum.iter().zip(builder.either(busy, &reduced, &sum)) {
            let next = builder.and(not_start, next);
            builder.drive(register, next);
        }
        let handshake = Some(Handshake { reset, start, done, cycles });
        let netlist =
            builder.finish(Ports { operands: vec![a, b], result: sum, handshake }, control)?;
        let title = format!("Multiplier with digit size {digit}: c = a * b in the power basis.");
        let description = ports.describe(&title);
        Ok(Self::new(netlist, Operation::Product(ports), description))
    }
}
