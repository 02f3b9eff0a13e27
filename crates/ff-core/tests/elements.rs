//! Every kind of element against slow definitions.

use std::collections::BTreeSet;

use ff_core::laws::assert_element_laws;
use ff_core::scalar::*;
use ff_core::{
    BigUint, Element, Endian, Error, Field, FieldElement, Isa, Refusal, Ring, SplitMix64,
};

fn two_to(bits: usize) -> BigUint {
    BigUint::from(1u8) << bits
}

fn prime_below(bits: usize, isa: Isa) -> Field {
    (1u32..).step_by(2).find_map(|gap| Field::prime_with_isa(two_to(bits) - gap, isa).ok()).unwrap()
}

/// The field of `y^degree - c`.
fn binomial(base: &Field, degree: usize, c: Element, variable: &str) -> Result<Field, Error> {
    let mut modulus = vec![base.zero(); degree + 1];
    (modulus[0], modulus[degree]) = (-c, base.one());
    base.extension(&modulus, variable)
}

fn binary(exponents: &[usize], isa: Isa) -> Field {
    let f2 = Field::prime_with_isa(2, isa).unwrap();
    let bits: Vec<_> =
        (0..=exponents[0]).map(|i| f2.integer(u8::from(exponents.contains(&i)))).collect();
    f2.extension(&bits, "x").unwrap()
}

fn dense(base: &Field, degree: usize) -> Field {
    let mut source = SplitMix64::new(0);
    loop {
        let modulus: Vec<_> =
            (0..degree).map(|_| base.sample(&mut source)).chain([base.one()]).collect();
        if let Ok(field) = base.extension(&modulus, &format!("t{}", base.absolute_degree())) {
            return field;
        }
    }
}

/// Both on `Element` and on the kind `K`.
fn check<K: Kind>(field: &Field) {
    assert_element_laws(&field.one(), 1);
    assert_element_laws(&ScalarField::<K>::new(field).unwrap().one(), 2);
}

#[test]
fn words() {
    for isa in Isa::available() {
        for p in [
            3,
            17,
            65_537,
            998_244_353,
            (1 << 31) - 1,
            (1 << 32) - 5,
            (1 << 60) - 93,
            0xffff_ffff_0000_0001,
            u64::MAX - 58,
        ] {
            check::<Word>(&Field::prime_with_isa(p, isa).unwrap());
        }
    }
}

#[test]
fn each_limb_count_with_a_full_and_a_short_top_limb() {
    fn count<const N: usize>() {
        for isa in [Isa::PORTABLE, Isa::detect()] {
            check::<Limbs<N>>(&prime_below(64 * N, isa));
            check::<Limbs<N>>(&prime_below(64 * N - 62, isa));
        }
    }
    for count in [
        count::<2>, count::<3>, count::<4>, count::<5>, count::<6>, count::<7>, count::<8>,
        count::<9>,
    ] {
        count();
    }
    // Square roots modulo P-224 have 96 bits of logarithm to find.
    check::<Limbs<4>>(&Field::prime(two_to(224) - two_to(96) + 1u8).unwrap());
}

#[test]
fn binary_fields() {
    for isa in [Isa::PORTABLE, Isa::detect()] {
        check::<Binary<1>>(&Field::prime_with_isa(2, isa).unwrap());
        check::<Binary<1>>(&binary(&[8, 4, 3, 1, 0], isa));
        check::<Binary<2>>(&binary(&[64, 4, 3, 1, 0], isa));
        check::<Binary<2>>(&binary(&[128, 7, 2, 1, 0], isa));
        check::<Binary<3>>(&binary(&[163, 7, 6, 3, 0], isa));
    }
    let isa = Isa::detect();
    check::<Binary<4>>(&binary(&[233, 74, 0], isa));
    check::<Binary<9>>(&binary(&[571, 10, 5, 2, 0], isa));
    check::<Binary<10>>(&binary(&[607, 105, 0], isa));
    check::<Binary<3>>(&dense(&Field::prime(2).unwrap(), 131));
    check::<Binary<4>>(&dense(&dense(&binary(&[2, 1, 0], isa), 2), 2));
}

#[test]
fn binomials() {
    fn degree<const D: usize>(p: u32, c: i32) {
        let base = Field::prime(p).unwrap();
        check::<Binomial<D>>(&binomial(&base, D, base.integer(c), "y").unwrap());
    }
    degree::<1>(3, 2);
    degree::<2>(3, -1);
    degree::<2>((1 << 31) - 1, -1);
    degree::<4>(2_013_265_921, 11);
    degree::<5>(2_013_265_921, 2);
    degree::<9>((1 << 31) - 1, 7);
}

