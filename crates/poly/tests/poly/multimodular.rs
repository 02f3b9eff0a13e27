//! The transforms on bare words, against sums of products of residues.

use ff_core::raw::{Dimensions, WordModulus};
use poly::multimodular::{ColumnMap, Primes, TransformPrime};
use poly::{Control, Error, Refusal, Ring};

use super::*;

const M: u64 = u64::MAX - 58;
const GRANULE: usize = TransformPrime::GRANULE;

fn primes(isa: Isa, order: usize, points: usize, bits: f64) -> Primes {
    let ring = PolyRing::new(&Ring::integers_mod_with_isa(M, isa).unwrap());
    Primes::new(&ring, order, points, bits).unwrap()
}

fn words(len: usize, bound: u64, source: &mut SplitMix64) -> Vec<u64> {
    (0..len).map(|_| source.next_u64() % bound).collect()
}

/// The product modulo `x^period - 1`.
fn cyclic(p: &WordModulus, a: &[u64], b: &[u64], period: usize) -> Vec<u64> {
    let mut product = vec![0; period];
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            let sum = &mut product[(i + j) % period];
            *sum = p.sum(*sum, p.reduce(u128::from(x) * u128::from(y)));
        }
    }
    product
}

#[test]
fn products_are_those_of_the_definition() {
    let source = &mut SplitMix64::new(0);
    for isa in Isa::available() {
        let prime = &primes(isa, 3, 512, 1.0)[0];
        let p = prime.modulus();
        for [left, right] in [[1, 1], [11, 40], [12, 12], [32, 33], [37, 38], [38, 38], [20, 250]] {
            let mut row = words(left + right, p.value(), source);
            let (a, b) = row.split_at(left);
            let expected = cyclic(p, a, b, left + right - 1);

            let window = left - 1..right;
            let mut values = vec![0; TransformPrime::window_points([left, right], window.clone())];
            let mut middle = vec![0; window.len()];
            prime.evaluate(&mut values, a, p.value()).unwrap();
            prime.multiply_evaluated(&mut middle, b, &values, window.start).unwrap();
            assert_eq!(middle, expected[window]);

            prime.multiply(&mut row, [0..left, left..left + right]).unwrap();
            assert_eq!(row[..expected.len()], expected);
        }
    }
}

#[test]
fn sums_of_products_combine_to_those_of_the_ring() {
    let source = &mut SplitMix64::new(0);
    let m = WordModulus::new(M, Isa::PORTABLE).unwrap();
    let size = Dimensions { rows: 2, inner: 1, cols: 1 };
    for (isa, len) in Isa::available().into_iter().flat_map(|isa| [(isa, 64), (isa, 90)]) {
        let total = 2 * len - 1;
        let points = TransformPrime::window_points([len, len], 0..total);
        let factors = [(); 3].map(|()| words(len, M, source));
        let primes = primes(isa, 1, points, 136.0);
        let mut shares = vec![0; primes.len() * total];
        for (prime, shares) in primes.iter().zip(shares.chunks_mut(total)) {
            let mut values = [(); 3].map(|()| vec![0; points]);
            for (values, factor) in values.iter_mut().zip(&factors) {
                prime.evaluate(values, factor, M).unwrap();
            }
            let values = values.each_ref().map(Vec::as_slice);
            let mut sums = vec![0; 2 * points];
            for (i, sums) in sums.chunks_mut(2 * GRANULE).enumerate() {
                (0..2).for_each(|_| prime.add_products(sums, &values, size, i * GRANULE).unwrap());
            }
            prime
                .interpolate_sum(shares, &sums[GRANULE..], 2 * GRANULE, 0, prime.weight())
                .unwrap();
        }
        let mut twice = vec![0; total];
        primes.combine(&mut twice, &shares, total).unwrap();
        let once = cyclic(&m, &factors[1], &factors[2], total);
        assert_eq!(twice, once.iter().map(|&x| m.sum(x, x)).collect::<Vec<_>>());
    }
}

#[test]
fn roots_have_the_order_that_was_asked_for() {
    for order in [1, 2, 7, 12, 64, 251] {
        for prime in primes(Isa::detect(), order, 64, 100.0).iter() {
            let is_one = |&k: &usize| prime.modulus().power(prime.root(), k as u64) == 1;
            assert_eq!((1..=order).find(is_one), Some(order));
        }
    }
}

/// The image of `column`, which stands last among more than a strip of others.
fn image(map: &ColumnMap, column: &[u64], bound: u64) -> Vec<u64> {
    let rows: Vec<_> = column.iter().map(|&x| [vec![1; 40], vec![x]].concat()).collect();
    let mut images = rows.clone();
    let mut outs: Vec<_> = images.iter_mut().map(Vec::as_mut_slice).collect();
    let rows: Vec<_> = rows.iter().map(Vec::as_slice).collect();
    map.apply(&mut outs, &rows, bound, &Control::new()).unwrap();
    images.iter().map(|row| row[40]).collect()
}

