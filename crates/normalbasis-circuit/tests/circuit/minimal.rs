//! The circuits that are searched for: their results in every kind of basis, and their sizes.

use ff_core::SplitMix64;
use normalbasis::{Matrix, poly};
use normalbasis_circuit::{Cost, Error};

use super::*;

fn product_cost(ports: &PortBasis, goal: Minimise) -> Cost {
    let circuit = Circuit::combinational_multiplier(ports, goal, &Control::new()).unwrap();
    assert_right(&circuit, 64);
    circuit.cost()
}

fn inverse_cost(ports: &PortBasis, goal: Minimise) -> Cost {
    let circuit = Circuit::combinational_inverter(ports, goal, &Control::new()).unwrap();
    assert_right(&circuit, 256);
    circuit.cost()
}

fn nested(n: usize, degrees: &[usize], order: BitOrder) -> PortBasis {
    PortBasis::Nested(NestedBasis::for_degrees(field(n).field(), degrees).unwrap(), order)
}

#[test]
fn the_standard_fields_stay_small() {
    let gates = |ports: &PortBasis| product_cost(ports, GATES).gates();
    assert!(gates(&power("0x11b")) <= 125);
    assert!(gates(&power("x^128 + x^7 + x^2 + x + 1")) <= 12_100);
    assert!(gates(&power("x^233 + x^74 + 1")) <= 32_500);
    assert!(gates(&PortBasis::Normal(basis(233, Method::Gaussian), MSB)) <= 40_000);
    assert!(inverse_cost(&power("0x11b"), GATES).gates() <= 140);
}

/// The matrix of a type 2 basis would take several times as many.
#[test]
fn an_optimal_basis_takes_few_gates_beyond_its_polynomial_product() {
    for n in [58, 60, 65, 83] {
        let plain = product_cost(&PortBasis::Power(field(n).field().clone()), GATES);
        let optimal = product_cost(&PortBasis::Normal(basis(n, Method::Gaussian), LSB), GATES);
        assert!(optimal.gates() <= plain.gates() + 2 * n * n.ilog2() as usize, "{n}");
    }
}

#[test]
fn the_shallow_multiplier_is_one_balanced_tree_for_each_output() {
    for modulus in ["x^41 + x^3 + 1", "x^41 + x^38 + 1", "(x^37 - 1)/(x - 1)"] {
        let ports = power(modulus);
        let (x, n) = (ports.field().generator(), ports.field().degree());
        let mut terms = vec![0usize; n];
        for k in 0..2 * n - 1 {
            let places = x.pow(k as u64).index();
            let products = n - k.abs_diff(n - 1);
            (0..n).filter(|&i| places.bit(i as u64)).for_each(|i| terms[i] += products);
        }
        let levels = terms.iter().max().unwrap().next_power_of_two().ilog2() as usize;
        assert_eq!(product_cost(&ports, DEPTH).depth, 1 + levels, "{modulus}");
    }
}

#[test]
fn the_smallest_fields_are_right_on_all_inputs() {
    let bits = PortBasis::Power(Field::prime(2).unwrap());
    let all = (1..=4).flat_map(|n| {
        let normal = PortBasis::Normal(basis(n, Method::Auto), MSB);
        [PortBasis::Power(field(n).field().clone()), normal, nested(n, &[], MSB)]
    });
    for ports in all.chain([bits, power("x")]) {
        for goal in [GATES, DEPTH] {
            product_cost(&ports, goal);
            inverse_cost(&ports, goal);
        }
    }
}

/// Steps of degree 2, 3 and 17, on top and below, and a table on both sides of its limit.
#[test]
fn towers_of_every_shape_are_right() {
    let tower = |k, n| {
        let top = PolyRing::new(field(k).field()).with_variable("y").smallest_extension(n);
        PortBasis::Power(top.unwrap().field().clone())
    };
    for ports in [nested(36, &[2, 6, 18], MSB), nested(34, &[2], LSB), tower(11, 3), tower(16, 2)] {
        let [small, fast] = [GATES, DEPTH].map(|goal| product_cost(&ports, goal));
        assert!(small.gates() <= fast.gates() && fast.depth <= small.depth, "{ports:?}");
        let [small, fast] = [GATES, DEPTH].map(|goal| inverse_cost(&ports, goal));
        assert!(small.gates() <= fast.gates() && fast.depth <= small.depth, "{ports:?}");
    }
}

#[test]
fn a_prime_degree_has_an_inverter() {
    let normal = |method| PortBasis::Normal(basis(23, method), MSB);
    for ports in [power("x^23 + x^5 + 1"), normal(Method::Gaussian), normal(Method::Auto)] {
        assert!(inverse_cost(&ports, DEPTH).depth < inverse_cost(&ports, GATES).depth);
    }
}

#[test]
fn the_s_box_has_the_published_values() {
    let values = [0x00u8, 0x01, 0x53, 0xff].map(|a| s_box().simulate(&[a.into()]).unwrap());
    assert_eq!(values, [0x63u8, 0x7c, 0xed, 0x16].map(Into::into));
    assert_right(s_box(), 256);
}

