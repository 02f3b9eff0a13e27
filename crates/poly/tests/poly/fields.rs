use ff_core::Control;
use ff_core::laws::assert_ring_laws;
use poly::{Composer, Error, Extension, Frobenius, Modulus};

use super::*;

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn composition_is_horner_and_projection_its_transpose(n in 1..70usize, uses in 1..200usize, seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let modulus = Modulus::new(&monic(&ring, n, &mut source)).unwrap();
            let [a, g, form] = [2 * n + 3, n, n].map(|len| ring.sample(len, &mut source));
            let composer = Composer::new(&modulus, &g, uses).unwrap();
            let step = |sum: Poly, c| modulus.mul(&sum, &g).unwrap() + ring.constant(c).unwrap();
            prop_assert_eq!(composer.compose(&a).unwrap(), a.coefficients().iter().rev().fold(ring.zero(), step));
            let a = a.truncated(n);
            prop_assert_eq!(composer.project(&form).unwrap().dot(&a), form.dot(&composer.compose(&a).unwrap()));
        }
    }

    #[test]
    fn conjugates_are_powers(n in 1..20usize, count in 0..90usize, seed: u64) {
        let (mut source, control) = (SplitMix64::new(seed), Control::new());
        for ring in rings(&mut source).into_iter().step_by(3) {
            let modulus = Modulus::new(&monic(&ring, n, &mut source)).unwrap();
            let frobenius = Frobenius::new(&modulus).unwrap();
            let [a, form] = [n, n].map(|len| ring.sample(len, &mut source));
            let next = |a: &Poly| modulus.pow(a, ring.base().order().clone()).ok();
            let expected: Vec<_> = std::iter::successors(Some(a.clone()), next).take(count).collect();
            prop_assert_eq!(&frobenius.conjugates_by_steps(&a, count, &control).unwrap(), &expected);
            prop_assert_eq!(&frobenius.conjugates_by_evaluation(&a, count, &control).unwrap(), &expected);
            let values: Vec<_> = expected.iter().step_by(2).map(|b| form.dot(b).unwrap()).collect();
            let projector = frobenius.projector(2, values.len(), 1, &control).unwrap();
            let projected = projector.project(&form, &a, &control).unwrap();
            prop_assert_eq!(projected.truncated(values.len()), ring.from_elements(&values).unwrap());
        }
    }

    #[test]
    fn roots_and_multiplicities_come_back(seed: u64) {
        let mut source = SplitMix64::new(seed);
        for ring in rings(&mut source) {
            let mut roots: Vec<_> = (0..5).map(|_| ring.base().sample(&mut source)).collect();
            let power = |(root, k)| (ring.x() - ring.constant(root).unwrap()).pow(k).unwrap();
            let mut factors: Vec<_> = roots.iter().zip([1, 2, 3, 4, 7]).map(power).collect();
            factors.push(ring.any_extension(2).unwrap().modulus().poly().clone());
            let f = ring.product(&factors).unwrap();
            roots.sort_by_key(poly::Element::index);
            roots.dedup();
            let parts = f.squarefree_decomposition().unwrap();
            prop_assert_eq!(parts.iter().map(|(part, _)| part.len() - 1).sum::<usize>(), roots.len() + 2);
            prop_assert_eq!(f.roots().unwrap(), roots);
            prop_assert_eq!(parts.iter().fold(ring.one(), |f, (part, k)| f * part.pow(*k as u64).unwrap()), f);
        }
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_says() {
    for (p, degree, expected) in [(2u32, 1, 2), (2, 6, 9), (2, 10, 99), (3, 6, 116), (5, 4, 150)] {
        let ring = PolyRing::new(&Field::prime(p).unwrap());
        let candidate = |i: u32| {
            ring.monomial(degree) + ring.from_integers((0..degree).map(|j| i / p.pow(j as u32)))
        };
        let count =
            (0..p.pow(degree as u32)).filter(|&i| candidate(i).is_irreducible().unwrap()).count();
        assert_eq!(count, expected);
    }
}

#[test]
fn large_quotients_obey_the_laws() {
    let f2 = PolyRing::new(&Field::prime(2u8).unwrap());
    let trinomial = f2.monomial(2281) + f2.monomial(715) + f2.one();
    assert_ring_laws(Extension::new(&trinomial).unwrap().field(), 3, 5);
    assert_eq!(Extension::new(&(trinomial + f2.x() + f2.monomial(2))), Err(Error::Reducible));
    for field in fields(Isa::detect()) {
        let modulus =
            Modulus::new(&monic(&PolyRing::new(&field), 17, &mut SplitMix64::new(3))).unwrap();
        assert_ring_laws(&modulus.quotient_ring(), 6, 7);
    }
}

#[test]
fn traces_and_norms_are_sums_and_products_of_conjugates() {
    for field in fields(Isa::detect()) {
        let ring = PolyRing::new(&field);
        let extension = ring.any_extension(6).unwrap();
        let a = ring.sample(6, &mut SplitMix64::new(1));
        let conjugates = extension.frobenius().conjugates(&a, 6, &Control::new()).unwrap();
        let product = extension.modulus().reduce(&ring.product(&conjugates).unwrap());
        assert_eq!(ring.constant(&extension.norm(&a).unwrap()), product);
        let sum = conjugates.iter().fold(ring.zero(), |sum, b| sum + b);
        assert_eq!(ring.constant(&extension.trace(&a).unwrap()), Ok(sum));
    }
}

#[test]
fn the_smallest_octic_over_f2_is_that_of_aes() {
    let ring = PolyRing::new(&Field::prime(2u8).unwrap());
    assert_eq!(
        ring.smallest_extension(8).unwrap().modulus().poly().to_string(),
        "x^8 + x^4 + x^3 + x + 1"
    );
}

#[test]
fn cyclotomic_extensions_have_a_generator_of_their_order() {
    for field in &fields(Isa::detect())[..8] {
        for order in [1usize, 2, 7, 15, 31, 36, 73] {
            let Ok(extension) = PolyRing::new(field).cyclotomic_extension(order) else {
                assert_eq!(order % field.characteristic(), BigUint::ZERO);
                continue;
            };
            let generator = extension.field().generator();
            assert_eq!((1..=order).find(|&k| generator.pow(k).is_one()), Some(order));
        }
    }
}

#[test]
fn a_small_factor_ends_the_test_before_any_power_is_taken() {
    for (p, modulus, factor) in [
        ("2", "x^900000 + x^5 + x^3 + 1", "x + 1"),
        ("2", "x^900002 + x + 1", "x^2 + x + 1"),
        ("5", "x^80000 + x^3", "x"),
        ("2^61 - 1", "(x + 7)(x^80000 + x + 3)", "x + 7"),
        ("2^61 - 1", "(x^2 + 1)(x^80000 + x + 3)", "x^2 + 1"),
    ] {
        let ring = PolyRing::new(&poly::parse::field(p, &[]).unwrap());
        let modulus = ring.parse(modulus).unwrap();
        // No power fits this budget.
        let control = poly::Control::new().with_memory_budget(0);
        assert_eq!(poly::Extension::with_control(&modulus, &control), Err(poly::Error::Reducible));
        assert_eq!(modulus.small_factor(&control).unwrap(), ring.parse(factor).ok());
    }
}

#[test]
fn small_factors_are_irreducible_and_proper() {
    let mut source = SplitMix64::new(0);
    for ring in fields(Isa::detect()).iter().map(PolyRing::new) {
        for degree in 0..12 {
            let f = monic(&ring, degree, &mut source);
            match f.small_factor(&poly::Control::new()).unwrap() {
                Some(g) => {
                    assert!(g.is_irreducible().unwrap() && f.div_exact(&g).unwrap().len() > 1)
                }
                None => assert!(degree == 0 || f.is_irreducible().unwrap()),
            }
        }
    }
}

#[test]
fn the_default_variable_is_no_generator() -> poly::Result<()> {
    let field = poly::Extension::parse("2", "x^127+x+1")?.field().clone();
    let ring = PolyRing::new(&field);
    let f = ring.x() + ring.constant(&field.generator())?;
    assert_eq!(f.to_string(), "x2 + x");
    assert_eq!(ring.parse(&f.to_string())?, f);
    assert_eq!(ring.parse("x*x2")?, ring.x().scaled(&field.generator())?);
    assert!(ring.parse("0x2*x + 1").is_err());

    let tower = poly::Extension::new(&ring.from_integers([1, 1, 1]))?;
    let over_tower = PolyRing::new(tower.field());
    let g = over_tower.x() + over_tower.constant(&tower.element(&f)?)?;
    assert_eq!(g.to_string(), "x3 + x2 + x");
    assert_eq!(over_tower.parse(&g.to_string())?, g);
    Ok(())
}

#[test]
fn every_level_of_a_tower_has_its_trace_norm_and_minimal_polynomial() -> poly::Result<()> {
    use poly::prelude::*;
    let mut source = SplitMix64::new(0);
    for p in [2, 5] {
        let mut levels = vec![Field::prime(p)?];
        for degree in [2, 3, 2] {
            levels.push(levels[levels.len() - 1].extension_of_degree(degree)?);
        }
        let top = &levels[3];
        for (home, level) in
            levels.iter().flat_map(|home| levels.iter().map(move |level| (home, level)))
        {
            let original = home.sample(&mut source);
            let a = top.embed(&original)?;
            assert_eq!(home.restrict(&a)?, original);
            let conjugates = std::iter::successors(Some(a.clone()), |a| Some(a.pow(level.order())));
            let mut conjugates: Vec<_> = conjugates.take(12 / level.absolute_degree()).collect();
            assert_eq!(top.embed(&a.trace_to(level)?)?, top.sum(&conjugates)?);
            assert_eq!(top.embed(&a.norm_to(level)?)?, top.product(&conjugates)?);
            conjugates.sort();
            conjugates.dedup();
            assert_eq!(level.restrict(&a).is_ok(), conjugates.len() == 1);
            let minimal = a.minimal_polynomial_over(level)?;
            assert!(
                minimal.base() == level.ring()
                    && minimal.is_monic()
                    && minimal.evaluate(&a)?.is_zero()
            );
            assert_eq!(minimal.degree(), Some(conjugates.len()));
        }
        let stranger = Field::prime(7)?;
        assert!(top.one().trace_to(&stranger).is_err() && stranger.restrict(&top.one()).is_err());
        assert!(top.one().minimal_polynomial_over(&stranger).is_err());
    }
    Ok(())
}
