//! Maps between fields against their definition, and bases that are not normal.

use ff_core::CancelToken;
use poly::{Basis, Control, Embedding, Error, Extension, Matrix, Refusal};

use super::*;

fn random_extension(base: &Field, degree: usize, source: &mut SplitMix64) -> Extension {
    let ring = PolyRing::new(base);
    loop {
        if let Ok(extension) = Extension::new(&monic(&ring, degree, source)) {
            return extension;
        }
    }
}

fn tower(prime: &Field, degrees: &[usize], source: &mut SplitMix64) -> Field {
    let extend = |base: Field, &degree| random_extension(&base, degree, source).field().clone();
    degrees.iter().fold(prime.clone(), extend)
}

fn assert_homomorphism(map: &Embedding, source: &mut SplitMix64) -> poly::Result<()> {
    let [a, b] = [0; 2].map(|_| map.source().sample(source));
    let images = map.image_many(&[a.clone(), b.clone(), &a + &b, &a * &b, map.source().one()])?;
    assert_eq!(images[2..], [&images[0] + &images[1], &images[0] * &images[1], map.target().one()]);
    assert_eq!(map.preimage(&images[0])?, a);
    Ok(())
}

/// The degrees of the levels of a source and of a target.
const SHAPES: [[&[usize]; 2]; 12] = [
    [&[], &[]],
    [&[], &[3]],
    [&[1], &[]],
    [&[2], &[2]],
    [&[4], &[8]],
    [&[5], &[5]],
    [&[6], &[2, 3]],
    [&[2, 1, 2], &[4]],
    [&[3, 2], &[2, 2, 3]],
    [&[7], &[7]],
    [&[8], &[2, 2, 2]],
    [&[9], &[9]],
];

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn the_embedding_is_that_of_the_smallest_roots(seed: u64) {
        let mut source = SplitMix64::new(seed);
        let control = Control::new();
        for p in [2, 3, 5, 7, 17, 19, 65537, u64::MAX - 58] {
            let prime = Field::prime(p)?;
            for shape in SHAPES {
                let [from, to] = shape.map(|degrees| tower(&prime, degrees, &mut source));
                let map = Embedding::new(&from, &to)?;
                assert_homomorphism(&map, &mut source)?;
                if to.order().bits() < 256 {
                    prop_assert_eq!(&map, &Embedding::by_roots(&from, &to, &control)?);
                }
                prop_assert_eq!(&map, &Embedding::from_images(&from, &to, map.generator_images(), &control)?);
                let a = from.sample(&mut source);
                prop_assert_eq!(map.conjugate(1)?.image(&a)?, map.image(&a)?.pow(p));
                if map.is_isomorphism() {
                    let inverse = map.inverse()?;
                    prop_assert_eq!(inverse.image(&map.image(&a)?)?, a);
                    prop_assert_eq!(&inverse, &Embedding::from_images(&to, &from, inverse.generator_images(), &control)?);
                }
            }
        }
    }

    #[test]
    fn a_basis_converts_both_ways_and_has_a_dual(seed: u64, n in 1usize..11) {
        let mut source = SplitMix64::new(seed);
        let control = Control::new();
        for base in fields(Isa::detect()) {
            let field = random_extension(&base, if base.absolute_degree() > 4 { 2 } else { n }, &mut source);
            let n = field.degree();
            let elements: Vec<_> = (0..n).map(|degree| monic(field.ring(), degree, &mut source)).rev().collect();
            let basis = Basis::new(&field, &elements, &control)?;
            let a = field.ring().sample(2 * n, &mut source);
            prop_assert_eq!(basis.element(&basis.coordinates(&a)?)?, field.modulus().reduce(&a)?);
            let units: Vec<_> = Matrix::identity(field.ring(), n)?.rows().collect();
            prop_assert_eq!(&basis.coordinates_many(&elements)?, &units);
            let dual = basis.dual(&control)?;
            for (b, unit) in dual.element_many(&units)?.iter().zip(&units) {
                let traces: poly::Result<Vec<_>> = elements.iter().map(|a| field.trace(&(a * b))).collect();
                prop_assert_eq!(&field.ring().from_elements(&traces?)?, unit);
            }
            prop_assert_eq!(dual.dual(&control)?, basis);
            let zeros = vec![field.ring().zero(); n];
            prop_assert_eq!(Basis::new(&field, &zeros, &control), Err(Error::DependentElements));
        }
    }
}

