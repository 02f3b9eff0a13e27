//! Multiplies the base point of the curve B-163 by its order, in the normal coordinates of FIPS 186-4.
//!
//! The curve is `y^2 + xy = x^3 + x^2 + b` over `GF(2^163)`. Its arithmetic is written for any kind of
//! element. In a normal basis, each square in it is a rotation.

use normalbasis::{BigUint, BitOrder, Extension, FieldElement, NormalBasis, Result};

const MODULUS: &str = "x^163 + x^7 + x^6 + x^3 + 1";
const NORMAL_ELEMENT: &str = "0x7 15169c10 9c612e39 0d347c74 8342bcd3 b02a0bef";
const B: &str = "0x2 0a601907 b8c953ca 1481eb10 512f7874 4a3205fd";
const BASE_X: &str = "0x3 f0eba162 86a2d57e a0991168 d4994637 e8343e36";
const BASE_Y: &str = "0x0 d51fbc6c 71a0094f a2cdd545 b11c5c0c 797324f1";
const ORDER: &str = "5846006549323611672814742442876390689256843201587";

/// Nothing stands for the point at infinity.
type Point<T> = Option<[T; 2]>;

fn add<T: FieldElement>(p: &Point<T>, q: &Point<T>) -> Point<T> {
    let (Some([x1, y1]), Some([x2, y2])) = (p, q) else { return p.clone().or(q.clone()) };
    let slope = if x1 != x2 {
        (y1.clone() + y2) / (x1.clone() + x2)
    } else if y1 == y2 && !x1.is_zero() {
        y1.clone() / x1 + x1
    } else {
        return None;
    };
    let x = slope.square() + &slope + x1 + x2 + slope.one_like();
    let y = slope * (x.clone() + x1) + &x + y1;
    Some([x, y])
}

fn multiple<T: FieldElement>(point: &Point<T>, scalar: &BigUint) -> Point<T> {
    (0..scalar.bits()).rev().fold(None, |sum, bit| {
        let double = add(&sum, &sum);
        if scalar.bit(bit) { add(&double, point) } else { double }
    })
}

fn main() -> Result<()> {
    let field = Extension::parse("2", MODULUS)?;
    let basis = NormalBasis::new(&field, &field.parse_element(NORMAL_ELEMENT)?)?;
    let element = |text| basis.element(&field.element(&field.parse_element(text)?)?);
    let [b, x, y] = [element(B)?, element(BASE_X)?, element(BASE_Y)?];
    for (name, value) in [("x", &x), ("y", &y)] {
        println!("{name} = {:#x}", value.coordinates().to_bits(BitOrder::MostSignificantFirst)?);
    }

    // With y = xz, the curve's equation is z^2 + z = x + 1 + b / x^2.
    let z = (&x + x.one_like() + b / x.square()).solve_artin_schreier().expect("x is on the curve");
    assert!(y == &x * &z || y == &x * &z + &x);

    let order: BigUint = ORDER.parse().expect("the order is an integer");
    let negative = Some([x.clone(), &x + &y]);
    let base = Some([x, y]);
    assert_eq!(multiple(&base, &(&order - 1u8)), negative);
    assert_eq!(multiple(&base, &order), None);
    println!("{order} times the base point is the point at infinity");
    Ok(())
}

#[test]
fn the_base_point_has_its_order() -> Result<()> {
    main()
}
