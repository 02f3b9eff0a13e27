//! `Circuit`.

use ff_core::{Control, Element, Field, Ring};
use normalbasis::poly::parse::Role;
use normalbasis::{BitOrder, NormalBasis};
use normalbasis_circuit::{
    Circuit, Identifier, Language, Minimise, ModuleName, PortBasis, PortOrders, Sharing, Word,
    check_crc_text,
};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyInt, PyString, PyTuple};

use super::array::PyArray;
use super::embedding::PyEmbedding;
use super::field::PyField;
use super::gate;
use super::normal_basis::PyNormalBasis;
use super::ports::Ports;
use crate::support::error::{Result, bad_argument, warn};
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::require_memory;
use crate::support::names::Named;
use crate::support::operator::Outcome;

/// The test cases that a new circuit must pass, and that a test bench has by default.
const CASES: usize = 64;
/// The most bytes that a gate takes in the Verilog, in our copy and in Python's.
const TEXT_BYTES_FOR_A_GATE: usize = 64;
/// The same in C or Rust, with its schedule.
const CODE_BYTES_FOR_A_GATE: usize = 256;
/// The most bytes that a bit of a port takes in a test case and in its text.
const BYTES_FOR_A_CASE_BIT: usize = 64;

const ONE_FORM: &str = "a clocked circuit in a normal basis has one form, so it takes no minimise";

/// A netlist for arithmetic in GF(2^n), which has passed a simulation against the library.
///
/// The `basis` of a multiplier or an inverter is a normal basis, a nested basis, or a field, whose ports
/// hold the integers of elements. With `bit_order` "msb", coordinate 0 is the highest bit of a port, as in
/// FIPS 186, and with "lsb" it is bit 0. `minimise` is "gates" or "depth". `sharing` is "auto", "none",
/// "paar", "boyar-peralta" or "shallow".
///
/// >>> circuit = Circuit.multiplier(GF(2**8).normal_basis(), "msb")
/// >>> circuit.cost["and_gates"]
/// 64
#[pyclass(frozen, name = "Circuit", module = "normalbasis")]
pub struct PyCircuit {
    circuit: Circuit,
    operands: Operands,
}

/// What the ports of the operands hold.
#[derive(Clone)]
enum Operands {
    Coordinates,
    /// The integers of elements.
    Elements(Ring),
    Bits,
}

impl PyCircuit {
    fn verified(
        circuit: normalbasis_circuit::Result<Circuit>,
        operands: Operands,
        control: &Control,
    ) -> Result<Self> {
        let circuit = circuit?;
        circuit.verify(&circuit.test_cases(CASES, control)?, control)?;
        Ok(Self { circuit, operands })
    }

    fn on_basis(
        basis: &Bound<PyNormalBasis>,
        bit_order: &str,
        operands: Operands,
        progress: Reporter,
        design: impl Fn(&NormalBasis, BitOrder, &Control) -> normalbasis_circuit::Result<Circuit>
        + Clone
        + Send
        + 'static,
    ) -> Result<Self> {
        let order = BitOrder::named(bit_order)?;
        let job = Job::long(basis.py()).reporting(progress);
        basis.get().basis.run(job, move |basis, control| {
            Self::verified(design(basis, order, control), operands, control)
        })
    }

    fn on_ports(
        basis: &Bound<PyAny>,
        bit_order: Option<&str>,
        progress: Reporter,
        design: impl Fn(&PortBasis, &Control) -> Result<Circuit> + Clone + Send + 'static,
    ) -> Result<Self> {
        let job = Job::long(basis.py()).reporting(progress);
        Ports::read(basis, bit_order)?.run(job, move |ports, control| {
            let operands = match ports {
                PortBasis::Power(field) => Operands::Elements(field.ring().clone()),
                _ => Operands::Coordinates,
            };
            Self::verified(Ok(design(ports, control)?), operands, control)
        })
    }

    /// Another circuit with the same operands.
    fn changed(
        &self,
        job: Job,
        change: impl FnOnce(&Circuit, &Control) -> normalbasis_circuit::Result<Circuit> + Send + 'static,
    ) -> Result<Self> {
        let (circuit, operands) = (self.circuit.clone(), self.operands.clone());
        job.run(move |control| Self::verified(change(&circuit, control), operands, control))
    }

