//! Transforms modulo `x^n - c`, against remainders.

use poly::{Error, Modulus, Negacyclic, Refusal};

use super::*;

/// At the top of the range of each kind of butterfly, and just past it. All are 1 modulo 2^15.
fn edge_primes() -> Vec<u64> {
    let is_prime = |p: &u64| ff_core::integers::is_prime(&(*p).into());
    let below = |bound: u64| (1..).map(|k| (bound >> 15 << 15) - (k << 15) + 1).find(is_prime);
    let above = |bound: u64| (0..).map(|k| bound + (k << 15) + 1).find(is_prime);
    let bounds = [1 << 30, 1 << 31, 1 << 50, 1 << 62];
    let mut primes = vec![3329, 12289, 8_380_417, u64::MAX - (1 << 32) + 2];
    primes.extend(bounds.into_iter().chain([(1 << 32) / 36, 1 << 61, u64::MAX]).flat_map(below));
    primes.extend(bounds.into_iter().flat_map(above));
    primes
}

fn fields_of_edges() -> impl Iterator<Item = Field> {
    let on = |isa| edge_primes().into_iter().map(move |p| Field::prime_with_isa(p, isa).unwrap());
    Isa::available().into_iter().flat_map(on)
}

#[test]
fn negacyclic_transforms_are_the_remainders_in_the_stated_order() {
    let source = &mut SplitMix64::new(0);
    for field in fields_of_edges() {
        let ring = PolyRing::new(&field);
        for len in [4, 8, 32, 64, 128, 256, 512, 1 << 14] {
            let Ok(canonical) = Negacyclic::new(&field, len) else { continue };
            let root = canonical.root().clone();
            let is_full = !root.pow(len).is_one();
            let pairs = is_full.then(|| Negacyclic::with_root(&root.square(), len).unwrap());
            for (ntt, degree) in
                [(canonical, 2 - usize::from(is_full))].into_iter().chain(pairs.map(|x| (x, 2)))
            {
                let factors = [ring.sample(len, source), ring.from_integers(vec![-1; len])];
                let [mut a, mut b] = factors.each_ref().map(|f| f.padded_words(len));
                ntt.forward_u64(&mut a).unwrap();
                let leaves = len / degree;
                for i in [0, 1, leaves * 5 / 7, leaves - 1] {
                    let k = i.reverse_bits() >> (usize::BITS - leaves.ilog2());
                    let leaf =
                        ring.monomial(degree) - ring.constant(&ntt.root().pow(2 * k + 1)).unwrap();
                    let expected = factors[0].rem(&leaf).unwrap().padded_words(degree);
                    assert_eq!(a[i * degree..][..degree], expected, "{field}, {i} of {len}");
                }
                ntt.forward_u64(&mut b).unwrap();
                ntt.mul_u64(&mut a, &b).unwrap();
                ntt.inverse_u64(&mut a).unwrap();
                let whole = &factors[0] * &factors[1];
                let product = whole.truncated(len) - whole.slice(len..2 * len);
                assert!(a == product.padded_words(len), "{field}, {len} on {}", field.isa());

                if field.order().bits() <= 32 {
                    let [mut x, mut y] = factors
                        .map(|f| f.padded_words(len).iter().map(|&x| x as u32).collect::<Vec<_>>());
                    ntt.forward_u32(&mut x).unwrap();
                    ntt.forward_u32(&mut y).unwrap();
                    ntt.mul_u32(&mut x, &y).unwrap();
                    ntt.inverse_u32(&mut x).unwrap();
                    assert!(x.into_iter().map(u64::from).eq(a));
                }
            }
        }
    }
}

#[test]
fn a_binomial_modulus_gives_the_remainders() {
    let source = &mut SplitMix64::new(0);
    let composite = poly::Ring::integers_mod(257 * 769).unwrap();
    for base in fields_of_edges().map(|field| field.ring().clone()).chain([composite]) {
        let ring = PolyRing::new(&base);
        for n in [16, 32, 256] {
            let unit = base.integer(3);
            let constants =
                [base.one(), -base.one(), unit.pow(n), unit.pow(n / 2), unit, base.zero()];
            for c in constants {
                let f = ring.monomial(n) - ring.constant(&c).unwrap();
                let modulus = Modulus::new(&f).unwrap();
                let [a, b] = [ring.sample(n, source), ring.sample(n / 3, source)];
                let long = &a * &a;
                assert_eq!(modulus.pow(&b, 37u8), b.pow(37).unwrap().rem(&f));
                for (x, y) in [(&a, &b), (&a, &a), (&long, &b), (&a, &ring.zero())] {
                    assert_eq!(modulus.mul(x, y), (x * y).rem(&f));
                    assert_eq!(modulus.multiplier(y).unwrap().mul(x), (x * y).rem(&f));
                }
                if base.is_field() {
                    for x in [a, ring.x() - ring.one(), ring.zero()] {
                        match modulus.inverse(&x) {
                            Ok(inverse) => assert!((inverse * x).rem(&f).unwrap().is_one()),
                            Err(_) => assert!(!x.gcd(&f).unwrap().is_one()),
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn bad_negacyclic_transforms_are_refused() {
    let field = Field::prime(17).unwrap();
    let refusal = |outcome: poly::Result<Negacyclic>| outcome.unwrap_err().refusal();
    assert_eq!(refusal(Negacyclic::new(&field, 12)), Some(Refusal::NotAPowerOfTwo));
    assert_eq!(refusal(Negacyclic::new(&field, 32)), Some(Refusal::NoRootOfUnity));
    assert_eq!(refusal(Negacyclic::with_root(&field.integer(3), 4)), Some(Refusal::WrongOrder));
    assert!(Negacyclic::new(&field, 2).is_err());
    let extension = field.extension(&[3, 0, 1].map(|c| field.integer(c)), "y").unwrap();
    assert_eq!(refusal(Negacyclic::new(&extension, 4)), Some(Refusal::NotResidues));
    let ntt = Negacyclic::new(&field, 4).unwrap();
    let mut entries = [1, 2, 3, 4];
    assert!(matches!(
        ntt.mul_u32(&mut entries, &[0, 0, 17, 0]),
        Err(Error::IndexOutOfRange { .. })
    ));
    assert!(matches!(ntt.mul_u32(&mut entries, &[0; 8]), Err(Error::SizeMismatch { .. })));
    assert_eq!(entries, [1, 2, 3, 4]);
}
