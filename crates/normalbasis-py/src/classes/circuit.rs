//! `Circuit`.

use ff_core::{Control, Element, Ring};
use normalbasis::{BitOrder, NormalBasis};
use normalbasis_circuit::{Circuit, ModuleName, PortOrders, Sharing};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};

use super::array::PyArray;
use super::embedding::PyEmbedding;
use super::gate;
use super::normal_basis::PyNormalBasis;
use crate::support::error::{Result, warn};
use crate::support::integers::{self, Count};
use crate::support::job::{Job, Reporter, Steps};
use crate::support::memory::require_memory;
use crate::support::names::Named;
use crate::support::operator::Outcome;

/// The test cases that a new circuit must pass, and that a test bench has by default.
const CASES: usize = 64;
/// The most bytes that a gate takes in the Verilog, in our copy and in Python's.
const TEXT_BYTES_FOR_A_GATE: usize = 64;
/// The most bytes that a bit of a port takes in a test case and in its text.
const BYTES_FOR_A_CASE_BIT: usize = 64;

/// A netlist for arithmetic in GF(2^n), which has passed a simulation against the library.
///
/// With `bit_order` "msb", normal coordinate 0 is the highest bit of a port, as in FIPS 186, and with
/// "lsb" it is bit 0. `sharing` is "auto", "none", "paar" or "boyar-peralta".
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

    fn gates(&self) -> usize {
        let cost = self.circuit.cost();
        cost.and_gates + cost.xor_gates + cost.multiplexers + cost.registers
    }
}

#[pymethods]
impl PyCircuit {
    /// The product in normal coordinates: with no clock, or `digit` bits in each cycle.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order, *, digit=None, progress=None))]
    fn multiplier(
        basis: &Bound<PyNormalBasis>,
        bit_order: &str,
        digit: Option<Count>,
        progress: Reporter,
    ) -> Result<Self> {
        Self::on_basis(
            basis,
            bit_order,
            Operands::Coordinates,
            progress,
            move |basis, order, control| match digit {
                None => Circuit::multiplier(basis, order, control),
                Some(Count(digit)) => Circuit::serial_multiplier(basis, digit, order, control),
            },
        )
    }

    /// The inverse in normal coordinates, and zero for zero, on a multiplier with this `digit`.
    #[staticmethod]
    #[pyo3(signature = (basis, bit_order, *, digit, progress=None))]
    fn inverter(
        basis: &Bound<PyNormalBasis>,
        bit_order: &str,
        digit: Count,
        progress: Reporter,
    ) -> Result<Self> {
        Self::on_basis(
            basis,
            bit_order,
            Operands::Coordinates,
            progress,
            move |basis, order, control| Circuit::inverter(basis, digit.0, order, control),
        )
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

    /// A Verilog module that checks the module `name` on this many cases.
    #[pyo3(signature = (name, *, cases=Count(CASES)))]
    fn test_bench(&self, py: Python, name: &str, cases: Count) -> Result<String> {
        let name: ModuleName = name.parse()?;
        let circuit = self.circuit.clone();
        require_memory(cases.0, circuit.result_width() * BYTES_FOR_A_CASE_BIT)?;
        Job::long(py).run(move |control| {
            Ok(format!("{}\n", circuit.test_bench(&name, circuit.test_cases(cases.0, control)?)?))
        })
    }

    fn __repr__(&self) -> String {
        format!("<Circuit: {}>", self.circuit.cost())
    }
}