    fn gates(&self) -> usize {
        self.circuit.cost().gates() + self.circuit.cost().registers
    }

    fn require_cases(&self, cases: usize) -> Result<()> {
        let widest =
            self.circuit.operand_widths().into_iter().fold(self.circuit.result_width(), usize::max);
        require_memory(cases, widest * BYTES_FOR_A_CASE_BIT)
    }

    fn software(
        &self,
        py: Python,
        language: Language,
        name: &str,
        word_bits: Count,
        cases: Count,
    ) -> Result<String> {
        let name: Identifier = name.parse()?;
        let word = match word_bits.0 {
            32 => Word::U32,
            64 => Word::U64,
            bits => return Err(bad_argument(format!("word_bits is {bits}, not 32 or 64"))),
        };
        require_memory(self.gates(), CODE_BYTES_FOR_A_GATE)?;
        self.require_cases(cases.0)?;
        let circuit = self.circuit.clone();
        Job::long(py).run(move |control| {
            let cases = circuit.test_cases(cases.0, control)?;
            Ok(format!("{}\n", circuit.software(language, word, &name, cases)?))
        })
    }
}

#[pymethods]
impl PyCircuit {
    /// The product: with no clock, or `digit` bits in each cycle.
    ///
    /// In a normal basis and without `minimise`, it is built from the multiplication table.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order=None, *, digit=None, minimise=None, progress=None))]
    fn multiplier(
        basis: &Bound<PyAny>,
        bit_order: Option<&str>,
        digit: Option<Count>,
        minimise: Option<&str>,
        progress: Reporter,
    ) -> Result<Self> {
        let (digit, goal) = (digit.map(|digit| digit.0), Minimise::if_named(minimise)?);
        Self::on_ports(basis, bit_order, progress, move |ports, control| {
            Ok(match (ports, digit, goal) {
                (PortBasis::Normal(basis, order), None, None) => {
                    Circuit::multiplier(basis, *order, control)
                }
                (_, None, _) => {
                    Circuit::combinational_multiplier(ports, goal.unwrap_or_default(), control)
                }
                (PortBasis::Normal(..), _, Some(_)) => return Err(bad_argument(ONE_FORM)),
                (PortBasis::Normal(basis, order), Some(digit), _) => {
                    Circuit::serial_multiplier(basis, digit, *order, control)
                }
                (_, Some(digit), _) => {
                    let goal = goal.unwrap_or_default();
                    let serial =
                        Circuit::serial_power_multiplier(ports.field(), digit, goal, control)?;
                    let is_power = matches!(ports, PortBasis::Power(_));
                    if is_power { Ok(serial) } else { serial.with_ports(ports, goal, control) }
                }
            }?)
        })
    }

    /// The inverse, and zero for zero: with no clock, or in a normal basis on a multiplier with this
    /// `digit`.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order=None, *, digit=None, minimise=None, progress=None))]
    fn inverter(
        basis: &Bound<PyAny>,
        bit_order: Option<&str>,
        digit: Option<Count>,
        minimise: Option<&str>,
        progress: Reporter,
    ) -> Result<Self> {
        let (digit, goal) = (digit.map(|digit| digit.0), Minimise::if_named(minimise)?);
        Self::on_ports(basis, bit_order, progress, move |ports, control| {
            match (ports, digit, goal) {
                (_, None, _) => {
                    Ok(Circuit::combinational_inverter(ports, goal.unwrap_or_default(), control)?)
                }
                (PortBasis::Normal(basis, order), Some(digit), None) => {
                    Ok(Circuit::inverter(basis, digit, *order, control)?)
                }
                (PortBasis::Normal(..), ..) => Err(bad_argument(ONE_FORM)),
                _ => Err(bad_argument(
                    "an inverter with a digit works in a normal basis: build that one, and call with_ports",
                )),
            }
        })
    }

