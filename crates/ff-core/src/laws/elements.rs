//! The laws of a kind of element.

use super::rings::assert_structure;
use crate::{BigUint, Element, Endian, Error, FieldElement, SplitMix64};

/// More than a block of any kernel on slices, and a multiple of none.
const SLICE_LEN: usize = 139;

/// Checks every method on elements of the kind and the field of `model`, drawn from `seed`, with
/// zero, one and the largest among them. Sums and products are held against those of [`Element`],
/// those against the modulus, and all else against its definition by sums and products.
///
/// # Panics
///
/// If a law fails.
pub fn assert_element_laws<T: FieldElement>(model: &T, seed: u64) {
    let ring = model.ring();
    let mut source = SplitMix64::new(seed);
    let largest = ring.element(ring.order() - 1u8).expect("the index is below the order");
    let mut values = vec![ring.zero(), ring.one(), -ring.one(), largest];
    let extremes = values.len();
    values.resize_with(SLICE_LEN, || ring.random(&mut source));
    let elements: Vec<_> = values.iter().map(|x| model.like(x).expect("one field")).collect();
    let few = || elements.iter().zip(&values).take(extremes + 2);
    for (x, a) in few() {
        assert_eq!(x.to_element(), *a);
        assert_eq!((x.is_zero(), x.is_one()), (a.is_zero(), a.is_one()));
        for (y, b) in few() {
            assert_structure(ring, a, b);
            assert_operators(x, y);
        }
    }
    [0, extremes - 1, extremes].iter().for_each(|&i| assert_methods(&elements[i]));
    assert_slices(&elements, &elements[extremes]);
    assert_slices(&vec![elements[extremes - 1].clone(); SLICE_LEN], &elements[extremes - 1]);
}

/// A product is long when it is inlined, so the laws share this one copy of it.
#[inline(never)]
fn times<T: FieldElement>(x: &T, y: &T) -> T {
    x.clone() * y
}

/// The same for a sum.
#[inline(never)]
fn plus<T: FieldElement>(x: &T, y: &T) -> T {
    x.clone() + y
}

fn assert_operators<T: FieldElement>(x: &T, y: &T) {
    let [a, b] = [x, y].map(T::to_element);
    assert_eq!(plus(x, y).to_element(), &a + &b);
    assert_eq!((x.clone() - y).to_element(), &a - &b);
    assert_eq!(times(x, y).to_element(), &a * &b);
    assert_eq!((-x.clone()).to_element(), -&a);
    assert_eq!(x.cmp(y), a.index().cmp(&b.index()));
    assert_eq!(x == y, a == b);
    let mut z = x.clone();
    z += y;
    z *= y;
    z -= y.square();
    if !y.is_zero() {
        z /= y;
        assert_eq!((&z, &times(&(x.clone() / y), y)), (x, x));
    }
}

/// By one bit at a time.
fn slow_power<T: FieldElement>(x: &T, exponent: &BigUint) -> T {
    (0..exponent.bits()).rev().fold(x.one_like(), |power, bit| {
        let square = times(&power, &power);
        if exponent.bit(bit) { times(&square, x) } else { square }
    })
}

fn assert_methods<T: FieldElement>(x: &T) {
    let ring = x.ring();
    for exponent in [
        0u8.into(),
        1u8.into(),
        0xfedu16.into(),
        0xfedc_0a98u32.into(),
        ring.characteristic() - 2u8,
    ] {
        assert_eq!(x.pow(&exponent), slow_power(x, &exponent));
    }
    if x.is_zero() {
        assert_eq!(x.try_pow(-1), Err(Error::NotInvertible));
    } else {
        assert!(times(&times(&x.pow(-2), x), x).is_one());
    }
    let image = slow_power(x, ring.characteristic());
    assert_eq!(x.frobenius(1).as_ref(), Ok(&image));
    assert_eq!(x.frobenius(ring.absolute_degree() + 2), image.frobenius(1));

    let below = ring.presentation().map_or(ring, |over| over.base());
    let step = |x: &Element| x.frobenius(below.absolute_degree()).ok();
    let conjugates = std::iter::successors(Some(x.to_element()), step);
    let conjugates: Vec<_> =
        conjugates.take(ring.absolute_degree() / below.absolute_degree()).collect();
    assert_eq!(ring.embed(&x.trace()), ring.sum(&conjugates));
    assert_eq!(x.norm().and_then(|norm| ring.embed(&norm)), ring.product(&conjugates));

    assert_eq!(x.square().sqrt(), Ok(x.clone().min(-x.clone())));
    let is_square = !ring.characteristic().bit(0) || slow_power(x, &(ring.order() >> 1u8)).is_one();
    let character = if x.is_zero() { 0 } else { 2 * i8::from(is_square) - 1 };
    assert_eq!(x.quadratic_character(), Ok(character));
    assert_eq!(x.sqrt().map(|root| root.square()).ok(), (character >= 0).then(|| x.clone()));

    for order in [Endian::Little, Endian::Big] {
        assert_eq!(ring.element_from_bytes(&x.to_bytes(order), order), Ok(x.to_element()));
    }
}

fn assert_slices<T: FieldElement>(a: &[T], c: &T) {
    let b: Vec<_> = a.iter().rev().cloned().collect();
    let check = |kernel: &dyn Fn(&mut [T]) -> crate::Result<()>, law: &dyn Fn(T, &T) -> T| {
        let mut target = a.to_vec();
        assert_eq!(kernel(&mut target), Ok(()));
        assert!(a.iter().zip(&b).map(|(x, y)| law(x.clone(), y)).eq(target));
    };
    check(&|target| T::mul_slice(target, &b), &|x, y| times(&x, y));
    check(&|target| T::scale_slice(target, c), &|x, _| times(&x, c));
    check(&|target| T::add_scaled_slice(target, &b, c), &|x, y| plus(&x, &times(y, c)));
    let dot = a.iter().zip(&b).fold(c.zero_like(), |sum, (x, y)| plus(&sum, &times(x, y)));
    assert_eq!(T::dot(a, &b), Ok(dot));

    let units: Vec<_> = a.iter().filter(|x| !x.is_zero()).cloned().collect();
    let mut inverses = units.clone();
    assert_eq!(T::invert_slice(&mut inverses), Ok(()));
    assert!(inverses.into_iter().zip(&units).all(|(x, y)| times(&x, y).is_one()));
    let mut with_zero = [c.clone(), c.zero_like()];
    assert_eq!(T::invert_slice(&mut with_zero), Err(Error::NotInvertible));
    assert_eq!(with_zero[0], *c);
}
