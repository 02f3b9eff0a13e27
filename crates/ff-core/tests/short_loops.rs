//! The loops on short vectors, and the powers and inverses of single elements, against integers.

use ff_core::raw::Dimensions;
use ff_core::{BigUint, Element, Field, FieldElement, Isa, Ring, SplitMix64};

/// Both sides of each width at which a kernel changes.
fn moduli() -> Vec<BigUint> {
    let widths = [2, 12, 26, 31, 32, 49, 50, 52, 62, 64, 128, 192];
    let around = |bits: usize| [1u8, 0].map(|less| (BigUint::ONE << bits) - less);
    widths.into_iter().flat_map(around).flat_map(|m| [&m + 1u8, m]).collect()
}

fn integers(elements: &[Element]) -> Vec<BigUint> {
    elements.iter().map(Element::index).collect()
}

fn assert_loops(ring: &Ring, a: &[Element], b: &[Element]) {
    let (m, arithmetic, len) = (ring.characteristic(), ring.arithmetic(), a.len());
    let ([x, y], [left, right]) = ([a, b].map(integers), [a, b].map(|v| ring.pack(v).unwrap()));
    let assert_words = |words: &[u64], expected: Vec<BigUint>| {
        let reduced: Vec<_> = expected.iter().map(|value| value % m).collect();
        let found = integers(&ring.unpack(words, reduced.len()));
        assert_eq!(found, reduced, "{len} terms modulo {m} on {}", ring.isa());
    };
    let changed = |change: &dyn Fn(&mut [u64])| {
        let mut words = left.clone();
        change(&mut words);
        words
    };
    let each = |value: &dyn Fn(usize) -> BigUint| (0..len).map(value).collect();
    assert_words(&changed(&|v| arithmetic.scale(v, b[0].words())), each(&|i| &x[i] * &y[0]));
    assert_words(&changed(&|v| arithmetic.mul_each(v, &right)), each(&|i| &x[i] * &y[i]));
    let added = changed(&|v| arithmetic.add_scaled(v, &right, a[0].words()));
    assert_words(&added, each(&|i| &x[i] + &y[i] * &x[0]));
    let values = changed(&|v| arithmetic.horner(v, &left, &right));
    assert_words(&values, each(&|i| x.iter().rfold(BigUint::ZERO, |sum, c| (sum * &y[i] + c) % m)));

    let dot: BigUint = x.iter().zip(&y).map(|(x, y)| x * y).sum();
    let mut out = a[0].words().to_vec();
    arithmetic.dot(&mut out, &left, &right);
    assert_words(&out, vec![dot.clone()]);
    arithmetic.mat_mul(&mut out, &left, &right, Dimensions { rows: 1, inner: len, cols: 1 });
    assert_words(&out, vec![dot]);

    let mut product = left.repeat(2);
    arithmetic.convolve(&mut product, &left, &right);
    let column = |k: usize| (0..len).filter_map(|i| Some(&x[i] * y.get(k.checked_sub(i)?)?)).sum();
    assert_words(&product, (0..2 * len).map(column).collect());
}

#[test]
fn loops_agree_with_integers() {
    let source = &mut SplitMix64::new(0);
    for (m, isa) in
        moduli().iter().flat_map(|m| Isa::available().into_iter().map(move |isa| (m, isa)))
    {
        let ring = Ring::integers_mod_with_isa(m.clone(), isa).unwrap();
        for len in [1, 2, 3, 4, 7, 8, 9, 10, 15, 16, 17, 28, 29, 31, 32, 33] {
            let [a, b] =
                [(); 2].map(|()| (0..len).map(|_| ring.sample(source)).collect::<Vec<_>>());
            assert_loops(&ring, &a, &b);
            let largest = vec![-ring.one(); len];
            assert_loops(&ring, &largest, &largest);
        }
    }
}

#[test]
fn powers_and_inverses_agree_with_integers() {
    let source = &mut SplitMix64::new(0);
    for m in moduli() {
        let ring = Ring::integers_mod(m.clone()).unwrap();
        let small = [0, 1, -1, 2, 1i64 << 62].map(|i| ring.integer(i));
        for a in (0..20).map(|_| ring.sample(source)).chain(small).collect::<Vec<_>>() {
            assert_eq!(a.inverse().ok().map(|x| x.index()), a.index().modinv(&m), "{a} modulo {m}");
            for bits in [0, 1, 7, 63, 64, 65, 200] {
                let exponent = (BigUint::from(source.next_u64()).pow(4) >> (256 - bits))
                    | (BigUint::ONE << bits >> 1);
                assert_eq!(a.pow(&exponent).index(), a.index().modpow(&exponent, &m));
            }
        }
    }
}

/// A tower with the first irreducible modulus that is drawn for each level.
fn tower(p: u32, degrees: &[usize], source: &mut SplitMix64) -> Field {
    degrees.iter().fold(Field::prime(p).unwrap(), |base, &degree| {
        loop {
            let tail = (0..degree).map(|_| base.sample(source));
            if let Ok(field) = base.extension(&tail.chain([base.one()]).collect::<Vec<_>>(), "y") {
                break field;
            }
        }
    })
}

#[test]
fn tables_change_no_answer() {
    let source = &mut SplitMix64::new(0);
    let shapes: [(u32, &[usize]); 10] = [
        (2, &[2]),
        (2, &[9]),
        (2, &[17]),
        (2, &[131]),
        (2, &[2, 2, 2]),
        (2, &[2; 7]),
        (3, &[7]),
        (3, &[2, 3]),
        (13, &[2]),
        (65_537, &[2, 2]),
    ];
    for (p, degrees) in shapes {
        let field = tower(p, degrees, source);
        let exponent = BigUint::from(source.next_u64()).pow(2);
        let elements: Vec<_> =
            (0..12).map(|_| field.sample(source)).chain([field.zero()]).collect();
        let answers = || -> Vec<_> {
            let answer =
                |a: &Element| (a * &elements[0], a.inverse(), a.pow(&exponent), a.pow(5), a.sqrt());
            elements.iter().map(answer).collect()
        };
        let before = answers();
        let _ = (0..6000).fold(field.one(), |power, _| power * &elements[1]);
        assert_eq!(answers(), before, "{field}");
        for (a, (_, inverse, power, fifth, _)) in elements.iter().zip(before) {
            assert_eq!(inverse.map(|inverse| inverse * a).unwrap_or(field.one()), field.one());
            assert_eq!(fifth, a.square().square() * a);
            let step =
                |x: Element, bit| if exponent.bit(bit) { x.square() * a } else { x.square() };
            assert_eq!(power, (0..exponent.bits()).rev().fold(field.one(), step));
            assert_eq!(a.square().sqrt(), Ok(a.clone().min(-a)));
        }
    }
}