#[test]
fn networks_that_follow_each_other_get_the_depth_of_one() {
    let control = &Control::new();
    let [.., to_normal, to_power] = every_kind(&basis(8, Method::Auto), 1, MSB);
    let identity = to_normal.then(&to_power, control).unwrap().refined(DEPTH, control).unwrap();
    assert_right(&identity, 256);
    assert_eq!(identity.cost().gates(), 0);
    let inverter = Circuit::combinational_inverter(&power("0x11b"), DEPTH, control).unwrap();
    let merged = inverter.then(&to_normal, control).unwrap().refined(DEPTH, control).unwrap();
    assert_right(&merged, 256);
    assert!(merged.cost().depth <= inverter.cost().depth + 1);
}

#[test]
fn clocked_circuits_take_any_ports() {
    let control = &Control::new();
    for (n, digit) in [(1, 1), (2, 2), (5, 1), (5, 2), (5, 5), (41, 7), (41, 40)] {
        let field = field(n).field().clone();
        for goal in [GATES, DEPTH] {
            let circuit = Circuit::serial_power_multiplier(&field, digit, goal, control).unwrap();
            assert_eq!(circuit.cost().cycles, n.div_ceil(digit));
            assert_right(&circuit, 1 << 10);
            assert_right(&circuit.with_ports(&nested(n, &[], MSB), goal, control).unwrap(), 64);
        }
        let inverter = Circuit::inverter(&basis(n, Method::Auto), digit, MSB, control).unwrap();
        assert_right(&inverter.with_ports(&PortBasis::Power(field), GATES, control).unwrap(), 64);
    }
}

#[test]
fn circuits_that_do_not_fit_together_are_refused() {
    let control = &Control::new();
    let [product, serial, _, network, _] = every_kind(&basis(3, Method::Auto), 1, MSB);
    let wider = &maps()[0];
    assert_eq!(network.then(&serial, control).err(), Some(Error::Clocked));
    assert!(network.then(&product, control).is_err() && network.then(wider, control).is_err());
    assert_eq!(
        network.plus(&8u8.into(), control).err(),
        Some(Error::TooWide { bits: 4, width: 3 })
    );
    let other = power("x^3 + x^2 + 1");
    assert_eq!(network.with_ports(&other, GATES, control).err(), Some(Error::NoArithmetic));
    assert!(product.with_ports(&other, GATES, control).is_err());
    let odd = PortBasis::Power(Field::prime(3).unwrap());
    assert_eq!(Circuit::combinational_inverter(&odd, GATES, control).err(), Some(Error::NotBinary));
}

#[test]
fn the_control_stops_a_search() {
    let ports = power("x^41 + x^3 + 1");
    for build in [Circuit::combinational_multiplier, Circuit::combinational_inverter] {
        let refusal = build(&ports, GATES, &Control::new().with_memory_budget(100_000));
        assert!(matches!(algebra(refusal.unwrap_err()), poly::Error::MemoryBudget { .. }));
        let token = normalbasis::CancelToken::new();
        let control =
            Control::new().with_cancel(token.clone()).with_progress(move |_| token.cancel());
        assert_eq!(algebra(build(&ports, GATES, &control).unwrap_err()), poly::Error::Cancelled);
    }
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn any_modulus_and_any_basis_have_a_multiplier(n in 40..100usize, seed: u64) {
        let ring = binary_ring();
        let mut source = SplitMix64::new(seed);
        let top = ring.parse(&format!("x^{n}")).unwrap();
        let mut moduli = std::iter::repeat_with(|| ring.sample(n, &mut source) + &top);
        let field = moduli.find_map(|modulus| Extension::new(&modulus).ok()).unwrap();
        let dense = NormalBasis::find(&field).unwrap();
        let plain = Circuit::multiplier(&dense, MSB, &Control::new()).unwrap().cost();
        let normal = PortBasis::Normal(dense, MSB);
        prop_assert!(product_cost(&normal, GATES).gates() < plain.gates());
        prop_assert_eq!(product_cost(&normal, DEPTH).depth, plain.depth);
        for goal in [GATES, DEPTH] {
            product_cost(&PortBasis::Power(field.field().clone()), goal);
        }
    }

    #[test]
    fn rewiring_keeps_a_map_and_never_hurts(inputs in 1..12usize, outputs in 1..12usize, seed: u64) {
        let (ring, control) = (binary_ring(), &Control::new());
        let mut source = SplitMix64::new(seed);
        let rows: Vec<_> = (0..inputs).map(|_| ring.sample(outputs, &mut source)).collect();
        let matrix = Matrix::from_rows(&ring, &rows, outputs).unwrap();
        let trees = Circuit::linear(&matrix, PortOrders::NATURAL, Sharing::None, control).unwrap();
        let [small, fast] = [GATES, DEPTH].map(|goal| trees.refined(goal, control).unwrap());
        [&small, &fast].into_iter().for_each(|circuit| assert_right(circuit, ALL_SMALL_INPUTS));
        prop_assert!(small.cost().gates().max(fast.cost().gates()) <= trees.cost().gates());
        prop_assert_eq!(fast.cost().depth, trees.cost().depth);
    }
}
