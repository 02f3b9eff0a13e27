use std::collections::BTreeSet;

use normalbasis::{Error, FindOptions, Method, NormalBasis, NormalElement, find_with};

use super::*;

fn by(method: Method, field: &Extension) -> normalbasis::Result<NormalElement> {
    find_with(field, &FindOptions::new().with_method(method))
}

/// Whether `r = nT + 1` is prime, and `q` with the `T`-th roots of unity generates its units.
fn is_normal_type(ring: &PolyRing, n: usize, kind: usize) -> bool {
    let r = n * kind + 1;
    let q = usize::try_from(ring.base().order() % r).unwrap();
    let products = roots_of_unity(r, kind)
        .flat_map(|root| std::iter::successors(Some(root), move |a| Some(a * q % r)).take(n));
    q != 0
        && (2..r).all(|d| !r.is_multiple_of(d))
        && products.collect::<BTreeSet<_>>().len() == r - 1
}

fn roots_of_unity(r: usize, kind: usize) -> impl Iterator<Item = usize> {
    (1..r).filter(move |&a| (0..kind).fold(1, |power, _| power * a % r) == 1)
}

/// The smallest period, from a root of unity in an extension.
fn slow_period(field: &Extension, kind: usize) -> Poly {
    let (r, order) = (field.degree() * kind + 1, field.field().order());
    let degree =
        (1..).find(|&k| order.modpow(&BigUint::from(k), &r.into()) == BigUint::ONE).unwrap();
    let cyclotomic = PolyRing::new(field.field()).any_extension(degree).unwrap().field().clone();
    let zeta = PolyRing::new(&cyclotomic).root_of_unity(r).unwrap();
    let sum = roots_of_unity(r, kind).fold(cyclotomic.zero(), |sum, a| sum + zeta.pow(a));
    let conjugates = slow_conjugates(field, &field.residue(&sum.coordinates()[0]).unwrap());
    conjugates.into_iter().min_by_key(|a| field.element(a).unwrap().index()).unwrap()
}

#[test]
fn gauss_periods_are_sums_of_roots_of_unity() -> normalbasis::Result<()> {
    let source = &mut SplitMix64::new(0);
    for (ring, n) in rings().iter().flat_map(|ring| (2..13).map(move |n| (ring, n))) {
        let field = sample_field(ring, n, source);
        let kinds: Vec<_> = (1..60).filter(|&kind| is_normal_type(ring, n, kind)).collect();
        let chosen = |kind| find_with(&field, &FindOptions::new().with_gaussian_type(kind));
        assert_eq!(by(Method::Gaussian, &field), chosen(kinds.first().copied().unwrap_or(1)));
        for kind in 0..12 {
            if !kinds.contains(&kind) {
                assert!(matches!(chosen(kind), Err(Error::NoGaussianBasis { .. })));
            } else if field.field().order().bits() * (kind as u64) < 600 {
                assert_eq!(chosen(kind)?.element, slow_period(&field, kind));
            } else {
                assert_eq!(field.trace(&chosen(kind)?.element)?, ring.base().integer(-1));
            }
        }
    }
    Ok(())
}

#[test]
fn the_standard_fields_have_their_published_complexities() -> normalbasis::Result<()> {
    for (modulus, kind, complexity) in [
        ("x^163 + x^7 + x^6 + x^3 + 1", 4, 645),
        ("x^233 + x^74 + 1", 2, 465),
        ("x^283 + x^12 + x^7 + x^5 + 1", 6, 1677),
    ] {
        let field = Extension::parse("2", modulus)?;
        let found = by(Method::Gaussian, &field)?;
        assert_eq!(found.gaussian_type, Some(kind));
        assert_eq!(NormalBasis::new(&field, &found.element)?.complexity()?, complexity);
    }
    Ok(())
}

#[test]
fn self_dual_bases_are_found_whenever_they_exist() -> normalbasis::Result<()> {
    let source = &mut SplitMix64::new(0);
    for (ring, n) in rings().iter().flat_map(|ring| (1..19).map(move |n| (ring, n))) {
        let field = sample_field(ring, n, source);
        if n % 4 == 0 || (n % 2 == 0 && ring.base().order().bit(0)) {
            assert_eq!(by(Method::SelfDual, &field), Err(Error::NoSelfDualBasis { degree: n }));
            continue;
        }
        let element = by(Method::SelfDual, &field)?.element;
        for (i, conjugate) in slow_conjugates(&field, &element).iter().enumerate() {
            assert_eq!(field.trace(&(conjugate * &element))?, ring.base().integer(i == 0));
        }
        assert!(NormalBasis::new(&field, &element)?.is_self_dual());
    }
    Ok(())
}

#[test]
fn the_primitive_normal_element_is_both() -> normalbasis::Result<()> {
    for (p, degrees) in [(2u32, 1..=12), (3, 1..=6), (7, 1..=4), (97, 1..=2)] {
        for n in degrees {
            let field = PolyRing::new(&Field::prime(p)?).any_extension(n)?;
            let element = by(Method::Primitive, &field)?.element;
            assert!(normalbasis::is_normal(&field, &element)?);
            let a = field.element(&element)?;
            let powers = std::iter::successors(Some(a.clone()), |b| (!b.is_one()).then(|| b * &a));
            assert_eq!(powers.count() as u32, p.pow(n as u32) - 1);
        }
    }
    Ok(())
}