    /// The XOR network from the integer of an element to its normal coordinates.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order, *, sharing="auto", progress=None))]
    fn to_normal(
        basis: &Bound<PyNormalBasis>,
        bit_order: &str,
        sharing: &str,
        progress: Reporter,
    ) -> Result<Self> {
        let sharing = Sharing::named(sharing)?;
        let operands = Operands::Elements(basis.get().field.get().core.ring().clone());
        Self::on_basis(basis, bit_order, operands, progress, move |basis, order, control| {
            Circuit::to_normal(basis, order, sharing, control)
        })
    }

    /// The XOR network from normal coordinates to the integer of their element.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order, *, sharing="auto", progress=None))]
    fn to_power(
        basis: &Bound<PyNormalBasis>,
        bit_order: &str,
        sharing: &str,
        progress: Reporter,
    ) -> Result<Self> {
        let sharing = Sharing::named(sharing)?;
        Self::on_basis(
            basis,
            bit_order,
            Operands::Coordinates,
            progress,
            move |basis, order, control| Circuit::to_power(basis, order, sharing, control),
        )
    }

    /// The XOR network from the integer of an element to that of its image.
    #[staticmethod]
    #[pyo3(signature = (embedding, *, sharing="auto", progress=None))]
    fn map(embedding: &Bound<PyEmbedding>, sharing: &str, progress: Reporter) -> Result<Self> {
        let sharing = Sharing::named(sharing)?;
        let job = Job::long(embedding.py()).reporting(progress);
        embedding.get().map.run(job, move |map, control| {
            let operands = Operands::Elements(map.source().ring().clone());
            Self::verified(Circuit::map(map, sharing, control), operands, control)
        })
    }

    /// The XOR network for `a @ matrix` over GF(2). Bit i of each port is entry i of its vector.
    #[staticmethod]
    #[pyo3(signature = (matrix, *, sharing="auto", progress=None))]
    fn linear(matrix: &Bound<PyArray>, sharing: &str, progress: Reporter) -> Result<Self> {
        let sharing = Sharing::named(sharing)?;
        let grid = matrix.get().grid.clone();
        let polys = matrix.get().field.get().polys.clone();
        Job::long(matrix.py()).reporting(progress).run(move |control| {
            let matrix = grid.to_matrix(&polys)?;
            let circuit = Circuit::linear(&matrix, PortOrders::NATURAL, sharing, control);
            Self::verified(circuit, Operands::Bits, control)
        })
    }

    /// The step of a CRC: the register `a` after the `data_bits` of `b`.
    ///
    /// The polynomial has its top term. With `bit_order` "lsb" the lowest bit of the data comes first and
    /// the register is reflected, as in Ethernet.
    #[staticmethod]
    #[pyo3(signature = (polynomial, data_bits, bit_order, *, sharing="auto", progress=None))]
    fn crc(
        polynomial: &Bound<PyAny>,
        data_bits: Count,
        bit_order: &str,
        sharing: &str,
        progress: Reporter,
    ) -> Result<Self> {
        let py = polynomial.py();
        let (order, sharing) = (BitOrder::named(bit_order)?, Sharing::named(sharing)?);
        let bits = PyField::prime(py, Field::prime(2)?)?;
        let value = gate::polynomial(&bits, polynomial, Role::Modulus, None, None)?;
        if let Ok(text) = polynomial.cast::<PyString>() {
            check_crc_text(&text.to_cow()?, &value)?;
        } else if polynomial.is_instance_of::<PyInt>() {
            check_crc_text(&format!("{:#x}", integers::read(polynomial)?), &value)?;
        }
        Job::long(py).reporting(progress).run(move |control| {
            let circuit = Circuit::crc(&value, data_bits.0, order, sharing, control);
            Self::verified(circuit, Operands::Bits, control)
        })
    }

    /// This multiplier or inverter between the conversions to and from another basis of its field.
    #[pyo3(signature = (basis, bit_order=None, *, minimise="gates", progress=None))]
    fn with_ports(
        &self,
        basis: &Bound<PyAny>,
        bit_order: Option<&str>,
        minimise: &str,
        progress: Reporter,
    ) -> Result<Self> {
        let (circuit, goal) = (self.circuit.clone(), Minimise::named(minimise)?);
        Self::on_ports(basis, bit_order, progress, move |ports, control| {
            Ok(circuit.with_ports(ports, goal, control)?)
        })
    }

