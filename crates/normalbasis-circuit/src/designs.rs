//! The constructors: each gives ports and a meaning to the gates of one design.

use normalbasis::{BitOrder, Control, Embedding, Matrix, NestedBasis, NormalBasis};

use crate::arithmetic::table::{Table, require_binary};
use crate::arithmetic::{inverter, parallel, serial};
use crate::netlist::builder::Builder;
use crate::netlist::{Handshake, Netlist, Ports, Signal};
use crate::operation::Operation;
use crate::port_basis::{arranged, list, place};
use crate::{Circuit, Error, PortBasis, PortOrders, Result, Sharing};

fn describe(title: &str, basis: &NormalBasis, order: BitOrder) -> Vec<String> {
    PortBasis::Normal(basis.clone(), order).describe(title)
}

fn describe_nested(title: &str, basis: &NestedBasis, order: BitOrder) -> Vec<String> {
    PortBasis::Nested(basis.clone(), order).describe(title)
}

/// Puts the ports of a netlist, which list coordinate 0 first, in this `order`.
pub(crate) fn ordered(mut netlist: Netlist, order: BitOrder) -> Netlist {
    let Ports { operands, result, .. } = &mut netlist.ports;
    operands.iter_mut().chain([result]).for_each(|bus| *bus = arranged(bus, order));
    netlist
}

fn clocked(operands: &[Vec<Signal>], result: Vec<Signal>, handshake: Handshake) -> Ports {
    Ports { operands: operands.to_vec(), result, handshake: Some(handshake) }
}

impl Circuit {
    /// The combinational circuit for `c = a * b` in the coordinates of `basis`, by Reyhani-Masoleh
    /// and Hasan's construction. For complexity `C` it has `n^2` AND gates, `n (C + n - 2) / 2` XOR
    /// gates and depth `1 + ceil(log2 C)`. See [`Circuit`] for an example.
    ///
    /// # Errors
    ///
    /// If the base field is not `F_2`, or `control` stops the work. So do the other constructors.
    pub fn multiplier(basis: &NormalBasis, order: BitOrder, control: &Control) -> Result<Self> {
        Ok(Self::new(
            ordered(parallel::multiplier(basis, control)?, order),
            Operation::Product(PortBasis::Normal(basis.clone(), order)),
            describe("Bit-parallel multiplier: c = a * b in normal coordinates.", basis, order),
        ))
    }

    /// The clocked circuit for `c = a * b` that finds `digit` coordinates in each cycle.
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
    /// # use normalbasis_circuit::Circuit;
    /// let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
    /// let order = BitOrder::MostSignificantFirst;
    /// assert_eq!(Circuit::serial_multiplier(&basis, 3, order, &Control::new())?.cost().cycles, 3);
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also if `digit` is not from 1 to `n`.
    pub fn serial_multiplier(
        basis: &NormalBasis,
        digit: usize,
        order: BitOrder,
        control: &Control,
    ) -> Result<Self> {
        let table = Table::new(basis)?;
        serial::require(&table, digit, control)?;
        let mut builder = Builder::default();
        let operands = [builder.inputs(table.degree), builder.inputs(table.degree)];
        let reset = builder.input();
        let start = builder.input();
        let multiplier = serial::Multiplier::new(&mut builder, table.degree, digit);
        let inputs = serial::Inputs { reset, load: start, operands: operands.clone() };
        multiplier.connect(&mut builder, &table, inputs, control)?;
        let handshake =
            Handshake { reset, start, done: multiplier.done, cycles: multiplier.cycles() };
        let ports = clocked(&operands, multiplier.product(), handshake);
        let title = format!("Multiplier with digit size {digit}: c = a * b in normal coordinates.");
        Ok(Self::new(
            ordered(builder.finish(ports, control)?, order),
            Operation::Product(PortBasis::Normal(basis.clone(), order)),
            describe(&title, basis, order),
        ))
    }

    /// The clocked circuit for `c = 1 / a`, and for zero at zero: Itoh and Tsujii's chain of about
    /// `log2 n` products on one [serial multiplier](Self::serial_multiplier).
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
    /// # use normalbasis_circuit::Circuit;
    /// let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
    /// let circuit = Circuit::inverter(&basis, 4, BitOrder::MostSignificantFirst, &Control::new())?;
    /// // All ones are the element 1.
    /// assert_eq!(circuit.simulate(&[0xffu8.into()])?, 0xffu8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also if `digit` is not from 1 to `n`.
    pub fn inverter(
        basis: &NormalBasis,
        digit: usize,
        order: BitOrder,
        control: &Control,
    ) -> Result<Self> {
        let table = Table::new(basis)?;
        serial::require(&table, digit, control)?;
        let mut builder = Builder::default();
        let a = builder.inputs(table.degree);
        let (c, handshake) = inverter::inverse(&mut builder, &table, digit, &a, control)?;
        let title = format!(
            "Itoh-Tsujii inverter with digit size {digit}: c = 1 / a in normal coordinates, or 0."
        );
        Ok(Self::new(
            ordered(builder.finish(clocked(&[a], c, handshake), control)?, order),
            Operation::Inverse(PortBasis::Normal(basis.clone(), order)),
            describe(&title, basis, order),
        ))
    }