#[test]
fn maps_of_columns_are_those_of_the_definition() {
    let source = &mut SplitMix64::new(0);
    for isa in Isa::available() {
        let prime = &primes(isa, 360, 64, 1.0)[0];
        let p = prime.modulus();
        for n in [2, 3, 8, 18, 45, 120] {
            let [column, kernel] = [M, p.value()].map(|bound| words(n, bound, source));
            let convolution = prime.convolution(&kernel).unwrap().then_affine(5, 7).unwrap();
            let expected = cyclic(p, &column, &kernel, n).into_iter();
            let expected: Vec<_> = expected.map(|x| p.product(p.sum(x, 5), 7)).collect();
            assert_eq!(image(&convolution, &column, M), expected);

            let fourier = prime.fourier(n).unwrap();
            let z: Vec<_> = (0..n).map(|i| u64::from(i == 1)).collect();
            let roots = image(&fourier, &z, 2);
            assert!(roots.iter().all(|&root| p.power(root, n as u64) == 1));
            let horner = |&x| kernel.iter().rfold(0, |sum, &c| p.sum(p.product(sum, x), c));
            let values = image(&fourier, &kernel, p.value());
            assert_eq!(values, roots.iter().map(horner).collect::<Vec<_>>());
            assert_eq!(image(&prime.inverse_fourier(n).unwrap(), &values, p.value()), kernel);
        }
    }
}

#[test]
fn a_radicand_has_its_root_modulo_every_prime() {
    let ring = PolyRing::new(&Ring::integers_mod((1u128 << 70) + 1).unwrap());
    for (order, radicand) in [(16, -1), (16, 3), (15, -1 << 50)] {
        assert!(Primes::exist_with_radical(order, 64, 100.0, radicand));
        for prime in Primes::with_radical(&ring, order, 64, 100.0, radicand).unwrap().iter() {
            let p = prime.modulus().value();
            let residue = radicand.rem_euclid(p as i64) as u64;
            assert_eq!(prime.modulus().power(residue, (p - 1) / order as u64), 1);
        }
    }
}

#[test]
fn bad_lengths_are_refused() {
    let over = |m: u128| PolyRing::new(&Ring::integers_mod(m).unwrap());
    assert!(matches!(Primes::new(&over(2), 1, 64, 1.0), Err(Error::InvalidArgument(_))));
    assert!(Primes::with_radical(&over(7), 4, 64, 1.0, 0).is_err());
    let huge = usize::MAX;
    for (order, points, bits) in
        [(0, 64, 1.0), (huge, 64, 1.0), (1, huge, 1.0), (1, 64, 1e9), (3usize.pow(17), 64, 1.0)]
    {
        assert!(!Primes::exist(order, points, bits));
        assert!(Primes::new(&over(7), order, points, bits).is_err());
    }
    assert!(TransformPrime::product_points([huge, huge]) > 1 << 30);
    assert!(TransformPrime::window_points([0, huge], huge..huge) > 1 << 29);

    let primes = primes(Isa::detect(), 6, 64, 60.0);
    let prime = &primes[0];
    let control = &Control::new();
    let size = Dimensions { rows: 1, inner: 1, cols: 1 };
    let values = &[0; 64][..];
    let map = prime.fourier(2).unwrap();
    for outcome in [
        primes.combine(&mut [0; 4], &[0; 7], 4),
        primes.combine(&mut [0; 4], &[0; 8], huge),
        prime.multiply(&mut [0; 4], [0..0, 0..2]),
        prime.multiply(&mut [0; 4], [0..2, 3..5]),
        prime.multiply(&mut [0; 4], [0..3, 0..3]),
        prime.evaluate(&mut [0; 63], &[1], 2),
        prime.evaluate(&mut [], &[], 2),
        prime.evaluate(&mut [0; 64], &[1; 65], 2),
        prime.multiply_evaluated(&mut [0; 2], &[1], values, 63),
        prime.add_products(&mut [0; 64], &[values], size, 0),
        prime.add_products(&mut [0; 64], &[values; 2], size, 1),
        prime.add_products(&mut [0; 8], &[values; 2], size, 0),
        prime.interpolate_sum(&mut [0], values, 0, 0, 1),
        prime.interpolate_sum(&mut [0], &[0; 65], 64, 0, 1),
        prime.convolution(&[]).map(drop),
        map.apply_in_place(&mut [&mut [0]], control),
        map.apply_in_place(&mut [&mut [0], &mut [0, 0]], control),
        map.apply(&mut [&mut [0], &mut [0]], &[], 2, control),
    ] {
        assert!(matches!(outcome, Err(Error::SizeMismatch { .. })), "{outcome:?}");
    }
    assert!(matches!(prime.multiply(&mut [0; 200], [0..99, 0..99]), Err(Error::Limit { .. })));
    assert!(matches!(prime.convolution(&[0; 7]), Err(Error::Limit { .. })));
    for n in [0, 4] {
        assert_eq!(prime.fourier(n).unwrap_err().refusal(), Some(Refusal::NoRootOfUnity));
    }
    assert!(map.then_affine(1, 0).is_err());
}