    /// This circuit with its result passed through `other`, which has one operand and no clock.
    fn then(&self, py: Python, other: &Self) -> Result<Self> {
        let next = other.circuit.clone();
        self.changed(Job::long(py), move |circuit, control| circuit.then(&next, control))
    }

    /// This circuit with a constant added to the bits of its result.
    fn plus(&self, constant: &Bound<PyAny>) -> Result<Self> {
        let job = Job::long(constant.py());
        let constant = gate::bits(constant, |_| !matches!(self.operands, Operands::Coordinates))?;
        self.changed(job, move |circuit, control| circuit.plus(&constant, control))
    }

    /// The same circuit with its XOR gates rewired, if it is small and has no clock. It is never worse.
    #[pyo3(signature = (minimise="gates", *, progress=None))]
    fn refined(&self, py: Python, minimise: &str, progress: Reporter) -> Result<Self> {
        let goal = Minimise::named(minimise)?;
        let job = Job::long(py).reporting(progress);
        self.changed(job, move |circuit, control| circuit.refined(goal, control))
    }

    /// The numbers of gates, multiplexers and registers, the depth and the cycles.
    #[getter]
    fn cost<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.circuit.cost().named_counts().into_py_dict(py)
    }

    /// The integer that the gates give for the integers at the ports.
    #[pyo3(signature = (*operands))]
    fn simulate<'py>(&self, operands: &Bound<'py, PyTuple>) -> Outcome<'py> {
        let py = operands.py();
        let is_meant = |element: &Element| match &self.operands {
            Operands::Coordinates => false,
            Operands::Elements(field) => field.embed(element).is_ok(),
            Operands::Bits => true,
        };
        let operands = operands.iter().map(|operand| gate::bits(&operand, is_meant));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let circuit = self.circuit.clone();
        let job = Job::sized(py, self.gates() as Steps * (circuit.cost().cycles + 1) as Steps);
        let result = job
            .run(move |control| Ok(circuit.simulate_many(&[operands], control)?.swap_remove(0)))?;
        integers::write(py, &result)
    }

    /// The circuit as a module of synthesisable Verilog-2005.
    fn verilog(&self, py: Python, name: &str) -> Result<String> {
        require_memory(self.gates(), TEXT_BYTES_FOR_A_GATE)?;
        let name = name.parse()?;
        if self.circuit.has_port(&name) {
            warn(
                py,
                &format!("{name} is also a port, and Verilator refuses a module of that name"),
            )?;
        }
        let text = self.circuit.verilog(&name);
        Job::long(py).run(move |_| Ok(format!("{text}\n")))
    }

    /// A circuit with no clock as bit-sliced C99, with packing functions and a self-test.
    ///
    /// No branch or index in the text depends on the data. Nothing is masked.
    #[pyo3(signature = (name, *, word_bits=Count(64), cases=Count(CASES)))]
    fn c(&self, py: Python, name: &str, word_bits: Count, cases: Count) -> Result<String> {
        self.software(py, Language::C, name, word_bits, cases)
    }

    /// The same as `c`, in Rust that needs only `core`.
    #[pyo3(signature = (name, *, word_bits=Count(64), cases=Count(CASES)))]
    fn rust(&self, py: Python, name: &str, word_bits: Count, cases: Count) -> Result<String> {
        self.software(py, Language::Rust, name, word_bits, cases)
    }

    /// A Verilog module that checks the module `name` on this many cases.
    #[pyo3(signature = (name, *, cases=Count(CASES)))]
    fn test_bench(&self, py: Python, name: &str, cases: Count) -> Result<String> {
        let name: ModuleName = name.parse()?;
        let circuit = self.circuit.clone();
        self.require_cases(cases.0)?;
        Job::long(py).run(move |control| {
            Ok(format!("{}\n", circuit.test_bench(&name, circuit.test_cases(cases.0, control)?)?))
        })
    }

    fn __repr__(&self) -> String {
        format!("<Circuit: {}>", self.circuit.cost())
    }
}
