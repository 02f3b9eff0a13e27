//! Arithmetic in normal coordinates, with and without tables.

use ff_core::laws::assert_element_laws;
use normalbasis::{BasisElement, CancelToken, FieldElement, NormalBasis, Task, poly};

use super::*;

fn assert_products(basis: &NormalBasis, count: usize) {
    let (field, mut source) = (basis.field(), SplitMix64::new(0));
    let conjugates = slow_conjugates(field, basis.generator());
    let value = |coordinates: &normalbasis::Coordinates| {
        let terms = conjugates.iter().zip(coordinates.to_vec()).map(|(b, c)| b.scaled(&c).unwrap());
        terms.fold(field.ring().zero(), |sum, term| sum + term)
    };
    for _ in 0..count {
        let [a, b] = [(); 2].map(|()| {
            basis.coordinates(&field.ring().sample(field.degree(), &mut source)).unwrap()
        });
        assert_eq!(
            value(&basis.mul(&a, &b).unwrap()),
            field.modulus().mul(&value(&a), &value(&b)).unwrap()
        );
    }
}

#[test]
fn elements_obey_the_laws() {
    let mut source = SplitMix64::new(0);
    for ring in rings() {
        for n in [1, 2, 7] {
            let basis = NormalBasis::find(&sample_field(&ring, n, &mut source)).unwrap();
            assert_products(&basis, 4);
            let x = basis.element(&basis.field().field().random(&mut source)).unwrap();
            assert_element_laws(&x, n as u64);
            let exponent = (BigUint::from(source.next_u64()) << 200u8) + source.next_u64();
            for exponent in [poly::BigInt::from(exponent.clone()), -poly::BigInt::from(exponent)] {
                assert_eq!(
                    x.try_pow(&exponent).map(|x| x.to_element()),
                    x.to_element().try_pow(&exponent)
                );
            }
            let q = ring.base().order();
            let a = x.pow(q) - &x;
            let z = a.solve_artin_schreier().unwrap();
            assert_eq!(z.pow(q) - &z, a);
            assert_eq!(x.solve_artin_schreier().is_some(), x.trace().is_zero());
        }
    }
}

/// Each width of a strip, several strips, and the columns beyond them.
#[test]
fn binary_tables_agree_with_the_definition() {
    for modulus in [
        "x^64+x^4+x^3+x+1",
        "x^233+x^74+1",
        "x^283+x^12+x^7+x^5+1",
        "x^409+x^87+1",
        "x^571+x^10+x^5+x^2+1",
        "x^1279+x^216+1",
        "x^4423+x^271+1",
    ] {
        let basis = NormalBasis::find(&Extension::parse("2", modulus).unwrap()).unwrap();
        assert_products(&basis, 1);
        basis.to_normal_matrix().unwrap();
        assert_products(&basis, 2);
        let x = basis.element(&basis.field().field().random(&mut SplitMix64::new(1))).unwrap();
        let z = (x.square() + &x).solve_artin_schreier().unwrap();
        assert!(z == x || (z + &x).is_one());
        assert_eq!(x.sqrt().unwrap().square(), x);
        assert_eq!(x.inverse().unwrap().to_element(), x.to_element().inverse().unwrap());
    }
}

#[test]
fn tables_come_by_themselves_and_only_within_the_budget() {
    let field = Extension::parse("2^61-1", "x^90 - 37").unwrap();
    let generator = normalbasis::find(&field).unwrap().element;
    let least =
        normalbasis::memory_needs(field.modulus().poly(), 1, &[Task::Describe]).unwrap().least;
    for (budget, has_tables) in [(least, false), (1 << 30, true)] {
        let token = CancelToken::new();
        let control = Control::new().with_memory_budget(budget).with_cancel(token.clone());
        let basis = NormalBasis::with_control(&field, &generator, &control).unwrap();
        assert_products(&basis, 6);
        let x = basis.element(&field.field().generator()).unwrap();
        // Only a conversion without tables is long enough to look at the token.
        token.cancel();
        assert_eq!(basis.to_power(&x.coordinates()).is_ok(), has_tables);
        assert_eq!((&x * &x).to_element(), field.field().generator().square());
    }
}

#[test]
fn two_bases_do_not_mix() {
    let field = Extension::parse("2", "x^3+x+1").unwrap();
    let one = |generator| {
        let basis = NormalBasis::new(&field, &field.parse_element(generator).unwrap()).unwrap();
        basis.elements(&[field.field().one()]).unwrap().remove(0)
    };
    let [a, b, again] = ["x+1", "x^2+1", "x+1"].map(one);
    assert_eq!(a.coordinates(), b.coordinates());
    assert_eq!(&a * again, a);
    assert!(a != b && a.cmp(&b).is_ne());
    for result in [a.try_add(&b), a.try_mul(&b), a.try_div(&b)] {
        assert_eq!(result, Err(poly::Error::RingMismatch));
    }
    assert!(a.basis().element(&Field::prime(2).unwrap().one()).is_err());
    assert_eq!(BasisElement::mul_slice(&mut [a], &[b]), Err(poly::Error::RingMismatch));
}
