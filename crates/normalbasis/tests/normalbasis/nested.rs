//! Nested bases against Canright's tables and their definition.

use normalbasis::{CancelToken, Element, Error, NestedBasis, poly};

use super::*;

fn aes_basis(steps: &[u8]) -> normalbasis::Result<NestedBasis> {
    let aes = Extension::parse("2", "0x11b")?.field().clone();
    let steps: Vec<_> = steps.iter().map(|&step| aes.element(step).unwrap()).collect();
    NestedBasis::new(&aes, &steps, &Control::new())
}

#[test]
fn canrights_choice_gives_his_matrices() {
    let basis = aes_basis(&[0xbd, 0x5c, 0xff]).unwrap();
    let from_the_top = |matrix: &Matrix| matrix.words().iter().rev().copied().collect::<Vec<_>>();
    assert_eq!(
        from_the_top(basis.to_power_matrix()),
        [0x64, 0x78, 0x6e, 0x8c, 0x68, 0x29, 0xde, 0x60]
    );
    assert_eq!(
        from_the_top(basis.to_nested_matrix()),
        [0x98, 0xf3, 0xf2, 0x48, 0x09, 0x81, 0xa9, 0xff]
    );
}

#[test]
fn one_step_is_a_normal_basis() {
    let aes = Extension::parse("2", "0x11b").unwrap();
    let normal = normalbasis::NormalBasis::new(&aes, &aes.parse_element("0x20").unwrap()).unwrap();
    assert_eq!(aes_basis(&[0x20]).unwrap().to_nested_matrix(), normal.to_normal_matrix().unwrap());
}

#[test]
fn a_broken_chain_is_refused_with_its_cause() {
    let faults: [(&[u8], &str); 5] = [
        (&[], "reach only degree 1 of 8"),
        (&[0xbd, 0x5c], "reach only degree 4 of 8"),
        (&[0xbd, 0xbc, 0xff], "step 2, counted from the bottom, already lies in"),
        (&[0x02], "step 1, counted from the bottom, is not normal"),
        (&[0xbd, 0x00], "is not normal over the subfield of degree 2"),
    ];
    for (steps, cause) in faults {
        let message = aes_basis(steps).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let field = prime_ring(3).any_extension(12).unwrap().field().clone();
    let find = |degrees: &[usize]| NestedBasis::find(&field, degrees, &Control::new()).unwrap_err();
    for degrees in [&[1][..], &[2, 3], &[4, 2], &[2, 2], &[12, 12]] {
        assert!(matches!(find(degrees), Error::NoNestedBasis { .. }), "{degrees:?}");
    }
    for subfield in [0, 5, 24] {
        assert_eq!(find(&[subfield]), Error::NoSubfield { subfield, degree: 12 });
    }
    let foreign = NestedBasis::new(&field, &[prime_ring(3).base().one()], &Control::new());
    assert_eq!(foreign, Err(poly::Error::RingMismatch.into()));
    let token = CancelToken::new();
    token.cancel();
    let cancelled = NestedBasis::find(&field, &[2], &Control::new().with_cancel(token));
    assert_eq!(cancelled, Err(poly::Error::Cancelled.into()));
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn a_found_basis_is_the_products_of_conjugates(
        ring in prop::sample::select(rings()),
        factors in prop::collection::vec(2..4usize, 0..3),
        seed: u64,
    ) {
        let mut source = SplitMix64::new(seed);
        let field = sample_field(&ring, factors.iter().product(), &mut source).field().clone();
        let degrees: Vec<usize> = (1..=factors.len()).map(|i| factors[..i].iter().product()).collect();
        let basis = NestedBasis::find(&field, &degrees, &Control::new()).unwrap();
        prop_assert!(basis.degrees().starts_with(&degrees));
        prop_assert_eq!(&NestedBasis::new(&field, basis.steps(), &Control::new()).unwrap(), &basis);

        let power = |a: &Element, k: usize| a.pow(field.characteristic().pow(k as u32));
        let a = field.sample(&mut source);
        let coordinates = basis.coordinates(&a).unwrap();
        let mut sum = field.zero();
        for i in 0..field.absolute_degree() {
            let mut term = field.integer(coordinates.coefficient(i).index());
            let mut below = 1;
            for (step, &degree) in basis.steps().iter().zip(basis.degrees()) {
                prop_assert_eq!(&power(step, degree), step);
                term *= power(step, i % degree / below * below);
                below = degree;
            }
            sum += term;
        }
        prop_assert_eq!(&sum, &a);
        prop_assert_eq!(basis.element(&coordinates), Ok(a));
    }
}
