//! Inverses over rings with zero divisors.

use poly::{Error, Modulus, Ring};

use super::*;

fn quotient(base: &Ring, modulus: &[i32]) -> Ring {
    Modulus::new(&PolyRing::new(base).from_integers(modulus.iter().copied()))
        .unwrap()
        .quotient_ring()
}

#[test]
fn exactly_the_units_are_inverted() {
    let integers = |m| Ring::integers_mod(m).unwrap();
    for (base, modulus) in [
        (integers(27), &[0, 0, 1][..]),
        (integers(4), &[1, 0, 0, 1]),
        (integers(12), &[5, 0, 1]),
        (quotient(&integers(2), &[0, 1, 1]), &[1, 1, 0, 1]),
        (quotient(&integers(4), &[1, 0, 1]), &[2, 1, 1]),
    ] {
        let ring = quotient(&base, modulus);
        let polys = PolyRing::new(&base);
        let modulus = Modulus::new(&polys.from_integers(modulus.iter().copied())).unwrap();
        let all: Vec<_> =
            (0..u32::try_from(ring.order()).unwrap()).map(|i| ring.element(i).unwrap()).collect();
        let as_poly = |a: &poly::Element| polys.from_elements(&a.coordinates()).unwrap();
        for a in &all {
            let inverse = all.iter().find(|&b| (a * b).is_one()).ok_or(Error::NotInvertible);
            assert_eq!(a.inverse(), inverse.clone().cloned(), "{a} in {ring}");
            assert_eq!(modulus.inverse(&as_poly(a)), inverse.map(as_poly));
        }
    }
}

#[test]
fn long_units_are_lifted() {
    let mut source = SplitMix64::new(0);
    for (p, precision) in [(2u8, 11), (2, 63), (3, 50)] {
        let ring = PolyRing::new(&Ring::integers_mod(BigUint::from(p).pow(precision)).unwrap());
        let modulus = Modulus::new(&(ring.monomial(509) - ring.one())).unwrap();
        let a = ring.x() + ring.sample(509, &mut source) * ring.from_integers([p]);
        assert!(modulus.mul(&a, &modulus.inverse(&a).unwrap()).unwrap().is_one());
        assert_eq!(modulus.inverse(&(a - ring.one())), Err(Error::NotInvertible));
    }
}

#[test]
fn a_refused_resultant_says_why() {
    let ring = PolyRing::new(&Ring::integers_mod(27).unwrap());
    let error = ring.monomial(2).resultant(&ring.from_integers([1, 3])).unwrap_err();
    assert!(error.to_string().contains("zero divisor") && error.to_string().contains("resultant"));
}

#[test]
fn equal_rings_allow_the_same() {
    use poly::{Control, FieldElement, Matrix};

    let z7 = Ring::integers_mod(7).unwrap();
    let f7 = Field::prime(7).unwrap();
    let extension = |n| PolyRing::new(&f7).any_extension(n).unwrap().field().clone();
    for field in [f7.clone(), extension(2), extension(16)] {
        let ring = field.presentation().map_or(z7.clone(), |over| {
            Modulus::new(&PolyRing::new(&z7).from_words(over.modulus().to_vec()))
                .unwrap()
                .quotient_ring()
        });
        assert!(ring == *field && !ring.is_field());
        assert_eq!(Field::try_from(&ring).as_ref(), Ok(&field));
        let [a, b] = [&ring, &field].map(|base| PolyRing::new(base).from_integers([3, 1, 1]));
        let answers = |f: Poly| {
            let matrix = Matrix::from_rows(f.ring(), &[f.clone(), f.derivative()], 5).unwrap();
            let four = f.base().integer(4);
            (
                (f.factor().unwrap(), f.roots().unwrap(), f.is_irreducible().unwrap()),
                f.shortest_recurrence(5, &Control::new()).unwrap(),
                matrix.rank(&Control::new()).unwrap(),
                (four.sqrt().unwrap(), four.multiplicative_order().unwrap()),
                f.ring().root_of_unity(3).unwrap(),
            )
        };
        assert_eq!(answers(&a * &b), answers(&b * &a));
    }
    let reducible = [&[6, 0, 1][..], &[1; 16]].map(|modulus| quotient(&z7, modulus));
    for ring in reducible.iter().chain([&quotient(&Ring::integers_mod(4).unwrap(), &[1, 1, 1])]) {
        assert_eq!(ring.check_field(), Err(Error::NotAField), "{ring}");
    }
}
