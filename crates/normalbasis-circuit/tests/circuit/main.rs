//! Circuits against the library's arithmetic, in its own simulator and in other tools.

mod arithmetic;
mod crc;
mod linear;
mod minimal;
mod refusals;
mod released;
mod software;
mod tools;

use std::sync::LazyLock;

use normalbasis::{
    BitOrder, Control, Embedding, Extension, Field, FindOptions, Method, NestedBasis, NormalBasis,
    PolyRing,
};
use normalbasis_circuit::{Circuit, Minimise, PortBasis, PortOrders, Sharing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MSB: BitOrder = BitOrder::MostSignificantFirst;
const LSB: BitOrder = BitOrder::LeastSignificantFirst;
const GATES: Minimise = Minimise::Gates;
const DEPTH: Minimise = Minimise::Depth;
/// As many as a product of degree 6 has inputs.
const ALL_SMALL_INPUTS: usize = 1 << 12;

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    }
}

fn binary_ring() -> PolyRing {
    PolyRing::new(&Field::prime(2).unwrap())
}

fn field(n: usize) -> Extension {
    binary_ring().smallest_extension(n).unwrap()
}

fn basis(n: usize, method: Method) -> NormalBasis {
    let field = field(n);
    let found = normalbasis::find_with(&field, &FindOptions::new().with_method(method)).unwrap();
    NormalBasis::new(&field, &found.element).unwrap()
}

fn algebra(error: normalbasis_circuit::Error) -> normalbasis::poly::Error {
    match error {
        normalbasis_circuit::Error::Basis(normalbasis::Error::Algebra(cause)) => cause,
        other => panic!("{other}"),
    }
}

fn power(modulus: &str) -> PortBasis {
    PortBasis::Power(Extension::parse("2", modulus).unwrap().field().clone())
}

fn s_box() -> &'static Circuit {
    static S_BOX: LazyLock<normalbasis_circuit::Result<Circuit>> = LazyLock::new(|| {
        let control = &Control::new();
        let rows = (0..8).map(|i| 0x1fu8.rotate_left(i).into()).collect();
        let affine = normalbasis::Matrix::from_words(&binary_ring(), 8, 8, rows);
        let affine = Circuit::linear(&affine, PortOrders::NATURAL, Sharing::Auto, control)?;
        let inverter = Circuit::combinational_inverter(&power("0x11b"), GATES, control)?;
        inverter.then(&affine, control)?.refined(GATES, control)?.plus(&0x63u8.into(), control)
    });
    S_BOX.as_ref().unwrap()
}

fn every_kind(basis: &NormalBasis, digit: usize, order: BitOrder) -> [Circuit; 5] {
    let control = &Control::new();
    [
        Circuit::multiplier(basis, order, control),
        Circuit::serial_multiplier(basis, digit, order, control),
        Circuit::inverter(basis, digit, order, control),
        Circuit::to_normal(basis, order, Sharing::Auto, control),
        Circuit::to_power(basis, order, Sharing::Auto, control),
    ]
    .map(Result::unwrap)
}

/// SM4's field into that of AES, a tower into the field of GHASH, and Canright's basis both ways.
fn maps() -> [Circuit; 4] {
    let control = &Control::new();
    let aes = Extension::parse("2", "0x11b").unwrap().field().clone();
    let sm4 = Extension::parse("2", "0x1f5").unwrap();
    let tower = PolyRing::new(field(2).field()).with_variable("y").smallest_extension(4).unwrap();
    let map = |from: &Extension, to| Embedding::new(from.field(), to).unwrap();
    let steps = [0xbd, 0x5c, 0xff].map(|step| aes.element(step).unwrap());
    let canright = NestedBasis::new(&aes, &steps, control).unwrap();
    [
        Circuit::map(&map(&sm4, &aes), Sharing::Auto, control),
        Circuit::map(&map(&tower, field(128).field()), Sharing::Auto, control),
        Circuit::to_nested(&canright, MSB, Sharing::Auto, control),
        Circuit::from_nested(&canright, MSB, Sharing::Auto, control),
    ]
    .map(Result::unwrap)
}

fn assert_right(circuit: &Circuit, count: usize) {
    let cases = circuit.test_cases(count, &Control::new()).unwrap();
    assert_eq!(circuit.verify(&cases, &Control::new()), Ok(()), "{circuit:?}");
}
