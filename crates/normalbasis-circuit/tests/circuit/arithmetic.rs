//! Multipliers and inverters: their results, and the counts that their authors state.

use std::collections::HashSet;

use ff_core::SplitMix64;

use super::*;

#[test]
fn small_circuits_are_right_on_all_inputs_for_every_digit() {
    for n in 1..=6 {
        let basis = basis(n, Method::Auto);
        for digit in 1..=n {
            for circuit in every_kind(&basis, digit, [MSB, LSB][digit % 2]) {
                assert_right(&circuit, ALL_SMALL_INPUTS);
            }
        }
    }
}

#[test]
fn the_cases_of_a_small_circuit_are_all_its_inputs() {
    let circuit = Circuit::multiplier(&basis(3, Method::Auto), MSB, &Control::new()).unwrap();
    let cases = circuit.test_cases(usize::MAX, &Control::new()).unwrap();
    let distinct: HashSet<_> = cases.iter().map(|case| &case.operands).collect();
    assert_eq!([cases.len(), distinct.len()], [64, 64]);
    assert_eq!(circuit.test_cases(63, &Control::new()).unwrap().len(), 63);
}

#[test]
fn large_circuits_are_right() {
    for (n, method, digit) in
        [(8, Method::Auto, 3), (83, Method::Gaussian, 1), (163, Method::Gaussian, 41)]
    {
        every_kind(&basis(n, method), digit, MSB).iter().for_each(|kind| assert_right(kind, 70));
    }
}

/// FIPS 186 puts coordinate 0 on the left, so a square moves each bit to the right.
#[test]
fn the_bit_order_decides_which_way_a_square_rotates() {
    let basis = basis(5, Method::Gaussian);
    for (order, square) in [(MSB, 0b00010u8), (LSB, 0b01000)] {
        let circuit = Circuit::multiplier(&basis, order, &Control::new()).unwrap();
        assert_eq!(circuit.simulate(&[4u8.into(), 4u8.into()]), Ok(square.into()));
    }
}

#[test]
fn a_self_dual_basis_shares_the_inner_sums_of_a_digit() {
    let basis = basis(83, Method::Gaussian);
    let gates = |digit| {
        Circuit::serial_multiplier(&basis, digit, MSB, &Control::new()).unwrap().cost().xor_gates
    };
    assert!(gates(83) <= 83 * (165 - 1) - 83 * 82 / 2 + 1);
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn any_basis_gives_right_circuits_of_the_stated_size(n in 3..70usize, seed: u64, is_msb: bool) {
        let field = field(n);
        let mut source = SplitMix64::new(seed);
        let digit = 1 + source.next_u64() as usize % n;
        let mut candidates = std::iter::repeat_with(|| field.ring().sample(n, &mut source));
        let basis = candidates.find_map(|b| NormalBasis::new(&field, &b).ok()).unwrap();
        let circuits = every_kind(&basis, digit, if is_msb { MSB } else { LSB });
        circuits.iter().for_each(|circuit| assert_right(circuit, 20));

        let complexity = basis.complexity().unwrap();
        let [parallel, serial, inverter, ..] = circuits.map(|circuit| circuit.cost());
        prop_assert_eq!(parallel.and_gates, n * n);
        prop_assert_eq!(parallel.xor_gates, n * (complexity + n - 2) / 2);
        prop_assert_eq!(parallel.depth, 1 + complexity.next_power_of_two().ilog2() as usize);
        prop_assert_eq!((parallel.registers, parallel.cycles), (0, 0));

        let counter_bits = serial.cycles.next_power_of_two().ilog2() as usize;
        prop_assert_eq!(serial.cycles, n.div_ceil(digit));
        prop_assert_eq!(serial.registers, 3 * n + counter_bits + 2);
        prop_assert!(serial.xor_gates <= digit * (complexity - 1) + counter_bits + 1);
        let products = ((n - 1).ilog2() + (n - 1).count_ones() - 1) as usize;
        prop_assert_eq!(inverter.cycles, products * (serial.cycles + 1) - 1);
    }
}
