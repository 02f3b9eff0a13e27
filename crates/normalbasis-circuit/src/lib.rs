//! Circuits for binary fields, as netlists that can be counted, simulated and written as Verilog.
//!
//! ```
//! use normalbasis::{BitOrder, Control, Extension, NormalBasis};
//! use normalbasis_circuit::Circuit;
//!
//! let basis = NormalBasis::find(&Extension::parse("2", "0x11b")?)?;
//! let control = Control::new();
//! let circuit = Circuit::multiplier(&basis, BitOrder::MostSignificantFirst, &control)?;
//! assert_eq!((circuit.cost().and_gates, circuit.cost().xor_gates), (64, 108));
//!
//! circuit.verify(&circuit.test_cases(1000, &control)?, &control)?;
//! let verilog = circuit.verilog(&"gf256_mul".parse()?).to_string();
//! assert!(verilog.contains("module gf256_mul(a, b, c);"));
//! # Ok::<(), normalbasis_circuit::Error>(())
//! ```
//!
//! | Circuit | Constructor |
//! |---|---|
//! | A product in one step | [`Circuit::multiplier`] |
//! | A product, some bits in each cycle | [`Circuit::serial_multiplier`] |
//! | An inverse | [`Circuit::inverter`] |
//! | A change of basis | [`Circuit::to_normal`], [`Circuit::to_power`], [`Circuit::to_nested`], [`Circuit::from_nested`] |
//! | A map between fields | [`Circuit::map`] |
//! | Any matrix over `F_2` | [`Circuit::linear`] |

// Each module uses only those above it.
mod error;

mod netlist;

mod sharing;

mod arithmetic;

mod operation;

mod circuit;

mod designs;

mod cases;

mod verilog;

mod picture;

pub use cases::TestCase;
pub use circuit::Circuit;
pub use error::{Error, Result};
pub use netlist::cost::Cost;
pub use operation::PortOrders;
pub use picture::table_picture;
pub use sharing::Sharing;
pub use verilog::name::ModuleName;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/circuits.md")]
struct Pages;