#[test]
fn towers() {
    let bls = "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    let bn = "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    for (p, real_part) in [(bls, 1), (bn, 9)] {
        let base = Field::prime(BigUint::parse_bytes(p.as_bytes(), 16).unwrap()).unwrap();
        let square = binomial(&base, 2, base.integer(-1), "u").unwrap();
        let sixth =
            binomial(&square, 3, square.generator() + square.integer(real_part), "v").unwrap();
        check::<Tower<12>>(&square);
        check::<Tower<72>>(&binomial(&sixth, 2, sixth.generator(), "w").unwrap());
    }
    for bits in [2, 3, 64, 128] {
        let base = prime_below(bits, Isa::detect());
        check::<Tower<2>>(&base);
        check::<Tower<10>>(&dense(&base, 5));
        check::<Tower<16>>(&dense(&dense(&base, 2), 4));
    }
}

#[test]
fn recorded_towers_at_every_limb_count() {
    let tower = |base: &Ring, levels: &[(usize, i32, i32)]| {
        levels.iter().fold(base.clone(), |ring, &(degree, constant, linear)| {
            let mut modulus = vec![ring.zero(); degree + 1];
            modulus[0] = ring.integer(constant)
                + ring.presentation().map_or(ring.zero(), |_| ring.generator());
            (modulus[1], modulus[degree]) = (ring.integer(linear), ring.one());
            ring.quotient(&modulus, &format!("y{}", ring.absolute_degree())).unwrap()
        })
    };
    for limbs in 2..=9 {
        for (bits, isa) in [(64 * limbs, Isa::detect()), (64 * limbs - 62, Isa::PORTABLE)] {
            let base = Ring::integers_mod_with_isa(two_to(bits) - 1u8, isa).unwrap();
            for levels in
                [&[(2, 1, 0)][..], &[(5, -5, 0)], &[(2, 0, 0)], &[(3, 2, 0), (2, -3, 1), (2, 0, 0)]]
            {
                let ring = tower(&base, levels);
                let largest = ring.element(ring.order() - 1u8).unwrap();
                let source = &mut SplitMix64::new(0);
                for (a, b) in
                    [(largest.clone(), largest), (ring.sample(source), ring.sample(source))]
                {
                    // A dot product of one term takes the plain way.
                    assert_eq!(&a * &b, Element::dot(&[a], &[b]).unwrap());
                }
            }
        }
    }
}

#[test]
fn small_fields_have_the_squares_that_squaring_gives() {
    let f3 = Field::prime(3).unwrap();
    for field in
        [Field::prime(257).unwrap(), dense(&dense(&f3, 2), 2), binary(&[4, 1, 0], Isa::detect())]
    {
        let all: Vec<_> = (0..).map_while(|i| field.element(i).ok()).collect();
        assert!(all.is_sorted());
        for x in &all {
            let root = all.iter().find(|root| root.square() == *x);
            assert_eq!(x.sqrt(), root.cloned().ok_or(Error::NotASquare));
            let character = if x.is_zero() {
                0
            } else if root.is_some() {
                1
            } else {
                -1
            };
            assert_eq!(x.quadratic_character(), Ok(character));
        }
        let mut source = SplitMix64::new(0);
        #[expect(clippy::mutable_key_type, reason = "the caches of a ring change no comparison")]
        let drawn: BTreeSet<_> = (0..20 * all.len()).map(|_| field.random(&mut source)).collect();
        assert!(drawn.iter().eq(&all));
    }
}

#[test]
fn bytes_are_coordinates_and_are_validated() {
    let base = Field::prime(263).unwrap();
    let field = binomial(&base, 2, base.integer(-1), "i").unwrap();
    let x = field.from_coordinates(&[base.integer(258), base.integer(3)]).unwrap();
    assert_eq!(x.to_bytes(Endian::Big), [0, 3, 1, 2]);
    assert!(matches!(
        field.element_from_bytes(&[0, 3, 1, 7], Endian::Big),
        Err(Error::IndexOutOfRange { .. })
    ));
    assert!(matches!(
        field.element_from_bytes(&[3, 1, 2], Endian::Big),
        Err(Error::SizeMismatch { .. })
    ));
    let nibbles = binary(&[4, 1, 0], Isa::detect());
    assert!(nibbles.element_from_bytes(&[16], Endian::Little).is_err());
}