    /// The XOR network from the power basis, where bit `i` belongs to `x^i`, to normal coordinates
    /// in this `order`. See [`Sharing`] for an example.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn to_normal(
        basis: &NormalBasis,
        order: BitOrder,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        require_binary(basis)?;
        let orders = PortOrders { output: order, ..PortOrders::NATURAL };
        let title = "Conversion: c is a in normal coordinates. Bit i of a belongs to x^i.";
        let description = describe(title, basis, order);
        Self::network(basis.to_normal_matrix()?, orders, sharing, description, control)
    }

    /// The inverse of [`to_normal`](Self::to_normal).
    pub fn to_power(
        basis: &NormalBasis,
        order: BitOrder,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        require_binary(basis)?;
        let orders = PortOrders { input: order, ..PortOrders::NATURAL };
        let title = "Conversion: a is c in normal coordinates. Bit i of c belongs to x^i.";
        let description = describe(title, basis, order);
        Self::network(basis.to_power_matrix()?, orders, sharing, description, control)
    }

    /// The XOR network from the integer of an element to its coordinates in a nested basis.
    ///
    /// ```
    /// # use normalbasis::{BitOrder, Control, Extension, NestedBasis};
    /// # use normalbasis_circuit::{Circuit, Sharing};
    /// let aes = Extension::parse("2", "0x11b")?.field().clone();
    /// let canright = [aes.element(0xbd)?, aes.element(0x5c)?, aes.element(0xff)?];
    /// let basis = NestedBasis::new(&aes, &canright, &Control::new())?;
    /// let order = BitOrder::LeastSignificantFirst;
    /// let circuit = Circuit::to_nested(&basis, order, Sharing::Auto, &Control::new())?;
    /// assert_eq!(circuit.simulate(&[0x80u8.into()])?, 0x98u8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn to_nested(
        basis: &NestedBasis,
        order: BitOrder,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        let orders = PortOrders { output: order, ..PortOrders::NATURAL };
        let title = "Conversion: c is the element with the integer a, in nested coordinates.";
        let description = describe_nested(title, basis, order);
        Self::network(basis.to_nested_matrix(), orders, sharing, description, control)
    }

    /// The inverse of [`to_nested`](Self::to_nested).
    pub fn from_nested(
        basis: &NestedBasis,
        order: BitOrder,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        let orders = PortOrders { input: order, ..PortOrders::NATURAL };
        let title = "Conversion: c is the integer of the element with the nested coordinates a.";
        let description = describe_nested(title, basis, order);
        Self::network(basis.to_power_matrix(), orders, sharing, description, control)
    }

    /// The XOR network of a map between fields of characteristic 2. Each port holds the integer of an
    /// element, also in a tower.
    ///
    /// ```
    /// # use normalbasis::{Control, Embedding, Extension};
    /// # use normalbasis_circuit::{Circuit, Sharing};
    /// let [sm4, aes] = [Extension::parse("2", "0x1f5")?, Extension::parse("2", "0x11b")?];
    /// let circuit = Circuit::map(&Embedding::new(sm4.field(), aes.field())?, Sharing::Auto, &Control::new())?;
    /// assert_eq!(circuit.simulate(&[0x44u8.into()])?, 0x0eu8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn map(map: &Embedding, sharing: Sharing, control: &Control) -> Result<Self> {
        let description = vec![
            "Map between fields: c is the image of a. Each port holds an element's integer.".into(),
            format!("Source: {}.", map.source()),
            format!("Target: {}.", map.target()),
            format!(
                "Images of the generators, from the bottom up: {}.",
                list(map.generator_images())
            ),
        ];
        Self::network(map.matrix(), PortOrders::NATURAL, sharing, description, control)
    }

    /// The XOR network for `c = a * matrix`, where `a` and `c` are row vectors.
    ///
    /// ```
    /// # use normalbasis::{Control, Field, Matrix, PolyRing};
    /// # use normalbasis_circuit::{Circuit, PortOrders, Sharing};
    /// let ring = PolyRing::new(&Field::prime(2)?);
    /// let rows = [ring.parse("0b111")?, ring.parse("0b110")?, ring.parse("0b100")?];
    /// let prefix_sums = Matrix::from_rows(&ring, &rows, 3)?;
    /// let circuit = Circuit::linear(&prefix_sums, PortOrders::NATURAL, Sharing::Auto, &Control::new())?;
    /// assert_eq!(circuit.cost().xor_gates, 2);
    /// assert_eq!(circuit.simulate(&[0b011u8.into()])?, 0b001u8.into());
    /// # Ok::<(), normalbasis_circuit::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the matrix is empty, is not over `F_2` or has too many rows for `sharing`, or if `control`
    /// stops the work.
    pub fn linear(
        matrix: &Matrix,
        orders: PortOrders,
        sharing: Sharing,
        control: &Control,
    ) -> Result<Self> {
        if matrix.row_count() == 0 || matrix.column_count() == 0 {
            return Err(Error::Empty);
        }
        let description = vec![
            "Linear map over GF(2).".into(),
            format!("Coordinate i of a is {}.", place(matrix.row_count(), orders.input)),
            format!("Coordinate i of c is {}.", place(matrix.column_count(), orders.output)),
        ];
        Self::network(matrix, orders, sharing, description, control)
    }

    fn network(
        matrix: &Matrix,
        orders: PortOrders,
        sharing: Sharing,
        description: Vec<String>,
        control: &Control,
    ) -> Result<Self> {
        if !matrix.ring().base().is_gf2() {
            return Err(Error::NotBinary);
        }
        let mut builder = Builder::default();
        let a = builder.inputs(matrix.row_count());
        let result = arranged(&sharing.network(&mut builder, &a, matrix, control)?, orders.output);
        let ports = Ports { operands: vec![arranged(&a, orders.input)], result, handshake: None };
        let netlist = builder.finish(ports, control)?;
        Ok(Self::new(netlist, Operation::Linear(matrix.clone(), orders), description))
    }
}
