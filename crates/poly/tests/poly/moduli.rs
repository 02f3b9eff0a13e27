//! Moduli from their degree, and multiplicative orders.

use poly::{Control, Error, Extension, ModulusKind, Refusal};

use super::*;

fn modulus(p: u64, degree: usize, kind: ModulusKind) -> poly::Result<String> {
    let field = PolyRing::new(&Field::prime(p)?).standard_extension(degree, kind)?;
    Ok(field.modulus().poly().to_string())
}

#[test]
fn published_moduli_are_found() -> poly::Result<()> {
    use ModulusKind::{Conway, Primitive, Sparse};
    for (p, degree, kind, expected) in [
        (2, 8, Sparse, "x^8 + x^4 + x^3 + x + 1"),
        (2, 128, Sparse, "x^128 + x^7 + x^2 + x + 1"),
        (2, 163, Sparse, "x^163 + x^7 + x^6 + x^3 + 1"),
        (2, 409, Sparse, "x^409 + x^87 + 1"),
        (2, 8, Primitive, "x^8 + x^4 + x^3 + x^2 + 1"),
        (2, 31, Primitive, "x^31 + x^3 + 1"),
        (2, 1, Conway, "x + 1"),
        (7, 1, Conway, "x + 4"),
        (2, 16, Conway, "x^16 + x^5 + x^3 + x^2 + 1"),
        (2, 32, Conway, "x^32 + x^15 + x^9 + x^7 + x^4 + x^3 + 1"),
        (3, 6, Conway, "x^6 + 2*x^4 + x^2 + 2*x + 2"),
    ] {
        assert_eq!(modulus(p, degree, kind)?, expected);
    }
    Ok(())
}

#[test]
fn binary_moduli_are_the_smallest_of_least_weight() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(2)?);
    for degree in 2..=13 {
        let all =
            (0..1u32 << degree).map(|low| ring.from_integers((0..degree).map(|i| low >> i & 1)));
        let mut all: Vec<_> = all.map(|tail| ring.monomial(degree) + tail).collect();
        all.sort_by_key(Poly::weight);
        let mut fields = all.iter().filter_map(|f| Extension::new(f).ok()).peekable();
        assert_eq!(fields.peek(), Some(&ring.standard_extension(degree, ModulusKind::Sparse)?));
        let primitive = fields.find(|field| slow_order(field, &ring.x()) == (1 << degree) - 1);
        assert_eq!(primitive, Some(ring.standard_extension(degree, ModulusKind::Primitive)?));
    }
    Ok(())
}

#[test]
fn every_field_has_sparse_and_primitive_moduli() -> poly::Result<()> {
    let control = Control::new();
    for field in fields(Isa::detect()) {
        let ring = PolyRing::new(&field);
        for degree in 1..=if field.absolute_degree() > 4 { 3 } else { 9 } {
            let f = ring.standard_extension(degree, ModulusKind::Sparse)?.modulus().poly().clone();
            assert!(
                f.len() == degree + 1 && f.weight() <= 5 && f.is_irreducible()?,
                "{f} over {field}"
            );
            if field.order().bits() * (degree as u64) < 130 {
                let extension = ring.standard_extension(degree, ModulusKind::Primitive)?;
                assert!(extension.modulus().poly().is_irreducible()?);
                let order = extension.multiplicative_order(&ring.x(), &control)?;
                assert_eq!(order + 1u8, *extension.field().order());
            }
        }
    }
    Ok(())
}

fn slow_order(field: &Extension, a: &Poly) -> usize {
    let a = field.element(a).unwrap();
    std::iter::successors(Some(a.clone()), |power| (!power.is_one()).then(|| power * &a)).count()
}