#[test]
fn other_rings_and_mixed_fields_are_refused() {
    let four = Ring::integers_mod(15).unwrap().integer(4);
    assert_eq!(four.sqrt(), Err(Error::NotAField));
    assert_eq!(four.quadratic_character(), Err(Error::NotAField));
    assert_eq!(four.frobenius(1), Err(Error::NotAField));

    let [f5, f7] = [5, 7].map(|p| Field::prime(p).unwrap());
    let [five, seven, again] =
        [&f5, &f7, &f7].map(|field| ScalarField::<Word>::new(field).unwrap());
    assert_eq!(seven.integer(3) * again.integer(5), seven.one());
    assert_eq!(five.one().try_mul(&seven.one()), Err(Error::RingMismatch));
    assert_eq!(five.scalar(&f7.one()), Err(Error::RingMismatch));
    assert_eq!(five.sum([seven.one()]), Err(Error::RingMismatch));
    assert_ne!(five.zero(), seven.zero());
    assert!(f5.zero() < f7.zero());
    let mut mixed = [five.integer(2), seven.integer(2)];
    assert_eq!(Scalar::scale_slice(&mut mixed, &five.integer(2)), Err(Error::RingMismatch));
    assert_eq!(Scalar::invert_slice(&mut mixed), Err(Error::RingMismatch));
    assert_eq!(mixed[0], five.integer(2));
    assert!(matches!(Scalar::mul_slice(&mut [five.one()], &[]), Err(Error::SizeMismatch { .. })));
    assert_eq!(Element::dot(&[], &[]).unwrap_err().refusal(), Some(Refusal::NoEntries));
    assert_eq!(f5.product(Vec::<Element>::new()), Ok(f5.one()));
    let two = Field::prime(2).unwrap();
    assert_eq!(ScalarField::<Word>::new(&two).unwrap_err().refusal(), Some(Refusal::WrongKind));
}

#[test]
fn the_traits_of_num_traits_hide_no_method() {
    use num_traits::{Inv, Pow};
    let x = Field::prime(7).unwrap().integer(3);
    assert_eq!(x.pow(5u8), Pow::pow(&x, -1));
    assert_eq!(x.pow(5), x.inv());
}

#[test]
fn a_large_degree_is_proven_and_multiplies() {
    let base = Field::prime((1u64 << 61) - 1).unwrap();
    let field = binomial(&base, 450, base.integer(37), "y").unwrap();
    assert_eq!(field.generator().pow(900), field.integer(37 * 37));
    assert_eq!(binomial(&base, 450, base.integer(37 * 37), "y"), Err(Error::Reducible));
}

#[test]
fn a_logarithm_is_the_first_exponent_that_serves() {
    let f3 = Field::prime(3).unwrap();
    let primes = [2, 3, 17, 73].map(|p| Field::prime(p).unwrap());
    for field in
        primes.into_iter().chain([binary(&[6, 1, 0], Isa::PORTABLE), dense(&dense(&f3, 2), 2)])
    {
        let order = usize::try_from(field.order()).unwrap();
        let elements: Vec<_> = (0..order).map(|i| field.element(i).unwrap()).collect();
        for base in &elements {
            let powers: Vec<_> = (0..order).map(|k| base.pow(k)).collect();
            for a in &elements {
                let first = powers.iter().position(|power| power == a).map(BigUint::from);
                assert_eq!(a.logarithm(base), first.ok_or(Refusal::NoLogarithm.into()));
            }
        }
    }
}

#[test]
fn long_logarithms_undo_powers() {
    let prime = |p: u128| Field::prime(p).unwrap();
    // The safe prime takes the rho method, also within its extension. Goldilocks has 32 twos.
    let fields = [
        prime(4_294_967_087),
        dense(&prime(4_294_967_087), 2),
        prime((1 << 64) - (1 << 32) + 1),
        prime((1 << 127) - 1),
        binary(&[31, 3, 0], Isa::PORTABLE),
        dense(&prime(3), 23),
    ];
    let mut source = SplitMix64::new(0);
    for field in fields {
        for budget in [0, 1 << 30] {
            let control = ff_core::Control::new().with_memory_budget(budget);
            let base = field.sample(&mut source);
            let k = field.sample(&mut source).index() % base.multiplicative_order().unwrap();
            assert_eq!(base.pow(&k).logarithm_with(&base, &control), Ok(k));
        }
    }
    let x = binary(&[127, 1, 0], Isa::PORTABLE).generator();
    assert!(matches!(x.pow(1000).logarithm(&x), Err(Error::BeyondReach { .. })));
    assert_eq!(x.logarithm(&prime(7).one()), Err(Error::RingMismatch));
}

#[test]
fn reflected_bytes_multiply_as_in_gcm() {
    // The first step of GHASH in test case 2 of McGrew and Viega's specification.
    let field = binary(&[128, 7, 2, 1, 0], Isa::PORTABLE);
    let block = |n: u128| field.element_from_reflected_bytes(&n.to_be_bytes()).unwrap();
    let product =
        block(0x66e94bd4ef8a2c3b884cfa59ca342b2e) * block(0x0388dace60b6a392f328c2b971b2fe78);
    assert_eq!(
        product.to_reflected_bytes().unwrap(),
        0x5e2ec746917062882c85b0685353deb7u128.to_be_bytes()
    );
    assert_eq!(Field::prime(7).unwrap().one().to_reflected_bytes(), Err(Refusal::NotBinary.into()));
}
