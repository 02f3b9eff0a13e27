//! Circuits for binary fields, as netlists that can be counted, simulated, and written as Verilog or
//! as bit-sliced C and Rust.
//!
//! # Build one
//!
//! A [`Circuit`] is a netlist together with the operation that it implements. Each constructor takes
//! a value of the crate `normalbasis`, the [`BitOrder`](normalbasis::BitOrder) of the ports where
//! they hold coordinates, and a `Control` for progress, cancellation and memory.
//!
//! | Circuit | Constructor |
//! |---|---|
//! | A product or an inverse with no clock, in any [`PortBasis`] | [`Circuit::combinational_multiplier`], [`Circuit::combinational_inverter`] |
//! | A normal-basis product from its table | [`Circuit::multiplier`] |
//! | A product, some bits in each cycle | [`Circuit::serial_multiplier`], [`Circuit::serial_power_multiplier`] |
//! | An inverse, in many cycles | [`Circuit::inverter`] |
//! | A change of basis | [`Circuit::to_normal`], [`Circuit::to_power`], [`Circuit::to_nested`], [`Circuit::from_nested`] |
//! | A map between fields | [`Circuit::map`] |
//! | Any matrix over `F_2` | [`Circuit::linear`], with its [`PortOrders`] |
//! | A step of a CRC | [`Circuit::crc`] |
//! | One circuit from others, such as an S-box | [`Circuit::then`], [`Circuit::plus`], [`Circuit::with_ports`] |
//!
//! ```
//! use normalbasis::{BitOrder, Control, Extension, NormalBasis};
//! use normalbasis_circuit::Circuit;
//!
//! let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
//! let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &Control::new())?;
//! assert_eq!((circuit.cost().and_gates, circuit.cost().xor_gates), (64, 108));
//! # Ok::<(), normalbasis_circuit::Error>(())
//! ```
//!
//! # Make it smaller
//!
//! [`Cost`] counts gates, depth and cycles, and [`Minimise`] says which to keep small. A shallow or a
//! clocked multiplier in a normal basis grows with the number of nonzero entries in its table,
//! which [`table_picture`] draws, so take the basis from
//! [`find_lowest`](normalbasis::find_lowest). A change of basis, a map and a matrix are networks of
//! XOR gates, and for those [`Sharing`] trades gates against depth. [`Circuit::refined`] rewires a small
//! circuit as a whole.
//!
//! # Check it
//!
//! [`Circuit::simulate`] runs the gates on the integers of the ports. [`Circuit::test_cases`] takes
//! [`TestCase`]s from the field's arithmetic, with no use of the gates, and [`Circuit::verify`] holds
//! the gates to them.
//!
//! # Write it
//!
//! [`Circuit::verilog`] is a synthesisable module, under a [`ModuleName`] that tools accept.
//! [`Circuit::test_bench`] checks the same cases in a Verilog simulator. [`Circuit::software`] is
//! straight-line code in a [`Language`], with no branch or index that depends on data.
//!
//! ```
//! # use normalbasis::{BitOrder, Control, Extension, NormalBasis};
//! # use normalbasis_circuit::Circuit;
//! # let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
//! let control = Control::new();
//! let circuit = Circuit::inverter(&basis, 4, BitOrder::MostSignificantFirst, &control)?;
//! let cases = circuit.test_cases(256, &control)?;
//! circuit.verify(&cases, &control)?;
//!
//! let name = "gf256_inverse".parse()?;
//! let module = circuit.verilog(&name).to_string();
//! assert!(module.contains("module gf256_inverse(clk, rst, start, a, c, done);"));
//! assert!(circuit.test_bench(&name, cases)?.to_string().contains("module gf256_inverse_tb;"));
//! # Ok::<(), normalbasis_circuit::Error>(())
//! ```

// Each module uses only those above it.
mod error;

mod netlist;

mod sharing;

mod arithmetic;

mod minimal;

mod port_basis;

mod operation;

mod circuit;

mod designs;

mod combinations;
mod crc;
mod searches;

mod cases;

mod verilog;

mod software;

mod picture;

pub use cases::TestCase;
pub use circuit::Circuit;
pub use crc::check_crc_text;
pub use error::{Error, Result};
pub use minimal::goal::Minimise;
pub use netlist::cost::Cost;
pub use operation::PortOrders;
pub use picture::table_picture;
pub use port_basis::PortBasis;
pub use sharing::Sharing;
pub use software::identifier::Identifier;
pub use software::{Language, Word};
pub use verilog::name::ModuleName;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/circuits.md")]
struct Pages;