#[test]
fn larger_fields_are_mapped() -> poly::Result<()> {
    let mut source = SplitMix64::new(0);
    let cases: [(BigUint, [&[usize]; 2]); 7] = [
        (2u8.into(), [&[128], &[128]]),
        (2u8.into(), [&[65, 2], &[2, 5, 13]]),
        (2u8.into(), [&[73], &[146]]),
        (3u8.into(), [&[54], &[54]]),
        (998_244_353u32.into(), [&[16], &[32]]),
        (((1u64 << 60) - 93).into(), [&[23], &[23]]),
        (two_to(127) - 1u8, [&[2, 3], &[12]]),
    ];
    for (p, shape) in cases {
        let prime = Field::prime(p)?;
        let [from, to] = shape.map(|degrees| tower(&prime, degrees, &mut source));
        assert_homomorphism(&Embedding::new(&from, &to)?, &mut source)?;
    }
    Ok(())
}

#[test]
fn maps_that_do_not_exist_are_refused() -> poly::Result<()> {
    let field = |p, modulus| Extension::parse(p, modulus).map(|field| field.field().clone());
    let f4 = field("2", "x^2 + x + 1")?;
    let f16 = field("2", "x^4 + x + 1")?;
    let control = Control::new();
    for other in [field("2", "x^3 + x + 1")?, field("3", "x^2 + 1")?] {
        assert!(matches!(Embedding::new(&f4, &other), Err(Error::NoEmbedding { .. })));
    }
    let map = Embedding::new(&f4, &f16)?;
    assert!(matches!(map.inverse(), Err(Error::NoEmbedding { .. })));
    assert_eq!(map.preimage(&f16.generator()), Err(Error::OutsideImage));
    assert_eq!(map.image(&f16.one()), Err(Error::RingMismatch));
    let wrong = Embedding::from_images(&f4, &f16, &[f16.generator()], &control);
    assert_eq!(wrong, Err(Refusal::NotARoot.into()));
    let tight = Embedding::with_control(&f4, &f16, &Control::new().with_memory_budget(8));
    assert!(matches!(tight, Err(Error::MemoryBudget { .. })));
    let token = CancelToken::new();
    token.cancel();
    assert_eq!(
        Embedding::with_control(&f4, &f16, &control.with_cancel(token)),
        Err(Error::Cancelled)
    );
    Ok(())
}

#[test]
fn a_late_cancel_stops_one_call() -> poly::Result<()> {
    let [aes, sm4] = ["0x11b", "0x1f5"].map(|modulus| Extension::parse("2", modulus).unwrap());
    let token = CancelToken::new();
    let control = Control::new().with_cancel(token.clone());
    let map = Embedding::with_control(aes.field(), sm4.field(), &control)?;
    let x = aes.ring().x();
    let points = [sm4.field().one(), sm4.field().generator()];
    let over_sm4 = PolyRing::new(sm4.field());
    let tree = poly::PointTree::with_control(&over_sm4, &points, &control)?;
    let composer = poly::Composer::with_control(aes.modulus(), &x, 1, &control)?;
    let square = aes.frobenius().power(1, 1, &control)?;
    token.cancel();

    let a = aes.field().generator();
    assert_eq!(map.image(&a), Err(Error::Cancelled));
    assert_eq!(map.preimage(&map.image(&a)?)?, a);
    assert_eq!(map.conjugate(1)?.inverse()?.source(), sm4.field());
    assert_eq!([(); 2].map(|()| composer.compose(&x)), [Err(Error::Cancelled), Ok(x.clone())]);
    assert_eq!([(); 2].map(|()| square.apply(&x)), [Err(Error::Cancelled), Ok(x.square())]);
    let interpolated = [(); 2].map(|()| tree.interpolate(&points));
    assert_eq!(interpolated, [Err(Error::Cancelled), Ok(over_sm4.x())]);
    Ok(())
}