#[test]
fn orders_agree_with_counting() -> poly::Result<()> {
    let control = Control::new();
    let mut source = SplitMix64::new(0);
    for (p, degree) in [(2u8, 1), (2, 6), (3, 4), (17, 2), (97, 1)] {
        let field = PolyRing::new(&Field::prime(p)?).any_extension(degree)?;
        let units = usize::from(p).pow(degree as u32) - 1;
        assert_eq!(slow_order(&field, &field.primitive_element(&control)?), units);
        for a in (0..30).map(|_| field.ring().sample(degree, &mut source)).filter(|a| !a.is_zero())
        {
            let order = slow_order(&field, &a);
            assert_eq!(field.multiplicative_order(&a, &control)?, order.into());
            assert_eq!(field.is_primitive(&a, &control)?, order == units);
        }
        let zero = field.modulus().poly();
        assert_eq!(field.multiplicative_order(zero, &control), Err(Error::NotInvertible));
        assert_eq!(field.is_primitive(zero, &control), Ok(false));
    }
    Ok(())
}

#[test]
fn large_prime_factors_of_the_group_order_are_found() -> poly::Result<()> {
    let control = Control::new();
    let ring = PolyRing::new(&Field::prime(2)?);
    for (degree, prime) in [(101, 7_432_339_208_719u64), (256, 59_649_589_127_497_217)] {
        let field = ring.standard_extension(degree, ModulusKind::Sparse)?;
        let generator = field.primitive_element(&control)?;
        let power = field.modulus().pow(&generator, (two_to(degree) - 1u8) / prime)?;
        assert_eq!(field.multiplicative_order(&power, &control)?, prime.into());
    }
    Ok(())
}

#[test]
fn a_search_beyond_reach_is_refused() -> poly::Result<()> {
    for (p, degree, kind) in [
        (2, 128, ModulusKind::Conway),
        (2, 1_000_000, ModulusKind::Conway),
        (2, 1_000_000, ModulusKind::Sparse),
        (2, 100_003, ModulusKind::Primitive),
        ((1 << 60) - 93, 10_007, ModulusKind::Sparse),
    ] {
        assert!(matches!(modulus(p, degree, kind), Err(Error::BeyondReach { .. })));
    }
    assert_eq!(modulus(2, 0, ModulusKind::Sparse), Err(Error::ConstantModulus));
    let over_f4 = PolyRing::new(Extension::parse("2", "x^2 + x + 1")?.field());
    assert_eq!(
        over_f4.standard_extension(2, ModulusKind::Conway),
        Err(Refusal::NotPrimeField.into())
    );
    Ok(())
}

#[test]
fn periods_and_listings_are_those_of_the_definitions() -> poly::Result<()> {
    let f4 = Extension::parse("2", "y^2 + y + 1")?.field().clone();
    for (field, degrees) in [(Field::prime(2)?, 8), (Field::prime(5)?, 3), (f4, 3)] {
        let ring = PolyRing::new(&field);
        for n in 1..=degrees {
            let size = usize::try_from(field.order().pow(n as u32)).unwrap();
            let (mut irreducible, mut primitive) = (Vec::new(), Vec::new());
            for index in size..2 * size {
                let f = ring.from_index(index)?;
                let powers =
                    std::iter::successors(Some(&ring.x() % &f), |a| Some(&a.shifted(1) % &f));
                let period = powers.take(size).position(|power| power.is_one()).map(|k| k + 1);
                assert_eq!(f.period(), period.map(BigUint::from).ok_or(Refusal::NoPeriod.into()));
                assert_eq!(f.is_primitive()?, period == Some(size - 1));
                primitive.extend((period == Some(size - 1)).then(|| f.clone()));
                irreducible.extend((f.factor()?.factors == [(f.clone(), 1)]).then_some(f));
            }
            assert_eq!(ring.irreducible_polynomials(n)?.collect::<Vec<_>>(), irreducible);
            assert_eq!(ring.primitive_polynomials(n)?.collect::<Vec<_>>(), primitive);
        }
    }
    Ok(())
}

#[test]
fn the_generators_in_use_are_within_reach() -> poly::Result<()> {
    let ring = PolyRing::new(&Field::prime(2)?);
    for f in ["x^257 + x^12 + 1", "x^571 + x^10 + x^5 + x^2 + 1", "x^9689 + x^84 + 1"] {
        assert!(ring.parse(f)?.is_primitive()?);
    }
    // Its factors have the degree 5003, and 2^5003 - 1 cannot be factored.
    assert_eq!(ring.parse("x^10007 + 1")?.period()?, 10007u16.into());
    Ok(())
}
