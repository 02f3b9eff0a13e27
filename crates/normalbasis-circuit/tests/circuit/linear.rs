//! XOR networks against their matrices.

use ff_core::SplitMix64;
use normalbasis::Matrix;

use super::*;

fn network(matrix: &Matrix, sharing: Sharing) -> Circuit {
    Circuit::linear(matrix, PortOrders::NATURAL, sharing, &Control::new()).unwrap()
}

/// The matrix whose outputs add the inputs of these masks.
fn with_outputs(masks: &[u64], inputs: usize) -> Matrix {
    Matrix::from_words(&binary_ring(), masks.len(), inputs, masks.to_vec()).transposed()
}

/// Boyar and Peralta's example: the last output is the one before it without the first input.
#[test]
fn only_cancellation_reaches_four_gates() {
    let matrix = with_outputs(&[0b0011, 0b0111, 0b1111, 0b1110], 4);
    let all = [Sharing::None, Sharing::Paar, Sharing::BoyarPeralta, Sharing::Auto];
    assert_eq!(all.map(|sharing| network(&matrix, sharing).cost().xor_gates), [8, 5, 4, 4]);
}

#[test]
fn outputs_may_be_zero_an_input_or_equal() {
    let matrix = with_outputs(&[0, 0b010, 0b011, 0b011, 0], 3);
    for sharing in [Sharing::Paar, Sharing::BoyarPeralta] {
        assert_right(&network(&matrix, sharing), ALL_SMALL_INPUTS);
        assert_eq!(network(&matrix, sharing).cost().xor_gates, 1);
    }
}

#[test]
fn conversions_agree_with_the_basis() {
    let basis = basis(13, Method::Auto);
    let element = basis.field().parse_element("0x1a53").unwrap();
    for order in [MSB, LSB] {
        let [.., to_normal, to_power] = every_kind(&basis, 1, order);
        let coordinates = basis.to_normal(&element).unwrap().to_bits(order).unwrap();
        assert_eq!(to_normal.simulate(&[0x1a53u16.into()]), Ok(coordinates.clone()));
        assert_eq!(to_power.simulate(&[coordinates]), Ok(0x1a53u16.into()));
    }
}

#[test]
fn maps_and_nested_bases_have_their_networks() {
    let maps = maps();
    maps.iter().for_each(|circuit| assert_right(circuit, ALL_SMALL_INPUTS));
    let [.., to_nested, from_nested] = maps;
    // Canright puts coordinate 0 in the lowest bit, and these circuits in the highest.
    assert_eq!(to_nested.simulate(&[0x80u8.into()]), Ok(0x98u8.reverse_bits().into()));
    assert_eq!(from_nested.simulate(&[1u8.into()]), Ok(0x64u8.into()));
}

#[test]
fn a_map_between_towers_takes_integers_to_integers() {
    let tower = |k, n| PolyRing::new(field(k).field()).smallest_extension(n).unwrap();
    let map = Embedding::new(tower(2, 3).field(), tower(3, 4).field()).unwrap();
    let circuit = Circuit::map(&map, Sharing::Auto, &Control::new()).unwrap();
    for index in 0..64u8 {
        let image = map.image(&map.source().element(index).unwrap()).unwrap();
        assert_eq!(circuit.simulate(&[index.into()]), Ok(image.index()));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_heuristic_computes_the_matrix(inputs in 1..24usize, outputs in 1..70usize, seed: u64) {
        let ring = binary_ring();
        let mut source = SplitMix64::new(seed);
        let rows: Vec<_> = (0..inputs).map(|_| ring.sample(outputs, &mut source)).collect();
        let matrix = Matrix::from_rows(&ring, &rows, outputs).unwrap();
        let mut all = vec![Sharing::None, Sharing::Paar, Sharing::Auto, Sharing::Shallow];
        if inputs <= 12 {
            all.push(Sharing::BoyarPeralta);
        }
        let circuits: Vec<_> = all.iter().map(|&sharing| network(&matrix, sharing)).collect();
        // A linear map is right if it is so on a basis.
        for (i, row) in rows.iter().enumerate() {
            for circuit in &circuits {
                let image = circuit.simulate(&[(1u32 << i).into()]).unwrap();
                prop_assert_eq!(&image.to_u64_digits(), row.words());
            }
        }
        let [trees, paar, auto] = [0, 1, 2].map(|i| circuits[i].cost());
        prop_assert!(auto.xor_gates <= paar.xor_gates && paar.xor_gates <= trees.xor_gates);
        prop_assert_eq!(circuits[3].cost().depth, trees.depth);
        let widest = matrix.transposed().rows().map(|column| column.weight()).max().unwrap();
        prop_assert_eq!(trees.depth, widest.next_power_of_two().ilog2() as usize);
    }
}
